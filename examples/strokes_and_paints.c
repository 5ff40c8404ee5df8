/* Caps, joins and dashes, gradients and an image. Run it as: strokes_and_paints > sheet.ppm */
#include <stdio.h>
#include <string.h>
#include <topleft/topleft.h>

enum { WIDTH = 720, HEIGHT = 260 };

static unsigned char rgb[HEIGHT][WIDTH][3];
static const tl_surface surface = {rgb, WIDTH, HEIGHT, .format = TL_FORMAT_RGB24};
static tl_context *context;
static tl_status status; /* the first failure */

static tl_value color(uint8_t red, uint8_t green, uint8_t blue) {
    return tl_color_value(surface.format, (tl_color){red, green, blue, 255});
}

/* Draws SVG path data with its origin at (x, y). */
static void draw(const char *data, double x, double y, tl_painted_path style) {
    uint8_t verbs[32];
    double numbers[128];
    tl_path_builder builder = {verbs, 32, numbers, .number_room = 128};
    if (status == TL_OK)
        status = tl_add_svg_path(&builder, data, strlen(data), NULL);
    style.path = builder.path;
    const tl_path_scene scene = {&style, 1, .transform = &(tl_affine){1, 0, x, 0, 1, y}};
    const tl_draw_options smooth = {.op = TL_OP_OVER, .antialias = true};
    if (status == TL_OK)
        status = tl_draw_paths(context, &surface, &scene, &smooth);
}

/* A thin line on top shows the path itself. */
static void show_stroke(const char *data, double x, double y, tl_stroke stroke) {
    draw(data, x, y, (tl_painted_path){.stroke = &stroke, .value = color(47, 111, 191)});
    draw(data, x, y,
         (tl_painted_path){.stroke = &(tl_stroke){.width = 1.5}, .value = color(255, 255, 255)});
}

static void draw_strokes(void) {
    static const char wave[] = "M0 0q35-26 70 0t70 0";
    static const double dashes[] = {16, 6}, dots[] = {0, 14}, both[] = {20, 10, 0, 10};
    const tl_stroke dashed[] = {{7, .dashes = dashes, .dash_count = 2},
                                {9, TL_CAP_ROUND, .dashes = dots, .dash_count = 2},
                                {5, TL_CAP_ROUND, .dashes = both, .dash_count = 4}};
    for (int i = 0; i < 3; i++) {
        show_stroke("M0 0h110", 35, 33 + 35 * i, (tl_stroke){22, .cap = (tl_cap)i});
        show_stroke("M-34 0 0-52 34 0", 245 + 115 * i, 102, (tl_stroke){22, .join = (tl_join)i});
        draw(wave, 560, 35 + 33 * i,
             (tl_painted_path){.stroke = &dashed[i], .value = color(47, 111, 191)});
    }
}

static void draw_gradients(void) {
    static const tl_stop stops[] = {{0, .color = {255, 214, 90, 255}},
                                    {0.5, .color = {240, 80, 90, 255}},
                                    {1, .color = {70, 40, 150, 255}}};
    tl_paint linear = {TL_PAINT_LINEAR, .from = {47, 0}, .to = {94, 0}, .stops = stops,
                       .stop_count = 3};
    for (linear.extend = TL_EXTEND_PAD; linear.extend <= TL_EXTEND_REFLECT; linear.extend++)
        draw("M0 0h141v28H0z", 20, 144 + 35 * linear.extend, (tl_painted_path){.paint = &linear});

    const tl_paint radial = {TL_PAINT_RADIAL, .from = {-18, -20}, .to_radius = 54, .stops = stops,
                             .stop_count = 3};
    draw("M-52 0a52 52 0 0 0 104 0 52 52 0 0 0-104 0z", 270, 193,
         (tl_painted_path){.paint = &radial});
}

static void draw_images(void) {
    static tl_color texels[] = {
        {31, 149, 119, 255}, {255, 214, 90, 255}, {235, 245, 240, 255}, {47, 111, 191, 255}};
    const tl_surface image = {texels, 2, 2, .format = TL_FORMAT_RGBA32};
    const tl_affine turned = {13, -6, 0, 6, 13, 0};
    tl_paint paint = {TL_PAINT_IMAGE, TL_EXTEND_REPEAT, &turned, .image = &image};
    draw("M4-49h50q16 0 16 16v66q0 16-16 16H4z", 450, 193, (tl_painted_path){.paint = &paint});
    paint.filter = TL_FILTER_NEAREST;
    draw("M-4-49h-50q-16 0-16 16v66q0 16 16 16H-4z", 450, 193, (tl_painted_path){.paint = &paint});
}

/* The loop is no darker where it crosses itself. */
static void draw_translucent_loop(void) {
    const tl_stroke pen = {18, .cap = TL_CAP_ROUND};
    draw("M-70-18h140v22H-70z", 630, 193, (tl_painted_path){.value = color(255, 214, 90)});
    draw("M-58 40C130-66-130-66 58 40", 630, 193,
         (tl_painted_path){.stroke = &pen, .value = color(70, 40, 150), .transparency = 115});
}

int main(void) {
    context = tl_context_create(NULL);
    status = tl_clear(context, &surface, color(255, 255, 255));
    draw_strokes();
    draw_gradients();
    draw_images();
    draw_translucent_loop();
    tl_context_destroy(context);

    printf("P6 %d %d 255\n", WIDTH, HEIGHT);
    return status != TL_OK || fwrite(rgb, sizeof rgb, 1, stdout) != 1;
}
