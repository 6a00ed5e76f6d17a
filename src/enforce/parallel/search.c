#include "enforce/parallel/search.h"

#include "game/strategy.h"
#include "logic/sat.h"

enum { MOST_CASES = 1 << 14, CONFLICTS = 20000 };

struct search {
    struct tiers *tiers;
    struct sat *sat;
    struct list links;
    literal first_kept; /* one for each link, in a row */
    struct map link_index;
    bool has_liveness, started;

    uint32_t rows;     /* of the table of one own state: its inputs, or 1 under Moore timing */
    id_vector owns;    /* the own states that have a table */
    struct map tables; /* an own state's first variable, of rows * outputs */
    uint32_t *rank;    /* by bit: its index among the block's inputs, or outputs */

    /* The case that is being encoded. */
    literal table[MAX_QUANTIFIERS];
    uint32_t inputs[MAX_QUANTIFIERS];
    struct map memo;
};

static uint32_t arity_of(const struct search *search, state_id link) {
    return (uint32_t)__builtin_popcountll(hy_product_slots(search->tiers->product, link));
}

static literal cell(const struct search *search, literal table, uint32_t input, uint32_t output) {
    return table +
           (literal)(input % search->rows * search->tiers->block->output_bits.count + output);
}

static literal variable_literal(void *context, uint32_t variable) {
    const struct search *search = context;
    uint32_t bit = hy_bit_of(variable);
    uint32_t slot = hy_slot_of(variable);
    if (search->tiers->block->shop->spec->alphabet.bits[bit].is_input)
        return search->inputs[slot] >> search->rank[bit] & 1 ? SAT_TRUE : SAT_FALSE;
    return cell(search, search->table[slot], search->inputs[slot], search->rank[bit]);
}

static literal edge_literal(void *context, edge_id edge) {
    const struct search *search = context;
    state_id target = hy_edge(&search->tiers->product->automaton, edge).target;
    uint32_t index = hy_map_get(&search->link_index, target);
    if (index != NONE)
        return search->first_kept + (literal)index;
    return hy_tiers_wins(search->tiers, target) ? SAT_TRUE : SAT_FALSE;
}

/* For all inputs on so many slots, `premise` implies the diagram. */
static void require(struct search *search, literal premise, diagram f, uint32_t slots,
                    literal (*leaf)(void *, uint32_t)) {
    struct encoder encoder = {search->sat,      search->tiers->product->automaton.store,
                              variable_literal, leaf,
                              search,           &search->memo};
    memset(search->inputs, 0, sizeof search->inputs);
    do {
        hy_map_clear(&search->memo);
        literal holds = hy_sat_encode(&encoder, f);
        CLAUSE(search->sat, -premise, holds);
    } while (hy_next_tuple(search->inputs, slots, 1U << search->tiers->block->input_bits.count));
}

static literal fresh_variables(struct sat *sat, uint32_t count) {
    literal first = hy_sat_variable(sat);
    while (count-- > 1)
        hy_sat_variable(sat);
    return first;
}

static literal table_of(struct search *search, state_id own) {
    struct tiers *tiers = search->tiers;
    uint32_t known = hy_map_get(&search->tables, own);
    if (known != NONE)
        return (literal)known;
    literal table = fresh_variables(search->sat, search->rows * tiers->block->output_bits.count);
    hy_map_put(tiers->arena, &search->tables, own, (uint32_t)table);
    PUSH(tiers->arena, search->owns, own);
    struct game *game = hy_tiers_game(tiers, 1);
    search->table[0] = table;
    require(search, SAT_TRUE, hy_strategy_letters(game, hy_position(own)), 1, NULL);
    return table;
}

static void encode_link(struct search *search, uint32_t index) {
    struct product *product = search->tiers->product;
    state_id link = search->links.at[index];
    uint32_t slots = arity_of(search, link);
    literal tables[MAX_QUANTIFIERS] = {0};
    for (uint32_t s = 0; s < slots; s++)
        tables[s] = table_of(search, hy_product_restrict(product, link, (uint64_t)1 << s));
    memcpy(search->table, tables, sizeof tables);
    struct automaton_state state = hy_automaton_expand(&product->automaton, link);
    search->has_liveness |= state.acceptance.condition != ALWAYS;
    require(search, search->first_kept + (literal)index, state.next, slots, edge_literal);
}

