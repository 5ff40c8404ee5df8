#include "platforms/path_scenes.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum { COLOR_FORMATS = 8, MIXING_FORMATS = 12, FEW_MARKS = 3 };
static const double reach = 14;

static tl_format format_for(path_kind kind, int number) {
    static const tl_format formats[] = {TL_FORMAT_BGRA32_PREMULTIPLIED,
                                        TL_FORMAT_RGBA32_PREMULTIPLIED,
                                        TL_FORMAT_RGBA32,
                                        TL_FORMAT_BGRA32,
                                        TL_FORMAT_RGB24,
                                        TL_FORMAT_BGR24,
                                        TL_FORMAT_RGB565,
                                        TL_FORMAT_RGB565_SWAPPED,
                                        TL_FORMAT_U8,
                                        TL_FORMAT_U16,
                                        TL_FORMAT_F32,
                                        TL_FORMAT_F64,
                                        TL_FORMAT_U32};
    return formats[(size_t)number % (kind == PATHS_IMAGES      ? COLOR_FORMATS
                                     : kind >= PATHS_GRADIENTS ? MIXING_FORMATS
                                                               : COUNT_OF(formats))];
}

/* Scales by about `scale` and skews a little, around `fixed`. */
static tl_affine random_affine(rng *random, tl_point_d fixed, double scale) {
    tl_point_d x = random_point(random, (tl_point_d){scale, 0}, 0.3 * scale);
    tl_point_d y = random_point(random, (tl_point_d){0, scale}, 0.3 * scale);
    return (tl_affine){x.x, y.x, fixed.x - x.x * fixed.x - y.x * fixed.y,
                       x.y, y.y, fixed.y - x.y * fixed.x - y.y * fixed.y};
}

/* Premultiplying it loses nothing. */
static tl_color random_color(rng *random) {
    uint64_t bits = random_bits(random);
    return (tl_color){(uint8_t)(bits % 52 * 5), (uint8_t)((bits >> 16) % 52 * 5),
                      (uint8_t)((bits >> 32) % 52 * 5), (uint8_t)(255 - (bits >> 48) % 4 * 51)};
}

/* Paints */

static void make_image(path_scene *scene, rng *random, int number) {
    static const tl_format formats[] = {TL_FORMAT_RGBA32, TL_FORMAT_BGRA32_PREMULTIPLIED,
                                        TL_FORMAT_RGB565};
    tl_format format = formats[(size_t)number % COUNT_OF(formats)];
    for (size_t i = 0; i < COUNT_OF(scene->image_memory); i++) {
        tl_color color = random_color(random);
        if (format == TL_FORMAT_RGB565)
            color = (tl_color){color.r & 1 ? 255 : 0, color.g & 1 ? 255 : 0, color.b & 1 ? 255 : 0,
                               255};
        scene->texels[i / IMAGE_WIDTH][i % IMAGE_WIDTH] = color;
        put_pixel(scene->image_memory, i, format, tl_color_value(format, color));
    }
    scene->image = (tl_surface){scene->image_memory, IMAGE_WIDTH, IMAGE_HEIGHT, .format = format};
}

static void make_gradient(mark *own, rng *random, tl_point_d centre, tl_format format) {
    tl_paint *paint = &own->paint;
    for (size_t i = 0; i < COUNT_OF(own->stops); i++) {
        tl_stop *stop = &own->stops[i];
        stop->offset = i == 1 ? random_real(random, 0.2, 0.8) : (double)i / 2;
        stop->color = random_color(random);
        stop->number = (float)random_real(random, 0, format == TL_FORMAT_U16 ? UINT16_MAX : 1);
        if (format == TL_FORMAT_U8)
            stop->color.g = stop->color.b = stop->color.r;
    }
    paint->stops = own->stops;
    paint->stop_count = COUNT_OF(own->stops);
    paint->kind = one_in(random, 2) ? TL_PAINT_LINEAR : TL_PAINT_RADIAL;
    paint->from = random_point(random, centre, 2);
    paint->to = centre;
    if (paint->kind == TL_PAINT_LINEAR) {
        paint->to = random_point(random, (tl_point_d){centre.x + 9, centre.y}, 4);
    } else { /* the first circle lies inside the second */
        paint->from_radius = one_in(random, 2) ? 0 : 2;
        paint->to_radius = random_real(random, 7, reach);
    }
    own->paint_transform = random_affine(random, centre, 1);
}

