#include "enforce/parallel/tiers.h"

#include "enforce/parallel/local.h"
#include "enforce/parallel/symmetry.h"

/* The game on so many traces. It leaves all that falls apart to the rungs below. */
struct rung {
    struct tiers *tiers;
    uint32_t slots;
    struct game game;
    struct map representatives;
};

uint64_t hy_tiers_component(const struct tiers *tiers, state_id state, uint64_t among) {
    struct list threads = hy_product_threads(tiers->product, state);
    uint64_t component = among & -among;
    for (uint64_t before = 0; before != component;) {
        before = component;
        for (uint32_t i = 0; i < threads.count; i++) {
            uint64_t slots = hy_thread_slots(tiers->product->threads, threads.at[i]);
            component |= slots & component ? slots : 0;
        }
    }
    return component;
}

static enum player judge_components(struct tiers *tiers, state_id state) {
    for (uint64_t left = hy_product_slots(tiers->product, state); left;) {
        uint64_t component = hy_tiers_component(tiers, state, left);
        if (!hy_tiers_wins(tiers, hy_product_restrict(tiers->product, state, component)))
            return ENVIRONMENT;
        left &= ~component;
    }
    return SYSTEM;
}

static enum player judge(void *context, state_id state) {
    const struct rung *rung = context;
    struct tiers *tiers = rung->tiers;
    uint64_t all = hy_first_slots(rung->slots);
    if (hy_tiers_component(tiers, state, all) != all)
        return judge_components(tiers, state);
    bool local_wins = rung->slots > tiers->arity;
    for (uint32_t i = 0; i < hy_product_threads(tiers->product, state).count; i++) {
        thread_id thread = hy_product_threads(tiers->product, state).at[i];
        uint64_t slots = hy_thread_slots(tiers->product->threads, thread);
        if (slots == all)
            continue;
        state_id link = hy_product_restrict(tiers->product, state, slots);
        if (!hy_tiers_wins(tiers, link))
            return ENVIRONMENT;
        local_wins = local_wins && hy_local_wins(tiers->local, link, 0);
    }
    return local_wins ? SYSTEM : NOBODY;
}

static state_id represent(void *context, state_id state) {
    struct rung *rung = context;
    state_id sorted = hy_map_get(&rung->representatives, state);
    if (sorted != NONE)
        return sorted;
    sorted = hy_sort_slots(rung->tiers->product, state, rung->slots);
    hy_map_put(rung->tiers->arena, &rung->representatives, sorted, sorted);
    return hy_map_put(rung->tiers->arena, &rung->representatives, state, sorted);
}

struct game *hy_tiers_game(struct tiers *tiers, uint32_t slots) {
    hy_limit_slots(tiers->product->automaton.store, slots);
    if (!tiers->rungs[slots]) {
        struct rung *rung = tiers->rungs[slots] = NEW(tiers->arena, struct rung, 1);
        *rung = (struct rung){tiers, .slots = slots};
        hy_game_init(&rung->game, &tiers->product->automaton, BOTH_PLAYERS);
        rung->game.judge = slots > 1 ? judge : NULL;
        rung->game.represent = slots > 2 ? represent : NULL;
        rung->game.context = rung;
    }
    return &tiers->rungs[slots]->game;
}

bool hy_tiers_wins(struct tiers *tiers, state_id state) {
    if (state <= SATISFIED)
        return state == SATISFIED;
    uint32_t slots = 64 - (uint32_t)__builtin_clzll(hy_product_slots(tiers->product, state));
    return hy_game_wins(hy_tiers_game(tiers, slots), state);
}

state_id hy_tiers_place(struct tiers *tiers, state_id state, struct list places) {
    uint32_t key[1 + MAX_SLOTS] = {state};
    memcpy(key + 1, places.at, places.count * sizeof *key);
    uint32_t id = hy_pool_add(tiers->arena, &tiers->placings, (struct list){key, 1 + places.count});
    if (id == tiers->placed.count)
        PUSH(tiers->arena, tiers->placed, hy_product_project(tiers->product, state, places.at));
    return tiers->placed.at[id];
}

void hy_tiers_init(struct tiers *tiers, const struct block *block) {
    struct workshop *shop = block->shop;
    *tiers = (struct tiers){block, shop->arena, .product = &shop->product, .parts = block->parts};
    for (uint32_t p = 0; p < block->parts.count; p++) {
        uint32_t arity = shop->threads.parts->at[block->parts.at[p]].arity;
        tiers->arity = arity > tiers->arity ? arity : tiers->arity;
    }
}
