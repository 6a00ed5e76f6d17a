#include "policy.h"

#include "commands.h"
#include "console.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An endless file is read no further than this, which the library then refuses by its own limit. */
enum { FIRST_ROOM = 16 << 10, MOST_ROOM = 64 << 20 };

struct text {
    char *bytes;
    size_t length, room;
};

static hyrail_status read_all(const struct file *file, struct text *text) {
    while (text->length < MOST_ROOM) {
        if (text->length == text->room) {
            text->room = text->room ? 2 * text->room : FIRST_ROOM;
            char *grown = realloc(text->bytes, text->room);
            if (!grown)
                return OUT_OF_MEMORY();
            text->bytes = grown;
        }
        ssize_t count =
            read(file->descriptor, text->bytes + text->length, text->room - text->length);
        if (count < 0)
            return FAIL(HYRAIL_IO, "cannot read %s: %s", file->name, strerror(errno));
        if (count == 0)
            break;
        text->length += (size_t)count;
    }
    return HYRAIL_OK;
}

static hyrail_status compile(const char *text, size_t length, const char *origin,
                             const hyrail_options *options, hyrail_policy **policy) {
    hyrail_error *error = NULL;
    hyrail_status status = hyrail_policy_compile(text, length, origin, options, policy, &error);
    for (size_t i = 0; status == HYRAIL_OK && i < hyrail_policy_warning_count(*policy); i++)
        hy_console_warning(NULL, hyrail_policy_warning(*policy, i));
    return hy_console_outcome(status, &error);
}

static hyrail_status compile_formula(const char *formula, const hyrail_options *options,
                                     hyrail_policy **policy) {
    struct stat facts;
    hyrail_status status = compile(formula, strlen(formula), NULL, options, policy);
    if (status == HYRAIL_INVALID && stat(formula, &facts) == 0 && !S_ISDIR(facts.st_mode))
        hy_console_error("-f takes the formula itself; to read the file, use -F %s", formula);
    return status;
}

hyrail_status hy_require_policy(const struct arguments *arguments) {
    if (arguments->formula && arguments->spec)
        return BAD_USAGE("give the policy with -f or with -F, not both");
    if (!arguments->formula && !arguments->spec)
        return BAD_USAGE("a policy is needed: -f FORMULA or -F FILE; 'hyrail --help' says more");
    return HYRAIL_OK;
}

hyrail_status hy_load_policy(const struct arguments *arguments, struct files *files,
                             hyrail_policy **policy) {
    if (arguments->formula)
        return compile_formula(arguments->formula, arguments->options, policy);
    struct file file;
    struct text text = {0};
    hyrail_status status = hy_files_open(files, arguments->spec, READ, &file);
    if (status == HYRAIL_OK)
        status = read_all(&file, &text);
    if (status == HYRAIL_OK)
        status = compile(text.bytes, text.length, file.name, arguments->options, policy);
    free(text.bytes);
    return status;
}

hyrail_status hy_with_policy(const struct arguments *arguments,
                             hyrail_status (*act)(const hyrail_policy *,
                                                  const struct arguments *)) {
    struct files files = {0};
    struct file output;
    hyrail_policy *policy = NULL;
    hyrail_status status = hy_require_policy(arguments);
    if (status == HYRAIL_OK && arguments->files.count)
        status = BAD_USAGE("%s reads no traces, but was given '%s'", arguments->command->name,
                           arguments->files.at[0]);
    if (status == HYRAIL_OK)
        status = hy_load_policy(arguments, &files, &policy);
    if (status == HYRAIL_OK)
        status = hy_files_open(&files, "-", WRITE, &output);
    if (status == HYRAIL_OK)
        status = hy_files_check(&files, NULL);
    if (status == HYRAIL_OK)
        status = act(policy, arguments);
    hyrail_policy_free(policy);
    return hy_files_close(&files, status);
}
