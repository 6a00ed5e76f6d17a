#include "enforce/explain/finding.h"

#include "base/threshold.h"
#include "enforce/explain/notation.h"
#include "logic/satisfy.h"
#include "logic/transform.h"

enum { MOST_KEPT = THRESHOLD(4096, 2) };

/* A thread before and after the step. */
struct suspect {
    thread_id source, target;
};

typedef VECTOR(struct suspect) suspect_vector;

void hy_finder_init(struct finder *finder, struct workshop *shop, struct texts *texts) {
    *finder = (struct finder){shop, .texts = texts};
    hy_product_init(&finder->plain, &shop->threads, false);
    hy_game_init(&finder->game, &finder->plain.automaton, BOTH_PLAYERS);
    hy_game_init(&finder->satisfiable, &finder->plain.automaton, SYSTEM_ALONE);
}

void hy_finder_tidy(struct finder *finder) {
    struct arena *arena = finder->shop->arena;
    if (finder->findings.count < MOST_KEPT)
        return;
    for (finding_id id = 0; id < finder->findings.count; id++) {
        struct finding *finding = &finder->findings.at[id];
        RELEASE(arena, finding->policies);
        RELEASE(arena, finding->sessions);
        RELEASE(arena, finding->events);
        RELEASE(arena, finding->starts);
    }
    finder->findings.count = finder->answers.count = 0;
    hy_pool_clear(&finder->questions);
}

finding_id hy_finding_new(struct finder *finder, hyrail_cause cause) {
    PUSH(finder->shop->arena, finder->findings, (struct finding){.cause = cause});
    return finder->findings.count - 1;
}

void hy_finding_set_play(struct finder *finder, finding_id id, const struct counterplay *play) {
    const struct workshop *shop = finder->shop;
    struct finding *finding = &finder->findings.at[id];
    uint64_t *shown = hy_signals_of_policies(shop, LIST(finding->policies));
    finding->length = play->length;
    finding->loop = play->loop;
    finding->ending = play->ending;
    for (uint32_t i = 0; i < 2 * play->length * play->slots; i++) {
        PUSH(shop->arena, finding->starts, finding->events.count);
        hy_write_event(&finding->events, shop->spec, finder->texts,
                       play->events.at + (size_t)(i / 2) * shop->words, shown, i % 2 == 0);
        hy_text_append(shop->arena, &finding->events, "", 1);
    }
    hy_free(shop->arena, shown);
}

static void implicate(struct finder *finder, finding_id id, thread_id thread) {
    struct finding *finding = &finder->findings.at[id];
    finding->slots |= hy_thread_slots(&finder->shop->threads, thread);
    PUSH(finder->shop->arena, finding->policies,
         hy_thread_get(&finder->shop->threads, thread).part->policy);
    hy_sort_unique(&finding->policies, 0);
}

/* The conjunction of the targets that lie on a set of slots, but for one, which may be NONE. */
static state_id conjoin(struct finder *finder, suspect_vector suspects, uint64_t slots,
                        uint32_t without) {
    id_vector threads = {0};
    for (uint32_t i = 0; i < suspects.count; i++)
        if (i != without &&
            !(hy_thread_slots(&finder->shop->threads, suspects.at[i].source) & ~slots))
            PUSH(finder->shop->arena, threads, suspects.at[i].target);
    state_id state = hy_product_state(&finder->plain, LIST(threads));
    RELEASE(finder->shop->arena, threads);
    return state;
}

/* Keeps one suspect that loses this game alone, if there is one. */
static bool single_out(struct finder *finder, suspect_vector *suspects, struct game *game) {
    for (uint32_t i = 0; i < suspects->count; i++)
        if (!hy_game_wins(game, hy_product_state(&finder->plain,
                                                 (struct list){&suspects->at[i].target, 1}))) {
            suspects->at[0] = suspects->at[i];
            suspects->count = 1;
            return true;
        }
    return false;
}

/* Keeps suspects that lose this game together, none of which can be spared, if all of them do. The
 * last slots go first, since games on fewer slots are much cheaper. */
static bool narrow_down(struct finder *finder, suspect_vector *suspects, struct game *game) {
    if (hy_game_wins(game, conjoin(finder, *suspects, UINT64_MAX, NONE)))
        return false;
    uint64_t slots = UINT64_MAX;
    for (uint32_t s = MAX_SLOTS; s-- > 0;)
        if (!hy_game_wins(game, conjoin(finder, *suspects, slots & ~((uint64_t)1 << s), NONE)))
            slots &= ~((uint64_t)1 << s);
    for (uint32_t i = suspects->count; i-- > 0;)
        if (!hy_game_wins(game, conjoin(finder, *suspects, slots, i)))
            suspects->at[i] = suspects->at[--suspects->count];
    return true;
}

/* Moves the events of a set of slots to the front of each letter, and drops the rest. */
static void keep_slots(struct counterplay *play, uint64_t slots, uint32_t words) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < play->events.count; i++)
        if (slots >> i / words % play->slots & 1)
            play->events.at[kept++] = play->events.at[i];
    play->events.count = kept;
    play->slots = (uint32_t)__builtin_popcountll(slots);
}

