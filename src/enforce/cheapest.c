#include "enforce/cheapest.h"

#include "enforce/fill.h"

typedef uint32_t set_id;     /* in `sets` */
typedef uint32_t changes_id; /* in `changes` */
enum { NO_VALUES = 0, IMPOSSIBLE = INT32_MAX };

struct search {
    struct cheapest *cheapest;
    const struct store *store;
    const uint64_t *const *letter;
    struct prices prices;
    uint32_t signals;
};

static set_id with_value(const struct search *search, set_id set, uint32_t value) {
    struct cheapest *cheapest = search->cheapest;
    struct arena *arena = search->store->arena;
    cheapest->scratch.count = 0;
    hy_append(arena, &cheapest->scratch, hy_pool_get(&cheapest->sets, set));
    PUSH(arena, cheapest->scratch, value);
    hy_sort_unique(&cheapest->scratch, 0);
    return hy_pool_add(arena, &cheapest->sets, LIST(cheapest->scratch));
}

static changes_id with_change(const struct search *search, changes_id rest, uint32_t value) {
    struct cheapest *cheapest = search->cheapest;
    if (rest == IMPOSSIBLE)
        return rest;
    uint64_t weight = search->prices.weights ? search->prices.weights[value / search->signals] : 1;
    weight += cheapest->changes.at[rest].weight;
    PUSH(search->store->arena, cheapest->changes, (struct changes){value, rest, weight});
    return cheapest->changes.count - 1;
}

/* Sorts the values of two sets into `sorted` and `scratch`, but for the tail that they share. */
static void spell_out(const struct search *search, changes_id first, changes_id second) {
    struct cheapest *cheapest = search->cheapest;
    cheapest->sorted.count = cheapest->scratch.count = 0;
    while (first != second) {
        id_vector *values = first > second ? &cheapest->sorted : &cheapest->scratch;
        changes_id *later = first > second ? &first : &second;
        PUSH(search->store->arena, *values, cheapest->changes.at[*later].value);
        *later = cheapest->changes.at[*later].rest;
    }
    hy_sort_unique(&cheapest->sorted, 0);
    hy_sort_unique(&cheapest->scratch, 0);
}

/* Of two sets of one weight, the better is the one whose sorted values come later. Values that are
 * in both make no difference to that. */
static changes_id better(const struct search *search, changes_id first, changes_id second) {
    if (first == IMPOSSIBLE || second == IMPOSSIBLE)
        return first == IMPOSSIBLE ? second : first;
    const struct changes *changes = search->cheapest->changes.at;
    if (changes[first].weight != changes[second].weight)
        return changes[first].weight < changes[second].weight ? first : second;
    spell_out(search, first, second);
    struct list a = LIST(search->cheapest->sorted);
    struct list b = LIST(search->cheapest->scratch);
    for (uint32_t i = 0; i < a.count; i++)
        if (a.at[i] / search->signals != b.at[i] / search->signals)
            return a.at[i] > b.at[i] ? first : second;
    for (uint32_t i = 0; i < a.count; i++)
        if (a.at[i] != b.at[i])
            return a.at[i] > b.at[i] ? first : second;
    return first;
}

/* Of the words that have been changed, those with a bit that is still to come. */
static set_id still_open(const struct search *search, set_id changed, uint32_t bit) {
    struct cheapest *cheapest = search->cheapest;
    struct list values = hy_pool_get(&cheapest->sets, changed);
    cheapest->scratch.count = 0;
    for (uint32_t i = 0; i < values.count; i++)
        if (cheapest->spec->signals.at[values.at[i] % search->signals].bits[0] >= bit)
            PUSH(search->store->arena, cheapest->scratch, values.at[i]);
    return cheapest->scratch.count == values.count
               ? changed
               : hy_pool_add(search->store->arena, &cheapest->sets, LIST(cheapest->scratch));
}

