/* One step: ask each block whether it is allowed, and pass, correct or refuse it. */
#include "enforce/enforcer.h"
#include "enforce/sequential/series.h"

static bool is_value(const hyrail_enforcer *enforcer, const struct signal *signal,
                     const uint64_t *event) {
    uint64_t number = hy_signal_get(signal, event);
    return signal->type.kind == HYRAIL_TEXT ? hy_texts_has(&enforcer->texts, number)
                                            : number < signal->type.enumerators.ends.count;
}

/* A signal that has no value in the step, or NULL. */
static const struct signal *find_non_value(const hyrail_enforcer *enforcer, const uint64_t *step,
                                           uint32_t *trace) {
    const struct workshop *shop = &enforcer->shop;
    for (uint32_t i = 0; i < enforcer->partial.count; i++) {
        const struct signal *signal = &shop->spec->signals.at[enforcer->partial.at[i]];
        for (*trace = 0; *trace < shop->traces; ++*trace)
            if (!is_value(enforcer, signal, step + (size_t)*trace * shop->words) &&
                !(enforcer->ended && enforcer->ended[*trace]))
                return signal;
    }
    return NULL;
}

/* Games treat the spare numbers of an enumeration as its last value, and may choose one. */
static void mend_enumerations(hyrail_enforcer *enforcer, uint64_t *event) {
    for (uint32_t i = 0; i < enforcer->partial.count; i++) {
        const struct signal *signal = &enforcer->shop.spec->signals.at[enforcer->partial.at[i]];
        if (signal->type.kind == HYRAIL_ENUMERATION && !is_value(enforcer, signal, event))
            hy_signal_set(signal, event, signal->type.enumerators.ends.count - 1);
    }
}

static bool allowed(const hyrail_enforcer *enforcer, const uint64_t *step) {
    EACH_AWAKE (b, &enforcer->rota)
        if (!enforcer->blocks.at[b]->engine->allows(enforcer->blocks.at[b], step))
            return false;
    return true;
}

static size_t step_size(const hyrail_enforcer *enforcer) {
    return (size_t)enforcer->shop.traces * enforcer->shop.words;
}

static void list_changes_of(hyrail_enforcer *enforcer, uint32_t trace) {
    const struct workshop *shop = &enforcer->shop;
    size_t start = (size_t)trace * shop->words;
    uint64_t *released = enforcer->released + start;
    mend_enumerations(enforcer, released);
    for (uint32_t w = 0; w < shop->words; w++) {
        uint64_t supplied = enforcer->missing ? released[step_size(enforcer) + w] : 0;
        for (uint64_t bits = (enforcer->proposed[start + w] ^ released[w]) & ~supplied; bits;)
            PUSH(shop->arena, enforcer->changes,
                 (struct change){trace, hy_take_signal(shop->spec, w, &bits), NULL});
    }
}

static void list_changes(hyrail_enforcer *enforcer) {
    size_t words = enforcer->shop.words;
    size_t size = step_size(enforcer);
    for (size_t i = 0; i < size; i++)
        if (enforcer->proposed[i] != enforcer->released[i] ||
            (enforcer->missing && enforcer->missing[i])) {
            size_t trace = words == 1 ? i : i / words;
            list_changes_of(enforcer, (uint32_t)trace);
            i = (trace + 1) * words - 1;
        }
}

/* The step as it now stands. */
static const uint64_t *draft(const hyrail_enforcer *enforcer) {
    return enforcer->verdict == HYRAIL_CORRECTED ? enforcer->released : enforcer->proposed;
}

/* The same, to be changed. */
static uint64_t *correction(hyrail_enforcer *enforcer) {
    if (enforcer->verdict != HYRAIL_CORRECTED)
        memcpy(enforcer->released, enforcer->proposed,
               step_size(enforcer) * sizeof *enforcer->released);
    enforcer->verdict = HYRAIL_CORRECTED;
    return enforcer->released;
}

static void blank_missing(hyrail_enforcer *enforcer) {
    const struct workshop *shop = &enforcer->shop;
    uint64_t *step = correction(enforcer);
    uint64_t *mask = memset(step + step_size(enforcer), 0, step_size(enforcer) * sizeof *step);
    for (size_t i = 0; i < step_size(enforcer); i++) {
        uint32_t w = (uint32_t)(i % shop->words);
        for (uint64_t bits = enforcer->missing[i] & shop->spec->occupied[w]; bits;) {
            const struct signal *signal =
                &shop->spec->signals.at[hy_take_signal(shop->spec, w, &bits)];
            if (signal->is_input)
                hy_fail(shop->arena, HYRAIL_INVALID,
                        "the input '%s' is missing; only outputs can be supplied", signal->name);
            hy_signal_set(signal, step + i - w, 0);
            hy_signal_set(signal, mask + i - w, UINT64_MAX);
        }
    }
}

