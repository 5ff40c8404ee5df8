/* The small filler, for shapes of up to 63 edges within four tiles across.
 *
 * A small shape is mostly set-up, so the points of many are staged in one array, and their edges
 * are set up a vector at a time. Each shape is then traced LANES rows at a time, in registers. In
 * each row an edge gives the mask of the columns from its crossing to the right. Under the even-odd
 * rule those masks are XORed. Under the non-zero rule they are added to a counter for each pixel,
 * whose bits lie in separate vectors. */
#include "raster/edge_lanes.h"
#include "raster/fillers.h"
#include "raster/fragments.h"

#if LANES == 1

const tli_small_filler TL_VARIANT(tli_fill_small) = NULL;

#else

#define MOST_TILES 4

/* A ring takes a slot for each point, and one to close it. */
#define SHAPE_SLOTS 64
#define SLOTS 128
#define PITCH (SLOTS + LANES)

/* Enough for the winding number of a shape that has up to COUNTED_SLOTS. */
#define COUNTER_BITS 4
#define COUNTED_SLOTS 32

/* Up to this many edges, tracing all is faster than finding those that reach some rows. */
#define FEW_EDGES 12

typedef struct staged_shape {
    uint64_t edges; /* a bit for each, from the first slot on; 0 if the shape is not small */
    uint32_t slot;
    bool counts; /* the even-odd rule will not do */
} staged_shape;

typedef struct stage {
    _Alignas(TL_CACHE_LINE) double x[PITCH], y[PITCH];
    int32_t crossing[CROSSING_FIELDS * PITCH];
    int32_t touching[EDGE_FIELDS * PITCH], outlining[EDGE_FIELDS * PITCH];
    staged_shape shapes[SLOTS / 2];
    size_t slots;
} stage;

/* What is the same for all shapes, copied so that no store can be taken to change it. */
typedef struct setting {
    const tli_filler *filler;
    const unsigned char *points;
    size_t stride;
    tli_box clip;
    int32_t aligned_column;
    bool touches, outlines;
} setting;

/* Staging */

/* The column at which a shape's tiles start. */
TL_INLINE int64_t left_of(const setting *common, const tli_box *extent) {
    return (((int64_t)extent->x0 - common->aligned_column) & -TL_MASK_WIDTH) +
           common->aligned_column;
}

TL_INLINE bool is_small(const setting *common, const tli_box *extent) {
    return (int64_t)extent->y1 - extent->y0 <= TL_THRESHOLD(MOST_ROWS, 50) &&
           (int64_t)extent->x1 - left_of(common, extent) <= MOST_TILES * TILE_WIDTH;
}

/* Returns the ring's edges. */
TL_INLINE uint64_t stage_ring(stage *staged, size_t slot, const unsigned char *points,
                              size_t stride, size_t count, bool real) {
    stage_points(staged->x + slot, staged->y + slot, points, stride, count, real);
    stage_point(staged->x + slot + count, staged->y + slot + count, points, real);
    return ((uint64_t)1 << count) - 1;
}

/* Stages a part with holes, if it has few points. Returns the slots that it has taken. */
TL_NOINLINE static size_t stage_part(stage *staged, staged_shape *to, const tli_filler *filler,
                                     const tli_shape *shape) {
    const tli_geometry *geometry = filler->geometry;
    tli_range parts = members_of(&geometry->shapes, only(index_of(shape)));
    tli_range rings = members_of(&geometry->parts, parts);
    size_t ring_count = rings.end - rings.first, points = points_of(geometry, rings).count;
    to->counts = !even_odd_will_do(filler->options, ring_count, points);
    if (parts.end - parts.first > 1 ||
        points + ring_count > (to->counts ? COUNTED_SLOTS : SHAPE_SLOTS))
        return 0;
    size_t slots = 0;
    for (size_t index = rings.first; index < rings.end; index++) {
        tli_points ring = points_of(geometry, only(index));
        if (ring.count == 0)
            continue;
        to->edges |=
            stage_ring(staged, to->slot + slots, ring.first, ring.stride, ring.count, ring.real)
            << slots;
        slots += ring.count + 1;
    }
    return slots;
}

/* Stages as many shapes as there is room for, and returns their number. */
TL_INLINE size_t stage_shapes(stage *staged, const setting *common, tli_shapes shapes, bool real) {
    size_t slot = 0, count = 0;
    for (; count < min_size(shapes.count, SLOTS / 2); count++) {
        const tli_shape *shape = &shapes.items[count];
        size_t points = short_ring_size(shape);
        if (slot + (points ? points + 1 : SHAPE_SLOTS) > SLOTS)
            break;
        staged_shape *to = &staged->shapes[count];
        bool counts = !even_odd_will_do(common->filler->options, 1, points);
        *to = (staged_shape){0, (uint32_t)slot, counts};
        if (!is_small(common, &shape->extent) || (counts && points >= COUNTED_SLOTS))
            continue;
        if (points == 0) {
            slot += stage_part(staged, to, common->filler, shape);
            continue;
        }
        to->edges = stage_ring(staged, slot, common->points + index_of(shape) * common->stride,
                               common->stride, points, real);
        slot += points + 1;
    }
    staged->slots = slot;
    return count;
}

