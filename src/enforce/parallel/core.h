/* The core of a cluster: the traces that only the product game can answer for.
 *
 * All other traces can play the local strategy, and it wins their threads whatever the core does.
 * So the cluster is winning just if each connected piece of the core is. */
#ifndef HY_ENFORCE_PARALLEL_CORE_H
#define HY_ENFORCE_PARALLEL_CORE_H

#include "enforce/parallel/tuples.h"

struct core {
    struct survey *survey;
    VECTOR(bool) inside; /* by group */
    struct pool pieces;  /* lists of groups, those outside the core among them */

    struct survey sample; /* the traces of the last game that was set up, slot by slot */
    state_id state;       /* of that game */
    id_vector partition, threads;
};

/* Finds the core of what `core->survey` describes: after its step, or outside a step as it is. */
void hy_core_find(struct core *core);
/* Sets up the game on the first so many traces of a piece, or on all it has. */
void hy_core_sample(struct core *core, struct list piece, uint32_t most);
/* Whether the step is allowed, or outside a step whether the cluster is winning. If not, the sample
 * holds traces on which that already shows. */
bool hy_core_wins(struct core *core);

#endif
