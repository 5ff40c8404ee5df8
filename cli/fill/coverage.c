/* A background shape of LabelMe erases the earlier ones. What stays of shapes a to b - 1 is what
 * they add to all later ones: the union from a on, less the union from b on. So the coverage is a
 * sum of such unions, with a sign that changes wherever shapes and background take turns. */
#include "cli/fill/coverage.h"

#include "cli/fill/parts.h"

typedef struct union_term {
    const shape_file *file;
    size_t first_part;
    pixel_slot sign;
} union_term;

static bool paint_term(const void *opaque, const visible_part *part, pixel_slot *value) {
    const union_term *term = opaque;
    *value = term->sign;
    return part->part >= term->first_part && part_has_area(&term->file->parts.items[part->part]);
}

static bool add_union(raster *canvas, tl_surface band, size_t first_part, double sign) {
    union_term term = {canvas->file, first_part, {.u64 = 0}};
    numbers_store(&term.sign, band.format, &(number){.as_float = sign}, SAMPLE_FLOAT, 1);
    tl_draw_options options = {.op = TL_OP_ADD, .rule = canvas->request->rule, .antialias = true};
    return raster_run(canvas, (raster_pass){band, options, .unites = true, paint_term, &term});
}

/* Rounding leaves a sum of several terms a little outside 0 to 1. */
static void clamp_to_shares(void *pixels, tl_format type, size_t count) {
    float *singles = pixels;
    double *doubles = pixels;
    for (size_t i = 0; i < count; i++) {
        if (type == TL_FORMAT_F32)
            singles[i] = fminf(fmaxf(singles[i], 0), 1);
        else
            doubles[i] = fmin(fmax(doubles[i], 0), 1);
    }
}

const void *coverage_draw(raster *canvas, tl_format type) {
    tl_surface band = {.pixels = raster_blank(canvas, sample_type_of(type)->bytes), .format = type};
    if (!band.pixels)
        return NULL;
    size_t terms = 0;
    for (size_t i = 0; i < canvas->visible.count; i++) {
        const visible_part *next = &canvas->visible.items[i];
        bool erases = feature_is_background(canvas->file, next->feature);
        if (erases != (terms % 2 == 1))
            continue;
        if (!add_union(canvas, band, next->part, erases ? -1 : 1))
            return NULL;
        terms++;
    }
    if (terms > 1)
        clamp_to_shares(band.pixels, type, raster_band_pixels(canvas));
    return band.pixels;
}

void coverage_warn_of_lines(const shape_file *file, problem *report) {
    size_t count = 0;
    for (size_t i = 0; i < file->features.count; i++) {
        const shape_feature *feature = &file->features.items[i];
        bool has_lines = false;
        for (size_t part = 0; part < feature->part_count; part++)
            has_lines |= !part_has_area(&file->parts.items[feature->first_part + part]);
        count += has_lines;
    }
    if (count > 0)
        warning(report, "left out the lines and points of %zu of %zu %ss, for having no area",
                count, file->features.count, shapes_noun(file));
}
