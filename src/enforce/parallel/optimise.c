/* A least correction by satisfiability, where many units are involved. */
#include "enforce/parallel/problem.h"
#include "logic/sat.h"

/* Up to so many values, changes are counted; and beyond the exact ones, effort is limited. */
enum { COUNTED_VALUES = 128, CONFLICTS = 200 };

struct formulation {
    struct problem *problem;
    struct sat *sat;
    struct list outputs;   /* the block's signals */
    literal *bits;         /* by unit and bit of the alphabet */
    literal *paid;         /* like `changed`, but false for a value that is missing */
    literal *changed;      /* by unit and output */
    const uint32_t *units; /* of the constraint that is being encoded */
};

static literal *bit_literal(const struct formulation *formulation, uint32_t unit, uint32_t bit) {
    size_t bits = formulation->problem->block->shop->spec->alphabet.bit_count;
    return &formulation->bits[unit * bits + bit];
}

static literal variable_literal(void *context, uint32_t variable) {
    const struct formulation *formulation = context;
    uint32_t unit = formulation->units[hy_slot_of(variable)];
    struct bit bit = formulation->problem->block->shop->spec->alphabet.bits[hy_bit_of(variable)];
    if (!bit.is_input)
        return *bit_literal(formulation, unit, hy_bit_of(variable));
    return hy_event_bit(hy_unit_event(formulation->problem, unit), bit.offset) ? SAT_TRUE
                                                                               : SAT_FALSE;
}

/* Gives a value its bits, and returns a literal that holds if any of them has changed. */
static literal add_value(struct formulation *formulation, uint32_t unit,
                         const struct signal *signal) {
    uint64_t proposed = hy_signal_get(signal, hy_unit_event(formulation->problem, unit));
    literal changed = hy_sat_variable(formulation->sat);
    for (uint32_t i = 0; i < signal->width; i++) {
        literal flipped = signal->width == 1 ? changed : hy_sat_variable(formulation->sat);
        CLAUSE(formulation->sat, -flipped, changed);
        *bit_literal(formulation, unit, signal->bits[i]) = proposed >> i & 1 ? -flipped : flipped;
    }
    return changed;
}

static void formulate(struct formulation *formulation) {
    struct problem *problem = formulation->problem;
    struct workshop *shop = problem->block->shop;
    size_t units = problem->weights.count;
    uint32_t outputs = formulation->outputs.count;
    formulation->bits = NEW(shop->arena, literal, units * shop->spec->alphabet.bit_count);
    formulation->changed = NEW(shop->arena, literal, units * outputs);
    for (uint32_t i = 0; i < units * outputs; i++)
        formulation->changed[i] =
            add_value(formulation, i / outputs,
                      &shop->spec->signals.at[formulation->outputs.at[i % outputs]]);
    formulation->paid = NEW(shop->arena, literal, units * outputs);
    for (uint32_t i = 0; i < units * outputs; i++) {
        bool is_free = hy_is_missing(problem, i / outputs,
                                     &shop->spec->signals.at[formulation->outputs.at[i % outputs]]);
        formulation->paid[i] = is_free ? SAT_FALSE : formulation->changed[i];
    }
    struct map memo = {0};
    struct encoder encoder = {formulation->sat, &shop->store, variable_literal, NULL,
                              formulation,      &memo};
    for (uint32_t i = 0; i < problem->constraints.all.count; i++) {
        struct link constraint = problem->constraints.all.at[i];
        formulation->units = hy_link_classes(&problem->constraints, constraint).at;
        hy_map_clear(&memo);
        literal holds = hy_sat_encode(&encoder, constraint.state);
        CLAUSE(formulation->sat, holds);
    }
    hy_map_release(shop->arena, &memo);
}

/* The fewest changes in all, then in each unit in turn. */
static void minimise(const struct formulation *formulation) {
    const struct problem *problem = formulation->problem;
    struct arena *arena = problem->block->shop->arena;
    uint32_t outputs = formulation->outputs.count;
    literal_vector weighted = {0};
    for (uint32_t i = 0; i < problem->weights.count * outputs; i++)
        for (uint32_t w = 0; w < problem->weights.at[i / outputs]; w++)
            PUSH(arena, weighted, formulation->paid[i]);
    hy_sat_minimise(formulation->sat, weighted.at, weighted.count);
    RELEASE(arena, weighted);
    for (uint32_t u = 0; u < problem->weights.count; u++)
        hy_sat_minimise(formulation->sat, formulation->paid + (size_t)u * outputs, outputs);
}

