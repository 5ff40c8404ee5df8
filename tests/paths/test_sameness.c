/* Paths, wide lines and circles give the same bits however they are drawn. */
#include <math.h>
#include <stdlib.h>

#include "paths/path_cases.h"
#include "shapes/random_drawings.h"
#include "support/ledger.h"

enum { MOST_PATHS = 300, MOST_POINTS = 2 * MOST_PATHS };

static context_set contexts;
static image before, expected, actual, texture, mask;
static path_case cases[MOST_PATHS];
static tl_painted_path paths[MOST_PATHS];

typedef enum call { SCENE, LINES, CIRCLES } call;

static struct {
    uint64_t seed;
    call kind;
    size_t count;
    tl_draw_options options;
    tl_path_scene scene;
    tl_affine view;

    /* A shape of a batch is `rings` rings of `ring_size` points. */
    size_t rings, ring_size;
    bool has_integers, has_transparencies;
    tl_point_d points[MOST_POINTS];
    tl_point integers[MOST_POINTS];
    double radii[MOST_POINTS], width;
    tl_value values[MOST_PATHS];
    uint8_t transparencies[MOST_PATHS];
} job;

/* Cases */

static tl_point_d random_centre(rng *random) {
    const image_spec spec = before.spec;
    const double x = random_real(random, -9, spec.width + 9.0) + spec.origin_x;
    const double y = random_real(random, -9, spec.height + 9.0) + spec.origin_y;
    return (tl_point_d){x - job.options.offset_x, y - job.options.offset_y};
}

static void make_scene(double size, rng *random) {
    const tl_format format = before.spec.format;
    const bool is_plain = job.options.seamless || one_in(random, 3);
    const bool has_paints = !is_plain && takes_gradients(format) && job.options.op != TL_OP_XOR;
    for (size_t i = 0; i < job.count; i++) {
        const tl_point_d centre = random_centre(random);
        random_fill(&cases[i], centre, size, random);
        if (one_in(random, 2))
            add_random_stroke(&cases[i], size, random);
        if (has_paints && one_in(random, 3))
            add_random_paint(&cases[i], centre,
                             takes_colours(format) && i % 2 ? &texture.surface : NULL, random);
        paths[i] = cases[i].painted;
        paths[i].rule = is_plain ? TL_RULE_NON_ZERO : paths[i].rule;
        paths[i].value = random_value(format, random);
        paths[i].transparency = job.has_transparencies ? job.transparencies[i] : 0;
    }
    job.view = (tl_affine){1, 0, 0.3, 0, 1, -0.6};
    job.scene = (tl_path_scene){paths, .transform = one_in(random, 2) ? &job.view : NULL};
    if (!is_plain && format != TL_FORMAT_SPANS && one_in(random, 3))
        job.scene.mask = &mask.surface;
}

static void make_batch(double size, rng *random) {
    job.rings = (size_t)random_int(random, 1, 2);
    job.ring_size = (size_t)random_int(random, 1, 3);
    const size_t each = job.rings * job.ring_size;
    job.count = job.count * each > MOST_POINTS ? MOST_POINTS / each : job.count;
    job.has_integers = one_in(random, 3) && fabs(random_centre(random).x) < 1e9 &&
                       fabs(random_centre(random).y) < 1e9;
    for (size_t i = 0; i < job.count * each; i++) {
        tl_point_d point = i % each ? job.points[i - 1] : random_centre(random);
        point.x += random_real(random, -size, size);
        point.y += random_real(random, -size, size);
        if (job.has_integers) {
            job.integers[i] = (tl_point){(int32_t)point.x, (int32_t)point.y};
            point = (tl_point_d){job.integers[i].x + 0.5, job.integers[i].y + 0.5};
        }
        job.points[i] = point;
        job.radii[i] = random_real(random, 0, size);
    }
    for (size_t i = 0; i < job.count; i++)
        store_value((unsigned char *)&job.values[i], before.spec.format,
                    random_value(before.spec.format, random));
    add_random_stroke(&cases[0], size, random);
    job.width = one_in(random, 2) ? 0 : cases[0].stroke.width;
}

