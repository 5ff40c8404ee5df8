#include "mesh/pass.h"

#include "mesh/wires.h"

/* Each thread should get at least about 50 microseconds of work: this many triangles or vertices,
 * or sixteen times as many samples. */
#define WORK_PER_THREAD TL_THRESHOLD(4096, 4)
#define SAMPLES_PER_WORK 16

/* Several slices for each thread even out the parts of a mesh that face away. Each costs every tile
 * a look, so there are limits. */
#define SLICES_PER_THREAD 4
#define MOST_SLICES 32
#define LEAST_SLICE_GROUPS TL_THRESHOLD(16, 1)

/* Room for bin entries. A mesh needs about one for each group, and shuffled triangles one or two
 * each. If they do not fit, the window is drawn in parts, each of which reads every triangle. So
 * the limit rises with the vertices, which keeps the parts few and the time linear. */
#define ENTRIES_PER_GROUP TL_THRESHOLD(2 * GROUP, 1)
#define SPARE_ENTRIES TL_THRESHOLD(1 << 16, 0)
#define MOST_ENTRIES (1 << 21)
#define MOST_ENTRIES_PER_VERTEX_GROUP (GROUP / 2)

/* The most rows of background that go with one tile. The rest make tasks of their own. */
#define ROWS_PER_TILE 32

/* Outputs above this size would push the tiles out of the second-level cache. */
#define STREAMING_BYTES TL_THRESHOLD(1 << 20, 4096)

static size_t divide_up(size_t dividend, size_t divisor) {
    return (dividend + divisor - 1) / divisor;
}

static tli_box window_tiles(const tli_scene_view *view) {
    if (box_is_empty(view->window))
        return (tli_box){0, 0, 0, 0};
    return (tli_box){(int32_t)floor_divide(view->window.x0, view->tile_width),
                     (int32_t)floor_divide(view->window.y0, view->tile_height),
                     (int32_t)floor_divide(view->window.x1 - 1, view->tile_width) + 1,
                     (int32_t)floor_divide(view->window.y1 - 1, view->tile_height) + 1};
}

static void set_grid(tli_scene_view *view, const tl_frame *frame, int32_t n) {
    view->frame = *frame;
    view->supersampling = n;
    view->window =
        (tli_box){frame->origin_x * n, frame->origin_y * n, (frame->origin_x + frame->width) * n,
                  (frame->origin_y + frame->height) * n};
    view->tile_width = TILE_WIDTH / n * n;
    view->tile_height = TILE_HEIGHT / n * n;
    int words = !!frame->color.pixels + !!frame->depth.pixels + !!frame->face_ids.pixels +
                !!frame->object_ids.pixels + 3 * !!frame->normals.pixels;
    view->streams = (int64_t)frame->width * frame->height * words * 4 > STREAMING_BYTES;
    if (!frame->color.pixels)
        view->lit = view->wireframe = false;
}

static int useful_threads(const tl_context *context, uint64_t work) {
    return clamp32((int64_t)(work / WORK_PER_THREAD), 1, context->threads);
}

static void lay_out_region(tli_pass *pass, tli_layout *layout) {
    size_t count = pass->region.slice_count, groups = pass->size.triangle_groups;
    size_t tiles = min_size(box_area(window_tiles(&pass->view)), MOST_REGION_TILES);
    size_t most_groups = divide_up(groups, count);
    size_t limit = max_size(MOST_ENTRIES, pass->size.vertex_groups * MOST_ENTRIES_PER_VERTEX_GROUP);
    size_t room = min_size(size_product(groups, ENTRIES_PER_GROUP), limit) + SPARE_ENTRIES;
    size_t capacity =
        max_size(min_size(room / count, size_product(most_groups, tiles)), most_groups);
    pass->region.is_reached = tli_layout_array(layout, tiles, sizeof(bool));
    pass->tasks = tli_layout_array(layout, 2 * tiles, sizeof(tli_task)); /* see plan_tasks */
    pass->region.slices = tli_layout_array(layout, count, sizeof(tli_slice));
    for (size_t i = 0; i < count; i++) {
        tli_slice slice = {.first_group = (uint32_t)min_size(i * most_groups, groups),
                           .end_group = (uint32_t)min_size((i + 1) * most_groups, groups),
                           .capacity = (uint32_t)capacity};
        slice.unsorted = tli_layout_array(layout, capacity, sizeof(tli_bin_entry));
        slice.entries = tli_layout_array(layout, capacity, sizeof(tli_bin_entry));
        slice.starts = tli_layout_array(layout, tiles + 1, sizeof(uint32_t));
        slice.tails = tli_layout_array(layout, tiles, sizeof(tli_bin_tail));
        if (layout->base)
            pass->region.slices[i] = slice;
    }
}

