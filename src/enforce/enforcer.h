/* The enforcer takes each step through the engines of all blocks. What differs between the models
 * is in parallel/ and sequential/. */
#ifndef HY_ENFORCE_ENFORCER_H
#define HY_ENFORCE_ENFORCER_H

#include "enforce/explain/docket.h"
#include "enforce/rota.h"

struct change {
    uint32_t trace;
    signal_id signal;
    const hyrail_reason *reason;
};

struct hyrail_enforcer {
    struct workshop shop;
    const hyrail_policy *policy;
    hyrail_mode mode;
    block_vector blocks;
    struct rota rota;
    bool taken_over, ensures_liveness, explains;
    struct docket *docket;
    const hyrail_reason *refusal;
    struct texts texts;
    id_vector partial;     /* the signals that have numbers which are no values */
    bool *ended;           /* by trace, in the parallel model */
    struct series *series; /* in the sequential model */

    const uint64_t *proposed;
    const uint64_t *missing; /* or NULL */
    uint64_t *released;      /* followed by the mask of what is missing */
    hyrail_verdict verdict;
    VECTOR(struct change) changes;
};

/* Makes an enforcer, to which set_up() adds the blocks. */
hyrail_status hy_enforcer_new(const hyrail_policy *policy, size_t traces,
                              const hyrail_options *options,
                              void (*set_up)(hyrail_enforcer *, const hyrail_options *),
                              hyrail_enforcer **enforcer, hyrail_error **error);

#endif
