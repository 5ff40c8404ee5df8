/* tl_render: checks everything, reserves memory, and runs one pass or two. */
#include "mesh/pass.h"
#include "mesh/wires.h"

static tl_status open_plane(tl_plane *plane, const tl_frame *frame, size_t pixel_size) {
    if (!plane->pixels)
        return TL_OK;
    size_t row_size = (size_t)frame->width * pixel_size;
    if (plane->stride == 0)
        plane->stride = (ptrdiff_t)row_size;
    size_t distance = plane->stride < 0 ? 0 - (size_t)plane->stride : (size_t)plane->stride;
    bool aligned = pixel_size == 3 || ((uintptr_t)plane->pixels | distance) % 4 == 0;
    return aligned && (distance >= row_size || frame->height <= 1) ? TL_OK : TL_ERROR_STRIDE;
}

static bool range_is_valid(int64_t origin, int64_t length, int32_t supersampling) {
    return length >= 0 && origin * supersampling >= -WINDOW_LIMIT &&
           (origin + length) * supersampling <= WINDOW_LIMIT;
}

/* Replaces the strides that are 0. */
static tl_status open_frame(tl_frame *frame, int32_t supersampling) {
    if (!TL_RESERVED_IS_ZERO(frame))
        return TL_ERROR_OPTION;
    if (!range_is_valid(frame->origin_x, frame->width, supersampling) ||
        !range_is_valid(frame->origin_y, frame->height, supersampling))
        return TL_ERROR_SIZE;
    if ((unsigned)frame->color_format > TL_FORMAT_BGR24 && !is_premultiplied(frame))
        return TL_ERROR_FORMAT;
    tl_plane *planes[] = {&frame->color, &frame->depth, &frame->face_ids, &frame->object_ids,
                          &frame->normals};
    const size_t sizes[] = {has_alpha(frame) ? 4 : 3, sizeof(float), sizeof(int32_t),
                            sizeof(int32_t), 3 * sizeof(float)};
    tl_status status = TL_OK;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes && status == TL_OK; i++)
        status = open_plane(planes[i], frame, sizes[i]);
    return status;
}

/* Indices are checked as they are binned, which saves reading them twice; but seams are found
 * before that. */
static tl_status measure_scene(tli_scene_size *size, const tl_scene *scene) {
    *size = (tli_scene_size){0};
    for (size_t i = 0; i < scene->object_count; i++) {
        const tl_mesh *mesh = scene->objects[i].mesh;
        affine to_world;
        tl_status status = tli_check_object(&scene->objects[i], &to_world);
        if (status == TL_OK && scene->wireframe)
            status = tli_check_indices(mesh);
        if (status != TL_OK)
            return status;
        if (mesh->triangle_count == 0)
            continue;
        size->placements++;
        size->vertex_groups += groups_for(mesh->vertex_count);
        size->triangle_groups += groups_for(mesh->triangle_count);
        if (max_size(size->vertex_groups, size->triangle_groups) > MESH_COUNT_LIMIT / GROUP)
            return TL_ERROR_LIMIT;
        if (scene->wireframe)
            size->seam_table = max_size(size->seam_table, tli_seam_table_size(mesh));
    }
    return TL_OK;
}

/* Supersampled colour has a pass to itself, so the other planes are exactly what they are without
 * it. */
static tl_status run_passes(tl_context *context, const tl_scene *scene, const tli_scene_view *view,
                            const tli_scene_size *size, tl_frame frame, int32_t supersampling,
                            size_t *skipped) {
    tli_pass passes[2];
    size_t count = 0, bytes = 0;
    if (supersampling > 1) {
        tl_frame color_only = frame;
        color_only.depth = color_only.face_ids = color_only.object_ids = color_only.normals =
            (tl_plane){0};
        bytes = tli_plan_pass(&passes[count++], context, view, size, &color_only, supersampling);
        frame.color = (tl_plane){0};
    }
    if (count == 0 || frame.depth.pixels || frame.face_ids.pixels || frame.object_ids.pixels ||
        frame.normals.pixels)
        bytes = max_size(bytes, tli_plan_pass(&passes[count++], context, view, size, &frame, 1));
    void *scratch = tli_scratch(context, bytes);
    tl_status status = scratch ? TL_OK : TL_ERROR_MEMORY;
    for (size_t i = 0; i < count && status == TL_OK; i++)
        status = tli_run_pass(&passes[i], scene, scratch);
    *skipped = passes[0].skipped;
    return status;
}

tl_status tl_render(tl_context *context, const tl_frame *frame, const tl_scene *scene,
                    tl_render_report *report) {
    if (!context || !frame || !scene)
        return TL_ERROR_NULL;
    tli_scene_view view;
    tli_scene_size size;
    tl_frame opened = *frame;
    int32_t supersampling = frame->color.pixels ? max32(scene->supersampling, 1) : 1;
    size_t skipped = 0;
    tl_status status = tli_open_scene_view(&view, scene);
    if (is_premultiplied(frame))
        view.background =
            (uint32_t)tl_color_value(TL_FORMAT_RGBA32_PREMULTIPLIED, scene->background);
    if (status == TL_OK)
        status = open_frame(&opened, supersampling);
    if (status == TL_OK)
        status = measure_scene(&size, scene);
    if (status == TL_OK)
        status = run_passes(context, scene, &view, &size, opened, supersampling, &skipped);
    if (status == TL_OK && report)
        *report = (tl_render_report){.skipped_triangles = skipped};
    return status;
}
