/* One source of a stream, in whole lines that are read a block at a time and scanned in place.
 *
 * Every line on offer ends in '\n' and has FEED_PADDING readable bytes behind it, so a scanner
 * needs no bounds check and may load whole vectors. If the input's last line lacks its '\n', one is
 * supplied at `end`, outside the data. The outbox is flushed before any read that could block.
 *
 * Lines are UTF-8, or in a legacy code page: UTF-16 is converted, and a byte-order mark dropped. */
#ifndef HY_TRACE_FEED_H
#define HY_TRACE_FEED_H

#include "trace/sink.h"

enum { FEED_PADDING = 64 };

/* Why a feed ended before its input did. */
struct feed_fault {
    hyrail_status status; /* HYRAIL_OK if there is none */
    size_t line;
    const char *cause;
};

struct feed {
    struct outbox *outbox;
    struct sink *borrower; /* is settled before the bytes move */
    const char *name;
    int descriptor;
    bool may_block, exhausted;
    bool holds_session; /* even if it is empty */
    size_t line;        /* the number of the line that was offered last */

    bool defers_faults; /* to a reader that may still owe steps from the lines before them */
    struct feed_fault fault;

    char *buffer;
    size_t room;
    const char *next;  /* the line on offer; whoever has scanned it moves this past its '\n' */
    const char *whole; /* the end of the whole lines */
    char *end;         /* the end of the data */

    struct origin origin;
    char *raw; /* for UTF-16: what has been read, of which `undecoded` is still to be converted */
    size_t raw_room;
    struct view undecoded;
};

/* Needs `name` and `descriptor` to be set. The feed must not move afterwards. */
void hy_feed_open(struct feed *feed, struct outbox *outbox, size_t room);
bool hy_feed_refill(struct feed *feed);
/* Ends the feed here, for a cause that is a constant. Fails unless it defers its faults. */
void hy_feed_stop(struct feed *feed, hyrail_status status, size_t line, const char *cause);

/* Takes an error over, and gives it a place in the feed. A line or column of 0 is left out. */
hyrail_error *hy_feed_blame(const struct feed *feed, size_t line, size_t column,
                            hyrail_error *cause);

/* Offers a line at `next`, unless the input is at its end. Earlier lines may be overwritten. */
static inline bool hy_feed_offer(struct feed *feed) {
    if (feed->next == feed->whole && !hy_feed_refill(feed))
        return false;
    feed->line++;
    return true;
}

#endif
