#include "spec/source.h"

#include "base/bounds.h"
#include "base/encoding.h"

#include <errno.h>
#include <stdio.h>

enum { CONTEXT_BYTES = 50, LONGEST_CAUSE = 1024 };

struct place {
    size_t line, column;
    uint32_t line_start;
};

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t characters(const char *text, uint32_t start, uint32_t end) {
    size_t count = 0;
    for (uint32_t i = start; i < end; i++)
        count += !continues_character(text[i]);
    return count;
}

static struct place place_of(const struct source *source, uint32_t offset) {
    const char *text = source->text;
    struct place place = {.line = 1};
    for (uint32_t i = 0; i < offset; i++)
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n')) {
            place.line++;
            place.line_start = i + 1;
        }
    place.column = characters(text, place.line_start, offset) + 1;
    return place;
}

/* Shows the span's line, cut to what surrounds the span's start, and marks the span. */
static void append_excerpt(const struct source *source, text_buffer *out, struct span span,
                           uint32_t line_start) {
    const char *text = source->text;
    uint32_t line_end = span.start + (uint32_t)strcspn(text + span.start, "\r\n");
    uint32_t from =
        span.start - line_start > CONTEXT_BYTES ? span.start - CONTEXT_BYTES : line_start;
    uint32_t to = line_end - span.start > CONTEXT_BYTES ? span.start + CONTEXT_BYTES : line_end;
    while (from < span.start && continues_character(text[from]))
        from++;
    while (continues_character(text[to]))
        to++;
    const char *cut = from > line_start ? "..." : "";
    hy_text_format(source->arena, out, "\n  %s", cut);
    hy_text_printable(source->arena, out, text + from, to - from);
    hy_text_format(source->arena, out, "%s\n  %*s^", to < line_end ? "..." : "",
                   (int)(strlen(cut) + characters(text, from, span.start)), "");
    for (size_t i = characters(text, span.start, span.end < to ? span.end : to); i > 1; i--)
        hy_text_append(source->arena, out, "~", 1);
}

static const char *message(const struct source *source, const struct span *span,
                           const char *cause) {
    text_buffer out = {0};
    struct place place = place_of(source, span ? span->start : 0);
    if (span)
        hy_text_format(source->arena, &out, "%s:%zu:%zu: ", source->origin, place.line,
                       place.column);
    hy_text_printable(source->arena, &out, cause, strlen(cause));
    if (span)
        append_excerpt(source, &out, *span, place.line_start);
    return out.at;
}

#define FORMAT_CAUSE(cause, format)                                                                \
    char cause[LONGEST_CAUSE];                                                                     \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    (void)vsnprintf(cause, sizeof(cause), format, arguments);                                      \
    va_end(arguments)

void hy_source_fail(const struct source *source, hyrail_status status, struct span span,
                    const char *format, ...) {
    FORMAT_CAUSE(cause, format);
    struct place place = place_of(source, span.start);
    hyrail_error *error = NULL;
    hy_error_at(&error, status, place.line, place.column, "%s", message(source, &span, cause));
    hy_fail_with(source->arena, error);
}

bool hy_source_may_warn(const struct source *source) {
    return source->warnings.count < MAX_WARNINGS;
}

static void add_warning(struct source *source, const struct span *span, const char *cause) {
    if (hy_source_may_warn(source))
        PUSH(source->arena, source->warnings, message(source, span, cause));
}

void hy_source_warn(struct source *source, struct span span, const char *format, ...) {
    FORMAT_CAUSE(cause, format);
    add_warning(source, &span, cause);
}

void hy_source_advise(struct source *source, const char *format, ...) {
    FORMAT_CAUSE(cause, format);
    add_warning(source, NULL, cause);
}

/* A copy in UTF-8, without a byte-order mark. */
static char *decode(struct source *source, const char *text, size_t length) {
    struct arena *arena = source->arena;
    struct encoding encoding = hy_encoding_detect(text, length);
    size_t mark = strlen(hy_encoding_mark(encoding));
    source->length = (uint32_t)(length - mark);
    if (encoding.form == FORM_UTF8)
        return hy_text_copy(arena, text + mark, length - mark);

    size_t room = length / 2 * 3;
    char *copy = NEW(arena, char, room + 1);
    struct conversion job = {text + mark, length - mark, copy, room};
    int cause = hy_convert(encoding.form, FORM_UTF8, &job);
    if (cause && cause != EILSEQ)
        hy_fail(arena, HYRAIL_IO, "%s: the system's iconv cannot convert UTF-16", source->origin);
    source->text = copy;
    source->length = (uint32_t)(job.out - copy);
    if (job.in_left)
        hy_source_fail(source, HYRAIL_INVALID, (struct span){source->length, source->length},
                       "the text is UTF-16, but holds half a character");
    return copy;
}

/* What a character stands in: code, a comment, or the quote that opened a name or a text. */
enum context { IN_CODE = 0, IN_COMMENT = '#', IN_QUOTES = '"', IN_APOSTROPHES = '\'' };

static enum context context_after(enum context context, uint32_t code) {
    if (code == '\n' || code == '\r' || (code == context && context != IN_COMMENT))
        return IN_CODE;
    bool opens = code == IN_COMMENT || code == IN_QUOTES || code == IN_APOSTROPHES;
    return context == IN_CODE && opens ? (enum context)code : context;
}

static const char *objection(enum context context, uint32_t code, bool is_utf8) {
    if (code == 0)
        return "a NUL byte: this is not UTF-8 text, nor UTF-16";
    if (code < 0x80 || context == IN_COMMENT)
        return NULL;
    if (context == IN_CODE && hy_is_curly_quote(code))
        return "a curly quote; write a straight one, \" or '";
    if (!is_utf8)
        return "this is not UTF-8, and what it means depends on a code page; save the file as "
               "UTF-8";
    return NULL;
}

/* Makes wide spaces between tokens plain, and refuses what the lexer could only misread. A
 * character stays one character, so columns are those of the file. */
static void normalise(struct source *source, char *text) {
    enum context context = IN_CODE;
    const char *cause = NULL;
    struct span fault = {0};
    uint32_t kept = 0;
    for (uint32_t at = 0; at < source->length;) {
        uint32_t code = 0;
        uint32_t size = (uint32_t)hy_utf8_character(text + at, source->length - at, &code);
        uint32_t end = at + (size ? size : 1);
        if (context == IN_CODE && hy_is_wide_space(code)) {
            text[kept++] = ' ';
            at = end;
            continue;
        }
        if (!cause) {
            cause = objection(context, code, size > 0);
            fault = (struct span){kept, kept + end - at};
        }
        while (at < end)
            text[kept++] = text[at++];
        context = context_after(context, code);
    }
    text[kept] = '\0';
    source->text = text;
    source->length = kept;
    if (cause)
        hy_source_fail(source, HYRAIL_INVALID, fault, "%s", cause);
}

void hy_source_init(struct source *source, struct arena *arena, const char *origin,
                    const char *text, size_t length) {
    origin = origin ? origin : "formula";
    if (length > MAX_POLICY_BYTES)
        hy_fail(arena, HYRAIL_LIMIT, "%s: the policy passes the limit of %d MiB", origin,
                MAX_POLICY_BYTES >> 20);
    *source =
        (struct source){.arena = arena, .origin = hy_text_copy(arena, origin, strlen(origin))};
    normalise(source, decode(source, text, length));
}
