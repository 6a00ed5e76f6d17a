/* The second half of a correction under one diagram: once it is known which values change, gives
 * each of them its new one. */
#ifndef HY_ENFORCE_FILL_H
#define HY_ENFORCE_FILL_H

#include "enforce/cheapest.h"

/* `changes` are values as in `struct cheapest`, and `missing` is as in `struct prices`. */
void hy_fill(struct cheapest *cheapest, const struct store *store, diagram allowed,
             uint64_t *const *letter, struct list changes, size_t missing);

#endif
