/* What every stage of a pass reads: the scene as the camera sees it, on one grid of samples.
 *
 * Samples lie at whole coordinates. With supersampling there are n x n of them to a pixel.
 *
 * Depth is kept as inverse depth: 1 / z, or -z for an orthographic camera. Both are linear across
 * the picture, and both grow towards the camera. */
#ifndef TL_MESH_VIEW_H
#define TL_MESH_VIEW_H

#include "base/box.h"
#include "mesh/source.h"

/* Vertices are snapped to 1 / SUBSAMPLES of a sample. */
#define SUBSAMPLE_BITS 8
#define SUBSAMPLES (1 << SUBSAMPLE_BITS)

/* A window lies within this many samples of the picture's origin. */
#define WINDOW_LIMIT (1 << 20)

/* Triangles are clipped to this many subsamples from the picture's origin, whatever the window. So
 * differences fit 31 bits, and sums of a few of their products fit 63. */
#define GUARD_BAND ((double)(2 * WINDOW_LIMIT * SUBSAMPLES))

/* Triangles are binned in groups, one bit each. Every object starts a new group of triangles and
 * of vertices, so that a vector never holds two objects. A multiple of every LANES. */
#define GROUP 16

/* A triangle below this size in subsamples is "small": its edge steps fit 16 bits, and its edge
 * functions 32. Small and large triangles round depth differently, so this is not for tuning. */
#define SMALL_EXTENT (64 * SUBSAMPLES)

/* A vertex after projection. */
typedef struct tli_vertex {
    int32_t x, y; /* in subsamples; or UNPROJECTED, and the planes that it is outside of */
    float inverse_depth;
    uint32_t color; /* red, green, blue; then the snapping residue of x and y, 4 bits each */
} tli_vertex;

#define UNPROJECTED INT32_MIN

/* The residue is the exact coordinate less the snapped one. It is at most half a subsample, so in
 * these steps it is -7 to 7. */
#define RESIDUE_STEPS 14

enum {
    PLANE_NEAR,
    PLANE_FAR,
    PLANE_LEFT,
    PLANE_RIGHT,
    PLANE_TOP,
    PLANE_BOTTOM,
    PLANE_COUNT,
    UNUSABLE = 1 << PLANE_COUNT /* instead of any plane's bit: NaN, infinite or too large */
};

/* An object that has triangles. */
typedef struct tli_placement {
    const tl_object *object;
    const tl_mesh *mesh;
    uint32_t first_vertex, first_group; /* among those of the scene */
    uint32_t color;
    bool mirrored;             /* its fronts appear clockwise */
    affine to_clip;            /* to (x, y, z), where x and y in subsamples are still times z */
    float normal_matrix[3][4]; /* to camera space, at any length; rows are padded to quads */
    vec3 eye;                  /* in the mesh's space: from a point p, it is in the direction of */
    double eye_weight;         /* eye - p * eye_weight */
} tli_placement;

typedef struct tli_lights {
    float ambient[3];
    size_t count;
    tl_light each[TL_LIGHTS_MAX]; /* unit directions in camera space */
} tli_lights;

typedef struct tli_scene_view {
    /* Ends with one more, which has only first_vertex and first_group: the totals. */
    tli_placement *placements;
    uint32_t placement_count;
    tli_vertex *vertices;
    uint8_t *seams; /* for a wireframe with face ids: see wires.h */

    bool perspective, cull;
    double z_near, z_far;

    tl_frame frame;                  /* with real strides, and only the planes of this pass */
    int32_t supersampling;           /* of this pass */
    tli_box window;                  /* in samples */
    int32_t tile_width, tile_height; /* in samples, and a whole number of pixels */
    bool streams;                    /* the outputs are too large to be worth caching */

    bool lit, smooth, wireframe, has_face_colors;
    uint32_t background, wire_color; /* the background is premultiplied if the frame is */
    tli_lights lights;
} tli_scene_view;

/* Checks the scene but for its objects, and sets what does not depend on the pass. */
tl_status tli_open_scene_view(tli_scene_view *view, const tl_scene *scene);

/* Fills in the placements, for a checked scene. */
void tli_place_objects(tli_scene_view *view, const tl_scene *scene);

TL_INLINE bool is_premultiplied(const tl_frame *frame) {
    return frame->color_format == TL_FORMAT_RGBA32_PREMULTIPLIED ||
           frame->color_format == TL_FORMAT_BGRA32_PREMULTIPLIED;
}

TL_INLINE bool has_alpha(const tl_frame *frame) {
    return is_premultiplied(frame) || frame->color_format == TL_FORMAT_RGBA32 ||
           frame->color_format == TL_FORMAT_BGRA32;
}

TL_INLINE size_t groups_for(size_t count) { return (count + GROUP - 1) / GROUP; }

/* The placement that holds a group of triangles or of vertices. It is `from` or a later one. */
TL_INLINE const tli_placement *find_placement(const tli_scene_view *view, const tli_placement *from,
                                              uint32_t group, bool of_vertices) {
    TL_ASSERT((of_vertices ? from->first_vertex / GROUP : from->first_group) <= group);
    const tli_placement *end = view->placements + view->placement_count;
    for (const tli_placement *probe = from + 1; probe < end; probe = from + (end - from + 1) / 2) {
        if ((of_vertices ? probe->first_vertex / GROUP : probe->first_group) > group)
            end = probe;
        else
            from = probe;
    }
    return from;
}

/* The first sample at or after a coordinate in subsamples. */
TL_INLINE int32_t sample_from(int32_t subsample) {
    return (subsample + SUBSAMPLES - 1) >> SUBSAMPLE_BITS;
}

#endif
