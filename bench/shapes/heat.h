/* One drawing's race: topleft in each setup and variant, beside OpenCV, cairo and AGG. */
#ifndef BENCH_SHAPES_HEAT_H
#define BENCH_SHAPES_HEAT_H

#include "bench/harness/report.h"
#include "bench/shapes/drawing.h"

/* Adds a copy of `common` for each setup, with its figures. `floor` and `scales` are as for
 * row_set_floors. */
void race_drawing(const settings *asked, report *results, const drawing *shapes, row common,
                  double floor, bool scales);

#endif
