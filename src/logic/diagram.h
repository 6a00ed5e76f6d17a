/* Multi-terminal decision diagrams, which BuDDy lacks: functions from letters to numbers.
 *
 * A letter gives every signal bit a value on each of a few traces, the slots. Diagrams are ordered
 * and reduced, so equal functions in one store have equal numbers. Nodes lie in a flat array, each
 * after its children. A store has no global state: reading one needs no lock. */
#ifndef HY_LOGIC_DIAGRAM_H
#define HY_LOGIC_DIAGRAM_H

#include "base/bounds.h"
#include "base/map.h"

/* A node's index, or LEAF with a value. Boolean functions use the values 0 and 1. */
typedef uint32_t diagram;
#define LEAF 0x80000000U
#define NEVER (LEAF | 0U)
#define ALWAYS (LEAF | 1U)

static inline bool hy_is_leaf(diagram f) {
    return f >= LEAF;
}

static inline diagram hy_leaf(uint32_t value) {
    return LEAF | value;
}

static inline uint32_t hy_leaf_value(diagram f) {
    return f & ~LEAF;
}

/* The slots of one bit are neighbours in the order, so comparing traces is cheap. */
static inline uint32_t hy_variable(uint32_t bit, uint32_t slot) {
    return bit * MAX_SLOTS + slot;
}

static inline uint32_t hy_bit_of(uint32_t variable) {
    return variable / MAX_SLOTS;
}

static inline uint32_t hy_slot_of(uint32_t variable) {
    return variable % MAX_SLOTS;
}

struct bit {
    uint32_t offset; /* in a packed event */
    uint32_t signal;
    uint32_t last; /* the signal's last bit in the order */
    bool is_input;
};

/* The signal bits, in the order of the diagrams. */
struct alphabet {
    struct bit *bits;
    uint32_t bit_count;
    uint32_t words; /* of a packed event */
    bool moore;
};

static inline bool hy_event_bit(const uint64_t *event, uint32_t offset) {
    return event[offset / 64] >> offset % 64 & 1;
}

struct node {
    uint32_t variable;
    diagram low, high;
    uint32_t parent; /* the first node made with this one as its younger child, or NONE */
};

struct store {
    struct arena *arena;
    const struct alphabet *alphabet;
    uint32_t breadth; /* the most bits that one diagram reads on a slot: at first, all */
    VECTOR(struct node) nodes;
    uint32_t *table; /* the nodes that no `parent` leads to, hashed */
    uint32_t table_mask, table_count;
    struct computed *cache;
    uint32_t cache_mask, cache_misses;
};

void hy_store_init(struct store *store, struct arena *arena, const struct alphabet *alphabet);
void hy_store_release(struct store *store);
/* Forgets all nodes. Their array stays as it is until new ones overwrite it, first to last. */
void hy_store_rewind(struct store *store);
/* Fails unless diagrams can span so many traces. */
void hy_limit_slots(const struct store *store, uint32_t slots);

/* UINT32_MAX for a leaf. */
static inline uint32_t hy_top(const struct store *store, diagram f) {
    return hy_is_leaf(f) ? UINT32_MAX : store->nodes.at[f].variable;
}

/* f with a variable fixed that is not below its top. */
static inline diagram hy_cofactor(const struct store *store, diagram f, uint32_t variable,
                                  bool value) {
    if (hy_top(store, f) != variable)
        return f;
    return value ? store->nodes.at[f].high : store->nodes.at[f].low;
}

/* The value of a variable in a letter, which is an event for each slot. */
static inline bool hy_letter_has(const struct store *store, const uint64_t *const *letter,
                                 uint32_t variable) {
    return hy_event_bit(letter[hy_slot_of(variable)],
                        store->alphabet->bits[hy_bit_of(variable)].offset);
}

static inline void hy_letter_set(const struct store *store, uint64_t *const *letter,
                                 uint32_t variable, bool value) {
    uint32_t offset = store->alphabet->bits[hy_bit_of(variable)].offset;
    uint64_t *word = &letter[hy_slot_of(variable)][offset / 64];
    *word = (*word & ~((uint64_t)1 << offset % 64)) | (uint64_t)value << offset % 64;
}

static inline uint32_t hy_evaluate(const struct store *store, diagram f,
                                   const uint64_t *const *letter) {
    while (!hy_is_leaf(f)) {
        const struct node *node = &store->nodes.at[f];
        f = hy_letter_has(store, letter, node->variable) ? node->high : node->low;
    }
    return hy_leaf_value(f);
}

/* The variable must stand above both children. */
diagram hy_node(struct store *store, uint32_t variable, diagram low, diagram high);
/* If f then g else h. Only f need be Boolean. */
diagram hy_ite(struct store *store, diagram f, diagram g, diagram h);

/* As hy_node(), for a variable anywhere in the order. */
static inline diagram hy_branch(struct store *store, uint32_t variable, diagram low, diagram high) {
    if (variable < hy_top(store, low) && variable < hy_top(store, high))
        return hy_node(store, variable, low, high);
    return hy_ite(store, hy_node(store, variable, NEVER, ALWAYS), high, low);
}

static inline diagram hy_and(struct store *store, diagram f, diagram g) {
    return hy_ite(store, f, g, NEVER);
}

static inline diagram hy_or(struct store *store, diagram f, diagram g) {
    return hy_ite(store, f, ALWAYS, g);
}

static inline diagram hy_not(struct store *store, diagram f) {
    return hy_ite(store, f, NEVER, ALWAYS);
}

/* Quantifies the inputs or the outputs, on all slots. Every leaf but NEVER counts as true. */
enum quantifier { ALL_INPUTS, SOME_OUTPUTS };
diagram hy_quantify(struct store *store, diagram f, enum quantifier quantifier);

/* Of the letters that do not lead to NEVER, those that the system can play: under Moore timing,
 * only the outputs that serve for all inputs. */
static inline diagram hy_playable_letters(struct store *store, diagram f) {
    return store->alphabet->moore ? hy_quantify(store, f, ALL_INPUTS) : f;
}

/* Whether the system can avoid NEVER whatever the environment does. */
static inline bool hy_playable(struct store *store, diagram f) {
    return hy_quantify(store, hy_playable_letters(store, f), SOME_OUTPUTS) == ALWAYS;
}

#endif
