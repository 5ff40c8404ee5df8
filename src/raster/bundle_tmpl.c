/* Traces a bundle of the smallest shapes, one in each lane: see small.h.
 *
 * Each is one ring within a tile's width and BUNDLE_ROWS rows, under the even-odd rule. Edge i of
 * all of them is set up at once and stepped down the rows, so a vector holds one row of every
 * shape. At the end those are turned round, since fragments must come shape by shape. */
#include "raster/small.h"

#if LANES > 1

#include "raster/gather.h"

/* Rows come in fours, which is what vi_store_quads turns round. */
#define QUAD 4

typedef struct bundle {
    vint rows[BUNDLE_ROWS];
    vint top, left; /* of those rows, in the frame */
    int32_t row_count;
    vint least_margin; /* from a doubt */
} bundle;

/* From the last row up, so that the sign of `own` can tell whether the edge has that row. */
TL_INLINE void step_edges(tli_role role, bundle *all, vplace from, vplace to,
                          const edge_frame *frame, bool doubts) {
    vedges edges = set_up_edges(role, from.x, from.y, to.x, to.y, frame, SMALL_FRAME);
    const vint ones = vi_set(-1), bit_0 = vi_add(all->top, vi_set(all->row_count - BUNDLE_ROWS));
    vint own = vi_and_not(vi_shift_left_each(ones, vi_sub(edges.first_row, bit_0)),
                          vi_shift_left_each(ones, vi_sub(edges.end_row, bit_0)));
    vint row = vi_add(all->top, vi_set(all->row_count - 1));
    move_edges(&edges, row, all->left);
    vint least_margin = all->least_margin;
    for (vint *rows = all->rows + all->row_count; rows > all->rows; rows -= QUAD) {
        for (int i = 1; i <= QUAD; i++) {
            vcolumns at = columns_of(role, &edges, row, SMALL_FRAME);
            vmask has_row = vi_negative(own);
            vint bits = vi_ones_from(has_row, at.first);
            rows[-i] = role == TL_CROSSING
                           ? vi_xor(rows[-i], bits)
                           : vi_or(rows[-i], vi_and_not(bits, vi_ones_from(has_row, at.end)));
            if (doubts && role == TL_CROSSING)
                least_margin = vi_min(least_margin, margin_below(edges.start, SMALL_FRAME));
            else if (doubts && role == TL_TOUCHING)
                least_margin = vi_select(vm_and(has_row, at.in_doubt), vi_set(0), least_margin);
            edges.start = vi_sub(edges.start, edges.step);
            edges.stop = vi_sub(edges.stop, edges.step);
            row = vi_sub(row, vi_set(1));
            own = vi_add(own, own);
        }
    }
    all->least_margin = least_margin;
}

TL_INLINE vplace centred_points(const tli_points *points, vrings rings, int32_t index, bool real) {
    vplace place = gather_points(points, rings, index, real);
    return real ? place : (vplace){vw_plus(place.x, 0.5), vw_plus(place.y, 0.5)};
}

TL_INLINE void trace_rings(tli_role role, bundle *all, const tli_filler *filler, vrings rings,
                           bool real) {
    const edge_frame frame = frame_of_clip(&filler->view);
    const tli_points points = filler->geometry->points;
    const vplace first = centred_points(&points, rings, 0, real);
    vplace to = first;
    for (int32_t i = most_points(rings) - 1; i >= 0; i--) {
        vplace from = i > 0 ? centred_points(&points, rings, i, real) : first;
        step_edges(role, all, from, to, &frame, real);
        to = from;
    }
}

TL_INLINE void trace_all_roles(bundle *all, const tli_filler *filler, vrings rings, bool real) {
    trace_rings(TL_CROSSING, all, filler, rings, real);
    if (filler->options->all_touched)
        trace_rings(TL_TOUCHING, all, filler, rings, real);
    if (filler->options->outline)
        trace_rings(TL_OUTLINING, all, filler, rings, real);
}

/* The lanes whose points are not all on the half-pixel grid. */
static uint32_t lanes_off_grid(const tli_points *points, vrings rings) {
    uint32_t on_grid = UINT32_MAX;
    for (int32_t i = most_points(rings) - 1; i >= 0; i--) {
        vplace place = gather_points(points, rings, i, true);
        vwide x = vw_add(place.x, place.x), y = vw_add(place.y, place.y);
        on_grid &= vw_at_most_bits(x, vw_floor(x)) & vw_at_most_bits(y, vw_floor(y));
    }
    return ~on_grid;
}

