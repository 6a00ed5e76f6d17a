#include "trace/report/scene.h"

#include "trace/report/wave.h"

#include <inttypes.h>

enum { FEW_TRACES = 4 }; /* are all drawn, involved or not */
enum { MOST_ROWS = 24, MOST_ROWS_OF_STEP = 6, LONGEST_REASON = 2000 };

void hy_scene_open(struct scene *scene, uint64_t before, uint64_t from) {
    if (scene->open)
        return;
    uint64_t latest = scene->reel->steps - 1;
    *scene = (struct scene){.reel = scene->reel,
                            .open = true,
                            .first = latest - from > before ? latest - before : from,
                            .rows = scene->rows,
                            .last_reason = scene->last_reason};
    scene->last_reason.count = 0;
}

static bool lane_precedes(struct lane a, struct lane b) {
    return a.earlier != b.earlier ? a.earlier : a.number < b.number;
}

static void show_lane(struct scene *scene, struct lane lane) {
    uint32_t at = 0;
    while (at < scene->lane_count && lane_precedes(scene->lanes[at], lane))
        at++;
    if (at < scene->lane_count && !lane_precedes(lane, scene->lanes[at]))
        return;
    if (scene->lane_count == MOST_LANES) {
        scene->lanes_left_out = true;
        return;
    }
    memmove(scene->lanes + at + 1, scene->lanes + at, (scene->lane_count++ - at) * sizeof lane);
    scene->lanes[at] = lane;
}

static void show_signal(struct scene *scene, uint32_t signal) {
    uint32_t at = 0;
    while (at < scene->signal_count && scene->signals[at] < signal)
        at++;
    if (scene->signal_count == MOST_SIGNALS ||
        (at < scene->signal_count && scene->signals[at] == signal))
        return;
    memmove(scene->signals + at + 1, scene->signals + at,
            (scene->signal_count++ - at) * sizeof signal);
    scene->signals[at] = signal;
}

static void show_parties(struct scene *scene, const hyrail_reason *reason) {
    for (size_t i = 0; i < hyrail_reason_trace_count(reason); i++)
        show_lane(scene, (struct lane){false, hyrail_reason_trace(reason, i)});
    for (size_t i = 0; i < hyrail_reason_session_count(reason); i++)
        show_lane(scene, (struct lane){true, hyrail_reason_session(reason, i)});
}

static void write_reason(struct scene *scene, const hyrail_reason *reason) {
    static const char *const causes[] = {[HYRAIL_VIOLATED] = "violation",
                                         [HYRAIL_FORCIBLE] = "forced later",
                                         [HYRAIL_OVERDUE] = "overdue",
                                         [HYRAIL_TAKEN_OVER] = "taken over"};
    struct markup *out = &scene->rows;
    const char *message = hyrail_reason_message(reason);
    size_t sentence = strcspn(message, "\n");
    PUT(out, "<b class=\"cause\">%s</b> ", causes[hyrail_reason_cause(reason)]);
    if (scene->last_reason.count && strcmp(message, scene->last_reason.at) == 0) {
        PUT(out, "<span class=\"quiet\">as above</span>");
        return;
    }
    scene->last_reason.count = 0;
    hy_text_append(out->arena, &scene->last_reason, message, strlen(message));
    hy_markup_escape(out, message, sentence, LONGEST_REASON);
    if (message[sentence]) {
        PUT(out, "<pre>");
        hy_markup_lines(out, message + sentence + 1, LONGEST_REASON);
        PUT(out, "</pre>");
    }
}

static void list_change(struct scene *scene, struct lane lane, size_t signal,
                        const hyrail_reason *reason) {
    const struct reel *reel = scene->reel;
    const struct wiring *wiring = reel->form.wiring;
    struct markup *out = &scene->rows;
    PUT(out, "<tr><td>%" PRIu64 "</td><td>%" PRIu64 "</td><td><code>", reel->steps,
        wiring->sequential ? reel->session : lane.number + 1);
    hy_markup_string(out, hyrail_signal_name(wiring->policy, signal), LONGEST_NAME);
    PUT(out, "</code></td><td><del>");
    hy_sample_write(&reel->form, out, hy_reel_proposed(reel, lane, reel->steps - 1), signal,
                    SIZE_MAX);
    PUT(out, "</del></td><td><ins>");
    hy_sample_write(&reel->form, out, hy_reel_released(reel, lane, reel->steps - 1), signal,
                    SIZE_MAX);
    PUT(out, "</ins></td><td>");
    if (reason)
        write_reason(scene, reason);
    PUT(out, "</td></tr>\n");
    scene->listed++;
}

