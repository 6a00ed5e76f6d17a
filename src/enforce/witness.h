/* The values that other traces, or earlier sessions, gave a signal at this step. They are gathered
 * once, so that correcting many traces does not ask each of them about all others. */
#ifndef HY_ENFORCE_WITNESS_H
#define HY_ENFORCE_WITNESS_H

#include "spec/spec.h"

/* All zeros is a valid start, with no witnesses. */
struct witnesses {
    uint32_t count;
    const uint64_t *(*event)(const void *context, uint32_t index); /* NULL where there is none */
    const void *context;
    /* At one time, witnesses only ever get more and keep their events, until they are dismissed. */
    uint32_t time;

    struct map testimony_of; /* by time and signal */
    VECTOR(struct testimony) testimonies;
    struct map listed; /* by testimony and value, for the types without an order */
};

/* Each value once, as its rank: ascending for a word, and otherwise in the witnesses' order. Valid
 * until the next call. */
word_vector hy_witnessed_values(struct arena *arena, struct witnesses *witnesses,
                                const struct signal *signal);
/* Forgets what was gathered, and keeps the memory. */
void hy_witnesses_dismiss(struct witnesses *witnesses);

/* How many of the ascending values are below this one. */
uint32_t hy_count_below(word_vector values, uint64_t value);

#endif
