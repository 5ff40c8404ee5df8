/* Gradients, images, masks and transparency meet each pixel as the formulas in real numbers say. */
#include <math.h>
#include <string.h>

#include "paths/path_cases.h"
#include "paths/true_region.h"
#include "shapes/mixing.h"
#include "shapes/random_drawings.h"

static context_set contexts;
static image before, actual, coverage, texture, mask;
static path_case made;

/* From 0 to 255, or for `number` anything. */
typedef struct colour {
    double rgb[3], alpha, number;
} colour;

static bool has_alpha(tl_format format) {
    return format_size(format) == 4 && takes_colours(format);
}
static bool is_565(tl_format format) { return format_size(format) == 2 && takes_colours(format); }

/* Where a format keeps red, green or blue, and its highest level. */
static int place_of(tl_format format, int channel) {
    const bool is_blue_first = is_565(format) || format == TL_FORMAT_BGR24 ||
                               format == TL_FORMAT_BGRA32 ||
                               format == TL_FORMAT_BGRA32_PREMULTIPLIED;
    return format == TL_FORMAT_U8 ? 0 : is_blue_first ? 2 - channel : channel;
}

static double top_of(tl_format format, int channel) {
    return !is_565(format) ? 255 : channel == 1 ? 63 : 31;
}

static colour blended(colour a, colour b, double share) {
    for (int c = 0; c < 3; c++)
        a.rgb[c] += (b.rgb[c] - a.rgb[c]) * share;
    a.alpha += (b.alpha - a.alpha) * share;
    a.number += (b.number - a.number) * share;
    return a;
}

static colour dimmed(colour a, double factor) {
    return (colour){{a.rgb[0] * factor, a.rgb[1] * factor, a.rgb[2] * factor}, a.alpha, a.number};
}

/* Gradients */

static colour colour_of_stop(const tl_stop *stop) {
    return (colour){{stop->color.r, stop->color.g, stop->color.b}, stop->color.a, stop->number};
}

/* NAN if no circle passes through the point. */
static double radial_place(const tl_paint *paint, double x, double y) {
    const double dx = paint->to.x - paint->from.x, dy = paint->to.y - paint->from.y;
    const double r = paint->from_radius, dr = paint->to_radius - r;
    const double a = dx * dx + dy * dy - dr * dr, b = x * dx + y * dy + r * dr;
    const double c = x * x + y * y - r * r, root = sqrt(b * b - a * c);
    double best = NAN;
    for (int sign = -1; sign <= 1; sign += 2) {
        const double t = a == 0 ? c / (2 * b) : (b + sign * root) / a;
        if (r + t * dr >= 0 && (paint->extend != TL_EXTEND_NONE || (t >= 0 && t <= 1)))
            best = fmax(best, t);
    }
    return best;
}

static colour gradient_at(const tl_paint *paint, tl_point_d point) {
    const double dx = paint->to.x - paint->from.x, dy = paint->to.y - paint->from.y;
    const double x = point.x - paint->from.x, y = point.y - paint->from.y;
    const tl_stop *first = paint->stops, *last = first + paint->stop_count - 1;
    const bool is_linear = paint->kind == TL_PAINT_LINEAR;
    if (dx == 0 && dy == 0 && (is_linear || paint->from_radius == paint->to_radius))
        return colour_of_stop(last);
    double t = is_linear ? (x * dx + y * dy) / (dx * dx + dy * dy) : radial_place(paint, x, y);
    if (isnan(t) || (paint->extend == TL_EXTEND_NONE && (t < 0 || t > 1)))
        return (colour){.alpha = 0};
    if (paint->extend == TL_EXTEND_REFLECT)
        t = fabs(remainder(t, 2));
    if (paint->extend == TL_EXTEND_REPEAT)
        t -= floor(t);
    for (const tl_stop *stop = first; stop < last; stop++)
        if (t >= stop->offset && t < stop[1].offset)
            return blended(colour_of_stop(stop), colour_of_stop(stop + 1),
                           (t - stop->offset) / (stop[1].offset - stop->offset));
    if (paint->extend != TL_EXTEND_REPEAT)
        return colour_of_stop(t < first->offset ? first : last);
    return blended(colour_of_stop(last), colour_of_stop(first),
                   (t + (t < first->offset) - last->offset) / (first->offset + 1 - last->offset));
}

/* Images */

/* Negative if there is none. */
static double texel_index(tl_extend extend, double index, double size) {
    if (extend == TL_EXTEND_PAD)
        return fmin(fmax(index, 0), size - 1);
    if (extend == TL_EXTEND_NONE)
        return index < size ? index : -1;
    const double periods = floor(index / size), rest = index - periods * size;
    return extend == TL_EXTEND_REFLECT && fmod(periods, 2) != 0 ? size - 1 - rest : rest;
}

