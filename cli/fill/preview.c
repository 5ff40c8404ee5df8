#include "cli/fill/preview.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    COLOURS = PALETTE_SIZE - 1, /* besides the background */
    RGB_BYTES = 3,
    SMOOTH_BYTES = RGB_BYTES + 2 /* and the two planes of overlay_hard_parts */
};

void preview_init(preview *look, const raster *source, output_set *outputs,
                  const number_survey *amounts) {
    const fill_request *request = source->request;
    bool is_smooth =
        !(request->add || request->coverage || request->all_touched || request->outline);
    *look = (preview){.amounts = amounts,
                      .is_smooth = is_smooth,
                      .page = {.outputs = outputs,
                               .path = request->preview,
                               .picture_count = source->file->pictures.count,
                               .palette = is_smooth ? NULL : look->palette,
                               .report = source->batch.report}};
    if (amounts)
        palette_for_amounts(look->palette);
    else
        palette_for_labels(look->palette);
    raster_init(&look->canvas, source->batch.context, source->file, source->values, request,
                source->batch.report);
}

static uint8_t colour_index(const preview *look, double value) {
    const number_survey *range = look->amounts;
    if (value == 0)
        return 0;
    if (!range)
        return (uint8_t)(1 + fmod(value > 0 ? value - 1 : COLOURS - 1 - value, COLOURS));
    double share = (value / 2 - range->least / 2) / (range->most / 2 - range->least / 2);
    /* Most amounts are small beside the largest, so the root gives them more of the colours. */
    return (uint8_t)(1 + sqrt(fmin(fmax(share, 0), 1)) * (COLOURS - 1));
}

/* Lines, points and masks are sets of whole pixels. */
static bool is_hard(const preview *look, const visible_part *part) {
    part_kind kind = look->canvas.file->parts.items[part->part].kind;
    return kind != PART_POLYGON && kind != PART_CIRCLE;
}

static bool paint_index(const void *opaque, const visible_part *part, pixel_slot *value) {
    const preview *look = opaque;
    const feature_values *values = look->canvas.values;
    value->u8 = colour_index(look, number_to_double(values->numbers[part->feature], values->kind));
    return true;
}

static bool paint_smooth_part(const void *opaque, const visible_part *part, pixel_slot *value) {
    const preview *look = opaque;
    paint_index(look, part, value);
    memcpy(value->rgb, &look->palette[value->u8], RGB_BYTES);
    return !is_hard(look, part);
}

static bool mark_hard_part(const void *opaque, const visible_part *part, pixel_slot *value) {
    value->u8 = 1;
    return is_hard(opaque, part);
}

/* A seamless batch is one call, so lines cannot take their turns in it. Instead, each pixel that a
 * hard part reaches gets the colour that it has in a raster. */
static bool overlay_hard_parts(preview *look, uint8_t *colours) {
    raster *canvas = &look->canvas;
    size_t count = raster_band_pixels(canvas);
    uint8_t *marks = colours + RGB_BYTES * count, *indices = marks + count;
    raster_pass pass = {.surface = {.pixels = marks, .format = TL_FORMAT_U8},
                        .options.rule = canvas->request->rule,
                        .paint = mark_hard_part,
                        .user = look};
    if (!raster_run(canvas, pass))
        return false;
    if (!memchr(marks, 1, count))
        return true;
    pass.surface.pixels = indices;
    pass.paint = paint_index;
    if (!raster_run(canvas, pass))
        return false;
    for (size_t i = 0; i < count; i++)
        if (marks[i])
            memcpy(colours + RGB_BYTES * i, &look->palette[indices[i]], RGB_BYTES);
    return true;
}

static bool add_smooth_band(preview *look) {
    raster *canvas = &look->canvas;
    uint8_t *colours = raster_blank(canvas, SMOOTH_BYTES);
    raster_pass pass = {
        .surface = {.pixels = colours, .format = TL_FORMAT_RGB24},
        .options = {.rule = canvas->request->rule, .antialias = true, .seamless = true},
        .paint = paint_smooth_part,
        .user = look};
    return colours && raster_run(canvas, pass) && overlay_hard_parts(look, colours) &&
           sheet_add_rows(&look->page, colours, canvas->rows);
}

bool preview_begin_picture(preview *look, size_t index, const grid *plan) {
    if (!sheet_begin_picture(&look->page, index, plan))
        return false;
    tl_rect cell = look->page.cell;
    if (!look->is_smooth)
        return array_reserve(&look->row, (size_t)cell.width) || fail_memory(look->page.report);
    raster *canvas = &look->canvas;
    bool drawn = raster_begin_on(canvas, &canvas->file->pictures.items[index],
                                 grid_resized(plan, cell.width, cell.height), SMOOTH_BYTES);
    while (drawn && raster_next_band(canvas))
        drawn = add_smooth_band(look);
    return drawn;
}

/* Of the raster's `size` pixels, the one under the centre of pixel `at` of the preview's `shown`.
 */
static int64_t sampled(int64_t at, int64_t shown, int64_t size) {
    return shown == size ? at : (2 * at + 1) * size / (2 * shown);
}

bool preview_add_band(preview *look, const raster *source, const void *pixels, tl_format type) {
    const grid *plan = &source->plan;
    const tl_rect *cell = &look->page.cell;
    double previous = 0;
    uint8_t index = 0;
    while (!look->is_smooth && cell->y < cell->height) {
        int64_t row = sampled(cell->y, cell->height, plan->height) - source->top;
        if (row >= source->rows)
            break;
        for (int32_t x = 0; x < cell->width; x++) {
            size_t at = (size_t)(row * plan->width + sampled(x, cell->width, plan->width));
            double value = pixel_to_double(pixels, at, type);
            if (value != previous)
                index = colour_index(look, value);
            previous = value;
            look->row.items[x] = index;
        }
        if (!sheet_add_rows(&look->page, look->row.items, 1))
            return false;
    }
    return true;
}

bool preview_finish(preview *look) { return sheet_finish(&look->page); }

void preview_free(preview *look) {
    sheet_free(&look->page);
    raster_free(&look->canvas);
    free(look->row.items);
}
