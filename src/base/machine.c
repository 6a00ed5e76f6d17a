#include "base/machine.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { LONGEST_TEXT = 2048 };

/* What follows a label near the start of one of Linux's files, or the empty string. */
static char *read_after(const char *folder, const char *file, const char *label, char *text) {
    int length = snprintf(text, LONGEST_TEXT, "%s%s", folder, file);
    int descriptor = length > 0 && length < LONGEST_TEXT ? open(text, O_RDONLY | O_CLOEXEC) : -1;
    ssize_t size = descriptor < 0 ? 0 : read(descriptor, text, LONGEST_TEXT - 1);
    if (descriptor >= 0)
        close(descriptor);
    text[size > 0 ? size : 0] = '\0';
    char *found = strstr(text, label);
    return found ? found + strlen(label) : text + strlen(text);
}

/* 0 if there is none. */
static uint64_t read_number(const char *folder, const char *file, const char *label) {
    char text[LONGEST_TEXT];
    return strtoull(read_after(folder, file, label, text), NULL, 10);
}

/* A limit of 0 is none. */
static size_t within(size_t room, uint64_t limit, uint64_t taken) {
    uint64_t left = limit > taken ? limit - taken : 0;
    return limit && left < room ? (size_t)left : room;
}

static uint64_t process_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : 0;
}

/* The process's control group binds it, and so does each one above. In a container, only the top
 * of that path may be there. */
static size_t within_groups(size_t room, const char *root, const char *label, const char *mount,
                            const char *file, uint64_t taken) {
    char text[LONGEST_TEXT];
    char *group = read_after(root, "/proc/self/cgroup", label, text);
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        char folder[LONGEST_TEXT];
        *end = '\0';
        if (snprintf(folder, sizeof folder, "%s%s%s", root, mount, group) < LONGEST_TEXT)
            room = within(room, read_number(folder, file, ""), taken);
    }
    return room;
}

size_t hy_spare_memory(const char *root) {
    uint64_t resident = read_number(root, "/proc/self/status", "RssAnon:") * 1024;
    long pages = sysconf(_SC_PHYS_PAGES);
    size_t room = SIZE_MAX / 2;
    room =
        within(room, pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : 0, resident);
    room = within(room, read_number(root, "/proc/meminfo", "MemAvailable:") * 1024, 0);
    room = within_groups(room, root, "0::", "/sys/fs/cgroup", "/memory.max", resident);
    room = within_groups(room, root, ":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes",
                         resident);
    room = within(room, process_limit(RLIMIT_AS),
                  read_number(root, "/proc/self/status", "VmSize:") * 1024);
    return within(room, process_limit(RLIMIT_DATA),
                  read_number(root, "/proc/self/status", "VmData:") * 1024);
}

double hy_seconds(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}
