/* One kind of stroke, circle or paint at a time, at random places. These have no floors. */
#include "bench/harness/support.h"
#include "bench/paths/heat.h"
#include "bench/sections.h"
#include "bench/shapes/scatter.h"

enum { TEXTURE_SIDE = 256 };

static uint32_t texels[TEXTURE_SIDE * TEXTURE_SIDE];
static const tl_surface texture = {texels, TEXTURE_SIDE, TEXTURE_SIDE,
                                   TEXTURE_SIDE * sizeof *texels, .format = ARTWORK_FORMAT};
static const tl_affine turned_and_enlarged = {1.2, -0.5, 0, 0.5, 1.2, 0};
static const tl_stop stops[] = {{0, .color = {230, 50, 40, 255}},
                                {0.4, .color = {250, 200, 30, 255}},
                                {1, .color = {20, 60, 200, 255}}};

static const tl_paint linear = {TL_PAINT_LINEAR, TL_EXTEND_REFLECT, .to = {300, 120},
                                .stops = stops, .stop_count = COUNT_OF(stops)};
static const tl_paint radial = {
    TL_PAINT_RADIAL,  TL_EXTEND_REFLECT, .from = {960, 540},           .to = {960, 540},
    .to_radius = 300, .stops = stops,    .stop_count = COUNT_OF(stops)};
static const tl_paint image = {TL_PAINT_IMAGE, TL_EXTEND_REPEAT, &turned_and_enlarged,
                               .image = &texture};

/* The only caps and joins that OpenCV has. */
static const tl_stroke rounded = {5, TL_CAP_ROUND, .join = TL_JOIN_ROUND};
static const double dashes[] = {8, 4};
static const tl_stroke dashed = {3, .dashes = dashes, .dash_count = COUNT_OF(dashes)};

typedef struct workload {
    const char *name;
    size_t count;
    int32_t corners, box;
    const tl_stroke *stroke;
    const tl_paint *paint;
    double radius;
    bool is_hard;
} workload;

static const workload workloads[] = {
    {"wide-lines", 5000, 2, 64, .stroke = &rounded},
    {"wide-lines-hard", 5000, 2, 64, .stroke = &rounded, .is_hard = true},
    {"wide-polylines", 1000, 8, 64, .stroke = &rounded},
    {"circles", 10000, 1, 16, .radius = 8},
    {"circles-hard", 10000, 1, 16, .radius = 8, .is_hard = true},
    {"dashes", 1000, 2, 256, .stroke = &dashed},
    {"linear-gradient", 500, 3, 256, .paint = &linear},
    {"radial-gradient", 500, 3, 256, .paint = &radial},
    {"image-paint", 500, 3, 256, .paint = &image},
};

static tl_path ring_path(const drawing *shapes, size_t ring) {
    size_t first = first_point(shapes, ring), count = first_point(shapes, ring + 1) - first;
    tl_path_builder builder = heap_builder(count, 2 * count);
    for (size_t i = 0; i < count; i++) {
        tl_point_d point = centred_point(shapes, first + i);
        require_ok((i == 0 ? tl_move_to : tl_line_to)(&builder, point.x, point.y));
    }
    return builder.path;
}

static artwork artwork_of(const workload *work, const drawing *shapes) {
    artwork art = {.width = shapes->width,
                   .height = shapes->height,
                   .marks = allocate(work->count, sizeof(mark)),
                   .count = work->count,
                   .is_hard = work->is_hard,
                   .paint = work->paint,
                   .batch = work->paint ? NULL : shapes,
                   .radius = work->radius};
    for (size_t i = 0; i < art.count; i++) {
        uint32_t value = shapes->values[i];
        art.marks[i] = (mark){
            .path = work->radius > 0 ? (tl_path){0} : ring_path(shapes, i),
            .color = {(uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value, UINT8_MAX},
            .rule = TL_RULE_NON_ZERO,
            .stroke = work->stroke ? *work->stroke : (tl_stroke){0}};
    }
    return art;
}

void bench_marks(const settings *asked, report *results) {
    rng random = {7};
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = 0xFF000000 | (uint32_t)random_below(&random, 1 << 24);
    for (const workload *work = workloads; work < workloads + COUNT_OF(workloads); work++) {
        row common = {.section = "marks", .workload = work->name, .how = asked->setups[0]};
        if (!wants_long_run(asked) || !wants_workload(asked, common.section, work->name))
            continue;
        scatter recipe = {SCATTER_POLYGONS, work->corners, .box = work->box};
        drawing shapes = scatter_shapes(recipe, work->count);
        artwork art = artwork_of(work, &shapes);
        race_artwork(asked, results, &art, common, 0);
        artwork_free(&art);
        drawing_free(&shapes);
    }
}
