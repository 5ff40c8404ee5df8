/* Turns each kind of part into the polygons and lines that the library draws. */
#ifndef CLI_FILL_PARTS_H
#define CLI_FILL_PARTS_H

#include "cli/fill/batcher.h"
#include "cli/fill/grid.h"

/* In picture coordinates. */
typedef struct part_box {
    double left, top, right, bottom;
} part_box;

part_box part_bounds(const shape_file *file, const shape_part *part, const grid *plan);

static inline bool part_has_area(const shape_part *part) {
    return part->kind != PART_LINES && part->kind != PART_POINTS;
}

/* What lies outside the batcher's surface may be left out. */
void part_draw(batcher *batch, const shape_file *file, const shape_part *part, const grid *plan,
               pixel_slot value);

#endif
