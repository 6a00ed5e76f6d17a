#include "enforce/patience.h"

/* Whether the tree is a single path. */
static bool is_chain(const struct forest *forest, leaf_id leaf) {
    for (uint32_t node = leaf; node != NONE; node = forest->nodes.at[node].parent)
        if (forest->nodes.at[node].children > 1)
            return false;
    return true;
}

struct tracker hy_tracker_start(struct patience *patience, state_id state) {
    struct acceptance acceptance = hy_automaton_expand(patience->automaton, state).acceptance;
    return (struct tracker){hy_tree_start(&patience->forest, acceptance), true, {0}};
}

static void follow(struct patience *patience, struct tracker *tracker, edge_id id) {
    struct edge edge = hy_edge(patience->automaton, id);
    struct tracker fresh = hy_tracker_start(patience, edge.target);
    const struct forest *forest = &patience->forest;
    if (forest->nodes.at[fresh.leaf].condition != forest->nodes.at[tracker->leaf].condition) {
        *tracker = fresh;
        return;
    }
    struct tree_step step = hy_tree_step(&patience->forest, tracker->leaf, edge.marks);
    uint32_t level = (uint32_t)(TOP_PRIORITY - step.priority) / 2;
    if (step.priority % 2) {
        uint32_t *count =
            &tracker->counts[level < COUNTED_PRIORITIES ? level : COUNTED_PRIORITIES - 1];
        *count += *count < patience->limit;
    }
    for (uint32_t lower = level; step.priority % 2 == 0 && lower < COUNTED_PRIORITIES; lower++)
        tracker->counts[lower] = 0;
    tracker->leaf = step.leaf;
    tracker->anchored =
        (step.priority == TOP_PRIORITY && step.leaf == fresh.leaf) || is_chain(forest, step.leaf);
}

static bool count_alike(const struct tracker *a, const struct tracker *b) {
    return a->leaf == b->leaf && memcmp(a->counts, b->counts, sizeof a->counts) == 0;
}

bool hy_tracker_step(struct patience *patience, struct tracker *tracker, edge_id id) {
    struct tracker before = *tracker;
    follow(patience, tracker, id);
    return before.anchored != tracker->anchored || !count_alike(&before, tracker);
}

bool hy_is_overdue(const struct patience *patience, const struct tracker *tracker) {
    for (uint32_t level = 0; level < COUNTED_PRIORITIES; level++)
        if (tracker->counts[level] == patience->limit)
            return true;
    return false;
}

bool hy_trackers_merge(const struct tracker *a, const struct tracker *b) {
    return a->anchored && b->anchored && count_alike(a, b);
}
