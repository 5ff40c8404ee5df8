/* The integer scenes again, in the formats that window systems and small displays take: the two
 * premultiplied ones and the swapped RGB565. */
#ifndef TESTS_PLATFORMS_DISPLAY_SCENES_H
#define TESTS_PLATFORMS_DISPLAY_SCENES_H

#include "platforms/shape_scenes.h"
#include "platforms/triangle_scenes.h"

/* Each of 3 formats with each of 3 operations or z-buffers, four times over. */
#define DISPLAY_SCENE_COUNT 36

static inline tl_format display_format(int number) {
    return (tl_format)(TL_FORMAT_RGBA32_PREMULTIPLIED + number / 3 % 3);
}

static inline void make_display_shapes(shape_scene *scene, int number) {
    make_shape_scene_in(scene, (shape_kind)(number % SHAPES_LINES_D), number,
                        display_format(number), (tl_op)(number % 3));
}

static inline void make_display_triangles(triangle_scene *scene, int number) {
    make_triangle_scene_in(scene, number < 9 ? TL_FILL_VALUES : TL_FILL_COLORS, number,
                           display_format(number));
}

#endif
