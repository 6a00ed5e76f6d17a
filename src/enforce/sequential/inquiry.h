/* Finds the earlier sessions that make a step losing. The region does not remember them, so this
 * runs the strands themselves over the current session, as far as it has been asked about: those of
 * the first sessions, then those that the region points to, and only then all the rest. */
#ifndef HY_ENFORCE_SEQUENTIAL_INQUIRY_H
#define HY_ENFORCE_SEQUENTIAL_INQUIRY_H

#include "enforce/explain/finding.h"
#include "enforce/play.h"
#include "enforce/sequential/past.h"
#include "enforce/sequential/retrial.h"

enum { MOST_BLAMED = 5 }; /* sessions that a message names */

/* All zeros is a valid start. */
struct inquiry {
    uint32_t time;
    uint32_t heard; /* so many finished sessions have their open strands here */
    VECTOR(struct open_strand) strands;
    uint64_t spent; /* steps of strands that the region pointed to */
    id_vector leads;
};

/* Before each session. */
void hy_inquiry_close(struct inquiry *inquiry, struct arena *arena);
/* For an event that is not allowed. `own` is the session's game with itself, and `at` its future in
 * the region, or NONE. */
finding_id hy_inquire(struct inquiry *inquiry, struct finder *finder, struct past *past,
                      const struct play *own, future at, const uint64_t *event);

#endif
