/* Draws small triangles into the visibility buffer, in one of two ways that give the same bits.
 *
 *   blocks     One triangle at a time, with a sample in each lane.
 *   fragments  For tiny triangles, which would leave a block mostly empty: a triangle in each lane.
 *              All step through their boxes together and list the samples that they cover. A scalar
 *              loop then tests depth, because two lanes may cover the same sample.
 *
 * A sample is inside where all three edge functions are negative, so the sign of their AND decides.
 * Below SMALL_EXTENT, an edge's steps along x and y are within 2^14. They are packed into one word,
 * and vi_dot_halves with a packed (dx, dy) moves the edge function to any other sample. */
#include "mesh/tile.h"

_Static_assert(TILE_SAMPLES <= 1 << 16 && RECORD_COUNT * TRIANGLE_ID_STEP <= 1 << 16,
               "a sample's offset and a triangle id fit one word");

/* The widest and highest box of a tiny triangle. */
#define TINY 6

/* Drawing one triangle in blocks costs about as much as this many steps of all lanes. */
#define STEPS_PER_TRIANGLE 4

/* A small_batch in memory, to be read lane by lane. */
typedef struct batch_lanes {
    box_lanes boxes;
    int32_t start_dx[LANES], start_dy[LANES]; /* from the anchor to the first block */
    int32_t edge_steps[3][LANES], edges[3][LANES];
    int32_t per_block_x[3][LANES], per_block_y[3][LANES];
    float at_anchor[LANES], per_x[LANES], per_y[LANES];
} batch_lanes;

TL_INLINE vmask is_inside(const vint edges[3]) {
    return vi_negative(vi_and(vi_and(edges[0], edges[1]), edges[2]));
}

TL_INLINE void store_lanes(batch_lanes *to, const small_batch *batch) {
    vbox box = batch->box;
    box.x0 = vi_and(box.x0, vi_set(-BLOCK_WIDTH));
    box.y0 = vi_and(box.y0, vi_set(-BLOCK_HEIGHT));
    store_boxes(&to->boxes, box);
    vint dx = vi_sub(box.x0, batch->anchor_x), dy = vi_sub(box.y0, batch->anchor_y);
    vi_store(to->start_dx, dx);
    vi_store(to->start_dy, dy);
    for (int k = 0; k < 3; k++) {
        vint steps = batch->edge_steps[k];
        vi_store(to->edge_steps[k], steps);
        vi_store(to->edges[k], vi_add(batch->edges[k], vi_dot_halves(steps, pack_halves(dx, dy))));
        vi_store(to->per_block_x[k], vi_dot_halves(steps, vi_set(BLOCK_WIDTH)));
        vi_store(to->per_block_y[k], vi_dot_halves(steps, vi_set(BLOCK_HEIGHT << 16)));
    }
    vf_store(to->at_anchor, batch->inverse_depth.at_anchor);
    vf_store(to->per_x, batch->inverse_depth.per_x);
    vf_store(to->per_y, batch->inverse_depth.per_y);
}

/* Every record drawn so far is earlier, so a tie keeps what is there. */
TL_INLINE void draw_in_blocks(tile_state *tile, const batch_lanes *each, int lane,
                              vint triangle_id) {
    write_some_background(&tile->background);
    tli_box box = box_in_lane(&each->boxes, lane);
    vplane plane = {vf_set(each->at_anchor[lane]), vf_set(each->per_x[lane]),
                    vf_set(each->per_y[lane])};
    vfloat start_dx = vf_from_int(vi_add(vi_set(each->start_dx[lane]), lane_columns()));
    vfloat dy = vf_from_int(vi_add(vi_set(each->start_dy[lane]), lane_rows()));
    vint row_edges[3], per_x[3], per_y[3];
    for (int k = 0; k < 3; k++) {
        row_edges[k] = vi_add(vi_set(each->edges[k][lane]),
                              vi_dot_halves(vi_set(each->edge_steps[k][lane]),
                                            pack_halves(lane_columns(), lane_rows())));
        per_x[k] = vi_set(each->per_block_x[k][lane]);
        per_y[k] = vi_set(each->per_block_y[k][lane]);
    }
    size_t row = block_offset(box.x0, box.y0), width = block_offset(box.x1 - box.x0, 0);
    size_t end = block_offset(box.x0, box.y1);
    do {
        vint edges[3] = {row_edges[0], row_edges[1], row_edges[2]};
        vfloat dx = start_dx, in_row = plane_in_row(plane, dy);
        size_t at = row;
        do {
            vfloat inverse_depth = vf_add(in_row, vf_mul(plane.per_x, dx));
            vfloat old = vf_load(&tile->inverse_depth[at]);
            vmask wins = vf_less_where(is_inside(edges), old, inverse_depth);
            vi_update(wins, &tile->inverse_depth[at], vf_bits(inverse_depth));
            vi_update(wins, &tile->visibility[at], triangle_id);
            for (int k = 0; k < 3; k++)
                edges[k] = vi_add(edges[k], per_x[k]);
            dx = vf_add(dx, vf_set(BLOCK_WIDTH));
        } while ((at += LANES) < row + width);
        for (int k = 0; k < 3; k++)
            row_edges[k] = vi_add(row_edges[k], per_y[k]);
        dy = vf_add(dy, vf_set(BLOCK_HEIGHT));
    } while ((row += block_offset(0, BLOCK_HEIGHT)) < end);
}

/* Samples that tiny triangles cover. */
typedef struct fragment_list {
    size_t count;
    uint32_t targets[(TINY * TINY + 1) * LANES]; /* offset in the planes | triangle id << 16 */
    float inverse_depth[(TINY * TINY + 1) * LANES];
} fragment_list;

