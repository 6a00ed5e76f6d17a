/* Unfolds formulas by one step.
 *
 * An obligation is a BDD with one variable for each temporal subformula. Unfolding it gives a BDD
 * in which the letter's variables stand above the cut and those of the next obligation below, so
 * the functions under the cut are its successors. */
#ifndef HY_AUTOMATA_UNFOLD_H
#define HY_AUTOMATA_UNFOLD_H

#include "automata/ltl.h"

struct obligation_variable {
    ltl_id formula;
    bool opaque; /* stands for the formula's truth on the whole word, and unfolds to itself */
    bdd_id unfolded;
};

struct unfolder {
    struct ltl *ltl;
    uint32_t cut;
    VECTOR(struct obligation_variable) variables; /* from the cut on */
    struct map obligations, steps, unfolded, implications;
};

/* The obligation to satisfy f from now on. It is monotone in its variables. */
bdd_id hy_obligation(struct unfolder *unfolder, ltl_id f);
bdd_id hy_opaque_obligation(struct unfolder *unfolder, ltl_id f);
bdd_id hy_unfold(struct unfolder *unfolder, bdd_id obligation);
void hy_unfolder_release(struct unfolder *unfolder);

#endif
