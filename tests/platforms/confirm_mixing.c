/* In the smooth scenes, whose hashes every platform must match, each shape mixes by its true area.
 * Hard edges, the sharing in a seamless batch and the large scenes are left to the tests
 * in tests/shapes. */
#include <math.h>
#include <stdlib.h>

#include "platforms/describe.h"
#include "platforms/mixing_scenes.h"
#include "shapes/areas.h"
#include "shapes/mixing.h"
#include "shapes/smooth_cases.h"

static shape_scene scene;
static drawing job;
static board before;

static double opacity_of(size_t shape) {
    const uint8_t *own = scene.batch.transparencies;
    return (1 - scene.options.transparency / 255.0) * (own ? 1 - own[shape] / 255.0 : 1);
}

static void assert_mixed(size_t shape, const float *coverage) {
    const tl_format format = job.target.format;
    const channels paint = channels_of(format, job.values[shape]);
    const region all = visible_region(job.target);
    for (int32_t y = (int32_t)all.top; y < all.bottom; y++) {
        for (int32_t x = (int32_t)all.left; x < all.right; x++) {
            channels old = channels_of(format, board_value(&before, x, y));
            channels exact =
                mixed_exactly(format, job.options.op, old, paint, *coverage++ * opacity_of(shape));
            channels found = channels_of(format, board_value(&scene.target, x, y));
            bool is_float = format == TL_FORMAT_F32 || format == TL_FORMAT_F64;
            assert_true(greatest_difference(found, exact) <= (is_float ? 1e-5 : 1));
        }
    }
}

/* Leaves in `target` what the first `count` shapes draw. */
static void draw_first(tl_context *context, mixing_kind kind, int number, size_t count) {
    make_mixing_scene(&scene, kind, number);
    scene.batch.shapes.count = count;
    if (count > 0)
        assert_int_equal(draw_shape_scene(context, &scene), TL_OK);
}

static void confirm_scene(tl_context *context, mixing_kind kind, int number) {
    make_mixing_scene(&scene, kind, number);
    describe(&job, &scene);
    const region window = drawing_window(&job);
    const size_t count = (size_t)((window.right - window.left) * (window.bottom - window.top));
    double *areas = zeroed(count, sizeof *areas);
    for (size_t shape = 0; shape < job.shapes.count; shape++) {
        true_areas(&job, shape, window, areas);
        float *coverage = coverage_of(context, &job, shape);
        for (size_t i = 0; i < count; i++)
            assert_true(fabs(coverage[i] - areas[i]) <= 1e-6);
        if (kind != MIXING_SEAMLESS && kind != MIXING_CALLBACK) {
            draw_first(context, kind, number, shape);
            before = scene.target;
            before.surface.pixels = before.memory;
            draw_first(context, kind, number, shape + 1);
            assert_mixed(shape, coverage);
        }
        free(coverage);
    }
    free(areas);
}

static void shapes_mix_by_their_true_areas(void **state) {
    (void)state;
    tl_context *context = tl_context_create(NULL);
    for (mixing_kind kind = MIXING_SIMPLE; kind < MIXING_KIND_COUNT; kind++)
        for (int number = 0; number < MIXING_SCENE_COUNT - 1; number++)
            confirm_scene(context, kind, number);
    tl_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(shapes_mix_by_their_true_areas)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
