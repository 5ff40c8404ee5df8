#include "cli/fill/raster.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/fill/parts.h"

/* A small band stays in cache on its way to the file. But each band looks through all the shapes,
 * so bands grow with the geometry, to keep that from costing more than their pixels. */
enum { LEAST_BAND_BYTES = 1 << 20, MOST_BAND_BYTES = 128 << 20 };

static const double COORDINATE_LIMIT = 1e15; /* the library's */

void raster_init(raster *canvas, tl_context *context, const shape_file *file,
                 const feature_values *values, const fill_request *request, problem *report) {
    *canvas = (raster){.file = file,
                       .values = values,
                       .request = request,
                       .batch = {.context = context, .report = report}};
}

void raster_free(raster *canvas) {
    batcher_free(&canvas->batch);
    free(canvas->visible.items);
    free(canvas->pixels.items);
    free(canvas->sums.items);
    free(canvas->last_features.items);
}

static bool list_visible_parts(raster *canvas, size_t index) {
    const shape_file *file = canvas->file;
    const shape_feature *feature = &file->features.items[index];
    for (size_t i = feature->first_part; i < feature->first_part + feature->part_count; i++) {
        part_box box = part_bounds(file, &file->parts.items[i], &canvas->plan);
        if (!(box.left >= -COORDINATE_LIMIT && box.top >= -COORDINATE_LIMIT &&
              box.right <= COORDINATE_LIMIT && box.bottom <= COORDINATE_LIMIT))
            return fail(canvas->batch.report, "%s %zu reaches beyond the limit of %g pixels",
                        shapes_noun(file), feature->number, COORDINATE_LIMIT);
        if (box.right >= 0 && box.bottom >= 0 && box.left < canvas->plan.width &&
            box.top < canvas->plan.height &&
            !array_push(&canvas->visible, (visible_part){box.top, box.bottom, i, index}))
            return fail_memory(canvas->batch.report);
    }
    return true;
}

bool raster_begin(raster *canvas, const shape_picture *picture, size_t pixel_bytes) {
    grid plan;
    return grid_plan(&plan, canvas->file, picture, canvas->request, canvas->batch.report) &&
           raster_begin_on(canvas, picture, plan, pixel_bytes);
}

bool raster_begin_on(raster *canvas, const shape_picture *picture, grid plan, size_t pixel_bytes) {
    canvas->plan = plan;
    canvas->top = canvas->rows = 0;
    canvas->visible.count = 0;
    for (size_t i = 0; i < picture->feature_count; i++)
        if (!list_visible_parts(canvas, picture->first_feature + i))
            return false;

    if (canvas->request->add)
        pixel_bytes += sizeof(number) + sizeof(uint32_t);
    double geometry_bytes = (double)canvas->file->points.count * sizeof(tl_point_d);
    double band_bytes = fmin(fmax(geometry_bytes, LEAST_BAND_BYTES), MOST_BAND_BYTES);
    canvas->band_rows = (int32_t)ceil(band_bytes / (double)pixel_bytes / canvas->plan.width);
    return true;
}

bool raster_next_band(raster *canvas) {
    canvas->top += canvas->rows;
    int32_t left = canvas->plan.height - canvas->top;
    canvas->rows = left < canvas->band_rows ? left : canvas->band_rows;
    return canvas->rows > 0;
}

bool raster_run(raster *canvas, raster_pass pass) {
    pass.surface.width = canvas->plan.width;
    pass.surface.height = canvas->rows;
    pass.surface.origin_y = canvas->top;
    canvas->batch.surface = &pass.surface;
    canvas->batch.options = pass.options;
    canvas->batch.unites = pass.unites;
    /* An anti-aliased circle reaches a little beyond its bounds. */
    double margin = pass.options.antialias ? 1 : 0;
    for (size_t i = 0; i < canvas->visible.count; i++) {
        const visible_part *next = &canvas->visible.items[i];
        pixel_slot value = {.u64 = 0};
        if (next->bottom + margin >= canvas->top &&
            next->top - margin < canvas->top + canvas->rows && pass.paint(pass.user, next, &value))
            part_draw(&canvas->batch, canvas->file, &canvas->file->parts.items[next->part],
                      &canvas->plan, value);
    }
    bool drawn = batcher_flush(&canvas->batch);
    canvas->batch.surface = NULL;
    return drawn;
}

typedef struct burner {
    const feature_values *values;
    tl_format format;
} burner;

/* A surface of spans gets each feature's index plus 1, and any other the feature's value. */
static bool paint_value(const void *opaque, const visible_part *part, pixel_slot *value) {
    const burner *burn = opaque;
    if (burn->format == TL_FORMAT_SPANS)
        value->u64 = part->feature + 1;
    else
        numbers_store(value, burn->format, &burn->values->numbers[part->feature],
                      burn->values->kind, 1);
    return true;
}

static bool draw_parts(raster *canvas, tl_surface band) {
    const fill_request *request = canvas->request;
    tl_draw_options options = {
        .rule = request->rule, .all_touched = request->all_touched, .outline = request->outline};
    burner burn = {canvas->values, band.format};
    return raster_run(canvas, (raster_pass){band, options, .paint = paint_value, .user = &burn});
}

/* The library's own adding saturates, and knows nothing of features made of several shapes. */
static void add_span(void *opaque, tl_span span, tl_value feature) {
    raster *canvas = opaque;
    size_t start = (size_t)(span.y - canvas->top) * (size_t)canvas->plan.width + (size_t)span.x;
    number *sums = canvas->sums.items + start;
    uint32_t *last_features = canvas->last_features.items + start;
    number value = canvas->values->numbers[feature - 1];
    sample_kind kind = canvas->values->kind;
    bool fits = true;
    for (int32_t i = 0; i < span.length; i++) {
        if (last_features[i] != feature)
            fits &= number_add(&sums[i], value, kind);
        last_features[i] = (uint32_t)feature;
    }
    if (!fits)
        fail(canvas->batch.report, "a sum in row %d does not fit 64 bits", span.y);
}

const number *raster_sum(raster *canvas) {
    size_t count = raster_band_pixels(canvas);
    if (!array_reserve(&canvas->sums, count) || !array_reserve(&canvas->last_features, count)) {
        fail_memory(canvas->batch.report);
        return NULL;
    }
    memset(canvas->sums.items, 0, count * sizeof *canvas->sums.items);
    memset(canvas->last_features.items, 0, count * sizeof *canvas->last_features.items);
    tl_surface spans = {.format = TL_FORMAT_SPANS, .on_span = add_span, .user = canvas};
    return draw_parts(canvas, spans) ? canvas->sums.items : NULL;
}

void *raster_blank(raster *canvas, size_t pixel_bytes) {
    size_t bytes = raster_band_pixels(canvas) * pixel_bytes;
    if (!array_reserve(&canvas->pixels, bytes)) {
        fail_memory(canvas->batch.report);
        return NULL;
    }
    return memset(canvas->pixels.items, 0, bytes);
}

const void *raster_draw(raster *canvas, tl_format type) {
    void *pixels = raster_blank(canvas, sample_type_of(type)->bytes);
    if (!pixels)
        return NULL;
    if (!canvas->request->add)
        return draw_parts(canvas, (tl_surface){.pixels = pixels, .format = type}) ? pixels : NULL;
    const number *sums = raster_sum(canvas);
    if (!sums)
        return NULL;
    numbers_store(pixels, type, sums, canvas->values->kind, raster_band_pixels(canvas));
    return pixels;
}
