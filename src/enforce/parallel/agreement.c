/* Majorities among the values that constraints force to be equal. */
#include "base/threshold.h"
#include "enforce/parallel/equal.h"
#include "enforce/parallel/problem.h"
#include "logic/transform.h"

#include <stdlib.h>

enum { MOST_SLOTS = 4, FEW_CELLS = THRESHOLD(32, 2) };

/* Two values of a constraint, and the inputs under which it makes them equal. */
struct agreement {
    uint32_t slots[2];
    uint32_t outputs[2]; /* among the block's */
    diagram when;        /* NONE ends a constraint's list */
};

/* An output of a unit. */
struct cell {
    uint32_t set; /* of cells that must be equal */
    uint32_t unit;
    signal_id signal;
    bool abstains; /* it is missing */
    uint64_t value;
};

struct agreements {
    VECTOR(struct agreement) known;
    struct map first;  /* by arity and diagram */
    id_vector cell_of; /* by unit and output */
    VECTOR(struct cell) cells;
    id_vector sets;
};

static const struct signal *output_at(const struct problem *problem, uint32_t output) {
    const struct block *block = problem->block;
    return &block->shop->spec->signals.at[block->output_signals.at[output]];
}

static void consider(struct problem *problem, diagram allowed, struct agreement agreement) {
    struct workshop *shop = problem->block->shop;
    struct store *store = &shop->store;
    const struct signal *a = output_at(problem, agreement.outputs[0]);
    const struct signal *b = output_at(problem, agreement.outputs[1]);
    if (!hy_same_type(&a->type, &b->type))
        return;
    diagram equal = hy_values_equal(store, a, agreement.slots[0], b, agreement.slots[1]);
    diagram differing = hy_ite(store, equal, NEVER, allowed);
    agreement.when = hy_not(store, hy_quantify(store, differing, SOME_OUTPUTS));
    if (agreement.when != NEVER)
        PUSH(shop->arena, problem->agreements->known, agreement);
}

/* Each output with itself. One pass finds those that agree whatever the inputs are. */
static void consider_outputs(struct problem *problem, diagram allowed, uint32_t a, uint32_t b) {
    const struct block *block = problem->block;
    struct workshop *shop = block->shop;
    uint32_t places[MOST_SLOTS];
    for (uint32_t s = 0, others = 2; s < MOST_SLOTS; s++)
        places[s] = s == a || s == b ? s == b : others++;
    uint64_t *equal = NEW(shop->arena, uint64_t, shop->words);
    hy_mark_equal(shop, hy_copy(&shop->store, &shop->store, allowed, places),
                  LIST(block->output_bits), equal);
    bool reads_inputs = hy_quantify(&shop->store, allowed, ALL_INPUTS) != allowed;
    for (uint32_t o = 0; o < block->output_signals.count; o++) {
        struct agreement agreement = {{a, b}, {o, o}, ALWAYS};
        if (hy_signal_get(output_at(problem, o), equal))
            PUSH(shop->arena, problem->agreements->known, agreement);
        else if (reads_inputs)
            consider(problem, allowed, agreement);
    }
    hy_free(shop->arena, equal);
}

/* The candidates are each signal with itself, and the pairs that the policy compares. */
static void consider_slots(struct problem *problem, diagram allowed, uint32_t a, uint32_t b) {
    const struct spec *spec = problem->block->shop->spec;
    struct list outputs = LIST(problem->block->output_signals);
    if (a != b)
        consider_outputs(problem, allowed, a, b);
    for (uint32_t i = 0; i < hy_pool_count(&spec->compared); i++) {
        const signal_id *pair = hy_pool_get(&spec->compared, i).at;
        uint32_t left = hy_index_of(outputs, pair[0]);
        uint32_t right = left == NONE ? NONE : hy_index_of(outputs, pair[1]);
        if (right != NONE && (a != b || left < right))
            consider(problem, allowed, (struct agreement){{a, b}, {left, right}, NONE});
    }
}

static uint32_t agreements_of(struct problem *problem, struct link constraint) {
    struct agreements *agreements = problem->agreements;
    struct arena *arena = problem->block->shop->arena;
    uint64_t key = hy_pair(constraint.arity, constraint.state);
    uint32_t first = hy_map_get(&agreements->first, key);
    if (first != NONE)
        return first;
    first = agreements->known.count;
    for (uint32_t a = 0; a < constraint.arity && constraint.arity <= MOST_SLOTS; a++)
        for (uint32_t b = a; b < constraint.arity; b++)
            consider_slots(problem, constraint.state, a, b);
    PUSH(arena, agreements->known, (struct agreement){.when = NONE});
    return hy_map_put(arena, &agreements->first, key, first);
}

static uint32_t cell_of(struct problem *problem, uint32_t unit, uint32_t output) {
    struct agreements *agreements = problem->agreements;
    const struct block *block = problem->block;
    uint32_t *cell = &agreements->cell_of.at[(size_t)unit * block->output_signals.count + output];
    if (*cell == NONE) {
        const struct signal *signal = output_at(problem, output);
        *cell = agreements->cells.count;
        PUSH(block->shop->arena, agreements->cells,
             (struct cell){0, unit, block->output_signals.at[output],
                           hy_is_missing(problem, unit, signal),
                           hy_signal_get(signal, hy_unit_event(problem, unit))});
        PUSH(block->shop->arena, agreements->sets, *cell);
    }
    return *cell;
}

