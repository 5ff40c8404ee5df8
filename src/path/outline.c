#include "path/outline.h"

bool tli_begin_outline(tli_outline *out, tli_bounds box) {
    if (!lies_within(box, TL_ALLOWED_BOUNDS)) {
        out->fault = TL_ERROR_COORDINATE;
        return false;
    }
    out->seen = bounds_around(out->seen, box);
    out->to_pixels = NULL;
    out->culls = !lies_within(box, out->region);
    out->sight = out->region;
    out->pieces_left = TL_MOST_PIECES;
    return !are_apart(box, out->clip);
}

/* A bit for each side of the box that the point is beyond. */
TL_INLINE unsigned sides_of(tl_point_d point, tli_bounds box) {
    return (unsigned)(point.x < box.low.x) | (unsigned)(point.x > box.high.x) << 1 |
           (unsigned)(point.y < box.low.y) << 2 | (unsigned)(point.y > box.high.y) << 3;
}

/* Drops the middle one of any three points beyond one side of the region, which changes no winding
 * number inside it. Returns how many are left. */
static size_t cull_ring(tl_point_d *points, size_t count, tli_bounds region) {
    size_t kept = 0;
    unsigned last = 0, before_last = 0, of_all = ~0u;
    for (size_t i = 0; i < count; i++) {
        const unsigned sides = sides_of(points[i], region);
        if (sides & last & before_last)
            kept--;
        else
            before_last = last;
        last = sides;
        of_all &= sides;
        points[kept++] = points[i];
    }
    return of_all ? 0 : kept;
}

static void map_ring(tl_point_d *points, size_t count, tl_affine map) {
    for (size_t i = 0; i < count; i++)
        points[i] = mapped(&map, points[i]);
}

/* Rounding may take a point past the limit that its path's box is within. */
static void hold_to_limit(tl_point_d *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        points[i] =
            (tl_point_d){greater(lesser(points[i].x, TL_COORDINATE_LIMIT), -TL_COORDINATE_LIMIT),
                         greater(lesser(points[i].y, TL_COORDINATE_LIMIT), -TL_COORDINATE_LIMIT)};
}

void tli_end_ring(tli_outline *out) {
    size_t count = out->count - out->ring_start;
    out->most_count = max_size(out->most_count, out->count);
    if (!out->is_full && count > 0) {
        tl_point_d *points = out->points + out->ring_start;
        if (out->to_pixels)
            map_ring(points, count, *out->to_pixels);
        if (out->culls) {
            count = cull_ring(points, count, out->region);
            hold_to_limit(points, count);
        }
        count = count < 3 ? 0 : count;
        if (count > 0)
            out->ring_ends[out->ring_count++] = (int32_t)(out->ring_start + count);
    }
    out->count = out->ring_start += count;
}
