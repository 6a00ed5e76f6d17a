/* The least correction under one diagram: a shortest path, on which changing an output costs one.
 *
 * Among corrections of one size, the one with the fewest changes in the first slot wins, then in
 * the second, and so on; after that, the one that keeps the earliest signals. */
#ifndef HY_ENFORCE_CHEAPEST_H
#define HY_ENFORCE_CHEAPEST_H

#include "enforce/value.h"

/* A set of changed values: one of them, and an earlier set with the others. */
struct changes {
    uint32_t value, rest;
    uint64_t weight; /* of them all */
};

/* Scratch space. All zeros, and the specification, is a valid start. */
struct cheapest {
    const struct spec *spec;
    struct pool sets; /* of values, each slot * signals + signal, sorted */
    VECTOR(struct changes) changes;
    struct witnesses witnesses;
    size_t missing; /* as in `struct prices`, for the events of a step */
    struct map best;
    word_vector open; /* a letter of masks: the bits that are still to be chosen */
    id_vector scratch, sorted;
};

/* Changes outputs in the letter until it does not lead to NEVER, which must be possible. */
void hy_cheapest_repair(struct cheapest *cheapest, const struct store *store, diagram allowed,
                        uint64_t *const *letter);

struct prices {
    const uint32_t *weights; /* how many traces each slot stands for, or NULL for one */
    /* Unless 0, a mask stands so many words after each event: the values that are free to change.
     */
    size_t missing;
    uint64_t bound;
};

/* False, with the letter as it was, unless that is possible for less than the bound. */
bool hy_cheapest_at(struct cheapest *cheapest, const struct store *store, diagram allowed,
                    uint64_t *const *letter, struct prices prices);

#endif
