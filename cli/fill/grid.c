#include "cli/fill/grid.h"

#include <math.h>

enum { DEFAULT_LONGER_SIDE = 4096 };

/* Of a pixel. Bounds that are this near to a whole number of pixels were meant to be one. */
static const double ROUNDING_SLACK = 1e-6;

/* Empty, with west beyond east, if there are no points. */
static extent data_extent(const shape_file *file) {
    extent box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < file->points.count; i++) {
        tl_point_d point = file->points.items[i];
        box.west = point.x < box.west ? point.x : box.west;
        box.east = point.x > box.east ? point.x : box.east;
        box.south = point.y < box.south ? point.y : box.south;
        box.north = point.y > box.north ? point.y : box.north;
    }
    return box;
}

/* A single point, or a level line, still needs a picture around it. */
static extent widen_if_flat(extent box) {
    double longer = fmax(box.east - box.west, box.north - box.south);
    double margin = longer > 0 ? longer / 2 : 0.5;
    if (box.east == box.west)
        box = (extent){box.west - margin, box.south, box.east + margin, box.north};
    if (box.north == box.south)
        box = (extent){box.west, box.south - margin, box.east, box.north + margin};
    return box;
}

static bool set_size(grid *plan, double width, double height, problem *report) {
    if (!(width <= PICTURE_SIDE_LIMIT && height <= PICTURE_SIDE_LIMIT &&
          width * height <= RASTER_PIXEL_LIMIT))
        return fail(report,
                    "a picture of %.10gx%.10g is beyond the limits of %d pixels a side and %.0f in "
                    "all",
                    width, height, PICTURE_SIDE_LIMIT, RASTER_PIXEL_LIMIT);
    plan->width = (int32_t)fmax(width, 1);
    plan->height = (int32_t)fmax(height, 1);
    return true;
}

static void grow_to_whole_pixels(double *length, int32_t pixels, double resolution) {
    if (fabs(*length / resolution - pixels) > ROUNDING_SLACK)
        *length = pixels * resolution;
}

/* Lays pixels over `span`, which grows if the resolution does not divide it. Without a size or a
 * resolution, a unit gets `default_scale` pixels. */
static bool cover(grid *plan, tl_point_d *span, double default_scale, const fill_request *request,
                  problem *report) {
    double resolution = request->resolution;
    bool sized;
    if (request->size.width)
        sized = set_size(plan, request->size.width, request->size.height, report);
    else if (resolution > 0)
        sized = set_size(plan, ceil(span->x / resolution - ROUNDING_SLACK),
                         ceil(span->y / resolution - ROUNDING_SLACK), report);
    else
        sized =
            set_size(plan, round(span->x * default_scale), round(span->y * default_scale), report);
    if (sized && resolution > 0) {
        grow_to_whole_pixels(&span->x, plan->width, resolution);
        grow_to_whole_pixels(&span->y, plan->height, resolution);
    }
    plan->scale = (tl_point_d){plan->width / span->x, plan->height / span->y};
    return sized;
}

static bool could_be_degrees(extent box) {
    return box.west >= -360 && box.east <= 360 && box.south >= -90.001 && box.north <= 90.001;
}

/* GeoTIFF asks whether a system is in degrees, which only EPSG's database can say for certain.
 * Its geographic codes lie in one stretch, among projected ones. There the coordinates decide. */
static bool is_in_degrees(uint16_t epsg, extent data) {
    enum { FIRST_GEOGRAPHIC = 3819, LAST_GEOGRAPHIC = 20099, WEB_MERCATOR = 3857 };
    bool may_be = epsg >= FIRST_GEOGRAPHIC && epsg <= LAST_GEOGRAPHIC && epsg != WEB_MERCATOR;
    return epsg == EPSG_WGS84 || (may_be && could_be_degrees(data));
}

static bool plan_map(grid *plan, const shape_file *file, const fill_request *request,
                     problem *report) {
    extent data = file->points.count > 0 ? data_extent(file) : request->bounds;
    if (!request->has_bounds && file->points.count == 0)
        return fail(report, "there are no coordinates to take the bounds from; give --bounds");
    extent box = request->has_bounds ? request->bounds : widen_if_flat(data);
    tl_point_d span = {box.east - box.west, box.north - box.south};
    double default_scale = DEFAULT_LONGER_SIDE / fmax(span.x, span.y);
    bool usable = isnormal(span.x) && isnormal(span.y) && isfinite(default_scale);
    if (usable && !cover(plan, &span, default_scale, request, report))
        return false;
    if (!usable || !isfinite(plan->scale.x) || !isfinite(plan->scale.y))
        return fail(report,
                    "the bounds %g %g %g %g are too large or too small to divide into pixels",
                    box.west, box.south, box.east, box.north);

    uint16_t epsg = file->crs == CRS_UNSTATED && could_be_degrees(data) ? EPSG_WGS84 : file->epsg;
    plan->corner = (tl_point_d){box.west, box.north};
    plan->scale.y = -plan->scale.y;
    plan->fits_data = !request->has_bounds;
    plan->is_map = true;
    plan->place = (georeference){
        .west = box.west,
        .north = box.north,
        .pixel_width = request->resolution > 0 ? request->resolution : span.x / plan->width,
        .pixel_height = request->resolution > 0 ? request->resolution : span.y / plan->height,
        .epsg = epsg,
        .in_degrees = is_in_degrees(epsg, data)};
    return true;
}

static bool plan_pixels(grid *plan, const shape_file *file, const shape_picture *picture,
                        const fill_request *request, problem *report) {
    plan->scale = (tl_point_d){1, 1};
    if (request->size.width)
        return set_size(plan, request->size.width, request->size.height, report);
    if (picture->width)
        return set_size(plan, picture->width, picture->height, report);
    if (file->points.count == 0)
        return fail(report, "there are no coordinates to take the size from; give --size");
    extent data = data_extent(file);
    plan->fits_data = true;
    return set_size(plan, fmax(ceil(data.east), 1), fmax(ceil(data.north), 1), report);
}

bool grid_plan(grid *plan, const shape_file *file, const shape_picture *picture,
               const fill_request *request, problem *report) {
    *plan = (grid){0};
    if (request->in_pixels)
        return plan_pixels(plan, file, picture, request, report);
    if (file->format == SHAPES_GEOJSON)
        return plan_map(plan, file, request, report);
    if (!picture->width)
        return request->size.width
                   ? plan_pixels(plan, file, picture, request, report)
                   : fail(report, "imageWidth or imageHeight is missing; give --size");
    tl_point_d span = {picture->width, picture->height};
    return cover(plan, &span, 1, request, report);
}

grid grid_resized(const grid *plan, int32_t width, int32_t height) {
    return (grid){.width = width,
                  .height = height,
                  .corner = plan->corner,
                  .scale = {plan->scale.x * ((double)width / plan->width),
                            plan->scale.y * ((double)height / plan->height)},
                  .fits_data = plan->fits_data};
}
