/* Bins the links of polylines. A block of points is packed first, with no regard to rings, and gets
 * the bands of the link from each point to the next. The rings then pick the links that they have.
 */
#include "draw/binners.h"
#include "draw/blocks.h"
#include "raster/links.h"
#include "raster/staging.h"

#define POINTS (2 * BLOCK)

typedef struct link_block {
    _Alignas(TL_CACHE_LINE) double x[POINTS + 1 + LANES], y[POINTS + 1 + LANES];
    /* Entry i is for point first + i, and for the link that starts there. */
    uint32_t ends[POINTS + 2 * LANES];
    int32_t rows[POINTS + 2 * LANES];
    int32_t first_band[POINTS + LANES], last_band[POINTS + LANES];
    size_t first;
    bool is_packed; /* every end is within reach */

    size_t starts[BLOCK + 1]; /* of some rings, which have these values */
    uint64_t values[BLOCK];
} link_block;

/* Returns false if a coordinate is not allowed. */
TL_INLINE bool pack_ends(link_block *block, const tli_job *job, size_t count, bool real) {
    const tli_view view = job->filler.view;
    const tli_pixel origin = link_origin(view.clip);
    TL_ASSERT(count > 0);
    stage_points(block->x, block->y, &job->geometry.points, block->first, count, real);
    for (size_t i = 0; i < LANES; i++) {
        block->x[count + i] = block->x[0];
        block->y[count + i] = block->y[0];
    }
    uint32_t allowed = ALL_LANES, packed = ALL_LANES;
    for (size_t i = 0; i < count; i += LANES) {
        vwide x = vw_load(block->x + i), y = vw_load(block->y + i);
        if (real)
            allowed &= vw_at_most_bits(vw_abs(x), vw_set(TL_COORDINATE_LIMIT)) &
                       vw_at_most_bits(vw_abs(y), vw_set(TL_COORDINATE_LIMIT));
        vint column = pixels_holding(x, view.x + origin.x, true);
        vint row = pixels_holding(y, view.y, true), down = vi_sub(row, vi_set((int32_t)origin.y));
        vmask in_reach = vm_and(vi_less_unsigned(column, vi_set(TL_LINK_COLUMNS)),
                                vi_less_unsigned(down, vi_set(TL_LINK_ROWS)));
        in_reach = vm_and(in_reach, vi_less(row, vi_set(INT32_MAX)));
        in_reach = vm_and_not(in_reach, vi_less(row, vi_set((int32_t)origin.y))); /* it wrapped */
        packed &= vm_bits(in_reach);
        vi_store(block->ends + i, vi_select(in_reach, vi_or(column, vi_shift_left(down, 16)),
                                            vi_set(TL_LINK_COLUMNS)));
        vi_store(block->rows + i, vi_min(row, vi_set(INT32_MAX - 1)));
    }
    block->is_packed = packed == ALL_LANES;
    return allowed == ALL_LANES;
}

static bool pack_block(link_block *block, const tli_job *job, const tli_bins *bins, size_t count) {
    if (!(job->geometry.points.real ? pack_ends(block, job, count, true)
                                    : pack_ends(block, job, count, false)))
        return false;
    const tli_box clip = job->filler.view.clip;
    vi_store(block->rows + count, vi_set(0));
    for (size_t i = 0; i + 1 < count; i += LANES) {
        vint from = vi_load(block->rows + i), to = vi_load(block->rows + i + 1);
        store_bands(block->first_band + i, block->last_band + i, bins, clip, vi_min(from, to),
                    vi_add(vi_max(from, to), vi_set(1)), vm_from_bits(UINT32_MAX));
    }
    return true;
}

static bool share_a_pixel(const tli_points *points, size_t i, size_t j) {
    const vpoint zero = on_both_axes(0);
    vpoint a = pixel_holding(load_point(point_at(points, i), points->real), zero, points->real);
    vpoint b = pixel_holding(load_point(point_at(points, j), points->real), zero, points->real);
    return vxy_at_most(a, b) && vxy_at_most(b, a);
}

/* The point at which a polyline returns to its first pixel and stays, or its end if it does not. */
static size_t closing_point(const tli_points *points, tli_range ring) {
    size_t first = ring.end;
    while (first > ring.first + 1 && share_a_pixel(points, first - 1, ring.first))
        first--;
    return first > ring.first + 1 ? first : ring.end;
}

/* Remembers the closing point of a polyline that spans many blocks. */
typedef struct closing {
    size_t ring_end, point;
} closing;

TL_INLINE tli_packed_link pack_link(const link_block *block, tli_link link, uint64_t value) {
    uint32_t from = block->ends[link.from - block->first], to = block->ends[link.to - block->first];
    if (TL_UNLIKELY(!block->is_packed) && (from == TL_LINK_COLUMNS || to == TL_LINK_COLUMNS))
        return link_by_index(link, value);
    return (tli_packed_link){from | (link.skip_from ? TL_SKIP_END : 0),
                             to | (link.skip_to ? TL_SKIP_END : 0), value};
}

