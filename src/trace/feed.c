#include "trace/feed.h"

#include "base/bounds.h"
#include "trace/binary.h"
#include "trace/descriptor.h"

#include <errno.h>

/* A line of MAX_LINE_BYTES, with its '\n'. */
static const size_t MOST_ROOM = (size_t)MAX_LINE_BYTES + 1;

/* Moves the unfinished line to the front of a buffer of the given size. */
static void rebase(struct feed *feed, size_t room) {
    size_t kept = (size_t)(feed->end - feed->next);
    if (feed->next != feed->buffer)
        memmove(feed->buffer, feed->next, kept);
    if (room != feed->room)
        feed->buffer = hy_resize(feed->outbox->arena, feed->buffer, room + FEED_PADDING, 1);
    feed->room = room;
    feed->next = feed->whole = feed->buffer;
    feed->end = feed->buffer + kept;
}

void hy_feed_open(struct feed *feed, struct outbox *outbox, size_t room) {
    feed->outbox = outbox;
    feed->may_block = !hy_descriptor_is_regular(feed->descriptor);
    feed->buffer = hy_resize(outbox->arena, NULL, room + FEED_PADDING, 1);
    feed->room = room;
    feed->next = feed->whole = feed->end = feed->buffer;
    if (outbox->unpaired)
        outbox->last_opened->next = &feed->origin;
    else
        outbox->unpaired = &feed->origin;
    outbox->last_opened = &feed->origin;
}

static size_t free_room(const struct feed *feed) {
    return feed->room - (size_t)(feed->end - feed->buffer);
}

void hy_feed_stop(struct feed *feed, hyrail_status status, size_t line, const char *cause) {
    feed->fault = (struct feed_fault){status, line, cause};
    feed->exhausted = true;
    feed->next = feed->whole = feed->end;
    if (feed->defers_faults)
        return;
    hyrail_error *error = NULL;
    hy_error(&error, status, "%s", cause);
    hy_fail_with(feed->outbox->arena, hy_feed_blame(feed, line, 0, error));
}

static void stop_in_line(struct feed *feed, hyrail_status status, const char *cause) {
    hy_feed_stop(feed, status, feed->line + 1, cause);
}

static bool grow(struct feed *feed) {
    _Static_assert(MAX_LINE_BYTES == 64 << 20, "the message names the limit");
    if (feed->room == MOST_ROOM) {
        stop_in_line(feed, HYRAIL_LIMIT, "the line is longer than the limit of 64 MiB");
        return false;
    }
    rebase(feed, feed->room < MOST_ROOM / 2 ? 2 * feed->room : MOST_ROOM);
    return true;
}

/* With a history a flush waits for the disk, so it pays to ask whether the read would wait. */
static bool must_flush(const struct feed *feed) {
    return feed->may_block && !(feed->outbox->history && hy_descriptor_is_ready(feed->descriptor));
}

/* Past the last '\n' of the bytes, or at their start. A line can be long, and memchr is quick. */
static const char *end_of_lines(const char *start, const char *end) {
    enum { STRIDE = 512 };
    while (end - start > STRIDE && !memchr(end - STRIDE, '\n', STRIDE))
        end -= STRIDE;
    while (end > start && end[-1] != '\n')
        end--;
    return end;
}

static size_t read_bytes(struct feed *feed, char *bytes, size_t room) {
    struct arena *arena = feed->outbox->arena;
    hyrail_error *failure = must_flush(feed) ? hy_outbox_flush(feed->outbox) : NULL;
    if (failure)
        hy_fail_with(arena, failure);

    size_t count = 0;
    int cause = hy_descriptor_read(feed->descriptor, bytes, room, &count);
    if (cause)
        hy_fail_with(arena, hy_descriptor_error("read", feed->name, cause));
    feed->exhausted = count == 0;
    return count;
}

