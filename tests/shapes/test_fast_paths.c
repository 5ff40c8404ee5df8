/* Ordinary calls stay on the vector paths. The linker sends the library's calls of the slow ones
 * here, to be counted. */
#include "draw/job.h"
#include "pixels/writers.h"
#include "raster/exact.h"
#include "raster/fillers.h"
#include "raster/line.h"
#include "support/testing.h"
#include "triangles/job.h"

static struct {
    size_t by_rows; /* the edge tables, two chains, plain span loops, and lone lines or triangles */
    size_t unbanded, not_small, exact_edges;
} calls;

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define COUNTED(counter, name, parameters, arguments)                                              \
    void __real_##name parameters, __wrap_##name parameters;                                       \
    void __wrap_##name parameters {                                                                \
        calls.counter++;                                                                           \
        __real_##name arguments;                                                                   \
    }
#define COUNTED_SPANS(name)                                                                        \
    COUNTED(by_rows, name, (const tli_sink *s, int32_t x, int32_t y, int32_t n), (s, x, y, n))

COUNTED_SPANS(tli_replace_span)
COUNTED_SPANS(tli_xor_span)
COUNTED_SPANS(tli_add_span)
COUNTED(by_rows, tli_sweep, (const tli_filler *f, tli_range r, bool b), (f, r, b))
COUNTED(by_rows, tli_fill_monotone, (const tli_sink *s, const tli_view *v, const tli_points *p),
        (s, v, p))
COUNTED(by_rows, tli_draw_link,
        (const tli_sink *s, const tli_view *v, const tli_points *p, const tli_link *l),
        (s, v, p, l))
COUNTED(by_rows, tli_draw_triangle, (const tli_triangle_job *j, size_t i, const tli_box *b),
        (j, i, b))
COUNTED(not_small, tli_fill_shape, (const tli_filler *f, const tli_shape *s), (f, s))
COUNTED(exact_edges, tli_trace_exactly,
        (tli_role r, const tli_view *v, const tli_points *p, size_t i, int32_t *a, int32_t *b),
        (r, v, p, i, a, b))

__typeof__(tli_draw_in_order) __real_tli_draw_in_order, __wrap_tli_draw_in_order;
tl_status __wrap_tli_draw_in_order(tl_context *context, tli_job *job, size_t most_points) {
    calls.unbanded++;
    return __real_tli_draw_in_order(context, job, most_points);
}
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */

enum { WIDTH = 800, HEIGHT = 300, RINGS = 240, MOST_POINTS = 300 };

static uint64_t pixels[HEIGHT][WIDTH];
static tl_point whole[RINGS * MOST_POINTS];
static tl_point_d real[RINGS * MOST_POINTS];
static int64_t starts[RINGS + 1];

typedef enum numbers { INTEGERS, FRACTIONS, WHOLE_DOUBLES, NUMBER_KINDS } numbers;

typedef struct sizes {
    int fewest_points, most_points;
    int32_t box;
    size_t rings_in_a_part;
} sizes;

/* Some of them cross the picture's sides. */
static tl_batch random_batch(sizes kind, numbers type) {
    rng random = {1};
    double x = 0, y = 0;
    for (size_t ring = 0; ring < RINGS; ring++) {
        if (ring % kind.rings_in_a_part == 0) {
            x = random_real(&random, -kind.box / 2.0, WIDTH);
            y = random_real(&random, -kind.box / 2.0, HEIGHT);
        }
        starts[ring + 1] = starts[ring] + random_int(&random, kind.fewest_points, kind.most_points);
        for (int64_t i = starts[ring]; i < starts[ring + 1]; i++) {
            real[i] = (tl_point_d){x + random_real(&random, 0, kind.box),
                                   y + random_real(&random, 0, kind.box)};
            whole[i] = (tl_point){(int32_t)real[i].x, (int32_t)real[i].y};
            real[i] = type == WHOLE_DOUBLES ? (tl_point_d){whole[i].x, whole[i].y} : real[i];
        }
    }
    return (tl_batch){.points = type == INTEGERS ? whole : NULL,
                      .points_d = type == INTEGERS ? NULL : real,
                      .point_count = (size_t)starts[RINGS],
                      .rings = {RINGS, .offsets = starts},
                      .parts = {RINGS / kind.rings_in_a_part, kind.rings_in_a_part},
                      .value = 1};
}

/* Steps through every operation, rule, wider fill and size of pixel. */
enum { VARIANTS = 30 };

static tl_draw_options options_of(int variant) {
    return (tl_draw_options){.op = (tl_op)(variant % 3),
                             .rule = (tl_rule)(variant % 2),
                             .all_touched = variant / 2 % 4 >= 2,
                             .outline = variant / 2 % 2};
}

static tl_surface surface_of(int variant) {
    static const tl_format formats[] = {TL_FORMAT_U8, TL_FORMAT_RGB565, TL_FORMAT_RGB24,
                                        TL_FORMAT_F32, TL_FORMAT_I64};
    return (tl_surface){pixels, WIDTH, HEIGHT, .format = formats[variant % 5]};
}

