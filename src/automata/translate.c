#include "automata/translate.h"

#include "automata/unfold.h"
#include "logic/combine.h"

/* What one skeleton implies. A roster is a list of opaque variables, each doubled, plus one if the
 * acceptance condition reads it. Those have marks, numbered in the roster's order. */
struct skeleton {
    bdd_id unfolded;
    diagram condition;
    uint32_t roster;
};

/* Both unfolded. `pending` is what must be discharged before the next mark. */
struct tracker {
    bdd_id owed, pending;
};

/* A state's key is a skeleton's three fields, then the two of each tracker on its roster. */
enum { KEY_UNFOLDED, KEY_CONDITION, KEY_ROSTER, KEY_TRACKERS };
/* Added to the leaves of all operands but the skeleton, whose constants alone end a product. */
enum { NO_SINK = 2 };

struct translator {
    struct automaton *automaton;
    struct arena *arena;
    struct unfolder unfolder;
    struct list bits;
    uint32_t arity;
    bool has_trackers;
    bdd_id all_safety, all_recurring; /* conjunctions of variables, for restricting */

    VECTOR(struct tracker) trackers; /* by variable: those of the state being made */
    VECTOR(struct skeleton) skeletons;
    struct pool rosters;
    struct map skeleton_of, breakpoints, copied, built;
    struct store scratch;
    struct combiner combiner;
    id_vector key, operands;
};

static bdd_id build_skeleton(struct translator *translator, ltl_id f) {
    struct unfolder *unfolder = &translator->unfolder;
    struct ltl *ltl = unfolder->ltl;
    struct ltl_facts facts = ltl->facts.at[f];
    bdd_id result = hy_map_get(&translator->built, f);
    if (result != NONE)
        return result;
    if (hy_ltl_is_boolean(ltl, f)) {
        bool all = hy_ltl_kind(ltl, f) == LTL_AND;
        result = all ? BDD_TRUE : BDD_FALSE;
        for (uint32_t i = 0; i < hy_ltl_operands(ltl, f); i++) {
            bdd_id operand = build_skeleton(translator, hy_ltl_argument(ltl, f, i));
            result = all ? hy_bdd_and(result, operand) : hy_bdd_or(result, operand);
        }
    } else if (facts.pi == 1) {
        result = hy_obligation(unfolder, f);
    } else if (facts.pi == 2 && facts.sigma > 1) {
        result = hy_opaque_obligation(unfolder, f);
        hy_obligation(unfolder, f);
        translator->has_trackers = true;
    } else {
        result = hy_bdd_not(build_skeleton(translator, hy_ltl_not(ltl, f)));
    }
    return hy_map_put(translator->arena, &translator->built, f, result);
}

static void collect_opaque(const struct translator *translator, bdd_id f, struct map *seen,
                           id_vector *variables) {
    if (f <= BDD_TRUE || hy_map_get(seen, f) != NONE)
        return;
    hy_map_put(translator->arena, seen, f, true);
    uint32_t variable = hy_bdd_top(f) - translator->unfolder.cut;
    if (translator->unfolder.variables.at[variable].opaque)
        PUSH(translator->arena, *variables, variable);
    collect_opaque(translator, hy_bdd_low(f), seen, variables);
    collect_opaque(translator, hy_bdd_high(f), seen, variables);
}

static id_vector opaque_support(const struct translator *translator, bdd_id f) {
    id_vector variables = {0};
    struct map seen = {0};
    if (translator->has_trackers)
        collect_opaque(translator, f, &seen, &variables);
    hy_map_release(translator->arena, &seen);
    hy_sort_unique(&variables, 0);
    return variables;
}

static diagram copy_condition(struct translator *translator, bdd_id f, struct list marked,
                              struct map *done) {
    if (f <= BDD_TRUE)
        return hy_leaf(f);
    diagram result = hy_map_get(done, f);
    if (result != NONE)
        return result;
    uint32_t mark = 0;
    while (mark < marked.count && marked.at[mark] != hy_bdd_top(f) - translator->unfolder.cut)
        mark++;
    diagram low = copy_condition(translator, hy_bdd_low(f), marked, done);
    diagram high = copy_condition(translator, hy_bdd_high(f), marked, done);
    result = hy_node(translator->automaton->store, hy_mark_variable(mark), low, high);
    return hy_map_put(translator->arena, done, f, result);
}

static struct skeleton study(struct translator *translator, bdd_id obligation) {
    struct arena *arena = translator->arena;
    uint32_t known = hy_map_get(&translator->skeleton_of, obligation);
    if (known != NONE)
        return translator->skeletons.at[known];

