/* The recycled region against the lazy search, on series that are too long for the reference.
 *
 * One engine repairs. The other monitors: it must refuse every event that is nearer to the proposal
 * than the released one, and then pass that. The enforcer's insides are read only to make sure that
 * a series reaches the code that it is meant for. */
#include "enforce/sequential/series.h"
#include "enforce/sequential/session.h"
#include "support/random.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SESSIONS = 64, MAX_STEPS = 160 };

struct workload {
    const char *policy; /* signals from `i` to `n` are inputs */
    unsigned sessions, steps;
    bool padded, moore;
    unsigned silent; /* the first sessions set no output, and so leave the next one a way to win */
};

struct tally {
    unsigned corrections, collections, switches;
};

struct duel {
    struct workload workload;
    struct random *random;
    hyrail_policy *policy;
    hyrail_enforcer *leader, *follower;
    uint64_t signals, outputs;
    uint64_t released[MAX_SESSIONS][MAX_STEPS];
};

static hyrail_enforcer *enforcer_of(const struct duel *duel, hyrail_options *options,
                                    hyrail_engine engine, hyrail_mode mode) {
    hyrail_enforcer *enforcer = NULL;
    hyrail_options_set_engine(options, engine);
    hyrail_options_set_mode(options, mode);
    assert_int_equal(hyrail_enforcer_sequential(duel->policy, options, &enforcer, NULL), HYRAIL_OK);
    return enforcer;
}

static void set_up(struct duel *duel, bool region_leads) {
    const char *text = duel->workload.policy;
    hyrail_options *options = NULL;
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    for (char name[] = "i"; name[0] <= 'n'; name[0]++)
        assert_int_equal(hyrail_options_add_input(options, name, NULL), HYRAIL_OK);
    hyrail_options_set_moore(options, duel->workload.moore);
    hyrail_options_set_session_end(options, duel->workload.padded ? HYRAIL_SESSION_PAD
                                                                  : HYRAIL_SESSION_STOP);
    assert_int_equal(hyrail_policy_compile(text, strlen(text), NULL, options, &duel->policy, NULL),
                     HYRAIL_OK);
    duel->leader = enforcer_of(
        duel, options, region_leads ? HYRAIL_ENGINE_AUTO : HYRAIL_ENGINE_PRODUCT, HYRAIL_REPAIR);
    duel->follower = enforcer_of(
        duel, options, region_leads ? HYRAIL_ENGINE_PRODUCT : HYRAIL_ENGINE_AUTO, HYRAIL_MONITOR);
    hyrail_options_free(options);
    for (size_t s = 0; s < hyrail_signal_count(duel->policy); s++) {
        bool is_free = strcmp(hyrail_signal_name(duel->policy, s), "end") != 0;
        hyrail_event_set(duel->policy, &duel->signals, s, is_free);
        hyrail_event_set(duel->policy, &duel->outputs, s,
                         is_free && !hyrail_signal_is_input(duel->policy, s));
    }
}

static hyrail_verdict verdict_on(hyrail_enforcer *enforcer, uint64_t event) {
    hyrail_verdict verdict = HYRAIL_REFUSED;
    assert_int_equal(hyrail_step(enforcer, &event, &verdict, NULL), HYRAIL_OK);
    return verdict;
}

static uint64_t step(struct duel *duel, uint64_t proposed) {
    bool passed = verdict_on(duel->leader, proposed) == HYRAIL_PASSED;
    uint64_t released = passed ? proposed : *hyrail_released(duel->leader);
    uint64_t change = 0;
    do {
        if (__builtin_popcountll(change) < __builtin_popcountll(proposed ^ released) &&
            verdict_on(duel->follower, proposed ^ change) != HYRAIL_REFUSED)
            fail_with("one engine allows what the other corrects under %s", duel->workload.policy);
        change = (change - duel->outputs) & duel->outputs;
    } while (change);
    if (verdict_on(duel->follower, released) != HYRAIL_PASSED)
        fail_with("one engine refuses what the other releases under %s", duel->workload.policy);
    return released;
}

/* A session replays part of an earlier one, with slips in its outputs, and then goes its own way.
 */
static void play_session(struct duel *duel, unsigned session, struct tally *tally) {
    struct random *random = duel->random;
    unsigned steps = duel->workload.steps - random_below(random, duel->workload.steps / 4);
    const uint64_t *earlier = duel->released[random_below(random, session + 1)];
    unsigned replayed = random_one_in(random, 4) ? 0 : random_below(random, steps);
    for (unsigned time = 0; time < steps; time++) {
        uint64_t proposed = random_next(random) & duel->signals;
        if (time < replayed)
            proposed = earlier[time] ^ (random_one_in(random, 4) ? proposed & duel->outputs : 0);
        if (session < duel->workload.silent)
            proposed &= ~duel->outputs;
        duel->released[session][time] = step(duel, proposed);
        tally->corrections += duel->released[session][time] != proposed;
    }
}

