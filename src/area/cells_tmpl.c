/* Adds edges to cells.
 *
 * An edge is turned so that x grows along it, and mirrored so that y does. Its major axis is then u
 * and its minor axis v, both counted from the pixel where it starts. A *step* is its part between
 * u = k and u = k + 1, which passes one cell or two. A step follows from the edge and k alone, so a
 * window may start at any step, and lanes may hold the steps of one edge or of many.
 *
 * Every y is rounded to the cells' places before two are subtracted, so the covers of a ring cancel
 * exactly. */
#include "area/cells.h"
#include "simd/unroll.h"

/* An edge is steep from this slope on. That keeps a flat edge's step within two rows in spite of
 * rounding; a steep one's may overshoot a column, by too little to matter. */
#define STEEP_SLOPE (1 - 0x1p-16)

#define MARKS TL_THRESHOLD(16 * LANES, LANES)

/* What a specialisation knows about all of its lanes. */
typedef enum slant { ANY_SLANT, STEEP, FLAT } slant;

typedef struct vlines {
    vwide steepness; /* negative if u is y */
    vwide sign;      /* of the cover */
    vwide dither;    /* of the areas */
    vwide u0, du, v0, v1, slope, inverse_slope;
    vwide first;           /* k of the first step in the window */
    vint is_steep;         /* 1 or 0 */
    vint major, minor;     /* the window's row or column for that step, and for v = 0 */
    vint origin, row_step; /* in cells: the first row as the edge meets them, and to the next */
    vint rows, last_column;
} vlines;

typedef struct stored_lines {
    _Alignas(TL_CACHE_LINE) double steepness[LANES], sign[LANES], dither[LANES], u0[LANES],
        du[LANES], v0[LANES], v1[LANES], slope[LANES], inverse_slope[LANES], first[LANES];
    int32_t is_steep[LANES], major[LANES], minor[LANES], origin[LANES], row_step[LANES],
        rows[LANES], last_column[LANES], steps[LANES];
    double window_start[LANES]; /* in u */
} stored_lines;

/* Lanes may hit the same cell, so their terms go through a list and a plain loop. */
typedef struct mark_list {
    _Alignas(TL_CACHE_LINE) uint32_t words[MARKS + 3 * LANES], covers[MARKS + 3 * LANES],
        areas[MARKS + 3 * LANES];
} mark_list;

typedef struct tracer {
    uint32_t *cells;
    uint8_t *flags;
    mark_list *marks;
    size_t mark_count;
} tracer;

/* Marks */

TL_NOINLINE static void apply_marks(uint32_t *cells, uint8_t *flags, const mark_list *marks,
                                    size_t count) {
    TL_UNROLLED_BY_4
    for (size_t i = 0; i < count; i++) {
        const size_t word = marks->words[i];
        cells[word] += marks->covers[i];
        cells[word + TL_BLOCK] += marks->areas[i];
        flags[word >> (TL_BLOCK_BITS + 1)] = 1;
    }
}

TL_INLINE void add_marks(tracer *t, const vlines *lines, vmask live, vint column, vint row,
                         vint cover, vint area) {
    uint32_t lanes = vm_bits(
        vm_and_not(vi_less_unsigned_where(live, row, lines->rows), vi_equal(cover, vi_set(0))));
    vint held = vi_min(vi_max(column, vi_set(0)), lines->last_column);
    vint cell = vi_add(vi_add(vi_mul(row, lines->row_step), lines->origin), held);
    vi_store_chosen(lanes, t->marks->words + t->mark_count,
                    vi_add(cell, vi_and(cell, vi_set(-TL_BLOCK))));
    vi_store_chosen(lanes, t->marks->covers + t->mark_count, cover);
    vi_store_chosen(lanes, t->marks->areas + t->mark_count,
                    vi_keep(vi_less(vi_set(-1), column), area));
    t->mark_count += (size_t)count_lanes(lanes);
}

/* Steps */

TL_INLINE vint in_places(vwide number) { return vw_to_fixed(number, 0, TL_CELL_BITS); }

