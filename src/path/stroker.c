#include "path/stroker.h"

#include "path/angles.h"

#define ON_A_CURVE (-1.0)

/* With more chords in a half turn, arcs are cut by halving. That leaves out what is far away, and
 * rounding errors do not add up. */
#define MOST_EVEN_CHORDS 512

/* Sides */

TL_INLINE void set_last(tli_stroker *pen, tli_stroke_side side, tl_point_d point) {
    tli_outline *out = pen->follower.out;
    if (!out->is_full)
        out->points[side == TL_LEFT ? out->count - 1 : out->room - pen->right_count] = point;
}

TL_INLINE void put(tli_stroker *pen, tli_stroke_side side, tl_point_d point) {
    tli_outline *out = pen->follower.out;
    out->count += side == TL_LEFT;
    pen->right_count += side == TL_RIGHT;
    out->is_full |= out->count + pen->right_count > out->room;
    set_last(pen, side, point);
}

/* From the middle of the bar to one end. */
TL_INLINE tl_point_d arm_of(const tli_stroker *pen, tli_stroke_side side, tl_point_d tangent) {
    return times(quarter_turned(tangent), side == TL_RIGHT ? pen->radius : -pen->radius);
}

TL_INLINE void put_bar(tli_stroker *pen) {
    const tl_point_d arm = arm_of(pen, TL_RIGHT, pen->tangent);
    put(pen, TL_LEFT, minus(pen->position, arm));
    put(pen, TL_RIGHT, plus(pen->position, arm));
}

static void take_right_side(tli_stroker *pen) {
    tli_outline *out = pen->follower.out;
    const size_t count = pen->right_count;
    tl_point_d *to = new_points(out, count);
    for (size_t i = 0; to && i < count; i++)
        to[i] = out->points[out->room - count + i];
    pen->right_count = 0;
}

TL_INLINE tli_stroke_side inside_of(double turn) { return turn > 0 ? TL_RIGHT : TL_LEFT; }
TL_INLINE tli_stroke_side opposite(tli_stroke_side side) {
    return side == TL_LEFT ? TL_RIGHT : TL_LEFT;
}

/* Arcs */

/* Gives the rotation of one chord, away from the outer side. Returns false if none is to be made.
 */
static bool start_arc(tli_stroker *pen, tl_point_d centre, tli_stroke_side outer,
                      tl_point_d *rotation) {
    tli_outline *out = pen->follower.out;
    if (is_out_of_sight(out, (tli_bounds){centre, centre}))
        return false;
    if (pen->half_turn_chords == 0) {
        pen->half_turn_chords = 2 * chords_for_quarter(pen->radius, pen->tolerance);
        pen->rotation = tli_direction_at(TL_HALF_TURN / pen->half_turn_chords);
    }
    *rotation =
        (tl_point_d){pen->rotation.x, outer == TL_LEFT ? pen->rotation.y : -pen->rotation.y};
    return out->fault == TL_OK;
}

/* Turns `from` by one chord, unless that would bring it to `to`, a half turn away at most. */
TL_INLINE bool turn_towards(tli_stroker *pen, tl_point_d *from, tl_point_d to,
                            tl_point_d rotation) {
    *from = turned(*from, rotation);
    return cross_of(*from, to) * rotation.y > 0x1p-10 * rotation.y * rotation.y &&
           spend_pieces(pen->follower.out, 1);
}

static bool is_arc_seen(const tli_stroker *pen, tli_stroke_side side, tl_point_d centre,
                        tl_point_d from, tl_point_d to, double bulge) {
    const tl_point_d first = plus(centre, arm_of(pen, side, from));
    const tli_bounds ends =
        bounds_with((tli_bounds){first, first}, plus(centre, arm_of(pen, side, to)));
    return !are_apart(widened(ends, 2 * bulge), pen->region);
}

