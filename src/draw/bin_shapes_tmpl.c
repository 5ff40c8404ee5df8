/* Measures the shapes of a batch and bins them, a block at a time. Each step is one short loop over
 * the block, which keeps the questions of how offsets and values are stored out of all of them. */
#include "draw/binners.h"
#include "draw/blocks.h"
#include "raster/gather.h"
#include "raster/staging.h"

typedef struct shape_block {
    _Alignas(TL_CACHE_LINE) tli_box extents[BLOCK];
    uint64_t places[BLOCK];
    double west[BLOCK + LANES], north[BLOCK + LANES], east[BLOCK + LANES], south[BLOCK + LANES];
    int32_t first_band[BLOCK], last_band[BLOCK];
    /* Where each shape starts among the members of each level, and where the last one ends. */
    size_t parts[BLOCK + 1], rings[BLOCK + 1], points[BLOCK + 1];
    uint64_t values[BLOCK];
    size_t first, count;
} shape_block;

/* Stands in for the bounds of a shape that has no points or is large. Returns false if a coordinate
 * is not allowed. */
TL_NOINLINE static bool bound_unusual(shape_block *block, const tli_job *job, size_t i) {
    const tli_view *view = &job->filler.view;
    tli_range rings = rings_of(&job->geometry, only(block->first + i));
    tli_box extent = {INT32_MIN, INT32_MIN, INT32_MIN + 1, INT32_MIN + 1};
    if (block->points[i + 1] > block->points[i] &&
        !measure_shape(job->filler.isa, view, &job->geometry, rings, &extent))
        return false;
    block->west[i] = (double)(view->x + extent.x0);
    block->north[i] = (double)(view->y + extent.y0);
    block->east[i] = (double)(view->x + extent.x1 - 1);
    block->south[i] = (double)(view->y + extent.y1 - 1);
    block->places[i] = place_of_shape(block->first + i);
    return true;
}

/* Each of these returns false if a coordinate is a NaN. */

TL_INLINE bool bound_one_by_one(shape_block *block, const tli_job *job, tli_range shapes,
                                bool real) {
    const unsigned char *points = job->geometry.points.first;
    const size_t stride = job->geometry.points.stride;
    vpoint sum = on_both_axes(0);
    for (size_t i = shapes.first; i < shapes.end; i++) {
        size_t first = block->points[i], count = block->points[i + 1] - first;
        if (TL_UNLIKELY(count - 1 >= TL_SHORT_RING_LIMIT)) {
            if (!bound_unusual(block, job, i))
                return false;
            continue;
        }
        bounds found = bounds_of(points + first * stride, stride, count, real);
        vxy_store_apart(block->west + i, block->north + i, found.low);
        vxy_store_apart(block->east + i, block->south + i, found.high);
        sum = real ? vxy_add(sum, found.sum) : sum;
    }
    return vxy_at_most(sum, sum);
}

TL_INLINE bool bound_side_by_side(shape_block *block, const tli_points *points, size_t i,
                                  vrings rings, bool real) {
    vplace low = gather_points(points, rings, 0, real), high = low;
    vwide sum = vw_add(low.x, low.y);
    for (int32_t index = most_points(rings) - 1; index > 0; index--) {
        vplace next = gather_points(points, rings, index, real);
        low = (vplace){vw_min(low.x, next.x), vw_min(low.y, next.y)};
        high = (vplace){vw_max(high.x, next.x), vw_max(high.y, next.y)};
        sum = vw_add(sum, vw_add(next.x, next.y));
    }
    vw_store(block->west + i, low.x);
    vw_store(block->north + i, low.y);
    vw_store(block->east + i, high.x);
    vw_store(block->south + i, high.y);
    return !real || count_lanes(vw_at_most_bits(sum, sum)) == LANES;
}

