#include "trace/stream.h"

#include "base/text.h"
#include "trace/descriptor.h"

#include <stdlib.h>

/* Takes the enforcer over. */
static hyrail_status make_stream(struct wiring wiring, hyrail_enforcer *enforcer,
                                 const hyrail_options *options, hyrail_stream **stream,
                                 hyrail_error **error) {
    struct arena *arena = hy_arena_new(&hy_options_or_defaults(options)->budget);
    hyrail_stream *made = arena ? calloc(1, sizeof *made) : NULL;
    if (!made) {
        hy_arena_free(arena);
        hyrail_enforcer_free(enforcer);
        return hy_error_memory(error);
    }
    arena->activity = "reading the traces";
    wiring.arena = arena;
    wiring.event_words = hyrail_event_words(wiring.policy);
    wiring.enforcer = enforcer;
    *made = (hyrail_stream){
        .wiring = wiring, .options = *hy_options_or_defaults(options), .outbox.arena = arena};
    /* They are the caller's, and only for compiling. */
    made->options.inputs = NULL;
    made->options.input_count = 0;
    *stream = made;
    return HYRAIL_OK;
}

hyrail_status hyrail_stream_parallel(const hyrail_policy *policy, size_t traces,
                                     const hyrail_options *options, hyrail_stream **stream,
                                     hyrail_error **error) {
    struct wiring wiring = {.policy = policy, .traces = traces};
    hyrail_enforcer *enforcer = NULL;
    *stream = NULL;
    hyrail_status status = hyrail_enforcer_parallel(policy, traces, options, &enforcer, error);
    return status == HYRAIL_OK ? make_stream(wiring, enforcer, options, stream, error) : status;
}

hyrail_status hyrail_stream_sequential(const hyrail_policy *policy, const hyrail_options *options,
                                       hyrail_stream **stream, hyrail_error **error) {
    struct wiring wiring = {.policy = policy, .traces = 1, .sequential = true};
    wiring.padded = hy_options_or_defaults(options)->session_end == HYRAIL_SESSION_PAD;
    hyrail_enforcer *enforcer = NULL;
    *stream = NULL;
    hyrail_status status = hyrail_enforcer_sequential(policy, options, &enforcer, error);
    return status == HYRAIL_OK ? make_stream(wiring, enforcer, options, stream, error) : status;
}

hyrail_status hyrail_stream_parallel_by(const hyrail_policy *policy, const char *field,
                                        const hyrail_options *options, hyrail_stream **stream,
                                        hyrail_error **error) {
    *stream = NULL;
    hyrail_status status =
        make_stream((struct wiring){.policy = policy}, NULL, options, stream, error);
    if (*stream)
        status = hyrail_stream_set_key(*stream, field, error);
    if (status != HYRAIL_OK) {
        hyrail_stream_free(*stream);
        *stream = NULL;
    }
    return status;
}

void hyrail_stream_free(hyrail_stream *stream) {
    if (!stream)
        return;
    hy_reporter_free(stream->report);
    hyrail_history_free(stream->outbox.history);
    hyrail_enforcer_free(stream->wiring.enforcer);
    hy_arena_free(stream->wiring.arena);
    free(stream);
}

struct request {
    hyrail_stream *stream;
    size_t trace;
    int descriptor;
    const char *name;
    const char **setting;
};

/* Returns the stream's own copy of the name. */
static const char *admit(const struct request *request) {
    struct arena *arena = request->stream->wiring.arena;
    if (request->stream->started)
        hy_fail(arena, HYRAIL_INVALID, "%s: the stream has already run", request->name);
    return hy_text_copy(arena, request->name, strlen(request->name));
}

