/* Reads paths and polylines, subpath by subpath, as lines and cubics. */
#ifndef TL_PATH_CONTOUR_H
#define TL_PATH_CONTOUR_H

#include "path/builder.h"
#include "path/cubic.h"
#include "path/outline.h"
#include "raster/geometry.h"

/* Each checks the points, and gives their box. */
tl_status tli_measure_path(const tl_path *path, tli_bounds *box);
tl_status tli_measure_polyline(const tli_points *points, tli_bounds *box);

/* A subpath, or if `verbs` is NULL a polyline. */
typedef struct tli_contour {
    const uint8_t *verbs;
    const double *numbers;
    const tli_points *polyline;
    size_t count;         /* of segments, without the one that closes it */
    const tl_affine *map; /* is applied to every point */
    tl_point_d start;
    bool is_closed;
} tli_contour;

typedef struct tli_subpaths {
    tl_path rest;
    const tl_affine *map;
    tl_point_d start;
} tli_subpaths;

/* Passes over a move that nothing follows. Returns false at the end. */
bool tli_next_subpath(tli_subpaths *path, tli_contour *next);

/* It has at least one point. */
TL_INLINE tli_contour contour_of_polyline(const tli_points *points) {
    return (tli_contour){
        .polyline = points, .count = points->count - 1, .start = real_point(points, 0)};
}

/* Whoever takes the segments of a contour. */
typedef struct tli_follower tli_follower;
struct tli_follower {
    void (*cubic)(tli_follower *self, const tli_cubic *curve);
    tli_outline *out;
    double tolerance; /* of the cubics that stand for a conic */
    double lever;     /* the length by which an error of their tangents is multiplied */
};

typedef void tli_line_follower(tli_follower *self, tl_point_d from, tl_point_d to);

/* Takes a quadratic, cubic or conic that starts at `from`, and returns its end. */
tl_point_d tli_follow_curve(tli_follower *follower, tl_point_d from, tl_verb verb,
                            const double *numbers, const tl_affine *map);

/* `line` is a constant. Returns the end, and leaves the closing segment to the caller. */
TL_INLINE tl_point_d follow_contour(tli_follower *follower, tli_line_follower *line,
                                    const tli_contour *contour) {
    const double *numbers = contour->numbers;
    tl_point_d from = contour->start, to;
    for (size_t i = 0; i < contour->count; i++, from = to) {
        const tl_verb verb = contour->verbs ? contour->verbs[i] : TL_VERB_LINE;
        if (verb != TL_VERB_LINE) {
            to = tli_follow_curve(follower, from, verb, numbers, contour->map);
            numbers += numbers_for(verb);
            continue;
        }
        if (contour->verbs) {
            to = mapped(contour->map, (tl_point_d){numbers[0], numbers[1]});
            numbers += 2;
        } else {
            to = real_point(contour->polyline, i + 1);
        }
        line(follower, from, to);
    }
    return from;
}

#endif
