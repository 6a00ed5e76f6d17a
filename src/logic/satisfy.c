#include "logic/satisfy.h"

static bool satisfy(struct store *store, diagram f, uint64_t *const *letter, bool inputs,
                    struct map *failed) {
    if (hy_is_leaf(f) || hy_map_get(failed, f) != NONE)
        return hy_is_leaf(f) && f != NEVER;
    struct node node = store->nodes.at[f];
    bool value = hy_letter_has(store, (const uint64_t *const *)letter, node.variable);
    if (satisfy(store, value ? node.high : node.low, letter, inputs, failed))
        return true;
    if (store->alphabet->bits[hy_bit_of(node.variable)].is_input == inputs &&
        satisfy(store, value ? node.low : node.high, letter, inputs, failed)) {
        hy_letter_set(store, letter, node.variable, !value);
        return true;
    }
    return hy_map_put(store->arena, failed, f, false);
}

bool hy_satisfy(struct store *store, diagram f, uint64_t *const *letter, bool inputs) {
    struct map failed = {0};
    bool possible = satisfy(store, f, letter, inputs, &failed);
    hy_map_release(store->arena, &failed);
    return possible;
}
