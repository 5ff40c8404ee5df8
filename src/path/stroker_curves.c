/* Cuts a cubic into steps of the pen. A piece is one step if both the curve and its offsets, which
 * bend as far as its tangents turn, are within the tolerance of their chords. */
#include "path/stroker.h"

#define MOST_PARTS 16

/* An error that it takes many times TL_MOST_PIECES steps to bring down. */
#define HOPELESS_ERROR 0x1p48

/* As shares of the tolerance: a leg that has no direction of its own, and a piece that is not cut
 * further. Even a tiny loop turns the bar right round, which shows if its far side is swept. */
#define NEGLIGIBLE_LEG (1.0 / 64)
#define SMALLEST_PIECE(pen) ((pen)->sweeps_far_side ? 0x1p-16 : 1.0 / 32)

/* The first of three legs that is not lost in the rounding of the others. */
TL_INLINE tl_point_d leading(tl_point_d first, tl_point_d second, tl_point_d third, double size) {
    const double least = size * 0x1p-40;
    return rough_length(first) > least ? first : rough_length(second) > least ? second : third;
}

TL_INLINE tl_point_d first_direction(const tli_cubic *piece, double size) {
    return leading(piece->first_leg, middle_leg(piece), piece->last_leg, size);
}

TL_INLINE tl_point_d last_direction(const tli_cubic *piece, double size) {
    return leading(piece->last_leg, middle_leg(piece), piece->first_leg, size);
}

TL_INLINE double square_of(double number) { return number * number; }

/* In a turn that is tighter than the width, the part of the bar that is on the evolute goes back
 * and forth within a step. This is how far, if the curvature changes evenly. The sines are of the
 * turns from the first tangent to the chord, and on to the last. */
TL_NOINLINE static double overshoot_of(double radius, double length, double before, double after) {
    const double first = 4 * before - 2 * after, last = 4 * after - 2 * before; /* times `length` */
    if (radius * greater(magnitude(first), magnitude(last)) < 0.8 * length)
        return 0;
    const double least = first * last > 0 ? lesser(magnitude(first), magnitude(last)) : 0;
    return 0.75 * magnitude(after - before) * (radius * least > length ? length / least : radius);
}

/* A bar that reaches far beyond the region only has to be right as far as this. Otherwise a very
 * wide stroke would take ever more steps, which all cross each other. */
TL_NOINLINE static double radius_that_shows(const tli_stroker *pen, const tli_cubic *piece) {
    const tli_bounds both = bounds_around(bounds_of_cubic(piece), pen->region);
    return lesser(pen->radius, 2 * length_of(minus(both.high, both.low)));
}

/* The error of taking a piece as one step, in tolerances. It falls with the square of the piece's
 * length. Above 1 if a leg is more than 45 degrees from the chord. */
static double error_of(const tli_stroker *pen, const tli_cubic *piece, tl_point_d first,
                       tl_point_d last) {
    const tl_point_d chord = minus(piece->to, piece->from), middle = middle_leg(piece);
    const double length = length_of(chord);
    if (length < TL_VANISHING)
        return 4;
    const tl_point_d heading = times(chord, 1 / length);
    const double height = greater(magnitude(cross_of(heading, piece->first_leg)),
                                  magnitude(cross_of(heading, piece->last_leg)));
    /* In an S, the middle leg is twice as far from the chord as any tangent is. */
    const double of_middle = square_of(cross_of(heading, middle)) /
                             (4 * dot_of(middle, middle) + 0x1p-80 * length * length);
    const double before = cross_of(first, heading), after = cross_of(heading, last);
    const double square_sine = greater(greater(square_of(before), square_of(after)), of_middle);
    const double radius = TL_UNLIKELY(pen->is_vast) ? radius_that_shows(pen, piece) : pen->radius;
    double error = 0.75 * height + 0.6 * radius * square_sine;
    if (pen->sweeps_far_side && square_of(7.5 * radius) * square_sine > square_of(length))
        error = greater(error, overshoot_of(radius, length, before, after));
    error /= pen->tolerance;
    const bool goes_ahead = lesser(dot_of(heading, first), dot_of(heading, last)) > 0.7 &&
                            dot_of(heading, middle) >= -0x1p-40 * length;
    return goes_ahead ? error : greater(error, 2);
}

/* Turns to the chord, follows it, and turns on to `last`. That is a step even without a chord, or
 * the run would be taken for a dot. */
static void go_by_chord(tli_stroker *pen, const tli_cubic *piece, tl_point_d last) {
    const tl_point_d chord = minus(piece->to, piece->from);
    const tl_point_d heading = rough_length(chord) > TL_VANISHING ? unit_of(chord) : pen->tangent;
    tli_swing_pen(pen, heading);
    tli_step_pen(pen, piece->to, heading);
    tli_swing_pen(pen, last);
}

static void follow_piece(tli_stroker *pen, const tli_cubic *piece) {
    tli_outline *out = pen->follower.out;
    const double size = size_of_cubic(piece);
    if (size < TL_VANISHING)
        return;
    tl_point_d first = first_direction(piece, size);
    if (magnitude(cross_of(pen->tangent, first)) < 0x1p-12 * dot_of(pen->tangent, first))
        first = pen->tangent;
    else
        tli_swing_pen(pen, first = unit_of(first));

    const tl_point_d last = unit_of(last_direction(piece, size));
    const double error = error_of(pen, piece, first, last);
    if (error <= 1) {
        tli_step_pen(pen, piece->to, last);
    } else if (size <= pen->tolerance * SMALLEST_PIECE(pen) + 0x1p-48 * rough_length(piece->to) ||
               (out->culls && is_out_of_sight(out, bounds_of_cubic(piece)))) {
        go_by_chord(pen, piece, last);
    } else if (error > HOPELESS_ERROR && lies_within(bounds_of_cubic(piece), out->sight)) {
        spend_pieces(out, error);
    } else {
        const int parts = (int)lesser(square_root(1.1 * error) + 1, MOST_PARTS);
        if (!spend_pieces(out, 2 * parts))
            return;
        const double share = 1.0 / parts;
        const tli_powers powers = powers_of(piece);
        tli_cubic part = {.to = piece->from, .last_leg = times(piece->first_leg, share)};
        for (int i = 1; i <= parts; i++) {
            part = (tli_cubic){part.to, i < parts ? point_on(&powers, i * share) : piece->to,
                               part.last_leg,
                               i < parts ? times(velocity_on(&powers, i * share), share / 3)
                                         : times(piece->last_leg, share)};
            follow_piece(pen, &part);
        }
    }
}

/* A control point that rounding has left beside its end would put a hook there. */
static tl_point_d unless_negligible(const tli_stroker *pen, tl_point_d leg) {
    return rough_length(leg) < pen->tolerance * NEGLIGIBLE_LEG ? (tl_point_d){0, 0} : leg;
}

void tli_stroke_cubic(tli_follower *follower, const tli_cubic *curve) {
    tli_stroker *pen = (tli_stroker *)follower;
    const tli_cubic piece = {curve->from, curve->to, unless_negligible(pen, curve->first_leg),
                             unless_negligible(pen, curve->last_leg)};
    if (rough_length(piece.first_leg) + rough_length(piece.last_leg) < 4 * TL_VANISHING) {
        tli_stroke_line(follower, piece.from, piece.to);
    } else if (follower->out->fault == TL_OK) {
        tli_start_curve(pen, unit_of(first_direction(&piece, size_of_cubic(&piece))));
        follow_piece(pen, &piece);
    }
}
