/* The program loses no output in silence, and empties no file that it should not. */
#include "cli/expect.h"

#include <stdio.h>
#include <unistd.h>

static void write_inputs(const char *directory) {
    file_write(directory, "t", "o\n");
    file_write(directory, "t.csv", "id,i,o\na,0,1\nb,1,1\n");
    file_write(directory, "t.jsonl", "{\"i\":0,\"o\":1}\n");
    file_write(directory, "t.vcd",
               "$var wire 1 ! clk $end $var wire 1 i i $end $var wire 1 o o $end\n"
               "$enddefinitions $end\n#0 0! 1i 0o\n#1 1!\n");
}

/* Each command has something to write to descriptor 9, which `target` redirects. */
static void expect_every_write_lost(const char *directory, const char *target) {
    static const char *const commands[] = {
        "\"$@\" t >&9",
        "\"$@\" -S t t >&9",
        "\"$@\" -S --history history t >&9",
        "\"$@\" t.csv --by id >&9",
        "\"$@\" t.jsonl >&9",
        "\"$@\" t.vcd --clock clk >&9",
        "\"$@\" t t -O out - >&9",
        "\"$@\" t -O out --log - >&9",
        "\"$@\" t -O out --report - >&9",
        "\"$@\" monitor t --report - >&9",
        "echo i | \"$@\" run -X 1 -- cat >&9",
        "\"$@\" check >&9",
        "\"$@\" check --moore -X 2 >&9",
        "\"$@\" export >&9",
        "\"$@\" export --game --dot >&9",
        "\"$1\" --help >&9",
        "\"$1\" --version >&9",
    };
    write_inputs(directory);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        char line[256];
        (void)snprintf(line, sizeof line, "exec 9>%s; %s", target, commands[i]);
        print_message("%s\n", line);
        expect(directory, SHELL(line), NULL, 4, "", "cannot write <stdout>");
    }
}

static void a_full_disk_ends_in_exit_4(void **state) {
    expect_every_write_lost(*state, "/dev/full");
    expect(*state, ECHO_WITH("t", "t", "-O", "out", "/dev/full"), NULL, 4, "", "/dev/full");
    expect(*state, ECHO_WITH("t", "--report", "/dev/full"), NULL, 4, "\n", "/dev/full");
}

static void a_closed_pipe_ends_in_exit_4(void **state) {
    int ends[2];
    char target[16];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(close(ends[0]), 0);
    (void)snprintf(target, sizeof target, "&%d", ends[1]);
    expect_every_write_lost(*state, target);
    assert_int_equal(close(ends[1]), 0);
}

static void a_limit_on_file_size_ends_in_exit_4(void **state) {
    expect(*state, SHELL("yes i | head -n 2000 > t; ulimit -f 1; \"$@\" t -O out"), NULL, 4, "",
           "cannot write out");
}

static void no_output_may_be_a_file_that_is_read(void **state) {
    static const char *const options[] = {"-O", "--log", "--report"};
    static const char *const victims[] = {"t", "policy", "history"};
    static const char *const links[] = {"ln", "ln -s"};
    file_write(*state, "t", "o\n");
    file_write(*state, "policy", ECHO);
    expect(*state, ECHO_WITH("-qS", "t", "--history", "history"), NULL, 0, "\n", "");
    expect(*state, SHELL("cat t policy history > before"), NULL, 0, "", "");
    for (size_t i = 0; i < COUNT_OF(options) * COUNT_OF(victims) * COUNT_OF(links); i++) {
        char line[256];
        (void)snprintf(line, sizeof line,
                       "%s -f %s link && \"$1\" -F policy -i i -S --history history t %s link",
                       links[i % 2], victims[i / 2 % 3], options[i / 6]);
        expect(*state, SHELL(line), NULL, 2, "", "is also the");
        expect(*state, SHELL("rm link; cat t policy history | cmp - before"), NULL, 0, "", "");
    }
}

