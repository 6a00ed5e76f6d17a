#include "enforce/fill.h"

#include "logic/transform.h"

/* The changed values, while they are chosen one after another. */
struct filling {
    struct cheapest *cheapest;
    const struct store *store;
    diagram allowed;
    uint64_t *const *letter;
    uint32_t slot;
    const struct signal *signal;
};

static uint64_t *open_bits(const struct filling *filling, uint32_t slot) {
    return filling->cheapest->open.at + (size_t)slot * filling->store->alphabet->words;
}

static bool can_complete(const struct filling *filling, diagram f) {
    const struct store *store = filling->store;
    while (!hy_is_leaf(f)) {
        const struct node *node = &store->nodes.at[f];
        uint32_t slot = hy_slot_of(node->variable);
        uint32_t offset = store->alphabet->bits[hy_bit_of(node->variable)].offset;
        if (!hy_event_bit(open_bits(filling, slot), offset)) {
            f = hy_event_bit(filling->letter[slot], offset) ? node->high : node->low;
            continue;
        }
        if (hy_map_get(&filling->cheapest->best, f) != NONE)
            return false;
        hy_map_put(store->arena, &filling->cheapest->best, f, false);
        if (can_complete(filling, node->low))
            return true;
        f = node->high;
    }
    return f != NEVER;
}

static bool serves(void *context, uint64_t mask, uint64_t bits) {
    const struct filling *filling = context;
    hy_signal_set(filling->signal, open_bits(filling, filling->slot), ~mask);
    hy_signal_set(filling->signal, filling->letter[filling->slot], bits);
    hy_map_clear(&filling->cheapest->best);
    return can_complete(filling, filling->allowed);
}

/* Lists the values that are open: the changed ones, and the missing ones on slots that are read. */
static void list_open(struct filling *filling, struct list changes, size_t missing) {
    struct cheapest *cheapest = filling->cheapest;
    const struct spec *spec = cheapest->spec;
    struct arena *arena = filling->store->arena;
    cheapest->scratch.count = 0;
    for (uint32_t i = 0; i < changes.count; i++) {
        const struct signal *signal = &spec->signals.at[changes.at[i] % spec->signals.count];
        uint64_t *event = filling->letter[changes.at[i] / spec->signals.count];
        if (signal->width == 1)
            hy_signal_set(signal, event, !hy_signal_get(signal, event));
        else
            PUSH(arena, cheapest->scratch, changes.at[i]);
    }
    for (uint64_t slots = missing ? hy_slots_read(filling->store, filling->allowed) : 0; slots;
         slots &= slots - 1) {
        uint32_t slot = (uint32_t)__builtin_ctzll(slots);
        for (uint32_t w = 0; w < spec->alphabet.words; w++)
            for (uint64_t bits = filling->letter[slot][missing + w] & spec->occupied[w]; bits;)
                PUSH(arena, cheapest->scratch,
                     slot * spec->signals.count + hy_take_signal(spec, w, &bits));
    }
}

void hy_fill(struct cheapest *cheapest, const struct store *store, diagram allowed,
             uint64_t *const *letter, struct list changes, size_t missing) {
    struct filling *filling = &(struct filling){cheapest, store, allowed, .letter = letter};
    const struct spec *spec = cheapest->spec;
    struct arena *arena = store->arena;
    list_open(filling, changes, missing);
    struct list open = LIST(cheapest->scratch);
    cheapest->open.count = 0;
    EXTEND(arena, cheapest->open, open.count ? (size_t)MAX_SLOTS * spec->alphabet.words : 0, 0);
    for (uint32_t i = 0; i < open.count; i++)
        hy_signal_set(&spec->signals.at[open.at[i] % spec->signals.count],
                      open_bits(filling, open.at[i] / spec->signals.count), UINT64_MAX);
    for (uint32_t i = 0; i < open.count; i++) {
        const struct signal *signal = filling->signal =
            &spec->signals.at[open.at[i] % spec->signals.count];
        filling->slot = open.at[i] / spec->signals.count;
        uint64_t value = hy_signal_get(signal, filling->letter[filling->slot]);
        if (!serves(filling, UINT64_MAX, value))
            value = hy_choose_value(arena, signal, value, &cheapest->witnesses,
                                    (struct fitting){serves, filling});
        hy_signal_set(signal, filling->letter[filling->slot], value);
        hy_signal_set(signal, open_bits(filling, filling->slot), 0);
    }
}
