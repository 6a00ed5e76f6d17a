#include "trace/vcd/body.h"

#include "base/bounds.h"
#include "trace/vcd/digits.h"

#include <inttypes.h>
#include <limits.h>

/* So that scalars, which are most changes, get code for a length of one. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

static uint64_t parse_time(const struct scanner *scanner, struct view token) {
    uint64_t time = 0;
    bool bad = hy_view_length(token) == 1;
    for (const char *at = token.start + 1; at < token.end; at++) {
        unsigned digit = (unsigned)(*at - '0');
        bad |= digit > 9 || __builtin_mul_overflow(time, 10, &time) ||
               __builtin_add_overflow(time, digit, &time);
    }
    if (bad)
        REJECT(scanner, "%s is no time: expected '#' and a whole number below 2^64",
               hy_scanner_quote(scanner, token));
    return time;
}

static void read_time(struct sampler *sampler, struct view token) {
    struct scanner *scanner = &sampler->scanner;
    uint64_t time = parse_time(scanner, token);
    if (time < sampler->time)
        REJECT(scanner, "time goes back from #%" PRIu64 " to #%" PRIu64, sampler->time, time);
    if (time == sampler->time)
        return;
    sampler->stamp = hy_scanner_position(scanner, token.start);
    if (!sampler->writer.sink) {
        scanner->kept = sampler->stamp;
    } else if (sampler->stamp - scanner->kept > MAX_CYCLE_BYTES) {
        hy_outbox_release(sampler->writer.sink->outbox);
        hy_writer_release(&sampler->writer, sampler->stamp, sampler->stamp, sampler->time);
        sampler->cut_short = true;
    }
    if (sampler->moved)
        memcpy(sampler->before.at, sampler->now.at, sampler->now.count * sizeof(struct level));
    sampler->moved = sampler->edge_taken = false;
    sampler->time = time;
}

static void read_command(struct sampler *sampler, struct view token) {
    struct scanner *scanner = &sampler->scanner;
    if (hy_view_is(token, "$end")) {
        sampler->section = SECTION_NONE;
    } else if (hy_view_is(token, "$dumpoff")) {
        sampler->section = SECTION_DUMPOFF;
        sampler->clock.unknown = 1;
    } else if (hy_view_is(token, "$dumpvars") || hy_view_is(token, "$dumpall") ||
               hy_view_is(token, "$dumpon")) {
        sampler->section = SECTION_DUMP;
    } else if (hy_view_is(token, "$var") || hy_view_is(token, "$scope") ||
               hy_view_is(token, "$enddefinitions")) {
        REJECT(scanner, "%s comes after $enddefinitions; a file holds one waveform",
               hy_scanner_quote(scanner, token));
    } else {
        hy_scanner_skip_command(scanner);
    }
}

static inline uint32_t find_variable(const struct sampler *sampler, struct view identifier) {
    const struct scanner *scanner = &sampler->scanner;
    if (identifier.start == identifier.end)
        REJECT(scanner, "a value lacks its identifier");
    uint32_t variable = hy_header_variable(&sampler->header, identifier);
    if (variable >= sampler->header.variables.count)
        REJECT(scanner, "no $var declares the identifier %s",
               hy_scanner_quote(scanner, identifier));
    return variable;
}

static _Noreturn void reject_value(const struct sampler *sampler, uint32_t variable,
                                   struct view value) {
    const struct header *header = &sampler->header;
    const struct var_declaration *name = header->declarations.at;
    while (name->variable != variable)
        name++;
    uint32_t width = header->variables.at[variable].width;
    REJECT(&sampler->scanner, "%s is no value for %s, which has %" PRIu32 " bit%s",
           hy_scanner_quote(&sampler->scanner, value), hy_header_path(header, name->path), width,
           width == 1 ? "" : "s");
}

/* Eight digits as a byte, or a greater number if any is not 0 or 1. The product gathers the lowest
 * bit of each byte in the highest byte, with the first digit on top. */
static inline unsigned plain_octet(const char *digits) {
    uint64_t word = hy_scanner_word(digits) ^ EACH_BYTE * '0';
    return word & ~EACH_BYTE ? UINT_MAX : (unsigned)(word * 0x8040201008040201U >> 56);
}

/* The digits that a tap takes from a value, which is extended to the left as far as need be. */
static ALWAYS_INLINE struct level tapped(const struct tap *tap, const char *digits,
                                         uint32_t length) {
    struct level level = {0, 0};
    uint32_t top = tap->place + tap->count;
    if (top > length) {
        level.unknown = hy_digit_class(*digits) & DIGIT_UNKNOWN ? UINT64_MAX : 0;
        top = length;
    }
    for (unsigned octet = 0;
         top >= tap->place + 8 && (octet = plain_octet(digits + length - top)) <= UINT8_MAX;
         top -= 8)
        level = (struct level){level.ones << 8 | octet, level.unknown << 8};
    for (; top > tap->place; top--) {
        unsigned class = hy_digit_class(digits[length - top]);
        level.ones = level.ones << 1 | (class & DIGIT_ONE);
        level.unknown = level.unknown << 1 | (class & DIGIT_UNKNOWN) >> 1;
    }
    return level;
}

