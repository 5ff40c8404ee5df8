#include "draw/job.h"

#include "raster/extent.h"
#include "raster/line.h"

static bool may_mix(const tl_draw_options *options) {
    return options->op == TL_OP_OVER || options->transparency || options->antialias ||
           options->seamless;
}

static bool are_valid(const tl_draw_options *options) {
    if ((unsigned)options->rule > TL_RULE_NON_ZERO || (unsigned)options->hint > TL_HINT_COMPLEX ||
        options->reserved_bits || !TL_RESERVED_IS_ZERO(options))
        return false;
    if (TL_INTEGER_ONLY)
        return !options->all_touched && !may_mix(options);
    bool widens = options->all_touched || options->outline;
    return options->transparency <= UINT8_MAX && !(options->antialias ? widens : options->seamless);
}

TL_INLINE tl_status open_painter(tli_painter *painter, const tl_context *context,
                                 const tl_surface *surface, const tl_draw_options *options,
                                 bool has_transparencies) {
#if TL_INTEGER_ONLY
    if (has_transparencies)
        return TL_ERROR_OPTION;
#else
    if (has_transparencies || may_mix(options))
        return tli_open_mixing_painter(painter, context, surface, options, has_transparencies);
#endif
    return tli_open_painter(painter, context, surface, options->op);
}

tl_status tli_begin(tli_painter *painter, tli_view *view, const tl_context *context,
                    const tl_surface *surface, const tl_draw_options **options,
                    bool has_transparencies) {
    static const tl_draw_options defaults = {0};
    if (!*options)
        *options = &defaults;
    else if (!are_valid(*options))
        return TL_ERROR_OPTION;
    tl_status status = open_painter(painter, context, surface, *options, has_transparencies);
    if (status != TL_OK)
        return status;
    view->x = (int64_t)surface->origin_x - (*options)->offset_x;
    view->y = (int64_t)surface->origin_y - (*options)->offset_y;
    /* Not copied from the canvas: a wide load of narrow stores waits for the last call's pixels. */
    view->clip = clip_of(surface);
    return TL_OK;
}

#if !TL_INTEGER_ONLY

size_t tli_chain_box_bytes(const tli_geometry *geometry, size_t most_points) {
    if (most_points <= TL_LARGE_SHAPE_POINTS)
        return 0;
    return size_product(first_chain_of(geometry, geometry->rings.count) + 1, sizeof(tli_box));
}

bool tli_reserve_for_filling(tl_context *context, tli_filler *filler, tli_geometry *geometry,
                             size_t points) {
    tli_layout layout = {NULL, 0};
    tli_layout_array(&layout, 1, tli_chain_box_bytes(geometry, points));
    size_t wanted = size_sum(layout.size, tli_ample_fill_scratch(filler, points));
    bool is_ample = tli_scratch(context, wanted) != NULL;
    /* An allocator may grant less. */
    while (context->allocator.allocate && wanted > max_size(context->scratch_size, TL_CACHE_LINE))
        tli_scratch(context, wanted -= wanted / 4);
    size_t for_boxes = is_ample ? layout.size : 0;
    geometry->chain_boxes = for_boxes ? context->scratch : NULL;
    filler->scratch = for_boxes ? (unsigned char *)context->scratch + for_boxes : context->scratch;
    filler->scratch_size = context->scratch_size - for_boxes;
    return is_ample;
}

uint64_t tli_place_of(const tli_geometry *geometry, size_t shape) {
    tli_range parts = members_of(&geometry->shapes, only(shape));
    tli_range rings = members_of(&geometry->parts, parts),
              points = members_of(&geometry->rings, rings);
    size_t count = points.end - points.first;
    bool is_short_ring = parts.end - parts.first == 1 && rings.end - rings.first == 1 &&
                         count <= TL_SHORT_RING_LIMIT;
    return is_short_ring ? place_of_ring(points.first, count) : place_of_shape(shape);
}

void tli_fill_one(const tli_filler *filler, size_t shape, const tli_box *extent) {
    tli_shape measured = {*extent, filler->sink->value, tli_place_of(filler->geometry, shape)};
    tli_fill_shapes(filler, (tli_shapes){&measured, 1}, (tli_shapes){NULL, 0});
}

#endif

typedef enum pass { CHECK, CHECK_WITH_SCRATCH, DRAW } pass;

/* Returns false if a coordinate is not allowed. A shape that is out of sight gets an empty extent.
 */
TL_STEP bool measure(const tli_job *job, size_t shape, tli_box *extent) {
    const tli_filler *filler = &job->filler;
    tli_range rings = rings_of(&job->geometry, only(shape));
    bool has_points = points_of(&job->geometry, rings).count > 0;
    if (has_points && !measure_shape(filler->isa, &filler->view, &job->geometry, rings, extent))
        return false;
    if (!has_points || box_is_empty(box_overlap(*extent, filler->view.clip)))
        *extent = (tli_box){0};
    return true;
}

TL_STEP bool lacks_scratch(const tli_job *job, size_t shape) {
    return tli_least_fill_scratch(&job->filler, members_of(&job->geometry.shapes, only(shape))) >
           job->filler.scratch_size;
}

TL_STEP void draw_polylines(const tli_job *job, size_t shape) {
    tli_range rings = rings_of(&job->geometry, only(shape));
    for (size_t ring = rings.first; ring < rings.end; ring++) {
        tli_points points = points_of(&job->geometry, only(ring));
        if (points.count > 0)
            tli_draw_polyline(&job->painter.sink, &job->filler.view, &points);
    }
}

static tl_status visit_shapes(tli_job *job, pass what) {
    for (size_t group = 0; group < job->valued.count; group++) {
        job->painter.sink.value = value_of_group(job, group);
        tli_range shapes = members_of(&job->valued, only(group));
        for (size_t shape = shapes.first; shape < shapes.end; shape++) {
            tli_box extent;
            if (!measure(job, shape, &extent))
                return TL_ERROR_COORDINATE;
            if (box_is_empty(extent))
                continue;
            if (what == CHECK_WITH_SCRATCH && lacks_scratch(job, shape))
                return TL_ERROR_MEMORY;
            if (what == DRAW && job->lines)
                draw_polylines(job, shape);
            else if (what == DRAW)
                tli_fill_one(&job->filler, shape, &extent);
        }
    }
    return TL_OK;
}

tl_status tli_draw_in_order(tl_context *context, tli_job *job, size_t most_points) {
    bool is_short =
        !job->lines && !tli_reserve_for_filling(context, &job->filler, &job->geometry, most_points);

    /* Nothing may be drawn before a fault is found. One shape is measured before it is drawn. */
    tli_range shapes = shapes_of(job);
    if (is_short || (job->geometry.points.real && shapes.end - shapes.first > 1)) {
        tl_status status = visit_shapes(job, is_short ? CHECK_WITH_SCRATCH : CHECK);
        if (status != TL_OK)
            return status;
    }
    return visit_shapes(job, DRAW);
}
