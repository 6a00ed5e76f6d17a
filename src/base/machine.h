/* What the machine tells this process: how much memory it may have, and the time. */
#ifndef HY_BASE_MACHINE_H
#define HY_BASE_MACHINE_H

#include <stddef.h>

/* The bytes that it can still take: the least that the available memory, its control groups, and
 * its limits on address space and data leave. Linux's files are read under `root`, mostly "". */
size_t hy_spare_memory(const char *root);
/* On a clock that never goes back. */
double hy_seconds(void);

#endif
