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

/* Takes a shape with holes for one without: staging finds out. Returns whether they make a bundle.
 */
TL_INLINE bool size_up(tli_small_shapes *all, size_t first, size_t count) {
    const tli_filler *filler = all->filler;
    const tli_box clip = filler->view.clip;
    const vint zero = vi_set(0), aligned = vi_set(filler->sink->aligned_column);
    vint box[4], rest[4];
    load_records(&all->shapes[first].extent, sizeof(tli_shape), count, box);
    load_records(&all->shapes[first].value, sizeof(tli_shape), count, rest);

    vint shift = vi_and(vi_sub(box[0], aligned), vi_set(tile_alignment(filler) - 1)),
         left = vi_sub(box[0], shift);
    vint tiles =
        vi_add(vi_shift_right_unsigned(vi_sub(vi_sub(box[2], left), vi_set(1)), 5), vi_set(1));
    vmask is_small = vm_and(vi_less_unsigned(vi_sub(box[3], box[1]), vi_set(TIE_HEIGHT)),
                            vi_less_unsigned(vi_sub(box[2], box[0]), vi_set(INT32_MAX)));
    vint top = vi_max(box[1], vi_set(clip.y0)), rows = vi_sub(vi_min(box[3], vi_set(clip.y1)), top);
    is_small = vm_and(is_small, vm_and(vi_less(tiles, vi_set(TL_THRESHOLD(MOST_TILES, 6) + 1)),
                                       vi_less(rows, vi_set(MOST_ROWS + 1))));
    vint kind = tiles, points = vi_and(rest[2], vi_set(TL_SHORT_RING_POINTS));
    if (!even_odd_will_do(filler->options, 1, SHAPE_SLOTS)) {
        kind = vi_add(kind,
                      vi_keep(vi_less(vi_set(TL_POINTS_THAT_WIND_ONCE), points), vi_set(COUNTS)));
        is_small = vm_and(
            is_small, vm_and(vi_less(points, vi_set(COUNTED_SLOTS)), vi_less(kind, vi_set(KINDS))));
    }

    left = vi_sub(left, vi_set(clip.x0));
    top = vi_sub(top, vi_set(clip.y0));
    /* A bundle may give any shape a second tile. */
    vint right = vi_add(left, vi_shift_left(vi_max(tiles, vi_set(2)), 5));
    vmask is_cut = vm_or(vi_less(left, zero), vi_less(vi_set(clip.x1 - clip.x0), right));
    is_small = filler->occlusion ? vm_and_not(is_small, is_cut) : is_small;
    vi_store(all->kind + first, vi_keep(is_small, kind));
    vi_store(all->left + first, left);
    vi_store(all->top + first, top);
    vi_store(all->rows + first, rows);
    vi_store(all->offset + first,
             vi_dot(left, top, vi_set(filler->sink->column_step), vi_set(filler->sink->row_step)));
    vi_store(all->tag + first, tags_of(first, sizeof(tli_shape), offsetof(tli_shape, value)));
    vi_store(all->is_cut + first, vi_keep(is_cut, vi_set(1)));

    vint first_point = vi_shift_right_unsigned(rest[2], TL_SHORT_RING_BITS);
    first_point = vi_or(first_point, vi_shift_left(rest[3], 32 - TL_SHORT_RING_BITS));
    vi_store(all->first_point + first, first_point);
    vi_store(all->points + first, points);
    vi_store(all->shift + first, shift);
    size_t limit = gather_limit(&filler->geometry->points);
    vmask fits = vm_and(vi_less(vi_sub(box[2], box[0]), vi_set(TILE_WIDTH + 1)),
                        vi_less(rows, vi_set(BUNDLE_ROWS + 1)));
    fits = vm_and(vm_and(fits, is_small), vi_less(kind, vi_set(COUNTS + 1)));
    fits = vm_and(fits, vi_less_unsigned(vi_sub(points, vi_set(1)), vi_set(MOST_GATHERED_POINTS)));
    fits = vm_and(
        fits, vm_and(vi_less_unsigned(rest[3], vi_set(1 << (TL_SHORT_RING_BITS - 1))),
                     vi_less_unsigned(vi_add(first_point, points), vi_set((int32_t)limit + 1))));
    return count >= FEWEST_BUNDLED && !filler->occlusion && count_lanes(vm_bits(fits)) == LANES;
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

/* Stages a shape with holes, or whose points cannot be read by vectors. Returns the next slot, or
 * one beyond SLOTS if there is no room. */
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

/* The place of a shape that is no short ring is no point's, and fetching from there does no harm.
 */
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
