/* The binners of a tli_job. */
#ifndef TL_DRAW_BINNERS_H
#define TL_DRAW_BINNERS_H

#include "draw/bands.h"
#include "draw/job.h"
#include "raster/extent.h"

typedef struct tli_binners {
    tli_binner *shapes; /* items are shapes, and records are tli_shape */
    tli_binner *links; /* items are points, and records are the tli_packed_link that ends at each */
} tli_binners;

TL_DECLARE_VARIANTS(tli_binners, tli_binning);

/* The fields that polygons and lines share. */
TL_INLINE tli_bands bands_of(const tli_job *job, tli_range items, size_t points) {
    return (tli_bands){.job = job,
                       .clip = job->filler.view.clip,
                       .targets = {{&job->painter.canvas, job->painter.pixel_size}},
                       .items = items,
                       .points = points,
                       .pixel_cost = 1};
}

/* A callback is promised its shapes whole, in order and on the calling thread. */
TL_INLINE bool allows_bands(const tli_job *job, size_t points) {
    return points > 0 && !job->painter.sink.ordered && !box_is_empty(job->filler.view.clip);
}

TL_INLINE bool are_points_allowed(const tli_job *job, tli_points points) {
    tli_box extent;
    return !points.real || points.count == 0 ||
           measure_extent(job->filler.isa, &job->filler.view, &points, &extent);
}

#endif
