/* Keeps the boundaries of large shapes that cross themselves, so that each band and window need not
 * find them again. Threads share it. A shape that it has no room for is only slower. */
#ifndef TL_AREA_CACHE_H
#define TL_AREA_CACHE_H

#include "area/arrangement.h"

/* Bytes for a range of `points` points, whose largest shape has `most_points`. May be 0. */
size_t tli_boundary_cache_bytes(size_t points, size_t most_points);

/* An empty one, in those bytes. */
tli_boundary_cache *tli_start_boundary_cache(void *memory, size_t points);

/* Each returns the first of a shape's lists of pieces, or NULL. */
const tli_pieces *tli_cached_boundary(const tli_ring_notes *rings, const tli_figure *figure);
const tli_pieces *tli_cache_boundary(const tli_ring_notes *rings, const tli_figure *figure,
                                     const tli_arrangement *shape);

#endif