/* Checks the request against the `count` before it, and notes whether they are all joined. */
static void check_turn(const struct request *request, size_t count, bool *joined) {
    const struct wiring *wiring = &request->stream->wiring;
    bool all = request->trace == HYRAIL_ALL_TRACES;
    bool full = !wiring->sequential && wiring->traces && count == wiring->traces;
    if ((count && all != *joined) || (!all && (request->trace != count || full)))
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "%s: descriptors must carry either all traces, or one each and in order",
                request->name);
    *joined = all;
}

static void add_source(void *data) {
    const struct request *request = data;
    struct wiring *wiring = &request->stream->wiring;
    struct feed feed = {.name = admit(request), .descriptor = request->descriptor};
    if (wiring->sequential)
        feed.holds_session = request->trace != HYRAIL_ALL_TRACES;
    else
        check_turn(request, wiring->feeds.count, &wiring->joined_feeds);
    PUSH(wiring->arena, wiring->feeds, feed);
}

static void add_sink(void *data) {
    const struct request *request = data;
    struct wiring *wiring = &request->stream->wiring;
    struct sink sink = {.name = admit(request), .descriptor = request->descriptor};
    if (wiring->joined_sinks)
        hy_fail(wiring->arena, HYRAIL_INVALID, "%s: all traces already have a sink", sink.name);
    check_turn(request, wiring->sinks.count, &wiring->joined_sinks);
    PUSH(wiring->arena, wiring->sinks, sink);
}

static void set_log(void *data) {
    const struct request *request = data;
    hyrail_stream *stream = request->stream;
    stream->log.sink = (struct sink){.name = admit(request), .descriptor = request->descriptor};
    stream->outbox.log = &stream->log.sink;
}

static void set_report(void *data) {
    const struct request *request = data;
    hyrail_stream *stream = request->stream;
    const char *name = admit(request);
    hy_reporter_free(stream->report);
    stream->report =
        hy_reporter_new(&stream->wiring, stream->options.mode, request->descriptor, name);
    if (!stream->report)
        hy_fail(stream->wiring.arena, HYRAIL_LIMIT, "out of memory while making the report");
}

static void replace_file(void *data) {
    const struct request *request = data;
    struct outbox *outbox = &request->stream->outbox;
    const char *name = admit(request);
    if (!hy_descriptor_is_regular(request->descriptor))
        hy_fail(outbox->arena, HYRAIL_INVALID, "%s: only a regular file can be replaced", name);
    while (outbox->old_files.count <= (uint32_t)request->descriptor)
        PUSH(outbox->arena, outbox->old_files, NULL);
    outbox->old_files.at[request->descriptor] = name;
}

static void set_history(void *data) {
    const struct request *request = data;
    hyrail_stream *stream = request->stream;
    hyrail_history *history = NULL;
    hyrail_error *error = NULL;
    if (!stream->wiring.enforcer)
        hy_fail(stream->wiring.arena, HYRAIL_INVALID, "%s: only sessions have a history",
                request->name);
    if (stream->outbox.history)
        hy_fail(stream->wiring.arena, HYRAIL_INVALID, "%s: the stream already has a history",
                request->name);
    if (hyrail_history_open(stream->wiring.enforcer, admit(request), &history, &error) != HYRAIL_OK)
        hy_fail_with(stream->wiring.arena, error);
    hyrail_history_set_batching(history, true);
    stream->outbox.history = history;
}

static void set_name(void *data) {
    const struct request *request = data;
    *request->setting = admit(request);
}

hyrail_status hyrail_stream_add_source(hyrail_stream *stream, size_t trace, int descriptor,
                                       const char *name, hyrail_error **error) {
    struct request request = {stream, trace, descriptor, name, NULL};
    return hy_arena_run(stream->wiring.arena, add_source, &request, error);
}

hyrail_status hyrail_stream_add_sink(hyrail_stream *stream, size_t trace, int descriptor,
                                     const char *name, hyrail_error **error) {
    struct request request = {stream, trace, descriptor, name, NULL};
    return hy_arena_run(stream->wiring.arena, add_sink, &request, error);
}

