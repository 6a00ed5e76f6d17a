#include "commands.h"
#include "console.h"
#include "policy.h"

#include <stdio.h>

/* `traces` is 0 where any number is meant. */
static void print_verdict(const hyrail_answer *answer, size_t traces) {
    size_t up_to = hyrail_answer_realizable_up_to(answer);
    size_t from = hyrail_answer_unrealizable_from(answer);
    printf(from ? "UNREALIZABLE" : "REALIZABLE");
    if (traces)
        printf(" on %zu trace%s\n", traces, hy_plural(traces));
    else if (up_to == HYRAIL_ANY_NUMBER || from == 1)
        printf(" on any number of traces\n");
    else if (from)
        printf(" on %zu traces or more, but realizable on up to %zu\n", from, up_to);
    else
        printf(" on up to %zu trace%s; for more it is not known\n", up_to, hy_plural(up_to));
}

static void print_basis(const hyrail_answer *answer) {
    size_t up_to = hyrail_answer_realizable_up_to(answer);
    size_t from = hyrail_answer_unrealizable_from(answer);
    hyrail_tier tier = hyrail_answer_tier(answer);
    const char *game = tier == HYRAIL_TIER_PRODUCT ? "the product game" : "the game";
    printf("tier %d: ", tier);
    if (from)
        printf("%s on %zu trace%s is lost, and so is that on any more\n", game, from,
               hy_plural(from));
    else if (tier != HYRAIL_TIER_LOCAL)
        printf("%s on %zu trace%s is won, which says nothing of more\n", game, up_to,
               hy_plural(up_to));
    else
        printf("a local strategy wins on any number of traces%s\n",
               hyrail_answer_is_certified(answer)
                   ? ""
                   : ", though some steps may need the product game");
}

static void print_text(const hyrail_answer *answer, size_t traces) {
    print_verdict(answer, traces);
    print_basis(answer);
    if (hyrail_answer_reason(answer))
        printf("%s\n", hyrail_reason_message(hyrail_answer_reason(answer)));
    if (!hyrail_answer_unrealizable_from(answer))
        printf("liveness: staying in the winning region %s\n",
               hyrail_answer_staying_suffices(answer)
                   ? "is enough"
                   : "may not be enough; enforce with --patience K");
}

/* A number of traces, "any", or null for 0 if `optional`. */
static void print_count(const char *key, size_t count, bool optional) {
    if (count == HYRAIL_ANY_NUMBER || (count == 0 && optional))
        printf(",\"%s\":%s", key, count ? "\"any\"" : "null");
    else
        printf(",\"%s\":%zu", key, count);
}

static const char *truth(bool value) {
    return value ? "true" : "false";
}

static void print_json(const hyrail_answer *answer, size_t traces) {
    const hyrail_reason *reason = hyrail_answer_reason(answer);
    printf("{\"realizable\":%s", truth(!hyrail_answer_unrealizable_from(answer)));
    print_count("traces", traces, true);
    print_count("realizable_up_to", hyrail_answer_realizable_up_to(answer), false);
    print_count("unrealizable_from", hyrail_answer_unrealizable_from(answer), true);
    printf(",\"tier\":%d,\"certified\":%s,\"staying_suffices\":%s,\"reason\":%s}\n",
           hyrail_answer_tier(answer), truth(hyrail_answer_is_certified(answer)),
           truth(hyrail_answer_staying_suffices(answer)),
           reason ? hyrail_reason_json(reason) : "null");
}

static hyrail_status answer(const hyrail_policy *policy, const struct arguments *arguments) {
    size_t traces = arguments->traces;
    hyrail_answer *answer = NULL;
    hyrail_error *error = NULL;
    hyrail_status status = hyrail_check(policy, traces ? traces : HYRAIL_ANY_NUMBER,
                                        arguments->options, &answer, &error);
    if (hy_console_outcome(status, &error) != HYRAIL_OK)
        return status;
    hy_console_wipe_progress();
    (arguments->json ? print_json : print_text)(answer, traces);
    status = hyrail_answer_unrealizable_from(answer) ? HYRAIL_LOSING : HYRAIL_OK;
    hyrail_answer_free(answer);
    return status;
}

static hyrail_status check(const struct arguments *arguments) {
    return hy_with_policy(arguments, answer);
}

const struct command hy_check_command = {
    .name = "check",
    .synopsis = "POLICY [-X N] [--json]",
    .help = "say whether the policy is REALIZABLE or UNREALIZABLE, on N traces or any",
    .bit = CHECK,
    .run = check,
};
