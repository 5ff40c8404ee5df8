/* Paint meets each pixel as the formulas in real numbers say, with smooth edges and with hard. */
#include <math.h>
#include <stdlib.h>

#include "shapes/mixing.h"
#include "shapes/smooth_cases.h"

static double allowed_error(tl_format format) {
    return format == TL_FORMAT_F32 || format == TL_FORMAT_F64 ? 2e-6 : 0.54;
}

/* The pixels that a hard fill or a line of the first shape gets. */
static float *hard_coverage(tl_context *context, checker *check) {
    drawing *job = zeroed(1, sizeof *job);
    copy_drawing(job, &check->job);
    job->target.format = TL_FORMAT_U8;
    job->options.op = TL_OP_ADD;
    job->options.transparency = 0;
    job->values[0] = 1;
    image_open(&check->expected, job->target);
    for (size_t i = 0; i < check->expected.size; i++)
        check->expected.bytes[i] = 0;
    packed_batch packed = {0};
    assert_int_equal(draw_one_by_one(context, &check->expected.surface, job, &packed), TL_OK);
    const region all = check->expected.visible;
    float *coverage =
              zeroed((size_t)job->target.width * (size_t)job->target.height, sizeof *coverage),
          *next = coverage;
    for (int64_t y = all.top; y < all.bottom; y++)
        for (int64_t x = all.left; x < all.right; x++)
            *next++ = (float)image_get(&check->expected, x, y);
    release_packed(&packed);
    free(job);
    return coverage;
}

static void assert_mixed(const checker *check, const float *coverage, double opacity) {
    const drawing *job = &check->job;
    const tl_format format = job->target.format;
    const tl_op op = job->options.op;
    const channels paint = channels_of(format, job->values[0]);
    const bool has_alpha = format_size(format) == 4 && format != TL_FORMAT_F32;
    const bool is_opaque =
        op == TL_OP_REPLACE || (op == TL_OP_OVER && (!has_alpha || paint.of[3] == 255));
    const region all = check->before.visible;
    for (int64_t y = all.top; y < all.bottom; y++) {
        for (int64_t x = all.left; x < all.right; x++) {
            const double weight = *coverage++ * opacity;
            const channels old = channels_of(format, image_get(&check->before, x, y));
            const channels got = channels_of(format, image_get(&check->actual, x, y));
            const double error =
                weight == 0 ? greatest_difference(got, old)
                : weight == 1 && is_opaque
                    ? greatest_difference(got, paint)
                    : greatest_difference(got, mixed_exactly(format, op, old, paint, weight)) -
                          allowed_error(format);
            if (error <= 0)
                continue;
            print_drawing(job);
            fail_msg("pixel (%d, %d), of weight %g, is %g further off than it may be", (int)x,
                     (int)y, weight, error);
        }
    }
}

static void check_one_shape(checker *check, uint64_t seed, recipe kind, bool is_smooth) {
    drawing *job = &check->job;
    rng random = {seed};
    random_smooth_drawing(job, kind, seed);
    if (kind.lines && job->point_count > 2) /* one that crossed itself would mix twice */
        remove_points(job, 2, job->point_count - 2);
    job->options.antialias = is_smooth;
    job->options.outline = !is_smooth && one_in(&random, 4);
    job->options.seamless = is_smooth && one_in(&random, 4);
    prepare_smooth_case(check);
    const uint8_t transparency = (uint8_t)random_int(&random, 0, 255);
    const bool has_own = job->target.format != TL_FORMAT_F64 && one_in(&random, 3);
    uint8_t *transparencies =
        zeroed(check->packed.batch.shapes.count + check->packed.batch.point_count + 8, 1);
    transparencies[0] = transparency;
    check->packed.batch.transparencies = has_own ? transparencies : NULL;
    tl_context *context = check->contexts.contexts[seed % check->contexts.count];
    assert_int_equal(draw_case(check, context), TL_OK);
    float *coverage = is_smooth ? coverage_of(context, job, 0) : hard_coverage(context, check);
    assert_mixed(check, coverage,
                 (1 - job->options.transparency / 255.0) *
                     (has_own ? 1 - transparency / 255.0 : 1));
    free(coverage);
    free(transparencies);
}

