#!/bin/sh
# Shows a leak being corrected. The argument is the path of the program.
set -eu
hyrail=$1
example=$(dirname "$0")/determinism

printf '\nThe policy:\n\n'
cat "$example/policy.hltl"

printf '\nThree runs side by side, a line for each step. The second leaks its secret at step 3:\n\n'
cat "$example/leak.tr"

set -- "$hyrail" enforce -F "$example/policy.hltl" -X 3 "$example/leak.tr"
printf '\n$ %s\n\n' "$*"
"$@"
