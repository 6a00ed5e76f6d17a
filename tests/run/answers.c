/* Programs that answer as they should: what they are sent, and what is released. */
#include "run/run.h"

#include <stdlib.h>

#define ALWAYS(answer) SCRIPT("while read -r l; do echo '" answer "'; done")

static void each_copy_gets_its_own_inputs(void **state) {
    expect(
        *state,
        AGREE("-X", "2", SCRIPT("while read -r l; do echo \"$l\" >> $HYRAIL_TRACE; echo o; done")),
        "i,key=1|key=2\n|i\n", 0, "i,key=1,o|key=2,o\no|i,o\n", "2 steps of 2 traces, 0 corr");
    expect_file(*state, "1", "i,key=1\n\n");
    expect_file(*state, "2", "key=2\ni\n");
}

static void a_leak_is_corrected_and_logged(void **state) {
    expect(*state,
           AGREE("-X", "3", "--log", "log",
                 SCRIPT("while read -r l; do case $l in s) echo o,note;; *) echo;; esac; done")),
           "|s|\n", 0, "|s,note|\n", "1 value changed");
    char *log = file_read(*state, "log");
    assert_contains(log, "{\"step\":1,\"trace\":2,\"signal\":\"o\",\"proposed\":true");
    free(log);
}

static void arguments_reach_the_program_without_a_shell(void **state) {
    expect(*state, AGREE("-X", "1", "--", "printf", "%s\\n", "a='$HOME * -q'"), "i\n", 0,
           "i,a='$HOME * -q'\n", "1 step");
}

static void echoed_inputs_are_released_once(void **state) {
    expect(*state, AGREE("-q", "-X", "2", "--", "cat"), "i, key=1|\"i\"\n", 0, "i, key=1|\"i\"\n",
           "");
    expect(*state, AGREE("-q", "-X", "1", "--", "cat"), "i;\r\n", 0, "i;\r\n", "");
    expect(*state, AGREE("-q", "-X", "1", ALWAYS("i;o")), "i;\ni", 0, "i;o\ni,o\n", "");
}

static void inputs_cannot_be_changed(void **state) {
    expect(*state, AGREE("-X", "2", ALWAYS("i,key=9,o")), "i|key=1\n", 0, "i,key=9,o|key=1,o\n",
           "copy 2 gives the input 'i' another value at step 1");
    expect(*state, AGREE("-X", "1", ALWAYS("i=false")), "i\n", 0, "i\n", "copy 1 gives the input");
    expect(*state, AGREE("-X", "1", ALWAYS("{\"\\\\u0069\":false,\"o\":true}")), "{\"i\":true}\n",
           0, "{\"i\":true,\"o\":true}\n", "copy 1 gives the input 'i'");
}

static void typed_values_are_corrected(void **state) {
    expect(
        *state,
        TYPED("-X", "2", SCRIPT("read -r l; echo \"r='a $HYRAIL_TRACE',n=-$HYRAIL_TRACE,z=burn\"")),
        "q=\"a|b\"|q='a|b'\n", 0, "q=\"a|b\",r='a 1',n=-1,z=burn|q='a|b',r='a 1',n=-1,z=burn\n",
        "2 values changed");
}

static void an_empty_line_is_a_step_if_only_outputs_are_typed(void **state) {
    expect(*state,
           HYRAIL("run", "-f", "input i\noutput n : u8\npolicy p: forall x. G (i_x | n_x < 5)",
                  "-X", "1", ALWAYS("n=3")),
           "\ni\n", 0, "n=3\ni,n=3\n", "2 steps");
}

static void json_rows_keep_their_order(void **state) {
    expect(*state,
           TYPED("-X", "2", "--by", "id",
                 SCRIPT("while read -r l; do echo \"${l%?}\"', \"r\":\"}\",\"z\":\"rest\",\"n\":'"
                        "$HYRAIL_TRACE}; done")),
           "{\"id\":\"a\",\"q\":\"x\"}\n{\"id\":\"a\",\"q\":\"y\"}\n{\"id\":\"b\",\"q\":\"x\"}\n",
           0,
           "{\"id\":\"a\",\"q\":\"x\",\"r\":\"}\",\"z\":\"rest\",\"n\":1}\n"
           "{\"id\":\"a\",\"q\":\"y\",\"r\":\"}\",\"z\":\"rest\",\"n\":1}\n"
           "{\"id\":\"b\",\"q\":\"x\",\"r\":\"}\",\"z\":\"rest\",\"n\":1}\n",
           "trace 2 ends after 1 step");
}

