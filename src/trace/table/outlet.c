/* Writes rows in the order in which they came, each to its sink and under its table's header. */
#include "trace/table/yard.h"

/* In the order, the lane of all that is no step's row. */
static const uint32_t FILLER = NONE;

/* Otherwise several sinks take a lane each. */
static bool sink_per_table(const struct wiring *wiring) {
    return wiring->sequential ? wiring->feeds.count > 1 : !wiring->joined_feeds;
}

bool hy_outlet_merges(const struct wiring *wiring) {
    bool apart = wiring->sinks.count > 1 && sink_per_table(wiring);
    return wiring->sinks.count && wiring->feeds.count > 1 && !apart;
}

/* NONE for filler that belongs to no one sink. */
static uint32_t sink_of(const struct wiring *wiring, uint32_t table, uint32_t lane) {
    if (wiring->sinks.count == 1)
        return 0;
    if (sink_per_table(wiring))
        return table;
    return wiring->key ? lane : 0;
}

/* The last line of a file may lack its ending, and is not always the last of the sink. */
static inline void put_lines(struct sink *sink, struct outlet *outlet, struct view text) {
    if (outlet->line_open)
        hy_sink_print(sink, outlet->crlf ? "\r\n" : "\n");
    hy_sink_copy(sink, text);
    outlet->line_open = text.end[-1] != '\n';
    if (!outlet->line_open)
        outlet->crlf = hy_view_length(text) > 1 && text.end[-2] == '\r';
}

static struct view labelled(struct yard *yard, struct table *table, struct view text,
                            uint32_t number) {
    if (yard->schema.label == NONE)
        return text;
    yard->rewritten.count = 0;
    table->notation->label(table, text, number, &yard->rewritten);
    return TEXT_VIEW(yard->rewritten);
}

static void put_head(struct yard *yard, struct table *table, uint32_t index) {
    struct sink *sink = &yard->wiring->sinks.at[index];
    struct outlet *outlet = &yard->outlets[index];
    if (table->title.count)
        put_lines(sink, outlet, TEXT_VIEW(table->title));
    if (table->header.count)
        put_lines(sink, outlet, labelled(yard, table, TEXT_VIEW(table->header), 0));
    outlet->headed = table->header.count || !table->title.count;
}

static inline void put_row(struct yard *yard, uint32_t lane, uint32_t from, struct view text) {
    struct table *table = &yard->tables[from];
    uint32_t index = sink_of(yard->wiring, from, lane);
    if (index == NONE)
        return;
    if (!yard->outlets[index].headed)
        put_head(yard, table, index);
    if (lane != FILLER)
        text = labelled(yard, table, text, from + 1);
    else if (text.start == text.end || yard->schema.label != NONE)
        return;
    put_lines(&yard->wiring->sinks.at[index], &yard->outlets[index], text);
}

static struct spool *released_rows(struct yard *yard, uint32_t lane) {
    return lane == FILLER ? &yard->filler : &yard->lanes.at[lane].released;
}

/* Writes the lane's oldest row, if that is released. */
static inline bool put_next(struct yard *yard, uint32_t lane) {
    struct spool *spool = released_rows(yard, lane);
    if (!hy_spool_is_empty(spool)) {
        struct ticket ticket = hy_ticket_front(spool);
        put_row(yard, lane, ticket.table, hy_ticket_text(spool, ticket));
        hy_ticket_drop(yard, spool, ticket);
        if (lane < yard->session && hy_spool_is_empty(spool))
            hy_spool_release(&yard->depot, spool);
        return true;
    }
    struct held *held = &yard->held[yard->wiring->sequential ? 0 : lane];
    if (held->state != HELD_RELEASED || held->lane != lane)
        return false;
    put_row(yard, lane, held->ticket.table, TEXT_VIEW(held->text));
    held->state = HELD_NOTHING;
    return true;
}

static uint32_t front_lane(const struct yard *yard) {
    uint32_t lane = 0;
    memcpy(&lane, hy_spool_front(&yard->order), sizeof lane);
    return lane;
}

void hy_outlet_drain(struct yard *yard) {
    while (!hy_spool_is_empty(&yard->order) && put_next(yard, front_lane(yard)))
        hy_spool_drop(&yard->depot, &yard->order, sizeof(uint32_t));
}

void hy_outlet_fill(struct yard *yard, struct ticket ticket, const char *text) {
    if (!yard->wiring->sinks.count)
        return;
    hy_outlet_expect(yard, FILLER);
    hy_ticket_push(yard, &yard->filler, ticket, text);
    /* Until the traces are counted, it is open whether the policy can be enforced at all. */
    if (yard->held)
        hy_outlet_drain(yard);
}

/* Usually the step's rows are all that has come in and not gone out, and none has to wait. */
static bool put_step(struct yard *yard) {
    const struct wiring *wiring = yard->wiring;
    size_t size = wiring->traces * sizeof(uint32_t);
    if (!hy_spool_holds_just(&yard->order, size) || yard->schema.label != NONE)
        return false;
    const char *order = hy_spool_front(&yard->order);
    struct held *rows = yard->held;
    for (const char *end = order + size; order < end; order += sizeof(uint32_t)) {
        uint32_t lane = 0;
        memcpy(&lane, order, sizeof lane);
        struct held *held = &rows[wiring->sequential ? 0 : lane];
        uint32_t index = sink_of(wiring, held->ticket.table, lane);
        struct outlet *outlet = &yard->outlets[index];
        if (!outlet->headed)
            put_head(yard, &yard->tables[held->ticket.table], index);
        put_lines(&wiring->sinks.at[index], outlet, TEXT_VIEW(held->text));
        held->state = HELD_NOTHING;
    }
    hy_spool_drop(&yard->depot, &yard->order, size);
    return true;
}

void hy_outlet_pass(void *self) {
    struct yard *yard = self;
    struct held *end = yard->held + yard->wiring->traces;
    size_t released = 0;
    for (struct held *held = yard->held; held < end; held++)
        if (held->state == HELD_PROPOSED) {
            held->state = HELD_RELEASED;
            released++;
        }
    if (released == yard->wiring->traces && put_step(yard))
        return;
    hy_outlet_drain(yard);
    for (struct held *held = yard->held; held < end; held++) {
        if (held->state == HELD_RELEASED)
            hy_ticket_push(yard, released_rows(yard, held->lane), held->ticket, held->text.at);
        held->state = HELD_NOTHING;
    }
}

void hy_outlet_correct(void *self, const uint64_t *proposed, const uint64_t *released) {
    struct yard *yard = self;
    size_t words = yard->wiring->event_words;
    for (size_t i = 0; i < yard->wiring->traces; i++, proposed += words, released += words) {
        struct held *held = &yard->held[i];
        if (held->state != HELD_PROPOSED ||
            memcmp(proposed, released, words * sizeof *proposed) == 0)
            continue;
        struct table *table = &yard->tables[held->ticket.table];
        table->notation->retake(table, TEXT_VIEW(held->text));
        yard->rewritten.count = 0;
        hy_cells_correct(table, TEXT_VIEW(held->text), proposed, released, &yard->rewritten);
        held->ticket.length = yard->rewritten.count;
        hy_held_set(yard->wiring->arena, held, yard->rewritten.at);
    }
    hy_outlet_pass(yard);
}

void hy_outlet_salvage(void *self) {
    struct yard *yard = self;
    while (!hy_spool_is_empty(&yard->order)) {
        if (front_lane(yard) != FILLER)
            put_next(yard, front_lane(yard));
        hy_spool_drop(&yard->depot, &yard->order, sizeof(uint32_t));
    }
}
