/* A sink for a scene whose paths differ in more than their values, or that has a mask. It stands in
 * front of a painter's own writers, and a shape's value tells it which path that is. */
#ifndef TL_PAINT_SHADING_H
#define TL_PAINT_SHADING_H

#include "pixels/mixers.h"
#include "topleft/paths.h"

struct tli_shading {
    const tl_path_scene *scene;
    tl_point_d origin; /* of the surface, in the shapes' plane */
    tl_isa isa;
    bool is_over;
    bool mixes;             /* the writers can */
    tli_sink writers;       /* the painter's own */
    tli_canvas mask;        /* its clip is where it lies on the surface; without one, no pixels */
    int64_t mask_x, mask_y; /* of its top left pixel, on the surface */
};

TL_INLINE tl_rule rule_of(const tl_painted_path *path) {
    return path->stroke ? TL_RULE_NON_ZERO : path->rule;
}

/* The value of a path's shape. */
TL_INLINE uint64_t naming(const tl_path_scene *scene, size_t index) {
    return (uint64_t)index << 1 | rule_of(&scene->paths[index]);
}

/* The value that the painter's own writers take. */
TL_INLINE uint64_t solid_value(const tli_painter *painter, const tl_painted_path *path) {
    const uint64_t pixel = tli_native_pixel(painter->canvas.format, path->value);
    return painter->mixer.has_transparencies ? with_transparency(pixel, (uint8_t)path->transparency)
                                             : pixel;
}

TL_INLINE const uint8_t *mask_at(const tli_shading *shading, int32_t x, int32_t y) {
    return canvas_address(&shading->mask, 1, (int32_t)(x - shading->mask_x),
                          (int32_t)(y - shading->mask_y));
}

/* Puts the shading in front of the painter's writers. */
void tli_start_shading(tli_shading *shading, tli_painter *painter);

/* Mixes a path's paint or value through the mask. `painter` has its own writers again. Unlike a
 * sink's, the runs may start and end anywhere. */
typedef void (*tli_shader)(const tli_painter *painter, const tl_painted_path *path,
                           const tli_coverage *list);
TL_DECLARE_VARIANTS(tli_shader, tli_shade);

#endif
