/* What the templates of this folder share: the stages, and geometry with one item in each lane. */
#ifndef TL_MESH_KERNELS_H
#define TL_MESH_KERNELS_H

#include "mesh/stages.h"
#include "simd/unroll.h"
#include "simd/vector.h"

#define project_vertices TL_VARIANT(tli_project_vertices)
#define bin_triangles TL_VARIANT(tli_bin_triangles)

void project_vertices(const tli_scene_view *view, uint32_t first_group, uint32_t end_group);
void bin_triangles(const tli_scene_view *view, tli_box tiles, tli_slice *shared);

/* Up to this many projected vertices stay in the second-level cache, and need no prefetching. */
#define CACHED_VERTICES TL_THRESHOLD(1 << 16, 100)

#define DOUBLE_PARTS (LANES / DOUBLE_LANES)

/* For vi_gather_quads from consecutive elements. */
static const uint32_t consecutive[GROUP] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

/* The bits of the first `count` of `lanes` lanes, which are at most 16. */
TL_INLINE uint32_t first_bits(size_t count, size_t lanes) {
    return (1u << min_size(count, lanes)) - 1;
}

TL_INLINE vint vi_load_everywhere(const void *from) {
    int32_t word;
    copy_bytes(&word, from, sizeof word);
    return vi_set(word);
}

TL_INLINE vint vi_min3(const vint *a) { return vi_min(vi_min(a[0], a[1]), a[2]); }
TL_INLINE vint vi_max3(const vint *a) { return vi_max(vi_max(a[0], a[1]), a[2]); }
TL_INLINE vfloat vf_min3(const vfloat *a) { return vf_min(vf_min(a[0], a[1]), a[2]); }
TL_INLINE vfloat vf_max3(const vfloat *a) { return vf_max(vf_max(a[0], a[1]), a[2]); }
TL_INLINE vfloat vf_abs(vfloat a) { return vf_from_bits(vi_and(vf_bits(a), vi_set(INT32_MAX))); }

TL_INLINE vfloat vf_dot3(const vfloat *a, const vfloat *b) {
    return vf_add(vf_add(vf_mul(a[0], b[0]), vf_mul(a[1], b[1])), vf_mul(a[2], b[2]));
}

/* Byte `index` of each lane. */
TL_INLINE vfloat channel_of(vint color, int index) {
    return vf_from_int(vi_and(vi_shift_right_unsigned(color, 8 * index), vi_set(255)));
}

/* Two values that fit int16_t, as one word. */
TL_INLINE vint pack_halves(vint low, vint high) {
    return vi_or(vi_and(low, vi_set(0xffff)), vi_shift_left(high, 16));
}

TL_INLINE vint low_half(vint word) { return vi_shift_right(vi_shift_left(word, 16), 16); }
TL_INLINE vint high_half(vint word) { return vi_shift_right(word, 16); }

/* Triangles of tli_vertex. */
typedef struct vtriangle {
    vint x[3], y[3];
    vfloat inverse_depth[3];
    vint color[3];
} vtriangle;

/* Vertices are addressed by offsets in these units, which x86 scales for free. */
#define VERTEX_UNIT 8
#define VERTEX_STEP 2

_Static_assert(sizeof(tli_vertex) == VERTEX_STEP * VERTEX_UNIT, "a vertex is one quad");

TL_INLINE vint offsets_of_vertices(vint vertices) {
    return vi_shift_left(vertices, lowest_bit(VERTEX_STEP));
}
TL_INLINE vint vertices_at_offsets(vint offsets) {
    return vi_shift_right_unsigned(offsets, lowest_bit(VERTEX_STEP));
}

/* Corner k of lane i is offsets[i * lane_step + k * corner_step] from `vertices`. */
TL_INLINE vtriangle gather_triangles(const tli_vertex *vertices, const uint32_t *offsets,
                                     size_t lane_step, size_t corner_step) {
    vtriangle triangle;
    TL_UNROLLED
    for (size_t k = 0; k < 3; k++) {
        vint words[4];
        vi_gather_quads(vertices, VERTEX_UNIT, offsets + k * corner_step, lane_step, words);
        triangle.x[k] = words[0];
        triangle.y[k] = words[1];
        triangle.inverse_depth[k] = vf_from_bits(words[2]);
        triangle.color[k] = words[3];
    }
    return triangle;
}

typedef struct vbox {
    vint x0, y0, x1, y1;
} vbox;

typedef struct vshape {
    vmask unprojected; /* has such a vertex, so nothing else here holds */
    vbox box;          /* the samples that may be inside */
    vint extent;       /* the larger of the width and the height, in subsamples */
    vint area;         /* doubled and signed; holds below SMALL_EXTENT, where it is within 2^28 */
} vshape;

TL_INLINE vint samples_from(vint subsamples) {
    return vi_shift_right(vi_add(subsamples, vi_set(SUBSAMPLES - 1)), SUBSAMPLE_BITS);
}

TL_INLINE vshape measure_triangles(const vtriangle *triangle) {
    const vint *x = triangle->x, *y = triangle->y;
    vint left = vi_min3(x), top = vi_min3(y), right = vi_max3(x), bottom = vi_max3(y);
    return (vshape){
        .unprojected = vi_equal(left, vi_set(UNPROJECTED)),
        .box = {samples_from(left), samples_from(top), samples_from(right), samples_from(bottom)},
        .extent = vi_max(vi_sub(right, left), vi_sub(bottom, top)),
        .area = vi_sub(vi_mul(vi_sub(x[1], x[0]), vi_sub(y[2], y[0])),
                       vi_mul(vi_sub(y[1], y[0]), vi_sub(x[2], x[0]))),
    };
}

/* Empty lanes may come out with their ends crossed. */
TL_INLINE vbox vbox_within(vbox box, tli_box limits) {
    return (vbox){vi_max(box.x0, vi_set(limits.x0)), vi_max(box.y0, vi_set(limits.y0)),
                  vi_min(box.x1, vi_set(limits.x1)), vi_min(box.y1, vi_set(limits.y1))};
}

TL_INLINE vbox vbox_relative(vbox box, int32_t x, int32_t y) {
    return (vbox){vi_sub(box.x0, vi_set(x)), vi_sub(box.y0, vi_set(y)), vi_sub(box.x1, vi_set(x)),
                  vi_sub(box.y1, vi_set(y))};
}

/* A vbox in memory, to be read lane by lane. */
typedef struct box_lanes {
    int32_t x0[LANES], y0[LANES], x1[LANES], y1[LANES];
} box_lanes;

TL_INLINE void store_boxes(box_lanes *to, vbox box) {
    vi_store(to->x0, box.x0);
    vi_store(to->y0, box.y0);
    vi_store(to->x1, box.x1);
    vi_store(to->y1, box.y1);
}

TL_INLINE tli_box box_in_lane(const box_lanes *boxes, int lane) {
    return (tli_box){boxes->x0[lane], boxes->y0[lane], boxes->x1[lane], boxes->y1[lane]};
}

#endif