/* Of a trapezoid whose two widths add up to `xs`. */
TL_INLINE vint area_of(const vlines *lines, vwide height, vwide xs) {
    return vw_to_fixed(vw_add(vw_mul(height, xs), lines->dither), 0, TL_CELL_BITS - 1);
}

/* `along` counts from u0. The slope errs upwards, so that the end comes out as v1. */
TL_INLINE vwide v_at(const vlines *lines, vwide along) {
    return vw_min(vw_add(lines->v0, vw_mul(along, lines->slope)), lines->v1);
}

TL_INLINE vwide if_steep(slant known, const vlines *lines, vwide yes, vwide no) {
    return known == ANY_SLANT ? vw_select_negative(lines->steepness, yes, no)
           : known == STEEP   ? yes
                              : no;
}

/* Step `first + step` goes from a to b, and changes cell at m. Those count from its first cell. */
TL_INLINE void trace_step(tracer *t, slant known, const vlines *lines, vmask live, vint step,
                          vwide k) {
    const vwide zero = vw_set(0), one = vw_set(1);
    vwide start = vw_sub(k, lines->u0);
    vwide along_a = vw_max(start, zero);
    vwide along_b = vw_min(vw_sub(vw_add(k, one), lines->u0), lines->du);
    vwide ua = vw_sub(along_a, start), ub = vw_sub(along_b, start);
    vwide va = v_at(lines, along_a), cell = vw_floor(va);
    vwide vb = vw_sub(v_at(lines, along_b), cell), vm = vw_min(vb, one), beyond = vw_sub(vb, vm);
    vwide um = vw_max(vw_sub(ub, vw_mul(beyond, lines->inverse_slope)), ua);
    va = vw_sub(va, cell);

    vwide ya = vw_mul(if_steep(known, lines, ua, va), lines->sign);
    vwide ym = vw_mul(if_steep(known, lines, um, vm), lines->sign);
    vwide yb = vw_mul(if_steep(known, lines, ub, vb), lines->sign);
    vwide first_xs = if_steep(known, lines, vw_add(va, vm), vw_add(ua, um));
    vwide second_xs = if_steep(known, lines, beyond, vw_add(um, ub));
    vint first_area = area_of(lines, vw_sub(ym, ya), first_xs);
    vint second_area = area_of(lines, vw_sub(yb, ym), second_xs);
    vint middle = in_places(ym);

    vint major = vi_add(lines->major, step), minor = vi_add(lines->minor, vw_to_fixed(cell, 0, 0));
    vmask is_steep = vi_equal(lines->is_steep, vi_set(1));
    vint column = known == ANY_SLANT ? vi_select(is_steep, minor, major)
                  : known == STEEP   ? minor
                                     : major;
    vint row = known == ANY_SLANT ? vi_select(is_steep, major, minor)
               : known == STEEP   ? major
                                  : minor;
    add_marks(t, lines, live, column, row, vi_sub(middle, in_places(ya)), first_area);
    add_marks(t, lines, live, vi_add(column, lines->is_steep),
              vi_add(row, vi_xor(lines->is_steep, vi_set(1))), vi_sub(in_places(yb), middle),
              second_area);
    if (TL_UNLIKELY(t->mark_count >= MARKS)) {
        apply_marks(t->cells, t->flags, t->marks, t->mark_count);
        t->mark_count = 0;
    }
}

TL_INLINE void trace_side_by_side(tracer *t, const stored_lines *s, int32_t rounds) {
    const vlines lines = {vw_load(s->steepness), vw_load(s->sign),       vw_load(s->dither),
                          vw_load(s->u0),        vw_load(s->du),         vw_load(s->v0),
                          vw_load(s->v1),        vw_load(s->slope),      vw_load(s->inverse_slope),
                          vw_load(s->first),     vi_load(s->is_steep),   vi_load(s->major),
                          vi_load(s->minor),     vi_load(s->origin),     vi_load(s->row_step),
                          vi_load(s->rows),      vi_load(s->last_column)};
    vwide k = lines.first;
    for (int32_t step = 0; step < rounds; step++, k = vw_plus(k, 1))
        trace_step(t, ANY_SLANT, &lines, vi_less(vi_set(step), vi_load(s->steps)), vi_set(step), k);
}

