#include "platforms/figure_regions.h"

#include <math.h>
#include <stdlib.h>

#include "support/testing.h"

enum { LINES_PER_CURVE = 48, LINES_PER_QUARTER = 20 };

static tl_point_d minus(tl_point_d a, tl_point_d b) { return (tl_point_d){a.x - b.x, a.y - b.y}; }
static double dot(tl_point_d a, tl_point_d b) { return a.x * b.x + a.y * b.y; }
static double cross(tl_point_d a, tl_point_d b) { return a.x * b.y - a.y * b.x; }
static double length(tl_point_d a) { return sqrt(dot(a, a)); }

static tl_point_d moved(tl_point_d from, tl_point_d by, double times) {
    return (tl_point_d){from.x + by.x * times, from.y + by.y * times};
}

static tl_point_d direction(tl_point_d from, tl_point_d to) {
    return moved((tl_point_d){0, 0}, minus(to, from), 1 / length(minus(to, from)));
}

static tl_point_d normal(tl_point_d along) { return (tl_point_d){-along.y, along.x}; }

/* The line */

static tl_point_d point_on(step piece, double t) {
    if (piece.kind == STEP_ARC) {
        tl_ellipse ellipse = piece.ellipse;
        double angle = (piece.start_quarter + t * piece.quarters) * QUARTER_TURN;
        tl_point_d axis = {cos(ellipse.rotation), sin(ellipse.rotation)};
        return moved(moved(ellipse.centre, axis, ellipse.radius_x * cos(angle)), normal(axis),
                     ellipse.radius_y * sin(angle));
    }
    for (size_t degree = piece.kind; degree > 0; degree--)
        for (size_t i = 0; i < degree; i++)
            piece.points[i] =
                moved(piece.points[i], minus(piece.points[i + 1], piece.points[i]), t);
    return piece.points[0];
}

static void extend_line(tl_point_d *line, size_t *count, tl_point_d point) {
    assert_true(*count < REGION_CAPACITY);
    if (*count == 0 || length(minus(point, line[*count - 1])) > 1e-9)
        line[(*count)++] = point;
}

static void trace(figure_region *area, const figure *shape) {
    area->point_count = 0;
    for (const step *each = shape->steps; each < shape->steps + shape->step_count; each++) {
        int lines = each->kind == STEP_LINE  ? 1
                    : each->kind == STEP_ARC ? LINES_PER_QUARTER * abs(each->quarters)
                                             : LINES_PER_CURVE;
        for (int i = 0; i <= lines; i++)
            extend_line(area->line, &area->point_count, point_on(*each, (double)i / lines));
    }
    if (shape->closed || !area->stroke)
        extend_line(area->line, &area->point_count, area->line[0]);
}

/* Strokes */

static void add_piece(figure_region *area, convex_piece piece) {
    assert_true(area->piece_count < REGION_CAPACITY);
    area->pieces[area->piece_count++] = piece;
}

static void add_capsule(figure_region *area, tl_point_d from, tl_point_d to) {
    add_piece(area, (convex_piece){{from, to}, 2, .radius = area->stroke->width / 2});
}

static void add_sector(figure_region *area, tl_point_d at, tl_point_d before, tl_point_d after) {
    add_piece(area,
              (convex_piece){
                  {at}, 1, area->stroke->width / 2, {direction(before, at), direction(after, at)}});
}

static void add_box(figure_region *area, tl_point_d from, tl_point_d to) {
    tl_point_d side = normal(direction(from, to));
    double half = area->stroke->width / 2;
    add_piece(area, (convex_piece){{moved(from, side, half), moved(to, side, half),
                                    moved(to, side, -half), moved(from, side, -half)},
                                   .count = 4});
}

static void add_cap(figure_region *area, tl_point_d before, tl_point_d end) {
    if (area->stroke->cap == TL_CAP_ROUND)
        add_sector(area, end, before, before);
    else if (area->stroke->cap == TL_CAP_SQUARE)
        add_box(area, end, moved(end, direction(before, end), area->stroke->width / 2));
}

static void add_join(figure_region *area, tl_point_d before, tl_point_d at, tl_point_d after) {
    const tl_stroke *stroke = area->stroke;
    tl_point_d in = direction(before, at), out = direction(at, after);
    double outward = copysign(stroke->width / 2, -cross(in, out));
    tl_point_d first = moved(at, normal(in), outward), last = moved(at, normal(out), outward);
    tl_point_d tip =
        moved(first, in, stroke->width / 2 * fabs(cross(in, out)) / (1 + dot(in, out)));
    if (stroke->join == TL_JOIN_ROUND)
        add_sector(area, at, before, after);
    else if (stroke->join == TL_JOIN_MITER && sqrt(2 / (1 + dot(in, out))) <= stroke->miter_limit)
        add_piece(area, (convex_piece){{at, first, tip, last}, .count = 4});
    else
        add_piece(area, (convex_piece){{at, first, last}, .count = 3});
}

static bool is_round(const tl_stroke *stroke) {
    return stroke->cap == TL_CAP_ROUND && stroke->join == TL_JOIN_ROUND;
}

