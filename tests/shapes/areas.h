/* The reference for smooth coverage: true areas, by brute force. */
#ifndef TESTS_SHAPES_AREAS_H
#define TESTS_SHAPES_AREAS_H

#include "shapes/drawing.h"

/* Gives each pixel of `window`, row by row, the area that a shape covers. The window is in the
 * coordinates of the points. */
void true_areas(const drawing *job, size_t shape, region window, double *areas);

#endif
