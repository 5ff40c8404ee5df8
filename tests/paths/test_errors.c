/* Bad input gets the right status, and nothing is drawn. */
#include <math.h>
#include <string.h>

#include "paths/path_cases.h"

enum { SIDE = 24, PATHS = 700 };

static tl_context *context;
static image picture;

/* A good call, whose last path each test spoils in one way. */
static path_case last;
static tl_painted_path paths[PATHS];
static tl_path_scene scene;
static tl_draw_options options;
static tl_surface surface, texture, mask;
static tl_affine view;

static void restore(void) {
    static const uint8_t verbs[] = {TL_VERB_MOVE, TL_VERB_LINE, TL_VERB_LINE};
    static const double numbers[] = {1, 1, 9, 1, 1, 9};
    static uint32_t texels[SIDE * SIDE];
    for (size_t i = 0; i < PATHS; i++)
        paths[i] = (tl_painted_path){{verbs, 3, numbers, 6}, .value = UINT32_MAX};
    start_case(&last);
    tl_move_to(&last.builder, 2, 2);
    tl_cubic_to(&last.builder, 20, 2, 20, 20, 2, 20);
    tl_add_circle(&last.builder, 9, 9, 5);
    view = last.transform = last.paint_transform = (tl_affine){.xx = 1, .yy = 1};
    last.dashes[0] = last.dashes[1] = 3;
    last.stroke = (tl_stroke){2, .dashes = last.dashes, .dash_count = 2};
    last.stops[0] = (tl_stop){.offset = 0.25};
    last.stops[1] = (tl_stop){.offset = 0.5};
    last.paint = (tl_paint){.transform = &last.paint_transform, .to = {9, 9}, .image = &texture};
    last.paint.stops = last.stops;
    last.paint.stop_count = 2;
    last.painted =
        (tl_painted_path){last.builder.path, &last.transform, &last.stroke, .paint = &last.paint};
    scene = (tl_path_scene){paths, PATHS, .transform = &view};
    options = (tl_draw_options){.op = TL_OP_REPLACE};
    open_blank(&picture, (image_spec){TL_FORMAT_F64, SIDE, .height = SIDE});
    surface = picture.surface;
    surface.format = TL_FORMAT_RGBA32;
    texture = (tl_surface){texels, SIDE, SIDE, .format = TL_FORMAT_RGBA32};
    mask = (tl_surface){texels, SIDE, SIDE, .format = TL_FORMAT_U8};
}

static bool is_blank(void) {
    return picture.bytes[0] == 0 && memcmp(picture.bytes, picture.bytes + 1, picture.size - 1) == 0;
}

static tl_status draw_scene(void) {
    paths[PATHS - 1] = last.painted;
    return tl_draw_paths(context, &surface, &scene, &options);
}

#define ASSERT_CALL_FAILS(call, status)                                                            \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        assert_true(is_blank());                                                                   \
    } while (0)

#define ASSERT_FAILS(status, ...) ASSERT_CALL_FAILS((restore(), __VA_ARGS__, draw_scene()), status)

#define ASSERT_DRAWS(...)                                                                          \
    assert_true((restore(), __VA_ARGS__, draw_scene()) == TL_OK && !is_blank())

static void bad_paths(void **state) {
    (void)state;
    tl_path *path = &last.painted.path;
    for (int i = 0; i < 2; i++) {
        const tl_stroke *stroke = i ? &last.stroke : NULL;
#define ASSERT_BOTH_FAIL(status, change) ASSERT_FAILS(status, last.painted.stroke = stroke, change)
        ASSERT_DRAWS(last.painted.stroke = stroke);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, path->verbs = NULL);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, path->numbers = NULL);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, path->verb_count = 0);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, path->number_count--);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, path->number_count++);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, last.verbs[0] = TL_VERB_LINE);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, last.verbs[7] = TL_VERB_CLOSE + 1);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, last.numbers[14] = 0);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, last.numbers[14] = 1.5);
        ASSERT_BOTH_FAIL(TL_ERROR_PATH, last.numbers[14] = NAN);
        ASSERT_BOTH_FAIL(TL_ERROR_COORDINATE, last.numbers[3] = NAN);
        ASSERT_BOTH_FAIL(TL_ERROR_COORDINATE, last.numbers[0] = -INFINITY);
        ASSERT_BOTH_FAIL(TL_ERROR_COORDINATE, last.numbers[4] = 2e15);
        ASSERT_BOTH_FAIL(TL_ERROR_COORDINATE, last.transform.yy = 1e15);
        ASSERT_BOTH_FAIL(TL_ERROR_CAMERA, last.transform.x0 = NAN);
        ASSERT_BOTH_FAIL(TL_ERROR_CAMERA, view.xy = INFINITY);
    }
    ASSERT_FAILS(TL_ERROR_COORDINATE, last.numbers[3] = NAN, last.stroke.width = 0);
    ASSERT_FAILS(TL_ERROR_COORDINATE, last.numbers[3] = NAN, surface.origin_x = 9000);
    ASSERT_FAILS(TL_ERROR_COORDINATE, last.numbers[3] = NAN, surface.width = 0);
    ASSERT_FAILS(TL_ERROR_OPTION, last.painted.rule = (tl_rule)2);
    ASSERT_FAILS(TL_ERROR_OPTION, last.painted.transparency = 256);
    ASSERT_FAILS(TL_ERROR_OPTION, last.painted.reserved[1] = 1);
}

