/* Patience, against the meaning of the formula. */
#include "enforce/trial.h"

#include <string.h>

enum { PREAMBLE = 5, STEPS = 480 };

struct tally {
    unsigned runs, urged, enough, too_long;
};

static void play(struct trial *trial, void *data) {
    struct tally *tally = data;
    struct habit habit = trial_habit(trial, PREAMBLE);
    /* Where staying is said to be enough, that claim is tested instead. */
    bool enough = hyrail_enforcer_ensures_liveness(trial->enforcer);
    if (!enough)
        hyrail_options_set_patience(trial->options, random_below(&trial->random, 3));
    hyrail_enforcer *enforcer = trial_twin(trial);
    require(trial, hyrail_enforcer_ensures_liveness(enforcer), "patience ensures liveness");
    hyrail_enforcer_set_explain(enforcer, true);

    struct lasso run = {0};
    bool urged = false;
    for (; run.length < (enough ? STEPS / 8 : STEPS); run.length++) {
        uint32_t step = habit_step(&habit, run.length);
        struct answer answer = trial_ask(trial, enforcer, step);
        if (answer.verdict == HYRAIL_CORRECTED && oracle_allows(trial->oracle, step)) {
            require(trial, hyrail_reason_cause(hyrail_change_reason(enforcer, 0)) == HYRAIL_OVERDUE,
                    "only what is overdue changes an allowed step");
            urged = true;
        }
        trial_release(trial, answer.released);
        run.letters[run.length] = answer.released;
    }
    hyrail_enforcer_free(enforcer);
    if (!trial_close_loop(&run)) {
        tally->too_long++;
        return;
    }
    require(trial, rules_hold(&trial->rules, &run), "the run satisfies the policy");
    tally->runs++;
    tally->urged += urged;
    tally->enough += enough;
}

static void every_run_satisfies_the_policy(void **state) {
    struct tally tally = {0};
    run_trials(state, (struct plan){11, 400, HYRAIL_REPAIR, play}, &tally);
    require_often("runs that had to be urged", tally.urged, 20);
    require_often("runs in which staying was enough", tally.enough, 40);
    assert_in_range(tally.too_long, 0, tally.runs / 30);
}

enum { PATIENCE = 4, TRACES = 3, REQUEST = 1, GRANT = 2 };

/* A request at every eighth step, granted after a delay. Returns the first step that is changed. */
static unsigned first_change(hyrail_enforcer *enforcer, unsigned delay, bool in_sessions) {
    for (unsigned step = 0; step < 64; step++) {
        uint64_t event = (step % 8 == 0 ? REQUEST : 0) | (step % 8 == delay ? GRANT : 0);
        hyrail_verdict verdict = HYRAIL_REFUSED;
        assert_int_equal(
            hyrail_step(enforcer, (uint64_t[TRACES]){event, event, event}, &verdict, NULL),
            HYRAIL_OK);
        if (verdict == HYRAIL_CORRECTED) {
            assert_int_equal(hyrail_released(enforcer)[in_sessions ? 0 : TRACES - 1], GRANT);
            return step;
        }
    }
    return 0;
}

static void a_prompt_system_is_left_alone(void **state) {
    const char *text = "input r output g forall x y. G (r_x -> F g_x) & (g_x == g_y W r_x != r_y)";
    hyrail_policy *policy = NULL;
    hyrail_options *options = NULL;
    assert_int_equal(hyrail_policy_compile(text, strlen(text), NULL, NULL, &policy, NULL),
                     HYRAIL_OK);
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    hyrail_options_set_engine(options, *(const hyrail_engine *)*state);
    hyrail_options_set_patience(options, PATIENCE);
    for (unsigned i = 0; i < 16; i++) {
        hyrail_enforcer *enforcer = NULL;
        assert_int_equal(i % 2 ? hyrail_enforcer_sequential(policy, options, &enforcer, NULL)
                               : hyrail_enforcer_parallel(policy, TRACES, options, &enforcer, NULL),
                         HYRAIL_OK);
        assert_int_equal(first_change(enforcer, i / 2, i % 2),
                         i / 2 <= PATIENCE + 1 ? 0 : PATIENCE + 1);
        hyrail_enforcer_free(enforcer);
    }
    hyrail_options_free(options);
    hyrail_policy_free(policy);
}

int main(void) {
    const struct CMUnitTest tests[] = {UNDER_EACH_ENGINE(every_run_satisfies_the_policy),
                                       UNDER_EACH_ENGINE(a_prompt_system_is_left_alone)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