/* Keeps each value that can still be kept: in order, or with the heavier units first. */
static void keep_greedily(const struct formulation *formulation, bool by_weight) {
    const id_vector *weights = &formulation->problem->weights;
    uint32_t outputs = formulation->outputs.count;
    for (uint32_t bound = UINT32_MAX, next = 0; bound > 0; bound = next, next = 0)
        for (uint32_t u = 0; u < weights->count; u++) {
            uint32_t weight = by_weight ? weights->at[u] : 1;
            next = weight < bound && weight > next ? weight : next;
            for (uint32_t o = 0; o < outputs && weight == bound; o++)
                hy_sat_try(formulation->sat, -formulation->paid[(size_t)u * outputs + o]);
        }
}

/* One value of one unit, while it is chosen. */
struct opening {
    const struct formulation *formulation;
    uint32_t unit;
    const struct signal *signal;
};

static literal has_bit(const struct opening *opening, uint64_t bits, uint32_t i) {
    literal set = *bit_literal(opening->formulation, opening->unit, opening->signal->bits[i]);
    return bits >> i & 1 ? set : -set;
}

static bool serves(void *context, uint64_t mask, uint64_t bits) {
    const struct opening *opening = context;
    struct sat *sat = opening->formulation->sat;
    bool in_model = true;
    for (uint32_t i = 0; i < opening->signal->width; i++)
        in_model &= !(mask >> i & 1) || hy_sat_value(sat, has_bit(opening, bits, i));
    for (uint32_t i = 0; i < opening->signal->width && !in_model; i++)
        if (mask >> i & 1)
            hy_sat_assume(sat, has_bit(opening, bits, i));
    return in_model || hy_sat_solve(sat);
}

static void settle_value(struct opening opening, bool changed) {
    struct sat *sat = opening.formulation->sat;
    struct workshop *shop = opening.formulation->problem->block->shop;
    uint64_t *event = hy_unit_event(opening.formulation->problem, opening.unit);
    uint64_t value = hy_signal_get(opening.signal, event);
    if (changed && !serves(&opening, UINT64_MAX, value))
        value = hy_choose_value(shop->arena, opening.signal, value, &shop->cheapest.witnesses,
                                (struct fitting){serves, &opening});
    for (uint32_t i = 0; i < opening.signal->width; i++)
        hy_sat_try(sat, has_bit(&opening, value, i));
    hy_signal_set(opening.signal, event, value);
}

/* Which values change is settled, so what is left is easy, and its answers must be right. */
static void read_model(const struct formulation *formulation) {
    const struct problem *problem = formulation->problem;
    uint32_t outputs = formulation->outputs.count;
    hy_sat_limit(formulation->sat, -1);
    for (uint32_t i = 0; i < problem->weights.count * outputs; i++) {
        const struct signal *signal =
            &problem->block->shop->spec->signals.at[formulation->outputs.at[i % outputs]];
        settle_value((struct opening){formulation, i / outputs, signal},
                     formulation->paid[i] == SAT_FALSE ||
                         hy_sat_value(formulation->sat, formulation->changed[i]));
    }
}

bool hy_solve_by_search(struct problem *problem) {
    struct arena *arena = problem->block->shop->arena;
    struct formulation formulation = {problem, hy_sat_new(arena),
                                      .outputs = LIST(problem->block->output_signals)};
    formulate(&formulation);
    uint64_t values = 0;
    for (uint32_t u = 0; u < problem->weights.count; u++)
        values += (uint64_t)problem->weights.at[u] * formulation.outputs.count;
    bool solved = hy_sat_solve(formulation.sat);
    if (solved) {
        if (values > EXACT_VALUES)
            hy_sat_limit(formulation.sat, CONFLICTS);
        if (values <= COUNTED_VALUES)
            minimise(&formulation);
        keep_greedily(&formulation, values > COUNTED_VALUES);
        read_model(&formulation);
    }
    hy_sat_free(formulation.sat);
    hy_free(arena, formulation.bits);
    hy_free(arena, formulation.changed);
    hy_free(arena, formulation.paid);
    return solved;
}
