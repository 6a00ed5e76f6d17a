#include "cli/expect.h"

#include <stdio.h>

static void every_layout_converts_to_every_other(void **state) {
    file_write(*state, "a", "o\ni\n");
    file_write(*state, "b", "n\n");
    expect(*state, ECHO_WITH("a", "b"), NULL, 0, "|n\ni,o|\n", "notice: b: trace 2 ends after 1");
    file_write(*state, "out1", "a longer text that must go");
    expect(*state, ECHO_WITH("-qP", "a", "b", "-O", "out1", "out2"), NULL, 0, "", "");
    expect_file(*state, "out1", "\ni,o\n");
    expect_file(*state, "out2", "n\n");
    expect(*state, ECHO_WITH("-q", "-O", "both", "--", "b", "-"), "i\n", 0, "", "");
    expect_file(*state, "both", "n|i,o\n");
    expect(*state, ECHO_WITH("-qX2", "both", "-o", "out1", "-o", "-"), NULL, 0, "i,o\n", "");
    expect_file(*state, "out1", "n\n");
}

static void a_clash_is_refused_before_any_harm(void **state) {
    const char *const *const lines[] = {
        ECHO_WITH("a", "a", "-O", "old", "./a"),
        ECHO_WITH("a", "-O", "new", "--log", "a"),
        ECHO_WITH("a", "-O", "old", "--log", "old"),
        ECHO_WITH("a", "a", "-O", "new", "./new"),
        HYRAIL("-F", "policy", "a", "-O", "policy"),
        SHELL("ln a hard && \"$@\" a -O hard"),
        SHELL("ln -s a soft && \"$@\" a -O soft"),
        SHELL("\"$@\" -X1 -O a < a"),
        SHELL("\"$@\" a >> a"),
    };
    file_write(*state, "a", "o\n");
    file_write(*state, "old", "old\n");
    file_write(*state, "policy", ECHO);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        expect(*state, lines[i], NULL, 2, "", "it is also the");
        expect_file(*state, "a", "o\n");
        expect_file(*state, "old", "old\n");
        expect_file(*state, "policy", ECHO);
        expect_file(*state, "new", NULL);
    }
}

static void a_run_that_cannot_start_leaves_outputs_alone(void **state) {
    file_write(*state, "old", "old\n");
    expect(*state, HYRAIL("-f", "forall x. (", "-X1", "-O", "old"), NULL, 2, "", "^");
    expect(*state, ECHO_WITH("--moore", "-X1", "-O", "old", "--log", "new"), NULL, 1, "",
           "realizable");
    expect(*state, ECHO_WITH("absent", "-O", "old"), NULL, 2, "", "cannot read absent");
    expect(*state, ECHO_WITH(".", "-O", "old"), NULL, 2, "", "cannot read .");
    expect(*state, ECHO_WITH("-X3", "-O", "old", "new", "no/x"), NULL, 4, "", "cannot write no/x");
    expect_file(*state, "old", "old\n");
    expect_file(*state, "new", NULL);
}

/* The header of a waveform here is longer than any buffer. */
static void write_inputs(const char *directory) {
    file_write(directory, "bad", "=\n");
    file_write(directory, "lacking.csv", "i,p\n0,0\n");
    file_write(directory, "bad.csv", "i,o\n0,maybe\n");
    file_write(directory, "bare.csv", "i,o\n");
    expect(directory,
           SHELL(("wave() { echo '$comment'; seq 50000; echo '$end $var wire 1 ! clk $end'; "
                  "echo '$var wire 1 i i $end $var wire 1 o' $1 '$end $enddefinitions $end'; "
                  "echo \"#0 0! 0i $2o #1 1!\"; }; "
                  "wave o 0 > good.vcd; wave p 0 > lacking.vcd; wave o x > unknown.vcd")),
           NULL, 0, "", "");
}

