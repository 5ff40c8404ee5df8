/* A subpath is sampled densely. A point is in a fill by its winding number, and in a stroke if a
 * normal passes through it within half the width, or a join or a cap holds it, as SVG 2 has them.
 */
#include "paths/true_region.h"

#include <math.h>
#include <stdlib.h>

typedef tl_point_d vector;

typedef struct station {
    vector at, heading;
    double distance;
    bool starts_segment;
} station;

typedef enum piece_kind { EDGE, SWEEP, JOIN, CAP } piece_kind;

typedef struct piece {
    piece_kind kind;
    station from, to;
    vector low, high; /* in pixels */
} piece;

typedef struct model {
    const tl_painted_path *path;
    const tl_affine *before_pen, *after_pen;
    double radius, dash_shift;
    station *stations;
    size_t station_count;
    piece *pieces;
    size_t piece_count;
} model;

/* Vectors */

static vector sum(vector a, vector b, double k) { return (vector){a.x + k * b.x, a.y + k * b.y}; }
static vector less(vector a, vector b) { return sum(a, b, -1); }
static vector scaled(vector a, double k) { return (vector){k * a.x, k * a.y}; }
static double dot(vector a, vector b) { return a.x * b.x + a.y * b.y; }
static double cross(vector a, vector b) { return a.x * b.y - a.y * b.x; }
static double norm(vector a) { return sqrt(dot(a, a)); }
static vector unit(vector a) { return scaled(a, 1 / norm(a)); }
static vector mix(vector a, vector b, double share) { return sum(a, less(b, a), share); }

tl_point_d transformed(const tl_affine *map, tl_point_d point) {
    return map ? (vector){map->xx * point.x + map->xy * point.y + map->x0,
                          map->yx * point.x + map->yy * point.y + map->y0}
               : point;
}

tl_point_d untransformed(const tl_affine *map, tl_point_d point) {
    if (!map)
        return point;
    const vector x = {map->xx, map->yx}, y = {map->xy, map->yy};
    point = less(point, (vector){map->x0, map->y0});
    return scaled((vector){cross(point, y), cross(x, point)}, 1 / cross(x, y));
}

size_t numbers_of_verb(tl_verb verb) { return (const size_t[]){2, 2, 4, 6, 5, 0}[verb]; }

/* An array doubles whenever its count is a power of two. */
static void *with_room(void *array, size_t count, size_t size) {
    void *larger = count & (count - 1) ? array : realloc(array, (2 * count + 1) * size);
    if (!larger)
        abort();
    return larger;
}

/* Stations */

typedef struct curve {
    int degree;
    vector points[4];
    double weight; /* of the second point */
} curve;

/* De Casteljau's construction, with weights. */
static station station_on(const curve *shape, double t) {
    vector points[4] = {{0, 0}}, heading = {0, 0};
    double weights[] = {1, shape->weight, 1, 1};
    for (int i = 0; i <= shape->degree; i++)
        points[i] = less(shape->points[i], shape->points[t > 0.5 ? shape->degree : 0]);
    for (int count = shape->degree; count > 0; count--) {
        heading = less(points[1], points[0]);
        for (int i = 0; i < count; i++) {
            weights[i] = weights[i] * (1 - t) + weights[i + 1] * t;
            points[i] = mix(points[i], points[i + 1], weights[i + 1] * t / weights[i]);
        }
    }
    /* Where it stands still, its heading is the limit. */
    if (norm(heading) == 0)
        heading = station_on(shape, t + (t > 0.5 ? -1e-7 : 1e-7)).heading;
    return (station){sum(points[0], shape->points[t > 0.5 ? shape->degree : 0], 1),
                     .heading = unit(heading)};
}

static void add_station(model *all, station next) {
    all->stations = with_room(all->stations, all->station_count, sizeof next);
    if (all->station_count > 0) {
        const station last = all->stations[all->station_count - 1];
        const double turn = cross(last.heading, next.heading);
        next.distance = last.distance + norm(less(next.at, last.at)) * (1 + turn * turn / 24);
    }
    all->stations[all->station_count++] = next;
}

