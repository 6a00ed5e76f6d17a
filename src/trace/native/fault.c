/* Why a line is not in the native format, and what to do about it. */
#include "trace/native/literal.h"
#include "trace/native/native.h"
#include "trace/native/syntax.h"

#include <stdio.h>

enum { CAUSE_BYTES = 160 };

/* Columns count characters, as editors do. */
static size_t column_of(const char *line, const char *at) {
    size_t column = 1;
    for (uint32_t code = 0; line < at; column++) {
        size_t size = hy_utf8_character(line, LONGEST_CHARACTER, &code);
        line += size ? size : 1;
    }
    return column;
}

static const char *encoding_cause(const char *at, char *room) {
    uint32_t code = 0;
    if (!hy_utf8_character(at, LONGEST_CHARACTER, &code)) {
        (void)snprintf(room, CAUSE_BYTES,
                       "the byte 0x%02x is not UTF-8, and may be a space or a quote in a legacy "
                       "code page; save the file as UTF-8, or use quotes",
                       (unsigned)code);
        return room;
    }
    if (code == 0xfeff)
        return "a byte-order mark can only stand at the start of a file";
    (void)snprintf(room, CAUSE_BYTES,
                   "unexpected character U+%04X; use ASCII spaces, commas and quotes, "
                   "or put it in quotes",
                   (unsigned)code);
    return room;
}

/* The last byte before this place that is no blank, or '|' at the start of the line. */
static char byte_before(const char *line, const char *at) {
    while (at > line && hy_byte_is(at[-1], BYTE_BLANK))
        at--;
    return (char)(at == line ? '|' : at[-1]);
}

static const char *cause_of(const char *line, const char *at, char *room) {
    char before = byte_before(line, at);
    bool at_name = before == ',' || before == ';' || before == '|';
    if (*at == '\0')
        return "a NUL byte: the file is binary, or UTF-16 that needs a byte-order mark";
    if (*at == '\r' && at[1] != '\n')
        return "a carriage return without a line feed; end lines with LF or CRLF";
    if (*at == ';' && at[1] == ';')
        return "';;' separates sessions, on a line of its own; parallel traces have none";
    if (*at == ';' && before != ',')
        return "a second ';'; one parts inputs from outputs, and ',' parts names";
    if (*at == '=')
        return "a name is missing before '='";
    if (*at == ',' || *at == ';' || hy_byte_is(*at, BYTE_STOP))
        return "a name is missing beside ','";
    if (at_name && (*at == '"' || *at == '\''))
        return "the quote is not closed on this line";
    if (at_name && hy_byte_is(*at, BYTE_DIGIT))
        return "a number is not a name; an event lists the names that are true, "
               "and one that starts with a digit needs quotes";
    if (!at_name && (hy_native_name(at).name.start || hy_byte_is(*at, BYTE_DIGIT)))
        return "expected ',' between names; quote a name that holds a space";
    if (hy_byte_is(*at, BYTE_WIDE))
        return encoding_cause(at, room);
    if (*at < ' ' || *at == '\x7f')
        (void)snprintf(room, CAUSE_BYTES, "unexpected control character 0x%02x", (unsigned)*at);
    else
        (void)snprintf(room, CAUSE_BYTES,
                       "unexpected '%c'; an event lists the names that are true, "
                       "and one that holds '%c' needs quotes",
                       *at, *at);
    return room;
}

void hy_native_fail(const struct feed *feed, const char *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hyrail_error *cause = hy_error_vnew(HYRAIL_INVALID, 0, 0, format, arguments);
    va_end(arguments);
    size_t column = column_of(feed->next, at);
    hy_fail_with(feed->outbox->arena, hy_feed_blame(feed, feed->line, column, cause));
}

void hy_native_reject(const struct feed *feed, const char *at) {
    char room[CAUSE_BYTES];
    hy_native_fail(feed, at, "%s", cause_of(feed->next, at, room));
}

void hy_native_reject_value(const struct feed *feed, struct view name, const char *value,
                            const char *next) {
    char room[CAUSE_BYTES];
    const char *cause =
        "expected ',' after the value; quote one that holds a space, '=' or a quote";
    const char *stop = next ? next : hy_native_literal(value).text.end;
    uint32_t code = 0;
    hy_utf8_character(stop, LONGEST_CHARACTER, &code);
    if (code == '\n' || code == '\r') {
        cause = "the quote is not closed on this line; write a line break as \\n";
        stop = value;
    } else if (code < ' ' || hy_is_wide_space(code) || hy_is_curly_quote(code)) {
        cause = cause_of(feed->next, stop, room);
    }
    hy_native_fail(feed, stop, "field '%.*s': %s", (int)hy_view_length(name), name.start, cause);
}

void hy_native_reject_empty(const struct native *native, const struct feed *feed, size_t line) {
    const struct wiring *wiring = native->wiring;
    size_t word = 0;
    while (!native->required[word])
        word++;
    size_t signal = hy_native_signal(native, word, native->required[word]);
    hyrail_error *error = NULL;
    hy_error_at(&error, HYRAIL_INVALID, line, 1,
                "%s:%zu:1: field '%s': the line is empty, but every event needs its value",
                feed->name, line, hyrail_signal_name(wiring->policy, signal));
    hy_fail_with(wiring->arena, error);
}

void hy_native_check_encoding(const struct feed *feed, struct view name) {
    const char *fault = name.start + hy_utf8_prefix(name.start, hy_view_length(name));
    if (fault != name.end)
        hy_native_fail(feed, fault,
                       "the name is not UTF-8, and in its code page it may be one of the "
                       "policy's; convert the file, as with 'iconv -f WINDOWS-1252 -t UTF-8'");
}

static size_t count_events(const char *at) {
    size_t count = 1;
    while (*at != '\n') {
        const char *end = *at == '=' ? hy_native_literal(hy_skip(at + 1, BYTE_BLANK)).end
                                     : hy_native_name(at).end;
        count += *at == '|';
        at = end && end > at ? end : at + 1;
    }
    return count;
}

void hy_native_reject_count(const struct wiring *wiring, const struct feed *feed) {
    size_t count = count_events(feed->next);
    hyrail_error *error = NULL;
    if (wiring->sequential)
        hy_error_at(&error, HYRAIL_INVALID, feed->line, 0,
                    "%s:%zu: found %zu events, but a step of a session has one; "
                    "for %zu parallel traces, say so with -X %zu",
                    feed->name, feed->line, count, count, count);
    else if (wiring->joined_feeds)
        hy_error_at(&error, HYRAIL_INVALID, feed->line, 0,
                    "%s:%zu: expected %zu event%s, one for each trace, but found %zu", feed->name,
                    feed->line, wiring->traces, wiring->traces == 1 ? "" : "s", count);
    else
        hy_error_at(&error, HYRAIL_INVALID, feed->line, 0,
                    "%s:%zu: found %zu events in a file of one trace; "
                    "if it holds %zu traces, say so with -X %zu",
                    feed->name, feed->line, count, count, count);
    hy_fail_with(wiring->arena, error);
}
