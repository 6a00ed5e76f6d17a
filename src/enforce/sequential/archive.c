#include "enforce/sequential/archive.h"

#include "base/digest.h"

void hy_archive_record(struct archive *archive, const uint64_t *event) {
    for (uint32_t w = 0; w < archive->words; w++)
        PUSH(archive->arena, archive->events, event[w] & archive->signals[w]);
}

session_id hy_archive_finish(struct archive *archive, uint64_t number) {
    RESERVE(archive->arena, archive->events, 1);
    const uint64_t *events = archive->events.at + archive->current;
    uint32_t size = archive->events.count - archive->current;
    struct session session = {archive->current, size / archive->words, number};
    uint64_t key = hy_digest(hy_digest_key(archive->arena), events, size * sizeof *events);
    for (session_id id; (id = hy_map_get(&archive->by_content, key)) != NONE; key++) {
        struct session earlier = archive->sessions.at[id];
        if (earlier.length == session.length &&
            memcmp(archive->events.at + earlier.start, events, size * sizeof *events) == 0) {
            archive->events.count = archive->current;
            return NONE;
        }
    }
    archive->current = archive->events.count;
    PUSH(archive->arena, archive->sessions, session);
    return hy_map_put(archive->arena, &archive->by_content, key, archive->sessions.count - 1);
}