static bool is_in_dash(const tl_stroke *stroke, double distance, double *left) {
    *left = INFINITY;
    if (stroke->dash_count == 0)
        return true;
    double period = 0; /* twice over, since a pattern of odd length swaps on and off */
    for (size_t i = 0; i < stroke->dash_count; i++)
        period += 2 * stroke->dashes[i];
    double phase = distance + stroke->dash_offset;
    *left = floor(phase / period) * period - phase;
    size_t passed = 0;
    while (*left <= 1e-9)
        *left += stroke->dashes[passed++ % stroke->dash_count];
    return passed % 2;
}

/* Each line of the figure is cut where dashes end. A part meets the next in a join or in a cap. */
static void add_stroke(figure_region *area, bool closed) {
    const tl_point_d *line = area->line;
    const size_t last = area->point_count - 1;
    double total = 0, start = 0, left;
    for (size_t i = 0; i < last; i++)
        total += length(minus(line[i + 1], line[i]));
    bool wraps =
        closed && is_in_dash(area->stroke, 0, &left) && is_in_dash(area->stroke, total, &left);
    for (size_t i = 0; i < last; i++) {
        const tl_point_d along = direction(line[i], line[i + 1]);
        const double size = length(minus(line[i + 1], line[i]));
        for (double done = 0; done < size;) {
            bool is_on = is_in_dash(area->stroke, start + done, &left);
            tl_point_d from = moved(line[i], along, done);
            tl_point_d to = moved(line[i], along, fmin(done + left, size));
            if (is_on && is_round(area->stroke)) {
                add_capsule(area, from, to);
            } else if (is_on) {
                add_box(area, from, to);
                if (done > 0 || (i == 0 && !wraps))
                    add_cap(area, to, from);
                if (done + left < size || (i + 1 == last && !wraps))
                    add_cap(area, from, to);
                else
                    add_join(area, from, to, line[i + 1 == last ? 1 : i + 2]);
            }
            done += left;
        }
        start += size;
    }
}

void make_region(figure_region *area, const figure *shape, tl_rule rule, const tl_stroke *stroke) {
    area->rule = rule;
    area->stroke = stroke;
    area->piece_count = 0;
    trace(area, shape);
    if (stroke)
        add_stroke(area, shape->closed);
    double margin = stroke ? stroke->width / 2 * fmax(stroke->miter_limit, sqrt(2)) : 0;
    area->low = area->high = area->line[0];
    for (const tl_point_d *at = area->line; at < area->line + area->point_count; at++) {
        area->low =
            (tl_point_d){fmin(area->low.x, at->x - margin), fmin(area->low.y, at->y - margin)};
        area->high =
            (tl_point_d){fmax(area->high.x, at->x + margin), fmax(area->high.y, at->y + margin)};
    }
}

/* Depth */

static double distance_to_line(tl_point_d point, tl_point_d from, tl_point_d to) {
    tl_point_d along = minus(to, from), offset = minus(point, from);
    double share = dot(offset, along), whole = dot(along, along);
    return length(moved(offset, along, share <= 0 ? 0 : share >= whole ? -1 : -share / whole));
}

static int crossing(tl_point_d point, tl_point_d from, tl_point_d to) {
    int downwards = (to.y > point.y) - (from.y > point.y);
    return downwards * cross(minus(to, from), minus(point, from)) > 0 ? downwards : 0;
}

static double polygon_depth(const tl_point_d *corners, size_t count, tl_rule rule,
                            tl_point_d point) {
    double nearest = INFINITY;
    int winding = 0;
    for (size_t from = count - 1, to = 0; to < count; from = to++) {
        double distance = distance_to_line(point, corners[from], corners[to]);
        nearest = distance < nearest ? distance : nearest;
        winding += crossing(point, corners[from], corners[to]);
    }
    return (rule == TL_RULE_NON_ZERO ? winding : winding % 2) ? nearest : -nearest;
}

static double piece_depth(const convex_piece *piece, tl_point_d point) {
    if (piece->count > 2)
        return polygon_depth(piece->corners, piece->count, TL_RULE_NON_ZERO, point);
    if (piece->count == 2)
        return piece->radius - distance_to_line(point, piece->corners[0], piece->corners[1]);
    tl_point_d offset = minus(point, piece->corners[0]);
    return fmin(piece->radius - length(offset),
                fmin(dot(offset, piece->facing[0]), dot(offset, piece->facing[1])));
}

double depth_at(const figure_region *area, tl_point_d point) {
    double beyond = fmax(fmax(area->low.x - point.x, point.x - area->high.x),
                         fmax(area->low.y - point.y, point.y - area->high.y));
    if (beyond > 2)
        return -beyond;
    if (!area->stroke)
        return polygon_depth(area->line, area->point_count, area->rule, point);
    double deepest = -INFINITY;
    for (const convex_piece *each = area->pieces; each < area->pieces + area->piece_count; each++) {
        double depth = piece_depth(each, point);
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest;
}
