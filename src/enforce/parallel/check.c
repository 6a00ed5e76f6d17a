/* Realizability, for one number of traces or for all. A policy that is unrealizable on some traces
 * is so on any more, so this climbs from one trace up until a tier settles the rest. */
#include "enforce/explain/reason.h"
#include "enforce/parallel/candidates.h"
#include "enforce/parallel/whole.h"
#include "enforce/policy.h"
#include "enforce/staying.h"

#include <stdlib.h>

/* Asked about any number, the climb ends so far past a thread's traces, or at so many nodes. */
enum { CLIMB = 4, CLIMB_NODES = 1 << 17 };

struct hyrail_answer {
    size_t realizable_up_to, unrealizable_from;
    hyrail_tier tier;
    bool certified, staying_suffices;
    const hyrail_reason *reason;
    struct arena *arena; /* of the reason */
};

struct examinee {
    struct block block;
    struct tiers tiers;
    bool settled; /* the local strategy wins from the start, on any number of traces */
};

struct examination {
    struct arena *arena;
    const hyrail_policy *policy;
    size_t traces;
    hyrail_engine engine;
    hyrail_answer *answer;

    struct workshop *shop;
    struct list lost; /* the parts of a block that is unrealizable */
    struct examinee *blocks;
};

static state_id start_of(struct examinee *block, uint32_t traces) {
    return hy_product_start(block->tiers.product, block->tiers.parts, traces);
}

/* Tier 2 is asked as soon as tier 1 has been on all the traces that a thread can read. */
static void try_local_strategy(struct examinee *block) {
    hy_choose_local_strategy(&block->tiers, UINT32_MAX);
    block->settled = true;
    for (uint32_t traces = 2; traces <= block->tiers.arity; traces++)
        block->settled &= hy_local_wins(block->tiers.local, start_of(block, traces), 0);
}

/* False once the answer is final. */
static bool climb_to(struct examination *job, uint32_t traces) {
    hyrail_answer *answer = job->answer;
    bool settled = true;
    bool certified = true;
    for (uint32_t b = 0; b < hy_pool_count(&job->shop->blocks); b++) {
        struct examinee *block = &job->blocks[b];
        if (!block->settled && traces > block->tiers.arity)
            answer->tier = HYRAIL_TIER_PRODUCT;
        if (!block->settled && !hy_tiers_wins(&block->tiers, start_of(block, traces))) {
            answer->tier = traces > block->tiers.arity ? HYRAIL_TIER_PRODUCT : HYRAIL_TIER_SUBGAME;
            answer->unrealizable_from = traces;
            job->lost = block->block.parts;
            return false;
        }
    }
    answer->realizable_up_to = traces;
    for (uint32_t b = 0; b < hy_pool_count(&job->shop->blocks); b++) {
        if (traces == job->blocks[b].tiers.arity)
            try_local_strategy(&job->blocks[b]);
        settled &= job->blocks[b].settled;
        certified &= job->blocks[b].tiers.certified;
    }
    if (settled)
        *answer = (hyrail_answer){HYRAIL_ANY_NUMBER, 0, HYRAIL_TIER_LOCAL, .certified = certified};
    return !settled;
}

static void climb(struct examination *job) {
    uint32_t count = hy_pool_count(&job->shop->blocks);
    uint32_t widest = 0;
    job->blocks = NEW(job->arena, struct examinee, count);
    for (uint32_t b = 0; b < count; b++) {
        struct examinee *block = &job->blocks[b];
        hy_block_init(&block->block, NULL, job->shop, hy_pool_get(&job->shop->blocks, b));
        hy_tiers_init(&block->tiers, &block->block);
        widest = block->tiers.arity > widest ? block->tiers.arity : widest;
    }
    for (uint32_t traces = 1; climb_to(job, traces) && traces < job->traces; traces++) {
        bool far = traces >= widest + CLIMB ||
                   (traces >= widest && job->shop->store.nodes.count > CLIMB_NODES);
        if (far && job->traces == HYRAIL_ANY_NUMBER)
            return;
        if (far)
            hy_limit_slots(&job->shop->store, (uint32_t)job->traces);
    }
}

