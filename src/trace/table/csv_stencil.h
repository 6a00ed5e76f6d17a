/* The shape of a CSV row in which every signal is one digit. Such rows have the most cells for
 * their bytes, and usually all have one shape, so their cells need not be looked for.
 *
 * A stencil is cut from a row that was scanned and found sound. Another row fits it if the two
 * differ only by digits in place of digits, and letters in place of letters of the same case, and
 * if each signal's digit is a value of its type. The scanner tells none of these apart, so it would
 * find the same cells in both. All zeros is the stencil that nothing fits. */
#ifndef HY_TRACE_TABLE_CSV_STENCIL_H
#define HY_TRACE_TABLE_CSV_STENCIL_H

#include "trace/table/schema.h"

enum {
    STENCIL_BYTES = 256, /* of the longest row */
    STENCIL_BLOCK = 16,
    STENCIL_SIGNALS = 64,
    STENCIL_STRIDE = 4 /* signals that are read at once */
};
_Static_assert((int)STENCIL_BLOCK < (int)FEED_PADDING, "a block may reach past the line");

typedef unsigned char stencil_block __attribute__((vector_size(STENCIL_BLOCK)));

struct stencil {
    size_t length; /* with the line ending */
    /* A byte fits from `least` to `least + leeway`. Behind the row, any does. */
    unsigned char least[STENCIL_BYTES], leeway[STENCIL_BYTES];

    /* The event is `bias` plus the byte at each place times its weight. Spare weights are 0. */
    size_t signals;
    unsigned char places[STENCIL_SIGNALS];
    uint64_t weights[STENCIL_SIGNALS];
    uint64_t bias;

    size_t key_start, key_end;
    enum cell_kind key_kind;
};

/* Cuts the stencil from a sound row of one whole line, whose cells are the schema's. It stays as it
 * was if the row is not of that kind, or if an event takes more than one word. */
void hy_stencil_cut(struct stencil *stencil, const struct schema *schema, struct view row,
                    char delimiter);

/* `lines` are those on offer in a feed, of which the first is tried. */
static inline bool hy_stencil_fits(const struct stencil *stencil, struct view lines) {
    if (stencil->length - 1 >= hy_view_length(lines))
        return false;
    stencil_block misfits = {0};
    for (size_t i = 0; i < stencil->length; i += STENCIL_BLOCK) {
        stencil_block bytes;
        stencil_block least;
        stencil_block leeway;
        memcpy(&bytes, lines.start + i, sizeof bytes);
        memcpy(&least, stencil->least + i, sizeof least);
        memcpy(&leeway, stencil->leeway + i, sizeof leeway);
        misfits |= (stencil_block)(bytes - least > leeway);
    }
    uint64_t halves[2];
    memcpy(halves, &misfits, sizeof halves);
    return !(halves[0] | halves[1]);
}

/* This and the next are for a row that fits. */
static inline uint64_t hy_stencil_event(const struct stencil *stencil, const char *row) {
    uint64_t event = stencil->bias;
    for (size_t i = 0; i < stencil->signals; i += STENCIL_STRIDE)
        for (size_t j = 0; j < STENCIL_STRIDE; j++)
            event += (unsigned char)row[stencil->places[i + j]] * stencil->weights[i + j];
    return event;
}

static inline struct cell hy_stencil_key(const struct stencil *stencil, const char *row) {
    return (struct cell){{row + stencil->key_start, row + stencil->key_end}, stencil->key_kind};
}

#endif
