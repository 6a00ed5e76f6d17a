/* The engine for many traces against the product engine, on more traces than the oracle can do. */
#include "enforce/shapes.h"
#include "support/test.h"

#include <hyrail.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TRACES = 7, STEPS = 24, OPENINGS = 30, MAX_BYTES = 6 << 20, MANY_TRACES = 300 };

struct match {
    struct rules rules;
    struct random *random;
    char *text;
    hyrail_policy *policy;
    hyrail_options *options;
};

static struct match draw(struct random *random) {
    struct match match = {random_rules(random), random, NULL, NULL, NULL};
    match.text = ltl_print(&match.rules.body);
    assert_int_equal(hyrail_options_new(&match.options, NULL), HYRAIL_OK);
    for (unsigned s = 0; s < match.rules.body.signals; s++)
        if (match.rules.inputs >> s & 1)
            assert_int_equal(hyrail_options_add_input(match.options, ltl_signal_name(s), NULL), 0);
    hyrail_options_set_moore(match.options, match.rules.moore);
    assert_int_equal(hyrail_policy_compile(match.text, strlen(match.text), NULL, match.options,
                                           &match.policy, NULL),
                     HYRAIL_OK);
    hyrail_options_set_max_memory(match.options, MAX_BYTES);
    return match;
}

static void finish(struct match *match) {
    hyrail_policy_free(match->policy);
    hyrail_options_free(match->options);
    free(match->text);
}

static hyrail_status start(const struct match *match, size_t traces, hyrail_engine engine,
                           hyrail_mode mode, hyrail_enforcer **enforcer) {
    hyrail_options_set_engine(match->options, engine);
    hyrail_options_set_mode(match->options, mode);
    return hyrail_enforcer_parallel(match->policy, traces, match->options, enforcer, NULL);
}

static void require(const struct match *match, bool holds, const char *promise, size_t traces) {
    if (!holds)
        fail_with("%s, with -f '%s' on %zu traces, inputs %#x%s", promise, match->text, traces,
                  match->rules.inputs, match->rules.moore ? ", --moore" : "");
}

/* Traces mostly copy an earlier one, so that classes split slowly and merge again. Now and then
 * they all go their own ways at once. */
static void propose(const struct match *match, uint64_t *step, size_t traces) {
    bool scattered = random_one_in(match->random, 4);
    for (size_t t = 0; t < traces; t++) {
        uint64_t fresh = random_below(match->random, 1U << hyrail_signal_count(match->policy));
        step[t] = t == 0 || scattered || random_one_in(match->random, 4)
                      ? fresh
                      : step[random_below(match->random, (uint32_t)t)];
    }
}

/* False at a limit. The step becomes the one to release. */
static bool take(hyrail_enforcer *enforcer, uint64_t *step, size_t traces,
                 hyrail_verdict *verdict) {
    if (hyrail_step(enforcer, step, verdict, NULL) != HYRAIL_OK)
        return false;
    if (*verdict == HYRAIL_CORRECTED)
        memcpy(step, hyrail_released(enforcer), traces * sizeof *step);
    return true;
}

static unsigned compare_runs(const struct match *match, hyrail_enforcer *fast,
                             hyrail_enforcer *plain, size_t traces, unsigned length) {
    unsigned corrections = 0;
    for (unsigned i = 0; i < length; i++) {
        uint64_t steps[2][MOST_TRACES];
        hyrail_verdict verdicts[2];
        propose(match, steps[0], traces);
        memcpy(steps[1], steps[0], traces * sizeof **steps);
        if (!take(fast, steps[0], traces, &verdicts[0]) ||
            !take(plain, steps[1], traces, &verdicts[1]))
            break;
        require(match, verdicts[0] == verdicts[1], "the engines allow different steps", traces);
        require(match, memcmp(steps[0], steps[1], traces * sizeof **steps) == 0,
                "the engines correct differently", traces);
        corrections += verdicts[0] == HYRAIL_CORRECTED;
        size_t ending = random_below(match->random, 4 * STEPS);
        if (ending < traces && (hyrail_end_trace(fast, ending, NULL) != HYRAIL_OK ||
                                hyrail_end_trace(plain, ending, NULL) != HYRAIL_OK))
            break;
    }
    return corrections;
}

static void require_answer(const struct match *match, size_t traces, bool realizable) {
    hyrail_answer *answer = NULL;
    hyrail_options_set_engine(match->options, HYRAIL_ENGINE_AUTO);
    if (hyrail_check(match->policy, traces, match->options, &answer, NULL) == HYRAIL_OK)
        require(match,
                realizable ? hyrail_answer_realizable_up_to(answer) >= traces
                           : hyrail_answer_unrealizable_from(answer) - 1 < traces,
                "check disagrees with the product game", traces);
    hyrail_answer_free(answer);
}

