#include "enforce/parallel/classes.h"

#include "enforce/parallel/accuse.h"
#include "enforce/parallel/candidates.h"
#include "enforce/parallel/outcome.h"
#include "enforce/parallel/pilot.h"
#include "enforce/parallel/repair.h"
#include "enforce/parallel/vote.h"
#include "enforce/staying.h"

struct classes {
    struct block block;
    struct tiers tiers;
    struct population population;
    bool *ended; /* by trace */
    struct pilot pilot;

    cluster_vector active, refused; /* in this step */
    struct court court;
    struct repair repair;
};

static bool follows_leader(const struct classes *classes, const uint64_t *step, size_t trace) {
    const struct population *population = &classes->population;
    size_t words = population->words;
    return hy_alike(step + trace * words, step + population->leader[trace] * words,
                    classes->block.signals, population->read);
}

/* The first trace from `start` on that does not do as its leader does, or the number of traces. */
static uint32_t next_deviant(const struct classes *classes, const uint64_t *step, uint32_t start) {
    const struct population *population = &classes->population;
    uint32_t traces = classes->block.shop->traces;
    uint32_t t = population->followers ? start : traces;
    if (population->words == 1) {
        uint64_t mask = classes->block.signals[0];
        while (t < traces && !((step[t] ^ step[population->leader[t]]) & mask))
            t++;
    }
    while (t < traces && follows_leader(classes, step, t))
        t++;
    return t;
}

static bool idles(const struct block *block, const uint64_t *step) {
    const struct classes *classes = (const struct classes *)block;
    return !classes->population.restless.count &&
           next_deviant(classes, step, 0) == block->shop->traces;
}

static void find_active(struct classes *classes, const uint64_t *step) {
    struct population *population = &classes->population;
    classes->active.count = 0;
    for (uint32_t i = 0; i < population->restless.count; i++) {
        population->restless.at[i]->deviates = false;
        PUSH(population->arena, classes->active, population->restless.at[i]);
    }
    for (uint32_t t = next_deviant(classes, step, 0); t < classes->block.shop->traces;
         t = next_deviant(classes, step, t + 1)) {
        struct cluster *cluster = population->cluster_of[t];
        if (cluster->restless == NONE && !cluster->deviates)
            PUSH(population->arena, classes->active, cluster);
        cluster->deviates = true;
        if (cluster->members.count == classes->block.shop->traces)
            break;
    }
}

static bool allows(struct block *block, const uint64_t *step) {
    struct classes *classes = (struct classes *)block;
    bool allowed = true;
    find_active(classes, step);
    for (uint32_t i = 0; i < classes->active.count; i++) {
        allowed = allowed && hy_judge(&classes->court, classes->active.at[i], step).allowed;
        classes->active.at[i]->deviates = false;
    }
    return allowed;
}

static enum passage pass(struct block *block, const uint64_t *step) {
    struct classes *classes = (struct classes *)block;
    bool changed = false;
    classes->refused.count = 0;
    find_active(classes, step);
    for (uint32_t i = 0; i < classes->active.count; i++) {
        struct cluster *cluster = classes->active.at[i];
        struct outcome outcome = hy_judge(&classes->court, cluster, step);
        if (outcome.allowed)
            changed |= hy_advance(&classes->court, cluster, outcome);
        else
            PUSH(block->shop->arena, classes->refused, cluster);
    }
    if (classes->refused.count)
        return BARRED;
    return changed ? MOVED : UNMOVED;
}

static void repair(struct block *block, uint64_t *step) {
    struct classes *classes = (struct classes *)block;
    for (uint32_t i = 0; i < classes->refused.count; i++) {
        struct cluster *cluster = classes->refused.at[i];
        if (cluster->votes && !block->shop->cheapest.missing &&
            hy_vote(&classes->population, cluster, step))
            continue;
        hy_repair(&classes->repair, cluster, step);
        hy_advance(&classes->court, cluster, hy_follow_groups(&classes->court));
    }
}

static void drive(struct block *block, uint64_t *step) {
    struct classes *classes = (struct classes *)block;
    if (!classes->pilot.in_command)
        hy_pilot_take_all(&classes->pilot, classes->ended);
    hy_pilot_drive(&classes->pilot, step);
}