typedef void check(tl_context *context, const tl_surface *surface, const tl_draw_options *options,
                   numbers type);

static void for_each_variant(check *run) {
    context_set set = serial_contexts();
    size_t vector_sets = set.count - 1;
    for (size_t i = 1; i < set.count; i++) {
        for (int variant = 0; variant < VARIANTS; variant++) {
            tl_surface surface = surface_of(variant);
            tl_draw_options options = options_of(variant);
            calls.by_rows = calls.unbanded = calls.not_small = calls.exact_edges = 0;
            run(set.contexts[i], &surface, &options, (numbers)(variant / 6 % NUMBER_KINDS));
            assert_int_equal(calls.by_rows, 0);
            assert_int_equal(calls.unbanded, 0);
        }
    }
    destroy_contexts(&set);
    if (vector_sets == 0)
        skip();
}

static void fill_small_shapes(tl_context *context, const tl_surface *surface,
                              const tl_draw_options *options, numbers type) {
    static const sizes kinds[] = {{3, 3, 8, 1}, {3, 12, 30, 1}, {4, 30, 60, 1}, {4, 8, 40, 3}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        tl_batch batch = random_batch(kinds[i], type);
        assert_int_equal(tl_fill_polygons(context, surface, &batch, options), TL_OK);
    }
    for (size_t i = 0; i < RINGS; i++)
        assert_int_equal(tl_fill_polygon_d(context, surface, real + starts[i], 4, 1, options),
                         TL_OK);
    /* Only a sample that is in doubt sends a small shape on. */
    assert_true(calls.not_small <= (type == FRACTIONS ? RINGS / 10 : 0));
}

static void fill_large_shapes(tl_context *context, const tl_surface *surface,
                              const tl_draw_options *options, numbers type) {
    tl_batch batch = random_batch((sizes){100, MOST_POINTS, 90, 2}, type);
    batch.parts.count = 12;
    batch.shapes = (tl_groups){.count = 6, .size = 2};
    assert_int_equal(tl_fill_polygons(context, surface, &batch, options), TL_OK);
    assert_true(calls.not_small > 0);
    assert_true(calls.exact_edges <= (type == FRACTIONS ? (size_t)starts[24] / 20 : 0));
}

static void draw_lines(tl_context *context, const tl_surface *surface,
                       const tl_draw_options *options, numbers type) {
    for (int most_points = 2; most_points < 40; most_points += 30) {
        tl_batch batch = random_batch((sizes){2, most_points, 30, 2}, type);
        assert_int_equal(tl_draw_lines(context, surface, &batch, options), TL_OK);
    }
}

static void draw_triangles(tl_context *context, const tl_surface *surface,
                           const tl_draw_options *options, numbers type) {
    static tl_vertex vertices[3 * RINGS];
    static uint32_t depths[HEIGHT][WIDTH];
    random_batch((sizes){3, 3, 100, 1}, type);
    for (size_t i = 0; i < COUNT_OF(vertices); i++)
        vertices[i] = (tl_vertex){.x = (int32_t)(real[i].x * TL_SUBPIXELS),
                                  .y = (int32_t)(real[i].y * TL_SUBPIXELS)};
    tl_surface colors = *surface, z_buffer = {depths, WIDTH, HEIGHT, .format = TL_FORMAT_U32};
    colors.format = colors.format > TL_FORMAT_RGB565 ? TL_FORMAT_BGRA32 : colors.format;
    tl_triangles triangles = {vertices, COUNT_OF(vertices), .triangle_count = RINGS,
                              .fill = options->outline ? TL_FILL_VALUES : TL_FILL_COLORS};
    assert_int_equal(
        tl_draw_triangles(context, &colors, options->rule ? &z_buffer : NULL, &triangles), TL_OK);
}

static void ordinary_calls_use_vectors(void **state) { for_each_variant(*(check **)*state); }

/* Shows that the counting works. */
static void a_context_without_scratch_goes_by_rows(void **state) {
    (void)state;
    static unsigned char memory[TL_CONTEXT_BYTES + TL_POLYGON_BYTES(12)];
    tl_context *context = tl_context_from_buffer(memory, sizeof memory,
                                                 &(tl_context_options){.max_isa = TL_ISA_SCALAR});
    tl_surface surface = surface_of(0);
    tl_batch batch = random_batch((sizes){3, 12, 30, 1}, FRACTIONS);
    calls.by_rows = calls.unbanded = 0;
    assert_int_equal(tl_fill_polygons(context, &surface, &batch, NULL), TL_OK);
    assert_true(calls.by_rows > RINGS && calls.unbanded == 1);
}

#define ORDINARY(function)                                                                         \
    {                                                                                              \
#function, ordinary_calls_use_vectors, .initial_state = &(check *) { function }            \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        ORDINARY(fill_small_shapes),
        ORDINARY(fill_large_shapes),
        ORDINARY(draw_lines),
        ORDINARY(draw_triangles),
        cmocka_unit_test(a_context_without_scratch_goes_by_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
