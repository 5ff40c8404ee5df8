/* One edge's columns, row by row in exact arithmetic: for what the vector fillers leave in doubt.
 */
#ifndef TL_RASTER_EXACT_H
#define TL_RASTER_EXACT_H

#include "raster/geometry.h"

/* What an edge does for a fill: change the winding number where it crosses a row, or cover the
 * pixels that it touches, or those of its outline. */
typedef enum tli_role { TL_CROSSING, TL_TOUCHING, TL_OUTLINING } tli_role;

/* For the edge that starts at point `from`, which has its role in every row of the clip. Gives each
 * row's columns, held to the clip and counted from its left. A crossing has only `first`. */
void tli_trace_exactly(tli_role role, const tli_view *view, const tli_points *ring, size_t from,
                       int32_t *first, int32_t *end);

#endif
