/* Who draws the 2D workloads. Each converts the drawing here, outside the timing, and keeps
 * pointers to both arguments. All but topleft's batches need 32-bit pixels. */
#ifndef BENCH_SHAPES_CONTENDERS_H
#define BENCH_SHAPES_CONTENDERS_H

#ifdef __cplusplus
extern "C" {
#endif

#include "bench/harness/race.h"
#include "bench/shapes/drawing.h"

contender topleft_batch(const drawing *shapes, const canvas *target, setup how);
contender topleft_batch_with(const drawing *shapes, const canvas *target, setup how,
                             tl_draw_options options);
contender topleft_smooth(const drawing *shapes, const canvas *target, setup how, bool seamless);
contender topleft_per_call(const drawing *shapes, const canvas *target, setup how);

/* Stores as many pixels as the drawing does, one after the other. */
contender store_limit(const drawing *shapes, const canvas *target);

contender opencv_contender(const drawing *shapes, const canvas *target);
contender cairo_contender(const drawing *shapes, const canvas *target);
contender agg_contender(const drawing *shapes, const canvas *target);

/* As topleft_smooth: anti-aliased, non-zero and source-over, on premultiplied pixels. */
contender cairo_smooth_contender(const drawing *shapes, const canvas *target);
contender agg_smooth_contender(const drawing *shapes, const canvas *target);

#ifdef __cplusplus
}
#endif

#endif
