/* --coverage: the share of each pixel that lies under the union of the shapes. */
#ifndef CLI_FILL_COVERAGE_H
#define CLI_FILL_COVERAGE_H

#include "cli/fill/raster.h"

/* As raster_draw, for TL_FORMAT_F32 or TL_FORMAT_F64. */
const void *coverage_draw(raster *canvas, tl_format type);

/* Lines and points have no area, and would vanish without a word. */
void coverage_warn_of_lines(const shape_file *file, problem *report);

#endif
