/* From -f or -F to a compiled policy, with its warnings reported. */
#ifndef HY_CLI_POLICY_H
#define HY_CLI_POLICY_H

#include "arguments.h"
#include "files.h"

hyrail_status hy_require_policy(const struct arguments *arguments);
/* A specification file joins `files`, so that no output can overwrite it. */
hyrail_status hy_load_policy(const struct arguments *arguments, struct files *files,
                             hyrail_policy **policy);
/* For a subcommand that reads no traces: loads the policy, for `act` to print its answer. */
hyrail_status hy_with_policy(const struct arguments *arguments,
                             hyrail_status (*act)(const hyrail_policy *, const struct arguments *));

#endif
