#include "logic/diagram.h"

enum { FIRST_TABLE = 64, FIRST_CACHE = 128, LARGEST_CACHE = 1 << 20 };

/* A remembered operation. Entries overwrite each other. */
struct computed {
    diagram f, g, h;
    diagram result;
};

void hy_store_init(struct store *store, struct arena *arena, const struct alphabet *alphabet) {
    *store = (struct store){.arena = arena, .alphabet = alphabet, .breadth = alphabet->bit_count};
}

void hy_store_release(struct store *store) {
    RELEASE(store->arena, store->nodes);
    hy_free(store->arena, store->table);
    hy_free(store->arena, store->cache);
    hy_store_init(store, store->arena, store->alphabet);
}

void hy_store_rewind(struct store *store) {
    store->nodes.count = store->table_count = 0;
    if (store->table)
        memset(store->table, 0xff, ((size_t)store->table_mask + 1) * sizeof *store->table);
    if (store->cache)
        memset(store->cache, 0xff, ((size_t)store->cache_mask + 1) * sizeof *store->cache);
}

void hy_limit_slots(const struct store *store, uint32_t slots) {
    if (slots > MAX_SLOTS || (size_t)slots * store->breadth > MAX_DIAGRAM_DEPTH)
        hy_fail(store->arena, HYRAIL_LIMIT,
                "an exact answer needs one game on %u traces, past the limit of %d traces or %d "
                "signal bits in one game",
                slots, MAX_SLOTS, MAX_DIAGRAM_DEPTH);
}

static uint32_t hash_three(uint32_t a, uint32_t b, uint32_t c) {
    return (uint32_t)(hy_hash(hy_pair(b, c) * 0x2545f4914f6cdd1dU + a) >> 8);
}

static bool same_node(const struct node *a, const struct node *b) {
    return a->variable == b->variable && a->low == b->low && a->high == b->high;
}

static uint32_t *table_entry(const struct store *store, const struct node *node) {
    uint32_t i = hash_three(node->variable, node->low, node->high) & store->table_mask;
    while (store->table[i] != NONE && !same_node(&store->nodes.at[store->table[i]], node))
        i = (i + 1) & store->table_mask;
    return &store->table[i];
}

static void grow_table(struct store *store) {
    uint32_t *old = store->table;
    size_t old_size = old ? (size_t)store->table_mask + 1 : 0;
    size_t size = old ? 2 * old_size : FIRST_TABLE;
    store->table =
        memset(hy_resize(store->arena, NULL, size, sizeof *old), 0xff, size * sizeof *old);
    store->table_mask = (uint32_t)(size - 1);
    for (size_t i = 0; i < old_size; i++)
        if (old[i] != NONE)
            *table_entry(store, &store->nodes.at[old[i]]) = old[i];
    hy_free(store->arena, old);
}

/* Where the index of such a node is kept, or belongs. Most nodes have one parent, and are still in
 * the processor's cache when it is made: asking the child first spares a random access. */
static uint32_t *home_of(struct store *store, const struct node *node) {
    diagram younger = (int32_t)node->low > (int32_t)node->high ? node->low : node->high;
    if (!hy_is_leaf(younger)) {
        uint32_t *parent = &store->nodes.at[younger].parent;
        if (*parent == NONE || same_node(&store->nodes.at[*parent], node))
            return parent;
    }
    if (store->table_count >= store->table_mask / 2)
        grow_table(store);
    uint32_t *entry = table_entry(store, node);
    store->table_count += *entry == NONE;
    return entry;
}

diagram hy_node(struct store *store, uint32_t variable, diagram low, diagram high) {
    if (low == high)
        return low;
    struct node node = {variable, low, high, NONE};
    RESERVE(store->arena, store->nodes, (size_t)store->nodes.count + 1);
    uint32_t *home = home_of(store, &node);
    if (*home == NONE) {
        *home = store->nodes.count;
        store->nodes.at[store->nodes.count++] = node;
    }
    return *home;
}

static struct computed *cache_entry(const struct store *store, diagram f, diagram g, diagram h) {
    return &store->cache[hash_three(f, g, h) & store->cache_mask];
}

static diagram recall(const struct store *store, diagram f, diagram g, diagram h) {
    const struct computed *entry = store->cache ? cache_entry(store, f, g, h) : NULL;
    return entry && entry->f == f && entry->g == g && entry->h == h ? entry->result : NONE;
}

static diagram remember(struct store *store, struct computed computed) {
    hy_tick(store->arena);
    size_t size = store->cache ? (size_t)store->cache_mask + 1 : 0;
    if (++store->cache_misses > size && size < LARGEST_CACHE && size <= store->nodes.count) {
        size = size ? 2 * size : FIRST_CACHE;
        store->cache = hy_resize(store->arena, store->cache, size, sizeof computed);
        memset(store->cache, 0xff, size * sizeof computed);
        store->cache_mask = (uint32_t)(size - 1);
        store->cache_misses = 0;
    }
    *cache_entry(store, computed.f, computed.g, computed.h) = computed;
    return computed.result;
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

diagram hy_ite(struct store *store, diagram f, diagram g, diagram h) {
    if (f == ALWAYS || g == h)
        return g;
    if (f == NEVER)
        return h;
    if ((g == ALWAYS || g == f) && (h == NEVER || h == f))
        return f;
    diagram known = recall(store, f, g, h);
    if (known != NONE)
        return known;
    uint32_t top = least(hy_top(store, f), least(hy_top(store, g), hy_top(store, h)));
    diagram branch[2];
    for (int value = 0; value < 2; value++)
        branch[value] =
            hy_ite(store, hy_cofactor(store, f, top, value), hy_cofactor(store, g, top, value),
                   hy_cofactor(store, h, top, value));
    return remember(store, (struct computed){f, g, h, hy_node(store, top, branch[0], branch[1])});
}

diagram hy_quantify(struct store *store, diagram f, enum quantifier quantifier) {
    if (hy_is_leaf(f))
        return f == NEVER ? NEVER : ALWAYS;
    diagram result = recall(store, f, NONE, quantifier);
    if (result != NONE)
        return result;
    struct node node = store->nodes.at[f];
    bool universal = quantifier == ALL_INPUTS;
    diagram low = hy_quantify(store, node.low, quantifier);
    if (store->alphabet->bits[hy_bit_of(node.variable)].is_input != universal)
        result = hy_node(store, node.variable, low, hy_quantify(store, node.high, quantifier));
    else if (low == (universal ? NEVER : ALWAYS))
        result = low;
    else if (universal)
        result = hy_and(store, low, hy_quantify(store, node.high, quantifier));
    else
        result = hy_or(store, low, hy_quantify(store, node.high, quantifier));
    return remember(store, (struct computed){f, NONE, quantifier, result});
}
