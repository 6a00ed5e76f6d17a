#include "support/child.h"

#include "support/test.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

struct child child_start(const char *directory, const char *const argv[],
                         struct plumbing plumbing) {
    int in[2];
    int out[2];
    if (pipe(in) != 0 || pipe(out) != 0 || fcntl(in[0], F_SETFL, plumbing.input_flags) != 0)
        fail_with("cannot make pipes");
    pid_t id = fork();
    assert_true(id >= 0);
    if (id == 0) {
        (void)signal(SIGPIPE, SIG_DFL);
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        if (plumbing.errors_too)
            dup2(out[1], STDERR_FILENO);
        close(in[1]);
        close(out[0]);
        if (!directory || chdir(directory) == 0)
            execv(argv[0], (char *const *)argv);
        _exit(127);
    }
    close(in[0]);
    close(out[1]);
    return (struct child){id, in[1], out[0]};
}

void child_send(struct child child, const char *text) {
    assert_int_equal(write(child.to, text, strlen(text)), strlen(text));
}

void child_await(struct child child, const char *expected) {
    char text[64] = "";
    assert_true(strlen(expected) < sizeof text);
    for (size_t i = 0; expected[i]; i++) {
        struct pollfd answer = {.fd = child.from, .events = POLLIN};
        assert_int_equal(poll(&answer, 1, GIVE_UP_MILLISECONDS), 1);
        assert_int_equal(read(child.from, text + i, 1), 1);
    }
    assert_string_equal(text, expected);
}

int child_finish(struct child child) {
    int status = 0;
    close(child.to);
    assert_int_equal(waitpid(child.id, &status, 0), child.id);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}
