/* Many independent policies in one enforcer, where blocks sleep, against an enforcer for each. */
#include "support/compiled.h"
#include "support/random.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POLICIES = 70, TRACES = 3, STEPS = 120, MOST_WORDS = 40 };

/* Each policy has signals of its own, with its number in place of #, and all share the input t. */
static const char *const BODIES[] = {
    "G (i#_x -> F o#_x)",
    "G (i#_x & t_x -> X X o#_x) & G (o#_x -> w#_x < 3)",
    "(o#_x <-> o#_y) W (i#_x ^ i#_y)",
    "G ((i#_x <-> i#_y) -> w#_x == w#_y)",
    "G (o#_x -> X (!o#_x | t_x)) & G F o#_x",
    "G (i#_x & i#_y -> F (o#_x & o#_y))",
    "G (t_x -> (o#_x -> o#_y) W (i#_x ^ i#_y)) & G (w#_x > 0)",
};

struct member {
    hyrail_policy *policy;
    hyrail_enforcer *enforcer;
    uint64_t step[TRACES * MOST_WORDS];
    hyrail_verdict verdict;
};

struct company {
    struct random *random;
    uint32_t count, traces;
    bool sequential;
    hyrail_options *options;
    struct member all, each[MOST_POLICIES];
};

static void write_policy(FILE *text, const char *body, uint32_t number) {
    (void)fprintf(text, "input i%u\noutput o%u\noutput w%u : u20\npolicy p%u: forall x y. ", number,
                  number, number, number);
    for (const char *c = body; *c; c++)
        (void)(*c == '#' ? fprintf(text, "%u", number) : fputc(*c, text));
    (void)fputc('\n', text);
}

static void start(const struct company *company, struct member *member, const char *const *bodies,
                  uint32_t first, uint32_t end) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    assert_non_null(stream);
    (void)fputs("input t\n", stream);
    for (uint32_t p = first; p < end; p++)
        write_policy(stream, bodies[p], p);
    assert_int_equal(fclose(stream), 0);
    *member = (struct member){.policy = compiled(text, NULL)};
    free(text);
    assert_in_range(hyrail_event_words(member->policy), 1, MOST_WORDS);
    assert_int_equal(
        company->sequential
            ? hyrail_enforcer_sequential(member->policy, company->options, &member->enforcer, NULL)
            : hyrail_enforcer_parallel(member->policy, company->traces, company->options,
                                       &member->enforcer, NULL),
        HYRAIL_OK);
    hyrail_enforcer_set_explain(member->enforcer, true);
}

static uint64_t *event_of(struct member *member, size_t trace) {
    return member->step + trace * hyrail_event_words(member->policy);
}

static uint64_t released(struct member *member, size_t trace, size_t signal) {
    const uint64_t *step =
        member->verdict == HYRAIL_CORRECTED ? hyrail_released(member->enforcer) : member->step;
    return hyrail_event_get(member->policy, step + trace * hyrail_event_words(member->policy),
                            signal);
}

/* A few signals change, on all traces or on one. */
static void propose(struct company *company) {
    const hyrail_policy *policy = company->all.policy;
    for (uint32_t n = random_below(company->random, 2 + company->count / 4); n > 0; n--) {
        size_t signal = random_below(company->random, (uint32_t)hyrail_signal_count(policy));
        uint64_t value =
            random_below(company->random, hyrail_signal_width(policy, signal) > 1 ? 5 : 2);
        uint32_t only = random_below(company->random, 2 * company->traces);
        for (uint32_t t = 0; t < company->traces; t++)
            if (only == t || only >= company->traces)
                assert_true(hyrail_event_set(policy, event_of(&company->all, t), signal, value));
    }
}

/* Takes the company's step on one policy alone, and returns how many values that changed. */
static size_t follow(struct company *company, struct member *member) {
    struct member *all = &company->all;
    size_t signals = hyrail_signal_count(member->policy);
    for (size_t i = 0; i < company->traces * signals; i++) {
        size_t there =
            hyrail_signal_find(all->policy, hyrail_signal_name(member->policy, i % signals));
        hyrail_event_set(member->policy, event_of(member, i / signals), i % signals,
                         hyrail_event_get(all->policy, event_of(all, i / signals), there));
    }
    assert_int_equal(hyrail_step(member->enforcer, member->step, &member->verdict, NULL),
                     HYRAIL_OK);
    for (size_t i = 0; i < company->traces * signals; i++) {
        size_t there =
            hyrail_signal_find(all->policy, hyrail_signal_name(member->policy, i % signals));
        assert_int_equal(released(all, i / signals, there),
                         released(member, i / signals, i % signals));
    }
    return hyrail_change_count(member->enforcer);
}

