/* Which side of an edge a point is on. */
#ifndef TL_AREA_SIDES_H
#define TL_AREA_SIDES_H

#include "base/arithmetic.h"
#include "topleft/shapes.h"

/* Positive on the right of an edge that heads down. */
TL_INLINE double lean_of(tl_point_d from, tl_point_d to, tl_point_d point) {
    return (point.x - from.x) * (to.y - from.y) - (point.y - from.y) * (to.x - from.x);
}

/* The same, or 0 if rounding leaves a doubt about its sign. */
TL_INLINE double sure_lean(tl_point_d from, tl_point_d to, tl_point_d point) {
    const double across = (point.x - from.x) * (to.y - from.y);
    const double down = (point.y - from.y) * (to.x - from.x);
    const double lean = across - down;
    return magnitude(lean) > magnitude(across + down) * 0x1p-50 + 0x1p-400 ? lean : 0;
}

#endif
