/* One thread's tile, which is drawn through a visibility buffer.
 *
 * Drawing leaves only an inverse depth and a triangle id at each sample. The id leads to the
 * triangle's records (record.h), from which the sample is shaded once, however often it was
 * overdrawn. Ids are the tile's own, and rise in the scene's order. When they run out, the tile is
 * shaded early and they are used again; the inverse depths stay.
 *
 * Planes are stored in blocks of one vector, 4 samples wide and LANES / 4 high (one sample without
 * SIMD), so that a small triangle touches few vectors. Blocks run along the rows, as do the samples
 * in each. Coordinates here count from the tile's top left sample. */
#ifndef TL_MESH_TILE_H
#define TL_MESH_TILE_H

#include <float.h>

#include "mesh/background.h"
#include "mesh/record.h"

#define TILE_SAMPLES (TILE_WIDTH * TILE_HEIGHT)

enum { BLOCK_HEIGHT = QUADS, BLOCK_WIDTH = LANES / BLOCK_HEIGHT };

/* Large triangles are drawn in square cells, and skip those where they are hidden. */
#define CELL 16
#define CELLS_ACROSS (TILE_WIDTH / CELL)
#define CELL_COUNT (CELLS_ACROSS * (TILE_HEIGHT / CELL))

/* The inverse depth of a sample that nothing covers. */
#define CLEAR_INVERSE_DEPTH (-FLT_MAX)

/* Record 0 marks the samples that need no shading. The rest are numbered in the scene's order, so
 * the lower number wins a tie. There are enough for most tiles, and they fit the cache. */
#define FIRST_RECORD GROUP
#define RECORD_COUNT TL_THRESHOLD(4096, 16 * GROUP)

/* A triangle id is the offset of its record in these units, which x86 scales for free. */
#define TRIANGLE_ID_UNIT 8
#define TRIANGLE_ID_STEP ((int32_t)sizeof(tli_record) / TRIANGLE_ID_UNIT)

/* Triangles are taken from the bins this many at a time. */
#define QUEUE_SIZE TL_THRESHOLD(256, GROUP)

/* Large triangles wait, so as to be drawn front to back. A power of two. */
#define MOST_WAITING TL_THRESHOLD(256, 4)

typedef struct triangle_queue {
    size_t count;
    uint32_t corners[3][QUEUE_SIZE + GROUP]; /* into view->vertices, in VERTEX_UNITs */
    uint32_t placements[QUEUE_SIZE + GROUP];
    uint32_t triangles[QUEUE_SIZE + GROUP]; /* within their meshes */
} triangle_queue;

/* What is interpolated between the corners of triangles. */
typedef struct vcorners {
    vint colors[3];
    vfloat normals[3][3]; /* by corner and axis; only if the frame has normals */
} vcorners;

typedef struct large_triangle {
    const tli_placement *placement;
    uint32_t triangle, record;
    tli_box box;
    float nearest; /* none of it is nearer */
    uint32_t colors[3];
    float normals[3][3];
} large_triangle;

/* One row of blocks, shaded. Only the planes that the frame wants are kept. */
#define SHADED_PLANES (NORMALS + 3)

typedef struct shaded_row {
    uint32_t planes[SHADED_PLANES][TILE_WIDTH * BLOCK_HEIGHT];
} shaded_row;

/* Sums of samples in 16 bits each: red and blue, and green and alpha. 64 times 255 fits. */
typedef struct color_sums {
    uint32_t even[TILE_WIDTH + GROUP], odd[TILE_WIDTH + GROUP];
} color_sums;

typedef struct tile_state {
    /* Both are clear between tiles. The padding keeps them out of each other's cache sets. */
    float inverse_depth[TILE_SAMPLES + 5 * GROUP];
    uint32_t visibility[TILE_SAMPLES];

    shaded_row blank, current;
    shaded_row early[TILE_HEIGHT / BLOCK_HEIGHT]; /* what was shaded when records ran out */
    color_sums columns;                           /* of the row of pixels being averaged */

    tli_record color_records[RECORD_COUNT], normal_records[RECORD_COUNT],
        wire_records[RECORD_COUNT];
    int32_t id_records[RECORD_COUNT][TRIANGLE_ID_STEP]; /* start with face id and object id */
    float cell_farthest[CELL_COUNT]; /* the least inverse depth in each cell, or less */

    triangle_queue queue;
    large_triangle waiting[MOST_WAITING];
    size_t waiting_count;
    uint32_t record_count;
    bool has_early;

    background_writer background;
    const tli_scene_view *view;
    int32_t x, y; /* of the top left sample, in the picture */
    tli_box box;  /* the samples in the window */
} tile_state;

