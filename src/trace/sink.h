/* Buffered output that can also borrow bytes instead of copying them.
 *
 * What a sink owes its descriptor is its buffer followed by one borrowed run. Neighbouring lines
 * of an input buffer merge into that run, so unchanged text goes out without a copy. A sink that
 * owes anything is on its outbox's list, so a flush costs nothing for the idle ones.
 *
 * A sink is given UTF-8, and writes in the encoding of its origin: the feed that was opened in
 * the same turn as it, or else the first feed that gave anything. The log is always UTF-8.
 *
 * A file whose content is to be replaced keeps it until the outbox is released. What its sink is
 * given before that, such as a header, is held in memory. */
#ifndef HY_TRACE_SINK_H
#define HY_TRACE_SINK_H

#include "base/encoding.h"
#include "base/vector.h"
#include "trace/view.h"

/* What the sinks know of a feed. */
struct origin {
    bool known;
    struct encoding encoding;
    struct origin *next;
};

struct outbox {
    struct arena *arena;
    struct sink *owing;
    struct sink *log;        /* written first: who has seen a correction can find it in the log */
    hyrail_history *history; /* is committed before any write; if that fails, nothing goes out */

    VECTOR(const char *) old_files; /* by descriptor: the name of one yet to be emptied, or NULL */
    struct sink *holding;           /* in place of `owing`, for those files */
    bool released;

    struct origin *unpaired, *last_opened;
    const struct origin *first_known;
};

struct sink {
    struct outbox *outbox;
    const char *name;
    int descriptor;
    char *buffer;
    size_t used, room;
    struct view run;
    bool listed;
    struct sink *next;

    const struct origin *origin;
    bool begun;
    struct encoding encoding;        /* marked for as long as the mark is owed */
    char partial[LONGEST_CHARACTER]; /* the start of a character that a write has cut */
    size_t partial_length;
};

/* Needs `name` and `descriptor` to be set. The sink must not move afterwards. */
void hy_sink_open(struct sink *sink, struct outbox *outbox, size_t room);
/* Gives up the borrowed run, by copying or by writing it. */
void hy_sink_settle(struct sink *sink);
void hy_sink_start_run(struct sink *sink, struct view bytes);

/* The bytes must stay as they are until the sink is settled or flushed. */
static inline void hy_sink_borrow(struct sink *sink, struct view bytes) {
    if (bytes.start == sink->run.end)
        sink->run.end = bytes.end;
    else
        hy_sink_start_run(sink, bytes);
}

static inline void hy_sink_copy(struct sink *sink, struct view bytes) {
    size_t length = hy_view_length(bytes);
    if (sink->listed && !sink->run.start && length && length <= sink->room - sink->used) {
        memcpy(sink->buffer + sink->used, bytes.start, length);
        sink->used += length;
    } else {
        hy_sink_start_run(sink, bytes);
        hy_sink_settle(sink);
    }
}

static inline void hy_sink_print(struct sink *sink, const char *text) {
    hy_sink_copy(sink, (struct view){text, text + strlen(text)});
}

static inline bool hy_outbox_has_old_file(const struct outbox *outbox, int descriptor) {
    return (uint32_t)descriptor < outbox->old_files.count && outbox->old_files.at[descriptor];
}

/* From now on, a write or a flush first empties the old files. */
void hy_outbox_release(struct outbox *outbox);
/* Writes all that is owed, and returns the first failure or NULL. It does not use the arena, so
 * the steps before a failure can still be released. */
hyrail_error *hy_outbox_flush(struct outbox *outbox);

#endif
