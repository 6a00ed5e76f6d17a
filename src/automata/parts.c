#include "automata/parts.h"

#include "automata/normalise.h"
#include "automata/predicate.h"
#include "automata/recorder.h"
#include "automata/simplify.h"
#include "automata/split.h"
#include "automata/translate.h"
#include "logic/transform.h"

typedef VECTOR(struct part) part_vector;

static struct part describe(struct spec *spec, uint32_t policy, formula_id formula) {
    struct part part = {.policy = policy, .formula = formula, .recorder = NONE};
    hy_formula_signals(&spec->formulas, formula, &part.signals);
    uint32_t variables = spec->formulas.facts.at[formula].variables;
    for (uint32_t v = 0; v < MAX_QUANTIFIERS; v++)
        if (variables >> v & 1)
            part.variables[part.arity++] = v;
    part.arity += part.arity == 0;
    return part;
}

static id_vector tie(const struct parts *parts, struct arena *arena, const bool *reliant) {
    id_vector leaders = {0};
    struct map users = {0};
    hy_singletons(arena, &leaders, parts->count);
    for (uint32_t p = 0; p < parts->count; p++) {
        const struct part *part = &parts->at[p];
        for (uint32_t i = 0; i < part->signals.count; i++) {
            bool is_input = parts->spec->signals.at[part->signals.at[i]].is_input;
            if (is_input && !(reliant && reliant[p]))
                continue;
            uint64_t key = hy_pair(part->signals.at[i], is_input ? part->policy : NONE);
            uint32_t user = hy_map_get(&users, key);
            if (user != NONE)
                hy_unite(&leaders, user, p);
            else
                hy_map_put(arena, &users, key, p);
        }
    }
    hy_map_release(arena, &users);
    return leaders;
}

void hy_parts_blocks(const struct parts *parts, struct arena *arena, const bool *reliant,
                     struct pool *blocks) {
    id_vector leaders = tie(parts, arena, reliant);
    hy_add_sets(arena, blocks, &leaders);
    RELEASE(arena, leaders);
}

void hy_parts_bits(const struct parts *parts, struct list some, struct arena *arena,
                   id_vector *bits) {
    bits->count = 0;
    for (uint32_t p = 0; p < some.count; p++)
        hy_append(arena, bits, LIST(parts->at[some.at[p]].bits));
    hy_sort_unique(bits, 0);
}

/* One part for each conjunct. */
static part_vector conjuncts_of(struct spec *spec) {
    part_vector parts = {0};
    id_vector conjuncts = {0};
    for (uint32_t p = 0; p < spec->policies.count; p++) {
        conjuncts.count = 0;
        hy_split_conjuncts(&spec->formulas, spec->policies.at[p].body, &conjuncts);
        for (uint32_t i = 0; i < conjuncts.count; i++)
            PUSH(spec->arena, parts, describe(spec, p, conjuncts.at[i]));
    }
    RELEASE(spec->arena, conjuncts);
    return parts;
}

static part_vector merge(struct spec *spec, const struct parts *conjuncts) {
    struct arena *arena = spec->arena;
    if (conjuncts->count == 0)
        return (part_vector){0};
    id_vector leaders = tie(conjuncts, arena, NULL);
    id_vector alike = {0};
    struct pool kinds = {0};
    id_vector first = {0};
    RESERVE(arena, first, conjuncts->count);
    hy_singletons(arena, &alike, conjuncts->count);
    for (uint32_t c = 0; c < conjuncts->count; c++) {
        const struct part *conjunct = &conjuncts->at[c];
        uint32_t kind[] = {hy_leader(&leaders, c), conjunct->policy,
                           spec->formulas.facts.at[conjunct->formula].variables};
        uint32_t id = hy_pool_add(arena, &kinds, (struct list){kind, 3});
        if (id == first.count)
            PUSH(arena, first, c);
        hy_unite(&alike, first.at[id], c);
    }
    hy_pool_clear(&kinds);
    hy_add_sets(arena, &kinds, &alike);

    part_vector parts = {0};
    for (uint32_t k = 0; k < hy_pool_count(&kinds); k++) {
        struct list members = hy_pool_get(&kinds, k);
        alike.count = 0;
        for (uint32_t i = 0; i < members.count; i++)
            PUSH(arena, alike, conjuncts->at[members.at[i]].formula);
        formula_id all = hy_formula(&spec->formulas, OP_AND, LIST(alike));
        PUSH(arena, parts, describe(spec, conjuncts->at[members.at[0]].policy, all));
    }
    RELEASE(arena, leaders);
    RELEASE(arena, alike);
    RELEASE(arena, first);
    hy_pool_release(arena, &kinds);
    return parts;
}

void hy_find_twins(uint32_t *twin, uint32_t arity, bool (*invariant)(void *, const uint32_t *),
                   void *context) {
    uint32_t swap[MAX_QUANTIFIERS];
    for (uint32_t s = 0; s < arity; s++)
        twin[s] = swap[s] = s;
    for (uint32_t s = 0; s < arity; s++)
        for (uint32_t earlier = 0; earlier < s && twin[s] == s; earlier++) {
            swap[s] = earlier;
            swap[earlier] = s;
            if (twin[earlier] == earlier && invariant(context, swap))
                twin[s] = earlier;
            swap[s] = s;
            swap[earlier] = earlier;
        }
}

static bool keeps_every_state(void *context, const uint32_t *slots) {
    const struct automaton *automaton = context;
    struct map memo = {0};
    struct transform swap = {automaton->store, automaton->store, .slots = slots, .memo = &memo};
    bool same = true;
    for (state_id s = 0; same && s < automaton->states.count; s++)
        same = hy_transform(&swap, automaton->states.at[s].next) == automaton->states.at[s].next;
    hy_map_release(automaton->store->arena, &memo);
    return same;
}

static void translate(struct parts *parts, struct part *part) {
    for (uint32_t i = 0; i < part->signals.count; i++) {
        const struct signal *signal = &parts->spec->signals.at[part->signals.at[i]];
        hy_append(parts->store.arena, &part->bits, (struct list){signal->bits, signal->width});
    }
    hy_sort_unique(&part->bits, 0);
    struct ltl ltl;
    hy_ltl_init(&ltl, parts->store.arena);
    ltl_id f = hy_to_ltl(&ltl, parts->spec, part);
    f = hy_normalise(&ltl, hy_simplify(&ltl, f));
    part->start =
        hy_translate(&part->automaton, &parts->store, &ltl, f, LIST(part->bits), part->arity);
    hy_ltl_release(&ltl);
    hy_find_twins(part->twin, part->arity, keeps_every_state, &part->automaton);
}

void hy_parts_compile(struct parts *parts, struct spec *spec) {
    struct arena *arena = spec->arena;
    arena->activity = "translating the policy";
    part_vector conjuncts = conjuncts_of(spec);
    part_vector merged =
        merge(spec, &(struct parts){spec, .at = conjuncts.at, .count = conjuncts.count});
    for (uint32_t c = 0; c < conjuncts.count; c++)
        RELEASE(arena, conjuncts.at[c].signals);
    RELEASE(arena, conjuncts);

    *parts = (struct parts){spec, .at = merged.at, .count = merged.count};
    hy_store_init(&parts->store, arena, &spec->alphabet);
    struct bdd_loan *loan = hy_bdd_borrow(arena);
    for (uint32_t p = 0; p < parts->count; p++)
        translate(parts, &parts->at[p]);
    hy_free(arena, loan);
    hy_add_recorders(parts);
}
