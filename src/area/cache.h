/* Keeps the boundaries of large shapes that cross themselves, so that each band and window need not
 * find them again. Threads share it. A shape that it has no room for is only slower. */
#ifndef TL_AREA_CACHE_H
#define TL_AREA_CACHE_H

#include "area/arrangement.h"

typedef struct tli_cached_pieces {
    tli_pieces pieces;  /* first */
    double top, bottom; /* their least and greatest y */
} tli_cached_pieces;

/* Bytes for a range of `points` points, whose largest shape has `most_points`. May be 0. */
size_t tli_boundary_cache_bytes(size_t points, size_t most_points);

/* An empty one, in those bytes. */
tli_boundary_cache *tli_start_boundary_cache(void *memory, size_t points);

/* The first of a shape's lists, or NULL. */
const tli_cached_pieces *tli_cached_boundary(const tli_ring_notes *rings, const tli_figure *figure);

/* Room for some lists, or NULL. Other threads find them once they are published. */
tli_cached_pieces *tli_claim_lists(const tli_ring_notes *rings, const tli_figure *figure,
                                   size_t count);
void tli_publish_lists(const tli_ring_notes *rings, const tli_figure *figure,
                       const tli_cached_pieces *first);

#endif
