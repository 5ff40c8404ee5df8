/* A shape's edges and the points where they cross, for shapes that have few of those.
 *
 * Real shapes touch and retrace themselves. So every test is made on vertices that are *jittered*
 * by up to 2^-31 of a pixel, which leaves only proper crossings. The jitter follows from a vertex's
 * index, and only decides winding numbers: the boundary is made of the true vertices.
 *
 * The two sides of an edge have winding numbers w and w + 1. That w is the edge's *low winding*,
 * which changes by one at each crossing. The higher side is the one where lean_of is positive. */
#ifndef TL_AREA_ARRANGEMENT_H
#define TL_AREA_ARRANGEMENT_H

#include "area/boundary.h"

#define TL_JITTER 0x1p-31

/* A shape with more crossings or more points is swept. */
#define TL_MOST_CROSSED_POINTS (1 << 16)
TL_INLINE size_t most_crossings(size_t points) {
    return points <= TL_MOST_CROSSED_POINTS ? points + 48 : 0;
}

/* Its edges are first..end-1. Point `end` repeats point `first`, and starts no edge. */
typedef struct tli_ring {
    size_t index; /* in the geometry */
    uint32_t first, end, part;
    int32_t low_winding; /* as it leaves its first point */
    bool is_crossed;
    bool is_hidden; /* inside another part */
} tli_ring;

/* A crossing, as one of its two edges meets it. */
typedef struct tli_passage {
    union {
        double along;   /* the edge, from 0 to 1 */
        int32_t lowest; /* once its ring is wound: the least winding number round the crossing */
    };
    uint32_t next;
    int32_t low_winding; /* after it. Until its ring is wound, only the change */
} tli_passage;

typedef struct tli_arrangement {
    double *x, *y; /* edge i goes from point i to the next */
    uint32_t *ring_of;
    tli_ring *rings;
    uint32_t count, ring_count;
    tl_rule rule;
    tl_point_d corner; /* from which crossings and pieces count, to keep their precision */

    /* Crossing i has passages 2i and 2i + 1. Each edge has its own in a list, in order. */
    tl_point_d *crossings;
    tli_passage *passages;
    uint32_t *first_passage; /* of each edge, once there is a crossing */
    uint32_t crossing_count, crossing_room;

    int64_t work_left; /* before a sweep would be quicker */
} tli_arrangement;

/* Counted from the shape's first point. */
TL_INLINE tl_point_d jittered(const tli_arrangement *shape, const tli_ring *ring, uint32_t point) {
    uint64_t bits = ((point == ring->end ? ring->first : point) + 1ull) * 0x9e3779b97f4a7c15u;
    bits = (bits ^ bits >> 32) * 0xd6e8feb86659fd93u;
    const double unit = TL_JITTER * 0x1p-31;
    return (tl_point_d){(shape->x[point] - shape->x[0]) + (int32_t)(bits >> 32) * unit,
                        (shape->y[point] - shape->y[0]) + (int32_t)(bits >> 8) * unit};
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

/* Each of the next three returns false if the shape has to be swept instead. */

/* Adds the crossing of two edges, if they have one. a + 1 < b. */
bool tli_cross_edges(tli_arrangement *shape, uint32_t a, uint32_t b);

/* Gives a ring its low winding, from its part's winding number just left of its first point. */
bool tli_start_ring(const tli_arrangement *shape, tli_ring *ring, int32_t winding);

/* Gives each passage its low winding. */
bool tli_wind_rings(tli_arrangement *shape);

/* The boundary */

#define TL_PIECES 32

/* Directed pieces of the boundary, and the least and greatest y among them. */
typedef struct tli_pieces {
    double x0[TL_PIECES], y0[TL_PIECES], x1[TL_PIECES], y1[TL_PIECES];
    double top, bottom;
    size_t count;
} tli_pieces;

typedef void tli_pieces_taker(void *taker, const tli_pieces *pieces);

/* Every list but the last is full, and the last is not. */
void tli_list_boundary(const tli_arrangement *shape, tli_pieces_taker *take, void *taker);

TL_INLINE size_t most_piece_lists(const tli_arrangement *shape) {
    return (shape->count + 2 * (size_t)shape->crossing_count) / TL_PIECES + 1;
}

#endif