static bool is_overdue(const struct block *block) {
    const struct classes *classes = (const struct classes *)block;
    for (uint32_t i = 0; i < classes->population.restless.count; i++)
        if (classes->population.restless.at[i]->overdue)
            return true;
    return classes->pilot.busy;
}

static void urge(struct block *block, uint64_t *step) {
    struct classes *classes = (struct classes *)block;
    hy_pilot_take_overdue(&classes->pilot);
    hy_pilot_drive(&classes->pilot, step);
}

static void accuse(struct block *block, const uint64_t *step, struct docket *docket) {
    struct classes *classes = (struct classes *)block;
    find_active(classes, step);
    for (uint32_t i = 0; i < classes->active.count; i++) {
        struct cluster *cluster = classes->active.at[i];
        if (!hy_judge(&classes->court, cluster, step).allowed)
            hy_accuse_cluster(docket, &classes->court.core, cluster, step);
        else if (cluster->overdue)
            hy_accuse_overdue(docket, cluster);
    }
}

static void end_trace(struct block *block, uint32_t trace) {
    struct classes *classes = (struct classes *)block;
    struct cluster *cluster = classes->population.cluster_of[trace];
    classes->ended[trace] = true;
    hy_pilot_end_trace(&classes->pilot, trace);
    if (cluster && !classes->pilot.in_command) {
        hy_survey_classes(&classes->court.survey, cluster, trace);
        hy_regroup(&classes->court.regrouping, cluster);
    }
}

/* Before the first step all traces are one class. NULL if some link is already losing. */
static struct cluster *first_cluster(struct classes *classes) {
    static const uint32_t one_class[MAX_QUANTIFIERS];
    struct workshop *shop = classes->block.shop;
    struct cluster *cluster = hy_cluster_new(&classes->population);
    hy_singletons(shop->arena, &cluster->members, shop->traces);
    PUSH(shop->arena, cluster->ends, shop->traces);
    for (uint32_t arity = 1; arity <= classes->tiers.arity && arity <= shop->traces; arity++) {
        state_id start = hy_product_start(&shop->product, classes->tiers.parts, arity);
        if (!hy_tiers_wins(&classes->tiers, start))
            return NULL;
        if (!hy_product_ties(&shop->product, start, hy_first_slots(arity)))
            continue;
        hy_links_add(shop->arena, &cluster->links, start, (struct list){one_class, arity});
        if (shop->patience.limit)
            PUSH(shop->arena, cluster->links.trackers, hy_tracker_start(&shop->patience, start));
    }
    return cluster;
}

struct block *hy_classes_new(struct workshop *shop, struct list parts, uint32_t *lost_on) {
    static const struct engine engine = {idles,      allows, pass,   repair,   drive,
                                         is_overdue, urge,   accuse, end_trace};
    struct classes *classes = NEW(shop->arena, struct classes, 1);
    hy_block_init(&classes->block, &engine, shop, parts);
    hy_tiers_init(&classes->tiers, &classes->block);
    hy_choose_local_strategy(&classes->tiers, shop->traces);
    hy_population_init(&classes->population, &classes->tiers, shop->traces);
    classes->ended = NEW(shop->arena, bool, shop->traces);
    hy_court_init(&classes->court, &classes->population);
    classes->repair.core = classes->pilot.core = &classes->court.core;
    classes->pilot.tiers = &classes->tiers;

    struct cluster *cluster = first_cluster(classes);
    *lost_on = classes->tiers.arity < shop->traces ? classes->tiers.arity : shop->traces;
    if (!cluster)
        return NULL;
    hy_survey_classes(&classes->court.survey, cluster, NONE);
    if (!classes->tiers.certified && !hy_core_wins(&classes->court.core)) {
        *lost_on = classes->court.core.sample.groups.count;
        return NULL;
    }
    if (cluster->links.all.count)
        hy_cluster_install(&classes->population, cluster);
    return &classes->block;
}

bool hy_classes_staying_suffices(struct block *block) {
    return hy_staying_suffices(&((struct classes *)block)->tiers, block->shop->traces);
}
