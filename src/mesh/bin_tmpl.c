/* Drops the triangles that cannot show, and lists the rest by tile.
 *
 * A bin entry names a group of 16 consecutive triangles, with a bit for each that reaches the tile.
 * Neighbours in a mesh are mostly neighbours in the picture, so a group needs about one entry.
 * Entries are appended in the scene's order, and a counting sort by tile keeps that order.
 *
 * A small triangle goes to every tile that its box touches. That range of tiles is one word:
 *
 *   bits 0-15   the top left tile, of a region's 65536 at most
 *   bits 16-23  how many more columns
 *   bits 24-31  how many more rows
 *
 * So one comparison finds the lanes that go to the same tiles. Any other triangle is clipped, and
 * goes only to the tiles that it crosses in each row of tiles. */
#include "mesh/clip.h"
#include "mesh/kernels.h"

/* Small triangles wait in a list, so that the vector loop has no branch that depends on them. */
#define LIST_SIZE TL_THRESHOLD(256, 1)

/* Enough to hide a cache miss: for vertices in groups, and before that for indices in triangles. */
#define GROUPS_AHEAD 4
#define INDICES_AHEAD (12 * GROUP)

typedef struct binner {
    const tli_scene_view *view;
    tli_slice slice;
    tli_box samples;  /* of the region */
    int32_t x, y;     /* where its first tile starts */
    int32_t row_size; /* in tiles */
    float per_width, per_height;

    size_t listed;
    uint32_t tile_ranges[LIST_SIZE + LANES + 1];
    uint32_t groups[LIST_SIZE + LANES + 1], triangles[LIST_SIZE + LANES + 1];
} binner;

/* While binning, slice->starts holds each tile's count. Past the capacity, entries are only
 * counted. */
TL_INLINE void add_to_bin(tli_slice *slice, uint32_t tile, uint32_t group, uint32_t triangles) {
    tli_bin_tail *tail = &slice->tails[tile];
    uint32_t is_new = tail->group != group, if_old = is_new - 1;
    uint32_t next = (uint32_t)min64((int64_t)slice->needed, slice->capacity - 1);
    uint32_t at = (tail->entry & if_old) | (next & ~if_old);
    triangles |= tail->triangles & if_old;
    *tail = (tli_bin_tail){group, at, triangles};
    slice->unsorted[at] = (tli_bin_entry){group, (uint16_t)triangles, (uint16_t)tile};
    slice->starts[tile] += is_new;
    slice->needed += is_new;
}

static void bin_listed(binner *bins) {
    tli_slice slice = bins->slice;
    for (size_t i = 0; i < bins->listed; i++) {
        uint32_t range = bins->tile_ranges[i], first = range & 0xffff;
        if (range == first) {
            add_to_bin(&slice, first, bins->groups[i], bins->triangles[i]);
            continue;
        }
        for (uint32_t y = 0; y <= range >> 24; y++)
            for (uint32_t x = 0; x <= (range >> 16 & 255); x++)
                add_to_bin(&slice, first + y * (uint32_t)bins->row_size + x, bins->groups[i],
                           bins->triangles[i]);
    }
    bins->slice.needed = slice.needed;
    bins->listed = 0;
}

static void bin_large(binner *bins, const tli_placement *placement, size_t triangle) {
    const tli_scene_view *view = bins->view;
    tli_clipped polygon;
    if (!tli_clip_triangle(&polygon, view, placement, triangle) ||
        (view->cull && (polygon.area < 0) == placement->mirrored))
        return;
    tli_box box = tli_clipped_box(&polygon);
    box = box_within(bins->samples, box.x0, box.y0, box.x1, box.y1);
    if (box_is_empty(box))
        return;
    uint32_t group = placement->first_group + (uint32_t)(triangle / GROUP);
    int32_t row = (box.y0 - bins->y) / view->tile_height;
    for (int32_t y = bins->y + row * view->tile_height; y < box.y1; y += view->tile_height, row++) {
        tli_box part = tli_clipped_columns(
            &polygon, box_within(box, box.x0, y, box.x1, y + view->tile_height));
        if (box_is_empty(part))
            continue;
        int32_t last = (part.x1 - 1 - bins->x) / view->tile_width;
        for (int32_t column = (part.x0 - bins->x) / view->tile_width; column <= last; column++)
            add_to_bin(&bins->slice, (uint32_t)(row * bins->row_size + column), group,
                       1u << triangle % GROUP);
    }
}

