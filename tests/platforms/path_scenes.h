/* Seeded scenes of paths, strokes, circles and paints, on a background of noise. */
#ifndef TESTS_PLATFORMS_PATH_SCENES_H
#define TESTS_PLATFORMS_PATH_SCENES_H

#include "platforms/board.h"
#include "platforms/figures.h"

typedef enum path_kind {
    PATHS_FILLED,
    PATHS_SVG,
    PATHS_STROKED,
    PATHS_DASHED,
    PATHS_CIRCLES,
    /* The rest are only source-over, and not on labels. */
    PATHS_GRADIENTS,
    PATHS_IMAGES,
    PATHS_MASKED,
    PATH_KIND_COUNT
} path_kind;

/* Each of 12 formats, labels, and then one that is large enough for threads. */
#define PATH_SCENE_COUNT 14

enum { MOST_MARKS = 150, IMAGE_WIDTH = 5, IMAGE_HEIGHT = 4, MASK_WIDTH = 300, MASK_HEIGHT = 200 };

/* What one painted path points to. */
typedef struct mark {
    figure shape;
    uint8_t verbs[(FIGURE_STEPS + 1) * TL_FIGURE_VERBS];
    double numbers[(FIGURE_STEPS + 1) * TL_FIGURE_NUMBERS];
    tl_affine transform, paint_transform;
    tl_stroke stroke;
    double dashes[3];
    tl_paint paint;
    tl_stop stops[3];
} mark;

typedef enum path_call { CALL_SCENE, CALL_ONE_BY_ONE, CALL_LINES, CALL_CIRCLES } path_call;

typedef struct path_scene {
    board target;
    path_call call;
    tl_draw_options options;
    tl_path_scene whole; /* says what is drawn, whichever the call */
    tl_painted_path paths[MOST_MARKS];
    mark marks[MOST_MARKS];
    tl_affine view;
    tl_surface image, mask;
    tl_color texels[IMAGE_HEIGHT][IMAGE_WIDTH]; /* what the image holds */
    uint32_t image_memory[IMAGE_HEIGHT * IMAGE_WIDTH];
    uint8_t mask_memory[MASK_HEIGHT][MASK_WIDTH];
} path_scene;

void make_path_scene(path_scene *scene, path_kind kind, int number);
tl_status draw_path_scene(tl_context *context, const path_scene *scene);

#endif
