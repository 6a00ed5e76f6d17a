/* Reads and writes that behave alike on every descriptor: they go on after a signal, and wait
 * where a descriptor is non-blocking. Each returns 0 or the errno value of its failure. */
#ifndef HY_TRACE_DESCRIPTOR_H
#define HY_TRACE_DESCRIPTOR_H

#include "base/error.h"

/* Reads what is there, up to `room` bytes. *count is 0 only at the end of the input. */
int hy_descriptor_read(int descriptor, char *bytes, size_t room, size_t *count);
/* Writes all the bytes. */
int hy_descriptor_write(int descriptor, const char *bytes, size_t length);
/* Empties a regular file, to be written from its start. */
int hy_descriptor_empty(int descriptor);
bool hy_descriptor_is_regular(int descriptor);
/* Whether a read would return at once. */
bool hy_descriptor_is_ready(int descriptor);
hyrail_error *hy_descriptor_error(const char *verb, const char *name, int cause);

#endif