static void add_stations(model *all, const curve *shape, double from, double to) {
    const station last = all->stations[all->station_count - 1], next = station_on(shape, to);
    const double turn = norm(less(next.heading, last.heading));
    const bool is_coarse =
        to - from > 1.0 / 32 || turn > 0.03 || turn * norm(less(next.at, last.at)) > 0.008;
    if (shape->degree > 1 && is_coarse && to - from > 1e-6) {
        add_stations(all, shape, from, (from + to) / 2);
        add_stations(all, shape, (from + to) / 2, to);
    } else {
        add_station(all, next);
    }
}

static void add_segment(model *all, const curve *shape) {
    double size = 0;
    for (int i = 0; i < shape->degree; i++)
        size += norm(less(shape->points[i + 1], shape->points[i]));
    if (size < 1e-11)
        return;
    station first = station_on(shape, 0);
    first.starts_segment = true;
    add_station(all, first);
    add_stations(all, shape, 0, 1);
}

/* Pieces */

static double miter_limit_of(const tl_stroke *stroke) {
    return stroke->miter_limit == 0 ? 4 : stroke->miter_limit;
}

static void add_piece(model *all, piece_kind kind, station from, station to) {
    const tl_affine *map = all->after_pen;
    const double reach = all->radius * (kind == JOIN  ? miter_limit_of(all->path->stroke)
                                        : kind == CAP ? 1.5
                                                      : 1);
    const vector margin = {reach * (map ? hypot(map->xx, map->xy) : 1),
                           reach * (map ? hypot(map->yx, map->yy) : 1)};
    const vector a = transformed(map, from.at), b = transformed(map, to.at);
    all->pieces = with_room(all->pieces, all->piece_count, sizeof *all->pieces);
    all->pieces[all->piece_count++] =
        (piece){kind, from, to, less((vector){fmin(a.x, b.x), fmin(a.y, b.y)}, margin),
                sum((vector){fmax(a.x, b.x), fmax(a.y, b.y)}, margin, 1)};
}

static void add_cap(model *all, station end, double direction) {
    end.heading = scaled(end.heading, direction);
    add_piece(all, CAP, end, end);
}

static station station_between(station a, station b, double distance) {
    if (distance <= a.distance || distance >= b.distance)
        return distance <= a.distance ? a : b;
    const double share = (distance - a.distance) / (b.distance - a.distance);
    return (station){mix(a.at, b.at, share), .heading = unit(mix(a.heading, b.heading, share))};
}

/* With `wraps`, the subpath's own ends get no caps. */
static void add_run(model *all, double from, double to, bool wraps) {
    const station *each = all->stations, *last = each + all->station_count - 1;
    while (each + 1 < last && each[1].distance < from)
        each++;
    if (!wraps || from > 0)
        add_cap(all, station_between(each[0], each[1], from), -1);
    station end = *each;
    for (; each < last && each->distance <= to; each++) {
        end = each[1].distance <= to ? each[1] : station_between(each[0], each[1], to);
        add_piece(all, each[1].starts_segment ? JOIN : SWEEP,
                  station_between(each[0], each[1], from), end);
    }
    if (!wraps || to < last->distance)
        add_cap(all, end, 1);
}

/* Adds the dashes, or else only counts the subpath's ends that lie in one. */
static int walk_dashes(model *all, bool adds, bool wraps) {
    const tl_stroke *stroke = all->path->stroke;
    const double length = all->stations[all->station_count - 1].distance;
    double period = 0;
    for (size_t i = 0; i < 2 * stroke->dash_count; i++)
        period += stroke->dashes[i % stroke->dash_count];
    int ends = 0;
    const double offset = stroke->dash_offset + all->dash_shift;
    double from = period > 0 ? floor(offset / period) * period - offset : 0;
    for (size_t i = 0; from <= length; i++) {
        const double to = period > 0 ? from + stroke->dashes[i % stroke->dash_count] : INFINITY;
        if (i % 2 == 0 && (to > 0 || from == 0)) {
            ends += (from <= 0) + (to >= length);
            if (adds)
                add_run(all, from, to, wraps);
        }
        from = to;
    }
    return ends;
}

