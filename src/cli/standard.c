#include "standard.h"

#include "commands.h"
#include "console.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static bool leads_to(int descriptor, const struct stat *file) {
    struct stat facts;
    return S_ISREG(file->st_mode) && fstat(descriptor, &facts) == 0 &&
           facts.st_dev == file->st_dev && facts.st_ino == file->st_ino;
}

int hy_standard_writer_of(const struct stat *file) {
    if (leads_to(STDOUT_FILENO, file))
        return STDOUT_FILENO;
    return leads_to(STDERR_FILENO, file) ? STDERR_FILENO : -1;
}

/* Were a standard descriptor closed, the next file to be opened would get its number, and with it
 * traces or messages. Its stand-in is opened the wrong way round, so that using it still fails. */
static hyrail_status reserve(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            return FAIL(HYRAIL_IO, "cannot open /dev/null: %s", strerror(errno));
    return HYRAIL_OK;
}

hyrail_status hy_standard_prepare(void) {
    hyrail_status status = reserve();
    struct stat output;
    /* After ">file 2>file" each has an offset of its own, and messages would overwrite traces. */
    if (status == HYRAIL_OK && fstat(STDOUT_FILENO, &output) == 0 &&
        leads_to(STDERR_FILENO, &output) && dup2(STDOUT_FILENO, STDERR_FILENO) < 0)
        status = FAIL(HYRAIL_IO, "cannot write <stderr>: %s", strerror(errno));
    return status;
}

/* The path may be NULL. The refusal would itself change the input, and so is silent unless the
 * shell has already emptied that. */
static hyrail_status spare(const char *path) {
    struct stat input;
    bool standard = path && strcmp(path, "-") == 0;
    if (!path || (standard ? fstat(STDIN_FILENO, &input) : stat(path, &input)) != 0 ||
        !leads_to(STDERR_FILENO, &input))
        return HYRAIL_OK;
    if (input.st_size)
        return HYRAIL_INVALID;
    return BAD_USAGE("cannot write <stderr>: it is also the input %s", standard ? "<stdin>" : path);
}

hyrail_status hy_standard_spare_inputs(const struct arguments *arguments) {
    hyrail_status status = spare(arguments->spec);
    if (status == HYRAIL_OK)
        status = spare(arguments->history);
    if (status == HYRAIL_OK && !arguments->files.count && !(arguments->command->bit & NO_TRACES))
        status = spare("-");
    for (size_t i = 0; i < arguments->files.count && status == HYRAIL_OK; i++)
        status = spare(arguments->files.at[i]);
    return status;
}
