/* Which steps and values a waveform gives, and which files are refused. */
#include "vcd/waves.h"

#include <stdio.h>

#define MONITORED(...) HYRAIL("monitor", "--clock", "clk", "-f", ECHO, "-i", "i", __VA_ARGS__)

static void values_are_those_before_the_time_of_the_edge(void **state) {
    expect(*state, MONITORED("-X1"), BITS "#0 0! 0i 0o #5 1o 1! #6 0o #10 0! #15 1! 1i", 0, "",
           "2 steps");
    expect(*state, MONITORED("-X1"), BITS "#0 0! 0i 0o #5 1o #5 1!", 0, "", "1 step");
    expect(*state, MONITORED("-X1"), BITS "#0 0! 0i 0o #4 1o\n#5 1! 0o", 1, "", ":8: step 1 is");
}

static void edges_are_counted(void **state) {
    static const char wave[] = BITS "#0 0i 0o 1! #1 0! #2 1! #3 0! #4 x! #5 1! 0! 1! #6 1! #7 0!";
    expect(*state, MONITORED("-X1"), wave, 0, "", "2 steps");
    expect(*state, MONITORED("-X1", "--edge", "falling"), wave, 0, "", "4 steps");
    expect(*state, MONITORED("-X1", "--edge", "both"), wave, 0, "", "5 steps");
    expect(*state, MONITORED("-X1"), BITS "#0 0i 0o 0! 1!", 0, "", "'clk' has no edge");
    expect(*state, MONITORED("-X1"),
           BITS "#0 0! 0i 0o #1 $dumpoff x! xi xo $end #9 $dumpon 1! 1i 1o $end #10 0! #11 1!", 0,
           "", "1 step");
}

/* Requires that the signal `v`, so declared and so dumped, has that value. */
static void reads_as(const char *directory, const char *type, const char *wave, const char *unknown,
                     const char *value) {
    char policy[128];
    (void)snprintf(policy, sizeof policy, "output v : %s\npolicy p: forall x. G v_x == %s", type,
                   value);
    expect(directory, HYRAIL("monitor", "--clock", "clk", "--unknown", unknown, "-f", policy), wave,
           0, "", "1 step");
}

#define V(width, change) HEADER(VAR(width, "v", "v")) ONE_STEP(change)

static void vectors_extend_to_the_left(void **state) {
    reads_as(*state, "u8", V(8, "b101 v"), "error", "5");
    reads_as(*state, "u8", V(8, "1v"), "error", "1");
    reads_as(*state, "u4", V(4, "B000011\n\n  v"), "error", "3");
    reads_as(*state, "u4", V(4, "bHLLH v"), "error", "9");
    reads_as(*state, "u8", V(8, "bx0 v"), "1", "254");
    reads_as(*state, "u8", V(8, "b0z0 v"), "1", "2");
    reads_as(*state, "u8", V(8, "bU1 v"), "0", "1");
    reads_as(*state, "u64", V(64, "bz v"), "1", "18446744073709551615");
}

static void types_read_the_bits(void **state) {
    reads_as(*state, "i8", V(8, "b11111110 v"), "error", "-2");
    reads_as(*state, "i8", V(8, "b1110 v"), "error", "14");
    reads_as(*state, "i8", V(4, "b1110 v"), "error", "-2");
    reads_as(*state, "i4", V(8, "b11111000 v"), "error", "-8");
    reads_as(*state, "u4", V(32, "b1111 v"), "error", "15");
    reads_as(*state, "{a, b, c}", V(2, "b10 v"), "error", "c");
}

