#include "trace/escape.h"
#include "trace/table/json.h"

size_t hy_json_escape_length(const char *at) {
    const char *end = at;
    uint32_t code = 0;
    if (hy_escape_read_unicode(&end, &code))
        return (size_t)(end - at);
    return hy_escape_meaning(at[1]) ? 2 : 0;
}

void hy_json_decode(struct arena *arena, struct view inside, text_buffer *text) {
    for (const char *at; (at = memchr(inside.start, '\\', hy_view_length(inside)));) {
        hy_text_add(arena, text, (struct view){inside.start, at});
        inside.start = at;
        uint32_t code = 0;
        if (!hy_escape_read_unicode(&inside.start, &code)) {
            code = (unsigned char)hy_escape_meaning(at[1]);
            inside.start += 2;
        }
        char bytes[LONGEST_CHARACTER];
        hy_text_append(arena, text, bytes, hy_utf8_encode(code, bytes));
    }
    hy_text_add(arena, text, inside);
}

/* The surrogate whose three bytes start here, or 0. */
static uint32_t surrogate_at(const char *at, const char *end) {
    if (end - at < 3 || (unsigned char)at[0] != 0xed || (at[1] & 0xe0) != 0xa0 ||
        (at[2] & 0xc0) != 0x80)
        return 0;
    return 0xd000 | (uint32_t)((at[1] & 0x3f) << 6 | (at[2] & 0x3f));
}

/* Two surrogates that would pair as escapes cannot have come from escapes. */
static bool is_lone_surrogate(const char *at, const char *end) {
    uint32_t code = surrogate_at(at, end);
    return code >= LOW_SURROGATE || (code && surrogate_at(at + 3, end) < LOW_SURROGATE);
}

void hy_json_encode(struct arena *arena, struct view plain, text_buffer *text) {
    const char *done = plain.start;
    hy_text_append(arena, text, "\"", 1);
    for (const char *at = plain.start; at < plain.end; at++) {
        bool surrogate = is_lone_surrogate(at, plain.end);
        if ((unsigned char)*at >= ' ' && *at != '"' && *at != '\\' && !surrogate)
            continue;
        const char escape[] = {'\\', hy_escape_letter(*at)};
        hy_text_add(arena, text, (struct view){done, at});
        if (escape[1])
            hy_text_append(arena, text, escape, sizeof escape);
        else
            hy_text_format(arena, text, "\\u%04x",
                           surrogate ? (unsigned)surrogate_at(at, plain.end) : (unsigned)*at);
        at += surrogate ? 2 : 0;
        done = at + 1;
    }
    hy_text_add(arena, text, (struct view){done, plain.end});
    hy_text_append(arena, text, "\"", 1);
}
