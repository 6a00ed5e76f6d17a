/* Implications that show in the form of two formulas, through Boolean operators and X. */
#ifndef HY_AUTOMATA_IMPLICATION_H
#define HY_AUTOMATA_IMPLICATION_H

#include "automata/ltl.h"

/* It may miss one. `known` remembers the answers for this `ltl`. */
bool hy_ltl_implies(const struct ltl *ltl, struct map *known, ltl_id a, ltl_id b);

#endif
