/* Smooth coverage: the area of each pixel that lies inside a shape.
 *
 * Adding up the signed area beside each edge gives that only if the winding number is 1 inside and
 * 0 outside. So the edges are first turned into the shape's boundary, which has just that:
 *
 *   arrange_tmpl.c   Finds the edges that cross. Most shapes have none, and each ring is then
 *                    kept, reversed or dropped as a whole.
 *   crossings.c      Where there are few, edges are cut at them, and the same goes for each piece.
 *   untangle.c       Any other shape is swept for those pieces, strip by strip,
 *   crowd.c          which this goes on with where crossings far outnumber vertices.
 *   cells_tmpl.c     The boundary adds its signed area to the cells of a window, in integers.
 *   levels_tmpl.c    A running sum along each row turns the cells into levels, for the sink.
 *
 * Which way a shape goes, and where its strips lie, follows from the shape alone. So no window,
 * band or amount of memory changes a bit, and no limit that decides those is a TL_THRESHOLD. */
#ifndef TL_AREA_AREA_H
#define TL_AREA_AREA_H

#include "raster/fill.h"
#include "simd/dispatch.h"

/* The binary places of a cell's sums, and so of every y. */
#define TL_CELL_BITS 30

/* For magnitudes below 2^21. */
TL_INLINE double in_cell_places(double y) {
    const double rounder = 0x1.8p52 / (1 << TL_CELL_BITS);
    return (y + rounder) - rounder;
}

#define TL_SMOOTH_POINT_BITS 27
#define TL_MOST_SMOOTH_POINTS (1 << TL_SMOOTH_POINT_BITS)

/* One thread's scratch. Between shapes, the first `cleared` cells and their flags are 0. */
typedef struct tli_area_memory {
    int32_t capacity, cleared; /* in cells */
    int32_t *cells;
    uint8_t *flags;  /* which blocks of cells an edge has passed */
    int32_t *blocks; /* room for a list of those */
    void *workspace; /* for finding the boundary */
} tli_area_memory;

#define TL_FEWEST_CELLS 256
#define TL_AMPLE_CELLS TL_THRESHOLD(40 * 1024, 1024)

/* A window is at least this tall, if the cells allow. */
#define TL_FEWEST_WINDOW_ROWS 8

/* A strip that is cut into several windows is swept for each, which a large shape would feel. */
TL_INLINE int32_t ample_cells(int32_t width, size_t points) {
    const int64_t columns = min64(min64(width, 1 << 20), (int64_t)points * 16);
    return max32(TL_AMPLE_CELLS, (int32_t)(columns * TL_FEWEST_WINDOW_ROWS / TL_FEWEST_CELLS + 2) *
                                     TL_FEWEST_CELLS);
}

/* For shapes of up to `points` points. `cells` is a multiple of TL_FEWEST_CELLS. */
size_t tli_area_bytes(size_t points, int32_t cells);
tli_area_memory *tli_lay_out_area(void *scratch, size_t points, int32_t cells);

typedef struct tli_boundary_cache tli_boundary_cache;

/* What is known about the rings of a range of points, so that later bands need not find it again.
 * Threads share it. */
typedef struct tli_ring_notes {
    uint8_t *notes; /* start as zeros */
    size_t first_point;
    tli_boundary_cache *cache; /* may be NULL */
} tli_ring_notes;

/* A ring with an area has three points, so no two of them share a note. */
TL_INLINE size_t ring_note_bytes(size_t points) { return points / 3 + 1; }

typedef struct tli_area_filler {
    const tli_geometry *geometry;
    tl_rule rule;
    tli_sink *sink;
    tli_view view; /* its clip ends below TL_AREA_CLIP_LIMIT */
    tli_area_memory *memory;
    tli_ring_notes rings;
    bool aligns_to_clip; /* every block is whole blocks from the clip's left side */
} tli_area_filler;

#define TL_AREA_CLIP_LIMIT (1 << 30)

/* Sends the coverage of shapes to the sink in order, and meanwhile fetches the points of the
 * `upcoming` ones. */
typedef void (*tli_area_kernel)(const tli_area_filler *filler, tli_shapes shapes,
                                tli_shapes upcoming);
TL_DECLARE_VARIANTS(tli_area_kernel, tli_cover_shapes);

#endif
