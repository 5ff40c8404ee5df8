/* One triangle at a time, in integers alone. */
#include "triangles/job.h"

TL_INLINE bool is_compact(const tl_vertex *a, const tl_vertex *b, const tl_vertex *c) {
    return (distance_between(min32(a->x, min32(b->x, c->x)), max32(a->x, max32(b->x, c->x))) |
            distance_between(min32(a->y, min32(b->y, c->y)), max32(a->y, max32(b->y, c->y)))) <
           COMPACT_EXTENT;
}

void tli_draw_triangle(const tli_triangle_job *job, size_t index, const tli_box *clip) {
    const tl_vertex *a = vertex_at(job, vertex_index(job, 3 * index));
    const tl_vertex *b = vertex_at(job, vertex_index(job, 3 * index + 1));
    const tl_vertex *c = vertex_at(job, vertex_index(job, 3 * index + 2));
    tli_box box = box_of_vertices(job, a, b, c, *clip);
    tli_triangle triangle;
    for (triangle.y = box.y0; box.x0 < box.x1 && triangle.y < box.y1;
         triangle.y += triangle.height) {
        triangle.a = a;
        triangle.b = b;
        triangle.c = c;
        triangle.compact = is_compact(a, b, c);
        triangle.x = box.x0;
        triangle.left = box.x0 + job->origin_x;
        triangle.top = triangle.y + job->origin_y;
        triangle.width = box.x1 - box.x0;
        triangle.height =
            min32(box.y1 - triangle.y, STRIP_ROWS - (triangle.top & (STRIP_ROWS - 1)));
        triangle.pixel = value_of_triangle(job, index);
        if (!tli_set_up_triangle(&triangle, &job->shading))
            return;
        job->kernel(job, &triangle);
    }
}
