/* Vectors, boxes and affine maps in the plane. */
#ifndef TL_BASE_PLANE_H
#define TL_BASE_PLANE_H

#include "base/arithmetic.h"
#include "base/square_root.h"
#include "topleft/paints.h"

/* Both are false for a NaN. */
TL_INLINE bool is_coordinate(double number) { return magnitude(number) <= TL_COORDINATE_LIMIT; }
TL_INLINE bool is_length(double number) { return number >= 0 && number <= TL_COORDINATE_LIMIT; }

/* Vectors */

TL_INLINE tl_point_d plus(tl_point_d a, tl_point_d b) { return (tl_point_d){a.x + b.x, a.y + b.y}; }
TL_INLINE tl_point_d minus(tl_point_d a, tl_point_d b) {
    return (tl_point_d){a.x - b.x, a.y - b.y};
}
TL_INLINE tl_point_d times(tl_point_d a, double factor) {
    return (tl_point_d){a.x * factor, a.y * factor};
}
TL_INLINE tl_point_d along(tl_point_d from, tl_point_d direction, double distance) {
    return plus(from, times(direction, distance));
}
TL_INLINE double dot_of(tl_point_d a, tl_point_d b) { return a.x * b.x + a.y * b.y; }
TL_INLINE double cross_of(tl_point_d a, tl_point_d b) { return a.x * b.y - a.y * b.x; }
TL_INLINE double length_of(tl_point_d a) { return square_root(dot_of(a, a)); }
TL_INLINE tl_point_d unit_of(tl_point_d a) { return times(a, 1 / length_of(a)); }

/* From one to two times the length, without a root. */
TL_INLINE double rough_length(tl_point_d a) { return magnitude(a.x) + magnitude(a.y); }

/* From the x axis towards the y axis. */
TL_INLINE tl_point_d quarter_turned(tl_point_d a) { return (tl_point_d){-a.y, a.x}; }

/* By the angle of a unit vector. */
TL_INLINE tl_point_d turned(tl_point_d a, tl_point_d by) {
    return (tl_point_d){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}

/* Boxes */

typedef struct tli_bounds {
    tl_point_d low, high;
} tli_bounds;

/* What bounds_with turns into a point's own. */
#define TL_NO_BOUNDS ((tli_bounds){{0x1p1000, 0x1p1000}, {-0x1p1000, -0x1p1000}})

#define TL_ALLOWED_BOUNDS                                                                          \
    ((tli_bounds){{-TL_COORDINATE_LIMIT, -TL_COORDINATE_LIMIT},                                    \
                  {TL_COORDINATE_LIMIT, TL_COORDINATE_LIMIT}})

TL_INLINE tli_bounds bounds_around(tli_bounds a, tli_bounds b) {
    return (tli_bounds){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                        {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

TL_INLINE tli_bounds bounds_with(tli_bounds box, tl_point_d point) {
    return bounds_around(box, (tli_bounds){point, point});
}

TL_INLINE tli_bounds widened(tli_bounds box, double margin) {
    const tl_point_d both = {margin, margin};
    return (tli_bounds){minus(box.low, both), plus(box.high, both)};
}

TL_INLINE bool are_apart(tli_bounds a, tli_bounds b) {
    return a.high.x < b.low.x || b.high.x < a.low.x || a.high.y < b.low.y || b.high.y < a.low.y;
}

TL_INLINE bool lies_within(tli_bounds inner, tli_bounds outer) {
    return inner.low.x >= outer.low.x && inner.high.x <= outer.high.x &&
           inner.low.y >= outer.low.y && inner.high.y <= outer.high.y;
}

/* Affine maps. NULL is the identity */

TL_INLINE bool is_affine(const tl_affine *map) {
    return !map || magnitude(map->xx) + magnitude(map->xy) + magnitude(map->x0) +
                           magnitude(map->yx) + magnitude(map->yy) + magnitude(map->y0) <
                       0x1p256;
}

TL_INLINE tl_point_d mapped(const tl_affine *map, tl_point_d a) {
    return map ? (tl_point_d){map->xx * a.x + map->xy * a.y + map->x0,
                              map->yx * a.x + map->yy * a.y + map->y0}
               : a;
}

TL_INLINE tli_bounds mapped_bounds(const tl_affine *map, tli_bounds box) {
    if (!map)
        return box;
    const tl_point_d a = mapped(map, box.low), b = mapped(map, (tl_point_d){box.low.x, box.high.y});
    const tl_point_d c = mapped(map, box.high),
                     d = mapped(map, (tl_point_d){box.high.x, box.low.y});
    return bounds_with(bounds_with(bounds_with((tli_bounds){a, a}, b), c), d);
}

/* `first` and then `second`. Where that is neither of them, it is stored in `room`, which may be
 * one of the two. */
TL_INLINE const tl_affine *chained(const tl_affine *first, const tl_affine *second,
                                   tl_affine *room) {
    if (!first || !second)
        return first ? first : second;
    const tl_affine a = *first, b = *second;
    *room = (tl_affine){b.xx * a.xx + b.xy * a.yx,        b.xx * a.xy + b.xy * a.yy,
                        b.xx * a.x0 + b.xy * a.y0 + b.x0, b.yx * a.xx + b.yy * a.yx,
                        b.yx * a.xy + b.yy * a.yy,        b.yx * a.x0 + b.yy * a.y0 + b.y0};
    return room;
}

/* Returns false if the map is singular, or all but. The two may be one. */
TL_INLINE bool invert(const tl_affine *map, tl_affine *inverse) {
    const tl_affine a = map ? *map : (tl_affine){.xx = 1, .yy = 1};
    const double determinant = a.xx * a.yy - a.xy * a.yx;
    if (determinant == 0)
        return false;
    *inverse = (tl_affine){
        a.yy / determinant,  -a.xy / determinant, (a.xy * a.y0 - a.yy * a.x0) / determinant,
        -a.yx / determinant, a.xx / determinant,  (a.yx * a.x0 - a.xx * a.y0) / determinant};
    return is_affine(inverse);
}

/* The most that it lengthens a vector: its greater singular value. */
TL_INLINE double stretch_of(const tl_affine *map) {
    if (!map)
        return 1;
    return (length_of((tl_point_d){map->xx + map->yy, map->yx - map->xy}) +
            length_of((tl_point_d){map->xx - map->yy, map->yx + map->xy})) /
           2;
}

#endif