static void make_job(uint64_t seed, int32_t width, int32_t height, int most_count) {
    rng random = {job.seed = seed};
    image_spec spec = random_image_spec(width, height, &random);
    image_open(&before, spec);
    image_scramble(&before, &random);
    job.options = random_options(spec, &random);
    const bool mixes =
        (takes_gradients(spec.format) || spec.format == TL_FORMAT_MONO) && !one_in(&random, 4);
    if (mixes && job.options.op == TL_OP_XOR)
        job.options.op = TL_OP_OVER;
    job.options.antialias = mixes && !one_in(&random, 3);
    job.options.seamless = job.options.antialias && one_in(&random, 5);
    job.options.transparency = mixes && one_in(&random, 3) ? 70 : 0;
    job.has_transparencies = mixes && spec.format != TL_FORMAT_F64 && one_in(&random, 2);
    job.count = (size_t)random_int(&random, (most_count + 4) / 5, most_count);
    for (size_t i = 0; i < job.count; i++)
        job.transparencies[i] = (uint8_t)random_bits(&random);

    image_open(&texture, (image_spec){TL_FORMAT_RGBA32, 5, .height = 7});
    image_scramble(&texture, &random);
    spec.format = TL_FORMAT_U8;
    spec.clipped = false;
    image_open(&mask, spec);
    image_scramble(&mask, &random);
    job.kind = (call)greater(random_int(&random, -2, CIRCLES), SCENE);
    (job.kind == SCENE ? make_scene : make_batch)(most_count > 50 ? 5 : 20, &random);
}

static tl_status draw_some(tl_context *context, const tl_surface *surface,
                           const tl_draw_options *options, size_t first, size_t count) {
    if (job.kind == SCENE) {
        tl_path_scene scene = job.scene;
        scene.paths += first;
        scene.count = count;
        return tl_draw_paths(context, surface, &scene, options);
    }
    const size_t each = job.rings * job.ring_size;
    /* One shape alone gets the doubles that its integers stand for. */
    const bool has_integers = job.has_integers && count > 1;
    const tl_batch batch = {
        .points = has_integers ? job.integers + first * each : NULL,
        .points_d = has_integers ? NULL : job.points + first * each,
        .point_count = count * each,
        .rings = {count * job.rings, .size = job.ring_size},
        .shapes = {count, .size = job.rings},
        .values = job.values + first,
        .value_stride = sizeof *job.values,
        .transparencies = job.has_transparencies ? job.transparencies + first : NULL,
    };
    return job.kind == LINES ? tl_stroke_lines(context, surface, &batch, &cases[0].stroke, options)
                             : tl_draw_circles(context, surface, &batch, job.radii + first * each,
                                               batch.point_count, job.width, options);
}

static tl_status draw_all(tl_context *context) {
    image_copy(&actual, &before);
    return draw_some(context, &actual.surface, &job.options, 0, job.count);
}

/* Ways */

static void assert_same(tl_status status, const char *way) {
    if (status != TL_OK || !images_match(&actual, &expected, false))
        fail_msg("seed %llu differs %s, after \"%s\"", (unsigned long long)job.seed, way,
                 tl_status_message(status));
}

static void learn_expected(void) {
    const tl_status status = draw_all(contexts.contexts[0]);
    image_copy(&expected, &actual);
    assert_same(status, "from itself");
}

static void check_single_calls(tl_context *context) {
    image_copy(&actual, &before);
    for (size_t i = 0; i < job.count; i++)
        assert_int_equal(draw_some(context, &actual.surface, &job.options, i, 1), TL_OK);
    assert_same(TL_OK, "in single calls");
}

/* Each is a surface of its own, and elsewhere in the picture by as much as the offset moves. */
static void check_tiles(tl_context *context, rng *random) {
    static image tile;
    const region all = before.visible;
    const int32_t width = random_int(random, before.spec.width / 3 + 1, before.spec.width + 1);
    const int32_t height = random_int(random, before.spec.height / 3 + 1, before.spec.height + 1);
    image_copy(&actual, &before);
    for (int64_t top = all.top; top < all.bottom; top += height) {
        for (int64_t left = all.left; left < all.right; left += width) {
            const region part = intersect(all, (region){left, top, left + width, top + height});
            const bool moves = llabs(left) < 1 << 30 && abs(job.options.offset_x) < 1 << 30 &&
                               (job.kind != SCENE || !job.scene.mask);
            const int32_t shift = moves ? random_int(random, -5000, 5000) : 0;
            tl_draw_options options = job.options;
            options.offset_x += shift;
            image_open(&tile, (image_spec){before.spec.format, (int32_t)(part.right - left),
                                           (int32_t)(part.bottom - top), (int32_t)left + shift,
                                           .origin_y = (int32_t)top});
            for (int64_t y = top; y < part.bottom; y++)
                for (int64_t x = left; x < part.right; x++)
                    image_set(&tile, x + shift, y, image_get(&before, x, y));
            assert_int_equal(draw_some(context, &tile.surface, &options, 0, job.count), TL_OK);
            for (int64_t y = top; y < part.bottom; y++)
                for (int64_t x = left; x < part.right; x++)
                    image_set(&actual, x, y, image_get(&tile, x + shift, y));
        }
    }
    assert_same(TL_OK, "in tiles");
}