static void both_engines_release_the_same_steps(void **state) {
    (void)state;
    struct random random = random_new(1);
    unsigned cases = random_cases(400);
    unsigned corrections = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct match match = draw(&random);
        size_t traces =
            3 + random_below(&random, (MOST_TRACES - 2) >> (match.rules.body.signals > 2));
        hyrail_enforcer *fast = NULL;
        hyrail_enforcer *plain = NULL;
        hyrail_status truth = start(&match, traces, HYRAIL_ENGINE_PRODUCT, HYRAIL_REPAIR, &plain);
        if (truth != HYRAIL_LIMIT) {
            hyrail_status status = start(&match, traces, HYRAIL_ENGINE_AUTO, HYRAIL_REPAIR, &fast);
            require(&match, status == truth || status == HYRAIL_LIMIT, "the verdicts differ",
                    traces);
            require_answer(&match, traces, truth == HYRAIL_OK);
        }
        if (fast && plain)
            corrections += compare_runs(&match, fast, plain, traces, STEPS);
        hyrail_enforcer_free(fast);
        hyrail_enforcer_free(plain);
        finish(&match);
    }
    assert_true(corrections > 2 * cases);
}

/* A class is whole only at first, so what its first step does to it needs many short runs. */
static void both_engines_agree_on_openings(void **state) {
    (void)state;
    struct random random = random_new(3);
    unsigned cases = random_cases(60);
    unsigned corrections = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct match match = draw(&random);
        for (unsigned run = 0; run < OPENINGS; run++) {
            hyrail_enforcer *fast = NULL;
            hyrail_enforcer *plain = NULL;
            bool started =
                start(&match, 3, HYRAIL_ENGINE_PRODUCT, HYRAIL_REPAIR, &plain) == HYRAIL_OK &&
                start(&match, 3, HYRAIL_ENGINE_AUTO, HYRAIL_REPAIR, &fast) == HYRAIL_OK;
            corrections += started ? compare_runs(&match, fast, plain, 3, 4) : 0;
            hyrail_enforcer_free(fast);
            hyrail_enforcer_free(plain);
            if (!started)
                break;
        }
        finish(&match);
    }
    assert_true(corrections > cases);
}

/* Whatever is released for many traces must be winning for any few of them. */
static unsigned compare_sample(const struct match *match, hyrail_enforcer *many,
                               hyrail_enforcer *few) {
    size_t sample[] = {random_below(match->random, 8), 8 + random_below(match->random, 8),
                       16 + random_below(match->random, MANY_TRACES - 16)};
    unsigned corrections = 0;
    for (unsigned i = 0; i < STEPS / 2; i++) {
        uint64_t step[MANY_TRACES];
        hyrail_verdict verdict = HYRAIL_REFUSED;
        propose(match, step, MANY_TRACES);
        if (!take(many, step, MANY_TRACES, &verdict))
            break;
        corrections += verdict == HYRAIL_CORRECTED;
        uint64_t seen[] = {step[sample[0]], step[sample[1]], step[sample[2]]};
        if (!take(few, seen, COUNT_OF(seen), &verdict))
            break;
        require(match, verdict == HYRAIL_PASSED, "a released step is losing", MANY_TRACES);
    }
    return corrections;
}

static void any_three_of_many_traces_stay_winning(void **state) {
    (void)state;
    struct random random = random_new(2);
    unsigned cases = random_cases(120);
    unsigned corrections = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct match match = draw(&random);
        hyrail_enforcer *many = NULL;
        hyrail_enforcer *few = NULL;
        hyrail_mode mode = i % 3 ? HYRAIL_REPAIR : HYRAIL_TAKEOVER;
        if (start(&match, MANY_TRACES, HYRAIL_ENGINE_AUTO, mode, &many) == HYRAIL_OK &&
            start(&match, 3, HYRAIL_ENGINE_PRODUCT, HYRAIL_MONITOR, &few) == HYRAIL_OK)
            corrections += compare_sample(&match, many, few);
        hyrail_enforcer_free(many);
        hyrail_enforcer_free(few);
        finish(&match);
    }
    assert_true(corrections > cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_engines_release_the_same_steps),
        cmocka_unit_test(both_engines_agree_on_openings),
        cmocka_unit_test(any_three_of_many_traces_stay_winning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
