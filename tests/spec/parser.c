#include "base/fixture.h"
#include "spec/messages.h"
#include "spec/spec.h"

/* Equal formulas share a node, so two texts read alike if their conjunction has one operand twice.
 */
static bool read_alike(struct arena *arena, const char *one, const char *other) {
    text_buffer text = {0};
    hy_text_format(arena, &text, "forall x y. (%s\n) & (%s)", one, other);
    struct spec spec;
    hy_spec_read(&spec, arena, text.at, text.count, NULL, hy_options_or_defaults(NULL));
    formula_id body = spec.policies.at[0].body;
    return hy_formula_argument(&spec.formulas, body, 0) ==
           hy_formula_argument(&spec.formulas, body, 1);
}

static void follows_precedence_and_spellings(struct arena *arena) {
    static const char *const pairs[][2] = {
        {"a_x U b_x W c_x R d_x", "a_x U (b_x W (c_x R d_x))"},
        {"a_x <-> b_x U c_x <-> d_x", "(a_x <-> b_x) U (c_x <-> d_x)"},
        {"a_x <-> b_x <-> c_x", "(a_x <-> b_x) <-> c_x"},
        {"a_x -> b_x <-> c_x -> d_x", "(a_x -> b_x) <-> (c_x -> d_x)"},
        {"a_x -> b_x -> c_x", "a_x -> (b_x -> c_x)"},
        {"a_x | b_x -> c_x | d_x", "(a_x | b_x) -> (c_x | d_x)"},
        {"a_x ^ b_x | c_x ^ d_x", "(a_x ^ b_x) | (c_x ^ d_x)"},
        {"a_x & b_x ^ c_x & d_x", "(a_x & b_x) ^ (c_x & d_x)"},
        {"!a_x & G b_x & X F c_x", "(!a_x) & (G b_x) & (X (F c_x))"},
        {"~a_x => b_x <=> c_x && d_x || a_y xor b_y", "!a_x -> b_x <-> c_x & d_x | a_y ^ b_y"},
        {"[]<>a_x /\\ b_x \\/ TRUE --> c_x <--> d_x V a_y",
         "(G F a_x & b_x | true -> c_x <-> d_x) R a_y"},
        {"a_x != b_x & a_x == true", "!(a_x <-> b_x) & (a_x <-> true)"},
        {"True | False | 1 | 0", "true | false | true | false"},
        {"GF a_x & XX!b_x & FG(c_x)", "G F a_x & X X ! b_x & F G c_x"},
        {"in_0_x & Fire_y", "\"in_0\"_x & 'Fire'_y"},
        {"in_0[x] & 'a b'[ y ] & G[x]", "in_0_x & \"a b\"_y & 'G'_x"},
        {"cpu.bus[3]_x & cpu.bus[3][y]", "'cpu.bus[3]'_x & 'cpu.bus[3]'_y"},
        {"a_'x' # and b_x", "a_x"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (!read_alike(arena, pairs[i][0], pairs[i][1]))
            fail_with("%s is not read as %s", pairs[i][0], pairs[i][1]);
    assert_false(read_alike(arena, "a_x & b_x U c_x", "a_x & (b_x U c_x)"));
    assert_false(read_alike(arena, "a_x", "a_y"));
}

static void points_at_each_mistake(void **state) {
    (void)state;
    static const struct {
        const char *text;
        size_t line, column;
        const char *cause;
    } mistakes[] = {
        {"", 1, 1, "expected a policy"},
        {"G a_x", 1, 1, "starts like 'forall x.'"},
        {"exists x. a_x", 1, 1, "a witness can always come later"},
        {"forall x. exists y. a_x", 1, 11, "a witness can always come later"},
        {"forall x. G forall y. a_x", 1, 13, "at the start"},
        {"forall x. forall x. a_x", 1, 18, "bound twice"},
        {"forall . a_x", 1, 8, "expected a trace variable"},
        {"forall x (a_x)", 1, 10, "a trace variable or '.'"},
        {"forall x. G a", 1, 13, "as in a_x"},
        {"forall x. G in_0", 1, 16, "as in 'in_0_x'"},
        {"forall x. a[y]", 1, 13, "'y' is not a trace variable"},
        {"forall x. a[x", 1, 14, "']'"},
        {"forall x. pin[7:4]_x", 1, 16, "slice in quotes"},
        {"output pin[7:4] : u4", 1, 11, "in quotes"},
        {"input user-id", 1, 11, "in quotes"},
        {"forall x.\r\n  G (a_x", 2, 5, "never closed"},
        {"forall x. a_x)", 1, 14, "found ')'"},
        {"forall x. a_x b_x", 1, 15, "expected an operator"},
        {"forall x. a_x &\n\n", 1, 16, "the text ends here"},
        {"forall x. \"a_x", 1, 11, "not closed"},
        {"forall x. ''_x", 1, 12, "cannot be empty"},
        {"forall x. '\xc3\xa4'_x \xe2\x88\xa7 b_x", 1, 17, "found '\xe2\x88\xa7'"},
        {"\xef\xbb\xbf# note\nforall x. 2", 2, 11, "expected a formula"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        assert_refused(mistakes[i].text, HYRAIL_INVALID, mistakes[i].line, mistakes[i].column,
                       mistakes[i].cause);
    assert_refused("forall x.\nG (a_x & b_why)", HYRAIL_INVALID, 2, 12,
                   "\n  G (a_x & b_why)\n             ^~~");
}

static void nests_up_to_the_limit(struct arena *arena) {
    text_buffer text = {0};
    hy_text_format(arena, &text, "forall x. ");
    for (int i = 1; i < MAX_NESTING; i++)
        hy_text_format(arena, &text, "X");
    uint32_t prefix = text.count;
    hy_text_format(arena, &text, " a_x");
    hyrail_policy_free(compiled(text.at, NULL));
    text.count = prefix;
    hy_text_format(arena, &text, "X a_x");
    assert_refused(text.at, HYRAIL_LIMIT, 1, prefix + 3, "levels of nesting");
    assert_refused("forall a b c d e f g h i j k l m n o p q. true", HYRAIL_LIMIT, 1, 40,
                   "16 quantifiers");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(follows_precedence_and_spellings),
        cmocka_unit_test(points_at_each_mistake),
        ARENA_TEST(nests_up_to_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
