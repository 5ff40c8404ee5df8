/* The extent of some points is a box of pixels that holds them, cut off at the limits of int32_t.
 * No way of drawing them reaches outside it. */
#ifndef TL_RASTER_EXTENT_H
#define TL_RASTER_EXTENT_H

#include "raster/geometry.h"
#include "simd/dispatch.h"

#if TL_INTEGER_ONLY

/* There is at least one point. */
TL_STEP bool measure_extent(tl_isa isa, const tli_view *view, const tli_points *points,
                            tli_box *extent) {
    (void)isa;
    tl_point low = *(const tl_point *)point_at(points, 0), high = low;
    for (size_t i = 1; i < points->count; i++) {
        const tl_point *point = point_at(points, i);
        low = (tl_point){min32(low.x, point->x), min32(low.y, point->y)};
        high = (tl_point){max32(high.x, point->x), max32(high.y, point->y)};
    }
    tli_box everything = {INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX};
    *extent = box_within(everything, low.x - view->x, low.y - view->y, high.x - view->x + 1,
                         high.y - view->y + 1);
    return true;
}

#else

/* A ring is cut into chains of this many edges. A large shape keeps the extent of each, so that a
 * strip of it reads only the chains that reach it. */
#define TL_CHAIN_EDGES TL_THRESHOLD(64, 5)
#define TL_LARGE_SHAPE_POINTS (2 * TL_CHAIN_EDGES)

/* The place of a ring's first chain among the chain_boxes. For one past the last ring, their
 * number. */
TL_INLINE size_t first_chain_of(const tli_geometry *geometry, size_t ring) {
    return group_start(&geometry->rings, ring) / TL_CHAIN_EDGES + ring;
}

TL_INLINE bool has_chain_boxes(const tli_geometry *geometry, size_t shape_points) {
    return shape_points > TL_LARGE_SHAPE_POINTS && geometry->chain_boxes;
}

/* Each takes at least one point, and returns false if a coordinate is not allowed. */
typedef struct tli_extent_kernels {
    bool (*of_points)(const tli_view *view, const tli_points *points, tli_box *extent);
    /* Also stores the chain boxes. */
    bool (*of_chains)(const tli_view *view, const tli_geometry *geometry, tli_range rings,
                      tli_box *extent);
} tli_extent_kernels;

TL_DECLARE_VARIANTS(tli_extent_kernels, tli_extents);

TL_INLINE bool measure_extent(tl_isa isa, const tli_view *view, const tli_points *points,
                              tli_box *extent) {
    return TL_SELECT(tli_extents, isa)->of_points(view, points, extent);
}

#endif

/* Readies a shape for filling. Its rings have at least one point. */
TL_INLINE bool measure_shape(tl_isa isa, const tli_view *view, const tli_geometry *geometry,
                             tli_range rings, tli_box *extent) {
    tli_points points = points_of(geometry, rings);
#if !TL_INTEGER_ONLY
    if (has_chain_boxes(geometry, points.count))
        return TL_SELECT(tli_extents, isa)->of_chains(view, geometry, rings, extent);
#endif
    return measure_extent(isa, view, &points, extent);
}

#endif
