#include "enforce/parallel/repair.h"

#include "base/threshold.h"

enum { LEAST_QUOTA = THRESHOLD(256, 1), PEELED = 4 };

struct unit {
    uint32_t start, count; /* in `members` */
    uint32_t class;
    uint32_t first;  /* its earliest trace */
    uint32_t origin; /* its event in `proposed` */
    bool bulk;       /* too large to take apart, so it changes as one even where that costs */
    uint32_t index;  /* in the problem that it is in, or NONE */
};

static struct population *population_of(const struct repair *repair) {
    return repair->core->survey->population;
}

static const struct block *block_of(const struct repair *repair) {
    return population_of(repair)->moves.tiers->block;
}

static uint64_t *event_of(const struct repair *repair, uint32_t trace) {
    return repair->step + (size_t)trace * population_of(repair)->words;
}

static void add_unit(struct repair *repair, uint32_t start, uint32_t count, uint32_t class,
                     uint32_t origin) {
    struct unit unit = {start, count, class, NONE, origin, false, NONE};
    for (uint32_t i = start; i < start + count; i++) {
        uint32_t trace = repair->members.at[i];
        repair->unit_of.at[trace] = repair->units.count;
        unit.first = trace < unit.first ? trace : unit.first;
    }
    PUSH(population_of(repair)->arena, repair->units, unit);
}

static void form_units(struct repair *repair) {
    const struct survey *survey = repair->core->survey;
    struct population *population = survey->population;
    repair->units.count = repair->members.count = repair->proposed.count = 0;
    RESIZE(population->arena, repair->unit_of, block_of(repair)->shop->traces);
    for (uint32_t g = 0; g < survey->groups.count; g++) {
        struct group group = survey->groups.at[g];
        hy_append(population->arena, &repair->members, group.members);
        add_unit(repair, repair->members.count - group.members.count, group.members.count,
                 group.class, repair->proposed.count);
        for (uint32_t w = 0; w < population->words; w++)
            PUSH(population->arena, repair->proposed, group.event[w]);
    }
}

/* Makes units of a unit's earliest traces: of all, or where they are many of a few. The last keeps
 * the unit's number, and what is known of the unit is true of it. */
static void take_apart(struct repair *repair, uint32_t id, bool wholly) {
    struct unit unit = repair->units.at[id];
    id_vector members = {repair->members.at + unit.start, unit.count, unit.count};
    hy_sort_unique(&members, 0);
    uint32_t peeled = wholly || unit.count <= EXACT_VALUES ? unit.count - 1 : PEELED;
    for (uint32_t i = 0; i < peeled; i++)
        add_unit(repair, unit.start + i, 1, unit.class, unit.origin);
    repair->units.at[id] =
        (struct unit){unit.start + peeled, unit.count - peeled,     unit.class, members.at[peeled],
                      unit.origin,         unit.count - peeled > 1, NONE};
    repair->regrouped = true;
}

/* Traces of one unit must miss the same values. */
static void set_missing_apart(struct repair *repair) {
    size_t missing = block_of(repair)->shop->cheapest.missing;
    size_t size = population_of(repair)->words * sizeof *repair->step;
    for (uint32_t u = 0; u < repair->units.count && missing; u++) {
        struct unit unit = repair->units.at[u];
        uint32_t *members = repair->members.at + unit.start;
        uint32_t alike = 0;
        for (uint32_t i = 0; i < unit.count; i++) {
            uint32_t trace = members[i];
            if (memcmp(event_of(repair, trace) + missing, event_of(repair, unit.first) + missing,
                       size) == 0) {
                members[i] = members[alike];
                members[alike++] = trace;
            }
        }
        repair->units.at[u].count = alike;
        if (alike < unit.count)
            add_unit(repair, unit.start + alike, unit.count - alike, unit.class, unit.origin);
    }
}

static diagram allowed_by(const struct repair *repair, struct link link) {
    return hy_game_allowed(hy_tiers_game(population_of(repair)->moves.tiers, link.arity),
                           link.state);
}

static bool is_allowed(struct repair *repair, const struct tuple *tuple) {
    struct moves *moves = &population_of(repair)->moves;
    if (repair->in_learned)
        return hy_evaluate(&block_of(repair)->shop->store, allowed_by(repair, tuple->link),
                           tuple->letter);
    struct move move = hy_move(moves, tuple->link.state, tuple->link.arity, tuple->letter);
    repair->unsure |= !move.sure;
    return move.allowed;
}

