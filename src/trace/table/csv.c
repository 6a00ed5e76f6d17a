#include "trace/table/csv.h"

#include <inttypes.h>

/* So rows whose shapes do not recur spend little on stencils. */
enum { SCANS_PER_CUT = 64 };

static bool open_csv(struct table *table, const struct table *earlier) {
    (void)earlier;
    table->layout = NEW(table->schema->arena, struct csv, 1);
    return hy_csv_read_header(table);
}

/* Tables share the cells, and another may have had a column that this one lacks. */
static void forget_row(struct schema *schema) {
    schema->has_event = false;
    if (schema->wiring->padded)
        memset(schema->cells, 0, schema->signals * sizeof *schema->cells);
}

static enum found reject(struct table *table, size_t line, struct csv_record record) {
    const struct csv *csv = table->layout;
    struct schema *schema = table->schema;
    const char *file = table->feed->name;
    uint32_t lacking = NONE;
    for (uint32_t i = record.count; i < csv->fields.count && lacking == NONE; i++)
        lacking = csv->fields.at[i] < schema->fields.count ? csv->fields.at[i] : NONE;

    if (record.flaw == CSV_UNCLOSED)
        hy_schema_fault(schema, file, line, NONE, "a quote is never closed");
    else if (record.flaw == CSV_TEXT_AFTER_QUOTE)
        hy_schema_fault(schema, file, line, NONE,
                        "text follows a closing quote; write a quote inside quotes as \"\"");
    else
        hy_schema_fault(schema, file, line, lacking,
                        "the row has %" PRIu32 " cell%s and the header %" PRIu32 "%s", record.count,
                        record.count == 1 ? "" : "s", csv->named,
                        record.count > csv->named ? "; quote a cell that holds the delimiter" : "");
    return FOUND_FAULT;
}

/* With one column, an empty row and an empty value look alike. */
static bool owes_warning(const struct csv *csv) {
    return csv->blank_line && csv->named == 1 && !csv->warned;
}

static void warn_of_gap(struct table *table) {
    struct csv *csv = table->layout;
    csv->warned = true;
    hy_tell(&table->schema->wiring->warnings,
            "%s:%zu: an empty row is no step; if it stands for a missing value, fill it in",
            table->feed->name, csv->blank_line);
}

static __attribute__((noinline)) enum found scan_row(struct table *table, struct row *row) {
    struct csv *csv = table->layout;
    struct schema *schema = table->schema;
    struct feed *feed = table->feed;
    forget_row(schema);
    struct csv_record record;
    hy_csv_scan(csv, feed->next, feed->whole, schema->cells, schema->fields.count, &record);
    if (record.flaw == CSV_UNCLOSED) {
        hy_csv_carry(table);
        record = hy_csv_gather(table, schema->cells, schema->fields.count);
        row->text = TEXT_VIEW(csv->carry);
    } else {
        row->text = hy_table_advance(feed, record.next);
        feed->line += record.breaks;
    }

    if (!record.filled) {
        csv->blank_line = row->line;
        return FOUND_BLANK;
    }
    if (record.flaw != CSV_SOUND || record.count < csv->named || record.filled > csv->fields.count)
        return reject(table, row->line, record);
    if (owes_warning(csv))
        warn_of_gap(table);
    if (csv->scanned++ % SCANS_PER_CUT == 0 && feed->line == row->line && row->text.end[-1] == '\n')
        hy_stencil_cut(&csv->stencil, schema, row->text, csv->delimiter);
    return FOUND_ROW;
}

static enum found take_csv(struct table *table, struct row *row) {
    struct csv *csv = table->layout;
    struct schema *schema = table->schema;
    struct feed *feed = table->feed;
    if (!hy_feed_offer(feed)) {
        RELEASE(schema->arena, csv->carry);
        return FOUND_END;
    }
    row->line = feed->line;
    const char *start = feed->next;
    if (!hy_stencil_fits(&csv->stencil, (struct view){start, feed->whole}) || owes_warning(csv))
        return scan_row(table, row);
    schema->event = hy_stencil_event(&csv->stencil, start);
    schema->has_event = true;
    if (schema->key != NONE)
        schema->cells[schema->key] = hy_stencil_key(&csv->stencil, start);
    row->text = hy_table_advance(feed, start + csv->stencil.length);
    return FOUND_ROW;
}

static void retake_csv(struct table *table, struct view text) {
    struct schema *schema = table->schema;
    forget_row(schema);
    struct csv_record record;
    hy_csv_scan(table->layout, text.start, text.end, schema->cells, schema->fields.count, &record);
}

static struct view unescape_csv(struct table *table, struct view text) {
    text_buffer *plain = &table->schema->scratch;
    RESERVE(table->schema->arena, *plain, hy_view_length(text));
    plain->count = 0;
    for (const char *at = text.start; at < text.end; at += *at == '"' ? 2 : 1)
        plain->at[plain->count++] = *at;
    return TEXT_VIEW(*plain);
}