static void values_outside_the_type_are_refused(void **state) {
    static const char *const cases[][3] = {
        {"u4", V(8, "b10000 v"), "time #5, 'v' is 16, which is outside its type u4"},
        {"i4", V(8, "b11110111 v"), "'v' is -9, which is outside"},
        {"{a, b, c}", V(2, "b11 v"), "'v' is 3, which is outside its type {a, b, c}"},
        {"bool", V(2, "b1 v"), "declare it as u2"},
        {"text", V(8, "b1 v"), "'v' is a text"},
        {"u2", V(2, "b101 v"), "'b101' is no value for top.v, which has 2 bits"},
        {"u2", V(2, "b12 v"), "is no value"},
        {"u2", V(2, "r1 v"), "is no value"},
        {"u2", V(2, "b v"), "is no value"},
        {"u64", V(65, "b1 v"), "has 65 bits"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char policy[128];
        (void)snprintf(policy, sizeof policy, "output v : %s\npolicy p: forall x y. G v_x == v_y",
                       cases[i][0]);
        expect(*state, HYRAIL("monitor", "--clock", "clk", "-f", policy), cases[i][1], 2, "",
               cases[i][2]);
    }
}

static void unknown_bits_need_a_reading(void **state) {
    file_write(*state, "w.vcd", BITS "#0 0! 1i 1o\n#5 1! zo\n#10 0!\n#15 1!\n");
    expect(*state, MONITORED("w.vcd"), NULL, 2, "",
           "w.vcd:10: at the clock edge at time #15, 'o' is x or z");
    expect(*state, MONITORED("w.vcd", "--unknown", "hold"), NULL, 0, "", "2 steps");
    expect(*state, MONITORED("w.vcd", "--unknown", "1"), NULL, 0, "", "2 steps");
    expect(*state, MONITORED("w.vcd", "--unknown", "0"), NULL, 1, "", "step 2 is losing");
    expect(*state, MONITORED("-X1", "--unknown", "hold"), BITS ONE_STEP("0i"), 2, "",
           "'o' is x or z, and has no earlier value");
    expect(*state, MONITORED("-X1"), BITS "#0 0! xi xo #1 0i 0o #5 1! xo", 0, "", "1 step");
}

static void broken_files_name_the_line_and_the_cause(void **state) {
    static const char *const cases[][2] = {
        {"", ":1: the file ends before the $enddefinitions"},
        {"$date\ntoday\n", ":2: the file ends inside a command"},
        {"$date $end\ntime,o", ":2: expected a command"},
        {"$var wire ! clk $end", ":1: expected a declaration"},
        {"$var wire 1 ! clk\n$var wire 1 o o $end", ":2: expected $end before '$var'"},
        {"$upscope $end", "closes no $scope"},
        {HEADER(VAR(2, "!", "i")), ":3: the identifier '!' has widths of both 1 and 2"},
        {BITS "#7\n#6", ":8: time goes back from #7 to #6"},
        {BITS "#1.5", "'#1.5' is no time"},
        {BITS "#18446744073709551616", "is no time"},
        {BITS "1q", "no $var declares the identifier 'q'"},
        {BITS "1 o", "a value lacks its identifier"},
        {BITS "b1", "a value lacks its identifier"},
        {BITS "2o", "expected a time or a value change, not '2o'"},
        {BITS BITS, "a file holds one waveform"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect(*state, MONITORED("-X1"), cases[i][0], 2, "", cases[i][1]);
}

static void usage_that_cannot_work_is_refused(void **state) {
    file_write(*state, "w.vcd", BITS);
    expect(*state, ECHO_WITH("w.vcd"), NULL, 2, "", "name it with --clock");
    expect(*state, ECHOED("w.vcd", "w.vcd"), NULL, 2, "", "give a file for each with -O");
    expect(*state, ECHOED("-S", "w.vcd", "w.vcd"), NULL, 2, "", "give a file for each with -O");
    expect(*state, ECHOED("-X2", "w.vcd"), NULL, 2, "", "a VCD holds one trace");
}

static void a_losing_step_is_given_its_time(void **state) {
    const char *agree = "forall x y. G (o_x <-> o_y)";
    file_write(*state, "a.vcd", BITS "#0 0! 0i 0o #5 1! #10 0! #15 1! #20 0!\n");
    file_write(*state, "b.vcd", BITS "#0 0! 0i 0o #5 1! #10 0! 1o #15 1! #20 0!\n");
    file_write(*state, "slow.vcd", BITS "#0 0! 0i 0o #50 1! #100 0! 1o #150 1!\n");
    expect(*state, CLOCKED("monitor", "-f", agree, "a.vcd", "b.vcd"), NULL, 1, "",
           "hyrail: step 2 is losing: the step violates the policy on traces 1 and 2\n"
           "the step is the clock edge at time #15\n");
    expect(*state, CLOCKED("monitor", "-f", agree, "a.vcd", "slow.vcd"), NULL, 1, "",
           "\nthe step is the clock edge at time #15 on trace 1, #150 on trace 2\n");
    expect(*state, ECHOED("monitor", "a.vcd", "slow.vcd"), NULL, 1, "", " at time #150\n");
    expect(*state, CLOCKED("monitor", "-Sf", agree, "a.vcd", "slow.vcd"), NULL, 1, "",
           " at time #150\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_losing_step_is_given_its_time),
        SCRATCH_TEST(values_are_those_before_the_time_of_the_edge),
        SCRATCH_TEST(edges_are_counted),
        SCRATCH_TEST(vectors_extend_to_the_left),
        SCRATCH_TEST(types_read_the_bits),
        SCRATCH_TEST(values_outside_the_type_are_refused),
        SCRATCH_TEST(unknown_bits_need_a_reading),
        SCRATCH_TEST(broken_files_name_the_line_and_the_cause),
        SCRATCH_TEST(usage_that_cannot_work_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
