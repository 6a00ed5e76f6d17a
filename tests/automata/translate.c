/* The automata of random formulas, against direct evaluation on random lasso words. */
#include "enforce/policy.h"
#include "game/condition.h"
#include "support/compiled.h"
#include "support/formula.h"
#include "support/test.h"

#include <stdlib.h>

struct run {
    const hyrail_policy *policy;
    const struct ltl *formula;
    const struct part *part;
    state_id state;
};

/* Reads some of a word's letters, and returns the marks that it met. */
static uint64_t read_letters(struct run *run, const uint32_t *letters, unsigned count) {
    const struct automaton *automaton = &run->part->automaton;
    uint64_t marks = 0;
    for (unsigned i = 0; i < count; i++) {
        uint64_t events[LTL_MAX_VARIABLES] = {0};
        const uint64_t *letter[LTL_MAX_VARIABLES];
        for (uint32_t slot = 0; slot < run->part->arity; slot++) {
            uint32_t values = letters[i] >> run->part->variables[slot] * run->formula->signals;
            for (unsigned s = 0; s < run->formula->signals; s++) {
                size_t signal = hyrail_signal_find(run->policy, ltl_signal_name(s));
                if (signal != HYRAIL_NO_SIGNAL)
                    hyrail_event_set(run->policy, &events[slot], signal, values >> s & 1);
            }
            letter[slot] = &events[slot];
        }
        diagram next = automaton->states.at[run->state].next;
        struct edge edge = hy_edge(automaton, hy_evaluate(automaton->store, next, letter));
        run->state = edge.target;
        marks |= edge.marks;
    }
    return marks;
}

static bool accepts(struct run run, const struct lasso *word) {
    const struct automaton *automaton = &run.part->automaton;
    bool *seen = must_alloc(automaton->states.count, sizeof *seen);
    for (read_letters(&run, word->letters, word->loop); !seen[run.state];) {
        seen[run.state] = true;
        read_letters(&run, word->letters + word->loop, word->length - word->loop);
    }
    free(seen);
    state_id recurring = run.state;
    uint64_t marks = 0;
    do
        marks |= read_letters(&run, word->letters + word->loop, word->length - word->loop);
    while (run.state != recurring);
    return hy_accepts(automaton->store, automaton->states.at[recurring].acceptance.condition,
                      marks);
}

/* Returns how many of the words satisfy the formula. */
static unsigned compare(const struct ltl *formula, struct random *random, unsigned words) {
    char *text = ltl_print(formula);
    hyrail_policy *policy = compiled(text, NULL);
    unsigned satisfied = 0;
    for (unsigned w = 0; w < words; w++) {
        struct lasso word = lasso_random(formula, random, 1 + w % 8);
        bool accepted = true;
        for (uint32_t p = 0; p < policy->parts.count; p++) {
            const struct part *part = &policy->parts.at[p];
            accepted &= accepts((struct run){policy, formula, part, part->start}, &word);
        }
        if (accepted != ltl_holds(formula, &word))
            fail_with("the automata of %s wrongly %s a word", text, accepted ? "accept" : "reject");
        satisfied += accepted;
    }
    hyrail_policy_free(policy);
    free(text);
    return satisfied;
}

enum { WORDS = 40 };

static void agree_with_the_semantics(void **state) {
    (void)state;
    struct random random = random_new(1);
    unsigned cases = random_cases(2500);
    unsigned contingent = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct ltl formula = {.signals = 1 + i % 3, .variables = 1 + i % 2};
        ltl_random(&formula, &random, 2 + random_below(&random, 17));
        contingent += compare(&formula, &random, WORDS) % WORDS != 0;
    }
    assert_true(contingent > cases / 2);
}

/* Least and greatest fixed points inside each other, which only normalising can deal with. */
static ltl_id alternate(struct ltl *formula, struct random *random, unsigned depth) {
    static const enum ltl_op operators[2][3] = {{LTL_UNTIL, LTL_UNTIL, LTL_FINALLY},
                                                {LTL_WEAK_UNTIL, LTL_RELEASE, LTL_GLOBALLY}};
    ltl_id inner = ltl_random_predicate(formula, random, 1);
    for (unsigned kind = random_below(random, 2); depth-- > 0; kind ^= 1) {
        if (random_one_in(random, 2))
            inner = ltl_binary(formula, random_one_in(random, 2) ? LTL_AND : LTL_OR, inner,
                               ltl_random(formula, random, 1 + random_below(random, 2)));
        enum ltl_op op = operators[kind][random_below(random, 3)];
        if (op < LTL_AND) {
            inner = ltl_unary(formula, op, inner);
            continue;
        }
        ltl_id other = ltl_random_predicate(formula, random, 1);
        inner = random_one_in(random, 2) ? ltl_binary(formula, op, inner, other)
                                         : ltl_binary(formula, op, other, inner);
    }
    return inner;
}

