/* Smooth coverage is the true area, and the same bits however it is drawn. */
#include <math.h>
#include <stdlib.h>

#include "shapes/areas.h"
#include "shapes/smooth_cases.h"

#define FULL_TURN 6.283185307179586

static const recipe kinds[] = {
    {40, 40, 3, 3, .plain = true},       {40, 40, 2, 12, .plain = true},
    {30, 30, 2, 8, .plain = false},      {4, 4, 2, 20, .plain = false},
    {150, 90, 2, 7, .plain = false},     {40, 70, 1, 200, .plain = true},
    {20, 20, 2, 9, .near_misses = true}, {60, 60, 2, 30, .plain = true, .convex = true},
};

/* The stated exception: a vast shape, seen far from column 0, is as exact as a double is there. */
static double rounding_at(const drawing *job, size_t shape, region window) {
    const double distance = fabs((double)window.left);
    const tl_point_d *first = job->points + first_point_of(job, shape);
    for (const tl_point_d *point = first; point < job->points + first_point_of(job, shape + 1);
         point++)
        if (distance > 0x1p24 &&
            fmax(fabs(point->x - first->x), fabs(point->y - first->y)) > 0x1p19)
            return distance * 0x1p-49;
    return 0;
}

static void assert_true_areas(checker *check, size_t shape) {
    const drawing *job = &check->job;
    const region window = drawing_window(job);
    if (is_empty(window))
        return;
    const int64_t width = window.right - window.left, count = width * (window.bottom - window.top);
    double *areas = zeroed((size_t)count, sizeof *areas);
    true_areas(job, shape, window, areas);
    float *coverage =
        coverage_of(check->contexts.contexts[job->seed % check->contexts.count], job, shape);
    const double rounding = rounding_at(job, shape, window);
    for (int64_t i = 0; i < count; i++) {
        const double area = areas[i], whole = round(area);
        if (fabs(area - whole) < 1e-13 ? fabs(coverage[i] - whole) <= rounding
                                       : fabs(coverage[i] - area) <= 2e-7 + rounding)
            continue;
        print_drawing(job);
        fail_msg("shape %zu covers %.9g of visible pixel (%d, %d) instead of %.9g", shape,
                 coverage[i], (int)(i % width), (int)(i / width), area);
    }
    free(coverage);
    free(areas);
}

static void random_shapes_get_their_true_areas(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(0, 2400);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        random_smooth_drawing(&check->job, kinds[seed % COUNT_OF(kinds)], seed);
        for (size_t shape = 0; shape < check->job.shapes.count; shape++)
            assert_true_areas(check, shape);
    }
}

static void start_square(drawing *job, uint64_t seed, int32_t side) {
    start_drawing(job, seed, (image_spec){TL_FORMAT_F32, side, .height = side});
    job->options = (tl_draw_options){.rule = (tl_rule)(seed / 4 % 2), .antialias = true};
}

static void add_blob(drawing *job, tl_point_d centre, double radius, rng *random) {
    const int points = random_int(random, 8, 30), turn = one_in(random, 2) ? 1 : -1;
    for (int i = 0; i < points; i++) {
        double angle = turn * FULL_TURN * i / points, reach = radius * random_real(random, 0.9, 1);
        add_point(job, centre.x + reach * cos(angle), centre.y + reach * sin(angle));
    }
    end_ring(job);
}

/* No two of these rings meet, so only their nesting and their turns decide what is inside. */
static void nested_rings_and_parts(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(1, 150);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        start_square(&check->job, seed, 40);
        for (int rings = random_int(&random, 2, 9), ring = 0; ring < rings; ring++) {
            int nest = random_int(&random, 0, 2);
            add_blob(&check->job, (tl_point_d){2 + 18.0 * nest, 9 + 11.0 * nest},
                     10 * pow(0.8, ring * 5 % 9), &random);
            if (ring == rings - 1 || one_in(&random, 3))
                end_part(&check->job);
        }
        end_shape(&check->job, 0);
        assert_true_areas(check, 0);
    }
}

