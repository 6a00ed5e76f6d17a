/* From a formula in Delta 2 to a deterministic automaton, all of it expanded.
 *
 * The skeleton of a state is one obligation. Safety formulas stand in it directly, and co-safety
 * formulas as negated safety. Any other part is a Buchi formula or the negation of one: it has an
 * opaque variable in the skeleton, and a tracker, which is a breakpoint automaton (Sickert and
 * Esparza, LICS 2020). A safety formula that is never refuted is true, so the acceptance condition
 * is the skeleton with all safety variables true. States that unfold alike are one state. */
#ifndef HY_AUTOMATA_TRANSLATE_H
#define HY_AUTOMATA_TRANSLATE_H

#include "automata/automaton.h"
#include "automata/ltl.h"

/* Initialises the automaton in `store`, and returns its first state. The predicates read these bits
 * on so many slots. */
state_id hy_translate(struct automaton *automaton, struct store *store, struct ltl *ltl, ltl_id f,
                      struct list bits, uint32_t arity);

#endif
