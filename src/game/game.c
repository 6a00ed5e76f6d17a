#include "game/game.h"

#include "game/solve.h"
#include "logic/transform.h"

/* What is known of a state, as bits. */
enum { JUDGED = 1, WON = 2, LOST = 4 };

static struct arena *arena_of(const struct game *game) {
    return game->automaton->store->arena;
}

void hy_game_init(struct game *game, struct automaton *automaton, enum players players) {
    struct store *store = automaton->store;
    *game = (struct game){automaton, players, .graph.store = store, .menus.store = store,
                          .planner.graph = &game->graph};
    for (state_id sink = VIOLATED; sink <= SATISFIED; sink++) {
        bool won = sink == SATISFIED;
        PUSH(store->arena, game->graph.successors, sink);
        PUSH(store->arena, game->graph.vertices,
             (struct vertex){.condition = hy_leaf(won),
                             .end = sink + 1,
                             .choice = sink,
                             .winner = won ? SYSTEM : ENVIRONMENT});
        PUSH(store->arena, game->origins, (struct origin){sink, AT_STATE});
        hy_map_put(store->arena, &game->knowledge, sink, JUDGED | (won ? WON : LOST));
    }
}

void hy_game_release(struct game *game) {
    struct arena *arena = arena_of(game);
    hy_planner_release(&game->planner);
    hy_graph_release(&game->graph);
    RELEASE(arena, game->origins);
    hy_map_release(arena, &game->vertex_of);
    hy_menus_release(&game->menus);
    hy_map_release(arena, &game->knowledge);
    hy_map_release(arena, &game->allowed);
    hy_map_release(arena, &game->winning_letters);
    hy_map_release(arena, &game->tactic_of);
    RELEASE(arena, game->tactics);
    hy_map_release(arena, &game->memories);
}

static uint32_t knowledge_of(struct game *game, state_id state) {
    uint32_t knowledge = hy_map_get(&game->knowledge, state);
    if (knowledge != NONE)
        return knowledge;
    enum player winner = game->judge ? game->judge(game->context, state) : NOBODY;
    return hy_map_put(arena_of(game), &game->knowledge, state,
                      winner == NOBODY ? 0 : JUDGED | (winner == SYSTEM ? WON : LOST));
}

static state_id representative(const struct game *game, state_id state) {
    return game->represent ? game->represent(game->context, state) : state;
}

bool hy_game_judged(struct game *game, state_id state) {
    return knowledge_of(game, representative(game, state)) & JUDGED;
}

/* The vertex of an origin. One that is missing is added if `add`, and is otherwise NONE. */
static vertex_id vertex_at(struct game *game, struct origin origin, bool add) {
    uint64_t key = hy_pair(origin.stage, origin.id);
    vertex_id vertex = hy_map_get(&game->vertex_of, key);
    if (vertex != NONE || !add)
        return vertex;
    PUSH(arena_of(game), game->origins, origin);
    return hy_map_put(arena_of(game), &game->vertex_of, key, game->origins.count - 1);
}

static vertex_id edge_vertex(struct game *game, edge_id id, bool add) {
    struct edge edge = hy_edge(game->automaton, id);
    edge.target = representative(game, edge.target);
    uint32_t knowledge = knowledge_of(game, edge.target);
    if (knowledge & JUDGED)
        return knowledge & LOST ? VIOLATED : SATISFIED;
    return vertex_at(
        game, edge.marks ? (struct origin){id, AT_EDGE} : (struct origin){edge.target, AT_STATE},
        add);
}

vertex_id hy_game_edge_vertex(struct game *game, edge_id edge) {
    return edge_vertex(game, edge, false);
}

static enum player first_mover(const struct game *game) {
    if (game->players == BOTH_PLAYERS)
        return game->automaton->store->alphabet->moore ? SYSTEM : ENVIRONMENT;
    return game->players == SYSTEM_ALONE ? SYSTEM : ENVIRONMENT;
}

