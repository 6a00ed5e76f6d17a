/* The scanner against Jansson, on random lines and on damaged ones. */
#include "support/random.h"
#include "support/test.h"
#include "trace/table/json.h"

#include <jansson.h>

static const char *const NAMES[] = {"a", "b.c"};

struct trial {
    struct arena *arena;
    struct random random;
    struct json_scanner scanner;
    text_buffer line, plain, again;
    unsigned accepted, refused, compared;
};

#define ONE_OF(trial, ...)                                                                         \
    add_one_of(trial, (const char *const[]){__VA_ARGS__},                                          \
               COUNT_OF(((const char *const[]){__VA_ARGS__})))

static void add_one_of(struct trial *trial, const char *const *pieces, uint32_t count) {
    const char *piece = pieces[random_below(&trial->random, count)];
    hy_text_append(trial->arena, &trial->line, piece, strlen(piece));
}

static void add_string(struct trial *trial) {
    ONE_OF(trial, "\"");
    while (!random_one_in(&trial->random, 3))
        ONE_OF(trial, "x", " ", "}", "\\\"", "\\\\", "\\/", "\\b\\f\\n\\r\\t", "\\u001f", "\\u00E9",
               "\\u20ac", "\\ud83d\\uDE00", "\xc3\xa9");
    ONE_OF(trial, "\"");
}

static void add_compound(struct trial *trial, bool object, unsigned depth);

static void add_value(struct trial *trial, unsigned depth) {
    unsigned kind = random_below(&trial->random, depth ? 5 : 2);
    ONE_OF(trial, "", "", " ", "\t\r");
    if (kind == 0)
        ONE_OF(trial, "0", "-0", "17", "-1.50", "2e3", "0.1E-2", "1e+1", "true", "false", "null");
    else if (kind == 1)
        add_string(trial);
    else
        add_compound(trial, kind > 2, depth - 1);
    ONE_OF(trial, "", "", " ");
}

static void add_compound(struct trial *trial, bool object, unsigned depth) {
    ONE_OF(trial, object ? "{" : "[");
    for (unsigned count = random_below(&trial->random, 4); count; count--) {
        if (object)
            ONE_OF(trial, "\"a\":", "\"\\u0062\":", " \"c\" :", "\"\":", "\"other\":");
        add_value(trial, depth);
        ONE_OF(trial, count > 1 ? "," : "");
    }
    ONE_OF(trial, object ? "}" : "]");
}

static void damage(struct trial *trial) {
    static const char bytes[] = "{}[]\":,\\ue-+.01 \t\x01";
    text_buffer *line = &trial->line;
    uint32_t at = random_below(&trial->random, line->count);
    if (random_one_in(&trial->random, 2))
        line->at[at] = bytes[random_below(&trial->random, sizeof bytes - 1)];
    else
        memmove(line->at + at, line->at + at + 1, line->count-- - at);
}

static void compare(struct trial *trial, const struct cell *cell, const json_t *value) {
    assert_int_equal(cell->kind == CELL_ABSENT, !value);
    if (!value)
        return;
    trial->compared++;
    trial->plain.count = trial->again.count = 0;
    if (json_is_string(value)) {
        hy_json_decode(trial->arena, cell->text, &trial->plain);
        assert_int_equal(trial->plain.count, json_string_length(value));
        assert_string_equal(trial->plain.at, json_string_value(value));
        hy_json_encode(trial->arena, TEXT_VIEW(trial->plain), &trial->again);
    } else {
        hy_text_add(trial->arena, &trial->again, cell->text);
    }
    json_t *found = json_loads(trial->again.at, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
    assert_true(json_equal(found, value));
    json_decref(found);
}

/* Jansson refuses some JSON that the grammar allows. */
static bool is_strictness(const json_error_t *error) {
    enum json_error_code code = json_error_code(error);
    return code == json_error_invalid_utf8 || code == json_error_numeric_overflow ||
           code == json_error_null_byte_in_key || strstr(error->text, "invalid Unicode '");
}

static void try_line(struct trial *trial) {
    struct cell cells[COUNT_OF(NAMES)];
    json_error_t error;
    json_t *tree = json_loads(trial->line.at, JSON_ALLOW_NUL, &error);
    bool scanned = hy_json_scan(&trial->scanner, trial->line.at, cells);
    if (trial->scanner.repeated != NONE) {
        assert_null(json_loads(trial->line.at, JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, NULL));
    } else if (tree || !is_strictness(&error)) {
        if (scanned != json_is_object(tree))
            fail_with("the scanner %s %s", scanned ? "accepts" : "refuses", trial->line.at);
        trial->accepted += scanned;
        trial->refused += !scanned;
        if (scanned) {
            compare(trial, &cells[0], json_object_get(tree, "a"));
            compare(trial, &cells[1], json_object_get(json_object_get(tree, "b"), "c"));
        }
    }
    json_decref(tree);
}

static void run_trial(void *data) {
    struct trial *trial = data;
    struct strings names = {0};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        hy_strings_add(trial->arena, &names, NAMES[i], strlen(NAMES[i]));
    hy_json_open(&trial->scanner, trial->arena, &names);
    for (unsigned i = random_cases(40000); i; i--) {
        trial->line.count = 0;
        add_compound(trial, true, 3);
        if (i % 2)
            damage(trial);
        ONE_OF(trial, "\n", "\r\n");
        try_line(trial);
    }

    struct cell cells[COUNT_OF(NAMES)];
    trial->line.count = 0;
    for (unsigned i = 0; i < 100000; i++)
        ONE_OF(trial, "{\"\":[");
    ONE_OF(trial, "\n");
    assert_null(hy_json_scan(&trial->scanner, trial->line.at, cells));
    assert_contains(trial->scanner.flaw, "the limit of 2000");
}

static void the_scanner_agrees_with_jansson(void **state) {
    (void)state;
    struct trial trial = {.arena = hy_arena_new(&(struct budget){0}), .random = random_new(1)};
    assert_int_equal(hy_arena_run(trial.arena, run_trial, &trial, NULL), HYRAIL_OK);
    assert_true(trial.accepted > 10000 && trial.refused > 10000 && trial.compared > 2000);
    hy_arena_free(trial.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_scanner_agrees_with_jansson)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
