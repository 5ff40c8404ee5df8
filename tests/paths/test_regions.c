/* Fills, strokes and circles cover the pixels that they truly do, but for the tolerance. */
#include <math.h>
#include <string.h>

#include "paths/path_cases.h"
#include "paths/true_region.h"

enum { SIDE = 44 };

#define TOLERANCE 0.1
#define REFERENCE_ERROR 0.005
#define PI 3.14159265358979323846

static const image_spec grey = {TL_FORMAT_U8, SIDE, .height = SIDE};
static const tl_draw_options adding = {.op = TL_OP_ADD};

static tl_context *context;
static image picture, other;
static path_case made;

static void assert_painted_once(void) {
    for (size_t i = 0; i < picture.size; i++)
        assert_in_range(picture.bytes[i], 0, 1);
}

static double error_of_case(image_spec spec, double tolerance) {
    open_blank(&picture, spec);
    const tl_draw_options options = {.op = TL_OP_ADD, .tolerance = tolerance};
    assert_int_equal(draw_painted(context, &picture, &made.painted, &options), TL_OK);
    assert_painted_once();
    const double error = error_of_drawing(&picture, &made.painted, tolerance + REFERENCE_ERROR);
    if (isinf(error))
        print_painted(&made.painted);
    return error;
}

static void take_svg(const char *text) {
    start_case(&made);
    assert_int_equal(tl_add_svg_path(&made.builder, text, strlen(text), NULL), TL_OK);
    made.painted.path = made.builder.path;
}

/* Random paths */

static void check_random_paths(uint64_t family, uint64_t count, bool strokes) {
    static const double tolerances[] = {TOLERANCE, TOLERANCE, 0.02, 0.5};
    static const int32_t origins[] = {0, 0, 100, -SIDE / 2, 4096 - SIDE / 2};
    const seed_range seeds = test_seeds(family, count);
    double worst = 0;
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        image_spec spec = grey;
        spec.origin_x = spec.origin_y = PICK(&random, origins);
        const double middle = spec.origin_x + SIDE / 2.0 + random_int(&random, 0, 7) / 8.0;
        random_fill(&made, (tl_point_d){middle, middle}, 16, &random);
        if (strokes)
            add_random_stroke(&made, 16, &random);
        const double tolerance = PICK(&random, tolerances), error = error_of_case(spec, tolerance);
        if (isinf(error))
            fail_msg("seed %llu is beyond a tolerance of %g", (unsigned long long)seed, tolerance);
        worst = fmax(worst, error / (tolerance + REFERENCE_ERROR));
    }
    print_message("the worst error is %.2f of that allowed\n", worst);
}

static void fills_are_their_true_regions(void **state) {
    (void)state;
    check_random_paths(70, 500, false);
}

static void strokes_are_their_true_regions(void **state) {
    (void)state;
    check_random_paths(71, 700, true);
}

static void awkward_strokes_are_their_true_regions(void **state) {
    (void)state;
    static const char *const paths[] = {
        "M20.2 20.2z",
        "M20.2 20.2h0",
        "M9 9M20.2 20.2c0 0 0 0 0 0M30 30",
        "M10.2 20.2h20z",
        "M10.2 20.2h20h-9h0h12",
        "M20.2 20.2h1v1h-1z",
        "M20.2 20.2l6 1l-3 5z",
        "M10.2 30.2c24 -24 0 -24 24 0",
        "M10.2 30.2c40 -24 -16 -24 24 0",
        "M12.2 20.2c40 0 -20 0 20 0",
        "M12.2 20.2q30 0 0 0",
        "M20.2 20.2c20 -20 -20 -20 0 0z",
        "M20.2 20.2a1 1 0 0 1 2 0",
        "M20.2 20.2a1 1 0 1 1 0 .1z",
        "M8.2 20.2a14 1 0 0 1 28 0a14 1 0 0 1 -28 0z",
        "M8.2 8.2h20zv20",
        "M20.5 22.5c0 1 -1 0 .27 1",
        "M20.2 20.2c-.385 .899 .298 .02 -.671 .879z",
        "M-60 9c9 9 9 9 0 0M10.2 20.2h20v9",
        "M-60 9c-9 9 -9 9 0 0L30 20v9z",
        "M-60 9c9 0 -9 0 0 0M10.2 20.2h20v9",
    };
    for (size_t i = 0; i < COUNT_OF(paths) * 9; i++) {
        take_svg(paths[i / 9]);
        made.stroke = (tl_stroke){i % 2 ? 13 : 22, (tl_cap)(i % 3), .join = (tl_join)(i / 3 % 3)};
        made.painted.stroke = &made.stroke;
        assert_true(error_of_case(grey, TOLERANCE) < INFINITY);
    }
}