TL_INLINE void set_up_role(tli_role role, int32_t *fields, const stage *staged,
                           const edge_frame *frame) {
    for (size_t slot = 0; slot + 1 < staged->slots; slot += LANES) {
        vedges edges = set_up_edges(role, staged->x + slot, staged->y + slot, frame, SMALL_FRAME);
        store_edges(role, fields + slot, PITCH, &edges, SMALL_FRAME);
    }
}

TL_NOINLINE static void set_up_stage(stage *staged, const tli_filler *filler) {
    const tli_view *view = &filler->view;
    edge_frame frame = {(double)(view->x + view->clip.x0), (double)(view->y + view->clip.y0),
                        view->clip.y1 - view->clip.y0};
    pad_points(staged->x + staged->slots, staged->y + staged->slots);
    set_up_role(TL_CROSSING, staged->crossing, staged, &frame);
    if (filler->options->all_touched)
        set_up_role(TL_TOUCHING, staged->touching, staged, &frame);
    if (filler->options->outline)
        set_up_role(TL_OUTLINING, staged->outlining, staged, &frame);
}

/* Tracing */

/* LANES rows of a shape. Rows and columns count from the clip's top left. */
typedef struct block {
    int32_t top;
    vint rows, left;
    vint tiles[MOST_TILES];
    vmask in_doubt;
} block;

TL_INLINE uint64_t edges_reaching(const int32_t *fields, uint64_t edges, int32_t top) {
    if (edges >> FEW_EDGES == 0)
        return edges;
    uint64_t reaching = 0;
    for (int i = 0; i <= highest_bit(edges); i += LANES) {
        vint first = vi_max(vi_load(fields + FIRST_ROW * PITCH + i), vi_set(top));
        vint end = vi_min(vi_load(fields + END_ROW * PITCH + i), vi_set(top + LANES));
        reaching |= (uint64_t)vm_bits(vi_less(first, end)) << i;
    }
    return edges & reaching;
}

/* One tile's share of the columns from `first` on, in the rows that `ones` has. */
TL_INLINE vint columns_from(vint ones, vint first, int tile) {
    return vi_shift_left_each(ones, tile ? vi_excess(first, vi_set(tile * TILE_WIDTH)) : first);
}

TL_INLINE void trace_interior(block *traced, const int32_t *fields, uint64_t edges, int tiles,
                              int bits) {
    vint counters[MOST_TILES][COUNTER_BITS] = {0};
    for (edges = edges_reaching(fields, edges, traced->top); edges; edges &= edges - 1) {
        vedges edge = spread_edge(TL_CROSSING, fields + lowest_bit(edges), PITCH, SMALL_FRAME);
        vmask crosses = is_in_rows(&edge, traced->rows);
        vcolumns at = trace_edges(TL_CROSSING, &edge, traced->rows, traced->left, SMALL_FRAME);
        traced->in_doubt = vm_or(traced->in_doubt, vm_and(crosses, at.in_doubt));
        for (int tile = 0; tile < tiles; tile++) {
            /* Counting up carries past ones, and counting down borrows past zeros. */
            vint carry = columns_from(vi_keep(crosses, vi_set(-1)), at.first, tile);
            for (int bit = 0; bit < bits; bit++) {
                vint old = counters[tile][bit];
                counters[tile][bit] = vi_xor(old, carry);
                carry = vi_and(carry, vi_xor(old, edge.upwards));
            }
        }
    }
    for (int tile = 0; tile < tiles; tile++) {
        traced->tiles[tile] = counters[tile][0];
        for (int bit = 1; bit < bits; bit++)
            traced->tiles[tile] = vi_or(traced->tiles[tile], counters[tile][bit]);
    }
}

TL_INLINE void trace_boundary(block *traced, tli_role role, const int32_t *fields, uint64_t edges,
                              int tiles) {
    for (edges = edges_reaching(fields, edges, traced->top); edges; edges &= edges - 1) {
        vedges edge = spread_edge(role, fields + lowest_bit(edges), PITCH, SMALL_FRAME);
        vmask covers = is_in_rows(&edge, traced->rows);
        vcolumns at = trace_edges(role, &edge, traced->rows, traced->left, SMALL_FRAME);
        if (role == TL_TOUCHING)
            traced->in_doubt = vm_or(traced->in_doubt, vm_and(covers, at.in_doubt));
        vint ones = vi_keep(covers, vi_set(-1));
        for (int tile = 0; tile < tiles; tile++)
            traced->tiles[tile] =
                vi_or(traced->tiles[tile], vi_and_not(columns_from(ones, at.first, tile),
                                                      columns_from(ones, at.end, tile)));
    }
}

TL_NOINLINE static bool all_doubts_are_ties(const stage *staged, const staged_shape *shape) {
    for (uint64_t edges = shape->edges; edges; edges &= edges - 1) {
        size_t slot = shape->slot + (size_t)lowest_bit(edges);
        if (!doubts_are_ties(staged->x + slot, staged->y + slot))
            return false;
    }
    return true;
}

