#include "trace/native/name.h"

_Static_assert((int)SOURCE_PADDING >= (int)MEMO_BYTES, "the memo reads ahead");

/* Once so many events in a row were unknown, the memo is not asked for the rest of a round. */
enum { MOST_STRANGERS = 32, ROUND = 512 };

static void *open_native(struct wiring *wiring) {
    struct native *native = NEW(wiring->arena, struct native, 1);
    native->wiring = wiring;
    native->lines = NEW(wiring->arena, struct line, wiring->joined_sources ? 1 : wiring->traces);
    native->events = NEW(wiring->arena, struct span, wiring->traces);
    hy_lexicon_open(&native->lexicon, wiring->arena, wiring->policy, &wiring->warnings);
    hy_memo_open(&native->known_events, wiring->arena, wiring->event_words);
    hy_memo_open(&native->known_names, wiring->arena, NAME_WORDS);
    hy_native_index_signals(native);
    /* Not NULL, as no trace has ended yet. */
    for (size_t trace = 0; trace < wiring->traces; trace++)
        native->events[trace].start = "";
    return native;
}

static bool skip_empty_line(struct source *source) {
    const char *at = hy_skip(source->next, BYTE_BLANK);
    at += *at == '\r';
    if (*at == '\n')
        source->next = at + 1;
    return *at == '\n';
}

/* With typed signals an empty line is no event. Editors leave such lines at the end of a file, but
 * anywhere else one may be a step that lost its values, and skipping it would shift the trace. */
static bool only_empty_lines_left(const struct native *native, struct source *source) {
    size_t first = source->line;
    while (skip_empty_line(source))
        if (!hy_source_offer(source))
            return true;
    if (source->line != first)
        hy_native_reject_empty(native, source, first);
    return false;
}

/* Offers a line, and marks where its events start. */
static inline bool start_line(const struct native *native, struct source *source,
                              struct line *line) {
    if (!hy_source_offer(source) || (native->typed && only_empty_lines_left(native, source)))
        return false;
    line->events.start = source->next;
    return true;
}

/* The quick way for an event that only lists Booleans. Returns its end, or NULL for any other. */
static const char *parse_names(struct native *native, const struct source *source, const char *at,
                               uint64_t *event) {
    at = hy_skip(at, BYTE_BLANK);
    if (hy_byte_is(*at, BYTE_STOP))
        return at;
    for (;;) {
        struct mention name = hy_native_mention(native, source, at);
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
static void end_line(struct source *source, struct line *line, const char *at,
                     const char *newline) {
    source->next = newline + 1;
    line->events.end = at;
    line->ending = (struct span){at, newline == source->end ? newline : newline + 1};
}

/* Parses an event that the memo does not know, and teaches it.
 *
 * The memo cuts a line at every '|', even in quotes. That is safe, since it learns whole events
 * only: what stands before a quoted '|' has an open quote, and so is never recalled. */
static __attribute__((noinline)) struct span
learn_event(struct native *native, const struct source *source, const char *at, uint64_t *event) {
    struct span text = {at, native->typed ? NULL : parse_names(native, source, at, event)};
    if (!text.end)
        text.end = hy_native_read_event(native, source, at, event);
    if (!native->has_texts)
        hy_memo_learn(&native->known_events, text, event);
    native->strangers = (native->strangers + 1) % ROUND;
    return text;
}

/* Reads a started line, which must hold the events of the traces from `first` to `last`. */
static inline __attribute__((always_inline)) void read_line(struct native *native,
                                                            struct source *source,
                                                            struct line *line, size_t first,
                                                            size_t last, uint64_t *events) {
    const struct memo *memo = &native->known_events;
    struct span *texts = native->events;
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
            texts[trace] = learn_event(native, source, at, event);
        }
        at = texts[trace].end;
        if (*at != '|' || trace == last)
            break;
    }

    const char *newline = *at == '\r' ? at + 1 : at;
    if (*at != '|' && *newline != '\n')
        hy_native_reject(source, at);
    if (*at == '|' || trace != last)
        hy_native_reject_count(native->wiring, source);
    end_line(source, line, at, newline);
}

/* Reads a started line if it is ";;". */
static bool read_separator(struct source *source, struct line *line) {
    const char *at = hy_skip(line->events.start, BYTE_BLANK);
    if (at[0] != ';' || at[1] != ';')
        return false;
    at = hy_skip(at + 2, BYTE_BLANK);
    const char *newline = *at == '\r' ? at + 1 : at;
    if (*newline != '\n')
        return false;
    end_line(source, line, at, newline);
    return true;
}

static enum item read_session_item(struct native *native, struct source *source, uint64_t *event) {
    struct line *line = native->lines;
    if (!start_line(native, source, line)) {
        *line = (struct line){0};
        return native->item == ITEM_NONE && source->holds_session ? ITEM_SESSION_END : ITEM_NONE;
    }
    if (read_separator(source, line))
        return ITEM_SESSION_END;
    read_line(native, source, line, 0, 0, event);
    return ITEM_STEP;
}

static enum item read_sessions(struct native *native, struct step *step) {
    struct wiring *wiring = native->wiring;
    for (; native->current < wiring->sources.count; native->current++) {
        struct source *source = &wiring->sources.at[native->current];
        step->source = source;
        step->begins_session = native->item != ITEM_STEP;
        native->item = read_session_item(native, source, step->events);
        if (native->item != ITEM_NONE)
            break;
    }
    return native->item;
}

static bool read_joined(struct native *native, struct step *step) {
    struct wiring *wiring = native->wiring;
    for (; native->current < wiring->sources.count; native->current++) {
        struct source *source = &wiring->sources.at[native->current];
        if (start_line(native, source, native->lines)) {
            read_line(native, source, native->lines, 0, wiring->traces - 1, step->events);
            step->source = source;
            return true;
        }
    }
    return false;
}

static bool read_separate(struct native *native, struct step *step) {
    struct wiring *wiring = native->wiring;
    bool any = false;
    for (uint32_t trace = 0; trace < wiring->traces; trace++) {
        struct source *source = &wiring->sources.at[trace];
        struct line *line = &native->lines[trace];
        if (!native->events[trace].start)
            continue;
        if (start_line(native, source, line)) {
            read_line(native, source, line, trace, trace, step->events);
            any = true;
        } else {
            native->events[trace] = (struct span){0};
            PUSH(wiring->arena, step->ended, trace);
        }
    }
    step->source = wiring->traces == 1 ? wiring->sources.at : NULL;
    return any;
}

static enum item read_native(void *self, struct step *step) {
    struct native *native = self;
    const struct wiring *wiring = native->wiring;
    if (wiring->sequential)
        return read_sessions(native, step);
    bool any = wiring->joined_sources ? read_joined(native, step) : read_separate(native, step);
    return any ? ITEM_STEP : ITEM_NONE;
}

const struct format hy_native_format = {open_native, read_native, hy_native_begin_session,
                                        hy_native_pass, hy_native_correct};
