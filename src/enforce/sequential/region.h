/* The winning region of the current session against the finished ones, as one decision diagram
 * through time. It is carried from session to session, and only what a strand touches is redone.
 *
 * A future is what the session may still do: a state of the game, once nothing stored binds it any
 * more, or else a step, which is a diagram over one event whose leaves are futures. Every future
 * but LOST is winning. */
#ifndef HY_ENFORCE_SEQUENTIAL_REGION_H
#define HY_ENFORCE_SEQUENTIAL_REGION_H

#include "enforce/sequential/strand.h"

/* A state, doubled, or a node, doubled, plus one. */
typedef uint32_t future;
enum { LOST = 2 * VIOLATED, FREE = 2 * SATISFIED };

/* A step. One that has a single way on can be guarded: its diagram leads to FREE or LOST, and the
 * way on stands beside it. So a change in a later step leaves the diagram alone, however large it
 * is. */
struct region_step {
    diagram events;
    future then; /* NONE unless it is guarded */
};

/* The nodes from one on were made for one finished session, up to those of the next era. */
struct era {
    uint32_t first_node, author;
};

struct region {
    struct sessions *sessions;
    struct store store;
    future root;
    VECTOR(bool) totality; /* of NEVER, of any other leaf, then by node */
    struct map unrolled;   /* the game's diagrams in this store */
    struct map factored;   /* by state, doubled: its step as a guarded future, or LOST */
    uint32_t replaced;     /* nodes since the last collection: at most so many are garbage */
    VECTOR(struct era) eras;
    struct absorption *scratch;
};

void hy_region_init(struct region *region, struct sessions *sessions, state_id own);
void hy_region_release(struct region *region);

static inline bool hy_is_stored(future f) {
    return f % 2;
}

/* The node that an edge leads to, within the step or in the next, or NONE. */
static inline uint32_t hy_node_behind(diagram f) {
    if (!hy_is_leaf(f))
        return f;
    return hy_is_stored(hy_leaf_value(f)) ? hy_leaf_value(f) / 2 : NONE;
}

/* As hy_node(), but faster where a leaf is a stored future. Neither finds such a node of the
 * other's, so equal nodes of a region can have different numbers. */
diagram hy_region_node(struct region *region, uint32_t variable, diagram low, diagram high);
/* LOST if the state is. */
future hy_future_of_state(const struct region *region, state_id state);
/* LOST if the environment can force the diagram there. */
future hy_future_of_step(struct region *region, struct region_step step);
/* The first step of any future: as it is kept, not guarded, or guarded if that is cheap. */
struct region_step hy_region_step(struct region *region, future f);
diagram hy_region_unguarded(struct region *region, future f);
struct region_step hy_region_guarded(struct region *region, future f);

void hy_region_begin_era(struct region *region, uint32_t author);
/* Appends the authors of the nodes that an event passes in the first step of a stored future. Where
 * the event is refused, the last of them is likely to be one that refuses it. */
void hy_region_authors(struct region *region, future f, const uint64_t *event, id_vector *authors);

/* Conjoins a strand. False, with the region as it was, if that would make it explode. */
bool hy_region_absorb(struct region *region, struct strand *strand);
void hy_absorption_release(struct region *region);
/* Reclaims dead nodes, if there may be many. This renumbers the futures. */
void hy_region_collect(struct region *region);

#endif
