/* Decides how many bands, threads and bytes a batch gets. None of it changes a result. */
#include "draw/bands.h"

/* One item in this many stands for the batch, up to a limit. */
#define SAMPLE_SPACING 8
#define MOST_SAMPLES TL_THRESHOLD(64, 4)

/* A thread is worth waking for this much work, in rough CPU cycles. */
#define WORK_PER_THREAD TL_THRESHOLD(150000, 50)
#define POINTS_PER_SLICE TL_THRESHOLD(16384, 8)

/* Up to this many items are not worth binning for one thread. */
#define FEW_ITEMS TL_THRESHOLD(4, 1)

/* Enough for threads to finish at about the same time when bands differ in work. */
#define BANDS_PER_THREAD 8

/* About half of a second-level cache. */
#define BAND_BYTES TL_THRESHOLD(512 * 1024, 2048)
/* Items above a third of such a band's height often reach two, and get bands of twice the size. */
#define TALL_SHARE 3
/* Where few cache lines are touched twice, a band need only keep the offsets of fragments short. */
#define SPARSE_BAND_BYTES TL_THRESHOLD(256 * 1024 * 1024, 8192)
#define FEWEST_ROWS TL_THRESHOLD(16, 1)
#define MOST_BANDS TL_THRESHOLD(4096, 64)

/* An item is set up again in each band that it reaches. The average point reaches no more than this
 * many beyond its first, or than there are threads. */
#define MOST_REPEATS 4

#define MISSED_SHARE TL_THRESHOLD(32, 1024)
#define FEWEST_RECORDS TL_THRESHOLD(256, 1)
#define LARGEST_CHUNK TL_THRESHOLD(2048, 512)
#define VECTOR_RECORDS TL_THRESHOLD(16, 4) /* the kernels take up to this many at once */
#define POOL_BYTES TL_THRESHOLD(32 * 1024 * 1024, 8192)

#define HEAVY_OVERDRAW TL_THRESHOLD(8, 1)
#define LARGE_BOX_AREA TL_THRESHOLD(2048, 400)

/* Sums stay far from overflowing, whatever the picture's size. */
static uint64_t scaled(uint64_t sum, size_t count, size_t samples) {
    double total = (double)sum * (double)count / (double)samples;
    return total < 0x1p52 ? (uint64_t)total : (uint64_t)1 << 52;
}

tli_estimate tli_estimate_work(const void *job, tli_sampler *sample, tli_range items, size_t count,
                               tli_box clip) {
    size_t all = items.end - items.first;
    size_t samples = min_size(all, min_size(all / SAMPLE_SPACING + FEW_ITEMS, MOST_SAMPLES));
    tli_estimate sum = {0};
    for (size_t i = 0; i < samples; i++) {
        tli_box box;
        uint64_t points = sample(job, items.first + all / samples * i, &box);
        box = box_overlap(box, clip);
        if (points == 0 || box_is_empty(box))
            continue;
        uint64_t rows = (uint64_t)(box.y1 - box.y0);
        sum.items++;
        sum.rows += rows;
        sum.area += rows * (uint64_t)min32(box.x1 - box.x0, 1 << 24);
        sum.points += points;
        sum.point_rows += points * rows;
    }
    if (sum.items == 0) /* the others may still be visible */
        return (tli_estimate){1, 1, 1, 1, 1};
    return (tli_estimate){scaled(sum.items, count, samples) + 1, scaled(sum.rows, count, samples),
                          scaled(sum.area, count, samples), scaled(sum.points, count, samples) + 1,
                          scaled(sum.point_rows, count, samples)};
}

bool tli_is_overdrawn(const tli_estimate *work, tli_box clip) {
    uint64_t area = (uint64_t)(clip.x1 - clip.x0) * (uint64_t)(clip.y1 - clip.y0);
    return work->items > 2 && work->area / HEAVY_OVERDRAW >= area &&
           work->area / LARGE_BOX_AREA >= work->items;
}

static int threads_for(uint64_t work, uint64_t for_each, int most) {
    return (int)max64(1, min64((int64_t)(work / for_each), most));
}

static void choose_rows(tli_bands *bands) {
    const tli_estimate *work = &bands->work;
    int64_t height = bands->clip.y1 - bands->clip.y0, width = bands->clip.x1 - bands->clip.x0;
    int64_t row_bytes = width * (int64_t)bands->pixel_size;
    double lines = (double)row_bytes * (double)height / TL_CACHE_LINE;
    bool overlap = (double)work->rows >= lines / 2 || work->area / 2 >= (uint64_t)(width * height);
    int64_t bytes = overlap ? BAND_BYTES : SPARSE_BAND_BYTES;
    if (overlap && work->rows / work->items > (uint64_t)(bytes / row_bytes / TALL_SHARE))
        bytes *= 2;
    int64_t rows = min64(bytes / row_bytes, 2 * height);
    if (bands->workers > 1)
        rows = min64(rows, height / BANDS_PER_THREAD / bands->workers);

    int shift = highest_bit((uint64_t)max64(rows, FEWEST_ROWS));
    while ((height - 1) >> shift >= MOST_BANDS ||
           work->point_rows >> shift > (uint64_t)max32(MOST_REPEATS, bands->workers) * work->points)
        shift++;
    bands->shift = min32(shift, 30);
    bands->rows = (int32_t)min64((int64_t)1 << bands->shift, height);
    bands->count = (size_t)((height - 1) >> bands->shift) + 1;
    bands->workers = (int)min_size((size_t)bands->workers, bands->count);
}

