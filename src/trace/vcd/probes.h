/* How a policy's signals and the clock are attached to a waveform's variables.
 *
 * A probe gathers one signal from taps, each a run of a variable's digits. A net is what a
 * correction writes to: the names of one variable that an output means. If the variable has other
 * names too, the net gets an identifier of its own. So a correction changes nothing but the bits
 * and the names that its signal means. */
#ifndef HY_TRACE_VCD_PROBES_H
#define HY_TRACE_VCD_PROBES_H

#include "trace/format.h"
#include "trace/vcd/names.h"

struct probe {
    unsigned width;  /* in the waveform, which need not be that of the type */
    uint32_t tap;    /* its first, and the others follow */
    uint64_t mask;   /* of those bits */
    uint64_t sign;   /* the highest of them for a signed word, or else 0 */
    uint64_t least;  /* of the type's values, modulo 2^64 */
    uint64_t spread; /* how far the greatest lies above it */
    size_t offset;   /* in an event */
    uint64_t field;  /* the mask of its bits there, before they are shifted */
};

struct tap {
    uint32_t probe;
    uint32_t place, count; /* of the digits, from the right */
    unsigned shift;        /* of the first of them within the probe */
    uint32_t net;          /* that they belong to, or NONE */
    uint32_t next;         /* of the same variable, or NONE */
};

struct net {
    uint32_t variable;
    uint32_t identifier; /* in the header; the variable's number unless the net has its own */
    uint32_t names;
    uint32_t output; /* the first that means it */
    uint32_t next;   /* of the same variable, or NONE */
};

/* All zeros can be attached, and so can probes that have been used. */
struct probes {
    VECTOR(struct probe) signals; /* those of the policy, and then the clock */
    uint32_t clock;
    VECTOR(struct tap) taps;
    VECTOR(struct net) nets; /* none without sinks */
    struct meaning meaning;
};

/* Fills in the links from the header to taps and nets, and adds the nets' identifiers to it. */
void hy_probes_attach(struct probes *probes, const struct wiring *wiring, struct header *header,
                      const struct scanner *scanner);

/* For 1 to 64 bits. */
static inline uint64_t hy_low_bits(unsigned count) {
    return UINT64_MAX >> (MOST_BITS - count);
}

#endif
