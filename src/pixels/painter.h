/* A painter is the sink that blends values into a surface. It knows no geometry. */
#ifndef TL_PIXELS_PAINTER_H
#define TL_PIXELS_PAINTER_H

#include "base/sink.h"
#include "pixels/surface.h"
#include "topleft/shapes.h"

/* How paint is mixed with pixels, by its coverage and opacity: see mix.h. */
typedef struct tli_mixer {
    uint8_t style; /* a tli_mix_style */
    uint8_t opacity;
    bool adds;
    bool is_over_premultiplied;
    bool has_transparencies; /* in the values, as with_transparency puts them */
} tli_mixer;

TL_INLINE uint64_t with_transparency(uint64_t pixel, uint8_t transparency) {
    return (uint32_t)pixel | (uint64_t)transparency << 32;
}

typedef struct tli_shading tli_shading;

typedef struct tli_painter {
    tli_sink sink;
    tli_canvas canvas;
    const tl_surface *surface;
    size_t pixel_size;
#if !TL_INTEGER_ONLY
    tli_mixer mixer;
    const tli_shading *shading; /* for the sink of paint/shading.h */
#endif
} tli_painter;

/* Checks the surface, and chooses the writers for its format, the operation and the CPU. */
tl_status tli_open_painter(tli_painter *painter, const tl_context *context,
                           const tl_surface *surface, tl_op op);

/* The same for options that may mix paint with the pixels. */
tl_status tli_open_mixing_painter(tli_painter *painter, const tl_context *context,
                                  const tl_surface *surface, const tl_draw_options *options,
                                  bool has_transparencies);

TL_INLINE const tli_painter *painter_of(const tli_sink *sink) { return (const tli_painter *)sink; }

TL_INLINE unsigned char *pixel_address(const tli_painter *painter, int32_t x, int32_t y,
                                       size_t size) {
    return canvas_address(&painter->canvas, size, x, y);
}

#endif
