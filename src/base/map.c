#include "base/map.h"

static void grow(struct arena *arena, struct map *map) {
    struct map old = *map;
    size_t size = old.entries ? 2 * ((size_t)old.mask + 1) : 16;
    if (size - 1 > MAX_ENTRIES)
        hy_fail(arena, HYRAIL_LIMIT, "a table passed 2^31 entries while %s", arena->activity);
    map->entries = NEW(arena, struct map_entry, size);
    map->mask = (uint32_t)(size - 1);
    map->epoch = 1;
    for (size_t i = 0; old.entries && i <= old.mask; i++)
        if (old.entries[i].epoch == old.epoch)
            *hy_map_entry(map, old.entries[i].key) =
                (struct map_entry){old.entries[i].key, old.entries[i].value, map->epoch};
    hy_free(arena, old.entries);
}

uint32_t hy_map_put(struct arena *arena, struct map *map, uint64_t key, uint32_t value) {
    hy_tick(arena);
    if (map->count >= map->mask / 8 * 5)
        grow(arena, map);
    struct map_entry *entry = hy_map_entry(map, key);
    map->count += entry->epoch != map->epoch;
    *entry = (struct map_entry){key, value, map->epoch};
    return value;
}

void hy_map_clear(struct map *map) {
    if (!map->count)
        return;
    map->count = 0;
    if (++map->epoch == 0) {
        memset(map->entries, 0, ((size_t)map->mask + 1) * sizeof *map->entries);
        map->epoch = 1;
    }
}

void hy_map_release(struct arena *arena, struct map *map) {
    hy_free(arena, map->entries);
    *map = (struct map){0};
}
