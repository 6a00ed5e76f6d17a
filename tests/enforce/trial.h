/* A trial is one random game, played by the library and the oracle side by side. It reaches the
 * library through the public header alone, and speaks in the oracle's steps. */
#ifndef TESTS_ENFORCE_TRIAL_H
#define TESTS_ENFORCE_TRIAL_H

#include "enforce/shapes.h"
#include "support/test.h"

#include <hyrail.h>
#include <stdio.h>

enum { MAX_TRACES = 4 };

struct trial {
    struct rules rules;
    struct random random;
    struct oracle *oracle;
    hyrail_policy *policy;
    hyrail_options *options;
    hyrail_enforcer *enforcer;
    uint32_t ended; /* the bits of a step that belong to traces that have ended */
    FILE *story;    /* what has happened, for a failure to show */
    char *story_text;
    size_t story_length;
};

struct answer {
    hyrail_verdict verdict;
    uint32_t released;
};

/* A cmocka test that runs under each engine. It passes its `state` on to run_trials(). */
#define UNDER_EACH_ENGINE(test)                                                                    \
    UNDER_ENGINE(test, HYRAIL_ENGINE_AUTO), UNDER_ENGINE(test, HYRAIL_ENGINE_PRODUCT)
#define UNDER_ENGINE(test, engine)                                                                 \
    ((struct CMUnitTest){#test ", " #engine, test, NULL, NULL, &(hyrail_engine){engine}})

struct plan {
    uint64_t seed;
    unsigned games; /* before scaling */
    hyrail_mode mode;
    void (*play)(struct trial *trial, void *tally);
};

/* Draws games, requires the library's verdict on each to be the oracle's, and plays those that are
 * realizable. */
void run_trials(void **state, struct plan plan, void *tally);
/* Fails unless something happened at least `usual` times, scaled like the number of games. */
void require_often(const char *what, unsigned count, unsigned usual);

/* Fails the test with a report from which the trial can be repeated. */
void require(struct trial *trial, bool condition, const char *promise);

/* A further enforcer like the trial's own, at the empty prefix. */
hyrail_enforcer *trial_twin(struct trial *trial);
/* Gives an enforcer a step, and requires what holds in every mode: inputs stay, and the verdict and
 * the list of changes match what is released. The oracle does not move. */
struct answer trial_ask(struct trial *trial, hyrail_enforcer *enforcer, uint32_t step);
/* Requires that a step is allowed, and moves the oracle on by it. */
void trial_release(struct trial *trial, uint32_t step);
/* False if the oracle cannot follow. */
bool trial_end_trace(struct trial *trial, unsigned trace);

/* Between the oracle's steps and the library's. */
void trial_pack(const struct trial *trial, uint32_t step, uint64_t *events);
uint32_t trial_differences(const struct trial *trial, const uint64_t *a, const uint64_t *b);
/* The event that a play names. */
uint32_t trial_event_of(const char *text);

enum { LONGEST_PREAMBLE = 6, LONGEST_PERIOD = 3 };

/* A system that proposes a few random steps, and then a few more again and again. */
struct habit {
    unsigned preamble, period;
    uint32_t steps[LONGEST_PREAMBLE + LONGEST_PERIOD];
};

struct habit trial_habit(struct trial *trial, unsigned preamble);
uint32_t habit_step(const struct habit *habit, unsigned time);

/* The enforcer has finitely many states, so on periodic input its run is a lasso. The states are
 * hidden, and a period that holds all through the second half of a long run stands in for them. */
bool trial_close_loop(struct lasso *run);

#endif