/* A clock that passes through x or z has its edge when it reaches the other level. */
static inline bool is_edge(struct sampler *sampler, struct level level) {
    hyrail_edge wanted = sampler->wiring->sampling.edge;
    if (level.unknown & 1)
        return false;
    bool toggles = !sampler->clock.unknown && sampler->clock.ones != level.ones;
    sampler->clock = (struct level){level.ones, 0};
    if (!toggles || sampler->edge_taken)
        return false;
    sampler->edge_taken = wanted != (level.ones ? HYRAIL_EDGE_FALLING : HYRAIL_EDGE_RISING);
    return sampler->edge_taken;
}

/* Returns whether the change is an edge of the clock. */
static ALWAYS_INLINE bool apply(struct sampler *sampler, const struct variable *variable,
                                const char *digits, uint32_t length) {
    bool edge = false;
    for (uint32_t i = variable->tap; i != NONE; i = sampler->probes.taps.at[i].next) {
        const struct tap *tap = &sampler->probes.taps.at[i];
        struct level part = tapped(tap, digits, length);
        if (tap->probe == sampler->probes.clock) {
            edge = is_edge(sampler, part);
            continue;
        }
        uint64_t mask = hy_low_bits(tap->count) << tap->shift;
        struct level *level = &sampler->now.at[tap->probe];
        level->ones = (level->ones & ~mask) | part.ones << tap->shift;
        level->unknown = (level->unknown & ~mask) | (part.unknown << tap->shift & mask);
        sampler->moved = true;
    }
    return edge;
}

/* The scanner has just passed the change. */
static inline void note_change(struct sampler *sampler, uint32_t variable, position start,
                               position digits, uint32_t length) {
    struct scanner *scanner = &sampler->scanner;
    if (sampler->header.variables.at[variable].net != NONE)
        PUSH(scanner->arena, sampler->writer.changes,
             (struct change){start, digits, hy_scanner_position(scanner, scanner->at),
                             sampler->time, length, variable, sampler->section});
}

static inline bool read_scalar(struct sampler *sampler, struct view token) {
    uint32_t number = find_variable(sampler, (struct view){token.start + 1, token.end});
    const struct variable *variable = &sampler->header.variables.at[number];
    if (variable->tap == NONE)
        return false;
    position start = hy_scanner_position(&sampler->scanner, token.start);
    note_change(sampler, number, start, start, 1);
    return apply(sampler, variable, token.start, 1);
}

static bool are_digits(const char *at, const char *end) {
    unsigned common = at < end ? DIGIT_VALID : 0;
    while (end - at >= 8 && plain_octet(at) <= UINT8_MAX)
        at += 8;
    for (; at < end; at++)
        common &= hy_digit_class(*at);
    return common;
}

/* A vector, a real or a string, whose identifier is the next token. */
static bool read_long_value(struct sampler *sampler, struct view token) {
    struct scanner *scanner = &sampler->scanner;
    position start = hy_scanner_position(scanner, token.start);
    size_t size = hy_view_length(token);
    uint32_t number = find_variable(sampler, hy_scanner_token(scanner));
    const struct variable *variable = &sampler->header.variables.at[number];
    if (variable->tap == NONE)
        return false;

    const char *text = hy_scanner_text(scanner, start);
    const char *end = text + size;
    const char *digits = text + 1;
    while (end - digits > variable->width && *digits == '0')
        digits++;
    if ((*text | ' ') != 'b' || end - digits > variable->width || !are_digits(digits, end))
        reject_value(sampler, number, (struct view){text, end});
    uint32_t length = (uint32_t)(end - digits);
    note_change(sampler, number, start, hy_scanner_position(scanner, digits), length);
    return apply(sampler, variable, digits, length);
}

bool hy_body_read_to_edge(struct sampler *sampler) {
    struct scanner *scanner = &sampler->scanner;
    for (bool edge = false; !edge;) {
        struct view token = hy_scanner_token(scanner);
        if (!token.start)
            return false;
        char letter = (char)(*token.start | ' ');
        if (hy_digit_class(*token.start))
            edge = read_scalar(sampler, token);
        else if (*token.start == '#')
            read_time(sampler, token);
        else if (letter == 'b' || letter == 'r' || letter == 's')
            edge = read_long_value(sampler, token);
        else if (*token.start == '$')
            read_command(sampler, token);
        else
            REJECT(scanner, "expected a time or a value change, not %s",
                   hy_scanner_quote(scanner, token));
    }
    return true;
}
