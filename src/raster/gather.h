/* Fetches one point of each of LANES short rings. For templates. */
#ifndef TL_RASTER_GATHER_H
#define TL_RASTER_GATHER_H

#include "raster/geometry.h"
#include "simd/wide.h"

/* Beyond this, rings of mixed sizes would leave too many lanes idle. */
#define MOST_GATHERED_POINTS TL_THRESHOLD(16, 7)

/* Rings that end by this point can be gathered: their offsets fit 32 bits, and since an integer
 * point is read with the eight bytes after it, it is not the last. */
TL_INLINE size_t gather_limit(const tli_points *points) {
    return min_size(points->count - !points->real,
                    (size_t)INT32_MAX >> highest_bit(points->stride) >> 1);
}

typedef struct vrings {
    vint start, count; /* in bytes from the batch's first point, and in points */
} vrings;

TL_INLINE int32_t most_points(vrings rings) { return -vi_least(vi_sub(vi_set(0), rings.count)); }

typedef struct vplace {
    vwide x, y;
} vplace;

/* Point `index` of each ring, or its first if it has fewer. */
TL_INLINE vplace gather_points(const tli_points *points, vrings rings, int32_t index, bool real) {
    vint further =
        vi_keep(vi_less(vi_set(index), rings.count), vi_set(index * (int32_t)points->stride));
    uint32_t offsets[LANES];
    vi_store(offsets, vi_add(rings.start, further));
    keep_in_memory(offsets);
    vplace place;
    if (real) {
        for (int i = 0; i < WIDE_PARTS; i++)
            vd_gather_pairs(points->first, offsets + i * DOUBLE_LANES, &place.x.parts[i],
                            &place.y.parts[i]);
        return place;
    }
    vint words[4];
    vi_gather_quads(points->first, 1, offsets, 1, words);
    return (vplace){vw_from_int(words[0]), vw_from_int(words[1])};
}

#endif
