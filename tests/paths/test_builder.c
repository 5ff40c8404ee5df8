/* The path builder and the reader of SVG path data, against libm and values worked by hand. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "paths/path_cases.h"
#include "paths/true_region.h"

#define PI 3.14159265358979323846

static path_case made;
static tl_path_builder *const builder = &made.builder;

/* The text ends at a guard page. */
static tl_status read_svg(const char *text, tl_syntax_error *error) {
    static guarded page;
    page = page.bytes ? page : guarded_allocate(4096, false);
    const size_t length = strlen(text);
    char *copy = (char *)page.bytes + 4096 - length;
    for (size_t i = 0; i < length; i++)
        copy[i] = text[i];
    start_case(&made);
    return tl_add_svg_path(builder, copy, length, error);
}

/* K is a conic. */
static void assert_path_is(const char *expected) {
    char text[512] = "", *end = text;
    const double *numbers = builder->path.numbers;
    assert_int_equal(builder->status, TL_OK);
    for (size_t i = 0; i < builder->path.verb_count; i++) {
        end += sprintf(end, "%s%c", i ? " " : "", "MLQCKZ"[builder->path.verbs[i]]);
        for (size_t k = numbers_of_verb(builder->path.verbs[i]); k > 0; k--)
            end += sprintf(end, " %.4g", round(*numbers++ * 1e9) / 1e9 + 0);
    }
    assert_string_equal(text, expected);
    assert_true(end == text || numbers == builder->path.numbers + builder->path.number_count);
}

/* SVG */

static void every_command_is_read(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", ""},
        {" \t\r\n\f", ""},
        {"M1 2 3 4,5,6", "M 1 2 L 3 4 L 5 6"},
        {"m1 2 3 4m1 1", "M 1 2 L 4 6 M 5 7"},
        {"M1 2L3 4 5 6l1 1 1 1", "M 1 2 L 3 4 L 5 6 L 6 7 L 7 8"},
        {"M1 2H3 4h1V7v1 1", "M 1 2 L 3 2 L 4 2 L 5 2 L 5 7 L 5 8 L 5 9"},
        {"M1 2h4zl1 1Zm1 1", "M 1 2 L 5 2 Z L 2 3 Z M 2 3"},
        {"M1 2zz", "M 1 2 Z"},
        {"M1 1C2 3 4 5 7 7S9 9 8 8", "M 1 1 C 2 3 4 5 7 7 C 10 9 9 9 8 8"},
        {"M1 1c1 2 3 4 6 6s2 2 1 1 1 0 2 0", "M 1 1 C 2 3 4 5 7 7 C 10 9 9 9 8 8 C 7 7 9 8 10 8"},
        {"M1 1Q2 3 4 4T9 4t1 1", "M 1 1 Q 2 3 4 4 Q 6 5 9 4 Q 12 3 10 5"},
        /* Only a curve of the same degree is mirrored. */
        {"M1 1q1 2 3 3S5 6 7 8T9 9", "M 1 1 Q 2 3 4 4 C 4 4 5 6 7 8 Q 7 8 9 9"},
        {"M1 1Q2 3 4 4zT5 5", "M 1 1 Q 2 3 4 4 Z Q 1 1 5 5"},
        {"M1 1Q2 3 4 4A1 1 0 0 0 4 4T5 5", "M 1 1 Q 2 3 4 4 Q 4 4 5 5"},
        {"M-1-2.5.5+3e1L1.,2E-1\n", "M -1 -2.5 L 0.5 30 L 1 0.2"},
        {"M0 0A5 5 0 0 1 5 5", "M 0 0 K 5 0 5 5 0.7071"},
        {"M1 1a-5,5,0,005,5", "M 1 1 K 1 6 6 6 0.7071"},
        {"M0 0A1 1 0 0 1 10 0", "M 0 0 K 0 -5 5 -5 0.7071 K 10 -5 10 0 0.7071"},
        {"M0 0A4 2 450 0 1 2 4", "M 0 0 K 2 0 2 4 0.7071"},
        {"M0 0A0 5 0 1 1 3 4", "M 0 0 L 3 4"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        read_svg(cases[i][0], NULL);
        assert_path_is(cases[i][1]);
    }
}

