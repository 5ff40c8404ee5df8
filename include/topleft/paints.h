/* Gradients and images, to paint paths with in place of one value. */
#ifndef TOPLEFT_PAINTS_H
#define TOPLEFT_PAINTS_H

#include "topleft/shapes.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Takes (x, y) to (xx * x + xy * y + x0, yx * x + yy * y + y0). Rows come first, so SVG's
 * matrix(a b c d e f) is {a, c, e, b, d, f}. A NULL pointer to one means the identity. */
typedef struct tl_affine {
    double xx, xy, x0;
    double yx, yy, y0;
} tl_affine;

/* What lies beyond a gradient's ends or an image's sides. */
typedef enum tl_extend {
    TL_EXTEND_PAD = 0, /* the nearest colour */
    TL_EXTEND_REPEAT,
    TL_EXTEND_REFLECT,
    TL_EXTEND_NONE /* transparent black */
} tl_extend;

typedef enum tl_filter { TL_FILTER_BILINEAR = 0, TL_FILTER_NEAREST } tl_filter;

typedef struct tl_stop {
    double offset;  /* from 0 to 1, and not below the one before. Two equal ones make a step */
    tl_color color; /* TL_FORMAT_U8 gets its grey level */
    float number;   /* for TL_FORMAT_U16, F32 and F64, which use only the colour's alpha */
} tl_stop;

typedef enum tl_paint_kind { TL_PAINT_LINEAR = 0, TL_PAINT_RADIAL, TL_PAINT_IMAGE } tl_paint_kind;

/* It is sampled at the centre of each pixel. */
typedef struct tl_paint {
    tl_paint_kind kind;
    tl_extend extend;
    const tl_affine *transform; /* from the paint's coordinates to the path's */

    /* A gradient goes from a point to a point, or from a circle to a circle. For the usual radial
     * one, give both circles the same centre and leave from_radius 0. */
    tl_point_d from, to;
    double from_radius, to_radius;
    const tl_stop *stops; /* at least one */
    size_t stop_count;

    /* An image has a colour format or TL_FORMAT_U8, as does the surface that is painted with it.
     * Its top left corner lies at its origin, and its clip is ignored. It has from 1 to 2^29 pixels
     * each way, and shares no memory with that surface. */
    const tl_surface *image;
    tl_filter filter;
    uint64_t reserved[3];
} tl_paint;

#ifdef __cplusplus
}
#endif

#endif
