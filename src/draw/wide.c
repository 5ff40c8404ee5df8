/* The calls that draw a batch as wide lines or as circles. */
#include "draw/outlines.h"
#include "path/outlining.h"

typedef struct wide_job {
    tli_outlined_job outlined; /* first */
    tli_geometry given;
    const tl_stroke *stroke;
    const double *radii;
    size_t radius_step; /* 0 or 1 */
    double width;
} wide_job;

/* A clip must not decide which members a shape has, or it could change the shape's bits. */
static void keep_together(tli_outline *out, tli_range members) {
    if (members.end - members.first > 1)
        out->clip = out->region;
}

static void outline_lines(const tli_outlined_job *self, size_t shape, tli_outline *out) {
    const wide_job *job = (const wide_job *)self;
    const tli_range rings = rings_of(&job->given, only(shape));
    keep_together(out, rings);
    for (size_t ring = rings.first; ring < rings.end && out->fault == TL_OK; ring++) {
        const tli_points points = points_of(&job->given, only(ring));
        tli_outline_polyline(out, &points, job->stroke);
    }
}

static void outline_circles(const tli_outlined_job *self, size_t shape, tli_outline *out) {
    const wide_job *job = (const wide_job *)self;
    const tli_range centres = members_of(&job->given.rings, rings_of(&job->given, only(shape)));
    keep_together(out, centres);
    for (size_t i = centres.first; i < centres.end && out->fault == TL_OK; i++)
        tli_outline_circle(out, real_point(&job->given.points, i), job->radii[i * job->radius_step],
                           job->width);
}

static tl_status draw_wide(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                           wide_job *job, const tl_draw_options *options) {
    tli_outlined_job *outlined = &job->outlined;
    size_t most_points;
    if (!batch)
        return TL_ERROR_NULL;
    tl_status status =
        tli_begin_outlined(outlined, context, surface, options, batch->transparencies != NULL);
    if (status == TL_OK)
        status = tli_take_batch(&outlined->job, batch, &most_points);
    if (status != TL_OK)
        return status;
    job->given = outlined->job.geometry;
    outlined->options.rule = TL_RULE_NON_ZERO;
    outlined->count = batch->point_count > 0 ? job->given.shapes.count : 0;
    outlined->given_points = batch->point_count;
    return tli_draw_outlined(context, outlined);
}

tl_status tl_stroke_lines(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                          const tl_stroke *stroke, const tl_draw_options *options) {
    wide_job job = {.outlined.outline = outline_lines, .stroke = stroke};
    const tl_status status = tli_check_stroke(stroke);
    return status != TL_OK ? status : draw_wide(context, surface, batch, &job, options);
}

tl_status tl_draw_circles(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                          const double *radii, size_t radius_count, double width,
                          const tl_draw_options *options) {
    if (!batch || (!radii && radius_count > 0))
        return TL_ERROR_NULL;
    if (radius_count != 1 && radius_count != batch->point_count)
        return TL_ERROR_OPTION;
    if (!is_length(width))
        return TL_ERROR_MEASURE;
    wide_job job = {.outlined.outline = outline_circles,
                    .radii = radii,
                    .radius_step = radius_count > 1,
                    .width = width};
    return draw_wide(context, surface, batch, &job, options);
}