TL_INLINE void trace_alone(tracer *t, const stored_lines *s, int i, int32_t from, slant known) {
    const vlines line = {vw_set(0),           vw_set(s->sign[i]),       vw_set(s->dither[i]),
                         vw_set(s->u0[i]),    vw_set(s->du[i]),         vw_set(s->v0[i]),
                         vw_set(s->v1[i]),    vw_set(s->slope[i]),      vw_set(s->inverse_slope[i]),
                         vw_set(s->first[i]), vi_set(known == STEEP),   vi_set(s->major[i]),
                         vi_set(s->minor[i]), vi_set(s->origin[i]),     vi_set(s->row_step[i]),
                         vi_set(s->rows[i]),  vi_set(s->last_column[i])};
    const int32_t end = s->steps[i];
    vint step = vi_add(vi_index(), vi_set(from));
    vwide k = vw_add(line.first, vw_from_int(step));
    for (; from < end; from += LANES, step = vi_add(step, vi_set(LANES)), k = vw_plus(k, LANES))
        trace_step(t, known, &line, vi_less(step, vi_set(end)), step, k);
}

/* Flat edges beside the window */

static double rounded_v_at(const stored_lines *s, int i, double u) {
    double along = u - s->u0[i];
    along = along < 0 ? 0 : along < s->du[i] ? along : s->du[i];
    double v = s->v0[i] + along * s->slope[i];
    return in_cell_places(v < s->v1[i] ? v : s->v1[i]);
}

static void add_cover(const tracer *t, const stored_lines *s, int i, int32_t column, double from_v,
                      double to_v) {
    const int32_t minor = s->minor[i], end = min32((int32_t)to_v + 1, s->rows[i] - minor);
    for (int32_t v = max32((int32_t)from_v, -minor); v < end; v++) {
        double height = (to_v < v + 1 ? to_v : v + 1) - (from_v > v ? from_v : v);
        int32_t cell = s->origin[i] + (v + minor) * s->row_step[i] + column;
        t->cells[cell + (cell & -TL_BLOCK)] +=
            (uint32_t)(int32_t)(height * s->sign[i] * (1 << TL_CELL_BITS));
        t->flags[cell >> TL_BLOCK_BITS] = 1;
    }
}

TL_NOINLINE static void cover_beside(tracer t, const stored_lines *s, uint32_t lanes) {
    for (; lanes; lanes &= lanes - 1) {
        const int i = lowest_bit(lanes);
        add_cover(&t, s, i, 0, s->v0[i], rounded_v_at(s, i, s->window_start[i]));
        add_cover(&t, s, i, s->last_column[i],
                  rounded_v_at(s, i, s->window_start[i] + s->last_column[i]), s->v1[i]);
    }
}

/* Set-up */

TL_INLINE vwide rounded_to_places(vwide y) {
    return vw_times(vw_floor(vw_plus(vw_times(y, 1 << TL_CELL_BITS), 0.5)),
                    1.0 / (1 << TL_CELL_BITS));
}

TL_INLINE vwide held_within(vwide a, double limit) {
    return vw_min(vw_max(a, vw_set(-limit)), vw_set(limit));
}

/* Edges, turned and mirrored, and the corner of their windows. All count from the first pixel. */
typedef struct vturned {
    vwide x0, y0, x1, y1, left, top;
    vwide mirror; /* negative if y is */
} vturned;

