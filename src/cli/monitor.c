#include "commands.h"
#include "console.h"
#include "job.h"

#include <inttypes.h>

static hyrail_status monitor(const struct arguments *arguments) {
    struct totals totals = {0};
    hyrail_options_set_mode(arguments->options, HYRAIL_MONITOR);
    hyrail_status status = hy_job_run(arguments, (struct paths){0}, &totals);
    if (status == HYRAIL_OK)
        hy_console_summary("%" PRIu64 " step%s of %" PRIu64 " %s%s, none losing", totals.steps,
                           hy_plural(totals.steps), totals.traces, totals.unit,
                           hy_plural(totals.traces));
    return status;
}

const struct command hy_monitor_command = {
    .name = "monitor",
    .synopsis = "POLICY MODEL [OPTIONS] [FILE...]",
    .help = "change nothing, and name the first losing step",
    .bit = MONITOR,
    .run = monitor,
};
