/* What a step does to one cluster: whether it is allowed, and where it leaves the links. */
#ifndef HY_ENFORCE_PARALLEL_OUTCOME_H
#define HY_ENFORCE_PARALLEL_OUTCOME_H

#include "enforce/parallel/core.h"
#include "enforce/parallel/regroup.h"

/* Scratch space, for one cluster at a time. */
struct court {
    struct population *population;
    VECTOR(struct move) moves; /* of each link */
    struct survey survey;
    struct core core;
    struct regrouping regrouping;
};

struct outcome {
    struct court *court;
    uint32_t last_start; /* of the link that was last seen */
    bool allowed, sure;
    bool keeps_shape; /* each link has one target, which is a link */
};

void hy_court_init(struct court *court, struct population *population);
struct outcome hy_judge(struct court *court, struct cluster *cluster, const uint64_t *step);
/* The outcome of the step in the court's survey, as far as tier 1 goes. */
struct outcome hy_follow_groups(struct court *court);
/* Takes the step whose outcome was found last. Returns whether the cluster may have changed. */
bool hy_advance(struct court *court, struct cluster *cluster, struct outcome outcome);

#endif
