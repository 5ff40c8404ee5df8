#include "draw/bands.h"

/* Queues */

void tli_add_chunk(tli_bins *bins, tli_queue *queue) {
    tli_chunk *chunk = (tli_chunk *)(void *)bins->unused;
    *chunk = (tli_chunk){.previous = queue->last};
    *(queue->last ? &queue->last->next : &queue->first) = chunk;
    queue->last = chunk;
    queue->free = (unsigned char *)(chunk + 1);
    queue->end = bins->unused += bins->chunk_size;
    prefetch_beyond(bins->unused, 0);
    prefetch_beyond(bins->unused, TL_CACHE_LINE);
}

static const tli_queue *queue_of(const tli_band *band) {
    return &band->bands->bins[band->slice].queues[band->index];
}

static const tli_chunk *neighbour_of(const tli_band *band, const tli_chunk *chunk) {
    return band->backwards ? chunk->previous : chunk->next;
}

/* Makes `chunk` the upcoming one, or if it is NULL the nearest in another slice. */
static void move_to(tli_band *band, const tli_chunk *chunk) {
    while (!chunk) {
        band->slice += band->backwards ? -1 : 1;
        if (band->slice < 0 || band->slice >= band->slice_count) {
            band->upcoming = (tli_records){NULL, 0};
            return;
        }
        chunk = band->backwards ? queue_of(band)->last : queue_of(band)->first;
    }
    const tli_bands *bands = band->bands;
    const unsigned char *start = (const unsigned char *)chunk;
    const unsigned char *end = chunk->next ? start + bands->chunk_size : queue_of(band)->free;
    band->chunk = chunk;
    band->upcoming =
        (tli_records){chunk + 1, ((size_t)(end - start) - sizeof *chunk) / bands->record_size};

    const tli_chunk *after = neighbour_of(band, chunk);
    for (size_t offset = 0; after && offset < bands->chunk_size; offset += TL_CACHE_LINE)
        prefetch_beyond(after, offset);
}

void tli_rewind_band(tli_band *band, bool backwards) {
    band->backwards = backwards;
    band->slice = backwards ? band->slice_count : -1;
    move_to(band, NULL);
}

bool tli_next_chunk(tli_band *band) {
    band->current = band->upcoming;
    if (band->current.count == 0)
        return false;
    move_to(band, neighbour_of(band, band->chunk));
    return true;
}

/* Rounds */

typedef struct band_round {
    const tli_bands *bands;
    int slices; /* that are drawn */
} band_round;

static void bin_slice(void *argument, int worker, size_t slice) {
    (void)worker;
    const tli_bands *bands = ((const band_round *)argument)->bands;
    tli_bins *bins = &bands->bins[slice];
    set_bytes(bins->queues, 0, bands->count * sizeof *bins->queues);
    bins->unused = bins->pool;
    bool is_empty = bins->items.first == bins->items.end;
    bins->stopped = is_empty ? bins->items.end : bands->bin(bands->job, bins, bins->items);
}

static tli_box clip_of_band(const tli_bands *bands, size_t index) {
    tli_box clip = bands->clip;
    int64_t top = clip.y0 + ((int64_t)index << bands->shift);
    return box_within(clip, clip.x0, top, clip.x1, top + ((int64_t)1 << bands->shift));
}

static void draw_band(void *argument, int worker, size_t index) {
    const band_round *current = argument;
    const tli_bands *bands = current->bands;
    tli_band band = {.clip = clip_of_band(bands, index),
                     .scratch = bands->scratch + (size_t)worker * bands->scratch_size,
                     .bands = bands,
                     .index = index,
                     .slice_count = current->slices};
    tli_rewind_band(&band, false);
    if (band.upcoming.count > 0)
        bands->draw(bands->job, &band);
}

/* Returns the first item that is left for another round, or TL_BAD_ITEM. What follows a slice that
 * ran out of chunks cannot be drawn yet, and is binned again. */
static size_t bin_round(band_round *current, const tl_context *context, size_t first) {
    const tli_bands *bands = current->bands;
    size_t end = first + min_size(bands->round_items, bands->items.end - first);
    size_t share = (end - first - 1) / (size_t)bands->slices + 1;
    for (int slice = 0; slice < bands->slices; slice++, first = min_size(first + share, end))
        bands->bins[slice].items = (tli_range){first, min_size(first + share, end)};
    tli_parallel(context, bands->slices, (size_t)bands->slices, bin_slice, current);

    const tli_bins *bins = bands->bins;
    for (current->slices = 1; current->slices < bands->slices && bins->stopped == bins->items.end;
         bins++)
        current->slices++;
    return bins->stopped;
}

tl_status tli_draw_bands(const tli_bands *bands, const tl_context *context) {
    band_round current = {bands, 0};
    for (size_t first = bands->items.first, next; first < bands->items.end; first = next) {
        next = bin_round(&current, context, first);
        if (bands->needs_one_round && next < bands->items.end)
            return TL_ERROR_MEMORY;
        /* Nothing may be drawn before a fault is found. */
        bool checks_rest = first == bands->items.first && next < bands->items.end && bands->check;
        if (next == TL_BAD_ITEM ||
            (checks_rest && !bands->check(bands->job, (tli_range){next, bands->items.end})))
            return TL_ERROR_COORDINATE;
        TL_ASSERT(next > first);
        tli_parallel(context, bands->workers, bands->count, draw_band, &current);
    }
    return TL_OK;
}