static void smooth_edges(void **state) {
    seed_range seeds = test_seeds(0, 3000);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++)
        check_one_shape(*state, seed, (recipe){100, 30, 1, 8, .plain = seed % 2}, true);
}

static void hard_edges(void **state) {
    seed_range seeds = test_seeds(1, 2000);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++)
        check_one_shape(
            *state, seed,
            (recipe){150, 50, 1, seed % 4 ? 8 : 2, .lines = seed % 4 == 0, .plain = true}, false);
}

static void hard_batches_give_the_same_bits_every_way(void **state) {
    checker *check = *state;
    context_set contexts = all_contexts();
    seed_range seeds = test_seeds(2, 300);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        recipe kind = {200,
                       100,
                       100,
                       6,
                       .extent = seed % 2 ? 20 : 150,
                       .lines = seed % 3 == 0,
                       .plain = seed % 5};
        random_smooth_drawing(&check->job, kind, seed);
        check->job.options.antialias = false;
        prepare_smooth_case(check);
        assert_same_every_way(check, &contexts);
    }
    destroy_contexts(&contexts);
}

static void each_shape_gets_its_own_transparency(void **state) {
    enum { SIDE = 96, SHAPES = 200, CORNERS = 4 };
    checker *check = *state;
    rng random = {3};
    tl_point_d points[SHAPES * CORNERS];
    uint8_t transparencies[SHAPES];
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        points[i].x = random_real(&random, 0, SIDE);
        points[i].y = random_real(&random, 0, SIDE);
        transparencies[i / CORNERS] = (uint8_t)random_int(&random, 100, 255);
    }
    const tl_batch batch = {NULL,
                            points,
                            COUNT_OF(points),
                            .rings = {SHAPES, .size = CORNERS},
                            .value = 0xabcdef0123456789,
                            .transparencies = transparencies};
    for (size_t way = 0; way < 3 * check->contexts.count; way++) {
        tl_context *context = check->contexts.contexts[way / 3];
        uint8_t together[SIDE * SIDE * 3] = {0}, apart[SIDE * SIDE * 3] = {0};
        tl_surface surface = {together, SIDE, SIDE, .format = TL_FORMAT_RGB24};
        tl_draw_options options = {TL_OP_OVER, .antialias = way % 3 == 1};
        const bool lines = way % 3 == 2;
        assert_int_equal(
            (lines ? tl_draw_lines : tl_fill_polygons)(context, &surface, &batch, &options), TL_OK);
        surface.pixels = apart;
        for (size_t i = 0; i < SHAPES; i++) {
            options.transparency = transparencies[i];
            assert_int_equal((lines ? tl_draw_polyline_d
                                    : tl_fill_polygon_d)(context, &surface, points + i * CORNERS,
                                                         CORNERS, batch.value, &options),
                             TL_OK);
        }
        assert_memory_equal(together, apart, sizeof apart);
    }
}

static void colours_become_values_of_the_new_formats(void **state) {
    (void)state;
    for (unsigned i = 0; i < 256 * 256; i++) {
        const tl_color color = {(uint8_t)i, 0, 255, (uint8_t)(i >> 8)};
        const tl_value red = (tl_value)lround(color.r * color.a / 255.0), alpha = color.a;
        assert_int_equal(tl_color_value(TL_FORMAT_RGBA32_PREMULTIPLIED, color),
                         red | alpha << 16 | alpha << 24);
        assert_int_equal(tl_color_value(TL_FORMAT_BGRA32_PREMULTIPLIED, color),
                         alpha | red << 16 | alpha << 24);
    }
    assert_int_equal(tl_color_value(TL_FORMAT_RGB565_SWAPPED, (tl_color){255, 0, 8, 0}), 0x01f8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smooth_edges),
        cmocka_unit_test(hard_edges),
        cmocka_unit_test(hard_batches_give_the_same_bits_every_way),
        cmocka_unit_test(each_shape_gets_its_own_transparency),
        cmocka_unit_test(colours_become_values_of_the_new_formats),
    };
    return cmocka_run_group_tests(tests, set_up_checker, tear_down_checker);
}
