/* VCD as a trace format: a file is a trace or a session, and its output is a file of its own. */
#include "trace/vcd/sampler.h"

#include <inttypes.h>
#include <stdio.h>

enum progress { UNOPENED, RUNNING, ENDED };

struct waveform {
    struct sampler sampler;
    enum progress progress;
};

struct vcd {
    struct wiring *wiring;
    struct waveform *waveforms; /* one for each trace, which sessions take in turn */
    uint32_t session;           /* the feed being read */
};

static void check_wiring(const struct wiring *wiring) {
    if (!wiring->sampling.clock)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "a VCD is sampled at the edges of a clock; name it with --clock");
    if (!wiring->sequential && wiring->feeds.count != wiring->traces)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "a VCD holds one trace; give a file for each, and no -X");
    if (!wiring->sequential && wiring->joined_feeds && wiring->traces > 1)
        hy_fail(wiring->arena, HYRAIL_INVALID, "a VCD holds one trace, so -X does not apply");
    if (wiring->sinks.count && wiring->sinks.count < wiring->feeds.count)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "%" PRIu32 " VCDs cannot share one output; give a file for each with -O, "
                "or use 'monitor' to check them only",
                wiring->feeds.count);
}

static bool may_block(const struct wiring *wiring) {
    for (uint32_t i = 0; i < wiring->feeds.count; i++)
        if (wiring->feeds.at[i].may_block)
            return true;
    return false;
}

static void *open_vcd(struct wiring *wiring) {
    check_wiring(wiring);
    struct vcd *vcd = NEW(wiring->arena, struct vcd, 1);
    vcd->wiring = wiring;
    vcd->waveforms = NEW(wiring->arena, struct waveform, wiring->traces);
    bool unhurried = !may_block(wiring);
    for (size_t trace = 0; trace < wiring->traces; trace++)
        vcd->waveforms[trace].sampler.writer.unhurried = unhurried;
    return vcd;
}

/* Reads a step of the trace from the given feed, unless that has none left. */
static bool advance(struct vcd *vcd, size_t trace, uint32_t feed, uint64_t *events) {
    struct wiring *wiring = vcd->wiring;
    struct waveform *waveform = &vcd->waveforms[trace];
    struct sampler *sampler = &waveform->sampler;
    size_t offset = trace * wiring->event_words;
    if (waveform->progress != RUNNING)
        hy_sampler_open(sampler, wiring, &wiring->feeds.at[feed],
                        wiring->sinks.count ? &wiring->sinks.at[feed] : NULL);
    /* Holding what was released makes the output, when it is sampled, give the same values. */
    else if (hyrail_change_count(wiring->enforcer))
        memcpy(sampler->last.at, hyrail_released(wiring->enforcer) + offset,
               wiring->event_words * sizeof *events);
    waveform->progress = hy_sampler_read(sampler, events + offset) ? RUNNING : ENDED;
    return waveform->progress == RUNNING;
}

static enum item read_session(struct vcd *vcd, struct step *step) {
    if (vcd->session == vcd->wiring->feeds.count)
        return ITEM_NONE;
    step->feed = &vcd->wiring->feeds.at[vcd->session];
    step->begins_session = vcd->waveforms->progress != RUNNING;
    if (advance(vcd, 0, vcd->session, step->events))
        return ITEM_STEP;
    vcd->session++;
    return ITEM_SESSION_END;
}

static enum item read_vcd(void *self, struct step *step) {
    struct vcd *vcd = self;
    struct wiring *wiring = vcd->wiring;
    if (wiring->sequential)
        return read_session(vcd, step);
    enum item item = ITEM_NONE;
    for (uint32_t trace = 0; trace < wiring->traces; trace++) {
        if (vcd->waveforms[trace].progress == ENDED)
            continue;
        if (advance(vcd, trace, trace, step->events))
            item = ITEM_STEP;
        else
            PUSH(wiring->arena, step->ended, trace);
    }
    step->feed = wiring->traces == 1 ? wiring->feeds.at : NULL;
    return item;
}

static void tell_time(const void *self, const hyrail_reason *reason, char text[TIME_TEXT_BYTES]) {
    enum { MOST_LISTED = 4 };
    const struct vcd *vcd = self;
    size_t involved = reason ? hyrail_reason_trace_count(reason) : 0;
    size_t traces[MOST_LISTED];
    size_t count = 0;
    uint64_t latest = 0;
    bool alike = true;
    for (size_t i = 0; i < (involved ? involved : vcd->wiring->traces); i++) {
        size_t trace = involved ? hyrail_reason_trace(reason, i) : i;
        if (vcd->waveforms[trace].progress != RUNNING)
            continue;
        alike &= !count || latest == vcd->waveforms[trace].sampler.time;
        latest = vcd->waveforms[trace].sampler.time;
        if (count < MOST_LISTED)
            traces[count++] = trace;
    }
    if (count && alike)
        (void)snprintf(text, TIME_TEXT_BYTES, "the step is the clock edge at time #%" PRIu64,
                       latest);
    for (size_t i = 0; i < count && !alike; i++) {
        size_t used = strlen(text);
        (void)snprintf(text + used, TIME_TEXT_BYTES - used, "%s #%" PRIu64 " on trace %zu",
                       i ? "," : "the step is the clock edge at time",
                       vcd->waveforms[traces[i]].sampler.time, traces[i] + 1);
    }
}

static void pass(void *self) {
    struct vcd *vcd = self;
    for (size_t trace = 0; trace < vcd->wiring->traces; trace++)
        if (vcd->waveforms[trace].progress == RUNNING)
            hy_sampler_pass(&vcd->waveforms[trace].sampler);
}

static void correct(void *self, const uint64_t *proposed, const uint64_t *released) {
    struct vcd *vcd = self;
    size_t words = vcd->wiring->event_words;
    for (size_t trace = 0; trace < vcd->wiring->traces; trace++)
        if (vcd->waveforms[trace].progress == RUNNING)
            hy_sampler_correct(&vcd->waveforms[trace].sampler, proposed + trace * words,
                               released + trace * words);
}

const struct format hy_vcd_format = {
    .open = open_vcd, .read = read_vcd, .tell_time = tell_time, .pass = pass, .correct = correct};
