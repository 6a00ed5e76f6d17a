/* CSV and TSV: RFC 4180, with any of four delimiters, and with blanks allowed around a cell.
 *
 * A record is one line, or several if a quoted cell holds line breaks. It is scanned where it lies
 * in the feed, unless it reaches past the lines on offer: then it is gathered in `carry`. */
#ifndef HY_TRACE_TABLE_CSV_H
#define HY_TRACE_TABLE_CSV_H

#include "trace/table/csv_stencil.h"
#include "trace/table/table.h"

struct csv {
    char delimiter;
    id_vector fields; /* by column: where its cell goes in the schema */
    uint32_t named;   /* the columns up to the last with a name, which every row must have */
    bool has_label;
    size_t blank_line; /* the latest */
    bool warned;
    text_buffer carry;
    struct stencil stencil;
    uint32_t scanned; /* rows that did not fit it */
};

enum csv_flaw { CSV_SOUND, CSV_UNCLOSED, CSV_TEXT_AFTER_QUOTE };

struct csv_record {
    enum csv_flaw flaw;
    const char *next;
    const char *open; /* for CSV_UNCLOSED: the quote */
    uint32_t count;   /* of its cells */
    uint32_t filled;  /* the cells up to the last that is not blank */
    size_t breaks;    /* inside quotes */
};

/* Scans a record, of lines that end before `limit`. The cell of a column goes to
 * cells[fields.at[column]], and that of a further column to cells[spare]. */
void hy_csv_scan(const struct csv *csv, const char *at, const char *limit, struct cell *cells,
                 uint32_t spare, struct csv_record *record);
/* Moves the line on offer into the carry, in place of what was there. */
void hy_csv_carry(struct table *table);
/* Scans the carry, and adds lines from the feed for as long as a quote is open. */
struct csv_record hy_csv_gather(struct table *table, struct cell *cells, uint32_t spare);

/* Finds the header, and with it the delimiter and the columns. */
bool hy_csv_read_header(struct table *table);

#endif
