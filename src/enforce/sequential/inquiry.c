#include "enforce/sequential/inquiry.h"

#include "base/threshold.h"

enum { HEARD_FIRST = THRESHOLD(64, 1), LEAD_STEPS = 4 /* for each finished session */ };

struct hearing {
    struct inquiry *inquiry;
    struct finder *finder;
    const struct archive *archive;
    uint32_t now;
    state_id own; /* in the finder's product */
    const uint64_t *event;
    VECTOR(struct open_strand *) suspects; /* those found so far, then the others in their order */
    uint32_t found;
    finding_id violation; /* or NONE */
};

static state_id step_strand(struct open_strand *open, uint32_t time, const uint64_t *event) {
    const uint64_t *letter[MAX_QUANTIFIERS];
    hy_strand_letter(&open->strand, time, letter);
    for (uint32_t s = 0; s < open->strand.binder->arity; s++)
        letter[s] = letter[s] || open->strand.tuple[s] != CURRENT ? letter[s] : event;
    return hy_strand_settle(
        &open->strand, time + 1,
        hy_automaton_step(open->strand.binder->automaton, open->state, letter).target);
}

/* Brings a strand from a time up to now. False, with the strand released, once it is satisfied. */
static bool catch_up(const struct hearing *hearing, struct open_strand *open, uint32_t time) {
    const struct archive *archive = hearing->archive;
    for (; time < hearing->now && open->state > SATISFIED; time++)
        open->state = step_strand(
            open, time, archive->events.at + archive->current + (size_t)time * archive->words);
    if (open->state <= SATISFIED)
        hy_map_release(archive->arena, &open->strand.outcomes);
    return open->state > SATISFIED;
}

static void implicate(const struct hearing *hearing, finding_id id, const struct strand *strand) {
    struct finding *finding = &hearing->finder->findings.at[id];
    struct arena *arena = hearing->archive->arena;
    finding->slots = 1;
    PUSH(arena, finding->policies, strand->binder->policy);
    hy_sort_unique(&finding->policies, 0);
    for (uint32_t s = 0; s < strand->binder->arity; s++) {
        if (strand->tuple[s] == CURRENT)
            continue;
        uint64_t number = hearing->archive->sessions.at[strand->tuple[s]].number;
        bool listed = false;
        for (uint32_t i = 0; i < finding->sessions.count; i++)
            listed |= finding->sessions.at[i] == number;
        if (!listed)
            PUSH(arena, finding->sessions, number);
    }
    hy_sort_words(finding->sessions.at, finding->sessions.count);
}

static void question(struct hearing *hearing, struct open_strand *open) {
    if (hearing->violation != NONE || step_strand(open, hearing->now, hearing->event) != VIOLATED)
        return;
    hearing->violation = hy_finding_new(hearing->finder, HYRAIL_VIOLATED);
    implicate(hearing, hearing->violation, &open->strand);
}

/* Questions a new strand. False, with the strand released, if it is satisfied. */
static bool summon(struct hearing *hearing, const struct strand *strand, struct open_strand *open) {
    *open = (struct open_strand){.strand = *strand};
    open->strand.outcomes = (struct map){0};
    open->state = hy_strand_settle(&open->strand, 0, strand->binder->start);
    if (!catch_up(hearing, open, 0))
        return false;
    question(hearing, open);
    return true;
}

static void admit(void *context, struct strand *strand) {
    struct hearing *hearing = context;
    struct open_strand open;
    if (summon(hearing, strand, &open))
        PUSH(hearing->archive->arena, hearing->inquiry->strands, open);
}

static void try_lead(void *context, struct strand *strand) {
    struct hearing *hearing = context;
    struct open_strand open;
    hearing->inquiry->spent += hearing->now + 1;
    if (summon(hearing, strand, &open))
        hy_map_release(hearing->archive->arena, &open.strand.outcomes);
}

/* A lead is run from the first step each time, so they stop once hearing all would be cheaper. */
static void follow_leads(struct hearing *hearing, struct past *past, future at) {
    struct inquiry *inquiry = hearing->inquiry;
    inquiry->leads.count = 0;
    hy_region_authors(&past->region, at, hearing->event, &inquiry->leads);
    while (inquiry->leads.count && hearing->violation == NONE &&
           inquiry->spent < (uint64_t)LEAD_STEPS * past->finished.count)
        hy_past_each_strand(past, inquiry->leads.at[--inquiry->leads.count], try_lead, hearing);
}

static void hear_again(struct hearing *hearing) {
    struct inquiry *inquiry = hearing->inquiry;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < inquiry->strands.count; i++)
        if (catch_up(hearing, &inquiry->strands.at[i], inquiry->time)) {
            question(hearing, &inquiry->strands.at[i]);
            inquiry->strands.at[kept++] = inquiry->strands.at[i];
        }
    inquiry->strands.count = kept;
    inquiry->time = hearing->now;
}

static void hear_up_to(struct hearing *hearing, struct past *past, uint32_t count) {
    struct inquiry *inquiry = hearing->inquiry;
    while (hearing->violation == NONE && inquiry->heard < count &&
           inquiry->heard < past->finished.count)
        hy_past_each_strand(past, ++inquiry->heard, admit, hearing);
}