struct search *hy_search_new(struct tiers *tiers, struct list links) {
    const struct block *block = tiers->block;
    uint64_t input_bits = (uint64_t)block->input_bits.count * tiers->arity;
    /* The search could hit upon the number of someone's text. */
    for (uint32_t i = 0; i < block->output_signals.count; i++)
        if (block->shop->spec->signals.at[block->output_signals.at[i]].type.kind == HYRAIL_TEXT)
            return NULL;
    if (input_bits > 32 || (uint64_t)links.count << input_bits > MOST_CASES)
        return NULL;
    const struct alphabet *alphabet = &block->shop->spec->alphabet;
    struct search *search = NEW(tiers->arena, struct search, 1);
    *search = (struct search){tiers, hy_sat_new(tiers->arena), links,
                              .rows = alphabet->moore ? 1 : 1U << block->input_bits.count};
    search->rank = NEW(tiers->arena, uint32_t, alphabet->bit_count);
    for (uint32_t i = 0; i < block->input_bits.count; i++)
        search->rank[block->input_bits.at[i]] = i;
    for (uint32_t i = 0; i < block->output_bits.count; i++)
        search->rank[block->output_bits.at[i]] = i;
    hy_sat_limit(search->sat, CONFLICTS);
    search->first_kept = fresh_variables(search->sat, links.count);
    for (uint32_t i = 0; i < links.count; i++)
        hy_map_put(tiers->arena, &search->link_index, links.at[i], i);
    for (uint32_t i = 0; i < links.count; i++)
        encode_link(search, i);
    return search;
}

void hy_search_free(struct search *search) {
    if (!search)
        return;
    struct arena *arena = search->tiers->arena;
    hy_sat_free(search->sat);
    hy_map_release(arena, &search->link_index);
    RELEASE(arena, search->owns);
    hy_map_release(arena, &search->tables);
    hy_free(arena, search->rank);
    hy_map_release(arena, &search->memo);
    hy_free(arena, search);
}

/* The model's table from an input bit on, as letters. Adds to `unlike` what would differ from it.
 */
static diagram read_table(const struct search *search, literal table, uint32_t bit, uint32_t row,
                          literal_vector *unlike) {
    const struct block *block = search->tiers->block;
    struct store *store = &block->shop->store;
    if (1U << bit < search->rows) {
        diagram input = hy_node(store, hy_variable(block->input_bits.at[bit], 0), NEVER, ALWAYS);
        diagram low = read_table(search, table, bit + 1, row, unlike);
        return hy_ite(store, input, read_table(search, table, bit + 1, row | 1U << bit, unlike),
                      low);
    }
    diagram outputs = ALWAYS;
    for (uint32_t i = block->output_bits.count; i-- > 0;) {
        literal output = cell(search, table, row, i);
        bool value = hy_sat_value(search->sat, output);
        outputs = hy_node(store, hy_variable(block->output_bits.at[i], 0), value ? NEVER : outputs,
                          value ? outputs : NEVER);
        PUSH(store->arena, *unlike, value ? -output : output);
    }
    return outputs;
}

struct local *hy_search_next(struct search *search) {
    struct arena *arena = search->tiers->arena;
    if ((search->started && !search->has_liveness) || !hy_sat_solve(search->sat))
        return NULL;
    for (uint32_t i = 0; i < search->links.count && !search->started; i++)
        hy_sat_try(search->sat, search->first_kept + (literal)i);
    search->started = true;

    struct local *candidate = hy_local_new(search->tiers, false);
    literal_vector unlike = {0};
    for (uint32_t i = 0; i < search->owns.count; i++) {
        literal table = (literal)hy_map_get(&search->tables, search->owns.at[i]);
        hy_map_put(arena, &candidate->advice, search->owns.at[i],
                   read_table(search, table, 0, 0, &unlike));
    }
    hy_sat_clause(search->sat, unlike.at, unlike.count);
    RELEASE(arena, unlike);
    return candidate;
}
