/* Every curve is drawn as cubics. */
#ifndef TL_PATH_CUBIC_H
#define TL_PATH_CUBIC_H

#include "base/plane.h"

/* The legs of the control polygon are kept as vectors, so that even a very short piece of a curve
 * has precise tangents. */
typedef struct tli_cubic {
    tl_point_d from, to;
    tl_point_d first_leg, last_leg;
} tli_cubic;

TL_INLINE tl_point_d middle_leg(const tli_cubic *curve) {
    return minus(minus(curve->to, curve->from), plus(curve->first_leg, curve->last_leg));
}

/* No less than its length. */
TL_INLINE double size_of_cubic(const tli_cubic *curve) {
    return rough_length(curve->first_leg) + rough_length(middle_leg(curve)) +
           rough_length(curve->last_leg);
}

TL_INLINE tli_bounds bounds_of_cubic(const tli_cubic *curve) {
    const tli_bounds ends = bounds_with((tli_bounds){curve->from, curve->from}, curve->to);
    return bounds_with(bounds_with(ends, plus(curve->from, curve->first_leg)),
                       minus(curve->to, curve->last_leg));
}

/* The curve is from + t (linear + t (square + t cube)), for t from 0 to 1. */
typedef struct tli_powers {
    tl_point_d from, linear, square, cube;
} tli_powers;

TL_INLINE tli_powers powers_of(const tli_cubic *curve) {
    const tl_point_d middle = middle_leg(curve), bend = minus(middle, curve->first_leg);
    return (tli_powers){curve->from, times(curve->first_leg, 3), times(bend, 3),
                        minus(minus(curve->last_leg, middle), bend)};
}

TL_INLINE tl_point_d point_on(const tli_powers *curve, double t) {
    return along(curve->from, along(curve->linear, along(curve->square, curve->cube, t), t), t);
}

TL_INLINE tl_point_d velocity_on(const tli_powers *curve, double t) {
    return along(curve->linear, along(times(curve->square, 2), curve->cube, 3 * t), t);
}

/* Keeps the curve's own ends exactly. */
TL_INLINE tli_cubic part_of(const tli_cubic *curve, double from, double to) {
    const tli_powers powers = powers_of(curve);
    const double share = to - from;
    return (tli_cubic){
        point_on(&powers, from), to == 1 ? curve->to : point_on(&powers, to),
        from == 0 ? times(curve->first_leg, share) : times(velocity_on(&powers, from), share / 3),
        to == 1 ? times(curve->last_leg, share) : times(velocity_on(&powers, to), share / 3)};
}

/* The same bits whichever way the curve runs. */
TL_INLINE void halve(const tli_cubic *curve, tli_cubic halves[2]) {
    const tl_point_d legs = plus(curve->first_leg, curve->last_leg);
    const tl_point_d middle = along(times(plus(curve->from, curve->to), 0.5),
                                    minus(curve->first_leg, curve->last_leg), 0.375);
    const tl_point_d leg = times(along(minus(curve->to, curve->from), legs, -0.5), 0.25);
    halves[0] = (tli_cubic){curve->from, middle, times(curve->first_leg, 0.5), leg};
    halves[1] = (tli_cubic){middle, curve->to, leg, times(curve->last_leg, 0.5)};
}

#endif
