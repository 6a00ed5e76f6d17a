/* Formulas as the user wrote them. Equal subformulas share one node, and a node's number is higher
 * than those of its operands. */
#ifndef HY_SPEC_FORMULA_H
#define HY_SPEC_FORMULA_H

#include "base/pool.h"

typedef uint32_t formula_id;
typedef uint32_t signal_id;

enum op {
    OP_FALSE,
    OP_TRUE,
    OP_SIGNAL,   /* its arguments are a signal and a trace variable */
    OP_CONSTANT, /* its arguments are the low and the high 32 bits, and whether it is negative */
    OP_NOT,      /* from here on, the arguments are formulas */
    OP_AND,      /* any number */
    OP_OR,       /* any number */
    OP_XOR,
    OP_IFF,
    OP_IMPLIES,
    OP_EQUAL, /* these two compare signals and constants */
    OP_LESS,
    OP_NEXT,
    OP_FINALLY,
    OP_GLOBALLY,
    OP_UNTIL,
    OP_WEAK_UNTIL,
    OP_RELEASE,
    OP_STRONG_RELEASE
};

struct formula_facts {
    uint32_t depth;
    uint32_t variables; /* the trace variables in it, as a set of bits */
};

struct formulas {
    struct arena *arena;
    struct pool nodes; /* an operator, then its arguments */
    VECTOR(struct formula_facts) facts;
    id_vector scratch;
};

formula_id hy_formula(struct formulas *formulas, enum op op, struct list arguments);
formula_id hy_formula_unary(struct formulas *formulas, enum op op, formula_id operand);
formula_id hy_formula_binary(struct formulas *formulas, enum op op, uint32_t left, uint32_t right);

static inline enum op hy_formula_op(const struct formulas *formulas, formula_id f) {
    return (enum op)hy_pool_get(&formulas->nodes, f).at[0];
}

static inline uint32_t hy_formula_argument(const struct formulas *formulas, formula_id f,
                                           uint32_t index) {
    return hy_pool_get(&formulas->nodes, f).at[1 + index];
}

/* How many of the arguments are formulas. */
static inline uint32_t hy_formula_operands(const struct formulas *formulas, formula_id f) {
    return hy_formula_op(formulas, f) < OP_NOT ? 0 : hy_pool_get(&formulas->nodes, f).count - 1;
}

/* Appends the signals that a formula names, each once, in the order of the text. */
void hy_formula_signals(const struct formulas *formulas, formula_id f, id_vector *signals);

#endif