static void play_whole(struct examination *job) {
    hyrail_answer *answer = job->answer;
    *answer = (hyrail_answer){job->traces, 0, HYRAIL_TIER_PRODUCT, .staying_suffices = true};
    for (uint32_t b = 0; b < hy_pool_count(&job->shop->blocks); b++) {
        job->lost = hy_pool_get(&job->shop->blocks, b);
        struct block *block = hy_whole_new(job->shop, job->lost);
        if (!block) {
            *answer = (hyrail_answer){0, job->traces, .tier = HYRAIL_TIER_PRODUCT};
            return;
        }
        answer->staying_suffices =
            answer->staying_suffices && hy_block_staying_suffices(block, job->shop->traces);
    }
}

static void ask_about_staying(struct examination *job) {
    hyrail_answer *answer = job->answer;
    uint32_t traces = job->traces < MAX_SLOTS ? (uint32_t)job->traces : MAX_SLOTS;
    answer->staying_suffices = answer->unrealizable_from == 0;
    for (uint32_t b = 0; b < hy_pool_count(&job->shop->blocks) && answer->staying_suffices; b++)
        answer->staying_suffices = hy_staying_suffices(&job->blocks[b].tiers, traces);
}

static void explain(void *data) {
    struct examination *job = data;
    job->answer->reason =
        hy_explain_start(job->shop, job->lost, (uint32_t)job->answer->unrealizable_from);
}

static void examine(void *data) {
    struct examination *job = data;
    bool any = job->traces == HYRAIL_ANY_NUMBER;
    job->shop = NEW(job->arena, struct workshop, 1);
    hy_workshop_init(job->shop, job->arena, &job->policy->parts, any ? 1 : job->traces);
    hy_workshop_divide(job->shop, NULL);
    if (job->engine == HYRAIL_ENGINE_PRODUCT && !any) {
        play_whole(job);
    } else {
        climb(job);
        ask_about_staying(job);
    }
}

hyrail_status hyrail_check(const hyrail_policy *policy, size_t traces,
                           const hyrail_options *options, hyrail_answer **answer,
                           hyrail_error **error) {
    options = hy_options_or_defaults(options);
    hyrail_answer found = {.tier = HYRAIL_TIER_SUBGAME};
    struct examination job = {NULL, policy, traces, options->engine, .answer = &found};
    *answer = NULL;
    hyrail_status status = hy_arena_start(&job.arena, &options->budget, examine, &job, error);
    if (status != HYRAIL_OK)
        return status;
    /* The answer stands even if the search for its reason meets a limit. */
    if (found.unrealizable_from && hy_arena_run(job.arena, explain, &job, NULL) == HYRAIL_OK)
        found.arena = job.arena;
    else
        hy_arena_free(job.arena);
    *answer = malloc(sizeof found);
    if (!*answer) {
        hy_arena_free(found.arena);
        return hy_error_memory(error);
    }
    **answer = found;
    return HYRAIL_OK;
}

void hyrail_answer_free(hyrail_answer *answer) {
    if (answer)
        hy_arena_free(answer->arena);
    free(answer);
}

size_t hyrail_answer_realizable_up_to(const hyrail_answer *answer) {
    return answer->realizable_up_to;
}

size_t hyrail_answer_unrealizable_from(const hyrail_answer *answer) {
    return answer->unrealizable_from;
}

hyrail_tier hyrail_answer_tier(const hyrail_answer *answer) {
    return answer->tier;
}

bool hyrail_answer_is_certified(const hyrail_answer *answer) {
    return answer->certified;
}

bool hyrail_answer_staying_suffices(const hyrail_answer *answer) {
    return answer->staying_suffices;
}

const hyrail_reason *hyrail_answer_reason(const hyrail_answer *answer) {
    return answer->reason;
}
