/* tl_draw_triangles: checks the arguments and chooses a kernel. */
#include "triangles/job.h"

static bool indices_are_valid(const tl_triangles *triangles) {
    if (!triangles->indices)
        return triangles->triangle_count <= triangles->vertex_count / 3;
    uint32_t highest = 0;
    for (size_t i = 0; i < 3 * triangles->triangle_count; i++)
        highest = triangles->indices[i] > highest ? triangles->indices[i] : highest;
    return highest < triangles->vertex_count;
}

static tl_status open_geometry(tli_triangle_job *job, const tl_triangles *triangles) {
    job->vertices = (const unsigned char *)triangles->vertices;
    job->vertex_stride = triangles->vertex_stride ? triangles->vertex_stride : sizeof(tl_vertex);
    job->indices = triangles->indices;
    job->triangle_count = triangles->triangle_count;
    if (job->triangle_count == 0)
        return TL_OK;
    if (!job->vertices)
        return TL_ERROR_NULL;
    if (job->triangle_count > SIZE_MAX / (3 * sizeof(uint32_t)))
        return TL_ERROR_LIMIT;
    if (job->vertex_stride < sizeof(tl_vertex) ||
        ((uintptr_t)job->vertices | job->vertex_stride | (uintptr_t)job->indices) %
            _Alignof(tl_vertex))
        return TL_ERROR_STRIDE;
    return indices_are_valid(triangles) ? TL_OK : TL_ERROR_INDEX;
}

static tl_status open_z_buffer(tli_triangle_job *job, const tl_surface *surface,
                               const tl_surface *z_buffer) {
    if (!z_buffer)
        return TL_OK;
    if (z_buffer->format != TL_FORMAT_U16 && z_buffer->format != TL_FORMAT_U32)
        return TL_ERROR_FORMAT;
    if (z_buffer->width != surface->width || z_buffer->height != surface->height ||
        z_buffer->origin_x != surface->origin_x || z_buffer->origin_y != surface->origin_y)
        return TL_ERROR_SIZE;
    tl_status status = tli_open_canvas(&job->depth, z_buffer);
    tli_box clip = job->depth.clip;
    job->clip = box_within(job->clip, clip.x0, clip.y0, clip.x1, clip.y1);
    job->shading.depth_size =
        z_buffer->format == TL_FORMAT_U16 ? sizeof(uint16_t) : sizeof(uint32_t);
    return status;
}

static tl_status choose_flat(tli_triangle_job *job, const tli_triangle_kernels *kernels,
                             const tl_triangles *triangles) {
    tl_format format = job->painter.canvas.format;
    job->values = triangles->values;
    job->value_stride = triangles->value_stride ? triangles->value_stride : job->painter.pixel_size;
    job->painter.sink.value = tli_native_pixel(format, triangles->value);
    bool fits_lane = format != TL_FORMAT_MONO && job->painter.pixel_size <= sizeof(uint32_t);
    job->paint = fits_lane ? PAINT_FLAT : PAINT_SPANS;
    job->kernel = fits_lane ? kernels->draw[PAINT_FLAT] : tli_paint_triangle;
    return job->values && job->value_stride < job->painter.pixel_size ? TL_ERROR_STRIDE : TL_OK;
}

static tl_status choose_shaded(tli_triangle_job *job, const tli_triangle_kernels *kernels,
                               tl_triangle_fill fill) {
    enum { R, G, B, A };
    static const struct layout {
        uint8_t format, paint, first_channel; /* green is second, and alpha last */
    } layouts[] = {
        {TL_FORMAT_RGBA32, PAINT_32, R},
        {TL_FORMAT_BGRA32, PAINT_32, B},
        {TL_FORMAT_RGB24, PAINT_24, R},
        {TL_FORMAT_BGR24, PAINT_24, B},
        {TL_FORMAT_RGB565, PAINT_565, B},
        {TL_FORMAT_RGBA32_PREMULTIPLIED, PAINT_PREMULTIPLIED, R},
        {TL_FORMAT_BGRA32_PREMULTIPLIED, PAINT_PREMULTIPLIED, B},
        {TL_FORMAT_RGB565_SWAPPED, PAINT_565_SWAPPED, B},
        {TL_FORMAT_U8, PAINT_RAMP, R},
    };
    tl_format format = job->painter.canvas.format;
    const struct layout *layout = layouts;
    while (layout->format != format && layout->format != TL_FORMAT_U8)
        layout++;
    if (layout->format != format ||
        fill != (format == TL_FORMAT_U8 ? TL_FILL_RAMP : TL_FILL_COLORS))
        return TL_ERROR_FORMAT;
    job->paint = (tli_paint)layout->paint;
    const uint8_t order[] = {layout->first_channel, G, layout->first_channel ^ B, A};
    bool reversed = TL_BIG_ENDIAN && channel_count(job->paint) == 4;
    for (int i = 0; i < 4; i++)
        job->shading.channels[i] = order[reversed ? 3 - i : i];
    job->shading.channel_count = (uint8_t)channel_count(job->paint);
    job->kernel = kernels->draw[job->paint];
    return TL_OK;
}

static tl_status open_job(tli_triangle_job *job, const tl_context *context,
                          const tl_surface *surface, const tl_surface *z_buffer,
                          const tl_triangles *triangles) {
    if (!context || !triangles)
        return TL_ERROR_NULL;
    if ((unsigned)triangles->fill > TL_FILL_VALUES || !TL_RESERVED_IS_ZERO(triangles))
        return TL_ERROR_OPTION;
    tl_status status = tli_open_painter(&job->painter, context, surface, TL_OP_REPLACE);
    if (status != TL_OK)
        return status;
    job->origin_x = surface->origin_x;
    job->origin_y = surface->origin_y;
    job->clip = job->painter.canvas.clip;

    const tli_triangle_kernels *kernels = TL_SELECT(tli_shaders, context->isa);
    status = triangles->fill == TL_FILL_VALUES ? choose_flat(job, kernels, triangles)
                                               : choose_shaded(job, kernels, triangles->fill);
    if (status == TL_OK)
        status = open_z_buffer(job, surface, z_buffer);
    return status == TL_OK ? open_geometry(job, triangles) : status;
}

tl_status tl_draw_triangles(tl_context *context, const tl_surface *surface,
                            const tl_surface *z_buffer, const tl_triangles *triangles) {
    tli_triangle_job job = {0};
    tl_status status = open_job(&job, context, surface, z_buffer, triangles);
    if (status == TL_OK && !box_is_empty(job.clip))
        tli_draw_triangle_batch(context, &job);
    return status;
}
