/* Counts how long the obligations of a state have made no progress.
 *
 * The state's condition is read as parity, through its Zielonka tree. For each odd priority, this
 * counts its occurrences since the last higher even one. A run that violates the condition has a
 * count that grows for ever, so it ends up following the winning strategy for ever, and wins. */
#ifndef HY_ENFORCE_PATIENCE_H
#define HY_ENFORCE_PATIENCE_H

#include "game/tree.h"

enum { COUNTED_PRIORITIES = 6 }; /* the last count takes in all lower priorities too */

struct tracker {
    leaf_id leaf;
    /* It would be the same with the slots in any order, so traces can merge without harm. */
    bool anchored;
    uint32_t counts[COUNTED_PRIORITIES];
};

struct patience {
    uint32_t limit; /* the count at which an obligation is overdue, or 0 without patience */
    struct automaton *automaton;
    struct forest forest;
};

struct tracker hy_tracker_start(struct patience *patience, state_id state);
/* Returns whether it has changed. */
bool hy_tracker_step(struct patience *patience, struct tracker *tracker, edge_id id);
bool hy_is_overdue(const struct patience *patience, const struct tracker *tracker);
bool hy_trackers_merge(const struct tracker *a, const struct tracker *b);

/* Whether there is anything to count in a state. */
static inline bool hy_is_tracked(struct patience *patience, state_id state) {
    return patience->limit &&
           hy_automaton_expand(patience->automaton, state).acceptance.condition != ALWAYS;
}

#endif
