/* Any path, with any stroke, transform and paint, is either refused with nothing drawn, or is the
 * same with another context and in a window. A moderate round stroke is also the true region. */
#include <math.h>

#include "paths/path_cases.h"
#include "paths/true_region.h"
#include "robustness/fuzzing.h"
#include "shapes/random_drawings.h"

enum { SIDE = 20, MOST_SEGMENTS = 8 };

typedef struct source {
    input bytes;
    bool is_wild; /* numbers may be anything */
} source;

static double take_number(source *from, double usual) {
    input *in = &from->bytes;
    switch (from->is_wild ? take_choice(in, 32) : 0) {
    case 1:
        return take_double(in);
    case 2: {
        const double digits = take_signed(in, 1);
        return ldexp(digits, take_choice(in, 44));
    }
    case 3: {
        const double digits = take_signed(in, 1);
        return usual + ldexp(digits, -take_choice(in, 64));
    }
    case 4:
        return ldexp(1, -5 * take_choice(in, 215));
    default:
        return usual;
    }
}

static double take_length(source *from) {
    return take_number(from, take_choice(&from->bytes, 64) / 2.0);
}

static double take_coordinate(source *from, double previous) {
    const int choice = take_choice(&from->bytes, 160);
    return take_number(from, choice < 128 ? choice / 4.0 - 6 : previous);
}

static const tl_affine *take_transform(source *from, tl_affine *map) {
    if (take_choice(&from->bytes, 2) == 0)
        return NULL;
    double n[6];
    for (int i = 0; i < 6; i++)
        n[i] = i % 3 == 2 ? take_coordinate(from, 0)
                          : take_number(from, take_signed(&from->bytes, 1) / 64.0);
    *map = (tl_affine){n[0], n[1], n[2], n[3], n[4], n[5]};
    return map;
}

static void take_stroke(source *from, path_case *made) {
    input *in = &from->bytes;
    tl_stroke *stroke = &made->stroke;
    *stroke = (tl_stroke){.width = take_length(from), .dashes = made->dashes};
    stroke->cap = (tl_cap)take_choice(in, 3);
    stroke->join = (tl_join)take_choice(in, 3);
    stroke->miter_limit = take_number(from, take_choice(in, 12));
    stroke->closed = take_choice(in, 4) == 1;
    stroke->unscaled = take_choice(in, 4) == 1;
    stroke->dash_count = (size_t)greater(take_choice(in, 12) - 6, 0);
    for (size_t i = 0; i < stroke->dash_count; i++)
        made->dashes[i] = take_length(from);
    stroke->dash_offset = take_coordinate(from, 0);
    made->painted.stroke = stroke;
}

static void take_paint(source *from, path_case *made, const tl_surface *texture, rng *random) {
    add_random_paint(made, (tl_point_d){0, 0}, take_choice(&from->bytes, 2) ? texture : NULL,
                     random);
    tl_paint *paint = &made->paint;
    paint->transform = take_transform(from, &made->paint_transform);
    if (paint->kind == TL_PAINT_IMAGE)
        return;
    paint->from.x = take_coordinate(from, 0);
    paint->from.y = take_coordinate(from, 0);
    paint->to.x = take_coordinate(from, paint->from.x);
    paint->to.y = take_coordinate(from, paint->from.y);
    paint->from_radius = take_length(from);
    paint->to_radius = take_length(from);
    for (size_t i = 0; i < paint->stop_count; i++)
        made->stops[i].offset = take_number(from, made->stops[i].offset);
}

static void take_path(source *from, path_case *made) {
    tl_path *path = &made->painted.path;
    *path = (tl_path){made->verbs, 0, made->numbers, 0};
    double last[] = {0, 0};
    for (tl_verb verb = TL_VERB_MOVE; from->bytes.left > 0 && path->verb_count <= MOST_SEGMENTS;
         verb = (tl_verb)take_choice(&from->bytes, TL_VERB_CLOSE + 1)) {
        made->verbs[path->verb_count++] = (uint8_t)verb;
        for (size_t i = 0; i < numbers_of_verb(verb); i++)
            made->numbers[path->number_count++] =
                verb == TL_VERB_CONIC && i == 4
                    ? take_number(from, (take_choice(&from->bytes, 64) + 1) / 64.0)
                    : (last[i % 2] = take_coordinate(from, last[i % 2]));
    }
}