static void bad_strokes(void **state) {
    (void)state;
    tl_stroke *stroke = &last.stroke;
    ASSERT_FAILS(TL_ERROR_MEASURE, stroke->width = -1);
    ASSERT_FAILS(TL_ERROR_MEASURE, stroke->width = NAN);
    ASSERT_FAILS(TL_ERROR_MEASURE, stroke->width = INFINITY);
    ASSERT_FAILS(TL_ERROR_MEASURE, stroke->miter_limit = 0.5);
    ASSERT_FAILS(TL_ERROR_MEASURE, stroke->miter_limit = NAN);
    ASSERT_FAILS(TL_ERROR_MEASURE, stroke->dash_offset = NAN);
    ASSERT_FAILS(TL_ERROR_MEASURE, last.dashes[1] = -1);
    ASSERT_FAILS(TL_ERROR_MEASURE, last.dashes[1] = NAN);
    ASSERT_FAILS(TL_ERROR_NULL, stroke->dashes = NULL);
    ASSERT_FAILS(TL_ERROR_LIMIT, stroke->dash_count = TL_MOST_DASH_LENGTHS + 1);
    ASSERT_FAILS(TL_ERROR_OPTION, stroke->cap = (tl_cap)3);
    ASSERT_FAILS(TL_ERROR_OPTION, stroke->join = (tl_join)3);
    ASSERT_FAILS(TL_ERROR_OPTION, stroke->reserved[1] = 1);
    ASSERT_DRAWS(stroke->miter_limit = INFINITY);
}

static void too_many_pieces(void **state) {
    (void)state;
    ASSERT_FAILS(TL_ERROR_PIECES, last.dashes[0] = last.dashes[1] = 1e-9);
    ASSERT_FAILS(TL_ERROR_PIECES, last.dashes[0] = 0, last.dashes[1] = 5e-324);
    ASSERT_FAILS(TL_ERROR_PIECES, options.tolerance = 1e-14, last.painted.stroke = NULL);
    ASSERT_FAILS(TL_ERROR_PIECES, options.tolerance = 5e-324, last.stroke.dash_count = 0);
    /* Out here, a tolerance is no finer than rounding. */
    ASSERT_DRAWS(options.tolerance = 1e-300, last.painted.stroke = NULL, last.transform.xx = 1e-4,
                 last.transform.yy = 1e-4, view.x0 = surface.origin_x = 1 << 30);
    ASSERT_DRAWS(last.dashes[0] = last.dashes[1] = 1e-9, last.transform.x0 = 99);
    ASSERT_DRAWS(last.dashes[0] = last.dashes[1] = 0);
}

