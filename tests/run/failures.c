/* Programs that misbehave. The run goes on, and what it releases does not show it. */
#include "run/run.h"

#include <stdlib.h>
#include <string.h>

#define SUPPLIED "the enforcer supplies the outputs of copy 2 from step 2 on: "

static void expect_supplied(const char *directory, const char *const argv[], const char *warning) {
    expect(directory, argv, "i|i\ni|\n|i\n", 0, "i,o|i,o\ni,o|o\no|i,o\n", warning);
}

static void a_copy_may_exit_or_crash(void **state) {
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "exit 0")), SUPPLIED "it has exited");
    expect_supplied(*state, AGREE("-q", "-X", "2", SECOND("o", "kill -KILL $$")), SUPPLIED);
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "printf half; exit")), SUPPLIED);
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "exec sleep 600 >&-")), SUPPLIED);
}

static void an_exit_is_seen_though_a_child_holds_the_pipe(void **state) {
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "sleep 600 & exit")), SUPPLIED);
}

static void a_copy_may_hang(void **state) {
    expect(*state, AGREE("-X", "1", "--deadline", "50", "--", "sleep", "600"), "i\n\n", 0, "i\n\n",
           "copy 1 from step 1 on: it has missed the deadline; it may be buffering its output");
    expect_supplied(*state, AGREE("-X", "2", "--deadline", "2000", SECOND("o", "sleep 600")),
                    SUPPLIED "it has missed the deadline");
}

static void a_copy_may_answer_nonsense(void **state) {
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "echo 'note,!o'")),
                    SUPPLIED "<answer>:2:6: unexpected '!'");
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "echo 'o|o'")), "an answer is one event");
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "echo ';;'")), SUPPLIED);
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "printf 'o\\0\\n'")), SUPPLIED);
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "printf 'o\\ro\\n'")), SUPPLIED);
}

static void typed_outputs_are_supplied(void **state) {
    expect(*state, TYPED("-X", "2", SECOND("r=a,n=-3,z=burn", "echo r=a,n=300,z=burn")),
           "q=a|q=a\nq=a|q=a\nq=a|q=b\n", 0,
           "q=a,r=a,n=-3,z=burn|q=a,r=a,n=-3,z=burn\n"
           "q=a,r=a,n=-3,z=burn|q=a,r=\"a\",n=-3,z=burn\n"
           "q=a,r=a,n=-3,z=burn|q=b,r=\"\",n=0,z=rest\n",
           "'300' is outside i8");
}

#define OUTPUTS "\"r\":\"a\",\"n\":-3,\"z\":\"burn\"}"
#define ASKED(id) "{\"id\":" id ",\"q\":\"\""
#define REQUESTS ASKED("1") "}\n" ASKED("2") "}\n"
#define ROWS ASKED("1") "," OUTPUTS "\n" ASKED("2") "," OUTPUTS "\n"

static void json_outputs_are_supplied(void **state) {
    expect(*state, TYPED("-X", "2", "--by", "id", SECOND("{" OUTPUTS, "echo '{\"r\":'")),
           REQUESTS REQUESTS, 0, ROWS ROWS, SUPPLIED "<answer>:2: the line ends inside its object");
    expect(*state, TYPED("-X", "2", "--by", "id", SECOND("{" OUTPUTS, "echo {}")),
           REQUESTS REQUESTS, 0, ROWS ROWS, "field 'r': the object has no such key");
}

static void supplied_outputs_keep_the_policy_when_all_are_gone(void **state) {
    expect(*state, ECHO_WITH("run", "-X", "2", "--", "false"), "i|\n|i\n", 0, "i,o|\n|i,o\n",
           "copy 2 from step 1 on");
}

static void the_next_session_starts_afresh(void **state) {
    expect(*state, AGREE("-S", SCRIPT("[ $HYRAIL_TRACE = 2 ] || echo o,alive")), "\n;;\n\n;;\n\n",
           0, "o,alive\n;;\no\n;;\no,alive\n", "copy 2 from step 1 on");
}

static void a_copy_may_flood(void **state) {
    expect_supplied(*state, AGREE("-X", "2", SECOND("o", "exec cat /dev/zero")),
                    SUPPLIED "its answer is longer than 1 MiB");
}

/* Lines "k=aaa...", each of so many bytes. */
static char *long_lines(size_t count, size_t length) {
    char *text = must_alloc(count * length + 1, 1);
    memset(text, 'a', count * length);
    for (size_t line = 0; line < count; line++) {
        text[line * length] = 'k';
        text[line * length + 1] = '=';
        text[(line + 1) * length - 1] = '\n';
    }
    return text;
}

static void a_copy_may_never_read(void **state) {
    char *input = long_lines(300, 10000);
    expect(*state, AGREE("-X", "1", "--", "yes", ""), input, 0, input, "1 MiB of its input unread");
    free(input);
}

static void lines_longer_than_a_pipe_pass_both_ways(void **state) {
    char *input = long_lines(3, 500000);
    expect(*state, AGREE("-q", "-X", "1", "--", "cat"), input, 0, input, "");
    expect(*state, AGREE("-q", "--moore", "-X", "1", SCRIPT("echo; echo; cat > seen")),
           input + 500000, 0, input + 500000, "");
    expect_file(*state, "seen", input + 500000);
    free(input);
}

static void a_program_that_cannot_start_is_an_error(void **state) {
    expect(*state, AGREE("-X", "2", "--", "./absent"), "", 2, "",
           "cannot start copy 1 of ./absent: No such file or directory");
    file_write(*state, "plain", "");
    expect(*state, AGREE("-S", "--", "./plain"), "i\n", 2, "", "./plain: Permission denied");
    expect(*state, SHELL("ulimit -n 20; \"$@\" run -X 30 -- cat"), "", 3, "",
           "Too many open files");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_copy_may_exit_or_crash),
        SCRATCH_TEST(an_exit_is_seen_though_a_child_holds_the_pipe),
        SCRATCH_TEST(a_copy_may_hang),
        SCRATCH_TEST(a_copy_may_answer_nonsense),
        SCRATCH_TEST(typed_outputs_are_supplied),
        SCRATCH_TEST(json_outputs_are_supplied),
        SCRATCH_TEST(supplied_outputs_keep_the_policy_when_all_are_gone),
        SCRATCH_TEST(the_next_session_starts_afresh),
        SCRATCH_TEST(a_copy_may_flood),
        SCRATCH_TEST(a_copy_may_never_read),
        SCRATCH_TEST(lines_longer_than_a_pipe_pass_both_ways),
        SCRATCH_TEST(a_program_that_cannot_start_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