static void make_paint(path_scene *scene, mark *own, rng *random, path_kind kind,
                       tl_point_d centre) {
    own->paint = (tl_paint){.transform = &own->paint_transform};
    own->paint.extend = (tl_extend)random_int(random, TL_EXTEND_PAD, TL_EXTEND_NONE);
    if (kind != PATHS_IMAGES) {
        make_gradient(own, random, centre, scene->target.surface.format);
        return;
    }
    own->paint.kind = TL_PAINT_IMAGE;
    own->paint.image = &scene->image;
    own->paint.filter = one_in(random, 2) ? TL_FILTER_BILINEAR : TL_FILTER_NEAREST;
    own->paint_transform = random_affine(random, (tl_point_d){0, 0}, 3);
    own->paint_transform.x0 = centre.x - 7;
    own->paint_transform.y0 = centre.y - 6;
}

/* It leaves out the top and the left of the window. */
static void make_mask(path_scene *scene, rng *random, tl_rect window) {
    for (size_t y = 0; y < MASK_HEIGHT; y++)
        for (size_t x = 0; x < MASK_WIDTH; x++)
            scene->mask_memory[y][x] = x / 8 % 3 == 0 ? 255 : (uint8_t)random_bits(random);
    scene->mask = (tl_surface){scene->mask_memory,
                               MASK_WIDTH,
                               MASK_HEIGHT,
                               .format = TL_FORMAT_U8,
                               .origin_x = window.x + 9,
                               .origin_y = window.y + 4};
    scene->whole.mask = &scene->mask;
}

/* Marks */

/* Curves get round caps and joins, for which the reference needs only a distance. */
static void make_stroke(mark *own, rng *random, bool is_dashed) {
    tl_stroke *stroke = &own->stroke;
    *stroke = (tl_stroke){random_real(random, 2, 7), TL_CAP_ROUND, .join = TL_JOIN_ROUND};
    if (own->shape.kind == FIGURE_POLYLINE) {
        stroke->cap = (tl_cap)random_int(random, TL_CAP_BUTT, TL_CAP_SQUARE);
        stroke->join = (tl_join)random_int(random, TL_JOIN_MITER, TL_JOIN_BEVEL);
        stroke->miter_limit = random_real(random, 1, 6);
    }
    if (is_dashed) {
        for (size_t i = 0; i < COUNT_OF(own->dashes); i++)
            own->dashes[i] = random_real(random, 4, 14);
        stroke->dashes = own->dashes;
        stroke->dash_count = (size_t)random_int(random, 1, COUNT_OF(own->dashes));
        stroke->dash_offset = random_real(random, -30, 30);
    }
}

static figure_kind figure_for(const path_scene *scene, path_kind kind, rng *random) {
    if (scene->call == CALL_LINES || scene->call == CALL_CIRCLES)
        return scene->call == CALL_LINES ? FIGURE_POLYLINE : FIGURE_CIRCLE;
    if (kind == PATHS_STROKED || kind == PATHS_DASHED)
        return one_in(random, 2) ? FIGURE_POLYLINE : FIGURE_CURVES;
    return kind == PATHS_SVG || one_in(random, 2)
               ? FIGURE_CURVES
               : (figure_kind)random_int(random, FIGURE_CIRCLE, FIGURE_ROUNDED_RECT);
}

static void make_mark(path_scene *scene, size_t index, path_kind kind, rng *random) {
    const tl_surface *surface = &scene->target.surface;
    mark *own = &scene->marks[index];
    tl_painted_path *path = &scene->paths[index];
    tl_point_d centre;
    centre.x = surface->origin_x + random_real(random, 0.1, 0.9) * surface->width;
    centre.y = surface->origin_y + random_real(random, 0.1, 0.9) * surface->height;
    own->shape = random_figure(random, figure_for(scene, kind, random), centre, reach);
    *path = (tl_painted_path){.value = random_pixel(random, surface->format)};
    path->rule = one_in(random, 2) ? TL_RULE_EVEN_ODD : TL_RULE_NON_ZERO;

    if (scene->call >= CALL_LINES && index > 0) { /* a batch has one stroke */
        path->stroke = scene->paths->stroke;
        own->shape.closed = scene->marks->shape.closed;
    } else if (kind == PATHS_STROKED || kind == PATHS_DASHED ||
               (kind >= PATHS_CIRCLES && one_in(random, 3))) {
        make_stroke(own, random, kind == PATHS_DASHED);
        path->stroke = &own->stroke;
    }
    if (kind == PATHS_GRADIENTS || kind == PATHS_IMAGES || (kind == PATHS_MASKED && index % 2)) {
        make_paint(scene, own, random, kind, centre);
        path->paint = &own->paint;
    }
    if (scene->call == CALL_SCENE) {
        own->transform = random_affine(random, centre, 1);
        path->transform = one_in(random, 3) ? NULL : &own->transform;
        if (surface->format != TL_FORMAT_F64 && surface->format != TL_FORMAT_U32 &&
            one_in(random, 3))
            path->transparency = (uint32_t)random_int(random, 1, 200);
    }

    tl_path_builder builder = {own->verbs, COUNT_OF(own->verbs), own->numbers,
                               .number_room = COUNT_OF(own->numbers)};
    if (kind == PATHS_SVG)
        spell_figure(&builder, &own->shape, random);
    else
        build_figure(&builder, &own->shape);
    path->path = builder.path;
}

