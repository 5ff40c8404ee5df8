#include "area/cache.h"

#include "base/context.h"

/* Shapes of this many points start in different slots. Smaller ones are not worth keeping. */
#define POINTS_PER_SLOT TL_THRESHOLD(64, 8)

#define MOST_LISTS TL_THRESHOLD(32 * 1024, 16)

struct tli_boundary_cache {
    tli_counter used;
    size_t capacity;    /* in lists */
    tli_counter *slots; /* one more than the index of a shape's first list, or 0 */
    tli_cached_pieces *lists;
};

static size_t lay_out(tli_boundary_cache *cache, void *memory, size_t points) {
    tli_layout layout = {memory, 0};
    tli_layout_array(&layout, 1, sizeof *cache);
    cache->capacity = min_size(points / TL_PIECES * 2 + 8, MOST_LISTS);
    cache->slots = tli_layout_array(&layout, points / POINTS_PER_SLOT + 1, sizeof *cache->slots);
    cache->lists = tli_layout_array(&layout, cache->capacity, sizeof *cache->lists);
    return layout.size;
}

size_t tli_boundary_cache_bytes(size_t points, size_t most_points) {
    /* Small cores have no atomic instructions. */
    if (TL_FREESTANDING || most_points < POINTS_PER_SLOT)
        return 0;
    return lay_out(&(tli_boundary_cache){.capacity = 0}, NULL, points);
}

tli_boundary_cache *tli_start_boundary_cache(void *memory, size_t points) {
    tli_boundary_cache *cache = memory;
    lay_out(cache, memory, points);
    cache->used = (tli_counter){0};
    set_bytes(cache->slots, 0, (points / POINTS_PER_SLOT + 1) * sizeof *cache->slots);
    return cache;
}

static tli_counter *slot_of(const tli_ring_notes *rings, const tli_figure *figure) {
    if (!rings->cache || figure->point_count < POINTS_PER_SLOT)
        return NULL;
    return &rings->cache->slots[place_among(rings, figure, figure->rings.first) / POINTS_PER_SLOT];
}

const tli_cached_pieces *tli_cached_boundary(const tli_ring_notes *rings,
                                             const tli_figure *figure) {
    tli_counter *slot = TL_FREESTANDING ? NULL : slot_of(rings, figure);
    const long place = slot ? counter_read(slot) : 0;
    return place ? &rings->cache->lists[place - 1] : NULL;
}

tli_cached_pieces *tli_claim_lists(const tli_ring_notes *rings, const tli_figure *figure,
                                   size_t count) {
    tli_boundary_cache *cache = rings->cache;
    if (TL_FREESTANDING || !slot_of(rings, figure) ||
        (size_t)counter_read(&cache->used) + count > cache->capacity)
        return NULL;
    const size_t first = (size_t)counter_add(&cache->used, (long)count);
    return first + count <= cache->capacity ? &cache->lists[first] : NULL;
}

void tli_publish_lists(const tli_ring_notes *rings, const tli_figure *figure,
                       const tli_cached_pieces *first) {
    if (!TL_FREESTANDING)
        counter_write(slot_of(rings, figure), (long)(first - rings->cache->lists) + 1);
}
