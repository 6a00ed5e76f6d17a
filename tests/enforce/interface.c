/* What hyrail.h promises about handles, events and failures, on fixed policies. */
#include "support/compiled.h"
#include "support/test.h"

#include <hyrail.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char DETERMINISM[] = "forall x. forall y. (o_x <-> o_y) W (i_x ^ i_y)";

static hyrail_enforcer *enforcer_for(const hyrail_policy *policy, size_t traces) {
    hyrail_enforcer *enforcer = NULL;
    assert_int_equal(hyrail_enforcer_parallel(policy, traces, NULL, &enforcer, NULL), HYRAIL_OK);
    return enforcer;
}

static hyrail_verdict step(hyrail_enforcer *enforcer, const uint64_t *events) {
    hyrail_verdict verdict = HYRAIL_REFUSED;
    assert_int_equal(hyrail_step(enforcer, events, &verdict, NULL), HYRAIL_OK);
    return verdict;
}

static uint64_t bit_of(const hyrail_policy *policy, const char *name) {
    return (uint64_t)1 << hyrail_signal_offset(policy, hyrail_signal_find(policy, name));
}

static void signals_are_described(void **state) {
    (void)state;
    hyrail_policy *policy = compiled(DETERMINISM, "i");
    assert_int_equal(hyrail_signal_count(policy), 2);
    assert_int_equal(hyrail_policy_warning_count(policy), 0);
    assert_int_equal(hyrail_signal_find(policy, "O"), HYRAIL_NO_SIGNAL);
    for (size_t signal = 0; signal < 2; signal++) {
        const char *name = hyrail_signal_name(policy, signal);
        assert_int_equal(hyrail_signal_find(policy, name), signal);
        assert_int_equal(hyrail_signal_is_input(policy, signal), strcmp(name, "i") == 0);
        assert_int_equal(hyrail_signal_width(policy, signal), 1);
        uint64_t event = 0;
        hyrail_event_set(policy, &event, signal, 1);
        assert_int_equal(event, bit_of(policy, name));
        assert_int_equal(hyrail_event_get(policy, &event, signal), 1);
        hyrail_event_set(policy, &event, signal, 0);
        assert_int_equal(event, 0);
    }
    uint64_t event = UINT64_MAX;
    assert_int_equal(hyrail_event_get(policy, &event, HYRAIL_NO_SIGNAL), 0);
    assert_false(hyrail_event_set(policy, &event, HYRAIL_NO_SIGNAL, 0));
    assert_int_equal(event, UINT64_MAX);
    hyrail_policy_free(policy);
}

static void bits_of_no_signal_are_ignored(void **state) {
    (void)state;
    hyrail_policy *policy = compiled(DETERMINISM, "i");
    hyrail_enforcer *enforcer = enforcer_for(policy, 2);
    uint64_t output = bit_of(policy, "o");
    uint64_t noise = ~(output | bit_of(policy, "i"));
    assert_int_equal(step(enforcer, (uint64_t[]){noise, 0}), HYRAIL_PASSED);
    assert_int_equal(step(enforcer, (uint64_t[]){output, noise}), HYRAIL_CORRECTED);
    assert_int_equal(hyrail_change_count(enforcer), 1);
    hyrail_enforcer_free(enforcer);
    hyrail_policy_free(policy);
}

static void enforcers_share_a_policy_and_nothing_else(void **state) {
    (void)state;
    hyrail_policy *policy = compiled(DETERMINISM, "i");
    hyrail_enforcer *parted = enforcer_for(policy, 2);
    hyrail_enforcer *together = enforcer_for(policy, 2);
    assert_int_equal(step(parted, (uint64_t[]){bit_of(policy, "i"), 0}), HYRAIL_PASSED);
    hyrail_policy_free(compiled("forall x. G F other_x", NULL));
    const uint64_t leak[] = {bit_of(policy, "o"), 0};
    assert_int_equal(step(parted, leak), HYRAIL_PASSED);
    hyrail_enforcer_free(parted);
    assert_int_equal(step(together, leak), HYRAIL_CORRECTED);
    hyrail_enforcer_free(together);
    hyrail_policy_free(policy);
}

static void events_of_several_words_follow_their_majority(void **state) {
    (void)state;
    enum { SIGNALS = 70, TRACES = 3 };
    char text[SIGNALS * 32] = "forall x. forall y. G (true";
    for (int i = 0; i < SIGNALS; i++)
        (void)snprintf(text + strlen(text), sizeof text - strlen(text), " & (s%d_x <-> s%d_y)%s", i,
                       i, i + 1 < SIGNALS ? "" : ")");
    hyrail_policy *policy = compiled(text, NULL);
    hyrail_enforcer *enforcer = enforcer_for(policy, TRACES);
    size_t words = hyrail_event_words(policy);
    assert_true(words > 1);

    uint64_t *events = must_alloc(TRACES * words, sizeof *events);
    for (size_t signal = 0; signal < SIGNALS; signal++)
        for (size_t trace = 0; trace < TRACES; trace++)
            hyrail_event_set(policy, events + trace * words, signal,
                             (signal % 2 == 1) != (signal % TRACES == trace));
    assert_int_equal(step(enforcer, events), HYRAIL_CORRECTED);
    assert_int_equal(hyrail_change_count(enforcer), SIGNALS);
    for (size_t signal = 0; signal < SIGNALS; signal++)
        for (size_t trace = 0; trace < TRACES; trace++)
            assert_int_equal(
                hyrail_event_get(policy, hyrail_released(enforcer) + trace * words, signal),
                signal % 2);
    free(events);
    hyrail_enforcer_free(enforcer);
    hyrail_policy_free(policy);
}

