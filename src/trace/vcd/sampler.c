#include "trace/vcd/sampler.h"

#include "trace/vcd/body.h"

#include <inttypes.h>

void hy_sampler_open(struct sampler *sampler, const struct wiring *wiring, struct feed *feed,
                     struct sink *sink) {
    struct arena *arena = wiring->arena;
    const struct probes *probes = &sampler->probes;
    sampler->wiring = wiring;
    hy_scanner_open(&sampler->scanner, arena, feed);
    hy_header_read(&sampler->header, &sampler->scanner);
    hy_probes_attach(&sampler->probes, wiring, &sampler->header, &sampler->scanner);
    hy_writer_open(&sampler->writer, sink, &sampler->scanner, &sampler->header, probes);

    RESIZE(arena, sampler->now, probes->clock);
    RESIZE(arena, sampler->before, probes->clock);
    RESIZE(arena, sampler->last, wiring->event_words);
    for (uint32_t i = 0; i < probes->clock; i++)
        sampler->now.at[i] = (struct level){0, probes->signals.at[i].mask};
    sampler->clock = (struct level){0, 1};
    sampler->moved = sampler->edge_taken = true;
    sampler->time = sampler->steps = 0;
    sampler->section = SECTION_NONE;
}

static _Noreturn void reject_sample(const struct sampler *sampler, uint32_t signal,
                                    const char *cause) {
    REJECT(&sampler->scanner, "at the clock edge at time #%" PRIu64 ", '%s' %s", sampler->time,
           hyrail_signal_name(sampler->wiring->policy, signal), cause);
}

/* What the unknown bits of a signal are read as. */
static uint64_t stand_in(const struct sampler *sampler, uint32_t signal) {
    hyrail_unknown unknown = sampler->wiring->sampling.unknown;
    if (unknown == HYRAIL_UNKNOWN_ERROR)
        reject_sample(sampler, signal,
                      "is x or z; say how to read that with --unknown 0, 1 or hold");
    if (unknown != HYRAIL_UNKNOWN_HOLD)
        return unknown == HYRAIL_UNKNOWN_ONE ? UINT64_MAX : 0;
    if (!sampler->steps)
        reject_sample(sampler, signal,
                      "is x or z, and has no earlier value to hold; try --unknown 0 or 1");
    return hyrail_event_get(sampler->wiring->policy, sampler->last.at, signal);
}

static _Noreturn void reject_range(const struct sampler *sampler, uint32_t signal, uint64_t value) {
    bool negative = sampler->probes.signals.at[signal].sign && value >> 63;
    text_buffer cause = {0};
    hy_text_format(sampler->wiring->arena, &cause, "is %s%" PRIu64 ", which is outside its type %s",
                   negative ? "-" : "", negative ? -value : value,
                   hyrail_signal_type_name(sampler->wiring->policy, signal));
    reject_sample(sampler, signal, cause.at);
}

static void sample(struct sampler *sampler, uint64_t *event) {
    for (uint32_t signal = 0; signal < sampler->probes.clock; signal++) {
        const struct probe *probe = &sampler->probes.signals.at[signal];
        struct level level = sampler->before.at[signal];
        if (level.unknown)
            level.ones |= stand_in(sampler, signal) & level.unknown;
        uint64_t value = (level.ones ^ probe->sign) - probe->sign;
        if (value - probe->least > probe->spread)
            reject_range(sampler, signal, value);
        event[probe->offset / 64] |= (value & probe->field) << probe->offset % 64;
    }
}

static void finish(struct sampler *sampler) {
    struct scanner *scanner = &sampler->scanner;
    position end = hy_scanner_position(scanner, scanner->end);
    hy_writer_release(&sampler->writer, end, end, sampler->time);
    if (!sampler->steps)
        hy_tell(&sampler->wiring->warnings,
                "%s: the clock '%s' has no edge to sample at, so nothing was checked",
                scanner->feed->name, sampler->wiring->sampling.clock);
}

bool hy_sampler_read(struct sampler *sampler, uint64_t *event) {
    sampler->cut_short = false;
    if (!hy_body_read_to_edge(sampler)) {
        finish(sampler);
        return false;
    }
    sample(sampler, event);
    if (sampler->wiring->sampling.unknown == HYRAIL_UNKNOWN_HOLD)
        memcpy(sampler->last.at, event, sampler->last.count * sizeof *event);
    sampler->steps++;
    return true;
}

void hy_sampler_pass(struct sampler *sampler) {
    const struct scanner *scanner = &sampler->scanner;
    position end = hy_scanner_past_gap(scanner, hy_scanner_position(scanner, scanner->at));
    hy_writer_release(&sampler->writer, sampler->stamp, end, sampler->time);
}

void hy_sampler_correct(struct sampler *sampler, const uint64_t *proposed,
                        const uint64_t *released) {
    const struct wiring *wiring = sampler->wiring;
    for (uint32_t signal = 0; signal < sampler->probes.clock; signal++) {
        uint64_t value = hyrail_event_get(wiring->policy, released, signal);
        if (value == hyrail_event_get(wiring->policy, proposed, signal))
            continue;
        hy_writer_force(&sampler->writer, signal, value);
        if (sampler->cut_short)
            hy_tell(&wiring->warnings,
                    "%s: the cycle before time #%" PRIu64 " was too long to hold back, "
                    "so '%s' is corrected only from #%" PRIu64 " on",
                    sampler->scanner.feed->name, sampler->time,
                    hyrail_signal_name(wiring->policy, signal), sampler->writer.time);
    }
    hy_sampler_pass(sampler);
}
