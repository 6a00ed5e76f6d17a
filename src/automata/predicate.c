#include "automata/predicate.h"

struct converter {
    struct ltl *ltl;
    const struct spec *spec;
    const struct part *part;
    uint32_t slots[MAX_QUANTIFIERS]; /* by trace variable */
    struct map done;
};

static bdd_id signal_bit(const struct converter *converter, formula_id f, uint32_t significance) {
    const struct formulas *formulas = &converter->spec->formulas;
    const struct signal *signal = &converter->spec->signals.at[hy_formula_argument(formulas, f, 0)];
    uint32_t slot = converter->slots[hy_formula_argument(formulas, f, 1)];
    uint32_t bit = hy_index_of(LIST(converter->part->bits), signal->bits[significance]);
    return hy_bdd_variable(bit * converter->part->arity + slot);
}

enum { COMPARED_BITS = 65 }; /* enough for signed and unsigned words side by side */

/* Whether a number that is given by its bits, the least significant first, is below another. */
static bdd_id is_less(const bdd_id *a, const bdd_id *b, uint32_t width) {
    bdd_id less = BDD_FALSE;
    for (uint32_t i = 0; i < width; i++)
        less = a[i] == b[i]
                   ? less
                   : hy_bdd_ite(hy_bdd_xor(a[i], b[i]), i + 1 < COMPARED_BITS ? b[i] : a[i], less);
    return less;
}

static void spell_number(uint64_t number, bool negative, bdd_id *bits) {
    for (uint32_t i = 0; i < COMPARED_BITS; i++)
        bits[i] = (i < 64 ? number >> i & 1 : negative) ? BDD_TRUE : BDD_FALSE;
}

/* The bits of a signal or a constant, in two's complement. */
static void spell(const struct converter *converter, formula_id term, bdd_id *bits) {
    const struct formulas *formulas = &converter->spec->formulas;
    const uint32_t *fields = hy_pool_get(&formulas->nodes, term).at + 1;
    if (hy_formula_op(formulas, term) == OP_CONSTANT) {
        spell_number(hy_pair(fields[1], fields[0]), fields[2], bits);
        return;
    }
    const struct type *type = &converter->spec->signals.at[fields[0]].type;
    bdd_id sign =
        type->kind == HYRAIL_SIGNED ? signal_bit(converter, term, type->width - 1) : BDD_FALSE;
    for (uint32_t i = 0; i < COMPARED_BITS; i++)
        bits[i] = i < type->width ? signal_bit(converter, term, i) : sign;
    if (type->kind != HYRAIL_ENUMERATION)
        return;
    bdd_id last[COMPARED_BITS];
    spell_number(type->enumerators.ends.count - 1, false, last);
    bdd_id spare = is_less(last, bits, type->width);
    for (uint32_t i = 0; i < type->width; i++)
        bits[i] = hy_bdd_ite(spare, last[i], bits[i]);
}

static bdd_id compare(const struct converter *converter, formula_id f) {
    const struct formulas *formulas = &converter->spec->formulas;
    bdd_id a[COMPARED_BITS];
    bdd_id b[COMPARED_BITS];
    spell(converter, hy_formula_argument(formulas, f, 0), a);
    spell(converter, hy_formula_argument(formulas, f, 1), b);
    if (hy_formula_op(formulas, f) == OP_LESS)
        return is_less(a, b, COMPARED_BITS);
    bdd_id equal = BDD_TRUE;
    for (uint32_t i = 0; i < COMPARED_BITS; i++)
        equal = a[i] == b[i] ? equal : hy_bdd_ite(hy_bdd_xor(a[i], b[i]), BDD_FALSE, equal);
    return equal;
}

static ltl_id differ(struct ltl *ltl, ltl_id a, ltl_id b) {
    ltl_id only_a = hy_ltl_binary(ltl, LTL_AND, a, hy_ltl_not(ltl, b));
    ltl_id only_b = hy_ltl_binary(ltl, LTL_AND, b, hy_ltl_not(ltl, a));
    return hy_ltl_binary(ltl, LTL_OR, only_a, only_b);
}

static ltl_id apply(struct ltl *ltl, enum op op, struct list operands) {
    const ltl_id *at = operands.at;
    switch (op) {
    case OP_NOT:
        return hy_ltl_not(ltl, at[0]);
    case OP_AND:
        return hy_ltl(ltl, LTL_AND, operands);
    case OP_OR:
        return hy_ltl(ltl, LTL_OR, operands);
    case OP_XOR:
        return differ(ltl, at[0], at[1]);
    case OP_IFF:
        return differ(ltl, at[0], hy_ltl_not(ltl, at[1]));
    case OP_IMPLIES:
        return hy_ltl_binary(ltl, LTL_OR, hy_ltl_not(ltl, at[0]), at[1]);
    case OP_NEXT:
        return hy_ltl_next(ltl, at[0]);
    case OP_FINALLY:
        return hy_ltl_finally(ltl, at[0]);
    case OP_GLOBALLY:
        return hy_ltl_globally(ltl, at[0]);
    case OP_UNTIL:
        return hy_ltl(ltl, LTL_UNTIL, operands);
    case OP_WEAK_UNTIL:
        return hy_ltl(ltl, LTL_WEAK_UNTIL, operands);
    default:
        return hy_ltl_binary(ltl, op == OP_RELEASE ? LTL_WEAK_UNTIL : LTL_UNTIL, at[1],
                             hy_ltl(ltl, LTL_AND, operands));
    }
}

static ltl_id convert(struct converter *converter, formula_id f) {
    const struct formulas *formulas = &converter->spec->formulas;
    struct ltl *ltl = converter->ltl;
    enum op op = hy_formula_op(formulas, f);
    if (op <= OP_TRUE)
        return op == OP_TRUE ? LTL_TRUE : LTL_FALSE;
    if (op == OP_SIGNAL)
        return hy_ltl_predicate(ltl, signal_bit(converter, f, 0));
    ltl_id result = hy_map_get(&converter->done, f);
    if (result != NONE)
        return result;
    if (op == OP_EQUAL || op == OP_LESS)
        return hy_map_put(ltl->arena, &converter->done, f,
                          hy_ltl_predicate(ltl, compare(converter, f)));
    id_vector operands = {0};
    RESIZE(ltl->arena, operands, hy_formula_operands(formulas, f));
    for (uint32_t i = 0; i < operands.count; i++)
        operands.at[i] = convert(converter, hy_formula_argument(formulas, f, i));
    result = apply(ltl, op, LIST(operands));
    RELEASE(ltl->arena, operands);
    return hy_map_put(ltl->arena, &converter->done, f, result);
}

ltl_id hy_to_ltl(struct ltl *ltl, const struct spec *spec, const struct part *part) {
    struct converter converter = {ltl, spec, .part = part};
    for (uint32_t s = 0; s < part->arity; s++)
        converter.slots[part->variables[s]] = s;
    ltl_id result = convert(&converter, part->formula);
    hy_map_release(ltl->arena, &converter.done);
    return result;
}
