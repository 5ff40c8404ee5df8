/* Readies small shapes for tracing: see small.h. */
#include "raster/small.h"

#include "simd/records.h"

#if LANES == 1

const tli_small_filler TL_VARIANT(tli_fill_small) = NULL;

#else

#include "raster/gather.h"
#include "raster/window.h"

/* A bundle costs the same however few of its lanes are in use. */
#define FEWEST_BUNDLED TL_THRESHOLD(LANES / 2, 2)

/* Sizing */

/* The fields of LANES shapes. */
typedef struct vshapes {
    vint x0, y0, x1, y1;
    vint first_point, points; /* of short rings; other shapes have no points here */
    vmask is_near;            /* the first point's index fits 31 bits */
} vshapes;

TL_INLINE vshapes load_shapes(const tli_shape *shapes, size_t count) {
    vint box[4], words[4];
    load_records(&shapes->extent, sizeof *shapes, count, box);
    load_records(&shapes->value, sizeof *shapes, count, words);
    vint place_low = words[2], place_high = words[3];
    return (vshapes){box[0],
                     box[1],
                     box[2],
                     box[3],
                     vi_or(vi_shift_right_unsigned(place_low, TL_SHORT_RING_BITS),
                           vi_shift_left(place_high, 32 - TL_SHORT_RING_BITS)),
                     vi_and(place_low, vi_set(TL_SHORT_RING_POINTS)),
                     vi_less_unsigned(place_high, vi_set(1 << (TL_SHORT_RING_BITS - 1)))};
}

/* Differences of extents may wrap, so sizes are compared without a sign. */
TL_INLINE vmask is_at_most(vint size, int32_t limit) {
    return vi_less_unsigned(size, vi_set(limit + 1));
}

/* Takes a shape with holes for one without: staging finds out. */
TL_INLINE vint kinds_of(const tli_filler *filler, const vshapes *shapes, vint tiles, vint rows) {
    vmask is_small =
        vm_and(is_at_most(vi_sub(shapes->x1, shapes->x0), TL_THRESHOLD(MOST_TILES, 6) * TILE_WIDTH),
               is_at_most(vi_sub(shapes->y1, shapes->y0), TIE_HEIGHT - 1));
    is_small = vm_and(is_small, vm_and(is_at_most(tiles, MOST_TILES), is_at_most(rows, MOST_ROWS)));
    if (even_odd_will_do(filler->options, 1, SHAPE_SLOTS))
        return vi_keep(is_small, tiles);
    vmask counts = vi_less(vi_set(TL_POINTS_THAT_WIND_ONCE), shapes->points);
    vint kind = vi_add(tiles, vi_keep(counts, vi_set(COUNTS)));
    vmask can_count =
        vm_and(is_at_most(shapes->points, COUNTED_SLOTS - 1), is_at_most(kind, KINDS - 1));
    return vi_keep(vm_and(is_small, can_count), kind);
}

TL_INLINE bool make_a_bundle(const tli_filler *filler, const vshapes *shapes, vint kinds,
                             vint rows) {
    const vint one = vi_set(1);
    int32_t limit = (int32_t)gather_limit(&filler->geometry->points);
    vmask are_tiny = vm_and(is_at_most(vi_sub(shapes->x1, shapes->x0), TILE_WIDTH),
                            is_at_most(rows, BUNDLE_ROWS));
    vmask are_plain = vm_and(is_at_most(vi_sub(kinds, one), COUNTS - 1),
                             is_at_most(vi_sub(shapes->points, one), MOST_GATHERED_POINTS - 1));
    vmask are_near =
        vm_and(shapes->is_near, is_at_most(vi_add(shapes->first_point, shapes->points), limit));
    return count_lanes(vm_bits(vm_and(vm_and(are_tiny, are_plain), are_near))) == LANES;
}

