/* The series of sessions: where each begins and ends, and the sequential model's share of the
 * public interface. */
#ifndef HY_ENFORCE_SEQUENTIAL_SERIES_H
#define HY_ENFORCE_SEQUENTIAL_SERIES_H

#include "enforce/enforcer.h"
#include "enforce/sequential/strand.h"

/* Is told of each session that begins, and of each event before it is released. Both run on the
 * enforcer's arena, and may fail it. */
struct scribe {
    void (*begin)(void *self, uint64_t number);
    void (*record)(void *self, const uint64_t *event);
    void *self;
};

struct series {
    struct sessions sessions;
    bool binds;      /* whether a finished session matters to later ones */
    bool open;       /* whether there is a current session */
    uint64_t number; /* of the latest session, from 1 */
    signal_id end;   /* the signal that only padding may set, or NONE */
    struct scribe scribe;
};

/* Before a step: begins a session if none is open, and checks the proposed event. */
void hy_series_admit(hyrail_enforcer *enforcer, const uint64_t *event);
/* After a step. */
void hy_series_record(hyrail_enforcer *enforcer, const uint64_t *event);
/* Adds a session that was finished elsewhere, whatever the policy thinks of it. */
void hy_series_add(hyrail_enforcer *enforcer, const uint64_t *events, size_t steps);

#endif
