/* In a seamless batch each pixel hands out an area of 1, to the last shape first. */
#include <math.h>
#include <stdlib.h>

#include "shapes/mixing.h"
#include "shapes/smooth_cases.h"

/* Whatever the shapes took, by the rule in real numbers. */
typedef struct account {
    double taken;
    channels sum;
} account;

static account *hand_out(tl_context *context, const drawing *job, size_t pixels) {
    account *accounts = zeroed(pixels, sizeof *accounts);
    for (size_t shape = job->shapes.count; shape-- > 0;) {
        float *coverage = coverage_of(context, job, shape);
        const channels paint = channels_of(job->target.format, job->values[shape]);
        for (size_t i = 0; i < pixels; i++) {
            const double share = fmin(coverage[i], 1 - accounts[i].taken);
            accounts[i].taken += share;
            for (int c = 0; c < 4; c++)
                accounts[i].sum.of[c] += share * paint.of[c];
        }
        free(coverage);
    }
    return accounts;
}

static void assert_weighted_means(checker *check, tl_context *context) {
    const drawing *job = &check->job;
    const tl_format format = job->target.format;
    const double allowed = format == TL_FORMAT_F32 || format == TL_FORMAT_F64 ? 2e-5 : 1.04;
    assert_int_equal(draw_case(check, context), TL_OK);
    account *accounts =
        hand_out(context, job, (size_t)job->target.width * (size_t)job->target.height);
    const account *own = accounts;
    const region all = check->before.visible;
    for (int64_t y = all.top; y < all.bottom; y++) {
        for (int64_t x = all.left; x < all.right; x++, own++) {
            channels mean = own->sum, old = channels_of(format, image_get(&check->before, x, y));
            for (int c = 0; c < 4 && own->taken > 0; c++)
                mean.of[c] /= own->taken;
            const double weight = own->taken * (1 - job->options.transparency / 255.0);
            const double error =
                greatest_difference(mixed_exactly(format, job->options.op, old, mean, weight),
                                    channels_of(format, image_get(&check->actual, x, y)));
            if (error <= allowed)
                continue;
            print_drawing(job);
            fail_msg("pixel (%d, %d) is off by %g", (int)x, (int)y, error);
        }
    }
    free(accounts);
}

static void make_opaque(drawing *job) {
    for (size_t shape = 0; shape < job->shapes.count; shape++)
        if (format_size(job->target.format) == 4 && job->target.format != TL_FORMAT_F32)
            job->values[shape] |= 0xff000000;
}

static void overlapping_shapes_share_each_pixel(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(0, 800);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        random_smooth_drawing(&check->job, (recipe){70, 30, 12, 6, .plain = seed % 2}, seed);
        check->job.options.seamless = true;
        make_opaque(&check->job);
        prepare_smooth_case(check);
        assert_weighted_means(check, check->contexts.contexts[seed % check->contexts.count]);
    }
}

/* A shaken grid that reaches beyond the surface, in triangles that turn either way. */
static void add_tessellation(drawing *job, double spacing, rng *random) {
    const int side = (int)(job->target.width / spacing) + 4;
    tl_point_d *grid = zeroed((size_t)side * (size_t)side, sizeof *grid);
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            grid[row * side + column].x = (column - 1 + random_real(random, -0.2, 0.2)) * spacing;
            grid[row * side + column].y = (row - 1 + random_real(random, -0.2, 0.2)) * spacing;
        }
    }
    for (int i = 0; i + side + 1 < side * side; i++) {
        for (int half = 0; half < 2 && i % side < side - 1; half++) {
            const int corners[] = {i, half ? i + 1 : i + side, i + side + 1};
            for (size_t k = 0; k < COUNT_OF(corners); k++)
                add_point(job, grid[corners[k]].x, grid[corners[k]].y);
            end_polygon(job, random_value(job->target.format, random));
        }
    }
    free(grid);
}

static void a_tessellation_shows_no_background(void **state) {
    static const tl_format formats[] = {
        TL_FORMAT_RGBA32, TL_FORMAT_RGB24, TL_FORMAT_RGB565, TL_FORMAT_U8,
        TL_FORMAT_U16,    TL_FORMAT_F32,   TL_FORMAT_F64,    TL_FORMAT_BGRA32_PREMULTIPLIED};
    checker *check = *state;
    seed_range seeds = test_seeds(1, 160);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        drawing *job = &check->job;
        const int32_t side = random_int(&random, 4, 90);
        start_drawing(job, seed, (image_spec){PICK(&random, formats), side, .height = side});
        job->options = (tl_draw_options){seed % 2 ? TL_OP_OVER : TL_OP_REPLACE, .antialias = true,
                                         .seamless = true};
        add_tessellation(job, side / random_real(&random, 1, 20), &random);
        make_opaque(job);
        prepare_smooth_case(check);
        tl_context *context = check->contexts.contexts[seed % check->contexts.count];
        if (seed % 8 == 0)
            assert_weighted_means(check, context);
        assert_int_equal(draw_case(check, context), TL_OK);
        image_copy(&check->expected, &check->actual);
        image_scramble(&check->before, &random);
        assert_int_equal(draw_case(check, context), TL_OK);
        assert_true(images_match(&check->actual, &check->expected, false));
    }
}

/* The sample that sizes the queues sees only shapes out of sight, so they overflow. */
static void a_batch_that_outgrows_its_queues_is_still_one_batch(void **state) {
    enum { WIDTH = 2048, HEIGHT = 1024, SHAPES = 4096, SAMPLED = 64 };
    checker *check = *state;
    drawing *job = &check->job;
    start_drawing(job, 0, (image_spec){TL_FORMAT_U8, WIDTH, .height = HEIGHT});
    job->options = (tl_draw_options){.antialias = true, .seamless = true};
    for (int i = 0, drawn = 0; i < SHAPES; i++) {
        const double left = i % SAMPLED == 0 ? -9 : drawn++ / 8.0;
        for (int corner = 0; corner < 4; corner++)
            add_point(job, left + (corner / 2 ? 0.125 : 0), corner % 3 ? 20 : 0);
        end_polygon(job, 200);
    }
    prepare_smooth_case(check);
    assert_int_equal(draw_case(check, check->contexts.contexts[check->contexts.count - 1]), TL_OK);
    for (int x = 0; x < (SHAPES - SHAPES / SAMPLED) / 8; x++)
        assert_int_equal(image_get(&check->actual, x, 19), 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(overlapping_shapes_share_each_pixel),
        cmocka_unit_test(a_tessellation_shows_no_background),
        cmocka_unit_test(a_batch_that_outgrows_its_queues_is_still_one_batch),
    };
    return cmocka_run_group_tests(tests, set_up_checker, tear_down_checker);
}
