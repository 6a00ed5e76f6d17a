#include "automata/implication.h"

/* Beyond so many pairs for each node, all answers are no, so that the search stays linear. */
enum { PAIRS_PER_NODE = 32 };

/* Asks with each operand of a junction in its place, on the left or the right, until one gives the
 * answer that is looked for. */
static bool some_operand_gives(bool answer, const struct ltl *ltl, struct map *known, ltl_id a,
                               ltl_id b, bool on_left) {
    for (uint32_t i = 0; i < hy_ltl_operands(ltl, on_left ? a : b); i++) {
        ltl_id operand = hy_ltl_argument(ltl, on_left ? a : b, i);
        if (hy_ltl_implies(ltl, known, on_left ? operand : a, on_left ? b : operand) == answer)
            return true;
    }
    return false;
}

static bool follows(const struct ltl *ltl, struct map *known, ltl_id a, ltl_id b) {
    enum ltl_kind left = hy_ltl_kind(ltl, a);
    enum ltl_kind right = hy_ltl_kind(ltl, b);
    if (left == LTL_OR || right == LTL_AND)
        return !some_operand_gives(false, ltl, known, a, b, left == LTL_OR);
    if (left == LTL_AND || right == LTL_OR)
        return (left == LTL_AND && some_operand_gives(true, ltl, known, a, b, true)) ||
               (right == LTL_OR && some_operand_gives(true, ltl, known, a, b, false));
    if (left != right || left > LTL_NEXT)
        return false;
    uint32_t first = hy_ltl_argument(ltl, a, 0);
    uint32_t second = hy_ltl_argument(ltl, b, 0);
    return left == LTL_NEXT ? hy_ltl_implies(ltl, known, first, second)
                            : hy_bdd_and(first, second) == first;
}

bool hy_ltl_implies(const struct ltl *ltl, struct map *known, ltl_id a, ltl_id b) {
    uint32_t answer = a == b ? true : hy_map_get(known, hy_pair(a, b));
    if (answer != NONE || known->count / PAIRS_PER_NODE > ltl->facts.count)
        return answer == true;
    return hy_map_put(ltl->arena, known, hy_pair(a, b), follows(ltl, known, a, b));
}