/* Adds the move to a point in the first mover's diagram, or past it where nothing is to choose. */
static void add_choice(struct game *game, diagram f) {
    edge_id only = hy_is_leaf(f) ? hy_leaf_value(f) : NONE;
    if (only != NONE && game->players == BOTH_PLAYERS) {
        struct list menu = hy_pool_get(&game->menus.edges, only);
        only = menu.count == 1 ? menu.at[0] : NONE;
    }
    vertex_id successor = only != NONE ? edge_vertex(game, only, true)
                                       : vertex_at(game, (struct origin){f, AT_CHOICE}, true);
    PUSH(arena_of(game), game->graph.successors, successor);
}

static struct vertex explore(struct game *game, struct origin origin) {
    struct vertex vertex = {
        .condition = NONE, .owner = (uint8_t)first_mover(game), .winner = NOBODY};
    if (origin.stage == AT_STATE) {
        struct automaton_state state = hy_automaton_expand(game->automaton, origin.id);
        add_choice(game, game->players == BOTH_PLAYERS ? hy_menus_of(&game->menus, state.next)
                                                       : state.next);
        vertex.condition = state.acceptance.condition;
    } else if (origin.stage == AT_EDGE) {
        struct edge edge = hy_edge(game->automaton, origin.id);
        vertex_id target =
            vertex_at(game, (struct origin){representative(game, edge.target), AT_STATE}, true);
        PUSH(arena_of(game), game->graph.successors, target);
        vertex.marks = edge.marks;
    } else if (!hy_is_leaf(origin.id)) {
        struct node node = game->automaton->store->nodes.at[origin.id];
        add_choice(game, node.low);
        add_choice(game, node.high);
    } else {
        vertex.owner = (uint8_t)hy_opponent(vertex.owner);
        struct list menu = hy_pool_get(&game->menus.edges, hy_leaf_value(origin.id));
        for (uint32_t i = 0; i < menu.count; i++) {
            vertex_id successor = edge_vertex(game, menu.at[i], true);
            PUSH(arena_of(game), game->graph.successors, successor);
        }
    }
    vertex.end = game->graph.successors.count;
    return vertex;
}

vertex_id hy_game_state_vertex(struct game *game, state_id state) {
    knowledge_of(game, state);
    vertex_id first = game->origins.count;
    vertex_id root = vertex_at(game, (struct origin){state, AT_STATE}, true);
    if (root < first)
        return root;
    for (vertex_id v = first; v < game->origins.count; v++) {
        struct vertex vertex = explore(game, game->origins.at[v]);
        PUSH(arena_of(game), game->graph.vertices, vertex);
    }
    hy_solve(&game->graph, first);
    for (vertex_id v = first; v < game->origins.count; v++)
        if (game->origins.at[v].stage == AT_STATE)
            hy_map_entry(&game->knowledge, game->origins.at[v].id)->value |=
                game->graph.vertices.at[v].winner == SYSTEM ? WON : LOST;
    return root;
}

bool hy_game_wins(struct game *game, state_id state) {
    state = representative(game, state);
    uint32_t knowledge = knowledge_of(game, state);
    if (knowledge & (WON | LOST))
        return knowledge & WON;
    vertex_id vertex = hy_game_state_vertex(game, state);
    return game->graph.vertices.at[vertex].winner == SYSTEM;
}

static uint32_t edge_wins(void *context, edge_id edge) {
    struct game *game = context;
    return hy_game_wins(game, hy_edge(game->automaton, edge).target);
}

diagram hy_game_allowed(struct game *game, state_id state) {
    diagram letters = hy_map_get(&game->allowed, state);
    if (letters != NONE)
        return letters;
    struct store *store = game->automaton->store;
    struct transform winning = {store, store, edge_wins, game, .memo = &game->winning_letters};
    letters = hy_transform(&winning, hy_automaton_next(game->automaton, state));
    return hy_map_put(store->arena, &game->allowed, state, hy_playable_letters(store, letters));
}