static void play(struct workload workload, struct random *random, bool region_leads,
                 struct tally *tally) {
    struct duel *duel = must_alloc(1, sizeof *duel);
    duel->workload = workload;
    duel->random = random;
    set_up(duel, region_leads);
    const hyrail_enforcer *recycling = region_leads ? duel->leader : duel->follower;
    const struct past *past = hy_session_past(recycling->blocks.at[0]);
    for (unsigned session = 0; session < workload.sessions; session++) {
        uint32_t nodes = past->region.store.nodes.count;
        hyrail_status status = hyrail_begin_session(duel->leader, NULL);
        assert_int_equal(hyrail_begin_session(duel->follower, NULL), status);
        tally->collections += !past->is_lazy && past->region.store.nodes.count < nodes;
        if (status == HYRAIL_LOSING)
            break;
        assert_int_equal(status, HYRAIL_OK);
        play_session(duel, session, tally);
    }
    tally->switches += past->is_lazy;
    hyrail_enforcer_free(duel->leader);
    hyrail_enforcer_free(duel->follower);
    hyrail_policy_free(duel->policy);
    free(duel);
}

static struct tally play_all(uint64_t seed, const struct workload *workloads, size_t count) {
    struct random random = random_new(seed);
    struct tally tally = {0};
    for (unsigned round = 0; round < random_cases(2); round++)
        for (size_t i = 0; i < count; i++)
            play(workloads[i], &random, round % 2, &tally);
    print_message("%u corrections, %u collections, %u switches to the lazy search\n",
                  tally.corrections, tally.collections, tally.switches);
    return tally;
}

#define AGREE "((o_x <-> o_y) & (p_x <-> p_y))"
#define PART "((i_x ^ i_y) | (j_x ^ j_y))"

static void agree_while_the_region_is_collected(void **state) {
    (void)state;
    static const struct workload workloads[] = {
        {"forall x y. " AGREE " W " PART, 40, 120, .padded = false},
        {"forall x y. " AGREE " W " PART, 40, 120, .moore = true},
        {"forall x y. (" AGREE " W (" PART " | end_x | end_y)) & G F (o_x | end_x)", 30, 120,
         .padded = true},
        {"forall x y. G (!" PART " -> " AGREE ")", 16, 160, .padded = false},
        {"forall x y. G ((i_x <-> i_y) & X (i_x <-> i_y) -> X " AGREE ")", 16, 160,
         .padded = false},
        {"forall x y z. !(o_x & p_y & !o_z) W ((i_x ^ i_y) | (i_y ^ i_z))", 10, 40,
         .padded = false},
    };
    struct tally tally = play_all(35, workloads, COUNT_OF(workloads));
    assert_true(tally.corrections >= random_cases(2000));
    assert_true(tally.collections >= random_cases(4));
}

/* Where a guarded step is spelled out again, equal nodes come about, and both may stay alive. */
static void agree_when_equal_nodes_are_collected(void **state) {
    (void)state;
    static const struct workload workloads[] = {
        {"forall x y. G ((p_y -> p_x) -> X G (o_x | o_y))", 20, 120, .padded = true},
        {"forall x y. G ((i_x <-> i_y) -> (o_x <-> o_y)) & ((p_x <-> p_y) W (i_x ^ i_y))", 40, 40,
         .padded = false},
        {"forall x y. G ((q_x <-> q_y) -> (o_x <-> o_y)) & ((p_x <-> p_y) W (q_x ^ q_y))", 40, 40,
         .padded = true},
    };
    struct tally tally = play_all(37, workloads, COUNT_OF(workloads));
    assert_true(tally.collections >= random_cases(4));
}

static void agree_when_the_region_explodes(void **state) {
    (void)state;
    static const struct workload workloads[] = {
        {"forall x y. (o_x <-> o_y) W (i_x & i_y)", 48, 40, .silent = 44},
        {"forall x y. (o_x -> p_y) W (i_x & i_y)", 48, 40, .padded = false},
        {"forall x y. (o_x -> p_y) W ((i_x & i_y) | end_x | end_y)", 48, 40, .padded = true,
         .moore = true},
    };
    struct tally tally = play_all(36, workloads, COUNT_OF(workloads));
    assert_true(tally.corrections >= random_cases(200));
    assert_true(tally.switches >= random_cases(2));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agree_while_the_region_is_collected),
                                       cmocka_unit_test(agree_when_equal_nodes_are_collected),
                                       cmocka_unit_test(agree_when_the_region_explodes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
