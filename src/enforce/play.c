#include "enforce/play.h"

struct play hy_play_from(struct workshop *shop, struct game *game, state_id state) {
    struct play play = {shop, game, .position = hy_position(state)};
    if (shop->patience.limit)
        play.tracker = hy_tracker_start(&shop->patience, state);
    return play;
}

bool hy_play_allows(const struct play *play, const uint64_t *const *letter) {
    return hy_evaluate(&play->shop->store, hy_game_allowed(play->game, play->position.state),
                       letter);
}

enum passage hy_play_advance(struct play *play, const uint64_t *const *letter) {
    struct automaton *automaton = play->game->automaton;
    struct position before = play->position;
    edge_id edge =
        hy_evaluate(automaton->store, hy_automaton_next(automaton, before.state), letter);
    play->position = play->urged ? hy_strategy_follow(play->game, before, edge)
                                 : hy_position(hy_edge(automaton, edge).target);
    play->urged = false;
    bool counted =
        play->shop->patience.limit && hy_tracker_step(&play->shop->patience, &play->tracker, edge);
    bool stays = play->position.state == before.state && play->position.memory == before.memory;
    return stays && !counted ? UNMOVED : MOVED;
}

enum passage hy_play_pass(struct play *play, const uint64_t *const *letter) {
    return hy_play_allows(play, letter) ? hy_play_advance(play, letter) : BARRED;
}

void hy_play_repair(struct play *play, uint64_t *const *letter) {
    struct workshop *shop = play->shop;
    hy_cheapest_repair(&shop->cheapest, &shop->store,
                       hy_game_allowed(play->game, play->position.state), letter);
    hy_play_advance(play, (const uint64_t *const *)letter);
}

void hy_play_urge(struct play *play, uint64_t *const *letter) {
    struct workshop *shop = play->shop;
    hy_cheapest_repair(&shop->cheapest, &shop->store,
                       hy_strategy_letters(play->game, play->position), letter);
    play->urged = true;
}

void hy_play_drive(struct play *play, uint64_t *const *letter) {
    hy_play_urge(play, letter);
    hy_play_advance(play, (const uint64_t *const *)letter);
}

bool hy_play_is_overdue(const struct play *play) {
    return hy_is_overdue(&play->shop->patience, &play->tracker);
}
