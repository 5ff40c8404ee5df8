#include "raster/exact.h"

#include "raster/line.h"
#include "raster/touched.h"

void tli_trace_exactly(tli_role role, const tli_view *view, const tli_points *ring, size_t from,
                       int32_t *first, int32_t *end) {
    size_t to = next_in_ring(ring, from);
    tli_edge edge;
    tli_line line = {0};
    if (role == TL_CROSSING)
        tli_start_edge(&edge, view, ring, from, to);
    else if (role == TL_TOUCHING)
        tli_start_touching(&edge.real, view, ring, from, to);
    else
        line = line_between(pixel_of(view, ring, from), pixel_of(view, ring, to));

    for (int32_t row = view->clip.y0; row < view->clip.y1; row++) {
        tli_columns columns;
        if (role == TL_CROSSING)
            columns.first = columns.end = next_crossing(&edge, view, row, ring->real);
        else if (role == TL_TOUCHING)
            columns = tli_touched_columns(&edge.real, view, row);
        else
            columns = tli_line_columns(&line, view, row);
        *first++ = columns.first - view->clip.x0;
        *end++ = columns.end - view->clip.x0;
    }
}
