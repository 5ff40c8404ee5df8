/* Depth and colour across a triangle, as planes in fixed point.
 *
 * A sliver's slopes may be far too steep to fit, but inside the triangle the true value is in
 * range, and so the wrapped sum is right. Each plane is rounded once, at a point that depends on
 * the picture alone, so every window and every order of steps gets the same bits. The error is
 * below 0.01 for depth and 0.26 for colour; being below a half, it never takes a result out of the
 * vertices' range.
 */
#include "triangles/triangle.h"

/* The 32 bits of a 32.32 fraction, and 8 more so that a slope for each subpixel becomes one for
 * each pixel. */
#define SLOPE_BITS (32 + SUBPIXEL_BITS)

#define HALF_32_32 ((uint64_t)1 << 31)

typedef struct signed_area {
    uint64_t magnitude;
    bool negative;
} signed_area;

/* Twice the area of the triangle with corners (u[i], v[i]); positive if they run clockwise. They
 * lie in a square of side 2^32 - 1, so the magnitude fits 64 bits and only the sign needs more. */
TL_INLINE signed_area area_of(const int32_t u[3], const int32_t v[3]) {
    int64_t low = 0, high = 0;
    for (int i = 0; i < 3; i++) {
        int64_t rise = (int64_t)v[i == 2 ? 0 : i + 1] - v[i == 0 ? 2 : i - 1];
        low += (u[i] & 0xffff) * rise;
        high += (u[i] >> 16) * rise;
    }
    bool negative = high + (low >> 16) < 0;
    uint64_t wrapped = ((uint64_t)high << 16) + (uint64_t)low, sign = 0 - (uint64_t)negative;
    return (signed_area){(wrapped ^ sign) - sign, negative};
}

/* A triangle's vertices, in the order in which they were given. */
typedef struct corners {
    int32_t x[3], y[3];
    signed_area area;
} corners;

/* remainder / divisor to SLOPE_BITS binary places: long division, with digits as large as the
 * divisor leaves room for. */
static uint64_t fraction_of(uint64_t remainder, uint64_t divisor) {
    int room = 63 - highest_bit(divisor);
    uint64_t fraction = 0;
    for (int left = SLOPE_BITS; left > 0;) {
        if (TL_UNLIKELY(room == 0)) {
            bool digit = remainder >= divisor - remainder;
            remainder = 2 * remainder - (digit ? divisor : 0);
            fraction = fraction << 1 | digit;
            left--;
        } else {
            int bits = min32(room, left);
            remainder <<= bits;
            fraction = fraction << bits | remainder / divisor;
            remainder %= divisor;
            left -= bits;
        }
    }
    return fraction;
}

/* The slope rise / area along one axis. Adds to `value` the change from `position` to the sample of
 * column or row `pixel`, and returns the step for a pixel; both are in 32.32. The slope is short by
 * less than 2^-32 a pixel, so over 2^24 pixels by 2^-8. */
TL_INLINE uint64_t follow_slope(uint64_t *value, signed_area rise, const signed_area *area,
                                int32_t position, int32_t pixel) {
    uint64_t whole = rise.magnitude / area->magnitude;
    uint64_t fraction = fraction_of(rise.magnitude % area->magnitude, area->magnitude);
    uint64_t per_pixel = whole << SLOPE_BITS | fraction;
    uint64_t per_subpixel = whole << 32 | fraction >> SUBPIXEL_BITS;
    uint64_t sign = 0 - (uint64_t)(rise.negative != area->negative);
    uint64_t change = per_pixel * (uint64_t)(pixel - (position >> SUBPIXEL_BITS)) +
                      per_subpixel * (uint64_t)(HALF_PIXEL - (position & (TL_SUBPIXELS - 1)));
    *value += (change ^ sign) - sign;
    return (per_pixel ^ sign) - sign;
}

/* The plane through a value at each vertex, starting at pixel (x, y) of the picture. */
TL_INLINE void plane_through(tli_depth_plane *plane, const corners *at, const uint32_t values[3],
                             int32_t x, int32_t y) {
    int32_t centred[3];
    for (int i = 0; i < 3; i++)
        centred[i] = (int32_t)(values[i] ^ 0x80000000u);
    plane->start = ((uint64_t)values[0] << 32) + HALF_32_32;
    plane->dx = follow_slope(&plane->start, area_of(centred, at->y), &at->area, at->x[0], x);
    plane->dy = follow_slope(&plane->start, area_of(at->x, centred), &at->area, at->y[0], y);
}

TL_INLINE uint32_t level_of(const tl_vertex *vertex, size_t channel) {
    return ((const uint8_t *)&vertex->color)[channel];
}