/* Whether the text is like "1,200", where the mark may as well set thousands apart. */
static bool could_group(struct view text, char mark) {
    text = hy_view_trim(text);
    text.start += text.start < text.end && (*text.start == '-' || *text.start == '+');
    size_t length = hy_view_length(text);
    if (length < 5 || length > 7 || text.end[-4] != mark || *text.start == '0')
        return false;
    for (const char *at = text.start; at < text.end; at++)
        if (at != text.end - 4 && (*at < '0' || *at > '9'))
            return false;
    return true;
}

static void replace_first(text_buffer *text, char old, char new) {
    char *at = memchr(text->at, old, text->count);
    if (at)
        *at = new;
}

static bool has_decimal_comma(const struct field *field, const struct cell *cell) {
    return field->bound && cell->kind != CELL_ESCAPED &&
           memchr(cell->text.start, ',', hy_view_length(cell->text));
}

/* The copy lies in the scratch. */
static struct view with_decimal_point(struct schema *schema, struct view text) {
    schema->scratch.count = 0;
    hy_text_add(schema->arena, &schema->scratch, text);
    replace_first(&schema->scratch, ',', '.');
    return TEXT_VIEW(schema->scratch);
}

static bool read_csv(struct table *table, size_t line, uint32_t signal, uint64_t *value) {
    const struct csv *csv = table->layout;
    struct schema *schema = table->schema;
    const struct field *field = &schema->fields.at[signal];
    const struct cell *cell = &schema->cells[signal];
    struct view text = hy_cell_text(table, cell);
    if (field->type == HYRAIL_TEXT && cell->kind == CELL_BARE && text.start == text.end)
        return hy_schema_fault(schema, table->feed->name, line, signal,
                               "the cell is empty; write \"\" for the empty text");
    if (field->bound &&
        (could_group(text, ',') || (csv->delimiter == ';' && could_group(text, '.'))))
        return hy_schema_fault(schema, table->feed->name, line, signal,
                               "'%.*s' may have decimals or thousands; write the digits alone",
                               (int)hy_view_length(text), text.start);
    if (has_decimal_comma(field, cell) &&
        hy_value_read(schema->wiring, signal, with_decimal_point(schema, text), value))
        return true;
    return hy_cell_parse(table, line, signal, text, value);
}

static bool needs_quotes(struct view text, char delimiter) {
    if (text.start == text.end || hy_view_length(hy_view_trim(text)) != hy_view_length(text))
        return true;
    for (const char *at = text.start; at < text.end; at++)
        if (*at == delimiter || *at == '"' || *at == '\n' || *at == '\r')
            return true;
    return false;
}

static void append_quoted(struct arena *arena, struct view plain, text_buffer *text) {
    hy_text_append(arena, text, "\"", 1);
    const char *done = plain.start;
    for (const char *at = plain.start; at < plain.end; at++) {
        if (*at != '"')
            continue;
        hy_text_add(arena, text, (struct view){done, at + 1});
        done = at; /* so that the quote is written again */
    }
    hy_text_add(arena, text, (struct view){done, plain.end});
    hy_text_append(arena, text, "\"", 1);
}

static void write_csv(struct table *table, uint32_t signal, uint64_t value, text_buffer *text) {
    const struct csv *csv = table->layout;
    struct schema *schema = table->schema;
    const struct cell *cell = &schema->cells[signal];
    bool comma = has_decimal_comma(&schema->fields.at[signal], cell);
    schema->spelling.count = 0;
    hy_value_write(schema->wiring, signal, value,
                   comma ? with_decimal_point(schema, cell->text) : cell->text, &schema->spelling);
    if (comma)
        replace_first(&schema->spelling, '.', ',');
    struct view spelling = TEXT_VIEW(schema->spelling);
    if (cell->kind != CELL_BARE || needs_quotes(spelling, csv->delimiter))
        append_quoted(schema->arena, spelling, text);
    else
        hy_text_add(schema->arena, text, spelling);
}

static void label_csv(struct table *table, struct view row, uint32_t number, text_buffer *text) {
    const struct csv *csv = table->layout;
    const struct schema *schema = table->schema;
    if (!csv->has_label && number)
        hy_text_format(schema->arena, text, "%" PRIu32 "%c", number, csv->delimiter);
    else if (!csv->has_label)
        hy_text_format(schema->arena, text, "%s%c", schema->fields.at[schema->label].name,
                       csv->delimiter);
    hy_text_add(schema->arena, text, row);
}

const struct notation hy_csv_notation = {open_csv, take_csv,  retake_csv, unescape_csv,
                                         read_csv, write_csv, label_csv};
