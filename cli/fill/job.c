#include "cli/fill/job.h"

#include <stdlib.h>
#include <string.h>

#include "cli/fill/coverage.h"
#include "cli/fill/palette.h"
#include "cli/fill/preview.h"
#include "cli/support/progress.h"

static const char LEGEND_SUFFIX[] = ".legend.json";

typedef struct job {
    const shape_file *file;
    const fill_request *request;
    problem *report;
    feature_values values;
    raster canvas;
    number_survey survey;
    tl_format type;
    output_set *outputs;
    preview look;
    char *legend_path; /* if one is written */
    bool anything_visible;
} job;

static bool writes_folder(const job *work) { return work->file->format == SHAPES_COCO; }

static image_format output_format(const job *work) {
    if (writes_folder(work))
        return work->request->coverage ? IMAGE_TIFF : IMAGE_PNG;
    return image_format_of(work->request->output);
}

static void show_progress(const job *work, const char *activity, size_t picture) {
    double of_picture = (double)work->canvas.top / work->canvas.plan.height;
    progress_show(activity, ((double)picture + of_picture) / (double)work->file->pictures.count);
}

/* Only drawing tells what the sums will be, so with --add everything is drawn twice. */
static bool survey_values(job *work) {
    raster *canvas = &work->canvas;
    work->survey = (number_survey){.kind = work->values.kind};
    if (!work->request->add) {
        survey_add(&work->survey, work->values.numbers, work->file->features.count);
        return true;
    }
    for (size_t i = 0; i < work->file->pictures.count; i++) {
        if (!raster_begin(canvas, &work->file->pictures.items[i], 0))
            return false;
        while (raster_next_band(canvas)) {
            show_progress(work, "adding", i);
            const number *sums = raster_sum(canvas);
            if (!sums)
                return false;
            survey_add(&work->survey, sums, (size_t)canvas->plan.width * (size_t)canvas->rows);
        }
    }
    return true;
}

static bool choose_type(job *work) {
    const number_survey *survey = &work->survey;
    const char *noun = work->request->add ? "sum" : "value";
    work->type = work->request->has_type ? work->request->type : survey_smallest_type(survey);
    if (survey->has_misfit[work->type])
        return fail(work->report, "the %s %s does not fit %s", noun,
                    number_format(survey->misfit[work->type], survey->kind).text,
                    sample_type_of(work->type)->name);
    if (output_format(work) == IMAGE_PNG && survey->has_misfit[TL_FORMAT_U16])
        return fail(work->report, "the %s %s does not fit a PNG, which holds 0 to 65535%s", noun,
                    number_format(survey->misfit[TL_FORMAT_U16], survey->kind).text,
                    writes_folder(work) ? "" : "; write a .tif or .npy");
    return true;
}

static bool choose_values(job *work, shape_file *file) {
    const fill_request *request = work->request;
    if (!request->coverage)
        return values_assign(&work->values, file, request, work->report) && survey_values(work) &&
               choose_type(work);
    work->survey = (number_survey){.kind = SAMPLE_FLOAT, .most = 1};
    work->type = request->has_type ? request->type : TL_FORMAT_F32;
    coverage_warn_of_lines(file, work->report);
    return true;
}

static bool write_bands(job *work, size_t picture, image_writer *writer) {
    raster *canvas = &work->canvas;
    while (raster_next_band(canvas)) {
        show_progress(work, "filling", picture);
        const void *pixels = work->request->coverage ? coverage_draw(canvas, work->type)
                                                     : raster_draw(canvas, work->type);
        if (!pixels || !image_add_rows(writer, pixels, canvas->rows, work->report) ||
            (work->request->preview && !preview_add_band(&work->look, canvas, pixels, work->type)))
            return false;
    }
    return true;
}

static bool write_picture(job *work, size_t picture, const char *path) {
    const grid *plan = &work->canvas.plan;
    if (!raster_begin(&work->canvas, &work->file->pictures.items[picture],
                      sample_type_of(work->type)->bytes) ||
        (work->request->preview && !preview_begin_picture(&work->look, picture, plan)))
        return false;
    work->anything_visible |= work->canvas.visible.count > 0;

    tl_color palette[PALETTE_SIZE];
    palette_for_labels(palette);
    bool has_palette = work->type == TL_FORMAT_U8 && !work->request->no_palette;
    image_layout layout = {.width = plan->width,
                           .height = plan->height,
                           .sample = work->type,
                           .channels = 1,
                           .palette = has_palette ? palette : NULL,
                           .place = plan->is_map ? &plan->place : NULL};
    image_writer *writer = image_begin(work->outputs, path, &layout, work->report);
    if (writer && write_bands(work, picture, writer))
        return image_finish(writer, work->report);
    image_discard(writer);
    return false;
}

