/* A short play in which the environment follows its winning strategy, and the system holds out. */
#ifndef HY_GAME_COUNTERPLAY_H
#define HY_GAME_COUNTERPLAY_H

#include "game/game.h"

enum { LONGEST_PLAY = 12 };

struct counterplay {
    uint32_t slots;
    word_vector events; /* letter by letter */
    uint32_t length;
    hyrail_ending ending;
    uint32_t loop;
};

/* Appends to a play, from a losing state of a game that has no judge. */
void hy_counterplay(struct game *game, state_id state, struct counterplay *play);
/* Appends a letter of zeros, and points at its events until the next is added. */
void hy_counterplay_add(const struct store *store, struct counterplay *play, uint64_t **letter);

#endif