TL_INLINE const tli_placement *placement_in_queue(const tile_state *tile, size_t position) {
    return &tile->view->placements[tile->queue.placements[position]];
}

/* Whether a vector of the queue is all of one object. */
TL_INLINE bool is_one_object(const tile_state *tile, size_t first) {
    return tile->queue.placements[first] == tile->queue.placements[first + LANES - 1];
}

TL_INLINE size_t block_offset(int32_t x, int32_t y) {
    return (size_t)y * TILE_WIDTH + (size_t)x * BLOCK_HEIGHT;
}

/* Where each lane lies in a block. */
TL_INLINE vint lane_columns(void) { return vi_and(vi_index(), vi_set(BLOCK_WIDTH - 1)); }
TL_INLINE vint lane_rows(void) { return vi_shift_right(vi_index(), 2); }

/* A triangle's anchor is the sample from which its planes are measured. It is within 256 on each
 * axis, so the top 16 bits of a float hold a coordinate, and one word holds both. */
TL_INLINE vint pack_anchor(vint x, vint y) {
    return vi_or(vi_shift_right_unsigned(vf_bits(vf_from_int(x)), 16), vf_bits(vf_from_int(y)));
}
TL_INLINE vfloat anchor_x(vint anchor) { return vf_from_bits(vi_shift_left(anchor, 16)); }
TL_INLINE vfloat anchor_y(vint anchor) { return vf_from_bits(vi_and(anchor, vi_set(~0xffff))); }

/* A value that is linear across triangles. Every path evaluates it as these two functions do. */
typedef struct vplane {
    vfloat at_anchor, per_x, per_y;
} vplane;

TL_INLINE vfloat plane_in_row(vplane plane, vfloat dy) {
    return vf_add(plane.at_anchor, vf_mul(plane.per_y, dy));
}

TL_INLINE vfloat plane_at(vplane plane, vfloat dx, vfloat dy) {
    return vf_add(plane_in_row(plane, dy), vf_mul(plane.per_x, dx));
}

/* Snapping moves a corner sideways, off the triangle's true plane. Sliding it back onto that plane
 * makes depth exact. A triangle so thin that a corner would slide by more than this fraction of its
 * range of inverse depth is left alone: its plane says little about the samples that it covers. */
#define MOST_SLIDE 0.125f

/* Small triangles, ready to draw. */
typedef struct small_batch {
    vbox box;                /* within the tile's */
    vint anchor_x, anchor_y; /* the top left of the whole box */
    vint edge_steps[3];      /* along x and along y, packed */
    vint edges[3];           /* at the anchor; a sample is inside where all are negative */
    vplane inverse_depth;
} small_batch;

#define draw_batch TL_VARIANT(tli_draw_batch)
#define light_corners TL_VARIANT(tli_light_corners)
#define draw_small TL_VARIANT(tli_draw_small)
#define draw_waiting TL_VARIANT(tli_draw_waiting)
#define shade_row TL_VARIANT(tli_shade_row)
#define write_row TL_VARIANT(tli_write_row)

/* Takes `count` triangles, at most LANES, from position `first` of the queue, and LANES records. */
void draw_batch(tile_state *tile, size_t first, size_t count);

/* Starts from the vertices' colours. */
void light_corners(const tile_state *tile, size_t first, size_t count, vcorners *corners);

/* Lane i is record tile->record_count + i. No box in `lanes` may be empty. */
void draw_small(tile_state *tile, const small_batch *batch, uint32_t lanes);

void draw_waiting(tile_state *tile);

/* Shades the row of blocks at `y`, taking the samples that have no triangle id from `before`, and
 * leaves every id at 0. */
void shade_row(tile_state *tile, int32_t y, const shaded_row *before, shaded_row *after);

/* Writes tile->current, which is the row of blocks at `y`. The rows of a tile come in order. */
void write_row(tile_state *tile, int32_t y);

#endif
