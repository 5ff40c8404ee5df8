/* Seeded lines and polygons of every size, against the reference. */
#include "shapes/checker.h"
#include "shapes/random_drawings.h"

typedef struct family {
    const char *name;
    uint64_t cases;
    recipe kind;
} family;

static const family families[] = {
    {"tiny_polygons", 12000, {12, 12, 1, 6, .plain = true}},
    {"tiny_wider_fills", 12000, {12, 12, 1, 6, .plain = false}},
    {"small_triangles", 4000, {80, 80, 6, 3, .extent = 36, .plain = true}},
    {"small_polygons", 4000, {100, 100, 4, 20, .extent = 70, .plain = true}},
    {"small_compounds", 2000, {70, 70, 3, 12, .plain = false}},
    {"small_convex", 3000, {70, 70, 3, 12, .plain = true, .convex = true}},
    {"large_convex", 400, {600, 300, 2, 100, .convex = true}},
    {"medium_triangles", 400, {400, 300, 4, 3, .plain = true}},
    {"medium_polygons", 400, {400, 300, 2, 60, .plain = true}},
    {"medium_compounds", 200, {300, 200, 2, 30, .plain = false}},
    {"wide_polygons", 300, {9000, 24, 2, 40, .plain = true}},
    {"wide_compounds", 150, {5000, 16, 2, 30, .plain = false}},
    {"very_wide_polygons", 60, {140000, 6, 1, 12, .plain = false}},
    {"tall_polygons", 150, {24, 5000, 1, 12, .plain = false}},
    {"very_tall_polygons", 20, {6, 70000, 1, 6, .plain = true}},
    {"huge_polygons", 16, {2000, 1500, 1, 30, .plain = true}},
    {"dense_small_polygons", 150, {60, 40, 1, 3000, .plain = true}},
    {"dense_polygons", 50, {1500, 120, 1, 3000, .plain = true}},
    {"dense_compounds", 40, {300, 80, 1, 1000, .plain = false}},
    {"near_miss_triangles", 6000, {40, 16, 1, 3, .plain = true, .near_misses = true}},
    {"near_miss_wider_fills", 3000, {16, 16, 1, 3, .near_misses = true}},
    {"near_miss_slivers", 100, {12, 4500, 1, 3, .plain = true, .near_misses = true}},
    {"near_miss_lines", 3000, {16, 16, 8, 2, .lines = true, .plain = true, .near_misses = true}},
    {"polygon_batches", 100, {300, 300, 400, 10, .extent = 40, .plain = true}},
    {"compound_batches", 60, {200, 200, 200, 8, .extent = 24}},
    {"tiny_batches", 500, {150, 70, 120, 6, .extent = 14, .plain = true}},
    {"tiny_wider_batches", 500, {150, 70, 120, 6, .extent = 28}},
    {"near_miss_batches", 400, {90, 60, 80, 3, .extent = 28, .near_misses = true}},
    {"buried_batches", 60, {420, 90, 150, 12, .extent = 400, .plain = true}},
    {"buried_compounds", 40, {330, 70, 100, 8, .extent = 300}},
    {"line_batches", 300, {150, 150, 600, 2, .extent = 24, .lines = true, .plain = true}},
    {"tiny_polylines", 10000, {10, 10, 2, 6, .lines = true}},
    {"short_lines", 3000, {80, 80, 40, 2, .extent = 40, .lines = true, .plain = true}},
    {"long_lines", 500, {700, 500, 40, 2, .lines = true, .plain = true}},
    {"shallow_lines", 300, {70000, 8, 4, 2, .lines = true, .plain = true}},
    {"steep_lines", 200, {8, 70000, 3, 2, .lines = true, .plain = true}},
    {"polylines", 1000, {200, 200, 4, 40, .lines = true}},
    {"long_polylines", 60, {300, 300, 2, 3000, .lines = true}},
};

static void family_matches_reference(void **state) {
    const family *tested = *state;
    checker *check = create_checker(serial_contexts());
    seed_range seeds = test_seeds((uint64_t)(tested - families), tested->cases);
    bool matches = true;
    for (uint64_t seed = seeds.first; seed < seeds.end && matches; seed++) {
        random_drawing(&check->job, tested->kind, seed);
        matches = matches_reference(check);
    }
    destroy_checker(check);
    assert_true(matches);
}

/* An argument such as "small_*" picks families. */
int main(int argc, char **argv) {
    struct CMUnitTest tests[COUNT_OF(families)];
    for (size_t i = 0; i < COUNT_OF(families); i++)
        tests[i] = (struct CMUnitTest){.name = families[i].name,
                                       .test_func = family_matches_reference,
                                       .initial_state = (void *)&families[i]};
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
