/* Traces small shapes, LANES rows at a time, in registers: see small.h.
 *
 * In each row an edge gives the mask of the columns from its crossing to the right. Under the
 * even-odd rule those masks are XORed. Under the non-zero rule they are added to a counter for each
 * pixel, whose bits lie in separate vectors. */
#include "raster/small.h"
#include "simd/unroll.h"

#if LANES > 1

/* Up to this many edges, tracing all is faster than finding those that reach some rows. */
#define FEW_EDGES (3 * LANES / 4)

/* Constant in each tracer. */
typedef struct style {
    int tiles, bits;
    bool doubts; /* not all points are known to be on the half-pixel grid */
    bool has_boundary;
} style;

/* LANES rows of a shape. */
typedef struct block {
    int32_t top;
    vint rows, left, offsets;
    vint tiles[MOST_TILES];
    vmask in_doubt;
} block;

TL_INLINE uint64_t edges_reaching(const int32_t *fields, uint64_t edges, int32_t top) {
    if (edges >> FEW_EDGES == 0)
        return edges;
    uint64_t reaching = 0;
    int i = 0;
    TL_ROLLED
    for (uint64_t rest = edges; rest; rest >>= LANES, i += LANES) {
        vint first = vi_max(vi_load(fields + FIRST_ROW * PITCH + i), vi_set(top));
        vint end = vi_min(vi_load(fields + END_ROW * PITCH + i), vi_set(top + LANES));
        reaching |= (uint64_t)vm_bits(vi_less(first, end)) << i;
    }
    return edges & reaching;
}

/* One tile's share of the columns from `first` on, in some rows. */
TL_INLINE vint columns_from(vmask rows, vint first, int tile) {
    return vi_ones_from(rows, tile ? vi_excess(first, vi_set(tile * TILE_WIDTH)) : first);
}

TL_INLINE void trace_interior(style how, block *traced, const int32_t *fields, uint64_t edges) {
    vint counters[MOST_TILES][COUNTER_BITS] = {0};
    for (edges = edges_reaching(fields, edges, traced->top); edges; edges &= edges - 1) {
        vedges edge = spread_edge(TL_CROSSING, fields + lowest_bit(edges), PITCH, SMALL_FRAME);
        vmask crosses = is_in_rows(&edge, traced->rows);
        vcolumns at = trace_edges(TL_CROSSING, &edge, traced->rows, traced->left, SMALL_FRAME);
        traced->in_doubt = vm_or(traced->in_doubt, vm_and(crosses, at.in_doubt));
        for (int tile = 0; tile < how.tiles; tile++) {
            /* Counting up carries past ones, and counting down borrows past zeros. */
            vint carry = columns_from(crosses, at.first, tile);
            for (int bit = 0; bit < how.bits; bit++) {
                vint old = counters[tile][bit];
                counters[tile][bit] = vi_xor(old, carry);
                carry = vi_and(carry, vi_xor(old, edge.upwards));
            }
        }
    }
    for (int tile = 0; tile < how.tiles; tile++) {
        traced->tiles[tile] = counters[tile][0];
        for (int bit = 1; bit < how.bits; bit++)
            traced->tiles[tile] = vi_or(traced->tiles[tile], counters[tile][bit]);
    }
}

TL_INLINE void trace_boundary(style how, block *traced, tli_role role, const int32_t *fields,
                              uint64_t edges) {
    for (edges = edges_reaching(fields, edges, traced->top); edges; edges &= edges - 1) {
        vedges edge = spread_edge(role, fields + lowest_bit(edges), PITCH, SMALL_FRAME);
        vmask covers = is_in_rows(&edge, traced->rows);
        vcolumns at = trace_edges(role, &edge, traced->rows, traced->left, SMALL_FRAME);
        if (role == TL_TOUCHING)
            traced->in_doubt = vm_or(traced->in_doubt, vm_and(covers, at.in_doubt));
        for (int tile = 0; tile < how.tiles; tile++)
            traced->tiles[tile] =
                vi_or(traced->tiles[tile], vi_and_not(columns_from(covers, at.first, tile),
                                                      columns_from(covers, at.end, tile)));
    }
}

TL_NOINLINE static bool all_doubts_are_ties(const tli_small_shapes *all, size_t index) {
    for (uint64_t edges = all->edges[index]; edges; edges &= edges - 1) {
        size_t slot = all->slot[index] + (size_t)lowest_bit(edges);
        if (!doubts_are_ties(all->x + slot, all->y + slot))
            return false;
    }
    return true;
}

/* Leaves the clip's rows from `top` on to a filler that settles doubts. */
TL_NOINLINE static void fill_rest(const tli_small_shapes *all, size_t index, int32_t top) {
    tli_filler rest = *all->filler;
    rest.view.clip.y0 += top;
    tli_fill_shape(&rest, &all->shapes[index]);
}

TL_INLINE void leave_out_hidden(style how, block *traced, const tli_occlusion *occlusion,
                                int32_t x) {
    uint32_t *stored = occlusion_at(occlusion, x, occlusion->top + traced->top);
    for (int tile = 0; tile < how.tiles; tile++, stored += occlusion->pitch)
        traced->tiles[tile] = newly_stored(stored, traced->tiles[tile]);
}

TL_NOINLINE static void add_cut_block(tli_small_shapes *all, size_t index, const block *traced,
                                      int tiles) {
    vint offsets = traced->offsets;
    for (int tile = 0; tile < tiles; tile++) {
        add_cut_tile(&all->stream, offsets, all->left[index] + tile * TILE_WIDTH,
                     traced->tiles[tile], vi_set(all->tag[index]));
        offsets = vi_add(offsets, vi_set(TILE_WIDTH * all->stream.column_step));
        flush_fragments_if_full(&all->stream);
    }
}

