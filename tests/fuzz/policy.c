/* Formulas and specification files, from their text to a check and an export. */
#include "fuzz/fuzz.h"

#include <string.h>

static void require_signals_fit(const hyrail_policy *policy) {
    for (size_t s = 0; s < hyrail_signal_count(policy); s++) {
        size_t offset = hyrail_signal_offset(policy, s);
        require_that(hyrail_signal_find(policy, hyrail_signal_name(policy, s)) == s,
                     "a signal is found by its name");
        require_that(offset / 64 < hyrail_event_words(policy) &&
                         offset % 64 + hyrail_signal_width(policy, s) <= 64,
                     "a signal lies within one word of an event");
    }
    for (size_t i = 0; i < hyrail_policy_warning_count(policy); i++)
        require_that(strlen(hyrail_policy_warning(policy, i)) > 0, "a warning says something");
}

static void require_check_agrees(const hyrail_policy *policy, const hyrail_options *options) {
    hyrail_answer *answer = NULL;
    hyrail_enforcer *enforcer = NULL;
    hyrail_error *error = NULL;
    if (settle(hyrail_check(policy, 2, options, &answer, &error), &error) != HYRAIL_OK)
        return;
    bool realizable = hyrail_answer_realizable_up_to(answer) >= 2;
    hyrail_status status =
        settle(hyrail_enforcer_parallel(policy, 2, options, &enforcer, &error), &error);
    require_that(status == HYRAIL_LIMIT || status == (realizable ? HYRAIL_OK : HYRAIL_LOSING),
                 "there is an enforcer exactly if the policy is realizable");
    hyrail_enforcer_free(enforcer);
    hyrail_answer_free(answer);
}

static bool take_a_little(void *user, const char *bytes, size_t length) {
    size_t *taken = user;
    require_that(!length || !memchr(bytes, 0, length), "an export is text");
    *taken += length;
    return *taken < 1 << 16;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hyrail_options *options = limited_options();
    hyrail_policy *policy = NULL;
    hyrail_error *error = NULL;
    hyrail_status status =
        hyrail_policy_compile((const char *)data, size, "policy", options, &policy, &error);
    require_that(!error || hyrail_error_line(error) <= size + 1, "an error lies within the text");
    refused_inputs += status == HYRAIL_INVALID;
    if (settle(status, &error) == HYRAIL_OK) {
        size_t taken = 0;
        require_signals_fit(policy);
        require_check_agrees(policy, options);
        status = hyrail_export(policy, 0, (hyrail_exhibit)(size % 4), options, take_a_little,
                               &taken, &error);
        require_that(settle(status, &error) != HYRAIL_OK || taken, "an export is not empty");
    }
    hyrail_policy_free(policy);
    hyrail_options_free(options);
    return 0;
}