    bdd_id condition = hy_bdd_restrict(obligation, translator->all_safety);
    id_vector roster = opaque_support(translator, obligation);
    id_vector marked = opaque_support(translator, condition);
    hy_limit_marks(arena, marked.count);
    for (uint32_t i = 0, mark = 0; i < roster.count; i++) {
        bool has_mark = mark < marked.count && marked.at[mark] == roster.at[i];
        roster.at[i] = 2 * roster.at[i] + has_mark;
        mark += has_mark;
    }
    struct map done = {0};
    struct skeleton skeleton = {
        hy_unfold(&translator->unfolder, obligation),
        copy_condition(translator, condition, LIST(marked), &done),
        hy_pool_add(arena, &translator->rosters, LIST(roster)),
    };
    hy_map_release(arena, &done);
    RELEASE(arena, roster);
    RELEASE(arena, marked);
    hy_map_put(arena, &translator->skeleton_of, obligation, translator->skeletons.count);
    PUSH(arena, translator->skeletons, skeleton);
    return skeleton;
}

/* What is pending after a breakpoint: the co-safety share of all that is owed. */
static bdd_id breakpoint(struct translator *translator, bdd_id owed) {
    bdd_id pending = hy_map_get(&translator->breakpoints, owed);
    if (pending != NONE)
        return pending;
    return hy_map_put(translator->arena, &translator->breakpoints, owed,
                      hy_bdd_restrict(owed, translator->all_recurring));
}

/* The state of this skeleton and `translator->trackers`, in which NONE asks for a breakpoint. */
static state_id make_state(struct translator *translator, bdd_id obligation) {
    struct skeleton skeleton = study(translator, obligation);
    if (skeleton.unfolded <= BDD_TRUE)
        return skeleton.unfolded == BDD_TRUE ? SATISFIED : VIOLATED;
    struct list roster = hy_pool_get(&translator->rosters, skeleton.roster);
    id_vector *key = &translator->key;
    RESIZE(translator->arena, *key, KEY_TRACKERS + 2 * roster.count);
    key->at[KEY_UNFOLDED] = skeleton.unfolded;
    key->at[KEY_CONDITION] = skeleton.condition;
    key->at[KEY_ROSTER] = skeleton.roster;
    for (uint32_t i = 0; i < roster.count; i++) {
        struct tracker tracker = translator->trackers.at[roster.at[i] / 2];
        if (roster.at[i] % 2 == 0)
            tracker.pending = BDD_TRUE;
        else if (tracker.pending == NONE)
            tracker.pending = breakpoint(translator, tracker.owed);
        key->at[KEY_TRACKERS + 2 * i] = tracker.owed;
        key->at[KEY_TRACKERS + 2 * i + 1] = tracker.pending;
    }
    return hy_automaton_state(translator->automaton, LIST(*key));
}

/* Moves a tracker to its successor. If that decides its formula, the skeleton learns of it. */
static bdd_id track(struct translator *translator, bdd_id skeleton, uint32_t variable, bdd_id owed,
                    bdd_id pending) {
    struct unfolder *unfolder = &translator->unfolder;
    owed = hy_unfold(unfolder, owed);
    pending = pending == BDD_TRUE ? NONE : hy_unfold(unfolder, pending);
    translator->trackers.at[variable] = (struct tracker){owed, pending};
    if (owed > BDD_TRUE)
        return skeleton;
    bdd_id literal = hy_bdd_variable(unfolder->cut + variable);
    return hy_bdd_restrict(skeleton, owed == BDD_TRUE ? literal : hy_bdd_not(literal));
}

/* The leaves are the next skeleton, the roster, and the successors of each tracker. */
static edge_id make_edge(void *context, struct list leaves) {
    struct translator *translator = context;
    bdd_id skeleton = leaves.at[0];
    struct list roster = hy_pool_get(&translator->rosters, leaves.at[1] - NO_SINK);
    uint64_t marks = 0;
    for (uint32_t i = 0, mark = 0; i < roster.count; i++) {
        bdd_id pending = leaves.at[3 + 2 * i] - NO_SINK;
        skeleton =
            track(translator, skeleton, roster.at[i] / 2, leaves.at[2 + 2 * i] - NO_SINK, pending);
        if (roster.at[i] % 2)
            marks |= (uint64_t)(pending == BDD_TRUE) << mark++;
    }
    return hy_automaton_edge(translator->automaton, make_state(translator, skeleton), marks);
}

