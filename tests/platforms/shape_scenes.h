/* Seeded scenes of rectangles, spans, lines and polygons, in every format and operation. */
#ifndef TESTS_PLATFORMS_SHAPE_SCENES_H
#define TESTS_PLATFORMS_SHAPE_SCENES_H

#include "platforms/board.h"

typedef enum shape_kind {
    SHAPES_RECTANGLES,
    SHAPES_SPANS,
    SHAPES_LINES,
    SHAPES_CONVEX,
    SHAPES_POLYGONS,
    SHAPES_COMPOUND, /* with holes and parts */
    SHAPES_OUTLINED,
    /* The rest use floating point. */
    SHAPES_LINES_D,
    SHAPES_POLYGONS_D,
    SHAPES_TOUCHED_D,
    SHAPE_KIND_COUNT
} shape_kind;

/* Each of 17 formats with each of 3 operations, and then one that is large enough for threads. */
#define SHAPE_SCENE_COUNT 52

#define SCENE_MAX_SHAPES 2000
#define SCENE_MAX_POINTS (24 * SCENE_MAX_SHAPES)

typedef struct shape_scene {
    shape_kind kind;
    bool one_by_one;
    board target;
    tl_draw_options options;
    tl_batch batch; /* groups of equal sizes; a rectangle or a span is its four corners */
    tl_point points[SCENE_MAX_POINTS];
    tl_point_d points_d[SCENE_MAX_POINTS];
    tl_value values[SCENE_MAX_SHAPES], pixels[SCENE_MAX_SHAPES];
    uint8_t transparencies[SCENE_MAX_SHAPES];
} shape_scene;

void make_shape_scene(shape_scene *scene, shape_kind kind, int number);

/* The same geometry, in a format and an operation that are given. */
void make_shape_scene_in(shape_scene *scene, shape_kind kind, int number, tl_format format,
                         tl_op op);

tl_status draw_shape_scene(tl_context *context, const shape_scene *scene);

static inline bool draws_lines(shape_kind kind) {
    return kind == SHAPES_LINES || kind == SHAPES_LINES_D;
}

#endif
