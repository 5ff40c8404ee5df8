/* What the ways to find a shape's boundary share, and the sweep. */
#ifndef TL_AREA_BOUNDARY_H
#define TL_AREA_BOUNDARY_H

#include "area/area.h"
#include "base/atomic.h"

/* A larger shape is swept, which cuts its edges to what cells.h allows. */
#define TL_LARGEST_ORDINARY_SHAPE (1 << 20)

/* One shape. A short ring has a geometry of its own, whose indices count from `first_point`. */
typedef struct tli_figure {
    const tli_geometry *geometry;
    tli_range parts, rings;
    size_t first_point, point_count;
    const tli_box *chain_boxes; /* NULL for few points */
    tl_rule rule;
    bool is_vast;      /* larger than TL_LARGEST_ORDINARY_SHAPE */
    tl_point_d corner; /* of its extent, in the shape's plane */

} tli_figure;

TL_INLINE bool is_inside_by(tl_rule rule, int32_t winding) {
    return rule == TL_RULE_EVEN_ODD ? winding & 1 : winding != 0;
}

/* Notes */

typedef enum tli_ring_note {
    TL_RING_UNKNOWN,
    TL_RING_KEPT,
    TL_RING_REVERSED,
    TL_RING_DROPPED,
    /* These two hold for all of a shape's rings. */
    TL_RING_CROSSED,
    TL_RING_TANGLED
} tli_ring_note;

/* Of a ring's first point, among the points that the notes are for. */
TL_INLINE size_t place_among(const tli_ring_notes *rings, const tli_figure *figure, size_t ring) {
    return figure->first_point + group_start(&figure->geometry->rings, ring) - rings->first_point;
}

/* The ring has at least three points. */
TL_INLINE uint8_t *note_of(const tli_ring_notes *rings, const tli_figure *figure, size_t ring) {
    return rings->notes + place_among(rings, figure, ring) / 3;
}

/* Tangled shapes */

/* Takes a directed piece of the boundary, counted from the strip's origin. */
typedef void tli_piece_taker(void *taker, double x0, double y0, double x1, double y1);

#define TL_TALLEST_STRIP 64

typedef struct tli_strip_place {
    tl_point_d origin; /* a pixel's corner at its top, in the shape's plane */
    int64_t top;       /* the same row on the surface */
    int32_t rows;
} tli_strip_place;

void tli_untangle(const tli_figure *figure, const tli_strip_place *place, void *workspace,
                  tli_piece_taker *take, void *taker);

size_t tli_untangling_bytes(size_t points);

#endif
