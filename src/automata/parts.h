/* A specification as a conjunction of automata.
 *
 * The conjuncts of a policy that name the same trace variables, and are tied by the outputs they
 * share, make one part. A part's automaton reads only the traces that it names, one in each slot.
 */
#ifndef HY_AUTOMATA_PARTS_H
#define HY_AUTOMATA_PARTS_H

#include "automata/automaton.h"
#include "spec/spec.h"

struct part {
    uint32_t policy;
    formula_id formula;
    id_vector signals;
    id_vector bits; /* theirs in the alphabet, ascending */
    uint32_t arity;
    uint32_t variables[MAX_QUANTIFIERS]; /* the trace variable in each slot */
    /* For each slot, the first that it can swap traces with while every state stays the same. */
    uint32_t twin[MAX_QUANTIFIERS];
    struct automaton automaton;
    state_id start;
    uint32_t recorder; /* in the first part of a block: see recorder.h, or NONE */
};

struct parts {
    const struct spec *spec;
    struct store store;
    struct part *at;
    uint32_t count; /* the recorders come after these */
};

void hy_parts_compile(struct parts *parts, struct spec *spec);

/* Fills in twins as a part has them, asking `invariant` about swaps of two slots. */
void hy_find_twins(uint32_t *twin, uint32_t arity,
                   bool (*invariant)(void *context, const uint32_t *slots), void *context);

/* Sets `bits` to those that any of these parts reads, ascending. */
void hy_parts_bits(const struct parts *parts, struct list some, struct arena *arena,
                   id_vector *bits);

/* Parts that share no output can be enforced apart. This adds the parts' numbers to `blocks`, a
 * list for each set that cannot; a shared input also ties those parts of one policy that are
 * `reliant`, which is by part, or NULL for none. */
void hy_parts_blocks(const struct parts *parts, struct arena *arena, const bool *reliant,
                     struct pool *blocks);

#endif
