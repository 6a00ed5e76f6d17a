#include "enforce/sequential/lazy.h"

#include "logic/transform.h"

enum { KEY_TIME, KEY_STATE, KEY_ITEMS };
enum { HOPELESS = 0 }; /* the situation for all in which something is violated */
enum { RECENT_WINS = 16 };

static struct arena *arena_of(const struct lazy *lazy) {
    return lazy->store.arena;
}

static uint32_t item_of(struct lazy *lazy, uint32_t strand, uint32_t time, state_id state) {
    state = hy_strand_settle(&lazy->strands.at[strand], time, state);
    if (state <= SATISFIED)
        return state;
    return hy_pool_add(arena_of(lazy), &lazy->items, (struct list){(uint32_t[]){strand, state}, 2});
}

/* The leaves are a time plus one, a state, and an item or a sink for each strand, in their order.
 */
static situation_id situation_of(void *context, struct list leaves) {
    struct lazy *lazy = context;
    uint32_t time = leaves.at[KEY_TIME] - 1;
    state_id state = leaves.at[KEY_STATE];
    RESIZE(arena_of(lazy), lazy->key, KEY_ITEMS);
    for (uint32_t i = KEY_ITEMS; i < leaves.count; i++) {
        if (leaves.at[i] == VIOLATED)
            return HOPELESS;
        if (leaves.at[i] == SATISFIED)
            continue;
        struct list item = hy_pool_get(&lazy->items, leaves.at[i]);
        const struct strand *strand = &lazy->strands.at[item.at[0]];
        if (time < strand->horizon)
            PUSH(arena_of(lazy), lazy->key, leaves.at[i]);
        else
            state = hy_product_and(&lazy->sessions->shop->product, state,
                                   hy_strand_owed(strand, item.at[1]));
    }
    if (!hy_game_wins(&lazy->sessions->game, state))
        return HOPELESS;
    lazy->key.at[KEY_TIME] = time;
    lazy->key.at[KEY_STATE] = state;
    hy_sort_unique(&lazy->key, KEY_ITEMS);
    situation_id id = hy_pool_add(arena_of(lazy), &lazy->keys, LIST(lazy->key));
    if (id == lazy->situations.count)
        PUSH(arena_of(lazy), lazy->situations,
             (struct situation){NONE, lazy->key.count == KEY_ITEMS ? SYSTEM : NOBODY, NONE});
    return id;
}

void hy_lazy_init(struct lazy *lazy, struct sessions *sessions, state_id own) {
    *lazy = (struct lazy){sessions, own,
                          .combiner = {&lazy->store, &lazy->store, .never_stops = true,
                                       .leaf = situation_of, .context = lazy}};
    hy_store_init(&lazy->store, sessions->shop->arena, sessions->shop->store.alphabet);
}

static void forget(struct lazy *lazy) {
    struct arena *arena = arena_of(lazy);
    hy_store_release(&lazy->store);
    hy_pool_release(arena, &lazy->keys);
    hy_pool_release(arena, &lazy->items);
    RELEASE(arena, lazy->situations);
    RELEASE(arena, lazy->last_won);
    hy_combiner_release(&lazy->combiner);
    hy_map_release(arena, &lazy->unrolled);
    RELEASE(arena, lazy->key);
    RELEASE(arena, lazy->stack);
}

void hy_lazy_release(struct lazy *lazy) {
    forget(lazy);
    for (uint32_t s = 0; s < lazy->strands.count; s++)
        hy_map_release(arena_of(lazy), &lazy->strands.at[s].outcomes);
    RELEASE(arena_of(lazy), lazy->strands);
}

void hy_lazy_add(struct lazy *lazy, const struct strand *strand) {
    PUSH(arena_of(lazy), lazy->strands, *strand);
    lazy->strands.at[lazy->strands.count - 1].outcomes = (struct map){0};
}