/* Goes to each tangent between two: with the outer end of the bar, or if it `swings` with all. */
static void halve_arc(tli_stroker *pen, tli_stroke_side outer, tl_point_d centre, tl_point_d from,
                      tl_point_d to, bool swings) {
    const tl_point_d chord = minus(to, from);
    const double bulge = pen->radius * dot_of(chord, chord) / 8;
    const bool is_obtuse = dot_of(from, to) < 0;
    const bool is_rough =
        is_obtuse || (bulge > pen->tolerance &&
                      (is_arc_seen(pen, outer, centre, from, to, bulge) ||
                       (swings && is_arc_seen(pen, opposite(outer), centre, from, to, bulge))));
    if (!is_rough || rough_length(chord) < 0x1p-40 || !spend_pieces(pen->follower.out, 1))
        return;
    const tl_point_d middle = unit_of(
        is_obtuse ? times(quarter_turned(chord), outer == TL_LEFT ? -1 : 1) : plus(from, to));
    halve_arc(pen, outer, centre, from, middle, swings);
    if (swings)
        tli_step_pen(pen, centre, middle);
    else
        put(pen, outer, plus(centre, arm_of(pen, outer, middle)));
    halve_arc(pen, outer, centre, middle, to, swings);
}

/* The points between two tangents' ends of the bar, on the outer side of the turn. */
static void put_arc(tli_stroker *pen, tli_stroke_side outer, tl_point_d centre, tl_point_d from,
                    tl_point_d to) {
    tl_point_d rotation;
    if (!start_arc(pen, centre, outer, &rotation))
        return;
    if (TL_UNLIKELY(pen->half_turn_chords > MOST_EVEN_CHORDS))
        halve_arc(pen, outer, centre, from, to, false);
    else
        while (turn_towards(pen, &from, to, rotation))
            put(pen, outer, plus(centre, arm_of(pen, outer, from)));
}

/* Goes from the left side round to the right. */
static void put_cap(tli_stroker *pen, tl_point_d centre, tl_point_d heading) {
    if (pen->stroke->cap == TL_CAP_ROUND) {
        put_arc(pen, TL_LEFT, centre, heading, times(heading, -1));
    } else if (pen->stroke->cap == TL_CAP_SQUARE) {
        const tl_point_d end = along(centre, heading, pen->radius);
        put(pen, TL_LEFT, plus(end, arm_of(pen, TL_LEFT, heading)));
        put(pen, TL_LEFT, plus(end, arm_of(pen, TL_RIGHT, heading)));
    }
}

/* Joins */

typedef struct corner {
    tl_point_d tangent;  /* after it */
    double sine, cosine; /* of the turn; the first is not negative */
    const double *spare; /* of the step after it */
} corner;

/* How far from the bar the two sides' lines meet. */
TL_INLINE double miter_reach(const tli_stroker *pen, const corner *turn) {
    return pen->radius *
           (turn->cosine > 0 ? turn->sine / (1 + turn->cosine) : (1 - turn->cosine) / turn->sine);
}

/* Going through the middle is always right. Where both steps hold the whole of their overlap, the
 * side can cut the corner instead, and so does not cross itself. Returns how much it cuts off. */
static double join_inside(tli_stroker *pen, tli_stroke_side side, const corner *turn) {
    const double room = lesser(pen->spare[side], turn->spare[side]);
    const bool fits = turn->cosine > 0 ? pen->radius * turn->sine <= room
                                       : pen->radius * (1 - turn->cosine) < room * turn->sine;
    if (!fits) {
        put(pen, side, pen->position);
        put(pen, side, plus(pen->position, arm_of(pen, side, turn->tangent)));
        return 0;
    }
    const double reach = miter_reach(pen, turn);
    set_last(pen, side,
             along(plus(pen->position, arm_of(pen, side, pen->tangent)), pen->tangent, -reach));
    return greater(reach, pen->radius * turn->sine);
}

