/* Reclaims the nodes of a region that its root no longer leads to. */
#include "base/threshold.h"
#include "enforce/sequential/region.h"

enum { LEAST_GARBAGE = THRESHOLD(1 << 12, 1) };

/* The live nodes among 64, and how many come before them. */
struct census {
    uint64_t live;
    uint32_t before;
};

static void mark(struct census *census, diagram f) {
    uint32_t node = hy_node_behind(f);
    if (node != NONE)
        census[node / 64].live |= (uint64_t)1 << node % 64;
}

static bool is_live(const struct census *census, uint32_t node) {
    return census[node / 64].live >> node % 64 & 1;
}

static uint32_t live_before(const struct census *census, uint32_t node) {
    uint64_t earlier = census[node / 64].live & (((uint64_t)1 << node % 64) - 1);
    return census[node / 64].before + (uint32_t)__builtin_popcountll(earlier);
}

static diagram forward(const struct census *census, diagram f) {
    uint32_t node = hy_node_behind(f);
    if (node == NONE)
        return f;
    return hy_is_leaf(f) ? hy_leaf(2 * live_before(census, node) + 1) : live_before(census, node);
}

/* The census has given it the next place, which it takes even if it equals an earlier node. */
static void keep(struct region *region, const struct census *census, struct node old) {
    struct node moved = {old.variable, forward(census, old.low), forward(census, old.high), NONE};
    diagram place = region->store.nodes.count;
    if (hy_region_node(region, moved.variable, moved.low, moved.high) != place)
        PUSH(region->store.arena, region->store.nodes, moved);
}

/* An era of which no node is left gives way to the next. */
static void forward_eras(struct region *region, const struct census *census) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < region->eras.count; i++) {
        struct era era = region->eras.at[i];
        era.first_node = live_before(census, era.first_node);
        kept -= kept && region->eras.at[kept - 1].first_node == era.first_node;
        region->eras.at[kept++] = era;
    }
    region->eras.count = kept;
}

/* Children come before parents, so one sweep down marks and one sweep up compacts. */
void hy_region_collect(struct region *region) {
    struct store *store = &region->store;
    uint32_t count = store->nodes.count;
    if (region->replaced < LEAST_GARBAGE || region->replaced < count / 3 * 2)
        return;
    struct census *census = NEW(store->arena, struct census, count / 64 + 1);
    mark(census, hy_leaf(region->root));
    for (uint32_t node = count; node-- > 0;)
        if (is_live(census, node)) {
            mark(census, store->nodes.at[node].low);
            mark(census, store->nodes.at[node].high);
        }
    for (uint32_t i = 1; i <= count / 64; i++)
        census[i].before =
            census[i - 1].before + (uint32_t)__builtin_popcountll(census[i - 1].live);

    hy_store_rewind(store);
    for (uint32_t node = 0; node < count; node++)
        if (is_live(census, node))
            keep(region, census, store->nodes.at[node]);
    region->root = hy_leaf_value(forward(census, hy_leaf(region->root)));
    forward_eras(region, census);
    region->totality.count = region->replaced = 0;
    hy_map_clear(&region->unrolled);
    hy_map_clear(&region->factored);
    hy_free(store->arena, census);
}
