/* A block is a set of parts that shares no output with any other, and so is enforced on its own.
 * Each has an engine, which follows the run and knows which steps are allowed. */
#ifndef HY_ENFORCE_BLOCK_H
#define HY_ENFORCE_BLOCK_H

#include "enforce/cheapest.h"
#include "enforce/patience.h"
#include "game/product.h"

/* What the blocks of one enforcer share. */
struct workshop {
    struct arena *arena;
    const struct spec *spec;
    uint32_t traces, words;
    struct pool blocks; /* the parts of each */
    struct store store;
    struct threads threads;
    struct product product;
    struct cheapest cheapest;
    struct patience patience;
};

struct block;
struct docket;

/* What became of a step that was offered. Where in doubt, a block has moved. */
enum passage { BARRED, MOVED, UNMOVED };

/* A step is the events of all traces, back to back. */
struct engine {
    /* Whether the step is allowed and changes nothing. It takes no time or memory that could run
     * out, and may answer no when in doubt. NULL if it always would. */
    bool (*idles)(const struct block *block, const uint64_t *step);
    bool (*allows)(struct block *block, const uint64_t *step);
    /* Takes the step if it is allowed. Otherwise it is barred, and repair() must follow. */
    enum passage (*pass)(struct block *block, const uint64_t *step);
    /* Makes the step allowed by the least change to the block's outputs, and takes it. */
    void (*repair)(struct block *block, uint64_t *step);
    /* Sets the block's outputs by a winning strategy, and takes that step. */
    void (*drive)(struct block *block, uint64_t *step);
    /* With patience: whether there may be something to urge. */
    bool (*is_overdue)(const struct block *block);
    /* Lets the strategy set the outputs that overdue obligations need. The step is not taken yet.
     */
    void (*urge)(struct block *block, uint64_t *step);
    /* Before the step is taken: charges the traces for which it is not allowed, or overdue. */
    void (*accuse)(struct block *block, const uint64_t *step, struct docket *docket);
    void (*end_trace)(struct block *block, uint32_t trace);
};

/* An engine's state starts with this. */
struct block {
    const struct engine *engine;
    struct workshop *shop;
    struct list parts;
    uint64_t *signals, *outputs; /* as masks on an event */
    id_vector words; /* of an event: those with any of the signals, ascending, and at least one */
    id_vector output_signals;
    id_vector input_bits, output_bits; /* in the alphabet, ascending */
};

void hy_workshop_init(struct workshop *shop, struct arena *arena, const struct parts *parts,
                      size_t traces);
/* Finds the blocks, as hy_parts_blocks() does. From then on no game spans two of them. */
void hy_workshop_divide(struct workshop *shop, const bool *reliant);
void hy_block_init(struct block *block, const struct engine *engine, struct workshop *shop,
                   struct list parts);
void hy_block_clear_outputs(const struct block *block, uint64_t *event);
void hy_block_copy_outputs(const struct block *block, uint64_t *to, const uint64_t *from);

#endif
