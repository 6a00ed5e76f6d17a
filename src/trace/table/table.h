/* A table is a feed of rows in one notation: CSV or JSON Lines.
 *
 * A notation finds the cells of a row and spells their values. It knows nothing of traces and
 * steps. The text of a row is never rebuilt: a correction replaces cells, and copies the rest. */
#ifndef HY_TRACE_TABLE_TABLE_H
#define HY_TRACE_TABLE_TABLE_H

#include "trace/table/schema.h"

struct row {
    /* With its line ending. One that lacks it has a '\n' just behind, and in any case
     * FEED_PADDING bytes there are readable. */
    struct view text;
    size_t line;
};

enum found { FOUND_END, FOUND_ROW, FOUND_BLANK, FOUND_FAULT };

struct table {
    const struct notation *notation;
    struct schema *schema;
    struct feed *feed;
    void *layout;              /* the notation's own */
    text_buffer title, header; /* whole lines, if the notation has any */
    bool opened, ended;
};

/* A function that returns false has noted a fault in the schema. */
struct notation {
    /* Reads all that precedes the rows. `earlier` is a table of this schema, or NULL. */
    bool (*open)(struct table *table, const struct table *earlier);
    /* Takes a row, which lasts until the next, and sets the schema's cells or event. */
    enum found (*take)(struct table *table, struct row *row);
    /* Sets the cells from a copy of a row that was taken. */
    void (*retake)(struct table *table, struct view text);
    /* What an escaped cell stands for. It lies in the schema's scratch. */
    struct view (*unescape)(struct table *table, struct view text);
    /* Reads the cell of a signal. */
    bool (*read)(struct table *table, size_t line, uint32_t signal, uint64_t *value);
    /* Appends what replaces the cell of a signal, quotes and all. */
    void (*write)(struct table *table, uint32_t signal, uint64_t value, text_buffer *text);
    /* Appends a row with the label as its first field. The number 0 asks for the header. */
    void (*label)(struct table *table, struct view row, uint32_t number, text_buffer *text);
};

extern const struct notation hy_csv_notation, hy_jsonl_notation;

static inline struct view hy_cell_text(struct table *table, const struct cell *cell) {
    return cell->kind == CELL_ESCAPED ? table->notation->unescape(table, cell->text) : cell->text;
}

/* Moves the feed past a row that ends at `next`, and returns the row's text. */
static inline struct view hy_table_advance(struct feed *feed, const char *next) {
    struct view text = {feed->next, next > feed->end ? feed->end : next};
    feed->next = next;
    return text;
}

/* The functions below work on the cells of the row that was taken, or retaken, last. */

/* hy_value_read(), with a fault for a text that is no value. */
bool hy_cell_parse(struct table *table, size_t line, uint32_t signal, struct view text,
                   uint64_t *value);
/* Adds the signals to an event of zeros. */
bool hy_cells_read(struct table *table, size_t line, uint64_t *event);
/* Appends the row, with new cells for the signals in which the events differ. */
void hy_cells_correct(struct table *table, struct view row, const uint64_t *proposed,
                      const uint64_t *released, text_buffer *text);

#endif
