/* Winning regions and strategies, against the verifier. */
#include "game/solve.h"

#include "base/fixture.h"
#include "enforce/policy.h"
#include "game/product.h"
#include "game/truth_table.h"
#include "game/verifier.h"
#include "support/compiled.h"
#include "support/formula.h"

#include <stdlib.h>

enum { MARKS = 4 };

/* Safety, parity with the highest mark as the priority, or any condition. */
static uint32_t random_table(struct random *random) {
    uint32_t tables[] = {0xffff, 0x00f2, (uint32_t)random_next(random),
                         (uint32_t)random_next(random)};
    return tables[random_below(random, COUNT_OF(tables))];
}

static void add_batch(struct store *store, struct graph *graph, struct random *random) {
    uint32_t first = graph->vertices.count;
    uint32_t end = first + 1 + random_below(random, 24);
    diagram condition = condition_of(store, random_table(random), MARKS);
    for (vertex_id v = first; v < end; v++) {
        uint32_t moves = random_one_in(random, 60) ? 0 : 1 + random_below(random, 3);
        for (uint32_t i = 0; i < moves; i++) {
            uint32_t from = random_one_in(random, 16) ? 0 : first;
            PUSH(store->arena, graph->successors, from + random_below(random, end - from));
        }
        PUSH(store->arena, graph->vertices,
             (struct vertex){(1U << random_below(random, MARKS + 1)) / 2, condition,
                             graph->successors.count, .owner = (uint8_t)random_below(random, 2),
                             .winner = NOBODY});
    }
    hy_solve(graph, first);
}

static void solves_random_graphs_in_batches(struct arena *arena) {
    struct random random = random_new(1);
    struct store store;
    hy_store_init(&store, arena, &(struct alphabet){0});
    unsigned cases = random_cases(1500);
    unsigned divided = 0;
    unsigned nested = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct graph graph = {.store = &store};
        struct planner planner = {.graph = &graph};
        RESERVE(arena, graph.successors, 1);
        for (unsigned batch = 0; batch <= i % 2; batch++)
            add_batch(&store, &graph, &random);
        assert_true(solution_holds(&planner));
        divided +=
            graph.vertices.at[0].winner != graph.vertices.at[graph.vertices.count - 1].winner;
        nested += planner.plans.count > 3;
        hy_planner_release(&planner);
        hy_graph_release(&graph);
    }
    assert_true(divided > cases / 8);
    assert_true(nested > cases / 8);
}

static void the_verifier_refuses_wrong_solutions(struct arena *arena) {
    struct store store;
    hy_store_init(&store, arena, &(struct alphabet){0});
    /* The system can stay and lose, or move on and win. */
    struct vertex vertices[] = {{0, NEVER, 2, 1, SYSTEM, SYSTEM, false},
                                {0, ALWAYS, 3, 1, ENVIRONMENT, SYSTEM, false}};
    struct graph graph = {&store, {vertices, 2, 2}, .successors = {(uint32_t[]){0, 1, 1}, 3, 3}};
    struct planner planner = {.graph = &graph};
    assert_true(solution_holds(&planner));
    vertices[0].choice = 0;
    assert_false(solution_holds(&planner));
    vertices[0].winner = ENVIRONMENT;
    assert_false(solution_holds(&planner));
}

static bool solve_policy(struct arena *arena, const hyrail_policy *policy, uint32_t traces) {
    struct store store;
    struct threads threads;
    struct product product;
    struct game game;
    id_vector parts = {0};
    hy_store_init(&store, arena, &policy->spec.alphabet);
    hy_threads_init(&threads, &policy->parts, &store);
    hy_product_init(&product, &threads, true);
    hy_game_init(&game, &product.automaton, BOTH_PLAYERS);
    hy_singletons(arena, &parts, policy->parts.count);
    hy_game_wins(&game, hy_product_start(&product, LIST(parts), traces));
    assert_true(solution_holds(&game.planner));
    assert_true(solution_holds(&threads.winnable.planner));
    assert_true(solution_holds(&threads.valid.planner));
    return game.graph.vertices.count > 2;
}

static void solves_the_games_of_random_policies(struct arena *arena) {
    struct random random = random_new(2);
    unsigned cases = random_cases(600);
    unsigned played = 0;
    for (unsigned i = 0; i < cases; i++) {
        struct ltl formula = {.signals = 2, .variables = 2};
        ltl_random(&formula, &random, 4 + random_below(&random, 8));
        char *text = ltl_print(&formula);
        hyrail_policy *policy = compiled_as(text, "a", i % 2);
        played += solve_policy(arena, policy, 2);
        hyrail_policy_free(policy);
        free(text);
    }
    assert_true(played > cases / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(solves_random_graphs_in_batches),
        ARENA_TEST(the_verifier_refuses_wrong_solutions),
        ARENA_TEST(solves_the_games_of_random_policies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