static void faults_have_their_positions(void **state) {
    (void)state;
    static const struct {
        const char *text;
        tl_syntax_error error;
    } cases[] = {
        {" L1 1", {1, "a move, M or m"}},
        {"1 1", {0, "a move, M or m"}},
        {"M", {1, "a number"}},
        {"M,1 1", {1, "a number"}},
        {"M1,,1", {3, "a number"}},
        {"M1 1 2", {6, "a number"}},
        {"M1 1,L2 2", {5, "a number"}},
        {"M1 -.", {3, "a number"}},
        {"M1 +-1", {3, "a number"}},
        {"M1 nan", {3, "a number"}},
        {"M1 1e+", {6, "the digits of an exponent"}},
        {"M1 1px", {4, "a command"}},
        {"M1 1z 2 2", {6, "a command"}},
        {"M1 1\xc2\xa0L2 2", {4, "a command"}},
        {"M1 1A1 1 0 2 0 3 3", {11, "a flag, 0 or 1"}},
        {"M1 1A1 1 0 1", {12, "a flag, 0 or 1"}},
        {"M1 1.1e15", {3, "a number within 1e15"}},
        {"M1 1e99999999999999999999", {3, "a number within 1e15"}},
        {"M1 9e14l0 9e14", {10, "a step that stays within 1e15"}},
        {"M0 0Q0 -9e14 0 9e14T1 1", {20, "a curve that stays within 1e15"}},
        {"M0 0A9e14 9e14 0 1 1 1 0", {5, "a curve that stays within 1e15"}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        tl_syntax_error error;
        assert_int_equal(read_svg(cases[i].text, &error), TL_ERROR_PATH);
        assert_string_equal(error.expected, cases[i].error.expected);
        assert_int_equal(error.position, cases[i].error.position);
    }
    start_case(&made);
    assert_int_equal(tl_add_svg_path(builder, "M1 1\0", 5, NULL), TL_ERROR_PATH);
}

static void assert_read_as_strtod(const char *number, double relative_error) {
    char text[1024];
    snprintf(text, sizeof text, "M0 %s", number);
    assert_int_equal(read_svg(text, NULL), TL_OK);
    const double expected = strtod(number, NULL);
    if (!(fabs(made.numbers[1] - expected) <= relative_error * fabs(expected)))
        fail_msg("%s is read as %.17g", number, made.numbers[1]);
}

static void numbers_are_those_of_strtod(void **state) {
    (void)state;
    char number[1000];
    const seed_range seeds = test_seeds(75, 5000);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        const double value = random_real(&random, 1, 9) * pow(-10, (double)(seed % 22) - 8);
        sprintf(number, "%.*g", random_int(&random, 1, 15), value);
        assert_read_as_strtod(number, 0);
        sprintf(number, "%+.*E", random_int(&random, 0, 40),
                value * pow(0.1, (double)(seed % 270)));
        assert_read_as_strtod(number, 2e-15);
        sprintf(number, "%040.*f", random_int(&random, 0, 40), value);
        assert_read_as_strtod(number, 5e-16);
    }
    sprintf(number, "25%0900de-901", 0);
    assert_read_as_strtod(number, 0);
    sprintf(number, ".%0900de+899", 25);
    assert_read_as_strtod(number, 0);
    assert_read_as_strtod("1e-99999999999999999999", 0);
    assert_read_as_strtod("0e99999999999999999999", 0);
}

/* Arcs */

static tl_affine frame_of(tl_ellipse shape) {
    const double c = cos(shape.rotation), s = sin(shape.rotation);
    return (tl_affine){c * shape.radius_x, -s * shape.radius_y, shape.centre.x,
                       s * shape.radius_x, c * shape.radius_y,  shape.centre.y};
}

/* The path is a move and conics. Their ends and two inner points must lie on the ellipse. */
static void assert_arc(tl_ellipse shape, double angle, double sweep, double error) {
    assert_int_equal(builder->status, TL_OK);
    assert_true(builder->path.verb_count <= TL_FIGURE_VERBS);
    assert_true(builder->path.number_count <= TL_FIGURE_NUMBERS);
    const tl_affine frame = frame_of(shape);
    tl_point_d from = {made.numbers[0], made.numbers[1]}, last = untransformed(&frame, from);
    assert_true(hypot(last.x - cos(angle), last.y - sin(angle)) <= error);
    for (size_t i = 2; i < builder->path.number_count; i += 5) {
        const double *n = made.numbers + i;
        assert_int_equal(made.verbs[1 + i / 5], TL_VERB_CONIC);
        for (int third = 1; third <= 3; third++) {
            const double t = third / 3.0, a = (1 - t) * (1 - t), b = 2 * t * (1 - t) * n[4];
            const tl_point_d next = untransformed(
                &frame, (tl_point_d){(a * from.x + b * n[0] + t * t * n[2]) / (a + b + t * t),
                                     (a * from.y + b * n[1] + t * t * n[3]) / (a + b + t * t)});
            assert_true(fabs(hypot(next.x, next.y) - 1) <= error);
            sweep -= atan2(last.x * next.y - last.y * next.x, last.x * next.x + last.y * next.y);
            last = next;
        }
        from = (tl_point_d){n[2], n[3]};
    }
    assert_true(fabs(sweep) <= error);
}

