/* Equality of values on two slots, in diagrams. */
#ifndef HY_ENFORCE_PARALLEL_EQUAL_H
#define HY_ENFORCE_PARALLEL_EQUAL_H

#include "enforce/block.h"

/* The letters in which two signals of one type, each on a slot, have the same value. */
diagram hy_values_equal(struct store *store, const struct signal *a, uint32_t a_slot,
                        const struct signal *b, uint32_t b_slot);
/* Adds to a mask the signals, of those with these bits, that have one value on the first two slots
 * wherever f holds. */
void hy_mark_equal(struct workshop *shop, diagram f, struct list bits, uint64_t *mask);

#endif
