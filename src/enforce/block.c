#include "enforce/block.h"

void hy_workshop_init(struct workshop *shop, struct arena *arena, const struct parts *parts,
                      size_t traces) {
    if (traces == 0)
        hy_fail(arena, HYRAIL_INVALID, "there must be at least one trace");
    if (traces > MAX_TRACES)
        hy_fail(arena, HYRAIL_LIMIT, "%zu traces pass the limit of %d", traces, MAX_TRACES);
    arena->activity = "solving the game";
    *shop = (struct workshop){arena, parts->spec, (uint32_t)traces,
                              .words = parts->spec->alphabet.words};
    hy_store_init(&shop->store, arena, &parts->spec->alphabet);
    hy_threads_init(&shop->threads, parts, &shop->store);
    hy_product_init(&shop->product, &shop->threads, true);
    shop->cheapest.spec = parts->spec;
    shop->patience =
        (struct patience){.automaton = &shop->product.automaton, .forest.store = &shop->store};
}

void hy_workshop_divide(struct workshop *shop, const bool *reliant) {
    const struct parts *parts = shop->threads.parts;
    id_vector bits = {0};
    hy_pool_clear(&shop->blocks);
    hy_parts_blocks(parts, shop->arena, reliant, &shop->blocks);
    shop->store.breadth = 0;
    for (uint32_t b = 0; b < hy_pool_count(&shop->blocks); b++) {
        hy_parts_bits(parts, hy_pool_get(&shop->blocks, b), shop->arena, &bits);
        shop->store.breadth = bits.count > shop->store.breadth ? bits.count : shop->store.breadth;
    }
    RELEASE(shop->arena, bits);
}

static void add_signal(struct block *block, signal_id s) {
    struct arena *arena = block->shop->arena;
    const struct signal *signal = &block->shop->spec->signals.at[s];
    if (hy_signal_get(signal, block->signals))
        return;
    hy_signal_set(signal, block->signals, UINT64_MAX);
    PUSH(arena, block->words, signal->offset / 64);
    hy_append(arena, signal->is_input ? &block->input_bits : &block->output_bits,
              (struct list){signal->bits, signal->width});
    if (!signal->is_input) {
        hy_signal_set(signal, block->outputs, UINT64_MAX);
        PUSH(arena, block->output_signals, s);
    }
}

void hy_block_init(struct block *block, const struct engine *engine, struct workshop *shop,
                   struct list parts) {
    *block = (struct block){engine, shop, parts, .signals = NEW(shop->arena, uint64_t, shop->words),
                            .outputs = NEW(shop->arena, uint64_t, shop->words)};
    for (uint32_t p = 0; p < parts.count; p++) {
        const struct part *part = &shop->threads.parts->at[parts.at[p]];
        for (uint32_t i = 0; i < part->signals.count; i++)
            add_signal(block, part->signals.at[i]);
    }
    if (!block->words.count)
        PUSH(shop->arena, block->words, 0);
    hy_sort_unique(&block->words, 0);
    hy_sort_unique(&block->output_signals, 0);
    hy_sort_unique(&block->input_bits, 0);
    hy_sort_unique(&block->output_bits, 0);
}

void hy_block_copy_outputs(const struct block *block, uint64_t *to, const uint64_t *from) {
    for (uint32_t i = 0; i < block->words.count; i++) {
        uint32_t w = block->words.at[i];
        to[w] ^= (to[w] ^ from[w]) & block->outputs[w];
    }
}

void hy_block_clear_outputs(const struct block *block, uint64_t *event) {
    for (uint32_t i = 0; i < block->words.count; i++)
        event[block->words.at[i]] &= ~block->outputs[block->words.at[i]];
}
