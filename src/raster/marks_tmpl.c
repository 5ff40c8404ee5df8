/* Traces edges into a window of the bitmap filler.
 *
 * A long edge is traced alone, LANES rows at a time, straight into the few tiles that those rows
 * reach. Short edges are traced side by side, a row of each at a time. Their lanes may hit the same
 * word, so they go through a list of marks and a plain loop. So do counters, whose words depend on
 * the column. */
#include "raster/edge_lanes.h"
#include "raster/window.h"
#include "simd/unroll.h"

/* Edges of up to this many rows are short. */
#define SHORT_ROWS 3
#define FEWEST_SIDE_BY_SIDE 3

/* Within these, x has the error that edge_lanes.h states, and its fixed point does not wrap. */
#define FARTHEST_END TL_THRESHOLD(0x1p29, 0x1p9)
#define WIDEST_EDGE TL_THRESHOLD(2000, 200)

#define MARKS TL_THRESHOLD(32 * LANES, LANES)

typedef struct mark_list {
    _Alignas(TL_CACHE_LINE) uint32_t words[MARKS + LANES], changes[MARKS + LANES];
    int32_t first[LANES], end[LANES]; /* columns, on their way between vectors and scalars */
} mark_list;

/* The first two are constant in each specialisation. Columns count from the window's `left`. */
typedef struct tracer {
    tli_role role;
    bool counts;
    const tli_filler *filler;
    tli_window window;
    const tli_window *shared_window;
    edge_frame frame;
    int32_t first_column, end_column;
    uint32_t *target;
    int32_t *entering;
    mark_list *marks;
    size_t mark_count;
} tracer;

/* Marks */

TL_INLINE void apply_marks(tracer *t) {
    uint32_t *target = t->target;
    const mark_list *marks = t->marks;
    TL_UNROLLED_BY_4
    for (size_t i = 0; i < t->mark_count; i++) {
        if (t->role != TL_CROSSING)
            target[marks->words[i]] |= marks->changes[i];
        else if (t->counts)
            target[marks->words[i]] += marks->changes[i];
        else
            target[marks->words[i]] ^= marks->changes[i];
    }
    t->mark_count = 0;
}

TL_INLINE void add_marks(tracer *t, uint32_t lanes, vint words, vint changes) {
    vi_store_chosen(lanes, t->marks->words + t->mark_count, words);
    vi_store_chosen(lanes, t->marks->changes + t->mark_count, changes);
    t->mark_count += (size_t)count_lanes(lanes);
    if (TL_UNLIKELY(t->mark_count >= MARKS))
        apply_marks(t);
}

TL_INLINE vint held_to_columns(const tracer *t, vint column) {
    return vi_min(vi_max(column, vi_set(t->first_column)), vi_set(t->end_column));
}

TL_INLINE vint word_at(const tracer *t, vint word_column, vint rows) {
    return vi_add(vi_dot_halves(word_column, vi_set(t->window.pitch)), rows);
}

TL_INLINE void mark_crossings(tracer *t, uint32_t lanes, vint rows, vint columns, vint upwards) {
    vint tile = vi_shift_right(columns, 5), bit = vi_and(columns, vi_set(TILE_WIDTH - 1));
    if (!t->counts) {
        add_marks(t, lanes, word_at(t, tile, rows), vi_shift_left_each(vi_set(1), bit));
        return;
    }
    vint vector = vi_and(bit, vi_set(t->window.bits - 1));
    vint word_column = vi_add(vi_dot_halves(tile, vi_set(t->window.bits)), vector);
    add_marks(t, lanes, word_at(t, word_column, rows),
              vi_shift_left_each(vi_or(upwards, vi_set(1)), vi_sub(bit, vector)));
}

TL_INLINE void mark_intervals(tracer *t, uint32_t lanes, vint rows, vint first, vint end) {
    const vint ones = vi_set(-1), tile_width = vi_set(TILE_WIDTH);
    vint words = word_at(t, vi_shift_right(first, 5), rows);
    vint bit = vi_and(first, vi_set(TILE_WIDTH - 1)), stop = vi_add(vi_sub(end, first), bit);
    add_marks(t, lanes, words,
              vi_and_not(vi_shift_left_each(ones, bit), vi_shift_left_each(ones, stop)));
    while ((lanes &= vm_bits(vi_less(tile_width, stop))) != 0) {
        stop = vi_excess(stop, tile_width);
        words = vi_add(words, vi_set(t->window.pitch));
        add_marks(t, lanes, words, vi_and_not(ones, vi_shift_left_each(ones, stop)));
    }
}

