#include "trace/report/report.h"

#include "trace/descriptor.h"
#include "trace/report/page.h"
#include "trace/report/scene.h"

#include <stdlib.h>

/* No scene opens past either of these. */
enum { MOST_SCENES = 20, MOST_SCENE_BYTES = 512 << 10 };

struct reporter {
    struct arena *arena;
    int descriptor;
    const char *name;
    struct page page;
    struct reel reel;
    struct scene scene;
    uint32_t scenes;
    uint64_t undrawn; /* the reel's first step after the last scene */
    bool full;
    const hyrail_reason *refusal;
};

struct reporter *hy_reporter_new(const struct wiring *wiring, hyrail_mode mode, int descriptor,
                                 const char *name) {
    struct arena *arena = hy_arena_new(&hy_options_or_defaults(NULL)->budget);
    struct reporter *report = arena ? calloc(1, sizeof *report) : NULL;
    if (!report) {
        hy_arena_free(arena);
        return NULL;
    }
    arena->activity = "making the report";
    *report = (struct reporter){.arena = arena,
                                .descriptor = descriptor,
                                .name = name,
                                .page = {.wiring = wiring, .mode = mode, .scenes.arena = arena},
                                .scene = {.reel = &report->reel, .rows.arena = arena}};
    return report;
}

void hy_reporter_free(struct reporter *report) {
    if (report)
        hy_arena_free(report->arena);
    free(report);
}

int hy_reporter_descriptor(const struct reporter *report) {
    return report->descriptor;
}

/* For work that may take memory. */
static void run(struct reporter *report, void (*work)(void *)) {
    hyrail_error *error = NULL;
    if (hy_arena_run(report->arena, work, report, &error) != HYRAIL_OK)
        hy_fail_with(report->page.wiring->arena, error);
}

static void start(void *data) {
    struct reporter *report = data;
    const struct wiring *wiring = report->page.wiring;
    struct tally *tally = &report->page.tally;
    hy_reel_init(&report->reel, report->arena, wiring);
    tally->by_trace = NEW(report->arena, uint64_t, wiring->traces);
    tally->by_signal = NEW(report->arena, uint64_t, hyrail_signal_count(wiring->policy));
}

static void close_scene(void *data) {
    struct reporter *report = data;
    struct page *page = &report->page;
    page->drawn_steps += report->reel.steps - report->scene.first - report->scene.refused;
    hy_scene_close(&report->scene, &page->scenes);
    report->undrawn = report->reel.steps;
    report->full = ++report->scenes == MOST_SCENES || page->scenes.text.count > MOST_SCENE_BYTES;
}

static void add_correction(void *data) {
    struct reporter *report = data;
    hy_scene_open(&report->scene, report->reel.depth / 3, report->undrawn);
    hy_scene_correction(&report->scene);
    report->page.drawn_corrections++;
}

static void add_refusal(void *data) {
    struct reporter *report = data;
    hy_scene_open(&report->scene, report->reel.depth - 1, report->undrawn);
    hy_scene_refusal(&report->scene, report->refusal);
}

void hy_reporter_start(struct reporter *report) {
    run(report, start);
}

void hy_reporter_begin_session(struct reporter *report) {
    if (report->scene.open)
        run(report, close_scene);
    report->page.tally.sessions++;
    report->undrawn = 0;
    hy_reel_begin_session(&report->reel);
}

void hy_reporter_end_trace(struct reporter *report, uint32_t trace) {
    report->reel.ends[trace] = report->page.tally.steps;
}

void hy_reporter_step(struct reporter *report, const struct step *step, hyrail_verdict verdict) {
    const hyrail_enforcer *enforcer = report->page.wiring->enforcer;
    bool changed = verdict == HYRAIL_CORRECTED && hyrail_change_count(enforcer);
    if (changed)
        hy_tally_correction(&report->page.tally, enforcer);
    report->page.tally.steps++;
    report->page.tally.supplied += step->missing != NULL;
    if (report->full)
        return;
    hy_reel_add(&report->reel, step->events, verdict == HYRAIL_CORRECTED);
    if (changed)
        run(report, add_correction);
    if (report->scene.open && report->reel.steps - report->scene.first == report->reel.depth)
        run(report, close_scene);
}

void hy_reporter_refusal(struct reporter *report, const uint64_t *proposed,
                         const hyrail_reason *reason) {
    hy_reel_add(&report->reel, proposed, false);
    report->refusal = reason;
    run(report, add_refusal);
}

bool hy_reporter_is_full(const struct reporter *report) {
    return report->full;
}

static void write_page(void *data) {
    struct reporter *report = data;
    struct markup out = {.arena = report->arena};
    /* With nothing else to show, the timeline shows how the run ended. */
    if (!report->scenes && report->reel.steps)
        hy_scene_open(&report->scene, report->reel.depth - 1, 0);
    if (report->scene.open)
        close_scene(report);
    hy_write_page(&report->page, &out);
    int cause = hy_descriptor_write(report->descriptor, out.text.at, out.text.count);
    if (cause)
        hy_fail_with(report->arena, hy_descriptor_error("write", report->name, cause));
}

hyrail_error *hy_reporter_write(struct reporter *report, const hyrail_error *outcome) {
    hyrail_error *failure = NULL;
    report->page.outcome = outcome;
    hy_arena_run(report->arena, write_page, report, &failure);
    return failure;
}
