/* The least correction in a cluster, found among the traces concerned.
 *
 * It solves for the constraints that it has seen violated, checks the result, and adds what that
 * violates. Each solution asks less than the whole, so the first that is allowed is the least.
 * Traces of a class that propose the same event are one unit, until a constraint sets two of them
 * against each other. Under Moore timing nothing here looks at the inputs, so that even a bounded
 * search does not depend on them. */
#ifndef HY_ENFORCE_PARALLEL_REPAIR_H
#define HY_ENFORCE_PARALLEL_REPAIR_H

#include "enforce/parallel/core.h"
#include "enforce/parallel/problem.h"

/* Scratch space. All zeros, and the core, is a valid start. */
struct repair {
    struct core *core;
    uint64_t *step;
    VECTOR(struct unit) units;
    id_vector members; /* unit by unit */
    id_vector unit_of; /* by trace */
    word_vector proposed;

    struct links learned;     /* from the product game, on classes like any link */
    struct links constraints; /* as in a problem */
    uint32_t quota;
    bool unsure, regrouped, in_learned;
    struct survey by_unit;

    id_vector sets;
    word_vector order;
    struct problem problem;
};

/* Changes outputs of the cluster's traces until the step is allowed, and leaves its survey in the
 * core. */
void hy_repair(struct repair *repair, const struct cluster *cluster, uint64_t *step);

#endif