TL_INLINE void mark(tracer *t, uint32_t lanes, const vedges *edges, vint rows, vcolumns at) {
    vint first = held_to_columns(t, at.first);
    if (t->role == TL_CROSSING)
        mark_crossings(t, lanes, rows, first, edges->upwards);
    else
        mark_intervals(t, lanes, rows, first, vi_max(first, held_to_columns(t, at.end)));
}

/* Edges */

/* Up to LANES edges of a ring. A set of them has a bit for each. */
typedef struct edge_group {
    const tli_points *ring;
    size_t first_point;
    const double *x, *y;
    uint32_t unfit; /* for the estimate */
    uint32_t exact; /* the estimate leaves no doubt that is not a tie */
} edge_group;

TL_NOINLINE static bool are_ties(const edge_group *group, size_t lane) {
    return doubts_are_ties(group->x + lane, group->y + lane);
}

/* Flips or sets the bits of one edge in the tiles from `left` to `right`, which count in columns.
 * The first two are always done, so that most edges have no loop to mispredict. */
TL_INLINE void mark_in_tiles(const tracer *t, int32_t row, vint ones, vcolumns at, int32_t left,
                             int32_t right) {
    const vint tile_width = vi_set(TILE_WIDTH);
    const ptrdiff_t pitch = t->window.pitch;
    int32_t x = left & -TILE_WIDTH;
    uint32_t *words = t->target + (ptrdiff_t)((uint32_t)left / TILE_WIDTH) * pitch + row;
    vint first = vi_sub(at.first, vi_set(x)), end = vi_sub(at.end, vi_set(x));
    do {
        for (int i = 0; i < 2; i++, words += pitch) {
            if (t->role == TL_CROSSING) {
                vint bits = vi_shift_left_each(ones, first);
                vi_store(words, vi_xor(vi_load(words), bits));
                first = vi_sub(first, tile_width);
                continue;
            }
            vint bits = vi_and_not(vi_shift_left_each(ones, first), vi_shift_left_each(ones, end));
            vi_store(words, vi_or(vi_load(words), bits));
            first = vi_excess(first, tile_width);
            end = vi_excess(end, tile_width);
        }
        x += 2 * TILE_WIDTH;
    } while (TL_UNLIKELY(x <= right));
}

/* Rows outside the edge repeat its nearest one, so the first and last lane hold its extremes. */
TL_INLINE void mark_rows(tracer *t, const vedges *edge, int32_t row, vmask own, vint rows,
                         vcolumns at) {
    if (t->counts) {
        mark(t, vm_bits(own), edge, rows, at);
        return;
    }
    at.first = held_to_columns(t, at.first);
    at.end = t->role == TL_CROSSING ? at.first : vi_max(at.first, held_to_columns(t, at.end));
    vi_store(t->marks->first, at.first);

    const int32_t *first = t->marks->first, *end = first;
    if (t->role != TL_CROSSING) {
        vi_store(t->marks->end, at.end);
        end = t->marks->end;
    }
    mark_in_tiles(t, row, vi_keep(own, vi_set(t->role == TL_CROSSING ? 1 : -1)), at,
                  min32(first[0], first[LANES - 1]), max32(end[0], end[LANES - 1]));
}

/* As trace_edges gives them, for the LANES rows from `row` on. */
TL_NOINLINE static void trace_exactly(tli_role role, const tli_filler *filler,
                                      const tli_window *window, const edge_group *group,
                                      size_t lane, tli_rows own, int32_t row, mark_list *marks) {
    const tli_box box = window->box;
    int32_t top = max32(own.first, row), count = min32(own.end, row + LANES) - top;
    tli_view view = {
        filler->view.x, filler->view.y, {box.x0, box.y0 + top, box.x1, box.y0 + top + count}};
    int32_t first[LANES], end[LANES];
    tli_trace_exactly(role, &view, group->ring, group->first_point + lane, first, end);
    for (int32_t i = 0; i < LANES; i++) {
        int32_t nearest = min32(max32(row + i - top, 0), count - 1);
        marks->first[i] = first[nearest] + (box.x0 - window->left);
        marks->end[i] = end[nearest] + (box.x0 - window->left);
    }
}

