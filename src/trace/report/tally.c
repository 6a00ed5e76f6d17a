#include "trace/report/tally.h"

#include <inttypes.h>

enum { MOST_RANKED = 6, LONGEST_RANKED = 40, CHART_HEIGHT = 40, LEAST_BAR = 4 };

static void cover(struct tally *tally, uint64_t step) {
    for (; step >> tally->shift >= BUCKETS; tally->shift++)
        for (size_t i = 0; i < BUCKETS; i++)
            tally->buckets[i] =
                i < BUCKETS / 2 ? tally->buckets[2 * i] + tally->buckets[2 * i + 1] : 0;
}

void hy_tally_correction(struct tally *tally, const hyrail_enforcer *enforcer) {
    cover(tally, tally->steps);
    tally->buckets[tally->steps >> tally->shift]++;
    tally->corrections++;
    tally->changes += hyrail_change_count(enforcer);
    for (size_t i = 0; i < hyrail_change_count(enforcer); i++) {
        tally->by_trace[hyrail_change_trace(enforcer, i)]++;
        tally->by_signal[hyrail_change_signal(enforcer, i)]++;
    }
}

static void write_total(struct markup *out, const char *name, uint64_t number) {
    PUT(out, "<div><dt>%s</dt><dd>", name);
    hy_markup_number(out, number);
    PUT(out, "</dd></div>");
}

void hy_tally_write_totals(const struct tally *tally, const struct wiring *wiring, bool corrects,
                           struct markup *out) {
    PUT(out, "<dl class=\"totals\">");
    if (wiring->sequential)
        write_total(out, "Sessions", tally->sessions);
    else
        write_total(out, "Traces", wiring->traces);
    write_total(out, corrects ? "Steps" : "Steps allowed", tally->steps);
    if (corrects) {
        write_total(out, "Steps corrected", tally->corrections);
        write_total(out, "Values changed", tally->changes);
    }
    if (tally->supplied)
        write_total(out, "Steps with supplied outputs", tally->supplied);
    PUT(out, "</dl>\n");
}

static void write_bar(const struct tally *tally, uint64_t bucket, uint64_t highest,
                      struct markup *out) {
    uint64_t count = tally->buckets[bucket];
    uint64_t end = (bucket + 1) << tally->shift;
    uint64_t height = LEAST_BAR + count * (CHART_HEIGHT - LEAST_BAR) / highest;
    PUT(out, "<rect x=\"%" PRIu64 ".1\" y=\"%" PRIu64 "\" width=\".8\" height=\"%" PRIu64 "\">",
        bucket, CHART_HEIGHT - height, height);
    PUT(out, "<title>%" PRIu64 " of steps %" PRIu64 " to %" PRIu64 "</title></rect>", count,
        (bucket << tally->shift) + 1, end < tally->steps ? end : tally->steps);
}

static void write_chart(struct tally *tally, bool sequential, struct markup *out) {
    cover(tally, tally->steps - 1);
    uint64_t used = ((tally->steps - 1) >> tally->shift) + 1;
    uint64_t highest = 1;
    for (uint64_t i = 0; i < used; i++)
        highest = tally->buckets[i] > highest ? tally->buckets[i] : highest;
    PUT(out,
        "<svg class=\"chart\" role=\"img\" aria-label=\"Corrected steps over the whole run\" "
        "viewBox=\"0 0 %" PRIu64 " %d\" preserveAspectRatio=\"none\">",
        used, CHART_HEIGHT);
    for (uint64_t i = 0; i < used; i++)
        if (tally->buckets[i])
            write_bar(tally, i, highest, out);
    PUT(out, "</svg>\n<p class=\"scale\"><span>step 1</span><span>a bar spans ");
    hy_markup_count(out, (uint64_t)1 << tally->shift, "step");
    PUT(out, "%s; the highest has ", sequential ? " of the sessions end to end" : "");
    hy_markup_count(out, highest, "correction");
    PUT(out, "</span><span>step ");
    hy_markup_number(out, tally->steps);
    PUT(out, "</span></p>\n");
}

/* Uses the counts up. They are by signal if there is a policy, and else by trace. */
static void write_ranking(uint64_t *counts, size_t length, const hyrail_policy *policy,
                          struct markup *out) {
    size_t left = 0;
    for (size_t i = 0; i < length; i++)
        left += counts[i] > 0;
    PUT(out, "<p>Changes by %s: ", policy ? "signal" : "trace");
    for (size_t rank = 0; rank < MOST_RANKED && left; rank++, left--) {
        size_t best = 0;
        for (size_t i = 1; i < length; i++)
            best = counts[i] > counts[best] ? i : best;
        PUT(out, "%s<code>", rank ? ", " : "");
        if (policy)
            hy_markup_string(out, hyrail_signal_name(policy, best), LONGEST_RANKED);
        else
            PUT(out, "trace %zu", best + 1);
        PUT(out, "</code> (");
        hy_markup_number(out, counts[best]);
        PUT(out, ")");
        counts[best] = 0;
    }
    if (left) {
        PUT(out, " and ");
        hy_markup_count(out, left, "other");
    }
    PUT(out, ".</p>\n");
}

void hy_tally_write_spread(struct tally *tally, const struct wiring *wiring, struct markup *out) {
    if (!tally->corrections)
        return;
    PUT(out, "<section><h2>Corrections over the whole run</h2>\n");
    write_chart(tally, wiring->sequential, out);
    write_ranking(tally->by_signal, hyrail_signal_count(wiring->policy), wiring->policy, out);
    if (wiring->traces > 1)
        write_ranking(tally->by_trace, wiring->traces, NULL, out);
    PUT(out, "</section>\n");
}