TL_INLINE void add_block(style how, fragment_stream *stream, tli_small_shapes *all, size_t index,
                         const block *traced) {
    if (TL_UNLIKELY(all->is_cut[index])) {
        block copy; /* so that the block itself can stay in registers */
        copy.offsets = traced->offsets;
        for (int tile = 0; tile < how.tiles; tile++)
            copy.tiles[tile] = traced->tiles[tile];
        all->stream.count = stream->count;
        add_cut_block(all, index, &copy, how.tiles);
        stream->count = all->stream.count;
        return;
    }
    const vint tag = vi_set(all->tag[index]),
               mask_step = vi_set(TL_MASK_WIDTH * stream->column_step);
    vint offsets = traced->offsets;
    for (int tile = 0; tile < how.tiles; tile++) {
        add_tile(stream, offsets, mask_step, traced->tiles[tile], tag);
        offsets = vi_add(offsets, vi_add(mask_step, mask_step));
        if (tile % 4 == 3 || tile == how.tiles - 1)
            flush_fragments_if_full(stream);
    }
}

TL_INLINE void trace_shape(style how, fragment_stream *stream, tli_small_shapes *all,
                           size_t index) {
    const tl_draw_options *options = all->filler->options;
    const tli_occlusion *occlusion = all->filler->occlusion;
    const size_t slot = all->slot[index];
    bool doubts = how.doubts && (!how.has_boundary || all->filler->geometry->points.real);
    block traced = {.top = all->top[index],
                    .rows = vi_add(vi_index(), vi_set(all->top[index])),
                    .left = vi_set(all->left[index]),
                    .offsets = vi_add(vi_set(all->offset[index]),
                                      vi_mul(vi_index(), vi_set(stream->row_step)))};
    const int32_t bottom = traced.top + all->rows[index];
    do {
        traced.in_doubt = vm_from_bits(0);
        trace_interior(how, &traced, all->crossing + slot, all->edges[index]);
        if (how.has_boundary && options->all_touched)
            trace_boundary(how, &traced, TL_TOUCHING, all->touching + slot, all->edges[index]);
        if (how.has_boundary && options->outline)
            trace_boundary(how, &traced, TL_OUTLINING, all->outlining + slot, all->edges[index]);
        if (doubts && TL_UNLIKELY(vm_bits(traced.in_doubt))) {
            doubts = !all_doubts_are_ties(all, index);
            if (doubts) {
                flush_fragments(stream);
                fill_rest(all, index, traced.top);
                return;
            }
        }
        if (occlusion)
            leave_out_hidden(how, &traced, occlusion, all->filler->view.clip.x0 + all->left[index]);
        add_block(how, stream, all, index, &traced);
        traced.rows = vi_add(traced.rows, vi_set(LANES));
        traced.offsets =
            vi_add(traced.offsets, vi_shift_left(vi_set(stream->row_step), highest_bit(LANES)));
        traced.top += LANES;
    } while (traced.top < bottom);
}

TL_INLINE size_t trace_shapes(style how, tli_small_shapes *all, size_t index, size_t end) {
    const int32_t kind = how.tiles + (how.bits > 1 ? COUNTS : 0);
    fragment_stream stream = all->stream;
    do
        trace_shape(how, &stream, all, index);
    while (++index < end && all->kind[index] == kind);
    all->stream.count = stream.count;
    return index;
}

/* clang-format off */
#define UP_TO_4(X, ...) X(1, __VA_ARGS__) X(2, __VA_ARGS__) X(3, __VA_ARGS__) X(4, __VA_ARGS__)
#define UP_TO_10(X, ...) UP_TO_4(X, __VA_ARGS__)                                                   \
    X(5, __VA_ARGS__) X(6, __VA_ARGS__) X(7, __VA_ARGS__) X(8, __VA_ARGS__) X(9, __VA_ARGS__)      \
    X(10, __VA_ARGS__)
#define EACH_KIND(X, name, doubts, has_boundary)                                                   \
    UP_TO_10(X, name##_even_odd, 1, doubts, has_boundary)                                          \
    UP_TO_4(X, name##_non_zero, COUNTER_BITS, doubts, has_boundary)
/* clang-format on */

#define DEFINE_TRACER(tiles, name, bits, doubts, has_boundary)                                     \
    static size_t name##_##tiles(tli_small_shapes *all, size_t first, size_t end) {                \
        return trace_shapes((style){tiles, bits, doubts, has_boundary}, all, first, end);          \
    }
#define LIST_TRACER(tiles, name, bits, doubts, has_boundary) name##_##tiles,
#define DEFINE_TRACERS(name, doubts, has_boundary)                                                 \
    EACH_KIND(DEFINE_TRACER, name, doubts, has_boundary)                                           \
    static const tli_tracer name[KINDS] = {NULL,                                                   \
                                           EACH_KIND(LIST_TRACER, name, doubts, has_boundary)};

DEFINE_TRACERS(trace_integers, false, false)
DEFINE_TRACERS(trace_doubles, true, false)
DEFINE_TRACERS(trace_with_boundary, true, true)

const tli_tracer *TL_VARIANT(tli_tracers_for)(const tli_filler *filler) {
    if (has_boundary(filler->options))
        return trace_with_boundary;
    return filler->geometry->points.real ? trace_doubles : trace_integers;
}

#endif
