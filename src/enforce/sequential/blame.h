/* Explains a session that is losing before its first step, by the sessions that make it so. */
#ifndef HY_ENFORCE_SEQUENTIAL_BLAME_H
#define HY_ENFORCE_SEQUENTIAL_BLAME_H

#include "enforce/enforcer.h"

/* Appends the cause. Sessions that it names are losing together, and none of them can be spared. */
void hy_blame(const hyrail_enforcer *enforcer, text_buffer *text);

#endif
