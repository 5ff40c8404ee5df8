/* The small filler, for shapes of up to 63 edges within ten tiles across. For templates.
 *
 * A small shape is mostly set-up, so that is done for many at once (small_tmpl.c). Their boxes are
 * sized a vector at a time. A vector of the very smallest is a *bundle*, and is traced with a shape
 * in each lane (bundle_tmpl.c). The others have their points staged in one array, and the edges
 * between those set up a vector at a time. Each is then traced with a row in each lane
 * (tiles_tmpl.c). */
#ifndef TL_RASTER_SMALL_H
#define TL_RASTER_SMALL_H

#include "raster/edge_lanes.h"
#include "raster/fillers.h"
#include "raster/fragments.h"
#include "raster/occlusion.h"

/* Each tile costs every edge three instructions, so beyond this the bitmap filler is faster.
 * Counters fill the registers sooner. */
#define MOST_TILES 10
#define COUNTED_TILES 4

/* A ring takes a slot for each point, and one to close it. */
#define SHAPE_SLOTS 64
#define SLOTS 128
#define PITCH (SLOTS + LANES)

/* Enough for the winding number of a shape that has up to COUNTED_SLOTS. */
#define COUNTER_BITS 4
#define COUNTED_SLOTS 32

#define MOST_SHAPES 64
#define BUNDLE_ROWS 32

/* A shape's kind is its number of tiles across, plus COUNTS if the even-odd rule will not do. */
enum { HIDDEN = -1, NOT_SMALL, COUNTS = MOST_TILES, KINDS = COUNTS + COUNTED_TILES + 1 };

typedef struct tli_small_shapes {
    /* For each shape. Columns and rows count from the clip's top left. */
    _Alignas(TL_CACHE_LINE) int32_t kind[MOST_SHAPES];
    int32_t left[MOST_SHAPES], top[MOST_SHAPES], rows[MOST_SHAPES];
    int32_t shift[MOST_SHAPES]; /* from `left`, where its tiles start, to its extent */
    int32_t offset[MOST_SHAPES], tag[MOST_SHAPES];         /* of the fragment at its top left */
    int32_t first_point[MOST_SHAPES], points[MOST_SHAPES]; /* of a short ring */
    int32_t is_cut[MOST_SHAPES];                           /* its tiles stick out of the clip */
    uint32_t slot[MOST_SHAPES];
    uint64_t edges[MOST_SHAPES]; /* a bit for each, from that slot on */

    /* For each slot. */
    double x[PITCH], y[PITCH];
    int32_t crossing[CROSSING_FIELDS * PITCH];
    int32_t touching[EDGE_FIELDS * PITCH], outlining[EDGE_FIELDS * PITCH];

    const tli_filler *filler;
    const tli_shape *shapes;
    fragment_stream stream;
} tli_small_shapes;

/* Traces shapes from `first` on while they are of one kind, up to `end`. Returns the next. */
typedef size_t (*tli_tracer)(tli_small_shapes *all, size_t first, size_t end);

/* The tracers for a filler, by kind. */
const tli_tracer *TL_VARIANT(tli_tracers_for)(const tli_filler *filler);

/* Traces `count` shapes, from `first` on. Their lanes beyond that repeat the last. */
void TL_VARIANT(tli_trace_bundle)(tli_small_shapes *all, size_t first, size_t count);

#endif
