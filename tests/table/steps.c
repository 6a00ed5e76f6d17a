#include "table/cases.h"

#include <stdio.h>
#include <stdlib.h>

#define AGREE_WITH(...) HYRAIL("-f", AGREE, __VA_ARGS__)

static void files_that_share_an_output_get_a_label(void **state) {
    file_write(*state, "a.csv", "o,n\n1,x\n\n2,y");
    file_write(*state, "b.csv", "o,n\n3,z\n");
    expect(*state, AGREE_WITH("a.csv", "b.csv"), NULL, 0, "trace,o,n\n1,1,x\n2,1,z\n1,2,y",
           "b.csv: trace 2 ends after 1 step");
    expect(*state, AGREE_WITH("-qS", "a.csv", "b.csv"), NULL, 0,
           "session,o,n\n1,1,x\n1,2,y\n2,1,z\n", "");
    file_write(*state, "a.jsonl", "{\"o\":1}\n");
    file_write(*state, "b.jsonl", "{\"o\":2,\"trace\":\"b\"}\n");
    expect(*state, AGREE_WITH("-q", "a.jsonl", "b.jsonl"), NULL, 0,
           "{\"trace\":1,\"o\":1}\n{\"o\":1,\"trace\":\"b\"}\n", "");
}

static void files_that_differ_need_an_output_each(void **state) {
    file_write(*state, "a.csv", "o,n\n1,x\n");
    file_write(*state, "b.csv", "Title\r\nn;o\r\nz;3\r\n\r\n");
    expect(*state, AGREE_WITH("a.csv", "b.csv"), NULL, 2, "trace,o,n\n",
           "b.csv:2: the header differs");
    static const char *const models[] = {"-qP", "-qS"};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        expect(*state, AGREE_WITH(models[i], "a.csv", "b.csv", "-O", "1", "2"), NULL, 0, "", "");
        expect_file(*state, "1", "o,n\n1,x\n");
        expect_file(*state, "2", "Title\r\nn;o\r\nz;1\r\n\r\n");
    }
}

static void one_table_may_be_split(void **state) {
    file_write(*state, "t.csv", "k,o\na,1\nb,2\n\"b\",4\na,3\n");
    static const char *const models[] = {"-qP", "-qS", "-qX2"};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        expect(*state, AGREE_WITH(models[i], "--by=k", "t.csv", "-O", "1", "2"), NULL, 0, "", "");
        expect_file(*state, "1", "k,o\na,1\na,3\n");
        expect_file(*state, "2", "k,o\nb,1\n\"b\",3\n");
    }
    expect(*state, AGREE_WITH("--by=k", "t.csv", "-O", "1", "2", "3"), NULL, 2, "",
           "3 outputs for the 2 traces");
}

static void the_number_of_traces_is_checked(void **state) {
    const char *table = "k,o\na,1\nb,1\nc,1\n";
    expect(*state, AGREE_WITH("-X2", "--by=k"), table, 2, "k,o\na,1\nb,1\n",
           "<stdin>:4: field 'k': 'c' would be trace 3 of 2");
    expect(*state, AGREE_WITH("-X4", "--by=k"), table, 2, "k,o\n", "with 3 of its 4 traces");
    expect(*state, AGREE_WITH("-P", "--by=k"), table, 0, table, "1 step of 3 traces");
    expect(*state, AGREE_WITH("-P", "--by=k"), "k,o\n", 0, "k,o\n", "0 steps of 0 traces");
    expect(*state, AGREE_WITH("-X3", "--format=csv"), table, 2, "", "needs --by");
    expect(*state, HYRAIL("-f", "forall x y. G (o_x <-> k_y)", "-ik", "-P", "--by=n"),
           "n,k,o\na,1,1\nb,1,1\n", 1, "", "unrealizable");
}

static void a_fault_releases_all_earlier_steps(void **state) {
    expect(*state, AGREE_WITH("-P", "--by=k"), "k,o\na,1\na,2\nb,3\nb,x\n", 2, "k,o\na,1\nb,1\n",
           "<stdin>:5: field 'o'");
    expect(*state, AGREE_WITH("-S", "--by=k"), "k,o\na,1\nb,2\nb\n", 2, "k,o\na,1\nb,1\n",
           "<stdin>:4: field 'o'");
    expect(*state, AGREE_WITH("-X2", "--by=k"), "k,o\na,1\nb,1\na,2\n,2\n", 2, "k,o\na,1\nb,1\n",
           "<stdin>:5: field 'k': the value is empty");
    expect(*state, AGREE_WITH("-S", "--by=k", "-O", "-", "2"), "k,o\na,1\nb,1\nc,1\na,2\n", 2,
           "k,o\na,1\na,2\n", "<stdin>:4: there are more sessions");
}

