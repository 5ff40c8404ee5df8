/* The stages of a pass, and what they hand each other.
 *
 *   project   each vertex, once
 *   bin       drop the triangles that cannot show, and list the rest by tile
 *   draw      for each tile, find the nearest triangle at each sample, shade it and write it out
 */
#ifndef TL_MESH_STAGES_H
#define TL_MESH_STAGES_H

#include "mesh/view.h"
#include "simd/dispatch.h"

/* A tile's planes fit the second-level cache many times over, and its rows are long enough to be
 * written out quickly. Tiles are fixed in the picture, not in the window. */
#define TILE_WIDTH 128
#define TILE_HEIGHT 64

/* Some triangles of one group that reach one tile. */
typedef struct tli_bin_entry {
    uint32_t group;
    uint16_t triangles; /* a bit for each */
    uint16_t tile;      /* counted along the rows of the region */
} tli_bin_entry;

/* A tile's latest unsorted entry, which more triangles of its group may join. */
typedef struct tli_bin_tail {
    uint32_t group, entry, triangles;
} tli_bin_tail;

#define MOST_REGION_TILES TL_THRESHOLD(65536, 12)

/* A run of groups that one thread bins. A tile takes the slices in turn, so it gets its triangles
 * in the scene's order whatever the number of threads. */
typedef struct tli_slice {
    uint32_t first_group, end_group;
    uint32_t capacity; /* at least the number of groups, so that a region of one tile fits */
    tli_bin_entry *unsorted, *entries;
    uint32_t *starts; /* of each tile's entries, and the end of the last */
    tli_bin_tail *tails;

    uint64_t needed; /* if above the capacity, the entries are of no use */
    size_t skipped;
    bool has_bad_index;
} tli_slice;

/* The tiles that are binned and drawn together: usually all of the window's. */
typedef struct tli_region {
    tli_box tiles;
    tli_slice *slices;
    size_t slice_count;
    bool *is_reached; /* for each tile, whether a triangle reaches it */
} tli_region;

/* A tile to draw, and some rows of pixels in which to fill the tiles that nothing reaches. */
typedef struct tli_task {
    int32_t tile;
    int32_t first_row, end_row;
} tli_task;

#define NO_TILE (-1)

typedef struct tli_worker {
    void *memory;
    bool is_ready; /* `draw` has set the memory up for this pass */
} tli_worker;

TL_INLINE size_t box_area(tli_box box) {
    return (size_t)(box.x1 - box.x0) * (size_t)(box.y1 - box.y0);
}

/* The window's samples in some tiles. */
TL_INLINE tli_box samples_of_tiles(const tli_scene_view *view, tli_box tiles) {
    return box_within(view->window, tiles.x0 * view->tile_width, tiles.y0 * view->tile_height,
                      tiles.x1 * view->tile_width, tiles.y1 * view->tile_height);
}

typedef struct tli_mesh_stages {
    /* Takes groups of vertices. */
    void (*project)(const tli_scene_view *view, uint32_t first_group, uint32_t end_group);
    void (*bin)(const tli_scene_view *view, tli_box tiles, tli_slice *slice);
    void (*draw)(const tli_scene_view *view, const tli_region *region, const tli_task *task,
                 tli_worker *worker);
    size_t draw_bytes; /* a worker's memory */
} tli_mesh_stages;

TL_DECLARE_VARIANTS(tli_mesh_stages, tli_mesh_stages);

#endif