/* As stored, so perhaps premultiplied. */
static colour texel_at(tl_extend extend, double x, double y) {
    const image_spec spec = texture.spec;
    x = texel_index(extend, x - spec.origin_x, spec.width);
    y = texel_index(extend, y - spec.origin_y, spec.height);
    if (x < 0 || y < 0)
        return (colour){.alpha = 0};
    const channels stored = channels_of(
        spec.format, image_get(&texture, (int64_t)x + spec.origin_x, (int64_t)y + spec.origin_y));
    colour texel = {.alpha = has_alpha(spec.format) ? stored.of[3] : 255};
    for (int c = 0; c < 3; c++)
        texel.rgb[c] = stored.of[place_of(spec.format, c)] * 255 / top_of(spec.format, c);
    return texel;
}

static colour straightened(colour a) { return dimmed(a, a.alpha > 0 ? 255 / a.alpha : 0); }

static colour image_at(const tl_paint *paint, tl_point_d point) {
    const bool is_multiplied = is_premultiplied(texture.spec.format);
    if (paint->filter == TL_FILTER_NEAREST) {
        const colour texel = texel_at(paint->extend, floor(point.x), floor(point.y));
        return is_multiplied ? straightened(texel) : texel;
    }
    const double x = floor(point.x - 0.5), y = floor(point.y - 0.5);
    colour corners[4];
    for (int i = 0; i < 4; i++) {
        const colour texel = texel_at(paint->extend, x + (i & 1), y + (i >> 1));
        corners[i] = dimmed(texel, is_multiplied ? 1 : texel.alpha / 255);
    }
    return straightened(blended(blended(corners[0], corners[1], point.x - 0.5 - x),
                                blended(corners[2], corners[3], point.x - 0.5 - x),
                                point.y - 0.5 - y));
}

static void make_texture(image_spec spec, rng *random) {
    image_open(&texture, spec);
    image_scramble(&texture, random);
    for (size_t i = 0; is_premultiplied(spec.format) && i < texture.size; i++)
        texture.bytes[i] = (unsigned char)lesser(texture.bytes[i], texture.bytes[i | 3]);
}

/* Pixels */

static channels painted_exactly(tl_format format, tl_op op, channels old, colour paint,
                                double weight) {
    if (is_premultiplied(format))
        paint = dimmed(paint, paint.alpha / 255);
    channels stored = {{paint.number, 0, 0, has_alpha(format) ? paint.alpha : 0}};
    for (int c = 0; c < 3 && takes_colours(format); c++)
        stored.of[place_of(format, c)] = paint.rgb[c] * top_of(format, c) / 255;
    if (format == TL_FORMAT_U8)
        stored.of[0] = (77 * paint.rgb[0] + 150 * paint.rgb[1] + 29 * paint.rgb[2]) / 256;
    if (op == TL_OP_OVER && !has_alpha(format))
        weight *= paint.alpha / 255;
    return mixed_exactly(format, op, old, stored, weight);
}

static double error_at(const tl_path_scene *scene, const tl_draw_options *options, int64_t x,
                       int64_t y) {
    const tl_painted_path *path = scene->paths;
    const tl_format format = before.spec.format;
    double weight = channels_of(TL_FORMAT_F32, image_get(&coverage, x, y)).of[0] *
                    (1 - options->transparency / 255.0) * (1 - path->transparency / 255.0);
    if (scene->mask)
        weight *= contains(mask.visible, x, y) ? (double)image_get(&mask, x, y) / 255 : 0;
    const channels old = channels_of(format, image_get(&before, x, y));
    const channels got = channels_of(format, image_get(&actual, x, y));
    if (weight == 0)
        return greatest_difference(got, old) == 0 ? 0 : INFINITY;
    channels expected;
    if (path->paint) {
        tl_point_d point = {(double)(x - options->offset_x) + 0.5,
                            (double)(y - options->offset_y) + 0.5};
        point = untransformed(path->transform, untransformed(scene->transform, point));
        point = untransformed(path->paint->transform, point);
        expected = painted_exactly(
            format, options->op, old,
            (path->paint->image ? image_at : gradient_at)(path->paint, point), weight);
    } else {
        expected =
            mixed_exactly(format, options->op, old, channels_of(format, path->value), weight);
    }
    /* The colour of a pixel that is all but transparent turns on the last bits of the weight. */
    if (has_alpha(format) && !is_premultiplied(format) && expected.of[3] < 0.1)
        return fabs(got.of[3] - expected.of[3]);
    return greatest_difference(got, expected);
}

