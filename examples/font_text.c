/* Text from FreeType's glyph outlines. Run it as: font_text FONT.ttf 'Some ASCII' > text.ppm */
#include <ft2build.h>
#include <stdio.h>
#include <topleft/topleft.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

enum { WIDTH = 640, HEIGHT = 120, EM_PIXELS = 80, MARGIN = 16, BASELINE = 88, MOST_VERBS = 8192 };

/* FreeType stops at the first callback that does not return 0, which is TL_OK. */

static int move_to(const FT_Vector *to, void *builder) {
    return (int)tl_move_to(builder, (double)to->x, (double)to->y);
}

static int line_to(const FT_Vector *to, void *builder) {
    return (int)tl_line_to(builder, (double)to->x, (double)to->y);
}

static int quadratic_to(const FT_Vector *control, const FT_Vector *to, void *builder) {
    return (int)tl_quadratic_to(builder, (double)control->x, (double)control->y, (double)to->x,
                                (double)to->y);
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *builder) {
    return (int)tl_cubic_to(builder, (double)first->x, (double)first->y, (double)second->x,
                            (double)second->y, (double)to->x, (double)to->y);
}

/* Adds the glyphs side by side, in the font's own units. */
static bool add_text(tl_path_builder *builder, FT_Face face, const char *text) {
    static const FT_Outline_Funcs steps = {move_to, line_to, quadratic_to, .cubic_to = cubic_to};
    for (FT_Pos pen = 0; *text; text++, pen += face->glyph->advance.x) {
        if (FT_Load_Char(face, (unsigned char)*text, FT_LOAD_NO_SCALE) != 0)
            return false;
        FT_Outline_Translate(&face->glyph->outline, pen, 0);
        if (FT_Outline_Decompose(&face->glyph->outline, &steps, builder) != 0)
            return false;
    }
    return true;
}

static tl_status draw_text(const tl_surface *surface, tl_path glyphs, double scale) {
    const tl_affine upright = {scale, 0, MARGIN, 0, -scale, BASELINE}; /* a font's y goes up */
    const tl_stop stops[] = {{0, .color = {255, 90, 60, 255}}, {1, .color = {255, 220, 90, 255}}};
    const tl_paint fire = {.to = {0, 0.7 * EM_PIXELS / scale}, .stops = stops, .stop_count = 2};
    const tl_stroke halo = {.width = 7, .join = TL_JOIN_ROUND, .closed = true, .unscaled = true};
    const tl_value blue = tl_color_value(surface->format, (tl_color){40, 60, 150, 255});
    const tl_painted_path paths[] = {{glyphs, .stroke = &halo, .value = blue},
                                     {glyphs, .rule = TL_RULE_NON_ZERO, .paint = &fire}};
    const tl_path_scene scene = {paths, 2, .transform = &upright};

    tl_context *context = tl_context_create(NULL);
    tl_status status =
        tl_draw_paths(context, surface, &scene, &(tl_draw_options){.antialias = true});
    tl_context_destroy(context);
    return status;
}

static int fail(const char *cause) {
    fprintf(stderr, "font_text: %s\n", cause);
    return 1;
}

int main(int argc, char **argv) {
    if (argc != 3)
        return fail("give a font file and some text");
    FT_Library library;
    if (FT_Init_FreeType(&library) != 0)
        return fail("FreeType does not start");

    static uint8_t verbs[MOST_VERBS];
    static double numbers[6 * MOST_VERBS];
    tl_path_builder builder = {verbs, MOST_VERBS, numbers, .number_room = 6 * MOST_VERBS};
    FT_Face face;
    bool is_read = FT_New_Face(library, argv[1], 0, &face) == 0 && FT_IS_SCALABLE(face) &&
                   add_text(&builder, face, argv[2]);
    double scale = is_read ? (double)EM_PIXELS / face->units_per_EM : 0;
    FT_Done_FreeType(library);
    if (!is_read)
        return fail(builder.status == TL_OK ? "cannot read outlines from that font"
                                            : "the text is too long");

    static unsigned char rgb[HEIGHT][WIDTH][3];
    tl_surface surface = {rgb, WIDTH, HEIGHT, .format = TL_FORMAT_RGB24};
    tl_status status = draw_text(&surface, builder.path, scale);
    if (status != TL_OK)
        return fail(tl_status_message(status));
    printf("P6 %d %d 255\n", WIDTH, HEIGHT);
    return fwrite(rgb, sizeof rgb, 1, stdout) != 1;
}
