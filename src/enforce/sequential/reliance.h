/* Which blocks have to be one where sessions stop.
 *
 * A prefix is bad if no inputs and outputs continue it, so two shares of a body can each have a
 * continuation, and yet want different inputs. That takes two that rely on the inputs. A share that
 * can answer any inputs wherever it can be satisfied at all goes along with every other. */
#ifndef HY_ENFORCE_SEQUENTIAL_RELIANCE_H
#define HY_ENFORCE_SEQUENTIAL_RELIANCE_H

#include "enforce/sequential/strand.h"

/* Divides the workshop anew, with the blocks joined that rely on the same input. */
void hy_join_reliant_blocks(struct sessions *sessions);

#endif
