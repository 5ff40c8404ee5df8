#include "draw/outlines.h"

#include "area/area.h"

#define DEFAULT_TOLERANCE 0.1

/* What a context with a heap sets aside at first for each given point, and at most for a round. */
#define POINTS_PER_GIVEN_POINT TL_THRESHOLD(8, 1)
#define POINTS_PER_ITEM TL_THRESHOLD(24, 1)
#define ROUND_POINTS TL_THRESHOLD(2 * 1024 * 1024, 512)
#define ROUND_ITEMS TL_THRESHOLD(512 * 1024, 40)

/* A fixed buffer first gives this share to the outlines, since filling takes the most. */
#define BUFFER_SHARE 8

#define GIVEN_POINTS_PER_SLICE TL_THRESHOLD(2048, 8)
#define MOST_SLICES (TL_FREESTANDING ? 1 : 16)

/* Each takes a pass over the items. Only a callback can have a surface with more. */
#define MOST_REGIONS (1 << 20)

typedef struct slice {
    tli_range items;
    size_t stored;          /* the first of those that has found no room */
    size_t points, rings;   /* that are stored */
    size_t needed, largest; /* the room for all its items, and for any one */
    tli_bounds seen;
    tl_status fault;
} slice;

typedef struct outliner {
    tl_context *context;
    const tli_outlined_job *source;
    tli_box clip; /* on the surface, and within one region */
    tli_bounds region;
    bool is_survey; /* slices go on counting when they are full */

    /* Each slice has an equal share of the points and the rings. Offsets start with a 0. */
    size_t point_room, item_room;
    tl_point_d *points;
    int32_t *ring_offsets, *item_offsets;
    size_t slice_count;
    slice slices[MOST_SLICES];
} outliner;

tl_status tli_begin_outlined(tli_outlined_job *self, const tl_context *context,
                             const tl_surface *surface, const tl_draw_options *options,
                             bool has_transparencies) {
    tli_job *job = &self->job;
    const tl_status status =
        tli_begin(&job->painter, &job->filler.view, context, surface, &options, has_transparencies);
    if (status != TL_OK)
        return status;
    if (options->all_touched || options->outline)
        return TL_ERROR_OPTION;
    if (!is_length(options->tolerance))
        return TL_ERROR_MEASURE;
    const tli_box clip = job->filler.view.clip;
    if (options->antialias && max32(clip.x1, clip.y1) >= TL_AREA_CLIP_LIMIT)
        return TL_ERROR_SIZE;
    self->options = *options;
    self->options.hint = TL_HINT_AUTO;
    self->options.tolerance = options->tolerance > 0 ? options->tolerance : DEFAULT_TOLERANCE;
    job->filler.isa = context->isa;
    return TL_OK;
}

/* Memory */

static size_t lay_out(outliner *own, void *memory) {
    tli_layout layout = {memory, 0};
    own->points = tli_layout_array(&layout, own->point_room, sizeof *own->points);
    own->ring_offsets = tli_layout_array(&layout, own->point_room / 3 + 1, sizeof(int32_t));
    own->item_offsets = tli_layout_array(&layout, own->item_room + 1, sizeof(int32_t));
    return layout.size;
}

static bool reserve(outliner *own, size_t points, size_t items) {
    own->point_room = points;
    own->item_room = items;
    void *memory = tli_hold(own->context, lay_out(own, NULL));
    lay_out(own, memory);
    return memory != NULL;
}

/* Enough to fill any shape of `points` points. */
static size_t least_scratch(const outliner *own, size_t points) {
    const tli_job *job = &own->source->job;
    if (own->source->options.antialias)
        return TL_ANTIALIAS_BYTES(points);
    return min_size(TL_POLYGON_BYTES(points) + 1, tli_ample_fill_scratch(&job->filler, points));
}

static size_t points_fitting(size_t bytes, size_t items) {
    const size_t for_items = items * sizeof(int32_t) + 5 * TL_CACHE_LINE;
    const size_t for_three = 3 * sizeof(tl_point_d) + sizeof(int32_t);
    return bytes > for_items ? (bytes - for_items) / for_three * 3 : 0;
}

