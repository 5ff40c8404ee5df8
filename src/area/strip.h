/* The edges of a shape within a strip of rows, as a sweep wants them. */
#ifndef TL_AREA_STRIP_H
#define TL_AREA_STRIP_H

#include "area/boundary.h"
#include "raster/sort.h"

#define TL_NONE UINT32_MAX

/* Counted from the strip's origin, with y0 < y1. Horizontal edges are left out, so the next edge
 * may start at another x than this one ends at. */
typedef struct tli_strip_edge {
    double x0, y0, y1, slope;
    uint32_t below; /* the edge that goes on from its lower end, or ends there too */
    uint32_t part;  /* numbered from 0 */
    int8_t direction;
    bool ends_with_below;

    /* While the sweep is at it. */
    int8_t weight;    /* 1 if the inside begins at it, -1 if it ends there, otherwise 0 */
    uint32_t slot;    /* before then, in one of two edges that start together: the other */
    int32_t winding;  /* of its own part, on its left */
    int32_t covering; /* how many parts have its left inside */
    double since;     /* when it got its weight */
} tli_strip_edge;

typedef struct tli_strip {
    tli_strip_edge *edges;
    uint32_t edge_count, part_count;
    /* The edges at the top from left to right, and then one of each pair that starts further down,
     * from top to bottom. */
    tli_keyed *entries;
    uint32_t top_count, entry_count;
} tli_strip;

/* The arrays have room for an item for each point, and the workspace for sorting as many. */
void tli_cut_strip(tli_strip *strip, const tli_figure *figure, const tli_strip_place *place,
                   void *workspace);

#endif
