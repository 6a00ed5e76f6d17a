/* Conjoins a strand to a region in two passes through time, so that no stack grows with a session.
 *
 * Going forward, it finds the meetings of each step: the pairs of a future and a state of the
 * strand that some events lead to. It drafts their diagrams, and stops wherever the strand is
 * decided. Going back, it makes the nodes, and prunes each step that has become losing. */
#include "base/threshold.h"
#include "enforce/sequential/region.h"

/* In one step. More is an explosion. */
enum { MAX_MEETINGS = THRESHOLD(1 << 10, 4), MAX_DRAFTS = 1 << 20 };
enum { FORK_BITS = 13 };

enum kind { FINAL, DRAFT, MEETING };

struct reference {
    uint32_t id; /* a diagram, or an index */
    enum kind kind;
};

/* Mostly the strand is decided on one branch, and which one is as random as the stored event. That
 * branch comes first, so that the processor can predict what is done with each. */
struct draft {
    uint16_t bit : 15, first : 1; /* `first` is the bit's value on the first branch */
    uint8_t kinds[2];
    uint32_t ids[2];
    diagram node; /* the one that it replaces, and then the one that it became */
};
_Static_assert(MAX_SIGNAL_BITS <= 1 << 15, "a draft holds a bit's number");

struct meeting {
    future future; /* before, and then after */
    state_id state;
    struct reference step;
    struct reference then; /* of a guarded step; otherwise its id is NONE */
};

/* Where the meetings and drafts of a step start. */
struct layer {
    uint32_t meetings, drafts;
};

/* Both branches of a node of a strand that reads one finished session, given that one's event. */
struct fork {
    uint64_t event;
    uint64_t place; /* the slots of the current session, which are never none, and the node */
    diagram branches[2];
};

struct absorption {
    struct region *region;
    struct strand *strand;
    uint32_t time;
    const uint64_t *letter[MAX_QUANTIFIERS];
    uint32_t first_draft; /* of this step */
    bool guarding;        /* the draft is of a guard, so it ends where the strand's step does */

    VECTOR(struct meeting) meetings;
    VECTOR(struct draft) drafts;
    VECTOR(struct layer) layers;
    struct map drafted, met;
    struct fork *forks;       /* a cache, by hash */
    const uint64_t *finished; /* the only event in `letter`, if the cache is in use */
};

/* The future and the settled state meet at a time. */
static struct reference meet(struct absorption *job, uint32_t time, future f, state_id state) {
    struct region *region = job->region;
    if (!hy_is_stored(f) && time >= job->strand->horizon) {
        state_id both = hy_product_and(&region->sessions->shop->product, f / 2,
                                       hy_strand_owed(job->strand, state));
        return (struct reference){hy_leaf(hy_future_of_state(region, both)), FINAL};
    }
    uint32_t id = hy_map_get(&job->met, hy_pair(f, state));
    if (id == NONE) {
        id = hy_map_put(region->store.arena, &job->met, hy_pair(f, state), job->meetings.count);
        PUSH(region->store.arena, job->meetings, (struct meeting){f, state, .then.id = NONE});
    }
    return (struct reference){id, MEETING};
}

static bool has_exploded(const struct absorption *job) {
    return job->drafts.count - job->first_draft > MAX_DRAFTS;
}

static bool is_decided(diagram f, diagram g) {
    return (f == NEVER) | (g == ALWAYS) | (g == NEVER);
}

static struct fork fork_at(struct absorption *job, diagram g, uint32_t bit) {
    struct fork fork = {job->finished ? *job->finished : 0, hy_pair(job->strand->current, g), {0}};
    struct fork *known = NULL;
    if (job->finished) {
        known = &job->forks[(fork.event * 0x9e3779b97f4a7c15U + fork.place * 0xc2b2ae3d27d4eb4fU) >>
                            (64 - FORK_BITS)];
        if (known->place == fork.place && known->event == fork.event)
            return *known;
    }
    for (int value = 0; value < 2; value++)
        fork.branches[value] = hy_strand_branch(job->strand, job->letter, g, bit, value);
    if (known)
        *known = fork;
    return fork;
}

