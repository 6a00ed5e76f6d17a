#include "enforce/parallel/equal.h"

#include "logic/equalities.h"

static diagram bit_is_set(struct store *store, const struct signal *signal, uint32_t slot,
                          uint32_t i) {
    return hy_node(store, hy_variable(signal->bits[i], slot), NEVER, ALWAYS);
}

/* Whether an enumeration has its last value, under any of the numbers for it. */
static diagram is_last(struct store *store, const struct signal *signal, uint32_t slot) {
    uint32_t last = signal->type.enumerators.ends.count - 1;
    diagram at_least = ALWAYS;
    for (uint32_t i = 0; i < signal->width; i++)
        at_least =
            (last >> i & 1 ? hy_and : hy_or)(store, bit_is_set(store, signal, slot, i), at_least);
    return at_least;
}

diagram hy_values_equal(struct store *store, const struct signal *a, uint32_t a_slot,
                        const struct signal *b, uint32_t b_slot) {
    diagram equal = ALWAYS;
    for (uint32_t i = 0; i < a->width; i++) {
        diagram second = bit_is_set(store, b, b_slot, i);
        equal = hy_and(
            store, hy_ite(store, bit_is_set(store, a, a_slot, i), second, hy_not(store, second)),
            equal);
    }
    if (a->type.kind != HYRAIL_ENUMERATION)
        return equal;
    return hy_or(store, hy_and(store, is_last(store, a, a_slot), is_last(store, b, b_slot)), equal);
}

void hy_mark_equal(struct workshop *shop, diagram f, struct list bits, uint64_t *mask) {
    struct store *store = &shop->store;
    uint64_t *equal_bits = NEW(shop->arena, uint64_t, shop->words);
    hy_equal_bits(store, f, bits, equal_bits);
    for (uint32_t i = 0; i < bits.count; i++) {
        const struct bit *bit = &store->alphabet->bits[bits.at[i]];
        const struct signal *signal = &shop->spec->signals.at[bit->signal];
        if (bit->last != bits.at[i])
            continue;
        uint64_t whole = hy_signal_mask(signal);
        /* The last value of an enumeration may have several numbers. */
        if (hy_signal_get(signal, equal_bits) == whole ||
            (signal->type.kind == HYRAIL_ENUMERATION &&
             hy_ite(store, hy_values_equal(store, signal, 0, signal, 1), NEVER, f) == NEVER))
            mask[signal->offset / 64] |= whole << signal->offset % 64;
    }
    hy_free(shop->arena, equal_bits);
}
