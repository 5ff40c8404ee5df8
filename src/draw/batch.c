/* The calls that draw a tl_batch, and the checks on its arrays. */
#include "draw/job.h"
#include "raster/extent.h"

/* An integer-only build has no other caller, and saves the call. */
#if TL_INTEGER_ONLY
#define TL_SHARED static
#else
#define TL_SHARED
#endif

static bool is_left_out(const tl_groups *groups) {
    return groups->count == 0 && groups->size == 0 && !has_offsets(groups);
}

/* Every bit of every offset and size, with no branch, so that the compiler can use vectors. The top
 * one is set if any of them is negative, and no size is above `sizes`. */
typedef struct offset_bits {
    uint64_t offsets, sizes;
    uint64_t last; /* offset */
} offset_bits;

static offset_bits bits_of_offsets(const tl_groups *groups) {
    if (groups->offsets) {
        offset_bits bits = {(uint64_t)groups->offsets[0], 0,
                            (uint64_t)groups->offsets[groups->count]};
        for (size_t i = 0; i < groups->count; i++) {
            bits.offsets |= (uint64_t)groups->offsets[i + 1];
            bits.sizes |= (uint64_t)groups->offsets[i + 1] - (uint64_t)groups->offsets[i];
        }
        return bits;
    }
    uint32_t offsets = (uint32_t)groups->offsets32[0], sizes = 0;
    for (size_t i = 0; i < groups->count; i++) {
        offsets |= (uint32_t)groups->offsets32[i + 1];
        sizes |= (uint32_t)groups->offsets32[i + 1] - (uint32_t)groups->offsets32[i];
    }
    return (offset_bits){(uint64_t)(int32_t)offsets, (uint64_t)(int32_t)sizes,
                         (uint64_t)groups->offsets32[groups->count]};
}

/* Also multiplies `bound` by a number that no group's size is above. */
static tl_status check_groups(const tl_groups *groups, size_t member_count, size_t *bound) {
    if (groups->offsets && groups->offsets32)
        return TL_ERROR_OPTION;
    if (!has_offsets(groups)) {
        *bound = size_product(*bound, groups->size);
        /* Groups of no size are most likely groups whose offsets were forgotten. */
        bool fits = groups->count == 0 ||
                    (groups->size > 0 && groups->count <= member_count / groups->size);
        return fits ? TL_OK : TL_ERROR_OFFSETS;
    }
    offset_bits bits = bits_of_offsets(groups);
    *bound = size_product(*bound, (size_t)bits.sizes);
    bool ascend = (bits.offsets | bits.sizes) >> 63 == 0;
    return ascend && bits.last <= member_count ? TL_OK : TL_ERROR_OFFSETS;
}

static tl_groups each_alone(size_t count) { return (tl_groups){.count = count, .size = 1}; }

static tl_status take_groups(tl_groups *taken, const tl_groups *given, size_t member_count,
                             size_t *bound) {
    *taken = is_left_out(given) ? each_alone(member_count) : *given;
    return check_groups(taken, member_count, bound);
}

static tl_status take_points(tli_points *points, const tl_batch *batch) {
    bool real = batch->points_d != NULL;
    if (real && (batch->points || TL_INTEGER_ONLY))
        return TL_ERROR_OPTION;
    const void *first = real ? (const void *)batch->points_d : (const void *)batch->points;
    if (!first && batch->point_count > 0)
        return TL_ERROR_NULL;
    size_t size = real ? sizeof(tl_point_d) : sizeof(tl_point);
    size_t alignment = real ? _Alignof(tl_point_d) : _Alignof(tl_point);
    size_t stride = batch->point_stride ? batch->point_stride : size;
    *points = (tli_points){first, stride, batch->point_count, real};
    return stride < size || ((uintptr_t)first | stride) % alignment ? TL_ERROR_STRIDE : TL_OK;
}

