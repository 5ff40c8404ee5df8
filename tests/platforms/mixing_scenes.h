/* Seeded scenes that mix paint with a background of noise: source-over, transparency and smooth
 * edges, under both fill rules and with some vertices very far away. */
#ifndef TESTS_PLATFORMS_MIXING_SCENES_H
#define TESTS_PLATFORMS_MIXING_SCENES_H

#include "platforms/shape_scenes.h"

typedef enum mixing_kind {
    MIXING_HARD_OVER, /* of every kind of shape */
    MIXING_HARD_TRANSPARENT,
    /* The rest are anti-aliased. */
    MIXING_SIMPLE,
    MIXING_CROSSING,
    MIXING_COMPOUND, /* with holes, and parts that overlap */
    MIXING_TRANSPARENT,
    MIXING_SEAMLESS,
    MIXING_CALLBACK,
    MIXING_KIND_COUNT
} mixing_kind;

/* Each of 12 formats with each of 3 operations, and then one that is large enough for threads. */
#define MIXING_SCENE_COUNT 37

/* For draw_shape_scene. */
void make_mixing_scene(shape_scene *scene, mixing_kind kind, int number);

#endif
