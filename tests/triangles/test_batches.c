/* What holds between triangles, windows, contexts and the other fills. */
#include <string.h>

#include "triangles/reference.h"

#define MAX_TRIANGLES 200

typedef struct scene {
    tl_vertex vertices[3 * MAX_TRIANGLES];
    uint8_t values[sizeof(tl_value) * MAX_TRIANGLES];
    tl_triangles triangles;
    tl_format format, depth_format;
    bool has_depth;
    tl_rect area;
} scene;

typedef struct frame {
    picture color, depth;
} frame;

static void random_scene(scene *s, rng *random, tl_rect area, size_t count) {
    s->area = area;
    for (size_t i = 0; i < count; i++)
        random_triangle(random, area, &s->vertices[3 * i]);
    s->triangles = (tl_triangles){.vertices = s->vertices,
                                  .vertex_count = 3 * count,
                                  .triangle_count = count,
                                  .fill = (tl_triangle_fill)random_int(random, 0, TL_FILL_VALUES),
                                  .values = s->values};
    int32_t last = s->triangles.fill == TL_FILL_COLORS ? TL_FORMAT_RGB565 : TL_FORMAT_F64;
    s->format =
        s->triangles.fill == TL_FILL_RAMP ? TL_FORMAT_U8 : (tl_format)random_int(random, 0, last);
    for (size_t i = 0; i < sizeof s->values; i++)
        s->values[i] = (uint8_t)random_int(random, 0, s->format == TL_FORMAT_MONO ? 1 : 255);
    s->depth_format = random_int(random, 0, 1) ? TL_FORMAT_U16 : TL_FORMAT_U32;
    s->has_depth = random_int(random, 0, 3);
}

static frame draw_frame(tl_context *context, rng *random, const scene *s, tl_rect window,
                        const tl_triangles *triangles) {
    frame f;
    f.color = picture_create(random, s->format, window, 0);
    f.depth = picture_create(random, s->depth_format, window, 0xff);
    const tl_surface *z_buffer = s->has_depth ? &f.depth.surface : NULL;
    assert_int_equal(tl_draw_triangles(context, &f.color.surface, z_buffer, triangles), TL_OK);
    return f;
}

static void destroy_frame(frame *f) {
    picture_destroy(&f->color);
    picture_destroy(&f->depth);
}

static void assert_same_pixels(const picture *a, const picture *b, tl_rect area) {
    for (int32_t y = area.y; y < area.y + area.height; y++)
        for (int32_t x = area.x; x < area.x + area.width; x++)
            assert_int_equal(picture_value(a, x, y), picture_value(b, x, y));
}

static void compare_windows(const context_set *set, rng *random, const scene *s, bool crop) {
    frame whole = draw_frame(set->contexts[0], random, s, s->area, &s->triangles);
    for (size_t i = 0; i < set->count; i++) {
        tl_rect window = s->area;
        if (crop) {
            window.width = random_int(random, 1, s->area.width);
            window.height = random_int(random, 1, s->area.height);
            window.x += random_int(random, 0, s->area.width - window.width);
            window.y += random_int(random, 0, s->area.height - window.height);
        }
        frame part = draw_frame(set->contexts[i], random, s, window, &s->triangles);
        assert_same_pixels(&part.color, &whole.color, window);
        assert_same_pixels(&part.depth, &whole.depth, window);
        destroy_frame(&part);
    }
    destroy_frame(&whole);
}

static void windows_and_contexts_give_the_same_bytes(void **state) {
    static scene s;
    rng random = {1};
    for (int i = 0; i < 300; i++) {
        random_scene(&s, &random, random_area(&random, 120, 60), 12);
        compare_windows(*state, &random, &s, i % 2);
    }
}

static void batches_large_enough_for_threads_give_the_same_bytes(void **state) {
    static scene s;
    rng random = {2};
    for (int i = 0; i < 8; i++) {
        random_scene(&s, &random, (tl_rect){-50, -70, 300, 250}, MAX_TRIANGLES);
        compare_windows(*state, &random, &s, false);
    }
}