/* Edges that coincide, touch and meet in one point, within a ring and between parts. */
static void shapes_on_a_coarse_grid(void **state) {
    checker *check = *state;
    static const double spacings[] = {1, 0.5, 2.5, 1.0 / 3, 0.1, 17};
    seed_range seeds = test_seeds(2, 1200);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        const double spacing = PICK(&random, spacings);
        start_square(&check->job, seed, (int32_t)(4 * spacing) + 2);
        for (int rings = random_int(&random, 1, 6); rings > 0; rings--) {
            for (int points = random_int(&random, 3, 10); points > 0; points--) {
                double x = spacing * random_int(&random, 0, 4);
                add_point(&check->job, x, spacing * random_int(&random, 0, 4));
            }
            end_ring(&check->job);
            if (rings == 1 || one_in(&random, 2))
                end_part(&check->job);
        }
        end_shape(&check->job, 0);
        assert_true_areas(check, 0);
    }
}

/* Star-shaped rings, and some that only just are not: they wind twice, have two points exchanged,
 * or are spirals. */
static void long_rings_round_a_centre(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(5, 48);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        drawing *job = &check->job;
        start_square(job, seed, 6);
        const int points = 2 * random_int(&random, 130, 250), kind = (int)(seed % 4);
        const double turn = (one_in(&random, 2) ? 1 : -1) * FULL_TURN,
                     noise = random_real(&random, 0.01, 0.9);
        for (int i = 0; i < points; i++) {
            const int along = i < points / 2 ? i : points - 1 - i;
            const double angle =
                kind == 3 ? turn * along / 7 : turn * (kind == 1 ? 2 : 1) * i / points;
            const double radius = kind == 3 ? (along + (i < points / 2 ? 4.0 : 1.0)) * 2 / points
                                            : 1 - random_real(&random, 0, noise);
            add_point(job, 3 + 3.2 * radius * cos(angle), 3 + 2.9 * radius * sin(angle));
        }
        if (kind == 2) {
            const tl_point_d first = job->points[0];
            job->points[0] = job->points[9];
            job->points[9] = first;
        }
        end_polygon(job, 0);
        assert_true_areas(check, 0);
    }
}

/* Rounding must not pile up. The area comes from the shoelace formula. */
static void many_edges_in_one_pixel(void **state) {
    checker *check = *state;
    enum { POINTS = 100000 };
    static const double inner_radii[] = {0.45, 0.4499, 0.05};
    for (size_t kind = 0; kind < COUNT_OF(inner_radii); kind++) {
        drawing *job = &check->job;
        start_square(job, kind, 3);
        for (int i = 0; i < POINTS; i++) {
            double angle = 0.7 * FULL_TURN * i / POINTS, radius = i % 2 ? 0.45 : inner_radii[kind];
            add_point(job, 1.5 + radius * cos(angle), 1.5 + radius * sin(angle));
        }
        add_point(job, 1.5, 1.5);
        end_polygon(job, 0);
        double area = 0;
        for (int i = 0; i + 1 < POINTS; i++) {
            tl_point_d a = job->points[i], b = job->points[i + 1];
            area += ((a.x - 1.5) * (b.y - 1.5) - (a.y - 1.5) * (b.x - 1.5)) / 2;
        }
        float *coverage = coverage_of(check->contexts.contexts[check->contexts.count - 1], job, 0);
        for (int i = 0; i < 9; i++)
            assert_true(i == 4 ? fabs(coverage[i] - area) <= 1e-6 : coverage[i] == 0);
        free(coverage);
    }
}

/* Edges that are all alike must not all round the same way. */
static void even_teeth_in_one_pixel(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(6, 12);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        drawing *job = &check->job;
        start_square(job, seed, 1);
        const int edges = 2 * random_int(&random, 20000, 30000);
        const double root = random_real(&random, 0.1, 0.5), length = seed % 2 ? 0.4 : 0;
        for (int i = 0; i <= edges; i++)
            add_point(job, root + i % 2 * length, 0.1 + 0.8 * i / edges);
        add_point(job, 0.95, 0.9);
        add_point(job, 0.95, 0.1);
        end_polygon(job, 0);
        float *coverage =
            coverage_of(check->contexts.contexts[seed % check->contexts.count], job, 0);
        assert_true(fabs(coverage[0] - 0.8 * (0.95 - root - length / 2)) <= 1e-6);
        free(coverage);
    }
}

