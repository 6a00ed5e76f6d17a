/* What the machine tells this process: how much memory it may have, and the time. */
#ifndef HY_BASE_MACHINE_H
#define HY_BASE_MACHINE_H

#include <stddef.h>

/* In bytes: the least of the memory that is available, the limit of a container, and the process's
 * limits on address space and data. */
size_t hy_machine_memory(void);
/* On a clock that never goes back. */
double hy_seconds(void);

#endif