/* Most of these are hidden, and are left out. Few depths, some of which differ only below the top
 * 16 bits, make ties common. */
static void buried_triangles_give_the_same_bytes(void **state) {
    static scene s;
    rng random = {6};
    for (size_t i = 0; i < test_rounds(40); i++) {
        random_scene(&s, &random, (tl_rect){-50, 70, 170, 150}, MAX_TRIANGLES);
        uint32_t z = 0;
        for (size_t k = 0; k < COUNT_OF(s.vertices); k++) {
            if (k % 3 == 0 || one_in(&random, 8))
                z = (uint32_t)random_int(&random, 1, 6) << 28 | (uint32_t)random_int(&random, 0, 2);
            s.vertices[k].x = random_int(&random, -90 * TL_SUBPIXELS, 160 * TL_SUBPIXELS);
            s.vertices[k].y = random_int(&random, 30 * TL_SUBPIXELS, 260 * TL_SUBPIXELS);
            s.vertices[k].x &= i % 3 ? -1 : -16 * TL_SUBPIXELS;
            s.vertices[k].y &= i % 3 ? -1 : -16 * TL_SUBPIXELS;
            s.vertices[k].z = z;
        }
        compare_windows(*state, &random, &s, i % 2);
    }
}

static void other_formats_store_the_same_colors(void **state) {
    static const tl_format formats[] = {TL_FORMAT_RGBA32_PREMULTIPLIED,
                                        TL_FORMAT_BGRA32_PREMULTIPLIED, TL_FORMAT_RGB565_SWAPPED};
    const context_set *set = *state;
    static scene s;
    rng random = {7};
    for (size_t i = 0; i < 120; i++) {
        tl_rect area = random_area(&random, 120, 60);
        random_scene(&s, &random, area, i % 10 ? 12 : MAX_TRIANGLES);
        s.triangles.fill = TL_FILL_COLORS;
        s.format = TL_FORMAT_RGBA32;
        frame straight = draw_frame(set->contexts[0], &random, &s, area, &s.triangles);
        s.format = PICK(&random, formats);
        frame other = draw_frame(set->contexts[i % set->count], &random, &s, area, &s.triangles);
        for (int32_t y = area.y; y < area.y + area.height; y++) {
            for (int32_t x = area.x; x < area.x + area.width; x++) {
                tl_value v = picture_value(&straight.color, x, y);
                tl_color color = {(uint8_t)v, (uint8_t)(v >> 8), (uint8_t)(v >> 16),
                                  (uint8_t)(v >> 24)};
                assert_int_equal(picture_value(&other.color, x, y),
                                 tl_color_value(s.format, color));
            }
        }
        assert_same_pixels(&other.depth, &straight.depth, area);
        destroy_frame(&other);
        destroy_frame(&straight);
    }
}

/* Each triangle is drawn alone, and the z-buffer's rule is applied here. */
static void the_nearest_wins_and_the_earlier_wins_a_tie(void **state) {
    const context_set *set = *state;
    static scene s;
    rng random = {3};
    enum { COUNT = 6 };
    for (size_t i = 0; i < 300; i++) {
        random_scene(&s, &random, random_area(&random, 40, 20), COUNT);
        s.has_depth = true;
        for (size_t k = 0; k < 3; k++) {
            tl_color color = s.vertices[3 * 4 + k].color;
            s.vertices[3 * 4 + k] = s.vertices[3 + k];
            s.vertices[3 * 4 + k].color = color;
        }
        frame all = draw_frame(set->contexts[i % set->count], &random, &s, s.area, &s.triangles);
        frame alone[COUNT];
        for (size_t k = 0; k < COUNT; k++) {
            tl_triangles one = s.triangles;
            one.vertices += 3 * k;
            one.values = s.values + k * value_size(s.format);
            one.triangle_count = 1;
            alone[k] = draw_frame(set->contexts[0], &random, &s, s.area, &one);
        }
        for (int32_t n = 0; n < s.area.width * s.area.height; n++) {
            tl_rect pixel = {s.area.x + n % s.area.width, s.area.y + n / s.area.width, 1, 1};
            const frame *nearest = alone;
            for (const frame *f = alone; f < alone + COUNT; f++)
                if (picture_value(&f->depth, pixel.x, pixel.y) <
                    picture_value(&nearest->depth, pixel.x, pixel.y))
                    nearest = f;
            assert_same_pixels(&all.color, &nearest->color, pixel);
            assert_same_pixels(&all.depth, &nearest->depth, pixel);
        }
        for (size_t k = 0; k < COUNT; k++)
            destroy_frame(&alone[k]);
        destroy_frame(&all);
    }
}

