/* What the memo's scanners share: the hash, so that each finds what was entered, and the loop over
 * a row, which each compiles around its own look-up. */
#ifndef HY_TRACE_NATIVE_MEMO_SCANNER_H
#define HY_TRACE_NATIVE_MEMO_SCANNER_H

#include "trace/native/memo.h"

#define ALWAYS_INLINE inline __attribute__((always_inline))

/* A key's hash is the dot product of its 16-bit parts with these, modulo 2^32. */
extern const int16_t hy_memo_weights[MEMO_BYTES / 2];

/* The first of the MEMO_PROBES slots in which a key can be. */
static inline uint16_t *hy_memo_home(const struct memo *memo, uint32_t hash) {
    return memo->slots + (hash * 0x9e3779b1U >> (32 - MEMO_SLOT_BITS));
}

typedef struct recollection memo_recall(const struct memo *memo, const char *at,
                                        enum memo_stop stop);

static ALWAYS_INLINE size_t hy_memo_walk(memo_recall *recall, struct memo memo, size_t words,
                                         const char *at, size_t most, struct view *texts,
                                         uint64_t *meanings) {
    /* The memo is a copy, so that the stores below cannot oblige the loop to load it again. */
    memo.words = words;
    for (size_t count = 0;;) {
        struct recollection known = recall(&memo, at, STOP_BAR);
        if (!known.meaning)
            return count;
        texts[count] = (struct view){at, known.end};
        for (size_t word = 0; word < words; word++)
            meanings[count * words + word] = known.meaning[word];
        if (++count == most || *known.end != '|')
            return count;
        at = known.end + 1;
    }
}

/* Most events take one word, and get a loop of their own. */
static ALWAYS_INLINE size_t hy_memo_row(memo_recall *recall, const struct memo *memo,
                                        const char *at, size_t most, struct view *texts,
                                        uint64_t *meanings) {
    if (memo->words == 1)
        return hy_memo_walk(recall, *memo, 1, at, most, texts, meanings);
    return hy_memo_walk(recall, *memo, memo->words, at, most, texts, meanings);
}

#endif
