/* Reasons among so many sessions that the region has to point to the culprit. */
#include "support/compiled.h"
#include "support/random.h"
#include "support/test.h"

#include <stdlib.h>

enum { SESSIONS = 1500, LENGTH = 6, QUERIES = 6, HEARD_FIRST = 64 };

struct exchange {
    uint64_t query, reply;
};

/* Under the first policy a session binds while the queries agree, and under the second whenever. */
static const char *const POLICIES[] = {
    "input q : u12\n output r : u8\n policy p: forall x y. (r_x == r_y) W (q_x != q_y)",
    "input q : u12\n output r : u8\n policy p: forall x y. G (q_x == q_y -> r_x == r_y)"};

static void require_witness(const struct exchange *earlier, const struct exchange *current,
                            size_t step, bool whole_prefix) {
    for (size_t i = whole_prefix ? 0 : step; i <= step; i++)
        assert_int_equal(earlier[i].query, current[i].query);
    assert_int_equal(earlier[step].reply, current[step].reply);
}

/* Returns how many reasons named a session that is not among the first. */
static unsigned play(const hyrail_policy *policy, hyrail_enforcer *enforcer, bool whole_prefix) {
    struct random random = random_new(1);
    struct exchange(*sessions)[LENGTH] = must_alloc(SESSIONS, sizeof *sessions);
    size_t query = hyrail_signal_find(policy, "q");
    size_t reply = hyrail_signal_find(policy, "r");
    unsigned late = 0;
    for (size_t i = 0; i < (size_t)SESSIONS * LENGTH; i++) {
        struct exchange *current = sessions[i / LENGTH];
        size_t step = i % LENGTH;
        uint64_t event = 0;
        hyrail_verdict verdict = HYRAIL_REFUSED;
        if (step == 0)
            assert_int_equal(hyrail_begin_session(enforcer, NULL), HYRAIL_OK);
        current[step].query = random_below(&random, whole_prefix ? QUERIES : SESSIONS);
        current[step].reply = random_below(&random, 256);
        hyrail_event_set(policy, &event, query, current[step].query);
        hyrail_event_set(policy, &event, reply, current[step].reply);
        assert_int_equal(hyrail_step(enforcer, &event, &verdict, NULL), HYRAIL_OK);
        if (verdict == HYRAIL_PASSED)
            continue;
        current[step].reply = hyrail_event_get(policy, hyrail_released(enforcer), reply);
        const hyrail_reason *reason = hyrail_change_reason(enforcer, 0);
        assert_int_equal(hyrail_reason_session_count(reason), 1);
        uint64_t named = hyrail_reason_session(reason, 0);
        assert_in_range(named, 1, i / LENGTH);
        require_witness(sessions[named - 1], current, step, whole_prefix);
        late += named > HEARD_FIRST;
    }
    free(sessions);
    return late;
}

static void the_session_named_is_a_witness(void **state) {
    (void)state;
    for (size_t p = 0; p < COUNT_OF(POLICIES); p++) {
        hyrail_policy *policy = compiled(POLICIES[p], NULL);
        hyrail_enforcer *enforcer = NULL;
        assert_int_equal(hyrail_enforcer_sequential(policy, NULL, &enforcer, NULL), HYRAIL_OK);
        hyrail_enforcer_set_explain(enforcer, true);
        assert_true(play(policy, enforcer, p == 0) > SESSIONS / 2);
        hyrail_enforcer_free(enforcer);
        hyrail_policy_free(policy);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_session_named_is_a_witness)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
