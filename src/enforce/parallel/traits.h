/* What holds of a link's state whatever the step, and so lets a step skip work. Each answer is
 * worked out on the diagrams once, and kept. */
#ifndef HY_ENFORCE_PARALLEL_TRAITS_H
#define HY_ENFORCE_PARALLEL_TRAITS_H

#include "enforce/parallel/moves.h"

/* Input signals of a link on two traces, such that any letter in which the traces differ in one of
 * them does the same: the traces part for good, or else it moves to one and the same state.
 * Under Moore timing that says where a pair goes, and not whether its outputs are allowed. */
struct pivot {
    uint64_t *inputs; /* as a mask, or NULL if there are none */
    bool parts;
};

/* All zeros, and the moves, is a valid start. */
struct traits {
    struct moves *moves;
    struct map calm, pivot_of, unanimous_at;
    VECTOR(struct pivot) pivots;
    word_vector unanimous;
};

/* Whether every letter in which all traces have the same event is sure, and leaves it as it is. */
bool hy_is_calm(struct traits *traits, state_id link);
struct pivot hy_pivot_of(struct traits *traits, state_id link);
/* The mask of the outputs on which a link's first two traces must agree whenever all its traces
 * have the same inputs. Valid until the next call. */
const uint64_t *hy_unanimous_outputs(struct traits *traits, state_id link, uint32_t arity);

#endif