static void bad_paints(void **state) {
    (void)state;
    tl_paint *paint = &last.paint;
    ASSERT_FAILS(TL_ERROR_OPTION, paint->kind = (tl_paint_kind)3);
    ASSERT_FAILS(TL_ERROR_OPTION, paint->extend = (tl_extend)4);
    ASSERT_FAILS(TL_ERROR_OPTION, paint->filter = (tl_filter)2);
    ASSERT_FAILS(TL_ERROR_OPTION, paint->reserved[2] = 1);
    ASSERT_FAILS(TL_ERROR_OPTION, options.op = TL_OP_XOR);
    ASSERT_FAILS(TL_ERROR_OPTION, options.antialias = options.seamless = true);
    ASSERT_FAILS(TL_ERROR_CAMERA, last.paint_transform.xx = NAN);
    ASSERT_FAILS(TL_ERROR_CAMERA, last.paint_transform.xx = 0);
    ASSERT_FAILS(TL_ERROR_CAMERA, last.transform.xx = 0, last.stroke.unscaled = true);
    ASSERT_DRAWS(last.transform.xx = 0);
    ASSERT_FAILS(TL_ERROR_COORDINATE, paint->to.y = NAN);
    ASSERT_FAILS(TL_ERROR_MEASURE, paint->kind = TL_PAINT_RADIAL, paint->to_radius = -1);
    ASSERT_FAILS(TL_ERROR_NULL, paint->stops = NULL);
    ASSERT_FAILS(TL_ERROR_STOPS, paint->stops = NULL, paint->stop_count = 0);
    ASSERT_FAILS(TL_ERROR_STOPS, last.stops[0].offset = -0.1);
    ASSERT_FAILS(TL_ERROR_STOPS, last.stops[1].offset = 0.1);
    ASSERT_FAILS(TL_ERROR_STOPS, last.stops[1].offset = 1.1);
    ASSERT_FAILS(TL_ERROR_STOPS, last.stops[1].offset = NAN);
    ASSERT_FAILS(TL_ERROR_STOPS, surface.format = TL_FORMAT_F32, last.stops[1].number = INFINITY);
    ASSERT_FAILS(TL_ERROR_STOPS, surface.format = TL_FORMAT_U16, last.stops[1].number = 65536);
    ASSERT_FAILS(TL_ERROR_FORMAT, surface.format = TL_FORMAT_U32);
    ASSERT_FAILS(TL_ERROR_FORMAT, surface.format = TL_FORMAT_MONO);

    ASSERT_DRAWS(paint->kind = TL_PAINT_IMAGE);
    ASSERT_FAILS(TL_ERROR_NULL, paint->kind = TL_PAINT_IMAGE, paint->image = NULL);
    ASSERT_FAILS(TL_ERROR_NULL, paint->kind = TL_PAINT_IMAGE, texture.pixels = NULL);
    ASSERT_FAILS(TL_ERROR_SIZE, paint->kind = TL_PAINT_IMAGE, texture.height = 0);
    ASSERT_FAILS(TL_ERROR_STRIDE, paint->kind = TL_PAINT_IMAGE, texture.stride = 4);
    ASSERT_FAILS(TL_ERROR_FORMAT, paint->kind = TL_PAINT_IMAGE, texture.format = TL_FORMAT_F32);
    ASSERT_FAILS(TL_ERROR_FORMAT, paint->kind = TL_PAINT_IMAGE, surface.format = TL_FORMAT_F32);
}

static void bad_scenes(void **state) {
    (void)state;
    ASSERT_FAILS(TL_ERROR_NULL, scene.paths = NULL);
    ASSERT_FAILS(TL_ERROR_OPTION, scene.reserved[2] = 1);
    ASSERT_FAILS(TL_ERROR_OPTION, options.all_touched = true);
    ASSERT_FAILS(TL_ERROR_OPTION, options.outline = true);
    ASSERT_FAILS(TL_ERROR_MEASURE, options.tolerance = -1);
    ASSERT_FAILS(TL_ERROR_MEASURE, options.tolerance = NAN);
    ASSERT_FAILS(TL_ERROR_FORMAT, scene.mask = &texture);
    ASSERT_FAILS(TL_ERROR_NULL, scene.mask = &mask, mask.pixels = NULL);
    ASSERT_FAILS(TL_OK, scene.mask = &mask, mask.width = 0);
    ASSERT_FAILS(TL_OK, scene.mask = &mask, mask.origin_x = INT32_MIN);
    ASSERT_FAILS(TL_OK, scene.paths = NULL, scene.count = 0);
    ASSERT_FAILS(TL_ERROR_FORMAT, surface.format = TL_FORMAT_F64, last.painted.transparency = 1);
    ASSERT_FAILS(TL_ERROR_FORMAT, surface.format = TL_FORMAT_I32, last.painted.paint = NULL,
                 options.antialias = true);
    ASSERT_FAILS(TL_ERROR_OPTION, last.painted.paint = NULL,
                 options.antialias = options.seamless = true);
}

static void count_span(void *count, tl_span span, tl_value value) {
    (void)value;
    *(int *)count += span.length;
}

