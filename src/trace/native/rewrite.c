/* Writes a corrected event, and keeps all of its text that the correction does not touch. */
#include "trace/native/literal.h"
#include "trace/native/name.h"
#include "trace/value.h"

/* Quotes all but plain identifiers, since REHyper takes fewer bare names than the reader does. */
const char *hy_native_quote(const char *name) {
    if (hy_byte_is(*name, BYTE_LETTER) && !*hy_skip(name, BYTE_LETTER | BYTE_DIGIT))
        return "";
    return strchr(name, '"') ? "'" : "\"";
}

static void write_name(struct sink *sink, const char *name) {
    const char *quote = hy_native_quote(name);
    hy_sink_print(sink, quote);
    hy_sink_print(sink, name);
    hy_sink_print(sink, quote);
}

/* An event that is being written anew. */
struct rewriting {
    struct native *native;
    struct sink *sink;
    const uint64_t *proposed, *released;
    bool listed; /* an item has been written on this side of the ';' */
};

/* Writes what follows a name that has a value, from `at` on, and returns where that ends. */
static const char *rewrite_value(const struct rewriting *job, struct mention name, const char *at) {
    struct native *native = job->native;
    const hyrail_policy *policy = native->wiring->policy;
    struct literal old = hy_native_literal(at);
    size_t signal = name.bit ? hy_native_signal(native, name.word, name.bit) : HYRAIL_NO_SIGNAL;
    uint64_t value = name.bit ? hyrail_event_get(policy, job->released, signal) : 0;
    native->marks[name.word] |= name.bit;
    if (!name.bit || value == hyrail_event_get(policy, job->proposed, signal)) {
        hy_sink_borrow(job->sink, (struct view){at, old.end});
    } else {
        native->spelling.count = 0;
        hy_value_write(native->wiring, signal, value, old.text, &native->spelling);
        hy_native_write_literal(job->sink, &native->spelling, old.quote);
    }
    return old.end;
}

/* Writes the items up to a ';' or the end of the event, without the names that turned false, each
 * of which takes one comma with it. Returns the blanks after them, which it has not written. */
static struct view rewrite_list(struct rewriting *job, const char *start) {
    const char *at = hy_skip(start, BYTE_BLANK);
    struct view gap = {at, at};
    job->listed = false;
    hy_sink_borrow(job->sink, (struct view){start, at});
    while (*at != ';' && !hy_byte_is(*at, BYTE_STOP)) {
        struct mention name = hy_native_mention(job->native, NULL, at);
        if (!name.end) /* The reader has refused any such event. */
            break;
        const char *from = job->listed ? gap.start : at;
        const char *end = name.end;
        at = hy_skip(end, BYTE_BLANK);
        if (*at == '=') {
            at = hy_skip(at + 1, BYTE_BLANK);
            hy_sink_borrow(job->sink, (struct view){from, at});
            end = rewrite_value(job, name, at);
            at = hy_skip(end, BYTE_BLANK);
            job->listed = true;
        } else if (!(name.bit & ~job->released[name.word])) {
            hy_sink_borrow(job->sink, (struct view){from, end});
            job->listed = true;
        }
        if (*at == ',')
            at = hy_skip(at + 1, BYTE_BLANK);
        gap = (struct view){end, at};
    }
    return gap;
}

/* Appends the Booleans that turned true, unless they stand with a value already. */
static void append_names(struct rewriting *job) {
    const struct native *native = job->native;
    const struct wiring *wiring = native->wiring;
    for (size_t word = 0; word < wiring->event_words; word++) {
        uint64_t bits = job->released[word] & ~job->proposed[word] & native->booleans[word];
        for (bits &= ~native->marks[word]; bits; bits &= bits - 1) {
            size_t signal = hy_native_signal(native, word, bits);
            hy_sink_print(job->sink, job->listed ? "," : "");
            write_name(job->sink, hyrail_signal_name(wiring->policy, signal));
            job->listed = true;
        }
    }
}

bool hy_native_rewrite_event(struct native *native, struct sink *sink, struct view text,
                             const uint64_t *proposed, const uint64_t *released) {
    struct rewriting job = {native, sink, proposed, released, false};
    memset(native->marks, 0, native->wiring->event_words * sizeof *native->marks);
    struct view gap = rewrite_list(&job, text.start);
    bool divided = *gap.end == ';';
    if (divided) {
        hy_sink_borrow(sink, (struct view){gap.start, gap.end + 1});
        gap = rewrite_list(&job, gap.end + 1);
    }
    append_names(&job);
    hy_sink_copy(sink, gap);
    return job.listed || divided || hy_byte_is(*text.start, BYTE_BLANK) || hy_view_length(gap);
}
