/* Shaded, z-buffered triangles that are already in screen space. They need no floating point and no
 * scratch memory, but a batch is faster with both. */
#ifndef TOPLEFT_TRIANGLES_H
#define TOPLEFT_TRIANGLES_H

#include "topleft/context.h"
#include "topleft/surface.h"

#ifdef __cplusplus
extern "C" {
#endif

#define TL_SUBPIXELS 256 /* units of tl_vertex.x and y in a pixel */

/* Pixel (x, y) is sampled at (x + 0.5, y + 0.5), as in OpenGL and Direct3D. */
typedef struct tl_vertex {
    int32_t x, y; /* 24.8 fixed point; all of int32_t is allowed */
    uint32_t z;   /* smaller is nearer; a 16-bit z-buffer keeps the top 16 bits */
    tl_color color;
} tl_vertex;

typedef enum tl_triangle_fill {
    /* Gouraud: the vertex colours, interpolated. For the 16, 24 and 32-bit colour formats.
     * Their alpha is straight: a premultiplied surface gets the product at each pixel. */
    TL_FILL_COLORS = 0,
    /* Gouraud over a palette ramp: color.r is a palette index or grey level. For TL_FORMAT_U8. */
    TL_FILL_RAMP,
    /* Flat: one value for each triangle. For every format. */
    TL_FILL_VALUES
} tl_triangle_fill;

typedef struct tl_triangles {
    const tl_vertex *vertices;
    size_t vertex_count;
    size_t vertex_stride;    /* a multiple of 4 */
    const uint32_t *indices; /* three for each triangle; NULL takes the vertices in threes */
    size_t triangle_count;
    tl_triangle_fill fill;
    /* For TL_FILL_VALUES: one for each triangle, stored as the surface stores a pixel (a byte for
     * TL_FORMAT_MONO, a tl_value for TL_FORMAT_SPANS). If NULL, every triangle gets `value`. */
    const void *values;
    size_t value_stride;
    tl_value value;
    uint64_t reserved[4];
} tl_triangles;

/* Draws triangles of either winding, in order.
 *
 * `z_buffer` may be NULL. Otherwise it is TL_FORMAT_U16 or TL_FORMAT_U32, with the size and origin
 * of `surface`, and both clips apply. Clear it to all ones, with tl_clear and UINT32_MAX. A pixel
 * is written only where it is strictly nearer.
 *
 * Colour, alpha and z are linear on the screen, so for perspective give a z that is linear in
 * 1 / distance. Each stays within the range of the three vertices. A channel is within 0.76 of its
 * true value, and is then stored as tl_color_value stores it; z is within 0.51. */
TL_API tl_status tl_draw_triangles(tl_context *context, const tl_surface *surface,
                                   const tl_surface *z_buffer, const tl_triangles *triangles);

#ifdef __cplusplus
}
#endif

#endif
