/* What the parts of the path builder share. */
#ifndef TL_PATH_BUILDER_H
#define TL_PATH_BUILDER_H

#include "base/plane.h"
#include "topleft/paths.h"

TL_INLINE size_t numbers_for(tl_verb verb) {
    static const uint8_t counts[] = {2, 2, 4, 6, 5, 0};
    return counts[verb];
}

/* Each returns the builder's status. */
tl_status tli_add_verb(tl_path_builder *builder, tl_verb verb, const double *numbers);
tl_status tli_spoil_path(tl_path_builder *builder, tl_status fault);

/* An arc as SVG gives it. Its ellipse has no centre yet. */
typedef struct tli_svg_arc {
    tl_point_d radii;
    double degrees;
    bool is_large, is_clockwise;
    tl_point_d to;
} tli_svg_arc;

void tli_add_svg_arc(tl_path_builder *builder, const tli_svg_arc *arc);

#endif
