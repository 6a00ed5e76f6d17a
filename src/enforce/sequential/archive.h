/* The finished sessions, each kept once however often it was played, and the current one. */
#ifndef HY_ENFORCE_SEQUENTIAL_ARCHIVE_H
#define HY_ENFORCE_SEQUENTIAL_ARCHIVE_H

#include "base/map.h"

typedef uint32_t session_id;

struct session {
    uint32_t start;  /* in `events` */
    uint32_t length; /* in steps */
    uint64_t number; /* under which it was first played, from 1 */
};

struct archive {
    struct arena *arena;
    uint32_t words;
    const uint64_t *signals; /* the mask of the bits that count */
    word_vector events;
    uint32_t current; /* where the current session starts */
    VECTOR(struct session) sessions;
    struct map by_content; /* a digest, or the next free key after it */
};

void hy_archive_record(struct archive *archive, const uint64_t *event);
/* Finishes the current session. NONE if it repeats an earlier one, and so adds nothing. */
session_id hy_archive_finish(struct archive *archive, uint64_t number);

/* The steps of the current session so far. */
static inline uint32_t hy_archive_time(const struct archive *archive) {
    return (archive->events.count - archive->current) / archive->words;
}

/* NULL past the session's end. */
static inline const uint64_t *hy_archive_event(const struct archive *archive, session_id id,
                                               uint32_t time) {
    struct session session = archive->sessions.at[id];
    return time < session.length
               ? archive->events.at + session.start + (size_t)time * archive->words
               : NULL;
}

#endif
