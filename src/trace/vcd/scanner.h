/* The tokens of a VCD: runs of bytes between white space, however they are spread over lines.
 *
 * A correction reaches back to the start of its clock cycle, so the scanner keeps all text from
 * `kept` on. A position counts bytes from the start of the file, and stays good while the text
 * moves. A pointer into the text lasts until the next token is scanned. */
#ifndef HY_TRACE_VCD_SCANNER_H
#define HY_TRACE_VCD_SCANNER_H

#include "base/text.h"
#include "trace/feed.h"

typedef uint64_t position;

static const uint64_t EACH_BYTE = 0x0101010101010101U;

struct scanner {
    struct arena *arena;
    struct feed *feed; /* its `line` is that of the last token */
    text_buffer text;  /* whole lines, but for the file's last, and then a word of NULs */
    position base;     /* of the text's first byte */
    position kept;     /* what lies before it may be dropped */
    const char *at, *end;
};

/* Keeps the memory of an earlier feed. */
void hy_scanner_open(struct scanner *scanner, struct arena *arena, struct feed *feed);
bool hy_scanner_refill(struct scanner *scanner);
/* Fails with the file and the line. */
_Noreturn void hy_scanner_fail(const struct scanner *scanner, hyrail_status status,
                               const char *format, ...) PRINTF_LIKE(3, 4);
#define REJECT(scanner, ...) hy_scanner_fail(scanner, HYRAIL_INVALID, __VA_ARGS__)
/* A token in quotes, for a message. */
const char *hy_scanner_quote(const struct scanner *scanner, struct view token);
/* The next token of a command, which starts at NULL in place of the closing $end. */
struct view hy_scanner_argument(struct scanner *scanner);
void hy_scanner_skip_command(struct scanner *scanner);
/* Past the blanks and the line's ending that follow a token, as far as there are any. */
position hy_scanner_past_gap(const struct scanner *scanner, position token_end);

static inline position hy_scanner_position(const struct scanner *scanner, const char *at) {
    return scanner->base + (position)(at - scanner->text.at);
}

static inline const char *hy_scanner_text(const struct scanner *scanner, position where) {
    return scanner->text.at + (where - scanner->base);
}

/* Eight bytes of the text, with the first as the least significant. */
static inline uint64_t hy_scanner_word(const char *at) {
    uint64_t word = 0;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* The first byte that is no greater than a space. Lengths vary too much for a loop over bytes. */
static inline const char *hy_scanner_token_end(const char *at) {
    for (;; at += sizeof(uint64_t)) {
        uint64_t word = hy_scanner_word(at);
        uint64_t blanks = (word - EACH_BYTE * (' ' + 1)) & ~word & EACH_BYTE << 7;
        if (blanks)
            return at + __builtin_ctzll(blanks) / 8;
    }
}

/* Starts at NULL at the end of the file. */
static inline struct view hy_scanner_token(struct scanner *scanner) {
    const char *at = scanner->at;
    while ((unsigned char)*at <= ' ') {
        if (at != scanner->end)
            scanner->feed->line += *at++ == '\n';
        else if (hy_scanner_refill(scanner))
            at = scanner->at;
        else
            return (struct view){0};
    }
    scanner->at = hy_scanner_token_end(at);
    return (struct view){at, scanner->at};
}

#endif
