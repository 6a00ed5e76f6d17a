#include "enforce/rota.h"

#include "base/threshold.h"

/* With fewer, comparing steps would cost more than it saves. */
enum { MANY_BLOCKS = THRESHOLD(8, 2) };

static size_t set_words(const struct rota *rota) {
    return rota->blocks / 64 + 1;
}

/* Counts a block as a reader of each of its signals, or once all are counted lists it. */
static void enrol(struct rota *rota, const struct block *block, uint32_t number) {
    for (uint32_t i = 0; i < block->words.count; i++) {
        uint32_t w = block->words.at[i];
        for (uint64_t bits = block->signals[w]; bits;) {
            uint32_t *start = &rota->starts[hy_take_signal(rota->shop->spec, w, &bits)];
            if (rota->readers)
                rota->readers[--*start] = number;
            else
                ++*start;
        }
    }
}

void hy_rota_init(struct rota *rota, const struct workshop *shop, block_vector blocks,
                  bool may_sleep) {
    uint32_t signals = shop->spec->signals.count;
    *rota = (struct rota){shop, blocks.count, .starts = NEW(shop->arena, uint32_t, signals + 1)};
    for (uint32_t b = 0; b < blocks.count; b++)
        enrol(rota, blocks.at[b], b);
    for (signal_id s = 0; s < signals; s++)
        rota->starts[s + 1] += rota->starts[s];
    rota->readers = NEW(shop->arena, uint32_t, rota->starts[signals]);
    for (uint32_t b = 0; b < blocks.count; b++)
        enrol(rota, blocks.at[b], b);
    if (!may_sleep || blocks.count < MANY_BLOCKS)
        return;
    rota->last = NEW(shop->arena, uint64_t, (size_t)shop->traces * shop->words);
    rota->changed = NEW(shop->arena, uint64_t, shop->words);
    rota->asleep = NEW(shop->arena, uint64_t, set_words(rota));
}

void hy_rota_wake(struct rota *rota, const uint64_t *step) {
    if (!rota->last)
        return;
    const struct workshop *shop = rota->shop;
    size_t size = (size_t)shop->traces * shop->words;
    memset(rota->changed, 0, shop->words * sizeof *step);
    for (size_t start = 0; start < size; start += shop->words)
        for (uint32_t w = 0; w < shop->words; w++)
            rota->changed[w] |= step[start + w] ^ rota->last[start + w];
    memcpy(rota->last, step, size * sizeof *step);
    for (uint32_t w = 0; w < shop->words; w++)
        for (uint64_t bits = rota->changed[w] & shop->spec->occupied[w]; bits;) {
            signal_id s = hy_take_signal(shop->spec, w, &bits);
            for (uint32_t i = rota->starts[s]; i < rota->starts[s + 1]; i++)
                rota->asleep[rota->readers[i] / 64] &= ~((uint64_t)1 << rota->readers[i] % 64);
        }
}

void hy_rota_wake_all(struct rota *rota) {
    if (rota->last)
        memset(rota->asleep, 0, set_words(rota) * sizeof *rota->asleep);
}
