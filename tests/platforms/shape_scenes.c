/* Each random number is drawn in a statement of its own: C leaves the order of arguments open. */
#include "platforms/shape_scenes.h"

#define FORMAT_COUNT (TL_FORMAT_SPANS + 1)

static void add_rectangle(tl_point *corners, tl_point at, int32_t size, bool one_row, rng *random) {
    int32_t right = at.x + random_int(random, 0, 2 * size);
    int32_t bottom = at.y + (one_row ? 1 : random_int(random, 0, size));
    corners[0] = at;
    corners[1] = (tl_point){right, at.y};
    corners[2] = (tl_point){right, bottom};
    corners[3] = (tl_point){at.x, bottom};
}

/* A hexagon under a random linear map, which may mirror or flatten it. */
static void add_convex(tl_point *corners, tl_point at, int32_t size, rng *random) {
    static const tl_point hexagon[] = {{2, 0}, {1, 2}, {-1, 2}, {-2, 0}, {-1, -2}, {1, -2}};
    int32_t map[4];
    for (int i = 0; i < 4; i++)
        map[i] = random_int(random, -size / 3 - 1, size / 3 + 1);
    for (int i = 0; i < 6; i++)
        corners[i] = (tl_point){at.x + map[0] * hexagon[i].x + map[1] * hexagon[i].y,
                                at.y + map[2] * hexagon[i].x + map[3] * hexagon[i].y};
}

static void add_scribble(tl_point *points, size_t count, tl_point at, int32_t size, rng *random) {
    for (size_t i = 0; i < count; i++) {
        int32_t reach = size > 20 && random_int(random, 0, 39) == 0 ? 2000000000 : size;
        points[i].x = at.x + random_int(random, -reach, reach);
        points[i].y = at.y + random_int(random, -reach, reach);
    }
}

/* On a sample, next to one, anywhere in the pixel, or very far away. */
static double near_integer(int32_t whole, int style, rng *random) {
    if (whole > 1000000 || whole < -1000000)
        return whole * random_real(random, 1, 400000);
    if (style == 0)
        return whole + 0.5;
    if (style == 1)
        return (whole + 0.5) * (1 + random_int(random, -1, 1) * 0x1p-52);
    return whole + random_real(random, 0, 1);
}

static void add_ring(shape_scene *scene, size_t ring, tl_point at, int32_t size, rng *random) {
    size_t count = scene->batch.rings.size, first = ring * count;
    if (scene->kind <= SHAPES_SPANS)
        add_rectangle(&scene->points[first], at, size, scene->kind == SHAPES_SPANS, random);
    else if (scene->kind == SHAPES_CONVEX)
        add_convex(&scene->points[first], at, size, random);
    else
        add_scribble(&scene->points[first], count, at, size, random);
    int style = random_int(random, 0, 3);
    for (size_t i = first; scene->batch.points_d && i < first + count; i++) {
        scene->points_d[i].x = near_integer(scene->points[i].x, style, random);
        scene->points_d[i].y = near_integer(scene->points[i].y, style, random);
    }
}

static void plan_batch(shape_scene *scene, size_t shapes, rng *random) {
    shape_kind kind = scene->kind;
    size_t pair = kind == SHAPES_COMPOUND ? 2 : 1;
    size_t ring_size = kind <= SHAPES_SPANS      ? 4
                       : kind == SHAPES_CONVEX   ? 6
                       : draws_lines(kind)       ? (size_t)random_int(random, 2, 4)
                       : kind == SHAPES_COMPOUND ? (size_t)random_int(random, 3, 6)
                                                 : (size_t)random_int(random, 3, 12);
    scene->batch = (tl_batch){
        .points = kind < SHAPES_LINES_D ? scene->points : NULL,
        .points_d = kind < SHAPES_LINES_D ? NULL : scene->points_d,
        .point_count = shapes * pair * pair * ring_size,
        .rings = {.count = shapes * pair * pair, .size = ring_size},
        .parts = {.count = shapes * pair, .size = pair},
        .shapes = {.count = shapes, .size = pair},
        .values = scene->pixels,
    };
}