situation_id hy_lazy_start(struct lazy *lazy) {
    struct arena *arena = arena_of(lazy);
    forget(lazy);
    hy_pool_add(arena, &lazy->keys, (struct list){(uint32_t[]){NONE, VIOLATED}, 2});
    PUSH(arena, lazy->situations, (struct situation){NEVER, ENVIRONMENT, NONE});
    for (state_id sink = VIOLATED; sink <= SATISFIED; sink++)
        hy_pool_add(arena, &lazy->items, (struct list){&sink, 1});
    id_vector leaves = {0};
    PUSH(arena, leaves, 1);
    PUSH(arena, leaves, lazy->own);
    for (uint32_t s = 0; s < lazy->strands.count; s++)
        PUSH(arena, leaves, item_of(lazy, s, 0, lazy->strands.at[s].binder->start));
    situation_id start = situation_of(lazy, LIST(leaves));
    RELEASE(arena, leaves);
    return start;
}

state_id hy_lazy_state(const struct lazy *lazy, situation_id situation) {
    struct list key = hy_pool_get(&lazy->keys, situation);
    return key.count == KEY_ITEMS ? key.at[KEY_STATE] : NONE;
}

struct arrival {
    struct lazy *lazy;
    uint32_t strand, time;
};

static uint32_t item_of_edge(void *context, edge_id edge) {
    const struct arrival *at = context;
    const struct automaton *automaton = at->lazy->strands.at[at->strand].binder->automaton;
    return item_of(at->lazy, at->strand, at->time, hy_edge(automaton, edge).target);
}

/* One strand's step, as a diagram from the current session's event to items. */
static diagram item_step(struct lazy *lazy, uint32_t time, uint32_t id) {
    struct list item = hy_pool_get(&lazy->items, id);
    struct arrival arrival = {lazy, item.at[0], time + 1};
    return hy_strand_step(&lazy->strands.at[item.at[0]], time, item.at[1], &lazy->store,
                          item_of_edge, &arrival);
}

static uint32_t target_of(void *automaton, edge_id edge) {
    return hy_edge(automaton, edge).target;
}

static diagram next_of(struct lazy *lazy, situation_id situation) {
    if (lazy->situations.at[situation].next != NONE)
        return lazy->situations.at[situation].next;
    struct automaton *automaton = lazy->sessions->game.automaton;
    struct transform unroll = {automaton->store, &lazy->store, target_of, automaton,
                               .memo = &lazy->unrolled};
    id_vector operands = {0};
    hy_append(arena_of(lazy), &operands, hy_pool_get(&lazy->keys, situation));
    uint32_t time = operands.at[KEY_TIME];
    operands.at[KEY_TIME] = hy_leaf(time + 2);
    operands.at[KEY_STATE] =
        hy_transform(&unroll, hy_automaton_next(automaton, operands.at[KEY_STATE]));
    for (uint32_t i = KEY_ITEMS; i < operands.count; i++)
        operands.at[i] = item_step(lazy, time, operands.at[i]);
    diagram next = hy_combine(&lazy->combiner, LIST(operands));
    RELEASE(arena_of(lazy), operands);
    hy_pool_clear(&lazy->combiner.seen);
    lazy->combiner.results.count = 0;
    return lazy->situations.at[situation].next = next;
}

static bool asks_no_more(const struct lazy *lazy, situation_id easy, situation_id hard) {
    struct list a = hy_pool_get(&lazy->keys, easy);
    struct list b = hy_pool_get(&lazy->keys, hard);
    return a.at[KEY_STATE] == b.at[KEY_STATE] && hy_subset(TAIL(a, KEY_ITEMS), TAIL(b, KEY_ITEMS));
}

static uint32_t *last_won(struct lazy *lazy, situation_id situation) {
    uint32_t time = hy_pool_get(&lazy->keys, situation).at[KEY_TIME];
    EXTEND(arena_of(lazy), lazy->last_won, time + 1, 0xff);
    return &lazy->last_won.at[time];
}

static uint32_t is_won(void *context, situation_id id) {
    struct lazy *lazy = context;
    struct situation *situation = &lazy->situations.at[id];
    situation_id won = situation->winner == NOBODY ? *last_won(lazy, id) : NONE;
    for (int tries = 0; won != NONE && tries < RECENT_WINS; tries++) {
        if (asks_no_more(lazy, id, won)) {
            situation->winner = SYSTEM;
            break;
        }
        won = lazy->situations.at[won].earlier;
    }
    return situation->winner == SYSTEM;
}

