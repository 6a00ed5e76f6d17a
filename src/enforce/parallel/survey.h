/* A cluster in one step. The traces of a class that have the same event form a group, and each link
 * stands for the tuples of groups from its classes. */
#ifndef HY_ENFORCE_PARALLEL_SURVEY_H
#define HY_ENFORCE_PARALLEL_SURVEY_H

#include "enforce/parallel/cluster.h"

struct group {
    uint32_t class;
    struct list members;
    const uint64_t *event; /* NULL outside a step */
};

struct survey {
    struct population *population;
    const struct cluster *cluster;
    VECTOR(struct group) groups; /* class by class */
    id_vector firsts;            /* of each class in `groups`, and one more */

    id_vector order, group_of, chain;
    struct map index;
};

/* Groups that differ within the mask. */
void hy_survey_step(struct survey *survey, const struct cluster *cluster, const uint64_t *step,
                    const uint64_t *mask);
/* Outside a step: each class is a group, but for one trace, which may be NONE. */
void hy_survey_classes(struct survey *survey, const struct cluster *cluster, uint32_t without);
/* Another survey of the same cluster. Between these two, the caller adds groups, class by class. */
void hy_survey_start(struct survey *survey, const struct survey *like);
void hy_survey_finish(struct survey *survey);

static inline bool hy_alike(const uint64_t *a, const uint64_t *b, const uint64_t *mask,
                            struct list words) {
    uint64_t difference = (a[words.at[0]] ^ b[words.at[0]]) & mask[words.at[0]];
    for (uint32_t i = 1; i < words.count; i++)
        difference |= (a[words.at[i]] ^ b[words.at[i]]) & mask[words.at[i]];
    return !difference;
}

/* The key under which `survey->index` has a group with an event like this one, or would have. */
static inline uint64_t hy_survey_key(const struct survey *survey, const uint64_t *event,
                                     const uint64_t *mask) {
    struct list words = survey->population->read;
    uint64_t key = event[words.at[0]] & mask[words.at[0]];
    if (words.count == 1)
        return key;
    for (uint32_t i = 1; i < words.count; i++)
        key = hy_hash(key) + (event[words.at[i]] & mask[words.at[i]]);
    for (uint32_t group; (group = hy_map_get(&survey->index, key)) != NONE; key++)
        if (hy_alike(survey->groups.at[group].event, event, mask, words))
            break;
    return key;
}

#endif
