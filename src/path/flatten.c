/* The outline of a fill. A curve gets the same points whichever way it runs, so two paths that
 * share one leave no gap. */
#include "path/contour.h"
#include "path/outlining.h"

/* A curve that needs more is halved first, so that each half gets what it needs, or is culled. */
#define MOST_CHORDS 48

/* Of the tolerance. */
#define CONIC_SHARE 0.0625

static void add_line(tli_follower *self, tl_point_d from, tl_point_d to) {
    (void)from;
    add_point(self->out, to);
}

/* Wang's bound, for chords of equal steps in t. */
static double chords_for(const tli_cubic *curve, double tolerance) {
    const tl_point_d middle = middle_leg(curve);
    const tl_point_d first = minus(middle, curve->first_leg), last = minus(curve->last_leg, middle);
    const double bend = square_root(greater(dot_of(first, first), dot_of(last, last)));
    return square_root(bend * (0.75 / (1 - CONIC_SHARE)) / tolerance);
}

static void add_chords(tli_outline *out, const tli_cubic *curve, size_t count) {
    tl_point_d *points = new_points(out, count);
    if (!points)
        return;
    const bool is_reversed =
        curve->from.x != curve->to.x ? curve->from.x > curve->to.x : curve->from.y > curve->to.y;
    const tli_cubic reversed = {curve->to, curve->from, times(curve->last_leg, -1),
                                times(curve->first_leg, -1)};
    const tli_powers powers = powers_of(is_reversed ? &reversed : curve);
    const double step = 1 / (double)count;
    for (size_t i = 1; i < count; i++)
        points[(is_reversed ? count - i : i) - 1] = point_on(&powers, (int)i * step);
    points[count - 1] = curve->to;
}

static void add_cubic(tli_follower *self, const tli_cubic *curve) {
    tli_outline *out = self->out;
    if (out->culls && is_out_of_sight(out, bounds_of_cubic(curve))) {
        add_point(out, curve->to);
        return;
    }
    const double chords = chords_for(curve, out->tolerance);
    if (chords < MOST_CHORDS) {
        if (spend_pieces(out, (int)chords))
            add_chords(out, curve, (size_t)(int)chords + 1);
    } else if (spend_pieces(out, 1)) {
        tli_cubic halves[2];
        halve(curve, halves);
        add_cubic(self, &halves[0]);
        add_cubic(self, &halves[1]);
    }
}

void tli_outline_fill(tli_outline *out, const tl_path *path, const tl_affine *map) {
    tli_bounds box;
    if ((out->fault = tli_measure_path(path, &box)) != TL_OK || path->verb_count == 0 ||
        !tli_begin_outline(out, mapped_bounds(map, box)))
        return;
    tli_follower follower = {add_cubic, out, out->tolerance * CONIC_SHARE, 0};
    tli_subpaths subpaths = {*path, .map = map};
    for (tli_contour contour; out->fault == TL_OK && tli_next_subpath(&subpaths, &contour);) {
        add_point(out, contour.start);
        follow_contour(&follower, add_line, &contour);
        tli_end_ring(out);
    }
}
