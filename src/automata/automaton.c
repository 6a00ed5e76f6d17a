#include "automata/automaton.h"

#include "logic/transform.h"

void hy_automaton_init(struct automaton *automaton, struct store *store,
                       struct automaton_state (*expand)(void *, state_id), void *context) {
    *automaton = (struct automaton){.store = store, .expand = expand, .context = context};
    hy_automaton_state(automaton, (struct list){(uint32_t[]){NONE}, 1});
    hy_automaton_state(automaton, (struct list){0});
    for (state_id sink = VIOLATED; sink <= SATISFIED; sink++) {
        diagram loop = hy_leaf(hy_automaton_edge(automaton, sink, 0));
        automaton->states.at[sink] = (struct automaton_state){loop, {hy_leaf(sink), 0}};
    }
}

void hy_automaton_release(struct automaton *automaton) {
    struct arena *arena = automaton->store->arena;
    hy_pool_release(arena, &automaton->keys);
    RELEASE(arena, automaton->states);
    hy_pool_release(arena, &automaton->edges);
}

state_id hy_automaton_state(struct automaton *automaton, struct list key) {
    state_id state = hy_pool_add(automaton->store->arena, &automaton->keys, key);
    EXTEND(automaton->store->arena, automaton->states, state + 1, 0xff);
    return state;
}

edge_id hy_automaton_edge(struct automaton *automaton, state_id target, uint64_t marks) {
    marks = target <= SATISFIED ? 0 : marks;
    uint32_t fields[] = {target, (uint32_t)(marks >> 32), (uint32_t)marks};
    return hy_pool_add(automaton->store->arena, &automaton->edges, (struct list){fields, 3});
}

struct automaton_state hy_automaton_expand(struct automaton *automaton, state_id state) {
    if (automaton->states.at[state].next == NONE) {
        hy_check_stack(automaton->store->arena);
        struct automaton_state expanded = automaton->expand(automaton->context, state);
        automaton->states.at[state] = expanded;
    }
    return automaton->states.at[state];
}

state_id hy_only_target(const struct automaton *automaton, struct arena *arena, diagram edges) {
    id_vector leaves = {0};
    hy_leaves(automaton->store, arena, edges, &leaves);
    state_id only = VIOLATED;
    for (uint32_t i = 0; i < leaves.count && only != NONE; i++) {
        state_id target = hy_edge(automaton, leaves.at[i]).target;
        if (target != VIOLATED)
            only = only == VIOLATED || only == target ? target : NONE;
    }
    RELEASE(arena, leaves);
    return only;
}

void hy_add_targets(struct automaton *automaton, state_id state, struct map *seen,
                    id_vector *targets) {
    struct arena *arena = automaton->store->arena;
    id_vector edges = {0};
    hy_leaves(automaton->store, arena, hy_automaton_next(automaton, state), &edges);
    for (uint32_t e = 0; e < edges.count; e++) {
        state_id target = hy_edge(automaton, edges.at[e]).target;
        if (hy_map_get(seen, target) == NONE)
            PUSH(arena, *targets, hy_map_put(arena, seen, target, target));
    }
    RELEASE(arena, edges);
}

void hy_limit_marks(struct arena *arena, uint32_t mark_count) {
    if (mark_count > MAX_MARKS)
        hy_fail(arena, HYRAIL_LIMIT,
                "the limit of %d liveness conditions in one game was reached while %s", MAX_MARKS,
                arena->activity);
}