static void agree_on_deep_alternation(void **state) {
    (void)state;
    struct random random = random_new(2);
    unsigned cases = random_cases(1000);
    unsigned contingent = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct ltl formula = {.signals = 4, .variables = 1};
        alternate(&formula, &random, 3 + i % 3);
        contingent += compare(&formula, &random, WORDS) % WORDS != 0;
    }
    assert_true(contingent > cases / 2);
}

/* Untils that are each other's operands, where one implies the next. */
static void agree_on_nests(void **state) {
    (void)state;
    static const enum ltl_op operators[] = {LTL_UNTIL, LTL_WEAK_UNTIL, LTL_RELEASE};
    static const enum ltl_op wrappers[] = {LTL_NOT, LTL_GLOBALLY, LTL_FINALLY};
    struct random random = random_new(3);
    unsigned cases = random_cases(600);
    unsigned contingent = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct ltl formula = {.signals = 4, .variables = 1};
        ltl_id nest = ltl_random(&formula, &random, 1 + random_below(&random, 2));
        for (unsigned depth = 0; depth < 2 + i % 3; depth++) {
            ltl_id left = ltl_random_predicate(&formula, &random, 1);
            nest = ltl_binary(&formula, operators[random_below(&random, 3)], left, nest);
        }
        while (formula.count < 16 && random_one_in(&random, 2))
            nest = ltl_unary(&formula, wrappers[random_below(&random, 3)], nest);
        contingent += compare(&formula, &random, WORDS) % WORDS != 0;
    }
    assert_true(contingent > cases / 2);
}

/* One frame around X, again and again, so that one deadline often implies the next. */
static void agree_on_deadlines(void **state) {
    (void)state;
    static const enum ltl_op around[] = {LTL_IMPLIES, LTL_UNTIL, LTL_XOR};
    struct random random = random_new(4);
    unsigned cases = random_cases(600);
    unsigned contingent = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct ltl formula = {.signals = 3, .variables = 1};
        ltl_id goal = ltl_random(&formula, &random, 1 + random_below(&random, 2));
        ltl_id side = ltl_random(&formula, &random, 1 + random_below(&random, 2));
        ltl_id nest = random_one_in(&random, 3) ? side : goal;
        for (unsigned depth = 0; depth < 2 + i % 3; depth++) {
            nest = ltl_unary(&formula, LTL_NEXT, nest);
            if (i & 2)
                nest = ltl_binary(&formula, i & 1 ? LTL_OR : LTL_AND, side, nest);
            nest = ltl_binary(&formula, i & 1 ? LTL_AND : LTL_OR,
                              random_one_in(&random, 6) ? side : goal, nest);
        }
        nest =
            ltl_binary(&formula, around[random_below(&random, 3)], ltl_atom(&formula, 0, 0), nest);
        ltl_unary(&formula, random_one_in(&random, 3) ? LTL_FINALLY : LTL_GLOBALLY, nest);
        contingent += compare(&formula, &random, WORDS) % WORDS != 0;
    }
    assert_true(contingent > cases / 2);
}

static void a_deadline_has_a_state_for_each_step(void **state) {
    (void)state;
    enum { STEPS = 14 };
    for (unsigned kind = 0; kind < 3; kind++) {
        struct ltl formula = {.signals = 3, .variables = 1};
        ltl_id goal = ltl_atom(&formula, 1, 0);
        ltl_id nest = goal;
        for (unsigned depth = 0; depth < STEPS; depth++) {
            nest = ltl_unary(&formula, LTL_NEXT, nest);
            if (kind == 2)
                nest = ltl_binary(&formula, LTL_AND, ltl_atom(&formula, 2, 0), nest);
            nest = ltl_binary(&formula, kind ? LTL_OR : LTL_AND, goal, nest);
        }
        nest = ltl_binary(&formula, LTL_IMPLIES, ltl_atom(&formula, 0, 0), nest);
        ltl_unary(&formula, LTL_GLOBALLY, nest);
        char *text = ltl_print(&formula);
        hyrail_policy *policy = compiled(text, NULL);
        /* The two sinks, and the state in which nothing is owed. */
        assert_int_equal(policy->parts.at[0].automaton.states.count, STEPS + 3);
        hyrail_policy_free(policy);
        free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agree_with_the_semantics),
        cmocka_unit_test(agree_on_deep_alternation),
        cmocka_unit_test(agree_on_nests),
        cmocka_unit_test(agree_on_deadlines),
        cmocka_unit_test(a_deadline_has_a_state_for_each_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
