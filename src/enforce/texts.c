#include "enforce/texts.h"

#include <inttypes.h>
#include <stdio.h>

enum { FIRST_GIVEN = 1 << 30, MOST_DIGITS = 10 };

void hy_texts_init(struct texts *texts, struct arena *arena, const struct spec *spec) {
    *texts = (struct texts){arena, &spec->texts, .tildes = 1};
    for (uint32_t i = 0; i < spec->texts.ends.count; i++) {
        size_t length = 0;
        size_t tildes = strspn(hy_strings_get(&spec->texts, i, &length), "~");
        texts->tildes = tildes >= texts->tildes ? tildes + 1 : texts->tildes;
    }
    EXTEND(arena, texts->spelling, texts->tildes + MOST_DIGITS + 1, '~');
}

static bool is_made_up(const struct texts *texts, uint64_t number) {
    return number >= texts->constants->ends.count && number <= UINT32_MAX &&
           number - FIRST_GIVEN >= MAX_TEXTS;
}

/* The number that a text is the made-up spelling of, or 0. */
static uint32_t read_made_up(const struct texts *texts, const char *text, size_t length) {
    size_t tildes = texts->tildes;
    if (length <= tildes || length > tildes + MOST_DIGITS || text[0] != '~' ||
        memcmp(text, texts->spelling.at, tildes) != 0 || text[tildes] == '0')
        return 0;
    uint64_t number = 0;
    for (size_t i = tildes; i < length; i++) {
        if (text[i] < '0' || text[i] > '9')
            return 0;
        number = 10 * number + (uint64_t)(text[i] - '0');
    }
    return is_made_up(texts, number) ? (uint32_t)number : 0;
}

uint32_t hy_texts_number(struct texts *texts, const char *text, size_t length) {
    if (texts->stale && !texts->lasting)
        hy_strings_clear(&texts->given);
    texts->stale = false;
    uint32_t number = read_made_up(texts, text, length);
    if (length == 0 || number)
        return number;
    number =
        texts->constants->ends.count > 1 ? hy_strings_find(texts->constants, text, length) : NONE;
    if (number != NONE)
        return number;
    number = hy_strings_add(texts->arena, &texts->given, text, length);
    if (number >= MAX_TEXTS)
        hy_fail(texts->arena, HYRAIL_LIMIT, "the limit of 2^30 different texts was reached");
    return FIRST_GIVEN + number;
}

bool hy_texts_has(const struct texts *texts, uint64_t number) {
    return number < texts->constants->ends.count || is_made_up(texts, number) ||
           number - FIRST_GIVEN < texts->given.ends.count;
}

const char *hy_texts_get(struct texts *texts, uint64_t number, size_t *length) {
    if (!hy_texts_has(texts, number))
        return NULL;
    if (number < texts->constants->ends.count)
        return hy_strings_get(texts->constants, (uint32_t)number, length);
    if (!is_made_up(texts, number))
        return hy_strings_get(&texts->given, (uint32_t)(number - FIRST_GIVEN), length);
    int digits = snprintf(texts->spelling.at + texts->tildes, MOST_DIGITS + 1, "%" PRIu64, number);
    *length = texts->tildes + (size_t)digits;
    return texts->spelling.at;
}
