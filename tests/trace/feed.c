#include "base/bounds.h"
#include "support/random.h"
#include "support/test.h"
#include "trace/rig.h"

#include <stdlib.h>
#include <string.h>

#define SMILE "\xf0\x9f\x98\x80"

enum { TEXT_BYTES = 1 << 20, LONG_NAME = 300000 };

/* Appends the same event as proposed and as ECHO releases it. */
static void add_event(struct random *random, char **proposed, char **released, bool rare_faults) {
    size_t length = 1 + random_below(random, random_one_in(random, 20000) ? LONG_NAME : 12);
    bool input = random_one_in(random, 2);
    bool output = input != random_one_in(random, rare_faults ? 5000 : 3);
    *proposed = (char *)memset(*proposed, 'n', length) + length;
    *released = (char *)memset(*released, 'n', length) + length;
    *proposed = stpcpy(stpcpy(*proposed, input ? ",i" : ""), output ? ",o" : "");
    *released = stpcpy(*released, input ? ",i,o" : "");
}

static void lines_cross_blocks_unharmed(void **state) {
    (void)state;
    struct random random = random_new(1);
    char *proposed = must_alloc(TEXT_BYTES + LONG_NAME, 2);
    char *released = must_alloc(TEXT_BYTES + LONG_NAME, 2);
    for (unsigned round = 0; round < random_cases(4); round++) {
        char *in = proposed;
        char *out = released;
        while (in < proposed + TEXT_BYTES) {
            add_event(&random, &in, &out, round % 2);
            const char *ending = random_one_in(&random, 2) ? "\n" : "\r\n";
            in = stpcpy(in, ending);
            out = stpcpy(out, ending);
        }
        struct result result =
            rig_run((struct rig){.sources = {proposed, proposed}, .split = true});
        assert_string_equal(result.error, "");
        assert_int_equal(strcmp(result.sinks[0], released), 0);
        assert_int_equal(strcmp(result.sinks[1], released), 0);
        result_free(&result);
    }
    free(proposed);
    free(released);
}

static void the_line_limit_is_exact(void **state) {
    (void)state;
    size_t longest = MAX_LINE_BYTES;
    char *text = must_alloc(longest + 5, 1);
    memset(text, 'n', longest + 3);
    text[1] = text[longest + 3] = '\n';
    struct result result = rig_run((struct rig){.sources = {text}});
    assert_int_equal(result.status, HYRAIL_LIMIT);
    assert_contains(result.error, "in1:2: the line is longer than the limit of 64 MiB");
    assert_string_equal(result.sinks[0], "n\n");
    result_free(&result);

    result = rig_run((struct rig){.sources = {text + 3}});
    assert_int_equal(result.status, HYRAIL_OK);
    assert_int_equal(strlen(result.sinks[0]), longest + 1);
    result_free(&result);
    free(text);
}

/* Returns the length. Only characters of one, two or four bytes in UTF-8 are needed. */
static size_t to_utf16(const char *text, bool big, bool marked, char *out) {
    size_t length = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at || marked; marked = false) {
        unsigned units[2] = {marked ? 0xfeffU : *at, 0};
        if (!marked && *at >= 0xf0) {
            assert_memory_equal(at, SMILE, 4);
            units[0] = 0xd83d;
            units[1] = 0xde00;
            at += 4;
        } else if (!marked && *at++ >= 0x80) {
            units[0] = (units[0] & 0x1f) << 6 | (*at++ & 0x3f);
        }
        for (size_t i = 0; i < 2 && units[i]; i++, length += 2) {
            out[length + big] = (char)(units[i] & 0xff);
            out[length + !big] = (char)(units[i] >> 8);
        }
    }
    return length;
}

static void utf16_comes_out_as_it_went_in(void **state) {
    (void)state;
    enum { LINES = 30000, ROOM = 64 * LINES };
    char *proposed = must_alloc(ROOM, 4);
    char *released = proposed + ROOM;
    char *given = released + ROOM;
    char *wanted = given + ROOM;
    char *in = proposed;
    char *out = released;
    for (unsigned i = 0; i < LINES; i++) {
        in = stpcpy(in, i % 7 ? "gr\xc3\xbcn,'" SMILE SMILE "'\r\n" : "i\n");
        out = stpcpy(out, i % 7 ? "gr\xc3\xbcn,'" SMILE SMILE "'\r\n" : "i,o\n");
    }
    for (unsigned form = 0; form < 4; form++) {
        size_t length = to_utf16(proposed, form & 1, form & 2, given);
        struct result result = rig_run((struct rig){.sources = {given}, .length = length});
        assert_string_equal(result.error, "");
        assert_int_equal(result.length, to_utf16(released, form & 1, form & 2, wanted));
        assert_memory_equal(result.sinks[0], wanted, result.length);
        assert_contains(result.log, "{\"step\":1,");
        result_free(&result);
    }
    free(proposed);
}

static void each_file_keeps_its_encoding(void **state) {
    (void)state;
    struct result result =
        rig_run((struct rig){.sources = {"\xff\xfei\0", "i"}, .length = 4, .split = true});
    assert_int_equal(result.length, 8);
    assert_memory_equal(result.sinks[0], "\xff\xfei\0,\0o\0", 8);
    assert_string_equal(result.sinks[1], "i,o");
    result_free(&result);
}

static void broken_utf16_stops_at_its_line(void **state) {
    (void)state;
    for (size_t length = 7; length <= 10; length++) {
        struct result result =
            rig_run((struct rig){.sources = {"\xff\xfex\0\n\0\0\xd8\n\0"}, .length = length});
        assert_contains(result.error, "in1:2: the text is UTF-16, but");
        assert_int_equal(result.length, 6);
        result_free(&result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_cross_blocks_unharmed),
        cmocka_unit_test(the_line_limit_is_exact),
        cmocka_unit_test(utf16_comes_out_as_it_went_in),
        cmocka_unit_test(each_file_keeps_its_encoding),
        cmocka_unit_test(broken_utf16_stops_at_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
