/* What the program says about a command that is likely not what its user meant. */
#include "cli/expect.h"

#include <stdio.h>

#define AGREE "forall x y. (o_x <-> o_y) W (i_x ^ i_y)"
#define AGREED(...) HYRAIL("-f", AGREE, "-i", "i", __VA_ARGS__)
#define BYTES(text) text, sizeof(text) - 1

/* The run must succeed, and say exactly this. */
static void expect_said(const char *directory, const char *const argv[], const char *input,
                        const char *said) {
    struct outcome outcome = process_run(directory, argv, input);
    assert_string_equal(outcome.err, said);
    assert_int_equal(outcome.status, 0);
    outcome_free(&outcome);
}

static void a_correction_without_inputs_gets_one_notice(void **state) {
    expect_said(*state, HYRAIL("-f", "forall x. G o_x", "-X2"), "o|\no|\n",
                "hyrail: notice: the policy has no inputs, so every signal counts as an output and "
                "may be changed; -i names inputs\n"
                "hyrail: 2 steps of 2 traces, 2 corrected, 2 values changed\n");
    expect_said(*state, HYRAIL("-f", AGREE, "-X2"), "o|o\n",
                "hyrail: 1 step of 2 traces, 0 corrected, 0 values changed\n");
    expect_said(*state, AGREED("-X2"), "o|\n",
                "hyrail: 1 step of 2 traces, 1 corrected, 1 value changed\n");
    expect_said(*state, HYRAIL("-qf", AGREE, "-X2"), "o|\n", "");
}

static void a_lone_trace_gets_a_notice(void **state) {
    file_write(*state, "t", "o\n");
    file_write(*state, "t.csv", "id,i,o\na,0,1\n");
    file_write(*state, "t.vcd",
               "$var wire 1 ! clk $end $var wire 1 i i $end $var wire 1 o o $end\n"
               "$enddefinitions $end\n#0 0! 1i 0o\n#1 1!\n");
    expect_said(*state, AGREED("monitor", "t.csv"), NULL,
                "hyrail: notice: the policy relates several traces, but t.csv was read as the only "
                "one; --by FIELD tells a table's traces apart\n"
                "hyrail: 1 step of 1 trace, none losing\n");
    expect(*state, AGREED("t"), NULL, 0, "o\n", "t was read as the only one; give a file for each");
    expect(*state, AGREED("monitor", "--clock", "clk", "t.vcd"), NULL, 0, "", "t.vcd was read as");
    expect(*state, AGREED("monitor", "-S", "t.csv"), NULL, 0, "", "only one; --by FIELD");
    expect(*state, AGREED("monitor", "--by", "id", "t.csv"), NULL, 0, "", "same value of --by");
}

static void a_lone_trace_that_is_meant_gets_none(void **state) {
    const char *summary = "hyrail: 1 step of 1 trace, none losing\n";
    file_write(*state, "t.csv", "id,i,o\na,1,1\n");
    expect_said(*state, AGREED("monitor", "-X1", "t.csv"), NULL, summary);
    expect_said(*state, AGREED("monitor", "-X1", "--by", "id", "t.csv"), NULL, summary);
    expect_said(*state, ECHO_WITH("monitor", "t.csv"), NULL, summary);
    expect_said(*state, AGREED("-q", "t.csv"), NULL, "");
    expect_said(*state, AGREED("-S", "--history", "h", "t.csv"), NULL,
                "hyrail: 1 step of 1 session, 0 corrected, 0 values changed\n");
}