/* The two parts of the offset of samples in a plane. */
TL_INLINE vint offset_of_column(vint x) {
    vint in_block = vi_and(x, vi_set(BLOCK_WIDTH - 1));
    return vi_add(vi_shift_left(vi_sub(x, in_block), lowest_bit(BLOCK_HEIGHT)), in_block);
}

TL_INLINE vint offset_of_row(vint y) {
    vint in_block = vi_and(y, vi_set(BLOCK_HEIGHT - 1));
    return vi_add(vi_shift_left(vi_sub(y, in_block), lowest_bit(TILE_WIDTH)),
                  vi_shift_left(in_block, lowest_bit(BLOCK_WIDTH)));
}

TL_INLINE void find_fragments(fragment_list *list, const small_batch *batch, vmask lanes,
                              vint triangle_ids, int width, int height) {
    const vbox box = batch->box;
    vint dx = vi_sub(box.x0, batch->anchor_x), dy = vi_sub(box.y0, batch->anchor_y);
    vint row_edges[3], per_x[3], per_y[3], column_targets[TINY], past_the_end[TINY];
    vfloat across[TINY];
    for (int k = 0; k < 3; k++) {
        row_edges[k] =
            vi_add(batch->edges[k], vi_dot_halves(batch->edge_steps[k], pack_halves(dx, dy)));
        per_x[k] = low_half(batch->edge_steps[k]);
        per_y[k] = high_half(batch->edge_steps[k]);
    }
    for (int i = 0; i < width; i++) {
        vint x = vi_add(box.x0, vi_set(i));
        column_targets[i] = vi_or(offset_of_column(x), vi_shift_left(triangle_ids, 16));
        past_the_end[i] = vi_sub(x, box.x1);
        across[i] = vf_mul(batch->inverse_depth.per_x, vf_from_int(vi_add(dx, vi_set(i))));
    }
    size_t count = 0;
    for (int j = 0; j < height; j++) {
        vint y = vi_add(box.y0, vi_set(j)), row_offset = offset_of_row(y);
        vfloat in_row = plane_in_row(batch->inverse_depth, vf_from_int(vi_add(dy, vi_set(j))));
        /* A few steps do not bring this value below 0, so the row is empty in those lanes. */
        vint first_edge =
            vi_select(vm_and(lanes, vi_less(y, box.y1)), row_edges[0], vi_set(1 << 30));
        vint edges[3] = {first_edge, row_edges[1], row_edges[2]};
        for (int i = 0; i < width; i++) {
            uint32_t inside = vm_bits(
                vi_negative(vi_and(vi_and(edges[0], edges[1]), vi_and(edges[2], past_the_end[i]))));
            vi_store_chosen(inside, &list->targets[count], vi_add(row_offset, column_targets[i]));
            vi_store_chosen(inside, &list->inverse_depth[count],
                            vf_bits(vf_add(in_row, across[i])));
            count += (size_t)count_lanes(inside);
            for (int k = 0; k < 3; k++)
                edges[k] = vi_add(edges[k], per_x[k]);
        }
        for (int k = 0; k < 3; k++)
            row_edges[k] = vi_add(row_edges[k], per_y[k]);
    }
    list->count = count;
}

TL_INLINE void draw_fragments(tile_state *tile, const fragment_list *list) {
    for (size_t i = 0, count = list->count; i < count; i++) {
        uint32_t at = list->targets[i] & 0xffff, triangle_id = list->targets[i] >> 16;
        float inverse_depth = list->inverse_depth[i], old = tile->inverse_depth[at];
        if (TL_UNLIKELY(inverse_depth <= old) &&
            (inverse_depth < old || triangle_id > tile->visibility[at]))
            continue;
        tile->inverse_depth[at] = inverse_depth;
        tile->visibility[at] = triangle_id;
    }
}

TL_INLINE int32_t most_in_lanes(vmask lanes, vint values) {
    return -vi_least(vi_keep(lanes, vi_sub(vi_set(0), values)));
}

void draw_small(tile_state *tile, const small_batch *batch, uint32_t lanes) {
    vint widths = vi_sub(batch->box.x1, batch->box.x0);
    vint heights = vi_sub(batch->box.y1, batch->box.y0);
    TL_ASSERT(!(lanes & vm_bits(vi_less(vi_min(widths, heights), vi_set(1)))));
    uint32_t tiny = lanes & vm_bits(vi_less(vi_max(widths, heights), vi_set(TINY + 1)));
    int width = most_in_lanes(vm_from_bits(tiny), widths);
    int height = most_in_lanes(vm_from_bits(tiny), heights);
    if (width * height > STEPS_PER_TRIANGLE * count_lanes(tiny))
        tiny = 0;
    if (lanes != tiny) {
        batch_lanes each;
        store_lanes(&each, batch);
        for (lanes &= ~tiny; lanes; lanes &= lanes - 1)
            draw_in_blocks(
                tile, &each, lowest_bit(lanes),
                vi_set(((int32_t)tile->record_count + lowest_bit(lanes)) * TRIANGLE_ID_STEP));
    }
    if (tiny) {
        fragment_list list;
        vint records = vi_add(vi_set((int32_t)tile->record_count), vi_index());
        find_fragments(&list, batch, vm_from_bits(tiny),
                       vi_dot_halves(records, vi_set(TRIANGLE_ID_STEP)), width, height);
        write_some_background(&tile->background);
        draw_fragments(tile, &list);
    }
}
