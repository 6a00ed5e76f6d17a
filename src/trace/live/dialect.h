/* How a format joins a step's requests, which hold its inputs, with the answers to them.
 *
 * The format reads the requests as it would any step. A dialect then puts the joined text in their
 * place, so the format's writer releases and corrects it as if it had been read. Whatever a request
 * names stays as it is there. All failures go through the arena. */
#ifndef HY_TRACE_LIVE_DIALECT_H
#define HY_TRACE_LIVE_DIALECT_H

#include "base/text.h"
#include "trace/format.h"

struct dialect {
    /* Takes the format's `self`, which from now on reads events without outputs. Appends an answer
     * in which all outputs are zero to `blank`. Returns the `self` of the other functions. */
    void *(*open)(void *format, text_buffer *blank);
    /* Has no line ending, and starts at NULL if the trace has ended. Fails if it has an output. */
    struct view (*request)(void *self, size_t trace, const struct step *step);
    /* Joins the line at answer->next to the request, and adds its outputs to the request's event.
     * Traces take their turns in order. Returns an input to which the answer gives another value,
     * or HYRAIL_NO_SIGNAL. After HYRAIL_INVALID it may be called again with another answer. */
    size_t (*join)(void *self, size_t trace, struct feed *answer, uint64_t *event);
};

extern const struct dialect hy_native_dialect, hy_jsonl_dialect;

/* Whether the signal is a responder's to give. */
static inline bool hy_is_answered(const struct wiring *wiring, size_t signal) {
    return !hyrail_signal_is_input(wiring->policy, signal) && !hy_is_reserved(wiring, signal);
}

#define OUTPUT_IN_REQUEST                                                                          \
    "it is an output, and so the program's to give; leave it out, or declare it an input"

#endif
