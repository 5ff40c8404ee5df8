#include "shapes/smooth_cases.h"

#include <stdlib.h>

void random_smooth_drawing(drawing *job, recipe kind, uint64_t seed) {
    static const tl_format formats[] = {TL_FORMAT_RGBA32,
                                        TL_FORMAT_BGRA32,
                                        TL_FORMAT_RGB24,
                                        TL_FORMAT_BGR24,
                                        TL_FORMAT_RGB565,
                                        TL_FORMAT_RGB565_SWAPPED,
                                        TL_FORMAT_MONO,
                                        TL_FORMAT_U8,
                                        TL_FORMAT_U16,
                                        TL_FORMAT_F32,
                                        TL_FORMAT_F64,
                                        TL_FORMAT_RGBA32_PREMULTIPLIED,
                                        TL_FORMAT_BGRA32_PREMULTIPLIED};
    static const tl_op ops[] = {TL_OP_REPLACE, TL_OP_ADD, TL_OP_OVER, TL_OP_OVER};
    rng *random = &(rng){~seed};
    random_drawing(job, kind, seed);
    job->target.format = PICK(random, formats);
    job->options.op = PICK(random, ops);
    job->options.antialias = true;
    job->options.all_touched = job->options.outline = job->false_hint = false;
    job->options.hint = TL_HINT_AUTO;
    job->options.transparency = one_in(random, 3) ? (uint32_t)random_int(random, 0, 255) : 0;
    const bool has_alpha =
        format_size(job->target.format) == 4 && job->target.format != TL_FORMAT_F32;
    for (size_t shape = 0; shape < job->shapes.count; shape++)
        job->values[shape] = random_value(job->target.format, random) |
                             (has_alpha && one_in(random, 2) ? 0xff000000 : 0);
}

void prepare_smooth_case(checker *check) {
    rng random = {check->job.seed};
    image_open(&check->before, check->job.target);
    image_scramble(&check->before, &random);
    pack_drawing(&check->packed, &check->job, &random);
}

typedef struct recorder {
    region visible;
    float *coverage;
    int64_t next; /* the first pixel that may still come */
} recorder;

static void record_coverage(void *user, tl_span span, const float *coverage, tl_value value) {
    recorder *to = user;
    assert_int_equal(value, 7);
    assert_true(span.length > 0 && contains(to->visible, span.x, span.y) &&
                contains(to->visible, (int64_t)span.x + span.length - 1, span.y));
    int64_t first = (span.y - to->visible.top) * (to->visible.right - to->visible.left) + span.x -
                    to->visible.left;
    assert_true(first >= to->next);
    to->next = first + span.length;
    for (int32_t i = 0; i < span.length; i++) {
        assert_true(!coverage || (coverage[i] > 0 && coverage[i] < 1));
        to->coverage[first + i] = coverage ? coverage[i] : 1;
    }
}

float *coverage_of(tl_context *context, const drawing *job, size_t shape) {
    const image_spec spec = job->target;
    recorder to = {visible_region(spec),
                   zeroed((size_t)spec.width * (size_t)spec.height, sizeof(float)), 0};
    tl_surface surface = {.width = spec.width,
                          .height = spec.height,
                          .format = TL_FORMAT_SPANS,
                          .origin_x = spec.origin_x,
                          .origin_y = spec.origin_y,
                          .clip = spec.clipped ? &spec.clip : NULL,
                          .user = &to,
                          .on_coverage = record_coverage};
    tl_point *whole = zeroed(job->point_count + 1, sizeof *whole);
    for (size_t i = 0; job->integers && i < job->point_count; i++)
        whole[i] = (tl_point){(int32_t)job->points[i].x, (int32_t)job->points[i].y};
    _Static_assert(sizeof(size_t) == sizeof(int64_t), "the starts serve as offsets");
    tl_batch batch = {job->integers ? whole : NULL,
                      job->integers ? NULL : job->points,
                      job->point_count,
                      .rings = {job->rings.count, .offsets = (const int64_t *)job->rings.starts},
                      .parts = {job->parts.count, .offsets = (const int64_t *)job->parts.starts},
                      .shapes = {1, .offsets = (const int64_t *)job->shapes.starts + shape},
                      .value = 7};
    tl_draw_options options = job->options;
    options.transparency = 0;
    options.seamless = false;
    assert_int_equal(tl_fill_polygons(context, &surface, &batch, &options), TL_OK);
    free(whole);
    return to.coverage;
}

static void assert_as_expected(checker *check, tl_status status, const char *way) {
    if (status == TL_OK && images_match(&check->actual, &check->expected, false))
        return;
    print_drawing(&check->job);
    fail_msg("%s: %s", way, tl_status_message(status));
}

static void draw_in_buffer(checker *check, rng *random) {
    const drawing *job = &check->job;
    size_t points = 0;
    for (size_t shape = 0; shape < job->shapes.count; shape++)
        points = (size_t)greater((int64_t)points, (int64_t)(first_point_of(job, shape + 1) -
                                                            first_point_of(job, shape)));
    size_t size = TL_CONTEXT_BYTES + TL_ANTIALIAS_BYTES(points);
    size += one_in(random, 2) ? 0 : (size_t)random_int(random, 0, 100000);
    guarded buffer = guarded_allocate(size, false);
    tl_context_options options = {.max_isa = (tl_isa)random_int(random, 0, TL_ISA_AVX512)};
    tl_context *context = tl_context_from_buffer(buffer.bytes, size, &options);
    assert_as_expected(check, draw_case(check, context), "in a buffer");
    guarded_release(buffer);
}

static void draw_in_tiles(checker *check, tl_context *context, rng *random) {
    const region all = check->expected.visible;
    const int64_t xs[] = {
        all.left, all.left + random_int(random, 0, (int32_t)(all.right - all.left)), all.right};
    const int64_t ys[] = {all.top, all.top + random_int(random, 0, (int32_t)(all.bottom - all.top)),
                          all.bottom};
    image_copy(&check->actual, &check->before);
    tl_status status = TL_OK;
    for (int i = 0; i < 4 && status == TL_OK; i++) {
        const int64_t *x = xs + i % 2, *y = ys + i / 2;
        tl_surface tile = check->actual.surface;
        tile.clip = &(tl_rect){(int32_t)x[0], (int32_t)y[0], (int32_t)(x[1] - x[0]),
                               (int32_t)(y[1] - y[0])};
        status = draw_batch(context, &tile, &check->job, &check->packed.batch);
    }
    assert_as_expected(check, status, "in tiles");
}

void assert_same_every_way(checker *check, const context_set *contexts) {
    rng random = {check->job.seed + 1};
    assert_int_equal(draw_case(check, contexts->contexts[0]), TL_OK);
    image_copy(&check->expected, &check->actual);
    for (size_t i = 1; i < contexts->count; i++)
        assert_as_expected(check, draw_case(check, contexts->contexts[i]),
                           tl_isa_name(tl_context_isa(contexts->contexts[i])));
    draw_in_buffer(check, &random);
    tl_context *any = contexts->contexts[random_bits(&random) % contexts->count];
    if (!is_empty(check->expected.visible))
        draw_in_tiles(check, any, &random);
    if (check->job.options.seamless || check->packed.batch.transparencies)
        return;
    image_copy(&check->actual, &check->before);
    assert_as_expected(check,
                       draw_one_by_one(any, &check->actual.surface, &check->job, &check->packed),
                       "one by one");
}
