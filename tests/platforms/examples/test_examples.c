/* The examples draw and print what they say. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): popen */

#include <stdio.h>
#include <string.h>

#include "support/testing.h"

static char output[1 << 20];

/* Returns the size of what the shell command printed. */
static size_t run(const char *command) {
    FILE *pipe = popen(command, "r");
    assert_non_null(pipe);
    size_t size = fread(output, 1, sizeof output - 1, pipe);
    output[size] = '\0';
    assert_int_equal(pclose(pipe), 0);
    return size;
}

typedef struct ppm {
    const uint8_t *pixels;
    size_t width;
} ppm;

static ppm run_for_picture(const char *command, size_t width, size_t height) {
    char header[32];
    size_t header_size = (size_t)snprintf(header, sizeof header, "P6 %zu %zu 255\n", width, height);
    assert_int_equal(run(command), header_size + 3 * width * height);
    assert_memory_equal(output, header, header_size);
    return (ppm){(const uint8_t *)output + header_size, width};
}

static const uint8_t *rgb_at(ppm picture, size_t x, size_t y) {
    return picture.pixels + 3 * (y * picture.width + x);
}

/* 'r', 'g' or 'b' for the strongest channel, or ' ' for black. */
static char hue_at(ppm picture, size_t x, size_t y) {
    const uint8_t *rgb = rgb_at(picture, x, y);
    int strongest = rgb[1] > rgb[0];
    strongest = rgb[2] > rgb[strongest] ? 2 : strongest;
    return rgb[strongest] ? "rgb"[strongest] : ' ';
}

static void the_star_is_hollow_and_above_a_line(void **state) {
    (void)state;
    ppm picture = run_for_picture("'" FIRST_PICTURE "'", 256, 256);
    assert_int_equal(hue_at(picture, 128, 50), 'r');
    assert_int_equal(hue_at(picture, 128, 128), ' ');
    assert_int_equal(hue_at(picture, 128, 245), 'r');
    assert_int_equal(hue_at(picture, 128, 246), ' ');
}

static void each_pyramid_hides_part_of_the_other(void **state) {
    (void)state;
    ppm picture = run_for_picture("'" PALETTE_SCENE "' && cat pyramids.ppm", 320, 200);
    assert_int_equal(hue_at(picture, 5, 5), 'b');
    assert_int_equal(hue_at(picture, 115, 140), 'r');
    assert_int_equal(hue_at(picture, 200, 150), 'g');
}

/* A parallelogram of 3000 by 2000, less a pond of 500 by 400 that splits its rows in two. */
static void the_callback_measures_the_plot(void **state) {
    (void)state;
    run("'" SPAN_CALLBACK "'");
    assert_string_equal(output, "5800000 cells in 2400 spans\n");
}

/* The bottom row meets the floor at 1.2 * 525 / (479 - 239.5). */
static void the_camera_measures_the_room(void **state) {
    (void)state;
    run("'" CAMERA_DEPTH "'");
    assert_string_equal(output, "sky 0.000, wall 4.000, floor 2.630\n");
}

static void the_strips_make_one_frame(void **state) {
    (void)state;
    ppm picture = run_for_picture("'" STRIPS "' >/dev/null && cat strips.ppm", 240, 160);
    for (size_t y = 50; y < 100; y++)
        assert_int_equal(hue_at(picture, 28, y), 'r');
    assert_int_equal(hue_at(picture, 150, 143), 'b');
    assert_int_equal(hue_at(picture, 90, 20), 'g');
}

static void the_gauge_reads_72_and_has_the_hash_that_boards_must_give(void **state) {
    (void)state;
    ppm picture = run_for_picture("'" GAUGE "' >gauge.out && cat gauge.ppm", 240, 240);
    assert_int_equal(hue_at(picture, 2, 2), ' ');
    assert_int_equal(hue_at(picture, 120, 22), 'g');  /* the bar, at the top */
    assert_int_equal(hue_at(picture, 204, 70), 'r');  /* its end */
    assert_int_equal(hue_at(picture, 218, 120), 'b'); /* the empty track */
    assert_int_equal(hue_at(picture, 154, 99), 'r');  /* the needle */
    run("cmp gauge.out '" GAUGE_HASH "' >&2");
}

static void the_sheet_shows_caps_joins_and_paints(void **state) {
    (void)state;
    ppm picture = run_for_picture("'" STROKES_AND_PAINTS "'", 720, 260);
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(hue_at(picture, 28, 33 + 35 * i) == 'b', i != TL_CAP_BUTT);
        assert_int_equal(hue_at(picture, 25, 23 + 35 * i) == 'b', i == TL_CAP_SQUARE);
        assert_int_equal(hue_at(picture, 245 + 115 * i, 34) == 'b', i == TL_JOIN_MITER);
        assert_int_equal(hue_at(picture, 245 + 115 * i, 41) == 'b', i != TL_JOIN_BEVEL);
        assert_int_equal(hue_at(picture, 22, 150 + 35 * i) == 'b', i == TL_EXTEND_REFLECT);
    }
    /* Where the loop crosses itself on white, and one of its ends. */
    assert_memory_equal(rgb_at(picture, 630, 199), rgb_at(picture, 572, 233), 3);
}

static void the_letters_stand_upright_and_keep_their_holes(void **state) {
    (void)state;
#ifdef FONT_TEXT
    ppm picture = run_for_picture("'" FONT_TEXT "' '" FONT "' LO", 640, 120);
    assert_int_equal(hue_at(picture, 50, 85), 'r'); /* the foot of the L */
    assert_int_equal(hue_at(picture, 50, 90), 'b');
    assert_int_equal(hue_at(picture, 50, 33), ' ');
    assert_int_equal(hue_at(picture, 69, 59), 'r'); /* the O */
    assert_int_equal(hue_at(picture, 92, 59), ' ');
    run("! '" FONT_TEXT "' '" FONT_TEXT "' LO 2>&1");
    assert_non_null(strstr(output, "cannot read outlines"));
#else
    skip(); /* no FreeType, or no DejaVu Sans */
#endif
}

static void the_code_in_the_manual_works(void **state) {
    (void)state;
#include "c_api_blocks.inc"
    assert_int_equal(pixels[58][95], red);
    assert_int_equal(pixels[5][70], colors[1]);
    assert_int_equal(pixels[340][450], red);
    assert_in_range(depths[120][180], 1u << 29, 1u << 31);
    tl_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_star_is_hollow_and_above_a_line),
        cmocka_unit_test(each_pyramid_hides_part_of_the_other),
        cmocka_unit_test(the_callback_measures_the_plot),
        cmocka_unit_test(the_camera_measures_the_room),
        cmocka_unit_test(the_strips_make_one_frame),
        cmocka_unit_test(the_gauge_reads_72_and_has_the_hash_that_boards_must_give),
        cmocka_unit_test(the_sheet_shows_caps_joins_and_paints),
        cmocka_unit_test(the_letters_stand_upright_and_keep_their_holes),
        cmocka_unit_test(the_code_in_the_manual_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
