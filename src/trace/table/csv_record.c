#include "base/bounds.h"
#include "trace/table/csv.h"

#ifdef __SSE2__
#include <emmintrin.h>

static inline uint64_t equal_bytes(__m128i a, __m128i b) {
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(a, b));
}
#endif

static inline bool is_blank(char byte, char delimiter) {
    return (byte == ' ' || byte == '\t') && byte != delimiter;
}

/* The next quote that is not doubled, or NULL. */
static const char *closing_quote(const char *at, const char *limit, struct cell *cell,
                                 size_t *breaks) {
    for (; at < limit; at++) {
        *breaks += *at == '\n';
        if (*at != '"')
            continue;
        if (at[1] != '"')
            return at;
        cell->kind = CELL_ESCAPED;
        at++;
    }
    return NULL;
}

/* This and the next return the delimiter or the '\n' after the cell. */
static inline const char *scan_bare(const char *at, char delimiter, struct cell *cell) {
    const char *start = at;
    while (*at != delimiter && *at != '\n')
        at++;
    const char *end = at;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t' || end[-1] == '\r'))
        end--;
    *cell = (struct cell){{start, end}, CELL_BARE};
    return at;
}

static const char *scan_quoted(const char *at, const char *limit, char delimiter, struct cell *cell,
                               struct csv_record *record) {
    size_t breaks = 0;
    cell->kind = CELL_QUOTED;
    const char *close = closing_quote(at + 1, limit, cell, &breaks);
    if (!close) {
        record->flaw = CSV_UNCLOSED;
        record->open = at;
        return limit - 1;
    }
    const char *after = close + 1;
    while (is_blank(*after, delimiter) || *after == '\r')
        after++;
    if (*after != delimiter && *after != '\n') {
        /* Most programs that write TSV give quotes no meaning. But the next lines may already
         * have been gathered, and must not pass as a part of this row. */
        if (delimiter != '\t' || breaks)
            record->flaw = CSV_TEXT_AFTER_QUOTE;
        return scan_bare(at, delimiter, cell);
    }
    cell->text = (struct view){at + 1, close};
    record->breaks += breaks;
    return after;
}

enum { BLOCK = 32 };
_Static_assert((int)BLOCK < (int)FEED_PADDING, "a block may reach past the line");

/* A bit for each byte of a block. Blanks, CR and the quote are all low: at most '"'. */
struct marks {
    uint64_t delimiters, newlines, low;
};

static inline struct marks marks_in(const char *block, char delimiter) {
    struct marks marks = {0};
#ifdef __SSE2__
    for (unsigned i = 0; i < BLOCK; i += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(block + i));
        __m128i capped = _mm_min_epu8(bytes, _mm_set1_epi8('"'));
        marks.delimiters |= equal_bytes(bytes, _mm_set1_epi8(delimiter)) << i;
        marks.newlines |= equal_bytes(bytes, _mm_set1_epi8('\n')) << i;
        marks.low |= equal_bytes(bytes, capped) << i;
    }
#else
    for (unsigned i = 0; i < BLOCK; i++) {
        marks.delimiters |= (uint64_t)(block[i] == delimiter) << i;
        marks.newlines |= (uint64_t)(block[i] == '\n') << i;
        marks.low |= (uint64_t)((unsigned char)block[i] <= '"') << i;
    }
#endif
    return marks;
}

/* Goes on with a record from the start of a cell. */
static __attribute__((noinline)) void scan_rest(const struct csv *csv, const char *limit,
                                                struct cell *cells, uint32_t spare,
                                                struct csv_record *record) {
    const char delimiter = csv->delimiter;
    const char *at = record->next;
    uint32_t count = record->count;
    uint32_t filled = record->filled;
    do {
        struct cell *cell = &cells[count < csv->fields.count ? csv->fields.at[count] : spare];
        count++;
        while (is_blank(*at, delimiter))
            at++;
        if (*at == '"') {
            at = scan_quoted(at, limit, delimiter, cell, record);
            filled = count;
        } else {
            at = scan_bare(at, delimiter, cell);
            filled = cell->text.start < cell->text.end ? count : filled;
        }
    } while (*at++ != '\n');
    record->next = at;
    record->count = count;
    record->filled = filled;
}

