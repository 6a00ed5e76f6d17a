/* All that the program says on standard error. A line of progress is wiped before anything else is
 * said. A function that returns a failure has reported it, so callers only pass the status on. */
#ifndef HY_CLI_CONSOLE_H
#define HY_CLI_CONSOLE_H

#include "hyrail.h"

#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))

/* Quiet leaves only errors and warnings. */
void hy_console_set_quiet(bool quiet);

void hy_console_error(const char *format, ...) PRINTF_LIKE(1, 2);
void hy_console_summary(const char *format, ...) PRINTF_LIKE(1, 2);

/* Each reports a failure and is its status. Macros, so that analysers see which status that is. */
#define FAIL(status, ...) (hy_console_error(__VA_ARGS__), (hyrail_status)(status))
#define BAD_USAGE(...) FAIL(HYRAIL_INVALID, __VA_ARGS__)
#define OUT_OF_MEMORY() FAIL(HYRAIL_LIMIT, "out of memory")

/* Ends a call to the library: reports and frees its error, if it left one. */
hyrail_status hy_console_outcome(hyrail_status status, hyrail_error **error);

hyrail_listener hy_console_warning, hy_console_notice;
/* Shows progress from now on, if standard error is a terminal. */
void hy_console_progress_of(hyrail_options *options);
void hy_console_wipe_progress(void);

static inline const char *hy_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
