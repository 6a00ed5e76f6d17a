/* Finds the groups that can be one class again: those where swapping a trace of the one with a
 * trace of the other leaves every link as it is. */
#ifndef HY_ENFORCE_PARALLEL_TWINS_H
#define HY_ENFORCE_PARALLEL_TWINS_H

#include "enforce/parallel/tuples.h"

/* Links between the groups of a survey. */
struct web {
    struct survey *survey;
    struct pool tuples;
    id_vector states;                /* by tuple */
    VECTOR(struct tracker) trackers; /* by tuple, with patience */
    id_vector components;            /* a partition of the groups */

    id_vector twin; /* by group: the first that it is a twin of */
    id_vector own;  /* by group: the tuple of it alone, or NONE */
    id_vector incidence, ends, chain;
    struct map kinds;
};

/* Fills in `twin`. Its effort is bounded by the size of the web, so it may miss some. */
void hy_find_twin_groups(struct web *web);

/* Sorts the classes of a link, and returns its state on the sorted slots. */
state_id hy_sort_link(struct tiers *tiers, state_id state, uint32_t *classes, uint32_t arity);

#endif
