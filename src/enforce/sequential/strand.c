#include "enforce/sequential/strand.h"

#include "logic/transform.h"

enum mortality { UNKNOWN, MORTAL, IMMORTAL };

void hy_strand_letter(const struct strand *strand, uint32_t time, const uint64_t **letter) {
    const struct sessions *sessions = strand->binder->sessions;
    for (uint32_t s = 0; s < strand->binder->arity; s++) {
        letter[s] = NULL;
        if (strand->tuple[s] != CURRENT) {
            const uint64_t *event = hy_archive_event(&sessions->archive, strand->tuple[s], time);
            letter[s] = event ? event : sessions->shop->threads.padding;
        }
    }
}

state_id hy_strand_only_target(const struct strand *strand, state_id state) {
    struct binder *binder = strand->binder;
    uint32_t known = hy_map_get(&binder->only_targets, state);
    if (known == NONE) {
        struct arena *arena = binder->sessions->shop->arena;
        diagram next = hy_automaton_next(binder->automaton, state);
        known = hy_map_put(arena, &binder->only_targets, state,
                           hy_only_target(binder->automaton, arena, next) + 2);
    }
    return known - 2;
}

static void place_slots(const struct strand *strand, uint32_t *slots) {
    for (uint32_t s = 0; s < strand->binder->arity; s++)
        slots[s] = strand->tuple[s] == CURRENT ? 0 : NONE;
}

diagram hy_strand_step(const struct strand *strand, uint32_t time, state_id state,
                       struct store *store, uint32_t (*leaf)(void *, edge_id), void *context) {
    struct automaton *automaton = strand->binder->automaton;
    const uint64_t *letter[MAX_QUANTIFIERS];
    uint32_t slots[MAX_QUANTIFIERS];
    hy_strand_letter(strand, time, letter);
    place_slots(strand, slots);
    struct sessions *sessions = strand->binder->sessions;
    hy_map_clear(&sessions->stepped);
    struct transform transform = {
        automaton->store,  store, leaf, context, slots, letter, sessions->shop->threads.padding,
        &sessions->stepped};
    return hy_transform(&transform, hy_automaton_next(automaton, state));
}

thread_id hy_strand_thread(const struct strand *strand, state_id state) {
    struct thread thread = {strand->binder->part, state, {0}};
    place_slots(strand, thread.slots);
    return hy_thread_add(&strand->binder->sessions->shop->threads, thread);
}

state_id hy_strand_owed(const struct strand *strand, state_id state) {
    thread_id owed = hy_strand_thread(strand, state);
    return hy_product_state(&strand->binder->sessions->shop->product, (struct list){&owed, 1});
}

static uint8_t *mortality_of(struct sessions *sessions, state_id state) {
    EXTEND(sessions->shop->arena, sessions->mortality, state + 1, UNKNOWN);
    return &sessions->mortality.at[state];
}

/* Whether any letters lead from a state of a body to a bad prefix. */
static bool is_mortal(struct sessions *sessions, state_id start) {
    struct arena *arena = sessions->shop->arena;
    id_vector reached = {0};
    struct map seen = {0};
    bool mortal = false;
    PUSH(arena, reached, start);
    for (uint32_t i = 0; i < reached.count && !mortal; i++) {
        state_id state = reached.at[i];
        mortal = *mortality_of(sessions, state) == MORTAL ||
                 !hy_game_wins(&sessions->satisfiable, state);
        if (!mortal && *mortality_of(sessions, state) == UNKNOWN)
            hy_add_targets(&sessions->bodies.automaton, state, &seen, &reached);
    }
    for (uint32_t i = 0; i < (mortal ? 1 : reached.count); i++)
        *mortality_of(sessions, reached.at[i]) = mortal ? MORTAL : IMMORTAL;
    RELEASE(arena, reached);
    hy_map_release(arena, &seen);
    return mortal;
}

/* Whether an open thread of a body reads both the current session and a finished one. */
static bool is_tied(const struct strand *strand, state_id state) {
    const struct sessions *sessions = strand->binder->sessions;
    struct list threads = hy_product_threads(&sessions->bodies, state);
    for (uint32_t i = 0; i < threads.count; i++) {
        uint64_t slots = hy_thread_slots(&sessions->shop->threads, threads.at[i]);
        if ((slots & strand->current) && (slots & ~(uint64_t)strand->current))
            return true;
    }
    return false;
}

/* A state of a body, doubled, plus one if it is detached: if the current session has no more say in
 * it. Threads on the current session alone are then dropped, as its own game answers for them. */
static uint32_t find_fate(const struct strand *strand, state_id state) {
    struct sessions *sessions = strand->binder->sessions;
    if (!hy_game_wins(&sessions->satisfiable, state))
        return 2 * VIOLATED;
    if (!is_mortal(sessions, state))
        return 2 * SATISFIED;
    if (is_tied(strand, state))
        return 2 * state;
    uint32_t places[MAX_QUANTIFIERS];
    for (uint32_t s = 0; s < strand->binder->arity; s++)
        places[s] = strand->tuple[s] == CURRENT ? NONE : s;
    return 2 * hy_product_project(&sessions->bodies, state, places) + 1;
}

static uint32_t fate_of(const struct strand *strand, state_id state) {
    struct binder *binder = strand->binder;
    if (binder->sessions->padded)
        return 2 * state + (strand->current == 0);
    uint64_t key = hy_pair(strand->current, state);
    uint32_t fate = hy_map_get(&binder->fates, key);
    return fate != NONE ? fate
                        : hy_map_put(binder->sessions->shop->arena, &binder->fates, key,
                                     find_fate(strand, state));
}

static state_id outcome_at_horizon(const struct strand *strand, state_id state) {
    struct sessions *sessions = strand->binder->sessions;
    bool holds = sessions->padded ? hy_game_wins(&sessions->game, hy_strand_owed(strand, state))
                                  : hy_game_wins(&sessions->satisfiable, state);
    return holds ? SATISFIED : VIOLATED;
}

/* Runs a detached state over the finished sessions to its sink. */
static state_id outcome(struct strand *strand, uint32_t time, state_id state) {
    struct arena *arena = strand->binder->sessions->shop->arena;
    word_vector passed = {0};
    for (; state > SATISFIED; time++) {
        state_id known = hy_map_get(&strand->outcomes, hy_pair(time, state));
        if (known != NONE || time >= strand->horizon) {
            state = known != NONE ? known : outcome_at_horizon(strand, state);
            break;
        }
        PUSH(arena, passed, hy_pair(time, state));
        const uint64_t *letter[MAX_QUANTIFIERS];
        hy_strand_letter(strand, time, letter);
        state = hy_automaton_step(strand->binder->automaton, state, letter).target;
    }
    for (uint32_t i = 0; i < passed.count; i++)
        hy_map_put(arena, &strand->outcomes, passed.at[i], state);
    RELEASE(arena, passed);
    return state;
}

state_id hy_strand_settle(struct strand *strand, uint32_t time, state_id state) {
    if (state <= SATISFIED)
        return state;
    uint32_t fate = fate_of(strand, state);
    if (fate % 2)
        return outcome(strand, time, fate / 2);
    bool stopped = time >= strand->horizon && !strand->binder->sessions->padded;
    return stopped && fate / 2 != VIOLATED ? SATISFIED : fate / 2;
}