static tl_format random_format(bool (*suits)(tl_format), rng *random) {
    const tl_format format = (tl_format)random_int(random, 0, TL_FORMAT_RGB565_SWAPPED);
    return suits(format) ? format : random_format(suits, random);
}

/* A window that overlaps one of `side` pixels at `origin`. */
static image_spec random_window(tl_format format, int32_t origin, int32_t side, rng *random) {
    image_spec spec = random_image_spec(side, side, random);
    spec.format = format;
    spec.origin_x = origin + random_int(random, -5, 9);
    spec.origin_y = origin + random_int(random, -5, 9);
    spec.clip = (tl_rect){origin + random_int(random, 0, 20), origin + 3, side / 2, side / 2};
    return spec;
}

static void find_coverage(tl_path_scene scene, tl_draw_options options) {
    tl_painted_path plain = *scene.paths;
    plain.paint = NULL;
    plain.transparency = options.transparency = 0;
    plain.value = tl_float_value(TL_FORMAT_F32, 1);
    options.op = TL_OP_REPLACE;
    scene = (tl_path_scene){&plain, 1, .transform = scene.transform};
    image_spec spec = before.spec;
    spec.format = TL_FORMAT_F32;
    open_blank(&coverage, spec);
    assert_int_equal(tl_draw_paths(contexts.contexts[0], &coverage.surface, &scene, &options),
                     TL_OK);
}

typedef enum source { VALUE, GRADIENT, IMAGE } source;

/* Returns the worst error, in the format's levels. */
static double error_of_case(source kind, rng *random) {
    static const tl_op ops[] = {TL_OP_REPLACE, TL_OP_ADD, TL_OP_OVER};
    const tl_format format = random_format(kind == IMAGE ? takes_colours : takes_gradients, random);
    const int32_t origin = one_in(random, 4) ? -20 : 40;
    image_open(&before, random_window(format, origin, 40, random));
    image_scramble(&before, random);
    image_open(&mask, random_window(TL_FORMAT_U8, origin, 40, random));
    image_scramble(&mask, random);
    make_texture(random_window(random_format(takes_colours, random), 0, 12, random), random);

    tl_draw_options options = {PICK(random, ops), origin + 15, .offset_y = origin + 12};
    options.antialias = one_in(random, 2);
    options.transparency = one_in(random, 2) ? 0 : (uint32_t)random_int(random, 0, 255);
    const tl_point_d centre = {random_real(random, -1, 1), 0.123};
    random_fill(&made, centre, 20, random);
    if (one_in(random, 2))
        add_random_stroke(&made, 30, random);
    if (kind != VALUE)
        add_random_paint(&made, centre, kind == IMAGE ? &texture.surface : NULL, random);
    made.painted.value = random_value(format, random);
    if (format != TL_FORMAT_F64 && one_in(random, 2))
        made.painted.transparency = (uint32_t)random_int(random, 0, 255);
    const tl_affine view = random_transform(centre, random);
    tl_path_scene scene = {&made.painted, 1, .transform = one_in(random, 2) ? &view : NULL};
    scene.mask = kind == VALUE || one_in(random, 3) ? &mask.surface : NULL;

    find_coverage(scene, options);
    image_copy(&actual, &before);
    tl_context *context = contexts.contexts[random_bits(random) % contexts.count];
    assert_int_equal(tl_draw_paths(context, &actual.surface, &scene, &options), TL_OK);
    double worst = 0;
    for (int32_t y = 0; y < before.spec.height; y++) {
        for (int32_t x = 0; x < before.spec.width; x++) {
            const double error =
                error_at(&scene, &options, before.spec.origin_x + x, before.spec.origin_y + y);
            worst = error <= worst ? worst : isnan(error) ? INFINITY : error;
        }
    }
    return worst;
}

/* A paint is rounded to the format, and so is the mixture. A premultiplied one's alpha is rounded
 * as well. Stops' numbers are floats up to 65535. */
static double allowed_error(source kind, tl_format format) {
    if (format == TL_FORMAT_F32 || format == TL_FORMAT_F64)
        return kind == VALUE ? 4e-6 : 0.04;
    return kind == VALUE ? 0.54 : is_premultiplied(format) ? 1.54 : 1.04;
}

static void check_random_cases(uint64_t family, source kind) {
    const seed_range seeds = test_seeds(family, 600);
    double worst[2] = {0, 0};
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        const double error = error_of_case(kind, &(rng){seed});
        const bool is_float =
            before.spec.format == TL_FORMAT_F32 || before.spec.format == TL_FORMAT_F64;
        if (error > allowed_error(kind, before.spec.format))
            fail_msg("seed %llu, of format %d, is %g off", (unsigned long long)seed,
                     (int)before.spec.format, error);
        worst[is_float] = fmax(worst[is_float], error);
    }
    print_message("the worst error is %.3f levels, and %.2g in floats\n", worst[0], worst[1]);
}

