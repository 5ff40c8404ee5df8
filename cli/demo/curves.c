#include "cli/demo/design.h"

#define ROSETTE_X 1.57
#define ROSETTE_RADIUS 0.41
#define FRAME_RADIUS 0.56

enum { MOST_VERBS = 400, ROSETTE_CURVES = 110, LOBES = 10, RAYS = 200, COLORS = 3 };

typedef struct painter {
    tl_context *context;
    const tl_surface *surface;
    tl_affine view;
    tl_path_builder path;
    tl_status status; /* the first failure */
} painter;

static const tl_point_d origin = {0, 0};
static const tl_stop gold[COLORS] = {{0, .color = {255, 240, 170, 255}},
                                     {0.5, .color = {255, 190, 90, 255}},
                                     {1, .color = {255, 100, 105, 255}}};
static const tl_stop aqua[COLORS] = {{0, .color = {170, 255, 235, 255}},
                                     {0.5, .color = {60, 210, 220, 255}},
                                     {1, .color = {60, 130, 245, 255}}};

static tl_path_builder *new_path(painter *paint) {
    tl_path_builder *path = &paint->path;
    *path = (tl_path_builder){path->verbs, path->verb_room, path->numbers,
                              .number_room = path->number_room};
    return path;
}

/* Draws the path that was built last. */
static void draw(painter *paint, tl_painted_path style) {
    style.path = paint->path.path;
    tl_path_scene scene = {&style, 1, .transform = &paint->view};
    tl_draw_options smooth = {.op = TL_OP_OVER, .antialias = true};
    if (paint->status == TL_OK)
        paint->status = tl_draw_paths(paint->context, paint->surface, &scene, &smooth);
}

static tl_value white(const painter *paint) {
    return tl_color_value(paint->surface->format, (tl_color){255, 255, 255, 255});
}

static void draw_ribbons(painter *paint) {
    static const tl_stop stops[] = {{0, .color = {255, 110, 120, 255}},
                                    {0.5, .color = {240, 80, 200, 255}},
                                    {1, .color = {50, 200, 245, 255}}};
    static const tl_paint across = {
        .from = {-2, 0}, .to = {2, 0}, .stops = stops, .stop_count = COLORS};
    static const struct {
        double height, width;
        uint32_t transparency;
    } ribbons[] = {{0.84, 0.13, 185}, {0.76, 0.07, 150}, {0.93, 0.006, 90}};
    for (size_t i = 0; i < sizeof ribbons / sizeof *ribbons; i++) {
        for (int side = -1; side <= 1; side += 2) {
            double y = side * ribbons[i].height, bend = 0.55 + 0.17 * (double)i;
            tl_path_builder *path = new_path(paint);
            tl_move_to(path, -2.4, 0.55 * y);
            tl_cubic_to(path, -2.1, 0.85 * y, -1.85, y, -1.5, y);
            tl_cubic_to(path, -bend, y, bend, -y, 1.5, -y);
            tl_cubic_to(path, 1.85, -y, 2.1, -0.85 * y, 2.4, -0.55 * y);
            draw(paint, (tl_painted_path){.stroke = &(tl_stroke){.width = ribbons[i].width},
                                          .transparency = ribbons[i].transparency,
                                          .paint = &across});
        }
    }
}

/* They fade as they go out, and their lengths rise and fall. */
static void draw_rays(painter *paint) {
    static const tl_stop stops[] = {{0.3, .color = {255, 215, 200, 230}},
                                    {1, .color = {255, 150, 220, 0}}};
    static const tl_paint fading = {TL_PAINT_RADIAL, .to_radius = 1.07, .stops = stops,
                                    .stop_count = 2};
    tl_path_builder *path = new_path(paint);
    for (int i = 0; i < RAYS; i++) {
        double turns = (double)i / RAYS, swell = 1 - fabs(sin(PI * LOBES * turns));
        tl_point_d from = polar(origin, 0.3, turns), to = polar(origin, 0.84 + 0.23 * swell, turns);
        tl_move_to(path, from.x, from.y);
        tl_line_to(path, to.x, to.y);
    }
    draw(paint, (tl_painted_path){.stroke = &(tl_stroke){.width = 0.0025}, .paint = &fading});
}

