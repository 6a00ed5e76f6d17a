#include "trace/table/spool.h"

#include "base/text.h"
#include "trace/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum { LEAST_CHUNK = 256, MOST_CHUNK = 64 << 10, ALLOWANCE = 8 << 20 };

static _Noreturn void fail(const struct depot *depot, const char *verb, int cause) {
    hy_fail_with(depot->arena,
                 hy_descriptor_error(verb, "a temporary file in $TMPDIR for waiting rows", cause));
}

static void close_file(void *file) {
    if (*(int *)file >= 0)
        (void)close(*(int *)file);
}

static void open_file(struct depot *depot) {
    const char *directory = getenv("TMPDIR");
    text_buffer path = {0};
    hy_text_format(depot->arena, &path, "%s/hyrail-XXXXXX",
                   directory && *directory ? directory : "/tmp");
    depot->file = hy_alloc_guard(depot->arena, sizeof *depot->file, close_file);
    *depot->file = mkstemp(path.at);
    if (*depot->file < 0 || unlink(path.at) != 0 || fcntl(*depot->file, F_SETFD, FD_CLOEXEC) != 0)
        fail(depot, "create", errno);
    RELEASE(depot->arena, path);
}

static void take_memory(struct depot *depot, struct chunk *chunk, size_t room) {
    chunk->bytes = hy_resize(depot->arena, NULL, room, 1);
    chunk->room = room;
    depot->resident += room;
}

static void give_memory(struct depot *depot, struct chunk *chunk) {
    hy_free(depot->arena, chunk->bytes);
    chunk->bytes = NULL;
    depot->resident -= chunk->room;
}

static void file_chunk(struct depot *depot, struct chunk *chunk) {
    if (!depot->file)
        open_file(depot);
    chunk->offset = depot->filed ? depot->file_end : 0;
    int cause = lseek(*depot->file, chunk->offset, SEEK_SET) < 0
                    ? errno
                    : hy_descriptor_write(*depot->file, chunk->bytes, chunk->used);
    if (cause)
        fail(depot, "write", cause);
    depot->file_end = chunk->offset + (off_t)chunk->used;
    depot->filed++;
    give_memory(depot, chunk);
}

static void fetch_chunk(struct depot *depot, struct chunk *chunk) {
    take_memory(depot, chunk, chunk->used);
    if (lseek(*depot->file, chunk->offset, SEEK_SET) < 0)
        fail(depot, "read", errno);
    for (size_t done = 0, count = 0; done < chunk->used; done += count) {
        int cause =
            hy_descriptor_read(*depot->file, chunk->bytes + done, chunk->used - done, &count);
        if (cause || !count)
            fail(depot, "read", cause ? cause : EIO);
    }
    depot->filed--;
}

/* Chunks double, up to a size at which the ends of all spools still fit the allowance. */
static size_t next_room(const struct depot *depot, const struct spool *spool, size_t size) {
    size_t room = spool->last ? 2 * spool->last->room : 0;
    size_t share = ALLOWANCE / 4 / (depot->spools + 1);
    room = room < share ? room : share;
    room = room < MOST_CHUNK ? room : MOST_CHUNK;
    room = room > LEAST_CHUNK ? room : LEAST_CHUNK;
    return room > size ? room : size;
}

void hy_spool_grow(struct depot *depot, struct spool *spool, size_t size) {
    struct chunk *chunk = NEW(depot->arena, struct chunk, 1);
    take_memory(depot, chunk, next_room(depot, spool, size));
    if (hy_spool_is_empty(spool)) {
        hy_spool_release(depot, spool);
        *spool = (struct spool){.first = chunk, .last = chunk};
        depot->spools++;
        return;
    }
    if (spool->last != spool->first && depot->resident > ALLOWANCE)
        file_chunk(depot, spool->last);
    spool->last->next = chunk;
    spool->last = chunk;
}

void hy_spool_turn(struct depot *depot, struct spool *spool) {
    struct chunk *spent = spool->first;
    spool->taken = spent->used = 0;
    if (!spent->next)
        return;
    spool->first = spent->next;
    give_memory(depot, spent);
    hy_free(depot->arena, spent);
    if (!spool->first->bytes)
        fetch_chunk(depot, spool->first);
}

void hy_spool_release(struct depot *depot, struct spool *spool) {
    if (!spool->first)
        return;
    give_memory(depot, spool->first);
    hy_free(depot->arena, spool->first);
    depot->spools--;
    *spool = (struct spool){0};
}
