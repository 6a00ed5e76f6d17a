/* Events in full: with values, and with RVHyper's ';' between inputs and outputs. A Boolean that is
 * left out is false. Any other signal has to be given, and none may be given two values. */
#include "base/strings.h"
#include "trace/legacy.h"
#include "trace/native/literal.h"
#include "trace/native/name.h"
#include "trace/value.h"

/* An event that is being read. */
struct reading {
    struct native *native;
    const struct feed *feed;
    uint64_t *event;
    const char *start;
};

void hy_native_index_signals(struct native *native) {
    const struct wiring *wiring = native->wiring;
    const hyrail_policy *policy = wiring->policy;
    native->signal_at = NEW(wiring->arena, uint32_t, 64 * wiring->event_words);
    native->required = NEW(wiring->arena, uint64_t, wiring->event_words);
    native->expected_right = NEW(wiring->arena, uint64_t, wiring->event_words);
    native->marks = NEW(wiring->arena, uint64_t, wiring->event_words);
    native->booleans = NEW(wiring->arena, uint64_t, wiring->event_words);
    for (size_t signal = 0; signal < hyrail_signal_count(policy); signal++) {
        const char *name = hyrail_signal_name(policy, signal);
        hyrail_type type = hyrail_signal_type(policy, signal);
        size_t offset = hyrail_signal_offset(policy, signal);
        uint64_t bit = (uint64_t)1 << offset % 64;
        native->signal_at[offset] = (uint32_t)signal;
        (type == HYRAIL_BOOLEAN ? native->booleans : native->required)[offset / 64] |= bit;
        native->expected_right[offset / 64] |= hyrail_signal_is_input(policy, signal) ? 0 : bit;
        native->typed |= type != HYRAIL_BOOLEAN;
        native->has_texts |= type == HYRAIL_TEXT;
        native->wide_names |= !hy_is_ascii(name, strlen(name));
    }
}

static _Noreturn void fail_signal(const struct reading *reading, const char *at, size_t signal,
                                  const char *cause) {
    hy_native_fail(reading->feed, at, "field '%s': %s",
                   hyrail_signal_name(reading->native->wiring->policy, signal), cause);
}

static uint64_t value_of(const struct reading *reading, size_t signal, const char *at,
                         struct literal literal) {
    struct native *native = reading->native;
    const struct wiring *wiring = native->wiring;
    struct view bytes = {0};
    uint64_t value = 0;
    if (literal.end == at && hyrail_signal_type(wiring->policy, signal) == HYRAIL_TEXT)
        fail_signal(reading, at, signal, "the value is missing; the empty text is written \"\"");
    const char *escape = hy_native_unescape(wiring->arena, literal, &native->spelling, &bytes);
    if (escape)
        fail_signal(reading, escape, signal,
                    "this is no escape; write a backslash as \\\\, or put the text in '...'");
    const char *objection = hy_legacy_objection(wiring->policy, bytes.start, hy_view_length(bytes));
    if (objection && hyrail_signal_type(wiring->policy, signal) == HYRAIL_TEXT)
        fail_signal(reading, at, signal, objection);
    if (hy_value_read(wiring, signal, bytes, &value))
        return value;
    text_buffer cause = {0};
    hy_value_explain(wiring, signal, bytes, &cause);
    fail_signal(reading, at, signal, cause.at);
}

static void assign(const struct reading *reading, const char *at, struct mention name,
                   uint64_t value) {
    struct native *native = reading->native;
    const hyrail_policy *policy = native->wiring->policy;
    size_t signal = hy_native_signal(native, name.word, name.bit);
    if (native->marks[name.word] & name.bit &&
        hyrail_event_get(policy, reading->event, signal) != value)
        fail_signal(reading, at, signal, "the event has already given it another value");
    native->marks[name.word] |= name.bit;
    native->has_named_signal = true;
    hyrail_event_set(policy, reading->event, signal, value);
}

static bool ends_item(const char *at) {
    return *at == ',' || *at == ';' || hy_byte_is(*at, BYTE_STOP);
}

