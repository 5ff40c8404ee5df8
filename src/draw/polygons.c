/* A batch of polygons, in bands. */
#include "draw/binners.h"
#include "raster/occlusion.h"

/* A sampled shape is measured by about this many of its points. */
#define SAMPLED_POINTS 16

#define REVERSED_AT_ONCE TL_THRESHOLD(64, 3)

#define MOST_OCCLUSION_BYTES TL_THRESHOLD(256 * 1024, 4096)

static tli_points points_of_shapes(const tli_job *job, tli_range shapes) {
    return points_of(&job->geometry, rings_of(&job->geometry, shapes));
}

static size_t sample_shape(const void *argument, size_t shape, tli_box *box) {
    const tli_job *job = argument;
    tli_points points = points_of_shapes(job, only(shape));
    size_t count = points.count, spacing = count / SAMPLED_POINTS + 1;
    points.stride *= spacing;
    points.count /= spacing;
    *box = (tli_box){0};
    if (points.count == 0 || !measure_extent(job->filler.isa, &job->filler.view, &points, box))
        return 0;
    return min_size(count, TL_LARGE_SHAPE_POINTS);
}

static bool check_shapes(const void *job, tli_range shapes) {
    return are_points_allowed(job, points_of_shapes(job, shapes));
}

tli_bands tli_bands_of_polygons(const tli_job *job, size_t points) {
    tli_range shapes = shapes_of(job);
    tli_bands bands = bands_of(job, shapes, points);
    bands.work =
        tli_estimate_work(job, sample_shape, shapes, shapes.end - shapes.first, bands.clip);
    bands.record_size = sizeof(tli_shape);
    bands.bin = *TL_SELECT(tli_bin_shapes, job->filler.isa);
    bands.check = check_shapes;
    return bands;
}

void tli_fill_backwards(tli_band *band,
                        void (*fill)(void *filler, tli_shapes shapes, tli_shapes upcoming),
                        void *filler) {
    for (tli_rewind_band(band, true); tli_next_chunk(band);) {
        const tli_shape *shapes = band->current.first;
        tli_shapes upcoming = as_shapes(band->upcoming);
        for (size_t left = band->current.count; left > 0;) {
            tli_shape reversed[REVERSED_AT_ONCE];
            size_t count = 0;
            for (; left > 0 && count < REVERSED_AT_ONCE; count++)
                reversed[count] = shapes[--left];
            size_t ahead = min_size(upcoming.count, count);
            upcoming.count -= ahead;
            fill(filler, (tli_shapes){reversed, count},
                 (tli_shapes){ahead ? upcoming.items + upcoming.count : NULL, ahead});
        }
    }
}

/* A worker's own copy of what the fillers change. */
typedef struct worker {
    tli_painter painter;
    tli_filler filler;
} worker;

static void enter_band(worker *own, const tli_job *job, const tli_band *band) {
    own->painter = job->painter;
    own->filler = job->filler;
    own->filler.sink = &own->painter.sink;
    own->filler.view.clip = band->clip;
    own->filler.scratch = band->scratch;
}

static void fill_band(const void *job, tli_band *band) {
    worker own;
    enter_band(&own, job, band);
    while (tli_next_chunk(band))
        tli_fill_shapes(&own.filler, as_shapes(band->current), as_shapes(band->upcoming));
}

static void fill_shapes(void *filler, tli_shapes shapes, tli_shapes upcoming) {
    tli_fill_shapes(filler, shapes, upcoming);
}

static void fill_band_backwards(const void *job, tli_band *band) {
    worker own;
    enter_band(&own, job, band);
    void *memory = (unsigned char *)band->scratch + own.filler.scratch_size;
    tli_occlusion occlusion = start_occlusion(memory, band->clip, own.filler.sink);
    own.filler.occlusion = &occlusion;
    tli_fill_backwards(band, fill_shapes, &own.filler);
}

bool tli_fill_in_bands(tl_context *context, tli_job *job, size_t most_points, tl_status *status) {
    size_t points = points_of_shapes(job, shapes_of(job)).count;
    if (!allows_bands(job, points) || !tli_has_fixed_fill_scratch(&job->filler))
        return false;
    tli_bands bands = tli_bands_of_polygons(job, points);
    if (!tli_plan_bands(&bands, context))
        return false;

    size_t for_filler = tli_ample_fill_scratch(&job->filler, most_points);
    size_t for_boxes = tli_chain_box_bytes(&job->geometry, most_points);
    size_t for_occlusion = occlusion_bytes(bands.clip.x1 - bands.clip.x0, bands.rows);
    bool backwards = job->painter.sink.repeatable && for_occlusion <= MOST_OCCLUSION_BYTES &&
                     tli_is_overdrawn(&bands.work, bands.clip);
    bands.draw = backwards ? fill_band_backwards : fill_band;
    if (!tli_reserve_bands(&bands, context, for_filler + (backwards ? for_occlusion : 0),
                           for_boxes))
        return false;
    job->filler.scratch_size = for_filler;
    job->geometry.chain_boxes = for_boxes ? bands.shared : NULL;
    *status = tli_draw_bands(&bands, context);
    return true;
}
