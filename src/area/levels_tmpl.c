/* Turns cells into levels. Only the blocks that an edge has passed are summed; between two of them
 * the level stays what it was. Every row's cover adds up to 0, so one running sum serves all the
 * rows of all the windows. */
#include "area/cells.h"

#define BLOCKS_AT_ONCE (LANES > 4 ? 4 * LANES : 16)

typedef struct level_list {
    _Alignas(TL_CACHE_LINE) int32_t levels[BLOCKS_AT_ONCE * TL_BLOCK];
    int32_t x[BLOCKS_AT_ONCE], y[BLOCKS_AT_ONCE];
    int32_t sums[BLOCKS_AT_ONCE]; /* at the end of each block */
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
    enum { SHIFT = CELL_BITS - TL_LEVEL_BITS };
    vint level = vi_shift_right_unsigned(vi_add(vi_abs(sum), vi_set(1 << (SHIFT - 1))), SHIFT);
    return vi_min(level, vi_set(TL_FULL_LEVEL));
}

/* Sums and clears the blocks before `end`, as many as the list holds. Returns how many. */
TL_INLINE size_t sum_blocks(level_list *list, int32_t *cells, const int32_t *blocks, int32_t end,
                            vint *sum) {
    size_t count = 0;
    do {
        int32_t *covers = cells + (size_t)blocks[count] * (2 * TL_BLOCK),
                *areas = covers + TL_BLOCK;
        for (size_t i = 0; i < TL_BLOCK; i += LANES) {
            vint own = vi_running_sum(vi_load(covers + i));
            vi_store(list->levels + count * TL_BLOCK + i,
                     level_of(vi_add(vi_sub(own, vi_load(areas + i)), *sum)));
            *sum = vi_add(*sum, vi_spread_last(own));
            vi_store(covers + i, vi_set(0));
            vi_store(areas + i, vi_set(0));
        }
        list->sums[count++] = vi_first(*sum);
    } while (count < BLOCKS_AT_ONCE && blocks[count] < end);
    return count;
}

/* Also finds the runs after them, and returns how many. */
TL_INLINE size_t place_blocks(level_list *list, const tli_cell_window *window,
                              const int32_t *blocks, size_t count) {
    const vfloat per_row = vf_set((float)TL_BLOCK / (float)window->pitch);
    size_t runs = 0;
    for (size_t i = 0; i < count; i += LANES) {
        vint block = vi_load(blocks + i), gap = vi_sub(vi_load(blocks + i + 1), block);
        block = vi_sub(block, vi_set(window->base >> TL_BLOCK_BITS));
        vint row = vf_truncate(vf_mul(vf_add(vf_from_int(block), vf_set(0.5f)), per_row));
        vint x = vi_sub(vi_shift_left(block, TL_BLOCK_BITS), vi_mul(row, vi_set(window->pitch)));
        vint y = vi_add(row, vi_set(window->box.y0));
        x = vi_add(x, vi_set(window->box.x0));
        vi_store(list->x + i, x);
        vi_store(list->y + i, y);
        if (window->pitch <= 2 * TL_BLOCK)
            continue;

        vint start = vi_add(x, vi_set(TL_BLOCK)), level = level_of(vi_load(list->sums + i));
        vint end = vi_min(vi_add(x, vi_shift_left(gap, TL_BLOCK_BITS)), vi_set(window->right));
        uint32_t lanes = vm_bits(vm_and(vm_and(vi_less(start, end), vi_less(vi_set(0), level)),
                                        vi_less(vi_index(), vi_set((int32_t)(count - i)))));
        vi_store_chosen(lanes, list->run_x + runs, start);
        vi_store_chosen(lanes, list->run_y + runs, y);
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
            vint sum = vi_set(carried);
            coverage.block_count = sum_blocks(&list, memory->cells, blocks, end, &sum);
            coverage.run_count = place_blocks(&list, window, blocks, coverage.block_count);
            carried = vi_first(sum);
            sink->coverage(sink, &coverage);
        }
        TL_ASSERT(carried == 0);
    }
}
