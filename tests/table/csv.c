#include "table/cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void a_correction_keeps_the_form_of_the_file(void **state) {
    static const struct sample samples[] = {
        {COPY("u8"), "o,note,i\n1,\"a,\"\"b\",2\n", "o,note,i\n2,\"a,\"\"b\",2\n"},
        {COPY("u8"), "i,o\r\n7,1\r\n8,1", "i,o\r\n7,7\r\n8,8"},
        {COPY("u8"), " i , \"o\" \n 7 ,\t\"1\" \n", " i , \"o\" \n 7 ,\t\"7\" \n"},
        {COPY("u8"), "i;o;n\n70,0;1,00;a,b\n", "i;o;n\n70,0;70,00;a,b\n"},
        {COPY("u8"), "i\to\tn\n7\t1\t\"a\" b\n", "i\to\tn\n7\t7\t\"a\" b\n"},
        {COPY("u8"), "sep=:\ni:o\n7:1\n", "sep=:\ni:o\n7:7\n"},
        {COPY("u8"), "Report\n\ni,o\n\n7,1\n,\n \n8,1\n\n", "Report\n\ni,o\n\n7,7\n,\n \n8,8\n\n"},
        {COPY("u8"), "i,\"a\nb\",o\n7,\"c\r\n\nd\",1\n", "i,\"a\nb\",o\n7,\"c\r\n\nd\",7\n"},
        {COPY("u8"), "n,i,n,o,\nx,7,y,1\nx,7,y,1,,\n", "n,i,n,o,\nx,7,y,7\nx,7,y,7,,\n"},
        {COPY("u8"), "\xef\xbb\xbfi,o,n\n7,1,\xfc\n", "\xef\xbb\xbfi,o,n\n7,7,\xfc\n"},
        {COPY("u8"), "i,o\n1,1\n2,3\n10,4\n5,6\n\n7,8", "i,o\n1,1\n2,2\n10,10\n5,5\n\n7,7"},
        {COPY("u8"), "i,o\n", "i,o\n"},
        {COPY("u8"), "", ""},
    };
    expect_released(*state, "t.csv", samples, COUNT_OF(samples));
}

static void a_new_value_is_spelt_like_the_old(void **state) {
    static const struct sample samples[] = {
        {COPY("bool"), "i,o\n1,FALSE\nno,True\nT,0\n1.0,false\n0,Yes\n",
         "i,o\n1,TRUE\nno,False\nT,1\n1.0,true\n0,No\n"},
        {COPY("u8"), "i,o\n+70,0x0A\n7e1,1.0\n0x46,0b1\n700e-1,0.7E2\n-0,1e0\n",
         "i,o\n+70,0x46\n7e1,70.0\n0x46,0b1000110\n700e-1,0.7E2\n-0,0\n"},
        {COPY("u64"), "i,o\n18446744073709551615,18446744073709551614.0\n",
         "i,o\n18446744073709551615,18446744073709551615.0\n"},
        {COPY("i64"), "i,o\n-9223372036854775808,1\n9223372036854775807,-1\n",
         "i,o\n-9223372036854775808,-9223372036854775808\n"
         "9223372036854775807,9223372036854775807\n"},
        {COPY("{rest, peak}"), "i,o\npeak, rest\n", "i,o\npeak, peak\n"},
        {COPY("text"), "i,o\n\"a,b\",x\n\"\",x\n\" a\",x\n5\" b,x\n\"a\nb\",x\na,\"x\"\na, a\n",
         "i,o\n\"a,b\",\"a,b\"\n\"\",\"\"\n\" a\",\" a\"\n5\" b,\"5\"\" b\"\n\"a\nb\",\"a\nb\"\n"
         "a,\"a\"\na, a\n"},
    };
    expect_released(*state, "t.csv", samples, COUNT_OF(samples));
}

static void a_fault_names_its_place_and_cause(void **state) {
    static const struct sample samples[] = {
        {COPY("u8"), "Title\ni,O\n1,1\n",
         "t.csv:2: field 'o': the header has no such column; did you mean 'O'?"},
        {COPY("u8"), "i;o (bpm)\n1;1\n", "did you mean 'o (bpm)'?"},
        {COPY("u8"), "i,o,o\n", "t.csv:1: field 'o': the header has two columns"},
        {COPY("u8"), "i,o,n\r1,2,3\r", "t.csv:1: lines end in CR alone"},
        {COPY("u8"), "i,o,n\n1,1,\"a\nb\"\n1,,c\n", "t.csv:4: field 'o': the value is empty"},
        {COPY("u8"), "i,o\n1\n", "t.csv:2: field 'o': the row has 1 cell and the header 2"},
        {COPY("u8"), "i,o\n1,1,5\n", "t.csv:2: the row has 3 cells"},
        {COPY("u8"), "i,o\n1,\"1\n2,2\n", "t.csv:2: a quote is never closed"},
        {COPY("u8"), "i,o\n1,\"1\"2\n", "t.csv:2: text follows a closing quote"},
        {COPY("u8"), "i\to\tn\n1\t1\t\"a\n1\t2\tb\"c\n", "t.csv:2: text follows a closing quote"},
        {COPY("u8"), "i,o\n1,256\n", "'256' is outside u8 (0 to 255)"},
        {COPY("u8"), "i,o\n1,-1\n", "'-1' is outside u8"},
        {COPY("i8"), "i,o\n1,128\n", "'128' is outside i8 (-128 to 127)"},
        {COPY("u64"), "i,o\n1,18446744073709551616\n", "is outside u64"},
        {COPY("u64"), "i,o\n1,1e99999999999999999999\n", "is outside u64"},
        {COPY("u8"), "i,o\n1,70.5\n", "'70.5' is not a whole number"},
        {COPY("u8"), "i,o\n1,NA\n", "'NA' is not a number"},
        {COPY("u16"), "i;o\n1;1.000\n", "'1.000' may have decimals or thousands"},
        {COPY("u16"), "i,o\n1,\"1,000\"\n", "'1,000' may have decimals or thousands"},
        {COPY("bool"), "i,o\n1,2\n", "'2' is not a Boolean"},
        {COPY("bool"), "i,o\n1,1\n0,0\n1,2\n", "t.csv:4: field 'o': '2' is not a Boolean"},
        {COPY("bool"), "i,o\n1,null\n", "'null' is not a Boolean"},
        {COPY("{rest, peak}"), "i,o\nrest,Peak\n", "did you mean 'peak'?"},
        {"output o : text\npolicy p: forall x. G (o_x != \"gr\xc3\xbcn\")", "o\ngr\xfcn\n",
         "t.csv:2: field 'o': the text is not UTF-8"},
        {COPY("text"), "i,o\na,\n", "t.csv:2: field 'o': the cell is empty"},
    };
    expect_refused(*state, "t.csv", samples, COUNT_OF(samples));
}