/* Enough crossings for each vertex to make a crowd, in one part or several. */
static void scribbles(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(7, 12);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        drawing *job = &check->job;
        start_square(job, seed, 8);
        const int points = 2 * random_int(&random, 20, 40) + 1;
        for (int parts = seed % 3 ? 1 : 2; parts > 0; parts--) {
            for (int i = 0; i < points; i++) {
                const double angle = FULL_TURN * (i * (points / 2) % points) / points + parts;
                if (seed % 4 == 0)
                    add_point(job, 4 + 9 * cos(angle), 4 + 9 * sin(angle));
                else if (seed % 4 == 1) /* every other edge passes through one point */
                    add_point(job, 4.25 + (i % 2 ? 1 : -1) * ((i >> 1) % 16 - 8),
                              i % 2 ? 7.5 : 0.5);
                else
                    add_point(job, random_real(&random, 0, 8),
                              i % 2 * 7 + random_real(&random, 0, 1));
            }
            end_ring(job);
            end_part(job);
        }
        end_shape(job, 0);
        assert_true_areas(check, 0);
    }
}

static void every_way_gives_the_same_bits(void **state) {
    static const recipe batches[] = {
        {60, 60, 40, 3, .extent = 20, .plain = true},
        {300, 200, 30, 12, .extent = 90, .plain = false},
        {200, 150, 6, 300, .plain = true},
        {9000, 20, 5, 20, .plain = false},
        {20, 900, 5, 20, .plain = false},
        {50, 50, 8, 9, .near_misses = true},
    };
    checker *check = *state;
    context_set contexts = all_contexts();
    seed_range seeds = test_seeds(3, 420);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        random_smooth_drawing(&check->job, batches[seed % COUNT_OF(batches)], seed);
        check->job.options.seamless = seed / COUNT_OF(batches) % 3 == 0;
        prepare_smooth_case(check);
        assert_same_every_way(check, &contexts);
    }
    destroy_contexts(&contexts);
}

/* Unlike a clip, a window moves the surface's own rows and columns. */
static void a_window_holds_the_bits_of_the_picture(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(4, 600);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        drawing *job = &check->job;
        random_smooth_drawing(job, (recipe){200, 200, 1, seed % 2 ? 12 : 200, .plain = seed % 3},
                              seed);
        job->target.clipped = false;
        const int32_t width = job->target.width, left = random_int(&random, 0, width - 1);
        const int32_t top = random_int(&random, 0, job->target.height - 1);
        tl_context *context = check->contexts.contexts[seed % check->contexts.count];
        float *whole = coverage_of(context, job, 0);
        job->target.origin_x += left, job->target.width -= left;
        job->target.origin_y += top, job->target.height -= top;
        float *part = coverage_of(context, job, 0);
        for (int32_t y = 0; y < job->target.height; y++)
            assert_memory_equal(part + y * job->target.width, whole + (y + top) * width + left,
                                (size_t)job->target.width * sizeof *part);
        free(whole);
        free(part);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_shapes_get_their_true_areas),
        cmocka_unit_test(nested_rings_and_parts),
        cmocka_unit_test(shapes_on_a_coarse_grid),
        cmocka_unit_test(long_rings_round_a_centre),
        cmocka_unit_test(many_edges_in_one_pixel),
        cmocka_unit_test(even_teeth_in_one_pixel),
        cmocka_unit_test(scribbles),
        cmocka_unit_test(every_way_gives_the_same_bits),
        cmocka_unit_test(a_window_holds_the_bits_of_the_picture),
    };
    return cmocka_run_group_tests(tests, set_up_checker, tear_down_checker);
}