TL_INLINE vturned turn_edges(const tli_edge_queue *queue, size_t at, vwide y0, vwide y1,
                             vwide rows) {
    const vwide x0 = vw_load(queue->x0 + at), x1 = vw_load(queue->x1 + at), dx = vw_sub(x1, x0);
    vwide start = vw_select_negative(dx, y1, y0), end = vw_select_negative(dx, y0, y1);
    vwide mirror = vw_sub(end, start), top = vw_load(queue->top + at);
    vwide factor = vw_select_negative(mirror, vw_set(-1), vw_set(1));
    start = vw_mul(start, factor);
    top = vw_mul(vw_select_negative(mirror, vw_add(top, rows), top), factor);
    vwide west = vw_min(x0, x1), column = vw_floor(west), row = vw_floor(start);
    return (vturned){vw_sub(west, column),
                     vw_sub(start, row),
                     vw_sub(vw_max(x0, x1), column),
                     vw_sub(vw_mul(end, factor), row),
                     vw_sub(vw_load(queue->left + at), column),
                     vw_sub(top, row),
                     mirror};
}

TL_INLINE void store_rows(stored_lines *s, const tli_edge_queue *queue, size_t at, vwide mirror) {
    const vint pitch = vi_load(queue->pitch + at), rows = vi_load(queue->rows + at);
    const vmask is_mirrored = vm_from_bits(~vw_at_most_bits(vw_set(0), mirror) & ALL_LANES);
    const vint last_row = vi_mul(vi_sub(rows, vi_set(1)), pitch);
    vi_store(s->origin, vi_add(vi_load(queue->base + at), vi_keep(is_mirrored, last_row)));
    vi_store(s->row_step, vi_select(is_mirrored, vi_sub(vi_set(0), pitch), pitch));
    vi_store(s->rows, rows);
    vi_store(s->last_column, vi_sub(pitch, vi_set(1)));
}

/* Returns the flat edges that reach beyond a side of their window. */
TL_INLINE uint32_t store_lines(stored_lines *s, const vturned *e, vwide rows, uint32_t lanes) {
    const vwide dx = vw_sub(e->x1, e->x0), dy = vw_sub(e->y1, e->y0), tiny = vw_set(0x1p-200);
    const vwide steepness = vw_sub(vw_times(dx, STEEP_SLOPE), dy);
    const uint32_t flat = vw_at_most_bits(vw_set(0), steepness);
#define IF_STEEP(yes, no) vw_select_negative(steepness, yes, no)
    const vwide u0 = IF_STEEP(e->y0, e->x0), v0 = IF_STEEP(e->x0, e->y0);
    const vwide du = IF_STEEP(dy, dx), dv = IF_STEEP(dx, dy), u1 = IF_STEEP(e->y1, e->x1);
    const vwide inverse = vw_div(du, vw_max(dv, tiny)), start = IF_STEEP(e->top, e->left);
    const vwide stop = vw_add(start, IF_STEEP(rows, vw_from_int(vi_load(s->last_column))));

    /* A flat edge also leaves out the steps that are surely above or below the window. */
    vwide enters = vw_floor(vw_add(u0, vw_mul(vw_sub(e->top, v0), inverse)));
    vwide leaves = vw_floor(vw_add(u0, vw_mul(vw_sub(vw_add(e->top, rows), v0), inverse)));
    vwide first = vw_max(vw_max(start, vw_set(0)), IF_STEEP(start, vw_plus(enters, -2)));
    vwide end = vw_min(vw_min(stop, vw_ceil(u1)), IF_STEEP(stop, vw_plus(leaves, 3)));
    vint steps = vw_truncate(held_within(vw_sub(end, first), 0x1p30));
    vi_store(s->steps, vi_keep(vm_from_bits(lanes), steps));
    vi_store(s->major, vw_to_fixed(vw_sub(first, start), 0, 0));
    vi_store(s->minor,
             vi_sub(vi_set(0), vw_truncate(held_within(IF_STEEP(e->left, e->top), 0x1p29))));
    vw_store(s->v1, IF_STEEP(e->x1, e->y1));
#undef IF_STEEP
    vi_store(s->is_steep, vi_keep(vm_from_bits(~flat & ALL_LANES), vi_set(1)));
    vw_store(s->steepness, steepness);
    vw_store(s->u0, u0);
    vw_store(s->du, du);
    vw_store(s->v0, v0);
    vw_store(s->slope, vw_times(vw_div(dv, vw_max(du, tiny)), 1 + 0x1p-50));
    vw_store(s->inverse_slope, inverse);
    vw_store(s->first, first);
    vw_store(s->window_start, start);
    return lanes & flat & ~(vw_at_most_bits(start, vw_set(0)) & vw_at_most_bits(u1, stop));
}

