/* The flat part of `topleft demo`. A `view` scales the design and puts its origin in the middle of
 * the surface, which is TL_FORMAT_RGB24. */
#ifndef CLI_DEMO_DESIGN_H
#define CLI_DEMO_DESIGN_H

#include "formats/meshes/vector.h"
#include "topleft/paths.h"

/* The design is this high, and 2.25 times as wide. */
#define DEMO_HEIGHT 2.0

tl_status draw_demo_tiling(tl_context *context, const tl_surface *surface, const tl_affine *view);

/* Ribbons, rays, and a rosette in its frame under each fill rule. */
tl_status draw_demo_curves(tl_context *context, const tl_surface *surface, const tl_affine *view);

/* Clockwise from the top. */
static inline tl_point_d polar(tl_point_d centre, double radius, double turns) {
    return (tl_point_d){centre.x + radius * sin(2 * PI * turns),
                        centre.y - radius * cos(2 * PI * turns)};
}

#endif