static void nested_objects_are_joined(void **state) {
    expect(*state,
           HYRAIL("run", "-f", "forall x. G (\"a.o\"_x <-> \"a.i\"_x)", "-i", "a.i", "-X", "1",
                  ALWAYS("{\"a\": {\"o\": false, \"k\": 2}, \"l\": [{}, \"]\"]}")),
           "{\"a\":{\"i\":true,\"k\":1}}\n", 0,
           "{\"a\":{\"i\":true,\"k\":1,\"o\": true},\"l\": [{}, \"]\"]}\n", "1 value changed");
}

/* The program tells whether its first inputs were there before it had answered. */
static void under_moore_outputs_come_first(void **state) {
    expect(*state,
           AGREE("--moore", "-X", "1",
                 SCRIPT("echo \"early='$(timeout 0.2 head -n 1)'\"; "
                        "while read -r l; do echo \"$l\" >> seen; echo \"last=$l\"; done")),
           "a\nb\n", 0, "a,early=''\nb,last=a\n", "2 steps");
    expect_file(*state, "seen", "a\nb\n");
}

#define COUNTER                                                                                    \
    SCRIPT("n=0; while read -r l; do n=$((n + 1)); [ $HYRAIL_TRACE = 1 ] && printf o,; "           \
           "echo at=$HYRAIL_TRACE.$n; done")

static void each_session_has_a_fresh_process(void **state) {
    expect(*state, AGREE("-S", "--history", "past", COUNTER), "i\n\n;;\n;;\ni\n", 0,
           "i,o,at=1.1\no,at=1.2\n;;\n;;\ni,at=3.1,o\n", "3 steps of 3 sessions, 1 corrected");
    expect(*state, AGREE("-S", "--history", "past", COUNTER), "\n", 0, "at=4.1,o\n", "1 corrected");
    expect(*state,
           AGREE("-S", "--by", "s", SCRIPT("read -r l; echo '{\"o\":1,\"p\":'$HYRAIL_TRACE}")),
           "{\"s\":7,\"i\":0}\n{\"s\":8,\"i\":0}\n", 0,
           "{\"s\":7,\"i\":0,\"o\":1,\"p\":1}\n{\"s\":8,\"i\":0,\"o\":1,\"p\":2}\n", "2 sessions");
}

static void each_trace_can_have_its_own_file(void **state) {
    expect(*state, AGREE("-X", "2", "-O", "a", "b", ALWAYS("o")), "i|\n", 0, "", "1 step");
    expect_file(*state, "a", "i,o\n");
    expect_file(*state, "b", "o\n");
}

static void a_client_can_wait_for_each_step(void **state) {
    expect(*state,
           SHELL(("mkfifo back; { for l in i a; do echo $l; read -r got; echo $got >&3; done "
                  "< back | \"$@\" run -q -X 1 -- cat > back; } 3>&1")),
           NULL, 0, "i,o\na\n", "");
}

static void bad_usage_and_bad_requests_are_refused(void **state) {
    expect(*state, AGREE("-X", "1"), "", 2, "", "no program to run");
    expect(*state, AGREE("file", "--", "cat"), "", 2, "", "not from 'file'");
    expect(*state, AGREE("--deadline", "0", "--", "cat"), "", 2, "", "--deadline takes");
    expect(*state, ECHO_WITH("--deadline", "9"), "", 2, "", "does not apply to enforce");
    expect(*state, AGREE("--format", "csv", "--", "cat"), "i\n", 2, "", "no other format");
    expect(*state, AGREE("-X", "2", "--", "cat"), "i|\ni|o\n", 2, "i|\n",
           "<stdin>:2:3: field 'o': it is an output");
    expect(*state, AGREE("-X", "1", "--", "cat"), "{\"i\":1,\"o\":1}\n", 2, "",
           "<stdin>:1: field 'o': it is an output");
    expect(*state, TYPED("-X", "1", "--", "cat"), "k\n", 2, "", "field 'q': it is missing");
}