/* Far away */

/* Whether each pixel is set just if its distance from a centre is between two radii. */
static void assert_ring(tl_point_d centre, double inner, double outer) {
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i % SIDE, y = i / SIDE;
        const double distance = hypot(x + 0.5 - centre.x, y + 0.5 - centre.y);
        const double depth = fmin(distance - inner, outer - distance);
        if (fabs(depth) > TOLERANCE + 1e-15 * outer && picture.bytes[i] != (depth > 0))
            fail_msg("pixel (%d, %d) is %g inside a ring of %g to %g", x, y, depth, inner, outer);
    }
}

static void circles_of_any_size_are_round(void **state) {
    (void)state;
    const seed_range seeds = test_seeds(72, 200);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        const double radius = pow(10, random_real(&random, -0.5, one_in(&random, 2) ? 3 : 13));
        const double angle = random_real(&random, 0, 7);
        const double width = one_in(&random, 2) ? 0 : random_real(&random, 0.5, 20);
        const tl_point_d centre = {22 + radius * cos(angle), 22 + radius * sin(angle)};
        const double inner = width > 0 ? radius - width / 2 : -1, outer = radius + width / 2;
        const tl_batch batch = {.points_d = &centre, .point_count = 1, .value = 1};
        open_blank(&picture, grey);
        assert_int_equal(
            tl_draw_circles(context, &picture.surface, &batch, &radius, 1, width, &adding), TL_OK);
        assert_ring(centre, inner, outer);

        start_case(&made);
        tl_add_ellipse(&made.builder, (tl_ellipse){centre, radius, radius, angle * 5});
        const tl_stroke stroke = {.width = width};
        const tl_painted_path path = {made.builder.path, .stroke = width > 0 ? &stroke : NULL,
                                      .value = 1};
        open_blank(&picture, grey);
        assert_int_equal(draw_painted(context, &picture, &path, &adding), TL_OK);
        assert_ring(centre, inner, outer);
    }
}

static void a_huge_round_cap_is_round(void **state) {
    (void)state;
    for (int power = 2; power <= 13; power++) {
        const double radius = pow(10, power);
        const tl_point_d ends[] = {{22 - 0.6 * radius, 22 - 0.8 * radius}, {-2 * radius, -radius}};
        const tl_batch batch = {.points_d = ends, .point_count = 2, .value = 1};
        const tl_stroke stroke = {2 * radius, .cap = TL_CAP_ROUND};
        open_blank(&picture, grey);
        assert_int_equal(tl_stroke_lines(context, &picture.surface, &batch, &stroke, NULL), TL_OK);
        assert_ring(ends[0], -1, radius);
    }
}

static void vast_strokes_are_their_true_regions(void **state) {
    (void)state;
    static const char *const paths[] = {"M10.2 30.2q9 -9 24 -3", "M10.2 30.2c9 -9 9 0 24 -7",
                                        "M20.2 20.2a3 4 0 0 1 3 2l9 9"};
    for (size_t i = 0; i < COUNT_OF(paths) * 3; i++) {
        take_svg(paths[i / 3]);
        made.stroke = (tl_stroke){pow(1e4, (double)(i % 3 + 1)) * 100, .join = TL_JOIN_BEVEL};
        made.painted.stroke = &made.stroke;
        assert_true(error_of_case(grey, TOLERANCE) < INFINITY);
    }
}

