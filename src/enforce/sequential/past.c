#include "enforce/sequential/past.h"

void hy_past_init(struct past *past, struct sessions *sessions, binder_vector binders, state_id own,
                  bool is_lazy) {
    *past = (struct past){binders, .is_lazy = is_lazy};
    hy_region_init(&past->region, sessions, own);
    hy_lazy_init(&past->lazy, sessions, own);
}

void hy_past_release(struct past *past) {
    RELEASE(past->region.store.arena, past->finished);
    hy_region_release(&past->region);
    hy_lazy_release(&past->lazy);
}

static void absorb(void *context, struct strand *strand) {
    struct past *past = context;
    past->is_lazy = past->is_lazy || !hy_region_absorb(&past->region, strand);
    hy_region_collect(&past->region);
}

static void keep(void *context, struct strand *strand) {
    hy_lazy_add(&((struct past *)context)->lazy, strand);
}

void hy_past_each_strand(struct past *past, uint32_t count, void (*visit)(void *, struct strand *),
                         void *context) {
    for (uint32_t b = 0; b < past->binders.count; b++)
        hy_each_new_strand(&past->binders.at[b], (struct list){past->finished.at, count}, visit,
                           context);
}

void hy_past_add(struct past *past, session_id session) {
    PUSH(past->region.store.arena, past->finished, session);
    uint32_t first_unseen = past->finished.count;
    if (!past->is_lazy) {
        hy_region_begin_era(&past->region, past->finished.count);
        hy_past_each_strand(past, past->finished.count, absorb, past);
        if (!past->is_lazy)
            return;
        hy_region_release(&past->region);
        first_unseen = 1;
    }
    for (uint32_t count = first_unseen; count <= past->finished.count; count++)
        hy_past_each_strand(past, count, keep, past);
}

uint32_t hy_past_start(struct past *past) {
    if (!past->is_lazy)
        return past->region.root == LOST ? NONE : past->region.root;
    situation_id start = hy_lazy_start(&past->lazy);
    return hy_lazy_wins(&past->lazy, start) ? start : NONE;
}
