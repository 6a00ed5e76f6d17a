#include "trace/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* After a call has failed: 0 once it is worth repeating, or else its cause. */
static int await_retry(int descriptor, short event) {
    if (errno == EAGAIN) {
        struct pollfd wanted = {.fd = descriptor, .events = event};
        if (poll(&wanted, 1, -1) >= 0)
            return 0;
    }
    return errno == EINTR ? 0 : errno;
}

int hy_descriptor_read(int descriptor, char *bytes, size_t room, size_t *count) {
    int cause = 0;
    while (!cause) {
        ssize_t done = read(descriptor, bytes, room);
        if (done >= 0) {
            *count = (size_t)done;
            break;
        }
        cause = await_retry(descriptor, POLLIN);
    }
    return cause;
}

int hy_descriptor_write(int descriptor, const char *bytes, size_t length) {
    int cause = 0;
    for (size_t written = 0; written < length && !cause;) {
        ssize_t done = write(descriptor, bytes + written, length - written);
        if (done >= 0)
            written += (size_t)done;
        else
            cause = await_retry(descriptor, POLLOUT);
    }
    return cause;
}

int hy_descriptor_empty(int descriptor) {
    while (ftruncate(descriptor, 0) != 0)
        if (errno != EINTR)
            return errno;
    return lseek(descriptor, 0, SEEK_SET) < 0 ? errno : 0;
}

bool hy_descriptor_is_regular(int descriptor) {
    struct stat file;
    return fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode);
}

bool hy_descriptor_is_ready(int descriptor) {
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    return poll(&wanted, 1, 0) > 0;
}

hyrail_error *hy_descriptor_error(const char *verb, const char *name, int cause) {
    char reason[128] = "unknown error";
    hyrail_error *error = NULL;
    (void)strerror_r(cause, reason, sizeof reason);
    hy_error(&error, HYRAIL_IO, "cannot %s %s: %s", verb, name, reason);
    return error;
}
