/* The calls that draw one line or polygon. */
#include "draw/job.h"
#include "pixels/checks.h"
#include "pixels/dda.h"
#include "raster/extent.h"
#include "raster/steps.h"

static tl_status draw_polyline(tl_context *context, const tl_surface *surface,
                               const tli_points *points, tl_value value,
                               const tl_draw_options *options) {
    tli_painter painter;
    tli_view view;
    if (is_smooth(options))
        return TL_ERROR_OPTION;
    tl_status status = tli_begin(&painter, &view, context, surface, &options, false);
    if (status != TL_OK || points->count == 0)
        return status;
    if (!points->first)
        return TL_ERROR_NULL;
    TL_ASSERT(context);
    tli_box extent;
    if (points->real && !measure_extent(context->isa, &view, points, &extent))
        return TL_ERROR_COORDINATE;
    painter.sink.value = tli_native_pixel(surface->format, value);
    tli_draw_polyline(&painter.sink, &view, points);
    return TL_OK;
}

static tl_status fill_polygon(tl_context *context, const tl_surface *surface,
                              const tli_points *points, tl_value value,
                              const tl_draw_options *options) {
    if (is_smooth(options)) {
        const void *first = points->first;
        tl_batch batch = {points->real ? NULL : first, points->real ? first : NULL, points->count,
                          .value = value};
        return tl_fill_polygons(context, surface, &batch, options);
    }
    tli_painter painter;
    tli_filler filler;
    tl_status status = tli_begin(&painter, &filler.view, context, surface, &options, false);
    if (status != TL_OK || points->count == 0)
        return status;
    if (!points->first)
        return TL_ERROR_NULL;
    if (points->count > TL_MOST_SHAPE_POINTS)
        return TL_ERROR_LIMIT;

    painter.sink.value = tli_native_pixel(surface->format, value);
    tli_geometry geometry = geometry_of_ring(*points);
    filler.geometry = &geometry;
    filler.options = options;
    filler.sink = &painter.sink;
    filler.isa = context->isa;
#if !TL_INTEGER_ONLY
    filler.occlusion = NULL;
#endif
    bool is_ample = tli_reserve_for_filling(context, &filler, &geometry, points->count);
    tli_box extent;
    if (!measure_shape(context->isa, &filler.view, &geometry, only(0), &extent))
        return TL_ERROR_COORDINATE;
    if (box_is_empty(box_overlap(extent, filler.view.clip)))
        return TL_OK;
    if (!is_ample && tli_least_fill_scratch(&filler, only(0)) > filler.scratch_size)
        return TL_ERROR_MEMORY;
    tli_fill_one(&filler, 0, &extent);
    return TL_OK;
}

/* Setting up a painter stores more than a short line does, and those stores queue behind the last
 * line's cache misses. So the commonest case stays in registers. Returns false for any other. */
TL_INLINE bool draw_at_once(const tl_surface *surface, tli_pixel from, tli_pixel to,
                            tl_value value) {
    tli_canvas canvas;
    if (open_canvas(&canvas, surface) != TL_OK || canvas.format == TL_FORMAT_MONO ||
        canvas.format == TL_FORMAT_SPANS)
        return false;
    int64_t x = surface->origin_x, y = surface->origin_y;
    tli_pixel a = {from.x - x, from.y - y}, b = {to.x - x, to.y - y};
    tli_line downwards = line_between(a, b);
    stepped_line line = stepped_line_of(&downwards);
    if (!is_inside(a, canvas.clip) || !is_inside(b, canvas.clip) || !suits_dda(&line))
        return false;
    tli_dda dda = dda_of(&line);
    store_dda_of_any_size(&canvas, &dda, tli_native_pixel(canvas.format, value),
                          pixel_size_of(canvas.format));
    return true;
}

tl_status tl_draw_line(tl_context *context, const tl_surface *surface, tl_point from, tl_point to,
                       tl_value value, const tl_draw_options *options) {
    if (!TL_INTEGER_ONLY && context && !options &&
        draw_at_once(surface, (tli_pixel){from.x, from.y}, (tli_pixel){to.x, to.y}, value))
        return TL_OK;
    return tl_draw_polyline(context, surface, (tl_point[]){from, to}, 2, value, options);
}

tl_status tl_draw_polyline(tl_context *context, const tl_surface *surface, const tl_point *points,
                           size_t count, tl_value value, const tl_draw_options *options) {
    tli_points run = {(const unsigned char *)points, sizeof *points, count, false};
    return draw_polyline(context, surface, &run, value, options);
}

tl_status tl_fill_polygon(tl_context *context, const tl_surface *surface, const tl_point *points,
                          size_t count, tl_value value, const tl_draw_options *options) {
    tli_points ring = {(const unsigned char *)points, sizeof *points, count, false};
    return fill_polygon(context, surface, &ring, value, options);
}

#if !TL_INTEGER_ONLY

/* Truncating such a point gives its pixel. */
static bool is_positive(tl_point_d point) {
    return point.x >= 0 && point.x <= TL_COORDINATE_LIMIT && point.y >= 0 &&
           point.y <= TL_COORDINATE_LIMIT;
}

static tli_pixel truncated(tl_point_d point) {
    return (tli_pixel){(int64_t)point.x, (int64_t)point.y};
}

tl_status tl_draw_polyline_d(tl_context *context, const tl_surface *surface,
                             const tl_point_d *points, size_t count, tl_value value,
                             const tl_draw_options *options) {
    tli_points run = {(const unsigned char *)points, sizeof *points, count, true};
    if (count == 2 && points && context && !options && is_positive(points[0]) &&
        is_positive(points[1]) &&
        draw_at_once(surface, truncated(points[0]), truncated(points[1]), value))
        return TL_OK;
    return draw_polyline(context, surface, &run, value, options);
}

tl_status tl_fill_polygon_d(tl_context *context, const tl_surface *surface,
                            const tl_point_d *points, size_t count, tl_value value,
                            const tl_draw_options *options) {
    tli_points ring = {(const unsigned char *)points, sizeof *points, count, true};
    return fill_polygon(context, surface, &ring, value, options);
}

#endif