/* What is left of a diagram below the inputs on its top. */
static diagram past_inputs(const struct store *store, diagram f, const uint64_t *const *letter) {
    while (!hy_is_leaf(f) && store->alphabet->bits[hy_bit_of(hy_top(store, f))].is_input)
        f = hy_cofactor(store, f, hy_top(store, f), hy_letter_has(store, letter, hy_top(store, f)));
    return f;
}

static void unite_cells(struct problem *problem, struct link constraint) {
    const uint32_t *units = hy_link_classes(&problem->constraints, constraint).at;
    const uint64_t *letter[MAX_SLOTS];
    hy_constraint_letter(problem, constraint, letter);
    constraint.state = past_inputs(&problem->block->shop->store, constraint.state, letter);
    uint32_t first = agreements_of(problem, constraint);
    diagram asked = NONE;
    bool holds = false;
    for (const struct agreement *a = &problem->agreements->known.at[first]; a->when != NONE; a++) {
        if (a->when != asked)
            holds = hy_evaluate(&problem->block->shop->store, asked = a->when, letter);
        if (!holds)
            continue;
        uint32_t one = cell_of(problem, units[a->slots[0]], a->outputs[0]);
        uint32_t other = cell_of(problem, units[a->slots[1]], a->outputs[1]);
        hy_unite(&problem->agreements->sets, one, other);
    }
}

static int compare_cells(const void *left, const void *right) {
    const struct cell *a = left;
    const struct cell *b = right;
    if (a->set != b->set)
        return a->set < b->set ? -1 : 1;
    if (a->abstains != b->abstains)
        return a->abstains ? 1 : -1;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return hy_pair(a->unit, a->signal) < hy_pair(b->unit, b->signal) ? -1 : 1;
}

static void sort_cells(struct cell *cells, uint32_t count) {
    if (count > FEW_CELLS)
        qsort(cells, count, sizeof *cells, compare_cells);
    for (uint32_t i = 1; i < count && count <= FEW_CELLS; i++) {
        struct cell cell = cells[i];
        uint32_t j = i;
        for (; j > 0 && compare_cells(&cells[j - 1], &cell) > 0; j--)
            cells[j] = cells[j - 1];
        cells[j] = cell;
    }
}

/* The cells of one set that have one value. */
struct party {
    const struct cell *cells;
    uint32_t count;
    uint64_t weight;
};

static struct party party_at(const struct problem *problem, const struct cell *first,
                             const struct cell *end) {
    struct party party = {first, 0, 0};
    for (const struct cell *c = first; c < end && c->set == first->set &&
                                       c->value == first->value && c->abstains == first->abstains;
         c++) {
        party.count++;
        party.weight += problem->weights.at[c->unit];
    }
    return party;
}

/* Among equals, the party that keeps the values of earlier units wins, then of earlier signals. */
static bool beats(struct party a, struct party b) {
    if (a.weight != b.weight)
        return a.weight > b.weight;
    for (uint32_t i = 0; i < a.count; i++)
        if (a.cells[i].unit != b.cells[i].unit)
            return a.cells[i].unit < b.cells[i].unit;
    return a.cells[0].signal < b.cells[0].signal;
}

static void elect(const struct problem *problem, const struct cell *cell, const struct cell *end) {
    const struct signal *signals = problem->block->shop->spec->signals.at;
    while (cell < end) {
        struct party best = party_at(problem, cell, end);
        const struct cell *next = cell + best.count;
        while (next < end && next->set == cell->set) {
            struct party rival = party_at(problem, next, end);
            best = !next->abstains && beats(rival, best) ? rival : best;
            next += rival.count;
        }
        for (; cell < next; cell++)
            hy_signal_set(&signals[cell->signal], hy_unit_event(problem, cell->unit),
                          best.cells->value);
    }
}

void hy_follow_majority(struct problem *problem) {
    const struct workshop *shop = problem->block->shop;
    if (!problem->agreements)
        problem->agreements = NEW(shop->arena, struct agreements, 1);
    struct agreements *agreements = problem->agreements;
    agreements->cells.count = agreements->sets.count = agreements->cell_of.count = 0;
    EXTEND(shop->arena, agreements->cell_of,
           (size_t)problem->weights.count * problem->block->output_signals.count, 0xff);
    for (uint32_t i = 0; i < problem->constraints.all.count; i++)
        unite_cells(problem, problem->constraints.all.at[i]);
    uint32_t count = agreements->cells.count;
    if (count == 0)
        return;
    for (uint32_t i = 0; i < count; i++)
        agreements->cells.at[i].set = hy_leader(&agreements->sets, i);
    sort_cells(agreements->cells.at, count);
    elect(problem, agreements->cells.at, agreements->cells.at + count);
}