static void read_letter(struct absorption *job) {
    const struct binder *binder = job->strand->binder;
    uint64_t finished = hy_first_slots(binder->arity) & ~(uint64_t)job->strand->current;
    hy_strand_letter(job->strand, job->time, job->letter);
    job->finished = NULL;
    if (binder->sessions->shop->words > 1 || __builtin_popcountll(finished) != 1)
        return;
    if (!job->forks)
        job->forks = NEW(job->region->store.arena, struct fork, 1 << FORK_BITS);
    job->finished = job->letter[__builtin_ctzll(finished)];
}

static struct reference draft_open(struct absorption *job, diagram f, diagram g);

/* f is in the region, and g in the strand's automaton. */
static inline struct reference draft(struct absorption *job, diagram f, diagram g) {
    return is_decided(f, g) ? (struct reference){g == NEVER ? NEVER : f, FINAL}
                            : draft_open(job, f, g);
}

static struct reference draft_open(struct absorption *job, diagram f, diagram g) {
    const struct store *store = &job->region->store;
    const struct automaton *automaton = job->strand->binder->automaton;
    if (hy_is_leaf(g) && job->guarding)
        return (struct reference){f, FINAL};
    if (hy_is_leaf(g)) {
        state_id target = hy_edge(automaton, hy_leaf_value(g)).target;
        target = hy_strand_settle(job->strand, job->time + 1, target);
        if (target <= SATISFIED)
            return (struct reference){target == SATISFIED ? f : NEVER, FINAL};
        if (hy_is_leaf(f))
            return meet(job, job->time + 1, hy_leaf_value(f), target);
    }
    /* Often a step has one open path, so the first is not worth remembering. */
    bool remembers = job->drafts.count > job->first_draft;
    uint32_t id = remembers ? hy_map_get(&job->drafted, hy_pair(f, g)) : NONE;
    if (id != NONE || has_exploded(job))
        return (struct reference){id, DRAFT};

    uint32_t f_bit = hy_bit_of(hy_top(store, f));
    uint32_t g_bit = hy_bit_of(hy_top(automaton->store, g));
    uint32_t bit = f_bit < g_bit ? f_bit : g_bit;
    diagram fs[2];
    for (int value = 0; value < 2; value++)
        fs[value] = hy_cofactor(store, f, hy_variable(bit, 0), value);
    struct fork fork = g_bit == bit ? fork_at(job, g, bit) : (struct fork){.branches = {g, g}};
    const diagram *gs = fork.branches;
    bool first = is_decided(fs[1], gs[1]);
    struct reference a = draft(job, fs[first], gs[first]);
    struct reference b = draft(job, fs[!first], gs[!first]);
    PUSH(store->arena, job->drafts,
         (struct draft){bit & 0x7fff,
                        first,
                        {(uint8_t)a.kind, (uint8_t)b.kind},
                        {a.id, b.id},
                        f_bit == bit ? f : NONE});
    id = job->drafts.count - 1;
    if (remembers)
        hy_map_put(store->arena, &job->drafted, hy_pair(f, g), id);
    return (struct reference){id, DRAFT};
}

static void draft_meeting(struct absorption *job, uint32_t id) {
    struct meeting meeting = job->meetings.at[id];
    struct region_step step = {NEVER, NONE};
    state_id target = hy_strand_only_target(job->strand, meeting.state);
    if (target != NONE)
        step = hy_region_guarded(job->region, meeting.future);
    if (job->guarding != (step.then != NONE))
        hy_map_clear(&job->drafted);
    job->guarding = step.then != NONE;
    if (job->guarding) {
        target = hy_strand_settle(job->strand, job->time + 1, target);
        meeting.then =
            target > SATISFIED
                ? meet(job, job->time + 1, step.then, target)
                : (struct reference){hy_leaf(target == SATISFIED ? step.then : LOST), FINAL};
        job->region->replaced++;
    } else {
        step.events = hy_region_unguarded(job->region, meeting.future);
    }
    diagram g = hy_automaton_next(job->strand->binder->automaton, meeting.state);
    meeting.step = draft(job, step.events, hy_strand_skip(job->strand, job->letter, g));
    job->meetings.at[id] = meeting;
}

