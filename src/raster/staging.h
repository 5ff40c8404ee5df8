/* Copies points into two arrays of doubles, whose pixel centres are at +0.5. For templates. */
#ifndef TL_RASTER_STAGING_H
#define TL_RASTER_STAGING_H

#include "raster/bounds.h"

TL_INLINE void stage_point(double *x, double *y, const void *point, bool real) {
    vpoint place = load_point(point, real);
    vxy_store_apart(x, y, real ? place : vxy_add(place, on_both_axes(0.5)));
}

TL_INLINE size_t packed_stride(bool real) { return real ? sizeof(tl_point_d) : sizeof(tl_point); }

/* Packed points are staged this many at a time. */
#define STAGED_AT_ONCE 4

/* Points before this one can be staged by stage_packed. */
TL_INLINE size_t packed_limit(const tli_points *points) {
    bool is_packed = points->stride == packed_stride(points->real);
    return is_packed && points->count >= STAGED_AT_ONCE ? points->count - STAGED_AT_ONCE + 1 : 0;
}

/* At least one point. It reads and writes on to a multiple of STAGED_AT_ONCE. */
TL_INLINE void stage_packed(double *x, double *y, const unsigned char *points, size_t count,
                            bool real) {
    size_t i = 0;
    do {
        const void *some = points + i * packed_stride(real);
        if (real)
            vxy_split_four(x + i, y + i, some);
        else
            vxy_split_four_ints(x + i, y + i, some, 0.5);
        i += STAGED_AT_ONCE;
    } while (i < count);
}

TL_INLINE void stage_points(double *x, double *y, const tli_points *points, size_t first,
                            size_t count, bool real) {
    size_t packed = points->stride == packed_stride(real) ? count - count % STAGED_AT_ONCE : 0;
    if (packed > 0)
        stage_packed(x, y, point_at(points, first), packed, real);
    for (size_t i = packed; i < count; i++)
        stage_point(x + i, y + i, point_at(points, first + i), real);
}

TL_INLINE void stage_points_of_any_kind(double *x, double *y, const tli_points *points,
                                        size_t first, size_t count) {
    if (points->real)
        stage_points(x, y, points, first, count, true);
    else
        stage_points(x, y, points, first, count, false);
}

/* Fills the lanes after the last point. Junk there could be subnormal, which is slow. */
TL_INLINE void pad_points(double *x, double *y) {
    for (int i = 0; i < LANES; i += DOUBLE_LANES) {
        vd_store(x + i, vd_set(0));
        vd_store(y + i, vd_set(0));
    }
}

#endif
