#include "trace/sink.h"

#include "trace/descriptor.h"

#include <errno.h>

/* From this length on, a system call is cheaper than a copy, unless it takes a commit too. */
enum { LONG_RUN = 16 << 10 };
enum { ENCODED_BYTES = 16 << 10 };

void hy_sink_open(struct sink *sink, struct outbox *outbox, size_t room) {
    sink->outbox = outbox;
    sink->buffer = hy_resize(outbox->arena, NULL, room, 1);
    sink->room = room;
    sink->begun = sink == outbox->log;
    sink->origin = outbox->unpaired;
    if (outbox->unpaired)
        outbox->unpaired = outbox->unpaired->next;
}

static void begin(struct sink *sink) {
    const struct origin *origin =
        sink->origin && sink->origin->known ? sink->origin : sink->outbox->first_known;
    sink->begun = true;
    if (origin)
        sink->encoding = origin->encoding;
}

static hyrail_error *empty_old_files(struct outbox *outbox) {
    for (; outbox->old_files.count; outbox->old_files.count--) {
        uint32_t descriptor = outbox->old_files.count - 1;
        const char *name = outbox->old_files.at[descriptor];
        int cause = name ? hy_descriptor_empty((int)descriptor) : 0;
        if (cause)
            return hy_descriptor_error("write", name, cause);
    }
    return NULL;
}

/* What has to succeed before any write. */
static hyrail_error *commit(struct outbox *outbox) {
    hyrail_error *failure = NULL;
    if (outbox->history)
        hyrail_history_commit(outbox->history, &failure);
    return failure || !outbox->released ? failure : empty_old_files(outbox);
}

static hyrail_error *put(const struct sink *sink, const char *bytes, size_t length) {
    int cause = hy_descriptor_write(sink->descriptor, bytes, length);
    return cause ? hy_descriptor_error("write", sink->name, cause) : NULL;
}

/* Keeps back a last character that is not whole. */
static hyrail_error *put_utf16(struct sink *sink, const char *bytes, size_t length) {
    char encoded[ENCODED_BYTES];
    struct conversion job = {bytes, length, NULL, 0};
    hyrail_error *failure = NULL;
    do {
        job.out = encoded;
        job.out_left = sizeof encoded;
        int cause = hy_convert(FORM_UTF8, sink->encoding.form, &job);
        if (!cause)
            failure = put(sink, encoded, sizeof encoded - job.out_left);
        else if (cause != EILSEQ)
            failure = hy_descriptor_error("convert UTF-16 for", sink->name, cause);
        else
            hy_error(&failure, HYRAIL_INVALID,
                     "cannot write %s: it is UTF-16, and a text for it is in a legacy code page; "
                     "save all traces in one encoding",
                     sink->name);
    } while (!failure && job.in_left && job.out != encoded);
    sink->partial_length = job.in_left < sizeof sink->partial ? job.in_left : 0;
    memmove(sink->partial, job.in, sink->partial_length);
    return failure;
}

static hyrail_error *put_text(struct sink *sink, const char *bytes, size_t length) {
    if (!length)
        return NULL;
    const char *mark = hy_encoding_mark(sink->encoding);
    hyrail_error *failure = put(sink, mark, strlen(mark));
    sink->encoding.marked = false;
    for (; !failure && sink->partial_length && length; length--) {
        sink->partial[sink->partial_length] = *bytes++;
        failure = put_utf16(sink, sink->partial, sink->partial_length + 1);
    }
    if (failure || !length)
        return failure;
    return (sink->encoding.form == FORM_UTF8) ? put(sink, bytes, length)
                                              : put_utf16(sink, bytes, length);
}

/* Leaves the sink empty even if the write fails, so that no byte can go out twice. */
static hyrail_error *drain(struct sink *sink) {
    hyrail_error *failure = put_text(sink, sink->buffer, sink->used);
    if (!failure && sink->run.start)
        failure = put_text(sink, sink->run.start, hy_view_length(sink->run));
    sink->used = 0;
    sink->run = (struct view){0};
    return failure;
}

static void drain_or_fail(struct sink *sink) {
    hyrail_error *failure = commit(sink->outbox);
    if (!failure && sink->outbox->log)
        failure = drain(sink->outbox->log);
    if (!failure)
        failure = drain(sink);
    if (failure)
        hy_fail_with(sink->outbox->arena, failure);
}

void hy_sink_settle(struct sink *sink) {
    if (!sink->run.start)
        return;
    size_t length = hy_view_length(sink->run);
    bool worth_writing = length >= LONG_RUN && !sink->outbox->history;
    if (worth_writing || length > sink->room - sink->used) {
        drain_or_fail(sink);
        return;
    }
    memcpy(sink->buffer + sink->used, sink->run.start, length);
    sink->used += length;
    sink->run = (struct view){0};
}

static void enlist(struct sink *sink, struct sink **list) {
    if (!sink->begun)
        begin(sink);
    sink->listed = true;
    sink->next = *list;
    *list = sink;
}

/* Borrows nothing, as a flush passes this sink by. */
static void hold(struct sink *sink, struct view bytes) {
    size_t length = hy_view_length(bytes);
    if (length > sink->room - sink->used) {
        size_t room = sink->room + sink->room / 2 + length;
        sink->buffer = hy_resize(sink->outbox->arena, sink->buffer, room, 1);
        sink->room = room;
    }
    if (length)
        memcpy(sink->buffer + sink->used, bytes.start, length);
    sink->used += length;
}

void hy_sink_start_run(struct sink *sink, struct view bytes) {
    struct outbox *outbox = sink->outbox;
    bool held = !outbox->released && hy_outbox_has_old_file(outbox, sink->descriptor);
    hy_sink_settle(sink);
    if (held)
        hold(sink, bytes);
    else
        sink->run = bytes;
    if (!sink->listed)
        enlist(sink, held ? &outbox->holding : &outbox->owing);
}

void hy_outbox_release(struct outbox *outbox) {
    outbox->released = true;
    while (outbox->holding) {
        struct sink *sink = outbox->holding;
        outbox->holding = sink->next;
        enlist(sink, &outbox->owing);
    }
}

hyrail_error *hy_outbox_flush(struct outbox *outbox) {
    hyrail_error *first = commit(outbox);
    if (first)
        return first;
    if (outbox->log)
        first = drain(outbox->log);
    for (struct sink *sink = outbox->owing; sink; sink = sink->next) {
        hyrail_error *failure = drain(sink);
        sink->listed = false;
        if (first)
            hyrail_error_free(failure);
        else
            first = failure;
    }
    outbox->owing = NULL;
    return first;
}
