/* Follows a line through a surface's memory. */
#ifndef TL_PIXELS_DDA_H
#define TL_PIXELS_DDA_H

#include "base/sink.h"
#include "pixels/surface.h"

typedef struct dda_cursor {
    unsigned char *first;
    ptrdiff_t along, major, minor; /* in bytes */
    uint64_t error, slope;
} dda_cursor;

TL_INLINE dda_cursor start_dda(const tli_canvas *canvas, const tli_dda *line, size_t size) {
    ptrdiff_t down = canvas->stride;
    ptrdiff_t across = (1 - (line->heading & TL_LEFTWARDS)) * (ptrdiff_t)size;
    ptrdiff_t exchange = (across ^ down) & -(ptrdiff_t)(line->heading & TL_STEEP);
    return (dda_cursor){.first = canvas->pixels + (line->y * down + line->x * (ptrdiff_t)size),
                        .major = across ^ exchange,
                        .minor = down ^ exchange,
                        .error = line->error,
                        .slope = line->slope};
}

/* Stores leave the core in order, so each miss would hold up the next. Prefetches overlap. */
TL_INLINE unsigned char *next_pixel(dda_cursor *at) {
    unsigned char *pixel =
        at->first + (at->along + (ptrdiff_t)(at->error >> TL_DDA_BITS) * at->minor);
    at->along += at->major;
    at->error += at->slope;
    prefetch(pixel);
    return pixel;
}

TL_INLINE void store_dda(const tli_canvas *canvas, const tli_dda *line, uint64_t pixel,
                         size_t size) {
    dda_cursor at = start_dda(canvas, line, size);
    for (int32_t count = line->count; count > 0; count--)
        store_pixel(next_pixel(&at), size, pixel);
}

TL_INLINE void store_dda_of_any_size(const tli_canvas *canvas, const tli_dda *line, uint64_t pixel,
                                     size_t size) {
    if (size == 4)
        store_dda(canvas, line, pixel, 4);
    else if (size == 1)
        store_dda(canvas, line, pixel, 1);
    else if (size == 2)
        store_dda(canvas, line, pixel, 2);
    else if (size == 3)
        store_dda(canvas, line, pixel, 3);
    else
        store_dda(canvas, line, pixel, 8);
}

#endif
