/* The value that a correction chooses, against trying all values of a small type. */
#include "enforce/value.h"

#include "base/fixture.h"
#include "support/random.h"

#include <stdlib.h>

enum { WIDTH = 7, VALUES = 1 << WIDTH, MOST_WITNESSES = 400, TIMES = 2 };

struct scene {
    struct signal signal;
    bool serving[VALUES];
    uint32_t time;
    uint64_t events[TIMES][MOST_WITNESSES]; /* VALUES where a witness has none */
};

static const uint64_t *event_of(const void *context, uint32_t index) {
    const struct scene *scene = context;
    return scene->events[scene->time][index] < VALUES ? &scene->events[scene->time][index] : NULL;
}

static bool serves(void *context, uint64_t mask, uint64_t bits) {
    const struct scene *scene = context;
    for (uint64_t value = 0; value < VALUES; value++)
        if (scene->serving[value] && (value & mask) == bits)
            return true;
    return false;
}

static int number_of(const struct scene *scene, uint64_t value) {
    bool negative = scene->signal.type.kind == HYRAIL_SIGNED && value >= VALUES / 2;
    return (int)value - (negative ? VALUES : 0);
}

/* Of two values that serve, the first may be VALUES for none. */
static uint64_t preferred(const struct scene *scene, uint64_t proposed, uint64_t first,
                          uint64_t second) {
    if (first == VALUES || !hy_is_word(&scene->signal.type))
        return first == VALUES ? second : first;
    int a = number_of(scene, first) - number_of(scene, proposed);
    int b = number_of(scene, second) - number_of(scene, proposed);
    return abs(b) < abs(a) || (abs(b) == abs(a) && b < a) ? second : first;
}

static uint64_t expected(const struct scene *scene, uint32_t witnesses, uint64_t proposed) {
    uint64_t witnessed = VALUES;
    uint64_t any = VALUES;
    for (uint32_t i = 0; i < witnesses; i++)
        if (event_of(scene, i) && scene->serving[*event_of(scene, i)])
            witnessed = preferred(scene, proposed, witnessed, *event_of(scene, i));
    for (uint64_t value = 0; value < VALUES; value++)
        if (scene->serving[value])
            any = preferred(scene, proposed, any, value);
    return witnessed < VALUES ? witnessed : any;
}

/* Returns a proposal that does not serve. */
static uint64_t draw_serving(struct scene *scene, struct random *random) {
    uint32_t rarity = 1 + random_below(random, VALUES);
    uint32_t proposed = random_below(random, VALUES);
    for (uint32_t value = 0; value < VALUES; value++)
        scene->serving[value] = value != proposed && random_one_in(random, rarity);
    scene->serving[(proposed + 1 + random_below(random, VALUES - 1)) % VALUES] = true;
    return proposed;
}

static void is_the_best_that_serves(struct arena *arena) {
    static const hyrail_type kinds[] = {HYRAIL_UNSIGNED, HYRAIL_SIGNED, HYRAIL_ENUMERATION};
    struct random random = random_new(1);
    struct scene scene = {.signal.width = WIDTH};
    struct witnesses witnesses = {.event = event_of, .context = &scene};
    for (unsigned i = 0; i < random_cases(300); i++) {
        scene.signal.type.kind = kinds[i % COUNT_OF(kinds)];
        for (uint32_t w = 0; w < TIMES * MOST_WITNESSES; w++)
            scene.events[w % TIMES][w / TIMES] = random_below(&random, VALUES + 8);
        hy_witnesses_dismiss(&witnesses);
        for (witnesses.count = 0; witnesses.count <= MOST_WITNESSES;
             witnesses.count += random_below(&random, random_one_in(&random, 4) ? 200 : 10)) {
            scene.time = witnesses.time = random_below(&random, TIMES);
            uint64_t proposed = draw_serving(&scene, &random);
            assert_int_equal(hy_choose_value(arena, &scene.signal, proposed, &witnesses,
                                             (struct fitting){serves, &scene}),
                             expected(&scene, witnesses.count, proposed));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(is_the_best_that_serves)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
