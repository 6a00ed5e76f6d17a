#include "enforce/parallel/core.h"

#include "enforce/parallel/local.h"

/* How many traces beyond those of a thread are tried for a refusal, where the whole is hopeless. */
enum { HOPELESS_TRIES = 4 };

struct growth {
    struct core *core;
    bool grown;
};

static uint64_t slots_inside(const struct core *core, const struct tuple *tuple) {
    uint64_t slots = 0;
    for (uint32_t s = 0; s < tuple->link.arity; s++)
        slots |= (uint64_t)core->inside.at[tuple->groups[s]] << s;
    return slots;
}

static bool grow(void *context, const struct tuple *tuple) {
    struct growth *growth = context;
    struct moves *moves = &growth->core->survey->population->moves;
    uint64_t inside = slots_inside(growth->core, tuple);
    if (inside == hy_first_slots(tuple->link.arity))
        return true;
    bool sure = tuple->letter[0]
                    ? hy_evaluate(moves->tiers->product->automaton.store,
                                  hy_sure_letters(moves, tuple->link.state, inside), tuple->letter)
                    : hy_local_wins(moves->tiers->local, tuple->link.state, inside);
    for (uint32_t s = 0; s < tuple->link.arity && !sure; s++)
        growth->grown = growth->core->inside.at[tuple->groups[s]] = true;
    return true;
}

static bool connect(void *context, const struct tuple *tuple) {
    struct core *core = context;
    struct moves *moves = &core->survey->population->moves;
    struct link link = tuple->link;
    if (slots_inside(core, tuple) != hy_first_slots(link.arity))
        return true;
    bool inputs_known = tuple->letter[0] && !hy_is_moore(core->survey->population);
    if (!inputs_known || hy_move(moves, link.state, link.arity, tuple->letter).tied)
        for (uint32_t s = 1; s < link.arity; s++)
            hy_unite(&core->partition, tuple->groups[0], tuple->groups[s]);
    return true;
}

void hy_core_find(struct core *core) {
    struct survey *survey = core->survey;
    struct arena *arena = survey->population->arena;
    /* Under Moore timing a pair counts even if this step's inputs happen to part it. */
    enum coverage coverage = hy_is_moore(survey->population) ? EVERY_TUPLE : EVERY_TIE;
    core->inside.count = 0;
    EXTEND(arena, core->inside, survey->groups.count, 0);
    for (struct growth growth = {core, true}; growth.grown;) {
        growth.grown = false;
        hy_each_tuple(survey, &survey->cluster->links, coverage, grow, &growth);
    }
    hy_singletons(arena, &core->partition, survey->groups.count);
    hy_each_tuple(survey, &survey->cluster->links, coverage, connect, core);
    hy_pool_clear(&core->pieces);
    hy_add_sets(arena, &core->pieces, &core->partition);
}

static bool gather_threads(void *context, const struct tuple *tuple) {
    struct core *core = context;
    struct tiers *tiers = core->survey->population->moves.tiers;
    state_id placed =
        hy_tiers_place(tiers, tuple->link.state, (struct list){tuple->groups, tuple->link.arity});
    if (placed == VIOLATED)
        PUSH(tiers->arena, core->threads, VIOLATED);
    else
        hy_append(tiers->arena, &core->threads, hy_product_threads(tiers->product, placed));
    return true;
}

static uint32_t size_of(const struct core *core, struct list piece) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < piece.count; i++)
        size += core->survey->groups.at[piece.at[i]].members.count;
    return size;
}

void hy_core_sample(struct core *core, struct list piece, uint32_t most) {
    struct survey *survey = core->survey;
    struct tiers *tiers = survey->population->moves.tiers;
    uint32_t size = size_of(core, piece);
    hy_limit_slots(tiers->product->automaton.store, size < most ? size : most);
    hy_survey_start(&core->sample, survey);
    for (uint32_t i = 0; i < piece.count; i++) {
        struct group group = survey->groups.at[piece.at[i]];
        for (uint32_t m = 0; m < group.members.count && core->sample.groups.count < most; m++)
            PUSH(tiers->arena, core->sample.groups,
                 (struct group){group.class, {group.members.at + m, 1}, group.event});
    }
    hy_survey_finish(&core->sample);
    core->threads.count = 0;
    hy_each_tuple(&core->sample, &survey->cluster->links, EVERY_TUPLE, gather_threads, core);
    core->state = hy_product_state(tiers->product, LIST(core->threads));
}

static bool sample_wins(struct core *core) {
    struct tiers *tiers = core->survey->population->moves.tiers;
    const struct survey *sample = &core->sample;
    if (!sample->groups.at[0].event)
        return hy_tiers_wins(tiers, core->state);
    const uint64_t *letter[MAX_SLOTS];
    for (uint32_t s = 0; s < sample->groups.count; s++)
        letter[s] = sample->groups.at[s].event;
    diagram allowed = hy_game_allowed(hy_tiers_game(tiers, sample->groups.count), core->state);
    return hy_evaluate(tiers->product->automaton.store, allowed, letter);
}

/* A game on fewer traces asks less and costs far less, so those are tried first. */
static bool piece_wins(struct core *core, struct list piece) {
    uint32_t arity = core->survey->population->moves.tiers->arity;
    uint32_t size = size_of(core, piece);
    for (uint32_t most = size < arity ? size : arity;; most++) {
        hy_core_sample(core, piece,
                       size > MAX_SLOTS && most > arity + HOPELESS_TRIES ? size : most);
        if (!sample_wins(core))
            return false;
        if (most == size)
            return true;
    }
}

bool hy_core_wins(struct core *core) {
    hy_core_find(core);
    for (uint32_t p = 0; p < hy_pool_count(&core->pieces); p++) {
        struct list piece = hy_pool_get(&core->pieces, p);
        if (core->inside.at[piece.at[0]] && !piece_wins(core, piece))
            return false;
    }
    return true;
}
