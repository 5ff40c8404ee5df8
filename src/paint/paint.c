#include "paint/paint.h"

#include "base/context.h"
#include "pixels/mixers.h"

static bool holds_colours(tl_format format) {
    return tli_mix_style_for(format, TL_OP_REPLACE) < TL_MIX_FLOAT;
}

static tl_status check_gradient(const tl_paint *paint, tl_format format) {
    if (!paint->stops && paint->stop_count > 0)
        return TL_ERROR_NULL;
    if (tli_mix_style_for(format, TL_OP_REPLACE) == TL_MIX_STYLES || format == TL_FORMAT_MONO)
        return TL_ERROR_FORMAT;
    if (!is_coordinate(paint->from.x) || !is_coordinate(paint->from.y) ||
        !is_coordinate(paint->to.x) || !is_coordinate(paint->to.y))
        return TL_ERROR_COORDINATE;
    if (!is_length(paint->from_radius) || !is_length(paint->to_radius))
        return TL_ERROR_MEASURE;
    double before = 0;
    for (size_t i = 0; i < paint->stop_count; i++) {
        const tl_stop *stop = &paint->stops[i];
        const bool fits = format == TL_FORMAT_U16 ? stop->number >= 0 && stop->number <= UINT16_MAX
                                                  : magnitude(stop->number) < 0x1p127;
        if (!(stop->offset >= before && stop->offset <= 1 && fits))
            return TL_ERROR_STOPS;
        before = stop->offset;
    }
    return paint->stop_count > 0 ? TL_OK : TL_ERROR_STOPS;
}

static tl_status check_image(const tl_surface *image, tl_format format) {
    tli_canvas canvas;
    const tl_status status = tli_open_canvas(&canvas, image);
    if (status != TL_OK)
        return status;
    if (!holds_colours(format) || !holds_colours(image->format))
        return TL_ERROR_FORMAT;
    const bool fits = min32(image->width, image->height) > 0 &&
                      max32(image->width, image->height) <= TL_LARGEST_IMAGE;
    return fits ? TL_OK : TL_ERROR_SIZE;
}

/* Under a singular map only an unscaled stroke has any area, and so asks for its paint. */
tl_status tli_check_paint(const tl_painted_path *path, const tl_affine *map, tl_format format) {
    const tl_paint *paint = path->paint;
    if ((unsigned)paint->kind > TL_PAINT_IMAGE || (unsigned)paint->extend > TL_EXTEND_NONE ||
        (unsigned)paint->filter > TL_FILTER_NEAREST || !TL_RESERVED_IS_ZERO(paint))
        return TL_ERROR_OPTION;
    tl_affine inverse;
    const bool is_asked_for = (path->stroke && path->stroke->unscaled) || invert(map, &inverse);
    if (!is_affine(paint->transform) || (is_asked_for && !map_to_paint(paint, map, &inverse)))
        return TL_ERROR_CAMERA;
    return paint->kind == TL_PAINT_IMAGE ? check_image(paint->image, format)
                                         : check_gradient(paint, format);
}
