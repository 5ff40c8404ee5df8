/* What the two sweeps of a strip share: the winding numbers beside each active edge, and the pieces
 * of the boundary that follow from them. */
#ifndef TL_AREA_SWEEP_LINE_H
#define TL_AREA_SWEEP_LINE_H

#include "area/strip.h"

typedef struct tli_sweep_line {
    tli_strip strip;
    uint32_t entered; /* of the strip's entries */
    int32_t *of_part; /* a number for each part, which a sweep uses as it likes */
    double now;
    tl_rule rule;
    tli_piece_taker *take;
    void *taker;
} tli_sweep_line;

TL_INLINE double x_at(const tli_strip_edge *edge, double y) {
    return edge->x0 + (y - edge->y0) * edge->slope;
}

TL_INLINE void end_piece(const tli_sweep_line *s, tli_strip_edge *edge) {
    if (edge->weight != 0 && edge->since < s->now) {
        const double from = edge->weight > 0 ? edge->since : s->now;
        const double to = edge->weight > 0 ? s->now : edge->since;
        s->take(s->taker, x_at(edge, from), from, x_at(edge, to), to);
    }
    edge->since = s->now;
}

TL_INLINE int32_t covering_after(const tli_sweep_line *s, const tli_strip_edge *edge) {
    return edge->covering + is_inside_by(s->rule, edge->winding + edge->direction) -
           is_inside_by(s->rule, edge->winding);
}

/* Says what lies left of an edge from now on. */
TL_INLINE void set_left(const tli_sweep_line *s, tli_strip_edge *edge, int32_t winding,
                        int32_t covering) {
    edge->winding = winding;
    edge->covering = covering;
    const int8_t weight = (int8_t)((covering_after(s, edge) > 0) - (covering > 0));
    if (weight != edge->weight) {
        end_piece(s, edge);
        edge->weight = weight;
    }
}

/* `a` was just left of `b`, and is now just right of it. */
TL_INLINE void exchange(const tli_sweep_line *s, tli_strip_edge *a, tli_strip_edge *b) {
    const bool same_part = a->part == b->part;
    set_left(s, b, same_part ? a->winding : b->winding, a->covering);
    set_left(s, a, same_part ? a->winding + b->direction : a->winding, covering_after(s, b));
}

/* Where a gap closes, within top..bottom. `above` or -`below` is positive. */
TL_INLINE double crossing_of(double top, double bottom, double above, double below) {
    above = greater(above, 0);
    return in_cell_places(top + (bottom - top) * (above / (above + greater(-below, 0))));
}

/* The first of two edges that are yet to start together, or NULL. */
TL_INLINE tli_strip_edge *next_entry(const tli_sweep_line *s) {
    return s->entered < s->strip.entry_count ? &s->strip.edges[s->strip.entries[s->entered].index]
                                             : NULL;
}

/* The active edges from left to right. Each array has room for all the strip's edges. */
typedef struct tli_crowd {
    uint32_t *edges;
    double *x, *spare;
    uint32_t count;
} tli_crowd;

/* Sweeps on to the bottom, in time that follows the crossings and, at each vertex, the crowd. */
void tli_sweep_crowd(tli_sweep_line *line, tli_crowd *crowd, double bottom);

#endif
