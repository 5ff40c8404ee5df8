#include "platforms/describe.h"

void describe(drawing *job, const shape_scene *scene) {
    const tl_surface *surface = &scene->target.surface;
    const tl_batch *batch = &scene->batch;
    start_drawing(job, 0,
                  (image_spec){surface->format, surface->width, surface->height, surface->origin_x,
                               surface->origin_y, .clipped = true, .clip = *surface->clip});
    job->options = scene->options;
    job->lines = draws_lines(scene->kind);
    job->integers = batch->points != NULL;
    size_t ring_size = batch->rings.size, part_size = ring_size * batch->parts.size;
    size_t shape_size = part_size * batch->shapes.size;
    for (size_t i = 0; i < batch->point_count; i++) {
        if (job->integers)
            add_point(job, scene->points[i].x, scene->points[i].y);
        else
            add_point(job, scene->points_d[i].x, scene->points_d[i].y);
        if ((i + 1) % ring_size == 0)
            end_ring(job);
        if ((i + 1) % part_size == 0)
            end_part(job);
        if ((i + 1) % shape_size == 0)
            end_shape(job, scene->values[i / shape_size]);
    }
}