/* Most cells are just the bytes between two stops, and those are found a block at a time. The
 * first cell that is empty, or has a low byte at an edge, leaves the record to scan_rest(). */
void hy_csv_scan(const struct csv *csv, const char *at, const char *limit, struct cell *cells,
                 uint32_t spare, struct csv_record *record) {
    const uint32_t *field = csv->fields.at;
    const uint32_t *const past_fields = field + csv->fields.count;
    uint64_t after_stop = 1;
    uint64_t after_low = 0;
    *record = (struct csv_record){0};
    for (const char *block = at;; block += BLOCK) {
        struct marks marks = marks_in(block, csv->delimiter);
        uint64_t stops = marks.delimiters | marks.newlines;
        uint64_t low = marks.low & ~stops;
        after_stop |= stops << 1;
        after_low |= low << 1;
        uint64_t odd = (after_stop & (stops | low)) | (after_low & stops);
        uint64_t past = odd | marks.newlines << 1;
        for (stops &= ~past & (past - 1); stops && field < past_fields; stops &= stops - 1) {
            const char *end = block + (unsigned)__builtin_ctzll(stops);
            cells[*field++] = (struct cell){{at, end}, CELL_BARE};
            at = end + 1;
        }
        if (past || stops)
            break;
        after_stop >>= BLOCK;
        after_low >>= BLOCK;
    }
    record->count = record->filled = (uint32_t)(field - csv->fields.at);
    record->next = at;
    if (!record->count || at[-1] != '\n')
        scan_rest(csv, limit, cells, spare, record);
}

/* The end of the line on offer. */
static const char *past_line(const struct feed *feed) {
    return (const char *)memchr(feed->next, '\n', (size_t)(feed->whole - feed->next)) + 1;
}

static void append(struct table *table, struct view line) {
    struct arena *arena = table->schema->arena;
    text_buffer *carry = &((struct csv *)table->layout)->carry;
    hy_text_add(arena, carry, line);
    RESERVE(arena, *carry, carry->count + FEED_PADDING);
    memset(carry->at + carry->count, '\n', FEED_PADDING);
}

void hy_csv_carry(struct table *table) {
    ((struct csv *)table->layout)->carry.count = 0;
    append(table, hy_table_advance(table->feed, past_line(table->feed)));
}

static bool append_up_to_quote(struct table *table) {
    _Static_assert(MAX_LINE_BYTES == 64 << 20, "the message names the limit");
    const struct csv *csv = table->layout;
    struct feed *feed = table->feed;
    while (hy_feed_offer(feed)) {
        struct view line = hy_table_advance(feed, past_line(feed));
        struct cell cell;
        size_t breaks = 0;
        if (csv->carry.count + hy_view_length(line) > MAX_LINE_BYTES) {
            hy_feed_stop(feed, HYRAIL_LIMIT, feed->line,
                         "the row is longer than the limit of 64 MiB; is a quote left open?");
            break;
        }
        append(table, line);
        if (closing_quote(line.start, line.end, &cell, &breaks))
            return true;
    }
    return false;
}

static struct csv_record scan_carry(const struct csv *csv, size_t from, struct cell *cells,
                                    uint32_t spare) {
    struct view text = TEXT_VIEW(csv->carry);
    struct csv_record record;
    hy_csv_scan(csv, text.start + from, text.end + (text.end[-1] != '\n'), cells, spare, &record);
    return record;
}

/* Scanning all of the record for each of its lines would take quadratic time. So its end is found
 * from one open quote to the next, and only then are its cells. */
struct csv_record hy_csv_gather(struct table *table, struct cell *cells, uint32_t spare) {
    const struct csv *csv = table->layout;
    struct csv_record record = scan_carry(csv, 0, cells, spare);
    if (record.flaw != CSV_UNCLOSED)
        return record;
    while (record.flaw == CSV_UNCLOSED) {
        size_t open = (size_t)(record.open - csv->carry.at);
        if (!append_up_to_quote(table))
            break;
        record = scan_carry(csv, open, cells, spare);
    }
    return scan_carry(csv, 0, cells, spare);
}
