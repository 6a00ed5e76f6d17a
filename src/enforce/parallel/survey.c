#include "enforce/parallel/survey.h"

#include "base/threshold.h"

enum { FEW_GROUPS = THRESHOLD(4, 1) };

static uint32_t add_group(struct survey *survey, uint32_t class, const uint64_t *event) {
    PUSH(survey->population->arena, survey->groups, (struct group){class, {0}, event});
    return survey->groups.count - 1;
}

/* The first few groups of a class are found by comparing, and the rest by hashing. */
static uint32_t find_group(struct survey *survey, uint32_t class, const uint64_t *event,
                           const uint64_t *mask) {
    uint32_t first = survey->firsts.at[class];
    uint32_t count = survey->groups.count - first;
    if (count <= FEW_GROUPS) {
        uint32_t found = NONE;
        for (uint32_t g = first; g < first + count; g++)
            found = hy_alike(survey->groups.at[g].event, event, mask, survey->population->read)
                        ? g
                        : found;
        if (found != NONE)
            return found;
        if (count < FEW_GROUPS)
            return add_group(survey, class, event);
        hy_map_clear(&survey->index);
        for (uint32_t g = first; g < first + count; g++)
            hy_map_put(survey->population->arena, &survey->index,
                       hy_survey_key(survey, survey->groups.at[g].event, mask), g);
    }
    uint64_t key = hy_survey_key(survey, event, mask);
    uint32_t found = hy_map_get(&survey->index, key);
    return found != NONE ? found
                         : hy_map_put(survey->population->arena, &survey->index, key,
                                      add_group(survey, class, event));
}

static void split_class(struct survey *survey, uint32_t class, const uint64_t *step,
                        const uint64_t *mask) {
    struct list members = hy_class_members(survey->cluster, class);
    uint32_t words = survey->population->words;
    uint32_t *group_of = survey->group_of.at;
    for (uint32_t i = 0; i < members.count; i++) {
        group_of[i] = find_group(survey, class, step + (size_t)members.at[i] * words, mask);
        survey->groups.at[group_of[i]].members.count++;
    }
    for (uint32_t g = survey->firsts.at[class]; g < survey->groups.count; g++) {
        struct list *group = &survey->groups.at[g].members;
        survey->order.count += group->count;
        group->at = survey->order.at + survey->order.count;
    }
    for (uint32_t i = members.count; i-- > 0;) {
        const uint32_t *place = --survey->groups.at[group_of[i]].members.at;
        survey->order.at[place - survey->order.at] = members.at[i];
    }
}

static void start(struct survey *survey, const struct cluster *cluster) {
    struct arena *arena = survey->population->arena;
    survey->cluster = cluster;
    survey->groups.count = survey->order.count = 0;
    RESIZE(arena, survey->firsts, cluster->ends.count + 1);
    RESERVE(arena, survey->order, cluster->members.count);
    RESERVE(arena, survey->group_of, cluster->members.count);
    survey->firsts.at[0] = 0;
}

void hy_survey_step(struct survey *survey, const struct cluster *cluster, const uint64_t *step,
                    const uint64_t *mask) {
    start(survey, cluster);
    for (uint32_t class = 0; class < cluster->ends.count; class ++) {
        split_class(survey, class, step, mask);
        survey->firsts.at[class + 1] = survey->groups.count;
    }
}

void hy_survey_classes(struct survey *survey, const struct cluster *cluster, uint32_t without) {
    start(survey, cluster);
    for (uint32_t class = 0; class < cluster->ends.count; class ++) {
        struct list members = hy_class_members(cluster, class);
        uint32_t first = survey->order.count;
        for (uint32_t i = 0; i < members.count; i++)
            if (members.at[i] != without)
                survey->order.at[survey->order.count++] = members.at[i];
        if (survey->order.count > first)
            PUSH(survey->population->arena, survey->groups,
                 (struct group){class, TAIL(survey->order, first), NULL});
        survey->firsts.at[class + 1] = survey->groups.count;
    }
}

void hy_survey_start(struct survey *survey, const struct survey *like) {
    survey->population = like->population;
    start(survey, like->cluster);
}

void hy_survey_finish(struct survey *survey) {
    for (uint32_t class = 0, g = 0; class < survey->cluster->ends.count; class ++) {
        while (g < survey->groups.count && survey->groups.at[g].class == class)
            g++;
        survey->firsts.at[class + 1] = g;
    }
}
