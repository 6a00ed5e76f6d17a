#include "enforce/parallel/cluster.h"

void hy_links_add(struct arena *arena, struct links *links, state_id state, struct list classes) {
    PUSH(arena, links->all, (struct link){state, classes.count, links->classes.count});
    hy_append(arena, &links->classes, classes);
}

void hy_population_init(struct population *population, struct tiers *tiers, uint32_t traces) {
    *population = (struct population){.traits.moves = &population->moves,
                                      .arena = tiers->arena,
                                      .patience = &tiers->block->shop->patience,
                                      .words = tiers->block->shop->words,
                                      .read = LIST(tiers->block->words),
                                      .cluster_of = NEW(tiers->arena, struct cluster *, traces),
                                      .leader = NEW(tiers->arena, uint32_t, traces)};
    hy_moves_init(&population->moves, tiers);
    for (uint32_t t = 0; t < traces; t++)
        population->leader[t] = t;
}

struct cluster *hy_cluster_new(struct population *population) {
    struct cluster *cluster = population->spare.count
                                  ? population->spare.at[--population->spare.count]
                                  : NEW(population->arena, struct cluster, 1);
    cluster->members.count = cluster->ends.count = 0;
    cluster->links.all.count = cluster->links.classes.count = cluster->links.trackers.count = 0;
    cluster->restless = NONE;
    cluster->deviates = false;
    return cluster;
}

static void set_restless(struct population *population, struct cluster *cluster, bool restless) {
    cluster_vector *list = &population->restless;
    if (restless && cluster->restless == NONE) {
        cluster->restless = list->count;
        PUSH(population->arena, *list, cluster);
    } else if (!restless && cluster->restless != NONE) {
        struct cluster *last = list->at[--list->count];
        list->at[cluster->restless] = last;
        last->restless = cluster->restless;
        cluster->restless = NONE;
    }
}

void hy_cluster_review(struct population *population, struct cluster *cluster) {
    bool restless = cluster->ends.count > 1;
    for (uint32_t i = 0; i < cluster->links.all.count && !restless; i++)
        restless = !hy_is_calm(&population->traits, cluster->links.all.at[i].state);
    set_restless(population, cluster, restless);
    cluster->overdue = false;
    for (uint32_t i = 0; i < cluster->links.trackers.count; i++)
        cluster->overdue |= hy_is_overdue(population->patience, &cluster->links.trackers.at[i]);
}

void hy_cluster_install(struct population *population, struct cluster *cluster) {
    for (uint32_t class = 0; class < cluster->ends.count; class ++) {
        struct list members = hy_class_members(cluster, class);
        for (uint32_t i = 0; i < members.count; i++) {
            population->cluster_of[members.at[i]] = cluster;
            population->leader[members.at[i]] = members.at[0];
        }
    }
    population->followers += cluster->members.count - cluster->ends.count;
    hy_cluster_review(population, cluster);
}

void hy_cluster_dissolve(struct population *population, struct cluster *cluster) {
    for (uint32_t i = 0; i < cluster->members.count; i++) {
        uint32_t trace = cluster->members.at[i];
        population->cluster_of[trace] = NULL;
        population->leader[trace] = trace;
    }
    population->followers -= cluster->members.count - cluster->ends.count;
    set_restless(population, cluster, false);
    PUSH(population->arena, population->spare, cluster);
}

state_id hy_own_state(const struct cluster *cluster, uint32_t class) {
    const struct links *links = &cluster->links;
    for (uint32_t i = 0; i < links->all.count && links->all.at[i].arity == 1; i++)
        if (links->classes.at[links->all.at[i].start] == class)
            return links->all.at[i].state;
    return SATISFIED;
}
