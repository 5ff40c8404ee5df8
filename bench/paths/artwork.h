/* A workload of painted paths, before each contender converts it to its own form. */
#ifndef BENCH_PATHS_ARTWORK_H
#define BENCH_PATHS_ARTWORK_H

#include "bench/shapes/drawing.h"
#include "topleft/paths.h"

#define ARTWORK_FORMAT TL_FORMAT_BGRA32_PREMULTIPLIED

/* One fill or one stroke. */
typedef struct mark {
    tl_path path;
    bool repeats_path; /* that of the mark before, which owns it */
    tl_color color;
    tl_rule rule;
    tl_stroke stroke; /* of no width, to fill */
} mark;

typedef struct artwork {
    int32_t width, height;
    mark *marks;
    size_t count;
    bool is_hard;          /* not anti-aliased */
    const tl_paint *paint; /* of all marks, in place of their colours */

    /* Optional: the same marks as one batch, which has the first one's stroke. With a radius they
     * are discs around its points, and have no paths. */
    const drawing *batch;
    double radius;
} artwork;

/* Reads a scene: {"size": [width, height], "items": [...]}. An item has SVG path data in "d", and
 * "fill" with "rule", or "stroke" with "width", "cap" and "join", or both. Colours are RGBA. */
artwork read_artwork(const char *path);

/* A builder whose arrays artwork_free frees, once its path is a mark's. */
tl_path_builder heap_builder(size_t verb_room, size_t number_room);

void artwork_free(artwork *art);

#endif
