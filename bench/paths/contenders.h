/* Who draws paths: source-over, on premultiplied 32-bit pixels. Each converts the artwork here,
 * outside the timing, and keeps pointers to both arguments. */
#ifndef BENCH_PATHS_CONTENDERS_H
#define BENCH_PATHS_CONTENDERS_H

#ifdef __cplusplus
extern "C" {
#endif

#include "bench/harness/race.h"
#include "bench/paths/artwork.h"

/* One call, which also flattens and strokes. */
contender topleft_artist(const artwork *art, const canvas *target, setup how);

contender cairo_artist(const artwork *art, const canvas *target);

/* For a batch of integer points: discs, or solid strokes with round caps and joins. */
contender opencv_artist(const artwork *art, const canvas *target);

#ifdef __cplusplus
}
#endif

#endif
