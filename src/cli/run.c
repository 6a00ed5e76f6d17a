#include "commands.h"
#include "console.h"
#include "copies.h"

static hyrail_status run(const struct arguments *arguments) {
    if (!arguments->program)
        return BAD_USAGE("no program to run: name it after '--', as in "
                         "hyrail run -F POLICY -X 2 -- ./service");
    if (arguments->files.count)
        return BAD_USAGE("run reads its inputs from standard input, not from '%s'",
                         arguments->files.at[0]);
    hyrail_status status =
        hy_copies_open(arguments->program, arguments->traces ? arguments->traces : 1);
    if (status == HYRAIL_OK)
        status = hy_enforce_command.run(arguments);
    hy_copies_close();
    return status;
}

const struct command hy_run_command = {
    .name = "run",
    .synopsis = "POLICY MODEL [OPTIONS] -- PROGRAM [ARGUMENT...]",
    .help = "guard live copies of a program, which answer the inputs line by line",
    .bit = RUN,
    .run = run,
};