static void choose_pool(tli_bands *bands) {
    TL_ASSERT(bands->count > 0);
    size_t items = bands->items.end - bands->items.first;
    /* The sample may have missed some that are visible, and each round starts by measuring a block
     * of items again. */
    uint64_t records = bands->work.items + (bands->work.rows >> bands->shift) +
                       items / MISSED_SHARE + min_size(items, FEWEST_RECORDS) +
                       bands->spare_records;
    /* Half as many again as the estimate, since pages that are never touched cost nothing. */
    uint64_t bytes = (records + records / 2) * bands->record_size;
    const uint64_t pool_bytes = bands->needs_one_round ? SIZE_MAX / 4 : POOL_BYTES;
    size_t rounds = (size_t)min64((int64_t)(bytes / pool_bytes), (int64_t)items - 1) + 1;
    bands->round_items = (items - 1) / rounds + 1;

    /* Each slice has a spare chunk for every band, so those must not outweigh its records. */
    size_t round_bytes = (size_t)min64((int64_t)(bytes / rounds), (int64_t)pool_bytes);
    int slices = threads_for(bands->points, POINTS_PER_SLICE, bands->workers);
    bands->slices = threads_for(round_bytes / bands->count, LARGEST_CHUNK, slices);
    size_t slice_bytes = round_bytes / (size_t)bands->slices;
    size_t for_a_band = slice_bytes / bands->count / bands->record_size;
    size_t chunk_records = min_size(for_a_band / 4, LARGEST_CHUNK / bands->record_size) /
                           VECTOR_RECORDS * VECTOR_RECORDS;
    chunk_records = max_size(chunk_records, min_size(items, VECTOR_RECORDS));
    bands->chunk_size = sizeof(tli_chunk) + chunk_records * bands->record_size;
    bands->slice_chunks = slice_bytes / bands->chunk_size + 2 * bands->count;
}

bool tli_plan_bands(tli_bands *bands, const tl_context *context) {
    TL_ASSERT(!box_is_empty(bands->clip) && bands->items.first < bands->items.end);
    uint64_t work = (1 + bands->point_cost) * (16 * bands->points + 8 * bands->work.rows) +
                    bands->work.area / 16 * bands->pixel_cost;
    int threads =
        bands->most_workers ? min32(bands->most_workers, context->threads) : context->threads;
    bands->workers = threads_for(work, WORK_PER_THREAD, threads);
    choose_rows(bands);
    if (bands->workers == 1 && bands->items.end - bands->items.first <= FEW_ITEMS)
        return false;
    choose_pool(bands);
    return true;
}

static size_t lay_out(tli_bands *bands, void *memory, size_t shared) {
    tli_layout layout = {memory, 0};
    bands->bins = tli_layout_array(&layout, (size_t)bands->slices, sizeof *bands->bins);
    for (int slice = 0; slice < bands->slices; slice++) {
        tli_queue *queues = tli_layout_array(&layout, bands->count, sizeof *queues);
        unsigned char *pool = tli_layout_array(&layout, bands->slice_chunks, bands->chunk_size);
        if (memory)
            bands->bins[slice] =
                (tli_bins){.queues = queues,
                           .pool = pool,
                           .limit = pool + (bands->slice_chunks - bands->count) * bands->chunk_size,
                           .chunk_size = bands->chunk_size,
                           .top = bands->clip.y0,
                           .bottom = bands->clip.y1,
                           .shift = bands->shift};
    }
    bands->shared = tli_layout_array(&layout, 1, shared);
    bands->scratch = tli_layout_array(&layout, (size_t)bands->workers, bands->scratch_size);
    return layout.size;
}

bool tli_reserve_bands(tli_bands *bands, tl_context *context, size_t for_each_worker,
                       size_t shared) {
    bands->scratch_size =
        size_sum(for_each_worker, TL_CACHE_LINE - 1) / TL_CACHE_LINE * TL_CACHE_LINE;
    while (!tli_scratch(context, lay_out(bands, NULL, shared))) {
        bands->workers /= 2;
        if (bands->workers == 0)
            return false;
        choose_pool(bands);
    }
    lay_out(bands, context->scratch, shared);
    return true;
}
