#include "enforce/parallel/traits.h"

#include "enforce/parallel/equal.h"
#include "logic/transform.h"

bool hy_is_calm(struct traits *traits, state_id link) {
    static const uint32_t one_trace[MAX_QUANTIFIERS];
    struct moves *moves = traits->moves;
    uint32_t calm = hy_map_get(&traits->calm, link);
    if (calm != NONE)
        return calm;
    struct automaton *automaton = &moves->tiers->product->automaton;
    struct store *store = automaton->store;
    diagram alike = hy_copy(store, store, hy_automaton_next(automaton, link), one_trace);
    calm = hy_only_target(automaton, store->arena, alike) == link &&
           !hy_is_tracked(&moves->tiers->block->shop->patience, link) &&
           hy_copy(store, store, hy_sure_letters(moves, link, 0), one_trace) == ALWAYS;
    return hy_map_put(store->arena, &traits->calm, link, calm);
}

static uint32_t edge_is_not_last(void *context, edge_id edge) {
    struct threads *threads = context;
    return hy_thread_settle(threads, hy_edge(&threads->automaton, edge).target, true) != SATISFIED;
}

/* The letters after which some thread on both traces is not yet satisfied. */
static diagram binding_letters(struct product *product, state_id link) {
    struct threads *threads = product->threads;
    struct store *store = product->automaton.store;
    diagram binding = NEVER;
    for (uint32_t i = 0; i < hy_product_threads(product, link).count; i++) {
        thread_id thread = hy_product_threads(product, link).at[i];
        if (hy_thread_slots(threads, thread) == hy_first_slots(2))
            binding = hy_or(store, binding,
                            hy_relabel(store, hy_automaton_next(&threads->automaton, thread),
                                       edge_is_not_last, threads));
    }
    return binding;
}

struct heading {
    const struct automaton *automaton;
    state_id target;
};

/* Under Moore timing, letters that violate are ruled out by their outputs, pair by pair. */
static uint32_t edge_strays(void *context, edge_id edge) {
    const struct heading *heading = context;
    state_id target = hy_edge(heading->automaton, edge).target;
    return target != heading->target &&
           !(target == VIOLATED && heading->automaton->store->alphabet->moore);
}

/* The letters that do not lead where a difference in every input does. */
static diagram straying_letters(const struct block *block, state_id link) {
    struct workshop *shop = block->shop;
    uint64_t *events = NEW(shop->arena, uint64_t, 2 * (size_t)shop->words);
    for (uint32_t i = 0; i < block->words.count; i++)
        events[block->words.at[i]] = ~block->outputs[block->words.at[i]];
    struct heading heading = {&shop->product.automaton, VIOLATED};
    const uint64_t *letter[] = {events, events + shop->words};
    heading.target = hy_automaton_step(&shop->product.automaton, link, letter).target;
    hy_free(shop->arena, events);
    return hy_relabel(&shop->store, hy_automaton_next(&shop->product.automaton, link), edge_strays,
                      &heading);
}

static struct pivot find_pivot(const struct block *block, state_id link, bool parts) {
    struct workshop *shop = block->shop;
    uint64_t *inputs = NEW(shop->arena, uint64_t, shop->words);
    hy_mark_equal(shop,
                  parts ? binding_letters(&shop->product, link) : straying_letters(block, link),
                  LIST(block->input_bits), inputs);
    for (uint32_t i = 0; i < block->words.count; i++)
        if (inputs[block->words.at[i]])
            return (struct pivot){inputs, parts};
    hy_free(shop->arena, inputs);
    return (struct pivot){NULL, parts};
}

struct pivot hy_pivot_of(struct traits *traits, state_id link) {
    const struct block *block = traits->moves->tiers->block;
    struct arena *arena = block->shop->arena;
    if (hy_map_get(&traits->pivot_of, link) == NONE) {
        struct pivot pivot = find_pivot(block, link, true);
        /* One target is not one edge, and patience counts marks. */
        if (!pivot.inputs && !hy_is_tracked(&block->shop->patience, link))
            pivot = find_pivot(block, link, false);
        PUSH(arena, traits->pivots, pivot);
        hy_map_put(arena, &traits->pivot_of, link, traits->pivots.count - 1);
    }
    return traits->pivots.at[hy_map_get(&traits->pivot_of, link)];
}

/* Built from the last bit up, so that each signal only adds nodes on top. */
static diagram inputs_agree(const struct block *block, uint32_t arity) {
    struct store *store = &block->shop->store;
    diagram agree = ALWAYS;
    for (uint32_t i = block->input_bits.count; i-- > 0;) {
        const struct bit *bit = &store->alphabet->bits[block->input_bits.at[i]];
        const struct signal *signal = &block->shop->spec->signals.at[bit->signal];
        for (uint32_t slot = 1; slot < arity && bit->last == block->input_bits.at[i]; slot++)
            agree = hy_and(store, hy_values_equal(store, signal, 0, signal, slot), agree);
    }
    return agree;
}

const uint64_t *hy_unanimous_outputs(struct traits *traits, state_id link, uint32_t arity) {
    struct tiers *tiers = traits->moves->tiers;
    uint32_t at = hy_map_get(&traits->unanimous_at, link);
    if (at == NONE) {
        at = hy_map_put(tiers->arena, &traits->unanimous_at, link, traits->unanimous.count);
        EXTEND(tiers->arena, traits->unanimous, at + tiers->block->shop->words, 0);
        const struct block *block = tiers->block;
        diagram allowed = hy_game_allowed(hy_tiers_game(tiers, arity), link);
        hy_mark_equal(block->shop, hy_and(&block->shop->store, inputs_agree(block, arity), allowed),
                      LIST(block->output_bits), traits->unanimous.at + at);
    }
    return traits->unanimous.at + at;
}
