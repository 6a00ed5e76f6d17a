/* A view of bytes that someone else owns. */
#ifndef HY_TRACE_VIEW_H
#define HY_TRACE_VIEW_H

#include "base/text.h"

struct view {
    const char *start, *end;
};

static inline size_t hy_view_length(struct view view) {
    return (size_t)(view.end - view.start);
}

static inline bool hy_view_is(struct view text, const char *word) {
    return hy_view_length(text) == strlen(word) && memcmp(text.start, word, strlen(word)) == 0;
}

/* Without the spaces and tabs at either end. */
static inline struct view hy_view_trim(struct view text) {
    while (text.start < text.end && (*text.start == ' ' || *text.start == '\t'))
        text.start++;
    while (text.start < text.end && (text.end[-1] == ' ' || text.end[-1] == '\t'))
        text.end--;
    return text;
}

#define TEXT_VIEW(buffer) ((struct view){(buffer).at, (buffer).at + (buffer).count})

static inline void hy_text_add(struct arena *arena, text_buffer *text, struct view bytes) {
    hy_text_append(arena, text, bytes.start, hy_view_length(bytes));
}

/* Appends a user's bytes in single quotes, cut short if they are long. */
void hy_text_quote(struct arena *arena, text_buffer *text, struct view bytes);

#endif
