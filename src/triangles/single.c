/* One triangle at a time, in integers alone. */
#include "triangles/job.h"

void tli_draw_triangle(const tli_triangle_job *job, size_t index, const tli_box *clip) {
    const tl_vertex *corners[3];
    for (size_t i = 0; i < 3; i++)
        corners[i] = vertex_at(job, vertex_index(job, 3 * index + i));
    tli_box bounds = bounds_of_vertices(corners[0], corners[1], corners[2]);
    tli_box box = sampled_within(job, bounds, clip);
    if (box_is_empty(box))
        return;
    tli_triangle triangle;
    triangle.compact = (distance_between(bounds.x0, bounds.x1) |
                        distance_between(bounds.y0, bounds.y1)) < COMPACT_EXTENT;
    triangle.left = box.x0;
    triangle.x = box.x0 - job->origin_x;
    triangle.width = box.x1 - box.x0;
    triangle.pixel = value_of_triangle(job, index);
    for (triangle.top = box.y0; triangle.top < box.y1; triangle.top += triangle.height) {
        triangle.a = corners[0];
        triangle.b = corners[1];
        triangle.c = corners[2];
        triangle.y = triangle.top - job->origin_y;
        triangle.height = min32(box.y1, (triangle.top | (STRIP_ROWS - 1)) + 1) - triangle.top;
        if (tli_set_up_triangle(&triangle, &job->shading))
            job->kernel(job, &triangle);
    }
}