/* Converts what has been read, or else reads more. The lines before a fault still come first. */
static void read_utf16(struct feed *feed) {
    struct conversion job = {feed->undecoded.start, hy_view_length(feed->undecoded), feed->end,
                             free_room(feed)};
    int cause = hy_convert(feed->origin.encoding.form, FORM_UTF8, &job);
    feed->undecoded.start = job.in;
    if (job.out != feed->end) {
        feed->end = job.out;
        return;
    }
    if (cause == EILSEQ) {
        stop_in_line(feed, HYRAIL_INVALID, "the text is UTF-16, but holds half a surrogate pair");
        return;
    }
    if (cause)
        hy_fail_with(feed->outbox->arena,
                     hy_descriptor_error("convert UTF-16 from", feed->name, cause));
    memmove(feed->raw, job.in, job.in_left);
    size_t count = read_bytes(feed, feed->raw + job.in_left, feed->raw_room - job.in_left);
    feed->undecoded = (struct view){feed->raw, feed->raw + job.in_left + count};
    if (!count && job.in_left)
        stop_in_line(feed, HYRAIL_INVALID, "the text is UTF-16, but ends within a character");
}

/* Sets the data aside, to come back converted. */
static void begin_utf16(struct feed *feed) {
    struct arena *arena = feed->outbox->arena;
    size_t length = (size_t)(feed->end - feed->buffer);
    feed->raw_room = feed->room;
    feed->raw = memcpy(hy_resize(arena, NULL, feed->room, 1), feed->buffer, length);
    feed->undecoded = (struct view){feed->raw, feed->raw + length};
    feed->end = feed->buffer;
    feed->exhausted = false;
}

/* Never waits for more than a line, as the writer of that may be waiting for its answer. */
static void read_start(struct feed *feed) {
    size_t length = 0;
    while (length < ENCODING_SAMPLE && !memchr(feed->buffer, '\n', length) && !feed->exhausted)
        length += read_bytes(feed, feed->buffer + length, feed->room - length);
    const char *objection = hy_binary_objection((struct view){feed->buffer, feed->buffer + length});
    if (objection) {
        hy_feed_stop(feed, HYRAIL_INVALID, 1, objection);
        return;
    }
    struct encoding encoding = hy_encoding_detect(feed->buffer, length);
    size_t mark = strlen(hy_encoding_mark(encoding));
    if (mark)
        memmove(feed->buffer, feed->buffer + mark, length - mark);
    feed->end = feed->buffer + length - mark;
    if (encoding.form != FORM_UTF8)
        begin_utf16(feed);
    feed->origin.encoding = encoding;
    feed->origin.known = length > 0;
    if (length && !feed->outbox->first_known)
        feed->outbox->first_known = &feed->origin;
}

static void read_block(struct feed *feed) {
    if (free_room(feed) < (feed->raw ? LONGEST_CHARACTER : 1) && !grow(feed))
        return;
    const char *fresh = feed->end;
    if (!feed->origin.known)
        read_start(feed);
    else if (feed->raw)
        read_utf16(feed);
    else
        feed->end += read_bytes(feed, feed->end, free_room(feed));
    const char *last = end_of_lines(fresh, feed->end);
    if (last > fresh)
        feed->whole = last;
}

/* Otherwise each of many files would keep the room of its longest line. */
static bool run_dry(struct feed *feed) {
    feed->next = feed->end;
    rebase(feed, 0);
    return false;
}

bool hy_feed_refill(struct feed *feed) {
    if (feed->borrower)
        hy_sink_settle(feed->borrower);
    if (feed->exhausted)
        return run_dry(feed);
    rebase(feed, feed->room);
    while (feed->whole == feed->next && !feed->exhausted)
        read_block(feed);
    memset(feed->end, '\n', FEED_PADDING);
    if (feed->exhausted && feed->end != feed->next)
        feed->whole = feed->end + 1;
    return feed->whole != feed->next || run_dry(feed);
}

hyrail_error *hy_feed_blame(const struct feed *feed, size_t line, size_t column,
                            hyrail_error *cause) {
    hyrail_error *error = NULL;
    if (column)
        hy_error_at(&error, cause->status, line, column, "%s:%zu:%zu: %s", feed->name, line, column,
                    cause->message);
    else if (line)
        hy_error_at(&error, cause->status, line, 0, "%s:%zu: %s", feed->name, line, cause->message);
    else
        hy_error(&error, cause->status, "%s: %s", feed->name, cause->message);
    hyrail_error_free(cause);
    return error;
}
