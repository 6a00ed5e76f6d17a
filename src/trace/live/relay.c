#include "trace/live/relay.h"

#include "base/machine.h"
#include "trace/descriptor.h"
#include "trace/live/channel.h"
#include "trace/live/dialect.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

/* In seconds: how long a responder has to finish, and a wait that a person wonders about. */
static const double GRACE = 1;
static const double LONG_WAIT = 2;

struct responder {
    struct channel channel;
    bool running, warned;
    char name[sizeof "copy 18446744073709551615"];
    struct view request; /* of this step */
};

struct relay {
    struct wiring *wiring;
    struct responders setup;
    const struct dialect *dialect;
    void *joiner;
    struct responder *responders;
    struct pollfd *watch; /* two for each responder */
    text_buffer blank;    /* stands in for the answer of one that was dismissed */
    uint64_t *outputs, *missing;
    size_t step;
    bool fresh; /* the responders have had no session yet */
    bool wait_told;
};

static void stop(struct relay *relay, size_t trace, double grace) {
    struct responder *responder = &relay->responders[trace];
    if (!responder->running)
        return;
    responder->running = false;
    relay->setup.stop(relay->setup.user, trace, grace > 0 ? grace : 0);
    hy_channel_close(&responder->channel);
}

static void stop_all_at_once(void *data) {
    struct relay *relay = data;
    for (size_t trace = 0; relay->responders && trace < relay->wiring->traces; trace++)
        stop(relay, trace, 0);
}

static void start(struct relay *relay, size_t trace, uint64_t number) {
    struct responder *responder = &relay->responders[trace];
    struct arena *arena = relay->wiring->arena;
    int to = -1;
    int from = -1;
    int cause = relay->setup.start(relay->setup.user, trace, number, &to, &from);
    if (cause) {
        bool limit = cause == EMFILE || cause == ENFILE || cause == EAGAIN || cause == ENOMEM;
        char reason[128] = "unknown error";
        (void)strerror_r(cause, reason, sizeof reason);
        hy_fail(arena, limit ? HYRAIL_LIMIT : HYRAIL_INVALID,
                "cannot start copy %" PRIu64 " of %s: %s", number, relay->setup.name, reason);
    }
    (void)snprintf(responder->name, sizeof responder->name, "copy %" PRIu64, number);
    hy_channel_open(&responder->channel, arena, to, from);
    responder->running = true;
    relay->step = 0;
}

struct relay *hy_relay_start(struct wiring *wiring, const struct responders *responders) {
    struct arena *arena = wiring->arena;
    if (!wiring->traces || !wiring->sinks.count || !(wiring->joined_feeds || wiring->sequential))
        hy_fail(arena, HYRAIL_INVALID,
                "responders need a known number of traces, sources for all of them, and a sink");
    struct relay *relay = hy_alloc_guard(arena, sizeof *relay, stop_all_at_once);
    *relay = (struct relay){.wiring = wiring, .setup = *responders, .fresh = true};
    relay->responders = NEW(arena, struct responder, wiring->traces);
    relay->watch = NEW(arena, struct pollfd, 2 * wiring->traces);
    relay->outputs = NEW(arena, uint64_t, wiring->event_words);
    relay->missing = NEW(arena, uint64_t, wiring->traces * wiring->event_words);
    for (size_t signal = 0; signal < hyrail_signal_count(wiring->policy); signal++) {
        size_t offset = hyrail_signal_offset(wiring->policy, signal);
        unsigned width = hyrail_signal_width(wiring->policy, signal);
        if (width && hy_is_answered(wiring, signal))
            relay->outputs[offset / 64] |= UINT64_MAX >> (64 - width) << offset % 64;
    }
    for (size_t trace = 0; trace < wiring->traces; trace++)
        start(relay, trace, hyrail_session_number(wiring->enforcer) + trace + 1);
    return relay;
}