static void failures_come_back_as_values(void **state) {
    (void)state;
    hyrail_policy *policy = compiled("forall x. forall y. G (o_x <-> i_y)", "i");
    hyrail_enforcer *enforcer = NULL;
    hyrail_error *error = NULL;
    assert_int_equal(hyrail_enforcer_parallel(policy, 0, NULL, &enforcer, NULL), HYRAIL_INVALID);
    assert_int_equal(hyrail_enforcer_parallel(policy, SIZE_MAX, NULL, &enforcer, NULL),
                     HYRAIL_LIMIT);
    assert_int_equal(hyrail_enforcer_parallel(policy, 2, NULL, &enforcer, &error), HYRAIL_LOSING);
    assert_int_equal(hyrail_error_status(error), HYRAIL_LOSING);
    hyrail_error_free(error);

    enforcer = enforcer_for(policy, 1);
    assert_int_equal(hyrail_end_trace(enforcer, 1, NULL), HYRAIL_INVALID);
    hyrail_enforcer_free(enforcer);
    hyrail_policy_free(policy);

    hyrail_enforcer_free(NULL);
    hyrail_policy_free(NULL);
    hyrail_options_free(NULL);
    hyrail_error_free(NULL);
}

/* However early memory runs out, the call says so, and leaves the policy fit for the next. */
static void a_limit_of_memory_never_becomes_a_verdict(void **state) {
    (void)state;
    hyrail_policy *policy = compiled(DETERMINISM, "i");
    hyrail_options *options = NULL;
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    const uint64_t leak[] = {0, bit_of(policy, "o"), 0};
    hyrail_verdict verdict = HYRAIL_PASSED;
    unsigned limits = 0;
    for (size_t bytes = 1;; bytes += bytes / 16 + 1, limits++) {
        hyrail_options_set_max_memory(options, bytes);
        hyrail_enforcer *enforcer = NULL;
        hyrail_status status = hyrail_enforcer_parallel(policy, 3, options, &enforcer, NULL);
        if (status == HYRAIL_OK) {
            status = hyrail_step(enforcer, leak, &verdict, NULL);
            if (status != HYRAIL_OK)
                assert_int_equal(hyrail_step(enforcer, leak, &verdict, NULL), status);
            hyrail_enforcer_free(enforcer);
        }
        if (status == HYRAIL_OK)
            break;
        assert_int_equal(status, HYRAIL_LIMIT);
    }
    assert_int_equal(verdict, HYRAIL_CORRECTED);
    assert_true(limits > 0);
    hyrail_options_free(options);
    hyrail_policy_free(policy);
}

/* All of the 8,192 bits are in use, which on three traces is past what one game can have. */
static void only_the_bits_of_one_game_count_towards_its_limit(void **state) {
    (void)state;
    enum { WORDS = 128, TRACES = 3 };
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    assert_non_null(stream);
    for (unsigned w = 0; w < WORDS; w++)
        (void)fprintf(
            stream, "output w%u : u64\npolicy p%u: forall x y z. G (w%u_x == w%u_y | w%u_z == 0)\n",
            w, w, w, w, w);
    assert_int_equal(fclose(stream), 0);
    hyrail_policy *policy = compiled(text, NULL);
    hyrail_enforcer *enforcer = enforcer_for(policy, TRACES);
    uint64_t events[TRACES * WORDS] = {[WORDS - 1] = 5};
    assert_int_equal(step(enforcer, events), HYRAIL_CORRECTED);
    assert_int_equal(hyrail_change_count(enforcer), 1);
    assert_int_equal(hyrail_released(enforcer)[WORDS - 1], 0);
    hyrail_enforcer_free(enforcer);
    hyrail_policy_free(policy);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(signals_are_described),
        cmocka_unit_test(bits_of_no_signal_are_ignored),
        cmocka_unit_test(enforcers_share_a_policy_and_nothing_else),
        cmocka_unit_test(events_of_several_words_follow_their_majority),
        cmocka_unit_test(failures_come_back_as_values),
        cmocka_unit_test(a_limit_of_memory_never_becomes_a_verdict),
        cmocka_unit_test(only_the_bits_of_one_game_count_towards_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
