/* Goes through the tuples of groups that links stand for, and skips the pairs that a pivot makes
 * all alike. */
#ifndef HY_ENFORCE_PARALLEL_TUPLES_H
#define HY_ENFORCE_PARALLEL_TUPLES_H

#include "enforce/parallel/survey.h"

struct tuple {
    struct link link;
    uint32_t index;             /* of the link */
    uint32_t groups[MAX_SLOTS]; /* ascending, none more often than it has members */
    const uint64_t *letter[MAX_SLOTS];
};

/* Which pairs of groups that differ in a link's pivot are visited. */
enum coverage {
    EVERY_TUPLE,
    EVERY_TIE,    /* one for all, if they part */
    EVERY_OUTCOME /* one for all */
};

/* Stops, and returns false, as soon as `visit` does. */
bool hy_each_tuple(struct survey *survey, const struct links *links, enum coverage coverage,
                   bool (*visit)(void *context, const struct tuple *tuple), void *context);

#endif
