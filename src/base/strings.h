/* Numbers strings of bytes: equal strings, and only they, get the same number, and numbers count up
 * from 0. All zeros is the empty table. */
#ifndef HY_BASE_STRINGS_H
#define HY_BASE_STRINGS_H

#include "base/map.h"

struct strings {
    char *bytes; /* each string, and a NUL */
    size_t room;
    word_vector ends;
    uint64_t key;     /* of the digests */
    struct map index; /* by a string's digest, or the next free number after it */
};

uint32_t hy_strings_add(struct arena *arena, struct strings *strings, const char *text,
                        size_t length);
/* NONE for a string that is absent. */
uint32_t hy_strings_find(const struct strings *strings, const char *text, size_t length);
/* The string that a name most likely misspells, or NULL. */
const char *hy_strings_nearest(const struct strings *strings, const char *name);
/* Keeps the memory. */
void hy_strings_clear(struct strings *strings);

/* Valid until the next addition. */
static inline const char *hy_strings_get(const struct strings *strings, uint32_t number,
                                         size_t *length) {
    size_t start = number ? strings->ends.at[number - 1] : 0;
    *length = strings->ends.at[number] - start - 1;
    return strings->bytes + start;
}

#endif
