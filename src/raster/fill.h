/* Filling polygons. These calls pick one of the fillers in fillers.h. */
#ifndef TL_RASTER_FILL_H
#define TL_RASTER_FILL_H

#include "raster/geometry.h"

typedef struct tli_occlusion tli_occlusion;

/* What stays the same from shape to shape. */
typedef struct tli_filler {
    const tli_geometry *geometry;
    const tl_draw_options *options;
    tli_sink *sink;
    tli_view view;
    tl_isa isa;
    void *scratch; /* aligned to a cache line */
    size_t scratch_size;
#if !TL_INTEGER_ONLY
    tli_occlusion *occlusion; /* NULL, or the pixels to leave out: see occlusion.h */
#endif
} tli_filler;

/* Fills the union of some parts with the sink's value. `extent` is from measure_shape, and overlaps
 * the clip. */
void tli_fill(const tli_filler *filler, tli_range parts, const tli_box *extent);

/* The scratch without which tli_fill cannot draw those parts. */
size_t tli_least_fill_scratch(const tli_filler *filler, tli_range parts);

/* The scratch with which it draws any shape of `points` points at full speed. */
size_t tli_ample_fill_scratch(const tli_filler *filler, size_t points);

#if !TL_INTEGER_ONLY

/* Whether the ample scratch is the same for shapes of any number of points. */
bool tli_has_fixed_fill_scratch(const tli_filler *filler);

/* A measured shape. Most are one short ring, and then name its points, which saves looking up three
 * levels of offsets. */
typedef struct tli_shape {
    tli_box extent;
    uint64_t value;
    uint64_t place; /* the ring's first point or the shape's index, above the ring's size or 0 */
} tli_shape;

#define TL_SHORT_RING_BITS 6
#define TL_SHORT_RING_POINTS ((1u << TL_SHORT_RING_BITS) - 1)

#define TL_SHORT_RING_LIMIT TL_THRESHOLD(TL_SHORT_RING_POINTS, 10)

TL_INLINE uint64_t place_of_shape(size_t index) { return (uint64_t)index << TL_SHORT_RING_BITS; }

/* It has from 1 to TL_SHORT_RING_LIMIT points. */
TL_INLINE uint64_t place_of_ring(size_t first_point, size_t count) {
    return (uint64_t)first_point << TL_SHORT_RING_BITS | count;
}

TL_INLINE size_t short_ring_size(const tli_shape *shape) {
    return shape->place & TL_SHORT_RING_POINTS;
}

TL_INLINE size_t index_of(const tli_shape *shape) {
    return (size_t)(shape->place >> TL_SHORT_RING_BITS);
}

TL_INLINE tli_points short_ring_of(const tli_geometry *geometry, const tli_shape *shape) {
    tli_points ring = geometry->points;
    ring.first = point_at(&ring, index_of(shape));
    ring.count = short_ring_size(shape);
    return ring;
}

typedef struct tli_shapes {
    const tli_shape *items;
    size_t count;
} tli_shapes;

/* Fills shapes in order, and meanwhile fetches the points of the `upcoming` ones. */
void tli_fill_shapes(const tli_filler *filler, tli_shapes shapes, tli_shapes upcoming);

/* tli_fill, for such a shape. */
void tli_fill_shape(const tli_filler *filler, const tli_shape *shape);

#endif

#endif
