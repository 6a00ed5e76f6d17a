/* Joins, votes and twins, which start only where a class has many different events, and steps that
 * put all traces in order, against the product engine on each pair of traces. */
#include "support/compiled.h"
#include "support/random.h"
#include "support/test.h"

#include <hyrail.h>
#include <stdio.h>
#include <string.h>

enum { MOST_TRACES = 20, STEPS = 6, SIGNALS = 4 };

/* An event is one word. */
static const char *const DECLARATIONS = "input n : u4\n input b\n output m : u2\n output o\n";
static const char *const NAMES[SIGNALS] = {"n", "b", "m", "o"};
static const uint32_t VALUES[SIGNALS] = {16, 2, 4, 2};

static const char *const CAUSES[] = {"n_x == n_y",       "n_x == n_y",
                                     "n_x != n_y",       "n_x < n_y",
                                     "n_x == n_y & b_x", "n_x == n_y & (b_x ^ b_y)",
                                     "b_x <-> b_y",      "n_x == n_y & m_x < m_y"};
static const char *const EFFECTS[] = {
    "m_x == m_y",       "o_x <-> o_y", "o_x -> o_y", "m_x <= m_y", "m_x == m_y & (o_x <-> o_y)",
    "!(o_x & m_y == 1)"};
/* What stands before a cause, between it and an effect, and after that. */
static const char *const FRAMES[][3] = {{"G ((", ") -> (", "))"},
                                        {"G ((", ") -> X (", "))"},
                                        {"G ((", ") -> X G (", "))"},
                                        {"(", ") -> X G (", ")"},
                                        {"!(", ") R ((n_x != n_y) | (", "))"},
                                        {"G ((", ") -> F (", "))"},
                                        {"G ((", ") -> X ((", ") W (b_x ^ b_y)))"}};

struct crowd {
    char text[256];
    bool moore;
    uint32_t traces;
    hyrail_policy *policy;
    hyrail_options *plain;
    uint64_t released[STEPS][MOST_TRACES];
};

static void draw(struct crowd *crowd, struct random *random) {
    static const uint32_t sizes[] = {3, 4, 12, 16, MOST_TRACES};
    const char *const *frame = FRAMES[random_below(random, COUNT_OF(FRAMES))];
    const char *cause = CAUSES[random_below(random, COUNT_OF(CAUSES))];
    const char *effect = EFFECTS[random_below(random, COUNT_OF(EFFECTS))];
    (void)snprintf(crowd->text, sizeof crowd->text, "%s policy p: forall x y. %s%s%s%s%s",
                   DECLARATIONS, frame[0], cause, frame[1], effect, frame[2]);
    crowd->moore = random_one_in(random, 3);
    crowd->traces = sizes[random_below(random, COUNT_OF(sizes))];
    crowd->policy = compiled_as(crowd->text, NULL, crowd->moore);
    assert_int_equal(hyrail_options_new(&crowd->plain, NULL), HYRAIL_OK);
    hyrail_options_set_engine(crowd->plain, HYRAIL_ENGINE_PRODUCT);
    hyrail_options_set_mode(crowd->plain, HYRAIL_MONITOR);
}

/* Each signal is random, or ascends with the traces, or is the same on all, or on all but one. */
static void propose(const struct crowd *crowd, struct random *random, uint64_t *step) {
    memset(step, 0, crowd->traces * sizeof *step);
    for (size_t s = 0; s < SIGNALS; s++) {
        uint32_t pattern = random_below(random, 4);
        uint32_t common = random_below(random, VALUES[s]);
        uint32_t odd = random_below(random, crowd->traces);
        size_t signal = hyrail_signal_find(crowd->policy, NAMES[s]);
        for (uint32_t t = 0; t < crowd->traces && signal != HYRAIL_NO_SIGNAL; t++) {
            uint32_t values[] = {random_below(random, VALUES[s]), t * VALUES[s] / crowd->traces,
                                 common, common ^ (t == odd)};
            assert_true(hyrail_event_set(crowd->policy, &step[t], signal, values[pattern]));
        }
    }
}

static void require(const struct crowd *crowd, bool holds, const char *promise) {
    if (!holds)
        fail_with("%s, on %u traces%s under\n%s", promise, crowd->traces,
                  crowd->moore ? " with --moore" : "", crowd->text);
}

/* Whether the first steps of `released` are winning on two of its traces. */
static bool pair_wins(const struct crowd *crowd, size_t a, size_t b, size_t steps) {
    hyrail_enforcer *pair = NULL;
    hyrail_verdict verdict = HYRAIL_PASSED;
    assert_int_equal(hyrail_enforcer_parallel(crowd->policy, 2, crowd->plain, &pair, NULL),
                     HYRAIL_OK);
    for (size_t i = 0; i < steps && verdict == HYRAIL_PASSED; i++) {
        uint64_t step[] = {crowd->released[i][a], crowd->released[i][b]};
        assert_int_equal(hyrail_step(pair, step, &verdict, NULL), HYRAIL_OK);
    }
    hyrail_enforcer_free(pair);
    return verdict == HYRAIL_PASSED;
}

/* The traces that the reason names must be the proof that the step had to change. */
static void require_cause(const struct crowd *crowd, const hyrail_reason *reason, size_t steps) {
    size_t first = hyrail_reason_trace(reason, 0);
    size_t second = hyrail_reason_trace_count(reason) > 1 ? hyrail_reason_trace(reason, 1)
                                                          : (first + 1) % crowd->traces;
    require(crowd, !pair_wins(crowd, first, second, steps), "an allowed step was changed");
}

static unsigned play(struct crowd *crowd, struct random *random) {
    hyrail_enforcer *all = NULL;
    unsigned corrections = 0;
    assert_int_equal(hyrail_enforcer_parallel(crowd->policy, crowd->traces, NULL, &all, NULL),
                     HYRAIL_OK);
    hyrail_enforcer_set_explain(all, true);
    for (size_t i = 0; i < STEPS; i++) {
        hyrail_verdict verdict = HYRAIL_REFUSED;
        propose(crowd, random, crowd->released[i]);
        assert_int_equal(hyrail_step(all, crowd->released[i], &verdict, NULL), HYRAIL_OK);
        if (verdict == HYRAIL_PASSED)
            continue;
        require_cause(crowd, hyrail_change_reason(all, 0), i + 1);
        memcpy(crowd->released[i], hyrail_released(all), crowd->traces * sizeof(uint64_t));
        corrections++;
    }
    hyrail_enforcer_free(all);
    return corrections;
}

/* Where pairs say all that there is to say. */
static bool is_certified(const struct crowd *crowd) {
    hyrail_answer *answer = NULL;
    assert_int_equal(hyrail_check(crowd->policy, 2, NULL, &answer, NULL), HYRAIL_OK);
    bool certified = hyrail_answer_is_certified(answer);
    hyrail_answer_free(answer);
    return certified;
}

static void a_crowd_is_corrected_just_where_some_pair_loses(void **state) {
    (void)state;
    struct random random = random_new(1);
    unsigned cases = random_cases(240);
    unsigned corrections = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct crowd crowd;
        draw(&crowd, &random);
        bool certified = is_certified(&crowd);
        corrections += certified ? play(&crowd, &random) : 0;
        for (size_t a = 0; a < crowd.traces && certified; a++)
            for (size_t b = 0; b < a; b++)
                require(&crowd, pair_wins(&crowd, a, b, STEPS), "a losing step was released");
        hyrail_options_free(crowd.plain);
        hyrail_policy_free(crowd.policy);
    }
    assert_true(corrections > cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crowd_is_corrected_just_where_some_pair_loses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
