/* Tables as a format: makes steps of rows. The k-th row of each lane belongs to step k. */
#include "trace/table/yard.h"

#include <inttypes.h>

static void check_model(const struct wiring *wiring) {
    if (wiring->sequential)
        return;
    if (wiring->joined_feeds && !wiring->key && wiring->traces > 1)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "a table of %zu traces needs --by FIELD, the column or key that tells them apart",
                wiring->traces);
    if (!wiring->joined_feeds && wiring->key)
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "a key tells traces apart in one table, but each trace has a source of its own");
}

/* Rows from several files that share a sink need a field to tell them apart again. */
static const char *label_for(const struct wiring *wiring) {
    if (wiring->key || wiring->joined_feeds || !hy_outlet_merges(wiring))
        return NULL;
    return wiring->sequential ? "session" : "trace";
}

static void *open_yard(struct wiring *wiring) {
    struct arena *arena = wiring->arena;
    struct yard *yard = NEW(arena, struct yard, 1);
    bool json = wiring->format == HYRAIL_FORMAT_JSONL;
    check_model(wiring);
    wiring->salvage = hy_outlet_salvage;
    yard->wiring = wiring;
    yard->depot.arena = arena;
    hy_schema_open(&yard->schema, wiring, label_for(wiring));
    yard->tables = NEW(arena, struct table, wiring->feeds.count);
    for (uint32_t i = 0; i < wiring->feeds.count; i++) {
        wiring->feeds.at[i].defers_faults = true;
        yard->tables[i] = (struct table){.notation = json ? &hy_jsonl_notation : &hy_csv_notation,
                                         .schema = &yard->schema,
                                         .feed = &wiring->feeds.at[i]};
    }
    yard->outlets = NEW(arena, struct outlet, wiring->sinks.count);
    if (!wiring->traces)
        wiring->traces = hy_intake_discover(yard);
    else if (!wiring->sequential || !wiring->key)
        EXTEND(arena, yard->lanes, wiring->traces, 0);
    yard->held = NEW(arena, struct held, wiring->traces);
    return yard;
}

static _Noreturn void fail(struct yard *yard) {
    hy_outlet_salvage(yard);
    hy_schema_fail(&yard->schema);
}

/* Reads the event of a held row, whose cells are the schema's. */
static inline void propose(struct yard *yard, uint32_t slot, struct step *step) {
    struct held *held = &yard->held[slot];
    struct table *table = &yard->tables[held->ticket.table];
    uint64_t *event = step->events + slot * yard->wiring->event_words;
    if (yard->schema.has_event)
        *event = yard->schema.event;
    else if (!hy_cells_read(table, held->ticket.line, event))
        fail(yard);
    held->state = HELD_PROPOSED;
    step->feed = table->feed;
    step->line = held->ticket.line;
}

static inline void hold(struct yard *yard, uint32_t slot, const struct arrival *arrival,
                        struct step *step) {
    struct held *held = &yard->held[slot];
    held->lane = arrival->lane;
    held->ticket = arrival->ticket;
    if (yard->wiring->sinks.count)
        hy_held_set(yard->wiring->arena, held, arrival->text);
    propose(yard, slot, step);
}

/* Holds the lane's oldest waiting row, if it has one. */
static inline bool resume(struct yard *yard, uint32_t slot, uint32_t lane, struct step *step) {
    struct spool *waiting = &yard->lanes.at[lane].waiting;
    struct held *held = &yard->held[slot];
    held->state = HELD_NOTHING;
    if (hy_spool_is_empty(waiting))
        return false;
    held->lane = lane;
    held->ticket = hy_ticket_front(waiting);
    hy_held_set(yard->wiring->arena, held, hy_ticket_text(waiting, held->ticket).start);
    hy_ticket_drop(yard, waiting, held->ticket);
    yard->backlog -= held->ticket.length;
    struct table *table = &yard->tables[held->ticket.table];
    table->notation->retake(table, TEXT_VIEW(held->text));
    propose(yard, slot, step);
    return true;
}

/* Ends the traces that got no row for this step, and tells whether any got one. */
static bool end_idle_lanes(struct yard *yard, struct step *step) {
    bool any = false;
    if (yard->faulty)
        fail(yard);
    for (uint32_t lane = 0; lane < yard->lanes.count; lane++) {
        if (yard->held[lane].state == HELD_PROPOSED) {
            any = true;
        } else if (!yard->lanes.at[lane].ended) {
            yard->lanes.at[lane].ended = true;
            PUSH(yard->wiring->arena, step->ended, lane);
        }
    }
    return any;
}

