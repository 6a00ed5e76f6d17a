/* A specification: typed signals, and policies over them. */
#ifndef HY_SPEC_SPEC_H
#define HY_SPEC_SPEC_H

#include "base/strings.h"
#include "logic/diagram.h"
#include "spec/formula.h"
#include "spec/type.h"

struct signal {
    const char *name;
    struct span span; /* where it first stands */
    bool is_input;
    struct type type;
    uint32_t width;
    uint32_t offset; /* in a packed event; no signal straddles two words */
    uint32_t *bits;  /* in the alphabet, from the least significant up */
};

/* forall x1 ... xk. body */
struct policy {
    const char *name; /* NULL for a bare formula */
    struct span span; /* its name, or its first word */
    const char *text; /* from its first quantifier on */
    VECTOR(const char *) variables;
    formula_id body;
};

struct spec {
    struct arena *arena;
    struct source source;
    struct formulas formulas;
    VECTOR(struct signal) signals;
    struct strings names;  /* of the signals */
    bool declares_outputs; /* then every signal has to be declared */
    VECTOR(struct policy) policies;
    struct pool compared; /* pairs of two outputs that some formula compares, both ways round */
    struct strings texts; /* the constants, numbered, after the empty text */
    struct alphabet alphabet;
    uint64_t *occupied;   /* the mask of the bits of an event that belong to signals */
    signal_id *signal_at; /* by such a bit */
};

void hy_spec_read(struct spec *spec, struct arena *arena, const char *text, size_t length,
                  const char *origin, const hyrail_options *options);

/* NONE if there is no such signal. */
signal_id hy_spec_find(const struct spec *spec, const char *name, size_t length);
/* Adds a signal of a new name. */
signal_id hy_spec_add(struct spec *spec, struct span name, struct type type, bool is_input);
/* The Boolean signal `end`, which marks padding where sessions are padded, or NONE. */
signal_id hy_spec_end_signal(const struct spec *spec);

static inline uint64_t hy_signal_mask(const struct signal *signal) {
    return UINT64_MAX >> (64 - signal->width) % 64;
}

static inline uint64_t hy_signal_get(const struct signal *signal, const uint64_t *event) {
    return event[signal->offset / 64] >> signal->offset % 64 & hy_signal_mask(signal);
}

static inline void hy_signal_set(const struct signal *signal, uint64_t *event, uint64_t value) {
    uint64_t difference = (hy_signal_get(signal, event) ^ value) & hy_signal_mask(signal);
    event[signal->offset / 64] ^= difference << signal->offset % 64;
}

/* Takes the first signal out of some occupied bits of one word of an event. */
static inline signal_id hy_take_signal(const struct spec *spec, uint32_t word, uint64_t *bits) {
    signal_id s = spec->signal_at[64 * word + (uint32_t)__builtin_ctzll(*bits)];
    *bits &= ~(hy_signal_mask(&spec->signals.at[s]) << spec->signals.at[s].offset % 64);
    return s;
}

/* A value with its bits arranged so that it compares as an unsigned number does, and back. */
static inline uint64_t hy_signal_rank(const struct signal *signal, uint64_t value) {
    uint64_t sign = (hy_signal_mask(signal) >> 1) + 1;
    return signal->type.kind == HYRAIL_SIGNED ? value ^ sign : value;
}

#endif
