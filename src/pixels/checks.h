/* The checks on a surface, for the few callers that cannot afford a call. */
#ifndef TL_PIXELS_CHECKS_H
#define TL_PIXELS_CHECKS_H

#include "base/context.h"
#include "pixels/surface.h"

TL_INLINE size_t pixel_size_of(tl_format format) {
    static const uint8_t sizes[] = {
        [TL_FORMAT_RGBA32] = 4,
        [TL_FORMAT_BGRA32] = 4,
        [TL_FORMAT_RGB24] = 3,
        [TL_FORMAT_BGR24] = 3,
        [TL_FORMAT_RGB565] = 2,
        [TL_FORMAT_MONO] = 1,
        [TL_FORMAT_U8] = 1,
        [TL_FORMAT_I8] = 1,
        [TL_FORMAT_U16] = 2,
        [TL_FORMAT_I16] = 2,
        [TL_FORMAT_U32] = 4,
        [TL_FORMAT_I32] = 4,
        [TL_FORMAT_U64] = 8,
        [TL_FORMAT_I64] = 8,
        [TL_FORMAT_F32] = 4,
        [TL_FORMAT_F64] = 8,
        [TL_FORMAT_SPANS] = sizeof(tl_value),
        [TL_FORMAT_RGBA32_PREMULTIPLIED] = 4,
        [TL_FORMAT_BGRA32_PREMULTIPLIED] = 4,
        [TL_FORMAT_RGB565_SWAPPED] = 2,
    };
    return (size_t)format < sizeof sizes ? sizes[format] : 0;
}

TL_INLINE tl_status open_memory(tli_canvas *canvas, const tl_surface *surface, size_t pixel_size) {
    if (!surface->pixels)
        return TL_ERROR_NULL;
    uint64_t width = (uint64_t)surface->width;
    uint64_t row_size = surface->format == TL_FORMAT_MONO ? (width + 7) / 8 : width * pixel_size;
    if (row_size > PTRDIFF_MAX)
        return TL_ERROR_SIZE;
    canvas->stride = surface->stride ? surface->stride : (ptrdiff_t)row_size;
    size_t distance = canvas->stride < 0 ? 0 - (size_t)canvas->stride : (size_t)canvas->stride;
    size_t alignment = pixel_size == 3 ? 1 : min_size(pixel_size, _Alignof(uint64_t));
    if (((uintptr_t)surface->pixels | distance) & (alignment - 1))
        return TL_ERROR_STRIDE;
    return distance < row_size && surface->height > 1 ? TL_ERROR_STRIDE : TL_OK;
}

TL_INLINE tl_status open_canvas(tli_canvas *canvas, const tl_surface *surface) {
    if (!surface)
        return TL_ERROR_NULL;
    size_t pixel_size = pixel_size_of(surface->format);
    if (pixel_size == 0)
        return TL_ERROR_FORMAT;
    if (!TL_RESERVED_IS_ZERO(surface))
        return TL_ERROR_OPTION;
    if (surface->width < 0 || surface->origin_x > INT32_MAX - surface->width ||
        surface->height < 0 || surface->origin_y > INT32_MAX - surface->height)
        return TL_ERROR_SIZE;

    *canvas = (tli_canvas){
        .pixels = surface->pixels, .clip = clip_of(surface), .format = surface->format};
    if (surface->format == TL_FORMAT_SPANS)
        return surface->on_span ? TL_OK : TL_ERROR_NULL;
    bool is_empty = surface->width == 0 || surface->height == 0;
    return is_empty ? TL_OK : open_memory(canvas, surface, pixel_size);
}

#endif
