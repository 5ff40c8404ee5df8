/* Polygon edges in vector lanes: what both vector fillers trace. For templates.
 *
 * An edge is set up in doubles, and then gives its x in any row as `start + row * step`, in fixed
 * point that wraps. So a vector can hold one row of many edges, or many rows of one.
 *
 * That x is an estimate. The step is off by half a unit and the start by under four, so over
 * MOST_ROWS rows it stays within DOUBT units. The start is then moved by DOUBT to the side that a
 * tie belongs to. The whole part is therefore the right column unless the fraction lies within
 * 2 * DOUBT of wrapping. Such a row is *in doubt*, and is left to exact arithmetic.
 *
 * Between ends on the half-pixel grid, an x that is no tie misses one by at least 1 / (4 * height).
 * While that exceeds 2 * DOUBT, every doubt is a tie, and so is already right. */
#ifndef TL_RASTER_EDGE_LANES_H
#define TL_RASTER_EDGE_LANES_H

#include "raster/exact.h"
#include "raster/staging.h"
#include "simd/wide.h"

#define DOUBT 128
#define MOST_ROWS 224

/* The binary places of x. A small frame holds shapes of under 512 columns, and a large one edges
 * that lie anywhere. */
typedef enum frame_size { SMALL_FRAME = 23, LARGE_FRAME = 20 } frame_size;

/* Edges below this height are exact on the half-pixel grid, in either frame. */
#define TIE_HEIGHT TL_THRESHOLD(1024, 300)

/* Columns and rows count from pixel (left, top) of the shapes' plane. */
typedef struct edge_frame {
    double left, top;
    int32_t rows;
} edge_frame;

TL_INLINE edge_frame frame_of_clip(const tli_view *view) {
    return (edge_frame){(double)(view->x + view->clip.x0), (double)(view->y + view->clip.y0),
                        view->clip.y1 - view->clip.y0};
}

typedef struct vedges {
    vint first_row, end_row; /* held to the frame */
    vint start, step;
    vint column; /* LARGE_FRAME: what the whole part of x counts from */

    vint upwards; /* TL_CROSSING: all ones or 0 */

    /* The other roles cover the columns from `start` up to `stop`, except that each side ends at a
     * given column in one row. */
    vint stop;
    vint left_row, left_column, right_row, right_column;
} vedges;

TL_INLINE bool is_on_half_grid(double value) { return (double)(int64_t)(2 * value) == 2 * value; }

TL_INLINE bool doubts_are_ties(const double x[2], const double y[2]) {
    if (!is_on_half_grid(x[0]) || !is_on_half_grid(x[1]))
        return false;
    double height = y[1] - y[0];
    return x[0] == x[1] || (is_on_half_grid(y[0]) && is_on_half_grid(y[1]) && height < TIE_HEIGHT &&
                            height > -TIE_HEIGHT);
}

/* whole - origin, which in a large frame is held to low..high first. */
TL_INLINE vint counted_from(vwide whole, double origin, frame_size size, double low, double high) {
    if (size == LARGE_FRAME)
        whole = vw_min(vw_max(whole, vw_set(origin + low)), vw_set(origin + high));
    return vw_to_fixed(whole, -origin, 0);
}

TL_INLINE vint held_to_rows(vint row, const edge_frame *frame) {
    return vi_min(vi_max(row, vi_set(0)), vi_set(frame->rows));
}

/* The first row whose centre is at or below y. Doubling is exact; subtracting a half is not. */
TL_INLINE vint first_centres_from(vwide y, const edge_frame *frame, frame_size size) {
    vint doubled = counted_from(vw_ceil(vw_add(y, y)), 2 * frame->top, size, 0, 2 * frame->rows);
    return vi_shift_right(doubled, 1);
}

/* The `start` that gives x + bias in `row`. */
TL_INLINE vint start_through(const vedges *edges, vwide x, double bias, vint row, frame_size size) {
    vint start = vi_sub(vw_to_fixed(x, bias, (int)size), vi_mul(row, edges->step));
    return size == LARGE_FRAME ? vi_sub(start, vi_shift_left(edges->column, LARGE_FRAME)) : start;
}