static void require_reasons(const struct member *all) {
    for (size_t c = 0; c < hyrail_change_count(all->enforcer); c++) {
        const char *name = hyrail_signal_name(all->policy, hyrail_change_signal(all->enforcer, c));
        const hyrail_reason *reason = hyrail_change_reason(all->enforcer, c);
        assert_non_null(reason);
        assert_int_equal(hyrail_reason_policy(reason, 0), strtoul(name + 1, NULL, 10));
    }
}

static void interrupt(struct company *company, struct member *member, uint32_t trace) {
    assert_int_equal(company->sequential ? hyrail_begin_session(member->enforcer, NULL)
                                         : hyrail_end_trace(member->enforcer, trace, NULL),
                     HYRAIL_OK);
}

static size_t play(struct company *company) {
    struct member *all = &company->all;
    size_t changes = 0;
    for (unsigned i = 0; i < STEPS; i++) {
        propose(company);
        assert_int_equal(hyrail_step(all->enforcer, all->step, &all->verdict, NULL), HYRAIL_OK);
        size_t expected = 0;
        for (uint32_t p = 0; p < company->count; p++)
            expected += follow(company, &company->each[p]);
        assert_int_equal(hyrail_change_count(all->enforcer), expected);
        require_reasons(all);
        changes += expected;
        if (!random_one_in(company->random, company->sequential ? STEPS / 8 : STEPS))
            continue;
        uint32_t trace = random_below(company->random, company->traces);
        interrupt(company, all, trace);
        for (uint32_t p = 0; p < company->count; p++)
            interrupt(company, &company->each[p], trace);
    }
    return changes;
}

static void finish(struct member *member) {
    hyrail_enforcer_free(member->enforcer);
    hyrail_policy_free(member->policy);
}

static void sleeping_changes_nothing(void **state) {
    (void)state;
    struct random random = random_new(1);
    struct company *company = must_alloc(1, sizeof *company);
    unsigned cases = random_cases(24);
    size_t changes = 0;
    for (unsigned i = 0; i < cases; i++) {
        company->random = &random;
        company->count = i % 5 ? 8 + random_below(&random, 4) : MOST_POLICIES;
        company->sequential = i % 2;
        company->traces = company->sequential ? 1 : TRACES;
        assert_int_equal(hyrail_options_new(&company->options, NULL), HYRAIL_OK);
        if (i % 3 == 0)
            hyrail_options_set_patience(company->options, 1 + random_below(&random, 4));
        const char *bodies[MOST_POLICIES];
        for (uint32_t p = 0; p < company->count; p++) {
            bodies[p] = BODIES[random_below(&random, COUNT_OF(BODIES))];
            start(company, &company->each[p], bodies, p, p + 1);
        }
        start(company, &company->all, bodies, 0, company->count);
        changes += play(company);
        finish(&company->all);
        for (uint32_t p = 0; p < company->count; p++)
            finish(&company->each[p]);
        hyrail_options_free(company->options);
    }
    free(company);
    assert_true(changes > (size_t)cases * STEPS);
}

/* A refused step is not taken, so it must not count as the one that the blocks last saw. */
static void a_refused_step_is_refused_again(void **state) {
    (void)state;
    hyrail_policy *policy = compiled("forall x. G !a_x & G !b_x & G !c_x & G !d_x & G !e_x & "
                                     "G !f_x & G !g_x & G !h_x & G !i_x",
                                     NULL);
    hyrail_options *options = NULL;
    hyrail_enforcer *enforcer = NULL;
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    hyrail_options_set_mode(options, HYRAIL_MONITOR);
    assert_int_equal(hyrail_enforcer_parallel(policy, 1, options, &enforcer, NULL), HYRAIL_OK);
    static const uint64_t steps[] = {0, 0, 4, 4, 0, 4, 256, 0};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        hyrail_verdict verdict = HYRAIL_CORRECTED;
        assert_int_equal(hyrail_step(enforcer, &steps[i], &verdict, NULL), HYRAIL_OK);
        assert_int_equal(verdict, steps[i] ? HYRAIL_REFUSED : HYRAIL_PASSED);
    }
    hyrail_enforcer_free(enforcer);
    hyrail_options_free(options);
    hyrail_policy_free(policy);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sleeping_changes_nothing),
        cmocka_unit_test(a_refused_step_is_refused_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
