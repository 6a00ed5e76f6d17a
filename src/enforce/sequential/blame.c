#include "enforce/sequential/blame.h"

#include "enforce/explain/reason.h"
#include "enforce/sequential/inquiry.h"
#include "enforce/sequential/series.h"
#include "enforce/sequential/session.h"

#include <inttypes.h>

/* How many of the finished sessions, in their order, must join the suspects to make a block losing.
 * `limit` if it takes that many or more. */
static uint32_t sessions_to_lose(const struct past *past, struct list suspects, uint32_t limit) {
    struct past trial;
    hy_past_init(&trial, past->lazy.sessions, past->binders, past->lazy.own, false);
    for (uint32_t i = 0; i < suspects.count; i++)
        hy_past_add(&trial, suspects.at[i]);
    uint32_t count = 0;
    while (count < limit && hy_past_start(&trial) != NONE)
        hy_past_add(&trial, count++);
    hy_past_release(&trial);
    return count;
}

/* Finds the culprits, latest first: each is the last straw when the finished sessions join those
 * found so far. All losing blocks have a say, as one may need a session that another can spare.
 * Returns how many there are, or NONE if more than MOST_BLAMED. */
static uint32_t find_culprits(const hyrail_enforcer *enforcer, session_id *culprits) {
    struct arena *arena = enforcer->shop.arena;
    VECTOR(const struct past *) losing = {0};
    for (uint32_t b = 0; b < enforcer->blocks.count; b++)
        if (hy_past_start(hy_session_past(enforcer->blocks.at[b])) == NONE)
            PUSH(arena, losing, hy_session_past(enforcer->blocks.at[b]));

    uint32_t count = 0;
    for (uint32_t needed = enforcer->series->sessions.archive.sessions.count;;) {
        for (uint32_t i = 0; i < losing.count; i++)
            needed = sessions_to_lose(losing.at[i], (struct list){culprits, count}, needed);
        if (needed == 0 || count == MOST_BLAMED) {
            RELEASE(arena, losing);
            return needed == 0 ? count : NONE;
        }
        culprits[count++] = --needed;
    }
}

void hy_blame(const hyrail_enforcer *enforcer, text_buffer *text) {
    struct arena *arena = enforcer->shop.arena;
    const struct archive *archive = &enforcer->series->sessions.archive;
    session_id culprits[MOST_BLAMED];
    uint32_t count = find_culprits(enforcer, culprits);
    if (count == 0) {
        hy_text_format(arena, text, "the policy is unrealizable even on one session");
        struct block *const *block = enforcer->blocks.at;
        while (hy_game_wins(&enforcer->series->sessions.game, hy_session_past(*block)->lazy.own))
            block++;
        hy_text_format(arena, text, ": %s",
                       hy_explain_start((*block)->shop, (*block)->parts, 1)->message.at);
        return;
    }
    hy_text_format(arena, text, "the policy cannot be guaranteed against ");
    if (count == NONE) {
        hy_text_format(arena, text, "the earlier sessions taken together");
        return;
    }
    hy_text_format(arena, text, count == 1 ? "session " : "sessions ");
    for (uint32_t i = count; i-- > 0;)
        hy_text_format(arena, text, "%" PRIu64 "%s", archive->sessions.at[culprits[i]].number,
                       hy_list_separator(i));
}