static path_call call_for(path_kind kind, int number) {
    if (kind == PATHS_CIRCLES)
        return CALL_CIRCLES;
    if (kind >= PATHS_GRADIENTS || number % 3 == 1)
        return CALL_SCENE;
    return number % 3 == 0 && kind >= PATHS_STROKED ? CALL_LINES : CALL_ONE_BY_ONE;
}

void make_path_scene(path_scene *scene, path_kind kind, int number) {
    static const tl_op ops[] = {TL_OP_OVER, TL_OP_REPLACE, TL_OP_ADD};
    rng *random = &(rng){(uint64_t)(200000 + 1000 * (int)kind + number)};
    bool large = number == PATH_SCENE_COUNT - 1;
    tl_format format = format_for(kind, number);
    tl_rect window = random_window(random, large);
    open_board(&scene->target, format, window, 0);
    scramble_board(&scene->target, random);

    scene->call = call_for(kind, number);
    scene->options = (tl_draw_options){.tolerance = number % 2 ? 0 : 0.02};
    if (format != TL_FORMAT_U32) {
        scene->options.op = kind >= PATHS_GRADIENTS ? TL_OP_OVER : PICK(random, ops);
        scene->options.antialias = large || !one_in(random, 4);
    }
    scene->whole = (tl_path_scene){scene->paths, .count = large ? MOST_MARKS : FEW_MARKS};
    if (scene->call == CALL_SCENE && !large && one_in(random, 2)) {
        tl_point_d middle = {window.x + window.width / 2.0, window.y + window.height / 2.0};
        scene->view = random_affine(random, middle, 1);
        scene->whole.transform = &scene->view;
    }
    if (kind == PATHS_IMAGES)
        make_image(scene, random, number);
    if (kind == PATHS_MASKED)
        make_mask(scene, random, window);
    for (size_t i = 0; i < scene->whole.count; i++)
        make_mark(scene, i, kind, random);
}

/* Drawing */

static tl_status draw_one_by_one(tl_context *context, const path_scene *scene) {
    const tl_surface *surface = &scene->target.surface;
    tl_status status = TL_OK;
    for (size_t i = 0; i < scene->whole.count && status == TL_OK; i++) {
        const tl_painted_path *path = &scene->paths[i];
        tl_draw_options options = scene->options;
        options.rule = path->rule;
        status = path->stroke ? tl_stroke_path(context, surface, &path->path, path->stroke,
                                               path->value, &options)
                              : tl_fill_path(context, surface, &path->path, path->value, &options);
    }
    return status;
}

static tl_status draw_batch(tl_context *context, const path_scene *scene) {
    static tl_point_d points[MOST_MARKS * (FIGURE_STEPS + 1)];
    static double radii[MOST_MARKS];
    static uint64_t values[MOST_MARKS];
    const tl_surface *surface = &scene->target.surface;
    size_t count = scene->whole.count, size = scene->call == CALL_LINES ? FIGURE_STEPS + 1 : 1;
    for (size_t i = 0; i < count; i++) {
        const step *steps = scene->marks[i].shape.steps;
        points[i * size] = scene->call == CALL_LINES ? steps->points[0] : steps->ellipse.centre;
        for (size_t k = 1; k < size; k++)
            points[i * size + k] = steps[k - 1].points[1];
        radii[i] = steps->ellipse.radius_x;
        put_pixel(values, i, surface->format, scene->paths[i].value);
    }
    tl_batch batch = {.points_d = points,
                      .point_count = count * size,
                      .rings = {count, .size = size},
                      .values = values};
    tl_stroke stroke = scene->paths->stroke ? *scene->paths->stroke : (tl_stroke){0};
    stroke.closed = scene->marks->shape.closed;
    return scene->call == CALL_LINES
               ? tl_stroke_lines(context, surface, &batch, &stroke, &scene->options)
               : tl_draw_circles(context, surface, &batch, radii, count, stroke.width,
                                 &scene->options);
}

tl_status draw_path_scene(tl_context *context, const path_scene *scene) {
    if (scene->call == CALL_SCENE)
        return tl_draw_paths(context, &scene->target.surface, &scene->whole, &scene->options);
    return scene->call == CALL_ONE_BY_ONE ? draw_one_by_one(context, scene)
                                          : draw_batch(context, scene);
}