static void masked_values_are_right(void **state) {
    (void)state;
    check_random_cases(77, VALUE);
}

static void gradients_are_right(void **state) {
    (void)state;
    check_random_cases(78, GRADIENT);
}

static void images_are_right(void **state) {
    (void)state;
    check_random_cases(79, IMAGE);
}

/* Exact cases */

static void cover_everything(void) {
    start_case(&made);
    tl_add_rect(&made.builder, -100, -100, 200, 200, 0);
    made.painted.path = made.builder.path;
}

static void an_image_in_its_own_place_is_copied(void **state) {
    (void)state;
    rng random = {1};
    for (size_t i = 0; i < 120; i++) {
        const image_spec spec = {random_format(takes_colours, &random), 37, 9, -5, .origin_y = 3};
        make_texture(spec, &random);
        cover_everything();
        made.paint = (tl_paint){TL_PAINT_IMAGE, (tl_extend)(i % 4), .image = &texture.surface};
        made.paint.filter =
            i % 5 == 0 && !has_alpha(spec.format) ? TL_FILTER_BILINEAR : TL_FILTER_NEAREST;
        made.painted.paint = &made.paint;
        image_open(&actual, spec);
        image_scramble(&actual, &random);
        assert_int_equal(draw_painted(contexts.contexts[i % contexts.count], &actual, &made.painted,
                                      &(tl_draw_options){.antialias = i % 7 < 3}),
                         TL_OK);
        assert_true(images_match(&actual, &texture, false));
    }
}

/* The focus lies on the outer circle, so half the plane has no circle. */
static void a_cone_that_touches_its_side_is_right(void **state) {
    (void)state;
    const tl_stop stops[] = {{0, {0, 0, 0, 255}, 100}, {1, {0, 0, 0, 255}, 200}};
    cover_everything();
    made.paint = (tl_paint){TL_PAINT_RADIAL, .from = {2.5, 0.5}, .to = {7.5, 0.5},
                            .to_radius = 5,  .stops = stops,     .stop_count = 2};
    made.painted.paint = &made.paint;
    for (size_t i = 0; i < contexts.count; i++) {
        open_blank(&actual, (image_spec){TL_FORMAT_U16, 16, .height = 2});
        assert_int_equal(draw_painted(contexts.contexts[i], &actual, &made.painted, NULL), TL_OK);
        assert_int_equal(image_get(&actual, 1, 0), 0);
        assert_int_equal(image_get(&actual, 3, 1), 120);
        assert_int_equal(image_get(&actual, 7, 0), 150);
        assert_int_equal(image_get(&actual, 15, 0), 200);
    }
}

static void a_mask_lets_labels_through_from_128(void **state) {
    (void)state;
    rng random = {2};
    for (size_t i = 0; i < 100; i++) {
        static const tl_format labels[] = {TL_FORMAT_I8, TL_FORMAT_I16, TL_FORMAT_U32,
                                           TL_FORMAT_I64};
        const bool is_xor = i % 2;
        const tl_format format =
            is_xor ? random_format(takes_gradients, &random) : PICK(&random, labels);
        open_blank(&actual, random_window(format, 0, 40, &random));
        image_open(&mask, random_window(TL_FORMAT_U8, 0, 40, &random));
        image_scramble(&mask, &random);
        cover_everything();
        const tl_path_scene scene = {&made.painted, 1, .mask = &mask.surface};
        assert_int_equal(tl_draw_paths(contexts.contexts[i % contexts.count], &actual.surface,
                                       &scene, &(tl_draw_options){.op = is_xor ? TL_OP_XOR : 0}),
                         TL_OK);
        for (int64_t y = actual.visible.top; y < actual.visible.bottom; y++)
            for (int64_t x = actual.visible.left; x < actual.visible.right; x++)
                assert_int_equal(image_get(&actual, x, y),
                                 contains(mask.visible, x, y) && image_get(&mask, x, y) >= 128);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(masked_values_are_right),
        cmocka_unit_test(gradients_are_right),
        cmocka_unit_test(images_are_right),
        cmocka_unit_test(an_image_in_its_own_place_is_copied),
        cmocka_unit_test(a_cone_that_touches_its_side_is_right),
        cmocka_unit_test(a_mask_lets_labels_through_from_128),
    };
    contexts = serial_contexts();
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    destroy_contexts(&contexts);
    return failures;
}
