/* A surface describes the caller's pixels, or a callback that takes their place. */
#ifndef TOPLEFT_SURFACE_H
#define TOPLEFT_SURFACE_H

#include <stddef.h>
#include <stdint.h>

#include "topleft/status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum tl_format {
    /* Colours. The names of the 24 and 32-bit ones give the order of bytes in memory. Alpha is
     * straight. */
    TL_FORMAT_RGBA32 = 0,
    TL_FORMAT_BGRA32,
    TL_FORMAT_RGB24,
    TL_FORMAT_BGR24,
    TL_FORMAT_RGB565, /* a uint16_t with red in the top bits */
    TL_FORMAT_MONO,   /* eight pixels a byte, the leftmost in the top bit */
    /* Numbers in the machine's byte order: labels, palette indices, grey levels, depth. */
    TL_FORMAT_U8,
    TL_FORMAT_I8,
    TL_FORMAT_U16,
    TL_FORMAT_I16,
    TL_FORMAT_U32,
    TL_FORMAT_I32,
    TL_FORMAT_U64,
    TL_FORMAT_I64,
    TL_FORMAT_F32,
    TL_FORMAT_F64,
    /* No memory: spans go to the surface's callback. */
    TL_FORMAT_SPANS,
    /* Colours whose channels are already multiplied by their alpha. On a little-endian machine the
     * second is cairo's ARGB32 and Qt's ARGB32_Premultiplied. */
    TL_FORMAT_RGBA32_PREMULTIPLIED,
    TL_FORMAT_BGRA32_PREMULTIPLIED,
    /* RGB565 with its two bytes exchanged: on a little-endian machine, what SPI displays take. */
    TL_FORMAT_RGB565_SWAPPED
} tl_format;

/* One pixel's bits; those beyond the format's size are ignored. An integer is itself. Colour bytes
 * count from the low end on every machine, so BGRA32 is 0xAARRGGBB. See tl_color_value and
 * tl_float_value. */
typedef uint64_t tl_value;

typedef struct tl_color {
    uint8_t r, g, b, a;
} tl_color;

/* Empty if the width or the height is not positive. */
typedef struct tl_rect {
    int32_t x, y, width, height;
} tl_rect;

/* `length` pixels, from (x, y) to the right. */
typedef struct tl_span {
    int32_t x, y, length;
} tl_span;

/* Receives clipped, non-empty spans in picture coordinates, on the calling thread, shape by shape.
 * A filled shape's spans come top to bottom and left to right, and no two of them touch in a row.
 * It must not draw with the context that called it. */
typedef void (*tl_span_callback)(void *user, tl_span span, tl_value value);

/* The same for an anti-aliased fill, whose spans may touch. `coverage` holds the share of each of
 * the span's pixels that the shape covers, above 0 and below 1, or is NULL if it covers them all.
 */
typedef void (*tl_coverage_callback)(void *user, tl_span span, const float *coverage,
                                     tl_value value);

/* Drawing uses picture coordinates. The surface is the window of that picture whose top left pixel
 * is (origin_x, origin_y), and holds bit for bit what the whole picture would hold there.
 *
 * `pixels` and `stride` must be aligned for the format's integer or float (4 for 32-bit colours).
 * origin_x + width and origin_y + height must fit int32_t.
 * A call may read any pixel inside the clip and write it back, so threads that draw into the same
 * memory at once need clips that do not overlap (for TL_FORMAT_MONO, that share no byte). */
typedef struct tl_surface {
    void *pixels; /* the top left pixel */
    int32_t width, height;
    ptrdiff_t stride; /* from a row to the one below it; may be negative */
    tl_format format;
    int32_t origin_x, origin_y;
    const tl_rect *clip;              /* in picture coordinates; NULL for none */
    tl_span_callback on_span;         /* for TL_FORMAT_SPANS */
    void *user;                       /* passed to either callback */
    tl_coverage_callback on_coverage; /* instead of on_span, for anti-aliased fills */
    uint64_t reserved[3];
} tl_surface;

/* The value that stores `color`, whose alpha is straight. Formats that hold a number get its grey
 * level, 0..255, and TL_FORMAT_MONO gets 1 from level 128 up. TL_FORMAT_SPANS gets the value for
 * RGBA32. */
TL_API tl_value tl_color_value(tl_format format, tl_color color);

/* The value that stores `number` in TL_FORMAT_F32; for any other format, in TL_FORMAT_F64. */
TL_API tl_value tl_float_value(tl_format format, double number);

#ifdef __cplusplus
}
#endif

#endif
