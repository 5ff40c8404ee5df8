/* One drawing call, checked: where raster/ and pixels/ are joined. */
#ifndef TL_DRAW_JOB_H
#define TL_DRAW_JOB_H

#include "base/context.h"
#include "pixels/painter.h"
#include "raster/fill.h"

/* Keeps the edge tables' indices, three for each point, within 32 bits. */
#define TL_MOST_SHAPE_POINTS ((size_t)1 << 30)

/* Checks a call's context, surface and options, and replaces NULL options with the defaults.
 * Shapes may have transparencies of their own. */
tl_status tli_begin(tli_painter *painter, tli_view *view, const tl_context *context,
                    const tl_surface *surface, const tl_draw_options **options,
                    bool has_transparencies);

TL_INLINE bool is_smooth(const tl_draw_options *options) {
    return !TL_INTEGER_ONLY && options && options->antialias;
}

typedef struct tli_job {
    tli_painter painter;
    tli_filler filler; /* refers to `painter` and `geometry` */
    /* Its shapes are what is filled in one go. Where a pixel may be stored twice, parts need no
     * union, so each is a shape of its own. */
    tli_geometry geometry;
    tl_groups valued;            /* the groups of those shapes that have one value */
    const unsigned char *values; /* NULL if the sink's value serves all */
    size_t value_stride;
    const uint8_t *transparencies; /* NULL, or one for each value */
    bool lines;                    /* rings are polylines */
#if !TL_INTEGER_ONLY
    /* NULL, or what gives the values instead. It counts the groups from `first_group`. */
    uint64_t (*value_of)(const struct tli_job *job, size_t group);
    const void *source;
    size_t first_group;
#endif
} tli_job;

TL_INLINE tli_range shapes_of(const tli_job *job) {
    return members_of(&job->valued, (tli_range){0, job->valued.count});
}

TL_INLINE tli_range rings_of(const tli_geometry *geometry, tli_range shapes) {
    return members_of(&geometry->parts, members_of(&geometry->shapes, shapes));
}

TL_INLINE uint64_t value_of_group(const tli_job *job, size_t group) {
#if !TL_INTEGER_ONLY
    if (job->value_of)
        return job->value_of(job, job->first_group + group);
#endif
    uint64_t value =
        job->values ? load_pixel(job->values + group * job->value_stride, job->painter.pixel_size)
                    : job->painter.sink.value;
    return !TL_INTEGER_ONLY && job->transparencies
               ? with_transparency(value, job->transparencies[group])
               : value;
}

size_t tli_most_shape_points(const tli_job *job);

/* Draws shape by shape on this thread, with as little scratch as there is. */
tl_status tli_draw_in_order(tl_context *context, tli_job *job, size_t most_points);

#if TL_INTEGER_ONLY

TL_INLINE bool tli_reserve_for_filling(tl_context *context, tli_filler *filler,
                                       tli_geometry *geometry, size_t points) {
    (void)geometry;
    bool is_ample = points == 0 || tli_scratch(context, tli_ample_fill_scratch(filler, points));
    filler->scratch = context->scratch;
    filler->scratch_size = context->scratch_size;
    return is_ample;
}

TL_INLINE void tli_fill_one(const tli_filler *filler, size_t shape, const tli_box *extent) {
    tli_fill(filler, members_of(&filler->geometry->shapes, only(shape)), extent);
}

#else

/* Reserves the scratch for filling shapes one by one, the largest of which has `points` points.
 * Returns false if there is less than would be best, and then gives the filler what there is. */
bool tli_reserve_for_filling(tl_context *context, tli_filler *filler, tli_geometry *geometry,
                             size_t points);

/* The `place` of a tli_shape. */
uint64_t tli_place_of(const tli_geometry *geometry, size_t shape);

/* Fills one of the geometry's shapes with the sink's value. `extent` overlaps the clip. */
void tli_fill_one(const tli_filler *filler, size_t shape, const tli_box *extent);

/* Each returns false, with nothing drawn, if the batch is better drawn in order, or has to be. */
bool tli_fill_in_bands(tl_context *context, tli_job *job, size_t most_points, tl_status *status);
bool tli_draw_lines_in_bands(tl_context *context, const tli_job *job, tl_status *status);

/* Checks a batch, and gives its values and geometry to a job whose painter is open. No shape has
 * more than `most_points` points. */
tl_status tli_take_batch(tli_job *job, const tl_batch *batch, size_t *most_points);

/* Fills a checked job in the best way that there is memory for. */
tl_status tli_fill_job(tl_context *context, tli_job *job, size_t most_points);

/* Anti-aliased. No shape has more than `most_points` points. */
tl_status tli_fill_smoothly(tl_context *context, const tli_job *job, size_t most_points);

/* The scratch for the chain boxes of a geometry whose largest shape has `most_points` points. */
size_t tli_chain_box_bytes(const tli_geometry *geometry, size_t most_points);

#endif

#endif
