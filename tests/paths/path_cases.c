#include "paths/path_cases.h"

#include <math.h>
#include <string.h>

#include "paths/true_region.h"

void start_case(path_case *made) {
    made->painted = (tl_painted_path){.value = 1};
    made->builder = (tl_path_builder){made->verbs, COUNT_OF(made->verbs), made->numbers,
                                      .number_room = COUNT_OF(made->numbers)};
}

tl_affine random_transform(tl_point_d centre, rng *random) {
    const double angle = one_in(random, 4) ? 0 : random_real(random, 0, 7);
    const double c = cos(angle), s = sin(angle);
    const double x = random_real(random, 0.3, 2) * (one_in(random, 2) ? -1 : 1);
    const double y = random_real(random, 0.3, 2);
    const double skew = one_in(random, 2) ? 0 : random_real(random, -1, 1);
    return (tl_affine){c * x, c * skew - s * y, centre.x, s * x, s * skew + c * y, centre.y};
}

/* Paths */

typedef struct plan {
    tl_point_d centre;
    double size;
    double grid; /* a coarse one makes points coincide and line up */
    bool goes_far;
} plan;

static tl_point_d random_place(plan where, rng *random) {
    const double size = where.size * (where.goes_far && one_in(random, 4) ? 60 : 1);
    const double x = random_real(random, -size, size), y = random_real(random, -size, size);
    return (tl_point_d){where.centre.x + round(x / where.grid) * where.grid,
                        where.centre.y + round(y / where.grid) * where.grid};
}

