/* The outline of a fill. A curve gets the same points whichever way it runs, so two paths that
 * share one leave no gap. */
#include "path/contour.h"
#include "path/outlining.h"

/* A curve that needs more is halved first, so that each half gets what it needs, or is culled. */
#define MOST_CHORDS 48

/* Of the tolerance. */
#define CONIC_SHARE 0.0625

/* Wang's bound, for chords of equal steps in t. */
static double chords_for(const tli_cubic *curve, double tolerance) {
    const tl_point_d middle = middle_leg(curve);
    const tl_point_d first = minus(middle, curve->first_leg), last = minus(curve->last_leg, middle);
    const double bend = square_root(greater(dot_of(first, first), dot_of(last, last)));
    return square_root(bend * (0.75 / (1 - CONIC_SHARE)) / tolerance);
}

TL_INLINE void add_chords(tli_outline *out, const tli_cubic *curve, int count) {
    tl_point_d *points = new_points(out, (size_t)count);
    if (!points)
        return;
    const bool is_reversed =
        curve->from.x != curve->to.x ? curve->from.x > curve->to.x : curve->from.y > curve->to.y;
    const tli_cubic reversed = {curve->to, curve->from, times(curve->last_leg, -1),
                                times(curve->first_leg, -1)};
    const tli_powers powers = powers_of(is_reversed ? &reversed : curve);
    const double step = 1 / (double)count;
    double number = is_reversed ? (double)count : 0;
    for (int i = 1; i < count; i++)
        points[i - 1] = point_on(&powers, (number += is_reversed ? -1 : 1) * step);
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
            add_chords(out, curve, (int)chords + 1);
    } else if (spend_pieces(out, 1)) {
        tli_cubic halves[2];
        halve(curve, halves);
        add_cubic(self, &halves[0]);
        add_cubic(self, &halves[1]);
    }
}

/* Returns the last. */
TL_INLINE tl_point_d add_points(tli_outline *out, const double *numbers, size_t count,
                                const tl_affine *map) {
    tl_point_d *points = new_points(out, count);
    if (points && !map)
        copy_bytes(points, numbers, count * sizeof *points);
    for (size_t i = 0; points && map && i < count; i++)
        points[i] = mapped(map, (tl_point_d){numbers[2 * i], numbers[2 * i + 1]});
    return mapped(map, (tl_point_d){numbers[2 * count - 2], numbers[2 * count - 1]});
}

/* A ring closes itself, so a close only goes back to the start. */
static void add_verbs(tli_follower *follower, const tl_path *path, const tl_affine *map) {
    tli_outline *out = follower->out;
    const uint8_t *verb = path->verbs, *end = verb + path->verb_count;
    const double *numbers = path->numbers;
    tl_point_d start = {0, 0}, position = start;
    while (verb < end && out->fault == TL_OK) {
        if (*verb == TL_VERB_CLOSE) {
            tli_end_ring(out);
            position = start;
            if (++verb < end && *verb != TL_VERB_MOVE)
                add_point(out, start);
        } else if (*verb > TL_VERB_LINE) {
            position = tli_follow_curve(follower, position, *verb, numbers, map);
            numbers += numbers_for(*verb++);
        } else {
            if (*verb == TL_VERB_MOVE) {
                tli_end_ring(out);
                start = mapped(map, (tl_point_d){numbers[0], numbers[1]});
            }
            const uint8_t *first = verb++;
            while (verb < end && *verb == TL_VERB_LINE)
                verb++;
            position = add_points(out, numbers, (size_t)(verb - first), map);
            numbers += 2 * (verb - first);
        }
    }
    tli_end_ring(out);
}

void tli_outline_fill(tli_outline *out, const tl_path *path, const tl_affine *map) {
    tli_bounds box;
    if ((out->fault = tli_measure_path(path, &box)) == TL_OK && path->verb_count > 0 &&
        tli_begin_outline(out, mapped_bounds(map, box)))
        add_verbs(&(tli_follower){add_cubic, out, out->tolerance * CONIC_SHARE, 0}, path, map);
}
