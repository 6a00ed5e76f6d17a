/* The start of a stream: from its settings to open feeds, a format and an enforcer. */
#include "trace/detect.h"
#include "trace/stream.h"

#include <inttypes.h>

/* Buffers share a total, so that thousands of files fit into little memory. */
enum { LEAST_BUFFER = 1 << 10, MOST_BUFFER = 128 << 10, ALL_BUFFERS = 8 << 20 };
/* A full sink forces a commit, so with a history its size is that of a batch. */
enum { BATCH_BUFFER = 1 << 20 };

static size_t buffer_size(size_t count, size_t most) {
    size_t share = ALL_BUFFERS / count;
    if (share > most)
        return most;
    return share < LEAST_BUFFER ? LEAST_BUFFER : share;
}

static void check_wiring(const struct wiring *wiring) {
    uint32_t feeds = wiring->feeds.count;
    uint32_t sinks = wiring->sinks.count;
    bool numbered_sinks = sinks && !wiring->joined_sinks;
    if (wiring->sequential) {
        if (numbered_sinks && !hy_sink_per_session(wiring) && sinks != feeds)
            hy_fail(wiring->arena, HYRAIL_INVALID,
                    "sinks must match sources, but there are %" PRIu32 " and %" PRIu32, sinks,
                    feeds);
    } else if (!wiring->traces) {
        if (!wiring->joined_feeds)
            hy_fail(wiring->arena, HYRAIL_INVALID, "traces are counted in a source for all traces");
    } else if (!wiring->joined_feeds && feeds != wiring->traces) {
        hy_fail(wiring->arena, HYRAIL_INVALID, "trace %" PRIu32 " has no source", feeds + 1);
    } else if (numbered_sinks && sinks != wiring->traces) {
        hy_fail(wiring->arena, HYRAIL_INVALID, "trace %" PRIu32 " has no sink", sinks + 1);
    }
}

static void open_buffers(hyrail_stream *stream) {
    struct wiring *wiring = &stream->wiring;
    uint32_t feeds = wiring->feeds.count;
    uint32_t sinks = wiring->sinks.count;
    size_t most_output = stream->outbox.history ? BATCH_BUFFER : MOST_BUFFER;
    for (uint32_t i = 0; i < feeds; i++)
        hy_feed_open(&wiring->feeds.at[i], &stream->outbox, buffer_size(feeds, MOST_BUFFER));
    for (uint32_t i = 0; i < sinks; i++)
        hy_sink_open(&wiring->sinks.at[i], &stream->outbox, buffer_size(sinks, most_output));
    if (stream->outbox.log)
        hy_sink_open(stream->outbox.log, &stream->outbox, most_output);
}

static void make_enforcer(hyrail_stream *stream) {
    struct wiring *wiring = &stream->wiring;
    hyrail_error *error = NULL;
    if (wiring->sinks.count && !wiring->joined_sinks && wiring->sinks.count != wiring->traces)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "there are %" PRIu32 " outputs for the %zu trace%s of the table; "
                "give one for each trace, or one for all",
                wiring->sinks.count, wiring->traces, wiring->traces == 1 ? "" : "s");
    if (hyrail_enforcer_parallel(wiring->policy, wiring->traces, &stream->options,
                                 &wiring->enforcer, &error) != HYRAIL_OK)
        hy_fail_with(wiring->arena, error);
}

void hy_stream_start(hyrail_stream *stream) {
    struct wiring *wiring = &stream->wiring;
    if (stream->started)
        hy_fail(wiring->arena, HYRAIL_INVALID, "the stream has already run");
    check_wiring(wiring);
    stream->started = true;
    stream->counts_traces = !wiring->traces;
    open_buffers(stream);
    if (stream->responders.start)
        stream->relay = hy_relay_start(wiring, &stream->responders);
    stream->format = hy_detect_format(wiring);
    stream->text = stream->format->open(wiring);
    if (stream->relay)
        hy_relay_attach(stream->relay, stream->text);
    if (!wiring->enforcer && wiring->traces)
        make_enforcer(stream);
}

static void count_traces(void *data) {
    hyrail_stream *stream = data;
    if (stream->wiring.enforcer || stream->started)
        return;
    hy_stream_start(stream);
    stream->counted = true;
}

hyrail_status hyrail_stream_count_traces(hyrail_stream *stream, hyrail_error **error) {
    return hy_arena_run(stream->wiring.arena, count_traces, stream, error);
}
