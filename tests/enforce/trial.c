#include "enforce/trial.h"

#include <stdlib.h>
#include <string.h>

/* The library may answer that a game is past its limits. These are far above what a typical trial
 * needs, and only keep the rare game that explodes from holding up the rest. */
enum { MAX_SECONDS = 1, MAX_BYTES = 16 << 20, GAMES_PER_LIMIT = 100 };

/* ---- Reports --------------------------------------------------------------------------------- */

static void tell_signals(struct trial *trial, uint32_t set) {
    for (unsigned signal = 0; signal < trial->rules.body.signals; signal++)
        if (set >> signal & 1)
            (void)fprintf(trial->story, "%s%s", set & ((1U << signal) - 1) ? "," : "",
                          ltl_signal_name(signal));
}

static void tell_step(struct trial *trial, const char *before, uint32_t step) {
    for (unsigned trace = 0; trace < trial->rules.traces; trace++) {
        (void)fputs(trace ? "|" : before, trial->story);
        tell_signals(trial, step >> trace * trial->rules.body.signals);
    }
}

static void tell_rules(struct trial *trial, const char *policy) {
    (void)fprintf(trial->story, "-f '%s' -X %u%s%s", policy, trial->rules.traces,
                  trial->rules.moore ? " --moore" : "", trial->rules.inputs ? " -i " : "");
    tell_signals(trial, trial->rules.inputs);
}

void require(struct trial *trial, bool condition, const char *promise) {
    if (condition)
        return;
    (void)fflush(trial->story);
    fail_with("It should hold that %s, but see the end of:\n%s", promise, trial->story_text);
}

static void require_no_error(struct trial *trial, const hyrail_error *error) {
    if (error)
        (void)fprintf(trial->story, "\n%s", hyrail_error_message(error));
    require(trial, !error, "the call succeeds");
}

void require_often(const char *what, unsigned count, unsigned usual) {
    print_message("%u %s\n", count, what);
    if (count < random_cases(usual))
        fail_with("too few %s: the test has lost its bite", what);
}

/* ---- Steps ----------------------------------------------------------------------------------- */

/* A random body need not name every signal. The library never sees those that it leaves out. */
static size_t signal_of_bit(const struct trial *trial, unsigned bit) {
    return hyrail_signal_find(trial->policy, ltl_signal_name(bit % trial->rules.body.signals));
}

void trial_pack(const struct trial *trial, uint32_t step, uint64_t *events) {
    unsigned signals = trial->rules.body.signals;
    for (unsigned bit = 0; bit < signals * trial->rules.traces; bit++)
        if (signal_of_bit(trial, bit) != HYRAIL_NO_SIGNAL)
            hyrail_event_set(trial->policy, &events[bit / signals], signal_of_bit(trial, bit),
                             step >> bit & 1);
}

uint32_t trial_differences(const struct trial *trial, const uint64_t *a, const uint64_t *b) {
    unsigned signals = trial->rules.body.signals;
    uint32_t bits = 0;
    for (unsigned bit = 0; bit < signals * trial->rules.traces; bit++) {
        size_t signal = signal_of_bit(trial, bit);
        if (signal != HYRAIL_NO_SIGNAL &&
            hyrail_event_get(trial->policy, &a[bit / signals], signal) !=
                hyrail_event_get(trial->policy, &b[bit / signals], signal))
            bits |= 1U << bit;
    }
    return bits;
}

static void require_listed(struct trial *trial, const hyrail_enforcer *enforcer,
                           const uint64_t *proposed) {
    const uint64_t *released = hyrail_released(enforcer);
    size_t listed = 0;
    for (size_t trace = 0; trace < trial->rules.traces; trace++) {
        for (size_t signal = 0; signal < hyrail_signal_count(trial->policy); signal++) {
            if (hyrail_event_get(trial->policy, &proposed[trace], signal) ==
                hyrail_event_get(trial->policy, &released[trace], signal))
                continue;
            require(trial,
                    listed < hyrail_change_count(enforcer) &&
                        hyrail_change_trace(enforcer, listed) == trace &&
                        hyrail_change_signal(enforcer, listed) == signal,
                    "every change is listed, in order");
            listed++;
        }
    }
    require(trial, listed == hyrail_change_count(enforcer), "only changes are listed");
}

struct answer trial_ask(struct trial *trial, hyrail_enforcer *enforcer, uint32_t step) {
    uint64_t proposed[MAX_TRACES] = {0};
    trial_pack(trial, step, proposed);
    tell_step(trial, enforcer == trial->enforcer ? "\n" : "\n    to a twin: ", step);

    struct answer answer = {.released = step};
    hyrail_error *error = NULL;
    hyrail_step(enforcer, proposed, &answer.verdict, &error);
    require_no_error(trial, error);
    if (answer.verdict == HYRAIL_REFUSED)
        (void)fputs("  refused", trial->story);
    if (answer.verdict != HYRAIL_CORRECTED)
        return answer;

    uint32_t changed = trial_differences(trial, proposed, hyrail_released(enforcer));
    answer.released ^= changed;
    tell_step(trial, "  became  ", answer.released);
    require(trial, changed != 0, "a correction changes something");
    require(trial, !(changed & rules_input_bits(&trial->rules)), "inputs never change");
    require(trial, !(changed & trial->ended), "a trace that has ended is left alone");
    require_listed(trial, enforcer, proposed);
    return answer;
}

void trial_release(struct trial *trial, uint32_t step) {
    require(trial, oracle_allows(trial->oracle, step), "every released prefix is winning");
    oracle_step(trial->oracle, step);
}

