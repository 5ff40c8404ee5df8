#include "path/angles.h"

/* A quarter turn in two parts, the first of 33 bits, so that its multiples are exact (Cody and
 * Waite). */
#define QUARTER_HIGH 0x1.921fb544p0
#define QUARTER_LOW 0x1.0b4611a626331p-34

#define TERMS 8

tl_point_d tli_direction_at(double angle) {
    TL_ASSERT(magnitude(angle) <= 1.5 * TL_LARGEST_ANGLE);
    const int32_t quarters = (int32_t)(angle * (2 / TL_HALF_TURN) + (angle < 0 ? -0.5 : 0.5));
    const double rest = (angle - quarters * QUARTER_HIGH) - quarters * QUARTER_LOW;

    /* The ratios of consecutive terms in Taylor's series. */
    static const tl_point_d ratios[TERMS] = {
        {1.0 / (1 * 2), 1.0 / (2 * 3)},     {1.0 / (3 * 4), 1.0 / (4 * 5)},
        {1.0 / (5 * 6), 1.0 / (6 * 7)},     {1.0 / (7 * 8), 1.0 / (8 * 9)},
        {1.0 / (9 * 10), 1.0 / (10 * 11)},  {1.0 / (11 * 12), 1.0 / (12 * 13)},
        {1.0 / (13 * 14), 1.0 / (14 * 15)}, {1.0 / (15 * 16), 1.0 / (16 * 17)}};
    tl_point_d sum = {1, 1};
    for (int i = TERMS - 1; i >= 0; i--) {
        const tl_point_d ratio = times(ratios[i], rest * rest);
        sum = (tl_point_d){1 - ratio.x * sum.x, 1 - ratio.y * sum.y};
    }
    sum.y *= rest;
    if (quarters & 1)
        sum = quarter_turned(sum);
    return quarters & 2 ? times(sum, -1) : sum;
}
