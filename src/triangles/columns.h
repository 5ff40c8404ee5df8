/* The kernel for many triangles, which goes down columns that are a vector wide. */
#ifndef TL_TRIANGLES_COLUMNS_H
#define TL_TRIANGLES_COLUMNS_H

#include "triangles/job.h"

typedef struct tli_triangle_record {
    uint32_t vertices[3], index;
} tli_triangle_record;

typedef struct tli_triangle_records {
    const tli_triangle_record *items;
    size_t count;
} tli_triangle_records;

/* A coarse z-buffer of a clip. A cell is a column by TL_CELL_ROWS rows, and holds a depth at which
 * some triangle hides all of it. Without a z-buffer, a later triangle counts as nearer. */
#define TL_CELL_ROWS 8

TL_INLINE size_t cell_pitch(tli_box clip) {
    enum { FEWEST_LANES = 4, MOST_LANES = 16 };
    return (size_t)(clip.x1 - clip.x0) / FEWEST_LANES + 2 + MOST_LANES;
}

TL_INLINE size_t cell_bytes(tli_box clip, int32_t rows) {
    return size_product(cell_pitch(clip), ((size_t)rows / TL_CELL_ROWS + 1) * sizeof(uint32_t));
}

/* Both are NULL without vectors. They need a paint that fits a lane, and a clip of 16 columns. */
typedef struct tli_column_kernels {
    /* `cells` start out as all ones. */
    void (*find_occluders)(const tli_triangle_job *job, tli_box clip, tli_triangle_records records,
                           uint32_t *cells);
    /* Leaves out what `cells` hide, unless they are NULL, and fetches the `upcoming` vertices. */
    void (*draw)(const tli_triangle_job *job, tli_box clip, tli_triangle_records records,
                 tli_triangle_records upcoming, const uint32_t *cells);
} tli_column_kernels;

TL_DECLARE_VARIANTS(tli_column_kernels, tli_column_shaders);

#endif
