/* Threads that share policies get what one thread gets alone, while another keeps compiling. */
#include "faults/workloads.h"
#include "logic/bdd.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { WORKERS = 4, ROUNDS = 3 };

struct expectation {
    hyrail_policy *policy;
    struct transcript transcript;
};

struct crew {
    struct expectation *expected; /* by workload */
    pthread_barrier_t barrier;
    atomic_uint working, differences;
};

static void compare(struct crew *crew, size_t index, const hyrail_policy *policy) {
    struct transcript transcript;
    workload_run(&workloads[index], policy, &transcript);
    if (!transcripts_equal(&transcript, &crew->expected[index].transcript)) {
        print_error("%s: the result differs\n", workloads[index].name);
        crew->differences++;
    }
}

/* The workers start each workload together, so that they are in the same policy at once. */
static void *work(void *data) {
    struct crew *crew = data;
    for (size_t i = 0; i < ROUNDS * workload_count; i++) {
        pthread_barrier_wait(&crew->barrier);
        compare(crew, i % workload_count, crew->expected[i % workload_count].policy);
    }
    crew->working--;
    return NULL;
}

static void *compile(void *data) {
    struct crew *crew = data;
    do {
        for (size_t i = 0; i < workload_count; i++) {
            hyrail_policy *policy = compiled(workloads[i].policy, NULL);
            compare(crew, i, policy);
            hyrail_policy_free(policy);
        }
    } while (crew->working);
    return NULL;
}

static void threads_do_not_disturb_each_other(void **state) {
    (void)state;
    struct crew crew = {.expected = must_alloc(workload_count, sizeof *crew.expected),
                        .working = WORKERS};
    for (size_t i = 0; i < workload_count; i++) {
        /* The shared policy is a fresh one, in case a first use should write to it. */
        hyrail_policy *own = compiled(workloads[i].policy, NULL);
        workload_run(&workloads[i], own, &crew.expected[i].transcript);
        assert_int_equal(crew.expected[i].transcript.status, workloads[i].status);
        hyrail_policy_free(own);
        crew.expected[i].policy = compiled(workloads[i].policy, NULL);
    }

    pthread_t threads[WORKERS + 1];
    assert_int_equal(pthread_barrier_init(&crew.barrier, NULL, WORKERS), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, i ? work : compile, &crew), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    pthread_barrier_destroy(&crew.barrier);
    for (size_t i = 0; i < workload_count; i++)
        hyrail_policy_free(crew.expected[i].policy);
    free(crew.expected);
    assert_int_equal(crew.differences, 0);
}

static void *compile_in_haste(void *status) {
    static const char text[] = "forall x. G o_x";
    hyrail_options *options = NULL;
    hyrail_policy *policy = NULL;
    if (hyrail_options_new(&options, NULL) != HYRAIL_OK)
        return NULL;
    hyrail_options_set_timeout(options, 0.01);
    *(hyrail_status *)status =
        hyrail_policy_compile(text, sizeof text - 1, NULL, options, &policy, NULL);
    hyrail_policy_free(policy);
    hyrail_options_free(options);
    return NULL;
}

static void keep_buddy_until_it_gives_up(void *arena) {
    hyrail_status status = HYRAIL_OK;
    pthread_t thread;
    hy_bdd_borrow(arena);
    assert_int_equal(pthread_create(&thread, NULL, compile_in_haste, &status), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(status, HYRAIL_LIMIT);
}

static void waiting_for_another_thread_keeps_to_the_timeout(void **state) {
    (void)state;
    struct arena *arena = hy_arena_new(&(struct budget){0});
    assert_int_equal(hy_arena_run(arena, keep_buddy_until_it_gives_up, arena, NULL), HYRAIL_OK);
    hy_arena_free(arena);
    hyrail_policy_free(compiled("forall x. G o_x", NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_do_not_disturb_each_other),
        cmocka_unit_test(waiting_for_another_thread_keeps_to_the_timeout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
