/* A painter is the sink that blends values into a surface. It knows no geometry. */
#ifndef TL_PIXELS_PAINTER_H
#define TL_PIXELS_PAINTER_H

#include "base/sink.h"
#include "pixels/surface.h"
#include "topleft/shapes.h"

typedef struct tli_painter {
    tli_sink sink;
    tli_canvas canvas;
    const tl_surface *surface;
    size_t pixel_size;
} tli_painter;

/* Checks the surface, and chooses the writers for its format, the operation and the CPU. */
tl_status tli_open_painter(tli_painter *painter, const tl_context *context,
                           const tl_surface *surface, tl_op op);

TL_INLINE const tli_painter *painter_of(const tli_sink *sink) { return (const tli_painter *)sink; }

TL_INLINE unsigned char *pixel_address(const tli_painter *painter, int32_t x, int32_t y,
                                       size_t size) {
    return canvas_address(&painter->canvas, size, x, y);
}

#endif
