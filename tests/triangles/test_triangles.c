/* Single triangles against the reference. */
#include "triangles/reference.h"

#define BACKGROUND 0x5a

typedef struct trial {
    tl_vertex corners[3];
    tl_triangles triangles;
    tl_rect area, clip;
    picture color, depth, untouched_color, untouched_depth;
    bool has_depth;
} trial;

static void assert_painted(const trial *t, int32_t x, int32_t y) {
    tl_format format = t->color.surface.format;
    tl_value found = picture_value(&t->color, x, y);
    if (t->triangles.fill == TL_FILL_VALUES) {
        size_t unused = format == TL_FORMAT_MONO ? 63 : 64 - 8 * value_size(format);
        assert_int_equal(found, t->triangles.value << unused >> unused);
    } else {
        assert_color(t->corners, x, y, format, found);
    }
}

/* Returns whether the pixel was drawn. */
static bool check_pixel(const trial *t, int32_t x, int32_t y) {
    bool drawn = x >= t->clip.x && x < t->clip.x + t->clip.width && y >= t->clip.y &&
                 y < t->clip.y + t->clip.height && reference_covers(t->corners, x, y);
    tl_value depth = picture_value(&t->depth, x, y);
    tl_value old_depth = picture_value(&t->untouched_depth, x, y);
    if (drawn && t->has_depth) {
        /* The buffer starts at its farthest, so even a hidden pixel must hold the right depth. */
        assert_depth(t->corners, x, y, t->depth.surface.format, depth);
        drawn = depth < old_depth;
    } else {
        assert_int_equal(depth, old_depth);
    }
    if (drawn)
        assert_painted(t, x, y);
    else
        assert_int_equal(picture_value(&t->color, x, y), picture_value(&t->untouched_color, x, y));
    return drawn;
}

/* Returns how many pixels were drawn. */
static int run_trial(trial *t, tl_context *context, rng *random, tl_format format) {
    tl_format depth_format = random_int(random, 0, 1) ? TL_FORMAT_U16 : TL_FORMAT_U32;
    t->color = picture_create(random, format, t->area, BACKGROUND);
    t->untouched_color = picture_create(random, format, t->area, BACKGROUND);
    t->depth = picture_create(random, depth_format, t->area, 0xff);
    t->untouched_depth = picture_create(random, depth_format, t->area, 0xff);
    t->color.surface.clip = &t->clip;
    t->triangles.vertices = t->corners;
    t->triangles.vertex_count = 3;
    t->triangles.triangle_count = 1;
    assert_int_equal(tl_draw_triangles(context, &t->color.surface,
                                       t->has_depth ? &t->depth.surface : NULL, &t->triangles),
                     TL_OK);
    int drawn = 0;
    for (int32_t y = t->area.y; y < t->area.y + t->area.height; y++)
        for (int32_t x = t->area.x; x < t->area.x + t->area.width; x++)
            drawn += check_pixel(t, x, y);
    picture *pictures[] = {&t->color, &t->untouched_color, &t->depth, &t->untouched_depth};
    for (size_t i = 0; i < COUNT_OF(pictures); i++)
        picture_destroy(pictures[i]);
    return drawn;
}

static void run_random_trials(const context_set *set, tl_triangle_fill fill, tl_format first,
                              tl_format last, int count) {
    rng random = {fill};
    int visible = 0;
    for (int i = 0; i < count; i++) {
        trial t = {.area = random_area(&random, 70, 40), .triangles.fill = fill};
        t.triangles.value = random_bits(&random);
        t.has_depth = random_int(&random, 0, 2);
        t.clip = t.area;
        if (random_int(&random, 0, 3) == 0)
            t.clip = (tl_rect){t.area.x + 3, t.area.y - 1, t.area.width - 5, t.area.height - 1};
        random_triangle(&random, t.area, t.corners);
        tl_format format = (tl_format)random_int(&random, (int32_t)first, (int32_t)last);
        visible += run_trial(&t, set->contexts[(size_t)i % set->count], &random, format) > 0;
    }
    assert_true(visible > count / 3);
}

static void colors_match_the_reference(void **state) {
    run_random_trials(*state, TL_FILL_COLORS, TL_FORMAT_RGBA32, TL_FORMAT_RGB565, 6000);
}

static void ramps_match_the_reference(void **state) {
    run_random_trials(*state, TL_FILL_RAMP, TL_FORMAT_U8, TL_FORMAT_U8, 1500);
}

static void flat_fills_match_the_reference(void **state) {
    run_random_trials(*state, TL_FILL_VALUES, TL_FORMAT_RGBA32, TL_FORMAT_F64, 3000);
    run_random_trials(*state, TL_FILL_VALUES, TL_FORMAT_RGBA32_PREMULTIPLIED,
                      TL_FORMAT_RGB565_SWAPPED, 500);
}

static int count_pixels(const context_set *set, tl_rect area, const int32_t xy[6]) {
    rng random = {1};
    int drawn = 0;
    for (size_t i = 0; i < set->count; i++) {
        trial t = {.area = area, .clip = area, .has_depth = true};
        t.corners[0] = (tl_vertex){xy[0], xy[1], 0, {0, 255, 1, 255}};
        t.corners[1] = (tl_vertex){xy[2], xy[3], 0xfffeffff, {255, 0, 1, 255}};
        t.corners[2] = (tl_vertex){xy[4], xy[5], 77, {255, 255, 0, 255}};
        drawn = run_trial(&t, set->contexts[i], &random, TL_FORMAT_RGBA32);
    }
    return drawn;
}

static void examples_from_the_rules(void **state) {
    tl_rect area = {0, 0, 16, 16};
    const int32_t side = 8 * TL_SUBPIXELS, low = INT32_MIN, high = INT32_MAX;
    assert_int_equal(count_pixels(*state, area, (int32_t[]){0, 0, side, 0, 0, side}), 28);
    assert_int_equal(count_pixels(*state, area, (int32_t[]){side, 0, side, side, 0, side}), 36);
    assert_int_equal(count_pixels(*state, area, (int32_t[]){low, low, high, high, low, high}), 120);
    assert_int_equal(count_pixels(*state, area, (int32_t[]){low, low, high, high, 0, 0}), 0);
}

/* Errors in the steps add up with distance, so look at the far corners of the largest triangles of
 * each kind. */
static void far_corners_stay_accurate(void **state) {
    const int32_t extents[] = {(1 << 18) - 1, 1 << 18, INT32_MAX};
    for (size_t i = 0; i < COUNT_OF(extents); i++) {
        int32_t high = extents[i], low = high == INT32_MAX ? INT32_MIN : 0;
        int32_t xy[6] = {low, low, high, high, high, low};
        int32_t near = low / TL_SUBPIXELS, far = high / TL_SUBPIXELS - 19;
        assert_true(count_pixels(*state, (tl_rect){near, near, 20, 20}, xy) > 150);
        assert_true(count_pixels(*state, (tl_rect){far, near, 20, 20}, xy) > 150);
        assert_true(count_pixels(*state, (tl_rect){far, far, 20, 20}, xy) > 150);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(examples_from_the_rules),
        cmocka_unit_test(colors_match_the_reference),
        cmocka_unit_test(ramps_match_the_reference),
        cmocka_unit_test(flat_fills_match_the_reference),
        cmocka_unit_test(far_corners_stay_accurate),
    };
    return cmocka_run_group_tests(tests, open_contexts, close_contexts);
}