void hy_relay_attach(struct relay *relay, void *format) {
    struct wiring *wiring = relay->wiring;
    if (wiring->format != HYRAIL_FORMAT_NATIVE && wiring->format != HYRAIL_FORMAT_JSONL)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "a program is run on native lines or JSON Lines, and on no other format");
    relay->dialect = wiring->format == HYRAIL_FORMAT_JSONL ? &hy_jsonl_dialect : &hy_native_dialect;
    relay->joiner = relay->dialect->open(format, &relay->blank);
    EXTEND(wiring->arena, relay->blank, relay->blank.count + 1 + FEED_PADDING, '\n');
}

static void flush(const struct relay *relay) {
    hyrail_error *failure = hy_outbox_flush(relay->wiring->sinks.at->outbox);
    if (failure)
        hy_fail_with(relay->wiring->arena, failure);
}

/* Waits until some channel can move, at most for so long if that is not negative, and moves it. */
static void serve(struct relay *relay, double seconds) {
    enum { LONGEST_POLL = 1000 };
    size_t traces = relay->wiring->traces;
    for (size_t trace = 0; trace < traces; trace++) {
        struct pollfd *watch = &relay->watch[2 * trace];
        if (relay->responders[trace].running)
            hy_channel_watch(&relay->responders[trace].channel, watch);
        else
            watch[0] = watch[1] = (struct pollfd){.fd = -1};
    }
    int timeout = (int)((seconds < LONGEST_POLL ? seconds : LONGEST_POLL) * 1000 + 0.999);
    int ready = poll(relay->watch, 2 * traces, seconds < 0 ? -1 : timeout);
    if (ready < 0 && errno != EINTR)
        hy_fail_with(relay->wiring->arena,
                     hy_descriptor_error("wait for", relay->setup.name, errno));
    for (size_t trace = 0; ready > 0 && trace < traces; trace++)
        hy_channel_serve(&relay->responders[trace].channel, &relay->watch[2 * trace]);
}

static const struct responder *first_awaited(const struct relay *relay) {
    for (size_t trace = 0; trace < relay->wiring->traces; trace++) {
        const struct responder *responder = &relay->responders[trace];
        if (responder->running && responder->request.start && !responder->channel.trouble &&
            !hy_channel_has_line(&responder->channel))
            return responder;
    }
    return NULL;
}

/* Returns whether all have answered, or never will. The last look comes after the time is up, so
 * that no answer counts as late because this process was held up. */
static bool await_for(struct relay *relay, double seconds) {
    double end = hy_seconds() + seconds;
    for (double left = seconds; left > 0 && first_awaited(relay);) {
        left = end - hy_seconds();
        serve(relay, left > 0 ? left : 0);
    }
    return !first_awaited(relay);
}

static void await_answers(struct relay *relay) {
    /* A quick responder has often answered by the time that the write to it returns. */
    for (size_t trace = 0; trace < relay->wiring->traces; trace++)
        if (relay->responders[trace].running)
            hy_channel_look(&relay->responders[trace].channel);
    if (relay->setup.deadline > 0) {
        await_for(relay, relay->setup.deadline);
        return;
    }
    if (!relay->wait_told && !await_for(relay, LONG_WAIT)) {
        relay->wait_told = true;
        hy_tell(&relay->wiring->warnings,
                "still waiting for %s to answer step %zu; it must flush each line, "
                "and --deadline MS limits the wait",
                first_awaited(relay)->name, relay->step);
    }
    while (first_awaited(relay))
        serve(relay, -1);
}

static void send_requests(struct relay *relay) {
    for (size_t trace = 0; trace < relay->wiring->traces; trace++) {
        struct responder *responder = &relay->responders[trace];
        if (responder->running && responder->request.start)
            hy_channel_send(&responder->channel, responder->request);
    }
}

static void dismiss(struct relay *relay, size_t trace, const char *cause) {
    hy_tell(&relay->wiring->warnings,
            "the enforcer supplies the outputs of %s from step %zu on: %s",
            relay->responders[trace].name, relay->step, cause);
    stop(relay, trace, 0);
}

