/* Tells which format a stream's feeds are in: by the caller's word, else by the extensions of
 * their names, else by their first text. It consumes nothing, and waits for one line at most. */
#ifndef HY_TRACE_DETECT_H
#define HY_TRACE_DETECT_H

#include "trace/format.h"

/* The feeds must be open. Settles wiring->format. */
const struct format *hy_detect_format(struct wiring *wiring);

#endif
