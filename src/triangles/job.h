/* A call to tl_draw_triangles that has been checked, and the kernels that carry it out. */
#ifndef TL_TRIANGLES_JOB_H
#define TL_TRIANGLES_JOB_H

#include "base/context.h"
#include "pixels/painter.h"
#include "simd/dispatch.h"
#include "triangles/triangle.h"

typedef struct tli_triangle_job tli_triangle_job;

typedef void (*tli_triangle_kernel)(const tli_triangle_job *job, const tli_triangle *triangle);

/* What a vector kernel stores, in order of the number of channels. */
typedef enum tli_paint {
    PAINT_FLAT, /* one pixel of 1 to 4 bytes */
    PAINT_RAMP,
    PAINT_565,
    PAINT_565_SWAPPED,
    PAINT_24,
    PAINT_32,
    PAINT_PREMULTIPLIED,
    PAINT_COUNT,
    PAINT_SPANS = PAINT_COUNT /* flat, in a format that does not fit a lane */
} tli_paint;

TL_INLINE int channel_count(tli_paint paint) {
    return paint >= PAINT_32 ? 4 : paint >= PAINT_565 ? 3 : paint == PAINT_RAMP;
}

struct tli_triangle_job {
    const unsigned char *vertices;
    size_t vertex_stride;
    const uint32_t *indices;
    size_t triangle_count;
    const unsigned char *values; /* NULL if every triangle gets the sink's value, or is shaded */
    size_t value_stride;
    int32_t origin_x, origin_y;

    tli_painter painter;
    tli_box clip;
    tli_canvas depth;
    tli_shading shading;
    tli_paint paint;
    tli_triangle_kernel kernel;
};

TL_INLINE size_t vertex_index(const tli_triangle_job *job, size_t corner) {
    return job->indices ? job->indices[corner] : corner;
}

TL_INLINE const tl_vertex *vertex_at(const tli_triangle_job *job, size_t index) {
    return (const tl_vertex *)(const void *)(job->vertices + index * job->vertex_stride);
}

TL_INLINE uint64_t value_of_triangle(const tli_triangle_job *job, size_t index) {
    if (!job->values)
        return job->painter.sink.value;
    return load_pixel(job->values + index * job->value_stride, job->painter.pixel_size);
}

/* In subpixels, with both ends included. */
TL_INLINE tli_box bounds_of_vertices(const tl_vertex *a, const tl_vertex *b, const tl_vertex *c) {
    return (tli_box){min32(a->x, min32(b->x, c->x)), min32(a->y, min32(b->y, c->y)),
                     max32(a->x, max32(b->x, c->x)), max32(a->y, max32(b->y, c->y))};
}

/* The pixels of a clip on the surface whose samples lie within some bounds, in the picture. */
TL_INLINE tli_box sampled_within(const tli_triangle_job *job, tli_box bounds, const tli_box *clip) {
    return (tli_box){max32(first_sample(bounds.x0), clip->x0 + job->origin_x),
                     max32(first_sample(bounds.y0), clip->y0 + job->origin_y),
                     min32(first_sample(bounds.x1), clip->x1 + job->origin_x),
                     min32(first_sample(bounds.y1), clip->y1 + job->origin_y)};
}

/* Row by row (rows_tmpl.c). */
typedef struct tli_triangle_kernels {
    tli_triangle_kernel draw[PAINT_COUNT];
} tli_triangle_kernels;

TL_DECLARE_VARIANTS(tli_triangle_kernels, tli_shaders);

/* A flat fill through the painter, so in any format. */
void tli_paint_triangle(const tli_triangle_job *job, const tli_triangle *triangle);

/* Sets up one triangle of any size, and draws it with the job's kernel. */
void tli_draw_triangle(const tli_triangle_job *job, size_t index, const tli_box *clip);

/* Draws all the triangles, in bands and on the context's threads if there is enough to do. */
void tli_draw_triangle_batch(tl_context *context, const tli_triangle_job *job);

#endif
