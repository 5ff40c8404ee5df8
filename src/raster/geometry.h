/* Checked shapes, and the view through which they are drawn. */
#ifndef TL_RASTER_GEOMETRY_H
#define TL_RASTER_GEOMETRY_H

#include "base/box.h"
#include "base/range.h"
#include "base/sink.h"
#include "topleft/shapes.h"

/* Surface pixel (0, 0) is pixel (x, y) of the shapes' own plane. Moving the view rather than the
 * shapes keeps doubles exact. Both are below 2^33 in magnitude. */
typedef struct tli_view {
    int64_t x, y;
    tli_box clip; /* in surface pixels */
} tli_view;

/* A run of tl_point, or if `real` of tl_point_d. */
typedef struct tli_points {
    const unsigned char *first;
    size_t stride, count;
    bool real;
} tli_points;

/* A tl_batch with every level present and every offset in range. */
typedef struct tli_geometry {
    tli_points points;
    tl_groups rings, parts, shapes;
#if !TL_INTEGER_ONLY
    tli_box *chain_boxes; /* NULL, or room for those of every large shape: see raster/extent.h */
#endif
} tli_geometry;

TL_INLINE tli_geometry geometry_of_ring(tli_points ring) {
    return (tli_geometry){.points = ring,
                          .rings = {.count = 1, .size = ring.count},
                          .parts = {.count = 1, .size = 1},
                          .shapes = {.count = 1, .size = 1}};
}

/* A pixel counted from the surface's top left, however far outside. Below 2^51 in magnitude. */
typedef struct tli_pixel {
    int64_t x, y;
} tli_pixel;

/* Neighbouring rows or columns of the clip. None if first >= end. */
typedef struct tli_interval {
    int32_t first, end;
} tli_rows, tli_columns;

/* From rows of the shapes' plane. */
TL_INLINE tli_rows rows_in_clip(const tli_view *view, int64_t first, int64_t end) {
    return (tli_rows){clamp32(first - view->y, view->clip.y0, view->clip.y1),
                      clamp32(end - view->y, view->clip.y0, view->clip.y1)};
}

/* From columns of the shapes' plane. */
TL_INLINE tli_columns columns_in_clip(const tli_view *view, int64_t first, int64_t end) {
    return (tli_columns){clamp32(first - view->x, view->clip.x0, view->clip.x1),
                         clamp32(end - view->x, view->clip.x0, view->clip.x1)};
}

TL_INLINE void send_columns(const tli_sink *sink, tli_columns columns, int32_t row) {
    if (columns.first < columns.end)
        sink->span(sink, columns.first, row, columns.end - columns.first);
}

TL_INLINE bool has_offsets(const tl_groups *groups) { return groups->offsets || groups->offsets32; }

TL_INLINE bool has_one_member_each(const tl_groups *groups) {
    return !has_offsets(groups) && groups->size == 1;
}

TL_STEP size_t group_start(const tl_groups *groups, size_t index) {
    if (groups->offsets)
        return (size_t)groups->offsets[index];
    return groups->offsets32 ? (size_t)groups->offsets32[index] : index * groups->size;
}

/* The members of a range of groups. */
TL_INLINE tli_range members_of(const tl_groups *groups, tli_range range) {
    return (tli_range){group_start(groups, range.first), group_start(groups, range.end)};
}

/* The last group that starts at or before `member`. There is one. */
TL_INLINE size_t group_holding(const tl_groups *groups, size_t member) {
    if (!has_offsets(groups))
        return member / groups->size;
    size_t low = 0, high = groups->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (group_start(groups, middle) <= member)
            low = middle;
        else
            high = middle;
    }
    return low;
}

TL_INLINE const void *point_at(const tli_points *points, size_t index) {
    return points->first + index * points->stride;
}

TL_INLINE tli_points points_of(const tli_geometry *geometry, tli_range rings) {
    tli_range range = members_of(&geometry->rings, rings);
    tli_points points = geometry->points;
    points.first = point_at(&points, range.first);
    points.count = range.end - range.first;
    return points;
}

TL_INLINE size_t next_in_ring(const tli_points *ring, size_t index) {
    return index + 1 == ring->count ? 0 : index + 1;
}

#if !TL_INTEGER_ONLY

/* With pixel centres at +0.5. */
TL_INLINE tl_point_d real_point(const tli_points *points, size_t index) {
    if (points->real)
        return *(const tl_point_d *)point_at(points, index);
    const tl_point *point = point_at(points, index);
    return (tl_point_d){point->x + 0.5, point->y + 0.5};
}

/* Counting magnitudes below 2^-100 as 0 keeps the products of exact arithmetic from underflowing.
 */
TL_INLINE double flush_tiny(double value) {
    return value > -0x1p-100 && value < 0x1p-100 ? 0 : value;
}

/* The greatest magnitude that counts as 0. Adding it before a floor, or subtracting it before a
 * ceiling, has the effect of flush_tiny. */
#define TL_ALMOST_TINY 0x1.fffffffffffffp-101

TL_INLINE int64_t ceil_real(double value) {
    int64_t whole = (int64_t)value;
    return whole + ((double)whole < value);
}

TL_INLINE int64_t floor_real(double value) { return -ceil_real(-value); }

/* The first row or column whose centre is at or after `value`. Doubling is exact; subtracting a
 * half is not. */
TL_INLINE int64_t first_centre_from(double value) { return ceil_real(value + value) >> 1; }

#endif

/* The pixel that contains a point. */
TL_INLINE tli_pixel pixel_of(const tli_view *view, const tli_points *points, size_t index) {
#if !TL_INTEGER_ONLY
    if (points->real) {
        const tl_point_d *point = point_at(points, index);
        return (tli_pixel){floor_real(flush_tiny(point->x)) - view->x,
                           floor_real(flush_tiny(point->y)) - view->y};
    }
#endif
    const tl_point *point = point_at(points, index);
    return (tli_pixel){point->x - view->x, point->y - view->y};
}

/* -1 if a point's pixel is left of the clip, 1 if it is right of it, and otherwise 0. */
TL_INLINE int side_of_clip(const tli_view *view, const tli_points *points, size_t index) {
    int64_t x = pixel_of(view, points, index).x;
    return (x >= view->clip.x1) - (x < view->clip.x0);
}

#endif
