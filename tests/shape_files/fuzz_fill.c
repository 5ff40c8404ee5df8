/* Reads any bytes as shapes, and draws them on a small grid. Besides not crashing, adding 1 for
 * each feature must cover exactly the pixels that burning 1 covers, and coverage must lie from
 * 0 to 1. */
#include <stdlib.h>
#include <string.h>

#include "cli/fill/coverage.h"

enum { WIDTH = 24, HEIGHT = 16, MOST_PICTURES = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool holds) {
    if (!holds)
        abort();
}

static tl_context *shared_context(void) {
    static tl_context *context;
    if (!context)
        context = tl_context_create(NULL);
    return context;
}

static bool draw_ones(shape_file *file, size_t picture, fill_request request, uint16_t *pixels,
                      problem *report) {
    request.burn = "1";
    feature_values values;
    raster canvas;
    raster_init(&canvas, shared_context(), file, &values, &request, report);
    if (values_assign(&values, file, &request, report) &&
        raster_begin(&canvas, &file->pictures.items[picture], sizeof *pixels)) {
        require(raster_next_band(&canvas) && canvas.rows == HEIGHT);
        const void *band = raster_draw(&canvas, TL_FORMAT_U16);
        require(band != NULL); /* the library refuses nothing that got this far */
        memcpy(pixels, band, sizeof *pixels * WIDTH * HEIGHT);
    }
    raster_free(&canvas);
    values_free(&values);
    return !report->failed;
}

static void compare_burning_with_adding(shape_file *file, fill_request request, problem *report) {
    for (size_t i = 0; i < file->pictures.count && i < MOST_PICTURES; i++) {
        uint16_t burnt[WIDTH * HEIGHT] = {0}, added[WIDTH * HEIGHT] = {0};
        request.add = false;
        if (!draw_ones(file, i, request, burnt, report))
            return;
        request.add = true;
        require(draw_ones(file, i, request, added, report));
        for (int at = 0; at < WIDTH * HEIGHT; at++)
            require(burnt[at] == (added[at] > 0) &&
                    added[at] <= file->pictures.items[i].feature_count);
    }
}

static void check_coverage(const shape_file *file, const fill_request *request, problem *report) {
    raster canvas;
    raster_init(&canvas, shared_context(), file, NULL, request, report);
    if (raster_begin(&canvas, &file->pictures.items[0], sizeof(float))) {
        require(raster_next_band(&canvas));
        const float *shares = coverage_draw(&canvas, TL_FORMAT_F32);
        require(shares != NULL);
        for (int at = 0; at < WIDTH * HEIGHT; at++)
            require(shares[at] >= 0 && shares[at] <= 1);
    }
    raster_free(&canvas);
}

static void check_values(shape_file *file, const fill_request *request, problem *report) {
    feature_values values;
    if (values_assign(&values, file, request, report)) {
        number_survey survey = {.kind = values.kind};
        survey_add(&survey, values.numbers, file->features.count);
        tl_format type = survey_smallest_type(&survey);
        for (size_t i = 0; i < file->features.count; i++) {
            pixel_slot pixel;
            numbers_store(&pixel, type, &values.numbers[i], values.kind, 1);
            require(pixel_to_double(&pixel, 0, type) ==
                    number_to_double(values.numbers[i], values.kind));
        }
    }
    values_free(&values);
}

static void read_as_legend(const uint8_t *bytes, size_t size) {
    problem report = {0};
    input source;
    legend key = {0};
    input_from_memory(&source, bytes, size, &report);
    if (legend_read(&key, &source))
        for (size_t i = 0; i < key.entries.count; i++)
            require(legend_find(&key, key.entries.items[i].text) == &key.entries.items[i]);
    legend_free(&key);
    input_close(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* The length picks the options, which leaves the samples ordinary files. */
    fill_request request = {.size = {WIDTH, HEIGHT},
                            .attribute = size & 1 ? "name" : NULL,
                            .all_touched = size & 2,
                            .outline = size & 4,
                            .in_pixels = size & 8,
                            .rule = size & 16 ? TL_RULE_NON_ZERO : TL_RULE_EVEN_ODD};
    problem report = {0};
    input source;
    shape_file file;
    input_from_memory(&source, bytes, size, &report);
    bool was_read = shapes_read(&source, request.attribute, NULL, &file);
    require(was_read != report.failed);
    if (was_read) {
        compare_burning_with_adding(&file, request, &report);
        report.failed = false;
        check_coverage(&file, &request, &report);
        report.failed = false;
        check_values(&file, &request, &report);
    } else if (file.format == SHAPES_UNKNOWN) {
        read_as_legend(bytes, size);
    }
    shapes_free(&file);
    input_close(&source);
    return 0;
}