bool trial_end_trace(struct trial *trial, unsigned trace) {
    (void)fprintf(trial->story, "\n    trace %u ends", trace + 1);
    hyrail_error *error = NULL;
    hyrail_end_trace(trial->enforcer, trace, &error);
    require_no_error(trial, error);
    trial->ended |= rules_trace_bits(&trial->rules, trace);
    return oracle_end_trace(trial->oracle, trace);
}

struct habit trial_habit(struct trial *trial, unsigned preamble) {
    struct habit habit = {.preamble = preamble};
    for (unsigned i = 0; i < preamble + LONGEST_PERIOD; i++)
        habit.steps[i] = random_step(&trial->rules, &trial->random);
    habit.period = 1 + random_below(&trial->random, LONGEST_PERIOD);
    return habit;
}

uint32_t habit_step(const struct habit *habit, unsigned time) {
    return habit->steps[time < habit->preamble ? time : habit->preamble + time % habit->period];
}

bool trial_close_loop(struct lasso *run) {
    for (unsigned period = 1; period <= run->length / 4; period++) {
        unsigned i = run->length / 2;
        while (i < run->length && run->letters[i] == run->letters[i - period])
            i++;
        if (i == run->length) {
            run->loop = run->length - period;
            return true;
        }
    }
    return false;
}

uint32_t trial_event_of(const char *text) {
    uint32_t event = 0;
    for (const char *name = text; *name; name += strspn(name, ",")) {
        size_t length = strcspn(name, ",");
        for (unsigned s = 0; s < LTL_MAX_SIGNALS; s++)
            event |= (uint32_t)(length == 1 && *name == *ltl_signal_name(s)) << s;
        name += length;
    }
    return event;
}

/* ---- Trials ---------------------------------------------------------------------------------- */

hyrail_enforcer *trial_twin(struct trial *trial) {
    hyrail_enforcer *twin = NULL;
    hyrail_error *error = NULL;
    hyrail_options_set_timeout(trial->options, 0);
    hyrail_enforcer_parallel(trial->policy, trial->rules.traces, trial->options, &twin, &error);
    require_no_error(trial, error);
    return twin;
}

static void begin(struct trial *trial, hyrail_mode mode, hyrail_engine engine) {
    char *text = ltl_print(&trial->rules.body);
    trial->story = open_memstream(&trial->story_text, &trial->story_length);
    assert_non_null(trial->story);
    tell_rules(trial, text);

    assert_int_equal(hyrail_options_new(&trial->options, NULL), HYRAIL_OK);
    for (unsigned signal = 0; signal < trial->rules.body.signals; signal++)
        if (trial->rules.inputs >> signal & 1)
            assert_int_equal(
                hyrail_options_add_input(trial->options, ltl_signal_name(signal), NULL), HYRAIL_OK);
    hyrail_options_set_moore(trial->options, trial->rules.moore);
    hyrail_options_set_mode(trial->options, mode);
    hyrail_options_set_engine(trial->options, engine);

    hyrail_error *error = NULL;
    hyrail_policy_compile(text, strlen(text), NULL, trial->options, &trial->policy, &error);
    free(text);
    require_no_error(trial, error);
    require(trial, hyrail_event_words(trial->policy) == 1, "a few signals fit one word");
}

static hyrail_status set_up_enforcer(struct trial *trial) {
    hyrail_options_set_timeout(trial->options, MAX_SECONDS);
    hyrail_options_set_max_memory(trial->options, MAX_BYTES);
    hyrail_error *error = NULL;
    hyrail_status status = hyrail_enforcer_parallel(trial->policy, trial->rules.traces,
                                                    trial->options, &trial->enforcer, &error);
    if (status == HYRAIL_LIMIT) {
        (void)fflush(trial->story);
        print_message("%s: %s\n", trial->story_text, hyrail_error_message(error));
    } else if (oracle_winning(trial->oracle)) {
        require_no_error(trial, error);
    } else {
        require(trial, status == HYRAIL_LOSING, "the policy is unrealizable");
    }
    hyrail_error_free(error);
    return status;
}

static void finish(struct trial *trial) {
    hyrail_enforcer_free(trial->enforcer);
    hyrail_policy_free(trial->policy);
    hyrail_options_free(trial->options);
    oracle_free(trial->oracle);
    assert_int_equal(fclose(trial->story), 0);
    free(trial->story_text);
}

void run_trials(void **state, struct plan plan, void *tally) {
    struct random seeds = random_new(plan.seed);
    unsigned answers[HYRAIL_LIMIT + 1] = {0};
    for (unsigned game = 0; game < random_cases(plan.games); game++) {
        struct trial trial = {.random = {random_next(&seeds)}};
        trial.rules = random_rules(&trial.random);
        trial.oracle = oracle_new(&trial.rules);
        if (!trial.oracle)
            continue;
        begin(&trial, plan.mode, *(const hyrail_engine *)*state);
        hyrail_status status = set_up_enforcer(&trial);
        if (status == HYRAIL_OK)
            plan.play(&trial, tally);
        answers[status]++;
        finish(&trial);
    }
    require_often("games decided", answers[HYRAIL_OK] + answers[HYRAIL_LOSING], plan.games / 6 * 5);
    require_often("realizable games", answers[HYRAIL_OK], plan.games / 2);
    require_often("unrealizable games", answers[HYRAIL_LOSING], plan.games / 10);
    assert_in_range(answers[HYRAIL_LIMIT], 0, random_cases(plan.games) / GAMES_PER_LIMIT + 1);
}
