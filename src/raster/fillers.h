/* The fillers. All give the same pixels, and send each once. */
#ifndef TL_RASTER_FILLERS_H
#define TL_RASTER_FILLERS_H

#include "raster/fill.h"
#include "simd/dispatch.h"

/* The edge tables (sweep.c) take any shape, and need scratch for each of its points. */
void tli_sweep(const tli_filler *filler, tli_range parts, bool with_boundary);
size_t tli_sweep_scratch(const tl_draw_options *options, size_t points, bool with_boundary);

TL_INLINE bool has_boundary(const tl_draw_options *options) {
    return options->all_touched || options->outline;
}

#if !TL_INTEGER_ONLY

/* Winding twice round a point takes five edges. */
#define TL_POINTS_THAT_WIND_ONCE 4

/* Whether the even-odd rule gives some rings the pixels that the options ask for. */
TL_INLINE bool even_odd_will_do(const tl_draw_options *options, size_t rings, size_t points) {
    bool is_simple = options->hint == TL_HINT_CONVEX || options->hint == TL_HINT_SIMPLE;
    return options->rule == TL_RULE_EVEN_ODD ||
           (rings == 1 && (points <= TL_POINTS_THAT_WIND_ONCE || is_simple));
}

/* The small filler (small.h) works in registers, and needs a sink that takes fragments. It
 * passes the shapes that are not small to tli_fill_shape. NULL without vectors. */
typedef void (*tli_small_filler)(const tli_filler *filler, tli_shapes shapes, tli_shapes upcoming);
TL_DECLARE_VARIANTS(tli_small_filler, tli_fill_small);

/* The bitmap filler (bitmap_tmpl.c) takes any shape, a window at a time. */
typedef void (*tli_bitmap_filler)(const tli_filler *filler, tli_range parts, const tli_box *extent);
TL_DECLARE_VARIANTS(tli_bitmap_filler, tli_fill_bitmap);

/* The scratch that it likes, and the least for a window that holds `columns` columns. */
#define TL_BITMAP_BYTES TL_THRESHOLD(64 * 1024, 9 * 1024)

/* A window's columns fit 16 bits. It needs tiles of 32 for its alignment, its last columns and the
 * crossings at its right side. */
#define TL_WINDOW_COLUMNS TL_THRESHOLD(32000, 992)
#define TL_SPARE_TILES 4

TL_INLINE size_t least_bitmap_bytes(int32_t columns, int counter_bits) {
    enum { MOST_LANES = 16 };
    size_t tiles = (size_t)columns / 32 + TL_SPARE_TILES;
    return size_product(tiles, (size_t)(counter_bits + 1) * MOST_LANES * sizeof(uint32_t));
}

/* The bits of a counter that holds the winding number of some edges. At most half of them go down,
 * and the counter has a sign. */
TL_INLINE int counter_bits_for(size_t edges) {
    return edges < 16 ? 4 : edges < 256 ? 8 : edges < TL_THRESHOLD(65536, 400) ? 16 : 32;
}

#endif

#endif
