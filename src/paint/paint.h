/* Checked paints. */
#ifndef TL_PAINT_PAINT_H
#define TL_PAINT_PAINT_H

#include "base/plane.h"
#include "pixels/surface.h"
#include "topleft/paths.h"

#define TL_LARGEST_IMAGE (1 << 29)

/* For a path that has one, and is drawn through `map`, on a surface of `format`. */
tl_status tli_check_paint(const tl_painted_path *path, const tl_affine *map, tl_format format);

/* Gives the map from the shapes' plane to the paint's. Returns false if there is none. */
TL_INLINE bool map_to_paint(const tl_paint *paint, const tl_affine *map, tl_affine *inverse) {
    return invert(chained(paint->transform, map, inverse), inverse);
}

TL_INLINE bool has_blue_first(tl_format format) {
    return format == TL_FORMAT_BGRA32 || format == TL_FORMAT_BGRA32_PREMULTIPLIED ||
           format == TL_FORMAT_BGR24 || format == TL_FORMAT_RGB565 ||
           format == TL_FORMAT_RGB565_SWAPPED;
}

#endif
