#include "trace/view.h"

enum { LONGEST_QUOTE = 60 };

void hy_text_quote(struct arena *arena, text_buffer *text, struct view bytes) {
    size_t length = hy_view_length(bytes);
    size_t shown = length < LONGEST_QUOTE ? length : LONGEST_QUOTE;
    while (shown && shown < length && (bytes.start[shown] & 0xc0) == 0x80)
        shown--;
    hy_text_append(arena, text, "'", 1);
    hy_text_printable(arena, text, shown ? bytes.start : "", shown);
    hy_text_format(arena, text, "%s'", shown < length ? "..." : "");
}
