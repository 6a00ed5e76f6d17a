#include "base/strings.h"

#include "base/digest.h"
#include "base/text.h"

static uint32_t search(const struct strings *strings, const char *text, size_t length,
                       uint64_t *key) {
    for (*key = hy_digest(strings->key, text, length);; ++*key) {
        uint32_t number = hy_map_get(&strings->index, *key);
        if (number == NONE)
            return NONE;
        size_t held_length = 0;
        const char *held = hy_strings_get(strings, number, &held_length);
        if (held_length == length && (length == 0 || memcmp(held, text, length) == 0))
            return number;
    }
}

uint32_t hy_strings_find(const struct strings *strings, const char *text, size_t length) {
    uint64_t key = 0;
    return search(strings, text, length, &key);
}

uint32_t hy_strings_add(struct arena *arena, struct strings *strings, const char *text,
                        size_t length) {
    uint64_t key = 0;
    if (!strings->ends.count)
        strings->key = hy_digest_key(arena);
    uint32_t number = search(strings, text, length, &key);
    if (number != NONE)
        return number;
    size_t start = strings->ends.count ? strings->ends.at[strings->ends.count - 1] : 0;
    size_t end = start + length + 1;
    if (end > strings->room) {
        strings->bytes = hy_resize(arena, strings->bytes, end + end / 2, 1);
        strings->room = end + end / 2;
    }
    if (length)
        memcpy(strings->bytes + start, text, length);
    strings->bytes[end - 1] = '\0';
    PUSH(arena, strings->ends, end);
    return hy_map_put(arena, &strings->index, key, strings->ends.count - 1);
}

const char *hy_strings_nearest(const struct strings *strings, const char *name) {
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (uint32_t i = 0; i < strings->ends.count; i++) {
        size_t length = 0;
        const char *held = hy_strings_get(strings, i, &length);
        size_t distance = hy_name_distance(name, held);
        if (distance < least) {
            least = distance;
            nearest = held;
        }
    }
    return nearest;
}

void hy_strings_clear(struct strings *strings) {
    strings->ends.count = 0;
    hy_map_clear(&strings->index);
}