/* Takes every shape for a short ring. */
TL_INLINE bool bound_shapes(shape_block *block, const tli_job *job, bool real) {
    const tli_points points = job->geometry.points;
    const size_t count = block->count;
    uint32_t starts[BLOCK + 1];
    for (size_t i = 0; i < count; i++)
        block->places[i] = place_of_ring(block->points[i], block->points[i + 1] - block->points[i]);
    for (size_t i = 0; i <= count; i++)
        starts[i] = (uint32_t)block->points[i];
    for (size_t i = 0, end; i < count; i = end) {
        end = min_size(i + LANES, count);
        vrings rings = {vi_set(0), vi_set(0)};
        if (LANES > 1 && end - i == LANES && block->points[end] <= gather_limit(&points))
            rings = (vrings){vi_mul(vi_load(starts + i), vi_set((int32_t)points.stride)),
                             vi_sub(vi_load(starts + i + 1), vi_load(starts + i))};
        vmask are_few =
            vi_less_unsigned(vi_sub(rings.count, vi_set(1)), vi_set(MOST_GATHERED_POINTS));
        if (!(count_lanes(vm_bits(are_few)) == LANES
                  ? bound_side_by_side(block, &points, i, rings, real)
                  : bound_one_by_one(block, job, (tli_range){i, end}, real)))
            return false;
    }
    pad_points(block->west + count, block->north + count);
    pad_points(block->east + count, block->south + count);
    return true;
}

TL_NOINLINE static bool bound_shapes_of_any_kind(shape_block *block, const tli_job *job) {
    return job->geometry.points.real ? bound_shapes(block, job, true)
                                     : bound_shapes(block, job, false);
}

/* Gives the shapes their extents and bands. Returns false if a coordinate is not allowed. */
static bool place_shapes(shape_block *block, const tli_job *job, const tli_bins *bins) {
    const tli_view view = job->filler.view;
    const bool real = job->geometry.points.real;
    uint32_t allowed = UINT32_MAX;
    for (size_t i = 0; i < block->count; i += LANES) {
        vwide west = vw_load(block->west + i), north = vw_load(block->north + i);
        vwide east = vw_load(block->east + i), south = vw_load(block->south + i);
        if (real)
            allowed &= vw_at_most_bits(vw_set(-TL_COORDINATE_LIMIT), vw_min(west, north)) &
                       vw_at_most_bits(vw_max(east, south), vw_set(TL_COORDINATE_LIMIT));
        vint box[] = {pixels_holding(west, view.x, real), pixels_holding(north, view.y, real),
                      pixels_holding(east, view.x - 1, real),
                      pixels_holding(south, view.y - 1, real)};
        vi_store_quads(block->extents + i, sizeof(tli_box), box);
        vmask in_columns =
            vm_and(vi_less(box[0], vi_set(view.clip.x1)), vi_less(vi_set(view.clip.x0), box[2]));
        store_bands(block->first_band + i, block->last_band + i, bins, view.clip, box[1], box[3],
                    in_columns);
    }
    return (allowed & ALL_LANES) == ALL_LANES;
}

/* Stores every place, since a compiler turns a store under a condition into a masked one. */
static void name_compound_shapes(shape_block *block, const size_t *starts) {
    for (size_t i = 0; i < block->count; i++) {
        uint64_t is_single = 0 - (uint64_t)(starts[i + 1] - starts[i] == 1);
        block->places[i] =
            (block->places[i] & is_single) | (place_of_shape(block->first + i) & ~is_single);
    }
}

/* Returns how many it has binned. */
TL_NOINLINE static size_t bin_block(shape_block *block, tli_bins *bins) {
    tli_queue *queues = bins->queues;
    size_t count = block->count;
    for (size_t i = 0; i < count; i++) {
        for (int32_t band = block->first_band[i]; band <= block->last_band[i]; band++) {
            tli_shape *record = new_record(bins, queues, band, sizeof *record, i, &count);
            record->extent = block->extents[i];
            record->value = block->values[i];
            record->place = block->places[i];
        }
    }
    return count;
}

static size_t bin_shapes(const void *argument, tli_bins *bins, tli_range shapes) {
    const tli_job *job = argument;
    const tli_geometry *geometry = &job->geometry;
    shape_block block;
    for (block.first = shapes.first; block.first < shapes.end && !bins_are_full(bins);) {
        block.count = min_size(shapes.end - block.first, BLOCK);
        const size_t *parts =
            look_up_starts(block.parts, &geometry->shapes, NULL, block.first, block.count);
        const size_t *rings =
            look_up_starts(block.rings, &geometry->parts, parts, block.first, block.count);
        list_starts(block.points, &geometry->rings, rings, block.first, block.count);
        if (!bound_shapes_of_any_kind(&block, job) || !place_shapes(&block, job, bins))
            return TL_BAD_ITEM;
        if (parts)
            name_compound_shapes(&block, parts);
        if (rings && rings != parts)
            name_compound_shapes(&block, rings);

        list_values(block.values, job, block.first, block.count);
        block.first += bin_block(&block, bins);
    }
    return block.first;
}

tli_binner *const TL_VARIANT(tli_bin_shapes) = bin_shapes;