static void end_subpath(model *all, vector start, vector end, bool is_closed) {
    const tl_stroke *stroke = all->path->stroke;
    is_closed |= !stroke || stroke->closed;
    if (is_closed)
        add_segment(all, &(curve){1, {end, start}, 1});
    if (!stroke) {
        for (size_t i = 0; i < all->station_count; i++)
            add_piece(all, EDGE, all->stations[i], all->stations[(i + 1) % all->station_count]);
    } else if (all->station_count == 0) {
        for (int i = 0; i < 2; i++)
            add_station(all, (station){start, .heading = {1, 0}});
        walk_dashes(all, true, false);
    } else {
        const bool wraps = is_closed && walk_dashes(all, false, false) == 2;
        walk_dashes(all, true, wraps);
        if (wraps)
            add_piece(all, JOIN, all->stations[all->station_count - 1], all->stations[0]);
    }
    all->station_count = 0;
}

static model model_of(const tl_painted_path *path, double dash_shift) {
    const bool is_scaled = path->stroke && !path->stroke->unscaled;
    model all = {path, is_scaled ? NULL : path->transform, is_scaled ? path->transform : NULL,
                 path->stroke ? path->stroke->width / 2 : 0, .dash_shift = dash_shift};
    const double *numbers = path->path.numbers;
    vector start = {0, 0}, position = start;
    bool is_begun = false;
    for (size_t i = 0; i < path->path.verb_count; i++) {
        const tl_verb verb = path->path.verbs[i];
        curve shape = {
            (int)numbers_of_verb(verb) / 2, {position}, verb == TL_VERB_CONIC ? numbers[4] : 1};
        for (int k = 0; k < shape.degree; k++)
            shape.points[k + 1] =
                transformed(all.before_pen, (vector){numbers[2 * k], numbers[2 * k + 1]});
        numbers += numbers_of_verb(verb);
        if (verb == TL_VERB_CLOSE || (verb == TL_VERB_MOVE && is_begun))
            end_subpath(&all, start, position, verb == TL_VERB_CLOSE);
        is_begun = verb != TL_VERB_CLOSE && verb != TL_VERB_MOVE;
        if (is_begun)
            add_segment(&all, &shape);
        start = verb == TL_VERB_MOVE ? shape.points[1] : start;
        position = is_begun ? shape.points[shape.degree] : start;
    }
    if (is_begun)
        end_subpath(&all, start, position, false);
    free(all.stations);
    return all;
}

/* Points */

static bool join_holds(const model *all, vector before, vector after, vector point) {
    const tl_stroke *stroke = all->path->stroke;
    if (dot(point, before) < 0 || dot(point, after) > 0 || norm(less(before, after)) < 1e-9)
        return false;
    if (stroke->join == TL_JOIN_ROUND)
        return norm(point) <= all->radius;
    const double half_cosine = norm(sum(before, after, 1)) / 2;
    if (stroke->join == TL_JOIN_MITER && half_cosine * miter_limit_of(stroke) >= 1)
        return fmax(fabs(cross(before, point)), fabs(cross(after, point))) <= all->radius;
    return dot(point, unit(less(before, after))) <= all->radius * half_cosine;
}

static double distance_to_chord(const piece *part, vector point) {
    const vector relative = less(point, part->from.at), chord = less(part->to.at, part->from.at);
    const double share = dot(relative, chord) / dot(chord, chord);
    return norm(sum(relative, chord, share > 1 ? -1 : share > 0 ? -share : 0));
}

static bool piece_holds(const model *all, const piece *part, vector point) {
    const tl_stroke *stroke = all->path->stroke;
    const vector relative = less(point, part->from.at), chord = less(part->to.at, part->from.at);
    if (stroke->cap == TL_CAP_ROUND && stroke->join == TL_JOIN_ROUND)
        return distance_to_chord(part, point) <= all->radius;
    const double ahead = dot(relative, part->from.heading);
    if (part->kind == JOIN)
        return join_holds(all, part->from.heading, part->to.heading, relative);
    if (part->kind == CAP && stroke->cap == TL_CAP_ROUND)
        return ahead >= 0 && norm(relative) <= all->radius;
    if (part->kind == CAP)
        return stroke->cap == TL_CAP_SQUARE && ahead >= 0 &&
               fmax(ahead, fabs(cross(relative, part->from.heading))) <= all->radius;
    const double beyond = dot(less(point, part->to.at), part->to.heading);
    return (ahead < 0) != (beyond < 0) &&
           norm(sum(relative, chord, -ahead / (ahead - beyond))) <= all->radius;
}

