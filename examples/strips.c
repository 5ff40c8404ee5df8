/* Shaded triangles for a 240x160 display, drawn in strips with no heap and no floating point. */
#include "display/display.h"

#define PIXELS(count) ((count)*TL_SUBPIXELS)

const int32_t frame_height = 160;

/* 7.5 KB, where the whole frame and its z-buffer would take 150 KB. */
static uint16_t pixels[STRIP_PIXELS], depths[STRIP_PIXELS];
static unsigned char context_memory[TL_CONTEXT_BYTES + TL_POLYGON_BYTES(5)];

static tl_value color(uint8_t red, uint8_t green, uint8_t blue) {
    return tl_color_value(TL_FORMAT_RGB565, (tl_color){red, green, blue, 255});
}

/* Draws the whole picture. The surfaces keep the part that falls in their window. */
static tl_status draw_picture(tl_context *context, const tl_surface *strip, const tl_surface *z) {
    static const tl_point star[] = {{196, 8}, {220, 80}, {158, 35}, {234, 35}, {172, 80}};
    static const tl_vertex vertices[] = {
        {PIXELS(14), PIXELS(40), 0x10000000, {255, 40, 40, 255}},
        {PIXELS(190), PIXELS(100), 0xe0000000, {255, 230, 60, 255}},
        {PIXELS(40), PIXELS(150), 0x30000000, {200, 40, 220, 255}},
        {PIXELS(90), PIXELS(10), 0x90000000, {40, 255, 120, 255}},
        {PIXELS(160), PIXELS(150), 0x20000000, {40, 90, 255, 255}},
        {PIXELS(20), PIXELS(110), 0x70000000, {240, 255, 255, 255}},
    };
    static const tl_triangles triangles = {
        .vertices = vertices, .vertex_count = 6, .triangle_count = 2};

    tl_status status = tl_clear(context, strip, color(10, 14, 40));
    for (int32_t x = -480; x <= 720 && status == TL_OK; x += 40)
        status = tl_draw_line(context, strip, (tl_point){120, 60}, (tl_point){x, 200},
                              color(40, 90, 140), NULL);
    if (status == TL_OK)
        status = tl_fill_polygon(context, strip, star, 5, color(255, 190, 40), NULL);
    if (status == TL_OK)
        status = tl_clear(context, z, UINT16_MAX);
    return status == TL_OK ? tl_draw_triangles(context, strip, z, &triangles) : status;
}

tl_status draw_frame(void) {
    tl_context *context = tl_context_from_buffer(context_memory, sizeof context_memory, NULL);
    static tl_surface strip = {
        .pixels = pixels, .width = FRAME_WIDTH, .height = STRIP_HEIGHT, .format = TL_FORMAT_RGB565};
    static tl_surface z = {
        .pixels = depths, .width = FRAME_WIDTH, .height = STRIP_HEIGHT, .format = TL_FORMAT_U16};

    for (int32_t top = 0; top < frame_height; top += STRIP_HEIGHT) {
        strip.origin_y = z.origin_y = top;
        tl_status status = draw_picture(context, &strip, &z);
        if (status != TL_OK)
            return status;
        send_strip(pixels);
    }
    return TL_OK;
}
