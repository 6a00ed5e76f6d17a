#include "base/fixture.h"
#include "base/vector.h"

#include <stdalign.h>

enum { MEBIBYTE = 1 << 20 };

/* Runs work(arena) on a budget, and expects it to reach a limit. */
static void assert_limit(struct budget budget, void (*work)(void *), const char *message) {
    struct arena *arena = hy_arena_new(&budget);
    hyrail_error *error = NULL;
    assert_int_equal(hy_arena_run(arena, work, arena, &error), HYRAIL_LIMIT);
    hy_arena_free(arena);
    assert_int_equal(hyrail_error_status(error), HYRAIL_LIMIT);
    assert_string_equal(hyrail_error_message(error), message);
    hyrail_error_free(error);
}

static void memory_is_zeroed_aligned_and_accounted_for(struct arena *arena) {
    unsigned char *blocks[3];
    for (unsigned i = 0; i < COUNT_OF(blocks); i++) {
        blocks[i] = NEW(arena, unsigned char, 100);
        assert_int_equal((uintptr_t)blocks[i] % alignof(max_align_t), 0);
        assert_memory_equal(blocks[i], (char[100]){0}, 100);
        blocks[i][99] = 7;
    }
    blocks[1] = hy_resize(arena, blocks[1], MEBIBYTE, 1);
    assert_int_equal(blocks[1][99], 7);
    assert_true(arena->used >= MEBIBYTE + 200);

    hy_free(arena, blocks[0]);
    hy_free(arena, blocks[2]);
    hy_free(arena, blocks[1]);
    hy_free(arena, NULL);
    assert_int_equal(arena->used, 0);
    assert_null(arena->blocks);
}

static void vectors_keep_their_items_as_they_grow(struct arena *arena) {
    id_vector vector = {0};
    for (uint32_t i = 0; i < 1000; i++)
        PUSH(arena, vector, 3 * i);
    EXTEND(arena, vector, 1500, 0xff);
    EXTEND(arena, vector, 10, 0);
    assert_int_equal(vector.count, 1500);
    for (uint32_t i = 0; i < vector.count; i++)
        assert_int_equal(vector.at[i], i < 1000 ? 3 * i : NONE);
    RELEASE(arena, vector);
    assert_int_equal(vector.count, 0);
    assert_int_equal(arena->used, 0);
}

static void hoard(void *data) {
    struct arena *arena = data;
    arena->activity = "hoarding";
    for (unsigned i = 0; i < 2000; i++)
        hy_alloc(arena, 1, 1024);
}

static void overflow(void *arena) {
    hy_alloc(arena, SIZE_MAX / 4 + 2, 4);
}

/* What a guard was charged comes back with it, so only the last of these is too much. */
static void charge(void *data) {
    struct arena *arena = data;
    for (unsigned i = 0; i < 3; i++) {
        void *guard = hy_alloc_guard(arena, 1, NULL);
        hy_charge(arena, guard, MEBIBYTE / 2);
        hy_free(arena, guard);
    }
    arena->activity = "charging";
    hy_charge(arena, hy_alloc_guard(arena, 1, NULL), MEBIBYTE / 2);
    hy_alloc(arena, 1, MEBIBYTE / 2);
}

static void outgrow_an_index(void *arena) {
    id_vector vector = {0};
    RESERVE(arena, vector, (size_t)INT32_MAX + 1);
}

static void limits_of_size_are_named(void **state) {
    (void)state;
    struct budget budget = {.bytes = MEBIBYTE};
    assert_limit(budget, hoard, "the memory limit of 1 MiB was reached while hoarding");
    assert_limit(budget, overflow, "the memory limit of 1 MiB was reached while setting up");
    assert_limit(budget, charge, "the memory limit of 1 MiB was reached while charging");
    assert_limit(budget, outgrow_an_index, "a table passed 2^31 entries while setting up");
}

static void spin(void *arena) {
    for (uint32_t i = 0; i < UINT32_MAX; i++)
        hy_tick(arena);
}

static void ticks_reach_the_limit_of_time(void **state) {
    (void)state;
    assert_limit((struct budget){.seconds = 1e-9}, spin,
                 "the time limit of 1e-09 s was reached while setting up");
}

struct guarded {
    struct arena *arena;
    unsigned runs, releases;
};

static void count_release(void *guard) {
    ++**(unsigned **)guard;
}

static void *guard(struct guarded *guarded) {
    unsigned **counter = hy_alloc_guard(guarded->arena, sizeof *counter, count_release);
    *counter = &guarded->releases;
    return counter;
}

static void guard_two_and_free_one(void *data) {
    struct guarded *guarded = data;
    guard(guarded);
    hy_free(guarded->arena, guard(guarded));
}

static void guard_and_fail(void *data) {
    struct guarded *guarded = data;
    guarded->runs++;
    guard(guarded);
    hy_fail(guarded->arena, HYRAIL_INVALID, "run %u failed", guarded->runs);
}

static void a_guard_is_released_with_its_memory(void **state) {
    (void)state;
    struct guarded guarded = {.arena = hy_arena_new(&(struct budget){0})};
    assert_int_equal(hy_arena_run(guarded.arena, guard_two_and_free_one, &guarded, NULL),
                     HYRAIL_OK);
    assert_int_equal(guarded.releases, 1);
    hy_arena_free(guarded.arena);
    assert_int_equal(guarded.releases, 2);
}

static void a_failure_releases_guards_once_and_is_final(void **state) {
    (void)state;
    struct guarded guarded = {.arena = hy_arena_new(&(struct budget){0})};
    for (unsigned attempt = 0; attempt < 2; attempt++) {
        hyrail_error *error = NULL;
        assert_int_equal(hy_arena_run(guarded.arena, guard_and_fail, &guarded, &error),
                         HYRAIL_INVALID);
        assert_string_equal(hyrail_error_message(error), "run 1 failed");
        assert_int_equal(guarded.releases, 1);
        hyrail_error_free(error);
    }
    hy_arena_free(guarded.arena);
    assert_int_equal(guarded.runs, 1);
    assert_int_equal(guarded.releases, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(memory_is_zeroed_aligned_and_accounted_for),
        ARENA_TEST(vectors_keep_their_items_as_they_grow),
        cmocka_unit_test(limits_of_size_are_named),
        cmocka_unit_test(ticks_reach_the_limit_of_time),
        cmocka_unit_test(a_guard_is_released_with_its_memory),
        cmocka_unit_test(a_failure_releases_guards_once_and_is_final),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
