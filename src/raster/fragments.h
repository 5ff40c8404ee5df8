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
    int32_t width; /* of the clip */
    int32_t row_step, column_step;
} fragment_stream;

/* Offsets, and the columns below, count from the clip's top left pixel. */
TL_INLINE fragment_stream start_fragments(tli_fragments *list, const tli_sink *sink,
                                          tli_fragment_writer *store, tli_box clip,
                                          const void *values) {
    TL_ASSERT(takes_fragments(sink, clip));
    list->values = values;
    list->x = clip.x0;
    list->y = clip.y0;
    return (fragment_stream){
        list, 0, sink, store, clip.x1 - clip.x0, sink->row_step, sink->column_step};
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

/* Call it at least once for every 128 fragments that may be added. */
TL_INLINE void flush_fragments_if_full(fragment_stream *stream) {
    if (TL_UNLIKELY(stream->count >= TL_FRAGMENTS))
        flush_fragments(stream);
}

/* The tags, without masks, of the values in LANES consecutive records. */
TL_INLINE vint tags_of(size_t first_record, size_t record_size, size_t value_offset) {
    size_t distance = first_record * record_size + value_offset;
    TL_ASSERT(distance + LANES * record_size <= INT16_MAX);
    return vi_add(vi_mul(vi_index(), vi_set((int32_t)record_size << 16)),
                  vi_set((int32_t)distance << 16));
}

TL_INLINE void add_masks(fragment_stream *stream, vint offsets, vint masks, vint tag) {
    uint32_t rows = vm_bits(vi_less(vi_set(0), masks));
    vi_store_chosen(rows, stream->list->offsets + stream->count, offsets);
    vi_store_chosen(rows, stream->list->tags + stream->count, vi_or(masks, tag));
    stream->count += (size_t)count_lanes(rows);
}

/* A tile is 32 columns of LANES rows: a row in each lane, and the leftmost column in bit 0. */
#define TILE_WIDTH 32

TL_INLINE bool is_all(vint tile, int32_t word) {
    return vm_bits(vi_equal(tile, vi_set(word))) == ALL_LANES;
}

TL_INLINE bool has_any_bit(vint tile) { return !is_all(tile, 0); }
TL_INLINE bool is_full(vint tile) { return is_all(tile, -1); }

TL_INLINE vint left_half(vint tile) { return vi_and(tile, vi_set(0xffff)); }
TL_INLINE vint right_half(vint tile) { return vi_shift_right_unsigned(tile, TL_MASK_WIDTH); }

/* The part of a tile that is not yet in `stored`, which then gets it: see occlusion.h. */
TL_INLINE vint newly_stored(uint32_t *stored, vint tile) {
    vint old = vi_load(stored);
    vi_store(stored, vi_or(old, tile));
    return vi_and_not(tile, old);
}

/* For a tile within the clip's columns. `mask_step` is the bytes that a mask spans. */
TL_INLINE void add_tile(fragment_stream *stream, vint offsets, vint mask_step, vint tile,
                        vint tag) {
    add_masks(stream, offsets, left_half(tile), tag);
    add_masks(stream, vi_add(offsets, mask_step), right_half(tile), tag);
}

/* For a tile at any column. A mask that sticks out of the clip is moved in, and loses those bits.
 */
TL_INLINE void add_cut_tile(fragment_stream *stream, vint offsets, int32_t column, vint tile,
                            vint tag) {
    for (int half = 0; half < 2; half++) {
        vint masks = half ? right_half(tile) : left_half(tile);
        int32_t own = column + half * TL_MASK_WIDTH;
        int32_t moved = min32(max32(own, 0), stream->width - TL_MASK_WIDTH);
        int32_t shift = min32(max32(own - moved, moved - own), TL_MASK_WIDTH);
        masks = own < moved ? vi_shift_right_unsigned(masks, shift)
                            : left_half(vi_shift_left(masks, shift));
        add_masks(stream, vi_add(offsets, vi_set((moved - column) * stream->column_step)), masks,
                  tag);
    }
}

#endif
