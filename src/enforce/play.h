/* One play of a game, a letter at a time. It starts in the winning region and stays there. */
#ifndef HY_ENFORCE_PLAY_H
#define HY_ENFORCE_PLAY_H

#include "enforce/block.h"
#include "game/strategy.h"

struct play {
    struct workshop *shop;
    struct game *game;
    struct position position;
    struct tracker tracker; /* with patience */
    bool urged;             /* the next letter is the strategy's */
};

struct play hy_play_from(struct workshop *shop, struct game *game, state_id state);
bool hy_play_allows(const struct play *play, const uint64_t *const *letter);
/* Takes a letter that is allowed. */
enum passage hy_play_advance(struct play *play, const uint64_t *const *letter);
/* Takes the letter if it is allowed. */
enum passage hy_play_pass(struct play *play, const uint64_t *const *letter);
/* Changes as few outputs as makes the letter allowed, and takes it. */
void hy_play_repair(struct play *play, uint64_t *const *letter);
/* Changes as few outputs as makes the letter one of the strategy's. It is not taken yet. */
void hy_play_urge(struct play *play, uint64_t *const *letter);
/* Both: urges, and takes the letter. */
void hy_play_drive(struct play *play, uint64_t *const *letter);
bool hy_play_is_overdue(const struct play *play);

#endif
