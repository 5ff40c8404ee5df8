/* The bitmap filler's memory. For templates.
 *
 * A window is a box of pixels, held as tiles (see fragments.h) in columns: word `tile * pitch +
 * row` has 32 pixels of one row. So one vector is a tile, and a running sum along the rows goes
 * from vector to vector with no shuffle.
 *
 * Crossings are marked in counters of `bits` bits a pixel, which hold the change in the winding
 * number. A tile of them is `bits` vectors: column c is in vector c % bits, at bit c - c % bits. A
 * negative counter borrows from the next one in its word, and summing undoes that. The even-odd
 * rule needs only one bit, which is flipped. */
#ifndef TL_RASTER_WINDOW_H
#define TL_RASTER_WINDOW_H

#include "raster/fragments.h"
#include "raster/occlusion.h"

typedef struct tli_window {
    tli_box box;
    int32_t left;       /* the column of the first tile, at or before box.x0 */
    int32_t pitch;      /* the box's rows, rounded up to whole vectors */
    int bits;           /* 1, 4, 8, 16 or 32 */
    uint32_t *coverage; /* one bit a pixel */
    uint32_t *counters; /* reach one tile beyond that of column box.x1 */
} tli_window;

/* The bits of the tile at column x that lie in the box. Some do. */
TL_INLINE vint columns_within(tli_box box, int32_t x) {
    return vi_set((int32_t)(UINT32_MAX << max32(box.x0 - x, 0) &
                            UINT32_MAX >> max32(x + TILE_WIDTH - box.x1, 0)));
}

/* Marks the crossings of some rings, whose edges may lie anywhere. Those left of the box go to
 * `entering` instead, where entry i gets the change in winding number from row i - 1 to row i. */
void TL_VARIANT(tli_mark_crossings)(const tli_window *window, const tli_filler *filler,
                                    tli_range rings, const tli_box *chain_boxes, int32_t *entering);

/* Sets the coverage of the pixels that the options add along their edges. */
void TL_VARIANT(tli_mark_boundary)(const tli_window *window, const tli_filler *filler,
                                   tli_range rings, const tli_box *chain_boxes);

/* A box within the occlusion's, without the hidden rows at its top and bottom. */
tli_box TL_VARIANT(tli_open_rows)(const tli_occlusion *stored, tli_box box);

/* Stores the coverage, and may overwrite it. */
void TL_VARIANT(tli_send_window)(const tli_window *window, const tli_filler *filler);

#endif
