/* JSON Lines as a table: an object is a row. A number or a Boolean may stand in a string. */
#include "trace/table/json.h"
#include "trace/table/table.h"

#include <inttypes.h>

static bool open_jsonl(struct table *table, const struct table *earlier) {
    struct schema *schema = table->schema;
    table->layout = earlier ? earlier->layout : NEW(schema->arena, struct json_scanner, 1);
    if (!earlier)
        hy_json_open(table->layout, schema->arena, &schema->names);
    return true;
}

static enum found reject_line(struct table *table) {
    const struct json_scanner *scanner = table->layout;
    const struct feed *feed = table->feed;
    size_t length = 0;
    if (scanner->repeated == NONE)
        hy_schema_fault(table->schema, feed->name, feed->line, NONE, "at byte %td: %s",
                        scanner->flaw_at - feed->next + 1, scanner->flaw);
    else
        hy_schema_fault(table->schema, feed->name, feed->line, NONE,
                        "field '%s': the key is given twice",
                        hy_strings_get(&scanner->spellings, scanner->repeated, &length) + 1);
    return FOUND_FAULT;
}

static enum found reject_absence(struct table *table, const struct row *row, uint32_t field) {
    struct json_scanner *scanner = table->layout;
    struct schema *schema = table->schema;
    struct strings *census = NEW(schema->arena, struct strings, 1);
    scanner->census = census;
    hy_json_scan(scanner, row->text.start, schema->cells);
    scanner->census = NULL;
    hy_schema_fault(schema, table->feed->name, row->line, field, "the object has no such key");
    hy_schema_suggest(schema, field, census);
    return FOUND_FAULT;
}

static enum found take_jsonl(struct table *table, struct row *row) {
    struct schema *schema = table->schema;
    struct feed *feed = table->feed;
    if (!hy_feed_offer(feed))
        return FOUND_END;
    const char *first = hy_json_skip_space(feed->next);
    bool blank = *first == '\n';
    const char *next = blank ? first + 1 : hy_json_scan(table->layout, first, schema->cells);
    if (!next)
        return reject_line(table);
    *row = (struct row){hy_table_advance(feed, next), feed->line};
    if (blank)
        return FOUND_BLANK;
    for (uint32_t field = 0; field < schema->fields.count; field++)
        if (schema->cells[field].kind == CELL_ABSENT && !schema->fields.at[field].optional)
            return reject_absence(table, row, field);
    if (schema->key != NONE && schema->cells[schema->key].kind == CELL_BARE &&
        hy_view_is(schema->cells[schema->key].text, "null")) {
        hy_schema_fault(schema, feed->name, row->line, schema->key,
                        "the value is null, so the row belongs nowhere");
        return FOUND_FAULT;
    }
    return FOUND_ROW;
}

static void retake_jsonl(struct table *table, struct view text) {
    hy_json_scan(table->layout, text.start, table->schema->cells);
}

static struct view unescape_jsonl(struct table *table, struct view text) {
    struct schema *schema = table->schema;
    schema->scratch.count = 0;
    hy_json_decode(schema->arena, text, &schema->scratch);
    return TEXT_VIEW(schema->scratch);
}

/* What a cell holds, if that is nothing that the field could take. */
static const char *misfit(const struct field *field, const struct cell *cell) {
    if (cell->kind == CELL_COMPOUND)
        return *cell->text.start == '[' ? "an array" : "an object";
    if (cell->kind != CELL_BARE)
        return NULL;
    if (hy_view_is(cell->text, "null"))
        return "null";
    return field->type == HYRAIL_TEXT ? "not a string" : NULL;
}

static bool read_jsonl(struct table *table, size_t line, uint32_t signal, uint64_t *value) {
    struct schema *schema = table->schema;
    const struct cell *cell = &schema->cells[signal];
    const char *found = misfit(&schema->fields.at[signal], cell);
    if (found)
        return hy_schema_fault(schema, table->feed->name, line, signal,
                               "the value is %s, but one of type %s is needed", found,
                               hyrail_signal_type_name(schema->wiring->policy, signal));
    return hy_cell_parse(table, line, signal, hy_cell_text(table, cell), value);
}

static void write_jsonl(struct table *table, uint32_t signal, uint64_t value, text_buffer *text) {
    struct schema *schema = table->schema;
    const struct cell *cell = &schema->cells[signal];
    if (cell->kind == CELL_BARE && schema->fields.at[signal].bound) {
        hy_value_write(schema->wiring, signal, value, cell->text, text);
        return;
    }
    schema->spelling.count = 0;
    hy_value_write(schema->wiring, signal, value, hy_cell_text(table, cell), &schema->spelling);
    hy_json_encode(schema->arena, TEXT_VIEW(schema->spelling), text);
}

static void label_jsonl(struct table *table, struct view row, uint32_t number, text_buffer *text) {
    struct schema *schema = table->schema;
    retake_jsonl(table, row);
    if (schema->cells[schema->label].kind == CELL_ABSENT) {
        const char *inside = hy_json_skip_space(row.start) + 1;
        hy_text_add(schema->arena, text, (struct view){row.start, inside});
        hy_text_format(schema->arena, text, "\"%s\":%" PRIu32 "%s",
                       schema->fields.at[schema->label].name, number,
                       *hy_json_skip_space(inside) == '}' ? "" : ",");
        row.start = inside;
    }
    hy_text_add(schema->arena, text, row);
}

const struct notation hy_jsonl_notation = {open_jsonl, take_jsonl,  retake_jsonl, unescape_jsonl,
                                           read_jsonl, write_jsonl, label_jsonl};
