/* Exact questions about a segment whose ends are doubles. */
#ifndef TL_RASTER_SEGMENT_H
#define TL_RASTER_SEGMENT_H

#include "raster/geometry.h"

/* y0 <= y1, and no coordinate is tiny. */
typedef struct tli_segment {
    double x0, y0, x1, y1;
    double slope;              /* x for each y, rounded; 0 if horizontal */
    double anchor_x, anchor_y; /* a point on it, with x off by at most a few roundings */
} tli_segment;

/* Questions about rows near `near_y` will be answered fastest. */
tli_segment tli_segment_between(const tl_point_d *a, const tl_point_d *b, double near_y);

/* Whether (x - x0) * (y1 - y0) >= (y - y0) * (x1 - x0), without any rounding. */
bool tli_is_right_or_on(const tli_segment *segment, double x, double y);

/* Off by a few roundings, however far away the ends are. The segment is not horizontal. */
double tli_x_at(const tli_segment *segment, double y);

/* The least whole c in low..high for which (c + phase, y) is on the segment or right of it, or
 * `high` if there is none. The segment is not horizontal, and y is between its ends. */
int64_t tli_first_column(const tli_segment *segment, double y, double phase, int64_t low,
                         int64_t high);

#endif
