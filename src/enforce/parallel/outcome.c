#include "enforce/parallel/outcome.h"

#include "enforce/parallel/vote.h"

void hy_court_init(struct court *court, struct population *population) {
    *court = (struct court){population, .survey.population = population,
                            .core.survey = &court->survey, .regrouping.web.survey = &court->survey};
}

static bool note(struct outcome *outcome, struct link link, const uint64_t *const *letter) {
    struct court *court = outcome->court;
    struct move move = hy_move(&court->population->moves, link.state, link.arity, letter);
    if (link.start != outcome->last_start)
        court->moves.at[court->moves.count++] = move;
    outcome->last_start = link.start;
    const struct move *first = &court->moves.at[court->moves.count - 1];
    outcome->keeps_shape &=
        move.tied && (move.edge == first->edge ||
                      (move.target == first->target && !court->population->patience->limit));
    outcome->sure &= move.sure;
    return outcome->allowed = move.allowed;
}

/* Whether traces of one class can still change places in a link after they took different events.
 * A tracker follows its slots in one order, and so does not let them. */
static bool stays_symmetric(struct court *court, const struct tuple *tuple, state_id target) {
    const struct group *groups = court->survey.groups.at;
    uint32_t places[MAX_QUANTIFIERS];
    for (uint32_t s = 0; s < tuple->link.arity; s++)
        places[s] = s;
    for (uint32_t s = 1; s < tuple->link.arity; s++) {
        uint32_t left = tuple->groups[s - 1];
        uint32_t right = tuple->groups[s];
        if (left == right || groups[left].class != groups[right].class)
            continue;
        if (hy_is_tracked(court->population->patience, target))
            return false;
        places[s - 1] = s;
        places[s] = s - 1;
        if (target != tuple->link.state &&
            target != hy_tiers_place(court->population->moves.tiers, target,
                                     (struct list){places, tuple->link.arity}))
            return false;
        places[s - 1] = s - 1;
        places[s] = s;
    }
    return true;
}

static bool note_tuple(void *context, const struct tuple *tuple) {
    struct outcome *outcome = context;
    struct court *court = outcome->court;
    if (!note(outcome, tuple->link, tuple->letter))
        return false;
    state_id target = court->moves.at[court->moves.count - 1].target;
    outcome->keeps_shape = outcome->keeps_shape && stays_symmetric(court, tuple, target);
    return true;
}

static struct outcome no_outcome(struct court *court, const struct cluster *cluster) {
    RESERVE(court->population->arena, court->moves, cluster->links.all.count);
    court->moves.count = 0;
    return (struct outcome){court, NONE, true, true, true};
}

/* Where each class has one event, a link is one tuple. */
static struct outcome follow_leaders(struct court *court, const struct cluster *cluster,
                                     const uint64_t *step) {
    struct outcome outcome = no_outcome(court, cluster);
    for (uint32_t i = 0; i < cluster->links.all.count && outcome.allowed; i++) {
        struct link link = cluster->links.all.at[i];
        const uint64_t *letter[MAX_QUANTIFIERS];
        uint32_t s = 0;
        do {
            size_t leader =
                hy_class_members(cluster, cluster->links.classes.at[link.start + s]).at[0];
            letter[s] = step + leader * court->population->words;
        } while (++s < link.arity);
        note(&outcome, link, letter);
    }
    return outcome;
}

struct outcome hy_follow_groups(struct court *court) {
    const struct cluster *cluster = court->survey.cluster;
    struct outcome outcome = no_outcome(court, cluster);
    hy_each_tuple(&court->survey, &cluster->links, EVERY_OUTCOME, note_tuple, &outcome);
    return outcome;
}

struct outcome hy_judge(struct court *court, struct cluster *cluster, const uint64_t *step) {
    cluster->votes = false;
    if (!cluster->deviates) {
        struct outcome outcome = follow_leaders(court, cluster, step);
        if (!outcome.allowed || (outcome.sure && outcome.keeps_shape))
            return outcome;
    }
    cluster->votes = cluster->deviates && hy_calls_for_vote(court->population, cluster, step);
    cluster->deviates = false;
    if (cluster->votes)
        return (struct outcome){.allowed = false};
    hy_survey_step(&court->survey, cluster, step, court->population->moves.tiers->block->signals);
    struct outcome outcome = hy_follow_groups(court);
    outcome.allowed = outcome.allowed && (outcome.sure || hy_core_wins(&court->core));
    return outcome;
}

bool hy_advance(struct court *court, struct cluster *cluster, struct outcome outcome) {
    if (!outcome.keeps_shape) {
        hy_regroup(&court->regrouping, cluster);
        return true;
    }
    bool changed = false;
    for (uint32_t i = 0; i < cluster->links.all.count; i++) {
        changed |= cluster->links.all.at[i].state != court->moves.at[i].target;
        cluster->links.all.at[i].state = court->moves.at[i].target;
    }
    for (uint32_t i = 0; i < cluster->links.trackers.count; i++)
        changed |= hy_tracker_step(court->population->patience, &cluster->links.trackers.at[i],
                                   court->moves.at[i].edge);
    if (changed)
        hy_cluster_review(court->population, cluster);
    return changed;
}
