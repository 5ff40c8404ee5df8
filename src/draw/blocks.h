/* Steps that the binners take for a block of items at once. For templates. */
#ifndef TL_DRAW_BLOCKS_H
#define TL_DRAW_BLOCKS_H

#include "draw/bands.h"
#include "draw/job.h"
#include "simd/wide.h"

#define BLOCK TL_THRESHOLD(8 * LANES, LANES)

/* A loop for each kind of group: left to choose inside one loop, GCC makes masked loads of NULL. */
TL_INLINE void list_starts_of(size_t *starts, tl_groups groups, const size_t *indices, size_t first,
                              size_t count) {
    if (groups.offsets) {
        for (size_t i = 0; i <= count; i++)
            starts[i] = (size_t)groups.offsets[indices ? indices[i] : first + i];
    } else if (groups.offsets32) {
        for (size_t i = 0; i <= count; i++)
            starts[i] = (size_t)groups.offsets32[indices ? indices[i] : first + i];
    } else {
        for (size_t i = 0; i <= count; i++)
            starts[i] = (indices ? indices[i] : first + i) * groups.size;
    }
}

/* Where count + 1 groups start: those in `indices`, or if it is NULL those from `first` on. */
TL_INLINE void list_starts(size_t *starts, const tl_groups *groups, const size_t *indices,
                           size_t first, size_t count) {
    if (indices)
        list_starts_of(starts, *groups, indices, 0, count);
    else
        list_starts_of(starts, *groups, NULL, first, count);
}

/* The same, but returns `indices` if the groups change nothing, and otherwise `starts`. */
TL_INLINE const size_t *look_up_starts(size_t *starts, const tl_groups *groups,
                                       const size_t *indices, size_t first, size_t count) {
    if (has_one_member_each(groups))
        return indices;
    list_starts(starts, groups, indices, first, count);
    return starts;
}

TL_INLINE void list_values_of_size(uint64_t *values, const unsigned char *from, size_t stride,
                                   size_t count, size_t size) {
    if (stride == size) {
        for (size_t i = 0; i < count; i++)
            values[i] = load_pixel(from + i * size, size);
        return;
    }
    for (size_t i = 0; i < count; i++)
        values[i] = load_pixel(from + i * stride, size);
}

/* The values of `count` shapes, from `first` on. */
TL_INLINE void list_values(uint64_t *values, const tli_job *job, size_t first, size_t count) {
    const size_t stride = job->value_stride, size = job->painter.pixel_size;
    if (!job->values && !job->transparencies && !job->value_of) {
        const uint64_t value = job->painter.sink.value;
        for (size_t i = 0; i < count; i++)
            values[i] = value;
    } else if (job->transparencies || job->value_of || !has_one_member_each(&job->valued)) {
        size_t group = group_holding(&job->valued, first),
               end = group_start(&job->valued, group + 1);
        for (size_t i = 0; i < count; i++) {
            while (first + i >= end)
                end = group_start(&job->valued, ++group + 1);
            values[i] = value_of_group(job, group);
        }
    } else if (size == 4) {
        list_values_of_size(values, job->values + first * stride, stride, count, 4);
    } else if (size == 2) {
        list_values_of_size(values, job->values + first * stride, stride, count, 2);
    } else if (size == 1) {
        list_values_of_size(values, job->values + first * stride, stride, count, 1);
    } else {
        list_values_of_size(values, job->values + first * stride, stride, count, size);
    }
}

/* The pixels that hold some coordinates, counted from `origin` and held to int32_t. A NaN gives
 * any.
 */
TL_INLINE vint pixels_holding(vwide place, int64_t origin, bool has_fraction) {
    if (has_fraction)
        place = vw_floor(vw_plus(place, TL_ALMOST_TINY));
    place = vw_max(vw_plus(place, -(double)origin), vw_set(INT32_MIN));
    return vw_truncate(vw_min(place, vw_set(INT32_MAX)));
}

/* The bands of rows `top` up to `bottom`. Items that are not `seen` get none. */
TL_INLINE void store_bands(int32_t *first, int32_t *last, const tli_bins *bins, tli_box clip,
                           vint top, vint bottom, vmask seen) {
    top = vi_max(top, vi_set(clip.y0));
    bottom = vi_min(bottom, vi_set(clip.y1));
    seen = vm_and(seen, vi_less(top, bottom));
    vi_store(first,
             vi_select(seen, vi_shift_right(vi_sub(top, vi_set(clip.y0)), bins->shift), vi_set(1)));
    vi_store(last, vi_keep(seen, vi_shift_right(vi_sub(bottom, vi_set(clip.y0 + 1)), bins->shift)));
}

#endif
