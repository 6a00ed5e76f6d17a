/* The stream behind the public handle. stream.c takes its settings, start.c starts it, and pump.c
 * runs it. All that it holds but the enforcer, the history and the report lives in its arena, and
 * its feeds and sinks stay put once it has started. */
#ifndef HY_TRACE_STREAM_H
#define HY_TRACE_STREAM_H

#include "trace/live/relay.h"
#include "trace/log.h"
#include "trace/report/report.h"

struct hyrail_stream {
    struct wiring wiring;
    const struct format *format;
    void *text;             /* the format's `self` */
    hyrail_options options; /* for an enforcer that is made once the traces are counted */
    struct outbox outbox;
    struct log log;
    struct reporter *report; /* or NULL */
    struct relay *relay;     /* to the responders, or NULL */
    struct responders responders;
    hyrail_error *pending; /* the failure that waits for a salvage to finish */
    bool started;
    bool counts_traces; /* their number was not given */
    bool counted;       /* it has started only to count its traces, and is yet to run */
    uint64_t sessions, steps, corrections, changes;
    uint64_t earlier_steps; /* those before the current session */
};

/* Once, and within a run of its arena. It may read, but releases nothing. */
void hy_stream_start(hyrail_stream *stream);

#endif
