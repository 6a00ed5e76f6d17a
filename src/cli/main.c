#include "commands.h"
#include "console.h"
#include "options.h"
#include "standard.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

const struct command *const hy_commands[] = {&hy_enforce_command, &hy_monitor_command,
                                             &hy_check_command,   &hy_run_command,
                                             &hy_export_command,  NULL};

static hyrail_status dispatch(const struct arguments *arguments) {
    if (arguments->help) {
        hy_print_help();
        return HYRAIL_OK;
    }
    if (arguments->version) {
        printf("hyrail %s\n", hyrail_version());
        return HYRAIL_OK;
    }
    hyrail_status status = hy_standard_spare_inputs(arguments);
    if (status != HYRAIL_OK)
        return status;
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
    hyrail_status status = hy_standard_prepare();
    if (status == HYRAIL_OK)
        status = hy_arguments_parse(&arguments, argc, argv);
    if (status == HYRAIL_OK)
        status = dispatch(&arguments);
    /* Some file systems tell of a lost write only when the file is closed. */
    if (ferror(stdout) || fclose(stdout) != 0)
        status = FAIL(HYRAIL_IO, "cannot write <stdout>: %s", strerror(errno));
    hy_arguments_release(&arguments);
    return (int)status;
}
