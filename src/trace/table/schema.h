/* The fields that a stream looks for in a row, and where the latest row has them.
 *
 * A signal's field has the signal's number. The key and the label follow, unless they are signals.
 * A fault in the input is noted here, not raised, since the rows before it may still be due. */
#ifndef HY_TRACE_TABLE_SCHEMA_H
#define HY_TRACE_TABLE_SCHEMA_H

#include "base/strings.h"
#include "trace/value.h"

enum cell_kind {
    CELL_ABSENT, /* only of an optional field, and all zeros */
    CELL_BARE,
    CELL_QUOTED,
    CELL_ESCAPED, /* quoted, and its text is not yet what it stands for */
    CELL_COMPOUND /* an array or an object */
};

struct cell {
    struct view text; /* without its quotes, and the blanks outside them */
    enum cell_kind kind;
};

/* At least 10 unless the cell is one digit. */
static inline unsigned hy_cell_digit(const struct cell *cell) {
    return hy_view_length(cell->text) == 1 ? (unsigned)(*cell->text.start - '0') : 10;
}

struct field {
    const char *name;
    bool optional;
    hyrail_type type;
    uint32_t word, shift;
    uint64_t mask;
    uint64_t bound;  /* plain digits below this are a value; 0 if the type has no numbers */
    uint32_t digits; /* the same for a single digit */
    const struct strings *enumerators;
};

struct schema {
    const struct wiring *wiring;
    struct arena *arena;
    struct strings names;
    VECTOR(struct field) fields;
    uint32_t signals;
    uint32_t key;   /* tells traces or sessions apart, or NONE */
    uint32_t label; /* is added to rows that lack it, to say which file they are from, or NONE */
    struct cell *cells; /* by field, and a spare one for all that no field wants */
    /* If the notation has read the event while taking the row, only the key's cell is set. */
    bool has_event;
    uint64_t event; /* its first word; any others are 0 */
    text_buffer scratch, spelling;
    word_vector changes; /* of the row that is being corrected */
    text_buffer fault;
    size_t fault_line;
    hyrail_status fault_status;
};

/* `label` may be NULL. */
void hy_schema_open(struct schema *schema, const struct wiring *wiring, const char *label);

/* Notes a fault in a field, or in none, and returns false. More may be appended to `fault`. */
bool hy_schema_fault(struct schema *schema, const char *file, size_t line, uint32_t field,
                     const char *format, ...) PRINTF_LIKE(5, 6);
/* Appends to the fault which of the names at hand was probably meant for the field, if any. */
void hy_schema_suggest(struct schema *schema, uint32_t field, const struct strings *at_hand);
_Noreturn void hy_schema_fail(const struct schema *schema);

#endif
