/* Any lines and polygons must equal the reference, or be refused for a bad coordinate. Those that
 * mix with the pixels must be the same however they are drawn, and cover their true areas. */
#include <math.h>

#include "robustness/fuzzing.h"
#include "shapes/areas.h"
#include "shapes/smooth_cases.h"

/* The reference for areas is brute force. */
enum { MOST_POINTS_FOR_AREAS = 64 };

/* `corner` is where the surface begins, and `previous` the last coordinate on this axis. */
static double take_coordinate(input *in, double corner, double previous) {
    switch (take_choice(in, 12)) {
    case 0:
        return previous;
    case 1:
        return previous + take_signed(in, 1) / 2.0;
    case 2:
        return nextafter(previous, take_choice(in, 2) ? INFINITY : -INFINITY);
    case 3: {
        double nudge = take_signed(in, 1);
        return previous + ldexp(nudge, -take_choice(in, 256));
    }
    case 4: {
        double distance = take_signed(in, 2);
        return corner + ldexp(distance, take_choice(in, 35));
    }
    case 5:
        return take_signed(in, 4);
    case 6:
        return take_choice(in, 8) ? corner : take_double(in);
    case 7:
        return corner + take_signed(in, 2) / 10.0;
    case 8:
        return corner + take_signed(in, 2) / 256.0;
    default:
        return corner + take_choice(in, 256) / 2.0 - 8;
    }
}

static double as_integer(double value) { return fmin(fmax(floor(value), INT32_MIN), INT32_MAX); }

static void take_shapes(drawing *job, input *in, rng *random) {
    double left = (double)job->target.origin_x - job->options.offset_x;
    double top = (double)job->target.origin_y - job->options.offset_y;
    tl_point_d point = {left, top};
    while (in->left > 0 && job->point_count < DRAWING_CAPACITY / 2) {
        int ending = take_choice(in, 32);
        if (ending <= 3)
            end_ring(job);
        if (ending <= 2)
            end_part(job);
        if (ending <= 1)
            end_shape(job, random_value(job->target.format, random));
        point.x = take_coordinate(in, left, point.x);
        point.y = take_coordinate(in, top, point.y);
        if (job->integers)
            point = (tl_point_d){as_integer(point.x), as_integer(point.y)};
        add_point(job, point.x, point.y);
    }
    end_polygon(job, random_value(job->target.format, random));
}

static bool mixes(const drawing *job) {
    return job->options.antialias || job->options.transparency || job->options.op == TL_OP_OVER;
}

static void take_mixing(drawing *job, input *in) {
    static const tl_op ops[] = {TL_OP_OVER, TL_OP_REPLACE, TL_OP_ADD};
    tl_format format = job->target.format;
    if (format == TL_FORMAT_I8 || (format >= TL_FORMAT_I16 && format <= TL_FORMAT_I64) ||
        format == TL_FORMAT_SPANS)
        job->target.format = TL_FORMAT_BGRA32_PREMULTIPLIED;
    tl_draw_options *options = &job->options;
    options->op = ops[take_choice(in, COUNT_OF(ops))];
    options->transparency = take_choice(in, 3) ? 0 : (uint32_t)take_choice(in, 256);
    options->antialias = !job->lines && take_choice(in, 4) != 1;
    options->seamless = options->antialias && take_choice(in, 3) == 1;
    options->hint = TL_HINT_AUTO;
    options->all_touched = options->outline = job->false_hint = false;
}

static void take_drawing(drawing *job, input *in) {
    static const tl_point sizes[] = {{16, 16}, {100, 70}, {400, 30}, {3000, 4}, {6, 600}};
    uint64_t seed = take_bytes(in, 2);
    rng random = {seed};
    tl_point size = sizes[take_choice(in, COUNT_OF(sizes))];
    start_drawing(job, seed, random_image_spec(size.x, size.y, &random));
    job->target.format = (tl_format)take_choice(in, TL_FORMAT_RGB565_SWAPPED + 1);
    job->options = random_options(job->target, &random);
    job->options.op = (tl_op)(take_choice(in, 4) % 3);
    job->options.rule = (tl_rule)take_choice(in, 2);
    job->options.hint = (tl_hint)greater(take_choice(in, 12) - 8, TL_HINT_AUTO);
    job->options.all_touched = take_choice(in, 4) == 1;
    job->options.outline = take_choice(in, 4) == 1;
    job->lines = take_choice(in, 4) == 1;
    job->integers = take_choice(in, 2);
    job->false_hint = job->options.hint == TL_HINT_CONVEX || job->options.hint == TL_HINT_SIMPLE;
    if (take_choice(in, 2))
        take_mixing(job, in);
    take_shapes(job, in, &random);
}

static bool coordinates_are_allowed(const drawing *job) {
    for (size_t i = 0; i < job->point_count; i++)
        if (!(fabs(job->points[i].x) <= 1e15 && fabs(job->points[i].y) <= 1e15))
            return false;
    return true;
}

static void require_refusal(checker *check) {
    prepare_smooth_case(check);
    for (size_t i = 0; i < check->contexts.count; i++) {
        tl_status status = draw_case(check, check->contexts.contexts[i]);
        require(status == TL_ERROR_COORDINATE, "a bad coordinate is refused");
        require(outcome_is_right(check, status, false), "an error draws nothing");
    }
}

static void require_true_areas(const checker *check, size_t shape) {
    const drawing *job = &check->job;
    region window = drawing_window(job);
    if (is_empty(window) ||
        first_point_of(job, shape + 1) - first_point_of(job, shape) > MOST_POINTS_FOR_AREAS)
        return;
    size_t count = (size_t)((window.right - window.left) * (window.bottom - window.top));
    double *areas = zeroed(count, sizeof *areas);
    true_areas(job, shape, window, areas);
    float *coverage = coverage_of(check->contexts.contexts[0], job, shape);
    for (size_t i = 0; i < count; i++) {
        if (fabs(coverage[i] - areas[i]) <= 1e-6)
            continue;
        print_drawing(job);
        print_error("shape %zu covers %.9g of visible pixel %zu, not %.9g\n", shape, coverage[i], i,
                    areas[i]);
        require(false, "coverage is the true area");
    }
    free(coverage);
    free(areas);
}

static void check_mixing(checker *check) {
    prepare_smooth_case(check);
    assert_same_every_way(check, &check->contexts);
    for (size_t shape = 0; check->job.options.antialias && shape < check->job.shapes.count; shape++)
        require_true_areas(check, shape);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static checker *check;
    if (!check)
        check = create_checker(repeatable_contexts());
    take_drawing(&check->job, &(input){data, size});
    if (!coordinates_are_allowed(&check->job))
        require_refusal(check);
    else if (mixes(&check->job))
        check_mixing(check);
    else
        require(matches_reference(check), "the pixels equal the reference");
    return 0;
}
