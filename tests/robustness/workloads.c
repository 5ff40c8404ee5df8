#include "robustness/workloads.h"

#include <math.h>

enum { SIDE = WORKLOAD_SIDE, POINTS = 6000, GRID = 100, FACES = 2 * GRID * GRID };

_Static_assert(9 * FACES <= 3 * SIDE * SIDE, "corner normals fit the normal image");

static tl_point_d points[POINTS];
static uint32_t values[POINTS];
static uint8_t transparencies[POINTS];
static tl_vertex vertices[POINTS];
static float positions[(GRID + 1) * (GRID + 1)][3];
static uint32_t faces[FACES][3];

static const tl_mesh hills = {.positions = positions[0],
                              .vertex_count = COUNT_OF(positions),
                              .indices = faces[0],
                              .triangle_count = FACES};

static void make_scatter(void) {
    rng random = {1};
    tl_point_d centre = {0, 0};
    for (int i = 0; i < POINTS; i++) {
        if (i % 12 == 0)
            centre = (tl_point_d){random_real(&random, 0, SIDE), random_real(&random, 0, SIDE)};
        points[i].x = centre.x + random_real(&random, -50, 50);
        points[i].y = centre.y + random_real(&random, -50, 50);
        values[i] = (uint32_t)random_bits(&random);
        transparencies[i] = (uint8_t)(7 * i);
        vertices[i] = (tl_vertex){(int32_t)(points[i].x * TL_SUBPIXELS),
                                  (int32_t)(points[i].y * TL_SUBPIXELS), values[i],
                                  (tl_color){(uint8_t)i, (uint8_t)values[i], 9, 255}};
    }
}

static void make_hills(void) {
    for (uint32_t i = 0; i < COUNT_OF(positions); i++) {
        uint32_t column = i % (GRID + 1), row = i / (GRID + 1);
        positions[i][0] = (float)column;
        positions[i][1] = 9 * sinf((float)column / 7) * cosf((float)row / 5);
        positions[i][2] = (float)row;
    }
    for (uint32_t i = 0; i < FACES; i++) {
        uint32_t corner = i / 2 + i / 2 / GRID;
        faces[i][0] = corner + 1;
        faces[i][1] = corner + GRID + 1;
        faces[i][2] = i % 2 ? corner + GRID + 2 : corner;
    }
}

static tl_surface surface_of(void *pixels, tl_format format) {
    return (tl_surface){.pixels = pixels, .width = SIDE, .height = SIDE, .format = format};
}

static tl_batch batch_of(size_t ring_size) {
    return (tl_batch){.points_d = points,
                      .point_count = POINTS,
                      .rings = {.count = POINTS / ring_size, .size = ring_size},
                      .values = values};
}

static tl_status one_polygon(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_U32);
    return tl_fill_polygon_d(context, &surface, points, 300, 7,
                             &(tl_draw_options){.rule = TL_RULE_NON_ZERO});
}

static tl_status flat_triangles(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_U32);
    tl_batch batch = batch_of(3);
    return tl_fill_polygons(context, &surface, &batch, NULL);
}

/* The first shapes need no scratch, so drawing them before asking for it would show. */
static tl_status growing_polygons(tl_context *context, outputs *out) {
    static const int32_t offsets[] = {0, 3, 6, 12, 100, POINTS};
    tl_surface surface = surface_of(out->colors, TL_FORMAT_U32);
    tl_batch batch = batch_of(POINTS);
    batch.rings = (tl_groups){.count = COUNT_OF(offsets) - 1, .offsets32 = offsets};
    return tl_fill_polygons(context, &surface, &batch, &(tl_draw_options){.op = TL_OP_XOR});
}

static tl_status wider_unions(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_U32);
    tl_batch batch = batch_of(4);
    batch.shapes = (tl_groups){.count = 30, .size = 3};
    tl_draw_options options = {.op = TL_OP_XOR, .all_touched = true, .outline = true};
    return tl_fill_polygons(context, &surface, &batch, &options);
}

static void mark_span(void *user, tl_span span, tl_value value) {
    uint32_t *colors = user;
    colors[span.y * SIDE + span.x] += (uint32_t)value * (uint32_t)span.length;
}

static tl_status polygons_to_a_callback(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(NULL, TL_FORMAT_SPANS);
    surface.on_span = mark_span;
    surface.user = out->colors;
    tl_batch batch = batch_of(12);
    batch.values = NULL;
    batch.value = 3;
    return tl_fill_polygons(context, &surface, &batch, NULL);
}

static tl_status translucent_polygons(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_RGBA32);
    tl_batch batch = batch_of(12);
    batch.transparencies = transparencies;
    return tl_fill_polygons(context, &surface, &batch,
                            &(tl_draw_options){.op = TL_OP_OVER, .transparency = 40});
}

static tl_status one_smooth_polygon(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_RGB24);
    return tl_fill_polygon_d(context, &surface, points, 100, 7,
                             &(tl_draw_options){.antialias = true});
}

/* As growing_polygons. The last shape has many parts. */
static tl_status smooth_unions(tl_context *context, outputs *out) {
    static const int32_t offsets[] = {0, 1, 2, 4, 20, 150};
    tl_surface surface = surface_of(out->normals, TL_FORMAT_F32);
    tl_batch batch = batch_of(3);
    batch.shapes = (tl_groups){.count = COUNT_OF(offsets) - 1, .offsets32 = offsets};
    batch.values = NULL;
    batch.value = tl_float_value(TL_FORMAT_F32, 1);
    return tl_fill_polygons(context, &surface, &batch, &(tl_draw_options){.antialias = true});
}

