#include "automata/unfold.h"

#include "automata/implication.h"

static bdd_id step(struct unfolder *unfolder, ltl_id f);

static bdd_id fold(struct unfolder *unfolder, ltl_id f, bdd_id (*of)(struct unfolder *, ltl_id)) {
    const struct ltl *ltl = unfolder->ltl;
    bool all = hy_ltl_kind(ltl, f) == LTL_AND;
    bdd_id result = all ? BDD_TRUE : BDD_FALSE;
    for (uint32_t i = 0; i < hy_ltl_operands(ltl, f); i++) {
        bdd_id operand = of(unfolder, hy_ltl_argument(ltl, f, i));
        result = all ? hy_bdd_and(result, operand) : hy_bdd_or(result, operand);
    }
    return result;
}

/* Variables are numbered depth first, which keeps those of one subformula together. */
static bdd_id add_variable(struct unfolder *unfolder, ltl_id f, bool opaque) {
    struct arena *arena = unfolder->ltl->arena;
    uint32_t index = unfolder->variables.count;
    bdd_id variable = hy_bdd_variable(unfolder->cut + index);
    PUSH(arena, unfolder->variables, (struct obligation_variable){f, opaque, variable});
    hy_map_put(arena, &unfolder->obligations, hy_pair(opaque, f), variable);
    if (!opaque) {
        bdd_id unfolded = step(unfolder, f);
        unfolder->variables.at[index].unfolded = unfolded;
    }
    return variable;
}

/* An X formula, and its obligation so far. */
struct deadline {
    ltl_id formula;
    bdd_id obligation;
    struct map seen;
};

/* "Within n steps", written X (a | X (a | ...)), follows from its inner X, and "for n steps"
 * implies it. Saying so changes no meaning, and makes n states of the 2^n sets of open deadlines.
 */
static void relate(struct unfolder *unfolder, struct deadline *outer, ltl_id inner) {
    const struct ltl *ltl = unfolder->ltl;
    if (hy_ltl_is_boolean(ltl, inner) && hy_map_get(&outer->seen, inner) == NONE) {
        hy_map_put(ltl->arena, &outer->seen, inner, true);
        for (uint32_t i = 0; i < hy_ltl_operands(ltl, inner); i++)
            relate(unfolder, outer, hy_ltl_argument(ltl, inner, i));
    }
    if (hy_ltl_kind(ltl, inner) != LTL_NEXT)
        return;
    if (hy_ltl_implies(ltl, &unfolder->implications, inner, outer->formula))
        outer->obligation = hy_bdd_or(outer->obligation, hy_obligation(unfolder, inner));
    else if (hy_ltl_implies(ltl, &unfolder->implications, outer->formula, inner))
        outer->obligation = hy_bdd_and(outer->obligation, hy_obligation(unfolder, inner));
}

static bdd_id temporal_obligation(struct unfolder *unfolder, ltl_id f) {
    struct deadline deadline = {f, add_variable(unfolder, f, false), {0}};
    if (hy_ltl_kind(unfolder->ltl, f) == LTL_NEXT &&
        hy_ltl_is_boolean(unfolder->ltl, hy_ltl_argument(unfolder->ltl, f, 0)))
        relate(unfolder, &deadline, hy_ltl_argument(unfolder->ltl, f, 0));
    hy_map_release(unfolder->ltl->arena, &deadline.seen);
    return deadline.obligation;
}

bdd_id hy_obligation(struct unfolder *unfolder, ltl_id f) {
    if (f <= LTL_TRUE)
        return f == LTL_TRUE ? BDD_TRUE : BDD_FALSE;
    bdd_id known = hy_map_get(&unfolder->obligations, f);
    if (known != NONE)
        return known;
    bdd_id obligation = hy_ltl_is_boolean(unfolder->ltl, f) ? fold(unfolder, f, hy_obligation)
                                                            : temporal_obligation(unfolder, f);
    return hy_map_put(unfolder->ltl->arena, &unfolder->obligations, f, obligation);
}

bdd_id hy_opaque_obligation(struct unfolder *unfolder, ltl_id f) {
    bdd_id known = hy_map_get(&unfolder->obligations, hy_pair(true, f));
    return known != NONE ? known : add_variable(unfolder, f, true);
}

static bool is_until(const struct ltl *ltl, ltl_id f) {
    return hy_ltl_kind(ltl, f) == LTL_UNTIL || hy_ltl_kind(ltl, f) == LTL_WEAK_UNTIL;
}

static bool has_conjunct(const struct ltl *ltl, ltl_id f, ltl_id conjunct) {
    for (uint32_t i = 0; hy_ltl_kind(ltl, f) == LTL_AND && i < hy_ltl_operands(ltl, f); i++)
        if (hy_ltl_argument(ltl, f, i) == conjunct)
            return true;
    return false;
}

/* An until that is put off to the next step. a U b follows from b, and a U (a & c) implies a.
 * Saying so changes no meaning, and gives a nest of n untils n states in place of 2^n. */
static bdd_id postponed(struct unfolder *unfolder, ltl_id f) {
    const struct ltl *ltl = unfolder->ltl;
    ltl_id left = hy_ltl_argument(ltl, f, 0);
    ltl_id right = hy_ltl_argument(ltl, f, 1);
    bdd_id later = hy_obligation(unfolder, f);
    if (is_until(ltl, right))
        return hy_bdd_or(later, postponed(unfolder, right));
    if (is_until(ltl, left) && has_conjunct(ltl, right, left))
        return hy_bdd_and(later, postponed(unfolder, left));
    return later;
}

static bdd_id step(struct unfolder *unfolder, ltl_id f) {
    const struct ltl *ltl = unfolder->ltl;
    if (hy_ltl_kind(ltl, f) == LTL_PREDICATE)
        return hy_ltl_argument(ltl, f, 0);
    bdd_id result = hy_map_get(&unfolder->steps, f);
    if (result != NONE)
        return result;
    if (hy_ltl_is_boolean(ltl, f)) {
        result = fold(unfolder, f, step);
    } else if (hy_ltl_kind(ltl, f) == LTL_NEXT) {
        result = hy_obligation(unfolder, hy_ltl_argument(ltl, f, 0));
    } else {
        bdd_id later = postponed(unfolder, f);
        bdd_id waiting = hy_bdd_and(step(unfolder, hy_ltl_argument(ltl, f, 0)), later);
        result = hy_bdd_or(step(unfolder, hy_ltl_argument(ltl, f, 1)), waiting);
    }
    return hy_map_put(ltl->arena, &unfolder->steps, f, result);
}

bdd_id hy_unfold(struct unfolder *unfolder, bdd_id obligation) {
    if (obligation <= BDD_TRUE)
        return obligation;
    bdd_id result = hy_map_get(&unfolder->unfolded, obligation);
    if (result != NONE)
        return result;
    bdd_id low = hy_unfold(unfolder, hy_bdd_low(obligation));
    bdd_id high = hy_unfold(unfolder, hy_bdd_high(obligation));
    bdd_id top = unfolder->variables.at[hy_bdd_top(obligation) - unfolder->cut].unfolded;
    return hy_map_put(unfolder->ltl->arena, &unfolder->unfolded, obligation,
                      hy_bdd_ite(top, high, low));
}

void hy_unfolder_release(struct unfolder *unfolder) {
    struct arena *arena = unfolder->ltl->arena;
    RELEASE(arena, unfolder->variables);
    hy_map_release(arena, &unfolder->obligations);
    hy_map_release(arena, &unfolder->steps);
    hy_map_release(arena, &unfolder->unfolded);
    hy_map_release(arena, &unfolder->implications);
}
