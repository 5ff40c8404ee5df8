/* Bad arguments get their status, and nothing is drawn. */
#include <string.h>

#include "support/testing.h"

enum { SIDE = 8 };

typedef struct call {
    unsigned char memory[TL_CONTEXT_BYTES];
    uint32_t pixels[SIDE * SIDE], depths[SIDE * SIDE], indices[6];
    tl_vertex vertices[3];
    tl_context *context;
    tl_surface surface, z_buffer;
    tl_triangles triangles;
} call;

/* A call that covers the surface, in a context with no scratch. */
static call *valid_call(void) {
    static call c;
    c = (call){
        .indices = {0, 1, 2, 2, 1, 0},
        .vertices = {{0, 0, 7, {1, 0, 0, 0}},
                     {9999, 0, 7, {1, 0, 0, 0}},
                     {0, 9999, 7, {1, 0, 0, 0}}},
        .surface = {.pixels = c.pixels, .width = SIDE, .height = SIDE},
        .z_buffer = {.pixels = c.depths, .width = SIDE, .height = SIDE, .format = TL_FORMAT_U32},
        .triangles = {c.vertices, 3, .indices = c.indices, .triangle_count = 2},
    };
    memset(c.depths, 0xff, sizeof c.depths);
    c.context = tl_context_from_buffer(c.memory, sizeof c.memory, NULL);
    return &c;
}

static void expect(const call *c, tl_status status, int pixels_drawn) {
    assert_int_equal(tl_draw_triangles(c->context, &c->surface, &c->z_buffer, &c->triangles),
                     status);
    int colors = 0, depths = 0;
    for (size_t i = 0; i < COUNT_OF(c->pixels); i++) {
        colors += c->pixels[i] != 0;
        depths += c->depths[i] != UINT32_MAX;
    }
    assert_int_equal(colors, pixels_drawn);
    assert_int_equal(depths, pixels_drawn);
}

/* Makes one change to a valid call. */
#define REFUSED(status, change) (c = valid_call(), (change), expect(c, status, 0))

static void bad_geometry_is_refused(void **state) {
    (void)state;
    call *c;
    REFUSED(TL_ERROR_INDEX, c->indices[5] = 3);
    REFUSED(TL_ERROR_INDEX, c->indices[5] = UINT32_MAX);
    REFUSED(TL_ERROR_INDEX, c->triangles.indices = NULL);
    REFUSED(TL_ERROR_INDEX, c->triangles.vertex_count = 0);
    REFUSED(TL_ERROR_NULL, c->triangles.vertices = NULL);
    REFUSED(TL_ERROR_LIMIT, c->triangles.triangle_count = SIZE_MAX / 3 + 1);
    REFUSED(TL_ERROR_STRIDE, c->triangles.vertex_stride = sizeof(tl_vertex) - 4);
    REFUSED(TL_ERROR_STRIDE, c->triangles.vertex_stride = sizeof(tl_vertex) + 1);
    REFUSED(TL_ERROR_STRIDE, (c->triangles.fill = TL_FILL_VALUES, c->triangles.values = c->indices,
                              c->triangles.value_stride = 3));
    REFUSED(TL_ERROR_OPTION, c->triangles.fill = (tl_triangle_fill)3);
    REFUSED(TL_ERROR_OPTION, c->triangles.reserved[3] = 1);
}

static void bad_surfaces_are_refused(void **state) {
    (void)state;
    call *c;
    REFUSED(TL_ERROR_NULL, c->context = NULL);
    REFUSED(TL_ERROR_NULL, c->surface.pixels = NULL);
    REFUSED(TL_ERROR_NULL, c->z_buffer.pixels = NULL);
    REFUSED(TL_ERROR_FORMAT, c->surface.format = TL_FORMAT_U8);
    REFUSED(TL_ERROR_FORMAT, c->surface.format = TL_FORMAT_MONO);
    REFUSED(TL_ERROR_FORMAT, c->surface.format = TL_FORMAT_U32);
    REFUSED(TL_ERROR_FORMAT, c->triangles.fill = TL_FILL_RAMP);
    REFUSED(TL_ERROR_FORMAT, c->z_buffer.format = TL_FORMAT_F32);
    REFUSED(TL_ERROR_SIZE, c->z_buffer.width--);
    REFUSED(TL_ERROR_SIZE, c->z_buffer.origin_y++);
    REFUSED(TL_ERROR_STRIDE, c->z_buffer.stride = SIDE);
    c = valid_call();
    assert_int_equal(tl_draw_triangles(c->context, NULL, NULL, &c->triangles), TL_ERROR_NULL);
    assert_int_equal(tl_draw_triangles(c->context, &c->surface, NULL, NULL), TL_ERROR_NULL);
}

static void valid_calls_draw_what_is_inside_both_clips(void **state) {
    (void)state;
    expect(valid_call(), TL_OK, SIDE * SIDE);
    call *c = valid_call();
    c->surface.clip = &(tl_rect){0, 0, 5, 5};
    c->z_buffer.clip = &(tl_rect){3, 2, 5, 5};
    expect(c, TL_OK, 2 * 3);
    c = valid_call();
    c->triangles = (tl_triangles){0};
    expect(c, TL_OK, 0);
    c = valid_call();
    c->surface.origin_x = c->z_buffer.origin_x = INT32_MAX - SIDE;
    c->surface.origin_y = c->z_buffer.origin_y = INT32_MIN;
    expect(c, TL_OK, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_geometry_is_refused),
        cmocka_unit_test(bad_surfaces_are_refused),
        cmocka_unit_test(valid_calls_draw_what_is_inside_both_clips),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