/* A word is paid for at the first bit that differs, and is free from there on. */
static changes_id least_changes(const struct search *search, diagram f, set_id paid) {
    if (hy_is_leaf(f))
        return f == NEVER ? IMPOSSIBLE : NO_VALUES;
    const struct node *node = &search->store->nodes.at[f];
    const struct bit *bit = &search->store->alphabet->bits[hy_bit_of(node->variable)];
    bool value = hy_letter_has(search->store, search->letter, node->variable);
    diagram kept = value ? node->high : node->low;
    diagram flipped = value ? node->low : node->high;
    if (bit->is_input)
        return least_changes(search, kept, paid);
    paid = paid == NO_VALUES ? paid : still_open(search, paid, hy_bit_of(node->variable));
    changes_id best = hy_map_get(&search->cheapest->best, hy_pair(paid, f));
    if (best != NONE)
        return best;
    best = least_changes(search, kept, paid);
    if (best != NO_VALUES && flipped != NEVER) {
        uint32_t changed = hy_slot_of(node->variable) * search->signals + bit->signal;
        size_t missing = search->prices.missing;
        bool is_free =
            hy_index_of(hy_pool_get(&search->cheapest->sets, paid), changed) != NONE ||
            (missing &&
             hy_event_bit(search->letter[hy_slot_of(node->variable)] + missing, bit->offset));
        bool has_more = !is_free && bit->last != hy_bit_of(node->variable);
        changes_id rest =
            least_changes(search, flipped, has_more ? with_value(search, paid, changed) : paid);
        best = better(search, best, is_free ? rest : with_change(search, rest, changed));
    }
    return hy_map_put(search->store->arena, &search->cheapest->best, hy_pair(paid, f), best);
}

/* Whether the inputs leave one path, on which every word has all its bits. Then there is nothing to
 * choose. With `write`, sets the outputs on it. */
static bool follow_forced(struct cheapest *cheapest, const struct store *store, diagram f,
                          uint64_t *const *letter, bool write) {
    uint32_t unread = 0; /* bits of the words that were met */
    hy_map_clear(&cheapest->best);
    while (!hy_is_leaf(f)) {
        const struct node *node = &store->nodes.at[f];
        const struct bit *bit = &store->alphabet->bits[hy_bit_of(node->variable)];
        uint64_t *word = &letter[hy_slot_of(node->variable)][bit->offset / 64];
        bool value = *word >> bit->offset % 64 & 1;
        if (!bit->is_input) {
            if (node->low != NEVER && node->high != NEVER)
                return false;
            *word ^= (uint64_t)(write && value != (node->low == NEVER)) << bit->offset % 64;
            value = node->low == NEVER;
            uint32_t width = cheapest->spec->signals.at[bit->signal].width;
            uint64_t key = hy_pair(hy_slot_of(node->variable), bit->signal);
            if (width == 1 || hy_map_get(&cheapest->best, key) == NONE)
                unread += width == 1 ? 1 : hy_map_put(store->arena, &cheapest->best, key, width);
            unread--;
        }
        f = value ? node->high : node->low;
    }
    return f != NEVER && unread == 0;
}

void hy_cheapest_repair(struct cheapest *cheapest, const struct store *store, diagram allowed,
                        uint64_t *const *letter) {
    if (follow_forced(cheapest, store, allowed, letter, false) &&
        follow_forced(cheapest, store, allowed, letter, true))
        return;
    if (!hy_cheapest_at(cheapest, store, allowed, letter,
                        (struct prices){NULL, cheapest->missing, UINT64_MAX}))
        hy_fail(store->arena, HYRAIL_LIMIT, "internal error: a winning state allows no outputs");
}

bool hy_cheapest_at(struct cheapest *cheapest, const struct store *store, diagram allowed,
                    uint64_t *const *letter, struct prices prices) {
    const struct spec *spec = cheapest->spec;
    struct search search = {cheapest, store, (const uint64_t *const *)letter, prices,
                            spec->signals.count};
    hy_map_clear(&cheapest->best);
    hy_pool_clear(&cheapest->sets);
    hy_pool_add(store->arena, &cheapest->sets, (struct list){0});
    cheapest->changes.count = 0;
    PUSH(store->arena, cheapest->changes, (struct changes){0});
    changes_id best = least_changes(&search, allowed, NO_VALUES);
    if (best == IMPOSSIBLE || cheapest->changes.at[best].weight >= prices.bound)
        return false;
    spell_out(&search, best, NO_VALUES);
    hy_fill(cheapest, store, allowed, letter, LIST(cheapest->sorted), prices.missing);
    return true;
}
