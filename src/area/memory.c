#include "area/arrangement.h"
#include "base/context.h"

/* The narrowest block of any instruction set, and the most that a vector reads past a list. */
#define NARROWEST_BLOCK 8
#define SLACK 64

static tli_area_memory *lay_out(tli_layout *layout, size_t points, int32_t cells) {
    const size_t blocks = (size_t)cells / NARROWEST_BLOCK + SLACK;
    tli_area_memory *place = tli_layout_array(layout, 1, sizeof *place),
                    memory = {.capacity = cells};
    memory.cells = tli_layout_array(layout, (size_t)cells, 2 * sizeof *memory.cells);
    memory.flags = tli_layout_array(layout, blocks, sizeof *memory.flags);
    memory.blocks = tli_layout_array(layout, blocks, sizeof *memory.blocks);
    memory.workspace = tli_layout_array(
        layout, 1, max_size(tli_arranging_bytes(points), tli_untangling_bytes(points)));
    if (place)
        *place = memory;
    return place;
}

size_t tli_area_bytes(size_t points, int32_t cells) {
    tli_layout layout = {NULL, 0};
    lay_out(&layout, points, cells);
    return layout.size;
}

tli_area_memory *tli_lay_out_area(void *scratch, size_t points, int32_t cells) {
    return lay_out(&(tli_layout){scratch, 0}, points, cells);
}

/* arrange_tmpl.c asserts that this is enough, also for fewer points. */
size_t tli_arranging_bytes(size_t points) {
    const size_t crossings = most_crossings(min_size(points, TL_MOST_CROSSED_POINTS));
    const size_t for_each = sizeof(tl_point_d) + 2 * sizeof(tli_passage);
    return size_sum(size_product(points, 68), crossings * for_each + 2880);
}