static bool takes_miter(const tli_stroker *pen, tl_join join, const corner *turn) {
    if (join == TL_JOIN_MITER)
        return pen->miter_limit * pen->miter_limit * (1 + turn->cosine) >= 2;
    /* For a slight turn, it is as near the arc as a chord is, with one point fewer. */
    return join == TL_JOIN_ROUND && turn->cosine > 0.9 &&
           pen->radius * (1 - turn->cosine) <= pen->tolerance;
}

static void join_outside(tli_stroker *pen, tli_stroke_side side, tl_join join, const corner *turn) {
    if (takes_miter(pen, join, turn)) {
        const tl_point_d tip = along(plus(pen->position, arm_of(pen, side, pen->tangent)),
                                     pen->tangent, miter_reach(pen, turn));
        if (pen->spare[side] == ON_A_CURVE)
            put(pen, side, tip);
        else
            set_last(pen, side, tip);
        if (turn->spare[side] != ON_A_CURVE)
            return;
    } else if (join == TL_JOIN_ROUND) {
        put_arc(pen, side, pen->position, pen->tangent, turn->tangent);
    }
    put(pen, side, plus(pen->position, arm_of(pen, side, turn->tangent)));
}

/* Takes what it cuts off from the `spare` of the next step. */
static void make_join(tli_stroker *pen, tl_join join, tl_point_d tangent, double spare[2]) {
    const double sine = cross_of(pen->tangent, tangent);
    const corner turn = {tangent, magnitude(sine), dot_of(pen->tangent, tangent), spare};
    const tli_stroke_side inner = inside_of(sine);
    join_outside(pen, opposite(inner), join, &turn);
    const double cut = join_inside(pen, inner, &turn);
    spare[inner] -= cut;
    if (pen->steps == 1)
        pen->first_spare[inner] -= cut;
    pen->tangent = tangent;
    pen->folded = TL_NO_SIDE;
}

/* Curves seldom meet quite smoothly. The next step can make up for a slight turn. */
TL_INLINE bool is_slight(const tli_stroker *pen, tl_point_d tangent) {
    const double sine = cross_of(pen->tangent, tangent);
    return dot_of(pen->tangent, tangent) > 0.995 &&
           pen->radius * sine * sine <= pen->tolerance / 16;
}

/* Returns false if the turn is left to the next step. */
static bool turn_to(tli_stroker *pen, tl_point_d tangent, double spare[2]) {
    if (pen->steps == 0) {
        pen->tangent = pen->first_tangent = tangent;
        pen->first_spare[TL_LEFT] = pen->first_spare[TL_RIGHT] = spare[TL_LEFT];
        if (!pen->is_closed) /* otherwise the last join makes these points */
            put_bar(pen);
        return true;
    }
    if ((pen->spare[TL_LEFT] == ON_A_CURVE || spare[TL_LEFT] == ON_A_CURVE) &&
        is_slight(pen, tangent))
        return false;
    make_join(pen, pen->stroke->join, tangent, spare);
    return true;
}

/* Steps */

static void put_fold(tli_stroker *pen, tli_stroke_side side, tl_point_d crossing, tl_point_d end) {
    if (pen->folded == side) /* the last point is on the line between the two crossings */
        set_last(pen, side, crossing);
    else
        put(pen, side, crossing);
    if (pen->sweeps_far_side) {
        put(pen, side, end);
        put(pen, side, plus(pen->position, arm_of(pen, side, pen->tangent)));
        put(pen, side, crossing);
    }
    put(pen, side, end);
}

