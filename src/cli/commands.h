/* The subcommands, one file each. The status that one returns is the program's exit code. */
#ifndef HY_CLI_COMMANDS_H
#define HY_CLI_COMMANDS_H

#include "arguments.h"

enum command_bit { ENFORCE = 1, MONITOR = 2, CHECK = 4, EXPORT = 8, RUN = 16 };
enum { NO_TRACES = CHECK | EXPORT };

struct command {
    const char *name, *synopsis, *help;
    enum command_bit bit;
    hyrail_status (*run)(const struct arguments *arguments);
};

extern const struct command hy_enforce_command, hy_monitor_command, hy_check_command,
    hy_export_command, hy_run_command;

/* The first is the default, and NULL follows the last. */
extern const struct command *const hy_commands[];

#endif