static void assert_same_or_untouched(tl_status status, const char *way) {
    if (status != TL_ERROR_MEMORY)
        assert_same(status, way);
    else if (!images_match(&actual, &before, false))
        fail_msg("seed %llu drew %s, and failed", (unsigned long long)job.seed, way);
}

/* The first buffer that will do is so small that a batch goes in rounds. */
static void check_buffers(rng *random) {
    const tl_context_options options = {.threads = random_int(random, 1, 4),
                                        .executor.run = run_backwards};
    tl_status status = TL_ERROR_MEMORY;
    for (size_t size = TL_CONTEXT_BYTES + random_bits(random) % 512; status != TL_OK; size *= 3) {
        const guarded buffer = guarded_allocate(size, false);
        status = draw_all(tl_context_from_buffer(buffer.bytes, size, &options));
        assert_same_or_untouched(status, "in a buffer");
        guarded_release(buffer);
    }
}

static void check_failing_allocator(rng *random) {
    ledger book = {.first_refused = (size_t)random_int(random, 1, 4),
                   .refusal_count =
                       one_in(random, 2) ? SIZE_MAX : (size_t)random_int(random, 1, 3)};
    tl_context *context =
        tl_context_create(&(tl_context_options){.allocator = ledger_allocator(&book)});
    assert_same_or_untouched(draw_all(context), "with a failing allocator");
    book.refusal_count = 0;
    assert_same(draw_all(context), "after a failure");
    tl_context_destroy(context);
    assert_balanced(&book);
}

static void check_every_way(seed_range seeds, int32_t width, int32_t height, int most_count) {
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {~seed};
        make_job(seed, width, height, most_count);
        learn_expected();
        for (size_t i = 1 + seed % 2; i < contexts.count; i += 2)
            assert_same(draw_all(contexts.contexts[i]), "in another context");
        if (!job.options.seamless)
            check_single_calls(contexts.contexts[seed % contexts.count]);
        check_tiles(contexts.contexts[random_bits(&random) % contexts.count], &random);
        check_buffers(&random);
        check_failing_allocator(&random);
    }
}

static void a_few_paths_are_the_same_every_way(void **state) {
    (void)state;
    check_every_way(test_seeds(80, 120), 90, 70, 5);
}

static void many_paths_are_the_same_every_way(void **state) {
    (void)state;
    check_every_way(test_seeds(81, 8), 200, 150, MOST_PATHS);
}

static void wide_pictures_are_the_same_every_way(void **state) {
    (void)state;
    check_every_way(test_seeds(82, 6), 9000, 5, 30);
}

static void threads_give_the_same_bits(void **state) {
    (void)state;
    const seed_range seeds = test_seeds(83, 20);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        make_job(seed, 300, 300, MOST_PATHS);
        learn_expected();
        assert_same(draw_all(contexts.contexts[contexts.count - 1]), "on threads");
    }
}

/* Single paths */

static void polylines_and_single_paths_agree(void **state) {
    (void)state;
    tl_context *context = contexts.contexts[contexts.count - 1];
    const seed_range seeds = test_seeds(84, 200);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {job.seed = seed};
        image_open(&before, (image_spec){TL_FORMAT_BGRA32, 40, .height = 40});
        image_scramble(&before, &random);
        path_case *made = &cases[0];
        start_case(made);
        const size_t count = (size_t)random_int(&random, 2, 9);
        for (size_t i = 0; i < count; i++) {
            job.points[i] =
                (tl_point_d){random_real(&random, -9, 49), random_real(&random, -9, 49)};
            tl_line_to(&made->builder, job.points[i].x, job.points[i].y);
        }
        add_random_stroke(made, 9, &random);
        const tl_value value = random_bits(&random);
        const tl_path *path = &made->builder.path;
        const tl_batch batch = {.points_d = job.points, .point_count = count, .value = value};
        const tl_draw_options options = {TL_OP_OVER, .rule = (tl_rule)(seed % 2),
                                         .antialias = one_in(&random, 2)};
        image_copy(&expected, &before);
        image_copy(&actual, &before);
        assert_int_equal(tl_fill_polygons(context, &expected.surface, &batch, &options), TL_OK);
        assert_same(tl_fill_path(context, &actual.surface, path, value, &options), "as a polygon");
        assert_int_equal(
            tl_stroke_lines(context, &expected.surface, &batch, &made->stroke, &options), TL_OK);
        assert_same(tl_stroke_path(context, &actual.surface, path, &made->stroke, value, &options),
                    "as a polyline");
    }
}