/* A shape that `spills` has been traced from its own left side, `shift` columns into its tiles. */
TL_INLINE void add_shape(fragment_stream *stream, const tli_small_shapes *all, size_t index,
                         const uint32_t *rows, bool spills, bool is_cut) {
    const vint tag = vi_set(all->tag[index]),
               mask_step = vi_set(TL_MASK_WIDTH * stream->column_step);
    const vint row_step = vi_set(stream->row_step), shift = vi_set(all->shift[index]);
    const vint count = vi_set(all->rows[index]);
    vint offsets = vi_add(vi_set(all->offset[index]), vi_mul(vi_index(), row_step)),
         row = vi_index();
    const uint32_t *end = rows + all->rows[index];
    do {
        vint tile = vi_keep(vi_less(row, count), vi_load(rows));
        vint spilled = right_half(vi_shift_left_each(right_half(tile), shift));
        tile = spills ? vi_shift_left_each(tile, shift) : tile;
        vint beyond = vi_add(offsets, vi_add(mask_step, mask_step));
        if (is_cut) {
            add_cut_tile(stream, offsets, all->left[index], tile, tag);
            if (spills)
                add_cut_tile(stream, beyond, all->left[index] + TILE_WIDTH, spilled, tag);
        } else {
            add_tile(stream, offsets, mask_step, tile, tag);
            if (spills)
                add_masks(stream, beyond, spilled, tag);
        }
        offsets = vi_add(offsets, vi_shift_left(row_step, highest_bit(LANES)));
        row = vi_add(row, vi_set(LANES));
    } while ((rows += LANES) < end);
    flush_fragments_if_full(stream);
}

TL_INLINE void add_shapes(tli_small_shapes *all, size_t first, size_t end,
                          uint32_t rows[][BUNDLE_ROWS], bool spills, bool are_cut) {
    fragment_stream stream = all->stream;
    for (size_t index = first; index < end; index++)
        add_shape(&stream, all, index, *rows++, spills, are_cut);
    all->stream.count = stream.count;
}

TL_NOINLINE static void add_any_shapes(tli_small_shapes *all, size_t first, size_t end,
                                       uint32_t rows[][BUNDLE_ROWS], bool spills, bool are_cut) {
    if (are_cut)
        add_shapes(all, first, end, rows, spills, true);
    else if (spills)
        add_shapes(all, first, end, rows, true, false);
    else
        add_shapes(all, first, end, rows, false, false);
}

void TL_VARIANT(tli_trace_bundle)(tli_small_shapes *all, size_t first, size_t count) {
    const tli_filler *filler = all->filler;
    const tli_points *points = &filler->geometry->points;
    const vrings rings = {
        vi_mul(vi_load(all->first_point + first), vi_set((int32_t)points->stride)),
        vi_load(all->points + first)};
    const bool spills = vm_bits(vi_less(vi_set(1), vi_load(all->kind + first))) != 0;
    bundle traced;
    traced.top = vi_load(all->top + first);
    traced.left =
        vi_add(vi_load(all->left + first), spills ? vi_load(all->shift + first) : vi_set(0));
    traced.row_count = -(vi_least(vi_sub(vi_set(0), vi_load(all->rows + first))) & -QUAD);
    traced.least_margin = vi_set(1);
    TL_ASSERT(traced.row_count > 0 && traced.row_count <= BUNDLE_ROWS);
    for (int32_t row = 0; row < BUNDLE_ROWS; row += 2 * QUAD)
        for (int i = 0; row < traced.row_count && i < 2 * QUAD; i++)
            traced.rows[row + i] = vi_set(0);
    if (points->real)
        trace_all_roles(&traced, filler, rings, true);
    else
        trace_all_roles(&traced, filler, rings, false);

    _Alignas(TL_CACHE_LINE) uint32_t rows[LANES][BUNDLE_ROWS];
    for (int32_t row = 0; row < traced.row_count; row += QUAD)
        vi_store_quads(&rows[0][row], sizeof rows[0], traced.rows + row);
    uint32_t in_doubt = vm_bits(vi_equal(traced.least_margin, vi_set(0)));
    in_doubt &= in_doubt ? lanes_off_grid(points, rings) : 0;

    /* Each run of ordinary lanes, and then the lane that ends it. */
    uint32_t unusual =
        in_doubt | vm_bits(vi_less(vi_set(0), vi_load(all->is_cut + first))) | (uint32_t)1 << count;
    for (size_t lane = 0, end; lane < count; lane = end + 1) {
        end = lane + (size_t)lowest_bit(unusual >> lane);
        add_any_shapes(all, first + lane, first + end, rows + lane, spills, false);
        if (end == count)
            return;
        if (in_doubt >> end & 1) {
            flush_fragments(&all->stream);
            tli_fill_shape(filler, &all->shapes[first + end]);
        } else {
            add_any_shapes(all, first + end, first + end + 1, rows + end, spills, true);
        }
    }
}

#endif
