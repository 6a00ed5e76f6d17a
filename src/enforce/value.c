#include "enforce/value.h"

/* Values here are ranks, so that signed words compare like the rest. */
struct choice {
    const struct signal *signal;
    struct fitting fitting;
    uint64_t proposed;
};

/* Whether a value serves that has a rank's bits from `low` up. */
static bool serves(const struct choice *choice, uint64_t rank, uint32_t low) {
    uint64_t mask = hy_signal_mask(choice->signal) >> low << low;
    return choice->fitting.serves(choice->fitting.context, mask,
                                  hy_signal_rank(choice->signal, rank) & mask);
}

/* Fills in the bits below `low`, for the highest or the lowest value that serves. */
static uint64_t complete(const struct choice *choice, uint64_t rank, uint32_t low, bool highest) {
    while (low-- > 0) {
        uint64_t bit = (uint64_t)1 << low;
        rank = highest ? rank | bit : rank & ~bit;
        rank ^= serves(choice, rank, low) ? 0 : bit;
    }
    return rank;
}

/* The nearest value on one side of a rank that serves, or else that rank. */
static uint64_t neighbour(const struct choice *choice, uint64_t from, bool below) {
    for (uint32_t low = 0; low < choice->signal->width; low++) {
        uint64_t rank = from ^ (uint64_t)1 << low;
        if ((rank < from) == below && serves(choice, rank, low))
            return complete(choice, rank, low, below);
    }
    return from;
}

static uint64_t distance(const struct choice *choice, uint64_t rank) {
    return rank < choice->proposed ? choice->proposed - rank : rank - choice->proposed;
}

/* The proposal stands for no value at all. */
static uint64_t nearer(const struct choice *choice, uint64_t below, uint64_t above) {
    if (below == choice->proposed || above == choice->proposed)
        return below == choice->proposed ? above : below;
    return distance(choice, above) < distance(choice, below) ? above : below;
}

/* The nearest of the ascending values on one side of the proposal that serves, or else the
 * proposal. After as many failures as a leap costs, it leaps past all that would fail next. */
static uint64_t nearest_among(const struct choice *choice, word_vector values, bool below) {
    uint32_t next = hy_count_below(values, choice->proposed) - below;
    for (uint32_t failures = 1; next < values.count; failures++) {
        uint64_t rank = values.at[next];
        if (rank != choice->proposed && serves(choice, rank, 0))
            return rank;
        next = below ? next - 1 : next + 1;
        if (failures % choice->signal->width)
            continue;
        uint64_t landing = neighbour(choice, rank, below);
        if (landing == rank)
            break;
        next = below ? hy_count_below(values, landing + 1) - 1 : hy_count_below(values, landing);
    }
    return choice->proposed;
}

static uint64_t choose_word(const struct choice *choice, word_vector witnessed) {
    uint64_t below = nearest_among(choice, witnessed, true);
    uint64_t best = nearer(choice, below, nearest_among(choice, witnessed, false));
    if (best != choice->proposed)
        return best;
    below = neighbour(choice, choice->proposed, true);
    return nearer(choice, below, neighbour(choice, choice->proposed, false));
}

static uint64_t choose_first(const struct choice *choice, word_vector witnessed) {
    for (uint32_t i = 0; i < witnessed.count; i++)
        if (witnessed.at[i] != choice->proposed && serves(choice, witnessed.at[i], 0))
            return witnessed.at[i];
    return complete(choice, 0, choice->signal->width, false);
}

uint64_t hy_choose_value(struct arena *arena, const struct signal *signal, uint64_t proposed,
                         struct witnesses *witnesses, struct fitting fitting) {
    struct choice choice = {signal, fitting, hy_signal_rank(signal, proposed)};
    word_vector witnessed = hy_witnessed_values(arena, witnesses, signal);
    return hy_signal_rank(signal, hy_is_word(&signal->type) ? choose_word(&choice, witnessed)
                                                            : choose_first(&choice, witnessed));
}
