/* What `enforce`, `monitor` and `run` share: a stream run over the files of a command line.
 *
 * The order is that of cost and of harm. Usage, the policy and missing inputs are found out before
 * the game is solved, and no output is emptied before there is something to release. */
#ifndef HY_CLI_JOB_H
#define HY_CLI_JOB_H

#include "arguments.h"

struct totals {
    uint64_t traces;
    const char *unit; /* what the traces are called: "trace" or "session" */
    uint64_t steps, corrections, changes;
};

/* Writes the traces to `outputs`, which can be empty. `totals` is set on success. */
hyrail_status hy_job_run(const struct arguments *arguments, struct paths outputs,
                         struct totals *totals);

#endif
