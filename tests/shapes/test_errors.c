/* Each kind of bad input gets its status, and draws nothing. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/ledger.h"

enum { SIZE = 16, POINTS = 9 };

typedef enum call {
    CLEAR,
    RECT,
    SPANS,
    LINE,
    POLYLINE,
    POLYGON,
    POLYLINE_D,
    POLYGON_D,
    POLYGONS,
    LINES
} call;

/* Arguments with which every call draws, for a test to spoil. */
static struct arguments {
    tl_context *context;
    const tl_surface *target;
    tl_surface surface;
    tl_draw_options options;
    tl_batch batch;
    tl_point points[POINTS];
    tl_point_d points_d[POINTS];
    uint32_t pixels[SIZE * SIZE + 1];
} given;

static tl_context *shared_context;

static void restore(void) {
    given = (struct arguments){
        .context = shared_context,
        .target = &given.surface,
        .surface = {.pixels = given.pixels, .width = SIZE, .height = SIZE},
        .batch = {.points_d = given.points_d,
                  .point_count = POINTS,
                  .rings = {.count = 3, .size = 3},
                  .value = 1},
    };
    for (int i = 0; i < POINTS; i++) {
        given.points[i] = (tl_point){i % 3 == 1 ? 12 : i / 3, i % 3 == 2 ? 12 : i / 3};
        given.points_d[i] = (tl_point_d){given.points[i].x, given.points[i].y};
    }
}

static tl_status make_call(call which) {
    tl_context *context = given.context;
    const tl_surface *surface = given.target;
    const tl_draw_options *options = &given.options;
    switch (which) {
    case CLEAR:
        return tl_clear(context, surface, 1);
    case RECT:
        return tl_fill_rect(context, surface, (tl_rect){1, 1, 5, 5}, 1, options);
    case SPANS:
        return tl_fill_spans(context, surface, &(tl_span){1, 1, 5}, 1, 1, options);
    case LINE:
        return tl_draw_line(context, surface, given.points[0], given.points[1], 1, options);
    case POLYLINE:
        return tl_draw_polyline(context, surface, given.points, POINTS, 1, options);
    case POLYGON:
        return tl_fill_polygon(context, surface, given.points, POINTS, 1, options);
    case POLYLINE_D:
        return tl_draw_polyline_d(context, surface, given.points_d, POINTS, 1, options);
    case POLYGON_D:
        return tl_fill_polygon_d(context, surface, given.points_d, POINTS, 1, options);
    case POLYGONS:
        return tl_fill_polygons(context, surface, &given.batch, options);
    default:
        return tl_draw_lines(context, surface, &given.batch, options);
    }
}

static bool nothing_drawn(void) {
    static const uint32_t blank[COUNT_OF(given.pixels)];
    return memcmp(given.pixels, blank, sizeof blank) == 0;
}

/* The calls from `first` to `last` return `expected` and draw nothing. Restores the arguments. */
#define EXPECT(expected, first, last) expect(expected, first, last, __LINE__)

static void expect(tl_status expected, call first, call last, int line) {
    for (call which = first; which <= last; which++) {
        tl_status status = make_call(which);
        if (status != expected || !nothing_drawn())
            fail_msg("line %d, call %d: \"%s\" where \"%s\" is right, with %s drawn", line,
                     (int)which, tl_status_message(status), tl_status_message(expected),
                     nothing_drawn() ? "nothing" : "something");
    }
    restore();
}

static void set_up(void **state) {
    (void)state;
    restore();
}

static void unspoiled_calls_draw(void **state) {
    for (call which = CLEAR; which <= LINES; which++) {
        set_up(state);
        assert_int_equal(make_call(which), TL_OK);
        assert_false(nothing_drawn());
    }
}