static void bin_lone_point(const link_block *block, tli_bins *bins, size_t point, uint64_t value) {
    int32_t row = block->rows[point - block->first];
    size_t end = point + 1;
    if (row >= bins->top && row < bins->bottom)
        *(tli_packed_link *)new_record(bins, bins->queues, (row - bins->top) >> bins->shift,
                                       sizeof(tli_packed_link), point, &end) =
            pack_link(block, (tli_link){.from = point, .to = point}, value);
}

/* Bins the links that end at `points`, and returns the next point. Each link after the one that
 * ends at `second` leaves its start to the link before it, and the one that `closes` leaves its end
 * to the first. */
TL_INLINE size_t bin_chain(const link_block *block, tli_bins *bins, tli_range points, size_t second,
                           size_t closes, uint64_t value) {
    tli_queue *queues = bins->queues;
    for (size_t to = points.first; to < points.end; to++) {
        const size_t i = to - 1 - block->first;
        const tli_packed_link packed =
            pack_link(block, (tli_link){to - 1, to, to > second, to == closes}, value);
        for (int32_t band = block->first_band[i]; band <= block->last_band[i]; band++) {
            tli_packed_link *record =
                new_record(bins, queues, band, sizeof packed, to, &points.end);
            record->from = packed.from;
            record->to = packed.to;
            record->value = value;
        }
    }
    return points.end;
}

/* For some `points` of a ring. Returns the next point. */
TL_NOINLINE static size_t bin_polyline(const link_block *block, const tli_job *job, tli_bins *bins,
                                       tli_range ring, tli_range points, uint64_t value,
                                       closing *known) {
    if (points.first >= points.end)
        return points.end;
    if (ring.end - ring.first == 1) {
        bin_lone_point(block, bins, ring.first, value);
        return ring.end;
    }
    points.first = max_size(points.first, ring.first + 1);
    if (job->painter.sink.repeatable) /* joints may be drawn twice */
        return bin_chain(block, bins, points, SIZE_MAX, SIZE_MAX, value);
    if (known->ring_end != ring.end)
        *known = (closing){ring.end, closing_point(&job->geometry.points, ring)};
    return bin_chain(block, bins, points, ring.first + 1, known->point, value);
}

/* Bins the listed rings, which are single lines, and returns how many. */
TL_NOINLINE static size_t bin_lines(const link_block *block, tli_bins *bins, size_t end) {
    tli_queue *queues = bins->queues;
    for (size_t i = 0; i < end; i++) {
        size_t from = 2 * i;
        for (int32_t band = block->first_band[from]; band <= block->last_band[from]; band++) {
            tli_packed_link *record = new_record(bins, queues, band, sizeof *record, i, &end);
            copy_bytes(record, &block->ends[from], 2 * sizeof *block->ends);
            record->value = block->values[i];
        }
    }
    return end;
}

static bool are_lines(const link_block *block, size_t count) {
    size_t others = 0;
    for (size_t i = 0; i < count; i++)
        others |= (block->starts[i + 1] - block->starts[i]) ^ 2;
    return others == 0;
}

static void list_ring_values(uint64_t *values, const tli_job *job, size_t first, size_t count) {
    const tl_groups *parts = &job->geometry.parts; /* each is a shape */
    if (has_one_member_each(parts)) {
        list_values(values, job, first, count);
        return;
    }
    size_t part = group_holding(parts, first), group = group_holding(&job->valued, part);
    for (size_t i = 0; i < count; i++) {
        while (first + i >= group_start(parts, part + 1))
            part++;
        while (part >= group_start(&job->valued, group + 1))
            group++;
        values[i] = value_of_group(job, group);
    }
}

static size_t bin_links(const void *argument, tli_bins *bins, tli_range points) {
    const tli_job *job = argument;
    const size_t ring_end = rings_of(&job->geometry, shapes_of(job)).end;
    link_block block;
    block.is_packed = false;
    closing known = {0, 0};
    size_t next = points.first, ring = group_holding(&job->geometry.rings, next);
    while (next < points.end && !bins_are_full(bins)) {
        size_t count = min_size(ring_end - ring, BLOCK), i = 0;
        list_starts(block.starts, &job->geometry.rings, NULL, ring, count);
        list_ring_values(block.values, job, ring, count);
        block.first = next - (next > block.starts[0]);
        size_t end = min_size(min_size(next + POINTS, points.end), block.starts[count]);
        if (end > next && !pack_block(&block, job, bins, end - block.first))
            return TL_BAD_ITEM;

        if (next == block.starts[0] && end == block.starts[count] && are_lines(&block, count) &&
            block.is_packed) {
            i = bin_lines(&block, bins, count);
            next = block.starts[i];
        }
        for (; i < count && !bins_are_full(bins); i++) {
            tli_range whole = {block.starts[i], block.starts[i + 1]};
            next =
                bin_polyline(&block, job, bins, whole, (tli_range){next, min_size(whole.end, end)},
                             block.values[i], &known);
            if (next < whole.end)
                break;
        }
        ring += i;
    }
    return next;
}

tli_binner *const TL_VARIANT(tli_bin_links) = bin_links;