/* Fills in what `all` has for each of up to LANES shapes. Returns whether they make a bundle. */
TL_INLINE bool size_up(tli_small_shapes *all, size_t first, size_t count) {
    const tli_filler *filler = all->filler;
    const tli_sink *sink = filler->sink;
    const tli_box clip = filler->view.clip;
    const vshapes shapes = load_shapes(all->shapes + first, count);
    vint shift =
        vi_and(vi_sub(shapes.x0, vi_set(sink->aligned_column)), vi_set(tile_alignment(filler) - 1));
    vint width = vi_add(vi_sub(shapes.x1, shapes.x0), shift);
    vint tiles = vi_shift_right_unsigned(vi_add(width, vi_set(TILE_WIDTH - 1)), 5);
    vint left = vi_sub(vi_sub(shapes.x0, shift), vi_set(clip.x0));
    vint top = vi_sub(vi_max(shapes.y0, vi_set(clip.y0)), vi_set(clip.y0));
    vint rows = vi_sub(vi_sub(vi_min(shapes.y1, vi_set(clip.y1)), vi_set(clip.y0)), top);

    /* A bundle may give any shape a second tile. */
    vint right = vi_add(left, vi_shift_left(vi_max(tiles, vi_set(2)), 5));
    vmask is_cut = vm_or(vi_negative(left), vi_less(vi_set(clip.x1 - clip.x0), right));
    vint kinds = kinds_of(filler, &shapes, tiles, rows);
    if (filler->occlusion) /* which has no bits beyond the clip */
        kinds = vi_select(is_cut, vi_set(NOT_SMALL), kinds);

    vi_store(all->kind + first, kinds);
    vi_store(all->left + first, left);
    vi_store(all->top + first, top);
    vi_store(all->rows + first, rows);
    vi_store(all->shift + first, shift);
    vi_store(all->offset + first,
             vi_dot(left, top, vi_set(sink->column_step), vi_set(sink->row_step)));
    vi_store(all->tag + first, tags_of(first, sizeof(tli_shape), offsetof(tli_shape, value)));
    vi_store(all->first_point + first, shapes.first_point);
    vi_store(all->points + first, shapes.points);
    vi_store(all->is_cut + first, vi_keep(is_cut, vi_set(1)));
    return count >= FEWEST_BUNDLED && !filler->occlusion &&
           make_a_bundle(filler, &shapes, kinds, rows);
}

/* Staging */

static size_t stage_ring(tli_small_shapes *all, size_t index, size_t slot, const tli_points *points,
                         tli_range ring) {
    size_t count = ring.end - ring.first;
    if (count == 0)
        return slot;
    stage_points_of_any_kind(all->x + slot, all->y + slot, points, ring.first, count);
    all->x[slot + count] = all->x[slot];
    all->y[slot + count] = all->y[slot];
    all->edges[index] |= (((uint64_t)1 << count) - 1) << (slot - all->slot[index]);
    return slot + count + 1;
}

/* Stages a shape with holes, or a ring whose points cannot be read by vectors. Returns the next
 * slot, or one beyond SLOTS if there is no room. */
TL_NOINLINE static size_t stage_any_shape(tli_small_shapes *all, size_t index, size_t slot) {
    const tli_geometry *geometry = all->filler->geometry;
    const tli_shape *shape = &all->shapes[index];
    all->edges[index] = 0;
    if (short_ring_size(shape) > 0)
        return stage_ring(all, index, slot, &geometry->points,
                          (tli_range){index_of(shape), index_of(shape) + short_ring_size(shape)});

    tli_range parts = members_of(&geometry->shapes, only(index_of(shape)));
    tli_range rings = members_of(&geometry->parts, parts);
    size_t ring_count = rings.end - rings.first, points = points_of(geometry, rings).count;
    bool counts = !even_odd_will_do(all->filler->options, ring_count, points);
    if (parts.end - parts.first > 1 || (counts && all->kind[index] > COUNTED_TILES) ||
        points + ring_count > (counts ? COUNTED_SLOTS : SHAPE_SLOTS)) {
        all->kind[index] = NOT_SMALL;
        return slot;
    }
    if (slot + points + ring_count > SLOTS)
        return SLOTS + 1;
    all->kind[index] += counts ? COUNTS : 0;
    for (size_t ring = rings.first; ring < rings.end; ring++)
        slot = stage_ring(all, index, slot, &geometry->points,
                          members_of(&geometry->rings, only(ring)));
    return slot;
}

/* Stages shapes from `range->first` on while there is room, and ends the range there. Returns the
 * slots in use. */
TL_INLINE size_t stage_shapes(tli_small_shapes *all, tli_range *range, bool real) {
    const unsigned char *points = all->filler->geometry->points.first;
    const size_t limit = packed_limit(&all->filler->geometry->points), end = range->end;
    const tli_shape *shapes = all->shapes;
    size_t slot = 0, i = range->first;
    for (; i < end; i++) {
        size_t first = index_of(&shapes[i]), count = short_ring_size(&shapes[i]);
        size_t next = slot + count + 1;
        if (TL_UNLIKELY(all->kind[i] <= NOT_SMALL))
            continue;
        if (TL_UNLIKELY(next > SLOTS))
            break;
        all->slot[i] = (uint32_t)slot;
        if (TL_UNLIKELY(count == 0 || first + count > limit)) {
            next = stage_any_shape(all, i, slot);
            if (next > SLOTS)
                break;
        } else {
            const unsigned char *ring = points + first * packed_stride(real);
            stage_packed(all->x + slot, all->y + slot, ring, count, real);
            stage_point(all->x + next - 1, all->y + next - 1, ring, real);
            all->edges[i] = ((uint64_t)1 << count) - 1;
        }
        slot = next;
    }
    range->end = i;
    return slot;
}

