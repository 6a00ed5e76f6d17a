#include "copies.h"

#include "console.h"
#include "files.h"
#include "keeper.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/* `leaders` changes only while the handled signals are blocked. A leader is not reaped before its
 * group is killed, so that its number cannot have gone to another process. */
static struct {
    const char *const *command;
    pid_t *leaders; /* by trace, or 0 */
    size_t count;
    sigset_t handled;
    struct keeper keeper;
} copies;

static bool has_exited(pid_t leader) {
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)leader, &news, WEXITED | WNOHANG | WNOWAIT) != 0 || news.si_pid;
}

static void reap(pid_t leader) {
    while (waitpid(leader, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* What a copy leaves behind could hold its output open, and so hide that it has exited. */
static void on_child(int number) {
    int saved = errno;
    (void)number;
    for (size_t i = 0; i < copies.count; i++)
        if (copies.leaders[i] && has_exited(copies.leaders[i]))
            hy_kill_group(copies.leaders[i]);
    errno = saved;
}

static void on_ending(int number) {
    for (size_t i = 0; i < copies.count; i++)
        if (copies.leaders[i])
            hy_copies_stop(NULL, i, 0);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void handle_signals(void) {
    enum { ENDINGS = sizeof ENDING_SIGNALS / sizeof *ENDING_SIGNALS };
    sigemptyset(&copies.handled);
    sigaddset(&copies.handled, SIGCHLD);
    for (size_t i = 0; i < ENDINGS; i++)
        sigaddset(&copies.handled, ENDING_SIGNALS[i]);
    struct sigaction action = {.sa_mask = copies.handled, .sa_flags = SA_RESTART | SA_NOCLDSTOP};
    action.sa_handler = on_child;
    (void)sigaction(SIGCHLD, &action, NULL);
    action.sa_handler = on_ending;
    for (size_t i = 0; i < ENDINGS; i++) {
        /* A signal that the caller ignores, as nohup does, stays ignored. */
        struct sigaction before;
        if (sigaction(ENDING_SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            (void)sigaction(ENDING_SIGNALS[i], &action, NULL);
    }
}

hyrail_status hy_copies_open(const char *const *command, size_t count) {
    /* Past the limit on traces, which the library names before it starts any copy. */
    enum { MOST_COPIES = 1 << 22 };
    count = count < MOST_COPIES ? count : MOST_COPIES;
    copies.leaders = calloc(count, sizeof *copies.leaders);
    if (!copies.leaders)
        return OUT_OF_MEMORY();
    int cause = hy_keeper_start(&copies.keeper, copies.leaders, count);
    if (cause)
        return FAIL(HYRAIL_LIMIT, "cannot start a process: %s", strerror(cause));
    copies.command = command;
    copies.count = count;
    handle_signals();
    return HYRAIL_OK;
}

void hy_copies_close(void) {
    copies.count = 0;
    hy_keeper_stop(&copies.keeper);
    free(copies.leaders);
    copies.leaders = NULL;
}

/* The copy gets the signal mask `mask`, and back the signals that main() ignores. */
static int describe(posix_spawnattr_t *attributes, const sigset_t *mask) {
    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    sigaddset(&defaults, SIGXFSZ);
    int cause = posix_spawnattr_setsigdefault(attributes, &defaults);
    cause = cause ? cause : posix_spawnattr_setsigmask(attributes, mask);
    return cause ? cause
                 : posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETPGROUP |
                                                            POSIX_SPAWN_SETSIGDEF |
                                                            POSIX_SPAWN_SETSIGMASK);
}

static int spawn(size_t trace, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t mask;
    pid_t leader = 0;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause)
        return cause;
    (void)sigprocmask(SIG_BLOCK, &copies.handled, &mask);
    cause = posix_spawnattr_init(&attributes);
    if (!cause) {
        cause = describe(&attributes, &mask);
        cause = cause ? cause : posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
        cause = cause ? cause : posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
        cause = cause ? cause
                      : posix_spawnp(&leader, copies.command[0], &actions, &attributes,
                                     (char *const *)copies.command, environ);
        posix_spawnattr_destroy(&attributes);
    }
    if (!cause) {
        copies.leaders[trace] = leader;
        hy_keeper_note(&copies.keeper, trace, leader);
    }
    (void)sigprocmask(SIG_SETMASK, &mask, NULL);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

static void close_if_open(int descriptor) {
    if (descriptor >= 0)
        (void)close(descriptor);
}

int hy_copies_start(void *user, size_t trace, uint64_t number, int *to, int *from) {
    int input[2] = {-1, -1};
    int output[2] = {-1, -1};
    char digits[sizeof "18446744073709551615"];
    (void)user;
    (void)snprintf(digits, sizeof digits, "%" PRIu64, number);
    int cause = setenv("HYRAIL_TRACE", digits, 1) == 0 ? hy_pipe_open(input) : errno;
    cause = cause ? cause : hy_pipe_open(output);
    cause = cause ? cause : spawn(trace, input[0], output[1]);
    close_if_open(input[0]);
    close_if_open(output[1]);
    if (cause) {
        close_if_open(input[1]);
        close_if_open(output[0]);
    } else {
        *to = input[1];
        *from = output[0];
    }
    return cause;
}

static double seconds_now(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

void hy_copies_stop(void *user, size_t trace, double grace) {
    pid_t leader = copies.leaders[trace];
    double end = seconds_now() + grace;
    sigset_t mask;
    (void)user;
    (void)sigprocmask(SIG_BLOCK, &copies.handled, &mask);
    while (grace > 0 && !has_exited(leader)) {
        struct timespec wait = {.tv_sec = (time_t)grace};
        wait.tv_nsec = (long)((grace - (double)wait.tv_sec) * 1e9);
        (void)pselect(0, NULL, NULL, NULL, &wait, &mask);
        grace = end - seconds_now();
    }
    hy_kill_group(leader);
    hy_keeper_note(&copies.keeper, trace, 0);
    reap(leader);
    copies.leaders[trace] = 0;
    (void)sigprocmask(SIG_SETMASK, &mask, NULL);
}
