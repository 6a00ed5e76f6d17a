/* The state of a run on many traces, in space that follows the traces that differ.
 *
 * Traces form a class if swapping any two of them changes nothing. A link stands for all tuples of
 * distinct traces from its classes, which it lists in ascending order, repeats included. There is a
 * link for just those tuples that some thread still ties. A cluster is a set of classes that links
 * connect: no two clusters ever constrain each other again. Its links stand in the order of their
 * arity. A trace with no links is free. */
#ifndef HY_ENFORCE_PARALLEL_CLUSTER_H
#define HY_ENFORCE_PARALLEL_CLUSTER_H

#include "enforce/parallel/traits.h"

struct link {
    state_id state;
    uint32_t arity;
    uint32_t start; /* of its classes */
};

struct links {
    VECTOR(struct link) all;
    id_vector classes;
    VECTOR(struct tracker) trackers; /* in a cluster, with patience: one for each link */
};

struct cluster {
    id_vector members; /* class by class */
    id_vector ends;    /* of each class in `members` */
    struct links links;
    uint32_t restless; /* its index among the restless, or NONE */
    bool deviates;     /* in this step, the traces of some class differ */
    bool overdue;      /* some link's tracker is */
    bool votes;        /* in this step, that is all that is wrong */
};

typedef VECTOR(struct cluster *) cluster_vector;

struct population {
    struct moves moves;
    struct traits traits;
    struct arena *arena;
    struct patience *patience;
    uint32_t words;
    struct list read;            /* the words in which the block has signals */
    struct cluster **cluster_of; /* by trace: NULL if it is free */
    uint32_t *leader;            /* by trace: the first of its class, or itself if it is free */
    uint32_t followers;          /* traces that are not their own leader */
    /* Clusters that can change even while each trace does as its leader does. */
    cluster_vector restless;
    cluster_vector spare;
};

static inline bool hy_is_moore(const struct population *population) {
    return population->moves.tiers->block->shop->spec->alphabet.moore;
}

static inline struct list hy_class_members(const struct cluster *cluster, uint32_t class) {
    uint32_t start = class ? cluster->ends.at[class - 1] : 0;
    return (struct list){cluster->members.at + start, cluster->ends.at[class] - start};
}

static inline struct list hy_link_classes(const struct links *links, struct link link) {
    return (struct list){links->classes.at + link.start, link.arity};
}

void hy_links_add(struct arena *arena, struct links *links, state_id state, struct list classes);

/* All traces start free. */
void hy_population_init(struct population *population, struct tiers *tiers, uint32_t traces);
/* An empty cluster, which is filled and then installed. */
struct cluster *hy_cluster_new(struct population *population);
void hy_cluster_install(struct population *population, struct cluster *cluster);
/* Makes its traces free. It stays readable until the next hy_cluster_new(). */
void hy_cluster_dissolve(struct population *population, struct cluster *cluster);
/* After the states of its links have changed. */
void hy_cluster_review(struct population *population, struct cluster *cluster);

/* The state of one trace of a class with itself. */
state_id hy_own_state(const struct cluster *cluster, uint32_t class);

#endif