static tl_status smooth_batch(tl_context *context, outputs *out, bool seamless) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_BGRA32);
    tl_batch batch = batch_of(4);
    batch.rings.count = 200;
    batch.transparencies = transparencies;
    tl_draw_options options = {
        .op = TL_OP_OVER, .rule = TL_RULE_NON_ZERO, .antialias = true, .seamless = seamless};
    return tl_fill_polygons(context, &surface, &batch, &options);
}

static tl_status smooth_polygons(tl_context *context, outputs *out) {
    return smooth_batch(context, out, false);
}

static tl_status seamless_polygons(tl_context *context, outputs *out) {
    return smooth_batch(context, out, true);
}

static void mark_coverage(void *user, tl_span span, const float *coverage, tl_value value) {
    uint32_t *colors = user;
    for (int32_t i = 0; i < span.length; i++)
        colors[span.y * SIDE + span.x + i] +=
            (uint32_t)((coverage ? coverage[i] : 1) * (float)value);
}

static tl_status coverage_to_a_callback(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(NULL, TL_FORMAT_SPANS);
    surface.on_coverage = mark_coverage;
    surface.user = out->colors;
    tl_batch batch = batch_of(12);
    batch.rings.count = 40;
    batch.values = NULL;
    batch.value = 1 << 24;
    return tl_fill_polygons(context, &surface, &batch, &(tl_draw_options){.antialias = true});
}

static tl_status lines(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_U32);
    tl_batch batch = batch_of(2);
    return tl_draw_lines(context, &surface, &batch, NULL);
}

static tl_status dashed_lines(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_U32);
    tl_batch batch = batch_of(3);
    batch.rings.count = 150;
    const tl_stroke stroke = {3, TL_CAP_ROUND, .dashes = (double[]){9, 14}, .dash_count = 2};
    return tl_stroke_lines(context, &surface, &batch, &stroke, NULL);
}

static tl_status seamless_circles(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_RGB24);
    tl_batch batch = batch_of(1);
    batch.rings.count = 100;
    return tl_draw_circles(context, &surface, &batch, &(double){20}, 1, 3,
                           &(tl_draw_options){.antialias = true, .seamless = true});
}

static tl_status shaded_triangles(tl_context *context, outputs *out) {
    tl_surface surface = surface_of(out->colors, TL_FORMAT_RGBA32);
    tl_surface z_buffer = surface_of(out->depth, TL_FORMAT_U32);
    tl_triangles batch = {.vertices = vertices, .vertex_count = POINTS};
    batch.triangle_count = POINTS / 3;
    return tl_draw_triangles(context, &surface, &z_buffer, &batch);
}

static tl_status render_from(tl_context *context, const tl_frame *frame, tl_scene scene,
                             const double eye[3]) {
    const tl_object objects[] = {
        {.mesh = &hills, .id = 1},
        {.mesh = &hills, .id = 2, .transform = {0, 0, 1, 0, 0, 1, 0, 2, 1, 0, 0, 0, 0, 0, 0, 1}},
    };
    scene.objects = objects;
    scene.object_count = COUNT_OF(objects);
    scene.camera = (tl_camera){.fx = SIDE, .fy = SIDE, .cx = SIDE / 2.0, .cy = SIDE / 2.0};
    assert_int_equal(tl_camera_look_at(&scene.camera, eye, (const double[]){50, 0, 50},
                                       (const double[]){0, 1, 0}),
                     TL_OK);
    return tl_render(context, frame, &scene, NULL);
}

static tl_status mesh_colors(tl_context *context, outputs *out) {
    tl_frame frame = {.width = SIDE, .height = SIDE, .color.pixels = out->colors};
    return render_from(context, &frame, (tl_scene){0}, (const double[]){-30, 90, -30});
}

/* From among the hills, so that triangles are clipped. */
static tl_status mesh_with_everything(tl_context *context, outputs *out) {
    tl_frame frame = {
        .width = SIDE,
        .height = SIDE,
        .color.pixels = out->colors,
        .depth.pixels = out->depth,
        .face_ids.pixels = out->ids[0],
        .object_ids.pixels = out->ids[1],
        .normals.pixels = out->normals,
    };
    tl_scene scene = {.wireframe = true, .supersampling = 2};
    return render_from(context, &frame, scene, (const double[]){22, 3, 20});
}

static tl_status mesh_normals(tl_context *context, outputs *out) {
    return tl_mesh_normals(context, &hills, 30, out->normals);
}

const workload *all_workloads(void) {
    static const workload list[] = {
        {"one_polygon", one_polygon},
        {"flat_triangles", flat_triangles},
        {"growing_polygons", growing_polygons},
        {"wider_unions", wider_unions},
        {"polygons_to_a_callback", polygons_to_a_callback},
        {"translucent_polygons", translucent_polygons},
        {"one_smooth_polygon", one_smooth_polygon},
        {"smooth_unions", smooth_unions},
        {"smooth_polygons", smooth_polygons},
        {"seamless_polygons", seamless_polygons},
        {"coverage_to_a_callback", coverage_to_a_callback},
        {"lines", lines},
        {"dashed_lines", dashed_lines},
        {"seamless_circles", seamless_circles},
        {"shaded_triangles", shaded_triangles},
        {"mesh_colors", mesh_colors},
        {"mesh_with_everything", mesh_with_everything},
        {"mesh_normals", mesh_normals},
        {NULL, NULL},
    };
    make_scatter();
    make_hills();
    return list;
}
