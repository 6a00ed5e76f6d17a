/* Fails each allocation of each workload in turn. */
#include "faults/heap.h"
#include "faults/workloads.h"

#include <stdlib.h>
#include <string.h>

/* A workload may stop short, or go without a reason, but what it was told must be right. */
static const char *flaw_of(const struct transcript *run, const struct transcript *right) {
    if (run->length > right->length || memcmp(run->text, right->text, run->length) != 0)
        return "gives a wrong result";
    if (run->status == HYRAIL_LIMIT)
        return strstr(run->message, "out of memory") ? NULL : "does not name the cause";
    return run->status == right->status ? NULL : "gives a wrong status";
}

/* An answer keeps its two numbers when there is no memory to find its reason. */
static bool is_complete(const struct workload *workload, const struct transcript *run,
                        const struct transcript *right) {
    return run->status != HYRAIL_OK || run->length == right->length ||
           (strstr(workload->name, "unrealizable") && run->length == 2 * sizeof(uint64_t));
}

static void survives_each_failure(void **state) {
    const struct workload *workload = *state;
    hyrail_policy *policy = compiled(workload->policy, NULL);
    static struct transcript right;
    static struct transcript run;
    ptrdiff_t blocks = heap_blocks();
    heap_fail(0, 0);
    workload_run(workload, policy, &right);
    size_t allocations = heap_recover();
    if (right.status != workload->status)
        fail_with("status %d: %s", right.status, right.message);

    size_t noticed = 0;
    for (size_t i = 0; i < allocations; i++) {
        /* Every other time memory stays short, so that there is none for the error either. */
        heap_fail(i, i % 2 ? SIZE_MAX : i + 1);
        workload_run(workload, policy, &run);
        assert_in_range(heap_recover(), i + 1, SIZE_MAX);
        const char *flaw = flaw_of(&run, &right);
        if (!flaw && !is_complete(workload, &run, &right))
            flaw = "loses part of the result";
        if (!flaw && heap_blocks() != blocks)
            flaw = "leaks";
        if (flaw)
            fail_with("failing allocation %zu %s; status %d: %s", i, flaw, run.status, run.message);
        noticed += run.status == HYRAIL_LIMIT;
    }
    print_message("%zu allocations\n", allocations);
    assert_in_range(noticed, 1, allocations);
    workload_run(workload, policy, &run);
    assert_true(transcripts_equal(&run, &right));
    hyrail_policy_free(policy);
}

int main(void) {
    struct CMUnitTest *tests = must_alloc(workload_count, sizeof *tests);
    for (size_t i = 0; i < workload_count; i++)
        tests[i] = (struct CMUnitTest){.name = workloads[i].name,
                                       .test_func = survives_each_failure,
                                       .initial_state = (void *)&workloads[i]};
    int failed = _cmocka_run_group_tests("allocation", tests, workload_count, NULL, NULL);
    free(tests);
    return failed;
}
