/* Rectangles, spans, lines and polygons in one value each.
 *
 * With integer points, pixel (x, y) is sampled at (x, y), as in X11, and all of int32_t is allowed.
 * With doubles it is sampled at (x + 0.5, y + 0.5), as in GDAL and cairo. Doubles are taken
 * exactly as they are, and must be finite and at most 1e15 in magnitude.
 */
#ifndef TOPLEFT_SHAPES_H
#define TOPLEFT_SHAPES_H

#include <stdbool.h>

#include "topleft/context.h"
#include "topleft/surface.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_point {
    int32_t x, y;
} tl_point;

typedef struct tl_point_d {
    double x, y;
} tl_point_d;

typedef enum tl_op {
    TL_OP_REPLACE = 0,
    TL_OP_XOR,
    TL_OP_ADD, /* integers and colour channels saturate */
    TL_OP_OVER /* Porter and Duff's source-over. A value without alpha is opaque */
} tl_op;

typedef enum tl_rule { TL_RULE_EVEN_ODD = 0, TL_RULE_NON_ZERO } tl_rule;

/* What the caller knows about every polygon in a call. A true hint never changes the pixels. A
 * false one may, but only inside the clip. */
typedef enum tl_hint {
    TL_HINT_AUTO = 0,
    TL_HINT_CONVEX,
    TL_HINT_SIMPLE, /* no ring crosses or retraces itself */
    TL_HINT_COMPLEX
} tl_hint;

typedef struct tl_draw_options {
    tl_op op;
    int32_t offset_x, offset_y; /* moves what is drawn by whole pixels */
    /* The rest applies to polygons. */
    tl_rule rule;
    tl_hint hint;
    bool all_touched; /* also fill each pixel whose open square an edge passes through */
    bool outline;     /* also fill the lines from each vertex to the next */

    /* These three mix paint with the pixels. They need a colour format, TL_FORMAT_U8, U16, F32 or
     * F64, and an operation other than XOR. */
    uint32_t transparency; /* of all that is drawn: from 0, opaque, to 255, which draws nothing */
    /* Gives each pixel the area of it that a polygon covers. Not with all_touched or outline. For
     * smooth lines see tl_stroke_lines. */
    bool antialias;
    /* With antialias: the shapes of a batch share out each pixel's area, the last first, so that
     * neighbours leave no hairline between them. Not to a callback. */
    bool seamless;
    uint16_t reserved_bits;
    double tolerance; /* how far a curve or a stroke may be from the true one, in pixels; default
                         0.1 */
    uint64_t reserved[2];
} tl_draw_options;

/* Stores `value` in every pixel inside the clip. */
TL_API tl_status tl_clear(tl_context *context, const tl_surface *surface, tl_value value);

TL_API tl_status tl_fill_rect(tl_context *context, const tl_surface *surface, tl_rect rect,
                              tl_value value, const tl_draw_options *options);

/* One horizontal span, or a list of them in any order. */
TL_API tl_status tl_fill_spans(tl_context *context, const tl_surface *surface, const tl_span *spans,
                               size_t count, tl_value value, const tl_draw_options *options);

/* Draws both ends. Swapping them changes nothing. */
TL_API tl_status tl_draw_line(tl_context *context, const tl_surface *surface, tl_point from,
                              tl_point to, tl_value value, const tl_draw_options *options);

/* Draws each joint once, also the one where the last point returns to the first. A single point
 * draws a pixel. Doubles stand for the pixels that contain them. */
TL_API tl_status tl_draw_polyline(tl_context *context, const tl_surface *surface,
                                  const tl_point *points, size_t count, tl_value value,
                                  const tl_draw_options *options);
TL_API tl_status tl_draw_polyline_d(tl_context *context, const tl_surface *surface,
                                    const tl_point_d *points, size_t count, tl_value value,
                                    const tl_draw_options *options);

/* Fills one ring, which closes itself and may cross itself. Each pixel is touched once. */
TL_API tl_status tl_fill_polygon(tl_context *context, const tl_surface *surface,
                                 const tl_point *points, size_t count, tl_value value,
                                 const tl_draw_options *options);
TL_API tl_status tl_fill_polygon_d(tl_context *context, const tl_surface *surface,
                                   const tl_point_d *points, size_t count, tl_value value,
                                   const tl_draw_options *options);

/* Scratch that is enough for any shape of `points` points, beyond TL_CONTEXT_BYTES. Count the
 * points once more for all_touched, and once more for outline. */
#define TL_POLYGON_BYTES(points) (112 * (size_t)(points))

/* The same for an anti-aliased fill, and for a seamless batch. */
#define TL_ANTIALIAS_BYTES(points) (12288 + 128 * (size_t)(points))

/* Splits a sequence into `count` groups of neighbours. Group i is offsets[i] up to but not
 * including offsets[i + 1], or without offsets i * size up to (i + 1) * size,
 * where `size` must not be 0. */
typedef struct tl_groups {
    size_t count;
    size_t size;
    const int64_t *offsets;   /* count + 1 of them */
    const int32_t *offsets32; /* the same, instead of `offsets` */
} tl_groups;

/* Many shapes in flat arrays: the layout of GeoArrow and of shapely's to_ragged_array.
 *
 * Points form rings, rings form parts and parts form shapes. The rings of a part are summed under
 * the fill rule, which makes holes. A shape is the union of its parts.
 * A level that is all zero is left out: all points are one ring, each ring is a part, each part is
 * a shape. So n triangles are `.rings = {.count = n, .size = 3}`, and a polygon with k holes is
 * `.rings = {.count = k + 1, .offsets = starts}, .parts = {.count = 1, .size = k + 1}`.
 * One shape may have at most 2^30 points, or 2^27 if it is anti-aliased. */
typedef struct tl_batch {
    const tl_point *points;
    const tl_point_d *points_d; /* instead of `points` */
    size_t point_count;
    size_t point_stride;
    tl_groups rings, parts, shapes;
    /* One for each shape, stored as the surface stores a pixel (a byte for TL_FORMAT_MONO, a
     * tl_value for TL_FORMAT_SPANS). If NULL, every shape gets `value`. */
    const void *values;
    size_t value_stride;
    tl_value value;
    /* NULL, or one for each shape, on top of the options' own. Not for TL_FORMAT_F64. */
    const uint8_t *transparencies;
    uint64_t reserved[3];
} tl_batch;

/* Unless it is seamless, gives what filling the shapes one by one gives, faster, and on the
 * context's threads. */
TL_API tl_status tl_fill_polygons(tl_context *context, const tl_surface *surface,
                                  const tl_batch *batch, const tl_draw_options *options);

/* Draws each ring as a polyline. n separate lines are `.rings = {.count = n, .size = 2}`. */
TL_API tl_status tl_draw_lines(tl_context *context, const tl_surface *surface,
                               const tl_batch *batch, const tl_draw_options *options);

#ifdef __cplusplus
}
#endif

#endif
