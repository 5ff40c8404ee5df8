/* Hands a window's coverage to the sink. */
#include "raster/window.h"

tli_box TL_VARIANT(tli_open_rows)(const tli_occlusion *stored, tli_box box) {
    const int32_t left = box.x0 - (box.x0 - stored->left) % TILE_WIDTH;
    const int32_t last = (box.x1 - 1 - left) / TILE_WIDTH;
    const vint first_columns = columns_within(box, left);
    const vint last_columns = columns_within(box, left + last * TILE_WIDTH);
    const uint32_t *words = occlusion_at(stored, left, box.y0);
    tli_box open = {box.x0, box.y1, box.x1, box.y0};
    for (int32_t y = box.y0; y < box.y1; y += LANES, words += LANES) {
        vint inner = vi_set(-1);
        for (int32_t i = 1; i < last; i++)
            inner = vi_and(inner, vi_load(words + (size_t)i * stored->pitch));
        vint ends = vi_or(vi_and_not(first_columns, vi_load(words)),
                          vi_and_not(last_columns, vi_load(words + (size_t)last * stored->pitch)));
        if (has_any_bit(ends) || !is_full(inner)) {
            open.y0 = min32(open.y0, y);
            open.y1 = min32(y + LANES, box.y1);
        }
    }
    return open;
}

static void leave_out_hidden(const tli_window *window, const tli_occlusion *occlusion) {
    const tli_window w = *window;
    uint32_t *coverage = w.coverage, *stored = occlusion_at(occlusion, w.left, w.box.y0);
    const size_t pitch = occlusion->pitch;
    for (int32_t x = w.left; x < w.box.x1; x += TILE_WIDTH, stored += pitch) {
        for (int32_t row = 0; row < w.pitch; row += LANES, coverage += LANES)
            vi_store(coverage, newly_stored(stored + row, vi_load(coverage)));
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

/* Whole tiles go as blocks, which need no masks. */
static void send_as_masks(const tli_window *window, const tli_sink *sink, tli_box clip) {
    const tli_window w = *window;
    tli_fragments list;
    fragment_stream stream = start_fragments(&list, sink, sink->masks, clip, &sink->value);
    const vint mask_step = vi_set(TL_MASK_WIDTH * stream.column_step), no_tag = vi_set(0);
    const int32_t left = w.left - clip.x0, right = w.box.x1 - clip.x0;
    for (int32_t row = 0; row < w.pitch; row += LANES) {
        vint offsets = vi_add(vi_mul(vi_add(vi_index(), vi_set(row)), vi_set(stream.row_step)),
                              vi_set(left * stream.column_step));
        const uint32_t *words = w.coverage + row;
        for (int32_t x = left; x < right; x += TILE_WIDTH, words += w.pitch) {
            vint tile = vi_load(words), tile_offsets = offsets;
            offsets = vi_add(offsets, vi_add(mask_step, mask_step));
            if (!has_any_bit(tile))
                continue;
            if (is_full(tile)) {
                int32_t start = x;
                for (; x + TILE_WIDTH < right && is_full(vi_load(words + w.pitch));
                     x += TILE_WIDTH) {
                    words += w.pitch;
                    offsets = vi_add(offsets, vi_add(mask_step, mask_step));
                }
                sink->block(sink, clip.x0 + start, clip.y0 + row, x + TILE_WIDTH - start, LANES);
            } else if (TL_UNLIKELY(x < 0 || x + TILE_WIDTH > stream.width)) {
                add_cut_tile(&stream, tile_offsets, x, tile, no_tag);
            } else {
                add_tile(&stream, tile_offsets, mask_step, tile, no_tag);
            }
            flush_fragments_if_full(&stream);
        }
    }
    flush_fragments(&stream);
}

void TL_VARIANT(tli_send_window)(const tli_window *window, const tli_filler *filler) {
    if (filler->occlusion)
        leave_out_hidden(window, filler->occlusion);
    tli_box clip = {filler->view.clip.x0, window->box.y0, filler->view.clip.x1, window->box.y1};
    if (takes_fragments(filler->sink, clip) && LANES > 1)
        send_as_masks(window, filler->sink, clip);
    else
        send_as_spans(window, filler->sink);
}
