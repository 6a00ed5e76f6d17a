#include "commands.h"
#include "console.h"
#include "job.h"

#include <inttypes.h>

static hyrail_status enforce(const struct arguments *arguments) {
    const char *standard = "-";
    struct paths outputs =
        arguments->outputs.count ? arguments->outputs : (struct paths){&standard, 1};
    struct totals totals = {0};
    hyrail_status status = hy_job_run(arguments, outputs, &totals);
    if (status == HYRAIL_OK)
        hy_console_summary("%" PRIu64 " step%s of %" PRIu64 " %s%s, %" PRIu64 " corrected, %" PRIu64
                           " value%s changed",
                           totals.steps, hy_plural(totals.steps), totals.traces, totals.unit,
                           hy_plural(totals.traces), totals.corrections, totals.changes,
                           hy_plural(totals.changes));
    return status;
}

const struct command hy_enforce_command = {
    .name = "enforce",
    .synopsis = "POLICY MODEL [OPTIONS] [FILE...]",
    .help = "release the traces, corrected where need be (the default)",
    .bit = ENFORCE,
    .run = enforce,
};
