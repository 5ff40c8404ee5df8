/* Seeded subpaths, in a form that a reference can follow without the library. */
#ifndef TESTS_PLATFORMS_FIGURES_H
#define TESTS_PLATFORMS_FIGURES_H

#include "support/random.h"
#include "topleft/paths.h"

#define FIGURE_STEPS 4

/* A step's kind is also its degree. */
typedef enum step_kind { STEP_ARC, STEP_LINE, STEP_QUADRATIC, STEP_CUBIC } step_kind;

typedef struct step {
    step_kind kind;
    tl_point_d points[4]; /* from its start to its end; an arc has these two */
    tl_ellipse ellipse;
    int start_quarter, quarters; /* an arc's angle and sweep */
} step;

typedef enum figure_kind {
    FIGURE_POLYLINE,
    FIGURE_CURVES,
    FIGURE_CIRCLE,
    FIGURE_ELLIPSE,
    FIGURE_ROUNDED_RECT /* four arcs, and the lines between them */
} figure_kind;

typedef struct figure {
    figure_kind kind;
    step steps[FIGURE_STEPS];
    size_t step_count;
    bool closed;
} figure;

#define QUARTER_TURN 1.5707963267948966

tl_point_d random_point(rng *random, tl_point_d centre, double reach);
figure random_figure(rng *random, figure_kind kind, tl_point_d centre, double reach);

void build_figure(tl_path_builder *builder, const figure *shape);

/* The same through SVG path data, for a polyline or curves. `random` chooses the spelling. */
void spell_figure(tl_path_builder *builder, const figure *shape, rng *random);

#endif
