#include "automata/simplify.h"

struct simplifier {
    struct ltl *ltl;
    bdd_id invariant; /* may be assumed from here on for ever */
    struct map *done;
};

static ltl_id simplify(void *context, ltl_id f);

/* The p of G p in a conjunction, or of F !p in a disjunction, and otherwise true. */
static bdd_id invariant_of(const struct ltl *ltl, enum ltl_kind junction, ltl_id f) {
    ltl_id body = junction == LTL_AND ? hy_ltl_under_g(ltl, f) : hy_ltl_under_f(ltl, f);
    if (body == NONE || hy_ltl_kind(ltl, body) != LTL_PREDICATE)
        return BDD_TRUE;
    bdd_id predicate = hy_ltl_argument(ltl, body, 0);
    return junction == LTL_AND ? predicate : hy_bdd_not(predicate);
}

/* In a conjunction, a W b and F b both become a U b. In a disjunction, a U b and G a become a W b.
 */
static void fuse(struct ltl *ltl, enum ltl_kind junction, id_vector operands) {
    bool all = junction == LTL_AND;
    struct map partners = {0}; /* by the b or the a */
    for (uint32_t i = 0; i < operands.count; i++) {
        ltl_id body = (all ? hy_ltl_under_f : hy_ltl_under_g)(ltl, operands.at[i]);
        if (body != NONE)
            hy_map_put(ltl->arena, &partners, body, i);
    }
    for (uint32_t i = 0; i < operands.count; i++) {
        if (hy_ltl_kind(ltl, operands.at[i]) != (all ? LTL_WEAK_UNTIL : LTL_UNTIL))
            continue;
        ltl_id a = hy_ltl_argument(ltl, operands.at[i], 0);
        ltl_id b = hy_ltl_argument(ltl, operands.at[i], 1);
        uint32_t partner = hy_map_get(&partners, all ? b : a);
        if (partner == NONE)
            continue;
        operands.at[i] = operands.at[partner] =
            hy_ltl_binary(ltl, all ? LTL_UNTIL : LTL_WEAK_UNTIL, a, b);
        hy_map_put(ltl->arena, &partners, all ? b : a, NONE);
    }
    hy_map_release(ltl->arena, &partners);
}

static ltl_id simplify_junction(struct simplifier *outer, ltl_id f) {
    struct ltl *ltl = outer->ltl;
    enum ltl_kind kind = hy_ltl_kind(ltl, f);
    struct simplifier inner = *outer;
    id_vector operands = {0};
    for (uint32_t i = 0; i < hy_ltl_operands(ltl, f); i++) {
        PUSH(ltl->arena, operands, hy_ltl_argument(ltl, f, i));
        inner.invariant = hy_bdd_and(inner.invariant, invariant_of(ltl, kind, operands.at[i]));
    }
    for (uint32_t i = 0; i < operands.count; i++) {
        bool assumed = invariant_of(ltl, kind, operands.at[i]) != BDD_TRUE;
        operands.at[i] = simplify(assumed ? outer : &inner, operands.at[i]);
    }
    fuse(ltl, kind, operands);
    ltl_id result = hy_ltl(ltl, kind, LIST(operands));
    RELEASE(ltl->arena, operands);
    return result;
}

static ltl_id simplify(void *context, ltl_id f) {
    struct simplifier *simplifier = context;
    struct ltl *ltl = simplifier->ltl;
    if (f <= LTL_TRUE)
        return f;
    if (hy_ltl_kind(ltl, f) == LTL_PREDICATE) {
        bdd_id together = hy_bdd_and(simplifier->invariant, hy_ltl_argument(ltl, f, 0));
        if (together == BDD_FALSE)
            return LTL_FALSE;
        return together == simplifier->invariant ? LTL_TRUE : f;
    }
    uint64_t key = hy_pair(simplifier->invariant, f);
    ltl_id result = hy_map_get(simplifier->done, key);
    if (result != NONE)
        return result;
    result = hy_ltl_is_boolean(ltl, f)
                 ? simplify_junction(simplifier, f)
                 : hy_ltl_rebuild(ltl, hy_ltl_kind(ltl, f), f, simplify, simplifier);
    return hy_map_put(ltl->arena, simplifier->done, key, result);
}

ltl_id hy_simplify(struct ltl *ltl, ltl_id f) {
    struct map done = {0};
    ltl_id result = simplify(&(struct simplifier){ltl, BDD_TRUE, &done}, f);
    hy_map_release(ltl->arena, &done);
    return result;
}
