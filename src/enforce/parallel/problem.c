#include "enforce/parallel/problem.h"

#include "base/threshold.h"

enum { FEW_UNITS = THRESHOLD(4, 2) };

static bool holds(const struct problem *problem, struct link constraint) {
    const uint64_t *letter[MAX_SLOTS];
    hy_constraint_letter(problem, constraint, letter);
    return hy_evaluate(&problem->block->shop->store, constraint.state, letter);
}

static bool satisfied(const struct problem *problem) {
    for (uint32_t i = 0; i < problem->constraints.all.count; i++)
        if (!holds(problem, problem->constraints.all.at[i]))
            return false;
    return true;
}

/* Orders the units by the least that a correction costs if it changes them: their own weight, and
 * another's too unless they are in every constraint that is violated. */
static void rank_units(struct problem *problem) {
    struct arena *arena = problem->block->shop->arena;
    uint32_t units = problem->weights.count;
    uint32_t violated = 0;
    problem->slots.count = 0;
    EXTEND(arena, problem->slots, units, 0);
    uint32_t *streak = problem->slots.at;
    for (uint32_t i = 0; i < problem->constraints.all.count; i++) {
        struct link constraint = problem->constraints.all.at[i];
        if (holds(problem, constraint))
            continue;
        for (uint32_t s = 0; s < constraint.arity; s++) {
            uint32_t unit = problem->constraints.classes.at[constraint.start + s];
            streak[unit] += streak[unit] == violated;
        }
        violated++;
    }
    uint32_t lightest = UINT32_MAX;
    for (uint32_t u = 0; u < units; u++)
        lightest = problem->weights.at[u] < lightest ? problem->weights.at[u] : lightest;
    RESIZE(arena, problem->ranking, units);
    for (uint32_t u = 0; u < units; u++)
        problem->ranking.at[u] =
            hy_pair(problem->weights.at[u] + (streak[u] == violated ? 0 : lightest), u);
    hy_sort_words(problem->ranking.at, units);
}

/* A constraint on the outputs of the units that have a slot, with all else as proposed. */
static diagram narrow(struct problem *problem, const uint32_t *units, diagram f) {
    if (hy_is_leaf(f))
        return f;
    struct store *scratch = &problem->scratch;
    struct node node = problem->block->shop->store.nodes.at[f];
    uint32_t unit = units[hy_slot_of(node.variable)];
    uint32_t slot = problem->slots.at[unit];
    struct bit bit = scratch->alphabet->bits[hy_bit_of(node.variable)];
    if (bit.is_input || slot == NONE)
        return narrow(problem, units,
                      hy_event_bit(hy_unit_event(problem, unit), bit.offset) ? node.high
                                                                             : node.low);
    diagram result = hy_map_get(&problem->narrowed, f);
    if (result != NONE)
        return result;
    diagram low = narrow(problem, units, node.low);
    diagram high = narrow(problem, units, node.high);
    result = hy_branch(scratch, hy_variable(hy_bit_of(node.variable), slot), low, high);
    return hy_map_put(scratch->arena, &problem->narrowed, f, result);
}

/* Changes only the first units of the ranking, whose constraints fit one diagram. True if that is
 * possible, and cheaper than any correction that changes another. */
static bool solve_by_diagram(struct problem *problem, uint32_t count) {
    struct workshop *shop = problem->block->shop;
    uint32_t units = problem->weights.count;
    memset(problem->slots.at, 0xff, units * sizeof *problem->slots.at);
    for (uint32_t i = 0; i < count; i++)
        problem->slots.at[(uint32_t)problem->ranking.at[i]] = 0;
    uint64_t *letter[MAX_SLOTS];
    uint32_t weights[MAX_SLOTS];
    for (uint32_t u = 0, slot = 0; u < units; u++)
        if (problem->slots.at[u] != NONE) {
            letter[slot] = hy_unit_event(problem, u);
            weights[slot] = problem->weights.at[u];
            problem->slots.at[u] = slot++;
        }
    if (!problem->scratch.arena)
        hy_store_init(&problem->scratch, shop->arena, shop->store.alphabet);
    hy_store_rewind(&problem->scratch);
    diagram all = ALWAYS;
    for (uint32_t i = 0; i < problem->constraints.all.count; i++) {
        struct link constraint = problem->constraints.all.at[i];
        hy_map_clear(&problem->narrowed);
        all = hy_and(&problem->scratch, all,
                     narrow(problem, hy_link_classes(&problem->constraints, constraint).at,
                            constraint.state));
    }
    uint64_t bound = count < units ? problem->ranking.at[count] >> 32 : UINT64_MAX;
    return hy_cheapest_at(&shop->cheapest, &problem->scratch, all, letter,
                          (struct prices){weights, problem->missing, bound});
}

bool hy_problem_solve(struct problem *problem) {
    size_t size = problem->events.count * sizeof *problem->events.at;
    RESIZE(problem->block->shop->arena, problem->proposed, problem->events.count);
    memcpy(problem->proposed.at, problem->events.at, size);
    hy_follow_majority(problem);
    if (satisfied(problem))
        return true;
    memcpy(problem->events.at, problem->proposed.at, size);
    rank_units(problem);
    if (problem->weights.count <= FEW_UNITS || problem->constraints.all.count == 1)
        return solve_by_diagram(problem, problem->weights.count);
    /* The ranking holds only where every change has its price. */
    return (!problem->missing && solve_by_diagram(problem, FEW_UNITS)) ||
           hy_solve_by_search(problem);
}
