/* Surfaces at the limits of their size, of which only a little is ever touched. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): MAP_ANONYMOUS */

#include <string.h>
#include <sys/mman.h>

#include "shapes/checker.h"
#include "shapes/random_drawings.h"

enum { MOST_ROWS = 40, ROW_CAPACITY = 1 << 16 /* whole pages on any machine */ };

static const recipe kinds[] = {{100, MOST_ROWS, 10, 8, .extent = 30, .plain = true},
                               {900, MOST_ROWS, 3, 30, .plain = true},
                               {200, MOST_ROWS, 3, 8, .plain = false},
                               {300, MOST_ROWS, 10, 4, .lines = true, .plain = true}};

static void assert_right(checker *check, tl_status status) {
    assert_int_equal(status, TL_OK);
    if (outcome_is_right(check, status, false))
        return;
    print_drawing(&check->job);
    fail();
}

/* Widens start..start+size to the most that a surface may have. */
static void widen(int32_t *start, int32_t *size, rng *random) {
    int64_t lowest = greater((int64_t)*start + *size - INT32_MAX, INT32_MIN);
    if (!one_in(random, 3))
        *start = one_in(random, 2) ? (int32_t)lowest : random_int(random, (int32_t)lowest, *start);
    *size = (int32_t)lesser(INT32_MAX, (int64_t)INT32_MAX - *start);
}

static void a_small_clip_in_a_vast_surface(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(0, 1500);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {~seed};
        random_drawing(&check->job, kinds[seed % COUNT_OF(kinds)], seed);
        check->job.target.format = TL_FORMAT_SPANS;
        check->job.target.clipped = false;
        prepare_case(check);
        image_copy(&check->actual, &check->before);

        tl_surface vast = check->actual.surface;
        tl_rect clip = {vast.origin_x, vast.origin_y, vast.width, vast.height};
        vast.clip = &clip;
        widen(&vast.origin_x, &vast.width, &random);
        widen(&vast.origin_y, &vast.height, &random);
        tl_context *context = check->contexts.contexts[seed % check->contexts.count];
        assert_right(check, draw_batch(context, &vast, &check->job, &check->packed.batch));
    }
}

static void sum_lengths(void *user, tl_span span, tl_value value) {
    *(uint64_t *)user += (uint64_t)span.length * value;
}

static void the_longest_spans(void **state) {
    tl_context *context = ((checker *)*state)->contexts.contexts[0];
    uint64_t pixels = 0;
    tl_surface surface = {.width = INT32_MAX, .height = 3, .format = TL_FORMAT_SPANS};
    surface.on_span = sum_lengths;
    surface.user = &pixels;
    const tl_point ring[] = {{INT32_MIN, 0}, {INT32_MAX, 0}, {INT32_MAX, 3}, {INT32_MIN, 3}};
    const tl_point_d ring_d[] = {{-1e15, -1e15}, {1e15, -1e15}, {1e15, 1e15}, {-1e15, 1e15}};
    const tl_draw_options wider = {.all_touched = true, .outline = true};
    assert_int_equal(tl_clear(context, &surface, 1), TL_OK);
    assert_int_equal(tl_fill_polygon(context, &surface, ring, 4, 1, NULL), TL_OK);
    assert_int_equal(tl_fill_polygon(context, &surface, ring, 4, 1, &wider), TL_OK);
    assert_int_equal(tl_fill_polygon_d(context, &surface, ring_d, 4, 1, NULL), TL_OK);
    assert_int_equal(pixels, 4 * 3 * (uint64_t)INT32_MAX);

    pixels = 0;
    assert_int_equal(tl_draw_line(context, &surface, (tl_point){INT32_MIN, -2},
                                  (tl_point){INT32_MAX, 2}, 1, NULL),
                     TL_OK);
    assert_int_equal(pixels, INT32_MAX);
}

/* Copies between `actual` and the rows of a surface. */
static void move_rows(image *actual, const tl_surface *surface, size_t row_size, bool outwards) {
    for (int32_t y = 0; y < surface->height; y++) {
        unsigned char *near = actual->top_row + y * actual->stride;
        unsigned char *far = (unsigned char *)surface->pixels + y * surface->stride;
        memcpy(outwards ? far : near, outwards ? near : far, row_size);
    }
}

/* Offsets pass 2^32, and every row has its own guard pages. */
static void rows_far_apart(void **state) {
    const ptrdiff_t stride = ((ptrdiff_t)1 << 28) + ROW_CAPACITY;
    const size_t size = (size_t)stride * (MOST_ROWS + 1);
    unsigned char *memory = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(memory != MAP_FAILED); /* NOLINT(performance-no-int-to-ptr) */
    for (int y = 1; y <= MOST_ROWS; y++)
        assert_int_equal(mprotect(memory + y * stride, ROW_CAPACITY, PROT_READ | PROT_WRITE), 0);

    checker *check = *state;
    seed_range seeds = test_seeds(1, 1500);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        random_drawing(&check->job, kinds[seed % COUNT_OF(kinds)], seed);
        image_spec *target = &check->job.target;
        if (target->format == TL_FORMAT_SPANS)
            continue;
        target->padding = 0;
        prepare_case(check);
        image_copy(&check->actual, &check->before);

        size_t row_size = check->actual.size / (size_t)target->height;
        tl_surface surface = check->actual.surface;
        surface.pixels = memory + (target->bottom_up ? MOST_ROWS : 1) * stride +
                         (target->tight_start ? 0 : ROW_CAPACITY - row_size);
        surface.stride = target->bottom_up ? -stride : stride;
        move_rows(&check->actual, &surface, row_size, true);
        tl_context *context = check->contexts.contexts[seed % check->contexts.count];
        tl_status status = draw_batch(context, &surface, &check->job, &check->packed.batch);
        move_rows(&check->actual, &surface, row_size, false);
        assert_right(check, status);
    }
    munmap(memory, size);
}

/* Only the clip's rows exist. Rows 2^32 apart must not be taken for neighbours. */
static void lines_from_the_first_row_to_the_last(void **state) {
    checker *check = *state;
    enum { ROWS = 100, DRAWN = 10, LINES = 5 };
    tl_point ends[2 * LINES];
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        ends[i] = (tl_point){0, i % 2 ? INT32_MAX - ROWS + DRAWN - 1 : INT32_MIN};
    tl_batch batch = {ends, .point_count = COUNT_OF(ends), .rings = {.count = LINES, .size = 2},
                      .value = 1};
    for (size_t i = 0; i < check->contexts.count; i++) {
        unsigned char *rows = mmap(NULL, INT32_MAX, PROT_READ | PROT_WRITE,
                                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        assert_true(rows != MAP_FAILED);
        tl_rect clip = {0, INT32_MAX - ROWS, 1, ROWS};
        tl_surface surface = {rows, 1, INT32_MAX, .format = TL_FORMAT_U8, .clip = &clip};
        assert_int_equal(tl_draw_lines(check->contexts.contexts[i], &surface, &batch, NULL), TL_OK);
        for (int32_t y = 0; y < ROWS; y++)
            assert_int_equal(rows[clip.y + y], y < DRAWN);
        munmap(rows, INT32_MAX);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_small_clip_in_a_vast_surface),
        cmocka_unit_test(the_longest_spans),
        cmocka_unit_test(rows_far_apart),
        cmocka_unit_test(lines_from_the_first_row_to_the_last),
    };
    return cmocka_run_group_tests(tests, set_up_checker, tear_down_checker);
}
