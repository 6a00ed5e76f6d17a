#include "trace/report/sample.h"

#include "base/encoding.h"
#include "history/checksum.h"

#include <inttypes.h>
#include <stdio.h>

/* The words of an excerpt. The hash tells long texts with the same start apart. */
enum { LENGTH, HASH, BYTES, EXCERPT_WORDS = 8 };
enum { EXCERPT_BYTES = (EXCERPT_WORDS - BYTES) * 8 };

void hy_sample_init(struct sample_form *form, struct arena *arena, const struct wiring *wiring) {
    *form = (struct sample_form){.wiring = wiring, .words = wiring->event_words};
    EXTEND(arena, form->places, hyrail_signal_count(wiring->policy), 0);
    for (uint32_t signal = 0; signal < form->places.count; signal++) {
        if (hyrail_signal_type(wiring->policy, signal) != HYRAIL_TEXT)
            continue;
        PUSH(arena, form->texts, signal);
        form->places.at[signal] = (uint32_t)form->words;
        form->words += EXCERPT_WORDS;
    }
}

static void take_excerpt(const struct wiring *wiring, uint64_t *excerpt, uint64_t number) {
    size_t length = 0;
    const char *text = hyrail_text_of(wiring->enforcer, number, &length);
    memset(excerpt, 0, EXCERPT_WORDS * sizeof *excerpt);
    if (!text)
        return;
    excerpt[LENGTH] = length;
    memcpy(excerpt + BYTES, text, length < EXCERPT_BYTES ? length : EXCERPT_BYTES);
    if (length > EXCERPT_BYTES)
        excerpt[HASH] = hy_checksum_bytes(CHECKSUM_START, text, length);
}

void hy_sample_take(const struct sample_form *form, uint64_t *samples, const uint64_t *events,
                    size_t count) {
    const struct wiring *wiring = form->wiring;
    if (!form->texts.count) {
        memcpy(samples, events, count * form->words * sizeof *events);
        return;
    }
    for (; count--; samples += form->words, events += wiring->event_words) {
        memcpy(samples, events, wiring->event_words * sizeof *events);
        for (uint32_t i = 0; i < form->texts.count; i++)
            take_excerpt(wiring, samples + form->places.at[form->texts.at[i]],
                         hyrail_event_get(wiring->policy, events, form->texts.at[i]));
    }
}

void hy_sample_copy_value(const struct sample_form *form, uint64_t *to, const uint64_t *from,
                          size_t signal) {
    const hyrail_policy *policy = form->wiring->policy;
    uint32_t place = form->places.at[signal];
    if (place)
        take_excerpt(form->wiring, to + place, hyrail_event_get(policy, from, signal));
    else
        hyrail_event_set(policy, to, signal, hyrail_event_get(policy, from, signal));
}

bool hy_sample_same(const struct sample_form *form, const uint64_t *a, const uint64_t *b,
                    size_t signal) {
    const hyrail_policy *policy = form->wiring->policy;
    uint32_t place = form->places.at[signal];
    return place ? memcmp(a + place, b + place, EXCERPT_WORDS * sizeof *a) == 0
                 : hyrail_event_get(policy, a, signal) == hyrail_event_get(policy, b, signal);
}

static void write_excerpt(struct markup *out, const uint64_t *excerpt, size_t most) {
    char text[EXCERPT_BYTES + sizeof "\"\u2026\""] = "\"";
    const char *bytes = (const char *)(excerpt + BYTES);
    bool cut = excerpt[LENGTH] > EXCERPT_BYTES;
    size_t length = cut ? EXCERPT_BYTES : (size_t)excerpt[LENGTH];
    /* A character that the cut has split is no fault of the text. */
    if (cut && length - hy_utf8_prefix(bytes, length) < LONGEST_CHARACTER)
        length = hy_utf8_prefix(bytes, length);
    memcpy(text + 1, bytes, length++);
    length += (size_t)snprintf(text + length, sizeof text - length, "%s\"", cut ? "\u2026" : "");
    hy_markup_escape(out, text, length, most);
    if (cut && most == SIZE_MAX) {
        PUT(out, " (");
        hy_markup_count(out, excerpt[LENGTH], "byte");
        PUT(out, ", hash %08" PRIx32 ")", (uint32_t)(excerpt[HASH] ^ excerpt[HASH] >> 32));
    }
}

void hy_sample_write(const struct sample_form *form, struct markup *out, const uint64_t *sample,
                     size_t signal, size_t most) {
    const hyrail_policy *policy = form->wiring->policy;
    uint64_t value = hyrail_event_get(policy, sample, signal);
    char digits[24];
    const char *text = digits;
    switch (hyrail_signal_type(policy, signal)) {
    case HYRAIL_BOOLEAN:
        text = value ? "true" : "false";
        break;
    case HYRAIL_UNSIGNED:
        (void)snprintf(digits, sizeof digits, "%" PRIu64, value);
        break;
    case HYRAIL_SIGNED:
        (void)snprintf(digits, sizeof digits, "%" PRId64, (int64_t)value);
        break;
    case HYRAIL_ENUMERATION:
        text = hyrail_enumerator_name(policy, signal, value);
        break;
    case HYRAIL_TEXT:
        write_excerpt(out, sample + form->places.at[signal], most);
        return;
    }
    hy_markup_string(out, text, most < LONGEST_NAME ? most : LONGEST_NAME);
}
