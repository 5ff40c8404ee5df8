/* Anti-aliased fills, in bands or shape by shape. */
#include "area/cache.h"
#include "draw/binners.h"
#include "pixels/seamless.h"

/* What a pixel and a point cost, beside those of a hard fill. */
#define PIXEL_COST 4
#define POINT_COST 8

/* Each worker needs room for the largest shape. Beyond two, they may take this much together. */
#define WORKER_BYTES TL_THRESHOLD(64 * 1024 * 1024, 256 * 1024)

#define AMPLE_TILE_PIXELS TL_THRESHOLD(256 * 1024, 2048)
#define FEWEST_TILE_PIXELS 64
#define FEWEST_TILE_ROWS 16

typedef struct smooth_job {
    tli_job job; /* first, for the binner */
    size_t most_points;
    int32_t cells;
    int32_t tile_pixels; /* 0 unless seamless */
    tli_ring_notes rings;
} smooth_job;

/* One thread's own. */
typedef struct worker {
    const smooth_job *smooth;
    tli_painter painter;
    tli_area_filler filler;
    void *tile_memory;
    tli_band *band; /* NULL when drawing in order */
} worker;

static size_t tile_bytes(const smooth_job *smooth) {
    size_t bytes = (size_t)smooth->tile_pixels * TL_SEAMLESS_BYTES_PER_PIXEL;
    return bytes ? bytes + TL_SEAMLESS_SPARE_BYTES : 0;
}

static size_t worker_bytes(const smooth_job *smooth) {
    return size_sum(tile_bytes(smooth), tli_area_bytes(smooth->most_points, smooth->cells));
}

static void prepare_scratch(const smooth_job *smooth, unsigned char *scratch) {
    tli_lay_out_area(scratch + tile_bytes(smooth), smooth->most_points, smooth->cells);
}

static void start_worker(worker *own, const smooth_job *smooth, unsigned char *scratch,
                         tli_band *band) {
    const tli_job *job = &smooth->job;
    own->smooth = smooth;
    own->painter = job->painter;
    own->filler = (tli_area_filler){.geometry = &job->geometry,
                                    .rule = job->filler.options->rule,
                                    .sink = &own->painter.sink,
                                    .view = job->filler.view,
                                    .memory = (void *)(scratch + tile_bytes(smooth)),
                                    .rings = smooth->rings,
                                    .aligns_to_clip = smooth->tile_pixels > 0};
    own->tile_memory = scratch;
    own->band = band;
    if (band)
        own->filler.view.clip = band->clip;
}

static void cover(void *argument, tli_shapes shapes, tli_shapes upcoming) {
    const worker *own = argument;
    (*TL_SELECT(tli_cover_shapes, own->smooth->job.filler.isa))(&own->filler, shapes, upcoming);
}

/* In order */

/* Returns false if a coordinate is not allowed. */
static bool cover_one(worker *own, size_t index) {
    const tli_job *job = &own->smooth->job;
    const tli_range rings = rings_of(&job->geometry, only(index));
    const tli_range points = members_of(&job->geometry.rings, rings);
    tli_box extent;
    if (points.first == points.end)
        return true;
    if (!measure_shape(job->filler.isa, &job->filler.view, &job->geometry, rings, &extent))
        return false;
    own->filler.rings.first_point = points.first;
    set_bytes(own->filler.rings.notes, 0, ring_note_bytes(points.end - points.first));
    if (own->filler.rings.cache)
        tli_start_boundary_cache(own->filler.rings.cache, points.end - points.first);
    tli_shape shape = {extent, value_of_group(job, index), tli_place_of(&job->geometry, index)};
    cover(own, (tli_shapes){&shape, 1}, (tli_shapes){NULL, 0});
    return true;
}

/* Seamless */

static void cover_tile(void *argument, tli_sink *sink, tli_box tile) {
    worker *own = argument;
    own->filler.sink = sink;
    own->filler.view.clip = tile;
    if (own->band) {
        tli_fill_backwards(own->band, cover, own);
        return;
    }
    const tli_range shapes = shapes_of(&own->smooth->job);
    for (size_t shape = shapes.end; shape > shapes.first; shape--)
        cover_one(own, shape - 1);
}

