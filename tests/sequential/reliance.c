/* Conjuncts that share only inputs are enforced together just where a bad prefix needs both. */
#include "enforce/enforcer.h"
#include "support/compiled.h"
#include "support/test.h"

static hyrail_enforcer *enforcer_for(const hyrail_policy *policy) {
    hyrail_enforcer *enforcer = NULL;
    assert_int_equal(hyrail_enforcer_sequential(policy, NULL, &enforcer, NULL), HYRAIL_OK);
    return enforcer;
}

#define WANTS_I "(a_x & !a_y -> X i_y)"
#define WANTS_NO_I "(b_x & !b_y -> X !i_y)"
#define ANSWERS_I "((c_x <-> c_y) W (i_x ^ i_y))"

static void blocks_are_joined_only_if_both_rely_on_the_input(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t blocks;
    } cases[] = {
        {"forall x. G (i_x -> F a_x) & G (a_x -> F i_x) & G (b_x -> F !i_x)", 2},
        {"forall x y. " ANSWERS_I " & G ((i_x <-> i_y) -> (a_x <-> a_y))", 2},
        {"forall x y. " WANTS_I " & " ANSWERS_I, 2},
        {"forall x y. " WANTS_I " & " WANTS_NO_I, 1},
        {"forall x y. " WANTS_I " & " ANSWERS_I " & " WANTS_NO_I, 2},
        {"policy p: forall x y. " WANTS_I " policy q: forall x y. " WANTS_NO_I, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hyrail_policy *policy = compiled(cases[i].text, "i");
        hyrail_enforcer *enforcer = enforcer_for(policy);
        assert_int_equal(enforcer->blocks.count, cases[i].blocks);
        hyrail_enforcer_free(enforcer);
        hyrail_policy_free(policy);
    }
}

/* The first session has stopped, and could go on with `i` or without, but not both. */
static void wanting_opposite_inputs_is_a_bad_prefix(void **state) {
    (void)state;
    hyrail_policy *policy = compiled("forall x y. " WANTS_I " & " ANSWERS_I " & " WANTS_NO_I, "i");
    for (unsigned outputs = 0; outputs < 4; outputs++) {
        hyrail_enforcer *enforcer = enforcer_for(policy);
        hyrail_verdict verdict = HYRAIL_REFUSED;
        uint64_t event = 0;
        assert_int_equal(hyrail_step(enforcer, &event, &verdict, NULL), HYRAIL_OK);
        assert_int_equal(hyrail_begin_session(enforcer, NULL), HYRAIL_OK);
        assert_true(hyrail_event_set(policy, &event, hyrail_signal_find(policy, "a"), outputs % 2));
        assert_true(hyrail_event_set(policy, &event, hyrail_signal_find(policy, "b"), outputs / 2));
        assert_int_equal(hyrail_step(enforcer, &event, &verdict, NULL), HYRAIL_OK);
        assert_int_equal(verdict, outputs == 3 ? HYRAIL_CORRECTED : HYRAIL_PASSED);
        hyrail_enforcer_free(enforcer);
    }
    hyrail_policy_free(policy);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_are_joined_only_if_both_rely_on_the_input),
        cmocka_unit_test(wanting_opposite_inputs_is_a_bad_prefix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
