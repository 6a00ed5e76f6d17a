#include "support/process.h"

#include "support/test.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, CANNOT_START = 127, SIGNALLED = 128 };

static void write_all(FILE *file, const void *bytes, size_t length) {
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fflush(file), 0);
}

static char *read_all(FILE *file, size_t *length) {
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    *length = (size_t)ftell(file);
    rewind(file);
    char *bytes = must_alloc(*length + 1, 1);
    assert_int_equal(fread(bytes, 1, *length, file), *length);
    return bytes;
}

static _Noreturn void become(const char *directory, const char *const argv[], FILE *streams[]) {
    /* Whoever runs the tests may ignore it, and then the head of a pipeline would complain. */
    (void)signal(SIGPIPE, SIG_DFL);
    for (int i = 0; i < STREAMS; i++)
        if (dup2(fileno(streams[i]), i) < 0)
            _exit(CANNOT_START);
    if (!directory || chdir(directory) == 0)
        execvp(argv[0], (char *const *)argv);
    perror(argv[0]);
    _exit(CANNOT_START);
}

/* The streams are temporary files rather than pipes, so that no amount of output can deadlock. */
struct outcome process_run_bytes(const char *directory, const char *const argv[], const void *input,
                                 size_t length) {
    FILE *streams[STREAMS];
    for (int i = 0; i < STREAMS; i++) {
        streams[i] = tmpfile();
        if (!streams[i])
            fail_with("cannot make a temporary file");
    }
    write_all(streams[STDIN_FILENO], input, length);
    rewind(streams[STDIN_FILENO]);

    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0)
        become(directory, argv, streams);
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);

    struct outcome outcome = {0};
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
    outcome.out = read_all(streams[STDOUT_FILENO], &outcome.out_length);
    outcome.err = read_all(streams[STDERR_FILENO], &outcome.err_length);
    for (int i = 0; i < STREAMS; i++)
        assert_int_equal(fclose(streams[i]), 0);
    return outcome;
}

struct outcome process_run(const char *directory, const char *const argv[], const char *input) {
    return process_run_bytes(directory, argv, input ? input : "", input ? strlen(input) : 0);
}

void outcome_free(struct outcome *outcome) {
    free(outcome->out);
    free(outcome->err);
    *outcome = (struct outcome){0};
}

char *scratch_new(void) {
    const char *parent = getenv("TMPDIR");
    char *directory = path_join(parent && *parent ? parent : "/tmp", "hyrail-test-XXXXXX");
    if (!mkdtemp(directory))
        fail_with("cannot make %s", directory);
    return directory;
}

void scratch_free(char *directory) {
    struct outcome outcome = process_run(NULL, ARGV("rm", "-rf", "--", directory), NULL);
    assert_int_equal(outcome.status, 0);
    outcome_free(&outcome);
    free(directory);
}

int scratch_setup(void **state) {
    *state = scratch_new();
    return 0;
}

int scratch_teardown(void **state) {
    scratch_free(*state);
    return 0;
}

char *path_join(const char *directory, const char *name) {
    size_t size = strlen(directory) + strlen(name) + sizeof "/";
    char *path = must_alloc(size, 1);
    (void)snprintf(path, size, "%s/%s", directory, name);
    return path;
}

static FILE *open_in(const char *directory, const char *name, const char *mode) {
    char *path = path_join(directory, name);
    FILE *file = fopen(path, mode);
    free(path);
    if (!file)
        fail_with("cannot open %s in %s", name, directory);
    return file;
}

char *file_read(const char *directory, const char *name) {
    FILE *file = open_in(directory, name, "rb");
    size_t length = 0;
    char *bytes = read_all(file, &length);
    assert_int_equal(fclose(file), 0);
    return bytes;
}

void file_write_bytes(const char *directory, const char *name, const void *bytes, size_t length) {
    FILE *file = open_in(directory, name, "wb");
    write_all(file, bytes, length);
    assert_int_equal(fclose(file), 0);
}

void file_write(const char *directory, const char *name, const char *text) {
    file_write_bytes(directory, name, text, strlen(text));
}