static void null_pointers(void **state) {
    set_up(state);
    given.context = NULL;
    EXPECT(TL_ERROR_NULL, CLEAR, LINES);
    given.target = NULL;
    EXPECT(TL_ERROR_NULL, CLEAR, LINES);
    given.surface.pixels = NULL;
    EXPECT(TL_ERROR_NULL, CLEAR, LINES);
    given.surface.format = TL_FORMAT_SPANS;
    EXPECT(TL_ERROR_NULL, CLEAR, LINES);
    given.batch.points_d = NULL;
    EXPECT(TL_ERROR_NULL, POLYGONS, LINES);

    tl_context *context = given.context;
    for (size_t count = 0; count < 4; count++) {
        tl_status expected = count ? TL_ERROR_NULL : TL_OK;
        assert_int_equal(tl_fill_spans(context, given.target, NULL, count, 1, NULL), expected);
        assert_int_equal(tl_draw_polyline(context, given.target, NULL, count, 1, NULL), expected);
        assert_int_equal(tl_draw_polyline_d(context, given.target, NULL, count, 1, NULL), expected);
        assert_int_equal(tl_fill_polygon(context, given.target, NULL, count, 1, NULL), expected);
        assert_int_equal(tl_fill_polygon_d(context, given.target, NULL, count, 1, NULL), expected);
    }
    assert_int_equal(tl_fill_polygons(context, given.target, NULL, NULL), TL_ERROR_NULL);
    assert_int_equal(tl_draw_lines(context, given.target, NULL, NULL), TL_ERROR_NULL);
    assert_true(nothing_drawn());
}

static void bad_surfaces(void **state) {
    set_up(state);
    given.surface.width = -1;
    EXPECT(TL_ERROR_SIZE, CLEAR, LINES);
    given.surface.height = INT32_MIN;
    EXPECT(TL_ERROR_SIZE, CLEAR, LINES);
    given.surface.origin_x = INT32_MAX - SIZE + 1;
    EXPECT(TL_ERROR_SIZE, CLEAR, LINES);
    given.surface.origin_y = INT32_MAX - SIZE + 1;
    EXPECT(TL_ERROR_SIZE, CLEAR, LINES);
    static const ptrdiff_t strides[] = {4 * SIZE - 4, 4 - 4 * SIZE, 4 * SIZE + 2};
    for (size_t i = 0; i < COUNT_OF(strides); i++) {
        given.surface.stride = strides[i];
        EXPECT(TL_ERROR_STRIDE, CLEAR, LINES);
    }
    given.surface.pixels = (char *)given.pixels + 2;
    EXPECT(TL_ERROR_STRIDE, CLEAR, LINES);
    given.surface.format = (tl_format)(TL_FORMAT_RGB565_SWAPPED + 1);
    EXPECT(TL_ERROR_FORMAT, CLEAR, LINES);
    given.surface.format = (tl_format)-1;
    EXPECT(TL_ERROR_FORMAT, CLEAR, LINES);
}

static void options_that_cannot_mix(void **state) {
    set_up(state);
    given.options.transparency = 256;
    EXPECT(TL_ERROR_OPTION, RECT, LINES);
    given.options.reserved_bits = 1;
    EXPECT(TL_ERROR_OPTION, RECT, LINES);
    given.options.seamless = true;
    EXPECT(TL_ERROR_OPTION, RECT, LINES);
    given.options = (tl_draw_options){TL_OP_XOR, .transparency = 1};
    EXPECT(TL_ERROR_OPTION, RECT, LINES);
    const tl_draw_options clashes[] = {{TL_OP_XOR, .antialias = true},
                                       {.outline = true, .antialias = true},
                                       {.all_touched = true, .antialias = true}};
    for (size_t i = 0; i < COUNT_OF(clashes); i++) {
        given.options = clashes[i];
        EXPECT(TL_ERROR_OPTION, LINE, LINES);
    }
    given.options.antialias = true;
    EXPECT(TL_ERROR_OPTION, LINE, POLYLINE);
    given.options.antialias = true;
    EXPECT(TL_ERROR_OPTION, LINES, LINES);
}

