#include "table/cases.h"

#define NESTED "forall x. G \"a.b.c\"_x"

static void a_correction_keeps_the_form_of_the_line(void **state) {
    static const struct sample samples[] = {
        {COPY("u8"), " { \"o\" : 1.0, \"n\":[{\"o\":1e9},NaN],\"n\":\"}\", \"i\":7 }\r\n\n",
         " { \"o\" : 7.0, \"n\":[{\"o\":1e9},NaN],\"n\":\"}\", \"i\":7 }\r\n\n"},
        {COPY("u8"), "{\"\\u0069\":\"\\u0037\",\"o\":\"1\"}",
         "{\"\\u0069\":\"\\u0037\",\"o\":\"7\"}"},
        {COPY("bool"), "{\"i\":1,\"o\":false}\n{\"o\":1,\"i\":\"False\"}\n",
         "{\"i\":1,\"o\":true}\n{\"o\":0,\"i\":\"False\"}\n"},
        {COPY("u64"), "{\"i\":18446744073709551615,\"o\":0}\n",
         "{\"i\":18446744073709551615,\"o\":18446744073709551615}\n"},
        {COPY("text"), "{\"i\":\"\\u00e9\\/\",\"o\":\"\xc3\xa9/\"}\n",
         "{\"i\":\"\\u00e9\\/\",\"o\":\"\xc3\xa9/\"}\n"},
        {COPY("text"), "{\"i\":\"\\\"\\n\\u0000\\ud83d\\ude00\\ud800\",\"o\":\"\"}\n",
         "{\"i\":\"\\\"\\n\\u0000\\ud83d\\ude00\\ud800\","
         "\"o\":\"\\\"\\n\\u0000\xf0\x9f\x98\x80\\ud800\"}\n"},
        {COPY("text"), "{\"i\":\"\xed\xa0x\",\"o\":\"\"}\n",
         "{\"i\":\"\xed\xa0x\",\"o\":\"\xed\xa0x\"}\n"},
        {COPY("text"), "{\"i\":\"\xed\xa0\xbd\xed\xb8\x80\",\"o\":\"\"}\n",
         "{\"i\":\"\xed\xa0\xbd\xed\xb8\x80\",\"o\":\"\xed\xa0\xbd\\ude00\"}\n"},
        {NESTED, "{\"a\":{\"b\":{\"c\":0}}}\n{\"a.b.c\":0}\n{\"a\":{\"b.c\":0},\"c\":0}\n",
         "{\"a\":{\"b\":{\"c\":1}}}\n{\"a.b.c\":1}\n{\"a\":{\"b.c\":1},\"c\":0}\n"},
    };
    expect_released(*state, "told-by-content", samples, COUNT_OF(samples));
}

static void a_fault_names_its_place_and_cause(void **state) {
    static const struct sample samples[] = {
        {COPY("u8"), "{\"i\":1,\"o\":1}\n{\"i\":1,\"O\":1}\n",
         "t.jsonl:2: field 'o': the object has no such key; did you mean 'O'?"},
        {COPY("u8"), "{\"i\":1,\"out\":{\"o\":1}}\n", "did you mean 'out.o'?"},
        {COPY("bool"), "{\"i\":1,\"o\":null}\n", "t.jsonl:1: field 'o': the value is null"},
        {COPY("bool"), "{\"i\":1,\"o\":\"\"}\n", "field 'o': the value is empty"},
        {COPY("u8"), "{\"i\":1,\"o\":[1]}\n", "field 'o': the value is an array"},
        {COPY("u8"), "{\"i\":1,\"o\":NaN}\n", "'NaN' is not a number"},
        {COPY("text"), "{\"i\":\"1\",\"o\":1}\n", "field 'o': the value is not a string"},
        {COPY("u8"), "{\"i\":1,\"o\":1,\"\\u006f\":2}\n", "field 'o': the key is given twice"},
        {NESTED, "{\"a.b.c\":1,\"a\":{\"b.c\":0}}\n", "field 'a.b.c': the key is given twice"},
        {NESTED, "{\"a\":{\"b.c\":1},\"a\":0}\n", "field 'a': the key is given twice"},
        {COPY("u8"), "{\n\"i\":1}\n", "t.jsonl:1: at byte 2: the line ends inside its object"},
        {COPY("u8"), "[{\"i\":1}]\n", "at byte 1: expected an object"},
        {COPY("u8"), "{\"i\":1,\"o\":1},\n", "at byte 14: text follows the object"},
        {COPY("u8"), "{'i':1}\n", "expected a key in double quotes"},
    };
    expect_refused(*state, "t.jsonl", samples, COUNT_OF(samples));
}

static void a_long_key_is_not_repeated_for_each_member(void **state) {
    expect(*state,
           SHELL(("members=$(seq -f '\"%g\":1' -s , 5000); "
                  "printf '{\"i\":1,\"%050000d\":{%s},\"O\":1}' 0 $members | "
                  "\"$@\" --max-memory 16M")),
           NULL, 2, "", "field 'o': the object has no such key; did you mean 'O'?");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_correction_keeps_the_form_of_the_line),
        SCRATCH_TEST(a_fault_names_its_place_and_cause),
        SCRATCH_TEST(a_long_key_is_not_repeated_for_each_member),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
