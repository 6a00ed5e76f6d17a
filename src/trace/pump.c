/* The loop of a stream: read a step, put it to the enforcer, release it or its correction. */
#include "trace/advice.h"
#include "trace/stream.h"

#include <inttypes.h>
#include <stdio.h>

static uint64_t step_number(const hyrail_stream *stream) {
    return stream->steps - stream->earlier_steps + 1;
}

static size_t line_of(const struct step *step) {
    return step->line ? step->line : step->feed->line;
}

/* Takes the error over. If the salvage fails, its failure is the one to report. */
static _Noreturn void fail(hyrail_stream *stream, hyrail_error *error) {
    struct wiring *wiring = &stream->wiring;
    if (wiring->salvage) {
        stream->pending = error;
        wiring->salvage(stream->text);
        stream->pending = NULL;
    }
    hy_fail_with(wiring->arena, error);
}

/* Takes the enforcer's error over. */
static _Noreturn void fail_in_feed(hyrail_stream *stream, const struct step *step,
                                   hyrail_error *cause) {
    fail(stream, hy_feed_blame(step->feed, line_of(step), 0, cause));
}

static hyrail_error *error_at_step(const hyrail_stream *stream, const struct step *step,
                                   hyrail_status status, const char *predicate, const char *cause,
                                   const char *time) {
    const struct feed *feed = step->feed;
    uint64_t number = step_number(stream);
    char session[48] = "";
    const char *gap = *time ? "\n" : "";
    hyrail_error *error = NULL;
    if (stream->wiring.sequential)
        (void)snprintf(session, sizeof session, " of session %" PRIu64,
                       hyrail_session_number(stream->wiring.enforcer));
    if (feed)
        hy_error_at(&error, status, line_of(step), 0, "%s:%zu: step %" PRIu64 "%s %s: %s%s%s",
                    feed->name, line_of(step), number, session, predicate, cause, gap, time);
    else
        hy_error(&error, status, "step %" PRIu64 " %s: %s%s%s", number, predicate, cause, gap,
                 time);
    return error;
}

/* Takes the enforcer's error over. */
static _Noreturn void fail_undecided(hyrail_stream *stream, const struct step *step,
                                     hyrail_error *cause) {
    hyrail_error *error =
        error_at_step(stream, step, cause->status, "was not decided", cause->message, "");
    hyrail_error_free(cause);
    fail(stream, error);
}

static void end_traces(hyrail_stream *stream, struct step *step) {
    for (uint32_t i = 0; i < step->ended.count; i++) {
        uint32_t trace = step->ended.at[i];
        const struct feed *feed =
            stream->wiring.joined_feeds ? step->feed : &stream->wiring.feeds.at[trace];
        hyrail_error *error = NULL;
        hy_tell(&stream->wiring.notices,
                "%s: trace %" PRIu32 " ends after %" PRIu64 " step%s and takes no further part",
                feed->name, trace + 1, stream->steps, stream->steps == 1 ? "" : "s");
        if (hyrail_end_trace(stream->wiring.enforcer, trace, &error) != HYRAIL_OK)
            fail_undecided(stream, step, error);
        if (stream->report)
            hy_reporter_end_trace(stream->report, trace);
    }
    step->ended.count = 0;
}

static struct sink *next_session_sink(hyrail_stream *stream, const struct step *step) {
    struct wiring *wiring = &stream->wiring;
    if (wiring->joined_sinks)
        return wiring->sinks.at;
    if (!hy_sink_per_session(wiring))
        return &wiring->sinks.at[step->feed - wiring->feeds.at];
    if (stream->sessions == wiring->sinks.count) {
        hyrail_error *error = NULL;
        hy_error(&error, HYRAIL_INVALID,
                 "there are more sessions than the %" PRIu32 " outputs; "
                 "give one for each session, or one for all",
                 wiring->sinks.count);
        fail_in_feed(stream, step, error);
    }
    return &wiring->sinks.at[stream->sessions];
}

static void begin_session(hyrail_stream *stream, const struct step *step) {
    struct wiring *wiring = &stream->wiring;
    hyrail_error *error = NULL;
    if (wiring->sinks.count)
        wiring->session_sink = next_session_sink(stream, step);
    if (hyrail_begin_session(stream->wiring.enforcer, &error) != HYRAIL_OK)
        fail_in_feed(stream, step, error);
    stream->sessions++;
    stream->earlier_steps = stream->steps;
    if (stream->report)
        hy_reporter_begin_session(stream->report);
    if (wiring->sinks.count && stream->format->begin_session)
        stream->format->begin_session(stream->text);
}

/* A refused step was not taken, so it can be put again to learn why. The refusal stands even if
 * that meets a limit. */
static _Noreturn void refuse(hyrail_stream *stream, const struct step *step) {
    hyrail_enforcer *enforcer = stream->wiring.enforcer;
    hyrail_verdict verdict = HYRAIL_REFUSED;
    hyrail_enforcer_set_explain(enforcer, true);
    const hyrail_reason *reason = NULL;
    if (hyrail_step(enforcer, step->events, &verdict, NULL) == HYRAIL_OK)
        reason = hyrail_refusal_reason(enforcer);
    if (stream->report)
        hy_reporter_refusal(stream->report, step->events, reason);
    const char *cause =
        reason ? hyrail_reason_message(reason) : "after it the policy cannot be guaranteed";
    char time[TIME_TEXT_BYTES] = "";
    if (stream->format->tell_time)
        stream->format->tell_time(stream->text, reason, time);
    fail(stream, error_at_step(stream, step, HYRAIL_LOSING, "is losing", cause, time));
}

