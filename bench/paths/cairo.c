/* cairo's image back end at its default tolerance, with paths and patterns built beforehand. */
#include <cairo.h>
#include <stdlib.h>

#include "bench/harness/support.h"
#include "bench/paths/contenders.h"
#include "formats/meshes/vector.h"

enum { SVG_MITER_LIMIT = 4 };

typedef struct artist {
    const artwork *art;
    cairo_t *cairo;
    cairo_path_t **paths; /* one for each mark */
} artist;

static void set_stroke(cairo_t *cairo, const tl_stroke *stroke) {
    static const cairo_line_cap_t caps[] = {CAIRO_LINE_CAP_BUTT, CAIRO_LINE_CAP_ROUND,
                                            CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {CAIRO_LINE_JOIN_MITER, CAIRO_LINE_JOIN_ROUND,
                                              CAIRO_LINE_JOIN_BEVEL};
    cairo_set_line_width(cairo, stroke->width);
    cairo_set_line_cap(cairo, caps[stroke->cap]);
    cairo_set_line_join(cairo, joins[stroke->join]);
}

static void draw(void *state) {
    const artist *self = state;
    cairo_t *cairo = self->cairo;
    for (size_t i = 0; i < self->art->count; i++) {
        const mark *each = &self->art->marks[i];
        if (!each->repeats_path) {
            cairo_new_path(cairo);
            cairo_append_path(cairo, self->paths[i]);
        }
        if (!self->art->paint)
            cairo_set_source_rgba(cairo, each->color.r / 255.0, each->color.g / 255.0,
                                  each->color.b / 255.0, each->color.a / 255.0);
        if (each->stroke.width > 0) {
            set_stroke(cairo, &each->stroke);
            cairo_stroke_preserve(cairo);
        } else {
            cairo_set_fill_rule(cairo, each->rule == TL_RULE_NON_ZERO ? CAIRO_FILL_RULE_WINDING
                                                                      : CAIRO_FILL_RULE_EVEN_ODD);
            cairo_fill_preserve(cairo);
        }
    }
    cairo_surface_flush(cairo_get_target(cairo));
}

static void release(void *state) {
    artist *self = state;
    for (size_t i = 0; i < self->art->count; i++)
        cairo_path_destroy(self->paths[i]);
    cairo_destroy(self->cairo);
    free(self->paths);
    free(self);
}

/* cairo has only cubics, of which one is the same curve. */
static void quadratic_to(cairo_t *cairo, const double at[4]) {
    double x, y;
    cairo_get_current_point(cairo, &x, &y);
    cairo_curve_to(cairo, (x + 2 * at[0]) / 3, (y + 2 * at[1]) / 3, (at[2] + 2 * at[0]) / 3,
                   (at[3] + 2 * at[1]) / 3, at[2], at[3]);
}

static void trace(cairo_t *cairo, const tl_path *path) {
    const double *at = path->numbers;
    for (size_t i = 0; i < path->verb_count; i++) {
        switch (path->verbs[i]) {
        case TL_VERB_MOVE:
            cairo_move_to(cairo, at[0], at[1]);
            at += 2;
            break;
        case TL_VERB_LINE:
            cairo_line_to(cairo, at[0], at[1]);
            at += 2;
            break;
        case TL_VERB_QUADRATIC:
            quadratic_to(cairo, at);
            at += 4;
            break;
        case TL_VERB_CUBIC:
            cairo_curve_to(cairo, at[0], at[1], at[2], at[3], at[4], at[5]);
            at += 6;
            break;
        case TL_VERB_CLOSE:
            cairo_close_path(cairo);
            break;
        default:
            give_up("a scene has an arc, which cairo cannot be given as it is");
        }
    }
}

static cairo_path_t *prepare_path(cairo_t *cairo, const artwork *art, size_t index) {
    cairo_new_path(cairo);
    if (art->radius > 0) {
        tl_point_d centre = centred_point(art->batch, index);
        cairo_arc(cairo, centre.x, centre.y, art->radius, 0, 2 * PI);
    } else {
        trace(cairo, &art->marks[index].path);
    }
    return cairo_copy_path(cairo);
}

static cairo_pattern_t *image_pattern(const tl_paint *paint) {
    const tl_surface *image = paint->image;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        image->pixels, CAIRO_FORMAT_ARGB32, image->width, image->height, (int)image->stride);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(surface);
    cairo_surface_destroy(surface);
    cairo_pattern_set_filter(pattern, paint->filter == TL_FILTER_NEAREST ? CAIRO_FILTER_NEAREST
                                                                         : CAIRO_FILTER_BILINEAR);
    return pattern;
}

static cairo_pattern_t *gradient_pattern(const tl_paint *paint) {
    tl_point_d from = paint->from, to = paint->to;
    cairo_pattern_t *pattern = paint->kind == TL_PAINT_LINEAR
                                   ? cairo_pattern_create_linear(from.x, from.y, to.x, to.y)
                                   : cairo_pattern_create_radial(from.x, from.y, paint->from_radius,
                                                                 to.x, to.y, paint->to_radius);
    for (const tl_stop *stop = paint->stops; stop < paint->stops + paint->stop_count; stop++)
        cairo_pattern_add_color_stop_rgba(pattern, stop->offset, stop->color.r / 255.0,
                                          stop->color.g / 255.0, stop->color.b / 255.0,
                                          stop->color.a / 255.0);
    return pattern;
}

static void set_paint(cairo_t *cairo, const tl_paint *paint) {
    static const cairo_extend_t extends[] = {CAIRO_EXTEND_PAD, CAIRO_EXTEND_REPEAT,
                                             CAIRO_EXTEND_REFLECT, CAIRO_EXTEND_NONE};
    cairo_pattern_t *pattern =
        paint->kind == TL_PAINT_IMAGE ? image_pattern(paint) : gradient_pattern(paint);
    cairo_pattern_set_extend(pattern, extends[paint->extend]);
    const tl_affine *map = paint->transform;
    if (map) {
        cairo_matrix_t inverse = {map->xx, map->yx, map->xy, map->yy, map->x0, map->y0};
        cairo_matrix_invert(&inverse);
        cairo_pattern_set_matrix(pattern, &inverse);
    }
    cairo_set_source(cairo, pattern);
    cairo_pattern_destroy(pattern);
}

contender cairo_artist(const artwork *art, const canvas *target) {
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        target->pixels, CAIRO_FORMAT_ARGB32, target->width, target->height, 4 * target->width);
    cairo_t *cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_set_antialias(cairo, art->is_hard ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    cairo_set_miter_limit(cairo, SVG_MITER_LIMIT);
    const tl_stroke *stroke = &art->marks->stroke; /* only a batch has dashes */
    cairo_set_dash(cairo, stroke->dashes, (int)stroke->dash_count, stroke->dash_offset);
    if (art->paint)
        set_paint(cairo, art->paint);

    artist *self = allocate(1, sizeof *self);
    *self = (artist){art, cairo, allocate(art->count, sizeof(cairo_path_t *))};
    for (size_t i = 0; i < art->count; i++)
        self->paths[i] = prepare_path(cairo, art, i);
    return (contender){"cairo", self, draw, release, .target = target};
}
