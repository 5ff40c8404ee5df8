/* Flat triangles as spans. */
#include "triangles/job.h"
#include "triangles/rows.h"

/* Stores `depth`, in 32.32, if it is nearer than what is there. */
static bool test_depth(unsigned char *stored, size_t size, uint64_t depth) {
    uint64_t level = size == sizeof(uint16_t) ? depth >> 48 : depth >> 32;
    if (level >= load_pixel(stored, size))
        return false;
    store_pixel(stored, size, level);
    return true;
}

/* Paints the stretches of a row that pass the depth test. */
static void paint_nearer(const tli_triangle_job *job, const tli_sink *sink, tl_span span,
                         uint64_t depth, uint64_t depth_step) {
    unsigned char *stored = canvas_address(&job->depth, job->shading.depth_size, span.x, span.y);
    int32_t end = span.x + span.length, passed = 0;
    for (int32_t x = span.x; x < end; x++, stored += job->shading.depth_size, depth += depth_step) {
        if (test_depth(stored, job->shading.depth_size, depth)) {
            passed++;
        } else if (passed > 0) {
            sink->span(sink, x - passed, span.y, passed);
            passed = 0;
        }
    }
    if (passed > 0)
        sink->span(sink, end - passed, span.y, passed);
}

void tli_paint_triangle(const tli_triangle_job *job, const tli_triangle *triangle) {
    tli_painter painter = job->painter;
    painter.sink.value = triangle->pixel;
    const tli_depth_plane *depth = &triangle->depth;
    tli_sides rows;
    tli_start_sides(&rows, triangle);
    for (int32_t row = rows.first; row < rows.end; row++) {
        tli_run run = next_row(&rows, triangle, row);
        tl_span span = {triangle->x + run.begin, triangle->y + row, run.end - run.begin};
        if (span.length <= 0)
            continue;
        if (job->shading.depth_size)
            paint_nearer(job, &painter.sink, span,
                         depth->start + depth->dx * (uint32_t)run.begin + depth->dy * (uint32_t)row,
                         depth->dx);
        else
            painter.sink.span(&painter.sink, span.x, span.y, span.length);
    }
}
