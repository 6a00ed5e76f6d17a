/* The yard in which rows are shunted into steps, and back into the order in which they came.
 *
 * Each trace or session has a lane. A row comes in (intake.c), waits in its lane until its step is
 * due (steps.c), is held while that is decided, and waits again until all rows before it are out
 * (outlet.c). A row that comes in its turn skips both waits. `order` names the lane of every row
 * that has come in and not gone out. Without sinks nothing goes out, and no order is kept. */
#ifndef HY_TRACE_TABLE_YARD_H
#define HY_TRACE_TABLE_YARD_H

#include "trace/table/spool.h"
#include "trace/table/table.h"

/* Where a row is from. In a spool, the row's bytes follow. */
struct ticket {
    size_t line;
    uint32_t table, length;
};

struct lane {
    struct spool waiting, released;
    uint32_t follower; /* the lane that came after it last time, as a guess for the next */
    bool returned;     /* it has had a row after another lane's came between */
    bool ended;
};

struct held {
    enum { HELD_NOTHING, HELD_PROPOSED, HELD_RELEASED } state;
    uint32_t lane;
    struct ticket ticket;
    text_buffer text;
};

struct outlet {
    bool headed;
    bool line_open, crlf;
};

struct yard {
    struct wiring *wiring;
    struct schema schema;
    struct table *tables; /* by feed */
    const struct table *first_opened, *first_headed;
    uint32_t current; /* the table being read, where they are read in turn */
    bool faulty;      /* the input ends here, with the schema's fault */

    struct strings keys; /* by lane */
    struct strings folded_keys;
    bool likeness_told;
    VECTOR(struct lane) lanes;
    uint32_t latest;   /* the lane of the latest row */
    uint32_t returned; /* how many lanes have */
    uint32_t session;  /* the lane of the current one */
    bool session_begun, waited;
    size_t backlog; /* the bytes of waiting rows */

    struct held *held; /* one for each event of a step */
    struct depot depot;
    struct spool order, filler;
    struct outlet *outlets; /* by sink */
    text_buffer rewritten;
};

static inline struct ticket hy_ticket_front(const struct spool *spool) {
    struct ticket ticket;
    memcpy(&ticket, hy_spool_front(spool), sizeof ticket);
    return ticket;
}

static inline struct view hy_ticket_text(const struct spool *spool, struct ticket ticket) {
    const char *start = hy_spool_front(spool) + sizeof ticket;
    return (struct view){start, start + ticket.length};
}

static inline void hy_ticket_push(struct yard *yard, struct spool *spool, struct ticket ticket,
                                  const char *text) {
    char *record = hy_spool_push(&yard->depot, spool, sizeof ticket + ticket.length);
    memcpy(record, &ticket, sizeof ticket);
    memcpy(record + sizeof ticket, text, ticket.length);
}

static inline void hy_ticket_drop(struct yard *yard, struct spool *spool, struct ticket ticket) {
    hy_spool_drop(&yard->depot, spool, sizeof ticket + ticket.length);
}

/* A row that has just come in. Its cells are the schema's. */
struct arrival {
    uint32_t lane;
    struct ticket ticket;
    const char *text;
};

/* Takes the next row of a table into `lane`, unless it has a key. False at the table's end, or with
 * the yard faulty. */
bool hy_intake(struct yard *yard, uint32_t table, uint32_t lane, struct arrival *arrival);
/* The same for all tables in turn. */
static inline bool hy_intake_any(struct yard *yard, struct arrival *arrival) {
    for (; yard->current < yard->wiring->feeds.count && !yard->faulty; yard->current++)
        if (hy_intake(yard, yard->current, 0, arrival))
            return true;
    return false;
}
void hy_intake_defer(struct yard *yard, const struct arrival *arrival);
/* Reads ahead until it can tell the number of traces, and returns it. */
uint32_t hy_intake_discover(struct yard *yard);
/* Whether to take the current session for ended, now that a later one has rows. */
bool hy_intake_gives_up(struct yard *yard);

/* Whether rows from several files go to one sink. */
bool hy_outlet_merges(const struct wiring *wiring);
/* Notes the place of a row in the order. */
static inline void hy_outlet_expect(struct yard *yard, uint32_t lane) {
    if (yard->wiring->sinks.count)
        memcpy(hy_spool_push(&yard->depot, &yard->order, sizeof lane), &lane, sizeof lane);
}
/* Queues a blank row or, for the length 0, the title and header of a table. */
void hy_outlet_fill(struct yard *yard, struct ticket ticket, const char *text);
/* Writes all rows whose turn has come. */
void hy_outlet_drain(struct yard *yard);
void hy_outlet_pass(void *self);
void hy_outlet_correct(void *self, const uint64_t *proposed, const uint64_t *released);
void hy_outlet_salvage(void *self);

/* Sets the text of a held row, with the padding that a scanner wants. */
static inline void hy_held_set(struct arena *arena, struct held *held, const char *text) {
    uint32_t length = held->ticket.length;
    RESERVE(arena, held->text, (size_t)length + FEED_PADDING);
    memcpy(held->text.at, text, length);
    held->text.at[length] = '\n';
    held->text.count = length;
}

#endif
