#include "console.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

static struct {
    bool quiet;
    bool progress_shown;
} console;

void hy_console_set_quiet(bool quiet) {
    console.quiet = quiet;
}

void hy_console_wipe_progress(void) {
    if (console.progress_shown)
        (void)fputs("\r\033[K", stderr);
    console.progress_shown = false;
}

static PRINTF_LIKE(1, 0) void say(const char *format, va_list arguments) {
    hy_console_wipe_progress();
    (void)fputs("hyrail: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
}

void hy_console_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void hy_console_summary(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!console.quiet)
        say(format, arguments);
    va_end(arguments);
}

hyrail_status hy_console_outcome(hyrail_status status, hyrail_error **error) {
    hy_console_wipe_progress();
    if (*error)
        hy_console_error("%s", hyrail_error_message(*error));
    hyrail_error_free(*error);
    *error = NULL;
    return status;
}

void hy_console_warning(void *user, const char *message) {
    (void)user;
    hy_console_error("warning: %s", message);
}

void hy_console_notice(void *user, const char *message) {
    (void)user;
    hy_console_summary("notice: %s", message);
}

/* The cursor returns to the start of the line, where traces on the same terminal overwrite it. */
static void show_progress(void *user, const char *activity, double seconds, size_t bytes) {
    (void)user;
    (void)fprintf(stderr, "\rhyrail: %s, %.1f s, %zu MiB\033[K\r", activity, seconds, bytes >> 20);
    console.progress_shown = true;
}

void hy_console_progress_of(hyrail_options *options) {
    if (!console.quiet && isatty(STDERR_FILENO))
        hyrail_options_set_progress(options, show_progress, NULL);
}
