/* One triangle in doubles, clipped to a convex polygon: what large triangles are binned and drawn
 * from. */
#ifndef TL_MESH_CLIP_H
#define TL_MESH_CLIP_H

#include "mesh/view.h"

/* Adding and subtracting this rounds a double below 2^51 to the nearest whole number. */
#define ROUNDER 0x1.8p52

/* Each plane adds one point to a convex polygon. The rest is room for what rounding may add. */
#define MOST_CLIPPED_POINTS 16

typedef struct tli_clipped_point {
    int32_t x, y; /* snapped */
    double inverse_depth;
    vec3 barycentrics; /* in the whole triangle */
} tli_clipped_point;

typedef struct tli_clipped {
    vec3 corners[3]; /* of the whole triangle, in clip space */
    int count;
    tli_clipped_point points[MOST_CLIPPED_POINTS];
    int64_t area; /* doubled; negative if counter-clockwise */
    int widest;   /* the largest triangle of the fan is points 0, widest and widest + 1 */
} tli_clipped;

/* Of a point in clip space, up to scale: negative outside. */
TL_INLINE double distance_to_plane(const tli_scene_view *view, vec3 at, int plane) {
    double guard = view->perspective ? GUARD_BAND * at.z : GUARD_BAND;
    switch (plane) {
    case PLANE_NEAR:
        return at.z - view->z_near;
    case PLANE_FAR:
        return view->z_far - at.z;
    case PLANE_LEFT:
        return guard + at.x;
    case PLANE_RIGHT:
        return guard - at.x;
    case PLANE_TOP:
        return guard + at.y;
    default:
        return guard - at.y;
    }
}

/* A bit for each. */
TL_INLINE int32_t planes_outside(const tli_scene_view *view, vec3 at) {
    int32_t planes = 0;
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        planes |= (distance_to_plane(view, at, plane) < 0) << plane;
    return planes;
}

/* The triangle's vertices must be usable. Returns false if nothing with an area is left. */
bool tli_clip_triangle(tli_clipped *polygon, const tli_scene_view *view,
                       const tli_placement *placement, size_t triangle);

/* The samples that may be inside. */
tli_box tli_clipped_box(const tli_clipped *polygon);

/* Narrows a box's columns to those that the polygon may reach in the box's rows. */
tli_box tli_clipped_columns(const tli_clipped *polygon, tli_box box);

#endif
