/* The size of a picture, and where a file's coordinates fall in it. */
#ifndef CLI_FILL_GRID_H
#define CLI_FILL_GRID_H

#include "cli/fill/request.h"
#include "formats/images/image.h"
#include "formats/shapes/shapes.h"

#define RASTER_PIXEL_LIMIT 1e11 /* the whole Earth in pixels of 100 m is 8e10 */

typedef struct grid {
    int32_t width, height;
    tl_point_d corner; /* the top left */
    tl_point_d scale;  /* pixels for each unit; y is negative where north is up */
    bool fits_data;    /* the outermost points lie on the picture's edges, and belong in it */
    bool is_map;
    georeference place; /* of a map */
} grid;

bool grid_plan(grid *plan, const shape_file *file, const shape_picture *picture,
               const fill_request *request, problem *report);

/* The same ground in another number of pixels, for a picture that is only looked at. */
grid grid_resized(const grid *plan, int32_t width, int32_t height);

/* For a map this is, bit for bit, the row (north - y) * (height / (north - south)). */
static inline tl_point_d grid_locate(const grid *plan, tl_point_d point) {
    return (tl_point_d){(point.x - plan->corner.x) * plan->scale.x,
                        (point.y - plan->corner.y) * plan->scale.y};
}

#endif
