/* Checked surfaces, and what there is to know about each pixel format. */
#ifndef TL_PIXELS_SURFACE_H
#define TL_PIXELS_SURFACE_H

#include "base/box.h"
#include "topleft/surface.h"

/* A tl_surface that has been checked. Coordinates count from its own top left pixel. */
typedef struct tli_canvas {
    unsigned char *pixels;
    ptrdiff_t stride; /* never 0 for "packed" */
    tli_box clip;     /* inside the surface; may be empty */
    tl_format format;
} tli_canvas;

TL_STEP tli_box clip_of(const tl_surface *surface) {
    tli_box whole = {0, 0, surface->width, surface->height};
    const tl_rect *clip = surface->clip;
    if (!clip)
        return whole;
    int64_t x = (int64_t)clip->x - surface->origin_x, y = (int64_t)clip->y - surface->origin_y;
    return box_within(whole, x, y, x + max32(clip->width, 0), y + max32(clip->height, 0));
}

TL_INLINE unsigned char *canvas_address(const tli_canvas *canvas, size_t size, int32_t x,
                                        int32_t y) {
    return canvas->pixels + (y * canvas->stride + x * (ptrdiff_t)size);
}

tl_status tli_open_canvas(tli_canvas *canvas, const tl_surface *surface);

/* The bytes of one pixel in an array of values: 1 for TL_FORMAT_MONO, 8 for TL_FORMAT_SPANS. */
size_t tli_pixel_size(tl_format format);

TL_INLINE bool is_premultiplied(tl_format format) {
    return format == TL_FORMAT_RGBA32_PREMULTIPLIED || format == TL_FORMAT_BGRA32_PREMULTIPLIED;
}

TL_INLINE bool has_alpha(tl_format format) {
    return format == TL_FORMAT_RGBA32 || format == TL_FORMAT_BGRA32 || is_premultiplied(format);
}

TL_INLINE uint32_t swap_two_bytes(uint32_t bytes) {
    return (bytes & 0xff) << 8 | (bytes >> 8 & 0xff);
}

/* Between a tl_value and a native pixel: the integer of the pixel's size that lies in memory, or
 * for 24 bits the value itself. They differ only for 32-bit colours on a big-endian machine. */
TL_INLINE uint64_t tli_native_pixel(tl_format format, tl_value value) {
    if (!TL_BIG_ENDIAN || !has_alpha(format))
        return value;
    return (value & 0xff) << 24 | (value & 0xff00) << 8 | (value >> 8 & 0xff00) |
           (value >> 24 & 0xff);
}

/* Native pixels of `size` bytes, at any alignment. */
TL_INLINE uint64_t load_pixel(const unsigned char *from, size_t size) {
    uint16_t half;
    uint32_t word;
    uint64_t wide;
    switch (size) {
    case 1:
        return from[0];
    case 2:
        copy_bytes(&half, from, sizeof half);
        return half;
    case 3:
        return (uint32_t)from[0] | (uint32_t)from[1] << 8 | (uint32_t)from[2] << 16;
    case 4:
        copy_bytes(&word, from, sizeof word);
        return word;
    default:
        copy_bytes(&wide, from, sizeof wide);
        return wide;
    }
}

TL_INLINE void store_pixel(unsigned char *to, size_t size, uint64_t pixel) {
    uint16_t half = (uint16_t)pixel;
    uint32_t word = (uint32_t)pixel;
    switch (size) {
    case 1:
        to[0] = (unsigned char)pixel;
        break;
    case 2:
        copy_bytes(to, &half, sizeof half);
        break;
    case 3:
        to[0] = (unsigned char)word;
        to[1] = (unsigned char)(word >> 8);
        to[2] = (unsigned char)(word >> 16);
        break;
    case 4:
        copy_bytes(to, &word, sizeof word);
        break;
    default:
        copy_bytes(to, &pixel, sizeof pixel);
    }
}

#endif
