/* Boolean functions, by BuDDy.
 *
 * BuDDy's state is global, so it is lent to one arena at a time, under a lock. Every function
 * that is made lives until the loan ends: equal functions have equal numbers throughout, and
 * callers keep no reference counts. BuDDy's errors and limits fail the arena. */
#ifndef HY_LOGIC_BDD_H
#define HY_LOGIC_BDD_H

#include "base/arena.h"

typedef uint32_t bdd_id;
enum { BDD_FALSE = 0, BDD_TRUE = 1 };

struct bdd_loan;

/* Waits for the lock, within the arena's time. Freeing the loan, or the arena's failure, gives
 * BuDDy back. */
struct bdd_loan *hy_bdd_borrow(struct arena *arena);

/* Lower variables stand higher in a diagram. */
bdd_id hy_bdd_variable(uint32_t variable);
bdd_id hy_bdd_not(bdd_id f);
bdd_id hy_bdd_and(bdd_id f, bdd_id g);
bdd_id hy_bdd_or(bdd_id f, bdd_id g);
bdd_id hy_bdd_xor(bdd_id f, bdd_id g);
bdd_id hy_bdd_ite(bdd_id f, bdd_id g, bdd_id h);
/* f with the variables of a conjunction of literals fixed as they stand there. */
bdd_id hy_bdd_restrict(bdd_id f, bdd_id literals);

/* UINT32_MAX for a constant. */
uint32_t hy_bdd_top(bdd_id f);
bdd_id hy_bdd_low(bdd_id f);
bdd_id hy_bdd_high(bdd_id f);

#endif
