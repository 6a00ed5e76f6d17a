/* Deterministic automata on infinite words, symbolic in the letters and built on demand.
 *
 * A state has one diagram from letters to edges. An edge has a target and a set of marks. A state
 * also has an acceptance condition, a Boolean function of the marks, which is the same throughout a
 * strongly connected component. A run is accepted if the marks that it sees infinitely often
 * satisfy the condition that it ends up with (Emerson and Lei). */
#ifndef HY_AUTOMATA_AUTOMATON_H
#define HY_AUTOMATA_AUTOMATON_H

#include "base/pool.h"
#include "logic/diagram.h"

typedef uint32_t state_id;
typedef uint32_t edge_id;

/* Every automaton has these two sinks, and an edge of the same number into each. */
enum { VIOLATED = 0, SATISFIED = 1 };

struct edge {
    state_id target;
    uint64_t marks;
};

/* A function of the marks below `mark_count`. */
struct acceptance {
    diagram condition;
    uint32_t mark_count;
};

/* Marks pose as the slots of one bit, so hy_transform() can renumber them. */
_Static_assert(MAX_MARKS <= MAX_SLOTS, "a mark must fit a slot");
static inline uint32_t hy_mark_variable(uint32_t mark) {
    return hy_variable(0, mark);
}

struct automaton_state {
    diagram next; /* NONE until expanded */
    struct acceptance acceptance;
};

struct automaton {
    struct store *store;
    /* Gives a state's transitions and acceptance from its key. */
    struct automaton_state (*expand)(void *context, state_id state);
    void *context;

    struct pool keys; /* what each state stands for; SATISFIED has the empty key */
    VECTOR(struct automaton_state) states;
    struct pool edges;
};

void hy_automaton_init(struct automaton *automaton, struct store *store,
                       struct automaton_state (*expand)(void *, state_id), void *context);
void hy_automaton_release(struct automaton *automaton);

state_id hy_automaton_state(struct automaton *automaton, struct list key);
edge_id hy_automaton_edge(struct automaton *automaton, state_id target, uint64_t marks);
struct automaton_state hy_automaton_expand(struct automaton *automaton, state_id state);
/* The one state, VIOLATED aside, that a diagram of edges leads to, or NONE if there are several. */
state_id hy_only_target(const struct automaton *automaton, struct arena *arena, diagram edges);
/* Appends the targets of a state that are not in `seen`, and adds them to that. */
void hy_add_targets(struct automaton *automaton, state_id state, struct map *seen,
                    id_vector *targets);
/* Fails if a state would need more than MAX_MARKS. */
void hy_limit_marks(struct arena *arena, uint32_t mark_count);

static inline diagram hy_automaton_next(struct automaton *automaton, state_id state) {
    diagram next = automaton->states.at[state].next;
    return next != NONE ? next : hy_automaton_expand(automaton, state).next;
}

/* Valid until the next state is added. */
static inline struct list hy_automaton_key(const struct automaton *automaton, state_id state) {
    return hy_pool_get(&automaton->keys, state);
}

static inline struct edge hy_edge(const struct automaton *automaton, edge_id edge) {
    const uint32_t *fields = &automaton->edges.items.at[3 * (size_t)edge];
    return (struct edge){fields[0], hy_pair(fields[1], fields[2])};
}

/* The edge that a letter takes. */
static inline struct edge hy_automaton_step(struct automaton *automaton, state_id state,
                                            const uint64_t *const *letter) {
    diagram next = hy_automaton_next(automaton, state);
    return hy_edge(automaton, hy_evaluate(automaton->store, next, letter));
}

#endif
