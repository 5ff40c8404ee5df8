/* The shape scenes, whose hashes every platform must match, equal the reference. */
#include <string.h>

#include "platforms/describe.h"
#include "platforms/display_scenes.h"
#include "shapes/reference.h"

static void scenes_equal_the_reference(void **state) {
    (void)state;
    static shape_scene scene;
    static drawing job;
    image expected = {0}, spans = {0};
    tl_context *context = tl_context_create(NULL);
    enum { PLAIN_COUNT = SHAPE_KIND_COUNT * SHAPE_SCENE_COUNT };
    for (int n = 0; n < PLAIN_COUNT + DISPLAY_SCENE_COUNT; n++) {
        if (n < PLAIN_COUNT)
            make_shape_scene(&scene, (shape_kind)(n / SHAPE_SCENE_COUNT), n % SHAPE_SCENE_COUNT);
        else
            make_display_shapes(&scene, n - PLAIN_COUNT);
        describe(&job, &scene);
        image_spec spec = job.target;
        image_open(&expected, spec);
        memset(expected.bytes, 0, expected.size);
        image_copy(&spans, &expected);
        reference_draw(&expected, &job);
        if (spec.format == TL_FORMAT_SPANS)
            scene.target.surface = spans.surface;
        assert_int_equal(draw_shape_scene(context, &scene), TL_OK);
        if (spec.format == TL_FORMAT_SPANS) {
            assert_true(images_match(&spans, &expected, false));
            continue;
        }
        for (int32_t y = spec.origin_y; y < spec.origin_y + spec.height; y++)
            for (int32_t x = spec.origin_x; x < spec.origin_x + spec.width; x++)
                assert_int_equal(board_value(&scene.target, x, y), image_get(&expected, x, y));
    }
    image_release(&expected);
    image_release(&spans);
    tl_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(scenes_equal_the_reference)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
