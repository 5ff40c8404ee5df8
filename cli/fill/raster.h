/* Draws a picture's features a band of rows at a time, so that memory does not follow its area. */
#ifndef CLI_FILL_RASTER_H
#define CLI_FILL_RASTER_H

#include "cli/fill/batcher.h"
#include "cli/fill/grid.h"
#include "cli/fill/values.h"

typedef struct visible_part {
    double top, bottom;
    size_t part, feature;
} visible_part;

/* Start with raster_init. The members up to `rows` are for the caller to read. */
typedef struct raster {
    grid plan;
    ARRAY(visible_part) visible; /* in drawing order */
    int32_t top, rows;           /* of the current band */

    const shape_file *file;
    const feature_values *values;
    const fill_request *request;
    batcher batch;
    int32_t band_rows;
    ARRAY(uint8_t) pixels;
    ARRAY(number) sums;
    ARRAY(uint32_t) last_features;
} raster;

void raster_init(raster *canvas, tl_context *context, const shape_file *file,
                 const feature_values *values, const fill_request *request, problem *report);
void raster_free(raster *canvas);

/* Plans the grid, and stands before its first band. `pixel_bytes` sizes the bands. */
bool raster_begin(raster *canvas, const shape_picture *picture, size_t pixel_bytes);

/* The same on a grid that is given. */
bool raster_begin_on(raster *canvas, const shape_picture *picture, grid plan, size_t pixel_bytes);

/* False after the last. */
bool raster_next_band(raster *canvas);

static inline size_t raster_band_pixels(const raster *canvas) {
    return (size_t)canvas->plan.width * (size_t)canvas->rows;
}

/* One drawing of the current band's parts, in their order. */
typedef struct raster_pass {
    tl_surface surface; /* its pixels or callback, and its format */
    tl_draw_options options;
    bool unites; /* as a batcher does */
    /* Gives the part's value, or returns false to leave it out. */
    bool (*paint)(const void *user, const visible_part *part, pixel_slot *value);
    const void *user;
} raster_pass;

bool raster_run(raster *canvas, raster_pass pass);

/* These return the current band, valid until the next call, or NULL on failure. */

/* All zero, for the caller's own passes. */
void *raster_blank(raster *canvas, size_t pixel_bytes);

/* The later feature wins, or with --add the sums, which must fit `type`. */
const void *raster_draw(raster *canvas, tl_format type);

/* Each feature counts once in a pixel, however many of its parts cover it. */
const number *raster_sum(raster *canvas);

#endif
