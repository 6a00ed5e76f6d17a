/* Equality of two values, as a diagram. */
#ifndef HY_ENFORCE_PARALLEL_EQUAL_H
#define HY_ENFORCE_PARALLEL_EQUAL_H

#include "spec/spec.h"

/* The letters in which two signals of one type, each on a slot, have the same value. */
diagram hy_values_equal(struct store *store, const struct signal *a, uint32_t a_slot,
                        const struct signal *b, uint32_t b_slot);

#endif