/* No shape has more points than `bound`. */
static tl_status take_geometry(tli_geometry *geometry, const tl_batch *batch, size_t *bound) {
    static const int32_t empty_ring[] = {0, 0};
    tl_groups one_ring = {1, batch->point_count, NULL, batch->point_count ? NULL : empty_ring};
    const tl_groups *rings = is_left_out(&batch->rings) ? &one_ring : &batch->rings;
    *bound = 1;
    tl_status status = take_points(&geometry->points, batch);
    if (status == TL_OK)
        status = take_groups(&geometry->rings, rings, batch->point_count, bound);
    if (status == TL_OK)
        status = take_groups(&geometry->parts, &batch->parts, geometry->rings.count, bound);
    if (status == TL_OK)
        status = take_groups(&geometry->shapes, &batch->shapes, geometry->parts.count, bound);
    return status;
}

size_t tli_most_shape_points(const tli_job *job) {
    tli_range shapes = shapes_of(job);
    size_t most = 0;
    for (size_t shape = shapes.first; shape < shapes.end; shape++)
        most =
            max_size(most, points_of(&job->geometry, rings_of(&job->geometry, only(shape))).count);
    return most;
}

TL_SHARED tl_status tli_take_batch(tli_job *job, const tl_batch *batch, size_t *most_points) {
    if (!batch)
        return TL_ERROR_NULL;
    if (!TL_RESERVED_IS_ZERO(batch))
        return TL_ERROR_OPTION;
    job->painter.sink.value = tli_native_pixel(job->painter.canvas.format, batch->value);
    job->values = batch->values;
    job->value_stride = batch->value_stride ? batch->value_stride : job->painter.pixel_size;
    job->transparencies = batch->transparencies;
    if (job->values && job->value_stride < job->painter.pixel_size)
        return TL_ERROR_STRIDE;
    return take_geometry(&job->geometry, batch, most_points);
}

TL_SHARED tl_status tli_fill_job(tl_context *context, tli_job *job, size_t most_points) {
#if !TL_INTEGER_ONLY
    tl_status status;
    if (job->filler.options->antialias)
        return tli_fill_smoothly(context, job, most_points);
    if (tli_fill_in_bands(context, job, most_points, &status))
        return status;
#endif
    return tli_draw_in_order(context, job, most_points);
}

TL_NOINLINE static tl_status begin_job(tli_job *job, tl_context *context, const tl_surface *surface,
                                       const tl_batch *batch, const tl_draw_options *options,
                                       size_t *bound) {
    tl_status status = tli_begin(&job->painter, &job->filler.view, context, surface, &options,
                                 batch && batch->transparencies);
    if (status != TL_OK)
        return status;
    if (job->lines && is_smooth(options))
        return TL_ERROR_OPTION;
    job->filler.geometry = &job->geometry;
    job->filler.options = options;
    job->filler.sink = &job->painter.sink;
    job->filler.isa = context->isa;
    status = tli_take_batch(job, batch, bound);
    bool parts_are_shapes = job->lines || job->painter.sink.repeatable;
    job->valued = parts_are_shapes ? job->geometry.shapes : each_alone(job->geometry.shapes.count);
    if (parts_are_shapes)
        job->geometry.shapes = each_alone(job->geometry.parts.count);
    return status;
}

tl_status tl_fill_polygons(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                           const tl_draw_options *options) {
    tli_job job = {.lines = false};
    size_t points;
    tl_status status = begin_job(&job, context, surface, batch, options, &points);
    if (status != TL_OK || batch->point_count == 0)
        return status;
#if !TL_INTEGER_ONLY
    if (points > TL_LARGE_SHAPE_POINTS) /* otherwise the bound will do */
#endif
        points = tli_most_shape_points(&job);
    return points > TL_MOST_SHAPE_POINTS ? TL_ERROR_LIMIT : tli_fill_job(context, &job, points);
}

tl_status tl_draw_lines(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                        const tl_draw_options *options) {
    tli_job job = {.lines = true};
    size_t points;
    tl_status status = begin_job(&job, context, surface, batch, options, &points);
    if (status != TL_OK || batch->point_count == 0)
        return status;
#if !TL_INTEGER_ONLY
    if (tli_draw_lines_in_bands(context, &job, &status))
        return status;
#endif
    return tli_draw_in_order(context, &job, points);
}
