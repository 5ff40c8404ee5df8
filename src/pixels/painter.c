#include "pixels/painter.h"

#include "base/context.h"
#include "pixels/writers.h"

static void call_back(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    const tl_surface *surface = painter_of(sink)->surface;
    tl_span span = {surface->origin_x + x, surface->origin_y + y, length};
    surface->on_span(surface->user, span, sink->value);
}

static tli_span_writer *general_span_writer(tl_format format, tl_op op) {
    static tli_span_writer *const bytes[] = {tli_replace_span, tli_xor_span, tli_add_span};
    static tli_span_writer *const bits[] = {tli_replace_bits, tli_xor_bits, tli_add_bits};
    if (format == TL_FORMAT_SPANS)
        return call_back;
    return format == TL_FORMAT_MONO ? bits[op] : bytes[op];
}

#if !TL_INTEGER_ONLY
static void use_vector_writers(tli_painter *painter, tl_op op, tl_isa isa) {
    const tli_canvas *canvas = &painter->canvas;
    size_t size = painter->pixel_size;
    tli_blend blend = op == TL_OP_REPLACE ? TL_BLEND_REPLACE
                      : op == TL_OP_XOR   ? TL_BLEND_XOR
                                          : addition_for(canvas->format);
    const tli_writer_set *writers = &TL_SELECT(tli_writers, isa)->by_blend_and_size[blend][size];
    tli_sink *sink = &painter->sink;
    sink->span = writers->span ? writers->span : sink->span;
    sink->line = writers->line;
    sink->masks = writers->masks;
    sink->pixels = writers->pixels;
    sink->block = writers->block;
    sink->row_step = clamp32(canvas->stride, -INT32_MAX, INT32_MAX);
    sink->column_step = (int32_t)size;
    sink->first_pixel = canvas->pixels;
    sink->has_narrow_values = size <= sizeof(uint32_t);
    /* 11 pixels of three bytes are one byte more than a multiple of 16. */
    uintptr_t to_aligned = 0 - (uintptr_t)canvas->pixels;
    sink->aligned_column =
        (int32_t)((size == 3 ? 11 * to_aligned : to_aligned >> lowest_bit(size)) % TL_MASK_WIDTH);
}
#endif

tl_status tli_open_painter(tli_painter *painter, const tl_context *context,
                           const tl_surface *surface, tl_op op) {
    if (!context)
        return TL_ERROR_NULL;
    tl_status status = tli_open_canvas(&painter->canvas, surface);
    if (status != TL_OK)
        return status;
    if ((unsigned)op > TL_OP_ADD)
        return TL_ERROR_OPTION;

    tl_format format = surface->format;
    painter->surface = surface;
    painter->pixel_size = tli_pixel_size(format);
    painter->sink = (tli_sink){
        .span = general_span_writer(format, op),
        .repeatable = op == TL_OP_REPLACE && format != TL_FORMAT_SPANS,
    };
#if TL_INTEGER_ONLY
    if (op == TL_OP_ADD && (format == TL_FORMAT_F32 || format == TL_FORMAT_F64))
        return TL_ERROR_FORMAT;
#else
    painter->sink.ordered = format == TL_FORMAT_SPANS;
    if (format != TL_FORMAT_SPANS && format != TL_FORMAT_MONO)
        use_vector_writers(painter, op, context->isa);
#endif
    return TL_OK;
}
