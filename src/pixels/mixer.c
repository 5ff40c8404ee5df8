/* Chooses how a painter mixes, and mixes the formats that have no vector code. */
#include "pixels/mixers.h"

#include "base/context.h"

tli_mix_style tli_mix_style_for(tl_format format, tl_op op) {
    if (has_alpha(format))
        return op == TL_OP_OVER && !is_premultiplied(format) ? TL_MIX_STRAIGHT : TL_MIX_QUAD;
    switch (format) {
    case TL_FORMAT_U8:
        return TL_MIX_GREY;
    case TL_FORMAT_RGB24:
    case TL_FORMAT_BGR24:
        return TL_MIX_TRIPLE;
    case TL_FORMAT_RGB565:
        return TL_MIX_565;
    case TL_FORMAT_RGB565_SWAPPED:
        return TL_MIX_565_SWAPPED;
    case TL_FORMAT_F32:
        return TL_MIX_FLOAT;
    case TL_FORMAT_MONO:
    case TL_FORMAT_U16:
    case TL_FORMAT_F64:
        return TL_MIX_PLAIN;
    default:
        return TL_MIX_STYLES;
    }
}

static void ignore_span(void *user, tl_span span, tl_value value) {
    (void)user, (void)span, (void)value;
}

static tl_status open_coverage_callback(tli_painter *painter, const tl_context *context,
                                        const tl_surface *surface) {
    tl_surface checked = *surface;
    checked.on_span = surface->on_coverage ? ignore_span : NULL;
    tl_status status = tli_open_painter(painter, context, &checked, TL_OP_REPLACE);
    painter->surface = surface;
    painter->sink.first_pixel = surface; /* a prefetch of NULL is slow */
    if (status == TL_OK)
        painter->sink.coverage = *TL_SELECT(tli_call_back_coverage, context->isa);
    return status;
}

static void use_mixers(tli_sink *sink, const tli_mixer_set *mixers) {
    sink->span = mixers->hard.span;
    sink->line = mixers->hard.line;
    sink->masks = mixers->hard.masks;
    sink->pixels = mixers->hard.pixels;
    sink->block = mixers->hard.block;
    sink->coverage = mixers->coverage;
    sink->repeatable = sink->has_narrow_values = false;
}

tl_status tli_open_mixing_painter(tli_painter *painter, const tl_context *context,
                                  const tl_surface *surface, const tl_draw_options *options,
                                  bool has_transparencies) {
    const tl_op op = options->op;
    const bool is_translucent = has_transparencies || options->transparency > 0;
    if (op == TL_OP_XOR && (is_translucent || options->antialias))
        return TL_ERROR_OPTION;
    if (surface && surface->format == TL_FORMAT_SPANS && options->antialias && !is_translucent)
        return options->seamless ? TL_ERROR_FORMAT
                                 : open_coverage_callback(painter, context, surface);

    tl_status status =
        tli_open_painter(painter, context, surface, op == TL_OP_OVER ? TL_OP_REPLACE : op);
    if (status != TL_OK)
        return status;
    const tl_format format = painter->canvas.format;
    if (!is_translucent && !options->antialias && !(op == TL_OP_OVER && has_alpha(format)))
        return TL_OK;
    const tli_mix_style style = tli_mix_style_for(format, op);
    if (style == TL_MIX_STYLES || (has_transparencies && format == TL_FORMAT_F64))
        return TL_ERROR_FORMAT;
    painter->mixer =
        (tli_mixer){.style = (uint8_t)style,
                    .opacity = (uint8_t)(255 - options->transparency),
                    .adds = op == TL_OP_ADD,
                    .is_over_premultiplied = op == TL_OP_OVER && is_premultiplied(format),
                    .has_transparencies = has_transparencies};
    use_mixers(&painter->sink, &TL_SELECT(tli_mixers, context->isa)->by_style[style]);
    return TL_OK;
}

double tli_number_of(tl_format format, uint64_t pixel) {
    const uint32_t word = (uint32_t)pixel;
    float narrow;
    double wide;
    copy_bytes(&narrow, &word, sizeof narrow);
    copy_bytes(&wide, &pixel, sizeof wide);
    if (format == TL_FORMAT_F32 || format == TL_FORMAT_F64)
        return format == TL_FORMAT_F32 ? narrow : wide;
    return word & (format == TL_FORMAT_MONO ? 1 : UINT16_MAX);
}

static double mixed_number(double old, double paint, double weight, bool adds) {
    if (adds)
        return old + paint * weight;
    return weight == 1 ? paint : old + (paint - old) * weight;
}

void tli_mix_number(const tli_painter *painter, int32_t x, int32_t y, double paint, double weight) {
    const bool adds = painter->mixer.adds;
    if (weight == 0)
        return;
    if (painter->canvas.format == TL_FORMAT_MONO) {
        unsigned char *byte = pixel_address(painter, x / 8, y, 1);
        unsigned bit = 0x80u >> x % 8;
        bool is_set = mixed_number((*byte & bit) != 0, paint, weight, adds) >= 0.5;
        *byte = (unsigned char)(is_set ? *byte | bit : *byte & ~bit);
    } else if (painter->canvas.format == TL_FORMAT_U16) {
        uint16_t *pixel = (void *)pixel_address(painter, x, y, sizeof *pixel);
        int32_t rounded = (int32_t)(mixed_number(*pixel, paint, weight, adds) + 0.5);
        *pixel = (uint16_t)min32(rounded, UINT16_MAX);
    } else {
        double *pixel = (void *)pixel_address(painter, x, y, sizeof *pixel);
        *pixel = mixed_number(*pixel, paint, weight, adds);
    }
}