/* Any room will do for the survey, even none. */
static bool reserve_at_first(outliner *own) {
    const tl_context *context = own->context;
    size_t items = min_size(own->source->count, ROUND_ITEMS), points;
    if (context->allocator.allocate) {
        points = size_sum(size_product(own->source->given_points, POINTS_PER_GIVEN_POINT),
                          items * POINTS_PER_ITEM);
        points = max_size(points, points_fitting(context->held_size, items));
    } else {
        const size_t bytes = context->scratch_size / BUFFER_SHARE;
        items = min_size(items, bytes / TL_CACHE_LINE + 1);
        points = points_fitting(bytes, items);
    }
    return reserve(own, min_size(points, ROUND_POINTS), items) || reserve(own, 0, 1);
}

static bool reserve_with_scratch(outliner *own, size_t points, size_t items, size_t largest) {
    return reserve(own, points, items) && tli_scratch(own->context, least_scratch(own, largest));
}

/* Makes room for `points` in a round, or for as few as `largest`, and for filling them. */
static bool reserve_for_rounds(outliner *own, size_t points, size_t largest) {
    if (own->source->options.seamless)
        return points <= INT32_MAX &&
               reserve_with_scratch(own, points, own->source->count, largest);
    points = own->context->allocator.allocate ? min_size(points, ROUND_POINTS) : own->point_room;
    for (size_t items = own->item_room;; points /= 2, items = items / 2 + items % 2) {
        if (reserve_with_scratch(own, max_size(points, largest), items, largest))
            return true;
        if (points <= largest && items == 1)
            return false;
    }
}

/* Outlining */

static tli_bounds bounds_of_box(const tli_view *view, tli_box box) {
    return box_is_empty(box)
               ? TL_NO_BOUNDS
               : (tli_bounds){{(double)(view->x + box.x0), (double)(view->y + box.y0)},
                              {(double)(view->x + box.x1), (double)(view->y + box.y1)}};
}

static size_t share_of(const outliner *own) { return own->point_room / own->slice_count; }

/* Far below the last bit of a coordinate, a curve could be halved for ever. */
static double tolerance_of(const outliner *own) {
    const double size = rough_length(own->region.low) + rough_length(own->region.high);
    return greater(own->source->options.tolerance, 0x1p-60 * size);
}

/* Offsets count from the slice's own start. */
static void outline_slice(void *argument, int worker, size_t index) {
    (void)worker;
    outliner *own = argument;
    const tli_outlined_job *source = own->source;
    const size_t first = own->slices[0].items.first;
    slice mine = {own->slices[index].items, .stored = own->slices[index].items.first};
    tli_outline out = {.points = own->points + index * share_of(own),
                       .room = share_of(own),
                       .ring_ends = own->ring_offsets + 1 + index * (share_of(own) / 3),
                       .region = own->region,
                       .tolerance = tolerance_of(own),
                       .seen = TL_NO_BOUNDS};
    const tli_bounds clip = bounds_of_box(&source->job.filler.view, own->clip);
    for (size_t item = mine.items.first; item < mine.items.end; item++) {
        const size_t start = out.most_count = out.count;
        out.is_full |= item - first >= own->item_room;
        out.clip = clip;
        source->outline(source, item, &out);
        mine.largest = max_size(mine.largest, out.most_count - start);
        mine.needed = max_size(mine.needed, out.most_count);
        if (out.fault != TL_OK || (out.is_full && !own->is_survey))
            break;
        if (!out.is_full) {
            own->item_offsets[item - first + 1] = (int32_t)out.ring_count;
            mine.stored = item + 1;
            mine.points = out.count;
            mine.rings = out.ring_count;
        }
    }
    slice *result = &own->slices[index];
    result->stored = mine.stored;
    result->points = mine.points;
    result->rings = mine.rings;
    result->needed = mine.needed;
    result->largest = mine.largest;
    result->seen = out.seen;
    result->fault = out.fault;
}