static void arcs_lie_on_their_ellipses(void **state) {
    (void)state;
    const seed_range seeds = test_seeds(76, 3000);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        const double most = one_in(&random, 2) ? 7 : 1e6, size = pow(10, (double)(seed % 15) - 3);
        tl_ellipse shape = {{3 * size, -size}, size, .radius_y = size};
        shape.radius_y *= random_real(&random, 0.1, 10);
        shape.rotation = random_real(&random, -most, most);
        const double angle = random_real(&random, -most, most), sweep = random_real(&random, -8, 8);
        start_case(&made);
        tl_add_arc(builder, shape, angle, sweep);
        assert_arc(shape, angle, fmin(fmax(sweep, -2 * PI), 2 * PI), 1e-13);
        start_case(&made);
        tl_add_ellipse(builder, shape);
        assert_arc(shape, 0, 2 * PI, 1e-13);
        if (fabs(sweep) > 6.2 || fabs(sweep) < 0.01 || fabs(fabs(sweep) - PI) < 0.01 || most > 7)
            continue;

        const tl_affine frame = frame_of(shape);
        const tl_point_d from = transformed(&frame, (tl_point_d){cos(angle), sin(angle)});
        const tl_point_d to =
            transformed(&frame, (tl_point_d){cos(angle + sweep), sin(angle + sweep)});
        char text[256];
        sprintf(text, "M%.17g %.17gA%.17g %.17g %.17g %d %d %.17g %.17g", from.x, from.y,
                shape.radius_x, shape.radius_y, shape.rotation * 180 / PI, fabs(sweep) > PI,
                sweep > 0, to.x, to.y);
        read_svg(text, NULL);
        assert_arc(shape, angle, sweep, 1e-10);
    }
}

/* The builder */

static void figures_are_as_described(void **state) {
    (void)state;
    start_case(&made);
    tl_close_path(builder);
    tl_line_to(builder, 1, 2);
    tl_add_arc(builder, (tl_ellipse){{0, 0}, 2, 2, 0}, 0, PI / 2);
    tl_close_path(builder);
    tl_add_arc(builder, (tl_ellipse){{0, 0}, 2, 3, 0}, PI / 2, 0);
    assert_path_is("M 1 2 L 2 0 K 2 2 0 2 0.7071 Z M 0 3");
    start_case(&made);
    tl_quadratic_to(builder, 1, 2, 3, 4);
    tl_add_rect(builder, 1, 2, 3, 4, 0);
    assert_path_is("M 1 2 Q 1 2 3 4 M 1 2 L 4 2 L 4 6 L 1 6 Z");
    start_case(&made);
    tl_add_rect(builder, 0, 0, 6, 2, 9);
    assert_path_is("M 1 0 L 5 0 K 6 0 6 1 0.7071 K 6 2 5 2 0.7071 L 1 2 K 0 2 0 1 0.7071 "
                   "K 0 0 1 0 0.7071 Z");
    start_case(&made);
    tl_add_rect(builder, 0, 0, 6, 4, 1);
    assert_int_equal(builder->path.verb_count, TL_FIGURE_VERBS);
    assert_int_equal(builder->path.number_count, TL_FIGURE_NUMBERS);
}

static tl_status build_everything(tl_path_builder *to) {
    tl_cubic_to(to, 1, 2, 3, 4, 5, 6);
    tl_add_circle(to, 1, 2, 3);
    tl_add_svg_path(to, "m1 1a2 2 0 1 1 1 0z", 19, NULL);
    return tl_line_to(to, 7, 8);
}

