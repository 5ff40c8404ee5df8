/* Penrose's rhombs, by de Bruijn's method: five families of evenly spaced lines, and a rhomb for
 * each crossing. A corner is a whole number of steps in each direction, so neighbours compute the
 * very same coordinates for it. */
#include <stdlib.h>
#include <string.h>

#include "cli/demo/design.h"
#include "cli/support/gradient.h"

#define TILE_SIDE 0.125
#define GRID_SHIFT 0.2 /* the same for each family, which gives five-fold symmetry */

enum { TILE_DIRECTIONS = 5, FAMILY_PAIRS = TILE_DIRECTIONS * (TILE_DIRECTIONS - 1) / 2 };

typedef struct tile {
    tl_point_d corners[4]; /* in pixels */
    tl_color color;
} tile;

static tl_point_d direction(int family) {
    return polar((tl_point_d){0}, 1, (double)family / TILE_DIRECTIONS);
}

static tl_point_d tile_corner(const double steps[TILE_DIRECTIONS]) {
    tl_point_d corner = {0};
    for (int family = 0; family < TILE_DIRECTIONS; family++)
        corner = polar(corner, steps[family] * TILE_SIDE, (double)family / TILE_DIRECTIONS);
    return corner;
}

static tl_color tile_color(tl_point_d centre, int family, int other) {
    static const tl_color glow[] = {{120, 60, 170, 255}, {92, 48, 158, 255}, {54, 38, 124, 255},
                                    {32, 28, 88, 255},   {20, 21, 62, 255},  {13, 15, 44, 255},
                                    {9, 11, 32, 255}};
    double facet = ((family + other) * 2 % TILE_DIRECTIONS - 2) * 0.045 +
                   (other - family == 1 || other - family == 4 ? 0 : 0.04);
    return GRADIENT_AT(glow, hypot(centre.x, centre.y) / 3.0 + facet);
}

static tile tile_at(const tl_affine *view, int family, int other, int line_number,
                    int other_number) {
    tl_point_d a = direction(family), b = direction(other);
    double along_a = line_number - GRID_SHIFT, along_b = other_number - GRID_SHIFT,
           area = a.x * b.y - a.y * b.x;
    tl_point_d crossing = {(along_a * b.y - along_b * a.y) / area,
                           (along_b * a.x - along_a * b.x) / area};
    double steps[TILE_DIRECTIONS];
    for (int i = 0; i < TILE_DIRECTIONS; i++)
        steps[i] = ceil(crossing.x * direction(i).x + crossing.y * direction(i).y + GRID_SHIFT);
    tl_point_d corners[4];
    for (int i = 0; i < 4; i++) {
        steps[family] = line_number + (i == 1 || i == 2);
        steps[other] = other_number + (i >= 2);
        corners[i] = tile_corner(steps);
    }
    tl_point_d centre = {(corners[0].x + corners[2].x) / 2, (corners[0].y + corners[2].y) / 2};
    tile rhomb = {.color = tile_color(centre, family, other)};
    for (int i = 0; i < 4; i++)
        rhomb.corners[i] =
            (tl_point_d){view->x0 + corners[i].x * view->xx, view->y0 + corners[i].y * view->yy};
    return rhomb;
}

tl_status draw_demo_tiling(tl_context *context, const tl_surface *surface, const tl_affine *view) {
    double radius = hypot(view->x0, view->y0) / view->xx;
    int reach = (int)(radius / (TILE_SIDE * TILE_DIRECTIONS / 2)) + 2; /* in lines of the grid */
    int lines = 2 * reach + 1;
    size_t room = FAMILY_PAIRS * (size_t)(lines * lines), count = 0;
    tl_point_d(*corners)[4] = malloc(room * sizeof *corners);
    tl_color *colors = malloc(room * sizeof *colors);
    for (int family = 0; corners && colors && family < TILE_DIRECTIONS; family++) {
        for (int other = family + 1; other < TILE_DIRECTIONS; other++) {
            for (int i = 0; i < lines * lines; i++, count++) {
                tile rhomb = tile_at(view, family, other, i / lines - reach, i % lines - reach);
                memcpy(corners[count], rhomb.corners, sizeof *corners);
                colors[count] = rhomb.color;
            }
        }
    }
    tl_batch batch = {.points_d = (const tl_point_d *)corners,
                      .point_count = 4 * count,
                      .rings = {.count = count, .size = 4},
                      .values = colors,
                      .value_stride = sizeof *colors};
    tl_draw_options options = {.antialias = true, .seamless = true};
    tl_status status =
        count > 0 ? tl_fill_polygons(context, surface, &batch, &options) : TL_ERROR_MEMORY;
    free(colors);
    free(corners);
    return status;
}