TL_NOINLINE static size_t stage_shapes_of_any_kind(tli_small_shapes *all, tli_range *range) {
    return all->filler->geometry->points.real ? stage_shapes(all, range, true)
                                              : stage_shapes(all, range, false);
}

TL_INLINE void set_up_role(tli_role role, int32_t *fields, const tli_small_shapes *all,
                           size_t slots, const edge_frame *frame) {
    for (size_t slot = 0; slot + 1 < slots; slot += LANES) {
        vedges edges = set_up_staged_edges(role, all->x + slot, all->y + slot, frame, SMALL_FRAME);
        store_edges(role, fields + slot, PITCH, &edges, SMALL_FRAME);
    }
}

TL_NOINLINE static void set_up_staged(tli_small_shapes *all, size_t slots) {
    edge_frame frame = frame_of_clip(&all->filler->view);
    pad_points(all->x + slots, all->y + slots);
    set_up_role(TL_CROSSING, all->crossing, all, slots, &frame);
    if (all->filler->options->all_touched)
        set_up_role(TL_TOUCHING, all->touching, all, slots, &frame);
    if (all->filler->options->outline)
        set_up_role(TL_OUTLINING, all->outlining, all, slots, &frame);
}

/* Batches */

/* For a shape that is no short ring this fetches some other address, which does no harm. */
static void prefetch_rings(const tli_points *points, tli_shapes shapes, tli_range range) {
    const tli_points all = *points;
    for (size_t i = range.first; i < min_size(range.end, shapes.count); i++) {
        size_t start = index_of(&shapes.items[i]) * all.stride;
        prefetch_beyond(all.first, start);
        prefetch_beyond(all.first, start + short_ring_size(&shapes.items[i]) * all.stride - 1);
    }
}

/* Makes the hidden shapes HIDDEN, and leaves the others only their open rows. */
static void cull(tli_small_shapes *all, tli_range range) {
    const tli_filler *filler = all->filler;
    for (size_t i = range.first; i < range.end; i++) {
        if (all->kind[i] == NOT_SMALL)
            continue;
        tli_box box = box_overlap(all->shapes[i].extent, filler->view.clip);
        tli_box open = TL_VARIANT(tli_open_rows)(filler->occlusion, box);
        all->kind[i] = box_is_empty(open) ? HIDDEN : all->kind[i];
        all->top[i] += open.y0 - box.y0;
        all->rows[i] = open.y1 - open.y0;
        all->offset[i] += box_is_empty(open) ? 0 : (open.y0 - box.y0) * filler->sink->row_step;
    }
}

static void stage_and_trace(tli_small_shapes *all, tli_range range, tli_shapes upcoming) {
    const tli_filler *filler = all->filler;
    const tli_tracer *tracers = TL_VARIANT(tli_tracers_for)(filler);
    if (filler->occlusion)
        cull(all, range);
    for (size_t i = range.first; i < range.end;) {
        tli_range staged = {i, range.end};
        set_up_staged(all, stage_shapes_of_any_kind(all, &staged));
        prefetch_rings(&filler->geometry->points, upcoming, staged);
        while (i < staged.end) {
            if (all->kind[i] > NOT_SMALL) {
                i = tracers[all->kind[i]](all, i, staged.end);
            } else if (all->kind[i++] == NOT_SMALL) {
                flush_fragments(&all->stream);
                tli_fill_shape(filler, &all->shapes[i - 1]);
            }
        }
    }
}

static void fill_some(tli_small_shapes *all, size_t count, tli_shapes upcoming) {
    size_t done = 0;
    for (size_t first = 0, end; first < count; first = end) {
        end = min_size(first + LANES, count);
        if (!size_up(all, first, end - first))
            continue;
        if (done < first)
            stage_and_trace(all, (tli_range){done, first}, upcoming);
        prefetch_rings(&all->filler->geometry->points, upcoming, (tli_range){first, end});
        TL_VARIANT(tli_trace_bundle)(all, first, end - first);
        done = end;
    }
    stage_and_trace(all, (tli_range){done, count}, upcoming);
    flush_fragments(&all->stream);
}

static void fill_small(const tli_filler *filler, tli_shapes shapes, tli_shapes upcoming) {
    tli_fragments list;
    tli_small_shapes all;
    all.filler = filler;
    for (size_t done = 0; done < shapes.count; done += MOST_SHAPES) {
        all.shapes = shapes.items + done;
        all.stream = start_fragments(&list, filler->sink, filler->sink->masks, filler->view.clip,
                                     all.shapes);
        fill_some(&all, min_size(shapes.count - done, MOST_SHAPES), upcoming);
    }
}

const tli_small_filler TL_VARIANT(tli_fill_small) = fill_small;

#endif
