#include "options.h"

#include "commands.h"
#include "console.h"
#include "values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static hyrail_status set_formula(struct arguments *arguments, const char *value) {
    arguments->formula = value;
    return HYRAIL_OK;
}

static hyrail_status set_spec(struct arguments *arguments, const char *value) {
    arguments->spec = value;
    return HYRAIL_OK;
}

static hyrail_status add_inputs(struct arguments *arguments, const char *value) {
    char *copy = strdup(value);
    hyrail_error *error = NULL;
    hyrail_status status = copy ? HYRAIL_OK : OUT_OF_MEMORY();
    for (char *list = *value ? copy : NULL; list && status == HYRAIL_OK;) {
        const char *name = hy_value_next_name(&list);
        if (name)
            status = hyrail_options_add_input(arguments->options, name, &error);
        else
            status = BAD_USAGE("--input takes names with commas between them, not '%s'; "
                               "quote a name that holds a comma or a space",
                               value);
    }
    free(copy);
    return hy_console_outcome(status, &error);
}

static hyrail_status set_moore(struct arguments *arguments, const char *value) {
    (void)value;
    hyrail_options_set_moore(arguments->options, true);
    return HYRAIL_OK;
}

static hyrail_status set_parallel(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->parallel = true;
    return HYRAIL_OK;
}

static hyrail_status set_traces(struct arguments *arguments, const char *value) {
    if (!hy_value_count(value, &arguments->traces))
        return BAD_USAGE("-X takes a number of traces, 1 or more, not '%s'", value);
    return HYRAIL_OK;
}

static hyrail_status set_sequential(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->sequential = true;
    return HYRAIL_OK;
}

static hyrail_status set_by(struct arguments *arguments, const char *value) {
    arguments->by = value;
    return HYRAIL_OK;
}

static hyrail_status set_format(struct arguments *arguments, const char *value) {
    static const char *const words[] = {"auto", "native", "csv", "tsv", "jsonl", "vcd", NULL};
    int choice = hy_value_choice(value, words);
    if (choice < 0)
        return BAD_USAGE("--format takes native, csv, tsv, jsonl or vcd, not '%s'", value);
    arguments->format = (hyrail_format)choice;
    return HYRAIL_OK;
}

static hyrail_status set_clock(struct arguments *arguments, const char *value) {
    arguments->clock = value;
    return HYRAIL_OK;
}

static hyrail_status set_edge(struct arguments *arguments, const char *value) {
    static const char *const words[] = {"rising", "falling", "both", NULL};
    int choice = hy_value_choice(value, words);
    if (choice < 0)
        return BAD_USAGE("--edge takes rising, falling or both, not '%s'", value);
    arguments->edge = (hyrail_edge)choice;
    return HYRAIL_OK;
}

static hyrail_status set_scope(struct arguments *arguments, const char *value) {
    arguments->scope = value;
    return HYRAIL_OK;
}

static hyrail_status set_unknown(struct arguments *arguments, const char *value) {
    static const char *const words[] = {"error", "0", "1", "hold", NULL};
    int choice = hy_value_choice(value, words);
    if (choice < 0)
        return BAD_USAGE("--unknown takes error, 0, 1 or hold, not '%s'", value);
    arguments->unknown = (hyrail_unknown)choice;
    return HYRAIL_OK;
}

static hyrail_status set_mode(struct arguments *arguments, const char *value) {
    bool takeover = strcmp(value, "takeover") == 0;
    if (!takeover && strcmp(value, "repair") != 0)
        return BAD_USAGE("--mode takes repair or takeover, not '%s'", value);
    hyrail_options_set_mode(arguments->options, takeover ? HYRAIL_TAKEOVER : HYRAIL_REPAIR);
    return HYRAIL_OK;
}

static hyrail_status set_patience(struct arguments *arguments, const char *value) {
    size_t steps = 0;
    if ((strcmp(value, "0") != 0 && !hy_value_count(value, &steps)) || steps > INT32_MAX)
        return BAD_USAGE("--patience takes a number of steps up to %d, not '%s'", INT32_MAX, value);
    hyrail_options_set_patience(arguments->options, (uint32_t)steps);
    return HYRAIL_OK;
}

static hyrail_status set_deadline(struct arguments *arguments, const char *value) {
    if (!hy_value_count(value, &arguments->deadline))
        return BAD_USAGE("--deadline takes a number of milliseconds, 1 or more, not '%s'", value);
    return HYRAIL_OK;
}

