#include "trace/native/name.h"

_Static_assert((int)FEED_PADDING >= (int)MEMO_BYTES, "the memo reads ahead");

/* Once so many events in a row were unknown, the memo is not asked for the rest of a round. */
enum { MOST_STRANGERS = 32, ROUND = 512 };

static void *open_native(struct wiring *wiring) {
    struct native *native = NEW(wiring->arena, struct native, 1);
    native->wiring = wiring;
    native->lines = NEW(wiring->arena, struct line, wiring->joined_feeds ? 1 : wiring->traces);
    native->events = NEW(wiring->arena, struct view, wiring->traces);
    hy_lexicon_open(&native->lexicon, wiring->arena, wiring->policy, &wiring->warnings);
    hy_memo_open(&native->known_events, wiring->arena, wiring->event_words);
    hy_memo_open(&native->known_names, wiring->arena, NAME_WORDS);
    hy_native_index_signals(native);
    /* Not NULL, as no trace has ended yet. */
    for (size_t trace = 0; trace < wiring->traces; trace++)
        native->events[trace].start = "";
    return native;
}

static bool skip_empty_line(struct feed *feed) {
    const char *at = hy_skip(feed->next, BYTE_BLANK);
    at += *at == '\r';
    if (*at == '\n')
        feed->next = at + 1;
    return *at == '\n';
}

/* With typed signals an empty line is no event. Editors leave such lines at the end of a file, but
 * anywhere else one may be a step that lost its values, and skipping it would shift the trace. */
static bool only_empty_lines_left(const struct native *native, struct feed *feed) {
    size_t first = feed->line;
    while (skip_empty_line(feed))
        if (!hy_feed_offer(feed))
            return true;
    if (feed->line != first)
        hy_native_reject_empty(native, feed, first);
    return false;
}

/* Offers a line, and marks where its events start. */
static inline bool start_line(const struct native *native, struct feed *feed, struct line *line) {
    if (!hy_feed_offer(feed) || (native->typed && only_empty_lines_left(native, feed)))
        return false;
    line->events.start = feed->next;
    return true;
}

/* The quick way for an event that only lists Booleans. Returns its end, or NULL for any other. */
static const char *parse_names(struct native *native, const struct feed *feed, const char *at,
                               uint64_t *event) {
    at = hy_skip(at, BYTE_BLANK);
    if (hy_byte_is(*at, BYTE_STOP))
        return at;
    for (;;) {
        struct mention name = hy_native_mention(native, feed, at);
        if (!name.end)
            return NULL;
        event[name.word] |= name.bit;
        at = hy_skip(name.end, BYTE_BLANK);
        if (*at != ',')
            return hy_byte_is(*at, BYTE_STOP) ? at : NULL;
        at = hy_skip(at + 1, BYTE_BLANK);
    }
}

/* `at` is past the line's content, and `newline` at its '\n'. */
static void end_line(struct feed *feed, struct line *line, const char *at, const char *newline) {
    feed->next = newline + 1;
    line->events.end = at;
    line->ending = (struct view){at, newline == feed->end ? newline : newline + 1};
}

/* An event that the memo recalls has been through here before. */
static void note_names(struct native *native, struct view text, const uint64_t *event) {
    for (size_t word = 0; word < native->wiring->event_words; word++)
        native->has_named_signal |= event[word] != 0;
    for (const char *at = text.start; at < text.end && !native->has_named_other; at++)
        native->has_named_other = *at != ';' && !hy_byte_is(*at, BYTE_BLANK);
}

/* Parses an event that the memo does not know, and teaches it.
 *
 * The memo cuts a line at every '|', even in quotes. That is safe, since it learns whole events
 * only: what stands before a quoted '|' has an open quote, and so is never recalled. */
static __attribute__((noinline)) struct view
learn_event(struct native *native, const struct feed *feed, const char *at, uint64_t *event) {
    struct view text = {at, native->typed ? NULL : parse_names(native, feed, at, event)};
    if (!text.end)
        text.end = hy_native_read_event(native, feed, at, event);
    if (!native->has_named_signal)
        note_names(native, text, event);
    if (!native->has_texts)
        hy_memo_learn(&native->known_events, text, event);
    native->strangers = (native->strangers + 1) % ROUND;
    return text;
}

