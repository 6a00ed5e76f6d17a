/* The names of an enumeration's values, as a table in which a reader finds one in constant time. */
#ifndef HY_TRACE_ENUMERATORS_H
#define HY_TRACE_ENUMERATORS_H

#include "base/strings.h"

/* Numbered as the values are. It is empty for a signal of another type. */
const struct strings *hy_enumerators_of(const hyrail_policy *policy, size_t signal);

#endif