static bool read_separate(struct yard *yard, struct step *step) {
    bool complete = true;
    for (uint32_t lane = 0; lane < yard->lanes.count; lane++) {
        struct arrival arrival;
        yard->held[lane].state = HELD_NOTHING;
        if (hy_intake(yard, lane, lane, &arrival))
            hold(yard, lane, &arrival, step);
        else
            complete = false;
    }
    if (yard->lanes.count > 1)
        step->feed = NULL;
    return complete || end_idle_lanes(yard, step);
}

static void check_trace_count(struct yard *yard, const struct step *step) {
    uint32_t found = yard->keys.ends.count;
    if (yard->faulty || !found || found >= yard->lanes.count)
        return;
    hy_schema_fault(&yard->schema, step->feed->name, step->feed->line, yard->schema.key,
                    "the table ends with %" PRIu32 " of its %" PRIu32 " traces; check -X", found,
                    yard->lanes.count);
    fail(yard);
}

static bool read_joined(struct yard *yard, struct step *step) {
    uint32_t missing = 0;
    for (uint32_t lane = 0; lane < yard->lanes.count; lane++)
        missing += !resume(yard, lane, lane, step);
    struct arrival arrival;
    while (missing && hy_intake_any(yard, &arrival)) {
        if (yard->held[arrival.lane].state == HELD_PROPOSED) {
            hy_intake_defer(yard, &arrival);
        } else {
            hold(yard, arrival.lane, &arrival, step);
            missing--;
        }
    }
    if (!missing)
        return yard->lanes.count > 0;
    check_trace_count(yard, step);
    return end_idle_lanes(yard, step);
}

static bool read_in_session(struct yard *yard, struct step *step) {
    if (yard->session < yard->lanes.count && resume(yard, 0, yard->session, step))
        return true;
    struct arrival arrival;
    while (!(yard->session + 1 < yard->lanes.count && hy_intake_gives_up(yard)) &&
           hy_intake(yard, yard->current, 0, &arrival)) {
        if (arrival.lane == yard->session) {
            hold(yard, 0, &arrival, step);
            return true;
        }
        hy_intake_defer(yard, &arrival);
    }
    return false;
}

/* A session ends with its table, so the next table may use its key anew. */
static void end_session(struct yard *yard) {
    yard->session_begun = false;
    if (yard->session < yard->lanes.count) {
        struct lane *lane = &yard->lanes.at[yard->session];
        hy_spool_release(&yard->depot, &lane->waiting);
        if (hy_spool_is_empty(&lane->released))
            hy_spool_release(&yard->depot, &lane->released);
    }
    if (++yard->session < yard->lanes.count)
        return;
    if (yard->faulty)
        fail(yard);
    yard->current++;
    yard->session = yard->latest = yard->returned = 0;
    yard->lanes.count = yard->wiring->key ? 0 : 1;
    hy_strings_clear(&yard->keys);
    hy_strings_clear(&yard->folded_keys);
}

static enum item read_sessions(struct yard *yard, struct step *step) {
    const struct wiring *wiring = yard->wiring;
    while (yard->current < wiring->feeds.count) {
        const struct feed *feed = &wiring->feeds.at[yard->current];
        step->begins_session = !yard->session_begun;
        if (read_in_session(yard, step)) {
            yard->session_begun = true;
            return ITEM_STEP;
        }
        end_session(yard);
        if (step->begins_session && !wiring->key && feed->holds_session) {
            step->feed = feed;
            step->line = 0;
            return ITEM_SESSION_END;
        }
    }
    return ITEM_NONE;
}

static enum item read_tables(void *self, struct step *step) {
    struct yard *yard = self;
    if (yard->wiring->sequential)
        return read_sessions(yard, step);
    if (yard->wiring->joined_feeds ? read_joined(yard, step) : read_separate(yard, step))
        return ITEM_STEP;
    hy_outlet_drain(yard);
    return ITEM_NONE;
}

const struct format hy_table_format = {
    .open = open_yard, .read = read_tables, .pass = hy_outlet_pass, .correct = hy_outlet_correct};
