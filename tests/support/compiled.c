#include "support/compiled.h"

#include "support/test.h"

#include <string.h>

hyrail_policy *compiled_as(const char *text, const char *input, bool moore) {
    hyrail_options *options = NULL;
    hyrail_policy *policy = NULL;
    hyrail_error *error = NULL;
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    hyrail_options_set_moore(options, moore);
    if (input)
        assert_int_equal(hyrail_options_add_input(options, input, NULL), HYRAIL_OK);
    if (hyrail_policy_compile(text, strlen(text), NULL, options, &policy, &error) != HYRAIL_OK)
        fail_with("cannot compile %s\n%s", text, hyrail_error_message(error));
    hyrail_options_free(options);
    return policy;
}

hyrail_policy *compiled(const char *text, const char *input) {
    return compiled_as(text, input, false);
}