static size_t lay_out(tli_pass *pass, void *base) {
    tli_layout layout = {base, 0};
    tli_scene_view *view = &pass->view;
    const tli_scene_size *size = &pass->size;
    pass->workers = tli_layout_array(&layout, (size_t)pass->worker_count, sizeof(tli_worker));
    for (int i = 0; i < pass->worker_count; i++) {
        void *memory = tli_layout_array(&layout, 1, pass->stages->draw_bytes);
        if (base)
            pass->workers[i] = (tli_worker){.memory = memory};
    }
    view->placements = tli_layout_array(&layout, size->placements + 1, sizeof(tli_placement));
    view->vertices = tli_layout_array(&layout, size->vertex_groups, GROUP * sizeof(tli_vertex));
    if (view->wireframe && size->seam_table > 0) {
        view->seams = tli_layout_array(&layout, size->triangle_groups, GROUP);
        pass->seam_table = tli_layout_array(&layout, size->seam_table, sizeof(uint32_t));
    }
    lay_out_region(pass, &layout);
    return layout.size;
}

size_t tli_plan_pass(tli_pass *pass, const tl_context *context, const tli_scene_view *view,
                     const tli_scene_size *size, const tl_frame *frame, int32_t supersampling) {
    TL_ASSERT(supersampling == 1 || (supersampling > 1 && frame->color.pixels));
    *pass = (tli_pass){.context = context,
                       .stages = TL_SELECT(tli_mesh_stages, context->isa),
                       .size = *size,
                       .view = *view};
    pass->view.placement_count = (uint32_t)size->placements;
    set_grid(&pass->view, frame, supersampling);
    uint64_t triangles = (uint64_t)size->triangle_groups * GROUP;
    uint64_t samples =
        (uint64_t)(frame->width * supersampling) * (uint64_t)(frame->height * supersampling);
    pass->worker_count = useful_threads(context, triangles + samples / SAMPLES_PER_WORK);
    size_t slices = min_size((size_t)min32(pass->worker_count * SLICES_PER_THREAD, MOST_SLICES),
                             size->triangle_groups / LEAST_SLICE_GROUPS);
    pass->region.slice_count = pass->worker_count > 1 ? max_size(slices, 1) : 1;
    return lay_out(pass, NULL);
}

#define VERTEX_GROUPS_PER_ITEM ((WORK_PER_THREAD + GROUP - 1) / GROUP)

static void project_vertices(void *job, int worker, size_t item) {
    (void)worker;
    const tli_pass *pass = job;
    size_t first = item * VERTEX_GROUPS_PER_ITEM;
    size_t end = min_size(first + VERTEX_GROUPS_PER_ITEM, pass->size.vertex_groups);
    pass->stages->project(&pass->view, (uint32_t)first, (uint32_t)end);
}

static void bin_slice(void *job, int worker, size_t item) {
    (void)worker;
    const tli_pass *pass = job;
    pass->stages->bin(&pass->view, pass->region.tiles, &pass->region.slices[item]);
}

static void run_task(void *job, int worker, size_t item) {
    const tli_pass *pass = job;
    pass->stages->draw(&pass->view, &pass->region, &pass->tasks[item], &pass->workers[worker]);
}

static uint32_t entries_of_tile(const tli_region *region, size_t tile) {
    uint32_t entries = 0;
    for (size_t i = 0; i < region->slice_count; i++)
        entries += region->slices[i].starts[tile + 1] - region->slices[i].starts[tile];
    return entries;
}

