/* The rings that paths turn into.
 *
 * An outline goes on counting when its arrays are full, so one pass both fills them and tells how
 * large they have to be.  */
#ifndef TL_PATH_OUTLINE_H
#define TL_PATH_OUTLINE_H

#include "base/plane.h"
#include "topleft/paths.h"

typedef struct tli_outline {
    tl_point_d *points;
    size_t room, count;
    size_t most_count;  /* that there has been, since culling lowers it again */
    int32_t *ring_ends; /* has room for a third as many */
    size_t ring_count;
    size_t ring_start;
    bool is_full; /* some point has found no room */

    /* In pixels. Only what lies in the region has to be right, and what misses the clip may be left
     * out altogether. */
    tli_bounds region, clip;
    double tolerance;
    tli_bounds seen; /* of all that has been offered */
    tl_status fault;

    /* For the path in hand. */
    const tl_affine *to_pixels; /* is applied as a ring ends */
    bool culls;                 /* it reaches out of the region */
    tli_bounds sight;           /* what lies outside it has no effect there; before `to_pixels` */
    double pieces_left;
} tli_outline;

/* Begins a path that lies within `box`, in pixels. Returns false if it is to be left out. */
bool tli_begin_outline(tli_outline *out, tli_bounds box);

/* Returns false, and sets the fault, if a path may not have `count` more. */
TL_INLINE bool spend_pieces(tli_outline *out, double count) {
    out->pieces_left -= count;
    if (TL_UNLIKELY(!(out->pieces_left >= 0)) && out->fault == TL_OK)
        out->fault = TL_ERROR_PIECES;
    return out->fault == TL_OK;
}

TL_INLINE bool is_out_of_sight(const tli_outline *out, tli_bounds box) {
    return out->culls && are_apart(box, out->sight);
}

/* The place for `count` more points of the ring, or NULL if there is none. */
TL_INLINE tl_point_d *new_points(tli_outline *out, size_t count) {
    out->count += count;
    out->is_full |= out->count > out->room;
    return out->is_full ? NULL : out->points + out->count - count;
}

TL_INLINE void add_point(tli_outline *out, tl_point_d point) {
    tl_point_d *place = new_points(out, 1);
    if (place)
        *place = point;
}

void tli_end_ring(tli_outline *out);

#endif
