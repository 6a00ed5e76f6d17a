#include "enforce/witness.h"

#include "base/threshold.h"

/* So many new values are inserted one by one, and more are sorted in. */
enum { FEW_VALUES = THRESHOLD(64, 1) };

struct testimony {
    word_vector values;
    uint32_t heard; /* so many witnesses */
};

uint32_t hy_count_below(word_vector values, uint64_t value) {
    uint32_t low = 0;
    for (uint32_t high = values.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (values.at[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void insert(struct arena *arena, word_vector *values, uint64_t value) {
    uint32_t place = hy_count_below(*values, value);
    if (place < values->count && values->at[place] == value)
        return;
    PUSH(arena, *values, value);
    memmove(values->at + place + 1, values->at + place, (values->count - 1 - place) * sizeof value);
    values->at[place] = value;
}

static void sort_unique(word_vector *values) {
    uint32_t kept = 0;
    hy_sort_words(values->at, values->count);
    for (uint32_t i = 0; i < values->count; i++)
        if (kept == 0 || values->at[i] != values->at[kept - 1])
            values->at[kept++] = values->at[i];
    values->count = kept;
}

static uint32_t testimony_of(struct arena *arena, struct witnesses *witnesses,
                             const struct signal *signal) {
    uint64_t key = hy_pair(witnesses->time, signal->offset);
    uint32_t id = hy_map_get(&witnesses->testimony_of, key);
    if (id != NONE)
        return id;
    id = witnesses->testimony_of.count;
    EXTEND(arena, witnesses->testimonies, id + 1, 0);
    witnesses->testimonies.at[id].values.count = witnesses->testimonies.at[id].heard = 0;
    return hy_map_put(arena, &witnesses->testimony_of, key, id);
}

word_vector hy_witnessed_values(struct arena *arena, struct witnesses *witnesses,
                                const struct signal *signal) {
    if (!witnesses->count)
        return (word_vector){0};
    uint32_t id = testimony_of(arena, witnesses, signal);
    struct testimony *testimony = &witnesses->testimonies.at[id];
    bool ordered = hy_is_word(&signal->type);
    bool in_bulk = ordered && witnesses->count - testimony->heard > FEW_VALUES;
    for (; testimony->heard < witnesses->count; testimony->heard++) {
        const uint64_t *event = witnesses->event(witnesses->context, testimony->heard);
        if (!event)
            continue;
        uint64_t rank = hy_signal_rank(signal, hy_signal_get(signal, event));
        if (in_bulk) {
            PUSH(arena, testimony->values, rank);
        } else if (ordered) {
            insert(arena, &testimony->values, rank);
        } else if (hy_map_get(&witnesses->listed, hy_pair(id, (uint32_t)rank)) == NONE) {
            hy_map_put(arena, &witnesses->listed, hy_pair(id, (uint32_t)rank), true);
            PUSH(arena, testimony->values, rank);
        }
    }
    if (in_bulk)
        sort_unique(&testimony->values);
    return testimony->values;
}

void hy_witnesses_dismiss(struct witnesses *witnesses) {
    hy_map_clear(&witnesses->testimony_of);
    hy_map_clear(&witnesses->listed);
}