static uint32_t is_hopeful(void *context, situation_id id) {
    return ((struct lazy *)context)->situations.at[id].winner != ENVIRONMENT;
}

diagram hy_lazy_hopeful(struct lazy *lazy, situation_id situation) {
    return hy_playable_letters(
        &lazy->store, hy_relabel(&lazy->store, next_of(lazy, situation), is_hopeful, lazy));
}

/* The open situation to look at next: the environment is after many strands, the system after few.
 */
static situation_id most_telling(struct lazy *lazy, diagram f, struct map *done) {
    if (hy_is_leaf(f))
        return lazy->situations.at[hy_leaf_value(f)].winner == NOBODY ? hy_leaf_value(f) : HOPELESS;
    situation_id known = hy_map_get(done, f);
    if (known != NONE)
        return known;
    struct node node = lazy->store.nodes.at[f];
    situation_id low = most_telling(lazy, node.low, done);
    situation_id high = most_telling(lazy, node.high, done);
    bool high_is_larger =
        hy_pool_get(&lazy->keys, high).count > hy_pool_get(&lazy->keys, low).count;
    bool is_input = lazy->store.alphabet->bits[hy_bit_of(node.variable)].is_input;
    bool take_high = low == HOPELESS || (high != HOPELESS && high_is_larger == is_input);
    return hy_map_put(arena_of(lazy), done, f, take_high ? high : low);
}

/* Decides a situation from its successors, or returns one of them that has to be decided first. */
static situation_id examine(struct lazy *lazy, situation_id situation) {
    struct store *store = &lazy->store;
    if (is_won(lazy, situation))
        return NONE;
    diagram next = next_of(lazy, situation);
    diagram won = hy_relabel(store, next, is_won, lazy);
    if (hy_playable(store, won)) {
        uint32_t *last = last_won(lazy, situation);
        lazy->situations.at[situation] = (struct situation){next, SYSTEM, *last};
        *last = situation;
        return NONE;
    }
    diagram wanted = hy_lazy_hopeful(lazy, situation);
    if (!hy_playable(store, wanted)) {
        lazy->situations.at[situation].winner = ENVIRONMENT;
        return NONE;
    }
    if (!store->alphabet->moore)
        wanted = hy_not(store, hy_quantify(store, won, SOME_OUTPUTS));
    struct map done = {0};
    situation_id open = most_telling(lazy, hy_and(store, wanted, next), &done);
    hy_map_release(arena_of(lazy), &done);
    return open;
}

bool hy_lazy_wins(struct lazy *lazy, situation_id situation) {
    id_vector *stack = &lazy->stack;
    if (lazy->situations.at[situation].winner == NOBODY)
        PUSH(arena_of(lazy), *stack, situation);
    while (stack->count) {
        situation_id open = examine(lazy, stack->at[stack->count - 1]);
        if (open == NONE)
            stack->count--;
        else
            PUSH(arena_of(lazy), *stack, open);
    }
    return lazy->situations.at[situation].winner == SYSTEM;
}

/* Whether the event's outputs win whatever the inputs are. */
static bool wins_blindly(struct lazy *lazy, diagram f, const uint64_t *event, struct map *seen) {
    if (hy_is_leaf(f))
        return hy_lazy_wins(lazy, hy_leaf_value(f));
    if (hy_map_get(seen, f) != NONE)
        return true;
    hy_map_put(arena_of(lazy), seen, f, true);
    struct node node = lazy->store.nodes.at[f];
    struct bit bit = lazy->store.alphabet->bits[hy_bit_of(node.variable)];
    if (bit.is_input)
        return wins_blindly(lazy, node.low, event, seen) &&
               wins_blindly(lazy, node.high, event, seen);
    return wins_blindly(lazy, hy_event_bit(event, bit.offset) ? node.high : node.low, event, seen);
}

situation_id hy_lazy_follow(struct lazy *lazy, situation_id situation, const uint64_t *event) {
    diagram next = next_of(lazy, situation);
    situation_id target = hy_evaluate(&lazy->store, next, &event);
    struct map seen = {0};
    bool allowed =
        wins_blindly(lazy, lazy->store.alphabet->moore ? next : hy_leaf(target), event, &seen);
    hy_map_release(arena_of(lazy), &seen);
    return allowed ? target : NONE;
}
