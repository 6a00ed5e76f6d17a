/* Whatever fits a stencil, the scanner must read in the same way. */
#include "support/test.h"
#include "trace/table/csv.h"

#include <stdio.h>

/* The columns are a key, two signals in reverse order, and a note. */
enum { SIGNALS = 2, KEY = 2, SPARE = 3, COLUMNS = 4, ROOM = 2 * STENCIL_BYTES };

struct reading {
    struct csv_record record;
    struct cell cells[COLUMNS];
};

static struct field fields[] = {{.digits = 2, .shift = 63}, {.digits = 10, .shift = 1}, {0}};

static struct reading scan(struct view row, char delimiter) {
    uint32_t columns[] = {KEY, 1, 0, SPARE};
    struct csv csv = {.delimiter = delimiter, .fields = {.at = columns, .count = COLUMNS}};
    struct reading reading = {0};
    hy_csv_scan(&csv, row.start, row.end, reading.cells, SPARE, &reading.record);
    return reading;
}

static struct stencil cut(struct view row, char delimiter) {
    struct reading reading = scan(row, delimiter);
    struct schema schema = {
        .fields = {.at = fields}, .signals = SIGNALS, .key = KEY, .cells = reading.cells};
    struct stencil stencil = {0};
    hy_stencil_cut(&stencil, &schema, row, delimiter);
    return stencil;
}

static void expect_same_reading(const struct stencil *stencil, struct view row, char delimiter) {
    struct reading plain = scan(row, delimiter);
    assert_int_equal(plain.record.flaw, CSV_SOUND);
    assert_int_equal(plain.record.count, COLUMNS);
    assert_ptr_equal(plain.record.next, row.start + stencil->length);

    uint64_t event = 0;
    for (size_t signal = 0; signal < SIGNALS; signal++) {
        unsigned digit = hy_cell_digit(&plain.cells[signal]);
        assert_true(digit < fields[signal].digits);
        event |= (uint64_t)digit << fields[signal].shift;
    }
    assert_int_equal(hy_stencil_event(stencil, row.start), event);

    struct cell key = hy_stencil_key(stencil, row.start);
    assert_ptr_equal(key.text.start, plain.cells[KEY].text.start);
    assert_ptr_equal(key.text.end, plain.cells[KEY].text.end);
    assert_int_equal(key.kind, plain.cells[KEY].kind);
}

/* Tries every byte in every place, and returns how many of these rows fit. */
static size_t vary(const char *text, char delimiter) {
    char bytes[ROOM];
    size_t length = strlen(text);
    struct view row = {bytes, bytes + length};
    memset(bytes, '\n', sizeof bytes);
    memcpy(bytes, text, hy_view_length(row));
    struct stencil stencil = cut(row, delimiter);
    assert_false(hy_stencil_fits(&stencil, (struct view){row.start, row.end - 1}));

    size_t fitting = 0;
    for (size_t place = 0; place < length; place++) {
        for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
            bytes[place] = (char)byte;
            if (hy_stencil_fits(&stencil, row)) {
                expect_same_reading(&stencil, row, delimiter);
                fitting++;
            }
        }
        bytes[place] = text[place];
    }
    return fitting;
}

static void digits_and_letters_may_vary(void **state) {
    (void)state;
    assert_int_equal(vary("a,7,1,N\n", ','), 26 + 10 + 2 + 26 + 4);
    assert_true(vary("12|0|0|\r\n", '|'));
    assert_true(vary(" \"a\"\"b\" ; \"3\" ;\t1 ;\"x;\xfc\"\n", ';'));
    assert_true(vary("k\t9\t0\t\"a\" b\n", '\t'));
}

static void a_row_may_have_any_length_up_to_the_limit(void **state) {
    (void)state;
    char text[ROOM];
    for (int length = 8; length <= STENCIL_BYTES; length += length < 40 ? 1 : 8) {
        (void)snprintf(text, sizeof text, "%.*d,7,1,\n", length - 6, 0);
        assert_true(vary(text, ','));
    }
    (void)snprintf(text, sizeof text, "%.*d,7,1,\n", STENCIL_BYTES - 5, 0);
    assert_false(vary(text, ','));
}

static void other_rows_give_no_stencil(void **state) {
    (void)state;
    assert_false(vary("a,10,1,\n", ','));
    assert_false(vary("a,7,2,\n", ','));
    assert_false(vary("a,7,t,\n", ','));
    assert_false(vary("ax7x1x\n", 'x'));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(digits_and_letters_may_vary),
        cmocka_unit_test(a_row_may_have_any_length_up_to_the_limit),
        cmocka_unit_test(other_rows_give_no_stencil),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
