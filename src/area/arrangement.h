/* A shape's edges and the points where they cross, for shapes that have few of those.
 *
 * Real shapes touch and retrace themselves. So each vertex is *jittered* by less than half a place
 * of a cell, which leaves only proper crossings and is lost again when areas are rounded to levels.
 * The jitter follows from the vertex's index.
 *
 * The two sides of an edge have winding numbers w and w + 1. That w is the edge's *low winding*,
 * which changes by one at each crossing. The higher side is the one where lean_of is positive. */
#ifndef TL_AREA_ARRANGEMENT_H
#define TL_AREA_ARRANGEMENT_H

#include "area/boundary.h"

/* A shape with more crossings or more points is swept. */
#define TL_MOST_CROSSED_POINTS (1 << 16)
TL_INLINE size_t most_crossings(size_t points) {
    return points <= TL_MOST_CROSSED_POINTS ? points + 48 : 0;
}

#define TL_NO_PASSAGE UINT32_MAX

/* Its edges are first..end-1. Point `end` repeats point `first`, and starts no edge. */
typedef struct tli_ring {
    size_t index; /* in the geometry */
    uint32_t first, end, part;
    int32_t low_winding; /* as it leaves its first point */
    uint32_t first_cut;
    bool is_hidden; /* inside another part */
} tli_ring;

/* A crossing, as one of its two edges meets it. At first each edge has its passages in a list. Once
 * a ring is wound it has a list of its *cuts*: the passages where it joins or leaves the boundary.
 */
typedef struct tli_passage {
    union {
        double along; /* the edge, from 0 to 1 */
        struct {
            uint32_t edge;
            int32_t lowest; /* of the winding numbers round the crossing */
        } wound;
    } as;
    uint32_t next;
    int32_t change; /* of the low winding. In a cut, the weight after it */
} tli_passage;

typedef struct tli_arrangement {
    double *x, *y; /* from the figure's corner. Edge i goes from point i to the next */
    uint32_t *ring_of;
    tli_ring *rings;
    uint32_t count, ring_count;
    tl_rule rule;

    tl_point_d *crossings; /* crossing i has passages 2i and 2i + 1 */
    tli_passage *passages;
    uint32_t crossing_count, crossing_room;
    uint64_t *is_crossed;    /* a bit for each edge, once there is a crossing */
    uint32_t *first_passage; /* of each edge that is */

    int64_t work_left; /* before a sweep would be quicker */
} tli_arrangement;

TL_INLINE tl_point_d vertex_of(const tli_arrangement *shape, size_t point) {
    return (tl_point_d){shape->x[point], shape->y[point]};
}

/* 1 if the inside begins at an edge, -1 if it ends there, otherwise 0. */
TL_INLINE int weight_by(tl_rule rule, int32_t low_winding) {
    return is_inside_by(rule, low_winding + 1) - is_inside_by(rule, low_winding);
}

/* Finds the arrangement, and writes the note of each ring. Returns TL_RING_CROSSED or
 * TL_RING_TANGLED if that is their note, and otherwise another. */
tli_ring_note TL_VARIANT(tli_arrange)(tli_arrangement *shape, const tli_figure *figure,
                                      const tli_ring_notes *rings, void *workspace);

size_t tli_arranging_bytes(size_t points);

/* Each of the next three returns false on a doubt, which another jitter may not leave. If the shape
 * has to be swept, it also makes the work left negative. */

/* `along` says where each of the two edges is crossed. */
bool tli_add_crossing(tli_arrangement *shape, uint32_t a, uint32_t b, const double along[2],
                      int32_t change_of_a);

/* Gives a ring its low winding, from its part's winding number just left of its first point. */
bool tli_start_ring(const tli_arrangement *shape, tli_ring *ring, int32_t winding);

/* Gives each ring its cuts. */
bool tli_wind_rings(tli_arrangement *shape);

/* The boundary */

#define TL_PIECES 32
#define TL_PIECES_SLACK 4

/* Directed pieces of the boundary, counted from the figure's corner. */
typedef struct tli_pieces {
    double x0[TL_PIECES + TL_PIECES_SLACK], y0[TL_PIECES + TL_PIECES_SLACK];
    double x1[TL_PIECES + TL_PIECES_SLACK], y1[TL_PIECES + TL_PIECES_SLACK];
    size_t count;
} tli_pieces;

/* Returns the list to fill next. */
typedef tli_pieces *tli_pieces_taker(void *taker, tli_pieces *pieces);

/* Starts with the given list. Every list but the last is full, and the last is not. */
void tli_list_boundary(const tli_arrangement *shape, tli_pieces *first, tli_pieces_taker *take,
                       void *taker);

TL_INLINE size_t most_piece_lists(const tli_arrangement *shape) {
    return (shape->count + 2 * (size_t)shape->crossing_count) / TL_PIECES + 1;
}

#endif
