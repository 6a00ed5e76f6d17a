/* What some finished sessions ask of the current one, for one block: a region for as long as that
 * stays small, and from then on a lazy search. */
#ifndef HY_ENFORCE_SEQUENTIAL_PAST_H
#define HY_ENFORCE_SEQUENTIAL_PAST_H

#include "enforce/sequential/lazy.h"
#include "enforce/sequential/region.h"

struct past {
    binder_vector binders; /* borrowed */
    id_vector finished;
    bool is_lazy;
    struct region region;
    struct lazy lazy;
};

/* `own` is the first state of the current session's game with itself. */
void hy_past_init(struct past *past, struct sessions *sessions, binder_vector binders, state_id own,
                  bool is_lazy);
void hy_past_release(struct past *past);
void hy_past_add(struct past *past, session_id session);
/* Visits the strands that the last of the first so many sessions added. That count is also the
 * session's name as an author in the region. */
void hy_past_each_strand(struct past *past, uint32_t count,
                         void (*visit)(void *context, struct strand *strand), void *context);
/* Where a session starts: a future or a situation. NONE if it is losing. */
uint32_t hy_past_start(struct past *past);

#endif
