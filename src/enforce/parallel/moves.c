#include "enforce/parallel/moves.h"

#include "enforce/parallel/local.h"
#include "logic/transform.h"

enum { FIRST_TABLE_BITS = 4, MOST_TABLE_BITS = 16 };

/* What is known of a move's target, as bits. */
enum { ALLOWED = 1, SURE = 2, TIED = 4 };

void hy_moves_init(struct moves *moves, struct tiers *tiers) {
    const struct block *block = tiers->block;
    *moves = (struct moves){tiers, .table_bits = FIRST_TABLE_BITS, .word = block->words.at[0],
                            .mask = block->signals[block->words.at[0]]};
    if (block->words.count == 1)
        moves->table = NEW(tiers->arena, struct known_move, 1 << FIRST_TABLE_BITS);
}

static uint32_t judge_arrival(struct tiers *tiers, state_id target, uint32_t arity) {
    uint32_t tied = hy_product_ties(tiers->product, target, hy_first_slots(arity)) ? TIED : 0;
    if (!hy_tiers_wins(tiers, target))
        return tied;
    return tied | ALLOWED | (tiers->certified || hy_local_wins(tiers->local, target, 0) ? SURE : 0);
}

static struct move arrive(struct moves *moves, edge_id edge, uint32_t arity) {
    struct tiers *tiers = moves->tiers;
    state_id target = hy_edge(&tiers->product->automaton, edge).target;
    uint32_t known = hy_map_get(&moves->arrivals, hy_pair(arity, target));
    if (known == NONE)
        known = hy_map_put(tiers->arena, &moves->arrivals, hy_pair(arity, target),
                           judge_arrival(tiers, target, arity));
    return (struct move){edge, target, known & ALLOWED, known & SURE, known & TIED};
}

struct move hy_work_out_move(struct moves *moves, state_id link, uint32_t arity,
                             const uint64_t *const *letter) {
    struct tiers *tiers = moves->tiers;
    struct automaton *automaton = &tiers->product->automaton;
    struct store *store = automaton->store;
    struct move move =
        arrive(moves, hy_evaluate(store, hy_automaton_next(automaton, link), letter), arity);
    if (store->alphabet->moore && move.allowed) {
        move.allowed =
            hy_evaluate(store, hy_game_allowed(hy_tiers_game(tiers, arity), link), letter);
        move.sure = move.allowed && (tiers->certified ||
                                     hy_evaluate(store, hy_sure_letters(moves, link, 0), letter));
    }
    return move;
}

struct move hy_note_move(struct moves *moves, struct known_move *entry, state_id link,
                         uint32_t arity, const uint64_t *const *letter) {
    struct move move = entry->move = hy_work_out_move(moves, link, arity, letter);
    entry->state = link;
    if (moves->table_bits < MOST_TABLE_BITS && ++moves->misses > 2U << moves->table_bits) {
        hy_free(moves->tiers->arena, moves->table);
        moves->table_bits += 2;
        moves->table = NEW(moves->tiers->arena, struct known_move, (size_t)1 << moves->table_bits);
    }
    return move;
}

struct question {
    struct tiers *tiers;
    uint64_t free_slots;
};

static uint32_t edge_is_sure(void *context, edge_id edge) {
    const struct question *question = context;
    state_id target = hy_edge(&question->tiers->product->automaton, edge).target;
    return hy_local_wins(question->tiers->local, target, question->free_slots);
}

diagram hy_sure_letters(struct moves *moves, state_id link, uint64_t free_slots) {
    struct automaton *automaton = &moves->tiers->product->automaton;
    uint64_t key = hy_pair(link, (uint32_t)free_slots);
    diagram letters = hy_map_get(&moves->sure, key);
    if (letters != NONE)
        return letters;
    letters = hy_relabel(automaton->store, hy_automaton_next(automaton, link), edge_is_sure,
                         &(struct question){moves->tiers, free_slots});
    return hy_map_put(moves->tiers->arena, &moves->sure, key,
                      hy_playable_letters(automaton->store, letters));
}
