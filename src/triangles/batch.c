/* A batch of triangles: in bands where the context has the memory, and otherwise in order. */
#include "triangles/job.h"

static void draw_one_by_one(const tli_triangle_job *job) {
    for (size_t i = 0; i < job->triangle_count; i++)
        tli_draw_triangle(job, i, &job->clip);
}

#if TL_INTEGER_ONLY

void tli_draw_triangle_batch(tl_context *context, const tli_triangle_job *job) {
    (void)context;
    draw_one_by_one(job);
}

#else

#include "draw/bands.h"
#include "triangles/columns.h"

/* Shading a pixel takes about as long as filling this many. */
#define SHADING_COST 8

#define MOST_CELL_BYTES TL_THRESHOLD(256 * 1024, 4096)

/* Without bands, this many triangles at a time go to the column kernel. */
#define RECORDS_IN_ORDER 32

typedef struct batch {
    const tli_triangle_job *job;
    const tli_column_kernels *kernels; /* NULL if they do not suit the job */
    bool culls;
} batch;

TL_INLINE tli_triangle_record record_of(const tli_triangle_job *job, size_t index) {
    return (tli_triangle_record){{(uint32_t)vertex_index(job, 3 * index),
                                  (uint32_t)vertex_index(job, 3 * index + 1),
                                  (uint32_t)vertex_index(job, 3 * index + 2)},
                                 (uint32_t)index};
}

TL_INLINE tli_box bounds_of_record(const tli_triangle_job *job, const tli_triangle_record *record) {
    return bounds_of_vertices(vertex_at(job, record->vertices[0]),
                              vertex_at(job, record->vertices[1]),
                              vertex_at(job, record->vertices[2]));
}

static size_t sample_triangle(const void *argument, size_t index, tli_box *box) {
    const tli_triangle_job *job = ((const batch *)argument)->job;
    tli_triangle_record record = record_of(job, index);
    tli_box seen = sampled_within(job, bounds_of_record(job, &record), &job->clip);
    *box = box_within(job->clip, (int64_t)seen.x0 - job->origin_x, (int64_t)seen.y0 - job->origin_y,
                      (int64_t)seen.x1 - job->origin_x, (int64_t)seen.y1 - job->origin_y);
    return 3;
}

/* Looks only at rows: the kernels drop what is beside the clip for less than it costs to find here.
 */
static size_t bin_triangles(const void *argument, tli_bins *bins, tli_range triangles) {
    const tli_triangle_job job = *((const batch *)argument)->job;
    const int32_t top = job.clip.y0 + job.origin_y;
    const int shift = bins->shift;
    tli_queue *queues = bins->queues;
    for (size_t index = triangles.first; index < triangles.end; index++) {
        tli_triangle_record record = record_of(&job, index);
        tli_box seen = sampled_within(&job, bounds_of_record(&job, &record), &job.clip);
        if (seen.y0 >= seen.y1)
            continue;
        for (int32_t band = (seen.y0 - top) >> shift; band <= (seen.y1 - 1 - top) >> shift; band++)
            *(tli_triangle_record *)new_record(bins, queues, band, sizeof record, index,
                                               &triangles.end) = record;
    }
    return triangles.end;
}

static tli_triangle_records as_triangles(tli_records records) {
    return (tli_triangle_records){records.first, records.count};
}

static void draw_band(const void *argument, tli_band *band) {
    const batch *all = argument;
    uint32_t *cells = all->culls ? band->scratch : NULL;
    if (cells) {
        set_bytes(cells, 0xff, cell_bytes(band->clip, band->clip.y1 - band->clip.y0));
        while (tli_next_chunk(band))
            all->kernels->find_occluders(all->job, band->clip, as_triangles(band->current), cells);
        tli_rewind_band(band, false);
    }
    while (tli_next_chunk(band)) {
        tli_triangle_records records = as_triangles(band->current);
        if (all->kernels)
            all->kernels->draw(all->job, band->clip, records, as_triangles(band->upcoming), cells);
        for (size_t i = 0; !all->kernels && i < records.count; i++)
            tli_draw_triangle(all->job, records.items[i].index, &band->clip);
    }
}

/* Returns false, with nothing drawn, if the batch is better drawn in order, or has to be. */
static bool draw_in_bands(tl_context *context, batch *all) {
    const tli_triangle_job *job = all->job;
    tli_bands bands = {.job = all,
                       .clip = job->clip,
                       .pixel_size = job->painter.pixel_size + job->shading.depth_size,
                       .items = {0, job->triangle_count},
                       .points = 3 * (uint64_t)job->triangle_count,
                       .pixel_cost = SHADING_COST,
                       .record_size = sizeof(tli_triangle_record),
                       .bin = bin_triangles,
                       .draw = draw_band};
    bands.work =
        tli_estimate_work(all, sample_triangle, bands.items, job->triangle_count, job->clip);
    if (!tli_plan_bands(&bands, context))
        return false;
    size_t for_cells = cell_bytes(job->clip, bands.rows);
    all->culls =
        all->kernels && for_cells <= MOST_CELL_BYTES && tli_is_overdrawn(&bands.work, job->clip);
    if (!tli_reserve_bands(&bands, context, all->culls ? for_cells : 0, 0))
        return false;
    tli_draw_bands(&bands, context);
    return true;
}

static void draw_in_order(const batch *all) {
    const tli_triangle_job *job = all->job;
    for (size_t first = 0; first < job->triangle_count; first += RECORDS_IN_ORDER) {
        tli_triangle_record records[RECORDS_IN_ORDER];
        size_t count = min_size(job->triangle_count - first, RECORDS_IN_ORDER);
        for (size_t i = 0; i < count; i++)
            records[i] = record_of(job, first + i);
        all->kernels->draw(job, job->clip, (tli_triangle_records){records, count},
                           (tli_triangle_records){NULL, 0}, NULL);
    }
}

void tli_draw_triangle_batch(tl_context *context, const tli_triangle_job *job) {
    /* A callback gets one triangle after another, and a record has 32 bits for each index. */
    if (job->painter.sink.ordered || job->triangle_count > UINT32_MAX / 3) {
        draw_one_by_one(job);
        return;
    }
    const tli_column_kernels *kernels = TL_SELECT(tli_column_shaders, context->isa);
    bool in_columns = kernels->draw && job->paint != PAINT_SPANS &&
                      job->clip.x1 - job->clip.x0 >= TL_MASK_WIDTH &&
                      (job->clip.x1 | job->clip.y1) >> 30 == 0;
    batch all = {job, in_columns ? kernels : NULL, false};
    if (job->triangle_count == 0 || draw_in_bands(context, &all))
        return;
    if (in_columns)
        draw_in_order(&all);
    else
        draw_one_by_one(job);
}

#endif
