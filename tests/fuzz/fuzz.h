/* What all fuzz targets share. A target fails as a test does, under libFuzzer or under replay.c. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "support/compiled.h"
#include "support/test.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
/* A target counts here each input that is refused as bad, and so reaches few of its checks. */
extern size_t refused_inputs;

struct bytes {
    const char *at;
    size_t length;
};

/* Takes what precedes the first `separator`, or all that is left, and drops the separator. */
struct bytes bytes_take(struct bytes *rest, char separator);
bool bytes_have(struct bytes bytes, char wanted);
bool bytes_equal(struct bytes a, struct bytes b);

/* Options with limits under which an input that explodes is soon given up. */
hyrail_options *limited_options(void);

void require_that(bool condition, const char *promise);
/* Requires that there is an error exactly if the call failed, with its status and a message. Frees
 * and clears the error, and returns the status. */
hyrail_status settle(hyrail_status status, hyrail_error **error);

#endif
