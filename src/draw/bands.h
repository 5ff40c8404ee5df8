/* Batches of polygons, lines and triangles are all drawn band by band.
 *
 * One pass *bins* the batch: it appends a record of each item to the queue of every band of rows
 * that the item reaches. A band's pixels then stay in the cache while its queue is drawn. Threads
 * bin consecutive slices of the batch, each into queues of its own, and then take whole bands. A
 * band reads the slices' queues in order, so the number of threads cannot change a result.
 *
 * Queues are lists of chunks from a pool of bounded size. When that is used up, the bands are drawn
 * and binning goes on from where it stopped. */
#ifndef TL_DRAW_BANDS_H
#define TL_DRAW_BANDS_H

#include "base/box.h"
#include "base/context.h"
#include "base/range.h"

/* Binning */

typedef struct tli_chunk {
    struct tli_chunk *previous, *next; /* the records follow */
} tli_chunk;

typedef struct tli_queue {
    unsigned char *free, *end; /* in the last chunk */
    tli_chunk *first, *last;
} tli_queue;

/* One slice's queues. */
typedef struct tli_bins {
    _Alignas(TL_CACHE_LINE) tli_queue *queues;
    unsigned char *pool, *unused;
    unsigned char *limit; /* past this, the pool may lack a chunk for each band */
    size_t chunk_size;
    int32_t top, bottom; /* the rows of the clip */
    int shift;           /* a band has 2^shift rows */
    tli_range items;
    size_t stopped; /* the first of the items that is not binned */
} tli_bins;

void tli_add_chunk(tli_bins *bins, tli_queue *queue);

TL_INLINE bool bins_are_full(const tli_bins *bins) { return bins->unused > bins->limit; }

/* Room for a record of `item` at the end of a band's queue. `queues` are the bins' own, which the
 * caller can keep in a register. If the bins are then full, this makes the item the last before
 * `end`: they still have room for its other bands. */
TL_INLINE void *new_record(tli_bins *bins, tli_queue *queues, int32_t band, size_t size,
                           size_t item, size_t *end) {
    tli_queue *queue = &queues[(uint32_t)band];
    if (TL_UNLIKELY(queue->free == queue->end)) {
        tli_add_chunk(bins, queue);
        *end = bins_are_full(bins) ? item + 1 : *end;
    }
    unsigned char *record = queue->free;
    queue->free = record + size;
    prefetch_beyond(record, 2 * TL_CACHE_LINE);
    return record;
}

/* What a binner returns for an item with a coordinate that is not allowed. */
#define TL_BAD_ITEM SIZE_MAX

/* Bins items in order until the bins are full, and returns the first that it has not binned. */
typedef size_t tli_binner(const void *job, tli_bins *bins, tli_range items);

/* Planning */

/* Sums over the visible parts of the items, as far as a sample tells. */
typedef struct tli_estimate {
    uint64_t items, rows, area;  /* of their boxes */
    uint64_t points, point_rows; /* that each band of an item sets up again; those times its rows */
} tli_estimate;

/* Gives an item's box, which need only be roughly right, and returns its points. */
typedef size_t tli_sampler(const void *job, size_t item, tli_box *box);

/* `count` of the items are drawn. */
tli_estimate tli_estimate_work(const void *job, tli_sampler *sample, tli_range items, size_t count,
                               tli_box clip);

/* Whether the boxes are large, and cover the clip so often that it pays to find what is hidden. */
bool tli_is_overdrawn(const tli_estimate *work, tli_box clip);

typedef struct tli_band tli_band;

typedef struct tli_bands {
    /* The caller sets these. */
    const void *job;
    tli_box clip;      /* not empty */
    size_t pixel_size; /* in all the surfaces that are written */
    tli_range items;
    tli_estimate work;
    uint64_t points;        /* that binning reads */
    uint32_t pixel_cost;    /* 1 for storing a value */
    uint32_t point_cost;    /* beyond that of a hard fill */
    int most_workers;       /* 0 for the context's */
    bool needs_one_round;   /* each band must see all its items at once */
    uint64_t spare_records; /* to make room for, beyond the estimate */
    size_t record_size;
    tli_binner *bin;
    bool (*check)(const void *job,
                  tli_range items); /* whether binning would accept them, or NULL */
    void (*draw)(const void *job, tli_band *band);

    /* tli_plan_bands sets these. */
    int workers, slices;
    int shift;
    int32_t rows; /* of the tallest band */
    size_t count;
    size_t round_items, chunk_size, slice_chunks;

    /* tli_reserve_bands sets these. */
    tli_bins *bins;
    unsigned char *scratch;
    size_t scratch_size; /* for each worker */
    void *shared;
} tli_bands;

/* Returns false if the items are better drawn one by one. */
bool tli_plan_bands(tli_bands *bands, const tl_context *context);

/* Returns false if the context lacks the memory, even for fewer workers. */
bool tli_reserve_bands(tli_bands *bands, tl_context *context, size_t for_each_worker,
                       size_t shared);

/* Drawing */

/* Draws nothing, and returns TL_ERROR_COORDINATE for a bad item, or TL_ERROR_MEMORY if it needs one
 * round and the queues are too small. */
tl_status tli_draw_bands(const tli_bands *bands, const tl_context *context);

typedef struct tli_records {
    const void *first;
    size_t count;
} tli_records;

struct tli_band {
    tli_box clip;
    void *scratch; /* the worker's own */
    /* The chunk that tli_next_chunk has moved to, and the one after it, which may be empty. */
    tli_records current, upcoming;

    const tli_bands *bands;
    size_t index;
    int slice, slice_count;
    const tli_chunk *chunk; /* the upcoming one */
    bool backwards;
};

/* Goes to before the first chunk, or after the last. A band starts out before the first. */
void tli_rewind_band(tli_band *band, bool backwards);

/* Returns false at the end. The records within a chunk are in the batch's order either way. */
bool tli_next_chunk(tli_band *band);

#endif