static hyrail_status set_json(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->json = true;
    return HYRAIL_OK;
}

static hyrail_status set_game(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->game = true;
    return HYRAIL_OK;
}

static hyrail_status set_dot(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->dot = true;
    return HYRAIL_OK;
}

static hyrail_status set_session_end(struct arguments *arguments, const char *value) {
    bool pad = strcmp(value, "pad") == 0;
    if (!pad && strcmp(value, "stop") != 0)
        return BAD_USAGE("--session-end takes stop or pad, not '%s'", value);
    hyrail_options_set_session_end(arguments->options,
                                   pad ? HYRAIL_SESSION_PAD : HYRAIL_SESSION_STOP);
    arguments->for_sessions = "--session-end";
    return HYRAIL_OK;
}

static hyrail_status set_history(struct arguments *arguments, const char *value) {
    if (strcmp(value, "-") == 0)
        return BAD_USAGE("--history takes a file, and cannot use standard input or output");
    arguments->history = value;
    arguments->for_sessions = "--history";
    return HYRAIL_OK;
}

static hyrail_status add_output(struct arguments *arguments, const char *value) {
    arguments->outputs.at[arguments->outputs.count++] = value;
    return HYRAIL_OK;
}

static hyrail_status set_report(struct arguments *arguments, const char *value) {
    arguments->report = value;
    return HYRAIL_OK;
}

static hyrail_status set_log(struct arguments *arguments, const char *value) {
    arguments->log = value;
    return HYRAIL_OK;
}

static hyrail_status set_engine(struct arguments *arguments, const char *value) {
    bool product = strcmp(value, "product") == 0;
    if (!product && strcmp(value, "auto") != 0)
        return BAD_USAGE("--engine takes auto or product, not '%s'", value);
    hyrail_options_set_engine(arguments->options,
                              product ? HYRAIL_ENGINE_PRODUCT : HYRAIL_ENGINE_AUTO);
    return HYRAIL_OK;
}

static hyrail_status set_timeout(struct arguments *arguments, const char *value) {
    double seconds = 0;
    if (!hy_value_seconds(value, &seconds))
        return BAD_USAGE("--timeout takes a number of seconds above 0, not '%s'", value);
    hyrail_options_set_timeout(arguments->options, seconds);
    return HYRAIL_OK;
}

static hyrail_status set_max_memory(struct arguments *arguments, const char *value) {
    size_t bytes = 0;
    if (!hy_value_size(value, &bytes))
        return BAD_USAGE("--max-memory takes a size such as 512M or 2G, not '%s'", value);
    hyrail_options_set_max_memory(arguments->options, bytes);
    return HYRAIL_OK;
}

static hyrail_status set_arena_cache(struct arguments *arguments, const char *value) {
    arguments->arena_cache = value;
    return HYRAIL_OK;
}

static hyrail_status set_quiet(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->quiet = true;
    return HYRAIL_OK;
}

static hyrail_status set_help(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->help = true;
    return HYRAIL_OK;
}

static hyrail_status set_version(struct arguments *arguments, const char *value) {
    (void)value;
    arguments->version = true;
    return HYRAIL_OK;
}

