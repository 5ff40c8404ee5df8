/* Collects shapes in picture coordinates, and hands them to the library many at a time. */
#ifndef CLI_FILL_BATCHER_H
#define CLI_FILL_BATCHER_H

#include "formats/support/array.h"
#include "formats/support/problem.h"
#include "topleft/shapes.h"

typedef enum stroke {
    STROKE_AREA,       /* a polygon, with the user's options */
    STROKE_PLAIN_AREA, /* a polygon that no option widens */
    STROKE_LINES,
    STROKE_WIDE_LINES /* the edges of a polygon without area: its outline, and all that it touches
                       */
} stroke;

/* One value, stored at the start as the surface stores a pixel. */
typedef union pixel_slot {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
    float f32;
    double f64;
    uint8_t rgb[3];
} pixel_slot;

/* Set the first five, and zero the rest. A failure sticks, and batcher_flush returns it.
 * Anti-aliased shapes depend on each other, so they all wait for it. They must be areas. */
typedef struct batcher {
    tl_context *context;
    const tl_surface *surface;
    tl_draw_options options;
    bool unites; /* all are parts of one shape, which has the first one's value */
    problem *report;

    stroke pending;
    ARRAY(tl_point_d) points;
    ARRAY(int64_t) ring_starts, shape_starts;
    ARRAY(pixel_slot) values;
} batcher;

void batcher_begin_shape(batcher *batch, stroke kind, pixel_slot value);

/* Returns room for the ring's points, which the caller fills at once; NULL on failure. */
tl_point_d *batcher_add_ring(batcher *batch, size_t count);

bool batcher_flush(batcher *batch);
void batcher_free(batcher *batch);

#endif
