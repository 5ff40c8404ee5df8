/* The call that draws a scene of painted paths. */
#include "draw/outlines.h"
#include "paint/paint.h"
#include "paint/shading.h"
#include "path/outlining.h"

typedef struct scene_job {
    tli_outlined_job outlined; /* first */
    tli_shading shading;
} scene_job;

/* What any of a scene's paths has. */
typedef struct variety {
    bool has_transparencies, has_paints, has_two_rules;
    size_t points;
} variety;

/* Checks */

static tl_status check_path(const tl_painted_path *path, const tl_affine *view, tl_format format) {
    if ((unsigned)path->rule > TL_RULE_NON_ZERO || path->transparency > UINT8_MAX ||
        !TL_RESERVED_IS_ZERO(path))
        return TL_ERROR_OPTION;
    tl_affine room;
    const tl_affine *map = chained(path->transform, view, &room);
    if (!is_affine(path->transform) || !is_affine(map))
        return TL_ERROR_CAMERA;
    const tl_status status = path->stroke ? tli_check_stroke(path->stroke) : TL_OK;
    return status == TL_OK && path->paint ? tli_check_paint(path, map, format) : status;
}

static tl_status check_scene(const tl_path_scene *scene, tl_format format, variety *found) {
    if (!scene->paths && scene->count > 0)
        return TL_ERROR_NULL;
    if (!TL_RESERVED_IS_ZERO(scene))
        return TL_ERROR_OPTION;
    if (!is_affine(scene->transform))
        return TL_ERROR_CAMERA;
    for (size_t i = 0; i < scene->count; i++) {
        const tl_painted_path *path = &scene->paths[i];
        const tl_status status = check_path(path, scene->transform, format);
        if (status != TL_OK)
            return status;
        found->has_transparencies |= path->transparency > 0;
        found->has_paints |= path->paint != NULL;
        found->has_two_rules |= rule_of(path) != rule_of(scene->paths);
        found->points = size_sum(found->points, path->path.number_count / 2);
    }
    return TL_OK;
}

/* Shading */

/* Nothing outside the mask is drawn, so it also narrows the clip. */
static tl_status take_mask(scene_job *job, const tl_surface *surface, const tl_surface *mask) {
    tli_shading *shading = &job->shading;
    const tl_status status = tli_open_canvas(&shading->mask, mask);
    if (status != TL_OK)
        return status;
    if (mask->format != TL_FORMAT_U8 || surface->format == TL_FORMAT_SPANS)
        return TL_ERROR_FORMAT;
    const int64_t x = shading->mask_x = (int64_t)mask->origin_x - surface->origin_x;
    const int64_t y = shading->mask_y = (int64_t)mask->origin_y - surface->origin_y;
    const tli_box own = shading->mask.clip;
    tli_box *clip = &job->outlined.job.filler.view.clip;
    if (!box_is_empty(*clip))
        *clip = box_within(*clip, x + own.x0, y + own.y0, x + own.x1, y + own.y1);
    shading->mask.clip = *clip;
    return TL_OK;
}

static tl_status start_shading(scene_job *job, const tl_context *context, const tl_surface *surface,
                               variety found) {
    tli_shading *shading = &job->shading;
    tli_job *fill = &job->outlined.job;
    tl_draw_options mixing = job->outlined.options;
    if (mixing.seamless || (found.has_paints && mixing.op == TL_OP_XOR))
        return TL_ERROR_OPTION;
    tl_status status = shading->scene->mask ? take_mask(job, surface, shading->scene->mask) : TL_OK;
    shading->origin = (tl_point_d){(double)fill->filler.view.x, (double)fill->filler.view.y};
    shading->isa = context->isa;
    shading->is_over = mixing.op == TL_OP_OVER;
    shading->mixes = (found.has_paints || shading->scene->mask) && mixing.op != TL_OP_XOR &&
                     tli_mix_style_for(surface->format, mixing.op) != TL_MIX_STYLES;
    mixing.antialias = true; /* hard edges, too, then come as coverage */
    if (status == TL_OK && shading->mixes)
        status = tli_open_mixing_painter(&fill->painter, context, surface, &mixing,
                                         found.has_transparencies);
    tli_start_shading(shading, &fill->painter);
    job->outlined.options.rule = TL_RULE_NON_ZERO; /* takes the most scratch */
    return status;
}

/* Paths */

static uint64_t value_of_path(const tli_job *fill, size_t index) {
    const tl_path_scene *scene = fill->source;
    return fill->painter.sink.value_has_rule ? naming(scene, index)
                                             : solid_value(&fill->painter, &scene->paths[index]);
}

static void outline_path(const tli_outlined_job *self, size_t item, tli_outline *out) {
    const tl_path_scene *scene = self->job.source;
    const tl_painted_path *path = &scene->paths[item];
    tl_affine room;
    const tl_affine *map = chained(path->transform, scene->transform, &room);
    if (path->stroke)
        tli_outline_stroke(out, &path->path, map, path->stroke);
    else
        tli_outline_fill(out, &path->path, map);
}

tl_status tl_draw_paths(tl_context *context, const tl_surface *surface, const tl_path_scene *scene,
                        const tl_draw_options *options) {
    if (!surface || !scene)
        return TL_ERROR_NULL;
    variety found = {0};
    scene_job job = {.outlined = {.count = scene->count, .outline = outline_path},
                     .shading.scene = scene};
    tl_status status = check_scene(scene, surface->format, &found);
    if (status == TL_OK)
        status =
            tli_begin_outlined(&job.outlined, context, surface, options, found.has_transparencies);
    if (status != TL_OK)
        return status;
    job.outlined.given_points = found.points;
    job.outlined.job.value_of = value_of_path;
    job.outlined.job.source = scene;
    if (found.has_paints || found.has_two_rules || scene->mask)
        status = start_shading(&job, context, surface, found);
    else if (scene->count > 0)
        job.outlined.options.rule = rule_of(scene->paths);
    return status != TL_OK ? status : tli_draw_outlined(context, &job.outlined);
}
