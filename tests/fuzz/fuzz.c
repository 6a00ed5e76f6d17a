#include "fuzz/fuzz.h"

#include <string.h>

size_t refused_inputs;

struct bytes bytes_take(struct bytes *rest, char separator) {
    const char *end = rest->length ? memchr(rest->at, separator, rest->length) : NULL;
    struct bytes taken = {rest->at, end ? (size_t)(end - rest->at) : rest->length};
    *rest = end ? (struct bytes){end + 1, rest->length - taken.length - 1} : (struct bytes){"", 0};
    return taken;
}

bool bytes_have(struct bytes bytes, char wanted) {
    return bytes.length && memchr(bytes.at, wanted, bytes.length);
}

bool bytes_equal(struct bytes a, struct bytes b) {
    return a.length == b.length && (!a.length || memcmp(a.at, b.at, a.length) == 0);
}

hyrail_options *limited_options(void) {
    hyrail_options *options = NULL;
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    hyrail_options_set_timeout(options, 0.2);
    hyrail_options_set_max_memory(options, 32 << 20);
    return options;
}

void require_that(bool condition, const char *promise) {
    if (!condition)
        fail_with("It should hold that %s.", promise);
}

hyrail_status settle(hyrail_status status, hyrail_error **error) {
    require_that((status != HYRAIL_OK) == (*error != NULL), "only a failure sets the error");
    if (*error) {
        require_that(hyrail_error_status(*error) == status, "an error has the call's status");
        require_that(strlen(hyrail_error_message(*error)) > 0, "an error has a message");
    }
    hyrail_error_free(*error);
    *error = NULL;
    return status;
}
