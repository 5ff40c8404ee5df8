/* Turns vectors of coverage into a sink's fragments. For templates. */
#ifndef TL_RASTER_FRAGMENTS_H
#define TL_RASTER_FRAGMENTS_H

#include "base/sink.h"
#include "simd/vector.h"

/* Keep it in a local variable, so that it can live in registers. */
typedef struct fragment_stream {
    tli_fragments *list;
    size_t count;
    const tli_sink *sink;
    tli_fragment_writer *store;
    int32_t left, width; /* the columns of the clip */
    int32_t row_step, column_step;
} fragment_stream;

TL_INLINE fragment_stream start_fragments(tli_fragments *list, const tli_sink *sink,
                                          tli_fragment_writer *store, tli_box clip,
                                          const void *values) {
    TL_ASSERT(takes_fragments(sink, clip));
    list->values = values;
    list->x = clip.x0;
    list->y = clip.y0;
    return (fragment_stream){
        list, 0, sink, store, clip.x0, clip.x1 - clip.x0, sink->row_step, sink->column_step};
}

TL_INLINE void flush_fragments(fragment_stream *stream) {
    TL_ASSERT(stream->count + TL_FRAGMENT_LOOKAHEAD <= TL_FRAGMENTS + TL_FRAGMENT_SLACK);
    if (stream->count == 0)
        return;
    for (size_t i = 0; i < TL_FRAGMENT_LOOKAHEAD; i += LANES)
        vi_store(stream->list->offsets + stream->count + i, vi_set(0));
    stream->store(stream->sink, stream->list, stream->count);
    stream->count = 0;
}

/* Call it at least once for every eight vectors that are added. */
TL_INLINE void flush_fragments_if_full(fragment_stream *stream) {
    if (TL_UNLIKELY(stream->count >= TL_FRAGMENTS))
        flush_fragments(stream);
}

/* The tag of a fragment whose value is at `value`, without a mask. */
TL_INLINE vint tag_of(const fragment_stream *stream, const uint64_t *value) {
    ptrdiff_t distance = (const unsigned char *)value - stream->list->values;
    TL_ASSERT(distance >= 0 && distance <= UINT16_MAX);
    return vi_set((int32_t)((uint32_t)distance << 16));
}

/* `masks` start at column x of the rows that have these offsets, and may reach beyond the clip. */
TL_INLINE void add_masks(fragment_stream *stream, vint row_offsets, int32_t x, vint masks,
                         vint tag) {
    int32_t column = x - stream->left, last = stream->width - TL_MASK_WIDTH;
    if (TL_UNLIKELY((uint32_t)column > (uint32_t)last)) {
        int32_t shift = (int32_t)min64(column < 0 ? -column : column - last, TL_MASK_WIDTH);
        masks = column < 0 ? vi_shift_right_unsigned(masks, shift)
                           : vi_and(vi_shift_left(masks, shift), vi_set(0xffff));
        column = column < 0 ? 0 : last;
    }
    uint32_t rows = vm_bits(vi_less(vi_set(0), masks));
    vi_store_chosen(rows, stream->list->offsets + stream->count,
                    vi_add(row_offsets, vi_set(column * stream->column_step)));
    vi_store_chosen(rows, stream->list->tags + stream->count, vi_or(masks, tag));
    stream->count += (size_t)count_lanes(rows);
}

/* A tile is 32 columns of LANES rows: a row in each lane, and the leftmost column in bit 0. */
#define TILE_WIDTH 32

TL_INLINE void add_tile(fragment_stream *stream, vint row_offsets, int32_t x, vint tile, vint tag) {
    add_masks(stream, row_offsets, x, vi_and(tile, vi_set(0xffff)), tag);
    add_masks(stream, row_offsets, x + TL_MASK_WIDTH, vi_shift_right_unsigned(tile, 16), tag);
}

#endif
