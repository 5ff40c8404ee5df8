#include "platforms/mixing_scenes.h"

static const tl_format formats[] = {TL_FORMAT_BGRA32_PREMULTIPLIED,
                                    TL_FORMAT_RGBA32_PREMULTIPLIED,
                                    TL_FORMAT_RGBA32,
                                    TL_FORMAT_BGRA32,
                                    TL_FORMAT_RGB24,
                                    TL_FORMAT_BGR24,
                                    TL_FORMAT_RGB565,
                                    TL_FORMAT_RGB565_SWAPPED,
                                    TL_FORMAT_U8,
                                    TL_FORMAT_U16,
                                    TL_FORMAT_F32,
                                    TL_FORMAT_F64};
static const tl_op ops[] = {TL_OP_OVER, TL_OP_REPLACE, TL_OP_ADD};

enum { FORMAT_COUNT = sizeof formats / sizeof *formats, OP_COUNT = sizeof ops / sizeof *ops };

static shape_kind geometry_for(mixing_kind kind, rng *random) {
    static const shape_kind smooth[] = {SHAPES_CONVEX, SHAPES_POLYGONS, SHAPES_POLYGONS_D,
                                        SHAPES_COMPOUND};
    switch (kind) {
    case MIXING_HARD_OVER:
    case MIXING_HARD_TRANSPARENT:
        return (shape_kind)random_int(random, 0, SHAPE_KIND_COUNT - 1);
    case MIXING_SIMPLE:
        return SHAPES_CONVEX;
    case MIXING_CROSSING:
        return one_in(random, 3) ? SHAPES_POLYGONS : SHAPES_POLYGONS_D;
    case MIXING_COMPOUND:
        return SHAPES_COMPOUND;
    default:
        return PICK(random, smooth);
    }
}

/* Each ring moves as a whole, by a fraction that keeps sums exact, so a convex one stays convex. */
static void move_off_the_grid(shape_scene *scene, rng *random) {
    tl_batch *batch = &scene->batch;
    tl_point_d shift = {0, 0};
    for (size_t i = 0; i < batch->point_count; i++) {
        if (i % batch->rings.size == 0) {
            shift.x = random_int(random, 0, 0xfffff) * 0x1p-20;
            shift.y = random_int(random, 0, 0xfffff) * 0x1p-20;
        }
        scene->points_d[i] =
            (tl_point_d){scene->points[i].x + shift.x, scene->points[i].y + shift.y};
    }
    batch->points = NULL;
    batch->points_d = scene->points_d;
}

static void add_transparency(shape_scene *scene, rng *random) {
    static const uint8_t extremes[] = {0, 1, 254, 255};
    bool for_each = !scene->one_by_one && scene->target.surface.format != TL_FORMAT_F64;
    if (!for_each || one_in(random, 2))
        scene->options.transparency = (uint32_t)random_int(random, 1, 254);
    for (size_t i = 0; for_each && i < scene->batch.shapes.count; i++)
        scene->transparencies[i] =
            one_in(random, 4) ? PICK(random, extremes) : (uint8_t)random_bits(random);
    scene->batch.transparencies = for_each ? scene->transparencies : NULL;
}

void make_mixing_scene(shape_scene *scene, mixing_kind kind, int number) {
    rng *random = &(rng){(uint64_t)(100000 + 1000 * (int)kind + number)};
    bool large = number == MIXING_SCENE_COUNT - 1;
    tl_format format = kind == MIXING_CALLBACK ? TL_FORMAT_SPANS : formats[number % FORMAT_COUNT];
    tl_op op = kind == MIXING_HARD_OVER  ? TL_OP_OVER
               : kind == MIXING_CALLBACK ? TL_OP_REPLACE
                                         : ops[number / FORMAT_COUNT % OP_COUNT];
    shape_kind geometry = geometry_for(kind, random);
    make_shape_scene_in(scene, geometry, large ? SHAPE_SCENE_COUNT - 1 : number, format, op);
    scramble_board(&scene->target, random);

    scene->options.antialias = kind >= MIXING_SIMPLE;
    scene->options.seamless = kind == MIXING_SEAMLESS;
    if (scene->options.seamless)
        scene->one_by_one = false;
    if (scene->options.antialias && scene->batch.points && !one_in(random, 4))
        move_off_the_grid(scene, random);
    if (kind == MIXING_HARD_TRANSPARENT || kind == MIXING_TRANSPARENT ||
        (kind == MIXING_SEAMLESS && one_in(random, 3)))
        add_transparency(scene, random);
}
