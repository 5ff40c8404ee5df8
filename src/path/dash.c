/* Cuts a subpath into dashes by its true length, and hands each to the pen. What is out of sight is
 * only measured. */
#include "path/stroker.h"

/* As shares of the tolerance: how exactly a dash's end is placed, and a piece too short to draw. */
#define PLACING (1.0 / 16)
#define NEGLIGIBLE_LENGTH (1.0 / 64)

/* A curve is cut into at most 2^this spans of t. */
#define MOST_HALVINGS 48

#define MOST_UNSEEN_PERIODS 4

/* The first dash of a closed subpath may be the rest of its last. So it is passed over at first,
 * and drawn on a second lap. */
typedef enum lap { PASSING_FIRST_DASH, DRAWING, DRAWING_FIRST_DASH, FINISHED } lap;

typedef struct dasher {
    tli_follower follower; /* first */
    tli_stroker *pen;
    double cost; /* of a dash or a gap, in pieces */
    lap lap;
    size_t index;
    double left; /* of that dash or gap */
    bool is_on, is_down;
    tl_point_d heading; /* at the last place, for a dot */

    /* The curve in hand, and the t up to which the pen has had it. */
    const tli_cubic *curve;
    tli_powers powers;
    double drawn;
} dasher;

/* The pattern */

static void next_length(dasher *d) {
    const tl_stroke *stroke = d->pen->stroke;
    d->index = d->index + 1 < stroke->dash_count ? d->index + 1 : 0;
    d->left = stroke->dashes[d->index];
    d->is_on = !d->is_on;
    d->lap = d->lap <= DRAWING ? DRAWING : FINISHED;
}

static double within_period(const dasher *d, double length) {
    const double period = d->pen->period, periods = length / period;
    return magnitude(periods) < 0x1p52 ? greater(length - period * (double)floor_real(periods), 0)
                                       : 0;
}

static void pass_over(dasher *d, double length) {
    if (length > 0 && length >= d->left) {
        length = within_period(d, length - d->left);
        for (next_length(d); length > 0 && length >= d->left; next_length(d))
            length -= d->left;
    }
    d->left -= length;
}

/* The pen */

static void put_down(dasher *d, tl_point_d at) {
    if (d->is_on && !d->is_down && (d->lap == DRAWING || d->lap == DRAWING_FIRST_DASH)) {
        tli_put_pen_down(d->pen, at, false);
        d->is_down = true;
    }
}

static void lift(dasher *d) {
    if (d->is_down)
        tli_lift_pen(d->pen, d->heading);
    d->is_down = false;
}

static void skip(dasher *d, double length) {
    if (length > 0) {
        lift(d);
        pass_over(d, length);
    }
}

/* Whether the dash or gap in hand ends within `length`. */
static bool ends_within(const dasher *d, double length) {
    return d->left <= length && d->lap != FINISHED && d->follower.out->fault == TL_OK;
}

static void toggle(dasher *d, tl_point_d at) {
    lift(d);
    next_length(d);
    spend_pieces(d->follower.out, d->cost);
    put_down(d, at);
}

/* Refuses at once a length that is sure to make too many pieces. */
static void look_ahead(const dasher *d, double length) {
    const double periods = (length - d->left) / d->pen->period - 1;
    const double pieces = periods * (double)d->pen->stroke->dash_count * d->cost;
    if (d->lap <= DRAWING && pieces > d->follower.out->pieces_left)
        spend_pieces(d->follower.out, pieces);
}

/* Lines */

static void clip_to_axis(double start, double heading, double low, double high, double range[2]) {
    if (heading == 0) {
        range[1] = start < low || start > high ? -1 : range[1];
        return;
    }
    const double a = (low - start) / heading, b = (high - start) / heading;
    range[0] = greater(range[0], lesser(a, b));
    range[1] = lesser(range[1], greater(a, b));
}

static void dash_straight(dasher *d, tl_point_d from, tl_point_d to, double length) {
    double at = 0;
    look_ahead(d, length);
    for (put_down(d, from); ends_within(d, length - at); toggle(d, along(from, d->heading, at))) {
        at += d->left;
        if (d->is_down && d->left > 0)
            tli_stroke_straight(d->pen, along(from, d->heading, at), d->heading, d->left);
    }
    d->left -= length - at;
    if (d->is_down && length > at)
        tli_stroke_straight(d->pen, to, d->heading, length - at);
}

static void dash_line(tli_follower *self, tl_point_d from, tl_point_d to) {
    dasher *d = (dasher *)self;
    const tl_point_d chord = minus(to, from);
    const double length = length_of(chord);
    if (!has_direction(length, to) || d->lap == FINISHED)
        return;
    d->heading = (tl_point_d){chord.x / length, chord.y / length};
    double seen[] = {0, length};
    if (self->out->culls) {
        const tli_bounds sight = self->out->sight;
        clip_to_axis(from.x, d->heading.x, sight.low.x, sight.high.x, seen);
        clip_to_axis(from.y, d->heading.y, sight.low.y, sight.high.y, seen);
    }
    if (seen[0] >= seen[1]) {
        skip(d, length);
        return;
    }
    skip(d, seen[0]);
    dash_straight(d, along(from, d->heading, seen[0]),
                  seen[1] < length ? along(from, d->heading, seen[1]) : to, seen[1] - seen[0]);
    skip(d, length - seen[1]);
}

/* Curves */

typedef struct span {
    double from, to; /* in t */
    double length;
    double unevenness; /* how far a point placed by its share of the length can be out */
} span;

