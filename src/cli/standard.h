/* The three standard descriptors, made safe against whatever they were redirected to. */
#ifndef HY_CLI_STANDARD_H
#define HY_CLI_STANDARD_H

#include "arguments.h"

#include <sys/stat.h>

/* Before any file is opened, and before anything is said. */
hyrail_status hy_standard_prepare(void);
/* Refuses a command whose messages would go into one of its inputs. */
hyrail_status hy_standard_spare_inputs(const struct arguments *arguments);
/* Standard output or error, if it is this regular file, or else -1. */
int hy_standard_writer_of(const struct stat *file);

#endif