struct joining {
    struct relay *relay;
    size_t trace;
    const char *answer;
    uint64_t *event;
    size_t changed;
};

static void join(void *data) {
    struct joining *job = data;
    struct relay *relay = job->relay;
    struct feed answer = {.outbox = relay->wiring->sinks.at->outbox,
                          .name = "<answer>",
                          .line = relay->step,
                          .next = job->answer};
    job->changed = relay->dialect->join(relay->joiner, job->trace, &answer, job->event);
}

/* Dismisses a responder that has no good answer. */
static void hear(struct joining *job) {
    struct relay *relay = job->relay;
    struct responder *responder = &relay->responders[job->trace];
    struct channel *channel = &responder->channel;
    if (channel->trouble || !hy_channel_has_line(channel)) {
        const char *late = "it has missed the deadline; "
                           "it may be buffering its output, and must flush each line";
        dismiss(relay, job->trace, channel->trouble ? channel->trouble : late);
        return;
    }
    job->answer = hy_channel_take(channel);
    hyrail_error *objection = hy_arena_attempt(relay->wiring->arena, join, job);
    if (objection) {
        dismiss(relay, job->trace, objection->message);
        hyrail_error_free(objection);
    } else if (job->changed != HYRAIL_NO_SIGNAL && !responder->warned) {
        responder->warned = true;
        hy_tell(&relay->wiring->warnings,
                "%s gives the input '%s' another value at step %zu; inputs in answers are ignored",
                responder->name, hyrail_signal_name(relay->wiring->policy, job->changed),
                relay->step);
    }
}

static void complete_step(struct relay *relay, struct step *step) {
    const struct wiring *wiring = relay->wiring;
    size_t words = wiring->event_words;
    bool moore = hyrail_policy_is_moore(wiring->policy);
    relay->step++;
    for (size_t trace = 0; trace < wiring->traces; trace++)
        relay->responders[trace].request = relay->dialect->request(relay->joiner, trace, step);
    /* The client may be waiting for the last step, whose text the dialect is about to reuse. */
    flush(relay);
    if (!moore)
        send_requests(relay);
    await_answers(relay);
    if (moore)
        send_requests(relay);

    step->missing = NULL;
    memset(relay->missing, 0, wiring->traces * words * sizeof *relay->missing);
    for (size_t trace = 0; trace < wiring->traces; trace++) {
        struct responder *responder = &relay->responders[trace];
        struct joining job = {
            .relay = relay, .trace = trace, .event = step->events + trace * words};
        if (!responder->request.start)
            continue;
        if (responder->running)
            hear(&job);
        if (responder->running)
            continue;
        job.answer = relay->blank.at;
        join(&job);
        memcpy(relay->missing + trace * words, relay->outputs, words * sizeof *relay->outputs);
        step->missing = relay->missing;
    }
}

/* Hangs up on the responders that have been sent all, and tells whether that is all of them. */
static bool hang_up(struct relay *relay) {
    bool all = true;
    for (size_t trace = 0; trace < relay->wiring->traces; trace++) {
        struct responder *responder = &relay->responders[trace];
        if (responder->running && !responder->channel.unsent.count)
            hy_channel_hang_up(&responder->channel);
        all &= !responder->channel.unsent.count;
    }
    return all;
}

void hy_relay_complete(struct relay *relay, enum item item, struct step *step) {
    if (step->begins_session && !relay->fresh) {
        hy_relay_finish(relay);
        start(relay, 0, hyrail_session_number(relay->wiring->enforcer));
    }
    relay->fresh = false;
    if (item == ITEM_STEP)
        complete_step(relay, step);
    else
        hang_up(relay);
}

void hy_relay_finish(struct relay *relay) {
    flush(relay);
    double end = hy_seconds() + GRACE;
    for (double left = GRACE; !hang_up(relay) && left > 0;) {
        serve(relay, left);
        left = end - hy_seconds();
    }
    for (size_t trace = 0; trace < relay->wiring->traces; trace++)
        stop(relay, trace, end - hy_seconds());
}
