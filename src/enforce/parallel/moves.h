/* What a letter does to a link, looked up in a table where the block's signals lie in one word. */
#ifndef HY_ENFORCE_PARALLEL_MOVES_H
#define HY_ENFORCE_PARALLEL_MOVES_H

#include "enforce/parallel/tiers.h"

struct move {
    edge_id edge;
    state_id target;
    bool allowed; /* by tier 1 */
    bool sure;    /* by tier 2 */
    bool tied;    /* the target is still a link */
};

enum { TABLE_SLOTS = 3 };

struct known_move {
    uint64_t events[TABLE_SLOTS];
    state_id state; /* VIOLATED in an empty entry */
    struct move move;
};

struct moves {
    struct tiers *tiers;
    struct known_move *table; /* entries overwrite each other */
    uint32_t table_bits, misses;
    uint32_t word; /* of an event, and in it the block's signals */
    uint64_t mask;
    struct map arrivals; /* by arity and state */
    struct map sure;
};

void hy_moves_init(struct moves *moves, struct tiers *tiers);
struct move hy_work_out_move(struct moves *moves, state_id link, uint32_t arity,
                             const uint64_t *const *letter);
/* The same, noted in an entry of the table whose events are set. */
struct move hy_note_move(struct moves *moves, struct known_move *entry, state_id link,
                         uint32_t arity, const uint64_t *const *letter);

static inline struct move hy_move(struct moves *moves, state_id link, uint32_t arity,
                                  const uint64_t *const *letter) {
    if (!moves->table || arity > TABLE_SLOTS)
        return hy_work_out_move(moves, link, arity, letter);
    uint64_t a = letter[0][moves->word] & moves->mask;
    uint64_t b = arity > 1 ? letter[1][moves->word] & moves->mask : 0;
    uint64_t c = arity > 2 ? letter[2][moves->word] & moves->mask : 0;
    uint64_t hash = (a + link * 0x632be59bd9b4e019U) * 0x9e3779b97f4a7c15U +
                    b * 0xc2b2ae3d27d4eb4fU + c * 0x165667b19e3779f9U;
    struct known_move *entry = &moves->table[hash >> (64 - moves->table_bits)];
    if (entry->state == link && entry->events[0] == a && entry->events[1] == b &&
        entry->events[2] == c)
        return entry->move;
    *entry = (struct known_move){.events = {a, b, c}};
    return hy_note_move(moves, entry, link, arity, letter);
}

/* The letters after which the local strategy wins, whatever the free slots go on to do. */
diagram hy_sure_letters(struct moves *moves, state_id link, uint64_t free_slots);

#endif
