/* Growing arrays in an arena. All zeros is the empty vector. Growth moves the items, so no pointer
 * into a vector outlives a push. The macros evaluate the vector more than once. */
#ifndef HY_BASE_VECTOR_H
#define HY_BASE_VECTOR_H

#include "base/arena.h"
#include "base/bounds.h"

#include <string.h>

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at;                                                                                  \
        uint32_t count, room;                                                                      \
    }

/* An index that stands for no item. */
#define NONE UINT32_MAX

typedef VECTOR(uint32_t) id_vector;
typedef VECTOR(uint64_t) word_vector;

static inline void *hy_vector_grow(struct arena *arena, void *items, uint32_t *room, size_t wanted,
                                   size_t size) {
    if (wanted > MAX_ENTRIES)
        hy_fail(arena, HYRAIL_LIMIT, "a table passed 2^31 entries while %s", arena->activity);
    size_t grown = (size_t)*room + *room / 2 + 8;
    grown = grown < wanted || grown > MAX_ENTRIES ? wanted : grown;
    items = hy_resize(arena, items, grown, size);
    *room = (uint32_t)grown;
    return items;
}

/* Makes room for `wanted` items. Afterwards `at` is never NULL. */
#define RESERVE(arena, vector, wanted)                                                             \
    ((vector).at && (size_t)(wanted) <= (vector).room                                              \
         ? (void)0                                                                                 \
         : (void)((vector).at = hy_vector_grow(arena, (vector).at, &(vector).room, wanted,         \
                                               sizeof *(vector).at)))

/* The item must not itself change the vector. */
#define PUSH(arena, vector, ...)                                                                   \
    (RESERVE(arena, vector, (size_t)(vector).count + 1),                                           \
     (vector).at[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

/* Sets the count, and leaves new items uninitialised. */
#define RESIZE(arena, vector, wanted)                                                              \
    (RESERVE(arena, vector, wanted), (void)((vector).count = (uint32_t)(wanted)))

/* Grows to at least `wanted` items, filling the new ones with a byte: 0, or 0xff for NONE. */
#define EXTEND(arena, vector, wanted, byte)                                                        \
    ((vector).at && (size_t)(wanted) <= (vector).count                                             \
         ? (void)0                                                                                 \
         : (RESERVE(arena, vector, wanted),                                                        \
            memset((vector).at + (vector).count, byte,                                             \
                   ((size_t)(wanted) - (vector).count) * sizeof *(vector).at),                     \
            (void)((vector).count = (uint32_t)(wanted))))

#define RELEASE(arena, vector)                                                                     \
    (hy_free(arena, (vector).at), (void)memset(&(vector), 0, sizeof(vector)))

#endif
