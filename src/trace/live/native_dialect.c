/* A joined event is the request, followed by those items of the answer that are new. */
#include "base/strings.h"
#include "trace/live/dialect.h"
#include "trace/native/literal.h"
#include "trace/native/name.h"

struct joiner {
    struct native *native;
    uint64_t *of_requests, *of_answers; /* the signals that each must give */
    uint64_t *answer;
    text_buffer line;
    struct strings asked; /* the names in the request that are no signal's */
    size_t *ends;         /* by trace: where its event ends in the line */
};

struct entry {
    struct view text, name;
    size_t signal;
};

/* Takes the next item off an event that has been read without a fault. */
static bool take_entry(struct native *native, const char **rest, struct entry *entry) {
    const char *start = *rest;
    while (hy_byte_is(*start, BYTE_BLANK) || *start == ',' || *start == ';')
        start++;
    struct mention name = hy_native_mention(native, NULL, start);
    if (!name.end)
        return false;
    const char *sign = hy_skip(name.end, BYTE_BLANK);
    *rest = *sign == '=' ? hy_native_literal(hy_skip(sign + 1, BYTE_BLANK)).end : name.end;
    *entry = (struct entry){{start, *rest}, hy_native_name(start).name, HYRAIL_NO_SIGNAL};
    if (name.bit)
        entry->signal = hy_native_signal(native, name.word, name.bit);
    return true;
}

static void add_blank(const struct wiring *wiring, size_t signal, text_buffer *blank) {
    const char *name = hyrail_signal_name(wiring->policy, signal);
    const char *quote = hy_native_quote(name);
    hyrail_type type = hyrail_signal_type(wiring->policy, signal);
    const char *zero = type == HYRAIL_TEXT ? "" : "0";
    if (type == HYRAIL_ENUMERATION)
        zero = hyrail_enumerator_name(wiring->policy, signal, 0);
    hy_text_format(wiring->arena, blank, "%s%s%s%s=", blank->count ? "," : "", quote, name, quote);
    if (*zero && !*hy_skip(zero, BYTE_LETTER | BYTE_DIGIT))
        hy_text_append(wiring->arena, blank, zero, strlen(zero));
    else
        hy_text_json(wiring->arena, blank, zero, strlen(zero));
}

static void *open_joiner(void *format, text_buffer *blank) {
    struct native *native = format;
    const struct wiring *wiring = native->wiring;
    struct joiner *joiner = NEW(wiring->arena, struct joiner, 1);
    *joiner = (struct joiner){.native = native,
                              .of_requests = native->required,
                              .of_answers = NEW(wiring->arena, uint64_t, wiring->event_words),
                              .answer = NEW(wiring->arena, uint64_t, wiring->event_words),
                              .ends = NEW(wiring->arena, size_t, wiring->traces)};
    native->typed = false;
    for (size_t signal = 0; signal < hyrail_signal_count(wiring->policy); signal++) {
        size_t offset = hyrail_signal_offset(wiring->policy, signal);
        uint64_t bit = native->required[offset / 64] & (uint64_t)1 << offset % 64;
        if (bit && hy_is_answered(wiring, signal)) {
            joiner->of_requests[offset / 64] &= ~bit;
            joiner->of_answers[offset / 64] |= bit;
            add_blank(wiring, signal, blank);
        } else if (bit) {
            native->typed = true;
        }
    }
    memset(native->expected_right, 0, wiring->event_words * sizeof *native->expected_right);
    return joiner;
}

static struct view request(void *self, size_t trace, const struct step *step) {
    struct native *native = ((struct joiner *)self)->native;
    struct entry entry;
    for (const char *rest = native->events[trace].start; take_entry(native, &rest, &entry);) {
        if (entry.signal == HYRAIL_NO_SIGNAL || !hy_is_answered(native->wiring, entry.signal))
            continue;
        struct feed place = *step->feed;
        place.next = native->lines->events.start;
        hy_native_fail(&place, entry.text.start, "field '%s': " OUTPUT_IN_REQUEST,
                       hyrail_signal_name(native->wiring->policy, entry.signal));
    }
    return native->events[trace];
}

static void list_asked(struct joiner *joiner, const char *request) {
    struct entry entry;
    hy_strings_clear(&joiner->asked);
    while (take_entry(joiner->native, &request, &entry))
        if (entry.signal == HYRAIL_NO_SIGNAL)
            hy_strings_add(joiner->native->wiring->arena, &joiner->asked, entry.name.start,
                           hy_view_length(entry.name));
}

static void read_answer(struct joiner *joiner, const struct feed *answer) {
    struct native *native = joiner->native;
    native->required = joiner->of_answers;
    const char *end = hy_native_read_event(native, answer, answer->next, joiner->answer);
    if (*end == '|')
        hy_native_fail(answer, end, "unexpected '|'; an answer is one event");
    /* A failure is followed by another answer, and so this is reached before the next request. */
    native->required = joiner->of_requests;
}

/* Puts the finished line in the place of the one that was read. */
static void replace_line(struct joiner *joiner) {
    struct native *native = joiner->native;
    text_buffer *line = &joiner->line;
    size_t length = line->count;
    const char *ending = *native->lines->ending.start == '\r' ? "\r\n" : "\n";
    hy_text_append(native->wiring->arena, line, ending, strlen(ending));
    RESERVE(native->wiring->arena, *line, (size_t)line->count + FEED_PADDING);
    memset(line->at + line->count, '\n', FEED_PADDING);
    *native->lines =
        (struct line){{line->at, line->at + length}, {line->at + length, line->at + line->count}};
    for (size_t trace = 0, start = 0; trace < native->wiring->traces; trace++) {
        native->events[trace] = (struct view){line->at + start, line->at + joiner->ends[trace]};
        start = joiner->ends[trace] + 1;
    }
    line->count = 0;
}

static size_t join(void *self, size_t trace, struct feed *answer, uint64_t *event) {
    struct joiner *joiner = self;
    struct native *native = joiner->native;
    const struct wiring *wiring = native->wiring;
    text_buffer *line = &joiner->line;
    read_answer(joiner, answer);

    struct view asked = native->events[trace];
    list_asked(joiner, asked.start);
    while (asked.end > asked.start && hy_byte_is(asked.end[-1], BYTE_BLANK))
        asked.end--;
    hy_text_append(wiring->arena, line, "|", trace > 0);
    hy_text_add(wiring->arena, line, asked);
    bool listed = asked.end > asked.start && asked.end[-1] != ';';
    size_t changed = HYRAIL_NO_SIGNAL;
    struct entry entry;
    for (const char *rest = answer->next; take_entry(native, &rest, &entry);) {
        if (entry.signal != HYRAIL_NO_SIGNAL) {
            uint64_t value = hyrail_event_get(wiring->policy, joiner->answer, entry.signal);
            if (!hy_is_answered(wiring, entry.signal)) {
                if (value != hyrail_event_get(wiring->policy, event, entry.signal))
                    changed = entry.signal;
                continue;
            }
            hyrail_event_set(wiring->policy, event, entry.signal, value);
        } else if (hy_strings_find(&joiner->asked, entry.name.start, hy_view_length(entry.name)) !=
                   NONE) {
            continue;
        }
        hy_text_append(wiring->arena, line, ",", listed);
        hy_text_add(wiring->arena, line, entry.text);
        listed = true;
    }
    joiner->ends[trace] = line->count;
    if (trace + 1 == wiring->traces)
        replace_line(joiner);
    return changed;
}

const struct dialect hy_native_dialect = {open_joiner, request, join};
