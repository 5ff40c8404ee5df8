/* Seeded scenes of screen-space triangles, in every format and with every z-buffer. */
#ifndef TESTS_PLATFORMS_TRIANGLE_SCENES_H
#define TESTS_PLATFORMS_TRIANGLE_SCENES_H

#include "platforms/board.h"

/* Each of 17 formats, where the fill allows, with each of 3 z-buffers; then a large one. */
#define TRIANGLE_SCENE_COUNT 52

#define SCENE_MAX_TRIANGLES 24

typedef struct triangle_scene {
    board target, depth;
    bool has_depth;
    tl_triangles triangles;
    tl_vertex vertices[3 * SCENE_MAX_TRIANGLES];
    tl_value values[SCENE_MAX_TRIANGLES], pixels[SCENE_MAX_TRIANGLES];
} triangle_scene;

void make_triangle_scene(triangle_scene *scene, tl_triangle_fill fill, int number);
void make_triangle_scene_in(triangle_scene *scene, tl_triangle_fill fill, int number,
                            tl_format format);
tl_status draw_triangle_scene(tl_context *context, const triangle_scene *scene);

#endif
