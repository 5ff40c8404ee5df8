/* Lines between pixels. */
#ifndef TL_RASTER_LINE_H
#define TL_RASTER_LINE_H

#include "raster/geometry.h"

/* From the upper end, so dy >= 0. */
typedef struct tli_line {
    int64_t x, y, dx, dy;
} tli_line;

TL_INLINE tli_line line_between(tli_pixel a, tli_pixel b) {
    int64_t upwards = -(int64_t)(b.y < a.y); /* a mask: a branch on it would be unpredictable */
    int64_t dx = b.x - a.x, dy = b.y - a.y;
    return (tli_line){a.x + (dx & upwards), a.y + (dy & upwards), (dx ^ upwards) - upwards,
                      (dy ^ upwards) - upwards};
}

/* The clip's columns that a line has in one of its rows. */
tli_columns tli_line_columns(const tli_line *line, const tli_view *view, int32_t row);

/* The line from one point of a run to another, with or without its ends. */
typedef struct tli_link {
    size_t from, to;
    bool skip_from, skip_to;
} tli_link;

void tli_draw_link(const tli_sink *sink, const tli_view *view, const tli_points *points,
                   const tli_link *ends);

/* Sends each joint once. There is at least one point. */
void tli_draw_polyline(const tli_sink *sink, const tli_view *view, const tli_points *points);

/* Sends the lines around a ring. A pixel may be sent more than once. */
void tli_draw_outline(const tli_sink *sink, const tli_view *view, const tli_points *ring);

#endif
