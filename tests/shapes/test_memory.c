/* Scratch memory: what the headers promise is enough, and too little is only ever a status. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shapes/checker.h"
#include "shapes/random_drawings.h"
#include "support/ledger.h"

#define LARGEST_BUFFER ((size_t)4 << 20)

static const recipe polygon_kinds[] = {
    {40, 40, 3, 12, .plain = true},   {40, 40, 3, 8, .plain = false},
    {300, 60, 2, 40, .plain = true},  {300, 40, 2, 20, .plain = false},
    {3000, 8, 1, 10, .plain = false}, {100, 30, 1, 500, .plain = true},
};

static guarded arena;

/* The buffer ends up to 63 bytes before a guard page, so it comes at every alignment. */
static tl_status draw_in_buffer(checker *check, size_t size, rng *random) {
    enum { MARGIN = 64, JUNK = 0xa5 };
    size_t slack = one_in(random, 2) ? 0 : (size_t)random_int(random, 1, MARGIN - 1);
    assert_true(size + 2 * (size_t)MARGIN <= LARGEST_BUFFER);
    unsigned char *buffer = (unsigned char *)arena.bytes + LARGEST_BUFFER - slack - size;
    memset(buffer - MARGIN, JUNK, MARGIN + size + slack);
    tl_context_options options = {.max_isa = (tl_isa)random_int(random, 0, TL_ISA_AVX512)};
    if (one_in(random, 4)) {
        options.threads = random_int(random, 2, 9);
        options.executor.run = run_backwards;
    }
    tl_context *context = tl_context_from_buffer(buffer, size, &options);
    assert_non_null(context);

    tl_status status = draw_case(check, context);
    if (!outcome_is_right(check, status, false)) {
        print_drawing(&check->job);
        fail_msg("with %zu bytes, %s and %d threads: %s", size,
                 tl_isa_name(tl_context_isa(context)), options.threads, tl_status_message(status));
    }
    for (size_t i = 0; i < MARGIN; i++)
        assert_true(*(buffer - 1 - i) == JUNK && (i >= slack || buffer[size + i] == JUNK));
    tl_context_destroy(context);
    return status;
}

static void assert_enough(checker *check, size_t size, rng *random) {
    tl_status status = draw_in_buffer(check, size, random);
    if (status == TL_OK)
        return;
    print_drawing(&check->job);
    fail_msg("with %zu bytes: %s", size, tl_status_message(status));
}

static size_t promised_bytes(const drawing *job) {
    size_t most_points = 0;
    for (size_t shape = 0; shape < job->shapes.count; shape++) {
        size_t points = first_point_of(job, shape + 1) - first_point_of(job, shape);
        most_points = points > most_points ? points : most_points;
    }
    size_t times = (size_t)1 + job->options.all_touched + job->options.outline;
    return TL_CONTEXT_BYTES + TL_POLYGON_BYTES(times * most_points);
}

static void promised_size_is_enough(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(0, 3000);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        random_drawing(&check->job, polygon_kinds[seed % COUNT_OF(polygon_kinds)], seed);
        prepare_case(check);
        size_t promised = promised_bytes(&check->job);
        assert_enough(check, promised, &random);
        for (int spare = 100; spare <= 100000; spare *= 10)
            assert_enough(check, promised + (size_t)random_int(&random, 1, spare), &random);
    }
}

static void lines_and_convex_polygons_need_no_scratch(void **state) {
    static const recipe kinds[] = {{200, 100, 20, 30, .lines = true},
                                   {40, 40, 20, 6, .plain = true, .convex = true},
                                   {500, 100, 3, 200, .plain = true, .convex = true}};
    checker *check = *state;
    seed_range seeds = test_seeds(1, 1000);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        random_drawing(&check->job, kinds[seed % COUNT_OF(kinds)], seed);
        check->job.options.hint = seed % 2 ? TL_HINT_AUTO : TL_HINT_CONVEX;
        prepare_case(check);
        assert_enough(check, TL_CONTEXT_BYTES, &(rng){seed});
    }
}

/* The rule in context.h: a wider fill needs scratch only where a pixel stored twice would show. */
static void a_wider_convex_fill_needs_scratch_unless_it_replaces(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(4, 600);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        drawing *job = &check->job;
        random_drawing(job, (recipe){60, 60, 5, 6, .convex = true}, seed);
        job->options.hint = seed % 2 ? TL_HINT_AUTO : TL_HINT_CONVEX;
        job->options.outline = job->options.outline || !job->options.all_touched;
        prepare_case(check);
        bool replaces = job->options.op == TL_OP_REPLACE && job->target.format != TL_FORMAT_SPANS;
        assert_enough(check, replaces ? TL_CONTEXT_BYTES : promised_bytes(job), &random);
    }
}

