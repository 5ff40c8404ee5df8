/* The geometry of a 2D workload, before each contender converts it to its own form. */
#ifndef BENCH_SHAPES_DRAWING_H
#define BENCH_SHAPES_DRAWING_H

#include "topleft/shapes.h"

/* Each shape is one polyline, or one polygon with its holes. */
typedef struct drawing {
    int32_t width, height;
    size_t shape_count, ring_count, point_count;
    uint32_t *values; /* 0xAARRGGBB for each shape, premultiplied; opaque until fade_colors */
    bool lines;
    bool inside; /* no point leaves the picture, so that a peer need not clip */

    tl_point *points;
    tl_point_d *points_d; /* instead of `points` */
    /* Both end with the total. Without shape_starts, each ring is a shape. */
    int64_t *ring_starts, *shape_starts;
} drawing;

uint32_t *distinct_colors(size_t count);

/* Gives opaque shapes this alpha. */
void fade_colors(drawing *shapes, uint8_t alpha);

/* Shapes of one ring each, whose doubles the caller fills in. */
drawing blank_drawing(int32_t width, int32_t height, size_t shape_count, size_t ring_size);

typedef struct map_bounds {
    double west, south, east, north;
} map_bounds;

/* The polygons of a GeoJSON or COCO file. Without bounds, coordinates are pixels. */
drawing read_drawing(const char *path, int32_t width, int32_t height, const map_bounds *bounds);

void drawing_free(drawing *shapes);

static inline size_t first_ring(const drawing *shapes, size_t shape) {
    return shapes->shape_starts ? (size_t)shapes->shape_starts[shape] : shape;
}

static inline size_t first_point(const drawing *shapes, size_t ring) {
    return (size_t)shapes->ring_starts[ring];
}

/* Makes a ring of the points that were added since the last. */
static inline void end_ring(drawing *shapes) {
    shapes->ring_starts[++shapes->ring_count] = (int64_t)shapes->point_count;
}

/* With pixel centres at +0.5, whichever kind of point the drawing has. */
static inline tl_point_d centred_point(const drawing *shapes, size_t index) {
    if (!shapes->points)
        return shapes->points_d[index];
    tl_point_d point = {shapes->points[index].x + 0.5, shapes->points[index].y + 0.5};
    return point;
}

#endif