static void add_random_segment(tl_path_builder *to, plan where, bool is_straight, rng *random) {
    const tl_point_d from = to->position;
    if (one_in(random, 4)) /* short beside the width */
        where = (plan){from, where.size / 16, where.grid / 8, false};
    tl_point_d p[3];
    for (int i = 0; i < 3; i++)
        p[i] = one_in(random, 10) ? (i > 0 ? p[i - 1] : from) : random_place(where, random);
    const double radius = random_real(random, 0, where.size), angle = random_real(random, -7, 7);
    switch (is_straight ? 0 : random_int(random, 0, 6)) {
    case 0:
    case 1:
        tl_line_to(to, p[0].x, p[0].y);
        break;
    case 2:
        tl_quadratic_to(to, p[0].x, p[0].y, p[1].x, p[1].y);
        break;
    case 3: { /* a cusp, or a small loop, or nearly a cusp */
        const double miss = one_in(random, 2) ? 0 : random_real(random, -1, 1);
        tl_cubic_to(to, p[0].x, p[0].y, p[1].x, p[1].y, from.x + p[0].x - p[1].x + miss,
                    from.y + p[0].y - p[1].y);
        break;
    }
    case 4:
        tl_add_arc(to, (tl_ellipse){p[0], radius, random_real(random, 0.3, where.size), angle},
                   angle * 3, angle * 1.1);
        break;
    default:
        tl_cubic_to(to, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
    }
}

static void add_random_subpath(tl_path_builder *to, plan where, rng *random) {
    const tl_point_d start = random_place(where, random);
    const double width = random_real(random, 0.3, where.size);
    const double height = random_real(random, 0.3, where.size);
    const int kind = random_int(random, 0, 11);
    if (kind == 0) {
        tl_add_ellipse(to, (tl_ellipse){start, width, height, random_real(random, 0, 7)});
    } else if (kind == 1) {
        tl_add_rect(to, start.x, start.y, width, height, fmax(random_int(random, -4, 8), 0));
    } else {
        if (kind > 2 || to->path.verb_count == 0)
            tl_move_to(to, start.x, start.y);
        for (int count = random_int(random, kind > 2 ? 0 : 1, kind < 6 ? 6 : 3); count > 0; count--)
            add_random_segment(to, where, kind < 6, random);
        if (one_in(random, 3))
            tl_close_path(to);
    }
}

void random_fill(path_case *made, tl_point_d centre, double size, rng *random) {
    start_case(made);
    plan where = {centre, size, one_in(random, 3) ? size / 2 : 0x1p-20, false};
    where.goes_far = one_in(random, 8);
    if (one_in(random, 2)) {
        made->transform = random_transform(centre, random);
        made->painted.transform = &made->transform;
        where.centre = (tl_point_d){0, 0};
    }
    for (int count = random_int(random, 1, 2); count > 0; count--)
        add_random_subpath(&made->builder, where, random);
    assert_int_equal(made->builder.status, TL_OK);
    made->painted.path = made->builder.path;
    made->painted.rule = (tl_rule)random_int(random, 0, 1);
}

void add_random_stroke(path_case *made, double size, rng *random) {
    tl_stroke *stroke = &made->stroke;
    *stroke = (tl_stroke){.width = 0.4 * pow(4 * size, random_real(random, 0, 1))};
    stroke->cap = (tl_cap)random_int(random, 0, 2);
    stroke->join = (tl_join)random_int(random, 0, 2);
    stroke->miter_limit = one_in(random, 2) ? 0 : random_real(random, 1, 12);
    stroke->closed = one_in(random, 8);
    stroke->unscaled = one_in(random, 4);
    if (one_in(random, 3)) {
        stroke->dashes = made->dashes;
        stroke->dash_count = (size_t)random_int(random, 1, COUNT_OF(made->dashes));
        for (size_t i = 0; i < stroke->dash_count; i++)
            made->dashes[i] = one_in(random, 8) ? 0 : random_real(random, 0.1, 1) * size;
        stroke->dash_offset = one_in(random, 3) ? 0 : random_real(random, -99, 99);
    }
    made->painted.stroke = stroke;
}

/* Paints */

static void add_random_stops(path_case *made, rng *random) {
    made->paint.stops = made->stops;
    made->paint.stop_count = (size_t)random_int(random, 1, COUNT_OF(made->stops));
    double offset = 0;
    for (size_t i = 0; i < made->paint.stop_count; i++) {
        offset = fmin(offset + (one_in(random, 3) ? 0 : random_real(random, 0.01, 0.5)), 1);
        const uint64_t bits = random_bits(random);
        const uint8_t alpha = bits >> 32 & 1 ? 255 : bits >> 33 & 3 ? (uint8_t)(bits >> 24) : 0;
        made->stops[i] =
            (tl_stop){offset,
                      {(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), alpha},
                      (float)(bits >> 48)};
    }
}

void add_random_paint(path_case *made, tl_point_d centre, const tl_surface *texture, rng *random) {
    tl_paint *paint = &made->paint;
    *paint = (tl_paint){.extend = (tl_extend)random_int(random, 0, TL_EXTEND_NONE)};
    plan where = {made->painted.transform ? (tl_point_d){0, 0} : centre, 12, 0x1p-20, false};
    if (one_in(random, 2)) {
        made->paint_transform = random_transform(random_place(where, random), random);
        paint->transform = &made->paint_transform;
        where.centre = (tl_point_d){0, 0};
    }
    made->painted.paint = paint;
    if (texture) {
        paint->kind = TL_PAINT_IMAGE;
        paint->image = texture;
        paint->filter = (tl_filter)random_int(random, 0, 1);
        return;
    }
    paint->kind = (tl_paint_kind)random_int(random, TL_PAINT_LINEAR, TL_PAINT_RADIAL);
    paint->from = random_place(where, random);
    paint->to = one_in(random, 4) ? paint->from : random_place(where, random);
    paint->from_radius = one_in(random, 2) ? 0 : random_real(random, 0, 20);
    paint->to_radius = one_in(random, 10) ? paint->from_radius : random_real(random, 0, 20);
    add_random_stops(made, random);
}

bool takes_colours(tl_format format) {
    return format <= TL_FORMAT_RGB565 || format == TL_FORMAT_U8 || format > TL_FORMAT_SPANS;
}

bool takes_gradients(tl_format format) {
    return takes_colours(format) || format == TL_FORMAT_U16 || format == TL_FORMAT_F32 ||
           format == TL_FORMAT_F64;
}

/* Drawing */

void open_blank(image *picture, image_spec spec) {
    image_open(picture, spec);
    memset(picture->bytes, 0, picture->size);
}

tl_status draw_painted(tl_context *context, const image *picture, const tl_painted_path *path,
                       const tl_draw_options *options) {
    return tl_draw_paths(context, &picture->surface, &(tl_path_scene){path, .count = 1}, options);
}

void print_painted(const tl_painted_path *path) {
    const double *numbers = path->path.numbers;
    for (size_t i = 0; i < path->path.verb_count; i++) {
        print_error(" %c", "MLQCKZ"[path->path.verbs[i]]);
        for (size_t k = numbers_of_verb(path->path.verbs[i]); k > 0; k--)
            print_error(" %.17g", *numbers++);
    }
    const tl_affine *map = path->transform;
    if (map)
        print_error("\ntransform %.17g %.17g %.17g %.17g %.17g %.17g", map->xx, map->xy, map->x0,
                    map->yx, map->yy, map->y0);
    const tl_stroke *pen = path->stroke;
    if (pen)
        print_error(
            "\nwidth %.17g, cap %d, join %d, miter limit %g%s%s, dashes from %.17g:", pen->width,
            (int)pen->cap, (int)pen->join, pen->miter_limit, pen->closed ? ", closed" : "",
            pen->unscaled ? ", unscaled" : "", pen->dash_offset);
    for (size_t i = 0; pen && i < pen->dash_count; i++)
        print_error(" %.17g", pen->dashes[i]);
    print_error("\n");
}