TL_INLINE uint32_t rounded_high_half(uint64_t value) {
    return (uint32_t)((value + HALF_32_32) >> 32);
}

TL_INLINE void move_start(tli_color_plane *plane, int32_t columns, int32_t rows) {
    plane->start += plane->dx * (uint32_t)columns + plane->dy * (uint32_t)rows;
}

/* For a triangle of any size. Steps are rounded to 2^-25 of a level, and are taken from the
 * picture's column 0 and the strip's top row: at most 2^23 + 2^16 of them. */
static void channel_plane(tli_color_plane *plane, const tli_triangle *triangle, const corners *at,
                          size_t channel) {
    uint32_t levels[3] = {level_of(triangle->a, channel) << 24,
                          level_of(triangle->b, channel) << 24,
                          level_of(triangle->c, channel) << 24};
    int32_t row_in_strip = triangle->top & (STRIP_ROWS - 1);
    tli_depth_plane fine;
    plane_through(&fine, at, levels, 0, triangle->top - row_in_strip);
    plane->start = (uint32_t)(fine.start >> 32) + HALF_8_24;
    plane->dx = rounded_high_half(fine.dx);
    plane->dy = rounded_high_half(fine.dy);
    move_start(plane, triangle->left, row_in_strip);
}

/* The barycentric, in 8.24, of the vertex whose edge function is 0 at `a` and grows by (dx, dy) for
 * each subpixel. `reciprocal` is 2^56 / area. Steps are within 2^-24.9, at most 2^11 are taken, and
 * two of these are multiplied by up to 255: the error stays below 0.04 of a level. */
TL_INLINE tli_color_plane barycentric_plane(const tli_triangle *triangle, int32_t dx, int32_t dy,
                                            uint64_t reciprocal) {
    const tl_vertex *a = triangle->a;
    int32_t at_sample = dx * (HALF_PIXEL - (a->x & (TL_SUBPIXELS - 1))) +
                        dy * (HALF_PIXEL - (a->y & (TL_SUBPIXELS - 1)));
    tli_color_plane plane = {rounded_high_half(reciprocal * (uint64_t)at_sample),
                             rounded_high_half(reciprocal * (uint64_t)dx * TL_SUBPIXELS),
                             rounded_high_half(reciprocal * (uint64_t)dy * TL_SUBPIXELS)};
    move_start(&plane, triangle->left - (a->x >> SUBPIXEL_BITS),
               triangle->top - (a->y >> SUBPIXEL_BITS));
    return plane;
}

TL_INLINE void compact_color_planes(tli_triangle *triangle, const tli_shading *shading,
                                    uint64_t area) {
    const tl_vertex *a = triangle->a, *b = triangle->b, *c = triangle->c;
    uint64_t reciprocal = ((uint64_t)1 << 56) / area;
    tli_color_plane of_b = barycentric_plane(triangle, c->y - a->y, a->x - c->x, reciprocal);
    tli_color_plane of_c = barycentric_plane(triangle, a->y - b->y, b->x - a->x, reciprocal);
    for (int i = 0; i < shading->channel_count; i++) {
        size_t channel = shading->channels[i];
        uint32_t level = level_of(a, channel);
        uint32_t to_b = level_of(b, channel) - level, to_c = level_of(c, channel) - level;
        triangle->channels[i] = (tli_color_plane){
            .start = (level << 24) + HALF_8_24 + to_b * of_b.start + to_c * of_c.start,
            .dx = to_b * of_b.dx + to_c * of_c.dx,
            .dy = to_b * of_b.dy + to_c * of_c.dy,
        };
    }
}

bool tli_set_up_triangle(tli_triangle *triangle, const tli_shading *shading) {
    const tl_vertex *a = triangle->a, *others[2] = {triangle->b, triangle->c};
    corners at = {.x = {a->x, others[0]->x, others[1]->x}, .y = {a->y, others[0]->y, others[1]->y}};
    at.area = area_of(at.x, at.y);
    if (at.area.magnitude == 0)
        return false;
    if (shading->depth_size)
        plane_through(&triangle->depth, &at, (uint32_t[]){a->z, others[0]->z, others[1]->z},
                      triangle->left, triangle->top);
    for (int i = 0; !triangle->compact && i < shading->channel_count; i++)
        channel_plane(&triangle->channels[i], triangle, &at, shading->channels[i]);

    triangle->b = others[at.area.negative];
    triangle->c = others[!at.area.negative];
    if (triangle->compact && shading->channel_count)
        compact_color_planes(triangle, shading, at.area.magnitude);
    return true;
}