static void cover_tiles(worker *own, tli_box box) {
    const int32_t pixels = own->smooth->tile_pixels;
    const int32_t width = (box.x1 - box.x0 + TL_MASK_WIDTH - 1) & -TL_MASK_WIDTH;
    const int32_t columns =
        min32(width, max32(pixels / FEWEST_TILE_ROWS & -TL_MASK_WIDTH, TL_MASK_WIDTH));
    const int32_t rows = 1 << highest_bit((uint64_t)(pixels / columns));
    const tli_seamless_mixer mix = *TL_SELECT(tli_mix_seamlessly, own->smooth->job.filler.isa);
    for (int32_t y = box.y0; y < box.y1; y += rows)
        for (int32_t x = box.x0; x < box.x1; x += columns)
            mix(&own->painter, box_within(box, x, y, x + columns, y + rows), own->tile_memory,
                cover_tile, own);
}

/* What a fill can do without, at a cost in speed. */
typedef struct aids {
    size_t chain_boxes, cache;
} aids;

static aids aids_for(const smooth_job *smooth, size_t points) {
    return (aids){tli_chain_box_bytes(&smooth->job.geometry, smooth->most_points),
                  tli_boundary_cache_bytes(points, smooth->most_points)};
}

/* Returns the size of what the workers share, for a range of points. */
static size_t lay_out_shared(smooth_job *smooth, void *memory, aids bytes, tli_range points) {
    tli_layout layout = {memory, 0};
    const size_t count = points.end - points.first;
    void *boxes = tli_layout_array(&layout, 1, bytes.chain_boxes);
    void *cache = tli_layout_array(&layout, 1, bytes.cache);
    smooth->job.geometry.chain_boxes = bytes.chain_boxes ? boxes : NULL;
    smooth->rings =
        (tli_ring_notes){tli_layout_array(&layout, 1, ring_note_bytes(count)), points.first,
                         cache && bytes.cache ? tli_start_boundary_cache(cache, count) : NULL};
    return layout.size;
}

/* Without ample memory, windows and tiles shrink. */
static bool reserve_in_order(tl_context *context, smooth_job *smooth) {
    const tli_range points = {0, smooth->most_points};
    aids bytes = aids_for(smooth, smooth->most_points);
    while (!tli_scratch(
        context, size_sum(worker_bytes(smooth), lay_out_shared(smooth, NULL, bytes, points)))) {
        if (bytes.cache > 0) {
            bytes.cache = 0;
        } else if (smooth->cells > TL_FEWEST_CELLS || smooth->tile_pixels > FEWEST_TILE_PIXELS) {
            smooth->cells = max32(smooth->cells / 2 & -TL_FEWEST_CELLS, TL_FEWEST_CELLS);
            smooth->tile_pixels =
                smooth->tile_pixels ? max32(smooth->tile_pixels / 4, FEWEST_TILE_PIXELS) : 0;
        } else if (bytes.chain_boxes > 0) {
            bytes.chain_boxes = 0;
        } else {
            return false;
        }
    }
    TL_ASSERT(context->scratch);
    lay_out_shared(smooth, (unsigned char *)context->scratch + worker_bytes(smooth), bytes, points);
    prepare_scratch(smooth, context->scratch);
    return true;
}

static tl_status cover_in_order(tl_context *context, smooth_job *smooth) {
    const tli_job *job = &smooth->job;
    const tli_range shapes = shapes_of(job);
    const tli_points points = points_of(&job->geometry, rings_of(&job->geometry, shapes));
    const bool is_alone = shapes.end - shapes.first == 1 && smooth->tile_pixels == 0;
    tli_box extent = job->filler.view.clip;
    /* Nothing may be drawn before a fault is found. One shape is measured before it is drawn. */
    if (!is_alone && points.count > 0 &&
        !measure_extent(job->filler.isa, &job->filler.view, &points, &extent))
        return TL_ERROR_COORDINATE;
    if (!reserve_in_order(context, smooth))
        return TL_ERROR_MEMORY;
    worker own;
    start_worker(&own, smooth, context->scratch, NULL);
    extent = box_overlap(extent, job->filler.view.clip);
    if (smooth->tile_pixels > 0 && !box_is_empty(extent))
        cover_tiles(&own, extent);
    for (size_t shape = shapes.first; smooth->tile_pixels == 0 && shape < shapes.end; shape++)
        if (!cover_one(&own, shape))
            return TL_ERROR_COORDINATE;
    return TL_OK;
}

