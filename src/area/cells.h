/* Windows of cells, and the queue of edges on their way to them. For templates.
 *
 * A cell belongs to one pixel, and holds two sums over the pieces of edges within that pixel: the
 * *cover*, which is their signed height, and the *area* between them and the pixel's left side. A
 * pixel's coverage is the cover of its row up to and with itself, less its own area. Both have 30
 * binary places and wrap, so the order of the edges does not matter.
 *
 * Cells lie in blocks: TL_BLOCK covers, and then their areas. What lies left of a window adds to
 * the cover of its first column, and what lies right of it to that of its last, which is a spare.
 * So the cover of every row adds up to exactly 0.
 *
 * Small shapes have their windows side by side in memory, and their edges share vectors. */
#ifndef TL_AREA_CELLS_H
#define TL_AREA_CELLS_H

#include "area/area.h"
#include "simd/wide.h"

typedef struct tli_cell_window {
    tli_box box;   /* in surface pixels. Its blocks may reach further right */
    int32_t base;  /* its first cell */
    int32_t pitch; /* whole blocks, and more than its width */
    int32_t right; /* where the sink must stop */
    uint64_t value;
} tli_cell_window;

#define QUEUED_EDGES TL_THRESHOLD(4 * LANES + 16, LANES + 2)
#define QUEUE_ROOM (QUEUED_EDGES + 2 * LANES + 4)

/* An edge may reach 2^20 rows, and as many columns unless it is flatter than a diagonal. */
typedef struct tli_edge_queue {
    _Alignas(TL_CACHE_LINE) double x0[QUEUE_ROOM], y0[QUEUE_ROOM], x1[QUEUE_ROOM], y1[QUEUE_ROOM];
    /* Its window. The corner is in the edge's own coordinates. */
    double left[QUEUE_ROOM], top[QUEUE_ROOM];
    int32_t base[QUEUE_ROOM], pitch[QUEUE_ROOM], rows[QUEUE_ROOM];
    size_t count;
} tli_edge_queue;

/* Adds the edges to their cells, and empties the queue. */
void TL_VARIANT(tli_trace_queue)(tli_edge_queue *queue, const tli_area_memory *memory);

/* Sends the levels of windows that lie one after the other from the first cell, and clears them. */
void TL_VARIANT(tli_send_levels)(const tli_cell_window *windows, size_t count,
                                 const tli_area_memory *memory, tli_sink *sink);

#endif