static void surfaces_that_cannot_mix(void **state) {
    set_up(state);
    given.surface.format = TL_FORMAT_I32;
    given.options.transparency = 1;
    EXPECT(TL_ERROR_FORMAT, RECT, LINES);
    given.surface.format = TL_FORMAT_U32;
    given.options.antialias = true;
    EXPECT(TL_ERROR_FORMAT, POLYGON_D, POLYGONS);
    given.surface = (tl_surface){given.pixels, SIZE / 2, SIZE / 2, .format = TL_FORMAT_F64};
    given.surface.pixels = given.pixels + (uintptr_t)given.pixels / 4 % 2;
    given.batch.transparencies = (const uint8_t[]){1, 2, 3};
    EXPECT(TL_ERROR_FORMAT, POLYGONS, LINES);
    given.surface.format = TL_FORMAT_SPANS;
    given.options.antialias = true;
    EXPECT(TL_ERROR_NULL, POLYGON_D, POLYGONS);
    given.surface = (tl_surface){given.pixels, 1 << 30, 1, .format = TL_FORMAT_U8};
    given.options.antialias = true;
    EXPECT(TL_ERROR_SIZE, POLYGON_D, POLYGONS);
    for (int seamless = 0; seamless < 2; seamless++) {
        given.options = (tl_draw_options){.antialias = true, .seamless = seamless};
        given.points_d[POINTS - 1].y = NAN;
        EXPECT(TL_ERROR_COORDINATE, POLYGON_D, POLYGONS);
    }
}

static void bad_options(void **state) {
    set_up(state);
    given.options.op = (tl_op)(TL_OP_OVER + 1);
    EXPECT(TL_ERROR_OPTION, RECT, LINES);
    given.options.op = (tl_op)-1;
    EXPECT(TL_ERROR_OPTION, RECT, LINES);
    given.options.rule = (tl_rule)(TL_RULE_NON_ZERO + 1);
    EXPECT(TL_ERROR_OPTION, POLYGON_D, POLYGONS);
    given.options.hint = (tl_hint)(TL_HINT_COMPLEX + 1);
    EXPECT(TL_ERROR_OPTION, POLYGON_D, POLYGONS);
    given.batch.points = given.points;
    EXPECT(TL_ERROR_OPTION, POLYGONS, LINES);
    for (size_t i = 0; i < COUNT_OF(given.options.reserved); i++) {
        given.options.reserved[i] = 1;
        EXPECT(TL_ERROR_OPTION, RECT, LINES);
        given.surface.reserved[i] = 1;
        EXPECT(TL_ERROR_OPTION, CLEAR, LINES);
        given.batch.reserved[i] = 1;
        EXPECT(TL_ERROR_OPTION, POLYGONS, LINES);
    }
}

/* In any place, with any instruction set, and even when nothing could be seen. */
static void bad_coordinates(void **state) {
    const double bad[] = {NAN, -NAN, INFINITY, -INFINITY, DBL_MAX, 1e15 + 0.125, -1e15 - 0.125};
    context_set set = serial_contexts();
    set_up(state);
    for (size_t i = 0; i < set.count * COUNT_OF(bad) * 2; i++) {
        for (int place = 0; place < 2 * POINTS; place++) {
            given.context = set.contexts[i % set.count];
            given.surface.origin_y = i / set.count % 2 ? 1000 : 0;
            tl_point_d *point = &given.points_d[place / 2];
            *(place % 2 ? &point->y : &point->x) = bad[i / set.count / 2];
            EXPECT(TL_ERROR_COORDINATE, POLYLINE_D, LINES);
        }
    }
    destroy_contexts(&set);
}

static void bad_groups(void **state) {
    static const int64_t lists[][4] = {{0, 3, 6, 10}, {0, 6, 3, 9},         {-1, 3, 6, 9},
                                       {0, 3, 9, 6},  {0, 3, INT32_MAX, 9}, {0, 3, INT32_MIN, 9}};
    set_up(state);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const int32_t narrow[] = {(int32_t)lists[i][0], (int32_t)lists[i][1], (int32_t)lists[i][2],
                                  (int32_t)lists[i][3]};
        for (int level = 0; level < 6; level++) {
            tl_groups *levels[] = {&given.batch.rings, &given.batch.parts, &given.batch.shapes};
            given.batch.rings = (tl_groups){.count = POINTS, .size = 1};
            *levels[level / 2] = level % 2 ? (tl_groups){.count = 3, .offsets = lists[i]}
                                           : (tl_groups){.count = 3, .offsets32 = narrow};
            EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
        }
    }
    given.batch.rings = (tl_groups){.count = 2, .offsets = (int64_t[]){0, 3, 6 + (1LL << 32)}};
    EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
    given.batch.rings.size = 0;
    EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
    given.batch.rings.count = 4;
    EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
    given.batch.rings = (tl_groups){.count = 2, .size = SIZE_MAX / 2 + 2}; /* wraps round to 2 */
    EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
    given.batch.parts = (tl_groups){.count = 2, .size = 2};
    EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
    given.batch.shapes = (tl_groups){.count = 1, .size = 4};
    EXPECT(TL_ERROR_OFFSETS, POLYGONS, LINES);
}

