/* What a trace format provides: a reader of steps, and a writer for the step last read.
 *
 * They are one object because output takes the form of the input: the writer works from the text
 * that the reader saw, so that whatever was not corrected comes out as it went in. A format reads
 * all of a step before it writes any of it, and fails through the arena. */
#ifndef HY_TRACE_FORMAT_H
#define HY_TRACE_FORMAT_H

#include "base/vector.h"
#include "trace/feed.h"
#include "trace/listener.h"

/* How a waveform becomes steps. */
struct sampling {
    const char *clock, *scope; /* or NULL */
    hyrail_edge edge;
    hyrail_unknown unknown;
};

/* What a format works between. Joined feeds or sinks carry all traces; others carry one each.
 * Sessions are one trace at a time, read from one feed after another. */
struct wiring {
    struct arena *arena;
    const hyrail_policy *policy;
    hyrail_enforcer *enforcer; /* numbers the texts */
    size_t traces; /* if 0, a table counts them as it opens, and the enforcer is made then */
    size_t event_words;
    hyrail_format format;
    const char *key; /* the field of a table that tells traces or sessions apart, or NULL */
    struct sampling sampling;
    VECTOR(struct feed) feeds;
    VECTOR(struct sink) sinks;
    bool joined_feeds, joined_sinks;
    bool sequential;
    bool padded;               /* so that `end` is the enforcer's to set */
    struct sink *session_sink; /* where the current session goes */
    struct listener warnings, notices;
    /* Set by a format that holds released steps back, to write them before the enforcer fails. */
    void (*salvage)(void *self);
};

/* Whether each session has a sink to itself, and so needs nothing to set it apart. */
static inline bool hy_sink_per_session(const struct wiring *wiring) {
    return !wiring->joined_sinks && wiring->feeds.count == 1;
}

/* Whether the signal is the `end` of padded sessions, which no event has to give. */
static inline bool hy_is_reserved(const struct wiring *wiring, size_t signal) {
    return wiring->padded && strcmp(hyrail_signal_name(wiring->policy, signal), "end") == 0;
}

enum item {
    ITEM_NONE, /* no trace has anything left */
    ITEM_STEP,
    ITEM_SESSION_END /* need not come if a session's steps are followed by another session's */
};

struct step {
    bool begins_session;     /* the item is the first of its session */
    uint64_t *events;        /* one for each trace; all zeros before a read */
    const uint64_t *missing; /* the outputs that the enforcer has to supply, or NULL */
    id_vector ended;         /* the traces that ended just before this step */
    const struct feed *feed; /* where it stands, or NULL if that is several places */
    size_t line;             /* 0 for the line that the feed offered last */
};

enum { TIME_TEXT_BYTES = 256 };

struct format {
    /* Returns the `self` of the other functions, which lives in the arena. */
    void *(*open)(struct wiring *wiring);
    enum item (*read)(void *self, struct step *step);
    /* Gives its notices on a run that has ended well. May be NULL. */
    void (*advise)(const void *self);
    /* Adds to an empty text when the step last read was, on the traces of the reason or, without
     * one, on all. May be NULL. It takes no memory, so that it cannot turn a refusal into a limit.
     */
    void (*tell_time)(const void *self, const hyrail_reason *reason, char text[TIME_TEXT_BYTES]);
    /* The others are called only if there are sinks: begin_session(), which may be NULL, before a
     * session's first item is written, and pass() for the end of a session as for a step. */
    void (*begin_session)(void *self);
    void (*pass)(void *self);
    void (*correct)(void *self, const uint64_t *proposed, const uint64_t *released);
};

extern const struct format hy_native_format;
extern const struct format hy_table_format;
extern const struct format hy_vcd_format;

#endif
