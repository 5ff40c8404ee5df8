/* Sweeps a strip whose edges cross much more often than they end.
 *
 * Crossings need no common order, only the right one along each edge. So between two vertices the
 * edges are split into *clusters* that do not cross each other, and each is followed on its own. A
 * large cluster falls apart when its rows are halved. */
#include "area/sweep_line.h"

#define SMALL_CLUSTER 12

/* Edges that are closer than this may be in either order. It is above the rounding of any x in an
 * ordinary shape, which could otherwise keep a cluster together however thin its rows were. */
#define TOUCHING 0x1p-29

#define NO_CROSSING (2.0 * TL_TALLEST_STRIP)

TL_INLINE tli_strip_edge *member(const tli_sweep_line *line, const tli_crowd *crowd, uint32_t i) {
    return &line->strip.edges[crowd->edges[i]];
}

/* Crossings. The crowd's x are those at the bottom of the rows in hand */

TL_INLINE void cross(const tli_sweep_line *line, tli_crowd *crowd, uint32_t i) {
    exchange(line, member(line, crowd, i), member(line, crowd, i + 1));
    const uint32_t edge = crowd->edges[i];
    const double x = crowd->x[i];
    crowd->edges[i] = crowd->edges[i + 1];
    crowd->x[i] = crowd->x[i + 1];
    crowd->edges[i + 1] = edge;
    crowd->x[i + 1] = x;
}

TL_INLINE double time_of_crossing(const tli_sweep_line *line, const tli_crowd *crowd, uint32_t i,
                                  double bottom) {
    const double below = crowd->x[i + 1] - crowd->x[i];
    if (below >= 0)
        return NO_CROSSING;
    const double above =
        x_at(member(line, crowd, i + 1), line->now) - x_at(member(line, crowd, i), line->now);
    return crossing_of(line->now, bottom, above, below);
}

static void follow_small_cluster(tli_sweep_line *line, tli_crowd *crowd, uint32_t first,
                                 uint32_t last, double bottom) {
    double *times = crowd->spare;
    for (uint32_t i = first; i < last; i++)
        times[i] = time_of_crossing(line, crowd, i, bottom);
    for (;;) {
        uint32_t next = first;
        line->now = times[first];
        for (uint32_t i = first + 1; i < last; i++) {
            next = times[i] < line->now ? i : next;
            line->now = lesser(times[i], line->now);
        }
        if (line->now == NO_CROSSING)
            return;
        cross(line, crowd, next);
        times[next] = NO_CROSSING;
        if (next > first)
            times[next - 1] = time_of_crossing(line, crowd, next - 1, bottom);
        if (next + 1 < last)
            times[next + 1] = time_of_crossing(line, crowd, next + 1, bottom);
    }
}

/* For rows too thin to have an order of crossings. */
static void cross_at_once(const tli_sweep_line *line, tli_crowd *crowd, uint32_t first,
                          uint32_t last) {
    for (uint32_t next = first + 1; next <= last; next++)
        for (uint32_t i = next; i > first && crowd->x[i - 1] > crowd->x[i]; i--)
            cross(line, crowd, i - 1);
}

/* A cluster ends where no edge after it will be left of one in it. */
static void follow_edges(tli_sweep_line *line, tli_crowd *crowd, uint32_t first, uint32_t end,
                         double top, double bottom) {
    double least = 0x1p100;
    for (uint32_t i = end; i-- > first;) {
        crowd->spare[i] = least + TOUCHING;
        crowd->x[i] = x_at(member(line, crowd, i), bottom);
        least = lesser(least, crowd->x[i]);
    }
    const double middle = in_cell_places((top + bottom) / 2);
    for (uint32_t last = first; last < end; first = ++last) {
        for (double greatest = crowd->x[last]; greatest > crowd->spare[last];)
            greatest = greater(greatest, crowd->x[++last]);
        if (last == first)
            continue;
        line->now = top;
        if (last - first < SMALL_CLUSTER) {
            follow_small_cluster(line, crowd, first, last, bottom);
        } else if (middle == top || middle == bottom) {
            cross_at_once(line, crowd, first, last);
        } else {
            follow_edges(line, crowd, first, last + 1, top, middle);
            follow_edges(line, crowd, first, last + 1, middle, bottom);
        }
    }
}

/* Vertices */

TL_INLINE void append(tli_crowd *crowd, uint32_t count, uint32_t edge, double x) {
    for (; count > 0 && crowd->x[count - 1] > x; count--) {
        crowd->edges[count] = crowd->edges[count - 1];
        crowd->x[count] = crowd->x[count - 1];
    }
    crowd->edges[count] = edge;
    crowd->x[count] = x;
}

/* Takes the edges that end or start now, and sorts the crowd again. Returns when the next does. */
static double pass_vertices(tli_sweep_line *line, tli_crowd *crowd, double bottom) {
    tli_strip_edge *edges = line->strip.edges;
    const double now = line->now;
    double next = bottom;
    uint32_t count = 0;
    for (uint32_t i = 0, before = crowd->count; i < before; i++) {
        uint32_t edge = crowd->edges[i];
        double x = crowd->x[i];
        if (TL_UNLIKELY(edges[edge].y1 <= now)) {
            end_piece(line, &edges[edge]);
            if (edges[edge].ends_with_below)
                continue;
            edge = edges[edge].below;
            x = edges[edge].x0;
        }
        next = lesser(next, edges[edge].y1);
        append(crowd, count++, edge, x);
    }
    const tli_strip_edge *one;
    for (; (one = next_entry(line)) && one->y0 <= now; line->entered++) {
        append(crowd, count++, (uint32_t)(one - edges), one->x0);
        append(crowd, count++, one->slot, edges[one->slot].x0);
        next = lesser(next, lesser(one->y1, edges[one->slot].y1));
    }
    crowd->count = count;
    return one ? lesser(next, one->y0) : next;
}

/* The winding number of each part ends at 0 again. Most shapes have one, which needs no memory. */
TL_INLINE void wind_crowd(const tli_sweep_line *shared, const tli_crowd *crowd, bool has_parts) {
    const tli_sweep_line line = *shared;
    int32_t winding = 0, covering = 0;
    for (uint32_t i = 0, count = crowd->count; i < count; i++) {
        tli_strip_edge *edge = member(&line, crowd, i);
        if (has_parts) {
            set_left(&line, edge, line.of_part[edge->part], covering);
            line.of_part[edge->part] += edge->direction;
            covering = covering_after(&line, edge);
        } else if (edge->winding != winding || edge->y0 == line.now) {
            set_left(&line, edge, winding, is_inside_by(line.rule, winding));
        }
        winding += edge->direction;
    }
}

void tli_sweep_crowd(tli_sweep_line *line, tli_crowd *crowd, double bottom) {
    set_bytes(line->of_part, 0, line->strip.part_count * sizeof *line->of_part);
    for (uint32_t i = 0; i < crowd->count; i++)
        crowd->x[i] = x_at(member(line, crowd, i), line->now);
    while (line->now < bottom) {
        const double top = line->now, next = pass_vertices(line, crowd, bottom);
        if (line->strip.part_count > 1)
            wind_crowd(line, crowd, true);
        else
            wind_crowd(line, crowd, false);
        follow_edges(line, crowd, 0, crowd->count, top, next);
        line->now = next;
    }
    for (uint32_t i = 0; i < crowd->count; i++)
        end_piece(line, member(line, crowd, i));
}
