#include "job.h"

#include "console.h"
#include "copies.h"
#include "policy.h"

#include <unistd.h>

struct job {
    const struct arguments *arguments;
    struct paths inputs, outputs;
    bool sequential;
    size_t traces; /* in the parallel model; 0 if they are to be counted */
    struct files files;
    hyrail_policy *policy;
    hyrail_stream *stream;
    hyrail_error *error; /* of the library, and still to be reported */
};

/* "-X 2 -O out in" names two outputs. With nothing piped in, `in` is hardly meant to be emptied. */
static bool inputs_taken_for_outputs(const struct arguments *arguments) {
    if (arguments->files.count || !arguments->outputs.count || arguments->program)
        return false;
    bool meant_for_stream = arguments->traces || arguments->sequential || arguments->parallel;
    return (arguments->parallel && !arguments->by) ||
           (arguments->outputs.count > 1 && (!meant_for_stream || isatty(STDIN_FILENO)));
}

static hyrail_status check_usage(const struct job *job) {
    const struct arguments *arguments = job->arguments;
    size_t outputs = job->outputs.count;
    if (arguments->sequential && (arguments->parallel || arguments->traces))
        return BAD_USAGE("-S means sequential and -%c parallel traces; give only one of them",
                         arguments->parallel ? 'P' : 'X');
    if (arguments->parallel && arguments->traces)
        return BAD_USAGE("-P means a file for each trace and -X all in one; give only one of them");
    if (inputs_taken_for_outputs(arguments))
        return BAD_USAGE("no traces to read: -O takes all the files that follow it, "
                         "so name the inputs before it or after '--'");
    if (job->sequential && outputs > 1 && job->inputs.count > 1 && outputs != job->inputs.count)
        return BAD_USAGE("%zu output files for %zu input files; give one for each, or one for all",
                         outputs, job->inputs.count);
    if (job->sequential)
        return HYRAIL_OK;
    if (arguments->for_sessions)
        return BAD_USAGE("%s applies to sessions, and these traces are parallel; "
                         "-S reads files as sessions",
                         arguments->for_sessions);
    if (!job->traces && !arguments->by)
        return BAD_USAGE("no traces to read: give a file for each trace, "
                         "or -X N for N traces on standard input");
    if (outputs > 1 && job->traces && outputs != job->traces)
        return BAD_USAGE(
            "%zu output files for %zu trace%s; give one for each trace, or one for all", outputs,
            job->traces, hy_plural(job->traces));
    return HYRAIL_OK;
}

/* Opens the inputs, then solves the game. */
static hyrail_status make_stream(struct job *job) {
    const hyrail_options *options = job->arguments->options;
    size_t first = job->files.count;
    hyrail_status status = HYRAIL_OK;
    struct file file;
    for (size_t i = 0; i < job->inputs.count && status == HYRAIL_OK; i++)
        status = hy_files_open(&job->files, job->inputs.at[i], READ, &file);
    if (status == HYRAIL_OK && job->sequential)
        status = hyrail_stream_sequential(job->policy, options, &job->stream, &job->error);
    else if (status == HYRAIL_OK && !job->traces)
        status = hyrail_stream_parallel_by(job->policy, job->arguments->by, options, &job->stream,
                                           &job->error);
    else if (status == HYRAIL_OK)
        status =
            hyrail_stream_parallel(job->policy, job->traces, options, &job->stream, &job->error);
    hy_console_wipe_progress();
    for (size_t i = 0; i < job->inputs.count && status == HYRAIL_OK; i++) {
        file = job->files.at[first + i];
        bool joined =
            job->sequential ? file.standard : job->arguments->traces || job->arguments->by;
        size_t trace = joined ? HYRAIL_ALL_TRACES : i;
        status =
            hyrail_stream_add_source(job->stream, trace, file.descriptor, file.name, &job->error);
    }
    return status;
}

static hyrail_status describe_format(struct job *job) {
    const struct arguments *arguments = job->arguments;
    hyrail_status status = HYRAIL_OK;
    hyrail_stream_set_format(job->stream, arguments->format);
    hyrail_stream_set_edge(job->stream, arguments->edge);
    hyrail_stream_set_unknown(job->stream, arguments->unknown);
    if (arguments->by)
        status = hyrail_stream_set_key(job->stream, arguments->by, &job->error);
    if (status == HYRAIL_OK && arguments->clock)
        status = hyrail_stream_set_clock(job->stream, arguments->clock, &job->error);
    if (status == HYRAIL_OK && arguments->scope)
        status = hyrail_stream_set_scope(job->stream, arguments->scope, &job->error);
    return status;
}

