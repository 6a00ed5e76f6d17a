/* A strand is what one tuple of sessions asks of the current one: an automaton that reads finished
 * sessions in some of its slots, and the current session in the others.
 *
 * Where sessions stop, it runs a policy's whole body, which must stay satisfiable until the
 * horizon. Where they are padded, it runs one part, which is still owed after the horizon. */
#ifndef HY_ENFORCE_SEQUENTIAL_STRAND_H
#define HY_ENFORCE_SEQUENTIAL_STRAND_H

#include "enforce/block.h"
#include "enforce/sequential/archive.h"

/* What the blocks of one sequential enforcer share, beyond the workshop. */
struct sessions {
    struct workshop *shop;
    struct archive archive;
    struct game game; /* what is left after the last stored step: the current session is slot 0 */
    bool padded;
    struct map stepped; /* scratch space */
    /* Where sessions stop: bodies, with each trace variable in a slot of its own. */
    struct product bodies;
    struct game satisfiable;
    VECTOR(uint8_t) mortality; /* by state of `bodies` */
};

/* The automaton of a family of strands. */
struct binder {
    struct sessions *sessions;
    struct automaton *automaton;
    state_id start;
    const struct part *part; /* where sessions are padded */
    uint32_t arity, policy;
    uint32_t twin[MAX_QUANTIFIERS]; /* as in a part */
    bool has_spare; /* the policy has a further variable, which the current session can take */
    struct map fates;
    struct map only_targets; /* by state: plus two, so that NONE is not asked yet */
};

typedef VECTOR(struct binder) binder_vector;

#define CURRENT NONE

struct strand {
    struct binder *binder;
    session_id tuple[MAX_QUANTIFIERS]; /* or CURRENT */
    uint32_t current;                  /* the slots of the current session, as a set of bits */
    uint32_t horizon; /* the length of the shortest session, or with padding of the longest */
    struct map outcomes;
};

void hy_sessions_init(struct sessions *sessions, struct workshop *shop, bool padded);
binder_vector hy_binders_of(struct sessions *sessions, struct list parts);

/* Visits the strands that the last of the finished sessions adds to those of the others. */
void hy_each_new_strand(struct binder *binder, struct list finished,
                        void (*visit)(void *context, struct strand *strand), void *context);

/* The events of the finished sessions at a time, and NULL in the slots of the current one. */
void hy_strand_letter(const struct strand *strand, uint32_t time, const uint64_t **letter);
/* The one state, VIOLATED aside, that a state leads to, or NONE. */
state_id hy_strand_only_target(const struct strand *strand, state_id state);
/* A state that is reached at a time, or the sink that it amounts to. */
state_id hy_strand_settle(struct strand *strand, uint32_t time, state_id state);
/* A state's step at a time, copied to a store as a diagram over the current session's event. Its
 * leaves are edges, or what `leaf` makes of them. */
diagram hy_strand_step(const struct strand *strand, uint32_t time, state_id state,
                       struct store *store, uint32_t (*leaf)(void *context, edge_id edge),
                       void *context);
/* From the horizon on: a state as a thread, and as one of the game's. */
thread_id hy_strand_thread(const struct strand *strand, state_id state);
state_id hy_strand_owed(const struct strand *strand, state_id state);

/* Follows a diagram of the strand's automaton to the first choice that the current session has. */
static inline diagram hy_strand_skip(const struct strand *strand, const uint64_t *const *letter,
                                     diagram f) {
    const struct store *store = strand->binder->automaton->store;
    const uint64_t *padding = strand->binder->sessions->shop->threads.padding;
    while (!hy_is_leaf(f)) {
        const struct node *node = &store->nodes.at[f];
        const uint64_t *event = letter[hy_slot_of(node->variable)];
        uint32_t offset = store->alphabet->bits[hy_bit_of(node->variable)].offset;
        if (!event && !(padding && hy_event_bit(padding, offset)))
            break;
        f = event && hy_event_bit(event, offset) ? node->high : node->low;
    }
    return f;
}

/* Goes on from there, with a value for a bit of the current session that is not below f's top. */
static inline diagram hy_strand_branch(const struct strand *strand, const uint64_t *const *letter,
                                       diagram f, uint32_t bit, bool value) {
    const struct store *store = strand->binder->automaton->store;
    while (hy_bit_of(hy_top(store, f)) == bit)
        f = hy_strand_skip(strand, letter,
                           value ? store->nodes.at[f].high : store->nodes.at[f].low);
    return f;
}

#endif
