#include "trace/advice.h"

#include "enforce/policy.h"

void hy_advise_on_correction(const hyrail_stream *stream) {
    const hyrail_policy *policy = stream->wiring.policy;
    for (size_t signal = 0; signal < hyrail_signal_count(policy); signal++)
        if (hyrail_signal_is_input(policy, signal))
            return;
    hy_tell(&stream->wiring.notices,
            "the policy has no inputs, so every signal counts as an output and may be changed; "
            "-i names inputs");
}

static bool relates_traces(const struct spec *spec) {
    for (uint32_t i = 0; i < spec->policies.count; i++)
        if (spec->policies.at[i].variables.count > 1)
            return true;
    return false;
}

/* How to give more traces, if there was only one and the user may not have meant that. */
static const char *remedy_for_one_trace(const hyrail_stream *stream) {
    const struct wiring *wiring = &stream->wiring;
    bool keyless_table = stream->format == &hy_table_format && !wiring->key;
    const char *by = "--by FIELD tells a table's traces apart";
    if (wiring->sequential)
        return keyless_table && stream->sessions == 1 && !stream->outbox.history ? by : NULL;
    if (wiring->traces != 1 || (wiring->joined_feeds && !stream->counts_traces))
        return NULL;
    if (wiring->key)
        return "all rows have the same value of --by";
    return keyless_table ? by : "give a file for each trace";
}

static void note_one_trace(const hyrail_stream *stream) {
    const struct wiring *wiring = &stream->wiring;
    const char *remedy = remedy_for_one_trace(stream);
    if (remedy && relates_traces(&wiring->policy->spec))
        hy_tell(&wiring->notices,
                "the policy relates several traces, but %s was read as the only one; %s",
                wiring->feeds.count == 1 ? wiring->feeds.at->name : "the input", remedy);
}

static void note_idle_sinks(const hyrail_stream *stream) {
    const struct wiring *wiring = &stream->wiring;
    if (!wiring->sequential || !hy_sink_per_session(wiring))
        return;
    for (uint64_t i = stream->sessions; i < wiring->sinks.count; i++)
        hy_tell(&wiring->notices, "%s stays empty: there is no session left for it",
                wiring->sinks.at[i].name);
}

void hy_advise_at_end(const hyrail_stream *stream) {
    note_idle_sinks(stream);
    note_one_trace(stream);
    if (stream->format->advise)
        stream->format->advise(stream->text);
}
