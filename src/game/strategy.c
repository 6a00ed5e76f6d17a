#include "game/strategy.h"

#include "logic/transform.h"

/* A tactic is one step of the strategy from a position: the vertices that it can end in, each with
 * the memory there. Any edge to one of them will do, whatever the inputs were, since the
 * environment could have brought the same play about. Memories are kept plus one, so that NONE is
 * told apart. */
struct tactic {
    struct game *game;
    uint32_t number;
};

static void explore(const struct tactic *tactic, vertex_id v, memory_id memory, bool first) {
    struct game *game = tactic->game;
    enum stage stage = game->origins.at[v].stage;
    uint64_t key = hy_pair(tactic->number, v);
    if (!first && hy_map_get(&game->memories, key) != NONE)
        return;
    vertex_id choice =
        stage == AT_STATE && !first ? NONE : hy_plan_move(&game->planner, v, &memory);
    if (!first)
        hy_map_put(game->automaton->store->arena, &game->memories, key, memory + 1);
    if (!first && stage != AT_CHOICE)
        return;
    bool chooses = game->graph.vertices.at[v].owner == SYSTEM;
    struct list moves = chooses ? (struct list){&choice, 1} : hy_successors(&game->graph, v);
    for (uint32_t i = 0; i < moves.count; i++)
        explore(tactic, moves.at[i], memory, false);
}

static uint32_t edge_is_played(void *context, edge_id edge) {
    const struct tactic *tactic = context;
    vertex_id vertex = hy_game_edge_vertex(tactic->game, edge);
    return vertex == SATISFIED ||
           hy_map_get(&tactic->game->memories, hy_pair(tactic->number, vertex)) != NONE;
}

static uint32_t tactic_of(struct game *game, struct position position) {
    struct store *store = game->automaton->store;
    uint64_t key = hy_pair(position.state, position.memory);
    struct tactic tactic = {game, hy_map_get(&game->tactic_of, key)};
    if (tactic.number != NONE)
        return tactic.number;
    tactic.number = game->tactics.count;
    explore(&tactic, hy_game_state_vertex(game, position.state), position.memory, true);
    diagram next = hy_automaton_next(game->automaton, position.state);
    PUSH(store->arena, game->tactics,
         hy_playable_letters(store, hy_relabel(store, next, edge_is_played, &tactic)));
    return hy_map_put(store->arena, &game->tactic_of, key, tactic.number);
}

/* A play that stays in such a component is accepted, and one that leaves it never returns. So every
 * allowed letter will do. */
static bool is_relaxed(struct game *game, state_id state) {
    return hy_automaton_expand(game->automaton, state).acceptance.condition == ALWAYS;
}

diagram hy_strategy_letters(struct game *game, struct position position) {
    if (is_relaxed(game, position.state))
        return hy_game_allowed(game, position.state);
    uint32_t tactic = tactic_of(game, position);
    return game->tactics.at[tactic];
}

struct position hy_strategy_follow(struct game *game, struct position position, edge_id edge) {
    struct position next = hy_position(hy_edge(game->automaton, edge).target);
    if (is_relaxed(game, position.state))
        return next;
    uint32_t tactic = tactic_of(game, position);
    uint32_t kept = hy_map_get(&game->memories, hy_pair(tactic, hy_game_edge_vertex(game, edge)));
    next.memory = kept == NONE ? NONE : kept - 1;
    return next;
}
