#include "enforce/parallel/tuples.h"

#include "base/threshold.h"

enum { FEW_PAIRS = THRESHOLD(64, 1) };

struct tour {
    struct survey *survey;
    const uint32_t *classes;
    bool (*visit)(void *, const struct tuple *);
    void *context;
    struct tuple tuple;
};

/* Fills the tuple from a slot on. The group before it already stands there so many times. */
static bool fill(struct tour *tour, uint32_t slot, uint32_t repeats) {
    const struct survey *survey = tour->survey;
    uint32_t class = tour->classes[slot];
    uint32_t previous =
        slot && tour->classes[slot - 1] == class ? tour->tuple.groups[slot - 1] : NONE;
    uint32_t g = survey->firsts.at[class];
    if (previous != NONE)
        g = previous + (repeats == survey->groups.at[previous].members.count);
    for (; g < survey->firsts.at[class + 1]; g++) {
        hy_tick(survey->population->arena);
        tour->tuple.groups[slot] = g;
        tour->tuple.letter[slot] = survey->groups.at[g].event;
        if (slot + 1 == tour->tuple.link.arity
                ? !tour->visit(tour->context, &tour->tuple)
                : !fill(tour, slot + 1, g == previous ? repeats + 1 : 1))
            return false;
    }
    return true;
}

static bool visit_pair(struct tour *tour, uint32_t first, uint32_t second) {
    const struct group *groups = tour->survey->groups.at;
    if (second < first || (second == first && groups[first].members.count < 2))
        return true;
    hy_tick(tour->survey->population->arena);
    tour->tuple.groups[0] = first;
    tour->tuple.groups[1] = second;
    tour->tuple.letter[0] = groups[first].event;
    tour->tuple.letter[1] = groups[second].event;
    return tour->visit(tour->context, &tour->tuple);
}

/* A hash join on the pivot, and then one pair that differs in it. If any does, one with the first
 * group of either class does. */
static bool join(struct tour *tour, const uint64_t *pivot) {
    struct survey *survey = tour->survey;
    struct arena *arena = survey->population->arena;
    const struct group *groups = survey->groups.at;
    const uint32_t *left = &survey->firsts.at[tour->classes[0]];
    const uint32_t *right = &survey->firsts.at[tour->classes[1]];
    RESIZE(arena, survey->chain, survey->groups.count);
    hy_map_clear(&survey->index);
    for (uint32_t g = right[1]; g-- > right[0];) {
        uint64_t key = hy_survey_key(survey, groups[g].event, pivot);
        survey->chain.at[g] = hy_map_get(&survey->index, key);
        hy_map_put(arena, &survey->index, key, g);
    }
    for (uint32_t g = left[0]; g < left[1]; g++) {
        uint32_t other = left == right ? g
                                       : hy_map_get(&survey->index,
                                                    hy_survey_key(survey, groups[g].event, pivot));
        for (; other != NONE; other = survey->chain.at[other])
            if (!visit_pair(tour, g, other))
                return false;
    }
    for (uint32_t g = right[0]; g < right[1]; g++)
        if (!hy_alike(groups[left[0]].event, groups[g].event, pivot, survey->population->read))
            return visit_pair(tour, left[0], g);
    for (uint32_t g = left[0]; g < left[1]; g++)
        if (!hy_alike(groups[g].event, groups[right[0]].event, pivot, survey->population->read))
            return visit_pair(tour, g, right[0]);
    return true;
}

static bool has_one_output(const struct survey *survey, uint32_t class) {
    const struct group *first = &survey->groups.at[survey->firsts.at[class]];
    for (uint32_t g = survey->firsts.at[class] + 1; g < survey->firsts.at[class + 1]; g++)
        if (!hy_alike(first->event, survey->groups.at[g].event,
                      survey->population->moves.tiers->block->outputs, survey->population->read))
            return false;
    return true;
}

static const uint64_t *pivot_for(const struct tour *tour, enum coverage coverage) {
    const uint32_t *firsts = tour->survey->firsts.at;
    const uint32_t *classes = tour->classes;
    if (coverage == EVERY_TUPLE || tour->tuple.link.arity != 2 ||
        (uint64_t)(firsts[classes[0] + 1] - firsts[classes[0]]) *
                (firsts[classes[1] + 1] - firsts[classes[1]]) <=
            FEW_PAIRS)
        return NULL;
    /* Outputs that come before the inputs are judged for all inputs, so one pair answers only for
     * those with its outputs. */
    if (coverage == EVERY_OUTCOME && hy_is_moore(tour->survey->population) &&
        !(has_one_output(tour->survey, classes[0]) && has_one_output(tour->survey, classes[1])))
        return NULL;
    struct pivot pivot = hy_pivot_of(&tour->survey->population->traits, tour->tuple.link.state);
    return pivot.parts || coverage == EVERY_OUTCOME ? pivot.inputs : NULL;
}

bool hy_each_tuple(struct survey *survey, const struct links *links, enum coverage coverage,
                   bool (*visit)(void *, const struct tuple *), void *context) {
    struct tour tour;
    tour.survey = survey;
    tour.visit = visit;
    tour.context = context;
    for (uint32_t i = 0; i < links->all.count; i++) {
        tour.tuple.link = links->all.at[i];
        tour.tuple.index = i;
        tour.classes = links->classes.at + tour.tuple.link.start;
        const uint64_t *pivot = pivot_for(&tour, coverage);
        if (!(pivot ? join(&tour, pivot) : fill(&tour, 0, 0)))
            return false;
    }
    return true;
}
