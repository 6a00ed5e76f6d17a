/* Turns a written formula into LTL over predicates. Each largest subformula without temporal
 * operators becomes one BDD, in which the part's bit b on slot s is variable b * arity + s. */
#ifndef HY_AUTOMATA_PREDICATE_H
#define HY_AUTOMATA_PREDICATE_H

#include "automata/ltl.h"
#include "automata/parts.h"

ltl_id hy_to_ltl(struct ltl *ltl, const struct spec *spec, const struct part *part);

#endif
