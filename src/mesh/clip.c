/* Neighbouring triangles must agree on their shared edge, or the background shows between them. So
 * all are cut by the same planes in the same order, every cut is measured from the edge's inner
 * end, and a vertex goes through the same arithmetic here as in project_tmpl.c. */
#include "mesh/clip.h"

typedef struct clip_point {
    vec3 at, barycentrics;
} clip_point;

static vec3 between(vec3 from, vec3 to, double fraction) {
    return vec3_add(from, vec3_scale(vec3_sub(to, from), fraction));
}

static clip_point cut_edge(const tli_scene_view *view, clip_point inner, clip_point outer,
                           int plane) {
    double inside = distance_to_plane(view, inner.at, plane);
    double fraction = inside / (inside - distance_to_plane(view, outer.at, plane));
    clip_point cut = {between(inner.at, outer.at, fraction),
                      between(inner.barycentrics, outer.barycentrics, fraction)};
    /* Rounding must not put the point behind the camera. */
    cut.at.z = min_real(max_real(cut.at.z, view->z_near), max_real(inner.at.z, outer.at.z));
    return cut;
}

static int cut_polygon(const tli_scene_view *view, clip_point *points, int count, int plane) {
    clip_point kept[2 * MOST_CLIPPED_POINTS];
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        clip_point from = points[i], to = points[i + 1 < count ? i + 1 : 0];
        bool from_inside = distance_to_plane(view, from.at, plane) >= 0;
        if (from_inside)
            kept[kept_count++] = from;
        if (from_inside != (distance_to_plane(view, to.at, plane) >= 0))
            kept[kept_count++] =
                from_inside ? cut_edge(view, from, to, plane) : cut_edge(view, to, from, plane);
    }
    kept_count = min32(kept_count, MOST_CLIPPED_POINTS);
    copy_bytes(points, kept, (size_t)kept_count * sizeof *kept);
    return kept_count;
}

static double within_guard_band(double coordinate) {
    return min_real(max_real(coordinate, -GUARD_BAND), GUARD_BAND);
}

static int32_t snap(double coordinate) { return (int32_t)((coordinate + ROUNDER) - ROUNDER); }

static tli_clipped_point project(const tli_scene_view *view, clip_point point) {
    double scale = view->perspective ? 1 / point.at.z : 1;
    double x = within_guard_band(point.at.x * scale), y = within_guard_band(point.at.y * scale);
    return (tli_clipped_point){snap(x), snap(y), view->perspective ? scale : -point.at.z,
                               point.barycentrics};
}

static void measure_fan(tli_clipped *polygon) {
    const tli_clipped_point *points = polygon->points;
    int64_t largest = -1;
    polygon->area = 0;
    for (int i = 1; i + 1 < polygon->count; i++) {
        int64_t area = (int64_t)(points[i].x - points[0].x) * (points[i + 1].y - points[0].y) -
                       (int64_t)(points[i].y - points[0].y) * (points[i + 1].x - points[0].x);
        polygon->area += area;
        if (abs64(area) > largest) {
            largest = abs64(area);
            polygon->widest = i;
        }
    }
}

bool tli_clip_triangle(tli_clipped *polygon, const tli_scene_view *view,
                       const tli_placement *placement, size_t triangle) {
    TL_ASSERT(triangle < placement->mesh->triangle_count);
    clip_point points[MOST_CLIPPED_POINTS];
    int count = 3;
    bool whole = true;
    for (size_t k = 0; k < 3; k++) {
        vec3 position = corner_position(placement->mesh, 3 * triangle + k);
        TL_ASSERT(vec3_is_within(position, COORDINATE_LIMIT));
        points[k].at = polygon->corners[k] = affine_point(&placement->to_clip, position);
        points[k].barycentrics = (vec3){k == 0, k == 1, k == 2};
        whole &= planes_outside(view, points[k].at) == 0;
    }
    for (int plane = 0; !whole && plane < PLANE_COUNT; plane++)
        count = cut_polygon(view, points, count, plane);
    polygon->count = count;
    for (int i = 0; i < count; i++)
        polygon->points[i] = project(view, points[i]);
    measure_fan(polygon);
    return polygon->area != 0;
}

tli_box tli_clipped_box(const tli_clipped *polygon) {
    tli_box box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    for (int i = 0; i < polygon->count; i++) {
        int32_t x = sample_from(polygon->points[i].x), y = sample_from(polygon->points[i].y);
        box = (tli_box){min32(box.x0, x), min32(box.y0, y), max32(box.x1, x), max32(box.y1, y)};
    }
    return box;
}

tli_box tli_clipped_columns(const tli_clipped *polygon, tli_box box) {
    int32_t top = box.y0 * SUBSAMPLES, bottom = (box.y1 - 1) * SUBSAMPLES;
    double left = GUARD_BAND, right = -GUARD_BAND;
    for (int i = 0, previous = polygon->count - 1; i < polygon->count; previous = i++) {
        const tli_clipped_point *a = &polygon->points[previous], *b = &polygon->points[i];
        int32_t from = max32(min32(a->y, b->y), top), to = min32(max32(a->y, b->y), bottom);
        if (from > to || a->y == b->y)
            continue;
        double slope = (double)(b->x - a->x) / (b->y - a->y);
        double x_from = a->x + slope * (from - a->y), x_to = a->x + slope * (to - a->y);
        left = min_real(left, min_real(x_from, x_to));
        right = max_real(right, max_real(x_from, x_to));
    }
    /* One subsample more on each side covers the rounding. */
    return box_within(box, sample_from((int32_t)left - 1), box.y0, sample_from((int32_t)right + 1),
                      box.y1);
}
