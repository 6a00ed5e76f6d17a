#include "spec/formula.h"

#include "base/map.h"

static struct formula_facts facts_of(const struct formulas *formulas, formula_id f) {
    enum op op = hy_formula_op(formulas, f);
    struct formula_facts facts = {0};
    if (op == OP_SIGNAL)
        facts.variables = 1U << hy_formula_argument(formulas, f, 1);
    for (uint32_t i = 0; i < hy_formula_operands(formulas, f); i++) {
        struct formula_facts inner = formulas->facts.at[hy_formula_argument(formulas, f, i)];
        facts.depth = inner.depth >= facts.depth ? inner.depth + 1 : facts.depth;
        facts.variables |= inner.variables;
    }
    return facts;
}

formula_id hy_formula(struct formulas *formulas, enum op op, struct list arguments) {
    formulas->scratch.count = 0;
    PUSH(formulas->arena, formulas->scratch, op);
    hy_append(formulas->arena, &formulas->scratch, arguments);
    formula_id f = hy_pool_add(formulas->arena, &formulas->nodes, LIST(formulas->scratch));
    if (f == formulas->facts.count)
        PUSH(formulas->arena, formulas->facts, facts_of(formulas, f));
    return f;
}

formula_id hy_formula_unary(struct formulas *formulas, enum op op, formula_id operand) {
    return hy_formula(formulas, op, (struct list){&operand, 1});
}

formula_id hy_formula_binary(struct formulas *formulas, enum op op, uint32_t left, uint32_t right) {
    return hy_formula(formulas, op, (struct list){(uint32_t[]){left, right}, 2});
}

static bool first_visit(struct arena *arena, struct map *seen, uint64_t key) {
    return hy_map_get(seen, key) == NONE && hy_map_put(arena, seen, key, true);
}

static void gather(const struct formulas *formulas, formula_id f, struct map *seen,
                   id_vector *signals) {
    if (!first_visit(formulas->arena, seen, f))
        return;
    if (hy_formula_op(formulas, f) == OP_SIGNAL) {
        signal_id signal = hy_formula_argument(formulas, f, 0);
        if (first_visit(formulas->arena, seen, hy_pair(1, signal)))
            PUSH(formulas->arena, *signals, signal);
    }
    for (uint32_t i = 0; i < hy_formula_operands(formulas, f); i++)
        gather(formulas, hy_formula_argument(formulas, f, i), seen, signals);
}

void hy_formula_signals(const struct formulas *formulas, formula_id f, id_vector *signals) {
    struct map seen = {0};
    gather(formulas, f, &seen, signals);
    hy_map_release(formulas->arena, &seen);
}