/* Whether the event is allowed against the first so many suspects. */
static bool allows(const struct hearing *hearing, state_id own, uint32_t count) {
    struct retrial retrial;
    state_id state = hy_retrial_init(&retrial, &hearing->finder->plain, own, hearing->suspects.at,
                                     count, hearing->now);
    bool allowed =
        hy_evaluate(&retrial.store, hy_game_allowed(&retrial.game, state), &hearing->event);
    hy_retrial_release(&retrial);
    return allowed;
}

/* Moves the last straw among the other suspects to the end of those found. */
static void find_next(struct hearing *hearing) {
    uint32_t enough = hearing->suspects.count;
    uint32_t too_few = hearing->found;
    for (uint32_t stride = 1; enough - too_few > 1; stride *= stride < enough ? 2 : 1) {
        uint32_t half = (enough - too_few) / 2;
        uint32_t count = too_few + (stride < half ? stride : half);
        *(allows(hearing, hearing->own, count) ? &too_few : &enough) = count;
    }
    struct open_strand *straw = hearing->suspects.at[enough - 1];
    hearing->suspects.at[enough - 1] = hearing->suspects.at[hearing->found];
    hearing->suspects.at[hearing->found++] = straw;
    hearing->suspects.count = enough;
}

static void show_play(const struct hearing *hearing, finding_id id) {
    struct retrial retrial;
    struct counterplay play = {.slots = 1};
    struct arena *arena = hearing->archive->arena;
    state_id state = hy_retrial_init(&retrial, &hearing->finder->plain, hearing->own,
                                     hearing->suspects.at, hearing->suspects.count, hearing->now);
    uint64_t *event = memcpy(NEW(arena, uint64_t, hearing->archive->words), hearing->event,
                             hearing->archive->words * sizeof *event);
    hy_find_losing_inputs(&retrial.game, state, &event, &play);
    hearing->finder->findings.at[id].is_instead = play.length > 0;
    hy_counterplay(
        &retrial.game,
        hy_automaton_step(&retrial.automaton, state, (const uint64_t *const *)&event).target,
        &play);
    if (play.length == 0)
        hearing->finder->findings.at[id].cause = HYRAIL_VIOLATED;
    hy_finding_set_play(hearing->finder, id, &play);
    RELEASE(arena, play.events);
    hy_free(arena, event);
    hy_retrial_release(&retrial);
}

static finding_id find_forcible(struct hearing *hearing) {
    struct finder *finder = hearing->finder;
    struct arena *arena = finder->shop->arena;
    for (uint32_t i = 0; i < hearing->inquiry->strands.count; i++)
        PUSH(arena, hearing->suspects, &hearing->inquiry->strands.at[i]);
    while (hearing->found < hearing->suspects.count && hearing->found < MOST_BLAMED) {
        find_next(hearing);
        if (!allows(hearing, hearing->own, hearing->found))
            hearing->suspects.count = hearing->found;
    }
    finding_id id = hy_finding_new(finder, HYRAIL_FORCIBLE);
    for (uint32_t i = 0; i < hearing->suspects.count; i++)
        implicate(hearing, id, &hearing->suspects.at[i]->strand);
    struct finding *finding = &finder->findings.at[id];
    if (hearing->suspects.count > MOST_BLAMED)
        finding->sessions.count = 0;
    if (allows(hearing, SATISFIED, hearing->suspects.count)) {
        struct list threads = hy_product_threads(&finder->plain, hearing->own);
        for (uint32_t i = 0; i < threads.count; i++)
            PUSH(arena, finding->policies,
                 hy_thread_get(finder->plain.threads, threads.at[i]).part->policy);
        hy_sort_unique(&finding->policies, 0);
    }
    show_play(hearing, id);
    RELEASE(arena, hearing->suspects);
    return id;
}

void hy_inquiry_close(struct inquiry *inquiry, struct arena *arena) {
    for (uint32_t i = 0; i < inquiry->strands.count; i++)
        hy_map_release(arena, &inquiry->strands.at[i].strand.outcomes);
    inquiry->strands.count = inquiry->heard = 0;
    inquiry->spent = 0;
}

finding_id hy_inquire(struct inquiry *inquiry, struct finder *finder, struct past *past,
                      const struct play *own, future at, const uint64_t *event) {
    finding_id alone = hy_play_allows(own, &event)
                           ? NONE
                           : hy_find_in_step(finder, own->position.state, &event, 1);
    if (alone != NONE && finder->findings.at[alone].cause == HYRAIL_VIOLATED)
        return alone;
    const struct archive *archive = &past->lazy.sessions->archive;
    struct list own_threads = hy_product_threads(&finder->shop->product, own->position.state);
    struct hearing hearing = {inquiry,
                              finder,
                              archive,
                              hy_archive_time(archive),
                              hy_product_state(&finder->plain, own_threads),
                              .event = event,
                              .violation = NONE};
    hear_again(&hearing);
    hear_up_to(&hearing, past, HEARD_FIRST);
    if (at != NONE && inquiry->heard < past->finished.count)
        follow_leads(&hearing, past, at);
    hear_up_to(&hearing, past, UINT32_MAX);
    if (hearing.violation != NONE)
        return hearing.violation;
    return alone != NONE ? alone : find_forcible(&hearing);
}
