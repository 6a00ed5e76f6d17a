#include "spec/layout.h"

struct comparisons {
    id_vector cohorts;
    bool *across; /* by signal: whether it is compared with a signal on another trace */
};

static void pack(struct spec *spec) {
    uint32_t offset = 0;
    for (signal_id s = 0; s < spec->signals.count; s++) {
        struct signal *signal = &spec->signals.at[s];
        if (offset % 64 + signal->width > 64)
            offset += 64 - offset % 64;
        signal->offset = offset;
        signal->bits = NEW(spec->arena, uint32_t, signal->width);
        offset += signal->width;
    }
    spec->alphabet.words = offset ? (offset + 63) / 64 : 1;
    spec->alphabet.bits = NEW(spec->arena, struct bit, spec->alphabet.bit_count);
    spec->alphabet.bit_count = 0;
}

static void index_places(struct spec *spec) {
    spec->occupied = NEW(spec->arena, uint64_t, spec->alphabet.words);
    spec->signal_at = NEW(spec->arena, signal_id, (size_t)spec->alphabet.words * 64);
    for (signal_id s = 0; s < spec->signals.count; s++) {
        const struct signal *signal = &spec->signals.at[s];
        hy_signal_set(signal, spec->occupied, UINT64_MAX);
        for (uint32_t i = 0; i < signal->width; i++)
            spec->signal_at[signal->offset + i] = s;
    }
}

/* The operand if it is a signal, perhaps negated, and otherwise NONE. */
static formula_id signal_operand(const struct formulas *formulas, formula_id f, uint32_t index) {
    f = hy_formula_argument(formulas, f, index);
    while (hy_formula_op(formulas, f) == OP_NOT)
        f = hy_formula_argument(formulas, f, 0);
    return hy_formula_op(formulas, f) == OP_SIGNAL ? f : NONE;
}

static void note_comparison(struct spec *spec, formula_id f, struct comparisons *found) {
    const struct formulas *formulas = &spec->formulas;
    enum op op = hy_formula_op(formulas, f);
    if (op != OP_IFF && op != OP_XOR && op != OP_EQUAL && op != OP_LESS)
        return;
    formula_id left = signal_operand(formulas, f, 0);
    formula_id right = signal_operand(formulas, f, 1);
    if (left == NONE || right == NONE)
        return;
    signal_id a = hy_formula_argument(formulas, left, 0);
    signal_id b = hy_formula_argument(formulas, right, 0);
    hy_unite(&found->cohorts, a, b);
    if (a != b && !spec->signals.at[a].is_input && !spec->signals.at[b].is_input) {
        hy_pool_add(spec->arena, &spec->compared, (struct list){(signal_id[]){a, b}, 2});
        hy_pool_add(spec->arena, &spec->compared, (struct list){(signal_id[]){b, a}, 2});
    }
    if (hy_formula_argument(formulas, left, 1) != hy_formula_argument(formulas, right, 1))
        found->across[a] = found->across[b] = true;
}

static bool comes_first(const struct spec *spec, const bool *across, struct list cohort) {
    for (uint32_t i = 0; i < cohort.count; i++)
        if (!spec->signals.at[cohort.at[i]].is_input || !across[cohort.at[i]])
            return false;
    return true;
}

static void interleave(struct spec *spec, struct list cohort) {
    struct alphabet *alphabet = &spec->alphabet;
    for (uint32_t significance = 64; significance-- > 0;)
        for (uint32_t i = 0; i < cohort.count; i++) {
            struct signal *signal = &spec->signals.at[cohort.at[i]];
            if (significance >= signal->width)
                continue;
            signal->bits[significance] = alphabet->bit_count;
            alphabet->bits[alphabet->bit_count++] = (struct bit){
                signal->offset + significance, cohort.at[i], .is_input = signal->is_input};
        }
}

void hy_lay_out(struct spec *spec) {
    struct arena *arena = spec->arena;
    pack(spec);
    index_places(spec);
    struct comparisons found = {.across = NEW(arena, bool, spec->signals.count)};
    hy_singletons(arena, &found.cohorts, spec->signals.count);
    for (formula_id f = 0; f < spec->formulas.facts.count; f++)
        note_comparison(spec, f, &found);
    struct pool cohorts = {0};
    hy_add_sets(arena, &cohorts, &found.cohorts);
    for (int first = 1; first >= 0; first--)
        for (uint32_t c = 0; c < hy_pool_count(&cohorts); c++)
            if (comes_first(spec, found.across, hy_pool_get(&cohorts, c)) == first)
                interleave(spec, hy_pool_get(&cohorts, c));
    for (uint32_t b = 0; b < spec->alphabet.bit_count; b++)
        spec->alphabet.bits[b].last = spec->signals.at[spec->alphabet.bits[b].signal].bits[0];
    hy_pool_release(arena, &cohorts);
    RELEASE(arena, found.cohorts);
    hy_free(arena, found.across);
}
