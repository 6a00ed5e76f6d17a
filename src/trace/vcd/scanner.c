#include "trace/vcd/scanner.h"

static void append(struct scanner *scanner, const char *bytes, size_t length) {
    text_buffer *text = &scanner->text;
    RESERVE(scanner->arena, *text, text->count + length + sizeof(uint64_t));
    scanner->at = memcpy(text->at + text->count, bytes, length);
    text->count += (uint32_t)length;
    scanner->end = memset(text->at + text->count, 0, sizeof(uint64_t));
}

void hy_scanner_open(struct scanner *scanner, struct arena *arena, struct source *source) {
    *scanner = (struct scanner){.arena = arena, .source = source, .text = scanner->text};
    scanner->text.count = 0;
    append(scanner, "", 0);
    source->line = 1;
}

/* Takes all the lines that the source has, and counts them only as they are scanned. */
bool hy_scanner_refill(struct scanner *scanner) {
    struct source *source = scanner->source;
    text_buffer *text = &scanner->text;
    scanner->at = scanner->end;
    /* The source numbers the lines that it has offered, and the scanner the one that it is in. */
    source->line--;
    if (!hy_source_offer(source)) {
        source->line += !source->line || (text->count && scanner->end[-1] != '\n');
        return false;
    }
    uint32_t dropped = (uint32_t)(scanner->kept - scanner->base);
    if (dropped)
        memmove(text->at, text->at + dropped, text->count - dropped);
    text->count -= dropped;
    scanner->base = scanner->kept;

    const char *end = source->whole < source->end ? source->whole : source->end;
    append(scanner, source->next, (size_t)(end - source->next));
    source->next = source->whole;
    return true;
}

void hy_scanner_fail(const struct scanner *scanner, hyrail_status status, const char *format, ...) {
    const struct source *source = scanner->source;
    va_list arguments;
    va_start(arguments, format);
    hyrail_error *cause = hy_error_vnew(status, 0, 0, format, arguments);
    va_end(arguments);
    hy_fail_with(scanner->arena, hy_source_blame(source, source->line, 0, cause));
}

const char *hy_scanner_quote(const struct scanner *scanner, struct span token) {
    text_buffer quoted = {0};
    hy_text_quote(scanner->arena, &quoted, token);
    return quoted.at;
}

struct span hy_scanner_argument(struct scanner *scanner) {
    struct span token = hy_scanner_token(scanner);
    if (!token.start)
        REJECT(scanner, "the file ends inside a command that lacks its $end");
    return hy_span_is(token, "$end") ? (struct span){0} : token;
}

void hy_scanner_skip_command(struct scanner *scanner) {
    while (hy_scanner_argument(scanner).start)
        continue;
}

position hy_scanner_past_gap(const struct scanner *scanner, position token_end) {
    const char *at = hy_scanner_text(scanner, token_end);
    while (at != scanner->end && (unsigned char)*at <= ' ' && *at != '\n')
        at++;
    return hy_scanner_position(scanner, at + (*at == '\n'));
}