/* The part of an unfolded obligation above the cut, with the successors as leaves. */
static diagram copy_letters(struct translator *translator, bdd_id f, uint32_t leaf_offset) {
    uint32_t top = hy_bdd_top(f);
    if (top >= translator->unfolder.cut)
        return hy_leaf(f + leaf_offset);
    diagram result = hy_map_get(&translator->copied, hy_pair(leaf_offset, f));
    if (result != NONE)
        return result;
    diagram low = copy_letters(translator, hy_bdd_low(f), leaf_offset);
    diagram high = copy_letters(translator, hy_bdd_high(f), leaf_offset);
    uint32_t variable =
        hy_variable(translator->bits.at[top / translator->arity], top % translator->arity);
    result = hy_node(&translator->scratch, variable, low, high);
    return hy_map_put(translator->arena, &translator->copied, hy_pair(leaf_offset, f), result);
}

static struct automaton_state expand(void *context, state_id state) {
    struct translator *translator = context;
    struct list key = hy_automaton_key(translator->automaton, state);
    id_vector *operands = &translator->operands;
    operands->count = 0;
    PUSH(translator->arena, *operands, copy_letters(translator, key.at[KEY_UNFOLDED], 0));
    PUSH(translator->arena, *operands, hy_leaf(key.at[KEY_ROSTER] + NO_SINK));
    for (uint32_t i = KEY_TRACKERS; i < key.count; i++)
        PUSH(translator->arena, *operands, copy_letters(translator, key.at[i], NO_SINK));

    struct acceptance acceptance = {key.at[KEY_CONDITION], 0};
    struct list roster = hy_pool_get(&translator->rosters, key.at[KEY_ROSTER]);
    for (uint32_t i = 0; i < roster.count; i++)
        acceptance.mark_count += roster.at[i] % 2;
    return (struct automaton_state){hy_combine(&translator->combiner, LIST(*operands)), acceptance};
}

static state_id first_state(struct translator *translator, ltl_id f) {
    struct unfolder *unfolder = &translator->unfolder;
    bdd_id skeleton = build_skeleton(translator, f);
    RESIZE(translator->arena, translator->trackers, unfolder->variables.count);
    translator->all_safety = translator->all_recurring = BDD_TRUE;
    for (uint32_t v = unfolder->variables.count; v-- > 0;) {
        struct obligation_variable variable = unfolder->variables.at[v];
        bdd_id literal = hy_bdd_variable(unfolder->cut + v);
        if (variable.opaque)
            skeleton =
                track(translator, skeleton, v, hy_obligation(unfolder, variable.formula), BDD_TRUE);
        else
            translator->all_safety = hy_bdd_and(literal, translator->all_safety);
        if (!variable.opaque && unfolder->ltl->facts.at[variable.formula].sigma > 1)
            translator->all_recurring = hy_bdd_and(literal, translator->all_recurring);
    }
    return make_state(translator, skeleton);
}

static void release(struct translator *translator) {
    struct arena *arena = translator->arena;
    hy_unfolder_release(&translator->unfolder);
    RELEASE(arena, translator->trackers);
    RELEASE(arena, translator->skeletons);
    hy_pool_release(arena, &translator->rosters);
    hy_map_release(arena, &translator->skeleton_of);
    hy_map_release(arena, &translator->breakpoints);
    hy_map_release(arena, &translator->copied);
    hy_map_release(arena, &translator->built);
    hy_store_release(&translator->scratch);
    hy_combiner_release(&translator->combiner);
    RELEASE(arena, translator->key);
    RELEASE(arena, translator->operands);
    hy_pool_release(arena, &translator->automaton->keys);
    translator->automaton->context = NULL;
}

state_id hy_translate(struct automaton *automaton, struct store *store, struct ltl *ltl, ltl_id f,
                      struct list bits, uint32_t arity) {
    struct translator translator = {
        .automaton = automaton,
        .arena = store->arena,
        .unfolder = {.ltl = ltl, .cut = bits.count * arity},
        .bits = bits,
        .arity = arity,
        .combiner = {&translator.scratch, store, .never_stops = true, .always_stops = true,
                     .leaf = make_edge, .context = &translator},
    };
    hy_store_init(&translator.scratch, store->arena, store->alphabet);
    hy_automaton_init(automaton, store, expand, &translator);
    state_id first = first_state(&translator, f);
    for (state_id state = 0; state < automaton->states.count; state++)
        hy_automaton_expand(automaton, state);
    release(&translator);
    return first;
}