/* Each would be far more than TL_MOST_PIECES dashes, if all were made. */
static void dashes_keep_their_phase_from_far_away(void **state) {
    (void)state;
    static const char *const paths[] = {
        "M-1e12 20H1e12",
        "M-1e9 -1e9V20H1e9V-1e9z",
        "M-1e9 20C-9e8 20 -1e8 20 1e9 20",
        "M-1e9 20Q-9e8 20 1e9 20",
    };
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        take_svg(paths[i]);
        const tl_stroke stroke = {4, .dashes = (double[]){3, 2}, 2, .dash_offset = -1};
        open_blank(&picture, grey);
        assert_int_equal(
            tl_stroke_path(context, &picture.surface, &made.painted.path, &stroke, 1, NULL), TL_OK);
        for (int k = 0; k < SIDE * SIDE; k++)
            if (picture.bytes[k] != (k / SIDE >= 18 && k / SIDE < 22 && (k % SIDE + 4) % 5 < 3))
                fail_msg("%s is wrong at (%d, %d)", paths[i], k % SIDE, k / SIDE);
    }
}

static void dashes_keep_their_phase_round_a_huge_circle(void **state) {
    (void)state;
    for (int power = 5; power <= 13; power++) {
        const double radius = pow(10, power);
        start_case(&made);
        tl_add_circle(&made.builder, 0, 20 + radius, radius);
        const tl_stroke stroke = {4, .dashes = (double[]){5}, 1,
                                  .dash_offset = -fmod(1.5 * PI * radius, 10)};
        open_blank(&picture, grey);
        assert_int_equal(
            tl_stroke_path(context, &picture.surface, &made.builder.path, &stroke, 1, NULL), TL_OK);
        for (int x = 0; x < SIDE; x++)
            assert_int_equal(image_get(&picture, x, 20), x % 10 < 5);
    }
}

/* With tiny thresholds, these are more than the pieces that a stroke may have. */
static void far_curves_count_as_no_pieces(void **state) {
    (void)state;
    enum { CURVES = 9000 };
    static uint8_t verbs[CURVES + 3];
    static double numbers[4 * COUNT_OF(verbs)];
    tl_path_builder builder = {verbs, COUNT_OF(verbs), numbers, .number_room = COUNT_OF(numbers)};
    tl_move_to(&builder, 9, 20);
    tl_line_to(&builder, -100, 20);
    for (int i = 0; i < CURVES; i++)
        tl_quadratic_to(&builder, -105 - 10 * i, 30, -110 - 10 * i, 20);
    for (size_t dashes = 0; dashes <= 1; dashes++) {
        const tl_stroke stroke = {2, .dashes = (double[]){50}, .dash_count = dashes};
        open_blank(&picture, grey);
        assert_int_equal(tl_stroke_path(context, &picture.surface, &builder.path, &stroke, 1, NULL),
                         TL_OK);
        assert_int_equal(image_get(&picture, 8, 20), 1);
    }
}

/* Areas */

static const image_spec floats = {TL_FORMAT_F32, SIDE, .height = SIDE};
static const tl_draw_options adding_smoothly = {.op = TL_OP_ADD, .antialias = true};

static double coverage_at(const image *from, size_t index) {
    float coverage;
    memcpy(&coverage, from->bytes + index * sizeof coverage, sizeof coverage);
    return coverage;
}

static void assert_true_area(tl_point_d centre, double radius, double width) {
    const tl_batch batch = {
        .points_d = &centre, .point_count = 1, .value = tl_float_value(TL_FORMAT_F32, 1)};
    open_blank(&picture, floats);
    assert_int_equal(
        tl_draw_circles(context, &picture.surface, &batch, &radius, 1, width, &adding_smoothly),
        TL_OK);
    double area = 0;
    for (size_t i = 0; i < SIDE * SIDE; i++)
        area += coverage_at(&picture, i);
    const double hole = width > 0 ? fmax(radius - width / 2, 0) : 0;
    assert_true(fabs(area - PI * (pow(radius + width / 2, 2) - hole * hole)) < 2e-4);
}

static void circles_have_their_true_area(void **state) {
    (void)state;
    const seed_range seeds = test_seeds(73, 300);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        const double radius = 0.05 * pow(300, random_real(&random, 0, 1));
        const double width = one_in(&random, 2) ? 0 : 0.01 * pow(1000, random_real(&random, 0, 1));
        assert_true_area((tl_point_d){random_real(&random, 21, 23), 22.3}, radius, width);
    }
    /* The hole of this ring could do with fewer chords than its outside. */
    assert_true_area((tl_point_d){22, 22}, 8 * TOLERANCE * pow(8 / PI, 2), 0.01);
}

