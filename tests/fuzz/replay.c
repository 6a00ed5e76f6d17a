/* Stands in for libFuzzer: gives the target each file in the directory SEEDS. */
#include "fuzz/fuzz.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static void replay(const char *path) {
    struct stat status;
    FILE *file = fopen(path, "rb");
    if (!file || stat(path, &status) != 0)
        fail_with("cannot read %s", path);
    size_t size = (size_t)status.st_size;
    uint8_t *data = must_alloc(size, 1);
    assert_int_equal(fread(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    print_message("%s\n", path);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
}

static void passes_on_every_seed(void **state) {
    (void)state;
    glob_t seeds;
    assert_int_equal(glob(SEEDS "/*", 0, NULL, &seeds), 0);
    for (size_t i = 0; i < seeds.gl_pathc; i++)
        replay(seeds.gl_pathv[i]);
    require_that(refused_inputs < seeds.gl_pathc, "some seed is good input");
    globfree(&seeds);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(passes_on_every_seed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