static void admit(hyrail_enforcer *enforcer) {
    enforcer->verdict = HYRAIL_PASSED;
    enforcer->changes.count = 0;
    enforcer->refusal = NULL;
    enforcer->shop.cheapest.missing = enforcer->missing ? step_size(enforcer) : 0;
    if (enforcer->missing)
        blank_missing(enforcer);
    uint32_t trace = 0;
    const struct signal *faulty = find_non_value(enforcer, draft(enforcer), &trace);
    if (faulty)
        hy_fail(enforcer->shop.arena, HYRAIL_INVALID, "'%s' on trace %u is no value of the type %s",
                faulty->name, trace + 1, faulty->type.name);
    if (enforcer->series)
        hy_series_admit(enforcer, draft(enforcer));
    else
        hy_witnesses_dismiss(&enforcer->shop.cheapest.witnesses);
    hy_rota_wake(&enforcer->rota, draft(enforcer));
}

static void hear_charges(hyrail_enforcer *enforcer) {
    if (!enforcer->docket) {
        enforcer->docket = NEW(enforcer->shop.arena, struct docket, 1);
        hy_docket_init(enforcer->docket, &enforcer->shop, &enforcer->texts,
                       enforcer->series ? OF_SESSION : OF_TRACES);
    }
    hy_docket_open(enforcer->docket, enforcer->taken_over);
    if (enforcer->taken_over)
        return;
    EACH_AWAKE (b, &enforcer->rota) {
        enforcer->docket->block = b;
        enforcer->blocks.at[b]->engine->accuse(enforcer->blocks.at[b], draft(enforcer),
                                               enforcer->docket);
    }
}

static void give_reasons(hyrail_enforcer *enforcer) {
    if (enforcer->verdict == HYRAIL_REFUSED)
        enforcer->refusal = hy_docket_reason(enforcer->docket, NONE, NONE);
    for (uint32_t i = 0; i < enforcer->changes.count; i++) {
        struct change *change = &enforcer->changes.at[i];
        change->reason = hy_docket_reason(
            enforcer->docket, hy_rota_owner(&enforcer->rota, change->signal), change->trace);
    }
}

static void pass_or_repair(hyrail_enforcer *enforcer) {
    EACH_AWAKE (b, &enforcer->rota) {
        struct block *block = enforcer->blocks.at[b];
        bool overdue = enforcer->shop.patience.limit && block->engine->is_overdue(block);
        if (overdue)
            block->engine->urge(block, correction(enforcer));
        enum passage passage = block->engine->pass(block, draft(enforcer));
        if (passage == BARRED)
            block->engine->repair(block, correction(enforcer));
        else if (passage == UNMOVED && !overdue)
            hy_rota_rest(&enforcer->rota, b);
    }
}

static void take_over(hyrail_enforcer *enforcer) {
    enforcer->taken_over = true;
    enforcer->shop.cheapest.witnesses.count = 0;
    for (uint32_t b = 0; b < enforcer->blocks.count; b++)
        enforcer->blocks.at[b]->engine->drive(enforcer->blocks.at[b], correction(enforcer));
}

static void decide(hyrail_enforcer *enforcer) {
    if (enforcer->mode == HYRAIL_REPAIR ||
        (!enforcer->taken_over && allowed(enforcer, draft(enforcer))))
        pass_or_repair(enforcer);
    else if (enforcer->mode == HYRAIL_TAKEOVER)
        take_over(enforcer);
    else
        enforcer->verdict = HYRAIL_REFUSED;
    if (enforcer->verdict != HYRAIL_CORRECTED)
        return;
    list_changes(enforcer);
    if (!enforcer->changes.count && !enforcer->missing)
        enforcer->verdict = HYRAIL_PASSED;
}

static void take_step(void *data) {
    hyrail_enforcer *enforcer = data;
    admit(enforcer);
    if (enforcer->explains)
        hear_charges(enforcer);
    decide(enforcer);
    if (enforcer->explains)
        give_reasons(enforcer);
    if (enforcer->series && enforcer->verdict != HYRAIL_REFUSED)
        hy_series_record(enforcer, draft(enforcer));
}

/* Where blocks sleep, the rota has to see every step. */
static bool idles(const hyrail_enforcer *enforcer, const uint64_t *step) {
    if (enforcer->rota.last)
        return false;
    for (uint32_t b = 0; b < enforcer->blocks.count; b++) {
        const struct block *block = enforcer->blocks.at[b];
        if (!block->engine->idles || !block->engine->idles(block, step))
            return false;
    }
    uint32_t trace = 0;
    return !enforcer->taken_over && !enforcer->shop.arena->failure &&
           !find_non_value(enforcer, step, &trace);
}

hyrail_status hyrail_step_partial(hyrail_enforcer *enforcer, const uint64_t *proposed,
                                  const uint64_t *missing, hyrail_verdict *verdict,
                                  hyrail_error **error) {
    enforcer->texts.stale = true;
    enforcer->proposed = proposed;
    enforcer->missing = missing;
    hyrail_status status = hy_arena_run(enforcer->shop.arena, take_step, enforcer, error);
    *verdict = status == HYRAIL_OK ? enforcer->verdict : HYRAIL_REFUSED;
    return status;
}

hyrail_status hyrail_step(hyrail_enforcer *enforcer, const uint64_t *proposed,
                          hyrail_verdict *verdict, hyrail_error **error) {
    if (!idles(enforcer, proposed))
        return hyrail_step_partial(enforcer, proposed, NULL, verdict, error);
    enforcer->texts.stale = true;
    enforcer->changes.count = 0;
    *verdict = enforcer->verdict = HYRAIL_PASSED;
    return HYRAIL_OK;
}
