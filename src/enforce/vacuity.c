#include "enforce/vacuity.h"

#include "game/condition.h"
#include "game/game.h"
#include "logic/transform.h"

/* Every state of a part is reachable. So a way into VIOLATED, or a loop that is rejected, shows
 * that it can fail, and nearly always spares the game. */
static bool plainly_fallible(const struct automaton *automaton) {
    struct store *store = automaton->store;
    id_vector edges = {0};
    bool fallible = false;
    for (state_id s = SATISFIED + 1; s < automaton->states.count && !fallible; s++) {
        struct automaton_state state = automaton->states.at[s];
        edges.count = 0;
        hy_leaves(store, store->arena, state.next, &edges);
        for (uint32_t i = 0; i < edges.count; i++) {
            struct edge edge = hy_edge(automaton, edges.at[i]);
            fallible |=
                edge.target == VIOLATED ||
                (edge.target == s && !hy_accepts(store, state.acceptance.condition, edge.marks));
        }
    }
    RELEASE(store->arena, edges);
    return fallible;
}

static bool always_holds(struct part *part) {
    if (plainly_fallible(&part->automaton))
        return false;
    struct game game;
    hy_game_init(&game, &part->automaton, ENVIRONMENT_ALONE);
    bool valid = hy_game_wins(&game, part->start);
    hy_game_release(&game);
    return valid;
}

void hy_warn_of_vacuity(struct spec *spec, struct parts *parts) {
    bool *fallible = NEW(spec->arena, bool, spec->policies.count);
    for (struct part *part = parts->at; part < parts->at + parts->count; part++)
        fallible[part->policy] = fallible[part->policy] || !always_holds(part);
    for (uint32_t p = 0; p < spec->policies.count; p++)
        if (!fallible[p])
            hy_source_warn(&spec->source, spec->policies.at[p].span,
                           "this policy always holds, so it enforces nothing; check its trace "
                           "variables and its parentheses");
    hy_free(spec->arena, fallible);
}
