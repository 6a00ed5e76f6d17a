#include "enforce/sequential/series.h"

#include "enforce/sequential/blame.h"
#include "enforce/sequential/reliance.h"
#include "enforce/sequential/session.h"
#include "enforce/staying.h"

#include <inttypes.h>

static void begin_blocks(hyrail_enforcer *enforcer, uint64_t number) {
    struct arena *arena = enforcer->shop.arena;
    for (uint32_t b = 0; b < enforcer->blocks.count; b++) {
        if (hy_session_begin(enforcer->blocks.at[b]))
            continue;
        text_buffer text = {0};
        hy_text_format(arena, &text, "session %" PRIu64 " is losing before its first step", number);
        /* The answer stands even if the search for its cause meets a limit. */
        hy_doom(arena, HYRAIL_LOSING, text.at);
        hy_text_format(arena, &text, ": ");
        hy_blame(enforcer, &text);
        hy_doom(arena, HYRAIL_LOSING, text.at);
        hy_fail_with(arena, NULL);
    }
}

static void finish_session(hyrail_enforcer *enforcer) {
    struct series *series = enforcer->series;
    session_id finished = series->open && series->binds
                              ? hy_archive_finish(&series->sessions.archive, series->number)
                              : NONE;
    series->open = false;
    enforcer->shop.arena->activity = "taking in a finished session";
    for (uint32_t b = 0; b < enforcer->blocks.count && finished != NONE; b++)
        hy_past_add(hy_session_past(enforcer->blocks.at[b]), finished);
    enforcer->shop.arena->activity = "deciding a step";
}

static void begin_session(void *data) {
    hyrail_enforcer *enforcer = data;
    struct series *series = enforcer->series;
    finish_session(enforcer);
    begin_blocks(enforcer, ++series->number);
    hy_rota_wake_all(&enforcer->rota);
    series->open = true;
    enforcer->taken_over = false;
    if (series->scribe.begin)
        series->scribe.begin(series->scribe.self, series->number);
}

void hy_series_admit(hyrail_enforcer *enforcer, const uint64_t *event) {
    const struct archive *archive = &enforcer->series->sessions.archive;
    struct workshop *shop = &enforcer->shop;
    signal_id end = enforcer->series->end;
    if (end != NONE && hy_signal_get(&shop->spec->signals.at[end], event))
        hy_fail(shop->arena, HYRAIL_INVALID,
                "'end' is reserved for the padding of finished sessions, so no event may set it");
    if (!enforcer->series->open)
        begin_session(enforcer);
    shop->cheapest.witnesses.count = archive->sessions.count;
    shop->cheapest.witnesses.time = hy_archive_time(archive);
}

void hy_series_record(hyrail_enforcer *enforcer, const uint64_t *event) {
    struct series *series = enforcer->series;
    if (series->binds)
        hy_archive_record(&series->sessions.archive, event);
    if (series->scribe.record)
        series->scribe.record(series->scribe.self, event);
}

void hy_series_add(hyrail_enforcer *enforcer, const uint64_t *events, size_t steps) {
    struct series *series = enforcer->series;
    finish_session(enforcer);
    series->number++;
    series->open = true;
    for (size_t i = 0; i < steps && series->binds; i++)
        hy_archive_record(&series->sessions.archive, events + i * enforcer->shop.words);
    finish_session(enforcer);
}

static const uint64_t *event_of_session(const void *context, session_id session) {
    const struct archive *archive = context;
    return hy_archive_event(archive, session, hy_archive_time(archive));
}

/* Sessions that stop only bind for a time, but padded ones can leave any obligation of a part. */
static bool staying_suffices(struct block *block, bool padded) {
    if (padded && hy_session_past(block)->binders.count)
        return hy_is_safety(block->shop->threads.parts, block->parts);
    return hy_block_staying_suffices(block, 1);
}

static void set_up(hyrail_enforcer *enforcer, const hyrail_options *options) {
    struct workshop *shop = &enforcer->shop;
    struct series *series = enforcer->series = NEW(shop->arena, struct series, 1);
    bool padded = options->session_end == HYRAIL_SESSION_PAD;
    hy_sessions_init(&series->sessions, shop, padded);
    series->end = padded ? hy_spec_end_signal(shop->spec) : NONE;
    hy_workshop_divide(shop, NULL);
    if (!padded)
        hy_join_reliant_blocks(&series->sessions);
    for (uint32_t b = 0; b < hy_pool_count(&shop->blocks); b++) {
        struct block *block = hy_session_new(&series->sessions, hy_pool_get(&shop->blocks, b),
                                             options->engine == HYRAIL_ENGINE_PRODUCT);
        PUSH(shop->arena, enforcer->blocks, block);
        series->binds |= hy_session_past(block)->binders.count > 0;
    }
    begin_blocks(enforcer, 1);
    for (uint32_t b = 0; b < enforcer->blocks.count; b++)
        enforcer->ensures_liveness &=
            shop->patience.limit || staying_suffices(enforcer->blocks.at[b], padded);
    shop->cheapest.witnesses =
        (struct witnesses){.event = event_of_session, .context = &series->sessions.archive};
    enforcer->texts.lasting = series->binds;
}

hyrail_status hyrail_enforcer_sequential(const hyrail_policy *policy, const hyrail_options *options,
                                         hyrail_enforcer **enforcer, hyrail_error **error) {
    return hy_enforcer_new(policy, 1, options, set_up, enforcer, error);
}

hyrail_status hyrail_begin_session(hyrail_enforcer *enforcer, hyrail_error **error) {
    if (!enforcer->series)
        return hy_error(error, HYRAIL_INVALID, "parallel traces have no sessions");
    return hy_arena_run(enforcer->shop.arena, begin_session, enforcer, error);
}

uint64_t hyrail_session_number(const hyrail_enforcer *enforcer) {
    return enforcer->series ? enforcer->series->number : 0;
}
