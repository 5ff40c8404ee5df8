/* A call to tl_draw_triangles that has been checked, and the kernels that carry it out. */
#ifndef TL_TRIANGLES_JOB_H
#define TL_TRIANGLES_JOB_H

#include "pixels/painter.h"
#include "simd/dispatch.h"
#include "triangles/triangle.h"

typedef struct tli_triangle_job tli_triangle_job;

typedef void (*tli_triangle_kernel)(const tli_triangle_job *job, const tli_triangle *triangle);

struct tli_triangle_job {
    const unsigned char *vertices;
    size_t vertex_stride;
    const uint32_t *indices;
    size_t triangle_count;
    const unsigned char *values; /* NULL if every triangle gets painter.sink.value, or is shaded */
    size_t value_stride;
    int32_t origin_x, origin_y;

    tli_painter painter;
    tli_box clip;
    tli_canvas depth;
    tli_shading shading;
    tli_triangle_kernel kernel;
};

/* What a vector kernel stores. */
typedef enum tli_paint {
    PAINT_FLAT, /* one pixel of 1 to 4 bytes */
    PAINT_RAMP,
    PAINT_565,
    PAINT_24,
    PAINT_32,
    PAINT_COUNT
} tli_paint;

TL_INLINE int channel_count(tli_paint paint) {
    return paint == PAINT_32 ? 4 : paint == PAINT_RAMP ? 1 : paint == PAINT_FLAT ? 0 : 3;
}

typedef struct tli_triangle_kernels {
    tli_triangle_kernel draw[PAINT_COUNT];
} tli_triangle_kernels;

TL_DECLARE_VARIANTS(tli_triangle_kernels, tli_shaders);

/* A flat fill through the painter, so in any format. */
void tli_paint_triangle(const tli_triangle_job *job, const tli_triangle *triangle);

/* Draws all the triangles, on the context's threads if there is enough to do. */
void tli_draw_triangle_bands(const tl_context *context, const tli_triangle_job *job);

#endif
