/* HTML text. Whatever comes from a policy or a trace passes through hy_markup_escape(), after which
 * it is valid UTF-8 and can be neither markup nor invisible, in an element or in an attribute. */
#ifndef HY_TRACE_REPORT_MARKUP_H
#define HY_TRACE_REPORT_MARKUP_H

#include "base/text.h"

enum { LONGEST_NAME = 80 }; /* in characters, where there is room */

struct markup {
    struct arena *arena;
    text_buffer text;
};

#define PUT(markup, ...) hy_text_format((markup)->arena, &(markup)->text, __VA_ARGS__)

/* Writes at most `most` characters, the last of them an ellipsis if there are more. */
void hy_markup_escape(struct markup *out, const char *bytes, size_t length, size_t most);
/* The same for a string. */
void hy_markup_string(struct markup *out, const char *text, size_t most);
/* The same, but line breaks stay. */
void hy_markup_lines(struct markup *out, const char *text, size_t most);
/* Moves all of `part` to the end of `out`. */
void hy_markup_move(struct markup *out, struct markup *part);
/* As in "1,000". */
void hy_markup_number(struct markup *out, uint64_t number);
/* As in "1 step" and "1,000 steps". */
void hy_markup_count(struct markup *out, uint64_t number, const char *noun);

#endif
