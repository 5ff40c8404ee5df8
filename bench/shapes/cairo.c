/* cairo's image back end, with paths built beforehand. */
#include <cairo.h>
#include <stdlib.h>

#include "bench/harness/support.h"
#include "bench/shapes/contenders.h"

enum { DATA_PER_POINT = 2 }; /* a header and the coordinates */

typedef struct painter {
    const drawing *shapes;
    cairo_t *cairo;
    cairo_path_data_t *path;
} painter;

/* cairo takes straight alpha. */
static void set_color(cairo_t *cairo, uint32_t value) {
    double alpha = value >> 24, scale = 1 / alpha;
    cairo_set_source_rgba(cairo, (value >> 16 & 255) * scale, (value >> 8 & 255) * scale,
                          (value & 255) * scale, alpha / 255);
}

static void draw(void *state) {
    const painter *self = state;
    const drawing *shapes = self->shapes;
    for (size_t shape = 0; shape < shapes->shape_count; shape++) {
        size_t first = first_point(shapes, first_ring(shapes, shape));
        size_t count = first_point(shapes, first_ring(shapes, shape + 1)) - first;
        set_color(self->cairo, shapes->values[shape]);
        cairo_append_path(self->cairo, &(cairo_path_t){.data = self->path + DATA_PER_POINT * first,
                                                       .num_data = DATA_PER_POINT * (int)count});
        if (shapes->lines)
            cairo_stroke(self->cairo);
        else
            cairo_fill(self->cairo);
    }
    cairo_surface_flush(cairo_get_target(self->cairo));
}

static void release(void *state) {
    painter *self = state;
    cairo_destroy(self->cairo);
    free(self->path);
    free(self);
}

static cairo_path_data_t *build_path(const drawing *shapes) {
    cairo_path_data_t *path = allocate(DATA_PER_POINT * shapes->point_count, sizeof *path);
    for (size_t ring = 0; ring < shapes->ring_count; ring++) {
        size_t first = first_point(shapes, ring);
        for (size_t i = first; i < first_point(shapes, ring + 1); i++) {
            cairo_path_data_t *data = &path[DATA_PER_POINT * i];
            tl_point_d point = centred_point(shapes, i);
            data[0].header.type = i == first ? CAIRO_PATH_MOVE_TO : CAIRO_PATH_LINE_TO;
            data[0].header.length = DATA_PER_POINT;
            data[1].point.x = point.x;
            data[1].point.y = point.y;
        }
    }
    return path;
}

contender cairo_contender(const drawing *shapes, const canvas *target) {
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        target->pixels, CAIRO_FORMAT_ARGB32, target->width, target->height, 4 * target->width);
    painter *self = allocate(1, sizeof *self);
    *self = (painter){shapes, cairo_create(surface), build_path(shapes)};
    cairo_surface_destroy(surface);
    cairo_set_antialias(self->cairo, CAIRO_ANTIALIAS_NONE);
    cairo_set_operator(self->cairo, CAIRO_OPERATOR_SOURCE);
    cairo_set_fill_rule(self->cairo, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_width(self->cairo, 1);
    cairo_set_line_join(self->cairo, CAIRO_LINE_JOIN_BEVEL);
    return (contender){"cairo", self, draw, release, .target = target};
}

contender cairo_smooth_contender(const drawing *shapes, const canvas *target) {
    contender entry = cairo_contender(shapes, target);
    const painter *self = entry.state;
    cairo_set_antialias(self->cairo, CAIRO_ANTIALIAS_DEFAULT);
    cairo_set_operator(self->cairo, CAIRO_OPERATOR_OVER);
    cairo_set_fill_rule(self->cairo, CAIRO_FILL_RULE_WINDING);
    return entry;
}
