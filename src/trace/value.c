#include "trace/value.h"

#include "trace/enumerators.h"
#include "trace/number.h"

#include <inttypes.h>

/* False, then true. The first pair is for writing without a model. */
static const char *const TRUTHS[] = {"false", "true", "no", "yes", "f", "t"};
enum { TRUTH_COUNT = sizeof TRUTHS / sizeof *TRUTHS };

static bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

/* An index into TRUTHS, or TRUTH_COUNT. */
static unsigned find_truth(struct view text) {
    for (unsigned i = 0; i < TRUTH_COUNT; i++) {
        const char *word = TRUTHS[i];
        const char *at = text.start;
        for (; at < text.end && *word && (*at | ' ') == *word; at++)
            word++;
        if (at == text.end && !*word)
            return i;
    }
    return TRUTH_COUNT;
}

/* The largest magnitudes of a word or a Boolean. */
struct range {
    uint64_t below, above;
};

static struct range range_of(const hyrail_policy *policy, size_t signal) {
    uint64_t ones = UINT64_MAX >> (64 - hyrail_signal_width(policy, signal));
    if (hyrail_signal_type(policy, signal) == HYRAIL_SIGNED)
        return (struct range){ones / 2 + 1, ones / 2};
    return (struct range){0, ones};
}

static bool read_word(const hyrail_policy *policy, size_t signal, struct view text,
                      uint64_t *value) {
    struct number number;
    if (hy_number_read(text, &number) != NUMERAL_WHOLE)
        return false;
    struct range range = range_of(policy, signal);
    *value = number.negative ? 0 - number.magnitude : number.magnitude;
    return number.magnitude <= (number.negative ? range.below : range.above);
}

static bool read_boolean(const hyrail_policy *policy, size_t signal, struct view text,
                         uint64_t *value) {
    unsigned truth = find_truth(text);
    *value = truth % 2;
    return truth < TRUTH_COUNT || read_word(policy, signal, text, value);
}

static bool read_enumerator(const hyrail_policy *policy, size_t signal, struct view text,
                            uint64_t *value) {
    *value = hy_strings_find(hy_enumerators_of(policy, signal), text.start, hy_view_length(text));
    return *value != NONE;
}

static uint64_t read_text(const struct wiring *wiring, struct view text) {
    uint64_t number = 0;
    hyrail_error *error = NULL;
    if (hyrail_text_number(wiring->enforcer, text.start, hy_view_length(text), &number, &error) !=
        HYRAIL_OK)
        hy_fail_with(wiring->arena, error);
    return number;
}

bool hy_value_read(const struct wiring *wiring, size_t signal, struct view text, uint64_t *value) {
    switch (hyrail_signal_type(wiring->policy, signal)) {
    case HYRAIL_BOOLEAN:
        return read_boolean(wiring->policy, signal, hy_view_trim(text), value);
    case HYRAIL_ENUMERATION:
        return read_enumerator(wiring->policy, signal, hy_view_trim(text), value);
    case HYRAIL_TEXT:
        *value = read_text(wiring, text);
        return true;
    default:
        return read_word(wiring->policy, signal, hy_view_trim(text), value);
    }
}

static void explain_enumerator(const struct wiring *wiring, size_t signal, struct view text,
                               text_buffer *cause) {
    const hyrail_policy *policy = wiring->policy;
    char *typed = hy_text_copy(wiring->arena, text.start, hy_view_length(text));
    const char *nearest = hy_strings_nearest(hy_enumerators_of(policy, signal), typed);
    hy_free(wiring->arena, typed);
    hy_text_format(wiring->arena, cause, " is not one of %s",
                   hyrail_signal_type_name(policy, signal));
    if (nearest)
        hy_text_format(wiring->arena, cause, "; did you mean '%s'?", nearest);
}

static void explain_word(const struct wiring *wiring, size_t signal, struct view text,
                         text_buffer *cause) {
    const char *type = hyrail_signal_type_name(wiring->policy, signal);
    struct range range = range_of(wiring->policy, signal);
    struct number number;
    enum numeral numeral = hy_number_read(text, &number);
    if (numeral == NUMERAL_MALFORMED)
        hy_text_format(wiring->arena, cause,
                       " is not a number of type %s; write digits alone, as in 1200 or 0x4b0",
                       type);
    else if (numeral == NUMERAL_FRACTION)
        hy_text_format(wiring->arena, cause, " is not a whole number, as %s needs", type);
    else
        hy_text_format(wiring->arena, cause, " is outside %s (%s%" PRIu64 " to %" PRIu64 ")", type,
                       range.below ? "-" : "", range.below, range.above);
}

void hy_value_explain(const struct wiring *wiring, size_t signal, struct view text,
                      text_buffer *cause) {
    hyrail_type type = hyrail_signal_type(wiring->policy, signal);
    text = hy_view_trim(text);
    if (text.start == text.end) {
        hy_text_format(wiring->arena, cause, "the value is empty, but one of type %s is needed",
                       hyrail_signal_type_name(wiring->policy, signal));
        return;
    }
    hy_text_quote(wiring->arena, cause, text);
    if (type == HYRAIL_BOOLEAN)
        hy_text_format(
            wiring->arena, cause,
            " is not a Boolean; write true, false, 1 or 0, or declare the signal's type");
    else if (type == HYRAIL_ENUMERATION)
        explain_enumerator(wiring, signal, text, cause);
    else
        explain_word(wiring, signal, text, cause);
}

static void write_boolean(struct arena *arena, bool value, struct view model, text_buffer *text) {
    bool modelled = model.start != model.end;
    unsigned truth = modelled ? find_truth(model) : 0;
    if (truth == TRUTH_COUNT) {
        hy_number_write(arena, (struct number){.magnitude = value}, model, text);
        return;
    }
    const char *word = TRUTHS[truth - truth % 2 + value];
    for (size_t i = 0; word[i]; i++) {
        bool upper = modelled && is_upper(*(i ? model.end - 1 : model.start));
        char letter = (char)(upper ? word[i] ^ ' ' : word[i]);
        hy_text_append(arena, text, &letter, 1);
    }
}

void hy_value_write(const struct wiring *wiring, size_t signal, uint64_t value, struct view model,
                    text_buffer *text) {
    struct arena *arena = wiring->arena;
    hyrail_type type = hyrail_signal_type(wiring->policy, signal);
    if (type == HYRAIL_BOOLEAN) {
        write_boolean(arena, value, hy_view_trim(model), text);
    } else if (type == HYRAIL_ENUMERATION) {
        const char *name = hyrail_enumerator_name(wiring->policy, signal, value);
        hy_text_append(arena, text, name, strlen(name));
    } else if (type == HYRAIL_TEXT) {
        size_t length = 0;
        const char *bytes = hyrail_text_of(wiring->enforcer, value, &length);
        hy_text_append(arena, text, bytes, length);
    } else {
        bool negative = type == HYRAIL_SIGNED && value >> 63;
        struct number number = {negative ? 0 - value : value, negative};
        hy_number_write(arena, number, hy_view_trim(model), text);
    }
}
