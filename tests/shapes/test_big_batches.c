/* Batches large enough for the methods that only pay on thousands of shapes. Each must give what
 * one call for each shape gives, which the other suites hold to the reference. */
#include <math.h>
#include <string.h>

#include "support/testing.h"

enum { WIDTH = 700, HEIGHT = 500, SHAPES = 6400, MOST_CORNERS = 7 };

static tl_point points[SHAPES * MOST_CORNERS];
static uint32_t values[SHAPES];
static uint32_t expected[HEIGHT][WIDTH], actual[HEIGHT][WIDTH];

static void scatter(rng *random, size_t shape, size_t corners, int32_t box) {
    int32_t x = random_int(random, -box, WIDTH), y = random_int(random, -box, HEIGHT);
    for (size_t i = 0; i < corners; i++)
        points[shape * corners + i] =
            (tl_point){x + random_int(random, 0, box), y + random_int(random, 0, box)};
    values[shape] = (uint32_t)random_bits(random);
}

static void assert_batch_is_its_shapes(size_t corners, size_t count) {
    context_set set = all_contexts();
    tl_surface surface = {.pixels = expected, .width = WIDTH, .height = HEIGHT};
    memset(expected, 0, sizeof expected);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(
            (corners == 2 ? tl_draw_polyline : tl_fill_polygon)(
                set.contexts[0], &surface, &points[i * corners], corners, values[i], NULL),
            TL_OK);

    surface.pixels = actual;
    tl_batch batch = {.points = points,
                      .point_count = count * corners,
                      .rings = {.count = count, .size = corners},
                      .values = values};
    for (size_t i = 0; i < set.count; i++) {
        memset(actual, 0, sizeof actual);
        assert_int_equal((corners == 2 ? tl_draw_lines : tl_fill_polygons)(set.contexts[i],
                                                                           &surface, &batch, NULL),
                         TL_OK);
        assert_true(memcmp(actual, expected, sizeof actual) == 0);
    }
    destroy_contexts(&set);
}

static void points_around_the_limits_of_16_bits(void **state) {
    (void)state;
    static const int32_t limits[] = {INT16_MIN - 1, INT16_MIN, INT16_MAX, INT16_MAX + 1, 65536 + 9};
    rng random = {1};
    for (size_t corners = 2; corners <= MOST_CORNERS; corners += corners - 1) {
        for (size_t shape = 0; shape < SHAPES; shape++)
            scatter(&random, shape, corners, 9);
        for (size_t i = 0; i < 50; i++)
            points[(i * 101 + 1) * corners + i / 25] = (tl_point){limits[i % 5], limits[i / 5 % 5]};
        assert_batch_is_its_shapes(corners, SHAPES);
    }
}

/* Planning looks at every hundredth shape here, so it expects far fewer than it gets. */
static void a_batch_whose_sample_misleads(void **state) {
    (void)state;
    rng random = {2};
    for (size_t corners = 2; corners <= 3; corners++) {
        for (size_t shape = 0; shape < SHAPES; shape++) {
            scatter(&random, shape, corners, shape % 50 == 7 ? 400 : 6);
            for (size_t i = 0; i < corners && shape % 100 == 0; i++)
                points[shape * corners + i] = (tl_point){(int32_t)i, shape == 0 ? 5 : -9};
        }
        assert_batch_is_its_shapes(corners, SHAPES);
    }
}

static void shapes_that_bury_each_other(void **state) {
    (void)state;
    rng random = {3};
    for (size_t corners = 3; corners <= MOST_CORNERS; corners += 4) {
        for (size_t shape = 0; shape < 400; shape++)
            scatter(&random, shape, corners, shape % 3 ? 650 : 40);
        assert_batch_is_its_shapes(corners, 400);
    }
}

/* The misleading sample makes the batch take several rounds, of which the first could be drawn
 * before the fault is seen. */
static void a_late_fault_draws_nothing(void **state) {
    (void)state;
    static tl_point_d real[3 * SHAPES];
    static const double faults[] = {NAN, -INFINITY, 2e15};
    context_set set = all_contexts();
    rng random = {4};
    for (size_t trial = 0; trial < 24; trial++) {
        size_t corners = 2 + trial % 2, count = corners * SHAPES;
        for (size_t i = 0; i < count; i++)
            real[i] = (tl_point_d){random_real(&random, 0, WIDTH),
                                   i / corners % 100 ? random_real(&random, 0, HEIGHT) : -9};
        tl_point_d *spoiled = &real[count - (size_t)random_int(&random, 1, 60)];
        *(trial / 2 % 2 ? &spoiled->x : &spoiled->y) = faults[trial / 4 % 3];
        tl_surface surface = {.pixels = actual, .width = WIDTH, .height = HEIGHT};
        tl_batch batch = {.points_d = real,
                          .point_count = count,
                          .rings = {.count = SHAPES, .size = corners},
                          .value = 1};
        memset(expected, 0, sizeof expected);
        memset(actual, 0, sizeof actual);
        for (size_t i = 0; i < set.count; i++)
            assert_int_equal((corners == 2 ? tl_draw_lines : tl_fill_polygons)(
                                 set.contexts[i], &surface, &batch, NULL),
                             TL_ERROR_COORDINATE);
        assert_true(memcmp(actual, expected, sizeof actual) == 0);
    }
    destroy_contexts(&set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_around_the_limits_of_16_bits),
        cmocka_unit_test(a_batch_whose_sample_misleads),
        cmocka_unit_test(shapes_that_bury_each_other),
        cmocka_unit_test(a_late_fault_draws_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
