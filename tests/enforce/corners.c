/* Steps that the engine for many traces could get wrong, and that random runs rarely reach. */
#include "support/compiled.h"
#include "support/test.h"

#include <string.h>

enum { MOST_TRACES = 48 };

/* An event is one word. */
struct run {
    hyrail_policy *policy;
    hyrail_enforcer *enforcer;
    uint64_t step[MOST_TRACES];
};

static struct run start(const char *text, size_t traces, bool moore) {
    struct run run = {.policy = compiled_as(text, NULL, moore)};
    assert_int_equal(hyrail_enforcer_parallel(run.policy, traces, NULL, &run.enforcer, NULL),
                     HYRAIL_OK);
    return run;
}

static void set(struct run *run, size_t trace, const char *name, uint64_t value) {
    assert_true(hyrail_event_set(run->policy, &run->step[trace],
                                 hyrail_signal_find(run->policy, name), value));
}

/* Returns how many values were changed, and clears the step. */
static size_t take(struct run *run) {
    hyrail_verdict verdict = HYRAIL_REFUSED;
    assert_int_equal(hyrail_step(run->enforcer, run->step, &verdict, NULL), HYRAIL_OK);
    memset(run->step, 0, sizeof run->step);
    return hyrail_change_count(run->enforcer);
}

static void finish(struct run *run) {
    hyrail_enforcer_free(run->enforcer);
    hyrail_policy_free(run->policy);
}

/* All pairs move to one and the same state, which yet tells its two traces apart. */
static void a_class_that_becomes_ordered_comes_apart(void **state) {
    (void)state;
    struct run run =
        start("input n : u2 output o forall x y. n_x < n_y -> X G (o_x -> o_y)", 3, false);
    for (size_t t = 0; t < 3; t++)
        set(&run, t, "n", t);
    assert_int_equal(take(&run), 0);
    set(&run, 1, "o", true);
    assert_int_equal(take(&run), 1);
    finish(&run);
}

/* Two traces must differ, and the third equal both. Its pairs look safe until the others are known
 * to leave the local strategy. */
static void a_core_takes_in_what_depends_on_it(void **state) {
    (void)state;
    for (size_t third = 0; third < 3; third++) {
        struct run run = start("output a : u2 output p forall x y. "
                               "G (a_x == 1 & a_y == 2 -> X (p_x ^ p_y)) & "
                               "G (a_x == 3 & a_y != 0 -> X (p_x <-> p_y))",
                               3, false);
        for (size_t t = 0; t < 3; t++)
            set(&run, (third + 1 + t) % 3, "a", t + 1);
        assert_int_equal(take(&run), 1);
        finish(&run);
    }
}

/* Three traces with `o` could be made to differ in one bit. That this step's inputs part them does
 * not help, as the outputs came first. */
static void outputs_that_come_first_tie_traces_that_part(void **state) {
    (void)state;
    enum { TRACES = 12 };
    struct run run = start("input i : u4 input n : u2 output o, p forall x y. "
                           "(o_x & o_y & n_x != n_y -> X (p_x ^ p_y)) W i_x != i_y",
                           TRACES, true);
    for (size_t t = 0; t < TRACES; t++) {
        set(&run, t, "i", t);
        set(&run, t, "o", t >= TRACES - 3);
    }
    assert_int_equal(take(&run), 1);
    finish(&run);
}

/* Only the first trace of one class keeps the input of the other class, and no link lies within
 * either. */
static void pairs_between_two_classes_part(void **state) {
    (void)state;
    enum { MANY = MOST_TRACES - 2 };
    struct run run = start("input b, c input n : u6 output o forall x y. "
                           "b_x & !b_y -> X ((c_x & c_y | (o_x <-> o_y)) W n_x != n_y)",
                           MOST_TRACES, false);
    for (size_t t = 0; t < MANY; t++)
        set(&run, t, "b", true);
    assert_int_equal(take(&run), 0);
    for (size_t t = 0; t < MANY; t++)
        set(&run, t, "n", t);
    set(&run, MANY, "c", true);
    assert_int_equal(take(&run), 0);
    set(&run, 1, "o", true);
    assert_int_equal(take(&run), 0);
    set(&run, 0, "o", true);
    assert_int_equal(take(&run), 1);
    finish(&run);
}

/* Two traces come to owe a grant, and differ only in how long they have. The later one
 * leaves a class then, which is when classes merge. */
static void traces_that_have_waited_unequally_stay_apart(void **state) {
    (void)state;
    enum { PATIENCE = 4 };
    for (size_t early = 0; early < 2; early++) {
        struct run run = {.policy = compiled("input r, h output g forall x y. G (r_x -> F g_x) & "
                                             "G (h_x & h_y -> (g_x <-> g_y))",
                                             NULL)};
        hyrail_options *options = NULL;
        assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
        hyrail_options_set_patience(options, PATIENCE);
        assert_int_equal(hyrail_enforcer_parallel(run.policy, 3, options, &run.enforcer, NULL),
                         HYRAIL_OK);
        for (unsigned step = 0; step <= PATIENCE + 1; step++) {
            set(&run, early, "r", step == 0);
            set(&run, 1 - early, "r", step == 2);
            assert_int_equal(take(&run) > 0, step == PATIENCE + 1);
        }
        hyrail_options_free(options);
        finish(&run);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_class_that_becomes_ordered_comes_apart),
        cmocka_unit_test(a_core_takes_in_what_depends_on_it),
        cmocka_unit_test(outputs_that_come_first_tie_traces_that_part),
        cmocka_unit_test(pairs_between_two_classes_part),
        cmocka_unit_test(traces_that_have_waited_unequally_stay_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