static bool go_forward(struct absorption *job) {
    for (uint32_t next = 0; next < job->meetings.count; job->time++) {
        uint32_t end = job->meetings.count;
        PUSH(job->region->store.arena, job->layers, (struct layer){next, job->drafts.count});
        hy_tick(job->region->store.arena);
        read_letter(job);
        hy_map_clear(&job->drafted);
        hy_map_clear(&job->met);
        job->first_draft = job->drafts.count;
        for (; next < end; next++)
            draft_meeting(job, next);
        if (job->meetings.count - end > MAX_MEETINGS || has_exploded(job))
            return false;
    }
    return true;
}

static diagram resolve(const struct absorption *job, enum kind kind, uint32_t id) {
    if (kind == FINAL)
        return id;
    return kind == DRAFT ? job->drafts.at[id].node : hy_leaf(job->meetings.at[id].future);
}

static void make_node(const struct absorption *job, struct draft *draft) {
    struct region *region = job->region;
    diagram branch[2] = {NEVER, NEVER};
    branch[draft->first] = resolve(job, draft->kinds[0], draft->ids[0]);
    branch[!draft->first] = resolve(job, draft->kinds[1], draft->ids[1]);
    if (draft->node != NONE) {
        const struct node *old = &region->store.nodes.at[draft->node];
        if (hy_pair(old->low, old->high) == hy_pair(branch[0], branch[1]))
            return;
        region->replaced++;
    }
    draft->node = hy_region_node(region, hy_variable(draft->bit, 0), branch[0], branch[1]);
}

static void go_back(struct absorption *job) {
    struct region *region = job->region;
    struct layer end = {job->meetings.count, job->drafts.count};
    for (uint32_t time = job->layers.count; time-- > 0; end = job->layers.at[time]) {
        for (uint32_t i = job->layers.at[time].drafts; i < end.drafts; i++)
            make_node(job, &job->drafts.at[i]);
        for (uint32_t i = job->layers.at[time].meetings; i < end.meetings; i++) {
            struct meeting *meeting = &job->meetings.at[i];
            struct region_step step = {resolve(job, meeting->step.kind, meeting->step.id), NONE};
            if (meeting->then.id != NONE)
                step.then = hy_leaf_value(resolve(job, meeting->then.kind, meeting->then.id));
            meeting->future = hy_future_of_step(region, step);
        }
    }
}

bool hy_region_absorb(struct region *region, struct strand *strand) {
    state_id start = hy_strand_settle(strand, 0, strand->binder->start);
    if (start == VIOLATED)
        region->root = LOST;
    if (start == SATISFIED || region->root == LOST)
        return true;
    if (!region->scratch)
        region->scratch = NEW(region->store.arena, struct absorption, 1);
    struct absorption *job = region->scratch;
    job->region = region;
    job->strand = strand;
    job->time = job->meetings.count = job->drafts.count = job->layers.count = 0;
    hy_map_clear(&job->met);

    struct reference root = meet(job, 0, region->root, start);
    bool fits = go_forward(job);
    if (fits) {
        go_back(job);
        region->root = hy_leaf_value(resolve(job, root.kind, root.id));
    }
    if (job->drafts.count > MAX_DRAFTS)
        hy_absorption_release(region);
    return fits;
}

void hy_absorption_release(struct region *region) {
    struct arena *arena = region->store.arena;
    struct absorption *job = region->scratch;
    if (!job)
        return;
    RELEASE(arena, job->meetings);
    RELEASE(arena, job->drafts);
    RELEASE(arena, job->layers);
    hy_map_release(arena, &job->drafted);
    hy_map_release(arena, &job->met);
    hy_free(arena, job->forks);
    hy_free(arena, job);
    region->scratch = NULL;
}