static void choose_options(shape_scene *scene, tl_op op, rng *random) {
    tl_draw_options *options = &scene->options;
    *options = (tl_draw_options){.op = op, .all_touched = scene->kind == SHAPES_TOUCHED_D};
    options->offset_x = random_int(random, -5, 5);
    options->offset_y = random_int(random, -5, 5);
    options->rule = (tl_rule)random_int(random, TL_RULE_EVEN_ODD, TL_RULE_NON_ZERO);
    bool heads = random_int(random, 0, 1);
    options->outline = scene->kind == SHAPES_OUTLINED || (options->all_touched && heads);
    options->hint = scene->kind == SHAPES_CONVEX && heads ? TL_HINT_CONVEX : TL_HINT_AUTO;
}

void make_shape_scene(shape_scene *scene, shape_kind kind, int number) {
    tl_format format = (tl_format)(number % FORMAT_COUNT);
    if (kind < SHAPES_LINES_D && (format == TL_FORMAT_F32 || format == TL_FORMAT_F64))
        format = TL_FORMAT_RGB565;
    make_shape_scene_in(scene, kind, number, format, (tl_op)(number / FORMAT_COUNT % 3));
}

void make_shape_scene_in(shape_scene *scene, shape_kind kind, int number, tl_format format,
                         tl_op op) {
    rng *random = &(rng){(uint64_t)(1000 * (int)kind + number)};
    bool large = number == SHAPE_SCENE_COUNT - 1;
    tl_rect window = random_window(random, large);
    open_board(&scene->target, format, window, 0);
    scene->kind = kind;
    scene->one_by_one =
        kind <= SHAPES_SPANS || (kind != SHAPES_COMPOUND && !large && number % 4 == 1);
    choose_options(scene, op, random);
    plan_batch(scene, large ? SCENE_MAX_SHAPES : 12, random);

    size_t rings_in_shape = scene->batch.rings.count / scene->batch.shapes.count;
    for (size_t shape = 0; shape < scene->batch.shapes.count; shape++) {
        tl_point at;
        at.x = window.x + random_int(random, -5, window.width);
        at.y = window.y + random_int(random, -5, window.height);
        int32_t size = random_int(random, 1, large ? 12 : 50);
        for (size_t i = 0; i < rings_in_shape; i++)
            add_ring(scene, shape * rings_in_shape + i, at, size, random);
        scene->values[shape] = random_pixel(random, format);
        put_pixel(scene->pixels, shape, format, scene->values[shape]);
    }
}

static tl_status draw_shape(tl_context *context, const shape_scene *scene, size_t shape) {
    const tl_surface *surface = &scene->target.surface;
    const tl_draw_options *options = &scene->options;
    size_t count = scene->batch.rings.size;
    const tl_point *p = &scene->points[shape * count];
    tl_value value = scene->values[shape];
#if !TOPLEFT_INTEGER_ONLY
    if (scene->batch.points_d)
        return (draws_lines(scene->kind) ? tl_draw_polyline_d : tl_fill_polygon_d)(
            context, surface, &scene->points_d[shape * count], count, value, options);
#endif
    switch (scene->kind) {
    case SHAPES_RECTANGLES:
        return tl_fill_rect(context, surface, (tl_rect){p->x, p->y, p[2].x - p->x, p[2].y - p->y},
                            value, options);
    case SHAPES_SPANS:
        return tl_fill_spans(context, surface, &(tl_span){p->x, p->y, p[2].x - p->x}, 1, value,
                             options);
    case SHAPES_LINES:
        return count == 2 ? tl_draw_line(context, surface, p[0], p[1], value, options)
                          : tl_draw_polyline(context, surface, p, count, value, options);
    default:
        return tl_fill_polygon(context, surface, p, count, value, options);
    }
}

tl_status draw_shape_scene(tl_context *context, const shape_scene *scene) {
    if (!scene->one_by_one)
        return (draws_lines(scene->kind) ? tl_draw_lines : tl_fill_polygons)(
            context, &scene->target.surface, &scene->batch, &scene->options);
    tl_status status = TL_OK;
    for (size_t shape = 0; shape < scene->batch.shapes.count && status == TL_OK; shape++)
        status = draw_shape(context, scene, shape);
    return status;
}
