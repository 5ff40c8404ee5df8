/* Adds arcs to a path as conics, which are exact at any size and under any affine map. */
#include "path/angles.h"
#include "path/builder.h"

/* An ellipse as the image of the unit circle. */
static tl_affine frame_of(tl_point_d centre, tl_point_d radii, tl_point_d axis) {
    return (tl_affine){axis.x * radii.x, -axis.y * radii.y, centre.x,
                       axis.y * radii.x, axis.x * radii.y,  centre.y};
}

/* From the builder's position to `end`, which on the unit circle are `from` and `to`, less than a
 * half turn apart. The control point counts from the chord, since the centre may be far away. */
static void add_conic(tl_path_builder *builder, tl_affine frame, tl_point_d from, tl_point_d to,
                      tl_point_d end) {
    const tl_point_d sum = plus(from, to), chord = minus(to, from);
    frame.x0 = (builder->position.x + end.x) / 2;
    frame.y0 = (builder->position.y + end.y) / 2;
    const tl_point_d control =
        mapped(&frame, times(sum, dot_of(chord, chord) / dot_of(sum, sum) / 2));
    const double weight = lesser(length_of(sum) / 2, 1);
    tli_add_verb(builder, TL_VERB_CONIC, (double[]){control.x, control.y, end.x, end.y, weight});
}

static bool is_angle(double angle) { return magnitude(angle) <= TL_LARGEST_ANGLE; }

/* Returns false, with the path spoilt, if a number is not allowed. */
static bool take_ellipse(tl_path_builder *builder, tl_ellipse ellipse, tl_affine *frame) {
    if (!builder || !is_length(ellipse.radius_x) || !is_length(ellipse.radius_y) ||
        !is_angle(ellipse.rotation)) {
        tli_spoil_path(builder, TL_ERROR_MEASURE);
        return false;
    }
    *frame = frame_of(ellipse.centre, (tl_point_d){ellipse.radius_x, ellipse.radius_y},
                      tli_direction_at(ellipse.rotation));
    return true;
}

static tl_status status_of(const tl_path_builder *builder) {
    return builder ? builder->status : TL_ERROR_NULL;
}

static void go_to(tl_path_builder *builder, tl_point_d point) {
    if (!builder->is_open)
        tl_move_to(builder, point.x, point.y);
    else if (point.x != builder->position.x || point.y != builder->position.y)
        tl_line_to(builder, point.x, point.y);
}

tl_status tl_add_arc(tl_path_builder *builder, tl_ellipse ellipse, double angle, double sweep) {
    tl_affine frame;
    if (!is_angle(angle) || !is_angle(sweep))
        return tli_spoil_path(builder, TL_ERROR_MEASURE);
    if (!take_ellipse(builder, ellipse, &frame))
        return status_of(builder);
    const bool is_whole = magnitude(sweep) >= 2 * TL_HALF_TURN;
    sweep = greater(lesser(sweep, 2 * TL_HALF_TURN), -2 * TL_HALF_TURN);
    const int count = (int)(magnitude(sweep) * (1.999 / TL_HALF_TURN)) + 1;
    const tl_point_d first = tli_direction_at(angle);
    go_to(builder, mapped(&frame, first));
    tl_point_d from = first;
    for (int i = 1; i <= count && sweep != 0; i++) {
        const tl_point_d to =
            is_whole && i == count ? first : turned(first, tli_direction_at(sweep * i / count));
        add_conic(builder, frame, from, to, mapped(&frame, to));
        from = to;
    }
    return builder->status;
}

tl_status tl_add_ellipse(tl_path_builder *builder, tl_ellipse ellipse) {
    tl_affine frame;
    if (!take_ellipse(builder, ellipse, &frame))
        return status_of(builder);
    tl_point_d from = {1, 0};
    tl_move_to(builder, mapped(&frame, from).x, mapped(&frame, from).y);
    for (int i = 0; i < 4; i++, from = quarter_turned(from))
        add_conic(builder, frame, from, quarter_turned(from), mapped(&frame, quarter_turned(from)));
    return tl_close_path(builder);
}

tl_status tl_add_circle(tl_path_builder *builder, double x, double y, double radius) {
    return tl_add_ellipse(builder, (tl_ellipse){{x, y}, radius, radius, 0});
}

tl_status tl_add_rect(tl_path_builder *builder, double x, double y, double width, double height,
                      double radius) {
    if (!builder || !is_length(width) || !is_length(height) || !is_length(radius))
        return tli_spoil_path(builder, TL_ERROR_MEASURE);
    radius = lesser(radius, lesser(width, height) / 2);
    const tl_point_d corners[] = {{x + width, y}, {x + width, y + height}, {x, y + height}, {x, y}};
    tl_point_d heading = {1, 0};
    tl_move_to(builder, x + radius, y);
    for (int i = 0; i < 4; i++, heading = quarter_turned(heading)) {
        const tl_point_d corner = corners[i], end = along(corner, quarter_turned(heading), radius);
        if (radius > 0 || i < 3)
            go_to(builder, along(corner, heading, -radius));
        if (radius > 0)
            tli_add_verb(builder, TL_VERB_CONIC,
                         (double[]){corner.x, corner.y, end.x, end.y, square_root(0.5)});
    }
    return tl_close_path(builder);
}

/* In quarter turns at most. The middle of an arc is square to its chord, which has `heading`. */
static void add_halves(tl_path_builder *builder, const tl_affine *frame, tl_point_d from,
                       tl_point_d to, tl_point_d heading, tl_point_d end, double turn) {
    if (dot_of(from, to) > -0.001 && cross_of(from, heading) * turn > 0) {
        add_conic(builder, *frame, from, to, end);
        return;
    }
    const tl_point_d middle = times(quarter_turned(heading), -turn);
    add_halves(builder, frame, from, middle, unit_of(minus(middle, from)), mapped(frame, middle),
               turn);
    add_halves(builder, frame, middle, to, unit_of(minus(to, middle)), end, turn);
}

/* SVG's notes on implementation, worked on the unit circle so that no angle is needed. */
void tli_add_svg_arc(tl_path_builder *builder, const tli_svg_arc *arc) {
    const tl_point_d start = builder->position, half = times(minus(arc->to, start), 0.5);
    if (half.x == 0 && half.y == 0)
        return;
    tl_point_d radii = {magnitude(arc->radii.x), magnitude(arc->radii.y)};
    const double degrees = arc->degrees - 360 * (double)(int64_t)(arc->degrees / 360);
    const tl_point_d axis = tli_direction_at(degrees * (TL_HALF_TURN / 180));
    tl_point_d half_chord = {dot_of(half, axis) / radii.x, cross_of(axis, half) / radii.y};
    const double size = length_of(half_chord);
    if (!(size > 0x1p-200 && size < 0x1p200)) { /* as for a radius of 0 */
        tl_line_to(builder, arc->to.x, arc->to.y);
        return;
    }
    const tl_point_d heading = times(half_chord, 1 / size);
    if (size > 1) {
        radii = times(radii, size);
        half_chord = heading;
    }
    const double turn = arc->is_clockwise ? 1 : -1;
    const double depth = square_root(greater((1 - size) * (1 + size), 0));
    const tl_point_d centre =
        times(quarter_turned(heading), depth * (arc->is_large ? -turn : turn));
    const tl_affine at_chord = frame_of(plus(start, half), radii, axis);
    const tl_affine frame = frame_of(mapped(&at_chord, centre), radii, axis);
    const tl_point_d from = minus(times(half_chord, -1), centre), to = minus(half_chord, centre);
    add_halves(builder, &frame, from, to, heading, arc->to, turn);
}
