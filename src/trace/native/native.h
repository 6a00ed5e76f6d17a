/* The native format, which is REHyper's: a line is a step, '|' parts its events, and an event lists
 * its true propositions and its `name=value` items, with RVHyper's ';' after the inputs or without.
 * A line ";;" ends a session. Between a read and the next, the views below point into the feeds.
 */
#ifndef HY_TRACE_NATIVE_NATIVE_H
#define HY_TRACE_NATIVE_NATIVE_H

#include "base/text.h"
#include "trace/format.h"
#include "trace/native/lexicon.h"
#include "trace/native/memo.h"

/* Two neighbouring parts, each of which can be empty. */
struct line {
    struct view events;
    struct view ending;
};

struct native {
    struct wiring *wiring;
    struct lexicon lexicon;
    struct memo known_events, known_names;
    unsigned strangers;  /* events parsed since one was recalled, modulo a round */
    struct line *lines;  /* one if the feeds are joined, or else one for each trace */
    struct view *events; /* by trace; starts at NULL once the trace has ended */
    uint32_t current;    /* of joined feeds, the one being read */
    bool line_open;      /* a joined sink has had a last line without an ending */

    enum item item;  /* the last that the current feed gave, when it holds sessions */
    bool unfinished; /* a joined sink has had a session with no ";;" after it */

    bool has_named_signal, has_named_other; /* of any event, until one names a signal */

    bool typed;          /* some signal is no Boolean */
    bool has_texts;      /* whose numbers last for one step, so that no event can be remembered */
    bool wide_names;     /* some signal's name is not ASCII */
    uint32_t *signal_at; /* by offset in an event */
    /* Sets of signals, shaped like an event, in which a signal is its lowest bit. */
    uint64_t *booleans, *required;
    uint64_t *expected_right; /* the outputs that have not yet been seen left of a ';' */
    uint64_t *marks;          /* for the event that is being read or written */
    text_buffer spelling;     /* for the value that is being read or written */
};

/* The first signal in one word of a set. */
static inline size_t hy_native_signal(const struct native *native, size_t word, uint64_t bits) {
    return native->signal_at[64 * word + (size_t)__builtin_ctzll(bits)];
}

void hy_native_index_signals(struct native *native);
/* Reads any event, and returns the '|' or the line ending after it. */
const char *hy_native_read_event(struct native *native, const struct feed *feed, const char *at,
                                 uint64_t *event);

/* The quote to write on either side of a name, which may be none. */
const char *hy_native_quote(const char *name);
/* Returns whether it wrote anything, and leaves nothing borrowed. */
bool hy_native_rewrite_event(struct native *native, struct sink *sink, struct view text,
                             const uint64_t *proposed, const uint64_t *released);
void hy_native_begin_session(void *self);
void hy_native_pass(void *self);
void hy_native_correct(void *self, const uint64_t *proposed, const uint64_t *released);

/* Each fails with the cause, at a place in the line that the feed has on offer. */
_Noreturn void hy_native_fail(const struct feed *feed, const char *at, const char *format, ...)
    PRINTF_LIKE(3, 4);
_Noreturn void hy_native_reject(const struct feed *feed, const char *at);
/* `next` is what wrongly follows the value, or NULL if its quote is not closed. */
_Noreturn void hy_native_reject_value(const struct feed *feed, struct view name, const char *value,
                                      const char *next);
_Noreturn void hy_native_reject_count(const struct wiring *wiring, const struct feed *feed);
/* For an empty line, now past, where the policy has typed signals. */
_Noreturn void hy_native_reject_empty(const struct native *native, const struct feed *feed,
                                      size_t line);
/* Fails if the name is not UTF-8, as it might then be a signal's in some code page. */
void hy_native_check_encoding(const struct feed *feed, struct view name);

#endif
