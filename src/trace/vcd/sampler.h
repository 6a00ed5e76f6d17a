/* Turns one waveform into events, as a flip-flop sees it.
 *
 * A step is an edge of the clock, and its values are those just before the time of that edge. So
 * the order of the changes within one time never matters. A step is complete as soon as its edge
 * has been read, and nothing after that is waited for. */
#ifndef HY_TRACE_VCD_SAMPLER_H
#define HY_TRACE_VCD_SAMPLER_H

#include "trace/vcd/writer.h"

/* The bits of a probe. One that is unknown is not among the ones. */
struct level {
    uint64_t ones, unknown;
};

/* All zeros can be opened, and so can a sampler that has been used. */
struct sampler {
    const struct wiring *wiring;
    struct scanner scanner;
    struct header header;
    struct probes probes;
    struct writer writer;

    VECTOR(struct level) now, before; /* by probe; `before` is as the current time began */
    bool moved;                       /* a signal's two levels may differ */
    struct level clock;               /* its last known level since dumping began */
    uint64_t time;
    position stamp;  /* where the current time began */
    bool edge_taken; /* at this time, or else no earlier time is there to be sampled */
    enum section section;

    uint64_t steps;
    word_vector last; /* the latest step's event, for the caller to replace if it corrects it */
    bool cut_short;   /* the start of the current cycle has been written already */
};

/* Reads the header, and writes it to the sink if there is one. */
void hy_sampler_open(struct sampler *sampler, const struct wiring *wiring, struct feed *feed,
                     struct sink *sink);
/* Fills an event of zeros. At the end of the file it writes what is left, and returns false. */
bool hy_sampler_read(struct sampler *sampler, uint64_t *event);
/* Each writes the cycle of the step last read. */
void hy_sampler_pass(struct sampler *sampler);
void hy_sampler_correct(struct sampler *sampler, const uint64_t *proposed,
                        const uint64_t *released);

#endif
