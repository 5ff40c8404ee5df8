/* Colours and numbers as pixel values. */
#include "pixels/surface.h"

/* Rec. 601 weights in 256ths. */
static uint32_t grey_level(tl_color color) {
    return (77u * color.r + 150u * color.g + 29u * color.b + 128) >> 8;
}

static uint32_t pack_bytes(uint32_t first, uint32_t second, uint32_t third, uint32_t fourth) {
    return first | second << 8 | third << 16 | fourth << 24;
}

/* Rounds channel * alpha / 255 without a division. */
TL_STEP uint8_t times_alpha(uint32_t channel, uint32_t alpha) {
    return (uint8_t)((channel * alpha + 128) * 257 >> 16);
}

#if !TL_INTEGER_ONLY
tl_value tl_float_value(tl_format format, double number) {
    float single = (float)number;
    return format == TL_FORMAT_F32 ? load_pixel((const unsigned char *)&single, sizeof single)
                                   : load_pixel((const unsigned char *)&number, sizeof number);
}
#endif

tl_value tl_color_value(tl_format format, tl_color color) {
    if (is_premultiplied(format))
        color = (tl_color){times_alpha(color.r, color.a), times_alpha(color.g, color.a),
                           times_alpha(color.b, color.a), color.a};
    uint32_t rgb565 = (uint32_t)(color.r >> 3 << 11 | color.g >> 2 << 5 | color.b >> 3);
    switch (format) {
    case TL_FORMAT_RGBA32:
    case TL_FORMAT_RGBA32_PREMULTIPLIED:
    case TL_FORMAT_SPANS:
        return pack_bytes(color.r, color.g, color.b, color.a);
    case TL_FORMAT_BGRA32:
    case TL_FORMAT_BGRA32_PREMULTIPLIED:
        return pack_bytes(color.b, color.g, color.r, color.a);
    case TL_FORMAT_RGB24:
        return pack_bytes(color.r, color.g, color.b, 0);
    case TL_FORMAT_BGR24:
        return pack_bytes(color.b, color.g, color.r, 0);
    case TL_FORMAT_RGB565:
        return rgb565;
    case TL_FORMAT_RGB565_SWAPPED:
        return swap_two_bytes(rgb565);
    case TL_FORMAT_MONO:
        return grey_level(color) >> 7;
#if !TL_INTEGER_ONLY
    case TL_FORMAT_F32:
    case TL_FORMAT_F64:
        return tl_float_value(format, grey_level(color));
#endif
    default:
        return grey_level(color);
    }
}