void tli_step_pen(tli_stroker *pen, tl_point_d to, tl_point_d tangent) {
    const tl_point_d chord = minus(to, pen->position);
    const double sine = cross_of(pen->tangent, tangent), swing = pen->radius * magnitude(sine);
    const double ahead = dot_of(chord, tangent);
    const bool is_folded = greater(greater(ahead, dot_of(chord, pen->tangent)), 0) < swing;
    const tli_stroke_side inner = inside_of(sine);
    if (TL_UNLIKELY(is_folded)) {
        const tl_point_d arm = arm_of(pen, inner, tangent);
        put(pen, opposite(inner), minus(to, arm));
        put_fold(pen, inner,
                 along(pen->position, arm_of(pen, inner, pen->tangent), greater(ahead, 0) / swing),
                 plus(to, arm));
    }
    pen->position = to;
    pen->tangent = tangent;
    if (!is_folded)
        put_bar(pen);
    pen->folded = is_folded ? inner : TL_NO_SIDE;
    pen->spare[TL_LEFT] = pen->spare[TL_RIGHT] = ON_A_CURVE;
    pen->steps++;
}

void tli_swing_pen(tli_stroker *pen, tl_point_d tangent) {
    if (is_slight(pen, tangent))
        return;
    const tli_stroke_side outer = opposite(inside_of(cross_of(pen->tangent, tangent)));
    tl_point_d rotation, between = pen->tangent;
    if (!start_arc(pen, pen->position, outer, &rotation)) {
        make_join(pen, TL_JOIN_BEVEL, tangent, (double[]){ON_A_CURVE, ON_A_CURVE});
        return;
    }
    if (pen->half_turn_chords > MOST_EVEN_CHORDS)
        halve_arc(pen, outer, pen->position, between, tangent, true);
    else
        while (turn_towards(pen, &between, tangent, rotation))
            tli_step_pen(pen, pen->position, between);
    tli_step_pen(pen, pen->position, tangent);
}

void tli_start_curve(tli_stroker *pen, tl_point_d tangent) {
    turn_to(pen, tangent, (double[]){ON_A_CURVE, ON_A_CURVE});
}

void tli_stroke_straight(tli_stroker *pen, tl_point_d to, tl_point_d heading, double length) {
    double spare[] = {length, length};
    if (turn_to(pen, heading, spare)) {
        pen->position = to;
        put_bar(pen);
        pen->steps++;
    } else {
        const double skew = pen->radius * magnitude(cross_of(pen->tangent, heading));
        tli_step_pen(pen, to, heading);
        if (length <= skew)
            return;
        spare[TL_LEFT] = spare[TL_RIGHT] = length - skew;
    }
    pen->spare[TL_LEFT] = spare[TL_LEFT];
    pen->spare[TL_RIGHT] = spare[TL_RIGHT];
}

void tli_stroke_line(tli_follower *pen, tl_point_d from, tl_point_d to) {
    const tl_point_d chord = minus(to, from);
    const double length = length_of(chord);
    if (has_direction(length, to))
        tli_stroke_straight((tli_stroker *)pen, to,
                            (tl_point_d){chord.x / length, chord.y / length}, length);
}

/* Runs */

void tli_put_pen_down(tli_stroker *pen, tl_point_d start, bool is_closed) {
    pen->position = pen->start = start;
    pen->is_closed = is_closed;
    pen->steps = pen->right_count = 0;
    pen->folded = TL_NO_SIDE;
}

/* After a slight turn, the first step starts from the last bar. */
static void close_run(tli_stroker *pen) {
    tli_outline *out = pen->follower.out;
    turn_to(pen, pen->first_tangent,
            (double[]){pen->first_spare[TL_LEFT], pen->first_spare[TL_RIGHT]});
    out->most_count = max_size(out->most_count, out->count + pen->right_count);
    tli_end_ring(out);
    take_right_side(pen);
    tli_end_ring(out);
}

void tli_lift_pen(tli_stroker *pen, tl_point_d heading) {
    if (pen->steps == 0) {
        if (pen->stroke->cap == TL_CAP_BUTT)
            return;
        pen->tangent = pen->first_tangent = heading;
        put_bar(pen);
    } else if (pen->is_closed) {
        close_run(pen);
        return;
    }
    put_cap(pen, pen->position, pen->tangent);
    take_right_side(pen);
    put_cap(pen, pen->start, times(pen->first_tangent, -1));
    tli_end_ring(pen->follower.out);
}
