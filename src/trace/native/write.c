/* Takes the lines of a step from its feeds to its sinks, joining or parting them on the way. */
#include "trace/native/native.h"

/* A step as proposed and as released. Both are NULL for a step that passes. */
struct correction {
    const uint64_t *proposed, *released;
};

static inline bool is_changed(const struct native *native, struct correction correction,
                              size_t trace) {
    size_t words = native->wiring->event_words;
    return correction.released &&
           memcmp(correction.proposed + trace * words, correction.released + trace * words,
                  words * sizeof(uint64_t)) != 0;
}

/* Returns whether it wrote anything. */
static inline bool write_event(struct native *native, struct sink *sink, size_t trace,
                               struct correction correction) {
    struct view text = native->events[trace];
    size_t offset = trace * native->wiring->event_words;
    if (!text.start)
        return false;
    if (is_changed(native, correction, trace))
        return hy_native_rewrite_event(native, sink, text, correction.proposed + offset,
                                       correction.released + offset);
    hy_sink_copy(sink, text);
    return text.start != text.end;
}

static void write_events(struct native *native, struct sink *sink, struct correction correction) {
    for (size_t trace = 0; trace < native->wiring->traces; trace++) {
        if (trace)
            hy_sink_print(sink, "|");
        write_event(native, sink, trace, correction);
    }
}

static bool is_open(const struct line *line) {
    return line->ending.start == line->ending.end || line->ending.end[-1] != '\n';
}

/* For a line that is put together anew, and so always gets an ending. */
static const char *newline_like(const struct line *line) {
    return *line->ending.start == '\r' ? "\r\n" : "\n";
}

/* A line goes to one sink, and keeps its form. Returns whether it went without an ending. */
static inline bool write_own_line(struct native *native, struct feed *feed, struct sink *sink,
                                  const struct line *line, size_t trace,
                                  struct correction correction) {
    if (!is_changed(native, correction, trace)) {
        feed->borrower = sink;
        hy_sink_borrow(sink, (struct view){line->events.start, line->ending.end});
        return is_open(line);
    }
    if (!write_event(native, sink, trace, correction)) {
        /* An empty event needs an ending to be a step at all. */
        hy_sink_print(sink, newline_like(line));
        return false;
    }
    hy_sink_copy(sink, line->ending);
    return is_open(line);
}

/* All that lies between the changed events goes out in runs, so a long line costs a comparison of
 * its packed events and no pass over its text. */
static void patch_line(struct native *native, struct sink *sink, struct correction correction) {
    size_t words = native->wiring->event_words;
    size_t all = native->wiring->traces * words;
    const char *done = native->lines->events.start;
    for (size_t word = 0; word < all; word++) {
        if (correction.proposed[word] == correction.released[word])
            continue;
        size_t trace = word / words;
        hy_sink_borrow(sink, (struct view){done, native->events[trace].start});
        write_event(native, sink, trace, correction);
        done = native->events[trace].end;
        word = (trace + 1) * words - 1;
    }
    hy_sink_borrow(sink, (struct view){done, native->lines->ending.end});
}

static inline void joined_to_joined(struct native *native, struct correction correction) {
    struct wiring *wiring = native->wiring;
    struct feed *feed = &wiring->feeds.at[native->current];
    struct sink *sink = wiring->sinks.at;
    struct line *line = native->lines;
    /* Where feeds follow each other, the seam must not run two lines together. */
    if (native->line_open)
        hy_sink_print(sink, "\n");

    if (!correction.released || wiring->traces == 1) {
        native->line_open = write_own_line(native, feed, sink, line, 0, correction);
    } else {
        feed->borrower = sink;
        patch_line(native, sink, correction);
        native->line_open = is_open(line);
    }
}

static void joined_to_separate(struct native *native, struct correction correction) {
    for (size_t trace = 0; trace < native->wiring->traces; trace++) {
        struct sink *sink = &native->wiring->sinks.at[trace];
        write_event(native, sink, trace, correction);
        hy_sink_print(sink, newline_like(native->lines));
    }
}

static void separate_to_joined(struct native *native, struct correction correction) {
    size_t first = 0;
    while (!native->events[first].start)
        first++;
    write_events(native, native->wiring->sinks.at, correction);
    hy_sink_print(native->wiring->sinks.at, newline_like(&native->lines[first]));
}

static void separate_to_separate(struct native *native, struct correction correction) {
    struct wiring *wiring = native->wiring;
    for (size_t trace = 0; trace < wiring->traces; trace++)
        if (native->events[trace].start)
            write_own_line(native, &wiring->feeds.at[trace], &wiring->sinks.at[trace],
                           &native->lines[trace], trace, correction);
}

void hy_native_begin_session(void *self) {
    struct native *native = self;
    struct wiring *wiring = native->wiring;
    struct feed *feed = &wiring->feeds.at[native->current];
    struct line *line = native->lines;
    if (feed->borrower && feed->borrower != wiring->session_sink)
        hy_sink_settle(feed->borrower);
    if (!wiring->joined_sinks)
        return;
    const char *newline = line->ending.start ? newline_like(line) : "\n";
    if (native->line_open)
        hy_sink_print(wiring->session_sink, "\n");
    if (native->unfinished) {
        hy_sink_print(wiring->session_sink, ";;");
        hy_sink_print(wiring->session_sink, newline);
    }
    native->line_open = false;
    native->unfinished = true;
}

static inline void write_session_item(struct native *native, struct correction correction) {
    struct wiring *wiring = native->wiring;
    if (native->item == ITEM_SESSION_END) {
        bool separator = native->lines->events.start != NULL;
        if (!separator || hy_sink_per_session(wiring))
            return;
        native->unfinished = false;
    }
    native->line_open = write_own_line(native, &wiring->feeds.at[native->current],
                                       wiring->session_sink, native->lines, 0, correction);
}

static inline __attribute__((always_inline)) void write_step(struct native *native,
                                                             struct correction correction) {
    const struct wiring *wiring = native->wiring;
    bool single = wiring->traces == 1; /* then joined and separate are the same */
    if (wiring->sequential)
        write_session_item(native, correction);
    else if (wiring->joined_feeds && (wiring->joined_sinks || single))
        joined_to_joined(native, correction);
    else if (wiring->joined_feeds)
        joined_to_separate(native, correction);
    else if (wiring->joined_sinks && !single)
        separate_to_joined(native, correction);
    else
        separate_to_separate(native, correction);
}

void hy_native_pass(void *self) {
    write_step(self, (struct correction){0});
}

void hy_native_correct(void *self, const uint64_t *proposed, const uint64_t *released) {
    write_step(self, (struct correction){proposed, released});
}
