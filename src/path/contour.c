#include "path/contour.h"

/* Checks */

/* A box may pass over a NaN, but the sum of its points shows it. */
static bool is_allowed(tli_bounds box, tl_point_d sum) {
    return magnitude(sum.x + sum.y) < 0x1p1000 && lies_within(box, TL_ALLOWED_BOUNDS);
}

/* Takes two points at a time, from both ends inwards. Returns false if one is not allowed. */
static bool measure_pairs(const double *numbers, size_t count, tli_bounds *box) {
    double low[] = {box->low.x, box->low.y}, high[] = {box->high.x, box->high.y}, sum[] = {0, 0};
    for (size_t i = 0; i < (count + 1) / 2; i++) {
        const double *a = numbers + 2 * i, *b = numbers + 2 * (count - 1 - i);
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = lesser(low[axis], lesser(a[axis], b[axis]));
            high[axis] = greater(high[axis], greater(a[axis], b[axis]));
            sum[axis] += a[axis] + b[axis];
        }
    }
    *box = (tli_bounds){{low[0], low[1]}, {high[0], high[1]}};
    return is_allowed(*box, (tl_point_d){sum[0], sum[1]});
}

/* Between the weights of conics, the numbers are one run of points. */
tl_status tli_measure_path(const tl_path *path, tli_bounds *box) {
    *box = TL_NO_BOUNDS;
    if (path->verb_count == 0)
        return path->number_count == 0 ? TL_OK : TL_ERROR_PATH;
    if (!path->verbs || !path->numbers || path->verbs[0] != TL_VERB_MOVE)
        return TL_ERROR_PATH;
    size_t measured = 0, end = 0;
    bool are_allowed = true;
    for (size_t i = 0; i < path->verb_count; i++) {
        const tl_verb verb = path->verbs[i];
        if (verb > TL_VERB_CLOSE)
            return TL_ERROR_PATH;
        end += numbers_for(verb);
        if (verb != TL_VERB_CONIC)
            continue;
        if (end > path->number_count ||
            !(path->numbers[end - 1] > 0 && path->numbers[end - 1] <= 1))
            return TL_ERROR_PATH;
        are_allowed &= measure_pairs(path->numbers + measured, (end - measured) / 2, box);
        measured = end;
    }
    if (end != path->number_count)
        return TL_ERROR_PATH;
    are_allowed &= measure_pairs(path->numbers + measured, (end - measured) / 2, box);
    return are_allowed ? TL_OK : TL_ERROR_COORDINATE;
}

tl_status tli_measure_polyline(const tli_points *points, tli_bounds *box) {
    tli_bounds found = TL_NO_BOUNDS;
    tl_point_d sum = {0, 0};
    for (size_t i = 0; i < points->count; i++) {
        found = bounds_with(found, real_point(points, i));
        sum = plus(sum, real_point(points, i));
    }
    *box = found;
    return is_allowed(found, sum) ? TL_OK : TL_ERROR_COORDINATE;
}

/* Subpaths */

static void pass(tl_path *path) {
    path->numbers += numbers_for(*path->verbs++);
    path->verb_count--;
}

static bool is_next(const tl_path *path, tl_verb verb) {
    return path->verb_count > 0 && *path->verbs == verb;
}

bool tli_next_subpath(tli_subpaths *path, tli_contour *next) {
    tl_path rest = path->rest;
    for (; is_next(&rest, TL_VERB_MOVE); pass(&rest))
        path->start = mapped(path->map, (tl_point_d){rest.numbers[0], rest.numbers[1]});
    if (rest.verb_count == 0)
        return false;
    *next = (tli_contour){rest.verbs, rest.numbers, .map = path->map, .start = path->start};
    while (rest.verb_count > 0 && *rest.verbs != TL_VERB_MOVE && *rest.verbs != TL_VERB_CLOSE)
        pass(&rest);
    next->count = (size_t)(rest.verbs - next->verbs);
    next->is_closed = is_next(&rest, TL_VERB_CLOSE);
    while (is_next(&rest, TL_VERB_CLOSE))
        pass(&rest);
    path->rest = rest;
    return true;
}

/* Curves */

/* The cubic with the same ends, tangents and middle. For a weight of 1 it is the same curve. */
static void follow_as_cubic(tli_follower *follower, const tl_point_d p[3], double weight) {
    const double share = 4 * weight / (3 * (1 + weight));
    follower->cubic(follower, &(tli_cubic){p[0], p[2], times(minus(p[1], p[0]), share),
                                           times(minus(p[2], p[1]), share)});
}

/* On an arc of angle a, that cubic is 2/27 (a/4)^6 of the radius out. This is that bound in terms
 * that an affine map keeps. Each halving divides it by 64. */
static double error_as_cubic(const tl_point_d p[3], double weight, double lever) {
    const double excess = (1 - weight) / (1 + weight);
    const double bend = rough_length(minus(plus(p[0], p[2]), times(p[1], 2)));
    const double chord = rough_length(minus(p[2], p[0]));
    return excess * excess * (bend + 2 * (1 - weight) * chord + 16 * lever * excess) / 100;
}

/* What is out of sight is still made exact for dashes, which need its length. */
static void follow_conic(tli_follower *follower, const tl_point_d p[3], double weight) {
    const tli_bounds box = bounds_with(bounds_with((tli_bounds){p[0], p[0]}, p[1]), p[2]);
    if ((weight > 0.7 && error_as_cubic(p, weight, follower->lever) <= follower->tolerance) ||
        (follower->lever == 0 && is_out_of_sight(follower->out, box))) {
        follow_as_cubic(follower, p, weight);
        return;
    }
    if (!spend_pieces(follower->out, 1))
        return;
    const double share = weight / (1 + weight), half_weight = square_root((1 + weight) / 2);
    const tl_point_d before = along(p[0], minus(p[1], p[0]), share);
    const tl_point_d after = along(p[2], minus(p[1], p[2]), share);
    const tl_point_d middle = times(plus(before, after), 0.5);
    follow_conic(follower, (tl_point_d[]){p[0], before, middle}, half_weight);
    follow_conic(follower, (tl_point_d[]){middle, after, p[2]}, half_weight);
}

tl_point_d tli_follow_curve(tli_follower *follower, tl_point_d from, tl_verb verb,
                            const double *numbers, const tl_affine *map) {
    const tl_point_d p[] = {from, mapped(map, (tl_point_d){numbers[0], numbers[1]}),
                            mapped(map, (tl_point_d){numbers[2], numbers[3]})};
    if (verb != TL_VERB_CUBIC) {
        follow_conic(follower, p, verb == TL_VERB_CONIC ? numbers[4] : 1);
        return p[2];
    }
    const tl_point_d to = mapped(map, (tl_point_d){numbers[4], numbers[5]});
    follower->cubic(follower, &(tli_cubic){from, to, minus(p[1], from), minus(to, p[2])});
    return to;
}
