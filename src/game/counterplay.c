#include "game/counterplay.h"

#include "logic/satisfy.h"
#include "logic/transform.h"

void hy_counterplay_add(const struct store *store, struct counterplay *play, uint64_t **letter) {
    uint32_t words = store->alphabet->words;
    uint32_t start = play->events.count;
    EXTEND(store->arena, play->events, start + (size_t)play->slots * words, 0);
    for (uint32_t s = 0; s < play->slots; s++)
        letter[s] = play->events.at + start + (size_t)s * words;
    play->length++;
}

struct walk {
    struct game *game;
    vertex_id vertex;
    memory_id memory;
    uint64_t *letter[MAX_SLOTS];
};

/* Walks from a state through the first mover's diagram: the environment sets its bits on the way,
 * and the system's are read. Ends on a menu, or past it. */
static void first_move(struct walk *walk) {
    struct game *game = walk->game;
    const struct store *store = game->automaton->store;
    hy_plan_move(&game->planner, walk->vertex, &walk->memory);
    walk->vertex = hy_successors(&game->graph, walk->vertex).at[0];
    for (struct origin at;
         (at = game->origins.at[walk->vertex]).stage == AT_CHOICE && !hy_is_leaf(at.id);) {
        vertex_id choice = hy_plan_move(&game->planner, walk->vertex, &walk->memory);
        const vertex_id *branches = hy_successors(&game->graph, walk->vertex).at;
        uint32_t variable = store->nodes.at[at.id].variable;
        if (!store->alphabet->moore)
            hy_letter_set(store, walk->letter, variable, choice != branches[0]);
        walk->vertex =
            branches[hy_letter_has(store, (const uint64_t *const *)walk->letter, variable)];
    }
}

static uint32_t leads_to_vertex(void *context, edge_id edge) {
    const struct walk *walk = context;
    return hy_game_edge_vertex(walk->game, edge) == walk->vertex;
}

static state_id play_step(struct walk *walk, state_id state) {
    struct game *game = walk->game;
    struct store *store = game->automaton->store;
    bool moore = store->alphabet->moore;
    diagram next = hy_automaton_next(game->automaton, state);
    walk->vertex = hy_game_state_vertex(game, state);
    if (moore)
        hy_satisfy(store, hy_playable_letters(store, next), walk->letter, false);
    first_move(walk);
    if (game->origins.at[walk->vertex].stage == AT_CHOICE) {
        vertex_id choice = hy_plan_move(&game->planner, walk->vertex, &walk->memory);
        walk->vertex = moore ? choice : walk->vertex;
    }
    hy_satisfy(store, moore ? hy_relabel(store, next, leads_to_vertex, walk) : next, walk->letter,
               moore);
    edge_id edge = hy_evaluate(store, next, (const uint64_t *const *)walk->letter);
    if (hy_edge(game->automaton, edge).marks)
        hy_plan_move(&game->planner, hy_game_edge_vertex(game, edge), &walk->memory);
    return hy_edge(game->automaton, edge).target;
}

void hy_counterplay(struct game *game, state_id state, struct counterplay *play) {
    struct walk walk = {game, .memory = NONE};
    uint64_t positions[LONGEST_PLAY];
    uint32_t first = play->length;
    for (play->ending = HYRAIL_ENDS_VIOLATED; state != VIOLATED; state = play_step(&walk, state)) {
        for (play->loop = first; play->loop < play->length; play->loop++)
            if (positions[play->loop] == hy_pair(state, walk.memory)) {
                play->ending = HYRAIL_ENDS_LOOPING;
                return;
            }
        if (play->length == LONGEST_PLAY) {
            play->ending = HYRAIL_ENDS_CUT;
            break;
        }
        positions[play->length] = hy_pair(state, walk.memory);
        hy_counterplay_add(game->automaton->store, play, walk.letter);
    }
    play->loop = 0;
}
