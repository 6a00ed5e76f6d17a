#include "enforce/parallel/whole.h"

#include "enforce/explain/docket.h"
#include "enforce/play.h"

/* Trace t is in slot t. */
struct whole {
    struct block block;
    struct game game;
    struct play play;
    bool ended[MAX_SLOTS];
    const uint64_t *proposed[MAX_SLOTS];
    uint64_t *released[MAX_SLOTS];
};

static struct whole *reading(struct block *block, const uint64_t *step) {
    struct whole *whole = (struct whole *)block;
    for (uint32_t t = 0; t < block->shop->traces; t++)
        whole->proposed[t] = step + (size_t)t * block->shop->words;
    return whole;
}

static struct whole *writing(struct block *block, uint64_t *step) {
    struct whole *whole = (struct whole *)block;
    for (uint32_t t = 0; t < block->shop->traces; t++)
        whole->released[t] = step + (size_t)t * block->shop->words;
    return whole;
}

static bool allows(struct block *block, const uint64_t *step) {
    struct whole *whole = reading(block, step);
    return hy_play_allows(&whole->play, whole->proposed);
}

static enum passage pass(struct block *block, const uint64_t *step) {
    struct whole *whole = reading(block, step);
    return hy_play_pass(&whole->play, whole->proposed);
}

static void repair(struct block *block, uint64_t *step) {
    struct whole *whole = writing(block, step);
    hy_play_repair(&whole->play, whole->released);
}

static void drive(struct block *block, uint64_t *step) {
    struct whole *whole = writing(block, step);
    for (uint32_t t = 0; t < block->shop->traces; t++)
        if (!whole->ended[t])
            hy_block_clear_outputs(block, whole->released[t]);
    hy_play_drive(&whole->play, whole->released);
}

static bool is_overdue(const struct block *block) {
    return hy_play_is_overdue(&((const struct whole *)block)->play);
}

static void urge(struct block *block, uint64_t *step) {
    struct whole *whole = writing(block, step);
    hy_play_urge(&whole->play, whole->released);
}

static void accuse(struct block *block, const uint64_t *step, struct docket *docket) {
    struct whole *whole = reading(block, step);
    struct finder *finder = &docket->finder;
    state_id state = whole->play.position.state;
    uint32_t traces[MAX_SLOTS];
    struct list everyone = {traces, block->shop->traces};
    for (uint32_t t = 0; t < everyone.count; t++)
        traces[t] = t;
    if (hy_play_allows(&whole->play, whole->proposed)) {
        if (block->shop->patience.limit && is_overdue(block))
            hy_docket_assign(docket,
                             hy_docket_charge(docket, hy_find_overdue(finder, state), traces), NONE,
                             everyone);
        return;
    }
    /* Each thread that is lost by itself speaks for its own traces. */
    for (uint32_t i = 0; i < hy_product_threads(&block->shop->product, state).count; i++) {
        thread_id thread = hy_product_threads(&block->shop->product, state).at[i];
        if (!hy_evaluate(&block->shop->store,
                         hy_game_allowed(&block->shop->threads.winnable, thread),
                         whole->proposed)) {
            state_id alone = hy_product_state(&block->shop->product, (struct list){&thread, 1});
            charge_id id = hy_docket_charge(
                docket, hy_find_in_step(finder, alone, whole->proposed, everyone.count), traces);
            for (uint32_t t = 0; t < everyone.count; t++)
                hy_docket_assign(docket, id, t, (struct list){&t, 1});
        }
    }
    finding_id finding = hy_find_in_step(finder, state, whole->proposed, everyone.count);
    hy_docket_assign(docket, hy_docket_charge(docket, finding, traces), NONE, everyone);
}

static void end_trace(struct block *block, uint32_t trace) {
    struct whole *whole = (struct whole *)block;
    uint32_t places[MAX_SLOTS];
    for (uint32_t t = 0; t < block->shop->traces; t++)
        places[t] = t == trace ? NONE : t;
    whole->ended[trace] = true;
    state_id rest = hy_product_project(&block->shop->product, whole->play.position.state, places);
    whole->play = hy_play_from(block->shop, &whole->game, rest);
}

struct block *hy_whole_new(struct workshop *shop, struct list parts) {
    static const struct engine engine = {NULL,       allows, pass,   repair,   drive,
                                         is_overdue, urge,   accuse, end_trace};
    struct whole *whole = NEW(shop->arena, struct whole, 1);
    hy_block_init(&whole->block, &engine, shop, parts);
    hy_game_init(&whole->game, &shop->product.automaton, BOTH_PLAYERS);
    state_id start = hy_product_start(&shop->product, parts, shop->traces);
    if (!hy_game_wins(&whole->game, start))
        return NULL;
    whole->play = hy_play_from(shop, &whole->game, start);
    return &whole->block;
}