TL_INLINE void trace_alone(tracer *t, const edge_group *group, const int32_t *fields, size_t lane,
                           bool is_exact) {
    const vedges edge = spread_edge(t->role, fields + lane, LANES, LARGE_FRAME);
    const tli_rows own = {fields[FIRST_ROW * LANES + lane], fields[END_ROW * LANES + lane]};
    const vint last_row = vi_sub(edge.end_row, vi_set(1));
    const uint32_t unfit = group->unfit >> lane & 1;
    vint rows = vi_add(vi_and(edge.first_row, vi_set(-LANES)), vi_index());
    for (int32_t row = own.first & -LANES; row < own.end; row += LANES) {
        vint nearest = vi_min(vi_max(rows, edge.first_row), last_row);
        vcolumns at = trace_edges(t->role, &edge, nearest, vi_set(0), LARGE_FRAME);
        if (!is_exact && TL_UNLIKELY(vm_bits(at.in_doubt) | unfit) &&
            (unfit || !are_ties(group, lane))) {
            trace_exactly(t->role, t->filler, t->shared_window, group, lane, own, row, t->marks);
            at.first = vi_load(t->marks->first);
            at.end = vi_load(t->marks->end);
        }
        mark_rows(t, &edge, row, vi_equal(rows, nearest), rows, at);
        rows = vi_add(rows, vi_set(LANES));
    }
}

/* Returns those that it has stopped at a row in doubt, which is then their first. */
TL_INLINE uint32_t trace_side_by_side(tracer *t, const edge_group *group, vedges *edges,
                                      uint32_t lanes) {
    uint32_t stopped = 0;
    do {
        vcolumns at = trace_edges(t->role, edges, edges->first_row, vi_set(0), LARGE_FRAME);
        stopped |= lanes & vm_bits(at.in_doubt) & ~group->exact;
        lanes &= ~stopped;
        mark(t, lanes, edges, edges->first_row, at);
        edges->first_row = vi_increment_where(vm_from_bits(lanes), edges->first_row);
        lanes &= vm_bits(vi_less(edges->first_row, edges->end_row));
    } while (lanes);
    return stopped;
}

TL_INLINE void enter_from_left(int32_t *entering, int32_t from_row, int32_t to_row) {
    entering[from_row]++;
    entering[to_row]--;
}

TL_INLINE void trace_group(tracer *t, edge_group *group, uint32_t lanes) {
    vedges edges = set_up_staged_edges(t->role, group->x, group->y, &t->frame, LARGE_FRAME);
    vint rows = vi_sub(edges.end_row, edges.first_row);
    lanes &= vm_bits(vi_less(vi_set(0), rows));
    if (!lanes)
        return;

    vwide x0 = vw_plus(vw_load(group->x), -t->frame.left);
    vwide x1 = vw_plus(vw_load(group->x + 1), -t->frame.left);
    vwide west = vw_min(x0, x1), east = vw_max(x0, x1), width = vw_sub(east, west);
    vwide height = vw_abs(vw_sub(vw_load(group->y + 1), vw_load(group->y)));
    uint32_t on_left = lanes & vw_at_most_bits(east, vw_set(t->first_column - 1));
    lanes &= ~on_left & ~vw_at_most_bits(vw_set(t->end_column + 1), west);

    uint32_t is_low = vw_at_most_bits(height, vw_set(TIE_HEIGHT - 2));
    uint32_t fit = vw_at_most_bits(width, vw_set(WIDEST_EDGE)) & is_low;
    if (TL_UNLIKELY(lanes & ~fit)) {
        /* What counts is the part in these rows. Outlines have no way to settle a doubt. */
        vwide steepest = vw_times(height, (WIDEST_EDGE - 2) / (t->frame.rows + 2.0));
        vwide reach = vw_max(vw_abs(west), vw_abs(east));
        fit |= vw_at_most_bits(width, vw_max(steepest, vw_set(WIDEST_EDGE))) &
               vw_at_most_bits(reach, vw_set(FARTHEST_END)) &
               (t->role == TL_OUTLINING ? 0 : UINT32_MAX);
    }
    group->unfit = ~fit;
    group->exact = t->role == TL_OUTLINING || !group->ring->real ? fit & is_low : 0;

    uint32_t are_short = lanes & fit & vm_bits(vi_less(rows, vi_set(SHORT_ROWS + 1)));
    if (count_lanes(are_short) >= FEWEST_SIDE_BY_SIDE)
        lanes = (lanes & ~are_short) | trace_side_by_side(t, group, &edges, are_short);
    _Alignas(TL_CACHE_LINE) int32_t fields[EDGE_FIELDS * LANES];
    store_edges(t->role, fields, LANES, &edges, LARGE_FRAME);
    for (uint32_t exact = lanes & group->exact; exact; exact &= exact - 1)
        trace_alone(t, group, fields, (size_t)lowest_bit(exact), true);
    for (lanes &= ~group->exact; lanes; lanes &= lanes - 1)
        trace_alone(t, group, fields, (size_t)lowest_bit(lanes), false);
    for (; t->role == TL_CROSSING && on_left; on_left &= on_left - 1) {
        const int32_t *edge = fields + lowest_bit(on_left);
        bool upwards = edge[UPWARDS * LANES] != 0;
        enter_from_left(t->entering, edge[(upwards ? END_ROW : FIRST_ROW) * LANES],
                        edge[(upwards ? FIRST_ROW : END_ROW) * LANES]);
    }
}

