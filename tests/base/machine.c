/* The memory that a process can still take, read from made-up files of Linux. */
#include "base/machine.h"

#include "support/process.h"
#include "support/test.h"

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, set_up, scratch_teardown)

enum { KIBIBYTE = 1 << 10, MEBIBYTE = 1 << 20 };

static int set_up(void **state) {
    scratch_setup(state);
    struct outcome made = process_run(
        *state,
        ARGV("mkdir", "-p", "proc/self", "sys/fs/cgroup/slice/unit", "sys/fs/cgroup/memory/box"),
        NULL);
    file_write(*state, "proc/meminfo", "MemTotal:  900000 kB\nMemAvailable:   51200 kB\n");
    file_write(*state, "proc/self/status", "Name:\thyrail\nRssAnon:\t    1024 kB\n");
    int status = made.status;
    outcome_free(&made);
    return status;
}

static void without_a_group_it_is_what_is_available(void **state) {
    assert_int_equal(hy_spare_memory(*state), 51200 * KIBIBYTE);
}

static void the_tightest_group_on_the_way_up_binds(void **state) {
    file_write(*state, "proc/self/cgroup", "0::/slice/unit\n");
    file_write(*state, "sys/fs/cgroup/slice/unit/memory.max", "max\n");
    file_write(*state, "sys/fs/cgroup/slice/memory.max", "20971520\n");
    assert_int_equal(hy_spare_memory(*state), 19 * MEBIBYTE);
    file_write(*state, "sys/fs/cgroup/slice/unit/memory.max", "10485760\n");
    assert_int_equal(hy_spare_memory(*state), 9 * MEBIBYTE);
    file_write(*state, "sys/fs/cgroup/memory.max", "4096\n");
    assert_int_equal(hy_spare_memory(*state), 0);
}

static void the_first_version_of_groups_binds_too(void **state) {
    file_write(*state, "proc/self/cgroup", "7:cpu:/other\n4:memory:/box\n0::/\n");
    file_write(*state, "sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    file_write(*state, "sys/fs/cgroup/memory/box/memory.limit_in_bytes", "31457280\n");
    assert_int_equal(hy_spare_memory(*state), 29 * MEBIBYTE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(without_a_group_it_is_what_is_available),
        IN_SCRATCH(the_tightest_group_on_the_way_up_binds),
        IN_SCRATCH(the_first_version_of_groups_binds_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
