/* The binners of a tli_job. */
#ifndef TL_DRAW_BINNERS_H
#define TL_DRAW_BINNERS_H

#include "draw/bands.h"
#include "draw/job.h"
#include "raster/extent.h"

typedef tli_binner *tli_binner_pointer;

/* Items are shapes, and records are tli_shape. */
TL_DECLARE_VARIANTS(tli_binner_pointer, tli_bin_shapes);

/* Items are points, and records are the tli_packed_link that ends at each. */
TL_DECLARE_VARIANTS(tli_binner_pointer, tli_bin_links);

/* The fields that polygons and lines share. */
TL_INLINE tli_bands bands_of(const tli_job *job, tli_range items, size_t points) {
    return (tli_bands){.job = job,
                       .clip = job->filler.view.clip,
                       .pixel_size = job->painter.pixel_size,
                       .items = items,
                       .points = points,
                       .pixel_cost = 1};
}

/* All but `draw`, for a job whose shapes have `points` points together. */
tli_bands tli_bands_of_polygons(const tli_job *job, size_t points);

TL_INLINE tli_shapes as_shapes(tli_records records) {
    return (tli_shapes){records.first, records.count};
}

/* Hands over a band's shapes from last to first, a few at a time. */
void tli_fill_backwards(tli_band *band,
                        void (*fill)(void *filler, tli_shapes shapes, tli_shapes upcoming),
                        void *filler);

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
