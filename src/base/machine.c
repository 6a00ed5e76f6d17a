#include "base/machine.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static size_t least(size_t known, uint64_t other) {
    return other && other < known ? (size_t)other : known;
}

/* The number after a label near the start of one of Linux's files, or 0. */
static uint64_t read_number(const char *path, const char *label) {
    char text[256] = "";
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    ssize_t length = read(descriptor, text, sizeof text - 1);
    close(descriptor);
    const char *found = length > 0 ? strstr(text, label) : NULL;
    return found ? strtoull(found + strlen(label), NULL, 10) : 0;
}

static uint64_t process_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : 0;
}

size_t hy_machine_memory(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    size_t bytes =
        least(SIZE_MAX / 2, pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : 0);
    bytes = least(bytes, read_number("/proc/meminfo", "MemAvailable:") * 1024);
    bytes = least(bytes, read_number("/sys/fs/cgroup/memory.max", ""));
    bytes = least(bytes, read_number("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    return least(least(bytes, process_limit(RLIMIT_AS)), process_limit(RLIMIT_DATA));
}

double hy_seconds(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}
