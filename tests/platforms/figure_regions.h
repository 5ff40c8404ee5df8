/* The reference for what a figure covers: its curves in many short lines, and SVG's stroke as a
 * union of convex pieces. All is in the figure's own coordinates. */
#ifndef TESTS_PLATFORMS_FIGURE_REGIONS_H
#define TESTS_PLATFORMS_FIGURE_REGIONS_H

#include "platforms/figures.h"

#define REGION_ERROR 0.02 /* how far those lines may be from the scenes' curves */
#define REGION_CAPACITY 1024

/* With two corners, all that is within `radius` of the line between them. With one, the sector
 * round it that lies towards both of the `facing` directions. */
typedef struct convex_piece {
    tl_point_d corners[4];
    size_t count;
    double radius;
    tl_point_d facing[2];
} convex_piece;

typedef struct figure_region {
    tl_point_d line[REGION_CAPACITY], low, high; /* the last two bound the region */
    size_t point_count;
    tl_rule rule;
    const tl_stroke *stroke; /* NULL for a fill */
    convex_piece pieces[REGION_CAPACITY];
    size_t piece_count;
} figure_region;

void make_region(figure_region *area, const figure *shape, tl_rule rule, const tl_stroke *stroke);

/* Positive inside and negative outside, and so is everything nearer than its magnitude. */
double depth_at(const figure_region *area, tl_point_d point);

#endif
