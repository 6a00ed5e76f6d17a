#include "base/arena.h"

#include "base/bounds.h"
#include "base/machine.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

struct allocation {
    alignas(max_align_t) struct allocation *previous;
    struct allocation *next;
    size_t size;
    void (*release)(void *);
};

/* Without a limit of its own, an arena asks what the machine has once it passes this. It asks
 * again whenever it has doubled, as other arenas and processes take their share. */
enum { MODEST_BYTES = 16 << 20 };

static const double QUIET_SECONDS = 0.5;
static const double REPORT_SECONDS = 0.2;

struct arena *hy_arena_new(const struct budget *budget) {
    struct arena *arena = calloc(1, sizeof *arena);
    if (!arena)
        return NULL;
    arena->budget = *budget;
    if (!budget->bytes)
        arena->budget.bytes = MODEST_BYTES;
    arena->ceiling = budget->bytes ? budget->bytes : SIZE_MAX / 2;
    arena->activity = "setting up";
    return arena;
}

static void release_guards(struct arena *arena) {
    for (struct allocation *block = arena->blocks; block; block = block->next) {
        if (block->release)
            block->release(block + 1);
        block->release = NULL;
    }
}

void hy_arena_free(struct arena *arena) {
    if (!arena)
        return;
    release_guards(arena);
    for (struct allocation *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
    hyrail_error_free(arena->failure);
    free(arena);
}

hyrail_status hy_arena_run(struct arena *arena, void (*work)(void *), void *data,
                           hyrail_error **error) {
    jmp_buf exit;
    if (!arena->failure) {
        arena->exit = &exit;
        arena->started = 0;
        arena->stack_base = (uintptr_t)__builtin_frame_address(0);
        if (setjmp(exit) == 0)
            work(data);
        else
            release_guards(arena);
        arena->exit = NULL;
    }
    return arena->failure ? hy_error_copy(error, arena->failure) : HYRAIL_OK;
}

hyrail_status hy_arena_start(struct arena **arena, const struct budget *budget,
                             void (*work)(void *), void *data, hyrail_error **error) {
    *arena = hy_arena_new(budget);
    hyrail_status status =
        *arena ? hy_arena_run(*arena, work, data, error) : hy_error_memory(error);
    if (status != HYRAIL_OK) {
        hy_arena_free(*arena);
        *arena = NULL;
    }
    return status;
}

hyrail_error *hy_arena_attempt(struct arena *arena, void (*work)(void *), void *data) {
    jmp_buf exit;
    jmp_buf *outer = arena->exit;
    arena->exit = &exit;
    if (setjmp(exit) == 0)
        work(data);
    arena->exit = outer;
    hyrail_error *failure = arena->failure;
    if (failure && failure->status != HYRAIL_INVALID)
        longjmp(*outer, 1);
    arena->failure = NULL;
    return failure;
}

void hy_fail_with(struct arena *arena, hyrail_error *error) {
    if (arena->failure)
        hyrail_error_free(error);
    else
        arena->failure = error;
    longjmp(*arena->exit, 1);
}

void hy_doom(struct arena *arena, hyrail_status status, const char *message) {
    hyrail_error_free(arena->failure);
    hy_error(&arena->failure, status, "%s", message);
}

void hy_fail(struct arena *arena, hyrail_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hyrail_error *error = hy_error_vnew(status, 0, 0, format, arguments);
    va_end(arguments);
    hy_fail_with(arena, error);
}

static bool fits(const struct arena *arena, size_t bytes) {
    return bytes <= arena->budget.bytes && arena->used <= arena->budget.bytes - bytes;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static void reserve(struct arena *arena, size_t bytes) {
    if (!fits(arena, bytes) && arena->budget.bytes < arena->ceiling) {
        arena->ceiling = least(arena->ceiling, arena->used + hy_spare_memory("") / 4 * 3);
        arena->budget.bytes = least(arena->ceiling, 2 * least(arena->used + bytes, SIZE_MAX / 2));
    }
    if (!fits(arena, bytes))
        hy_fail(arena, HYRAIL_LIMIT, "the memory limit of %.6g MiB was reached while %s",
                (double)arena->budget.bytes / (1 << 20), arena->activity);
}

/* The pointer that leads to a block from the one before it. */
static struct allocation **link_to(struct arena *arena, const struct allocation *block) {
    return block->previous ? &block->previous->next : &arena->blocks;
}

static void *place(struct arena *arena, void *memory, size_t count, size_t size, bool zeroed) {
    struct allocation *old = memory ? (struct allocation *)memory - 1 : NULL;
    size_t old_size = old ? old->size : 0;
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        bytes = SIZE_MAX / 2;
    bytes += sizeof *old;
    if (bytes > old_size)
        reserve(arena, bytes - old_size);
    struct allocation *block = zeroed ? calloc(1, bytes) : realloc(old, bytes);
    if (!block)
        hy_fail(arena, HYRAIL_LIMIT, "out of memory while %s", arena->activity);
    if (!memory)
        *block = (struct allocation){.next = arena->blocks};
    block->size = bytes;
    *link_to(arena, block) = block;
    if (block->next)
        block->next->previous = block;
    arena->used += bytes - old_size;
    return block + 1;
}

void *hy_alloc(struct arena *arena, size_t count, size_t size) {
    return place(arena, NULL, count, size, true);
}

void *hy_resize(struct arena *arena, void *memory, size_t count, size_t size) {
    return place(arena, memory, count, size, false);
}

void *hy_alloc_guard(struct arena *arena, size_t size, void (*release)(void *)) {
    void *memory = hy_alloc(arena, 1, size);
    ((struct allocation *)memory - 1)->release = release;
    return memory;
}

void hy_charge(struct arena *arena, void *guard, size_t bytes) {
    reserve(arena, bytes);
    ((struct allocation *)guard - 1)->size += bytes;
    arena->used += bytes;
}

void hy_free(struct arena *arena, void *memory) {
    if (!memory)
        return;
    struct allocation *block = (struct allocation *)memory - 1;
    if (block->release)
        block->release(memory);
    *link_to(arena, block) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    arena->used -= block->size;
    free(block);
}

bool hy_overdue(struct arena *arena) {
    const struct budget *budget = &arena->budget;
    if (budget->seconds <= 0 && !budget->progress)
        return false;
    double now = hy_seconds();
    if (arena->started == 0)
        arena->started = now;
    double elapsed = now - arena->started;
    if (budget->progress && elapsed >= QUIET_SECONDS && now - arena->reported >= REPORT_SECONDS) {
        arena->reported = now;
        budget->progress(budget->user, arena->activity, elapsed, arena->used);
    }
    return budget->seconds > 0 && elapsed > budget->seconds;
}

void hy_check_clock(struct arena *arena) {
    if (hy_overdue(arena))
        hy_fail(arena, HYRAIL_LIMIT, "the time limit of %g s was reached while %s",
                arena->budget.seconds, arena->activity);
}

void hy_check_stack(struct arena *arena) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    uintptr_t depth =
        here < arena->stack_base ? arena->stack_base - here : here - arena->stack_base;
    if (depth > MAX_STACK_BYTES)
        hy_fail(arena, HYRAIL_LIMIT, "the limit of %d MiB of stack was reached while %s",
                MAX_STACK_BYTES >> 20, arena->activity);
}
