/* Meshes to colour, depth, id and normal images. */
#ifndef TOPLEFT_MESH_H
#define TOPLEFT_MESH_H

#include "topleft/camera.h"
#include "topleft/context.h"
#include "topleft/surface.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Triangles in the caller's arrays. The front of a triangle is its counter-clockwise side. */
typedef struct tl_mesh {
    const float *positions;    /* x, y, z for each vertex */
    const double *positions_d; /* instead of `positions` */
    size_t vertex_count;
    size_t position_stride;
    const uint32_t *indices; /* three for each triangle; NULL takes the vertices in threes */
    size_t triangle_count;

    /* Optional. Without normals, each face has its own. See tl_mesh_normals. */
    const float *normals; /* x, y, z for each vertex, or for each corner of each triangle */
    size_t normal_stride;
    bool normals_per_corner;

    /* Optional. Without colours, the object's colour is used. Alpha is ignored. */
    const tl_color *colors; /* for each vertex, or for each triangle */
    size_t color_stride;
    bool colors_per_face;

    /* Optional, for each triangle; by default its index. The triangles of one polygon are
     * consecutive and share an id, and a wireframe leaves out the edges between them. */
    const int32_t *face_ids;
    uint64_t reserved[8];
} tl_mesh;

/* A mesh placed in the world. Several objects may share a mesh. */
typedef struct tl_object {
    const tl_mesh *mesh;
    double transform[16];  /* mesh to world: affine, rows first; all zero means the identity */
    int32_t id;            /* what the object id image gets */
    int32_t first_face_id; /* added to the mesh's face ids */
    tl_color color;        /* for a mesh without colours; all zero means a light grey */
    uint64_t reserved[4];
} tl_object;

typedef enum tl_shading {
    TL_SHADING_GOURAUD = 0, /* lit at each corner by its normal */
    TL_SHADING_FLAT,        /* lit by each face's own normal */
    TL_SHADING_UNLIT        /* colours exactly as given */
} tl_shading;

#define TL_LIGHTS_MAX 8

typedef struct tl_light {
    float direction[3]; /* towards the light, of any length but zero */
    float color[3];     /* red, green, blue; 1 shows a facing surface in its own colour */
} tl_light;

/* Lambert lighting. */
typedef struct tl_lighting {
    float ambient[3];
    const tl_light *lights;
    size_t light_count;
    bool follows_camera; /* directions are in camera space rather than in the world */
    uint64_t reserved[4];
} tl_lighting;

typedef struct tl_scene {
    const tl_object *objects;
    size_t object_count;
    tl_camera camera;
    const tl_lighting *lighting; /* default: soft studio lights that follow the camera */
    tl_shading shading;
    bool cull_back_faces; /* by default both sides are drawn and lit */
    bool wireframe;       /* draw the visible edges over the faces */
    tl_color wire_color;  /* all zero means a dark grey */
    tl_color background;  /* with straight alpha; default: transparent */
    int supersampling;    /* colour averages n x n samples in each pixel; 1 (default) to 8 */
    uint64_t reserved[8];
} tl_scene;

/* One output image. It is off, and costs nothing, if `pixels` is NULL. */
typedef struct tl_plane {
    void *pixels;     /* the top left pixel, aligned to 4 bytes unless pixels are 24 bits */
    ptrdiff_t stride; /* may be negative */
} tl_plane;

/* The outputs: a window of the camera's picture, as a tl_surface is. Only colour is ever blended;
 * the others hold what the pixel's centre sees.
 *
 * The window's edges, times the supersampling, must be within 2^20 of the picture's origin. */
typedef struct tl_frame {
    int32_t width, height;
    int32_t origin_x, origin_y;
    tl_format color_format; /* RGBA32 (default), BGRA32, either premultiplied, RGB24 or BGR24 */
    tl_plane color;
    tl_plane depth;      /* float: z in camera space, in scene units; 0 where nothing is */
    tl_plane face_ids;   /* int32_t; -1 where nothing is */
    tl_plane object_ids; /* int32_t; -1 where nothing is */
    tl_plane normals;    /* 3 floats: unit, in camera space, on the side seen; 0 where nothing is */
    uint64_t reserved[8];
} tl_frame;

typedef struct tl_render_report {
    size_t skipped_triangles; /* those with a vertex that is NaN, infinite or beyond 1e15 */
    uint64_t reserved[4];
} tl_render_report;

/* Renders the scene, and writes every pixel of each output: there is nothing to clear.
 * Where two surfaces are equally near, the earlier triangle wins. `report` may be NULL.
 * The objects together may have up to 2^30 vertices, and as many triangles. */
TL_API tl_status tl_render(tl_context *context, const tl_frame *frame, const tl_scene *scene,
                           tl_render_report *report);

/* Computes a unit normal for each corner, 9 floats a triangle, for `normals_per_corner`.
 *
 * A corner averages the faces around its position that are within `crease_angle` degrees of its own
 * face, so 0 is faceted and 180 is smooth. Vertices at the same position count as one. */
TL_API tl_status tl_mesh_normals(tl_context *context, const tl_mesh *mesh, double crease_angle,
                                 float *corner_normals);

/* The box in the world around the objects' vertices, leaving out those that tl_render skips. */
TL_API tl_status tl_objects_bounds(const tl_object *objects, size_t count, tl_bounds *bounds);

#ifdef __cplusplus
}
#endif

#endif