/* Makes at most one task for each tile, and one for each row of tiles. Returns their number. */
static size_t plan_tasks(tli_pass *pass) {
    const tli_scene_view *view = &pass->view;
    tli_box samples = samples_of_tiles(view, pass->region.tiles);
    if (box_is_empty(samples))
        return 0;
    int32_t top = samples.y0 / view->supersampling, bottom = samples.y1 / view->supersampling;
    size_t tiles = box_area(pass->region.tiles), count = 0;
    uint64_t total = 0, so_far = 0;
    for (size_t i = 0; i < pass->region.slice_count; i++)
        total += pass->region.slices[i].needed;
    /* The more a tile has to draw, the more background it can hide. */
    int32_t y = top;
    for (size_t tile = 0; tile < tiles; tile++) {
        uint32_t entries = entries_of_tile(&pass->region, tile);
        pass->region.is_reached[tile] = entries > 0;
        if (entries == 0)
            continue;
        so_far += entries;
        int32_t end =
            min32(top + (int32_t)((uint64_t)(bottom - top) * so_far / total), y + ROWS_PER_TILE);
        pass->tasks[count++] = (tli_task){(int32_t)tile, y, end};
        y = end;
    }
    for (; y < bottom; y += TILE_HEIGHT)
        pass->tasks[count++] = (tli_task){NO_TILE, y, min32(y + TILE_HEIGHT, bottom)};
    return count;
}

/* Returns the number of parts that the region should be cut into: 1 if its bins are complete, and
 * 0 for a bad index. */
static size_t bin_region(tli_pass *pass, tli_box tiles) {
    pass->region.tiles = tiles;
    tli_parallel(pass->context, pass->worker_count, pass->region.slice_count, bin_slice, pass);
    size_t parts = 1;
    for (size_t i = 0; i < pass->region.slice_count; i++) {
        const tli_slice *slice = &pass->region.slices[i];
        if (slice->has_bad_index)
            return 0;
        if (!pass->scanned)
            pass->skipped += slice->skipped;
        /* Triangles are rarely spread evenly, so aim at bins that are two thirds full. */
        if (slice->needed > slice->capacity)
            parts = max_size(parts, (size_t)(slice->needed * 3 / 2 / slice->capacity) + 1);
    }
    pass->scanned = true;
    return parts;
}

/* Cuts across the longer side. */
static tli_box part_of(tli_box tiles, int64_t part, int64_t parts) {
    int64_t width = tiles.x1 - tiles.x0, height = tiles.y1 - tiles.y0;
    if (width > height)
        return box_within(tiles, tiles.x0 + width * part / parts, tiles.y0,
                          tiles.x0 + width * (part + 1) / parts, tiles.y1);
    return box_within(tiles, tiles.x0, tiles.y0 + height * part / parts, tiles.x1,
                      tiles.y0 + height * (part + 1) / parts);
}

static tl_status draw_region(tli_pass *pass, tli_box tiles) {
    size_t parts = divide_up(box_area(tiles), MOST_REGION_TILES);
    if (parts <= 1)
        parts = bin_region(pass, tiles);
    if (parts == 0)
        return TL_ERROR_INDEX;
    if (parts == 1) {
        tli_parallel(pass->context, pass->worker_count, plan_tasks(pass), run_task, pass);
        return TL_OK;
    }
    int32_t count = clamp32((int64_t)parts, 2, max32(tiles.x1 - tiles.x0, tiles.y1 - tiles.y0));
    tl_status status = TL_OK;
    for (int32_t part = 0; part < count && status == TL_OK; part++)
        status = draw_region(pass, part_of(tiles, part, count));
    return status;
}

tl_status tli_run_pass(tli_pass *pass, const tl_scene *scene, void *scratch) {
    lay_out(pass, scratch);
    tli_place_objects(&pass->view, scene);
    if (pass->view.seams)
        tli_find_seams(&pass->view, pass->seam_table);
    size_t vertex_groups = pass->size.vertex_groups;
    tli_parallel(pass->context, useful_threads(pass->context, (uint64_t)vertex_groups * GROUP),
                 divide_up(vertex_groups, VERTEX_GROUPS_PER_ITEM), project_vertices, pass);
    return draw_region(pass, window_tiles(&pass->view));
}