static void outline_items(outliner *own, tli_range items, size_t most_slices) {
    const size_t count = items.end - items.first;
    const size_t worth = own->source->given_points / GIVEN_POINTS_PER_SLICE;
    most_slices = min_size(min_size(most_slices, MOST_SLICES), (size_t)own->context->threads);
    own->slice_count = max_size(min_size(min_size(most_slices, worth), count), 1);
    for (size_t i = 0; i < own->slice_count; i++)
        own->slices[i].items =
            (tli_range){items.first + count / own->slice_count * i,
                        i + 1 < own->slice_count ? items.first + count / own->slice_count * (i + 1)
                                                 : items.end};
    tli_parallel(own->context, (int)own->slice_count, own->slice_count, outline_slice, own);
}

/* Moves the slices together, up to the first that was full. Returns them as one. */
static slice join_slices(outliner *own) {
    slice all = own->slices[0];
    for (size_t i = 1; i < own->slice_count && all.stored == own->slices[i].items.first; i++) {
        const slice *next = &own->slices[i];
        move_bytes(own->points + all.points, own->points + i * share_of(own),
                   next->points * sizeof *own->points);
        const int32_t *ends = own->ring_offsets + 1 + i * (share_of(own) / 3);
        for (size_t ring = 0; ring < next->rings; ring++)
            own->ring_offsets[all.rings + 1 + ring] = ends[ring] + (int32_t)all.points;
        for (size_t item = next->items.first; item < next->stored; item++)
            own->item_offsets[item - all.items.first + 1] += (int32_t)all.rings;
        all.stored = next->stored;
        all.points += next->points;
        all.rings += next->rings;
        all.largest = max_size(all.largest, next->largest);
    }
    own->ring_offsets[0] = own->item_offsets[0] = 0;
    return all;
}

/* Filling */

static tl_status fill_slice(const outliner *own, const slice *done) {
    if (done->points == 0)
        return TL_OK;
    const size_t first = done->items.first, count = done->stored - first;
    tli_job job = own->source->job;
    job.geometry = (tli_geometry){
        .points = {(const unsigned char *)own->points, sizeof *own->points, done->points, true},
        .rings = {done->rings, .offsets32 = own->ring_offsets},
        .parts = {count, .offsets32 = own->item_offsets},
        .shapes = {count, .size = 1}};
    job.valued = job.geometry.shapes;
    job.values = job.values ? job.values + first * job.value_stride : NULL;
    job.transparencies = job.transparencies ? job.transparencies + first : NULL;
    job.first_group = first;
    job.filler.geometry = &job.geometry;
    job.filler.sink = &job.painter.sink;
    job.filler.view.clip = own->clip;
    return tli_fill_job(own->context, &job, done->largest);
}

static tl_status fill_in_rounds(outliner *own, size_t largest) {
    const size_t count = own->source->count;
    size_t stride = own->item_room;
    /* Only one slice is sure to hold what a seamless batch needs in one round. */
    const size_t slices =
        own->source->options.seamless ? 1 : own->point_room / max_size(largest, 1);
    for (size_t first = 0; first < count;) {
        const size_t end = first + min_size(stride, count - first);
        outline_items(own, (tli_range){first, end}, slices);
        const slice done = join_slices(own);
        const tl_status status = fill_slice(own, &done);
        TL_ASSERT(done.stored > first);
        if (status != TL_OK)
            return status;
        /* The work of the slices after a full one is lost, so rounds keep to what fits. */
        stride = min_size(done.stored < end ? (done.stored - first) * own->slice_count * 3 / 4 + 1
                                            : stride + stride / 8 + 1,
                          own->item_room);
        first = done.stored;
    }
    return TL_OK;
}

/* Regions */

typedef struct region_range {
    int64_t left, top, right, bottom; /* all included */
} region_range;

