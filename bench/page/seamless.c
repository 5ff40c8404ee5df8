/* Draws docs/seamless.png: some counties filled by cairo and by a seamless batch, enlarged. */
#include <cairo.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/harness/support.h"
#include "bench/shapes/contenders.h"
#include "cli/support/gradient.h"

enum { WIDTH = 104, HEIGHT = 80, ZOOM = 4, MARGIN = 12, CAPTION = 28 };

static const map_bounds georgia_coast = {-84, 30.4, -80.4, 32.75};

static double outer_area(const drawing *shapes, size_t shape) {
    size_t ring = first_ring(shapes, shape);
    double twice = 0;
    for (size_t i = first_point(shapes, ring) + 1; i < first_point(shapes, ring + 1); i++) {
        tl_point_d from = shapes->points_d[i - 1], to = shapes->points_d[i];
        twice += from.x * to.y - to.x * from.y;
    }
    return fabs(twice) / 2;
}

/* Dark colours, so that any white between them is the background. */
static void color_by_area(drawing *shapes) {
    static const tl_color ramp[] = {{20, 125, 130, 255}, {25, 65, 130, 255}, {45, 15, 70, 255}};
    const double darkest_area = 220;
    for (size_t i = 0; i < shapes->shape_count; i++) {
        tl_color color = GRADIENT_AT(ramp, fmin(outer_area(shapes, i) / darkest_area, 1));
        shapes->values[i] = (uint32_t)tl_color_value(TL_FORMAT_BGRA32_PREMULTIPLIED, color);
    }
}

static void add_panel(cairo_t *page, int column, const char *caption, contender painter) {
    const canvas *picture = painter.target;
    uint32_t *pixels = picture->pixels;
    for (size_t i = 0; i < canvas_area(picture); i++)
        pixels[i] = UINT32_MAX;
    painter.run(painter.state);
    painter.release(painter.state);

    cairo_save(page);
    cairo_translate(page, MARGIN + column * (WIDTH * ZOOM + MARGIN), MARGIN + CAPTION);
    cairo_set_source_rgb(page, 0, 0, 0);
    cairo_move_to(page, 0, -MARGIN);
    cairo_show_text(page, caption);
    cairo_scale(page, ZOOM, ZOOM);
    cairo_surface_t *small = cairo_image_surface_create_for_data(
        picture->pixels, CAIRO_FORMAT_RGB24, WIDTH, HEIGHT, 4 * WIDTH);
    cairo_set_source_surface(page, small, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(page), CAIRO_FILTER_NEAREST);
    cairo_paint(page);
    cairo_restore(page);
    cairo_surface_destroy(small);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("Usage: seamless-picture counties.geojson OUT.png\n", stderr);
        return 2;
    }
    drawing shapes = read_drawing(argv[1], WIDTH, HEIGHT, &georgia_coast);
    color_by_area(&shapes);
    canvas picture = canvas_create(WIDTH, HEIGHT, 4);
    cairo_surface_t *sheet = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, 2 * WIDTH * ZOOM + 3 * MARGIN, HEIGHT * ZOOM + CAPTION + 2 * MARGIN);
    cairo_t *page = cairo_create(sheet);
    cairo_set_source_rgb(page, 0.9, 0.9, 0.9);
    cairo_paint(page);
    cairo_select_font_face(page, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(page, 17);
    add_panel(page, 0, "cairo, anti-aliased fills", cairo_smooth_contender(&shapes, &picture));
    add_panel(page, 1, "topleft, seamless batch",
              topleft_smooth(&shapes, &picture, REFERENCE_SETUP, true));
    cairo_status_t status = cairo_surface_write_to_png(sheet, argv[2]);
    if (status != CAIRO_STATUS_SUCCESS)
        give_up("%s: %s", argv[2], cairo_status_to_string(status));
    cairo_destroy(page);
    cairo_surface_destroy(sheet);
    canvas_free(&picture);
    drawing_free(&shapes);
    return EXIT_SUCCESS;
}
