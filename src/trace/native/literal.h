/* The value in `name=value`: bare, in '...' as it stands, or in "..." with the escapes of JSON and
 * \xHH. Any bytes can be written, and read back as the same bytes. No scan passes a '\n'.
 *
 * A bare value holds no blank and no '=', so that it cannot swallow an item after a missing comma.
 */
#ifndef HY_TRACE_NATIVE_LITERAL_H
#define HY_TRACE_NATIVE_LITERAL_H

#include "base/text.h"
#include "trace/sink.h"

struct literal {
    struct view text; /* without quotes, but with its escapes */
    char quote;       /* 0 for a bare one, which may be empty */
    const char *end;  /* past the value and its quotes; NULL if a quote is not closed */
};

struct literal hy_native_literal(const char *at);

/* Sets *bytes to what the literal stands for, which may lie in `room`. Returns NULL, or the escape
 * that means nothing. */
const char *hy_native_unescape(struct arena *arena, struct literal literal, text_buffer *room,
                               struct view *bytes);

/* Writes the text with that quote, or with none, if it can, and otherwise in "...". */
void hy_native_write_literal(struct sink *sink, const text_buffer *text, char quote);

#endif
