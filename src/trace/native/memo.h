/* A memo of short texts and what they mean. Events and names recur, and recognising one takes a
 * few instructions and no branch on its bytes, where parsing it takes many of both.
 *
 * A text runs up to its stop or to the end of its line. The memo knows no syntax: it holds only
 * what a parser has taught it, and compares every byte, so it can fail to recall a text but never
 * mistake one. Its size is fixed. Once full, it declines MEMO_PATIENCE texts before it starts
 * afresh, so that it follows input that drifts, and spends little on input that never recurs.
 *
 * MEMO_BYTES must be readable from the start of every text, as they are in a feed. */
#ifndef HY_TRACE_NATIVE_MEMO_H
#define HY_TRACE_NATIVE_MEMO_H

#include "trace/view.h"

enum {
    MEMO_BYTES = 64, /* texts are shorter than this */
    MEMO_TEXTS = 2048,
    MEMO_PATIENCE = 16 * MEMO_TEXTS,
    MEMO_SLOT_BITS = 14,
    MEMO_PROBES = 4 /* so that no input can make a look-up slow */
};

enum memo_stop { STOP_BAR = '|', STOP_QUOTE = '"', STOP_APOSTROPHE = '\'' };

/* A text with each byte XORed with '\n', and so not zero, filled up with zeros. */
struct memo_key {
    unsigned char bytes[MEMO_BYTES];
};

struct memo {
    const struct memo_scanner *scanner;
    size_t words;    /* of a meaning */
    uint16_t *slots; /* the numbers of texts, from 1, or 0 where free */
    struct memo_key *keys;
    uint64_t *meanings;
    uint16_t count;
    uint32_t declined; /* since it became full */
};

struct recollection {
    const uint64_t *meaning; /* NULL if the text is not known; lasts until the memo next learns */
    const char *end;         /* of a known text */
};

/* The ways to look texts up differ in the instructions that they need, and in nothing else. */
struct memo_scanner {
    struct recollection (*recall)(const struct memo *memo, const char *at, enum memo_stop stop);
    /* Recalls up to `most` >= 1 texts that are parted by '|', and returns how many were known
     * before one was not or the line ended. */
    size_t (*recall_row)(const struct memo *memo, const char *at, size_t most, struct view *texts,
                         uint64_t *meanings);
};

extern const struct memo_scanner hy_memo_portable;
/* NULL if this processor cannot run it. */
const struct memo_scanner *hy_memo_avx2(void);

/* Chooses the quickest scanner. */
void hy_memo_open(struct memo *memo, struct arena *arena, size_t words);
/* The text must not hold a line's end. The memo may decline it. */
void hy_memo_learn(struct memo *memo, struct view text, const uint64_t *meaning);

#endif
