/* The calls that draw one path in one value. They link nothing of src/paint. */
#include "draw/outlines.h"
#include "path/outlining.h"

typedef struct path_job {
    tli_outlined_job outlined; /* first */
    const tl_path *path;
    const tl_stroke *stroke;
} path_job;

static void outline_fill(const tli_outlined_job *self, size_t item, tli_outline *out) {
    (void)item;
    tli_outline_fill(out, ((const path_job *)self)->path, NULL);
}

static void outline_stroke(const tli_outlined_job *self, size_t item, tli_outline *out) {
    (void)item;
    const path_job *job = (const path_job *)self;
    tli_outline_stroke(out, job->path, NULL, job->stroke);
}

static tl_status draw_path(tl_context *context, const tl_surface *surface, path_job *job,
                           tl_value value, const tl_draw_options *options) {
    tli_outlined_job *outlined = &job->outlined;
    const tl_status status = tli_begin_outlined(outlined, context, surface, options, false);
    if (status != TL_OK || !job->path)
        return status != TL_OK ? status : TL_ERROR_NULL;
    outlined->job.painter.sink.value = tli_native_pixel(surface->format, value);
    outlined->options.rule = job->stroke ? TL_RULE_NON_ZERO : outlined->options.rule;
    outlined->count = 1;
    outlined->given_points = job->path->number_count / 2;
    return tli_draw_outlined(context, outlined);
}

tl_status tl_fill_path(tl_context *context, const tl_surface *surface, const tl_path *path,
                       tl_value value, const tl_draw_options *options) {
    path_job job = {.outlined.outline = outline_fill, .path = path};
    return draw_path(context, surface, &job, value, options);
}

tl_status tl_stroke_path(tl_context *context, const tl_surface *surface, const tl_path *path,
                         const tl_stroke *stroke, tl_value value, const tl_draw_options *options) {
    path_job job = {.outlined.outline = outline_stroke, .path = path, .stroke = stroke};
    const tl_status status = tli_check_stroke(stroke);
    return status != TL_OK ? status : draw_path(context, surface, &job, value, options);
}
