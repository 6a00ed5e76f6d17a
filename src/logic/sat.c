#include "logic/sat.h"

#include <ccadical.h>
#include <stdlib.h>

enum { SATISFIABLE = 10, BYTES_PER_VARIABLE = 256, BYTES_PER_CLAUSE = 96 };

struct sat {
    struct arena *arena;
    CCaDiCaL *solver;
    int variables;
    int conflicts; /* negative for no limit */
    VECTOR(bool) model;
};

static void release(void *memory) {
    struct sat *sat = memory;
    if (sat->solver)
        ccadical_release(sat->solver);
}

/* CaDiCaL cannot report a failed allocation, so its memory is estimated and limited beforehand. */
static void charge(struct sat *sat, size_t bytes) {
    hy_tick(sat->arena);
    hy_charge(sat->arena, sat, bytes);
}

static int overdue(void *arena) {
    return hy_overdue(arena);
}

struct sat *hy_sat_new(struct arena *arena) {
    struct sat *sat = hy_alloc_guard(arena, sizeof *sat, release);
    *sat = (struct sat){arena, ccadical_init(), .conflicts = -1};
    ccadical_set_option(sat->solver, "quiet", 1);
    ccadical_set_option(sat->solver, "profile", 0);
    /* Variables start false, so that a first model changes little. */
    ccadical_set_option(sat->solver, "phase", 0);
    ccadical_set_option(sat->solver, "lucky", 0);
    ccadical_set_terminate(sat->solver, arena, overdue);
    literal truth = hy_sat_variable(sat);
    CLAUSE(sat, truth);
    return sat;
}

void hy_sat_free(struct sat *sat) {
    RELEASE(sat->arena, sat->model);
    hy_free(sat->arena, sat);
}

literal hy_sat_variable(struct sat *sat) {
    charge(sat, BYTES_PER_VARIABLE);
    return ++sat->variables;
}

void hy_sat_clause(struct sat *sat, const literal *literals, size_t count) {
    charge(sat, BYTES_PER_CLAUSE + count * sizeof *literals);
    for (size_t i = 0; i < count; i++)
        ccadical_add(sat->solver, literals[i]);
    ccadical_add(sat->solver, 0);
}

void hy_sat_limit(struct sat *sat, int conflicts) {
    sat->conflicts = conflicts;
}

void hy_sat_assume(struct sat *sat, literal assumption) {
    ccadical_assume(sat->solver, assumption);
}

bool hy_sat_solve(struct sat *sat) {
    ccadical_limit(sat->solver, "conflicts", sat->conflicts);
    bool found = ccadical_solve(sat->solver) == SATISFIABLE;
    hy_check_clock(sat->arena);
    if (found) {
        RESIZE(sat->arena, sat->model, (size_t)sat->variables + 1);
        for (literal v = 1; v <= sat->variables; v++)
            sat->model.at[v] = ccadical_val(sat->solver, v) > 0;
    }
    return found;
}

bool hy_sat_value(const struct sat *sat, literal asked) {
    uint32_t variable = (uint32_t)abs(asked);
    return (variable < sat->model.count && sat->model.at[variable]) == (asked > 0);
}

bool hy_sat_try(struct sat *sat, literal wanted) {
    if ((uint32_t)abs(wanted) >= sat->model.count || !hy_sat_value(sat, wanted)) {
        hy_sat_assume(sat, wanted);
        if (!hy_sat_solve(sat))
            return false;
    }
    CLAUSE(sat, wanted);
    return true;
}

/* A totalizer (Bailleux and Boufkhad, CP 2003): item i of the result holds if more than i of the
 * literals do. It counts up to `most`. */
static literal_vector count_up(struct sat *sat, const literal *literals, uint32_t count,
                               uint32_t most) {
    literal_vector sum = {0};
    if (count == 1) {
        PUSH(sat->arena, sum, literals[0]);
        return sum;
    }
    literal_vector a = count_up(sat, literals, count / 2, most);
    literal_vector b = count_up(sat, literals + count / 2, count - count / 2, most);
    while (sum.count < count && sum.count < most)
        PUSH(sat->arena, sum, hy_sat_variable(sat));
    for (uint32_t i = 0; i <= a.count; i++)
        for (uint32_t j = i == 0; j <= b.count && i + j <= sum.count; j++)
            CLAUSE(sat, i ? -a.at[i - 1] : SAT_FALSE, j ? -b.at[j - 1] : SAT_FALSE,
                   sum.at[i + j - 1]);
    RELEASE(sat->arena, a);
    RELEASE(sat->arena, b);
    return sum;
}

static uint32_t count_true(const struct sat *sat, const literal *literals, uint32_t count) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++)
        found += hy_sat_value(sat, literals[i]);
    return found;
}

void hy_sat_minimise(struct sat *sat, const literal *literals, uint32_t count) {
    uint32_t best = count_true(sat, literals, count);
    if (best == 0) {
        for (uint32_t i = 0; i < count; i++)
            CLAUSE(sat, -literals[i]);
        return;
    }
    literal_vector more_than = count_up(sat, literals, count, best + 1);
    while (best > 0 && hy_sat_try(sat, -more_than.at[best - 1]))
        best = count_true(sat, literals, count);
    if (best < count)
        CLAUSE(sat, -more_than.at[best]);
    RELEASE(sat->arena, more_than);
}

literal hy_sat_encode(const struct encoder *encoder, diagram f) {
    if (hy_is_leaf(f) && encoder->leaf)
        return encoder->leaf(encoder->context, hy_leaf_value(f));
    if (hy_is_leaf(f))
        return f == NEVER ? SAT_FALSE : SAT_TRUE;
    struct node node = encoder->store->nodes.at[f];
    literal choice = encoder->variable(encoder->context, node.variable);
    if (choice == SAT_TRUE || choice == SAT_FALSE)
        return hy_sat_encode(encoder, choice == SAT_TRUE ? node.high : node.low);
    /* The memo holds a literal plus two, as SAT_FALSE would read as NONE. */
    uint32_t known = hy_map_get(encoder->memo, f);
    if (known != NONE)
        return (literal)(known - 2);
    literal low = hy_sat_encode(encoder, node.low);
    literal high = hy_sat_encode(encoder, node.high);
    literal holds = low;
    if (low != high) {
        holds = hy_sat_variable(encoder->sat);
        CLAUSE(encoder->sat, -holds, choice, low);
        CLAUSE(encoder->sat, -holds, -choice, high);
        CLAUSE(encoder->sat, -holds, low, high);
    }
    hy_map_put(encoder->sat->arena, encoder->memo, f, (uint32_t)holds + 2);
    return holds;
}