static bool check(void *repair, const struct tuple *tuple) {
    return is_allowed(repair, tuple);
}

/* The groups of the tuple are units. */
static bool constrain(void *context, const struct tuple *tuple) {
    struct repair *repair = context;
    if (is_allowed(repair, tuple))
        return true;
    uint32_t units[MAX_SLOTS];
    for (uint32_t s = 0; s < tuple->link.arity; s++) {
        units[s] = (uint32_t)repair->order.at[tuple->groups[s]];
        if (s > 0 && units[s] == units[s - 1] && !repair->units.at[units[s]].bulk) {
            take_apart(repair, units[s], false);
            return false;
        }
    }
    hy_links_add(population_of(repair)->arena, &repair->constraints,
                 allowed_by(repair, tuple->link), (struct list){units, tuple->link.arity});
    return repair->constraints.all.count < repair->quota;
}

static bool each_constraint(struct repair *repair, struct survey *survey,
                            bool (*visit)(void *, const struct tuple *)) {
    enum coverage coverage = hy_is_moore(survey->population) ? EVERY_TUPLE : EVERY_OUTCOME;
    repair->in_learned = false;
    if (!hy_each_tuple(survey, &survey->cluster->links, coverage, visit, repair))
        return false;
    repair->in_learned = true;
    return hy_each_tuple(survey, &repair->learned, EVERY_TUPLE, visit, repair);
}

/* A survey in which each unit is a group. `order` leads back from the one to the other. */
static void survey_units(struct repair *repair) {
    struct survey *survey = &repair->by_unit;
    struct arena *arena = population_of(repair)->arena;
    RESIZE(arena, repair->order, repair->units.count);
    for (uint32_t u = 0; u < repair->units.count; u++)
        repair->order.at[u] = hy_pair(repair->units.at[u].class, u);
    hy_sort_words(repair->order.at, repair->order.count);
    hy_survey_start(survey, repair->core->survey);
    for (uint32_t i = 0; i < repair->order.count; i++) {
        struct unit unit = repair->units.at[(uint32_t)repair->order.at[i]];
        struct list members = {repair->members.at + unit.start, unit.count};
        PUSH(arena, survey->groups,
             (struct group){unit.class, members, event_of(repair, unit.first)});
    }
    hy_survey_finish(survey);
}

static void learn(struct repair *repair) {
    const struct survey *sample = &repair->core->sample;
    uint32_t classes[MAX_SLOTS];
    for (uint32_t s = 0; s < sample->groups.count; s++)
        classes[s] = sample->groups.at[s].class;
    hy_links_add(sample->population->arena, &repair->learned, repair->core->state,
                 (struct list){classes, sample->groups.count});
}

/* Whether the surveyed step is allowed. If only the product game says no, that is learned. */
static bool verify(struct repair *repair) {
    repair->unsure = false;
    if (!each_constraint(repair, repair->core->survey, check))
        return false;
    if (!repair->unsure || hy_core_wins(repair->core))
        return true;
    learn(repair);
    return false;
}

static void add_violated_constraints(struct repair *repair) {
    uint32_t known = repair->constraints.all.count;
    uint32_t known_units = repair->constraints.classes.count;
    do {
        repair->constraints.all.count = known;
        repair->constraints.classes.count = known_units;
        repair->quota = known + LEAST_QUOTA + 4 * repair->units.count;
        repair->regrouped = false;
        survey_units(repair);
        each_constraint(repair, &repair->by_unit, constrain);
    } while (repair->regrouped);
    if (repair->constraints.all.count == known)
        hy_fail(population_of(repair)->arena, HYRAIL_LIMIT,
                "internal error: a refused step breaks no constraint");
}

static void set_outputs(struct repair *repair, struct unit unit, const uint64_t *event) {
    for (uint32_t i = unit.start; i < unit.start + unit.count; i++)
        hy_block_copy_outputs(block_of(repair), event_of(repair, repair->members.at[i]), event);
}

/* An item of `order` is a set of units that constraints connect, and in it a unit's first trace, or
 * after all of those a constraint. */
#define CONSTRAINT 0x80000000U

static struct unit *unit_at(const struct repair *repair, uint64_t item) {
    return &repair->units.at[repair->unit_of.at[(uint32_t)item]];
}