static void triangles_equal_the_polygon_fill(void **state) {
    const context_set *set = *state;
    static scene s;
    rng random = {4};
    for (size_t i = 0; i < 600; i++) {
        random_scene(&s, &random, random_area(&random, 70, 40), 4);
        s.triangles.fill = TL_FILL_VALUES;
        s.format = TL_FORMAT_U8;
        s.has_depth = false;
        tl_context *context = set->contexts[i % set->count];
        frame drawn = draw_frame(context, &random, &s, s.area, &s.triangles);
        picture filled = picture_create(&random, s.format, s.area, 0);
        for (size_t k = 0; k < s.triangles.triangle_count; k++) {
            tl_point_d ring[3];
            for (size_t n = 0; n < 3; n++)
                ring[n] = (tl_point_d){s.vertices[3 * k + n].x / (double)TL_SUBPIXELS,
                                       s.vertices[3 * k + n].y / (double)TL_SUBPIXELS};
            assert_int_equal(
                tl_fill_polygon_d(context, &filled.surface, ring, 3, s.values[k], NULL), TL_OK);
        }
        assert_same_pixels(&drawn.color, &filled, s.area);
        destroy_frame(&drawn);
        picture_destroy(&filled);
    }
}

enum { CELLS = 6, CELL_PIXELS = 8, SIDE = CELLS * CELL_PIXELS };

typedef struct padded_vertex {
    tl_vertex vertex;
    uint32_t unused[3];
} padded_vertex;

/* Inner points move by under a quarter of a cell, so no triangle folds over. */
static tl_triangles random_tessellation(rng *random, padded_vertex *points, uint32_t *indices) {
    int32_t grid = random_int(random, 0, 1) ? 1 : TL_SUBPIXELS / 2;
    int32_t reach = (CELL_PIXELS * TL_SUBPIXELS / 4 - 1) / grid;
    uint32_t *next = indices;
    for (int32_t n = 0; n < (CELLS + 1) * (CELLS + 1); n++) {
        int32_t column = n % (CELLS + 1), row = n / (CELLS + 1), size = CELL_PIXELS * TL_SUBPIXELS;
        tl_vertex *vertex = &points[n].vertex;
        vertex->x = column * size + (column % CELLS ? random_int(random, -reach, reach) * grid : 0);
        vertex->y = row * size + (row % CELLS ? random_int(random, -reach, reach) * grid : 0);
        if (column == CELLS || row == CELLS)
            continue;
        const int32_t around[4] = {n, n + 1, n + CELLS + 2, n + CELLS + 1};
        const int32_t order[6] = {0, 1, 2, 0, 3, 2}, turn = random_int(random, 0, 3);
        for (int k = 0; k < 6; k++)
            *next++ = (uint32_t)around[(order[k] + turn) % 4];
    }
    return (tl_triangles){.vertices = &points->vertex,
                          .vertex_count = (CELLS + 1) * (CELLS + 1),
                          .vertex_stride = sizeof *points,
                          .indices = indices,
                          .triangle_count = 2 * CELLS * CELLS,
                          .fill = TL_FILL_VALUES,
                          .value = 1};
}

static void count_span(void *user, tl_span span, tl_value value) {
    uint8_t *counts = user;
    for (int32_t x = span.x; x < span.x + span.length; x++)
        counts[span.y * SIDE + x] += (uint8_t)value;
}

