/* Random paths, strokes and paints. */
#ifndef TESTS_PATHS_PATH_CASES_H
#define TESTS_PATHS_PATH_CASES_H

#include "shapes/image.h"

enum { CASE_VERBS = 80 };

/* `painted` points into the rest, so a case is never copied. */
typedef struct path_case {
    tl_painted_path painted;
    tl_path_builder builder;
    uint8_t verbs[CASE_VERBS];
    double numbers[6 * CASE_VERBS];
    tl_affine transform, paint_transform;
    tl_stroke stroke;
    double dashes[5];
    tl_paint paint;
    tl_stop stops[6];
} path_case;

/* An empty fill. */
void start_case(path_case *made);

/* Turns, skews, stretches and mirrors, and takes (0, 0) to `centre`. */
tl_affine random_transform(tl_point_d centre, rng *random);

/* A fill within about `size` of `centre`, often degenerate, and in part sometimes much further. */
void random_fill(path_case *made, tl_point_d centre, double size, rng *random);
void add_random_stroke(path_case *made, double size, rng *random);

/* A gradient, or if there is a `texture` that. It suits a path from random_fill. */
void add_random_paint(path_case *made, tl_point_d centre, const tl_surface *texture, rng *random);

bool takes_colours(tl_format format);
bool takes_gradients(tl_format format);

void open_blank(image *picture, image_spec spec);

tl_status draw_painted(tl_context *context, const image *picture, const tl_painted_path *path,
                       const tl_draw_options *options);

void print_painted(const tl_painted_path *path);

#endif