/* The output's name without any final slash, and then three more pieces. */
static char *extend_output_name(const job *work, const char *a, const char *b, const char *c) {
    const char *output = work->request->output;
    size_t length = strlen(output);
    while (length > 0 && output[length - 1] == '/')
        length--;
    size_t size = length + strlen(a) + strlen(b) + strlen(c) + 1;
    char *path = malloc(size);
    if (path)
        snprintf(path, size, "%.*s%s%s%s", (int)length, output, a, b, c);
    else
        fail_memory(work->report);
    return path;
}

static bool write_pictures(job *work) {
    if (!writes_folder(work))
        return write_picture(work, 0, work->request->output);
    const char *extension = output_format(work) == IMAGE_TIFF ? ".tif" : ".png";
    bool written = true;
    for (size_t i = 0; written && i < work->file->pictures.count; i++) {
        const char *stem = shapes_text(work->file, work->file->pictures.items[i].stem);
        char *path = extend_output_name(work, "/", stem, extension);
        written = path && write_picture(work, i, path);
        free(path);
    }
    return written;
}

static bool write_legend(job *work) {
    if (work->request->legend || work->values.key.entries.count == 0)
        return true;
    work->legend_path = extend_output_name(work, LEGEND_SUFFIX, "", "");
    FILE *file =
        work->legend_path ? outputs_open(work->outputs, work->legend_path, work->report) : NULL;
    if (!file)
        return false;
    legend_write(&work->values.key, file);
    return outputs_close(file, work->legend_path, work->report);
}

/* The small outputs start first, so that a wrong name does not show only after all the work. */
static bool write_outputs(job *work) {
    const fill_request *request = work->request;
    bool shows_amounts = request->add || work->survey.kind == SAMPLE_FLOAT;
    preview_init(&work->look, &work->canvas, work->outputs, shows_amounts ? &work->survey : NULL);
    if (writes_folder(work) && !outputs_make_folder(work->outputs, request->output, work->report))
        return false;
    return write_legend(work) && write_pictures(work) &&
           (!request->preview || preview_finish(&work->look)) &&
           outputs_commit(work->outputs, work->report);
}

static void warn_of_surprises(const job *work) {
    const grid *plan = &work->canvas.plan;
    if (!work->anything_visible && work->file->parts.count > 0)
        warning(work->report, "no shape lies in the picture%s",
                work->request->has_bounds ? "; --bounds takes WEST SOUTH EAST NORTH" : "");
    if (output_format(work) == IMAGE_TIFF && plan->is_map && !plan->place.epsg)
        warning(work->report, "the GeoTIFF names no coordinate system, since %s",
                work->file->crs == CRS_UNKNOWN
                    ? "\"crs\" gives no EPSG code"
                    : "the coordinates are not degrees and there is no \"crs\"");
}

static void print_summary(const job *work) {
    const shape_file *file = work->file;
    progress_clear();
    printf("%s: ", work->request->output);
    if (writes_folder(work))
        printf("%zu mask%s", file->pictures.count, file->pictures.count == 1 ? "" : "s");
    else
        printf("%dx%d", work->canvas.plan.width, work->canvas.plan.height);
    printf(", %s%s, from %zu %s%s", sample_type_of(work->type)->name,
           work->request->coverage ? " coverage" : "", file->features.count, shapes_noun(file),
           file->features.count == 1 ? "" : "s");
    if (work->legend_path)
        printf("; legend in %s", work->legend_path);
    if (output_format(work) == IMAGE_PNG && work->type == TL_FORMAT_U16 && !work->request->preview)
        printf("; 16-bit labels look dark, and --preview shows them in colours");
    printf("\n");
}

bool fill_shapes(tl_context *context, shape_file *file, const fill_request *request,
                 problem *report) {
    const char *inputs[] = {request->shapes, request->legend};
    job work = {.file = file,
                .request = request,
                .report = report,
                .outputs = outputs_create(inputs, 2, report)};
    raster_init(&work.canvas, context, file, &work.values, request, report);
    bool done = work.outputs && choose_values(&work, file) && write_outputs(&work);
    if (done) {
        warn_of_surprises(&work);
        print_summary(&work);
    }
    preview_free(&work.look);
    outputs_destroy(work.outputs);
    raster_free(&work.canvas);
    values_free(&work.values);
    free(work.legend_path);
    return done;
}
