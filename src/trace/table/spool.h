/* Queues of records that can outgrow the memory.
 *
 * A spool is a list of chunks, and no record is split between two. Its first and last chunk are in
 * memory. Once all spools of a depot have used up its allowance, the chunks between go to a
 * temporary file that has no name. All zeros is the empty spool, and a spool may be moved. */
#ifndef HY_TRACE_TABLE_SPOOL_H
#define HY_TRACE_TABLE_SPOOL_H

#include "base/arena.h"

#include <sys/types.h>

struct chunk {
    struct chunk *next;
    char *bytes; /* NULL while they are in the file, at `offset` */
    size_t used, room;
    off_t offset;
};

struct spool {
    struct chunk *first, *last;
    size_t taken; /* of the first chunk */
};

struct depot {
    struct arena *arena;
    size_t resident; /* bytes */
    size_t spools;   /* that have a chunk */
    size_t filed;    /* chunks */
    int *file;
    off_t file_end;
};

void hy_spool_grow(struct depot *depot, struct spool *spool, size_t size);
void hy_spool_turn(struct depot *depot, struct spool *spool);

static inline bool hy_spool_is_empty(const struct spool *spool) {
    return !spool->first || !spool->first->used;
}

/* Whether all its records lie side by side, and have this size >= 1 in all. */
static inline bool hy_spool_holds_just(const struct spool *spool, size_t size) {
    return spool->first && !spool->first->next && spool->first->used - spool->taken == size;
}

/* Adds a record of size >= 1, and returns its unaligned bytes to be filled in at once. */
static inline char *hy_spool_push(struct depot *depot, struct spool *spool, size_t size) {
    if (!spool->last || spool->last->room - spool->last->used < size)
        hy_spool_grow(depot, spool, size);
    spool->last->used += size;
    return spool->last->bytes + spool->last->used - size;
}

/* The oldest record. It lasts until it is dropped. */
static inline const char *hy_spool_front(const struct spool *spool) {
    return spool->first->bytes + spool->taken;
}

static inline void hy_spool_drop(struct depot *depot, struct spool *spool, size_t size) {
    spool->taken += size;
    if (spool->taken == spool->first->used)
        hy_spool_turn(depot, spool);
}

/* Frees what an empty spool keeps for its next record. */
void hy_spool_release(struct depot *depot, struct spool *spool);

#endif
