#include "enforce/policy.h"

#include "enforce/vacuity.h"

struct compilation {
    struct arena *arena;
    const char *text, *origin;
    size_t length;
    const hyrail_options *options;
    hyrail_policy *policy;
};

static void compile(void *data) {
    struct compilation *job = data;
    hyrail_policy *policy = NEW(job->arena, hyrail_policy, 1);
    policy->arena = job->arena;
    job->arena->activity = "reading the policy";
    hy_spec_read(&policy->spec, job->arena, job->text, job->length, job->origin, job->options);
    hy_parts_compile(&policy->parts, &policy->spec);
    hy_warn_of_vacuity(&policy->spec, &policy->parts);
    job->policy = policy;
}

hyrail_status hyrail_policy_compile(const char *text, size_t length, const char *origin,
                                    const hyrail_options *options, hyrail_policy **policy,
                                    hyrail_error **error) {
    options = hy_options_or_defaults(options);
    struct compilation job = {NULL, text, origin, length, options, NULL};
    hyrail_status status = hy_arena_start(&job.arena, &options->budget, compile, &job, error);
    *policy = job.policy;
    return status;
}

void hyrail_policy_free(hyrail_policy *policy) {
    if (policy)
        hy_arena_free(policy->arena);
}

size_t hyrail_policy_warning_count(const hyrail_policy *policy) {
    return policy->spec.source.warnings.count;
}

const char *hyrail_policy_warning(const hyrail_policy *policy, size_t index) {
    return policy->spec.source.warnings.at[index];
}

size_t hyrail_policy_count(const hyrail_policy *policy) {
    return policy->spec.policies.count;
}

const char *hyrail_policy_name(const hyrail_policy *policy, size_t index) {
    return policy->spec.policies.at[index].name;
}

const char *hyrail_policy_formula(const hyrail_policy *policy, size_t index) {
    return policy->spec.policies.at[index].text;
}

bool hyrail_policy_is_moore(const hyrail_policy *policy) {
    return policy->spec.alphabet.moore;
}

size_t hyrail_signal_count(const hyrail_policy *policy) {
    return policy->spec.signals.count;
}

size_t hyrail_signal_find(const hyrail_policy *policy, const char *name) {
    signal_id signal = hy_spec_find(&policy->spec, name, strlen(name));
    return signal == NONE ? HYRAIL_NO_SIGNAL : signal;
}

const char *hyrail_signal_name(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].name;
}

bool hyrail_signal_is_input(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].is_input;
}

hyrail_type hyrail_signal_type(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].type.kind;
}

const char *hyrail_signal_type_name(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].type.name;
}

size_t hyrail_enumerator_count(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].type.enumerators.ends.count;
}

const char *hyrail_enumerator_name(const hyrail_policy *policy, size_t signal, size_t value) {
    size_t length = 0;
    return hy_strings_get(&policy->spec.signals.at[signal].type.enumerators, (uint32_t)value,
                          &length);
}

size_t hyrail_signal_offset(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].offset;
}

unsigned hyrail_signal_width(const hyrail_policy *policy, size_t signal) {
    return policy->spec.signals.at[signal].width;
}

size_t hyrail_event_words(const hyrail_policy *policy) {
    return policy->spec.alphabet.words;
}

uint64_t hyrail_event_get(const hyrail_policy *policy, const uint64_t *event, size_t signal) {
    if (signal >= policy->spec.signals.count)
        return 0;
    const struct signal *asked = &policy->spec.signals.at[signal];
    return hy_signal_rank(asked, hy_signal_get(asked, event)) - hy_signal_rank(asked, 0);
}

bool hyrail_event_set(const hyrail_policy *policy, uint64_t *event, size_t signal, uint64_t value) {
    if (signal >= policy->spec.signals.count)
        return false;
    const struct signal *asked = &policy->spec.signals.at[signal];
    if (!hy_type_has(&asked->type, value, asked->type.kind == HYRAIL_SIGNED && value >> 63))
        return false;
    hy_signal_set(asked, event, value);
    return true;
}