/* In bands */

static void cover_band(const void *smooth, tli_band *band) {
    worker own;
    start_worker(&own, smooth, band->scratch, band);
    if (own.smooth->tile_pixels > 0) {
        cover_tiles(&own, band->clip);
        return;
    }
    while (tli_next_chunk(band))
        cover(&own, as_shapes(band->current), as_shapes(band->upcoming));
}

/* Returns TL_ERROR_MEMORY, with nothing drawn, if the batch is better drawn in order or has to be.
 */
static tl_status cover_in_bands(tl_context *context, smooth_job *smooth) {
    tli_job *job = &smooth->job;
    const tli_range points =
        members_of(&job->geometry.rings, rings_of(&job->geometry, shapes_of(job)));
    const size_t count = points.end - points.first, for_each = worker_bytes(smooth);
    if (!allows_bands(job, count) || (context->threads == 1 && job->valued.count == 1))
        return TL_ERROR_MEMORY;
    tli_bands bands = tli_bands_of_polygons(job, count);
    /* Where shapes overlap, about half of the pixels have an account open. */
    bands.pixel_size += smooth->tile_pixels > 0 ? TL_SEAMLESS_BYTES_PER_PIXEL / 2 : 0;
    bands.pixel_cost = PIXEL_COST;
    bands.point_cost = POINT_COST;
    bands.most_workers = (int)min_size(2 + WORKER_BYTES / for_each, TL_THREADS_MAX);
    bands.needs_one_round = smooth->tile_pixels > 0;
    bands.draw = cover_band;
    const aids bytes = aids_for(smooth, count);
    while (
        tli_plan_bands(&bands, context) &&
        tli_reserve_bands(&bands, context, for_each, lay_out_shared(smooth, NULL, bytes, points))) {
        TL_ASSERT(bands.shared);
        lay_out_shared(smooth, bands.shared, bytes, points);
        set_bytes(smooth->rings.notes, 0, ring_note_bytes(count));
        for (int i = 0; i < bands.workers; i++)
            prepare_scratch(smooth, bands.scratch + (size_t)i * bands.scratch_size);
        const tl_status status = tli_draw_bands(&bands, context);
        if (status != TL_ERROR_MEMORY)
            return status;
        bands.spare_records = 2 * bands.spare_records + bands.work.items;
    }
    return TL_ERROR_MEMORY;
}

tl_status tli_fill_smoothly(tl_context *context, const tli_job *job, size_t most_points) {
    const tli_box clip = job->filler.view.clip;
    if (clip.x1 >= TL_AREA_CLIP_LIMIT || clip.y1 >= TL_AREA_CLIP_LIMIT)
        return TL_ERROR_SIZE;
    if (most_points > TL_MOST_SMOOTH_POINTS)
        return TL_ERROR_LIMIT;
    smooth_job smooth = {*job, most_points, .cells = ample_cells(clip.x1 - clip.x0, most_points)};
    if (job->filler.options->seamless) {
        int64_t pixels = (int64_t)(clip.x1 - clip.x0 + TL_MASK_WIDTH) * (clip.y1 - clip.y0);
        smooth.tile_pixels =
            2 << highest_bit((uint64_t)clamp32(pixels, FEWEST_TILE_PIXELS, AMPLE_TILE_PIXELS - 1));
    }
    const tl_status status = cover_in_bands(context, &smooth);
    if (status != TL_ERROR_MEMORY)
        return status;
    smooth.most_points = tli_most_shape_points(job);
    return cover_in_order(context, &smooth);
}