/* Leaves the clip's rows from `top` on to a filler that settles doubts. */
TL_NOINLINE static void fill_rest(const tli_filler *filler, const tli_shape *shape, int32_t top) {
    tli_filler rest = *filler;
    rest.view.clip.y0 += top;
    tli_fill_shape(&rest, shape);
}

TL_INLINE void trace_shape(fragment_stream *stream, const setting *common, const stage *staged,
                           const staged_shape *small, const tli_shape *shape, int tiles, int bits,
                           bool real) {
    const int32_t x = (int32_t)left_of(common, &shape->extent);
    const int32_t bottom = min32(shape->extent.y1, common->clip.y1) - common->clip.y0;
    const vint tag = tag_of(stream, &shape->value);
    bool is_exact = !real;
    for (int32_t top = max32(shape->extent.y0, common->clip.y0) - common->clip.y0; top < bottom;
         top += LANES) {
        block traced = {.top = top,
                        .rows = vi_add(vi_index(), vi_set(top)),
                        .left = vi_set(x - common->clip.x0),
                        .in_doubt = vm_from_bits(0)};
        trace_interior(&traced, staged->crossing + small->slot, small->edges, tiles, bits);
        if (common->touches)
            trace_boundary(&traced, TL_TOUCHING, staged->touching + small->slot, small->edges,
                           tiles);
        if (common->outlines)
            trace_boundary(&traced, TL_OUTLINING, staged->outlining + small->slot, small->edges,
                           tiles);
        if (TL_UNLIKELY(!is_exact && vm_bits(traced.in_doubt))) {
            is_exact = all_doubts_are_ties(staged, small);
            if (!is_exact) {
                flush_fragments(stream);
                fill_rest(common->filler, shape, top);
                return;
            }
        }
        vint row_offsets = vi_mul(traced.rows, vi_set(stream->row_step));
        for (int tile = 0; tile < tiles; tile++)
            add_tile(stream, row_offsets, x + tile * TILE_WIDTH, traced.tiles[tile], tag);
        flush_fragments_if_full(stream);
    }
}

TL_INLINE void trace_at_any_width(fragment_stream *stream, const setting *common,
                                  const stage *staged, const staged_shape *small,
                                  const tli_shape *shape, int bits, bool real) {
    int64_t width = shape->extent.x1 - left_of(common, &shape->extent);
    if (width <= TILE_WIDTH)
        trace_shape(stream, common, staged, small, shape, 1, bits, real);
    else if (width <= 2 * TILE_WIDTH)
        trace_shape(stream, common, staged, small, shape, 2, bits, real);
    else if (width <= 3 * TILE_WIDTH)
        trace_shape(stream, common, staged, small, shape, 3, bits, real);
    else
        trace_shape(stream, common, staged, small, shape, MOST_TILES, bits, real);
}

TL_INLINE void prefetch_ring(const setting *common, const tli_shape *shape) {
    size_t bytes = short_ring_size(shape) * common->stride;
    if (bytes == 0)
        return;
    const unsigned char *first = common->points + index_of(shape) * common->stride;
    prefetch(first);
    prefetch(first + bytes - common->stride + sizeof(tl_point) - 1);
}

TL_INLINE void fill_shapes(const tli_filler *filler, tli_shapes shapes, tli_shapes upcoming,
                           bool real, bool bordered) {
    const setting common = {filler,
                            filler->geometry->points.first,
                            filler->geometry->points.stride,
                            filler->view.clip,
                            filler->sink->aligned_column,
                            bordered && filler->options->all_touched,
                            bordered && filler->options->outline};
    tli_fragments list;
    fragment_stream stream =
        start_fragments(&list, filler->sink, filler->sink->masks, common.clip, shapes.items);
    stage staged;
    for (size_t done = 0, count; done < shapes.count; done += count) {
        count = stage_shapes(&staged, &common,
                             (tli_shapes){shapes.items + done, shapes.count - done}, real);
        set_up_stage(&staged, filler);
        for (size_t i = 0; i < count; i++) {
            if (done + i < upcoming.count)
                prefetch_ring(&common, &upcoming.items[done + i]);
            const staged_shape *small = &staged.shapes[i];
            const tli_shape *shape = &shapes.items[done + i];
            if (small->edges == 0) {
                flush_fragments(&stream);
                tli_fill_shape(filler, shape);
            } else if (small->counts) {
                trace_at_any_width(&stream, &common, &staged, small, shape, COUNTER_BITS, real);
            } else {
                trace_at_any_width(&stream, &common, &staged, small, shape, 1, real);
            }
        }
    }
    flush_fragments(&stream);
}

static void fill_small(const tli_filler *filler, tli_shapes shapes, tli_shapes upcoming) {
    if (has_boundary(filler->options))
        fill_shapes(filler, shapes, upcoming, filler->geometry->points.real, true);
    else if (filler->geometry->points.real)
        fill_shapes(filler, shapes, upcoming, true, false);
    else
        fill_shapes(filler, shapes, upcoming, false, false);
}

const tli_small_filler TL_VARIANT(tli_fill_small) = fill_small;

#endif
