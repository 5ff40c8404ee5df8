/* A gauge with smooth edges for a 240x240 display, drawn in strips from a fixed buffer. */
#include "display/display.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define DEGREES (3.141592653589793 / 180)

/* The scale runs clockwise from the lower left to the lower right. */
#define SCALE_START (135 * DEGREES)
#define SCALE_SWEEP (270 * DEGREES)
#define BAR_RADIUS 98
#define TICK_RADIUS 82
#define TICKS_LENGTH (TICK_RADIUS * SCALE_SWEEP)

enum { READING = 72 /* of 100 */, MOST_POINTS = 140, MOST_PATHS = 12 };

const int32_t frame_height = 240;

static uint16_t pixels[STRIP_PIXELS];
static unsigned char context_memory[TL_CONTEXT_BYTES + TL_PATH_BYTES(MOST_POINTS)];

/* The scene is built once, around the origin, and drawn into every strip. */
static uint8_t verbs[80];
static double numbers[220];
static tl_path_builder builder;
static tl_painted_path paths[MOST_PATHS];
static const tl_affine to_centre = {1, 0, 120, 0, 1, 120};
static tl_path_scene scene = {.paths = paths, .transform = &to_centre};

static tl_value color(uint8_t red, uint8_t green, uint8_t blue) {
    return tl_color_value(TL_FORMAT_RGB565, (tl_color){red, green, blue, 255});
}

/* Puts what has been built into the scene, and starts the next path in the room that is left. A
 * fault stays in the builder. */
static void add_to_scene(tl_painted_path style) {
    if (builder.status != TL_OK)
        return;
    style.path = builder.path;
    paths[scene.count++] = style;
    builder = (tl_path_builder){.verbs = builder.verbs + style.path.verb_count,
                                .verb_room = builder.verb_room - style.path.verb_count,
                                .numbers = builder.numbers + style.path.number_count,
                                .number_room = builder.number_room - style.path.number_count};
}

static void add_arc(double radius, double sweep) {
    tl_add_arc(&builder, (tl_ellipse){.radius_x = radius, .radius_y = radius}, SCALE_START, sweep);
}

static void add_face(void) {
    static const tl_stop steel[] = {{0, .color = {205, 215, 230, 255}},
                                    {1, .color = {48, 56, 74, 255}}};
    static const tl_paint bezel = {
        .from = {-70, -100}, .to = {70, 100}, .stops = steel, .stop_count = COUNT_OF(steel)};
    static const tl_stroke ring = {.width = 4};
    tl_add_circle(&builder, 0, 0, 116);
    add_to_scene((tl_painted_path){.value = color(16, 20, 33)});
    tl_add_circle(&builder, 0, 0, 116);
    add_to_scene((tl_painted_path){.stroke = &ring, .paint = &bezel});
}

static void add_bar(double share) {
    static const tl_stroke bar = {.width = 13, .cap = TL_CAP_ROUND};
    static const tl_stop heat[] = {{0, .color = {30, 200, 255, 255}},
                                   {0.45, .color = {90, 240, 150, 255}},
                                   {0.75, .color = {255, 210, 60, 255}},
                                   {1, .color = {255, 90, 60, 255}}};
    static const tl_paint warming = {
        .from = {-100, 0}, .to = {100, 0}, .stops = heat, .stop_count = COUNT_OF(heat)};
    add_arc(BAR_RADIUS, SCALE_SWEEP);
    add_to_scene(
        (tl_painted_path){.stroke = &bar, .value = color(170, 190, 255), .transparency = 215});
    add_arc(BAR_RADIUS, share * SCALE_SWEEP);
    add_to_scene((tl_painted_path){.stroke = &bar, .paint = &warming});
}

/* Ticks are short dashes of a wide arc, which is longer than the scale by one of them. */
static void add_ticks(void) {
    static const double minor[] = {1.2, TICKS_LENGTH / 30 - 1.2};
    static const double major[] = {2.4, TICKS_LENGTH / 10 - 2.4};
    static const tl_stroke ticks[] = {{.width = 5, .dashes = minor, .dash_count = 2},
                                      {.width = 10, .dashes = major, .dash_count = 2}};
    const tl_ellipse ring = {.radius_x = TICK_RADIUS, .radius_y = TICK_RADIUS};
    for (size_t i = 0; i < COUNT_OF(ticks); i++) {
        double thickness = ticks[i].dashes[0] / TICK_RADIUS;
        tl_add_arc(&builder, ring, SCALE_START - thickness / 2, SCALE_SWEEP + thickness);
        add_to_scene((tl_painted_path){
            .stroke = &ticks[i], .value = color(225, 232, 245), .transparency = i == 0 ? 120 : 0});
    }
}

static void add_needle(double share) {
    /* The end of a unit arc is a cosine and a sine that are the same on every machine. */
    static tl_affine turn;
    tl_path_builder probe = builder;
    tl_add_arc(&probe, (tl_ellipse){.radius_x = 1, .radius_y = 1}, SCALE_START,
               share * SCALE_SWEEP);
    turn =
        (tl_affine){probe.position.x, -probe.position.y, 0, probe.position.y, probe.position.x, 0};

    static const char needle[] = "M-18-5 72-1.2Q75 0 72 1.2L-18 5Q-22 0-18-5Z";
    static const tl_stroke rim = {.width = 3};
    tl_add_svg_path(&builder, needle, sizeof needle - 1, NULL);
    add_to_scene((tl_painted_path){.transform = &turn, .value = color(255, 90, 60)});
    tl_add_circle(&builder, 0, 0, 9);
    add_to_scene((tl_painted_path){.value = color(16, 20, 33)});
    tl_add_circle(&builder, 0, 0, 9);
    add_to_scene((tl_painted_path){.stroke = &rim, .value = color(225, 232, 245)});
}

/* The reading, as two stroked digits. */
static void add_readout(void) {
    static const char digits[] = "M-23 58h18l-11 32M5 66c0-11 18-11 18 0 0 8-11 14-18 24h19";
    static const tl_stroke pen = {.width = 4.5, .cap = TL_CAP_ROUND, .join = TL_JOIN_ROUND};
    tl_add_svg_path(&builder, digits, sizeof digits - 1, NULL);
    add_to_scene((tl_painted_path){.stroke = &pen, .value = color(255, 255, 255)});
}

tl_status draw_frame(void) {
    builder = (tl_path_builder){.verbs = verbs,
                                .verb_room = COUNT_OF(verbs),
                                .numbers = numbers,
                                .number_room = COUNT_OF(numbers)};
    scene.count = 0;
    add_face();
    add_bar(READING / 100.0);
    add_ticks();
    add_needle(READING / 100.0);
    add_readout();

    /* Twice the default tolerance makes fewer points, and so needs less scratch. */
    static const tl_draw_options smooth = {.op = TL_OP_OVER, .antialias = true, .tolerance = 0.2};
    tl_context *context = tl_context_from_buffer(context_memory, sizeof context_memory, NULL);
    tl_surface strip = {
        .pixels = pixels, .width = FRAME_WIDTH, .height = STRIP_HEIGHT, .format = TL_FORMAT_RGB565};
    tl_status status = builder.status;
    for (; strip.origin_y < frame_height && status == TL_OK; strip.origin_y += STRIP_HEIGHT) {
        status = tl_clear(context, &strip, color(0, 0, 0));
        if (status == TL_OK)
            status = tl_draw_paths(context, &strip, &scene, &smooth);
        if (status == TL_OK)
            send_strip(pixels);
    }
    return status;
}