static bool holds(const model *all, vector pixel) {
    const vector point = untransformed(all->after_pen, pixel);
    int winding = 0;
    for (size_t i = 0; i < all->piece_count; i++) {
        const piece *part = &all->pieces[i];
        if (pixel.y < part->low.y || pixel.y >= part->high.y || pixel.x < part->low.x)
            continue;
        if (part->kind == EDGE) {
            const int rise = part->to.at.y > part->from.at.y ? 1 : -1;
            if (cross(less(part->to.at, part->from.at), less(point, part->from.at)) * rise < 0)
                winding += rise;
        } else if (pixel.x <= part->high.x && piece_holds(all, part, point)) {
            return true;
        }
    }
    return all->path->rule == TL_RULE_NON_ZERO ? winding != 0 : winding % 2 != 0;
}

static model near_row(const model *all, double y, double margin) {
    model near = *all;
    near.pieces = zeroed(all->piece_count, sizeof *near.pieces);
    near.piece_count = 0;
    for (size_t i = 0; i < all->piece_count; i++)
        if (all->pieces[i].low.y <= y + margin && all->pieces[i].high.y >= y - margin)
            near.pieces[near.piece_count++] = all->pieces[i];
    return near;
}

/* Searches ever wider circles. A fill's outline counts even where it has no inside. */
static double distance_to(const model *all, vector centre, bool is_inside, double most, int rings) {
    if (holds(all, centre) == is_inside)
        return 0;
    if (!all->path->stroke) {
        double nearest = INFINITY;
        for (size_t i = 0; i < all->piece_count; i++)
            nearest = fmin(nearest, distance_to_chord(&all->pieces[i], centre));
        return nearest <= most ? nearest : INFINITY;
    }
    for (int ring = 1; ring <= rings; ring++) {
        const double radius = most * ring / rings;
        for (int i = 0; i <= 6 * ring; i++)
            if (holds(all, sum(centre, (vector){cos(2.4 * i), sin(2.4 * i)}, radius)) == is_inside)
                return radius;
    }
    return INFINITY;
}

/* Two parts of a stroke that barely overlap may each fall short, and leave a crack between them. */
static double thinning_to_leave(const tl_painted_path *path, vector centre, double most) {
    model all = model_of(path, 0);
    const tl_affine *map = all.after_pen;
    const double radius = all.radius;
    const double stretch = map ? fmax(hypot(map->xx, map->yx), hypot(map->xy, map->yy)) : 1;
    double least = INFINITY;
    for (int i = 16; i > 0; i--) {
        all.radius = radius - most * i / 16 / stretch;
        least = holds(&all, centre) ? least : most * i / 16;
    }
    free(all.pieces);
    return least;
}

/* In a tight turn, a dash that is a hair longer ends at quite another angle. And a crack or a spike
 * can be very thin. */
static double search_closely(const tl_painted_path *path, vector centre, bool is_set, double most) {
    const int shifts = path->stroke && path->stroke->dash_count > 0 ? 8 : 0;
    double distance = path->stroke && !is_set ? thinning_to_leave(path, centre, most) : INFINITY;
    for (int i = 0; i <= 2 * shifts && distance > most; i++) {
        const model all = model_of(path, (i % 2 ? i + 1 : -i) * most / 256);
        const model near = near_row(&all, centre.y, most);
        distance = distance_to(&near, centre, is_set, most, i == 0 ? 200 : 20);
        free(near.pieces);
        free(all.pieces);
    }
    return distance;
}

double error_of_drawing(const image *picture, const tl_painted_path *path, double allowed) {
    const model all = model_of(path, 0);
    const region window = picture->visible;
    double worst = 0;
    for (int64_t y = window.top; y < window.bottom && worst <= allowed; y++) {
        const model near = near_row(&all, (double)y + 0.5, allowed);
        for (int64_t x = window.left; x < window.right && worst <= allowed; x++) {
            const vector centre = {(double)x + 0.5, (double)y + 0.5};
            const bool is_set = image_get(picture, x, y) != 0;
            const double distance = distance_to(&near, centre, is_set, allowed, 12);
            worst =
                fmax(worst, distance <= allowed ? distance
                                                : search_closely(path, centre, is_set, allowed));
            if (worst > allowed)
                print_error("pixel (%d, %d) is wrongly %s\n", (int)x, (int)y,
                            is_set ? "set" : "clear");
        }
        free(near.pieces);
    }
    free(all.pieces);
    return worst;
}
