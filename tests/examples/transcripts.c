/* Runs every command that a `console` block of the documentation shows, and requires exactly the
 * lines under it. Standard error follows standard output there, and an exit code other than 0 is
 * shown last, as "[exit 1]". */
#include "support/process.h"
#include "support/test.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char OPENING[] = "```console\n";
static const char CLOSING[] = "```";
static const char PROMPT[] = "$ ";

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* A backslash continues a line. */
static const char *next_line(const char *line) {
    const char *end = strchr(line, '\n');
    if (!end)
        fail_with("a console block is not closed");
    return end > line && end[-1] == '\\' ? next_line(end + 1) : end + 1;
}

static char *shown_by(const char *directory, const char *command) {
    struct outcome outcome = process_run(directory, ARGV("sh", "-c", command), NULL);
    size_t size = outcome.out_length + outcome.err_length + sizeof "[exit 255]\n";
    char *shown = must_alloc(size, 1);
    size_t length = (size_t)snprintf(shown, size, "%s%s", outcome.out, outcome.err);
    if (outcome.status != 0)
        (void)snprintf(shown + length, size - length, "[exit %d]\n", outcome.status);
    outcome_free(&outcome);
    return shown;
}

/* Checks the command at `prompt`, and returns the line after its output. */
static const char *check_command(const char *directory, const char *prompt) {
    assert_true(starts_with(prompt, PROMPT));
    const char *output = next_line(prompt);
    const char *end = output;
    while (!starts_with(end, PROMPT) && !starts_with(end, CLOSING))
        end = next_line(end);

    char *command = strndup(prompt + strlen(PROMPT), (size_t)(output - prompt) - strlen(PROMPT));
    char *shown = shown_by(directory, command);
    if (strlen(shown) != (size_t)(end - output) || !starts_with(output, shown))
        fail_with("%sshows\n%sand not\n%.*s", command, shown, (int)(end - output), output);
    free(command);
    free(shown);
    return end;
}

static void link_in(const char *directory, const char *name, const char *target) {
    char *path = path_join(directory, name);
    assert_int_equal(symlink(target, path), 0);
    free(path);
}

/* Counts the commands. A directory stands in for the checkout, so that they can write files. */
static unsigned check_page(const char *page) {
    char *directory = scratch_new();
    link_in(directory, "build", HYRAIL_BINARY_DIR);
    link_in(directory, "examples", HYRAIL_SOURCE_DIR "/examples");
    char *text = file_read(".", page);
    unsigned commands = 0;
    for (const char *at = strstr(text, OPENING); at; at = strstr(at, OPENING))
        for (at += strlen(OPENING); !starts_with(at, CLOSING); commands++)
            at = check_command(directory, at);
    free(text);
    scratch_free(directory);
    return commands;
}

static void the_readme_is_true(void **state) {
    (void)state;
    assert_true(check_page("README.md") >= 2);
}

static void the_examples_are_true(void **state) {
    (void)state;
    assert_true(check_page("examples/README.md") >= 10);
}

static void every_page_of_the_manual_is_true(void **state) {
    (void)state;
    glob_t pages;
    assert_int_equal(glob("docs/*.md", 0, NULL, &pages), 0);
    unsigned commands = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        print_message("%s\n", pages.gl_pathv[i]);
        commands += check_page(pages.gl_pathv[i]);
    }
    globfree(&pages);
    assert_true(commands >= 12);
}

static int enter_checkout(void **state) {
    (void)state;
    return chdir(HYRAIL_SOURCE_DIR);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_readme_is_true),
        cmocka_unit_test(the_examples_are_true),
        cmocka_unit_test(every_page_of_the_manual_is_true),
    };
    return cmocka_run_group_tests(tests, enter_checkout, NULL);
}
