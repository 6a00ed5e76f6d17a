/* From a name in a trace to the lowest bit of its signal.
 *
 * The hash ignores case, so a name that differs from a signal's only by case meets that signal on
 * its own probe, and the warning about it costs other names nothing. Such a name is then entered
 * without a bit, so that it is reported once. The table never grows. */
#ifndef HY_TRACE_NATIVE_LEXICON_H
#define HY_TRACE_NATIVE_LEXICON_H

#include "trace/feed.h"
#include "trace/listener.h"

struct lexeme {
    uint64_t head; /* the first eight bytes, filled up with zeros */
    uint64_t bit;  /* within `word` of an event; 0 for a name that is no signal's */
    uint32_t word, length;
    const char *name; /* NULL in a free slot */
};

struct lexicon {
    struct arena *arena;
    const struct listener *warnings;
    struct lexeme *slots;
    size_t mask;
    unsigned shift;
    unsigned warnings_left;
};

/* Setting these bits makes letters lower case. It merges a few other bytes too, harmlessly. */
static const uint64_t CASE_BITS = 0x2020202020202020U;

void hy_lexicon_open(struct lexicon *lexicon, struct arena *arena, const hyrail_policy *policy,
                     const struct listener *warnings);
const struct lexeme *hy_lexicon_search(struct lexicon *lexicon, struct view name,
                                       const struct feed *feed);

/* Up to eight bytes as one word. All eight must be readable. */
static inline uint64_t hy_lexicon_word(const char *bytes, size_t length) {
    static const unsigned char window[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    uint64_t word = 0;
    uint64_t mask = 0;
    memcpy(&word, bytes, sizeof word);
    memcpy(&mask, window + 8 - (length < 8 ? length : 8), sizeof mask);
    return word & mask;
}

static inline uint64_t hy_lexicon_mix(uint64_t hash, uint64_t word) {
    return ((hash ^ hash >> 32) + (word | CASE_BITS)) * 0x9e3779b97f4a7c15U;
}

/* The entry for a name that lies in a line of the feed. Any name has one: that of an unknown
 * name has no bit, so the caller can set the bit without asking. */
static inline const struct lexeme *hy_lexicon_find(struct lexicon *lexicon, struct view name,
                                                   const struct feed *feed) {
    size_t length = hy_view_length(name);
    if (length <= 8) {
        uint64_t head = hy_lexicon_word(name.start, length);
        const struct lexeme *slot = &lexicon->slots[hy_lexicon_mix(0, head) >> lexicon->shift];
        if ((slot->head == head && slot->length == length) || !slot->name)
            return slot;
    }
    return hy_lexicon_search(lexicon, name, feed);
}

#endif