static void pose(struct repair *repair, const uint64_t *items, uint32_t count) {
    struct problem *problem = &repair->problem;
    struct population *population = population_of(repair);
    problem->block = block_of(repair);
    problem->events.count = problem->weights.count = 0;
    problem->constraints.all.count = problem->constraints.classes.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (items[i] & CONSTRAINT) {
            struct link link = repair->constraints.all.at[(uint32_t)items[i] - CONSTRAINT];
            uint32_t units[MAX_SLOTS];
            for (uint32_t s = 0; s < link.arity; s++)
                units[s] = repair->units.at[repair->constraints.classes.at[link.start + s]].index;
            hy_links_add(population->arena, &problem->constraints, link.state,
                         (struct list){units, link.arity});
            continue;
        }
        struct unit *unit = unit_at(repair, items[i]);
        unit->index = problem->weights.count;
        PUSH(population->arena, problem->weights, unit->count);
        for (uint32_t w = 0; w < population->words; w++)
            PUSH(population->arena, problem->events, repair->proposed.at[unit->origin + w]);
    }
    size_t missing = block_of(repair)->shop->cheapest.missing;
    problem->missing = missing ? problem->events.count : 0;
    for (uint32_t i = 0; i < problem->missing; i++)
        PUSH(population->arena, problem->events,
             event_of(repair,
                      (uint32_t)items[i / population->words])[missing + i % population->words]);
}

static void solve_set(struct repair *repair, const uint64_t *items, uint32_t count) {
    pose(repair, items, count);
    bool solved = hy_problem_solve(&repair->problem);
    bool has_bulk = false;
    for (uint32_t u = 0; u < repair->problem.weights.count; u++) {
        has_bulk |= unit_at(repair, items[u])->bulk;
        if (solved)
            set_outputs(repair, *unit_at(repair, items[u]), hy_unit_event(&repair->problem, u));
    }
    if (!solved && !has_bulk)
        hy_fail(population_of(repair)->arena, HYRAIL_LIMIT,
                "internal error: a winning state allows no outputs");
    repair->regrouped |= !solved;
}

/* The last resort, where changing many traces as one leaves no correction. */
static void start_over_singly(struct repair *repair) {
    repair->constraints.all.count = repair->constraints.classes.count = 0;
    for (uint32_t u = repair->units.count; u-- > 0;) {
        set_outputs(repair, repair->units.at[u], repair->proposed.at + repair->units.at[u].origin);
        if (repair->units.at[u].bulk)
            take_apart(repair, u, true);
    }
}

static void solve(struct repair *repair) {
    struct arena *arena = population_of(repair)->arena;
    const struct links *constraints = &repair->constraints;
    word_vector *order = &repair->order;
    hy_singletons(arena, &repair->sets, repair->units.count);
    for (uint32_t c = 0; c < constraints->all.count; c++) {
        struct list units = hy_link_classes(constraints, constraints->all.at[c]);
        for (uint32_t s = 0; s < units.count; s++) {
            hy_unite(&repair->sets, units.at[0], units.at[s]);
            repair->units.at[units.at[s]].index = 0;
        }
    }
    order->count = 0;
    for (uint32_t u = 0; u < repair->units.count; u++)
        if (repair->units.at[u].index != NONE)
            PUSH(arena, *order, hy_pair(hy_leader(&repair->sets, u), repair->units.at[u].first));
    for (uint32_t c = 0; c < constraints->all.count; c++) {
        uint32_t unit = constraints->classes.at[constraints->all.at[c].start];
        PUSH(arena, *order, hy_pair(hy_leader(&repair->sets, unit), CONSTRAINT + c));
    }
    hy_sort_words(order->at, order->count);
    for (uint32_t start = 0, end = 0; start < order->count; start = end) {
        while (end < order->count && order->at[end] >> 32 == order->at[start] >> 32)
            end++;
        solve_set(repair, order->at + start, end - start);
    }
    if (repair->regrouped)
        start_over_singly(repair);
}

void hy_repair(struct repair *repair, const struct cluster *cluster, uint64_t *step) {
    const struct block *block = block_of(repair);
    const uint64_t *mask = hy_is_moore(population_of(repair)) ? block->outputs : block->signals;
    repair->step = step;
    repair->learned.all.count = repair->learned.classes.count = 0;
    repair->constraints.all.count = repair->constraints.classes.count = 0;
    hy_survey_step(repair->core->survey, cluster, step, mask);
    form_units(repair);
    set_missing_apart(repair);
    while (!verify(repair)) {
        add_violated_constraints(repair);
        solve(repair);
        hy_survey_step(repair->core->survey, cluster, step, mask);
    }
    if (mask != block->signals)
        hy_survey_step(repair->core->survey, cluster, step, block->signals);
}
