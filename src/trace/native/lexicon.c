#include "trace/native/lexicon.h"

enum {
    MOST_WARNINGS = 64, /* a name has exponentially many spellings, and memory is to be constant */
    SLOTS_PER_NAME = 4
};

static size_t home(const struct lexicon *lexicon, struct view name) {
    uint64_t hash = 0;
    size_t length = hy_view_length(name);
    size_t done = 0;
    do {
        hash = hy_lexicon_mix(hash, hy_lexicon_word(name.start + done, length - done));
        done += 8;
    } while (done < length);
    return (size_t)(hash >> lexicon->shift);
}

static struct lexeme *enter(struct lexicon *lexicon, const char *name, size_t length) {
    char *copy = memcpy(NEW(lexicon->arena, char, length + sizeof(uint64_t)), name, length);
    size_t i = home(lexicon, (struct view){copy, copy + length});
    while (lexicon->slots[i].name)
        i = (i + 1) & lexicon->mask;
    lexicon->slots[i] = (struct lexeme){
        .head = hy_lexicon_word(copy, length), .length = (uint32_t)length, .name = copy};
    return &lexicon->slots[i];
}

void hy_lexicon_open(struct lexicon *lexicon, struct arena *arena, const hyrail_policy *policy,
                     const struct listener *warnings) {
    size_t signals = hyrail_signal_count(policy);
    unsigned bits = 1;
    while ((size_t)1 << bits < SLOTS_PER_NAME * (signals + MOST_WARNINGS))
        bits++;
    *lexicon = (struct lexicon){.arena = arena,
                                .warnings = warnings,
                                .slots = NEW(arena, struct lexeme, (size_t)1 << bits),
                                .mask = ((size_t)1 << bits) - 1,
                                .shift = 64 - bits,
                                .warnings_left = MOST_WARNINGS};
    for (size_t signal = 0; signal < signals; signal++) {
        const char *name = hyrail_signal_name(policy, signal);
        size_t offset = hyrail_signal_offset(policy, signal);
        struct lexeme *lexeme = enter(lexicon, name, strlen(name));
        lexeme->word = (uint32_t)(offset / 64);
        lexeme->bit = (uint64_t)1 << offset % 64;
    }
}

/* Not strncasecmp, which would depend on the caller's locale. */
static bool same_but_for_case(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++) {
        int lower = a[i] | ' ';
        if (a[i] != b[i] && (lower != (b[i] | ' ') || lower < 'a' || lower > 'z'))
            return false;
    }
    return true;
}

const struct lexeme *hy_lexicon_search(struct lexicon *lexicon, struct view name,
                                       const struct feed *feed) {
    size_t length = hy_view_length(name);
    const struct lexeme *meant = NULL;
    size_t i = home(lexicon, name);
    for (; lexicon->slots[i].name; i = (i + 1) & lexicon->mask) {
        const struct lexeme *slot = &lexicon->slots[i];
        if (slot->length != length)
            continue;
        if (memcmp(slot->name, name.start, length) == 0)
            return slot;
        if (slot->bit && same_but_for_case(slot->name, name.start, length))
            meant = slot;
    }
    if (!meant || !lexicon->warnings_left)
        return &lexicon->slots[i];

    lexicon->warnings_left--;
    const struct lexeme *stranger = enter(lexicon, name.start, length);
    hy_tell(lexicon->warnings,
            "%s:%zu: '%s' is not the policy's '%s', as case matters, and passes unchecked; "
            "if they are one signal, spell both alike",
            feed->name, feed->line, stranger->name, meant->name);
    return stranger;
}