static void what_could_hide_a_row_gets_a_warning(void **state) {
    file_write(*state, "t.csv", "o\n1\n\n2\n");
    expect(*state, HYRAIL("-qf", AGREE, "t.csv"), NULL, 0, "o\n1\n\n2\n", "t.csv:3: an empty row");
    file_write(*state, "t.csv", "a,b\n1,2\no,b\n");
    expect(*state, HYRAIL("-qf", AGREE, "t.csv"), NULL, 0, "a,b\n1,2\no,b\n",
           "t.csv:3: this is taken for the header");
    expect(*state, HYRAIL("-qf", AGREE, "--by=k"), "k,o\nmon,1\nMon,1\n", 0, "k,o\nmon,1\nMon,1\n",
           "<stdin>:3: field 'k': the value starts a new session");
}

/* The scanner works in blocks, and hands over at the first cell that is not plain. */
static void a_cell_is_found_at_any_offset(void **state) {
    enum { WIDTHS = 70, ROW = 96 };
    static const char *const forms[] = {"7,?\n",     " 7,?\n",  "7 ,?\n",
                                        "\"7\",?\n", "7,?\r\n", "7,?,\n"};
    char *texts[2];
    for (size_t which = 0; which < 2; which++) {
        char *at = texts[which] = must_alloc(WIDTHS * COUNT_OF(forms), ROW);
        at += sprintf(at, "n,i,o\n");
        for (int width = 0; width < WIDTHS; width++)
            for (size_t form = 0; form < COUNT_OF(forms); form++) {
                char *tail = at + sprintf(at, "%.*d,", width, 0);
                at = stpcpy(tail, forms[form]);
                *strchr(tail, '?') = "17"[which];
            }
    }
    file_write(*state, "t.csv", texts[0]);
    expect(*state, HYRAIL("-qf", COPY("u8"), "t.csv"), NULL, 0, texts[1], "");
    free(texts[0]);
    free(texts[1]);
}

static char *long_cell_then(char value) {
    enum { LINES = 100000 };
    char *text = must_alloc(LINES + 8, 4);
    size_t length = (size_t)sprintf(text, "i,n,o\n7,\"");
    for (size_t i = 0; i < LINES; i++)
        length += (size_t)sprintf(text + length, "a\"\"\n");
    (void)sprintf(text + length, "\",%c\n8,,x\n", value);
    return text;
}

static void a_quoted_cell_may_outlast_the_buffer(void **state) {
    char *text = long_cell_then('1');
    char *expected = long_cell_then('7');
    expected[strlen(expected) - strlen("8,,x\n")] = '\0';
    file_write(*state, "t.csv", text);
    expect(*state, HYRAIL("-qf", COPY("u8"), "t.csv"), NULL, 2, expected,
           "t.csv:100003: field 'o'");
    free(text);
    free(expected);
}

/* Were the row scanned anew for each line, this would not end. */
static void each_line_of_a_row_may_open_a_quote(void **state) {
    expect(*state,
           SHELL(("cells() { seq 300000 | sed 's/.*/\",\"/'; }; "
                  "table() { echo 'i,\"'; cells; echo '\",o'; echo '1,\"'; cells; echo '\",'$1; }; "
                  "table 0 > t.csv; table 1 > expected; \"$@\" -q t.csv | cmp - expected")),
           NULL, 0, "", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_correction_keeps_the_form_of_the_file),
        SCRATCH_TEST(a_new_value_is_spelt_like_the_old),
        SCRATCH_TEST(a_fault_names_its_place_and_cause),
        SCRATCH_TEST(what_could_hide_a_row_gets_a_warning),
        SCRATCH_TEST(a_cell_is_found_at_any_offset),
        SCRATCH_TEST(a_quoted_cell_may_outlast_the_buffer),
        SCRATCH_TEST(each_line_of_a_row_may_open_a_quote),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
