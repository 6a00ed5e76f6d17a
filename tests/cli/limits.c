/* Input past a limit is refused by name, and a game that explodes ends in exit 3. */
#include "cli/expect.h"

#include <stdio.h>

#define EXPLODING                                                                                  \
    "forall x. G (i_x <-> X X X X X X X X X X X X X X X X X X X X X X X X X X X X X o_x)"

/* The shell command writes a policy. */
static void refuse_policy(const char *directory, const char *command, const char *limit) {
    char script[256];
    (void)snprintf(script, sizeof script, "{ %s; } > policy; \"$1\" check -X1 -F policy", command);
    expect(directory, SHELL(script), NULL, 3, "", limit);
}

static void a_policy_past_a_limit_is_refused(void **state) {
    refuse_policy(*state, "head -c 17000000 /dev/zero | tr '\\0' ' '", "limit of 16 MiB");
    expect(*state, HYRAIL("check", "-F", "/dev/zero"), NULL, 3, "", "limit of 16 MiB");
    refuse_policy(*state, "echo 'forall x.'; yes '(' | head -n 100000", "limit of 2000");
    refuse_policy(*state, "echo forall $(seq -f x%g 17) . G o_x1", "limit of 16");
    refuse_policy(*state, "echo 'forall x. o_x'; seq -f '& o%g_x' 9000", "limit of 8192");
}

static void traces_past_a_limit_are_refused(void **state) {
    expect(*state, ECHO_WITH("-X1048577"), NULL, 3, "", "limit of 1048576");
    expect(*state, ECHO_WITH("check", "-X99999999999999999999"), NULL, 3, "", "limit of 1048576");
    expect(*state, ECHO_WITH("run", "-X99999999999999999999", "--", "cat"), NULL, 3, "",
           "limit of 1048576");
    expect(*state, SHELL("{ echo i; head -c 68000000 /dev/zero | tr '\\0' a; } | \"$@\" -X1"), NULL,
           3, "i,o\n", "<stdin>:2: the line is longer than the limit of 64 MiB");
}

static void a_hundred_thousand_traces_are_within_them(void **state) {
    expect(*state, SHELL("yes i | head -n 100000 | paste -sd'|' | \"$@\" -X100000 > out"), NULL, 0,
           "", "1 step of 100000 traces, 1 corrected, 100000 values changed");
}

static void an_exploding_game_meets_its_budget(void **state) {
    expect(*state, HYRAIL("check", "-ii", "-f", EXPLODING, "--timeout=0.05"), NULL, 3, "",
           "the time limit of 0.05 s");
    expect(*state, HYRAIL("check", "-ii", "-f", EXPLODING, "--max-memory=16M"), NULL, 3, "",
           "the memory limit of 16 MiB");
}

static void an_exploding_game_stays_within_the_address_space(void **state) {
#ifdef SANITIZED
    skip(); /* a sanitizer reserves terabytes of it */
#endif
    const char *command = "ulimit -v 65536; \"$1\" check -ii -f '" EXPLODING "'";
    expect(*state, SHELL(command), NULL, 3, "", "memory");
}

static void a_waveform_past_a_limit_is_refused(void **state) {
    expect(*state, SHELL("yes '$scope module m $end' | \"$@\" --clock clk"), NULL, 3, "",
           "<stdin>:8193: the path is longer than the limit of 16 KiB");
    expect(*state, HYRAIL("-f", "forall x. G 'o[0]'_x", "--clock", "clk"),
           "$var wire 1 ! clk $end $var wire 700000000 o o $end $enddefinitions $end\n", 3, "",
           "limit of 1048576 bits");
}

static void a_file_that_has_ended_holds_no_memory(void **state) {
    expect(
        *state,
        SHELL(
            "printf 'n=%0500000d' 0 > t; \"$@\" monitor -S --max-memory 16M $(yes t | head -n 50)"),
        NULL, 0, "", "50 steps of 50 sessions");
    expect(*state,
           SHELL(("{ printf 'i,o,n\\n0,0,\"'; yes $(printf %0100d 0) | head -n 5000; "
                  "echo '\"'; } > t.csv; \"$@\" monitor -S --max-memory 16M $(yes t.csv | "
                  "head -n 50)")),
           NULL, 0, "", "50 steps of 50 sessions");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_policy_past_a_limit_is_refused),
        SCRATCH_TEST(traces_past_a_limit_are_refused),
        SCRATCH_TEST(a_hundred_thousand_traces_are_within_them),
        SCRATCH_TEST(an_exploding_game_meets_its_budget),
        SCRATCH_TEST(an_exploding_game_stays_within_the_address_space),
        SCRATCH_TEST(a_waveform_past_a_limit_is_refused),
        SCRATCH_TEST(a_file_that_has_ended_holds_no_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