/* What a context holds after it has drawn a ring, or as many triangles as that has points. */
static size_t bytes_held(size_t points, size_t ring_size, int threads) {
    enum { SIDE = 2048 };
    rng random = {5};
    tl_point_d *ring = zeroed(points, sizeof *ring);
    for (size_t i = 0; i < points; i++) {
        double angle = 6.28 * (double)i / (double)points, radius = random_real(&random, 990, 1000);
        ring[i] = (tl_point_d){SIDE / 2.0 + radius * cos(angle), SIDE / 2.0 + radius * sin(angle)};
    }
    ledger book = {0};
    tl_context *context = tl_context_create(&(tl_context_options){
        .threads = threads, .allocator = ledger_allocator(&book), .executor.run = run_backwards});
    tl_surface surface = {zeroed(SIDE, SIDE), SIDE, SIDE, .format = TL_FORMAT_U8};
    tl_batch batch = {.points_d = ring,
                      .point_count = points,
                      .rings = {.count = points / ring_size, .size = ring_size},
                      .value = 1};
    tl_draw_options options = {.rule = TL_RULE_NON_ZERO, .all_touched = true};
    assert_int_equal(tl_fill_polygons(context, &surface, &batch, &options), TL_OK);
    size_t held = book.live_bytes;
    tl_context_destroy(context);
    free(surface.pixels);
    free(ring);
    return held;
}

static void scratch_follows_the_work_and_not_the_threads(void **state) {
    (void)state;
    enum { POINTS = 200000, THREADS = 64, FOR_A_THREAD = 96 * 1024 };
    size_t input = POINTS * sizeof(tl_point_d);
    assert_true(bytes_held(POINTS, POINTS, 1) < input / 2);
    assert_true(bytes_held(POINTS, POINTS, THREADS) < input / 2 + THREADS * FOR_A_THREAD);
    assert_true(bytes_held(POINTS, 4, THREADS) < 2 * input + THREADS * FOR_A_THREAD);
}

static void any_size_draws_all_or_nothing(void **state) {
    checker *check = *state;
    size_t refusals = 0;
    seed_range seeds = test_seeds(2, 40);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        random_drawing(&check->job, (recipe){50, 12, 3, 12, .plain = seed % 2}, seed);
        prepare_case(check);
        for (size_t size = TL_CONTEXT_BYTES; size < promised_bytes(&check->job); size++) {
            tl_status status = draw_in_buffer(check, size, &random);
            assert_true(status == TL_OK || status == TL_ERROR_MEMORY);
            refusals += status == TL_ERROR_MEMORY;
        }
    }
    assert_true(refusals > 0 || seeds.end - seeds.first < 10);
}

static void *allocate_up_to(void *limit, size_t size) {
    return size <= *(size_t *)limit ? malloc(size) : NULL;
}

static void release_block(void *limit, void *block, size_t size) {
    (void)limit, (void)size;
    free(block);
}

static void an_allocator_that_grants_the_promised_size_will_do(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(5, 300);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        random_drawing(&check->job, polygon_kinds[seed % COUNT_OF(polygon_kinds)], seed);
        prepare_case(check);
        size_t limit = 2 * promised_bytes(&check->job); /* scratch grows with room to spare */
        tl_context *context = tl_context_create(
            &(tl_context_options){.allocator = {allocate_up_to, release_block, &limit}});
        assert_int_equal(draw_case(check, context), TL_OK);
        assert_true(outcome_is_right(check, TL_OK, false));
        tl_context_destroy(context);
    }
}

static void a_warm_context_allocates_nothing(void **state) {
    checker *check = *state;
    seed_range seeds = test_seeds(3, 300);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        ledger book = {0};
        tl_context_options options = {.allocator = ledger_allocator(&book)};
        if (seed % 5 == 0)
            options.threads = 3, options.executor.run = run_backwards;
        tl_context *context = tl_context_create(&options);
        random_drawing(&check->job, polygon_kinds[seed % COUNT_OF(polygon_kinds)], seed);
        prepare_case(check);
        assert_int_equal(draw_case(check, context), TL_OK);
        assert_true(outcome_is_right(check, TL_OK, false));
        size_t when_warm = book.requests;
        assert_int_equal(draw_case(check, context), TL_OK);
        assert_int_equal(book.requests, when_warm);
        tl_context_destroy(context);
        assert_balanced(&book);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(promised_size_is_enough),
        cmocka_unit_test(lines_and_convex_polygons_need_no_scratch),
        cmocka_unit_test(a_wider_convex_fill_needs_scratch_unless_it_replaces),
        cmocka_unit_test(scratch_follows_the_work_and_not_the_threads),
        cmocka_unit_test(any_size_draws_all_or_nothing),
        cmocka_unit_test(an_allocator_that_grants_the_promised_size_will_do),
        cmocka_unit_test(a_warm_context_allocates_nothing),
    };
    arena = guarded_allocate(LARGEST_BUFFER, false);
    return cmocka_run_group_tests(tests, set_up_checker, tear_down_checker);
}
