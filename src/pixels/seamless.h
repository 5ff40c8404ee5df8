/* A sink in which each pixel has an area of 1 to hand out. Shapes come last to first and take their
 * coverage from it. Their mean paint then meets the pixel once, weighted by all that they took. */
#ifndef TL_PIXELS_SEAMLESS_H
#define TL_PIXELS_SEAMLESS_H

#include "pixels/mixers.h"

/* Enough memory for a tile of this many pixels, when its rows are rounded up to TL_MASK_WIDTH. */
#define TL_SEAMLESS_BYTES_PER_PIXEL 25
#define TL_SEAMLESS_SPARE_BYTES 1024

/* Draws the shapes that reach `tile`, last to first, in blocks that count from its left side. */
typedef void tli_tile_drawer(void *argument, tli_sink *sink, tli_box tile);

/* `memory` is aligned to a cache line. */
typedef void (*tli_seamless_mixer)(const tli_painter *painter, tli_box tile, void *memory,
                                   tli_tile_drawer *draw, void *argument);
TL_DECLARE_VARIANTS(tli_seamless_mixer, tli_mix_seamlessly);

#endif
