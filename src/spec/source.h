/* The text of a specification, and messages that point into it. */
#ifndef HY_SPEC_SOURCE_H
#define HY_SPEC_SOURCE_H

#include "base/text.h"

struct span {
    uint32_t start, end;
};

/* For "%.*s". */
#define SPAN_TEXT(source, span) (int)((span).end - (span).start), (source)->text + (span).start

struct source {
    struct arena *arena;
    const char *origin;
    const char *text; /* ends with its only NUL */
    uint32_t length;
    VECTOR(const char *) warnings;
};

void hy_source_init(struct source *source, struct arena *arena, const char *origin,
                    const char *text, size_t length);

/* A message is "origin:line:column: cause", then the line, then a caret under the span. */
_Noreturn void hy_source_fail(const struct source *source, hyrail_status status, struct span span,
                              const char *format, ...) PRINTF_LIKE(4, 5);
void hy_source_warn(struct source *source, struct span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* False once so many warnings were given that more would be dropped. */
bool hy_source_may_warn(const struct source *source);
/* A warning about no place in the text. */
void hy_source_advise(struct source *source, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
