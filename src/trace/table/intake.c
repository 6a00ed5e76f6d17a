/* Takes rows from the tables, and tells by their keys which lanes they are for. */
#include "base/bounds.h"
#include "trace/table/yard.h"

#include <poll.h>

/* In milliseconds: a pause that a program makes in its stride, and one that a person notices. */
enum { SHORT_PAUSE = 200, LONG_PAUSE = 2000 };

static bool same_header(const struct table *a, const struct table *b) {
    struct view texts[] = {TEXT_VIEW(a->header), TEXT_VIEW(b->header)};
    for (size_t i = 0; i < 2; i++)
        while (texts[i].end[-1] == '\n' || texts[i].end[-1] == '\r')
            texts[i].end--;
    return hy_view_length(texts[0]) == hy_view_length(texts[1]) &&
           memcmp(texts[0].start, texts[1].start, hy_view_length(texts[0])) == 0;
}

static __attribute__((noinline)) bool open_table(struct yard *yard, uint32_t index) {
    struct table *table = &yard->tables[index];
    table->opened = true;
    if (!table->notation->open(table, yard->first_opened))
        return false;
    yard->first_opened = yard->first_opened ? yard->first_opened : table;
    if (table->header.count && !yard->first_headed)
        yard->first_headed = table;
    if (table->header.count && hy_outlet_merges(yard->wiring) &&
        !same_header(table, yard->first_headed))
        return hy_schema_fault(&yard->schema, table->feed->name, table->feed->line, NONE,
                               "the header differs from that of %s, so their rows cannot share an "
                               "output%s",
                               yard->first_headed->feed->name,
                               yard->wiring->joined_feeds ? ""
                                                          : "; give each file its own with -O");
    if (table->header.count || table->title.count)
        hy_outlet_fill(yard, (struct ticket){.table = index}, "");
    return true;
}

static bool has_key(const struct yard *yard, uint32_t lane, struct view key) {
    if (lane >= yard->keys.ends.count)
        return false;
    size_t length = 0;
    const char *known = hy_strings_get(&yard->keys, lane, &length);
    /* Keys are short, and a call to memcmp would cost more than it saves. */
    for (; length && key.start < key.end && *known == *key.start; length--, known++)
        key.start++;
    return !length && key.start == key.end;
}

/* Rows that were typed by hand would slip into a trace of their own without a word. */
static void warn_of_likeness(struct yard *yard, const struct table *table, size_t line,
                             struct view key) {
    struct arena *arena = yard->wiring->arena;
    text_buffer *folded = &yard->rewritten;
    key = hy_view_trim(key);
    key.end -= key.start < key.end && key.end[-1] == '.';
    folded->count = 0;
    hy_text_add(arena, folded, key);
    for (uint32_t i = 0; i < folded->count; i++)
        if (folded->at[i] >= 'A' && folded->at[i] <= 'Z')
            folded->at[i] |= ' ';
    uint32_t known = yard->folded_keys.ends.count;
    if (hy_strings_add(arena, &yard->folded_keys, folded->at, folded->count) == known)
        return;
    yard->likeness_told = true;
    hy_tell(&yard->wiring->warnings,
            "%s:%zu: field '%s': the value starts a new %s, though it differs from an earlier one "
            "only in case, blanks or a full stop",
            table->feed->name, line, yard->wiring->key,
            yard->wiring->sequential ? "session" : "trace");
}

/* Starts a fault that the caller completes. */
static void blame_key(struct yard *yard, const struct table *table, size_t line, struct view key) {
    hy_schema_fault(&yard->schema, table->feed->name, line, yard->schema.key, "%s", "");
    hy_text_quote(yard->wiring->arena, &yard->schema.fault, key);
}

static __attribute__((noinline)) bool admit_lane(struct yard *yard, const struct table *table,
                                                 size_t line, struct view key) {
    const struct wiring *wiring = yard->wiring;
    if (!yard->likeness_told)
        warn_of_likeness(yard, table, line, key);
    if (!wiring->sequential && wiring->traces) {
        if (yard->keys.ends.count <= wiring->traces)
            return true;
        blame_key(yard, table, line, key);
        hy_text_format(wiring->arena, &yard->schema.fault,
                       " would be trace %zu of %zu; give the full number with -X",
                       wiring->traces + 1, wiring->traces);
        return false;
    }
    if (!wiring->sequential && yard->lanes.count == MAX_TRACES)
        hy_fail(wiring->arena, HYRAIL_LIMIT, "%s:%zu: there are more than the limit of %d traces",
                table->feed->name, line, MAX_TRACES);
    PUSH(wiring->arena, yard->lanes, (struct lane){0});
    return true;
}

static void note_turn(struct yard *yard, uint32_t lane, bool known) {
    if (known && lane != yard->latest && !yard->lanes.at[lane].returned) {
        yard->lanes.at[lane].returned = true;
        yard->returned++;
    }
    yard->lanes.at[yard->latest].follower = lane;
    yard->latest = lane;
}

