/* Draws one triangle of any size, row by row, for each kind of pixel and z-buffer. */
#include "triangles/rows.h"
#include "triangles/shader.h"

/* From this width on, a flat fill without a z-buffer is faster through the span writers. */
#define PAINTER_WIDTH TL_THRESHOLD(16 * LANES, 2 * LANES + 4)

/* The change over some columns and rows, in every lane; with `from_start`, the value there. */
TL_INLINE samples change_over(const tli_triangle *triangle, style how, uint32_t columns,
                              uint32_t rows, bool from_start) {
    samples change = {.channels = {vi_set((int32_t)triangle->pixel)}};
    for (int i = 0; i < channel_count(how.paint); i++) {
        const tli_color_plane *plane = &triangle->channels[i];
        uint32_t level = (from_start ? plane->start : 0) + plane->dx * columns + plane->dy * rows;
        change.channels[i] = vi_set((int32_t)level);
    }
    const tli_depth_plane *depth = &triangle->depth;
    if (how.depth_size)
        set_depth(&change,
                  (from_start ? depth->start : 0) + depth->dx * columns + depth->dy * rows);
    return change;
}

/* Each lane's difference from the first. */
TL_INLINE samples across_lanes(const tli_triangle *triangle, style how) {
    samples across = {0};
    for (int i = 0; LANES > 1 && i < channel_count(how.paint); i++)
        across.channels[i] = times_lane(triangle->channels[i].dx);
    if (LANES > 1 && how.depth_size)
        spread_depth(&across, triangle->depth.dx);
    return across;
}

TL_INLINE void draw_in_style(const tli_triangle_job *job, const tli_triangle *triangle, style how) {
    const size_t pixel_size = pixel_size_in(how, job);
    const int32_t last_whole = job->clip.x1 - LANES;
    const samples across = across_lanes(triangle, how);
    const samples step = change_over(triangle, how, LANES, 0, false);
    tli_sides sides;
    tli_start_sides(&sides, triangle);
    for (int32_t row = sides.first; row < sides.end; row++) {
        tli_run run = next_row(&sides, triangle, row);
        samples at = change_over(triangle, how, (uint32_t)run.begin, (uint32_t)row, true);
        if (LANES > 1)
            advance(&at, &across, how);
        int32_t x = triangle->x + run.begin, y = triangle->y + row;
        unsigned char *pixels = canvas_address(&job->painter.canvas, pixel_size, x, y);
        unsigned char *depths =
            how.depth_size ? canvas_address(&job->depth, how.depth_size, x, y) : NULL;
        for (int32_t done = 0, count = run.end - run.begin; done < count; done += LANES) {
            bool whole = x + done <= last_whole;
            vmask covered = vi_less(vi_index(), vi_set(count - done));
            if (how.depth_size)
                covered =
                    test_depths(how, &at, covered, whole, depths + (size_t)done * how.depth_size);
            if (vm_bits(covered))
                store_masked(covered, whole, pixels + (size_t)done * pixel_size, pixel_size,
                             pixels_of(how, &at));
            advance(&at, &step, how);
        }
    }
}

TL_INLINE void draw_with(const tli_triangle_job *job, const tli_triangle *triangle,
                         tli_paint paint) {
#if defined(__OPTIMIZE_SIZE__) /* nothing is specialised, so choosing would only add code */
    draw_in_style(job, triangle, (style){paint, job->shading.depth_size});
#else
    if (job->shading.depth_size == sizeof(uint32_t))
        draw_in_style(job, triangle, (style){paint, sizeof(uint32_t)});
    else if (job->shading.depth_size == sizeof(uint16_t))
        draw_in_style(job, triangle, (style){paint, sizeof(uint16_t)});
    else
        draw_in_style(job, triangle, (style){paint, 0});
#endif
}

static void draw_flat(const tli_triangle_job *job, const tli_triangle *triangle) {
    if (!job->shading.depth_size && triangle->width >= PAINTER_WIDTH)
        tli_paint_triangle(job, triangle);
    else
        draw_with(job, triangle, PAINT_FLAT);
}

static void draw_ramp(const tli_triangle_job *job, const tli_triangle *triangle) {
    draw_with(job, triangle, PAINT_RAMP);
}

static void draw_565(const tli_triangle_job *job, const tli_triangle *triangle) {
    draw_with(job, triangle, PAINT_565);
}

static void draw_565_swapped(const tli_triangle_job *job, const tli_triangle *triangle) {
    draw_with(job, triangle, PAINT_565_SWAPPED);
}

static void draw_24(const tli_triangle_job *job, const tli_triangle *triangle) {
    draw_with(job, triangle, PAINT_24);
}

static void draw_32(const tli_triangle_job *job, const tli_triangle *triangle) {
    draw_with(job, triangle, PAINT_32);
}

static void draw_premultiplied(const tli_triangle_job *job, const tli_triangle *triangle) {
    draw_with(job, triangle, PAINT_PREMULTIPLIED);
}

const tli_triangle_kernels TL_VARIANT(tli_shaders) = {{
    [PAINT_FLAT] = draw_flat,
    [PAINT_RAMP] = draw_ramp,
    [PAINT_565] = draw_565,
    [PAINT_565_SWAPPED] = draw_565_swapped,
    [PAINT_24] = draw_24,
    [PAINT_32] = draw_32,
    [PAINT_PREMULTIPLIED] = draw_premultiplied,
}};