/* Reasons take time, so they are found only while something will show them. */
static void ask_for_reasons(const hyrail_stream *stream) {
    bool for_report = stream->report && !hy_reporter_is_full(stream->report) &&
                      stream->options.mode != HYRAIL_MONITOR;
    hyrail_enforcer_set_explain(stream->wiring.enforcer, stream->outbox.log || for_report);
}

static hyrail_verdict decide(hyrail_stream *stream, const struct step *step) {
    hyrail_verdict verdict = HYRAIL_REFUSED;
    hyrail_error *error = NULL;
    hyrail_enforcer *enforcer = stream->wiring.enforcer;
    if ((step->missing
             ? hyrail_step_partial(enforcer, step->events, step->missing, &verdict, &error)
             : hyrail_step(enforcer, step->events, &verdict, &error)) != HYRAIL_OK)
        fail_undecided(stream, step, error);
    if (verdict == HYRAIL_REFUSED)
        refuse(stream, step);
    if (stream->report)
        hy_reporter_step(stream->report, step, verdict);
    return verdict;
}

static void release_correction(hyrail_stream *stream, const struct step *step) {
    if (stream->outbox.log)
        hy_log_correction(&stream->log, &stream->wiring, stream->wiring.enforcer,
                          step_number(stream), step->events);
    if (stream->wiring.sinks.count)
        stream->format->correct(stream->text, step->events,
                                hyrail_released(stream->wiring.enforcer));
    if (!stream->corrections && hyrail_change_count(stream->wiring.enforcer))
        hy_advise_on_correction(stream);
    stream->corrections += hyrail_change_count(stream->wiring.enforcer) > 0;
    stream->changes += hyrail_change_count(stream->wiring.enforcer);
    if (stream->report)
        ask_for_reasons(stream);
}

static void brief_enforcer(const hyrail_stream *stream) {
    hyrail_enforcer *enforcer = stream->wiring.enforcer;
    if (stream->report)
        hy_reporter_start(stream->report);
    ask_for_reasons(stream);
    if (stream->options.mode != HYRAIL_MONITOR && !hyrail_enforcer_ensures_liveness(enforcer))
        hy_tell(&stream->wiring.warnings,
                "the system may be able to put off an obligation for ever without losing; "
                "--patience K drives on any that has waited K steps");
}

static void pump(void *data) {
    hyrail_stream *stream = data;
    struct wiring *wiring = &stream->wiring;
    if (!stream->counted)
        hy_stream_start(stream);
    stream->counted = false;
    if (wiring->enforcer)
        brief_enforcer(stream);
    size_t words = wiring->traces * wiring->event_words;
    struct step step = {.events = NEW(wiring->arena, uint64_t, words)};

    for (enum item item; (item = stream->format->read(stream->text, &step)) != ITEM_NONE;) {
        if (step.begins_session)
            begin_session(stream, &step);
        end_traces(stream, &step);
        if (stream->relay)
            hy_relay_complete(stream->relay, item, &step);
        hyrail_verdict verdict = item == ITEM_STEP ? decide(stream, &step) : HYRAIL_PASSED;
        if (!stream->outbox.released)
            hy_outbox_release(&stream->outbox);
        if (verdict == HYRAIL_CORRECTED)
            release_correction(stream, &step);
        else if (wiring->sinks.count)
            stream->format->pass(stream->text);
        stream->steps += item == ITEM_STEP;
        memset(step.events, 0, words * sizeof *step.events);
    }
    if (stream->relay)
        hy_relay_finish(stream->relay);
    hy_advise_at_end(stream);
}

/* Returns the first write that was lost, the report's own included, or NULL. */
static hyrail_error *finish_writing(hyrail_stream *stream, const hyrail_error *failure) {
    /* A monitor that finds a losing step has done its job. */
    if (!failure || (failure->status == HYRAIL_LOSING && stream->options.mode == HYRAIL_MONITOR))
        hy_outbox_release(&stream->outbox);
    hyrail_error *lost = hy_outbox_flush(&stream->outbox);
    if (!stream->report)
        return lost;
    hyrail_error *unwritten = NULL;
    if (!hy_outbox_has_old_file(&stream->outbox, hy_reporter_descriptor(stream->report)))
        unwritten = hy_reporter_write(stream->report, lost ? lost : failure);
    hy_reporter_free(stream->report);
    stream->report = NULL;
    if (!lost)
        return unwritten;
    hyrail_error_free(unwritten);
    return lost;
}

hyrail_status hyrail_stream_run(hyrail_stream *stream, hyrail_error **error) {
    hyrail_error *failure = NULL;
    hy_arena_run(stream->wiring.arena, pump, stream, &failure);
    /* Any other failure promises that the steps before it are out, so a lost write comes first. */
    hyrail_error *lost = finish_writing(stream, failure);
    const hyrail_error *reported = lost ? lost : failure;
    hyrail_status status = reported ? hy_error_copy(error, reported) : HYRAIL_OK;
    hyrail_error_free(lost);
    hyrail_error_free(failure);
    hyrail_error_free(stream->pending);
    stream->pending = NULL;
    return status;
}