static region_range regions_of(const tli_view *view, tli_box box) {
    return (region_range){
        (view->x + box.x0) >> TL_REGION_BITS, (view->y + box.y0) >> TL_REGION_BITS,
        (view->x + box.x1 - 1) >> TL_REGION_BITS, (view->y + box.y1 - 1) >> TL_REGION_BITS};
}

static void enter_region(outliner *own, int64_t column, int64_t row) {
    const tli_view *view = &own->source->job.filler.view;
    const int64_t size = 1 << TL_REGION_BITS, x = column * size, y = row * size;
    own->region = (tli_bounds){{(double)x, (double)y}, {(double)(x + size), (double)(y + size)}};
    own->clip = box_is_empty(view->clip) ? view->clip
                                         : box_within(view->clip, x - view->x, y - view->y,
                                                      x + size - view->x, y + size - view->y);
}

/* The part of the clip that some bounds reach. */
static tli_box box_reached(const tli_view *view, tli_bounds seen) {
    if (box_is_empty(view->clip) || seen.low.x > seen.high.x)
        return (tli_box){0};
    return box_within(view->clip, floor_real(seen.low.x) - view->x,
                      floor_real(seen.low.y) - view->y, floor_real(seen.high.x) + 1 - view->x,
                      floor_real(seen.high.y) + 1 - view->y);
}

/* Adds what the region needs to `all`. */
static void survey(outliner *own, slice *all) {
    outline_items(own, (tli_range){0, own->source->count}, MOST_SLICES);
    for (const slice *each = own->slices; each < own->slices + own->slice_count; each++) {
        all->needed = max_size(all->needed, size_product(each->needed, own->slice_count));
        all->largest = max_size(all->largest, each->largest);
        all->seen = bounds_around(all->seen, each->seen);
        all->fault = all->fault != TL_OK ? all->fault : each->fault;
    }
    if (all->fault == TL_OK && all->largest > TL_MOST_SMOOTH_POINTS)
        all->fault = TL_ERROR_LIMIT;
}

static tl_status draw_regions(outliner *own) {
    const tli_view *view = &own->source->job.filler.view;
    const region_range first = regions_of(view, view->clip);
    slice all = {.seen = TL_NO_BOUNDS};
    enter_region(own, first.left, first.top);
    survey(own, &all);
    const tli_box reached = box_reached(view, all.seen);
    if (all.fault != TL_OK || box_is_empty(reached))
        return all.fault;

    const region_range range = regions_of(view, reached);
    if ((range.right - range.left + 1) * (range.bottom - range.top + 1) > MOST_REGIONS)
        return TL_ERROR_LIMIT;
    const bool is_in_first = range.right == first.left && range.bottom == first.top;
    if (is_in_first) {
        const slice done = join_slices(own);
        const tl_status status =
            done.stored == own->source->count ? fill_slice(own, &done) : TL_ERROR_MEMORY;
        if (status != TL_ERROR_MEMORY)
            return status;
    }
    for (int64_t row = range.top; !is_in_first && row <= range.bottom; row++) {
        for (int64_t column = range.left; all.fault == TL_OK && column <= range.right; column++) {
            enter_region(own, column, row);
            survey(own, &all);
        }
    }
    if (all.fault == TL_OK && !reserve_for_rounds(own, all.needed, all.largest))
        return TL_ERROR_MEMORY;
    own->is_survey = false;
    for (int64_t row = range.top; row <= range.bottom; row++) {
        for (int64_t column = range.left; all.fault == TL_OK && column <= range.right; column++) {
            enter_region(own, column, row);
            all.fault = fill_in_rounds(own, all.largest);
        }
    }
    return all.fault;
}

tl_status tli_draw_outlined(tl_context *context, tli_outlined_job *self) {
    if (self->count == 0)
        return TL_OK;
    self->job.filler.options = &self->options;
    self->job.filler.sink = &self->job.painter.sink;
    outliner own = {.context = context, .source = self, .is_survey = true};
    const tl_status status = reserve_at_first(&own) ? draw_regions(&own) : TL_ERROR_MEMORY;
    tli_let_go(context);
    return status;
}