/* Sets the step and the column, and returns x at `phase` below the top of `row`. */
TL_INLINE vwide follow_slope(vedges *edges, vwide x0, vwide y0, vwide slope, vint row, double phase,
                             const edge_frame *frame, frame_size size) {
    vwide down = vw_sub(vw_plus(vw_from_int(row), frame->top + phase), y0);
    vwide x = vw_add(vw_plus(x0, -frame->left), vw_mul(down, slope));
    edges->step = vw_to_fixed(slope, 0, (int)size);
    edges->column = vw_to_fixed(x, 0, 0);
    return x;
}

TL_INLINE double doubt_of(frame_size size) { return DOUBT / (double)(1 << size); }

/* In each row, the first column whose centre is on the edge or right of it. An edge of one row may
 * have any step, which then cancels. */
TL_INLINE vedges crossing_edges(vwide x0, vwide y0, vwide x1, vwide y1, const edge_frame *frame,
                                frame_size size) {
    vint from = first_centres_from(y0, frame, size), to = first_centres_from(y1, frame, size);
    vedges edges = {.first_row = held_to_rows(vi_min(from, to), frame),
                    .end_row = held_to_rows(vi_max(from, to), frame),
                    .upwards = vi_shift_right(vi_sub(to, from), 31)};
    vwide slope = vw_div(vw_sub(x1, x0), vw_sub(y1, y0));
    vwide at = follow_slope(&edges, x0, y0, slope, edges.first_row, 0.5, frame, size);
    edges.start = start_through(&edges, at, 0.5 - doubt_of(size), edges.first_row, size);
    return edges;
}

/* The pixels that an edge's box holds: from `low` up to `high`, which are whole. Returns the first
 * row, which is negative if that is above the frame. */
TL_INLINE vint set_ends(vedges *edges, const vwide low[2], const vwide high[2], vmask rightwards,
                        const edge_frame *frame, frame_size size) {
    vint first = counted_from(low[1], frame->top, size, -1, frame->rows + 1);
    vint end = counted_from(high[1], frame->top, size, -1, frame->rows + 1);
    vint last = vi_sub(end, vi_set(1));
    edges->first_row = held_to_rows(first, frame);
    edges->end_row = held_to_rows(end, frame);
    edges->left_row = vi_select(rightwards, first, last);
    edges->right_row = vi_select(rightwards, last, first);
    edges->left_column = vw_to_fixed(low[0], -frame->left, 0);
    edges->right_column = vw_to_fixed(high[0], -frame->left, 0);
    return first;
}

TL_INLINE vwide floor_of(vwide value) { return vw_floor(vw_plus(value, TL_ALMOST_TINY)); }
TL_INLINE vwide ceil_of(vwide value) { return vw_ceil(vw_plus(value, -TL_ALMOST_TINY)); }

TL_INLINE vmask at_most(vwide a, vwide b) { return vm_from_bits(vw_at_most_bits(a, b)); }

/* In each row, from the floor of the edge's least x there up to the ceiling of its greatest. x is
 * taken on a border between two of its rows, because beyond its ends the estimate has no bound. */
TL_INLINE vedges touching_edges(vwide x0, vwide y0, vwide x1, vwide y1, const edge_frame *frame,
                                frame_size size) {
    vwide low[] = {floor_of(vw_min(x0, x1)), floor_of(vw_min(y0, y1))};
    vwide high[] = {ceil_of(vw_max(x0, x1)), ceil_of(vw_max(y0, y1))};
    vwide slope = vw_div(vw_sub(x1, x0), vw_sub(y1, y0));
    vmask rightwards = at_most(vw_set(0), slope);
    vedges edges = {0};
    vint first = set_ends(&edges, low, high, rightwards, frame, size);
    vint border = vi_max(vi_add(first, vi_set(1)), vi_set(0));
    vwide at = follow_slope(&edges, x0, y0, slope, border, 0, frame, size);
    vint top = start_through(&edges, at, 0, border, size), bottom = vi_add(top, edges.step);
    edges.start = vi_add(vi_select(rightwards, top, bottom), vi_set(DOUBT));
    edges.stop = vi_add(vi_select(rightwards, bottom, top), vi_set((1 << size) - DOUBT));
    return edges;
}

