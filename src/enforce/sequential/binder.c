/* Which strands there are: the binders of a block, and the tuples of a binder. */
#include "enforce/sequential/strand.h"

static uint64_t *padding_event(const struct workshop *shop) {
    uint64_t *event = NEW(shop->arena, uint64_t, shop->words);
    signal_id end = hy_spec_end_signal(shop->spec);
    if (end != NONE)
        hy_signal_set(&shop->spec->signals.at[end], event, true);
    return event;
}

void hy_sessions_init(struct sessions *sessions, struct workshop *shop, bool padded) {
    *sessions = (struct sessions){
        shop, .archive = {shop->arena, shop->words, .signals = shop->spec->occupied},
        .padded = padded};
    shop->threads.padding = padded ? padding_event(shop) : NULL;
    hy_game_init(&sessions->game, &shop->product.automaton, BOTH_PLAYERS);
    hy_product_init(&sessions->bodies, &shop->threads, false);
    hy_game_init(&sessions->satisfiable, &sessions->bodies.automaton, SYSTEM_ALONE);
}

static uint32_t quantifiers(const struct sessions *sessions, uint32_t policy) {
    return sessions->shop->spec->policies.at[policy].variables.count;
}

static struct binder bind_part(struct sessions *sessions, struct part *part) {
    struct binder binder = {sessions,
                            &part->automaton,
                            part->start,
                            part,
                            part->arity,
                            part->policy,
                            .has_spare = part->arity < quantifiers(sessions, part->policy)};
    memcpy(binder.twin, part->twin, sizeof binder.twin);
    return binder;
}

static bool slots_swap(void *context, const uint32_t *swap) {
    struct binder *binder = context;
    return hy_product_project(&binder->sessions->bodies, binder->start, swap) == binder->start;
}

/* The share of a policy's body that lies in these parts. */
static struct binder bind_body(struct sessions *sessions, struct list parts, uint32_t policy) {
    struct workshop *shop = sessions->shop;
    struct binder binder = {sessions, .automaton = &sessions->bodies.automaton, .policy = policy};
    uint32_t slot_of[MAX_QUANTIFIERS];
    memset(slot_of, 0xff, sizeof slot_of);
    id_vector threads = {0};
    for (uint32_t p = 0; p < parts.count; p++) {
        const struct part *part = &shop->threads.parts->at[parts.at[p]];
        if (part->policy != policy)
            continue;
        struct thread thread = {part, part->start, {0}};
        for (uint32_t s = 0; s < part->arity; s++) {
            uint32_t *slot = &slot_of[part->variables[s]];
            thread.slots[s] = *slot = *slot == NONE ? binder.arity++ : *slot;
        }
        PUSH(shop->arena, threads, hy_thread_add(&shop->threads, thread));
    }
    hy_limit_slots(&shop->store, binder.arity);
    binder.start = hy_product_state(&sessions->bodies, LIST(threads));
    binder.has_spare = binder.arity < quantifiers(sessions, policy);
    hy_find_twins(binder.twin, binder.arity, slots_swap, &binder);
    RELEASE(shop->arena, threads);
    return binder;
}

binder_vector hy_binders_of(struct sessions *sessions, struct list parts) {
    const struct workshop *shop = sessions->shop;
    binder_vector binders = {0};
    for (uint32_t p = 0; p < parts.count; p++) {
        struct part *part = &shop->threads.parts->at[parts.at[p]];
        bool opens_policy =
            p == 0 || shop->threads.parts->at[parts.at[p - 1]].policy != part->policy;
        if (quantifiers(sessions, part->policy) > 1 && (sessions->padded || opens_policy))
            PUSH(shop->arena, binders,
                 sessions->padded ? bind_part(sessions, part)
                                  : bind_body(sessions, parts, part->policy));
    }
    return binders;
}

struct enumeration {
    struct strand strand;
    struct list finished;
    void (*visit)(void *, struct strand *);
    void *context;
};

static void complete(struct enumeration *enumeration) {
    struct strand *strand = &enumeration->strand;
    const struct sessions *sessions = strand->binder->sessions;
    strand->current = 0;
    strand->horizon = sessions->padded ? 0 : UINT32_MAX;
    for (uint32_t s = 0; s < strand->binder->arity; s++) {
        if (strand->tuple[s] == CURRENT) {
            strand->current |= 1U << s;
            continue;
        }
        uint32_t length = sessions->archive.sessions.at[strand->tuple[s]].length;
        if (sessions->padded ? length > strand->horizon : length < strand->horizon)
            strand->horizon = length;
    }
    hy_map_clear(&strand->outcomes);
    enumeration->visit(enumeration->context, strand);
}

/* Twins are filled in ascending order, since the other orders say the same. */
static bool in_order(const struct strand *strand, uint32_t slot) {
    for (uint32_t s = 0; s < slot; s++)
        if (strand->binder->twin[s] == strand->binder->twin[slot] &&
            strand->tuple[s] > strand->tuple[slot])
            return false;
    return true;
}

/* Fills the slots from this one on. The newest session and the current one must both get a place.
 */
static void fill(struct enumeration *enumeration, uint32_t slot, bool needs_newest,
                 bool needs_current) {
    struct strand *strand = &enumeration->strand;
    uint32_t left = strand->binder->arity - slot;
    uint32_t needed = (uint32_t)needs_newest + needs_current;
    if (left < needed)
        return;
    if (left == 0) {
        complete(enumeration);
        return;
    }
    uint32_t count = enumeration->finished.count;
    for (uint32_t i = left == needed ? count - 1 : 0; i <= count; i++) {
        hy_tick(strand->binder->sessions->shop->arena);
        strand->tuple[slot] = i < count ? enumeration->finished.at[i] : CURRENT;
        if (in_order(strand, slot))
            fill(enumeration, slot + 1, needs_newest && i != count - 1,
                 needs_current && i != count);
    }
}

void hy_each_new_strand(struct binder *binder, struct list finished,
                        void (*visit)(void *, struct strand *), void *context) {
    struct enumeration enumeration = {{.binder = binder}, finished, visit, context};
    fill(&enumeration, 0, true, !binder->has_spare);
    hy_map_release(binder->sessions->shop->arena, &enumeration.strand.outcomes);
}
