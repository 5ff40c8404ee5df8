/* Sines and cosines of our own, since no two C libraries give the same bits. */
#ifndef TL_PATH_ANGLES_H
#define TL_PATH_ANGLES_H

#include "base/plane.h"

#define TL_HALF_TURN 3.14159265358979323846
#define TL_LARGEST_ANGLE 1e6

/* The cosine and the sine, to about 2e-16. */
tl_point_d tli_direction_at(double angle);

/* How many equal chords keep within `tolerance` of a quarter circle. A chord of angle a is
 * radius * a * a / 8 from its arc, at most. */
TL_INLINE double chords_for_quarter(double radius, double tolerance) {
    const double chords = TL_HALF_TURN / 2 * square_root(radius / (8 * tolerance));
    return chords < 0x1p30 ? (int32_t)chords + 1 : 0x1p30;
}

#endif
