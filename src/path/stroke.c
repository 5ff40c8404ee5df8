/* Checks a stroke, and sets a pen to each of its subpaths. */
#include "base/context.h"
#include "path/outlining.h"
#include "path/stroker.h"

#define DEFAULT_MITER_LIMIT 4
#define LONGEST_MITER 1e6 /* in widths. Rounding would decide a longer one */
#define MOST_STROKE_PIECES TL_THRESHOLD(TL_MOST_PIECES, 1 << 14)

/* Of the tolerance. The rest is for conics, and for the turns that a pen passes over. */
#define STEP_SHARE 0.9
#define CONIC_SHARE 0.0625

static double period_of(const tl_stroke *stroke) {
    double sum = 0;
    for (size_t i = 0; i < stroke->dash_count; i++)
        sum += stroke->dashes[i];
    return stroke->dash_count % 2 ? 2 * sum : sum;
}

tl_status tli_check_stroke(const tl_stroke *stroke) {
    if (!stroke || (!stroke->dashes && stroke->dash_count > 0))
        return TL_ERROR_NULL;
    if ((unsigned)stroke->cap > TL_CAP_SQUARE || (unsigned)stroke->join > TL_JOIN_BEVEL ||
        !TL_RESERVED_IS_ZERO(stroke))
        return TL_ERROR_OPTION;
    if (stroke->dash_count > TL_MOST_DASH_LENGTHS)
        return TL_ERROR_LIMIT;
    bool is_allowed = is_length(stroke->width) && is_coordinate(stroke->dash_offset) &&
                      (stroke->miter_limit == 0 || stroke->miter_limit >= 1);
    for (size_t i = 0; i < stroke->dash_count; i++)
        is_allowed &= is_length(stroke->dashes[i]);
    return is_allowed ? TL_OK : TL_ERROR_MEASURE;
}

void tli_stroke_contour(tli_stroker *pen, const tli_contour *contour) {
    tli_put_pen_down(pen, contour->start, contour->is_closed);
    const tl_point_d end = follow_contour(&pen->follower, tli_stroke_line, contour);
    if (contour->is_closed)
        tli_stroke_line(&pen->follower, end, contour->start);
    tli_lift_pen(pen, (tl_point_d){1, 0});
}

static void draw_contour(tli_stroker *pen, tli_contour *contour) {
    contour->is_closed |= pen->stroke->closed;
    if (pen->period > 0)
        tli_dash_contour(pen, contour);
    else
        tli_stroke_contour(pen, contour);
}

/* `box` holds the path, in the pen's coordinates. Returns false if nothing is to be drawn. */
static bool take_pen(tli_stroker *pen, tli_outline *out, const tl_stroke *stroke, tli_bounds box,
                     const tl_affine *to_pixels) {
    const double radius = stroke->width / 2, stretch = stretch_of(to_pixels);
    tl_affine from_pixels;
    if (radius == 0 || !invert(to_pixels, &from_pixels))
        return false;
    const double tolerance = out->tolerance / stretch;
    const double miter_limit =
        stroke->miter_limit == 0 ? DEFAULT_MITER_LIMIT : lesser(stroke->miter_limit, LONGEST_MITER);
    const double reach = radius * greater(stroke->join == TL_JOIN_MITER ? miter_limit : 0, 1.5);
    if (!tli_begin_outline(out, mapped_bounds(to_pixels, widened(box, reach))))
        return false;
    out->to_pixels = to_pixels;
    out->pieces_left = MOST_STROKE_PIECES;
    pen->region = mapped_bounds(&from_pixels, out->region);
    pen->is_vast = radius > rough_length(minus(pen->region.high, pen->region.low));
    out->sight = widened(pen->region, reach);

    pen->follower = (tli_follower){tli_stroke_cubic, out, tolerance * CONIC_SHARE, 0};
    pen->stroke = stroke;
    pen->radius = radius;
    pen->tolerance = tolerance * STEP_SHARE;
    pen->miter_limit = miter_limit;
    pen->period = period_of(stroke);
    pen->sweeps_far_side = stroke->cap != TL_CAP_ROUND || stroke->join != TL_JOIN_ROUND;
    pen->half_turn_chords = 0;
    return true;
}

void tli_outline_stroke(tli_outline *out, const tl_path *path, const tl_affine *map,
                        const tl_stroke *stroke) {
    tli_subpaths subpaths = {*path, .map = stroke->unscaled ? map : NULL};
    tli_bounds box;
    tli_stroker pen;
    if ((out->fault = tli_measure_path(path, &box)) != TL_OK || path->verb_count == 0 ||
        !take_pen(&pen, out, stroke, mapped_bounds(subpaths.map, box),
                  stroke->unscaled ? NULL : map))
        return;
    for (tli_contour contour; out->fault == TL_OK && tli_next_subpath(&subpaths, &contour);)
        draw_contour(&pen, &contour);
}

void tli_outline_polyline(tli_outline *out, const tli_points *points, const tl_stroke *stroke) {
    tli_bounds box;
    tli_stroker pen;
    if (points->count == 0 || (out->fault = tli_measure_polyline(points, &box)) != TL_OK ||
        !take_pen(&pen, out, stroke, box, NULL))
        return;
    tli_contour contour = contour_of_polyline(points);
    draw_contour(&pen, &contour);
}