/* Under half a place, and as good as random. Without it the areas of many like edges in one pixel
 * would all round the same way. */
TL_INLINE vwide dither_for(const vturned *e) {
    const vwide hash = vw_times(vw_add(e->x0, e->y0), 0x1.9e3779b97f4a8p30);
    return vw_times(vw_sub(vw_plus(hash, -0.5), vw_floor(hash)), 0x1.fffp0 / (1 << TL_CELL_BITS));
}

/* A round side by side costs what a vector of one edge's steps does. */
TL_INLINE int32_t cheapest_rounds(vint steps) {
    static const int32_t choices[] = {0, 1, 2, 3, 4, 6, 8, 11};
    int32_t best = INT32_MAX;
    TL_UNROLLED
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        if (choices[i] < LANES) {
            int32_t cost = choices[i] + count_lanes(vm_bits(vi_less(vi_set(choices[i]), steps)));
            best = min32(best, cost * 16 + choices[i]);
        }
    }
    return best % 16;
}

TL_INLINE void trace_group(tracer *t, const tli_edge_queue *queue, size_t at, uint32_t lanes) {
    const vwide y0 = rounded_to_places(vw_load(queue->y0 + at));
    const vwide y1 = rounded_to_places(vw_load(queue->y1 + at));
    const vwide top = vw_load(queue->top + at), rows = vw_from_int(vi_load(queue->rows + at));
    lanes &=
        ~vw_at_most_bits(vw_min(vw_max(y0, y1), vw_add(top, rows)), vw_max(vw_min(y0, y1), top));
    if (!lanes)
        return;

    stored_lines s;
    const vturned edges = turn_edges(queue, at, y0, y1, rows);
    const vwide sign = vw_select_negative(vw_sub(y1, y0), vw_set(-1), vw_set(1));
    vw_store(s.sign, sign);
    vw_store(s.dither, vw_mul(dither_for(&edges), sign));
    store_rows(&s, queue, at, edges.mirror);
    const uint32_t beside = store_lines(&s, &edges, rows, lanes);
    keep_in_memory(&s);
    if (beside)
        cover_beside(*t, &s, beside);

    const vint steps = vi_load(s.steps);
    const int32_t rounds = cheapest_rounds(steps);
    const uint32_t longer = vm_bits(vi_less(vi_set(rounds), steps));
    const uint32_t steep = vm_bits(vi_equal(vi_load(s.is_steep), vi_set(1)));
    trace_side_by_side(t, &s, rounds);
    for (lanes = longer & steep; lanes; lanes &= lanes - 1)
        trace_alone(t, &s, lowest_bit(lanes), rounds, STEEP);
    for (lanes = longer & ~steep; lanes; lanes &= lanes - 1)
        trace_alone(t, &s, lowest_bit(lanes), rounds, FLAT);
}

/* Junk in the lanes after the last edge could be subnormal, which is slow. */
TL_INLINE void pad_queue(tli_edge_queue *queue) {
    double *coordinates[] = {queue->x0, queue->y0, queue->x1, queue->y1, queue->left, queue->top};
    int32_t *sizes[] = {queue->base, queue->pitch, queue->rows};
    TL_UNROLLED
    for (size_t i = 0; i < sizeof coordinates / sizeof *coordinates; i++)
        vw_store(coordinates[i] + queue->count, vw_set(0));
    TL_UNROLLED
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        vi_store(sizes[i] + queue->count, vi_set(0));
}

void TL_VARIANT(tli_trace_queue)(tli_edge_queue *queue, const tli_area_memory *memory) {
    mark_list marks;
    tracer t = {(uint32_t *)memory->cells, memory->flags, &marks, 0};
    pad_queue(queue);
    for (size_t at = 0; at < queue->count; at += LANES)
        trace_group(&t, queue, at, ALL_LANES);
    apply_marks(t.cells, t.flags, &marks, t.mark_count);
    queue->count = 0;
}