static void tessellations_cover_each_pixel_once(void **state) {
    const context_set *set = *state;
    rng random = {5};
    for (size_t i = 0; i < 200; i++) {
        padded_vertex points[(CELLS + 1) * (CELLS + 1)] = {0};
        uint32_t indices[6 * CELLS * CELLS];
        tl_triangles mesh = random_tessellation(&random, points, indices);
        tl_context *context = set->contexts[i % set->count];
        uint8_t counts[SIDE * SIDE] = {0};
        tl_surface spans = {.width = SIDE, .height = SIDE, .format = TL_FORMAT_SPANS};
        spans.on_span = count_span;
        spans.user = counts;
        assert_int_equal(tl_draw_triangles(context, &spans, NULL, &mesh), TL_OK);

        /* In memory an overlap would show as a difference between the two orders. */
        uint8_t ids[2 * CELLS * CELLS], forwards[SIDE * SIDE] = {0}, backwards[SIDE * SIDE] = {0};
        for (size_t k = 0; k < COUNT_OF(ids); k++)
            ids[k] = (uint8_t)(k + 1);
        mesh.values = ids;
        tl_surface surface = {forwards, SIDE, SIDE, .format = TL_FORMAT_U8};
        assert_int_equal(tl_draw_triangles(context, &surface, NULL, &mesh), TL_OK);
        surface.pixels = backwards;
        mesh.triangle_count = 1;
        for (size_t k = COUNT_OF(ids); k-- > 0;) {
            mesh.indices = indices + 3 * k;
            mesh.values = ids + k;
            assert_int_equal(tl_draw_triangles(context, &surface, NULL, &mesh), TL_OK);
        }
        assert_memory_equal(forwards, backwards, sizeof forwards);
        assert_null(memchr(forwards, 0, sizeof forwards));
        for (size_t k = 0; k < sizeof counts; k++)
            assert_int_equal(counts[k], 1);
    }
}

typedef struct span_log {
    tl_span spans[8];
    size_t count;
} span_log;

static void log_span(void *user, tl_span span, tl_value value) {
    span_log *log = user;
    assert_int_equal(value, 0x123456789);
    assert_true(log->count < COUNT_OF(log->spans));
    log->spans[log->count++] = span;
}

static void a_callback_gets_the_stretches_that_are_nearer(void **state) {
    const context_set *set = *state;
    uint16_t depths[8] = {9, 9, 5, 9, 0, 0, 9, 9};
    const uint16_t depths_after[8] = {5, 5, 5, 5, 0, 0, 5, 5};
    const tl_span expected[] = {{100, -3, 2}, {103, -3, 1}, {106, -3, 2}};
    span_log log = {0};
    tl_surface z_buffer = {depths, 8, 1, .format = TL_FORMAT_U16, .origin_x = 100, .origin_y = -3};
    tl_surface surface = z_buffer;
    surface.format = TL_FORMAT_SPANS;
    surface.on_span = log_span;
    surface.user = &log;
    const tl_vertex corners[] = {
        {0, -9999, .z = 5 << 16}, {999999, -9999, .z = 5 << 16}, {0, 999999, .z = 5 << 16}};
    tl_triangles one = {corners, 3, .triangle_count = 1, TL_FILL_VALUES, .value = 0x123456789};
    assert_int_equal(tl_draw_triangles(set->contexts[0], &surface, &z_buffer, &one), TL_OK);
    assert_int_equal(log.count, COUNT_OF(expected));
    assert_memory_equal(log.spans, expected, sizeof expected);
    assert_memory_equal(depths, depths_after, sizeof depths);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(windows_and_contexts_give_the_same_bytes),
        cmocka_unit_test(batches_large_enough_for_threads_give_the_same_bytes),
        cmocka_unit_test(buried_triangles_give_the_same_bytes),
        cmocka_unit_test(other_formats_store_the_same_colors),
        cmocka_unit_test(the_nearest_wins_and_the_earlier_wins_a_tie),
        cmocka_unit_test(triangles_equal_the_polygon_fill),
        cmocka_unit_test(tessellations_cover_each_pixel_once),
        cmocka_unit_test(a_callback_gets_the_stretches_that_are_nearer),
    };
    return cmocka_run_group_tests(tests, open_contexts, close_contexts);
}
