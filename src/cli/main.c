#include "commands.h"
#include "console.h"
#include "options.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const struct command *const hy_commands[] = {&hy_enforce_command, &hy_monitor_command,
                                             &hy_check_command,   &hy_run_command,
                                             &hy_export_command,  NULL};

/* Were a standard descriptor closed, the next file to be opened would get its number, and with it
 * traces or messages. Its stand-in is opened the wrong way round, so that using it still fails. */
static hyrail_status reserve_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            return FAIL(HYRAIL_IO, "cannot open /dev/null: %s", strerror(errno));
    return HYRAIL_OK;
}

static hyrail_status dispatch(const struct arguments *arguments) {
    if (arguments->help) {
        hy_print_help();
        return HYRAIL_OK;
    }
    if (arguments->version) {
        printf("hyrail %s\n", hyrail_version());
        return HYRAIL_OK;
    }
    hy_console_set_quiet(arguments->quiet);
    hy_console_progress_of(arguments->options);
    if (arguments->arena_cache)
        hy_console_notice(NULL, "--arena-cache has no effect: no cache is kept");
    return arguments->command->run(arguments);
}

int main(int argc, char **argv) {
    /* A write that fails is to end in a message and exit 4, not in a signal. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    struct arguments arguments = {0};
    hyrail_status status = reserve_standard_descriptors();
    if (status == HYRAIL_OK)
        status = hy_arguments_parse(&arguments, argc, argv);
    if (status == HYRAIL_OK)
        status = dispatch(&arguments);
    if (fflush(stdout) != 0 || ferror(stdout))
        status = FAIL(HYRAIL_IO, "cannot write <stdout>: %s", strerror(errno));
    hy_arguments_release(&arguments);
    return (int)status;
}
