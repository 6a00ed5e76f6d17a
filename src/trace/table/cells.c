/* From the cells of a row to an event, and from a corrected event back to a row. */
#include "base/list.h"
#include "trace/legacy.h"
#include "trace/table/table.h"

/* So many digits fit into a word whatever they are. */
enum { SAFE_DIGITS = 19 };

/* Reads the spellings that nearly all cells have, and that mean the same in every notation. */
static inline bool read_common(const struct field *field, const struct cell *cell,
                               uint64_t *value) {
    const char *at = cell->text.start;
    size_t length = hy_view_length(cell->text);
    if (field->type == HYRAIL_ENUMERATION && cell->kind != CELL_ESCAPED) {
        *value = hy_strings_find(field->enumerators, at, length);
        return *value != NONE;
    }
    if (!field->bound || length - 1 >= SAFE_DIGITS)
        return false;
    if (field->type == HYRAIL_BOOLEAN && length > 1) {
        *value = length == 4;
        return (length | 1) == 5 && memcmp(at, length == 4 ? "true" : "fals", 4) == 0 &&
               at[length - 1] == 'e';
    }
    uint64_t number = 0;
    for (; at < cell->text.end; at++) {
        unsigned digit = (unsigned)(*at - '0');
        if (digit > 9)
            return false;
        number = 10 * number + digit;
    }
    *value = number;
    return number < field->bound;
}

bool hy_cell_parse(struct table *table, size_t line, uint32_t signal, struct view text,
                   uint64_t *value) {
    struct schema *schema = table->schema;
    const char *objection =
        schema->fields.at[signal].type == HYRAIL_TEXT
            ? hy_legacy_objection(schema->wiring->policy, text.start, hy_view_length(text))
            : NULL;
    if (objection)
        return hy_schema_fault(schema, table->feed->name, line, signal, "%s", objection);
    if (hy_value_read(schema->wiring, signal, text, value))
        return true;
    hy_schema_fault(schema, table->feed->name, line, signal, "%s", "");
    hy_value_explain(schema->wiring, signal, text, &schema->fault);
    return false;
}

static __attribute__((noinline)) bool read_from(struct table *table, size_t line, uint32_t signal,
                                                uint64_t *event) {
    const struct schema *schema = table->schema;
    for (; signal < schema->signals; signal++) {
        const struct field *field = &schema->fields.at[signal];
        const struct cell *cell = &schema->cells[signal];
        uint64_t value = 0;
        if (cell->kind == CELL_ABSENT)
            continue;
        if (!read_common(field, cell, &value) &&
            !table->notation->read(table, line, signal, &value))
            return false;
        event[field->word] |= (value & field->mask) << field->shift;
    }
    return true;
}

/* Rows of single digits have the most cells for their bytes, and so get a loop to themselves. */
bool hy_cells_read(struct table *table, size_t line, uint64_t *event) {
    const struct field *fields = table->schema->fields.at;
    const struct field *end = fields + table->schema->signals;
    const struct field *field = fields;
    for (const struct cell *cell = table->schema->cells; field < end; field++, cell++) {
        unsigned digit = hy_cell_digit(cell);
        if (digit >= field->digits)
            break;
        event[field->word] |= (uint64_t)digit << field->shift;
    }
    return field == end || read_from(table, line, (uint32_t)(field - fields), event);
}

static struct view with_quotes(const struct cell *cell) {
    bool quoted = cell->kind != CELL_BARE;
    return (struct view){cell->text.start - quoted, cell->text.end + quoted};
}

/* Lists the changed signals in the order of their cells, each as a pair of its place and itself. */
static void list_changes(struct schema *schema, const char *row, const uint64_t *proposed,
                         const uint64_t *released) {
    schema->changes.count = 0;
    for (uint32_t signal = 0; signal < schema->signals; signal++) {
        const struct field *field = &schema->fields.at[signal];
        const struct cell *cell = &schema->cells[signal];
        bool changed =
            (proposed[field->word] ^ released[field->word]) >> field->shift & field->mask;
        if (changed && cell->kind != CELL_ABSENT)
            PUSH(schema->arena, schema->changes,
                 hy_pair((uint32_t)(cell->text.start - row), signal));
    }
    hy_sort_words(schema->changes.at, schema->changes.count);
}

void hy_cells_correct(struct table *table, struct view row, const uint64_t *proposed,
                      const uint64_t *released, text_buffer *text) {
    struct schema *schema = table->schema;
    list_changes(schema, row.start, proposed, released);
    for (uint32_t i = 0; i < schema->changes.count; i++) {
        uint32_t signal = (uint32_t)schema->changes.at[i];
        struct view old = with_quotes(&schema->cells[signal]);
        hy_text_add(schema->arena, text, (struct view){row.start, old.start});
        table->notation->write(table, signal,
                               hyrail_event_get(schema->wiring->policy, released, signal), text);
        row.start = old.end;
    }
    hy_text_add(schema->arena, text, row);
}