/* The line between the pixels that hold the ends. In each row it reaches half its slope to either
 * side of its middle, and at least half a pixel. A tie goes to the later step of a steep line, and
 * to the later row of a shallow one. These ends are whole, so doubts are ties. */
TL_INLINE vedges outlining_edges(vwide x0, vwide y0, vwide x1, vwide y1, const edge_frame *frame,
                                 frame_size size) {
    vwide low[] = {vw_min(x0, x1), vw_min(y0, y1)};
    vwide high[] = {vw_plus(vw_max(x0, x1), 1), vw_plus(vw_max(y0, y1), 1)};
    vwide slope = vw_div(vw_sub(x1, x0), vw_sub(y1, y0)), run = vw_max(vw_abs(slope), vw_set(1));
    uint32_t rightwards = vw_at_most_bits(vw_set(0), slope);
    vmask ties_go_right = vm_from_bits(rightwards ^ ~vw_at_most_bits(run, vw_set(1)));
    vedges edges = {0};
    set_ends(&edges, low, high, vm_from_bits(rightwards), frame, size);
    vwide middle = follow_slope(&edges, x0, y0, slope, edges.first_row, 0, frame, size);
    vwide half = vw_times(run, 0.5);
    vint lean = vi_select(ties_go_right, vi_set(DOUBT), vi_set(-DOUBT));
    edges.start =
        vi_add(start_through(&edges, vw_sub(middle, half), 1, edges.first_row, size), lean);
    edges.stop =
        vi_add(start_through(&edges, vw_add(middle, half), 1, edges.first_row, size), lean);
    return edges;
}

TL_INLINE vedges set_up_edges(tli_role role, vwide x0, vwide y0, vwide x1, vwide y1,
                              const edge_frame *frame, frame_size size) {
    if (role == TL_OUTLINING)
        return outlining_edges(floor_of(x0), floor_of(y0), floor_of(x1), floor_of(y1), frame, size);
    return role == TL_TOUCHING ? touching_edges(x0, y0, x1, y1, frame, size)
                               : crossing_edges(x0, y0, x1, y1, frame, size);
}

/* The edges between LANES + 1 staged points. */
TL_INLINE vedges set_up_staged_edges(tli_role role, const double *x, const double *y,
                                     const edge_frame *frame, frame_size size) {
    return set_up_edges(role, vw_load(x), vw_load(y), vw_load(x + 1), vw_load(y + 1), frame, size);
}

/* What edges give in some rows. A crossing has only `first`. */
typedef struct vcolumns {
    vint first, end;
    vmask in_doubt;
} vcolumns;

/* Makes `start` and `stop` those of some rows, and in a small frame counts all columns from
 * `origin`, so that they are 0..511. */
TL_INLINE void move_edges(vedges *edges, vint rows, vint origin) {
    vint change = vi_sub(vi_mul(rows, edges->step), vi_shift_left(origin, SMALL_FRAME));
    edges->start = vi_add(edges->start, change);
    edges->stop = vi_add(edges->stop, change);
    edges->left_column = vi_sub(edges->left_column, origin);
    edges->right_column = vi_sub(edges->right_column, origin);
}

TL_INLINE vint whole_part(const vedges *edges, vint x, frame_size size) {
    return size == LARGE_FRAME ? vi_add(edges->column, vi_shift_right(x, LARGE_FRAME))
                               : vi_shift_right_unsigned(x, SMALL_FRAME);
}

