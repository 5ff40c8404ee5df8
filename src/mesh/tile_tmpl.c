/* Takes each tile from its bins to the frame. */
#include "mesh/tile.h"

/* How many triangles ahead of the one being drawn their vertices are fetched. */
#define LOOK_AHEAD (2 * GROUP)

static void fill(void *words, size_t count, vint value) {
    for (size_t i = 0; i < count; i += LANES)
        vi_store((uint32_t *)words + i, value);
}

static void set_up(tile_state *tile, const tli_scene_view *view) {
    uint32_t color = view->supersampling > 1 ? 0 : view->background;
    for (int plane = 0; plane < SHADED_PLANES; plane++) {
        if (!frame_plane(&view->frame, min32(plane, NORMALS))->pixels)
            continue;
        vint blank = vi_set((int32_t)(plane == COLORS ? color : blank_word(plane)));
        fill(tile->blank.planes[plane], TILE_WIDTH * BLOCK_HEIGHT, blank);
        fill(tile->current.planes[plane], TILE_WIDTH * BLOCK_HEIGHT, blank);
    }
    fill(tile->inverse_depth, TILE_SAMPLES, vf_bits(vf_set(CLEAR_INVERSE_DEPTH)));
    fill(tile->visibility, TILE_SAMPLES, vi_set(0));
    tile->color_records[0] = tile->normal_records[0] = tile->wire_records[0] = (tli_record){0};
    tile->id_records[0][0] = tile->id_records[0][1] = 0;
    tile->queue.count = tile->waiting_count = 0;
    tile->view = view;
}

static void start_tile(tile_state *tile, int32_t column, int32_t row) {
    tli_box box = samples_of_tiles(tile->view, (tli_box){column, row, column + 1, row + 1});
    tile->x = column * tile->view->tile_width;
    tile->y = row * tile->view->tile_height;
    tile->box = (tli_box){box.x0 - tile->x, box.y0 - tile->y, box.x1 - tile->x, box.y1 - tile->y};
    tile->record_count = FIRST_RECORD;
    tile->has_early = false;
    fill(tile->cell_farthest, CELL_COUNT, vf_bits(vf_set(CLEAR_INVERSE_DEPTH)));
}

TL_INLINE const shaded_row *shaded_so_far(const tile_state *tile, int32_t y) {
    return tile->has_early ? &tile->early[y / BLOCK_HEIGHT] : &tile->blank;
}

static void free_records(tile_state *tile) {
    draw_waiting(tile);
    for (int32_t y = tile->box.y0 & -BLOCK_HEIGHT; y < tile->box.y1; y += BLOCK_HEIGHT)
        shade_row(tile, y, shaded_so_far(tile, y), &tile->early[y / BLOCK_HEIGHT]);
    tile->has_early = true;
    tile->record_count = FIRST_RECORD;
}

/* Each row is shaded, written and cleared while it is in the first-level cache. */
static void finish_tile(tile_state *tile) {
    draw_waiting(tile);
    for (int32_t y = tile->box.y0 & -BLOCK_HEIGHT; y < tile->box.y1; y += BLOCK_HEIGHT) {
        shade_row(tile, y, shaded_so_far(tile, y), &tile->current);
        fill(&tile->inverse_depth[block_offset(0, y)], TILE_WIDTH * BLOCK_HEIGHT,
             vf_bits(vf_set(CLEAR_INVERSE_DEPTH)));
        write_row(tile, y);
    }
}

/* Finds the vertices of one vector of the queue. */
TL_INLINE void look_up_corners(tile_state *tile, size_t first) {
    triangle_queue *queue = &tile->queue;
    const tli_placement *placement = placement_in_queue(tile, first);
    const tl_mesh *mesh = placement->mesh;
    /* A quad takes an index of the next triangle too, so there must be one. */
    if (is_one_object(tile, first) && mesh->indices &&
        queue->triangles[first + LANES - 1] + 1 < mesh->triangle_count) {
        vint words[4];
        vi_gather_quads(mesh->indices, 3 * sizeof(uint32_t), &queue->triangles[first], 1, words);
        for (int k = 0; k < 3; k++)
            vi_store(
                &queue->corners[k][first],
                offsets_of_vertices(vi_add(words[k], vi_set((int32_t)placement->first_vertex))));
        return;
    }
    for (size_t i = first; i < first + LANES; i++) {
        placement = placement_in_queue(tile, i);
        size_t corner = 3 * (size_t)queue->triangles[i];
        for (size_t k = 0; k < 3; k++)
            queue->corners[k][i] = VERTEX_STEP * (placement->first_vertex +
                                                  vertex_of_corner(placement->mesh, corner + k));
    }
}

