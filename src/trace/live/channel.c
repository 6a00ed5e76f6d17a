#include "trace/live/channel.h"

#include "base/bounds.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

_Static_assert(MAX_UNSENT_BYTES == 1 << 20, "a message names the limit");
_Static_assert(MAX_ANSWER_BYTES == 1 << 20, "a message names the limit");

enum { LEAST_READ = 1 << 10 };

static bool stop_blocking(int descriptor) {
    int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && fcntl(descriptor, F_SETFL, flags | O_NONBLOCK) == 0;
}

void hy_channel_open(struct channel *channel, struct arena *arena, int to, int from) {
    *channel = (struct channel){.arena = arena,
                                .to = to,
                                .from = from,
                                .unsent = channel->unsent,
                                .received = channel->received};
    channel->unsent.count = channel->received.count = 0;
    if (!stop_blocking(to) || !stop_blocking(from))
        channel->trouble = "its descriptors cannot be used";
}

void hy_channel_hang_up(struct channel *channel) {
    if (channel->to >= 0)
        (void)close(channel->to);
    channel->to = -1;
    channel->unsent.count = channel->sent = 0;
}

void hy_channel_close(struct channel *channel) {
    hy_channel_hang_up(channel);
    (void)close(channel->from);
    channel->from = -1;
}

static bool is_passing(int cause) {
    return cause == EAGAIN || cause == EINTR;
}

/* Only once that is the greater part, so that a long line takes linear time. */
static void drop_sent(struct channel *channel) {
    text_buffer *unsent = &channel->unsent;
    if (channel->sent < unsent->count / 2)
        return;
    unsent->count -= channel->sent;
    memmove(unsent->at, unsent->at + channel->sent, unsent->count);
    channel->sent = 0;
}

/* A responder that has closed its input may still have answers on their way. */
static void write_some(struct channel *channel) {
    const text_buffer *unsent = &channel->unsent;
    ssize_t done = write(channel->to, unsent->at + channel->sent, unsent->count - channel->sent);
    if (done >= 0) {
        channel->sent += (uint32_t)done;
        drop_sent(channel);
    } else if (!is_passing(errno)) {
        hy_channel_hang_up(channel);
    }
}

void hy_channel_send(struct channel *channel, struct view line) {
    if (channel->unsent.count - channel->sent > MAX_UNSENT_BYTES) {
        channel->trouble = "it has left more than 1 MiB of its input unread";
    } else if (channel->to >= 0) {
        hy_text_add(channel->arena, &channel->unsent, line);
        hy_text_append(channel->arena, &channel->unsent, "\n", 1);
        write_some(channel);
    }
}

static void find_line(struct channel *channel, uint32_t from) {
    const text_buffer *received = &channel->received;
    const char *end = memchr(received->at + from, '\n', received->count - from);
    channel->line_end = end ? (uint32_t)(end + 1 - received->at) : channel->line;
    if ((end ? channel->line_end - 1 : received->count) - channel->line > MAX_ANSWER_BYTES)
        channel->trouble = "its answer is longer than 1 MiB";
}

const char *hy_channel_take(struct channel *channel) {
    const char *line = channel->received.at + channel->line;
    channel->line = channel->line_end;
    find_line(channel, channel->line);
    return line;
}

static void read_some(struct channel *channel) {
    text_buffer *received = &channel->received;
    uint32_t kept = received->count - channel->line;
    RESERVE(channel->arena, *received, (size_t)kept + LEAST_READ + FEED_PADDING);
    memmove(received->at, received->at + channel->line, kept);
    channel->line = 0;
    ssize_t done = read(channel->from, received->at + kept, received->room - kept - FEED_PADDING);
    if (done == 0 || (done < 0 && !is_passing(errno)))
        channel->trouble = "it has exited or closed its output";
    received->count = kept + (done > 0 ? (uint32_t)done : 0);
    memset(received->at + received->count, '\n', FEED_PADDING);
    find_line(channel, kept);
}

static bool wants_more(const struct channel *channel) {
    return !hy_channel_has_line(channel) && !channel->trouble;
}

void hy_channel_look(struct channel *channel) {
    if (wants_more(channel))
        read_some(channel);
}

void hy_channel_watch(const struct channel *channel, struct pollfd watch[2]) {
    watch[0] = (struct pollfd){.fd = wants_more(channel) ? channel->from : -1, .events = POLLIN};
    watch[1] = (struct pollfd){.fd = channel->unsent.count ? channel->to : -1, .events = POLLOUT};
}

void hy_channel_serve(struct channel *channel, const struct pollfd watch[2]) {
    if (watch[1].revents)
        write_some(channel);
    if (watch[0].revents)
        read_some(channel);
}