static void bad_array_strides(void **state) {
    set_up(state);
    given.batch.point_stride = sizeof(double);
    EXPECT(TL_ERROR_STRIDE, POLYGONS, LINES);
    given.batch.point_stride = sizeof(tl_point_d) + 1;
    EXPECT(TL_ERROR_STRIDE, POLYGONS, LINES);
    given.batch.values = given.points;
    given.batch.value_stride = 2;
    EXPECT(TL_ERROR_STRIDE, POLYGONS, LINES);
}

/* The count is refused before a point is read. */
static void too_many_points(void **state) {
    set_up(state);
    size_t count = ((size_t)1 << 30) + 1;
    assert_int_equal(tl_fill_polygon(given.context, given.target, given.points, count, 1, NULL),
                     TL_ERROR_LIMIT);
    given.batch = (tl_batch){.points_d = given.points_d, .point_count = count};
    EXPECT(TL_ERROR_LIMIT, POLYGONS, POLYGONS);
}

static void emptiness_is_no_error(void **state) {
    set_up(state);
    given.surface = (tl_surface){.height = SIZE};
    EXPECT(TL_OK, CLEAR, LINES);
    given.surface.height = 0;
    EXPECT(TL_OK, CLEAR, LINES);
    given.surface.clip = &(tl_rect){2, 2, INT32_MIN, 5};
    EXPECT(TL_OK, CLEAR, LINES);
    given.batch = (tl_batch){0};
    EXPECT(TL_OK, POLYGONS, LINES);
    given.batch.rings.count = 0;
    EXPECT(TL_OK, POLYGONS, LINES);
    given.batch = (tl_batch){.parts = {.count = 1, .size = 1}};
    EXPECT(TL_OK, POLYGONS, LINES);
}

static void bad_context_options(void **state) {
    (void)state;
    tl_allocator whole = ledger_allocator(&(ledger){0});
    const tl_context_options bad[] = {
        {.threads = -2},
        {.max_isa = (tl_isa)(TL_ISA_AVX512 + 1)},
        {.allocator.allocate = whole.allocate},
        {.allocator.release = whole.release},
        {.reserved[3] = 1},
    };
    unsigned char buffer[TL_CONTEXT_BYTES];
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_null(tl_context_create(&bad[i]));
        assert_null(tl_context_from_buffer(buffer, sizeof buffer, &bad[i]));
    }
    assert_null(tl_context_from_buffer(NULL, sizeof buffer, NULL));
    assert_null(tl_context_from_buffer(buffer, sizeof buffer - 1, NULL));
    assert_non_null(tl_context_from_buffer(buffer, sizeof buffer, NULL));
    tl_context_destroy(NULL);
}

static void each_status_has_its_own_message(void **state) {
    (void)state;
    for (int status = TL_OK; status <= TL_ERROR_PIECES + 1; status++)
        for (int other = TL_OK; other < status; other++)
            assert_string_not_equal(tl_status_message((tl_status)status),
                                    tl_status_message((tl_status)other));
}

static void the_version_matches_the_header(void **state) {
    (void)state;
    char expected[32];
    snprintf(expected, sizeof expected, "%d.%d.%d", TL_VERSION_MAJOR, TL_VERSION_MINOR,
             TL_VERSION_PATCH);
    assert_string_equal(tl_version(), expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unspoiled_calls_draw),
        cmocka_unit_test(null_pointers),
        cmocka_unit_test(bad_surfaces),
        cmocka_unit_test(bad_options),
        cmocka_unit_test(options_that_cannot_mix),
        cmocka_unit_test(surfaces_that_cannot_mix),
        cmocka_unit_test(bad_coordinates),
        cmocka_unit_test(bad_groups),
        cmocka_unit_test(bad_array_strides),
        cmocka_unit_test(too_many_points),
        cmocka_unit_test(emptiness_is_no_error),
        cmocka_unit_test(bad_context_options),
        cmocka_unit_test(each_status_has_its_own_message),
        cmocka_unit_test(the_version_matches_the_header),
    };
    shared_context = tl_context_create(NULL);
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    tl_context_destroy(shared_context);
    return failures;
}
