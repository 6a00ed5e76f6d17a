/* An arena owns all that one handle has taken, and holds it to a budget of time and memory.
 *
 * Work on an arena runs inside hy_arena_run(). When memory or time runs out, or the work calls
 * hy_fail(), control returns there at once with an error. So the symbolic algorithms never compute
 * on from a failed result, which could turn a limit into a wrong answer, and nothing leaks, since
 * the arena still knows every block. A failed arena is good only for hy_arena_free(). */
#ifndef HY_BASE_ARENA_H
#define HY_BASE_ARENA_H

#include "base/error.h"
#include "base/options.h"

#include <setjmp.h>

struct allocation;

struct arena {
    struct budget budget;
    struct allocation *blocks;
    size_t used;
    size_t ceiling; /* of the budget's bytes, which rise towards it as the machine allows */
    uintptr_t stack_base;
    uint32_t ticks;
    double started, reported; /* 0 until the clock is first read in a run */
    const char *activity;     /* for messages, as in "solving the game" */
    hyrail_error *failure;
    jmp_buf *exit;
};

/* NULL if out of memory. */
struct arena *hy_arena_new(const struct budget *budget);
void hy_arena_free(struct arena *arena);

/* Runs work(data). Returns the arena's failure, of this run or an earlier one, if there is one. */
hyrail_status hy_arena_run(struct arena *arena, void (*work)(void *), void *data,
                           hyrail_error **error);
/* Makes an arena, and then runs work(data) on it. After a failure there is no arena. */
hyrail_status hy_arena_start(struct arena **arena, const struct budget *budget,
                             void (*work)(void *), void *data, hyrail_error **error);
/* Within a run, does work on input that may be bad. Returns its HYRAIL_INVALID failure for the
 * caller to free, or NULL, and the run goes on. So the work must leave nothing half done. */
hyrail_error *hy_arena_attempt(struct arena *arena, void (*work)(void *), void *data);
_Noreturn void hy_fail(struct arena *arena, hyrail_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* Takes the error over. It may be NULL after hy_doom(). */
_Noreturn void hy_fail_with(struct arena *arena, hyrail_error *error);
/* Fixes the error that this run ends with, whatever else goes wrong, while the work goes on. */
void hy_doom(struct arena *arena, hyrail_status status, const char *message);

/* Zeroed memory. */
void *hy_alloc(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* Keeps the contents, and leaves what is added uninitialised. `memory` may be NULL. */
void *hy_resize(struct arena *arena, void *memory, size_t count, size_t size)
    __attribute__((returns_nonnull));
void hy_free(struct arena *arena, void *memory);
#define NEW(arena, type, count) ((type *)hy_alloc(arena, count, sizeof(type)))

/* Zeroed memory that stands for a foreign resource: release(memory) runs when it is freed, and
 * at the latest when the arena fails. */
void *hy_alloc_guard(struct arena *arena, size_t size, void (*release)(void *));
/* Counts what a foreign library is about to take against the budget, until the guard is freed. */
void hy_charge(struct arena *arena, void *guard, size_t bytes);

/* Reports progress, and tells whether the time is up. */
bool hy_overdue(struct arena *arena);
/* Fails if the time is up. */
void hy_check_clock(struct arena *arena);

/* Fails if the run is deep in the stack. Called where one recursion can start within another. */
void hy_check_stack(struct arena *arena);

/* Counts one small unit of work. Every loop that can run long passes through here. */
static inline void hy_tick(struct arena *arena) {
    if ((++arena->ticks & 0xfff) == 0)
        hy_check_clock(arena);
}

#endif
