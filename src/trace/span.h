/* A view of bytes that someone else owns. */
#ifndef HY_TRACE_SPAN_H
#define HY_TRACE_SPAN_H

#include "base/text.h"

struct span {
    const char *start, *end;
};

static inline size_t hy_span_length(struct span span) {
    return (size_t)(span.end - span.start);
}

static inline bool hy_span_is(struct span text, const char *word) {
    return hy_span_length(text) == strlen(word) && memcmp(text.start, word, strlen(word)) == 0;
}

/* Without the spaces and tabs at either end. */
static inline struct span hy_span_trim(struct span text) {
    while (text.start < text.end && (*text.start == ' ' || *text.start == '\t'))
        text.start++;
    while (text.start < text.end && (text.end[-1] == ' ' || text.end[-1] == '\t'))
        text.end--;
    return text;
}

#define TEXT_SPAN(buffer) ((struct span){(buffer).at, (buffer).at + (buffer).count})

static inline void hy_text_add(struct arena *arena, text_buffer *text, struct span bytes) {
    hy_text_append(arena, text, bytes.start, hy_span_length(bytes));
}

/* Appends a user's bytes in single quotes, cut short if they are long. */
void hy_text_quote(struct arena *arena, text_buffer *text, struct span bytes);

#endif