static void require_true_region(tl_context *context, const tl_painted_path *path, image *picture) {
    const tl_stroke *stroke = path->stroke;
    if (!stroke || stroke->cap != TL_CAP_ROUND || stroke->join != TL_JOIN_ROUND ||
        stroke->dash_count > 0 || stroke->width == 0 || path->paint || path->transform)
        return;
    open_blank(picture, (image_spec){TL_FORMAT_U8, SIDE, .height = SIDE});
    const tl_painted_path plain = {path->path, .stroke = stroke, .value = 1};
    require(draw_painted(context, picture, &plain, NULL) == TL_OK, "a moderate stroke is drawn");
    require(error_of_drawing(picture, &plain, 0.105) <= 0.105, "it is the true region");
}

static void require_sameness(tl_context *const contexts[2], const tl_path_scene *scene,
                             const tl_draw_options *options, image_spec spec, rng *random) {
    static image before, whole, parts;
    image_open(&before, spec);
    image_scramble(&before, random);
    image_copy(&whole, &before);
    if (tl_draw_paths(contexts[0], &whole.surface, scene, options) != TL_OK) {
        require(images_match(&whole, &before, false), "an error draws nothing");
        return;
    }
    image_copy(&parts, &before);
    const int32_t cut = random_int(random, 0, SIDE);
    const tl_rect clips[] = {{spec.origin_x, spec.origin_y, cut, SIDE},
                             {spec.origin_x + cut, spec.origin_y, SIDE, SIDE}};
    for (size_t i = 0; i < COUNT_OF(clips); i++) {
        parts.surface.clip = &clips[i];
        require(tl_draw_paths(contexts[1], &parts.surface, scene, options) == TL_OK,
                "a part can be drawn if the whole can");
    }
    require(images_match(&parts, &whole, false), "the parts equal the whole");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const tl_format formats[] = {TL_FORMAT_U8,     TL_FORMAT_RGBA32,
                                        TL_FORMAT_RGB565, TL_FORMAT_F32,
                                        TL_FORMAT_RGB24,  TL_FORMAT_BGRA32_PREMULTIPLIED,
                                        TL_FORMAT_U16};
    static const tl_op ops[] = {TL_OP_OVER, TL_OP_REPLACE, TL_OP_ADD};
    static context_set set;
    static image texture, mask, picture;
    static path_case made;
    set = set.count ? set : repeatable_contexts();
    source from = {{data, size}, false};
    input *in = &from.bytes;
    rng random = {take_bytes(in, 2)};
    from.is_wild = take_choice(in, 2);

    image_spec spec = {PICK(&random, formats), SIDE, .height = SIDE};
    spec.origin_x = spec.origin_y = take_choice(in, 4) == 1 ? -5 : 0;
    image_open(&texture, (image_spec){PICK(&random, formats), 3, .height = 2});
    image_scramble(&texture, &random);
    image_open(&mask, (image_spec){TL_FORMAT_U8, 17, 17, 1, 1, .tight_start = one_in(&random, 2)});
    image_scramble(&mask, &random);
    tl_draw_options options = {.op = PICK(&random, ops), .antialias = take_choice(in, 2)};
    options.tolerance = take_choice(in, 4) == 1 ? take_number(&from, 0.5) : 0;

    start_case(&made);
    made.painted.value = random_value(spec.format, &random);
    made.painted.transform = take_transform(&from, &made.transform);
    if (take_choice(in, 8) != 1)
        take_stroke(&from, &made);
    if (take_choice(in, 4) == 1)
        take_paint(&from, &made, &texture.surface, &random);
    const tl_path_scene scene = {&made.painted, 1,
                                 .mask = take_choice(in, 8) == 1 ? &mask.surface : NULL};
    take_path(&from, &made);
    if (getenv("TOPLEFT_TEST_SEED")) {
        print_error("tolerance %g, antialias %d:", options.tolerance, options.antialias);
        print_painted(&made.painted);
    }

    tl_context *const contexts[] = {set.contexts[set.count - 1],
                                    set.contexts[random_bits(&random) % set.count]};
    require_sameness(contexts, &scene, &options, spec, &random);
    if (!from.is_wild)
        require_true_region(contexts[0], &made.painted, &picture);
    return 0;
}
