#include "trace/table/csv_stencil.h"

struct range {
    unsigned char least, most;
};

/* The bytes that may take this one's place. */
static struct range kin_of(char byte) {
    static const struct range kinds[] = {{'0', '9'}, {'a', 'z'}, {'A', 'Z'}};
    unsigned char code = (unsigned char)byte;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (code >= kinds[i].least && code <= kinds[i].most)
            return kinds[i];
    return (struct range){code, code};
}

static bool signals_are_digits(const struct schema *schema) {
    for (uint32_t signal = 0; signal < schema->signals; signal++) {
        const struct field *field = &schema->fields.at[signal];
        const struct cell *cell = &schema->cells[signal];
        if (cell->kind != CELL_ABSENT && (field->word || hy_cell_digit(cell) >= field->digits))
            return false;
    }
    return true;
}

static void place_signal(struct stencil *stencil, const struct field *field, size_t place) {
    uint64_t weight = (uint64_t)1 << field->shift;
    stencil->leeway[place] = (unsigned char)(field->digits - 1);
    stencil->places[stencil->signals] = (unsigned char)place;
    stencil->weights[stencil->signals++] = weight;
    stencil->bias -= '0' * weight;
}

void hy_stencil_cut(struct stencil *stencil, const struct schema *schema, struct view row,
                    char delimiter) {
    /* A line such as "sep=x" can make a letter the delimiter. */
    struct range delimiters = kin_of(delimiter);
    if (hy_view_length(row) > STENCIL_BYTES || !schema->signals ||
        schema->signals > STENCIL_SIGNALS || delimiters.least != delimiters.most ||
        !signals_are_digits(schema))
        return;

    *stencil = (struct stencil){.length = hy_view_length(row)};
    memset(stencil->leeway, UINT8_MAX, sizeof stencil->leeway);
    for (size_t i = 0; i < stencil->length; i++) {
        struct range kin = kin_of(row.start[i]);
        stencil->least[i] = kin.least;
        stencil->leeway[i] = (unsigned char)(kin.most - kin.least);
    }
    for (uint32_t signal = 0; signal < schema->signals; signal++)
        if (schema->cells[signal].kind != CELL_ABSENT)
            place_signal(stencil, &schema->fields.at[signal],
                         (size_t)(schema->cells[signal].text.start - row.start));
    if (schema->key != NONE) {
        const struct cell *key = &schema->cells[schema->key];
        stencil->key_start = (size_t)(key->text.start - row.start);
        stencil->key_end = (size_t)(key->text.end - row.start);
        stencil->key_kind = key->kind;
    }
}