static void a_losing_step_is_named_by_its_own_line(void **state) {
    file_write(*state, "t.csv", "k,o\na,1\nb,2\na,3\nb,3\n");
    expect(*state, AGREE_WITH("monitor", "-S", "--by=k", "t.csv"), NULL, 1, "",
           "t.csv:3: step 1 of session 2 is losing");
}

static void the_reserved_end_needs_no_column(void **state) {
    expect(*state, HYRAIL("-qf", "forall x. G (o_x | end_x)", "--session-end=pad", "--by=k"),
           "k,o\na,0\n", 0, "k,o\na,1\n", "");
}

static void the_format_must_be_clear(void **state) {
    file_write(*state, "a.csv", "o\n1\n");
    file_write(*state, "b.jsonl", "o\n2\n");
    expect(*state, AGREE_WITH("a.csv", "b.jsonl"), NULL, 2, "", "must be in one format");
    expect(*state, AGREE_WITH("-q", "--format=csv", "a.csv", "b.jsonl"), NULL, 0,
           "trace,o\n1,1\n2,1\n", "");
    expect(*state, AGREE_WITH("--clock=c", "a.csv"), NULL, 2, "", "apply to VCD");
    expect(*state, AGREE_WITH("--by=k", "--format=native"), "", 2, "", "--by applies to CSV");
    expect(*state, AGREE_WITH("--by=o", "a.csv"), NULL, 2, "", "--by names the output 'o'");
}

static char *grouped_table(unsigned skew) {
    enum { STEPS = 120000, ROW = 100 };
    char *text = must_alloc((size_t)3 * STEPS + 1, ROW);
    size_t length = (size_t)sprintf(text, "k,o,n\n");
    for (unsigned trace = 0; trace < 3; trace++)
        for (unsigned step = 0; step < STEPS; step++)
            length +=
                (size_t)sprintf(text + length, "%u,%u,%080u\n", trace,
                                step % 200 + (trace == 1 && step % 997 == 0 ? skew : 0), step);
    return text;
}

static void grouped_rows_need_not_fit_into_memory(void **state) {
    char *text = grouped_table(1);
    char *expected = grouped_table(0);
    expect(*state, AGREE_WITH("-P", "--by=k", "--max-memory=12M"), text, 0, expected,
           "121 corrected");
    free(text);
    free(expected);
}

/* Rows of earlier steps are then waiting, to be decided or to be written. */
static void steps_before_a_source_stops_are_released(void **state) {
    expect(*state,
           SHELL(("{ printf 'k,i,o\\na,1,0\\na,1,1\\nb,0,1\\n'; head -c 68000000 /dev/zero; "
                  "} | \"$@\" -X2 --by k")),
           NULL, 3, "k,i,o\na,1,1\nb,0,0\n",
           "<stdin>:5: the line is longer than the limit of 64 MiB");
    expect(*state,
           SHELL(("{ printf 'k,i,o\\na,1,0\\nb,0,1\\nb,\"'; yes $(printf %01000d 0) | "
                  "head -n 68000; } > t.csv; \"$@\" -S --by k t.csv")),
           NULL, 3, "k,i,o\na,1,1\nb,0,0\n", "the row is longer than the limit of 64 MiB");
    expect(*state,
           SHELL(("{ printf 'k,i,o\\na,1,0\\nb,0,1\\nb,' | iconv -t UTF-16LE; printf x; "
                  "} > t.csv; \"$@\" -S --by k t.csv -O out; status=$?; iconv -f UTF-16LE out; "
                  "exit $status")),
           NULL, 2, "k,i,o\na,1,1\nb,0,0\n",
           "t.csv:4: the text is UTF-16, but ends within a character");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(files_that_share_an_output_get_a_label),
        SCRATCH_TEST(files_that_differ_need_an_output_each),
        SCRATCH_TEST(one_table_may_be_split),
        SCRATCH_TEST(the_number_of_traces_is_checked),
        SCRATCH_TEST(a_fault_releases_all_earlier_steps),
        SCRATCH_TEST(a_losing_step_is_named_by_its_own_line),
        SCRATCH_TEST(the_reserved_end_needs_no_column),
        SCRATCH_TEST(the_format_must_be_clear),
        SCRATCH_TEST(grouped_rows_need_not_fit_into_memory),
        SCRATCH_TEST(steps_before_a_source_stops_are_released),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
