/* The game on an automaton: the system sets the outputs, the environment the inputs, and the system
 * wins if the word is accepted.
 *
 * A question about a state explores and solves all that is new from there, and the answers are
 * kept. Who wins depends on the state alone. Strategies also need memory. */
#ifndef HY_GAME_GAME_H
#define HY_GAME_GAME_H

#include "game/menu.h"
#include "game/plan.h"

/* With one player setting all bits, winning means satisfiable, or valid. */
enum players { BOTH_PLAYERS, SYSTEM_ALONE, ENVIRONMENT_ALONE };

/* What a vertex stands for: a state, a point in its diagram of menus, or an edge with marks. Each
 * step passes through these in turn. */
enum stage { AT_STATE, AT_CHOICE, AT_EDGE };
struct origin {
    uint32_t id;
    enum stage stage;
};

struct game {
    struct automaton *automaton;
    enum players players;
    /* May name a state's winner beforehand, and so end the game there. It must not use this game.
     */
    enum player (*judge)(void *context, state_id state);
    /* May name a state with the same winner, to stand in for one whose condition is ALWAYS. */
    state_id (*represent)(void *context, state_id state);
    void *context;

    struct graph graph; /* vertices VIOLATED and SATISFIED are lost and won for good */
    VECTOR(struct origin) origins;
    struct map vertex_of;
    struct menus menus;
    /* By state. Many games can share one automaton, and each meets few of its states. */
    struct map knowledge, allowed;
    struct map winning_letters;

    struct planner planner;
    struct map tactic_of; /* by position */
    id_vector tactics;    /* the letters of each */
    struct map memories;  /* by tactic and vertex */
};

void hy_game_init(struct game *game, struct automaton *automaton, enum players players);
void hy_game_release(struct game *game);

bool hy_game_wins(struct game *game, state_id state);
/* Whether the judge ended the game in this state. */
bool hy_game_judged(struct game *game, state_id state);
/* The letters that are allowed. Under Moore timing they depend on the outputs alone. */
diagram hy_game_allowed(struct game *game, state_id state);

/* A state's vertex, solved, and the vertex that an edge leads to, or NONE if no play takes it. */
vertex_id hy_game_state_vertex(struct game *game, state_id state);
vertex_id hy_game_edge_vertex(struct game *game, edge_id edge);

#endif