static void a_run_that_releases_nothing_leaves_outputs_alone(void **state) {
    static const struct {
        const char *before, *after, *cause;
    } runs[] = {
        {"\"$@\" good.vcd", "", "--clock"},
        {"\"$@\" --clock clk good.vcd lacking.vcd", "-O second", "lacking.vcd"},
        {"\"$@\" --clock clk unknown.vcd", "", "is x or z"},
        {"cat unknown.vcd | \"$@\" --clock clk", "", "is x or z"},
        {"\"$@\" lacking.csv", "", "lacking.csv:1"},
        {"\"$@\" bad.csv", "", "bad.csv:2"},
        {"cat bad.csv | \"$@\" --format csv", "", "<stdin>:2"},
        {"\"$@\" -S --history history bad", "", "bad:1"},
        {"echo i | \"$@\" run", "-- ./absent", "cannot start"},
    };
    static const char *const outputs[] = {"out", "second", "log", "page"};
    write_inputs(*state);
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        char line[256];
        (void)snprintf(line, sizeof line, "%s -O out --log log --report page %s", runs[i].before,
                       runs[i].after);
        for (size_t k = 0; k < COUNT_OF(outputs); k++)
            file_write(*state, outputs[k], "old\n");
        expect(*state, SHELL(line), NULL, 2, "", runs[i].cause);
        for (size_t k = 0; k < COUNT_OF(outputs); k++)
            expect_file(*state, outputs[k], "old\n");
    }
}

static void any_other_run_replaces_them(void **state) {
    write_inputs(*state);
    expect(*state, SHELL("echo old | tee out > log; \"$@\" -qX1 -O out --log log"), "", 0, "", "");
    expect_file(*state, "out", "");
    expect_file(*state, "log", "");
    expect(*state, SHELL("echo old | tee out > log; \"$@\" -O out --log log"), "n\n=\n", 2, "",
           ":2");
    expect_file(*state, "out", "n\n");
    expect_file(*state, "log", "");
    expect(*state, SHELL("seq 9 > out; \"$@\" -q bare.csv -O out"), NULL, 0, "", "");
    expect_file(*state, "out", "i,o\n");
    expect(*state, SHELL("cat good.vcd | \"$@\" -q --clock clk -O out && cmp out good.vcd"), NULL,
           0, "", "");
    expect(*state, SHELL("\"$@\" monitor --report out; grep -c 'step 1 .* is losing' out"), "o\n",
           0, "1\n", "is losing");
}

static void a_still_clock_does_not_pile_up_for_an_old_file(void **state) {
    write_inputs(*state);
    expect(*state,
           SHELL(("{ sed '$d' good.vcd; seq -f '#%.0f' 3000000; } > still.vcd; echo old > out; "
                  "\"$@\" -q --clock clk --max-memory 20M still.vcd -O out && cmp out still.vcd")),
           NULL, 0, "", "no edge");
}

static void a_lost_write_ends_in_exit_4(void **state) {
    expect(*state, ECHO_WITH("-X1", "-O", "/dev/full"), "\n", 4, "", "cannot write /dev/full");
    expect(*state, ECHO_WITH("-X1", "-O", "/dev/full"), "\n=\n", 4, "", "cannot write /dev/full");
    expect(*state, ECHO_WITH("-X1", "--log", "/dev/full"), "o\n", 4, "\n", "cannot write");
    expect(*state, SHELL("\"$@\" check -X1 > /dev/full"), NULL, 4, "", "cannot write <stdout>");
    expect(*state, SHELL("\"$@\" -X1 --log log >&-"), "n\n", 4, "", "cannot write <stdout>");
    expect_file(*state, "log", "");
}

static void the_soft_limit_on_descriptors_is_raised(void **state) {
    expect(*state, SHELL("mkdir out; for n in $(seq 100 107); do echo i,n$n > $n; done"), NULL, 0,
           "", "");
    expect(*state, SHELL("ulimit -Sn 16; \"$@\" 1?? -O $(seq -f out/%g 100 107)"), NULL, 0, "",
           "1 step of 8 traces");
    expect_file(*state, "out/107", "i,n107,o\n");
    expect(*state, SHELL("ulimit -n 16; \"$@\" 1?? 1??"), NULL, 3, "", "limit on open files");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(every_layout_converts_to_every_other),
        SCRATCH_TEST(a_clash_is_refused_before_any_harm),
        SCRATCH_TEST(a_run_that_cannot_start_leaves_outputs_alone),
        SCRATCH_TEST(a_run_that_releases_nothing_leaves_outputs_alone),
        SCRATCH_TEST(any_other_run_replaces_them),
        SCRATCH_TEST(a_still_clock_does_not_pile_up_for_an_old_file),
        SCRATCH_TEST(a_lost_write_ends_in_exit_4),
        SCRATCH_TEST(the_soft_limit_on_descriptors_is_raised),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
