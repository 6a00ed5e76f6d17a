/* Lines to and from one responder, over descriptors that never block.
 *
 * What the responder has not yet taken waits here, and nothing is read while a whole line is at
 * hand. Both are bounded, so a responder that never reads, or floods, costs little memory and holds
 * up nobody. */
#ifndef HY_TRACE_LIVE_CHANNEL_H
#define HY_TRACE_LIVE_CHANNEL_H

#include "base/text.h"
#include "trace/feed.h"

#include <poll.h>

struct channel {
    struct arena *arena;
    int to, from; /* `to` is -1 once nothing more can be sent */
    text_buffer unsent, received;
    uint32_t sent;           /* of the first bytes in `unsent`, and never all of them */
    uint32_t line, line_end; /* of the line at hand in `received`; equal if there is none */
    const char *trouble;     /* why no further line will come, or NULL */
};

/* Takes the descriptors over. The channel is all zeros, or has been closed. */
void hy_channel_open(struct channel *channel, struct arena *arena, int to, int from);
/* Lets the responder see the end of its input. */
void hy_channel_hang_up(struct channel *channel);
void hy_channel_close(struct channel *channel);

/* Adds the line's ending, and sends as much as fits. */
void hy_channel_send(struct channel *channel, struct view line);

static inline bool hy_channel_has_line(const struct channel *channel) {
    return channel->line != channel->line_end;
}

/* Takes the line at hand. As a feed's, it ends in '\n' and is padded. It lasts until the next
 * call of hy_channel_look() or hy_channel_serve(). */
const char *hy_channel_take(struct channel *channel);

/* Reads what has come, unless a line is at hand. */
void hy_channel_look(struct channel *channel);
/* Says what to wait for, and acts on what poll() has reported. */
void hy_channel_watch(const struct channel *channel, struct pollfd watch[2]);
void hy_channel_serve(struct channel *channel, const struct pollfd watch[2]);

#endif