/* Returns what follows the item and its blanks. */
static const char *read_item(const struct reading *reading, const char *start) {
    struct native *native = reading->native;
    struct mention name = hy_native_mention(native, reading->feed, start);
    if (!name.end)
        hy_native_reject(reading->feed, hy_native_name(start).end);
    size_t signal = name.bit ? hy_native_signal(native, name.word, name.bit) : HYRAIL_NO_SIGNAL;
    const char *at = hy_skip(name.end, BYTE_BLANK);
    if (*at != '=') {
        if (!ends_item(at))
            hy_native_reject(reading->feed, at);
        if (name.bit & native->required[name.word])
            fail_signal(reading, start, signal, "it is no Boolean, and needs '=' and a value");
        if (name.bit)
            assign(reading, start, name, 1);
        return at;
    }
    at = hy_skip(at + 1, BYTE_BLANK);
    struct literal literal = hy_native_literal(at);
    const char *next = literal.end ? hy_skip(literal.end, BYTE_BLANK) : NULL;
    if (!next || !ends_item(next))
        hy_native_reject_value(reading->feed, hy_native_name(start).name, at, next);
    if (name.bit)
        assign(reading, start, name, value_of(reading, signal, at, literal));
    return next;
}

static const char *read_list(const struct reading *reading, const char *at) {
    at = hy_skip(at, BYTE_BLANK);
    if (*at == ';' || hy_byte_is(*at, BYTE_STOP))
        return at;
    while (*(at = read_item(reading, at)) == ',')
        at = hy_skip(at + 1, BYTE_BLANK);
    return at;
}

/* hyrail may change any signal that is not an input, whichever side the trace has it on. */
static void warn_of_outputs(const struct reading *reading) {
    struct native *native = reading->native;
    const struct wiring *wiring = native->wiring;
    for (size_t word = 0; word < wiring->event_words; word++) {
        uint64_t bits = native->marks[word] & native->expected_right[word];
        native->expected_right[word] &= ~bits;
        for (; bits; bits &= bits - 1) {
            const char *name =
                hyrail_signal_name(wiring->policy, hy_native_signal(native, word, bits));
            hy_tell(&wiring->warnings,
                    "%s:%zu: '%s' stands left of ';' but is not an input of the policy, so a "
                    "correction may change it; declare it, as with -i %s",
                    reading->feed->name, reading->feed->line, name, name);
        }
    }
}

/* Of the names in an event that are no signal's, the one that a signal's name most likely is. */
static const char *nearest_name(const struct reading *reading, const char *end, const char *meant) {
    struct native *native = reading->native;
    struct strings strangers = {0};
    for (const char *at = reading->start; at < end;) {
        struct name_token token = hy_native_name(at);
        if (*at == '=') {
            at = hy_native_literal(hy_skip(at + 1, BYTE_BLANK)).end;
        } else if (token.name.start) {
            if (!hy_native_mention(native, reading->feed, at).bit)
                hy_strings_add(native->wiring->arena, &strangers, token.name.start,
                               hy_view_length(token.name));
            at = token.end;
        } else {
            at++;
        }
    }
    return hy_strings_nearest(&strangers, meant);
}

static _Noreturn void fail_missing(const struct reading *reading, const char *end, size_t signal) {
    const struct wiring *wiring = reading->native->wiring;
    const char *nearest = nearest_name(reading, end, hyrail_signal_name(wiring->policy, signal));
    text_buffer cause = {0};
    hy_text_format(wiring->arena, &cause, "%s, but every event needs its value, of type %s",
                   hy_skip(reading->start, BYTE_BLANK) == end ? "the event is empty"
                                                              : "it is missing",
                   hyrail_signal_type_name(wiring->policy, signal));
    if (nearest)
        hy_text_format(wiring->arena, &cause, "; is '%s' meant to be it?", nearest);
    fail_signal(reading, reading->start, signal, cause.at);
}

const char *hy_native_read_event(struct native *native, const struct feed *feed, const char *at,
                                 uint64_t *event) {
    struct reading reading = {.native = native, .feed = feed, .start = at};
    size_t words = native->wiring->event_words;
    reading.event = memset(event, 0, words * sizeof *event);
    memset(native->marks, 0, words * sizeof *native->marks);
    at = read_list(&reading, at);
    if (at[0] == ';' && at[1] != ';') {
        warn_of_outputs(&reading);
        at = read_list(&reading, at + 1);
    }
    if (*at == ';' || (at[0] == '\r' && at[1] != '\n'))
        hy_native_reject(feed, at);
    for (size_t word = 0; word < words; word++) {
        uint64_t missing = native->required[word] & ~native->marks[word];
        if (missing)
            fail_missing(&reading, at, hy_native_signal(native, word, missing));
    }
    return at;
}
