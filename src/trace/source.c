#include "trace/source.h"

#include "base/bounds.h"
#include "trace/descriptor.h"

#include <errno.h>

/* A line of MAX_LINE_BYTES, with its '\n'. */
static const size_t MOST_ROOM = (size_t)MAX_LINE_BYTES + 1;

/* Moves the unfinished line to the front of a buffer of the given size. */
static void rebase(struct source *source, size_t room) {
    size_t kept = (size_t)(source->end - source->next);
    if (source->next != source->buffer)
        memmove(source->buffer, source->next, kept);
    if (room != source->room)
        source->buffer = hy_resize(source->outbox->arena, source->buffer, room + SOURCE_PADDING, 1);
    source->room = room;
    source->next = source->whole = source->buffer;
    source->end = source->buffer + kept;
}

void hy_source_open(struct source *source, struct outbox *outbox, size_t room) {
    source->outbox = outbox;
    source->may_block = hy_descriptor_may_block(source->descriptor);
    source->buffer = hy_resize(outbox->arena, NULL, room + SOURCE_PADDING, 1);
    source->room = room;
    source->next = source->whole = source->end = source->buffer;
    if (outbox->unpaired)
        outbox->last_opened->next = &source->origin;
    else
        outbox->unpaired = &source->origin;
    outbox->last_opened = &source->origin;
}

static size_t free_room(const struct source *source) {
    return source->room - (size_t)(source->end - source->buffer);
}

void hy_source_stop(struct source *source, hyrail_status status, size_t line, const char *cause) {
    source->fault = (struct source_fault){status, line, cause};
    source->exhausted = true;
    source->next = source->whole = source->end;
    if (source->defers_faults)
        return;
    hyrail_error *error = NULL;
    hy_error(&error, status, "%s", cause);
    hy_fail_with(source->outbox->arena, hy_source_blame(source, line, 0, error));
}

static void stop_in_line(struct source *source, hyrail_status status, const char *cause) {
    hy_source_stop(source, status, source->line + 1, cause);
}

static bool grow(struct source *source) {
    _Static_assert(MAX_LINE_BYTES == 64 << 20, "the message names the limit");
    if (source->room == MOST_ROOM) {
        stop_in_line(source, HYRAIL_LIMIT, "the line is longer than the limit of 64 MiB");
        return false;
    }
    rebase(source, source->room < MOST_ROOM / 2 ? 2 * source->room : MOST_ROOM);
    return true;
}

/* With a history a flush waits for the disk, so it pays to ask whether the read would wait. */
static bool must_flush(const struct source *source) {
    return source->may_block &&
           !(source->outbox->history && hy_descriptor_is_ready(source->descriptor));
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

static size_t read_bytes(struct source *source, char *bytes, size_t room) {
    struct arena *arena = source->outbox->arena;
    hyrail_error *failure = must_flush(source) ? hy_outbox_flush(source->outbox) : NULL;
    if (failure)
        hy_fail_with(arena, failure);

    size_t count = 0;
    int cause = hy_descriptor_read(source->descriptor, bytes, room, &count);
    if (cause)
        hy_fail_with(arena, hy_descriptor_error("read", source->name, cause));
    source->exhausted = count == 0;
    return count;
}

/* Converts what has been read, or else reads more. The lines before a fault still come first. */
static void read_utf16(struct source *source) {
    struct conversion job = {source->undecoded.start, hy_span_length(source->undecoded),
                             source->end, free_room(source)};
    int cause = hy_convert(source->origin.encoding.form, FORM_UTF8, &job);
    source->undecoded.start = job.in;
    if (job.out != source->end) {
        source->end = job.out;
        return;
    }
    if (cause == EILSEQ) {
        stop_in_line(source, HYRAIL_INVALID, "the text is UTF-16, but holds half a surrogate pair");
        return;
    }
    if (cause)
        hy_fail_with(source->outbox->arena,
                     hy_descriptor_error("convert UTF-16 from", source->name, cause));
    memmove(source->raw, job.in, job.in_left);
    size_t count = read_bytes(source, source->raw + job.in_left, source->raw_room - job.in_left);
    source->undecoded = (struct span){source->raw, source->raw + job.in_left + count};
    if (!count && job.in_left)
        stop_in_line(source, HYRAIL_INVALID, "the text is UTF-16, but ends within a character");
}

/* Sets the data aside, to come back converted. */
static void begin_utf16(struct source *source) {
    struct arena *arena = source->outbox->arena;
    size_t length = (size_t)(source->end - source->buffer);
    source->raw_room = source->room;
    source->raw = memcpy(hy_resize(arena, NULL, source->room, 1), source->buffer, length);
    source->undecoded = (struct span){source->raw, source->raw + length};
    source->end = source->buffer;
    source->exhausted = false;
}

/* Never waits for more than a line, as the writer of that may be waiting for its answer. */
static void read_start(struct source *source) {
    size_t length = 0;
    while (length < ENCODING_SAMPLE && !memchr(source->buffer, '\n', length) && !source->exhausted)
        length += read_bytes(source, source->buffer + length, source->room - length);
    struct encoding encoding = hy_encoding_detect(source->buffer, length);
    size_t mark = strlen(hy_encoding_mark(encoding));
    if (mark)
        memmove(source->buffer, source->buffer + mark, length - mark);
    source->end = source->buffer + length - mark;
    if (encoding.form != FORM_UTF8)
        begin_utf16(source);
    source->origin.encoding = encoding;
    source->origin.known = length > 0;
    if (length && !source->outbox->first_known)
        source->outbox->first_known = &source->origin;
}

static void read_block(struct source *source) {
    if (free_room(source) < (source->raw ? LONGEST_CHARACTER : 1) && !grow(source))
        return;
    const char *fresh = source->end;
    if (!source->origin.known)
        read_start(source);
    else if (source->raw)
        read_utf16(source);
    else
        source->end += read_bytes(source, source->end, free_room(source));
    const char *last = end_of_lines(fresh, source->end);
    if (last > fresh)
        source->whole = last;
}

/* Otherwise each of many files would keep the room of its longest line. */
static bool run_dry(struct source *source) {
    source->next = source->end;
    rebase(source, 0);
    return false;
}

bool hy_source_refill(struct source *source) {
    if (source->borrower)
        hy_sink_settle(source->borrower);
    if (source->exhausted)
        return run_dry(source);
    rebase(source, source->room);
    while (source->whole == source->next && !source->exhausted)
        read_block(source);
    memset(source->end, '\n', SOURCE_PADDING);
    if (source->exhausted && source->end != source->next)
        source->whole = source->end + 1;
    return source->whole != source->next || run_dry(source);
}

hyrail_error *hy_source_blame(const struct source *source, size_t line, size_t column,
                              hyrail_error *cause) {
    hyrail_error *error = NULL;
    if (column)
        hy_error_at(&error, cause->status, line, column, "%s:%zu:%zu: %s", source->name, line,
                    column, cause->message);
    else if (line)
        hy_error_at(&error, cause->status, line, 0, "%s:%zu: %s", source->name, line,
                    cause->message);
    else
        hy_error(&error, cause->status, "%s: %s", source->name, cause->message);
    hyrail_error_free(cause);
    return error;
}