/* Takes over the suspects, and the play so far. */
static finding_id investigate(struct finder *finder, suspect_vector suspects,
                              struct counterplay play, bool after_step) {
    bool outright = after_step && play.length == 0 &&
                    (single_out(finder, &suspects, &finder->satisfiable) ||
                     narrow_down(finder, &suspects, &finder->satisfiable));
    if (!outright && !single_out(finder, &suspects, &finder->game))
        narrow_down(finder, &suspects, &finder->game);
    finding_id id = hy_finding_new(finder, outright ? HYRAIL_VIOLATED : HYRAIL_FORCIBLE);
    for (uint32_t i = 0; i < suspects.count; i++)
        implicate(finder, id, suspects.at[i].source);
    finder->findings.at[id].is_instead = play.length > 0;
    if (!outright) {
        hy_counterplay(&finder->game, conjoin(finder, suspects, UINT64_MAX, NONE), &play);
        keep_slots(&play, finder->findings.at[id].slots, finder->shop->words);
        hy_finding_set_play(finder, id, &play);
    }
    RELEASE(finder->shop->arena, suspects);
    RELEASE(finder->shop->arena, play.events);
    return id;
}

static uint32_t edge_loses(void *context, edge_id edge) {
    struct game *game = context;
    return !hy_game_wins(game, hy_edge(game->automaton, edge).target);
}

void hy_find_losing_inputs(struct game *game, state_id state, uint64_t *const *letter,
                           struct counterplay *play) {
    struct store *store = game->automaton->store;
    diagram next = hy_automaton_next(game->automaton, state);
    if (edge_loses(game, hy_evaluate(store, next, (const uint64_t *const *)letter)))
        return;
    hy_satisfy(store, hy_relabel(store, next, edge_loses, game), letter, true);
    uint64_t *first[MAX_SLOTS];
    hy_counterplay_add(store, play, first);
    for (uint32_t s = 0; s < play->slots; s++)
        memcpy(first[s], letter[s], store->alphabet->words * sizeof **first);
}

static finding_id examine_step(struct finder *finder, state_id state, const uint64_t *const *given,
                               uint32_t slots) {
    struct workshop *shop = finder->shop;
    struct counterplay play = {.slots = slots};
    struct counterplay copy = {.slots = slots};
    uint64_t *letter[MAX_SLOTS];
    hy_counterplay_add(&shop->store, &copy, letter);
    for (uint32_t s = 0; s < slots; s++)
        memcpy(letter[s], given[s], shop->words * sizeof **letter);
    if (shop->spec->alphabet.moore)
        hy_find_losing_inputs(
            &finder->game,
            hy_product_state(&finder->plain, hy_product_threads(&shop->product, state)), letter,
            &play);
    suspect_vector suspects = {0};
    for (uint32_t i = 0; i < hy_product_threads(&shop->product, state).count; i++) {
        thread_id source = hy_product_threads(&shop->product, state).at[i];
        struct edge edge =
            hy_automaton_step(&shop->threads.automaton, source, (const uint64_t *const *)letter);
        PUSH(shop->arena, suspects, (struct suspect){source, edge.target});
    }
    RELEASE(shop->arena, copy.events);
    return investigate(finder, suspects, play, true);
}

/* The answer that was given to a question, or a place for it that holds NONE. */
static uint32_t ask(struct finder *finder, struct list question) {
    uint32_t id = hy_pool_add(finder->shop->arena, &finder->questions, question);
    EXTEND(finder->shop->arena, finder->answers, id + 1, 0xff);
    return id;
}

finding_id hy_find_in_step(struct finder *finder, state_id state, const uint64_t *const *letter,
                           uint32_t slots) {
    struct workshop *shop = finder->shop;
    id_vector question = {0};
    PUSH(shop->arena, question, state);
    for (uint32_t i = 0; i < hy_product_threads(&shop->product, state).count; i++)
        PUSH(shop->arena, question,
             hy_automaton_step(&shop->threads.automaton,
                               hy_product_threads(&shop->product, state).at[i], letter)
                 .target);
    /* Under Moore timing the finding may show the outputs themselves. */
    for (uint32_t i = 0; i < 2 * slots * shop->words && shop->spec->alphabet.moore; i++)
        PUSH(shop->arena, question,
             (uint32_t)(letter[i / 2 / shop->words][i / 2 % shop->words] >> i % 2 * 32));
    uint32_t id = ask(finder, LIST(question));
    RELEASE(shop->arena, question);
    if (finder->answers.at[id] == NONE)
        finder->answers.at[id] = examine_step(finder, state, letter, slots);
    return finder->answers.at[id];
}

finding_id hy_find_in_start(struct finder *finder, struct list parts, uint32_t traces) {
    struct workshop *shop = finder->shop;
    for (uint32_t p = 0; p < parts.count; p++) {
        const struct part *part = &shop->threads.parts->at[parts.at[p]];
        if (part->start == VIOLATED) {
            finding_id id = hy_finding_new(finder, HYRAIL_VIOLATED);
            PUSH(shop->arena, finder->findings.at[id].policies, part->policy);
            finder->findings.at[id].slots = 1;
            return id;
        }
    }
    struct list threads =
        hy_product_threads(&finder->plain, hy_product_start(&finder->plain, parts, traces));
    suspect_vector suspects = {0};
    for (uint32_t i = 0; i < threads.count; i++)
        PUSH(shop->arena, suspects, (struct suspect){threads.at[i], threads.at[i]});
    return investigate(finder, suspects, (struct counterplay){.slots = traces}, false);
}

finding_id hy_find_overdue(struct finder *finder, state_id state) {
    struct workshop *shop = finder->shop;
    uint32_t id = ask(finder, (struct list){(uint32_t[]){NONE, state}, 2});
    if (finder->answers.at[id] != NONE)
        return finder->answers.at[id];
    finder->answers.at[id] = hy_finding_new(finder, HYRAIL_OVERDUE);
    struct list threads = hy_product_threads(&shop->product, state);
    for (uint32_t i = 0; i < threads.count; i++)
        if (hy_thread_acceptance(&shop->threads, threads.at[i]).condition != ALWAYS)
            implicate(finder, finder->answers.at[id], threads.at[i]);
    return finder->answers.at[id];
}
