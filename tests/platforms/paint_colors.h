/* The reference for the gradients and images of the path scenes. */
#ifndef TESTS_PLATFORMS_PAINT_COLORS_H
#define TESTS_PLATFORMS_PAINT_COLORS_H

#include "platforms/path_scenes.h"

/* Straight, from 0 to 255. */
typedef struct paint_color {
    double rgb[3], alpha, number;
} paint_color;

/* `point` is in the paint's own coordinates. */
paint_color paint_at(const path_scene *scene, const tl_paint *paint, tl_point_d point);

#endif