static hyrail_status open_output(struct job *job, const char *path, struct file *file) {
    hyrail_status status = hy_files_open(&job->files, path, WRITE, file);
    if (status == HYRAIL_OK && hy_file_is_replaced(file))
        status = hyrail_stream_replace_file(job->stream, file->descriptor, file->name, &job->error);
    return status;
}

static hyrail_status add_output(struct job *job, size_t index) {
    size_t trace = job->outputs.count == 1 ? HYRAIL_ALL_TRACES : index;
    struct file file;
    hyrail_status status = open_output(job, job->outputs.at[index], &file);
    if (status == HYRAIL_OK)
        status =
            hyrail_stream_add_sink(job->stream, trace, file.descriptor, file.name, &job->error);
    return status;
}

typedef hyrail_status file_setter(hyrail_stream *stream, int descriptor, const char *name,
                                  hyrail_error **error);

/* For the log and the report. */
static hyrail_status add_account(struct job *job, const char *path, file_setter *set) {
    struct file file;
    hyrail_status status = open_output(job, path, &file);
    return status == HYRAIL_OK ? set(job->stream, file.descriptor, file.name, &job->error) : status;
}

static hyrail_status add_copies(struct job *job) {
    hyrail_stream_set_deadline(job->stream, (double)job->arguments->deadline / 1000);
    return hyrail_stream_set_responders(job->stream, job->arguments->program[0], hy_copies_start,
                                        hy_copies_stop, NULL, &job->error);
}

static hyrail_status prepare(struct job *job) {
    hyrail_status status = hy_require_policy(job->arguments);
    if (status == HYRAIL_OK)
        status = check_usage(job);
    if (status == HYRAIL_OK)
        status = hy_load_policy(job->arguments, &job->files, &job->policy);
    if (status == HYRAIL_OK)
        status = make_stream(job);
    if (status == HYRAIL_OK)
        status = describe_format(job);
    if (status == HYRAIL_OK && job->arguments->program)
        status = add_copies(job);
    for (size_t i = 0; i < job->outputs.count && status == HYRAIL_OK; i++)
        status = add_output(job, i);
    if (status == HYRAIL_OK && job->arguments->log)
        status = add_account(job, job->arguments->log, hyrail_stream_set_log);
    if (status == HYRAIL_OK && job->arguments->report)
        status = add_account(job, job->arguments->report, hyrail_stream_set_report);
    if (status == HYRAIL_OK)
        status = hy_files_check(&job->files, job->arguments->history);
    if (status == HYRAIL_OK && job->arguments->history)
        status = hyrail_stream_set_history(job->stream, job->arguments->history, &job->error);
    if (status == HYRAIL_OK) {
        hyrail_stream_on_warning(job->stream, hy_console_warning, NULL);
        hyrail_stream_on_notice(job->stream, hy_console_notice, NULL);
        status = hyrail_stream_count_traces(job->stream, &job->error);
    }
    hy_console_wipe_progress();
    return status;
}

hyrail_status hy_job_run(const struct arguments *arguments, struct paths outputs,
                         struct totals *totals) {
    const char *standard = "-";
    struct job job = {
        .arguments = arguments,
        .inputs = arguments->files.count ? arguments->files : (struct paths){&standard, 1},
        .outputs = outputs,
        .traces = arguments->traces || arguments->by ? arguments->traces : arguments->files.count};
    job.sequential = arguments->sequential ||
                     (!arguments->traces && !arguments->files.count && !arguments->parallel);
    hyrail_status status = prepare(&job);
    if (status == HYRAIL_OK) {
        job.files.in_use = true;
        status = hyrail_stream_run(job.stream, &job.error);
        *totals = (struct totals){.traces = job.sequential ? hyrail_stream_sessions(job.stream)
                                                           : hyrail_stream_traces(job.stream),
                                  .unit = job.sequential ? "session" : "trace",
                                  .steps = hyrail_stream_steps(job.stream),
                                  .corrections = hyrail_stream_corrections(job.stream),
                                  .changes = hyrail_stream_changes(job.stream)};
    }
    hyrail_stream_free(job.stream);
    hyrail_policy_free(job.policy);
    return hy_files_close(&job.files, hy_console_outcome(status, &job.error));
}
