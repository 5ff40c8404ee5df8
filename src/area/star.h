/* Rings in two arrays, and which side of their edges a point is on. */
#ifndef TL_AREA_STAR_H
#define TL_AREA_STAR_H

#include "base/arithmetic.h"
#include "topleft/shapes.h"

/* For the edge from element 0 to element 1. Positive on its right as it heads down. */
TL_INLINE double lean_of(const double *x, const double *y, tl_point_d point, double *error) {
    const double across = (point.x - x[0]) * (y[1] - y[0]), down = (point.y - y[0]) * (x[1] - x[0]);
    *error = magnitude(across + down) * 0x1p-50 + 0x1p-900;
    return across - down;
}

/* The sign of that, or 0 if rounding leaves a doubt. */
TL_INLINE int side_of(const double *x, const double *y, tl_point_d point) {
    double error;
    const double lean = lean_of(x, y, point, &error);
    return (lean > error) - (lean < -error);
}

/* Whether some point sees the whole ring go round it once, which makes the ring simple however
 * close its edges lie. The arrays end with the first point
 * again. */
bool tli_is_star_shaped(const double *x, const double *y, size_t edges);

#endif