hyrail_status hyrail_stream_set_log(hyrail_stream *stream, int descriptor, const char *name,
                                    hyrail_error **error) {
    struct request request = {.stream = stream, .descriptor = descriptor, .name = name};
    return hy_arena_run(stream->wiring.arena, set_log, &request, error);
}

hyrail_status hyrail_stream_set_report(hyrail_stream *stream, int descriptor, const char *name,
                                       hyrail_error **error) {
    struct request request = {.stream = stream, .descriptor = descriptor, .name = name};
    return hy_arena_run(stream->wiring.arena, set_report, &request, error);
}

hyrail_status hyrail_stream_replace_file(hyrail_stream *stream, int descriptor, const char *name,
                                         hyrail_error **error) {
    struct request request = {.stream = stream, .descriptor = descriptor, .name = name};
    return hy_arena_run(stream->wiring.arena, replace_file, &request, error);
}

hyrail_status hyrail_stream_set_history(hyrail_stream *stream, const char *path,
                                        hyrail_error **error) {
    struct request request = {.stream = stream, .name = path};
    return hy_arena_run(stream->wiring.arena, set_history, &request, error);
}

void hyrail_stream_set_format(hyrail_stream *stream, hyrail_format format) {
    stream->wiring.format = format;
}

hyrail_status hyrail_stream_set_key(hyrail_stream *stream, const char *field,
                                    hyrail_error **error) {
    struct request request = {.stream = stream, .name = field, .setting = &stream->wiring.key};
    return hy_arena_run(stream->wiring.arena, set_name, &request, error);
}

hyrail_status hyrail_stream_set_clock(hyrail_stream *stream, const char *name,
                                      hyrail_error **error) {
    struct request request = {
        .stream = stream, .name = name, .setting = &stream->wiring.sampling.clock};
    return hy_arena_run(stream->wiring.arena, set_name, &request, error);
}

hyrail_status hyrail_stream_set_scope(hyrail_stream *stream, const char *name,
                                      hyrail_error **error) {
    struct request request = {
        .stream = stream, .name = name, .setting = &stream->wiring.sampling.scope};
    return hy_arena_run(stream->wiring.arena, set_name, &request, error);
}

void hyrail_stream_set_edge(hyrail_stream *stream, hyrail_edge edge) {
    stream->wiring.sampling.edge = edge;
}

void hyrail_stream_set_unknown(hyrail_stream *stream, hyrail_unknown unknown) {
    stream->wiring.sampling.unknown = unknown;
}

hyrail_status hyrail_stream_set_responders(hyrail_stream *stream, const char *name,
                                           hyrail_starter *start, hyrail_stopper *stop, void *user,
                                           hyrail_error **error) {
    struct request request = {.stream = stream, .name = name, .setting = &stream->responders.name};
    stream->responders.start = start;
    stream->responders.stop = stop;
    stream->responders.user = user;
    return hy_arena_run(stream->wiring.arena, set_name, &request, error);
}

void hyrail_stream_set_deadline(hyrail_stream *stream, double seconds) {
    stream->responders.deadline = seconds;
}

void hyrail_stream_on_warning(hyrail_stream *stream, hyrail_listener *listener, void *user) {
    stream->wiring.warnings = (struct listener){listener, user};
}

void hyrail_stream_on_notice(hyrail_stream *stream, hyrail_listener *listener, void *user) {
    stream->wiring.notices = (struct listener){listener, user};
}

uint64_t hyrail_stream_steps(const hyrail_stream *stream) {
    return stream->steps;
}

uint64_t hyrail_stream_corrections(const hyrail_stream *stream) {
    return stream->corrections;
}

uint64_t hyrail_stream_changes(const hyrail_stream *stream) {
    return stream->changes;
}

size_t hyrail_stream_traces(const hyrail_stream *stream) {
    return stream->wiring.traces;
}

uint64_t hyrail_stream_sessions(const hyrail_stream *stream) {
    return stream->sessions;
}