/* Reads a started line, which must hold the events of the traces from `first` to `last`. */
static inline __attribute__((always_inline)) void read_line(struct native *native,
                                                            struct feed *feed, struct line *line,
                                                            size_t first, size_t last,
                                                            uint64_t *events) {
    const struct memo *memo = &native->known_events;
    struct view *texts = native->events;
    const char *at = line->events.start;
    size_t trace = first;
    for (;; trace++, at++) {
        uint64_t *event = events + trace * memo->words;
        size_t known = 0;
        if (native->strangers < MOST_STRANGERS)
            known = memo->scanner->recall_row(memo, at, last - trace + 1, texts + trace, event);
        if (known) {
            native->strangers = 0;
            trace += known - 1;
        } else {
            texts[trace] = learn_event(native, feed, at, event);
        }
        at = texts[trace].end;
        if (*at != '|' || trace == last)
            break;
    }

    const char *newline = *at == '\r' ? at + 1 : at;
    if (*at != '|' && *newline != '\n')
        hy_native_reject(feed, at);
    if (*at == '|' || trace != last)
        hy_native_reject_count(native->wiring, feed);
    end_line(feed, line, at, newline);
}

/* Reads a started line if it is ";;". */
static bool read_separator(struct feed *feed, struct line *line) {
    const char *at = hy_skip(line->events.start, BYTE_BLANK);
    if (at[0] != ';' || at[1] != ';')
        return false;
    at = hy_skip(at + 2, BYTE_BLANK);
    const char *newline = *at == '\r' ? at + 1 : at;
    if (*newline != '\n')
        return false;
    end_line(feed, line, at, newline);
    return true;
}

static enum item read_session_item(struct native *native, struct feed *feed, uint64_t *event) {
    struct line *line = native->lines;
    if (!start_line(native, feed, line)) {
        *line = (struct line){0};
        return native->item == ITEM_NONE && feed->holds_session ? ITEM_SESSION_END : ITEM_NONE;
    }
    if (read_separator(feed, line))
        return ITEM_SESSION_END;
    read_line(native, feed, line, 0, 0, event);
    return ITEM_STEP;
}

static enum item read_sessions(struct native *native, struct step *step) {
    struct wiring *wiring = native->wiring;
    for (; native->current < wiring->feeds.count; native->current++) {
        struct feed *feed = &wiring->feeds.at[native->current];
        step->feed = feed;
        step->begins_session = native->item != ITEM_STEP;
        native->item = read_session_item(native, feed, step->events);
        if (native->item != ITEM_NONE)
            break;
    }
    return native->item;
}

static bool read_joined(struct native *native, struct step *step) {
    struct wiring *wiring = native->wiring;
    for (; native->current < wiring->feeds.count; native->current++) {
        struct feed *feed = &wiring->feeds.at[native->current];
        if (start_line(native, feed, native->lines)) {
            read_line(native, feed, native->lines, 0, wiring->traces - 1, step->events);
            step->feed = feed;
            return true;
        }
    }
    return false;
}

static bool read_separate(struct native *native, struct step *step) {
    struct wiring *wiring = native->wiring;
    bool any = false;
    for (uint32_t trace = 0; trace < wiring->traces; trace++) {
        struct feed *feed = &wiring->feeds.at[trace];
        struct line *line = &native->lines[trace];
        if (!native->events[trace].start)
            continue;
        if (start_line(native, feed, line)) {
            read_line(native, feed, line, trace, trace, step->events);
            any = true;
        } else {
            native->events[trace] = (struct view){0};
            PUSH(wiring->arena, step->ended, trace);
        }
    }
    step->feed = wiring->traces == 1 ? wiring->feeds.at : NULL;
    return any;
}

static enum item read_native(void *self, struct step *step) {
    struct native *native = self;
    const struct wiring *wiring = native->wiring;
    if (wiring->sequential)
        return read_sessions(native, step);
    bool any = wiring->joined_feeds ? read_joined(native, step) : read_separate(native, step);
    return any ? ITEM_STEP : ITEM_NONE;
}

static void advise(const void *self) {
    const struct native *native = self;
    if (native->has_named_other && !native->has_named_signal)
        hy_tell(&native->wiring->notices, "no name in the traces is a signal of the policy, "
                                          "so every signal was read as false");
}

const struct format hy_native_format = {.open = open_native,
                                        .read = read_native,
                                        .advise = advise,
                                        .begin_session = hy_native_begin_session,
                                        .pass = hy_native_pass,
                                        .correct = hy_native_correct};
