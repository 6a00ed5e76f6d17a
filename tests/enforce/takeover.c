/* Takeover mode against the oracle, and its runs against the meaning of the formula. */
#include "enforce/trial.h"

enum { PREAMBLE = 6, STEPS = 400 };

struct tally {
    unsigned taken_over, live, too_long;
};

/* Whether some allowed step can be repeated for ever without satisfying the policy. Only there does
 * a strategy have more to do than stay in the winning region. */
static bool can_stall(struct trial *trial, struct lasso run) {
    uint32_t step = 0;
    do
        step = random_step(&trial->rules, &trial->random);
    while (!oracle_allows(trial->oracle, step));
    for (unsigned i = 0; i < PREAMBLE; i++) {
        if (!oracle_allows(trial->oracle, step))
            return false;
        oracle_step(trial->oracle, step);
    }
    run.loop = run.length;
    run.letters[run.length++] = step;
    return !rules_hold(&trial->rules, &run);
}

static void play(struct trial *trial, void *data) {
    struct tally *tally = data;
    struct habit habit = trial_habit(trial, PREAMBLE);

    struct lasso run = {0};
    bool taken_over = false;
    for (; run.length < (taken_over ? STEPS : 3 * PREAMBLE); run.length++) {
        uint32_t step = habit_step(&habit, run.length);
        taken_over |= !oracle_allows(trial->oracle, step);
        struct answer answer = trial_ask(trial, trial->enforcer, step);
        require(trial, taken_over || answer.verdict == HYRAIL_PASSED,
                "nothing changes before the first losing step");
        trial_release(trial, answer.released);
        run.letters[run.length] = answer.released;
    }
    if (!taken_over)
        return;
    if (!trial_close_loop(&run)) {
        tally->too_long++;
        return;
    }
    require(trial, rules_hold(&trial->rules, &run), "the strategy's run satisfies the policy");
    tally->taken_over++;
    tally->live += can_stall(trial, run);
}

static void waits_for_a_losing_step_and_then_wins(void **state) {
    struct tally tally = {0};
    run_trials(state, (struct plan){6, 500, HYRAIL_TAKEOVER, play}, &tally);
    require_often("runs taken over", tally.taken_over, 120);
    require_often("runs in which the strategy had liveness to meet", tally.live, 10);
    assert_in_range(tally.too_long, 0, tally.taken_over / 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {UNDER_EACH_ENGINE(waits_for_a_losing_step_and_then_wins)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