/* 0 where x is in doubt for lying just below a whole number, or just above one. */
TL_INLINE vint margin_below(vint x, frame_size size) {
    return vi_and_not(vi_set((1 << size) - 2 * DOUBT), x);
}
TL_INLINE vint margin_above(vint x, frame_size size) {
    return vi_and(vi_set((1 << size) - 2 * DOUBT), x);
}

/* For edges that have been moved to `rows`. */
TL_INLINE vcolumns columns_of(tli_role role, const vedges *edges, vint rows, frame_size size) {
    const vint zero = vi_set(0);
    vint first = whole_part(edges, edges->start, size), end = whole_part(edges, edges->stop, size);
    if (role == TL_CROSSING)
        return (vcolumns){first, first, vi_equal(margin_below(edges->start, size), zero)};
    vmask at_left = vi_equal(rows, edges->left_row), at_right = vi_equal(rows, edges->right_row);
    vmask in_doubt = vm_or(vm_and_not(vi_equal(margin_above(edges->start, size), zero), at_left),
                           vm_and_not(vi_equal(margin_below(edges->stop, size), zero), at_right));
    return (vcolumns){vi_select(at_left, edges->left_column, first),
                      vi_select(at_right, edges->right_column, end), in_doubt};
}

TL_INLINE vcolumns trace_edges(tli_role role, const vedges *edges, vint rows, vint origin,
                               frame_size size) {
    vedges moved = *edges;
    move_edges(&moved, rows, origin);
    return columns_of(role, &moved, rows, size);
}

/* In memory, each field of the edges is an array of `pitch` integers, so that any one edge can be
 * spread over all lanes. */
enum { FIRST_ROW, END_ROW, START, STEP, COLUMN, UPWARDS, CROSSING_FIELDS };
enum { STOP = UPWARDS, LEFT_ROW, LEFT_COLUMN, RIGHT_ROW, RIGHT_COLUMN, EDGE_FIELDS };

TL_INLINE void store_edges(tli_role role, int32_t *fields, size_t pitch, const vedges *edges,
                           frame_size size) {
    vi_store(fields + FIRST_ROW * pitch, edges->first_row);
    vi_store(fields + END_ROW * pitch, edges->end_row);
    vi_store(fields + START * pitch, edges->start);
    vi_store(fields + STEP * pitch, edges->step);
    if (size == LARGE_FRAME)
        vi_store(fields + COLUMN * pitch, edges->column);
    if (role == TL_CROSSING) {
        vi_store(fields + UPWARDS * pitch, edges->upwards);
        return;
    }
    vi_store(fields + STOP * pitch, edges->stop);
    vi_store(fields + LEFT_ROW * pitch, edges->left_row);
    vi_store(fields + LEFT_COLUMN * pitch, edges->left_column);
    vi_store(fields + RIGHT_ROW * pitch, edges->right_row);
    vi_store(fields + RIGHT_COLUMN * pitch, edges->right_column);
}

TL_INLINE vedges spread_edge(tli_role role, const int32_t *fields, size_t pitch, frame_size size) {
    vedges edge = {.first_row = vi_set(fields[FIRST_ROW * pitch]),
                   .end_row = vi_set(fields[END_ROW * pitch]),
                   .start = vi_set(fields[START * pitch]),
                   .step = vi_set(fields[STEP * pitch]),
                   .column = vi_set(size == LARGE_FRAME ? fields[COLUMN * pitch] : 0)};
    if (role == TL_CROSSING) {
        edge.upwards = vi_set(fields[UPWARDS * pitch]);
        return edge;
    }
    edge.stop = vi_set(fields[STOP * pitch]);
    edge.left_row = vi_set(fields[LEFT_ROW * pitch]);
    edge.left_column = vi_set(fields[LEFT_COLUMN * pitch]);
    edge.right_row = vi_set(fields[RIGHT_ROW * pitch]);
    edge.right_column = vi_set(fields[RIGHT_COLUMN * pitch]);
    return edge;
}

TL_INLINE vmask is_in_rows(const vedges *edges, vint rows) {
    return vm_and_not(vi_less(rows, edges->end_row), vi_less(rows, edges->first_row));
}

#endif
