/* Finds a letter for a diagram, near one that is given. */
#ifndef HY_LOGIC_SATISFY_H
#define HY_LOGIC_SATISFY_H

#include "logic/diagram.h"

/* Sets inputs or outputs of a letter so that it does not lead to NEVER, keeping what it can from
 * the top down. False, with the letter as it was, if that is impossible. */
bool hy_satisfy(struct store *store, diagram f, uint64_t *const *letter, bool inputs);

#endif
