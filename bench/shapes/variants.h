/* The other pixel formats and options in which topleft draws a workload. Each is measured against
 * the peers' plain fill, so that no choice of options hides a slow path. */
#ifndef BENCH_SHAPES_VARIANTS_H
#define BENCH_SHAPES_VARIANTS_H

#include "bench/harness/report.h"
#include "bench/shapes/drawing.h"

typedef struct variant {
    const char *name;
    double share_of_floor;
    size_t pixel_bytes;
    tl_draw_options options;
    bool by_default;
} variant;

/* Lists those that are asked for and that apply to the drawing. Returns their number. */
size_t choose_variants(const settings *asked, const drawing *shapes,
                       const variant *chosen[VARIANTS_MAX]);

/* Ends the program if --variants has a name that is none. */
void require_known_variants(const settings *asked);

#endif