/* Rings */

TL_INLINE void trace_chain(tracer *t, const tli_points *ring, size_t first, size_t count) {
    double x[TL_CHAIN_EDGES + 1 + LANES], y[TL_CHAIN_EDGES + 1 + LANES];
    stage_points_of_any_kind(x, y, ring, first, count);
    stage_point(x + count, y + count, point_at(ring, next_in_ring(ring, first + count - 1)),
                ring->real);
    pad_points(x + count + 1, y + count + 1);
    for (size_t i = 0; i < count; i += LANES) {
        edge_group group = {ring, first + i, x + i, y + i, 0, 0};
        trace_group(t, &group, ((uint32_t)1 << min_size(count - i, LANES)) - 1);
    }
}

static int32_t row_of_point(const tli_view *view, tli_box box, const tli_points *ring,
                            size_t index) {
    const void *point = point_at(ring, index);
    int64_t row = ring->real ? first_centre_from(((const tl_point_d *)point)->y)
                             : ((const tl_point *)point)->y;
    return clamp32(row - view->y, box.y0, box.y1) - box.y0;
}

/* `boxes` are the ring's own, or NULL. A chain that is left of the window winds round it as one
 * edge between its ends does. */
TL_INLINE void trace_ring(tracer *t, const tli_points *ring, const tli_box *boxes) {
    const tli_box box = t->window.box;
    const tli_view *view = &t->filler->view;
    for (size_t first = 0; first < ring->count; first += TL_CHAIN_EDGES) {
        const tli_box *chain = boxes ? &boxes[first / TL_CHAIN_EDGES] : &box;
        if (chain->y1 <= box.y0 || chain->y0 >= box.y1 || chain->x0 >= box.x1)
            continue;
        size_t count = min_size(ring->count - first, TL_CHAIN_EDGES);
        if (chain->x1 > box.x0)
            trace_chain(t, ring, first, count);
        else if (t->role == TL_CROSSING)
            enter_from_left(t->entering, row_of_point(view, box, ring, first),
                            row_of_point(view, box, ring, next_in_ring(ring, first + count - 1)));
    }
}

TL_INLINE void trace_rings(tli_role role, bool counts, const tli_window *window,
                           const tli_filler *filler, tli_range rings, const tli_box *chain_boxes,
                           int32_t *entering) {
    const tli_box box = window->box;
    TL_ASSERT(box.y1 - box.y0 <= MOST_ROWS && box.x1 - window->left <= INT16_MAX);
    mark_list marks;
    tracer t = {.role = role,
                .counts = counts,
                .filler = filler,
                .window = *window,
                .shared_window = window,
                .frame = {(double)(filler->view.x + window->left),
                          (double)(filler->view.y + box.y0), box.y1 - box.y0},
                .first_column = box.x0 - window->left,
                .end_column = box.x1 - window->left,
                .target = role == TL_CROSSING ? window->counters : window->coverage,
                .entering = entering,
                .marks = &marks};
    for (size_t index = rings.first; index < rings.end; index++) {
        tli_points ring = points_of(filler->geometry, only(index));
        trace_ring(&t, &ring,
                   chain_boxes ? chain_boxes + first_chain_of(filler->geometry, index) : NULL);
    }
    apply_marks(&t);
}

void TL_VARIANT(tli_mark_crossings)(const tli_window *window, const tli_filler *filler,
                                    tli_range rings, const tli_box *chain_boxes,
                                    int32_t *entering) {
    if (window->bits > 1)
        trace_rings(TL_CROSSING, true, window, filler, rings, chain_boxes, entering);
    else
        trace_rings(TL_CROSSING, false, window, filler, rings, chain_boxes, entering);
}

void TL_VARIANT(tli_mark_boundary)(const tli_window *window, const tli_filler *filler,
                                   tli_range rings, const tli_box *chain_boxes) {
    if (filler->options->all_touched)
        trace_rings(TL_TOUCHING, false, window, filler, rings, chain_boxes, NULL);
    if (filler->options->outline)
        trace_rings(TL_OUTLINING, false, window, filler, rings, chain_boxes, NULL);
}
