#include "automata/recorder.h"

/* Of all the traces that a thread reads. A game can grow by two to this power. */
enum { MOST_BITS = 8 };

/* The bits that a block reads, in their order, if it is to have a recorder. */
static bool find_bits(const struct parts *parts, struct list block, id_vector *bits) {
    uint32_t arity = 0;
    for (uint32_t p = 0; p < block.count; p++)
        arity = parts->at[block.at[p]].arity > arity ? parts->at[block.at[p]].arity : arity;
    hy_parts_bits(parts, block, parts->store.arena, bits);
    return arity > 1 && arity * bits->count <= MOST_BITS;
}

static diagram record(struct automaton *automaton, struct list bits, uint32_t event) {
    if (!bits.count)
        return hy_leaf(hy_automaton_edge(
            automaton, hy_automaton_state(automaton, (struct list){&event, 1}), 0));
    diagram low = record(automaton, TAIL(bits, 1), 2 * event);
    return hy_node(automaton->store, hy_variable(bits.at[0], 0), low,
                   record(automaton, TAIL(bits, 1), 2 * event + 1));
}

static void build(struct part *recorder, struct store *store, struct list bits) {
    struct automaton *automaton = &recorder->automaton;
    hy_automaton_init(automaton, store, NULL, NULL);
    recorder->start =
        hy_automaton_state(automaton, (struct list){(uint32_t[]){1U << MOST_BITS}, 1});
    diagram next = record(automaton, bits, 0);
    for (state_id state = recorder->start; state < automaton->states.count; state++)
        automaton->states.at[state] = (struct automaton_state){next, {ALWAYS, 0}};
}

void hy_add_recorders(struct parts *parts) {
    struct arena *arena = parts->store.arena;
    struct pool blocks = {0};
    id_vector bits = {0};
    hy_parts_blocks(parts, arena, NULL, &blocks);
    parts->at = hy_resize(arena, parts->at, (size_t)parts->count + hy_pool_count(&blocks),
                          sizeof *parts->at);
    for (uint32_t b = 0, next = parts->count; b < hy_pool_count(&blocks); b++) {
        struct part *first = &parts->at[hy_pool_get(&blocks, b).at[0]];
        if (!find_bits(parts, hy_pool_get(&blocks, b), &bits))
            continue;
        parts->at[next] = (struct part){first->policy, NONE, .arity = 1, .recorder = NONE};
        build(&parts->at[next], &parts->store, LIST(bits));
        first->recorder = next++;
    }
    hy_pool_release(arena, &blocks);
    RELEASE(arena, bits);
}
