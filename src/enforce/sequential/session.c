#include "enforce/sequential/session.h"

#include "enforce/explain/docket.h"
#include "enforce/sequential/inquiry.h"

struct course {
    struct block block;
    struct past past;
    uint32_t at; /* a future or a situation, or NONE once the play has begun */
    struct play play;
    struct play own; /* the session with itself, followed for patience and for reasons */
    struct inquiry inquiry;
};

static void arrive(struct course *course, uint32_t at) {
    struct past *past = &course->past;
    state_id state = hy_is_stored(at) ? NONE : at / 2;
    if (past->is_lazy)
        state = hy_lazy_state(&past->lazy, at);
    course->at = state == NONE ? at : NONE;
    if (state == course->own.position.state)
        course->play = course->own;
    else if (state != NONE)
        course->play = hy_play_from(course->block.shop, course->own.game, state);
}

static enum passage follow_own(struct course *course, const uint64_t *event) {
    return course->own.position.state == SATISFIED ? UNMOVED
                                                   : hy_play_advance(&course->own, &event);
}

/* Where an event leads if it is allowed, and otherwise NONE. */
static uint32_t follow(struct course *course, const uint64_t *event) {
    if (course->past.is_lazy)
        return hy_lazy_follow(&course->past.lazy, course->at, event);
    struct store *store = &course->past.region.store;
    struct region_step step = hy_region_step(&course->past.region, course->at);
    if (store->alphabet->moore &&
        !hy_evaluate(store, hy_playable_letters(store, step.events), &event))
        return NONE;
    future next = hy_evaluate(store, step.events, &event);
    if (next == LOST)
        return NONE;
    return step.then == NONE ? next : step.then;
}

static bool allows(struct block *block, const uint64_t *event) {
    struct course *course = (struct course *)block;
    return course->at == NONE ? hy_play_allows(&course->play, &event)
                              : follow(course, event) != NONE;
}

static enum passage pass(struct block *block, const uint64_t *event) {
    struct course *course = (struct course *)block;
    uint32_t next = course->at == NONE ? NONE : follow(course, event);
    enum passage passage = next == NONE ? BARRED : MOVED;
    if (course->at == NONE)
        passage = hy_play_pass(&course->play, &event);
    if (passage == BARRED) {
        course->own.urged = false;
        return BARRED;
    }
    if (follow_own(course, event) == MOVED)
        passage = MOVED;
    if (next != NONE)
        arrive(course, next);
    return passage;
}

/* The least correction among the hopeful ones, until one turns out to be winning. */
static void repair_lazily(struct course *course, uint64_t *event) {
    struct workshop *shop = course->block.shop;
    struct lazy *lazy = &course->past.lazy;
    size_t size = shop->words * sizeof *event;
    uint64_t *proposed = memcpy(hy_alloc(shop->arena, 1, size), event, size);
    do {
        memcpy(event, proposed, size);
        hy_cheapest_repair(&shop->cheapest, &lazy->store, hy_lazy_hopeful(lazy, course->at),
                           &event);
    } while (pass(&course->block, event) == BARRED);
    hy_free(shop->arena, proposed);
}

static void repair(struct block *block, uint64_t *event) {
    struct course *course = (struct course *)block;
    struct region *region = &course->past.region;
    if (course->at == NONE) {
        hy_play_repair(&course->play, &event);
        follow_own(course, event);
    } else if (course->past.is_lazy) {
        repair_lazily(course, event);
    } else {
        diagram allowed =
            hy_playable_letters(&region->store, hy_region_step(region, course->at).events);
        hy_cheapest_repair(&block->shop->cheapest, &region->store, allowed, &event);
        pass(block, event);
    }
}

/* The stored steps come to an end, so among them any allowed event is progress. */
static void drive(struct block *block, uint64_t *event) {
    struct course *course = (struct course *)block;
    hy_block_clear_outputs(block, event);
    if (course->at != NONE) {
        repair(block, event);
        return;
    }
    hy_play_drive(&course->play, &event);
    follow_own(course, event);
}

/* Among the stored steps, the session's own obligations are urged as far as those allow. */
static struct play *impatient_play(struct course *course) {
    return course->at == NONE ? &course->play : &course->own;
}

static bool is_overdue(const struct block *block) {
    const struct course *course = (const struct course *)block;
    return hy_play_is_overdue(course->at == NONE ? &course->play : &course->own);
}

static void urge(struct block *block, uint64_t *event) {
    hy_play_urge(impatient_play((struct course *)block), &event);
}

static void accuse(struct block *block, const uint64_t *event, struct docket *docket) {
    static const uint32_t current = 0;
    struct course *course = (struct course *)block;
    finding_id finding = NONE;
    if (!allows(block, event))
        finding = hy_inquire(&course->inquiry, &docket->finder, &course->past, &course->own,
                             course->past.is_lazy ? NONE : course->at, event);
    else if (block->shop->patience.limit && is_overdue(block))
        finding = hy_find_overdue(&docket->finder, impatient_play(course)->position.state);
    if (finding != NONE)
        hy_docket_assign(docket, hy_docket_charge(docket, finding, &current), NONE,
                         (struct list){&current, 1});
}

struct block *hy_session_new(struct sessions *sessions, struct list parts, bool is_lazy) {
    static const struct engine engine = {NULL,       allows, pass,   repair, drive,
                                         is_overdue, urge,   accuse, NULL};
    struct workshop *shop = sessions->shop;
    struct course *course = NEW(shop->arena, struct course, 1);
    hy_block_init(&course->block, &engine, shop, parts);
    state_id own = hy_product_start(&shop->product, parts, 1);
    hy_past_init(&course->past, sessions, hy_binders_of(sessions, parts), own, is_lazy);
    return &course->block;
}

struct past *hy_session_past(struct block *block) {
    return &((struct course *)block)->past;
}

bool hy_session_begin(struct block *block) {
    struct course *course = (struct course *)block;
    uint32_t start = hy_past_start(&course->past);
    if (start == NONE)
        return false;
    course->own =
        hy_play_from(block->shop, &course->past.lazy.sessions->game, course->past.lazy.own);
    hy_inquiry_close(&course->inquiry, block->shop->arena);
    arrive(course, start);
    return true;
}