static void add_coverage(void *user, tl_span span, const float *coverage, tl_value value) {
    float *row = (float *)user + span.y * actual.spec.width + span.x;
    assert_int_equal(value, tl_float_value(TL_FORMAT_F32, 1));
    for (int32_t i = 0; i < span.length; i++)
        row[i] += coverage ? coverage[i] : 1;
}

static void a_callback_gets_the_same_coverage(void **state) {
    (void)state;
    const image_spec spec = {TL_FORMAT_F32, 90, .height = 40};
    const tl_draw_options options = {TL_OP_ADD, .offset_x = 30, .antialias = true};
    const seed_range seeds = test_seeds(86, 60);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {job.seed = seed};
        for (size_t i = 0; i < 3; i++) {
            random_fill(&cases[i], (tl_point_d){20, 20}, 30, &random);
            if (one_in(&random, 2))
                add_random_stroke(&cases[i], 9, &random);
            paths[i] = cases[i].painted;
            paths[i].value = tl_float_value(TL_FORMAT_F32, 1);
        }
        const tl_path_scene scene = {paths, .count = 3};
        tl_context *context = contexts.contexts[seed % contexts.count];
        open_blank(&expected, spec);
        assert_int_equal(tl_draw_paths(context, &expected.surface, &scene, &options), TL_OK);
        open_blank(&actual, spec);
        const tl_surface callback = {.width = spec.width,
                                     .height = spec.height,
                                     .format = TL_FORMAT_SPANS,
                                     .user = actual.bytes,
                                     .on_coverage = add_coverage};
        assert_same(tl_draw_paths(context, &callback, &scene, &options), "to a callback");
    }
}

/* Each path is a zigzag, which becomes just its own points. */
static void the_promised_buffer_is_enough(void **state) {
    (void)state;
    static uint8_t verbs[MOST_POINTS];
    const seed_range seeds = test_seeds(85, 60);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        make_job(seed, 90, 70, 3);
        const size_t count = (size_t)random_int(&random, 3, seed % 4 ? 20 : MOST_POINTS);
        tl_path_builder zigzag = {verbs, MOST_POINTS, &job.points->x, .number_room = 2 * count};
        const tl_point_d start = random_centre(&random);
        for (size_t i = 0; i < count; i++)
            tl_line_to(&zigzag, start.x + 40.0 * (double)i / (double)count - 20,
                       start.y + random_real(&random, -20, 20));
        job.kind = SCENE;
        job.count = job.options.seamless ? 1 : (size_t)random_int(&random, 1, 9);
        job.scene = (tl_path_scene){.paths = paths};
        for (size_t i = 0; i < job.count; i++)
            paths[i] = (tl_painted_path){zigzag.path, .rule = (tl_rule)(i % 2),
                                         .value = random_value(before.spec.format, &random)};
        learn_expected();
        const size_t size = TL_CONTEXT_BYTES + TL_PATH_BYTES(count);
        const guarded buffer = guarded_allocate(size, false);
        assert_same(draw_all(tl_context_from_buffer(buffer.bytes, size, NULL)), "in its buffer");
        guarded_release(buffer);
    }
}

/* With the argument "threads", runs only what is worth a thread sanitizer's time. */
int main(int argc, char **argv) {
    (void)argv;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_few_paths_are_the_same_every_way),
        cmocka_unit_test(many_paths_are_the_same_every_way),
        cmocka_unit_test(wide_pictures_are_the_same_every_way),
        cmocka_unit_test(polylines_and_single_paths_agree),
        cmocka_unit_test(a_callback_gets_the_same_coverage),
        cmocka_unit_test(the_promised_buffer_is_enough),
    };
    const struct CMUnitTest thread_tests[] = {cmocka_unit_test(threads_give_the_same_bits)};
    contexts = all_contexts();
    const int failures = argc > 1 ? cmocka_run_group_tests(thread_tests, NULL, NULL)
                                  : cmocka_run_group_tests(tests, NULL, NULL);
    destroy_contexts(&contexts);
    return failures;
}