static void traces_that_name_no_signal_get_a_notice(void **state) {
    static const char *const strange[] = {"req,ack|req\n|\n", "|\n|n=1\n", "|\n;'a b'|\n"};
    static const char *const fine[] = {"|\n ; |\n", "req|\ni|i\n", "i|i\nreq|\n", "req|\no=0|\n"};
    for (size_t i = 0; i < COUNT_OF(strange); i++)
        expect_said(*state, AGREED("monitor", "-X2"), strange[i],
                    "hyrail: notice: no name in the traces is a signal of the policy, so every "
                    "signal was read as false\nhyrail: 2 steps of 2 traces, none losing\n");
    for (size_t i = 0; i < COUNT_OF(fine); i++)
        expect_said(*state, AGREED("monitor", "-X2"), fine[i],
                    "hyrail: 2 steps of 2 traces, none losing\n");
    expect_said(*state, AGREED("monitor", "-qX2"), strange[0], "");
    expect_said(*state, AGREED("run", "-X2", "--", "sh", "-c", "read -r line; echo o"), "req|req\n",
                "hyrail: 1 step of 2 traces, 0 corrected, 0 values changed\n");
}

static void help_is_a_file_only_beside_a_policy(void **state) {
    struct outcome help = process_run(*state, HYRAIL("--help"), NULL);
    expect(*state, HYRAIL("help"), NULL, 0, help.out, "");
    expect(*state, HYRAIL("help", "check"), NULL, 0, help.out, "");
    expect(*state, ECHO_WITH("help"), NULL, 2, "", "cannot read help");
    file_write(*state, "help", "i\n");
    expect(*state, HYRAIL("help"), NULL, 0, help.out, "");
    expect(*state, HYRAIL("help", "-qf", ECHO, "-ii"), NULL, 0, "i,o\n", "");
    outcome_free(&help);
}

static void a_file_in_place_of_a_formula_is_pointed_out(void **state) {
    struct outcome absent = process_run(*state, HYRAIL("check", "-f", "p.hltl"), NULL);
    char said[1024];
    (void)snprintf(said, sizeof said,
                   "%shyrail: -f takes the formula itself; to read the file, use -F p.hltl\n",
                   absent.err);
    file_write(*state, "p.hltl", ECHO);
    expect(*state, HYRAIL("check", "-f", "p.hltl"), NULL, 2, "", said);
    outcome_free(&absent);
}

static void binary_files_are_named_in_every_format(void **state) {
    static const struct {
        const char *start;
        size_t length;
        const char *said;
    } files[] = {
        {BYTES("\x1f\x8b\x08\0\0\0\0\0\0\3"), "t:1: the input is compressed with gzip; unpack it"},
        {BYTES("\3757zXZ\0\0\4"), "'xz -dc FILE'"},
        {BYTES("\x28\xb5\x2f\xfd\4X"), "'zstd -dc FILE'"},
        {BYTES("BZh91AY&SY\n"), "'bzip2 -dc FILE'"},
        {BYTES("PK\3\4\n\0"), "a zip archive"},
        {BYTES("\0\0\0\0\0\0\0\1\x49\0\0\0\0\0\0\0\0"), "an FST waveform; convert it to VCD"},
        {BYTES("\xfe\0\0\0\0\0\0\1\n\0\0\0\0\0\0\2\0\x1f\x8b\x08"), "'fst2vcd FILE'"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *said = files[i].said;
        file_write_bytes(*state, "t", files[i].start, files[i].length);
        expect(*state, ECHO_WITH("t"), NULL, 2, "", said);
        expect(*state, ECHO_WITH("t", "--format", "native"), NULL, 2, "", said);
        expect(*state, ECHO_WITH("t", "--format", "csv"), NULL, 2, "", said);
        expect(*state, ECHO_WITH("t", "--format", "jsonl", "--by", "id"), NULL, 2, "", said);
        expect(*state, ECHO_WITH("t", "--format", "vcd", "--clock", "clk"), NULL, 2, "", said);
    }
    expect(*state, ECHO_WITH("-qX1"), "BZh91AY\n", 0, "BZh91AY\n", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_correction_without_inputs_gets_one_notice),
        SCRATCH_TEST(a_lone_trace_gets_a_notice),
        SCRATCH_TEST(a_lone_trace_that_is_meant_gets_none),
        SCRATCH_TEST(traces_that_name_no_signal_get_a_notice),
        SCRATCH_TEST(help_is_a_file_only_beside_a_policy),
        SCRATCH_TEST(a_file_in_place_of_a_formula_is_pointed_out),
        SCRATCH_TEST(binary_files_are_named_in_every_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