static bool find_lane(struct yard *yard, struct table *table, size_t line, uint32_t *lane) {
    struct schema *schema = &yard->schema;
    const struct cell *cell = &schema->cells[schema->key];
    struct view key = hy_cell_text(table, cell);
    uint32_t known = yard->keys.ends.count;
    *lane = known ? yard->lanes.at[yard->latest].follower : NONE;
    if (cell->kind == CELL_COMPOUND || key.start == key.end)
        return hy_schema_fault(schema, table->feed->name, line, schema->key,
                               "the value is %s, so the row belongs nowhere",
                               key.start == key.end ? "empty" : "an array or an object");
    if (!has_key(yard, *lane, key))
        *lane = hy_strings_add(schema->arena, &yard->keys, key.start, hy_view_length(key));
    if (*lane == known && !admit_lane(yard, table, line, key))
        return false;
    if (*lane < yard->session) {
        blame_key(yard, table, line, key);
        hy_text_format(schema->arena, &schema->fault,
                       " comes back after its session was taken to have ended; "
                       "read the table from a file, or group its rows by session");
        return false;
    }
    note_turn(yard, *lane, *lane < known);
    return true;
}

/* A feed that stops can cut a row or a header short, and is then the one to blame. */
static __attribute__((noinline)) void end_table(struct yard *yard, struct table *table,
                                                enum found found) {
    const struct feed_fault *fault = &table->feed->fault;
    table->ended = true;
    yard->faulty = found == FOUND_FAULT || fault->status != HYRAIL_OK;
    if (fault->status == HYRAIL_OK)
        return;
    hy_schema_fault(&yard->schema, table->feed->name, fault->line, NONE, "%s", fault->cause);
    yard->schema.fault_status = fault->status;
}

bool hy_intake(struct yard *yard, uint32_t table, uint32_t lane, struct arrival *arrival) {
    struct table *from = &yard->tables[table];
    if (yard->faulty || from->ended)
        return false;
    enum found found = from->opened || open_table(yard, table) ? FOUND_BLANK : FOUND_FAULT;
    struct row row = {0};
    while (found == FOUND_BLANK) {
        found = from->notation->take(from, &row);
        arrival->ticket = (struct ticket){row.line, table, (uint32_t)hy_view_length(row.text)};
        if (found == FOUND_BLANK)
            hy_outlet_fill(yard, arrival->ticket, row.text.start);
    }
    if (found == FOUND_ROW && yard->schema.key != NONE && !find_lane(yard, from, row.line, &lane))
        found = FOUND_FAULT;
    if (found != FOUND_ROW) {
        end_table(yard, from, found);
        return false;
    }
    arrival->lane = lane;
    arrival->text = row.text.start;
    hy_outlet_expect(yard, lane);
    return true;
}

void hy_intake_defer(struct yard *yard, const struct arrival *arrival) {
    hy_ticket_push(yard, &yard->lanes.at[arrival->lane].waiting, arrival->ticket, arrival->text);
    yard->backlog += arrival->ticket.length;
}

static bool stays_silent(const struct feed *feed, int milliseconds) {
    struct pollfd request = {.fd = feed->descriptor, .events = POLLIN};
    return feed->may_block && !feed->exhausted && feed->next == feed->whole &&
           poll(&request, 1, milliseconds) == 0;
}

uint32_t hy_intake_discover(struct yard *yard) {
    struct wiring *wiring = yard->wiring;
    bool interleaved = false;
    struct arrival arrival;
    while (!(interleaved && yard->backlog >= MAX_LOOKAHEAD_BYTES) &&
           hy_intake_any(yard, &arrival)) {
        hy_intake_defer(yard, &arrival);
        interleaved = yard->returned == yard->lanes.count;
        const struct feed *feed = &wiring->feeds.at[yard->current];
        if (!yard->waited && stays_silent(feed, LONG_PAUSE)) {
            yard->waited = true;
            hy_tell(&wiring->warnings,
                    "%s: waiting for more rows, to count the traces; "
                    "with -X N each step is answered at once",
                    feed->name);
        }
    }
    if (yard->faulty && !interleaved)
        hy_schema_fail(&yard->schema);
    return yard->lanes.count;
}

/* Only the end of a table proves that a session has ended, but a client cannot wait for that. So a
 * pipe is taken to be grouped unless the rows at hand show otherwise. If that proves wrong, the
 * run stops: it never goes on with the session cut in two. */
bool hy_intake_gives_up(struct yard *yard) {
    const struct feed *feed = &yard->wiring->feeds.at[yard->current];
    if (!feed->may_block || yard->returned)
        return false;
    if (yard->backlog >= MAX_LOOKAHEAD_BYTES)
        return true;
    bool silent = stays_silent(feed, yard->waited ? 0 : SHORT_PAUSE);
    yard->waited |= silent;
    return silent;
}
