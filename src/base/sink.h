/* Where coverage, which says which pixels, meets the code that stores them. */
#ifndef TL_BASE_SINK_H
#define TL_BASE_SINK_H

#include "base/box.h"

/* `count` pixels, at least one. Pixel k is k steps from (x, y) along the major axis, and
 * (error + k * slope) >> TL_DDA_BITS along the other. Steps go down and, unless the heading is
 * TL_LEFTWARDS, right. The major axis is x unless it is TL_STEEP. */
#define TL_DDA_BITS 27
enum { TL_STEEP = 1, TL_LEFTWARDS = 2 };
typedef struct tli_dda {
    int32_t x, y, count, heading;
    uint32_t error, slope;
} tli_dda;

/* A fragment is one pixel, or the pixels that a mask picks from TL_MASK_WIDTH neighbours in a row.
 * Vectors make the fragments of many rows and shapes at once, and a sink stores them in one loop,
 * which has no branch to mispredict. */
#define TL_MASK_WIDTH 16

/* A list is stored once it has this many, and has room for TL_FRAGMENT_SLACK more. */
#define TL_FRAGMENTS TL_THRESHOLD(384, 24)
#define TL_FRAGMENT_SLACK 160

/* A sink reads this far beyond a list's end, to prefetch. Those offsets are 0. */
#define TL_FRAGMENT_LOOKAHEAD 16

typedef struct tli_fragments {
    /* In bytes from pixel (x, y) to each fragment's first. A mask's whole width is in the clip. */
    _Alignas(TL_CACHE_LINE) int32_t offsets[TL_FRAGMENTS + TL_FRAGMENT_SLACK];
    /* The low half is the mask, whose bit 0 is the leftmost pixel. The high half says how many
     * bytes after `values` the fragment's value is, as a uint64_t. The tag of a single pixel is
     * just its value, if the sink has narrow values. */
    uint32_t tags[TL_FRAGMENTS + TL_FRAGMENT_SLACK];
    const unsigned char *values;
    int32_t x, y;
} tli_fragments;

/* The share of a pixel that a shape covers is a level, from 0 to this. */
#define TL_LEVEL_BITS 24
#define TL_FULL_LEVEL (1 << TL_LEVEL_BITS)

/* Where an edge passes, levels come in blocks of this many neighbours in a row. For templates. */
#define TL_BLOCK_BITS (LANES > 8 ? 4 : 3)
#define TL_BLOCK (1 << TL_BLOCK_BITS)

/* Part of one shape's smooth coverage. Each list is in reading order, and no pixel comes twice. */
typedef struct tli_coverage {
    int32_t right; /* blocks may reach past this column, and are to be cut off there */
    size_t block_count;
    const int32_t *x, *y, *levels;
    /* Between the blocks, runs of one level above 0. Each starts where a block ends, and is whole
     * blocks long unless it ends at `right`. */
    size_t run_count;
    const int32_t *run_x, *run_y, *run_end, *run_levels;
} tli_coverage;

typedef struct tli_sink tli_sink;

typedef void tli_span_writer(const tli_sink *sink, int32_t x, int32_t y, int32_t length);
typedef void tli_block_writer(const tli_sink *sink, int32_t x, int32_t y, int32_t width,
                              int32_t height);
typedef void tli_fragment_writer(const tli_sink *sink, const tli_fragments *list, size_t count);

/* Coordinates count from the surface's top left pixel, and are already clipped. */
struct tli_sink {
    tli_span_writer *span; /* `length` is positive */
    uint64_t value;        /* of spans and lines, as a native pixel */
    bool repeatable;       /* whether storing a pixel twice is the same as storing it once */
#if !TL_INTEGER_ONLY
    bool ordered; /* wants each filled shape's spans from top to bottom and left to right, joined */
    bool value_has_rule; /* a shape is filled by the tl_rule in the lowest bit of its value */

    /* Each of these is NULL where it would be no faster than spans. */
    void (*line)(const tli_sink *sink, const tli_dda *line);
    tli_fragment_writer *masks, *pixels;
    tli_block_writer *block; /* not NULL if `masks` is not; the width is a multiple of 32 */

    /* For anti-aliased fills, which use no other writer. */
    void (*coverage)(const tli_sink *sink, const tli_coverage *list);

    const void *first_pixel;       /* only to prefetch from */
    bool has_narrow_values;        /* they fit 32 bits */
    int32_t row_step, column_step; /* in bytes, for fragments */
    int32_t aligned_column;        /* masks are fastest a multiple of their width from this one */
#endif
};

#if !TL_INTEGER_ONLY
TL_INLINE const void *pixel_to_prefetch(const tli_sink *sink, int32_t x, int32_t y) {
    const size_t bytes = (size_t)y * (size_t)sink->row_step + (size_t)x * (size_t)sink->column_step;
    return address_beyond(sink->first_pixel, bytes);
}

/* Whether the sink takes fragments all over a box, counted from its top left pixel. */
TL_INLINE bool takes_fragments(const tli_sink *sink, tli_box box) {
    int64_t width = box.x1 - box.x0, height = box.y1 - box.y0;
    return sink->masks && width >= TL_MASK_WIDTH && width < 1 << 26 &&
           height * abs64(sink->row_step) < 1 << 30;
}
#endif

#endif