static void counts_go_on_without_room(void **state) {
    (void)state;
    start_case(&made);
    assert_int_equal(build_everything(builder), TL_OK);
    const tl_path whole = builder->path;
    for (size_t i = 0; i <= whole.verb_count + whole.number_count; i++) {
        const size_t verbs = i < whole.verb_count ? i : whole.verb_count;
        const size_t numbers = i < whole.verb_count ? whole.number_count : i - whole.verb_count;
        const guarded room[] = {guarded_allocate(verbs, false),
                                guarded_allocate(numbers * sizeof(double), false)};
        tl_path_builder tight = {room[0].bytes, verbs, room[1].bytes, .number_room = numbers};
        const bool fits = verbs == whole.verb_count && numbers == whole.number_count;
        assert_int_equal(build_everything(&tight), fits ? TL_OK : TL_ERROR_MEMORY);
        assert_int_equal(tight.path.verb_count, whole.verb_count);
        assert_int_equal(tight.path.number_count, whole.number_count);
        assert_true((tight.path.verbs != NULL) == fits);
        guarded_release(room[0]);
        guarded_release(room[1]);
    }
}

static void arrays_may_move_between_calls(void **state) {
    (void)state;
    uint8_t verbs[] = {0};
    double numbers[] = {0, 0};
    start_case(&made);
    *builder = (tl_path_builder){verbs, 1, numbers, .number_room = 2};
    tl_move_to(builder, 1, 2);
    builder->verbs = memcpy(made.verbs, verbs, sizeof verbs);
    builder->numbers = memcpy(made.numbers, numbers, sizeof numbers);
    builder->verb_room = builder->number_room = 4;
    tl_line_to(builder, 3, 4);
    assert_path_is("M 1 2 L 3 4");
}

#define ASSERT_SPOILS(call, fault)                                                                 \
    do {                                                                                           \
        start_case(&made);                                                                         \
        assert_int_equal(call, fault);                                                             \
        assert_int_equal(build_everything(builder), fault);                                        \
        assert_int_equal(tl_add_circle(builder, NAN, 0, -1), fault);                               \
        assert_true(!builder->path.verbs && builder->path.verb_count > 0);                         \
    } while (0)

static void the_first_fault_stays(void **state) {
    (void)state;
    const tl_ellipse circle = {{0, 0}, 1, 1, 0};
    ASSERT_SPOILS(tl_move_to(builder, NAN, 0), TL_ERROR_COORDINATE);
    ASSERT_SPOILS(tl_cubic_to(builder, 0, 0, 0, 2e15, 0, 0), TL_ERROR_COORDINATE);
    ASSERT_SPOILS(tl_add_circle(builder, 9e14, 0, 9e14), TL_ERROR_COORDINATE);
    ASSERT_SPOILS(tl_add_rect(builder, 0, INFINITY, 1, 1, 0), TL_ERROR_COORDINATE);
    ASSERT_SPOILS(tl_add_circle(builder, 0, 0, -1), TL_ERROR_MEASURE);
    ASSERT_SPOILS(tl_add_rect(builder, 0, 0, -1, 1, 0), TL_ERROR_MEASURE);
    ASSERT_SPOILS(tl_add_rect(builder, 0, 0, 1, 1, NAN), TL_ERROR_MEASURE);
    ASSERT_SPOILS(tl_add_arc(builder, circle, NAN, 1), TL_ERROR_MEASURE);
    ASSERT_SPOILS(tl_add_arc(builder, circle, 0, 2e6), TL_ERROR_MEASURE);
    ASSERT_SPOILS(tl_add_ellipse(builder, (tl_ellipse){.rotation = INFINITY}), TL_ERROR_MEASURE);
    ASSERT_SPOILS(tl_add_svg_path(builder, NULL, 1, NULL), TL_ERROR_NULL);
    ASSERT_SPOILS(tl_add_svg_path(builder, "x", 1, NULL), TL_ERROR_PATH);
    assert_int_equal(build_everything(NULL), TL_ERROR_NULL);
    assert_int_equal(tl_add_arc(NULL, circle, 0, 1), TL_ERROR_NULL);
    assert_int_equal(tl_add_rect(NULL, 0, 0, 1, 1, 0), TL_ERROR_NULL);
    assert_int_equal(tl_close_path(NULL), TL_ERROR_NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_is_read),
        cmocka_unit_test(faults_have_their_positions),
        cmocka_unit_test(numbers_are_those_of_strtod),
        cmocka_unit_test(arcs_lie_on_their_ellipses),
        cmocka_unit_test(figures_are_as_described),
        cmocka_unit_test(counts_go_on_without_room),
        cmocka_unit_test(arrays_may_move_between_calls),
        cmocka_unit_test(the_first_fault_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
