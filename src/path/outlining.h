/* Turns paths, polylines and circles into the rings of an outline. Each call checks its input, and
 * sets the outline's fault if it is bad. Strokes and circles are to be filled by the non-zero rule.
 */
#ifndef TL_PATH_OUTLINING_H
#define TL_PATH_OUTLINING_H

#include "path/outline.h"
#include "raster/geometry.h"

void tli_outline_fill(tli_outline *out, const tl_path *path, const tl_affine *map);

/* The next two take a stroke that has passed this. */
tl_status tli_check_stroke(const tl_stroke *stroke);

void tli_outline_stroke(tli_outline *out, const tl_path *path, const tl_affine *map,
                        const tl_stroke *stroke);
void tli_outline_polyline(tli_outline *out, const tli_points *points, const tl_stroke *stroke);

/* A width of 0 fills it. */
void tli_outline_circle(tli_outline *out, tl_point_d centre, double radius, double width);

#endif
