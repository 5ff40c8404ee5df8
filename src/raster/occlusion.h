/* A bit for each pixel of a box, which is set once the pixel is stored. Opaque shapes that are
 * drawn from last to first through it give the same picture, with no pixel stored twice.
 *
 * The bits are laid out as the bitmap filler's are: in columns of 32-bit words, a word for each
 * row. */
#ifndef TL_RASTER_OCCLUSION_H
#define TL_RASTER_OCCLUSION_H

#include "raster/fill.h"

struct tli_occlusion {
    uint32_t *words;
    int32_t left, top; /* the pixel of the first bit */
    size_t pitch;      /* words from one column to the next */
};

/* Lets a vector start at any row. */
#define TL_OCCLUSION_PADDING 16

TL_INLINE size_t occlusion_bytes(int32_t columns, int32_t rows) {
    return size_product((size_t)columns / 32 + 3,
                        ((size_t)rows + TL_OCCLUSION_PADDING) * sizeof(uint32_t));
}

/* `memory` has the occlusion_bytes of the box. */
TL_INLINE tli_occlusion start_occlusion(void *memory, tli_box box, const tli_sink *sink) {
    set_bytes(memory, 0, occlusion_bytes(box.x1 - box.x0, box.y1 - box.y0));
    return (tli_occlusion){memory, box.x0 - ((box.x0 - sink->aligned_column) & 31), box.y0,
                           (size_t)(box.y1 - box.y0) + TL_OCCLUSION_PADDING};
}

/* Tiles start a multiple of this from the sink's aligned column. */
TL_INLINE int32_t tile_alignment(const tli_filler *filler) {
    return filler->occlusion ? 32 : TL_MASK_WIDTH;
}

/* The word that holds a pixel. */
TL_INLINE uint32_t *occlusion_at(const tli_occlusion *stored, int32_t x, int32_t y) {
    return stored->words + (size_t)(x - stored->left) / 32 * stored->pitch + (y - stored->top);
}

#endif
