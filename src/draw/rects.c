/* The calls that need no rasterizer: clearing, rectangles and spans. */
#include "draw/job.h"

static void fill_box(const tli_sink *sink, tli_box box) {
    for (int32_t y = box.y0; y < box.y1; y++)
        send_columns(sink, (tli_columns){box.x0, box.x1}, y);
}

static void fill_rect(const tli_sink *sink, const tli_view *view, tl_rect rect) {
    int64_t x = rect.x - view->x, y = rect.y - view->y;
    fill_box(sink, box_within(view->clip, x, y, x + rect.width, y + rect.height));
}

/* Whole pixels need no anti-aliasing. */
TL_INLINE tl_status begin(tli_painter *painter, tli_view *view, const tl_context *context,
                          const tl_surface *surface, const tl_draw_options *options) {
    tl_draw_options hard;
    if (is_smooth(options)) {
        hard = *options;
        hard.antialias = hard.seamless = false;
        options = &hard;
    }
    return tli_begin(painter, view, context, surface, &options, false);
}

tl_status tl_clear(tl_context *context, const tl_surface *surface, tl_value value) {
    tli_painter painter;
    tl_status status = tli_open_painter(&painter, context, surface, TL_OP_REPLACE);
    if (status != TL_OK)
        return status;
    painter.sink.value = tli_native_pixel(surface->format, value);
    fill_box(&painter.sink, painter.canvas.clip);
    return TL_OK;
}

tl_status tl_fill_rect(tl_context *context, const tl_surface *surface, tl_rect rect, tl_value value,
                       const tl_draw_options *options) {
    tli_painter painter;
    tli_view view;
    tl_status status = begin(&painter, &view, context, surface, options);
    if (status != TL_OK)
        return status;
    painter.sink.value = tli_native_pixel(surface->format, value);
    fill_rect(&painter.sink, &view, rect);
    return TL_OK;
}

tl_status tl_fill_spans(tl_context *context, const tl_surface *surface, const tl_span *spans,
                        size_t count, tl_value value, const tl_draw_options *options) {
    tli_painter painter;
    tli_view view;
    tl_status status = begin(&painter, &view, context, surface, options);
    if (status != TL_OK)
        return status;
    if (count > 0 && !spans)
        return TL_ERROR_NULL;
    painter.sink.value = tli_native_pixel(surface->format, value);
    for (size_t i = 0; i < count; i++)
        fill_rect(&painter.sink, &view, (tl_rect){spans[i].x, spans[i].y, spans[i].length, 1});
    return TL_OK;
}
