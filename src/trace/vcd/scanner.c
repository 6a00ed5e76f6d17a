#include "trace/vcd/scanner.h"

static void append(struct scanner *scanner, const char *bytes, size_t length) {
    text_buffer *text = &scanner->text;
    RESERVE(scanner->arena, *text, text->count + length + sizeof(uint64_t));
    scanner->at = memcpy(text->at + text->count, bytes, length);
    text->count += (uint32_t)length;
    scanner->end = memset(text->at + text->count, 0, sizeof(uint64_t));
}

void hy_scanner_open(struct scanner *scanner, struct arena *arena, struct feed *feed) {
    *scanner = (struct scanner){.arena = arena, .feed = feed, .text = scanner->text};
    scanner->text.count = 0;
    append(scanner, "", 0);
    feed->line = 1;
}

/* Takes all the lines that the feed has, and counts them only as they are scanned. */
bool hy_scanner_refill(struct scanner *scanner) {
    struct feed *feed = scanner->feed;
    text_buffer *text = &scanner->text;
    scanner->at = scanner->end;
    /* The feed numbers the lines that it has offered, and the scanner the one that it is in. */
    feed->line--;
    if (!hy_feed_offer(feed)) {
        feed->line += !feed->line || (text->count && scanner->end[-1] != '\n');
        return false;
    }
    uint32_t dropped = (uint32_t)(scanner->kept - scanner->base);
    if (dropped)
        memmove(text->at, text->at + dropped, text->count - dropped);
    text->count -= dropped;
    scanner->base = scanner->kept;

    const char *end = feed->whole < feed->end ? feed->whole : feed->end;
    append(scanner, feed->next, (size_t)(end - feed->next));
    feed->next = feed->whole;
    return true;
}

void hy_scanner_fail(const struct scanner *scanner, hyrail_status status, const char *format, ...) {
    const struct feed *feed = scanner->feed;
    va_list arguments;
    va_start(arguments, format);
    hyrail_error *cause = hy_error_vnew(status, 0, 0, format, arguments);
    va_end(arguments);
    hy_fail_with(scanner->arena, hy_feed_blame(feed, feed->line, 0, cause));
}

const char *hy_scanner_quote(const struct scanner *scanner, struct view token) {
    text_buffer quoted = {0};
    hy_text_quote(scanner->arena, &quoted, token);
    return quoted.at;
}

struct view hy_scanner_argument(struct scanner *scanner) {
    struct view token = hy_scanner_token(scanner);
    if (!token.start)
        REJECT(scanner, "the file ends inside a command that lacks its $end");
    return hy_view_is(token, "$end") ? (struct view){0} : token;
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