// clang-format off
const struct option hy_cli_options[] = {
    {"Policy", "f", "formula", "TEXT", set_formula,
     "the policy, as in 'forall x y. G (o_x <-> o_y)'", ONCE, 0},
    {NULL, "F", "spec", "FILE", set_spec,
     "read the policy from a file", ONCE, 0},
    {NULL, "i", "input", "A,B", add_inputs,
     "signals of the environment, which never change", REPEATED, 0},
    {NULL, "", "moore", NULL, set_moore,
     "a step's outputs come before its inputs", REPEATED, 0},

    {"Model", "P", "parallel", NULL, set_parallel,
     "each FILE is a trace (the default with files)", REPEATED, NO_TRACES | RUN},
    {NULL, "X", "parallel-n", "N", set_traces,
     "N traces in one stream: '|' between, or --by", ONCE, 0},
    {NULL, "S", "sequential", NULL, set_sequential,
     "sessions in turn (the default without files)", REPEATED, NO_TRACES},
    {NULL, "", "by", "FIELD", set_by,
     "the column or key that names a row's trace", ONCE, NO_TRACES},

    {"Formats", "", "format", "FORMAT", set_format,
     "native, csv, tsv, jsonl or vcd", ONCE, NO_TRACES},
    {NULL, "", "clock", "NAME", set_clock,
     "VCD: take a step at each edge of this signal", ONCE, NO_TRACES | RUN},
    {NULL, "", "edge", "EDGE", set_edge,
     "VCD: rising (the default), falling or both", ONCE, NO_TRACES | RUN},
    {NULL, "", "scope", "NAME", set_scope,
     "VCD: look for signals under this scope", ONCE, NO_TRACES | RUN},
    {NULL, "", "unknown", "VALUE", set_unknown,
     "VCD: x and z are an error, 0, 1 or hold", ONCE, NO_TRACES | RUN},

    {"Options", "", "mode", "MODE", set_mode,
     "repair (the default) or takeover", ONCE, 0},
    {NULL, "", "patience", "K", set_patience,
     "drive on an obligation that has waited K steps", ONCE, MONITOR | EXPORT},
    {NULL, "", "session-end", "END", set_session_end,
     "stop (the default) or pad a finished session", ONCE, NO_TRACES},
    {NULL, "", "history", "FILE", set_history,
     "keep sessions here, to bind later runs", ONCE, NO_TRACES},
    {NULL, "Oo", "output-files", "FILE...", add_output,
     "write one file, or one for each trace", SEVERAL, MONITOR | NO_TRACES},
    {NULL, "", "log", "FILE", set_log,
     "write a line of JSON for each changed value", ONCE, NO_TRACES},
    {NULL, "", "report", "FILE", set_report,
     "write a page of HTML with waveforms of the corrections", ONCE, NO_TRACES},
    {NULL, "", "deadline", "MS", set_deadline,
     "run: go on without a copy that answers later", ONCE, ~(unsigned)RUN},
    {NULL, "", "json", NULL, set_json,
     "check: answer in JSON", REPEATED, ~(unsigned)CHECK},
    {NULL, "", "game", NULL, set_game,
     "export: the game (PGSolver), not the automaton (HOA)", REPEATED, ~(unsigned)EXPORT},
    {NULL, "", "dot", NULL, set_dot,
     "export: either of them for Graphviz", REPEATED, ~(unsigned)EXPORT},
    {NULL, "", "engine", "ENGINE", set_engine,
     "auto (the default) or product", ONCE, 0},
    {NULL, "", "timeout", "SECONDS", set_timeout,
     "limit compiling, set-up and any one step, each", ONCE, 0},
    {NULL, "", "max-memory", "SIZE", set_max_memory,
     "give up beyond this size, as in 512M or 2G", ONCE, 0},
    {NULL, "", "arena-cache", "FILE", set_arena_cache,
     "accepted as in REHyper; no cache is kept", ONCE, 0},
    {NULL, "q", "quiet", NULL, set_quiet,
     "no summary, notices or progress", REPEATED, 0},
    {NULL, "h", "help", NULL, set_help,
     "show this help", REPEATED, 0},
    {NULL, "V", "version", NULL, set_version,
     "show the version", REPEATED, 0},
    {0}};
// clang-format on

_Static_assert(sizeof hy_cli_options / sizeof *hy_cli_options <= 65, "options are kept in a mask");

static void print_option(const struct option *option) {
    enum { HELP_COLUMN = 34 };
    if (option->heading)
        printf("\n%s:\n", option->heading);
    int width = printf("%s", *option->letters ? "  " : "      ");
    for (const char *letter = option->letters; *letter; letter++)
        width += printf("-%c, ", *letter);
    width += printf("--%s %s", option->name, option->value ? option->value : "");
    printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void hy_print_help(void) {
    printf("hyrail enforces HyperLTL policies on traces as they are produced.\n\nUsage:\n");
    for (const struct command *const *command = hy_commands; *command; command++)
        printf("  hyrail %-7s %s\n      %s\n", (*command)->name, (*command)->synopsis,
               (*command)->help);
    for (const struct option *option = hy_cli_options; option->name; option++)
        print_option(option);
    printf("\nA FILE of '-' is standard input or output. '--' ends the options.\n"
           "Exit codes: 0 done, 1 unrealizable or a losing step, 2 bad usage or input,\n"
           "3 a limit was reached, 4 a read or write failed.\n");
}
