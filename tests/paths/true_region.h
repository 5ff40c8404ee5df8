/* The reference for fills and strokes: which points belong to a path, by brute force. */
#ifndef TESTS_PATHS_TRUE_REGION_H
#define TESTS_PATHS_TRUE_REGION_H

#include "shapes/image.h"

/* `picture` is not 0 where the path was drawn with hard edges. Returns how far the worst pixel's
 * centre is from a point that truly is as it was drawn, or INFINITY if that is beyond `allowed`. */
double error_of_drawing(const image *picture, const tl_painted_path *path, double allowed);

/* NULL is the identity. */
tl_point_d transformed(const tl_affine *map, tl_point_d point);
tl_point_d untransformed(const tl_affine *map, tl_point_d point);

size_t numbers_of_verb(tl_verb verb);

#endif
