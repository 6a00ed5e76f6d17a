#include "enforce/sequential/region.h"

#include "logic/transform.h"

/* The variable of the node that names a guarded step: its guard is low, and its future high. */
#define GUARDED (UINT32_MAX - 1)
#define PASSES hy_leaf(FREE)

enum { FIRST_NODE = 2 }; /* in `totality` */

void hy_region_init(struct region *region, struct sessions *sessions, state_id own) {
    *region = (struct region){.sessions = sessions};
    hy_store_init(&region->store, sessions->shop->arena, sessions->shop->store.alphabet);
    region->root = hy_future_of_state(region, own);
}

void hy_region_release(struct region *region) {
    hy_absorption_release(region);
    RELEASE(region->store.arena, region->totality);
    RELEASE(region->store.arena, region->eras);
    hy_map_release(region->store.arena, &region->unrolled);
    hy_map_release(region->store.arena, &region->factored);
    hy_store_release(&region->store);
}

future hy_future_of_state(const struct region *region, state_id state) {
    return hy_game_wins(&region->sessions->game, state) ? 2 * state : LOST;
}

/* The store finds a node through its younger child, and hashes those that have only leaves. Here a
 * leaf can stand for a node, which then serves as that child and spares each step a cache miss. */
diagram hy_region_node(struct region *region, uint32_t variable, diagram low, diagram high) {
    struct store *store = &region->store;
    diagram younger = low > high ? low : high;
    if (!hy_is_leaf(low & high) || low == high || younger == ALWAYS ||
        hy_node_behind(younger) == NONE)
        return hy_node(store, variable, low, high);
    diagram parent = store->nodes.at[hy_node_behind(younger)].parent;
    if (parent == NONE) {
        PUSH(store->arena, store->nodes, (struct node){variable, low, high, NONE});
        return store->nodes.at[hy_node_behind(younger)].parent = store->nodes.count - 1;
    }
    struct node known = store->nodes.at[parent];
    bool same = known.variable == variable && known.low == low && known.high == high;
    return same ? parent : hy_node(store, variable, low, high);
}

/* Whether the system can avoid LOST choosing each output from the inputs above it alone. Under
 * Mealy timing that nearly always settles the matter, at one byte a node. */
static bool is_total(const struct region *region, diagram f) {
    /* Which child is a leaf is as random as the stored events, so this does not branch on it. */
    uint32_t leaf_mask = 0U - (uint32_t)hy_is_leaf(f);
    return region->totality.at[((f + FIRST_NODE) & ~leaf_mask) | ((f != NEVER) & leaf_mask)];
}

static void update_totality(struct region *region) {
    const struct store *store = &region->store;
    if (!region->totality.count) {
        PUSH(store->arena, region->totality, false);
        PUSH(store->arena, region->totality, true);
    }
    uint32_t known = region->totality.count - FIRST_NODE;
    RESIZE(store->arena, region->totality, store->nodes.count + FIRST_NODE);
    for (uint32_t id = known; id < store->nodes.count; id++) {
        struct node node = store->nodes.at[id];
        bool needs_both =
            node.variable != GUARDED && store->alphabet->bits[hy_bit_of(node.variable)].is_input;
        region->totality.at[id + FIRST_NODE] =
            is_total(region, node.low) + is_total(region, node.high) > needs_both;
    }
}

future hy_future_of_step(struct region *region, struct region_step step) {
    struct store *store = &region->store;
    if (store->nodes.count >= MAX_REGION_NODES - 1)
        hy_fail(store->arena, HYRAIL_LIMIT, "the finished sessions pass the limit of 2^30 nodes");
    update_totality(region);
    if (step.then == LOST || ((store->alphabet->moore || !is_total(region, step.events)) &&
                              !hy_playable(store, step.events)))
        return LOST;
    if (step.then == NONE && !hy_is_leaf(step.events))
        return 2 * step.events + 1;
    if (step.then == NONE)
        step = (struct region_step){PASSES, hy_leaf_value(step.events)};
    if (step.events == PASSES && step.then == FREE)
        return FREE;
    return 2 * hy_region_node(region, GUARDED, step.events, hy_leaf(step.then)) + 1;
}

static uint32_t future_of_edge(void *context, edge_id edge) {
    const struct region *region = context;
    return hy_future_of_state(region, hy_edge(region->sessions->game.automaton, edge).target);
}

struct region_step hy_region_step(struct region *region, future f) {
    if (hy_is_stored(f)) {
        const struct node *node = &region->store.nodes.at[f / 2];
        return node->variable == GUARDED
                   ? (struct region_step){node->low, hy_leaf_value(node->high)}
                   : (struct region_step){f / 2, NONE};
    }
    struct automaton *automaton = region->sessions->game.automaton;
    struct transform unroll = {automaton->store, &region->store, future_of_edge, region,
                               .memo = &region->unrolled};
    return (struct region_step){hy_transform(&unroll, hy_automaton_next(automaton, f / 2)), NONE};
}

static uint32_t lead_to(void *then, future f) {
    return f == LOST ? LOST : *(const future *)then;
}

diagram hy_region_unguarded(struct region *region, future f) {
    struct region_step step = hy_region_step(region, f);
    if (step.then == NONE)
        return step.events;
    return step.events == PASSES ? hy_leaf(step.then)
                                 : hy_relabel(&region->store, step.events, lead_to, &step.then);
}

struct region_step hy_region_guarded(struct region *region, future f) {
    struct region_step step = hy_region_step(region, f);
    if (hy_is_stored(f))
        return step;
    future guarded = hy_map_get(&region->factored, f);
    if (guarded == NONE) {
        id_vector futures = {0};
        hy_leaves(&region->store, region->store.arena, step.events, &futures);
        hy_sort_unique(&futures, 0);
        guarded = LOST;
        if (futures.count == 1U + (futures.at[0] == LOST)) {
            diagram guard = hy_relabel(&region->store, step.events, lead_to, &(future){FREE});
            guarded = hy_future_of_step(region,
                                        (struct region_step){guard, futures.at[futures.count - 1]});
        }
        RELEASE(region->store.arena, futures);
        hy_map_put(region->store.arena, &region->factored, f, guarded);
    }
    if (guarded == FREE)
        return (struct region_step){PASSES, FREE};
    return guarded == LOST ? step : hy_region_step(region, guarded);
}

void hy_region_begin_era(struct region *region, uint32_t author) {
    PUSH(region->store.arena, region->eras, (struct era){region->store.nodes.count, author});
}

static uint32_t author_of(const struct region *region, uint32_t node) {
    uint32_t era = 0;
    for (uint32_t count = region->eras.count; count > 1; count -= count / 2)
        era += region->eras.at[era + count / 2].first_node <= node ? count / 2 : 0;
    return region->eras.at[era].author;
}

void hy_region_authors(struct region *region, future f, const uint64_t *event, id_vector *authors) {
    const struct store *store = &region->store;
    for (diagram at = hy_region_step(region, f).events; !hy_is_leaf(at);) {
        struct node node = store->nodes.at[at];
        uint32_t author = author_of(region, at);
        if (!authors->count || authors->at[authors->count - 1] != author)
            PUSH(store->arena, *authors, author);
        at = hy_letter_has(store, &event, node.variable) ? node.high : node.low;
    }
}
