/* The synthetic workloads: shapes at random places on 1920x1080, each within a square box. */
#ifndef BENCH_SHAPES_SCATTER_H
#define BENCH_SHAPES_SCATTER_H

#include "bench/shapes/drawing.h"

typedef enum scatter_kind {
    SCATTER_LINES,    /* vertices uniform in the box */
    SCATTER_POLYGONS, /* the same, so that they may cross themselves */
    SCATTER_MIXED,    /* the same, with any vertex count and box up to those given */
    SCATTER_HOLED     /* a regular polygon that fills the box, less one of half its size */
} scatter_kind;

typedef struct scatter {
    scatter_kind kind;
    int32_t corners; /* of each ring */
    int32_t box;     /* in pixels */
    bool fractional; /* doubles instead of integers */
} scatter;

/* Reads line-N, tri-N, quad-N, mixed-N, polyK-N, polylineK-N or holedK-N: K vertices in a box of N
 * pixels, fractional if an f follows. False for any other name, or a K or N out of range. */
bool parse_scatter(const char *name, scatter *recipe);

drawing scatter_shapes(scatter recipe, size_t shape_count);

/* For a name that is known to be good. */
drawing scatter_named(const char *name, size_t shape_count);

#endif
