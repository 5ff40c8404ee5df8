/* Draws items that first have to be turned into polygons: paths, wide lines and circles.
 *
 * What lies far from the clip must cost next to nothing, yet no clip may change a bit. So the plane
 * is cut into fixed square *regions*, and items are culled to each region that the clip reaches.
 * Most pictures lie in one.
 *
 * Threads outline slices of the items into memory that the context holds, and the result is filled
 * as one batch. If it does not fit, that goes in rounds. A first pass over everything finds any
 * fault and the memory that is needed, so that a call which fails has drawn nothing. */
#ifndef TL_DRAW_OUTLINES_H
#define TL_DRAW_OUTLINES_H

#include "draw/job.h"
#include "path/outline.h"

#define TL_REGION_BITS 12 /* decides last bits, so it is no TL_THRESHOLD */

typedef struct tli_outlined_job tli_outlined_job;
struct tli_outlined_job {
    tli_job job; /* first. Its values count from the first item */
    tl_draw_options options;
    size_t count;
    size_t given_points; /* of all the items, roughly */
    void (*outline)(const tli_outlined_job *self, size_t item, tli_outline *out);
};

/* Checks the call, and opens the job's painter. */
tl_status tli_begin_outlined(tli_outlined_job *self, const tl_context *context,
                             const tl_surface *surface, const tl_draw_options *options,
                             bool has_transparencies);

tl_status tli_draw_outlined(tl_context *context, tli_outlined_job *self);

#endif