TL_INLINE void prefetch_corners(const tile_state *tile, size_t first) {
    const tli_scene_view *view = tile->view;
    const triangle_queue *queue = &tile->queue;
    const tl_mesh *mesh = placement_in_queue(tile, first)->mesh;
    if (view->placements[view->placement_count].first_vertex > CACHED_VERTICES)
        for (size_t i = first; i < first + LANES; i++)
            for (size_t k = 0; k < 3; k++)
                prefetch(element_at(view->vertices, queue->corners[k][i], VERTEX_UNIT));
    if (view->lit && is_one_object(tile, first) && mesh->normals && mesh->normals_per_corner)
        for (size_t i = first; i < first + LANES; i++)
            prefetch(corner_normal(mesh, 3 * (size_t)queue->triangles[i] + 1));
}

/* Draws the first `count` triangles of the queue, and moves the rest to its front. Spare lanes
 * repeat the last triangle. */
static void draw_queued(tile_state *tile, size_t count) {
    triangle_queue *queue = &tile->queue;
    size_t end = count;
    for (; end % LANES != 0; end++) {
        queue->placements[end] = queue->placements[count - 1];
        queue->triangles[end] = queue->triangles[count - 1];
    }
    for (size_t first = 0, known = 0; first < count; first += LANES) {
        for (; known < end && known <= first + LOOK_AHEAD; known += LANES) {
            look_up_corners(tile, known);
            prefetch_corners(tile, known);
        }
        if (tile->record_count + LANES > RECORD_COUNT)
            free_records(tile);
        draw_batch(tile, first, min_size(count - first, LANES));
    }
    queue->count -= count;
    for (size_t i = 0; i < queue->count; i++) {
        queue->placements[i] = queue->placements[count + i];
        queue->triangles[i] = queue->triangles[count + i];
    }
}

TL_INLINE void enqueue(tile_state *tile, const tli_placement *placement, tli_bin_entry entry) {
    TL_ASSERT(entry.triangles != 0 && tile->queue.count < QUEUE_SIZE);
    triangle_queue *queue = &tile->queue;
    int32_t first = (int32_t)(entry.group - placement->first_group) * GROUP;
    if (placement->mesh->indices) {
        const uint32_t *indices = &placement->mesh->indices[3 * (size_t)first];
        prefetch(&indices[3 * lowest_bit(entry.triangles)]);
        prefetch(&indices[3 * highest_bit(entry.triangles) + 2]);
    }
    for (int i = 0; i < GROUP; i += LANES) {
        uint32_t lanes = (uint32_t)entry.triangles >> i & ALL_LANES;
        vi_store(&queue->placements[queue->count],
                 vi_set((int32_t)(placement - tile->view->placements)));
        vi_store_chosen(lanes, &queue->triangles[queue->count],
                        vi_add(vi_set(first + i), vi_index()));
        queue->count += (size_t)count_lanes(lanes);
    }
}

static void draw_tile(tile_state *tile, const tli_region *region, size_t bin) {
    const tli_placement *placement = tile->view->placements;
    for (size_t i = 0; i < region->slice_count; i++) {
        const tli_slice *slice = &region->slices[i];
        TL_ASSERT(slice->needed <= slice->capacity);
        for (uint32_t at = slice->starts[bin]; at < slice->starts[bin + 1]; at++) {
            tli_bin_entry entry = slice->entries[at];
            if (entry.group >= placement[1].first_group)
                placement = find_placement(tile->view, placement + 1, entry.group, false);
            enqueue(tile, placement, entry);
            if (tile->queue.count >= QUEUE_SIZE)
                draw_queued(tile, QUEUE_SIZE);
        }
    }
    draw_queued(tile, tile->queue.count);
    finish_tile(tile);
}

static void draw_task(const tli_scene_view *view, const tli_region *region, const tli_task *task,
                      tli_worker *worker) {
    tile_state *tile = worker->memory;
    start_background(&tile->background, view, region, task);
    if (task->tile != NO_TILE) {
        if (!worker->is_ready) {
            set_up(tile, view);
            worker->is_ready = true;
        }
        int32_t columns = region->tiles.x1 - region->tiles.x0;
        start_tile(tile, region->tiles.x0 + task->tile % columns,
                   region->tiles.y0 + task->tile / columns);
        draw_tile(tile, region, (size_t)task->tile);
    }
    while (tile->background.count > 0)
        next_background(&tile->background);
    finish_streaming();
}

const tli_mesh_stages TL_VARIANT(tli_mesh_stages) = {
    .project = project_vertices,
    .bin = bin_triangles,
    .draw = draw_task,
    .draw_bytes = sizeof(tile_state),
};
