/* Binary files that are given in place of traces often enough to be told by name. */
#ifndef HY_TRACE_BINARY_H
#define HY_TRACE_BINARY_H

#include "trace/view.h"

/* From the first bytes of a file: what it is and what to do about it, or NULL. */
const char *hy_binary_objection(struct view start);

#endif
