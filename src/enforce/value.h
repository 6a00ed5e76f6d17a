/* The value that a correction gives a word, an enumeration or a text.
 *
 * It is one that a witness has for that signal, if any serves: for a word the nearest, otherwise
 * the first. If none does, a word takes the nearest value that serves, the lower of two, and the
 * other types take their first. */
#ifndef HY_ENFORCE_VALUE_H
#define HY_ENFORCE_VALUE_H

#include "enforce/witness.h"

/* Tells whether a correction can be completed with a value that has these bits under the mask. */
struct fitting {
    bool (*serves)(void *context, uint64_t mask, uint64_t bits);
    void *context;
};

/* Some value must serve, and the proposed one must not. */
uint64_t hy_choose_value(struct arena *arena, const struct signal *signal, uint64_t proposed,
                         struct witnesses *witnesses, struct fitting fitting);

#endif
