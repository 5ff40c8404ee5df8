/* One screen-space triangle, placed on a surface. */
#ifndef TL_TRIANGLES_TRIANGLE_H
#define TL_TRIANGLES_TRIANGLE_H

#include "base/arithmetic.h"
#include "topleft/triangles.h"

#define SUBPIXEL_BITS 8
#define HALF_PIXEL (TL_SUBPIXELS / 2)

/* A triangle is compact if its width and height are below this many subpixels. Its edge functions
 * then fit 32-bit lanes, and its colours need one division. That rounds differently, so the limit
 * is the same in every build. */
#define COMPACT_EXTENT (1u << 18)

/* Colour planes hold within one strip of the picture. Strips start at multiples of this. */
#define STRIP_ROWS 65536

/* The value at the corner of the triangle's box, and its steps for a column and a row. Sums wrap,
 * and have half a unit added, so that dropping the fraction rounds to the nearest. */
typedef struct tli_depth_plane {
    uint64_t start, dx, dy; /* 32.32 */
} tli_depth_plane;

#define HALF_8_24 (1 << 23)

typedef struct tli_color_plane {
    uint32_t start, dx, dy; /* 8.24 */
} tli_color_plane;

/* What is interpolated. */
typedef struct tli_shading {
    uint8_t depth_size; /* bytes; 0 without a z-buffer */
    uint8_t channel_count;
    uint8_t channels[4]; /* for each field of a native pixel from the low end, a byte of tl_color */
} tli_shading;

typedef struct tli_triangle {
    const tl_vertex *a, *b, *c;
    bool compact;
    int32_t x, y;          /* on the surface: the corner of a box that holds every pixel to draw */
    int32_t left, top;     /* the same corner in the picture, within 2^23 of its origin */
    int32_t width, height; /* of the box; positive */
    uint64_t pixel;        /* native; for a flat fill */
    tli_depth_plane depth;
    tli_color_plane channels[4];
} tli_triangle;

/* The first column or row that is sampled at or after `position`. */
TL_INLINE int32_t first_sample(int32_t position) {
    return (position >> SUBPIXEL_BITS) + ((position & (TL_SUBPIXELS - 1)) > HALF_PIXEL);
}

/* The distance along one axis, which may be beyond int32_t. */
TL_INLINE uint32_t distance_between(int32_t low, int32_t high) {
    return (uint32_t)high - (uint32_t)low;
}

/* Where a column or row within 2^23 of the origin is sampled. */
TL_INLINE int32_t sample_position(int32_t pixel) { return pixel * TL_SUBPIXELS + HALF_PIXEL; }

/* Fills in the rest of a triangle whose vertices, box and `compact` are set: makes it clockwise and
 * works out the planes that `shading` asks for. Returns false if it has no area. */
bool tli_set_up_triangle(tli_triangle *triangle, const tli_shading *shading);

#endif
