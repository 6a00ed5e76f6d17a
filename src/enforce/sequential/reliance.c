#include "enforce/sequential/reliance.h"

/* Whether a body can come to a state that some continuation satisfies, but no strategy. */
static bool relies_on_inputs(struct sessions *sessions, state_id start) {
    struct arena *arena = sessions->shop->arena;
    struct automaton *bodies = &sessions->bodies.automaton;
    struct game game;
    id_vector reached = {0};
    struct map seen = {0};
    bool relies = false;
    hy_game_init(&game, bodies, BOTH_PLAYERS);
    PUSH(arena, reached, start);
    for (uint32_t i = 0; i < reached.count && !relies; i++) {
        state_id state = reached.at[i];
        if (!hy_game_wins(&sessions->satisfiable, state))
            continue;
        relies = !hy_game_wins(&game, state);
        hy_add_targets(bodies, state, &seen, &reached);
    }
    hy_game_release(&game);
    RELEASE(arena, reached);
    hy_map_release(arena, &seen);
    return relies;
}

/* A policy with one quantifier has no binder, as finished sessions are nothing to it. */
static void examine(struct sessions *sessions, struct list block, bool *reliant) {
    const struct part *parts = sessions->shop->threads.parts->at;
    binder_vector binders = hy_binders_of(sessions, block);
    for (uint32_t b = 0, i = 0; b < binders.count; b++) {
        bool relies = relies_on_inputs(sessions, binders.at[b].start);
        for (; i < block.count && parts[block.at[i]].policy <= binders.at[b].policy; i++)
            reliant[block.at[i]] = relies && parts[block.at[i]].policy == binders.at[b].policy;
    }
    RELEASE(sessions->shop->arena, binders);
}

void hy_join_reliant_blocks(struct sessions *sessions) {
    struct workshop *shop = sessions->shop;
    const struct parts *parts = shop->threads.parts;
    bool *reliant = NEW(shop->arena, bool, parts->count);
    struct pool widest = {0}; /* the blocks if all relied on their inputs */
    for (uint32_t p = 0; p < parts->count; p++)
        reliant[p] = true;
    hy_parts_blocks(parts, shop->arena, reliant, &widest);
    memset(reliant, 0, parts->count * sizeof *reliant);
    for (uint32_t b = 0; b < hy_pool_count(&shop->blocks); b++)
        if (hy_pool_find(&widest, hy_pool_get(&shop->blocks, b)) == NONE)
            examine(sessions, hy_pool_get(&shop->blocks, b), reliant);
    hy_workshop_divide(shop, reliant);
    hy_pool_release(shop->arena, &widest);
    hy_free(shop->arena, reliant);
}