static void a_translucent_stroke_is_painted_once(void **state) {
    (void)state;
    take_svg("M4 22H40M22 4V40M4 22H40L22 22");
    const tl_stroke stroke = {.width = 5};
    const tl_draw_options options = {.op = TL_OP_OVER, .transparency = 155, .antialias = true};
    open_blank(&picture, grey);
    assert_int_equal(
        tl_stroke_path(context, &picture.surface, &made.painted.path, &stroke, 255, &options),
        TL_OK);
    assert_int_equal(image_get(&picture, 22, 22), 100);
    assert_int_equal(image_get(&picture, 30, 22), 100);
    assert_int_equal(image_get(&picture, 30, 24), 50);
    assert_int_equal(image_get(&picture, 24, 24), 75);
}

/* The part of a large square on one side of a curve that crosses it from left to right. */
static void make_side(path_case *side, tl_verb verb, const tl_point_d p[4], double weight,
                      double y) {
    const double conic[] = {p[1].x, p[1].y, p[3].x, p[3].y, weight};
    start_case(side);
    tl_move_to(&side->builder, p[0].x, p[0].y);
    tl_cubic_to(&side->builder, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    if (verb != TL_VERB_CUBIC) {
        side->verbs[1] = (uint8_t)verb;
        memcpy(side->numbers + 2, conic, sizeof conic);
        side->builder.path.number_count = 2 + numbers_of_verb(verb);
    }
    tl_line_to(&side->builder, p[3].x, y);
    tl_line_to(&side->builder, p[0].x, y);
    side->painted.path = side->builder.path;
}

static void fills_that_share_a_curve_leave_no_gap(void **state) {
    (void)state;
    static path_case sides[2];
    const seed_range seeds = test_seeds(74, 300);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        const double size = 200 * pow(100, random_real(&random, 0, 1));
        tl_point_d p[4];
        for (int i = 0; i < 4; i++)
            p[i] = (tl_point_d){(2 * i / 3.0 - 1) * size, random_real(&random, -40, 40)};
        const tl_verb verb = (tl_verb)random_int(&random, TL_VERB_QUADRATIC, TL_VERB_CONIC);
        const tl_point_d back[] = {p[3], p[verb == TL_VERB_CUBIC ? 2 : 1], p[1], p[0]};
        const double weight = random_real(&random, 0.05, 1);
        make_side(&sides[0], verb, p, weight, size);
        make_side(&sides[1], verb, back, weight, -size);
        const tl_affine map = random_transform((tl_point_d){22, 22}, &random);
        open_blank(&picture, grey);
        open_blank(&other, floats);
        for (int i = 0; i < 2; i++) {
            tl_painted_path *side = &sides[i].painted;
            side->transform = size > 1000 ? &map : NULL;
            assert_int_equal(draw_painted(context, &picture, side, &adding), TL_OK);
            side->value = tl_float_value(TL_FORMAT_F32, 1);
            assert_int_equal(draw_painted(context, &other, side, &adding_smoothly), TL_OK);
        }
        for (size_t i = 0; i < SIDE * SIDE; i++)
            assert_true(picture.bytes[i] == 1 && fabs(coverage_at(&other, i) - 1) < 2e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fills_are_their_true_regions),
        cmocka_unit_test(strokes_are_their_true_regions),
        cmocka_unit_test(awkward_strokes_are_their_true_regions),
        cmocka_unit_test(circles_of_any_size_are_round),
        cmocka_unit_test(a_huge_round_cap_is_round),
        cmocka_unit_test(vast_strokes_are_their_true_regions),
        cmocka_unit_test(dashes_keep_their_phase_from_far_away),
        cmocka_unit_test(dashes_keep_their_phase_round_a_huge_circle),
        cmocka_unit_test(far_curves_count_as_no_pieces),
        cmocka_unit_test(circles_have_their_true_area),
        cmocka_unit_test(a_translucent_stroke_is_painted_once),
        cmocka_unit_test(fills_that_share_a_curve_leave_no_gap),
    };
    context = tl_context_create(NULL);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    tl_context_destroy(context);
    return failures;
}
