#include "enforce/parallel/vote.h"

/* The bits of one word of the events on which the traces differ. */
static uint64_t disputed(const struct cluster *cluster, const uint64_t *step, size_t words) {
    uint64_t first = step[cluster->members.at[0] * words];
    uint64_t bits = 0;
    for (uint32_t i = 1; i < cluster->members.count; i++)
        bits |= step[cluster->members.at[i] * words] ^ first;
    return bits;
}

bool hy_calls_for_vote(struct population *population, const struct cluster *cluster,
                       const uint64_t *step) {
    struct link widest = cluster->links.all.at[cluster->links.all.count - 1];
    if (cluster->restless != NONE || widest.arity < 2)
        return false;
    const uint64_t *signals = population->moves.tiers->block->signals;
    const uint64_t *unanimous =
        hy_unanimous_outputs(&population->traits, widest.state, widest.arity);
    for (uint32_t i = 0; i < population->read.count; i++) {
        uint32_t w = population->read.at[i];
        if (disputed(cluster, step + w, population->words) & signals[w] & ~unanimous[w])
            return false;
    }
    return true;
}

/* Boyer and Moore's majority vote, on some bits of one word of the events. */
static bool elect(struct list traces, uint64_t *step, size_t words, uint64_t bits) {
    uint64_t candidate = 0;
    uint32_t lead = 0;
    for (uint32_t i = 0; i < traces.count; i++) {
        uint64_t value = step[traces.at[i] * words] & bits;
        candidate = lead ? candidate : value;
        lead = value == candidate ? lead + 1 : lead - 1;
    }
    uint32_t votes = 0;
    for (uint32_t i = 0; i < traces.count; i++)
        votes += (step[traces.at[i] * words] & bits) == candidate;
    if (votes <= traces.count / 2)
        return false;
    for (uint32_t i = 0; i < traces.count; i++)
        step[traces.at[i] * words] = (step[traces.at[i] * words] & ~bits) | candidate;
    return true;
}

bool hy_vote(const struct population *population, const struct cluster *cluster, uint64_t *step) {
    const struct block *block = population->moves.tiers->block;
    struct list traces = LIST(cluster->members);
    bool decided = true;
    /* A majority for a whole word is one for each signal in it. */
    for (uint32_t i = 0; i < population->read.count; i++) {
        uint32_t w = population->read.at[i];
        decided &= elect(traces, step + w, population->words, block->outputs[w]);
    }
    for (uint32_t i = 0; i < block->output_signals.count && !decided; i++) {
        const struct signal *signal = &block->shop->spec->signals.at[block->output_signals.at[i]];
        if (!elect(traces, step + signal->offset / 64, population->words,
                   hy_signal_mask(signal) << signal->offset % 64))
            return false;
    }
    return true;
}