/* Gauss and Legendre's rule of three points. */
static span measured(const dasher *d, double from, double to) {
    const double half = (to - from) / 2, middle = from + half, apart = half * 0.7745966692414834;
    const double a = length_of(velocity_on(&d->powers, middle - apart));
    const double b = length_of(velocity_on(&d->powers, middle));
    const double c = length_of(velocity_on(&d->powers, middle + apart));
    return (span){from, to, half * (5 * (a + c) + 8 * b) / 9,
                  half * (magnitude(a - b) + magnitude(b - c)) / 2};
}

static void draw_curve_to(dasher *d, double t) {
    if (d->is_down && t > d->drawn) {
        const tli_cubic part = part_of(d->curve, d->drawn, t);
        if (t - d->drawn == 1 || size_of_cubic(&part) > d->pen->tolerance * NEGLIGIBLE_LENGTH)
            tli_stroke_cubic(&d->pen->follower, &part);
    }
    d->drawn = t;
    const tl_point_d velocity =
        velocity_on(&d->powers, t < 0x1p-20 ? 0x1p-20 : lesser(t, 1 - 0x1p-20));
    if (rough_length(velocity) > TL_VANISHING)
        d->heading = unit_of(velocity);
}

static void dash_even_span(dasher *d, span part) {
    double at = 0;
    look_ahead(d, part.length);
    while (ends_within(d, part.length - at)) {
        at += d->left;
        const double share = at > 0 ? at / part.length : 0;
        const double t = lesser(part.from + (part.to - part.from) * share, part.to);
        draw_curve_to(d, t);
        toggle(d, point_on(&d->powers, t));
    }
    d->left -= part.length - at;
}

static tli_bounds bounds_of_span(const dasher *d, span part) {
    const tli_cubic piece = part_of(d->curve, part.from, part.to);
    return bounds_of_cubic(&piece);
}

static bool may_waste_dashes(const dasher *d, span part) {
    const tli_outline *out = d->follower.out;
    return out->culls && part.length > MOST_UNSEEN_PERIODS * d->pen->period &&
           !lies_within(bounds_of_span(d, part), out->sight);
}

/* Halves a span until its length is sure, and where a dash ends in it until it is even and mostly
 * in sight. */
static void dash_span(dasher *d, span whole, int halvings) {
    if (d->lap == FINISHED || !spend_pieces(d->follower.out, 1))
        return;
    const double middle = (whole.from + whole.to) / 2, precision = d->pen->tolerance * PLACING;
    const span first = measured(d, whole.from, middle), second = measured(d, middle, whole.to);
    const double length = first.length + second.length;
    const bool is_last = halvings == MOST_HALVINGS;
    const bool is_sure =
        is_last || (magnitude(length - whole.length) <= precision / 16 + 0x1p-44 * length &&
                    whole.unevenness <= length / 8 + precision / 16);
    const tli_outline *out = d->follower.out;
    if (is_sure && out->culls && is_out_of_sight(out, bounds_of_span(d, whole))) {
        draw_curve_to(d, whole.from);
        skip(d, length);
        d->drawn = whole.to;
    } else if (is_sure && (is_last || d->left > length ||
                           (greater(first.unevenness, second.unevenness) <= precision &&
                            !may_waste_dashes(d, whole)))) {
        put_down(d, point_on(&d->powers, whole.from));
        dash_even_span(d, first);
        dash_even_span(d, second);
    } else {
        dash_span(d, first, halvings + 1);
        dash_span(d, second, halvings + 1);
    }
}

static void dash_cubic(tli_follower *self, const tli_cubic *curve) {
    dasher *d = (dasher *)self;
    d->curve = curve;
    d->powers = powers_of(curve);
    d->drawn = 0;
    const double pieces_left = self->out->pieces_left;
    dash_span(d, measured(d, 0, 1), 0);
    if (is_out_of_sight(self->out, bounds_of_cubic(curve))) /* it was only measured */
        self->out->pieces_left = pieces_left;
    draw_curve_to(d, 1);
}

/* Subpaths */

static void go_round(dasher *d, const tli_contour *contour) {
    const tl_point_d end = follow_contour(&d->follower, dash_line, contour);
    if (contour->is_closed)
        dash_line(&d->follower, end, contour->start);
}

void tli_dash_contour(tli_stroker *pen, const tli_contour *contour) {
    const tl_stroke *stroke = pen->stroke;
    /* Caps that overlap cross each other, which costs as points do. */
    const double overlaps =
        stroke->cap == TL_CAP_BUTT ? 0 : pen->radius * (double)stroke->dash_count / pen->period;
    dasher d = {{dash_cubic, pen->follower.out, pen->follower.tolerance, pen->radius},
                pen,
                .cost = 2 + overlaps,
                .left = stroke->dashes[0],
                .is_on = true,
                .heading = {1, 0}};
    pass_over(&d, within_period(&d, stroke->dash_offset));
    const double first_length = d.left;
    const bool goes_twice = contour->is_closed && d.is_on;
    d.lap = goes_twice ? PASSING_FIRST_DASH : DRAWING;
    put_down(&d, contour->start);
    go_round(&d, contour);
    if (d.lap == PASSING_FIRST_DASH) {
        tli_stroke_contour(pen, contour);
    } else if (goes_twice) {
        d.lap = DRAWING_FIRST_DASH;
        d.is_on = true;
        d.left = first_length;
        go_round(&d, contour);
    }
    lift(&d);
}
