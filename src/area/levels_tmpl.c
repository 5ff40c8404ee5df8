/* Turns cells into levels. Only the blocks that an edge has passed are summed; between two of them
 * the level stays what it was. Every row's cover adds up to 0, so one running sum serves all the
 * rows of all the windows. */
#include "area/cells.h"

#define BLOCKS_AT_ONCE (LANES > 4 ? 4 * LANES : 16)

typedef struct level_list {
    _Alignas(TL_CACHE_LINE) int32_t levels[BLOCKS_AT_ONCE * TL_BLOCK];
    int32_t x[BLOCKS_AT_ONCE], y[BLOCKS_AT_ONCE];
    int32_t offsets[BLOCKS_AT_ONCE]; /* of their pixels, in bytes from the window's corner */
    int32_t sums[BLOCKS_AT_ONCE];    /* at the end of each block */
    int32_t run_x[BLOCKS_AT_ONCE], run_y[BLOCKS_AT_ONCE], run_end[BLOCKS_AT_ONCE],
        run_levels[BLOCKS_AT_ONCE];
} level_list;

/* Lists the flagged blocks before `end`, and then `end` itself. Clears the flags. */
TL_INLINE void list_blocks(int32_t *list, uint8_t *flags, int32_t end) {
    enum { AT_ONCE = sizeof(vint) };
    for (int32_t first = 0; first < end; first += AT_ONCE) {
        if (vm_bits(vi_equal(vi_load(flags + first), vi_set(0))) == ALL_LANES)
            continue;
        for (int32_t block = first; block < first + AT_ONCE; block += LANES) {
            vint some = load_narrow(vm_from_bits(ALL_LANES), flags + block, 1);
            uint32_t flagged = vm_bits(vi_less(vi_set(0), some));
            vi_store_chosen(flagged, list, vi_add(vi_index(), vi_set(block)));
            list += count_lanes(flagged);
        }
        vi_store(flags + first, vi_set(0));
    }
    vi_store(list, vi_set(end));
    list[LANES] = end;
}

/* A lone ring may wind either way. Rounding to levels also removes what is left where the areas of
 * two edges should cancel. */
TL_INLINE vint level_of(vint sum) {
    enum { SHIFT = TL_CELL_BITS - TL_LEVEL_BITS };
    vint level = vi_shift_right_unsigned(vi_add(vi_abs(sum), vi_set(1 << (SHIFT - 1))), SHIFT);
    return vi_min(level, vi_set(TL_FULL_LEVEL));
}

/* Gives the blocks before `end` their pixels, as many as the list holds. Returns how many. */
TL_INLINE size_t place_blocks(level_list *list, const tli_cell_window *window, const tli_sink *sink,
                              const int32_t *blocks, int32_t end) {
    const vfloat per_row = vf_set((float)TL_BLOCK / (float)window->pitch);
    size_t count = 0, more;
    do {
        vint block = vi_load(blocks + count);
        more = (size_t)count_lanes(vm_bits(vi_less(block, vi_set(end))));
        block = vi_sub(block, vi_set(window->base >> TL_BLOCK_BITS));
        vint row = vf_truncate(vf_mul(vf_add(vf_from_int(block), vf_set(0.5f)), per_row));
        vint column =
            vi_sub(vi_shift_left(block, TL_BLOCK_BITS), vi_mul(row, vi_set(window->pitch)));
        vi_store(list->x + count, vi_add(column, vi_set(window->box.x0)));
        vi_store(list->y + count, vi_add(row, vi_set(window->box.y0)));
        vi_store(list->offsets + count,
                 vi_dot(column, row, vi_set(sink->column_step), vi_set(sink->row_step)));
        count += more;
    } while (more == LANES && count < BLOCKS_AT_ONCE);
    return count;
}

/* Also clears them, and meanwhile fetches their pixels. */
TL_INLINE int32_t sum_blocks(level_list *list, int32_t *cells, const int32_t *blocks, size_t count,
                             const void *corner, int32_t carried) {
    vint sum = vi_set(carried);
    for (size_t n = 0; n < count; n++) {
        int32_t *covers = cells + (size_t)blocks[n] * (2 * TL_BLOCK), *areas = covers + TL_BLOCK;
        prefetch_beyond(corner, (size_t)list->offsets[n]);
        for (size_t i = 0; i < TL_BLOCK; i += LANES) {
            vint sums = vi_add(vi_running_sum(vi_load(covers + i)), sum);
            vi_store(list->levels + n * TL_BLOCK + i, level_of(vi_sub(sums, vi_load(areas + i))));
            sum = vi_spread_last(sums);
            vi_store(covers + i, vi_set(0));
            vi_store(areas + i, vi_set(0));
        }
        list->sums[n] = vi_first(sum);
    }
    return vi_first(sum);
}

TL_INLINE size_t find_runs(level_list *list, const int32_t *blocks, size_t count, int32_t right) {
    size_t runs = 0;
    for (size_t i = 0; i < count; i += LANES) {
        vint x = vi_load(list->x + i), gap = vi_sub(vi_load(blocks + i + 1), vi_load(blocks + i));
        vint start = vi_add(x, vi_set(TL_BLOCK)), level = level_of(vi_load(list->sums + i));
        vint end = vi_min(vi_add(x, vi_shift_left(gap, TL_BLOCK_BITS)), vi_set(right));
        uint32_t lanes = vm_bits(vm_and(vm_and(vi_less(start, end), vi_less(vi_set(0), level)),
                                        vi_less(vi_index(), vi_set((int32_t)(count - i)))));
        vi_store_chosen(lanes, list->run_x + runs, start);
        vi_store_chosen(lanes, list->run_y + runs, vi_load(list->y + i));
        vi_store_chosen(lanes, list->run_end + runs, end);
        vi_store_chosen(lanes, list->run_levels + runs, level);
        runs += (size_t)count_lanes(lanes);
    }
    return runs;
}

TL_INLINE int32_t end_block_of(const tli_cell_window *window) {
    return (window->base + window->pitch * (window->box.y1 - window->box.y0)) >> TL_BLOCK_BITS;
}

void TL_VARIANT(tli_send_levels)(const tli_cell_window *windows, size_t count,
                                 const tli_area_memory *memory, tli_sink *sink) {
    TL_ASSERT(count > 0);
    level_list list;
    tli_coverage coverage = {.x = list.x,
                             .y = list.y,
                             .levels = list.levels,
                             .run_x = list.run_x,
                             .run_y = list.run_y,
                             .run_end = list.run_end,
                             .run_levels = list.run_levels};
    const int32_t *blocks = memory->blocks;
    list_blocks(memory->blocks, memory->flags, end_block_of(&windows[count - 1]));
    int32_t carried = 0;
    for (const tli_cell_window *window = windows; window < windows + count; window++) {
        sink->value = window->value;
        coverage.right = window->right;
        for (int32_t end = end_block_of(window); *blocks < end; blocks += coverage.block_count) {
            const size_t n = coverage.block_count = place_blocks(&list, window, sink, blocks, end);
            carried = sum_blocks(&list, memory->cells, blocks, n,
                                 pixel_to_prefetch(sink, window->box.x0, window->box.y0), carried);
            coverage.run_count =
                window->pitch > 2 * TL_BLOCK ? find_runs(&list, blocks, n, window->right) : 0;
            sink->coverage(sink, &coverage);
        }
        TL_ASSERT(carried == 0);
    }
}