/* Divides an offset below 2^21 by a tile's size. Half a sample outweighs the rounding. */
TL_INLINE vint tile_at(vint offset, float per_size) {
    return vf_truncate(vf_mul(vf_add(vf_from_int(offset), vf_set(0.5f)), vf_set(per_size)));
}

/* `box` is within the region in the given lanes, which hold triangles from `first` on. */
TL_INLINE void bin_small(binner *bins, vbox box, uint32_t lanes, uint32_t group, int first) {
    box = vbox_relative(box, bins->x, bins->y);
    vbox tiles = {tile_at(box.x0, bins->per_width), tile_at(box.y0, bins->per_height),
                  tile_at(vi_sub(box.x1, vi_set(1)), bins->per_width),
                  tile_at(vi_sub(box.y1, vi_set(1)), bins->per_height)};
    vint tile_ranges = vi_add(vi_add(vi_mul(tiles.y0, vi_set(bins->row_size)), tiles.x0),
                              vi_add(vi_shift_left(vi_sub(tiles.x1, tiles.x0), 16),
                                     vi_shift_left(vi_sub(tiles.y1, tiles.y0), 24)));

    /* In most meshes most of a group goes where its first triangle goes. */
    size_t at = bins->listed;
    vi_store(&bins->groups[at], vi_set((int32_t)group));

    vi_store_chosen(lanes, &bins->tile_ranges[at], tile_ranges);
    uint32_t others =
        lanes & ~vm_bits(vi_equal(tile_ranges, vi_load_everywhere(&bins->tile_ranges[at])));
    bins->triangles[at] = (lanes & ~others) << first;
    vi_store_chosen(others, &bins->tile_ranges[at + 1], tile_ranges);
    vi_store_chosen(others, &bins->triangles[at + 1],
                    vi_shift_left_each(vi_set(1 << first), vi_index()));
    bins->listed = at + 1 + (size_t)count_lanes(others);
}

/* Of the lanes with an unprojected vertex, returns those that clipping may leave a part of. */
TL_INLINE uint32_t worth_clipping(binner *bins, const vtriangle *triangle, uint32_t lanes) {
    vint outside_all = vi_set(-1), outside_any = vi_set(0);
    for (int k = 0; k < 3; k++) {
        vint planes = vi_keep(vi_equal(triangle->x[k], vi_set(UNPROJECTED)), triangle->y[k]);
        outside_all = vi_and(outside_all, planes);
        outside_any = vi_or(outside_any, planes);
    }
    uint32_t usable = vm_bits(vi_less(outside_any, vi_set(UNUSABLE)));
    bins->slice.skipped += (size_t)count_lanes(lanes & ~usable);
    return lanes & usable & vm_bits(vi_equal(outside_all, vi_set(0)));
}

TL_INLINE void bin_lanes(binner *bins, const tli_placement *placement, const uint32_t *offsets,
                         size_t first, uint32_t lanes) {
    const tli_scene_view *view = bins->view;
    vtriangle triangle = gather_triangles(&view->vertices[placement->first_vertex], offsets, 3, 1);
    vshape shape = measure_triangles(&triangle);
    vbox box = vbox_within(shape.box, bins->samples);
    uint32_t unprojected = lanes & vm_bits(shape.unprojected);
    uint32_t in_sight =
        lanes & ~unprojected & vm_bits(vm_and(vi_less(box.x0, box.x1), vi_less(box.y0, box.y1)));
    uint32_t is_small = vm_bits(vi_less(shape.extent, vi_set(SMALL_EXTENT)));
    uint32_t clockwise = vm_bits(vi_less(vi_set(0), shape.area));
    uint32_t counter_clockwise = vm_bits(vi_negative(shape.area));
    uint32_t facing = !view->cull           ? clockwise | counter_clockwise
                      : placement->mirrored ? clockwise
                                            : counter_clockwise;
    if (in_sight & is_small & facing)
        bin_small(bins, box, in_sight & is_small & facing,
                  placement->first_group + (uint32_t)(first / GROUP), (int)(first % GROUP));
    uint32_t large = in_sight & ~is_small;
    if (unprojected)
        large |= worth_clipping(bins, &triangle, unprojected);
    if (large || bins->listed >= LIST_SIZE)
        bin_listed(bins);
    for (; large; large &= large - 1)
        bin_large(bins, placement, first + (size_t)lowest_bit(large));
}

/* One group's corners, in VERTEX_UNITs. */
typedef struct group_corners {
    _Alignas(GROUP * sizeof(uint32_t)) uint32_t offsets[3 * GROUP];
} group_corners;

