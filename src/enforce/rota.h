/* Which blocks a step concerns, so that a policy of many conjuncts costs what changes in a step.
 *
 * A block that a step left as it was falls asleep, as it would do the same with the same values
 * again. It wakes when one of its signals changes on some trace. */
#ifndef HY_ENFORCE_ROTA_H
#define HY_ENFORCE_ROTA_H

#include "enforce/block.h"

typedef VECTOR(struct block *) block_vector;

struct rota {
    const struct workshop *shop;
    uint32_t blocks;
    uint64_t *last;    /* the step before, or NULL if no block ever sleeps */
    uint64_t *changed; /* scratch space: a mask on an event */
    uint64_t *asleep;  /* a set of blocks */
    /* The blocks that read each signal: those from its start on, up to the next one's. */
    uint32_t *starts, *readers;
};

void hy_rota_init(struct rota *rota, const struct workshop *shop, block_vector blocks,
                  bool may_sleep);
/* Before each step. */
void hy_rota_wake(struct rota *rota, const uint64_t *step);
/* After the blocks' states have changed outside a step. */
void hy_rota_wake_all(struct rota *rota);

static inline void hy_rota_rest(struct rota *rota, uint32_t block) {
    if (rota->last)
        rota->asleep[block / 64] |= (uint64_t)1 << block % 64;
}

/* The first block from this one on that is awake. Past the last, at least the number of blocks. */
static inline uint32_t hy_rota_next(const struct rota *rota, uint32_t block) {
    for (; rota->last; block = (block | 63) + 1) {
        uint64_t awake = ~rota->asleep[block / 64] >> block % 64;
        if (awake)
            return block + (uint32_t)__builtin_ctzll(awake);
    }
    return block;
}

#define EACH_AWAKE(b, rota)                                                                        \
    for (uint32_t b = hy_rota_next(rota, 0); (b) < (rota)->blocks;                                 \
         (b) = hy_rota_next(rota, (b) + 1))

/* The one block that may change an output. */
static inline uint32_t hy_rota_owner(const struct rota *rota, signal_id output) {
    return rota->readers[rota->starts[output]];
}

#endif