/* Where a spirograph's pen is, moved along its tangent by `lead` turns. */
static tl_point_d pen_at(double turns, double lead) {
    const double wheel = 0.6 * ROSETTE_RADIUS, arm = 0.4 * ROSETTE_RADIUS, spin = LOBES + 1;
    tl_point_d pen = polar(polar(origin, wheel, turns), arm, spin * turns);
    pen = polar(pen, 2 * PI * lead * wheel, turns + 0.25);
    return polar(pen, 2 * PI * lead * spin * arm, spin * turns + 0.25);
}

/* One closed curve that crosses itself many times. */
static void draw_rosette(painter *paint, tl_rule rule, const tl_stop stops[COLORS]) {
    const double step = 1.0 / ROSETTE_CURVES;
    tl_path_builder *path = new_path(paint);
    tl_move_to(path, pen_at(0, 0).x, pen_at(0, 0).y);
    for (int i = 1; i <= ROSETTE_CURVES; i++) {
        tl_point_d first = pen_at((i - 1) * step, step / 3), second = pen_at(i * step, -step / 3),
                   end = pen_at(i * step, 0);
        tl_cubic_to(path, first.x, first.y, second.x, second.y, end.x, end.y);
    }
    tl_paint glow = {TL_PAINT_RADIAL, .to_radius = ROSETTE_RADIUS, .stops = stops,
                     .stop_count = COLORS};
    draw(paint, (tl_painted_path){.rule = rule, .paint = &glow});
    /* The curve itself, to show that both rules get the same one. */
    draw(paint, (tl_painted_path){.stroke = &(tl_stroke){.width = 0.003}, .value = white(paint)});
}

/* `count` dashes round a circle, each of which takes `share` of its place. */
static void draw_dashed_ring(painter *paint, double radius, int count, double share,
                             tl_stroke stroke, tl_painted_path style) {
    double period = 2 * PI * radius / count, dashes[] = {share * period, (1 - share) * period};
    stroke.dashes = dashes;
    stroke.dash_count = 2;
    stroke.dash_offset = (1 + share) * period / 2;
    style.stroke = &stroke;
    tl_add_ellipse(new_path(paint), (tl_ellipse){origin, radius, radius, -PI / 2});
    draw(paint, style);
}

static tl_paint downwards(const tl_stop stops[COLORS]) {
    return (tl_paint){
        .from = {0, -FRAME_RADIUS}, .to = {0, FRAME_RADIUS}, .stops = stops, .stop_count = COLORS};
}

static void draw_round_frame(painter *paint) {
    tl_paint shade = downwards(gold);
    draw_dashed_ring(paint, 0.465, 60, 0, (tl_stroke){0.016, .cap = TL_CAP_ROUND},
                     (tl_painted_path){.value = white(paint), .transparency = 50});
    draw_dashed_ring(paint, FRAME_RADIUS - 0.02, LOBES, 0.7,
                     (tl_stroke){0.055, .cap = TL_CAP_ROUND}, (tl_painted_path){.paint = &shade});
}

static void draw_sharp_frame(painter *paint) {
    draw_dashed_ring(paint, 0.45, 60, 0.55, (tl_stroke){.width = 0.014},
                     (tl_painted_path){.value = white(paint), .transparency = 50});
    tl_path_builder *path = new_path(paint);
    for (int i = 0; i < 4 * LOBES; i++) {
        tl_point_d corner = polar(origin, FRAME_RADIUS + (i % 2 ? -0.05 : 0.02), i / (4.0 * LOBES));
        tl_line_to(path, corner.x, corner.y);
    }
    tl_paint shade = downwards(aqua);
    tl_stroke mitered = {0.024, .join = TL_JOIN_MITER, .closed = true};
    draw(paint, (tl_painted_path){.stroke = &mitered, .paint = &shade});
}

tl_status draw_demo_curves(tl_context *context, const tl_surface *surface, const tl_affine *view) {
    uint8_t verbs[MOST_VERBS];
    double numbers[2 * MOST_VERBS];
    painter paint = {context, surface, *view,
                     .path = {verbs, MOST_VERBS, numbers, .number_room = 2 * MOST_VERBS}};
    draw_ribbons(&paint);
    draw_rays(&paint);
    paint.view.x0 = view->x0 - ROSETTE_X * view->xx;
    draw_rosette(&paint, TL_RULE_EVEN_ODD, gold);
    draw_round_frame(&paint);
    paint.view.x0 = view->x0 + ROSETTE_X * view->xx;
    draw_rosette(&paint, TL_RULE_NON_ZERO, aqua);
    draw_sharp_frame(&paint);
    return paint.status;
}