static void counting_traces_comes_before_emptying_outputs(void **state) {
    write_inputs(*state);
    file_write(*state, "old", "old\n");
    file_write(*state, "page", "page\n");
    expect(*state,
           ECHO_WITH("--moore", "--by", "id", "t.csv", "-O", "old", "--log", "new", "--report",
                     "page"),
           NULL, 1, "", "realizable");
    expect(*state, ECHO_WITH("--by", "di", "t.csv", "-O", "old"), NULL, 2, "", "no such column");
    expect(*state, ECHO_WITH("--by", "id", "t.csv", "-O", "old", "page", "new"), NULL, 2, "",
           "3 outputs for the 2 traces");
    expect_file(*state, "old", "old\n");
    expect_file(*state, "page", "page\n");
    expect_file(*state, "new", NULL);
    expect(*state, ECHO_WITH("-q", "--by", "id", "t.csv", "-O", "old"), NULL, 0, "", "");
    expect_file(*state, "old", "id,i,o\na,0,0\nb,1,1\n");
}

static void a_standard_output_may_not_be_a_file_that_is_read(void **state) {
    static const char *const in_silence[] = {"\"$@\" t 2>>t",
                                             "\"$@\" -X1 <t 2>>t",
                                             "\"$@\" t >>t 2>&1",
                                             "\"$@\" monitor t 2<>t",
                                             "\"$@\" -S t --history history 2>>history",
                                             "\"$1\" check -F policy 2>>policy"};
    file_write(*state, "t", "o\n");
    file_write(*state, "policy", ECHO);
    expect(*state, SHELL("\"$@\" -qS t --history history; cat t policy history > before"), NULL, 0,
           "\n", "");
    for (size_t i = 0; i < COUNT_OF(in_silence); i++)
        expect(*state, SHELL(in_silence[i]), NULL, 2, "", "");
    expect(*state, SHELL("\"$1\" check -F policy >>policy"), NULL, 2, "", "is also the input");
    expect(*state, SHELL("\"$1\" export -F - <policy 1<>policy"), NULL, 2, "", "is also the input");
    expect(*state, SHELL("echo o | \"$@\" -X1 -O /dev/stdin"), NULL, 2, "", "is also the input");
    expect(*state, SHELL("cat t policy history | cmp - before"), NULL, 0, "", "");
    expect(*state, SHELL("\"$@\" t 2>t"), NULL, 2, "", "");
    expect_file(*state, "t", "hyrail: cannot write <stderr>: it is also the input t\n");
}

static void messages_overwrite_no_output(void **state) {
    static const char *const commands[] = {"\"$@\" t >out 2>out", "\"$@\" t -O out 2>out",
                                           "\"$@\" t -O /dev/stderr 2>out"};
    file_write(*state, "t", "i\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        expect(*state, SHELL(commands[i]), NULL, 0, "", "");
        expect_file(*state, "out",
                    "i,o\nhyrail: 1 step of 1 trace, 1 corrected, 1 value changed\n");
    }
    expect(*state, SHELL("echo old >out; \"$@\" -q t -O /dev/stdout >>out"), NULL, 0, "", "");
    expect_file(*state, "out", "old\ni,o\n");
}

static void no_file_may_pass_for_the_journal_of_a_history(void **state) {
    static const char *const names[] = {"d/real-journal", "d/real-wal"};
    expect(*state, SHELL("mkdir d; ln -s real d/link; ln -s d/link history"), NULL, 0, "", "");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        file_write(*state, names[i], "o\n");
        expect(*state, ECHO_WITH("-S", names[i], "--history", "history"), NULL, 2, "",
               "its journal is also the input");
        expect_file(*state, names[i], "o\n");
    }
}

static void a_correction_is_logged_before_it_is_written(void **state) {
    expect(*state,
           SHELL(("{ echo i; seq -f n%g 100000; } > t; \"$@\" -q t --log /dev/stdout | "
                  "sed -n 1p | cut -c-10")),
           NULL, 0, "{\"step\":1,\n", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_full_disk_ends_in_exit_4),
        SCRATCH_TEST(a_closed_pipe_ends_in_exit_4),
        SCRATCH_TEST(a_limit_on_file_size_ends_in_exit_4),
        SCRATCH_TEST(no_output_may_be_a_file_that_is_read),
        SCRATCH_TEST(counting_traces_comes_before_emptying_outputs),
        SCRATCH_TEST(a_standard_output_may_not_be_a_file_that_is_read),
        SCRATCH_TEST(messages_overwrite_no_output),
        SCRATCH_TEST(no_file_may_pass_for_the_journal_of_a_history),
        SCRATCH_TEST(a_correction_is_logged_before_it_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
