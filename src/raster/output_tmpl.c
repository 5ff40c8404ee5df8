/* Hands a window's coverage to the sink. */
#include "raster/window.h"

/* From this many whole tiles in a row, spans are faster than masks. */
#define TILES_FOR_SPANS TL_THRESHOLD(8, 2)

/* Takes out what is stored already, and notes the rest as stored. */
static void leave_out_hidden(const tli_window *window, const tli_occlusion *occlusion) {
    const tli_window w = *window;
    uint32_t *coverage = w.coverage, *stored = occlusion_at(occlusion, w.left, w.box.y0);
    const size_t pitch = occlusion->pitch;
    for (int32_t x = w.left; x < w.box.x1; x += TILE_WIDTH, stored += pitch) {
        for (int32_t row = 0; row < w.pitch; row += LANES, coverage += LANES) {
            vint tile = vi_load(coverage), old = vi_load(stored + row);
            vi_store(stored + row, vi_or(old, tile));
            vi_store(coverage, vi_and_not(tile, old));
        }
    }
}

static void send_as_spans(const tli_window *window, const tli_sink *sink) {
    const tli_window w = *window;
    for (int32_t y = w.box.y0; y < w.box.y1; y++) {
        const uint32_t *word = w.coverage + (y - w.box.y0);
        int32_t start = 0;
        uint32_t inside = 0;
        for (int32_t x = w.left; x < w.box.x1; x += TILE_WIDTH, word += w.pitch) {
            for (uint32_t changes = *word ^ (*word << 1 | inside); changes;
                 changes &= changes - 1) {
                int32_t column = x + lowest_bit(changes);
                if (inside)
                    sink->span(sink, start, y, column - start);
                start = column;
                inside ^= 1;
            }
        }
        if (inside)
            sink->span(sink, start, y, w.box.x1 - start);
    }
}

/* How many tiles from this one on, up to `most`, are the same as `full`. */
TL_INLINE int32_t count_full_tiles(const uint32_t *tile, int32_t pitch, int32_t most, vint full) {
    int32_t count = 0;
    for (; count < most && !has_any_bit(vi_xor(vi_load(tile), full)); tile += pitch)
        count++;
    return count;
}

static void send_as_masks(const tli_window *window, const tli_sink *sink, tli_box clip) {
    const tli_window w = *window;
    const int32_t tiles = (w.box.x1 - w.left + TILE_WIDTH - 1) / TILE_WIDTH;
    tli_fragments list;
    fragment_stream stream = start_fragments(&list, sink, sink->masks, clip, &sink->value);
    for (int32_t row = 0, rows = w.box.y1 - w.box.y0; row < rows; row += LANES) {
        vint lanes = vi_add(vi_index(), vi_set(row));
        vint row_offsets = vi_mul(lanes, vi_set(stream.row_step));
        vint full = vi_keep(vi_less(lanes, vi_set(rows)), vi_set(-1));
        /* Tiles before `next_try` are known to start no long run. */
        for (int32_t i = 0, next_try = 0; i < tiles; i++) {
            const uint32_t *words = w.coverage + i * w.pitch + row;
            int32_t x = w.left + i * TILE_WIDTH;
            if (i + TILES_FOR_SPANS <= tiles && i >= next_try) {
                int32_t run = count_full_tiles(words, w.pitch, tiles - i, full);
                next_try = i + run + 1;
                if (run >= TILES_FOR_SPANS) {
                    for (int32_t y = row; y < min32(row + LANES, rows); y++)
                        sink->span(sink, x, w.box.y0 + y, run * TILE_WIDTH);
                    i += run - 1;
                    continue;
                }
            }
            vint tile = vi_load(words);
            if (has_any_bit(tile)) {
                add_tile(&stream, row_offsets, x, tile, vi_set(0));
                flush_fragments_if_full(&stream);
            }
        }
    }
    flush_fragments(&stream);
}

void TL_VARIANT(tli_send_window)(const tli_window *window, const tli_filler *filler) {
    if (filler->occlusion)
        leave_out_hidden(window, filler->occlusion);
    tli_box clip = {filler->view.clip.x0, window->box.y0, filler->view.clip.x1, window->box.y1};
    if (LANES > 1 && takes_fragments(filler->sink, clip))
        send_as_masks(window, filler->sink, clip);
    else
        send_as_spans(window, filler->sink);
}
