#include "enforce/enforcer.h"

#include "enforce/policy.h"

struct creation {
    struct arena *arena;
    const hyrail_policy *policy;
    size_t traces;
    const hyrail_options *options;
    void (*set_up)(hyrail_enforcer *, const hyrail_options *);
    hyrail_enforcer *enforcer;
};

static void create(void *data) {
    struct creation *job = data;
    struct arena *arena = job->arena;
    hyrail_enforcer *enforcer = NEW(arena, hyrail_enforcer, 1);
    hy_workshop_init(&enforcer->shop, arena, &job->policy->parts, job->traces);
    enforcer->policy = job->policy;
    enforcer->mode = job->options->mode;
    enforcer->released = NEW(arena, uint64_t, 2 * job->traces * enforcer->shop.words);
    enforcer->ensures_liveness = true;
    enforcer->shop.patience.limit = enforcer->mode == HYRAIL_MONITOR ? 0 : job->options->patience;
    hy_texts_init(&enforcer->texts, arena, &job->policy->spec);
    for (signal_id s = 0; s < job->policy->spec.signals.count; s++) {
        hyrail_type kind = job->policy->spec.signals.at[s].type.kind;
        if (kind == HYRAIL_ENUMERATION || kind == HYRAIL_TEXT)
            PUSH(arena, enforcer->partial, s);
    }
    job->set_up(enforcer, job->options);
    hy_rota_init(&enforcer->rota, &enforcer->shop, enforcer->blocks,
                 job->options->engine != HYRAIL_ENGINE_PRODUCT);
    arena->activity = "deciding a step";
    job->enforcer = enforcer;
}

hyrail_status hy_enforcer_new(const hyrail_policy *policy, size_t traces,
                              const hyrail_options *options,
                              void (*set_up)(hyrail_enforcer *, const hyrail_options *),
                              hyrail_enforcer **enforcer, hyrail_error **error) {
    options = hy_options_or_defaults(options);
    struct creation job = {NULL, policy, traces, options, set_up, NULL};
    hyrail_status status = hy_arena_start(&job.arena, &options->budget, create, &job, error);
    *enforcer = job.enforcer;
    return status;
}

void hyrail_enforcer_free(hyrail_enforcer *enforcer) {
    if (enforcer)
        hy_arena_free(enforcer->shop.arena);
}

bool hyrail_enforcer_ensures_liveness(const hyrail_enforcer *enforcer) {
    return enforcer->ensures_liveness;
}

void hyrail_enforcer_set_explain(hyrail_enforcer *enforcer, bool explain) {
    enforcer->explains = explain;
}

const uint64_t *hyrail_released(const hyrail_enforcer *enforcer) {
    return enforcer->released;
}

size_t hyrail_change_count(const hyrail_enforcer *enforcer) {
    return enforcer->changes.count;
}

size_t hyrail_change_trace(const hyrail_enforcer *enforcer, size_t index) {
    return enforcer->changes.at[index].trace;
}

size_t hyrail_change_signal(const hyrail_enforcer *enforcer, size_t index) {
    return enforcer->changes.at[index].signal;
}

const hyrail_reason *hyrail_change_reason(const hyrail_enforcer *enforcer, size_t index) {
    return enforcer->changes.at[index].reason;
}

const hyrail_reason *hyrail_refusal_reason(const hyrail_enforcer *enforcer) {
    return enforcer->verdict == HYRAIL_REFUSED ? enforcer->refusal : NULL;
}

struct naming {
    struct texts *texts;
    const char *text;
    size_t length;
    uint64_t number;
};

static void number_text(void *data) {
    struct naming *job = data;
    job->number = hy_texts_number(job->texts, job->text, job->length);
}

hyrail_status hyrail_text_number(hyrail_enforcer *enforcer, const char *text, size_t length,
                                 uint64_t *number, hyrail_error **error) {
    struct naming job = {&enforcer->texts, text, length, 0};
    hyrail_status status = hy_arena_run(enforcer->shop.arena, number_text, &job, error);
    *number = job.number;
    return status;
}

const char *hyrail_text_of(hyrail_enforcer *enforcer, uint64_t number, size_t *length) {
    return hy_texts_get(&enforcer->texts, number, length);
}
