#include "trace/native/literal.h"

#include "trace/escape.h"

#include <stdio.h>

static bool ends_bare(uint32_t code) {
    if (code < 0x80)
        return code <= ' ' || code == ',' || code == ';' || code == '|' || code == '=' ||
               code == '"' || code == '\'' || code == 0x7f;
    return hy_is_wide_space(code) || hy_is_curly_quote(code);
}

static const char *end_of_bare(const char *at) {
    for (;;) {
        uint32_t code = (unsigned char)*at;
        size_t size = code < 0x80 ? 1 : hy_utf8_character(at, LONGEST_CHARACTER, &code);
        if (ends_bare(code))
            return at;
        at += size ? size : 1;
    }
}

static bool is_control(char byte) {
    return (unsigned char)byte < ' ' && byte != '\t';
}

struct literal hy_native_literal(const char *at) {
    char quote = *at;
    if (quote != '"' && quote != '\'') {
        const char *end = end_of_bare(at);
        return (struct literal){{at, end}, 0, end};
    }
    const char *start = ++at;
    while (*at != quote && !is_control(*at))
        at += quote == '"' && *at == '\\' && !is_control(at[1]) ? 2 : 1;
    return (struct literal){{start, at}, quote, *at == quote ? at + 1 : NULL};
}

/* Returns how many bytes the escape stands for, or 0. */
static size_t read_escape(const char **at, char *bytes) {
    uint32_t code = 0;
    *bytes = hy_escape_meaning((*at)[1]);
    if (*bytes) {
        *at += 2;
        return 1;
    }
    if (hy_escape_read_hex(at, 'x', 2, &code)) {
        *bytes = (char)code;
        return 1;
    }
    if (!hy_escape_read_unicode(at, &code) || hy_is_surrogate(code))
        return 0;
    return hy_utf8_encode(code, bytes);
}

const char *hy_native_unescape(struct arena *arena, struct literal literal, text_buffer *room,
                               struct view *bytes) {
    size_t length = hy_view_length(literal.text);
    *bytes = literal.text;
    if (literal.quote != '"' || !memchr(literal.text.start, '\\', length))
        return NULL;
    /* No escape is shorter than what it stands for. */
    RESERVE(arena, *room, length);
    char *out = room->at;
    for (const char *at = literal.text.start; at < literal.text.end;) {
        const char *start = at;
        if (*at != '\\')
            *out = *at++;
        size_t size = *start == '\\' ? read_escape(&at, out) : 1;
        if (!size)
            return start;
        out += size;
    }
    *bytes = (struct view){room->at, out};
    return NULL;
}

/* UTF-16 has no way to hold bytes that are not UTF-8, so there they are escaped. */
static bool can_hold(const struct sink *sink, const char *bytes, size_t length) {
    return sink->encoding.form == FORM_UTF8 || hy_utf8_prefix(bytes, length) == length;
}

static bool fits(struct view text, char quote) {
    if (!quote)
        return text.start != text.end && end_of_bare(text.start) == text.end;
    for (const char *at = text.start; at < text.end; at++)
        if (*at == quote || is_control(*at) || (quote == '"' && *at == '\\'))
            return false;
    return true;
}

static void write_escaped(struct sink *sink, struct view text, bool only_ascii) {
    const char *done = text.start;
    for (const char *at = text.start; at < text.end; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte >= ' ' && byte != '"' && byte != '\\' && (byte < 0x80 || !only_ascii))
            continue;
        char escape[sizeof "\\xff"] = {'\\', hy_escape_letter(*at)};
        if (!escape[1])
            (void)snprintf(escape, sizeof escape, "\\x%02x", byte);
        hy_sink_copy(sink, (struct view){done, at});
        hy_sink_print(sink, escape);
        done = at + 1;
    }
    hy_sink_copy(sink, (struct view){done, text.end});
}

void hy_native_write_literal(struct sink *sink, const text_buffer *text, char quote) {
    struct view bytes = TEXT_VIEW(*text);
    bool holdable = can_hold(sink, text->at, text->count);
    bool plain = holdable && fits(bytes, quote);
    const char mark[] = {(char)(plain ? quote : '"'), '\0'};
    hy_sink_print(sink, mark);
    if (plain)
        hy_sink_copy(sink, bytes);
    else
        write_escaped(sink, bytes, !holdable);
    hy_sink_print(sink, mark);
}