/* Lanes past `end` repeat the last corner. Returns false for an index out of range. */
TL_INLINE bool read_corners(group_corners *corners, const tl_mesh *mesh, size_t first, size_t end) {
    const uint32_t *indices = corners->offsets;
    if (end - first < GROUP)
        for (size_t i = 0; i < 3 * GROUP; i++)
            corners->offsets[i] = vertex_of_corner(mesh, min_size(3 * first + i, 3 * end - 1));
    else if (mesh->indices)
        indices = &mesh->indices[3 * first];
    else
        for (size_t i = 0; i < 3 * GROUP; i += LANES)
            vi_store(&corners->offsets[i], vi_add(vi_set((int32_t)(3 * first + i)), vi_index()));
    vint signs = vi_set(0), last = vi_set((int32_t)mesh->vertex_count - 1);
    for (size_t i = 0; i < 3 * GROUP; i += LANES) {
        vint vertices = vi_load(&indices[i]);
        signs = vi_or(signs, vi_or(vertices, vi_sub(last, vertices)));
        vi_store(&corners->offsets[i], offsets_of_vertices(vertices));
    }
    return !vm_bits(vi_negative(signs));
}

/* Returns false for an index out of range. */
static bool bin_range(binner *bins, const tli_placement *placement, size_t first, size_t end) {
    const tl_mesh *mesh = placement->mesh;
    const tli_vertex *vertices = &bins->view->vertices[placement->first_vertex];
    group_corners ring[GROUPS_AHEAD];
    for (size_t read = first; first < end; first += GROUP) {
        for (; read < end && read < first + GROUPS_AHEAD * GROUP; read += GROUP) {
            group_corners *next = &ring[read / GROUP % GROUPS_AHEAD];
            if (!read_corners(next, mesh, read, end))
                return false;
            if (mesh->indices && read + INDICES_AHEAD + GROUP <= end)
                for (size_t k = 0; k < 3; k++)
                    prefetch(&mesh->indices[3 * (read + INDICES_AHEAD) + k * GROUP]);
            if (mesh->indices && mesh->vertex_count > CACHED_VERTICES) {
                TL_UNROLLED
                for (size_t i = 0; i < 3 * GROUP; i++)
                    prefetch(element_at(vertices, next->offsets[i], VERTEX_UNIT));
            }
        }
        const uint32_t *offsets = ring[first / GROUP % GROUPS_AHEAD].offsets;
        for (size_t i = 0; i < GROUP && first + i < end; i += LANES)
            bin_lanes(bins, placement, &offsets[3 * i], first + i,
                      first_bits(end - first - i, LANES));
    }
    return true;
}

static void sort_by_tile(tli_slice *slice, size_t tile_count) {
    for (size_t tile = 0; tile < tile_count; tile++)
        slice->starts[tile + 1] += slice->starts[tile];
    for (size_t i = (size_t)slice->needed; i-- > 0;)
        slice->entries[--slice->starts[slice->unsorted[i].tile]] = slice->unsorted[i];
}

/* Works on a copy of the slice, whose neighbours in memory belong to other threads. */
void bin_triangles(const tli_scene_view *view, tli_box tiles, tli_slice *shared) {
    TL_ASSERT(box_area(tiles) <= MOST_REGION_TILES);
    TL_ASSERT(shared->capacity >= shared->end_group - shared->first_group);
    binner bins = {.view = view,
                   .slice = *shared,
                   .samples = samples_of_tiles(view, tiles),
                   .x = tiles.x0 * view->tile_width,
                   .y = tiles.y0 * view->tile_height,
                   .row_size = tiles.x1 - tiles.x0,
                   .per_width = 1 / (float)view->tile_width,
                   .per_height = 1 / (float)view->tile_height};
    tli_slice *slice = &bins.slice;
    set_bytes(slice->starts, 0, (box_area(tiles) + 1) * sizeof *slice->starts);
    set_bytes(slice->tails, 0xff, box_area(tiles) * sizeof *slice->tails);
    slice->needed = slice->skipped = 0;
    const tli_placement *placement =
        find_placement(view, view->placements, slice->first_group, false);
    for (uint32_t group = slice->first_group; group < slice->end_group && !slice->has_bad_index;
         group = (++placement)->first_group) {
        size_t end = (size_t)(slice->end_group - placement->first_group) * GROUP;
        slice->has_bad_index =
            !bin_range(&bins, placement, (size_t)(group - placement->first_group) * GROUP,
                       min_size(end, placement->mesh->triangle_count));
    }
    bin_listed(&bins);
    if (slice->needed <= slice->capacity)
        sort_by_tile(slice, box_area(tiles));
    *shared = *slice;
}