void hy_scene_correction(struct scene *scene) {
    const hyrail_enforcer *enforcer = scene->reel->form.wiring->enforcer;
    scene->marked[scene->reel->steps - 1 - scene->first] = true;
    scene->changes += hyrail_change_count(enforcer);
    for (size_t i = 0; i < hyrail_change_count(enforcer); i++) {
        struct lane lane = {false, hyrail_change_trace(enforcer, i)};
        const hyrail_reason *reason = hyrail_change_reason(enforcer, i);
        show_lane(scene, lane);
        show_signal(scene, (uint32_t)hyrail_change_signal(enforcer, i));
        if (reason)
            show_parties(scene, reason);
        if (i < MOST_ROWS_OF_STEP && scene->listed < MOST_ROWS)
            list_change(scene, lane, hyrail_change_signal(enforcer, i), reason);
    }
}

void hy_scene_refusal(struct scene *scene, const hyrail_reason *reason) {
    scene->refused = true;
    if (reason)
        show_parties(scene, reason);
}

/* What was changed or named has its place, and the rest fills up what is left. */
static void complete(struct scene *scene) {
    const struct wiring *wiring = scene->reel->form.wiring;
    size_t signals = hyrail_signal_count(wiring->policy);
    for (uint32_t signal = 0; signal < signals; signal++)
        show_signal(scene, signal);
    if (scene->lane_count && wiring->traces > FEW_TRACES)
        return;
    for (size_t trace = 0; trace < wiring->traces && scene->lane_count < MOST_LANES; trace++)
        show_lane(scene, (struct lane){false, trace});
}

static void write_omissions(const struct scene *scene, struct markup *out) {
    const struct wiring *wiring = scene->reel->form.wiring;
    const struct {
        uint64_t count;
        const char *noun, *where;
    } omissions[] = {
        {wiring->sequential ? 0 : wiring->traces - scene->lane_count, "trace", "drawn"},
        {hyrail_signal_count(wiring->policy) - scene->signal_count, "signal", "drawn"},
        {scene->changes - scene->listed, "change", "listed"},
    };
    for (size_t i = 0; i < sizeof omissions / sizeof *omissions; i++) {
        if (!omissions[i].count)
            continue;
        PUT(out, "<p class=\"quiet\">Not %s: ", omissions[i].where);
        hy_markup_count(out, omissions[i].count, omissions[i].noun);
        PUT(out, ".</p>\n");
    }
    if (scene->lanes_left_out)
        PUT(out, "<p class=\"quiet\">More %s are involved here than are drawn.</p>\n",
            wiring->sequential ? "sessions" : "traces");
}

void hy_scene_close(struct scene *scene, struct markup *out) {
    const struct reel *reel = scene->reel;
    bool sequential = reel->form.wiring->sequential;
    scene->open = false;
    complete(scene);
    PUT(out, "<article><h3>");
    if (sequential)
        PUT(out, "Session %" PRIu64 ", ", reel->session);
    PUT(out, "%ctep", sequential ? 's' : 'S');
    if (scene->first + 1 < reel->steps)
        PUT(out, "s %" PRIu64 " to", scene->first + 1);
    PUT(out, " %" PRIu64 "</h3>\n", reel->steps);
    hy_write_waveform(scene, out);
    if (scene->listed) {
        PUT(out,
            "<div class=\"wide\"><table><thead><tr><th>Step</th><th>%s</th><th>Signal</th>"
            "<th>Proposed</th><th>Released</th><th>Reason</th></tr></thead><tbody>\n",
            sequential ? "Session" : "Trace");
        hy_markup_move(out, &scene->rows);
        PUT(out, "</tbody></table></div>\n");
    }
    write_omissions(scene, out);
    PUT(out, "</article>\n");
}
