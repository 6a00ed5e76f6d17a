#include "commands.h"
#include "console.h"
#include "policy.h"

#include <stdio.h>

/* main() reports a failed write, with its cause. */
static bool write_out(void *user, const char *bytes, size_t length) {
    (void)user;
    hy_console_wipe_progress();
    (void)fwrite(bytes, 1, length, stdout);
    return true;
}

static hyrail_status write_exhibit(const hyrail_policy *policy, const struct arguments *arguments) {
    static const hyrail_exhibit exhibits[2][2] = {{HYRAIL_AUTOMATON_HOA, HYRAIL_AUTOMATON_DOT},
                                                  {HYRAIL_GAME_PGSOLVER, HYRAIL_GAME_DOT}};
    hyrail_error *error = NULL;
    hyrail_status status =
        hyrail_export(policy, arguments->traces, exhibits[arguments->game][arguments->dot],
                      arguments->options, write_out, NULL, &error);
    return hy_console_outcome(status, &error);
}

static hyrail_status export(const struct arguments *arguments) {
    return hy_with_policy(arguments, write_exhibit);
}

const struct command hy_export_command = {
    .name = "export",
    .synopsis = "POLICY [-X N] [--game] [--dot]",
    .help = "write the automaton as HOA, the game for PGSolver, or either as DOT",
    .bit = EXPORT,
    .run = export,
};