/* Were each name of the answer looked for in the request, this would not end. */
static void wide_events_are_joined(void **state) {
    expect(*state,
           SHELL(("seq -f a%g -s , 120000 > asked; sed 's/$/,b/' asked > expected; "
                  "\"$@\" run -q -X1 -- sh -c 'head -n 1 > seen; cat expected' < asked | "
                  "cmp - expected")),
           NULL, 0, "", "");
    expect(*state,
           SHELL(("keys=$(seq -f '\"%g\":0' -s , 90000); echo \"{\\\"i\\\":0,$keys}\" > asked; "
                  "sed 's/}/,\"o\":0}/' asked > expected; "
                  "\"$@\" run -q -X1 -- sh -c 'head -n 1 > seen; cat expected' < asked | "
                  "cmp - expected && cmp seen asked")),
           NULL, 0, "", "");
}

static void the_options_of_enforce_apply(void **state) {
    static const char *const engines[] = {"auto", "product"};
#define LIVE(...)                                                                                  \
    HYRAIL("run", "-f", "forall x. G (i_x -> F o_x)", "-i", "i", "-X", "1", __VA_ARGS__)
    expect(*state, LIVE(ALWAYS("")), "i\n\n\n\n", 0, "i\n\n\n\n", "put off an obligation");
    expect(*state, LIVE("-q", "--patience", "1", ALWAYS("")), "i\n\n\n\n", 0, "i\n\no\n\n", "");
#define FIRST_ONLY SCRIPT("while read -r l; do [ \"$l\" = s ] && echo || echo o; done")
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        expect(*state, AGREE("-X", "2", "--engine", engines[i], "--mode", "repair", FIRST_ONLY),
               "|\n|s\n|\n", 0, "o|o\no|s,o\no|o\n", "1 corrected");
        expect(*state, AGREE("-X", "2", "--engine", engines[i], "--mode", "takeover", FIRST_ONLY),
               "|\n|s\n|\n", 0, "o|o\n|s\n|\n", "2 corrected");
    }
}

static void the_report_tells_changed_from_supplied_outputs(void **state) {
    expect(
        *state,
        AGREE(
            "-X", "2", "--report", "page",
            SCRIPT("read -r l; [ $HYRAIL_TRACE = 2 ] && echo && exit; echo o; read -r l; echo o")),
        "|\n|\n", 0, "o|o\no|o\n", "supplies the outputs of copy 2 from step 2");
    char *page = file_read(*state, "page");
    assert_contains(page, "<dt>Steps corrected</dt><dd>1</dd>");
    assert_contains(page, "<dt>Steps with supplied outputs</dt><dd>1</dd>");
    assert_contains(
        page,
        "<td>1</td><td>2</td><td><code>o</code></td><td><del>false</del></td><td><ins>true</ins>");
    free(page);
}

static void a_copy_sees_its_session_end_before_the_next_begins(void **state) {
    expect(*state,
           SHELL(("mkfifo ended; { echo i; echo ';;'; cat ended; } | "
                  "\"$@\" run -q -- sh -c 'cat; : > ended'")),
           NULL, 0, "i,o\n;;\n", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(each_copy_gets_its_own_inputs),
        SCRATCH_TEST(a_leak_is_corrected_and_logged),
        SCRATCH_TEST(arguments_reach_the_program_without_a_shell),
        SCRATCH_TEST(echoed_inputs_are_released_once),
        SCRATCH_TEST(inputs_cannot_be_changed),
        SCRATCH_TEST(typed_values_are_corrected),
        SCRATCH_TEST(an_empty_line_is_a_step_if_only_outputs_are_typed),
        SCRATCH_TEST(json_rows_keep_their_order),
        SCRATCH_TEST(nested_objects_are_joined),
        SCRATCH_TEST(under_moore_outputs_come_first),
        SCRATCH_TEST(each_session_has_a_fresh_process),
        SCRATCH_TEST(each_trace_can_have_its_own_file),
        SCRATCH_TEST(a_client_can_wait_for_each_step),
        SCRATCH_TEST(bad_usage_and_bad_requests_are_refused),
        SCRATCH_TEST(wide_events_are_joined),
        SCRATCH_TEST(the_options_of_enforce_apply),
        SCRATCH_TEST(the_report_tells_changed_from_supplied_outputs),
        SCRATCH_TEST(a_copy_sees_its_session_end_before_the_next_begins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