static void too_many_regions(void **state) {
    (void)state;
    int count = 0;
    const tl_surface vast = {.width = 1 << 30,
                             .height = 1 << 30,
                             .format = TL_FORMAT_SPANS,
                             .on_span = count_span,
                             .user = &count};
    tl_point dots[] = {{9, 9}, {1 << 29, 1 << 29}};
    const tl_batch batch = {dots, .point_count = 2, .rings = {.count = 2, .size = 1}};
    assert_int_equal(tl_draw_circles(context, &vast, &batch, &(double){0.7}, 1, 0, NULL),
                     TL_ERROR_LIMIT);
    assert_int_equal(count, 0);
    dots[1] = (tl_point){1 << 20, 1 << 16};
    assert_int_equal(tl_draw_circles(context, &vast, &batch, &(double){0.7}, 1, 0, NULL), TL_OK);
    assert_int_equal(count, 2);
}

static void bad_single_calls_and_batches(void **state) {
    (void)state;
    restore();
    const tl_path *path = &last.painted.path;
    const tl_stroke *stroke = &last.stroke, negative = {.width = -1};
    ASSERT_CALL_FAILS(tl_draw_paths(NULL, &surface, &scene, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_draw_paths(context, NULL, &scene, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_draw_paths(context, &surface, NULL, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_fill_path(context, NULL, path, 1, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_fill_path(context, &surface, NULL, 1, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_stroke_path(context, &surface, path, NULL, 1, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_stroke_path(context, &surface, path, &negative, 1, NULL),
                      TL_ERROR_MEASURE);

    tl_point_d points[] = {{2, 2}, {9, 9}, {5, 5}, {NAN, 5}};
    double radii[] = {3, 3, 3, 3};
    tl_batch batch = {.points_d = points, .point_count = 4, .rings = {2, .size = 2}, .value = 1};
    ASSERT_CALL_FAILS(tl_stroke_lines(context, &surface, NULL, stroke, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_stroke_lines(context, &surface, &batch, NULL, NULL), TL_ERROR_NULL);
    ASSERT_CALL_FAILS(tl_stroke_lines(context, &surface, &batch, stroke, NULL),
                      TL_ERROR_COORDINATE);
#define ASSERT_CIRCLES_FAIL(status, ...)                                                           \
    ASSERT_CALL_FAILS(tl_draw_circles(context, &surface, &batch, __VA_ARGS__, NULL), status)
    ASSERT_CIRCLES_FAIL(TL_ERROR_COORDINATE, radii, 4, 0);
    points[3].x = 5;
    radii[3] = -1;
    ASSERT_CIRCLES_FAIL(TL_ERROR_MEASURE, radii, 4, 0);
    ASSERT_CIRCLES_FAIL(TL_ERROR_MEASURE, radii, 1, NAN);
    ASSERT_CIRCLES_FAIL(TL_ERROR_OPTION, radii, 2, 0);
    ASSERT_CIRCLES_FAIL(TL_ERROR_NULL, NULL, 1, 0);
    batch.rings.count = 3;
    ASSERT_CIRCLES_FAIL(TL_ERROR_OFFSETS, radii, 1, 0);
    batch = (tl_batch){.point_count = 0};
    ASSERT_CIRCLES_FAIL(TL_OK, NULL, 0, 0);
}

/* The dashes are only in sight of the second region. */
static void a_fault_in_a_later_region_draws_nothing(void **state) {
    (void)state;
    restore();
    const tl_point_d points[] = {{1, 0}, {1, 0}, {4200, 0}, {4290, 0}};
    const tl_batch batch = {
        .points_d = points, .point_count = 4, .rings = {2, .size = 2}, .value = 1};
    const tl_stroke stroke = {4, TL_CAP_SQUARE, .dashes = (double[]){1e-9}, .dash_count = 1};
    surface = (tl_surface){picture.bytes, 4300, 1, .format = TL_FORMAT_U8};
    ASSERT_CALL_FAILS(tl_stroke_lines(context, &surface, &batch, &stroke, NULL), TL_ERROR_PIECES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_paths),
        cmocka_unit_test(bad_strokes),
        cmocka_unit_test(too_many_pieces),
        cmocka_unit_test(too_many_regions),
        cmocka_unit_test(bad_paints),
        cmocka_unit_test(bad_scenes),
        cmocka_unit_test(bad_single_calls_and_batches),
        cmocka_unit_test(a_fault_in_a_later_region_draws_nothing),
    };
    context = tl_context_create(&(tl_context_options){.threads = 3, .executor.run = run_backwards});
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    tl_context_destroy(context);
    return failures;
}
