/* The parallel model's share of the public interface. */
#include "enforce/enforcer.h"
#include "enforce/parallel/classes.h"
#include "enforce/parallel/whole.h"
#include "enforce/staying.h"

static const uint64_t *proposal_of(const void *context, uint32_t trace) {
    const hyrail_enforcer *enforcer = context;
    size_t start = (size_t)trace * enforcer->shop.words;
    bool silent = enforcer->ended[trace];
    for (uint32_t w = 0; w < enforcer->shop.words && enforcer->missing; w++)
        silent |= enforcer->missing[start + w] != 0;
    return silent ? NULL : enforcer->proposed + start;
}

_Noreturn static void refuse(struct workshop *shop, struct list parts, uint32_t lost_on) {
    text_buffer text = {0};
    hy_text_format(shop->arena, &text, "the policy is unrealizable on %u trace%s", shop->traces,
                   shop->traces == 1 ? "" : "s");
    hy_doom(shop->arena, HYRAIL_LOSING, text.at);
    hy_text_format(shop->arena, &text, ": %s", hy_explain_start(shop, parts, lost_on)->message.at);
    hy_doom(shop->arena, HYRAIL_LOSING, text.at);
    hy_fail_with(shop->arena, NULL);
}

static void set_up(hyrail_enforcer *enforcer, const hyrail_options *options) {
    struct workshop *shop = &enforcer->shop;
    enforcer->ended = NEW(shop->arena, bool, shop->traces);
    shop->cheapest.witnesses = (struct witnesses){shop->traces, proposal_of, .context = enforcer};
    hy_workshop_divide(shop, NULL);
    for (uint32_t b = 0; b < hy_pool_count(&shop->blocks); b++) {
        struct list parts = hy_pool_get(&shop->blocks, b);
        bool whole = options->engine == HYRAIL_ENGINE_PRODUCT;
        uint32_t lost_on = shop->traces;
        struct block *block =
            whole ? hy_whole_new(shop, parts) : hy_classes_new(shop, parts, &lost_on);
        if (!block)
            refuse(shop, parts, lost_on);
        PUSH(shop->arena, enforcer->blocks, block);
        if (enforcer->ensures_liveness && !shop->patience.limit)
            enforcer->ensures_liveness = whole ? hy_block_staying_suffices(block, shop->traces)
                                               : hy_classes_staying_suffices(block);
    }
}

hyrail_status hyrail_enforcer_parallel(const hyrail_policy *policy, size_t traces,
                                       const hyrail_options *options, hyrail_enforcer **enforcer,
                                       hyrail_error **error) {
    return hy_enforcer_new(policy, traces, options, set_up, enforcer, error);
}

struct ending {
    hyrail_enforcer *enforcer;
    uint32_t trace;
};

static void end_trace(void *data) {
    const struct ending *job = data;
    hyrail_enforcer *enforcer = job->enforcer;
    for (uint32_t b = 0; b < enforcer->blocks.count && !enforcer->ended[job->trace]; b++)
        enforcer->blocks.at[b]->engine->end_trace(enforcer->blocks.at[b], job->trace);
    enforcer->ended[job->trace] = true;
    hy_rota_wake_all(&enforcer->rota);
}

hyrail_status hyrail_end_trace(hyrail_enforcer *enforcer, size_t trace, hyrail_error **error) {
    if (enforcer->series)
        return hy_error(error, HYRAIL_INVALID, "a session ends where the next one begins");
    if (trace >= enforcer->shop.traces)
        return hy_error(error, HYRAIL_INVALID, "there is no trace %zu among %u", trace + 1,
                        enforcer->shop.traces);
    struct ending job = {enforcer, (uint32_t)trace};
    return hy_arena_run(enforcer->shop.arena, end_trace, &job, error);
}
