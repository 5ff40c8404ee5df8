/* Finds the winding numbers beside a ring, with a ray that goes left from its first point. For
 * templates.
 *
 * Edges that lie wholly on the left need no test. Along a ring their counts cancel but for the two
 * ends, so a whole group of them costs no more than one. */
#ifndef TL_AREA_RAYS_H
#define TL_AREA_RAYS_H

#include "area/box_tree.h"
#include "area/sides.h"

/* It meets the edges in order, and so part by part. */
typedef struct ray {
    const tli_ring *from;
    tl_point_d start;
    float_box box;
    int32_t own_winding;
    uint32_t other_part;
    int32_t other_winding;
    bool is_in_other_part;
} ray;

TL_INLINE void count_step(const tli_arrangement *shape, ray *path, const tli_ring *ring,
                          int32_t step) {
    if (ring->part == path->from->part) {
        path->own_winding += step;
    } else if (ring->part == path->other_part) {
        path->other_winding += step;
    } else {
        path->is_in_other_part |= is_inside_by(shape->rule, path->other_winding);
        path->other_part = ring->part;
        path->other_winding = step;
    }
}

/* 1 if the way between two points goes down across the ray's row, and -1 if up. */
TL_INLINE int32_t direction_of(const tli_arrangement *shape, const ray *path, uint32_t from,
                               uint32_t to) {
    return (shape->y[from] <= path->start.y) - (shape->y[to] <= path->start.y);
}

/* The rings between those of the two points are whole, and count for nothing. */
TL_INLINE void pass_on_the_left(const tli_arrangement *shape, ray *path, uint32_t from,
                                uint32_t to) {
    const tli_ring *first = &shape->rings[shape->ring_of[from]];
    const tli_ring *last = &shape->rings[shape->ring_of[to]];
    count_step(shape, path, first, direction_of(shape, path, from, first->end));
    count_step(shape, path, last, direction_of(shape, path, last->first, to));
}

TL_INLINE bool cross_edge(const tli_arrangement *shape, ray *path, uint32_t edge) {
    const int32_t direction = direction_of(shape, path, edge, edge + 1);
    if (edge == path->from->first || edge + 1 == path->from->end || direction == 0)
        return true;
    const double lean = sure_lean(vertex_of(shape, edge), vertex_of(shape, edge + 1), path->start);
    count_step(shape, path, &shape->rings[shape->ring_of[edge]],
               lean * direction > 0 ? direction : 0);
    return lean != 0;
}

static bool cross_group(tli_arrangement *shape, const box_tree *tree, ray *path, int level,
                        uint32_t index) {
    const box_group *group = &tree->levels[level][index];
    const int shift = GROUP_BITS * level;
    for (uint32_t met = overlapping(group, path->box); met; met &= met - 1) {
        const uint32_t box = index * GROUP + (uint32_t)lowest_bit(met);
        if (--shape->work_left < 0)
            return false;
        if (group->east[box % GROUP] < (float)path->start.x)
            pass_on_the_left(shape, path, box << shift,
                             (uint32_t)min_size((size_t)(box + 1) << shift, shape->count - 1));
        else if (!(level == 0 ? cross_edge(shape, path, box)
                              : cross_group(shape, tree, path, level - 1, box)))
            return false;
    }
    return true;
}

/* Returns false as the calls of arrangement.h do. */
TL_INLINE bool nest_ring(tli_arrangement *shape, const box_tree *tree, tli_ring *ring) {
    const tl_point_d start = vertex_of(shape, ring->first);
    const float x = (float)start.x, y = (float)start.y;
    ray path = {ring, start, .box = {-FAR_OUT, y, just_above_one(x), just_above_one(y)}};
    if (!cross_group(shape, tree, &path, tree->top_level, 0))
        return false;
    ring->is_hidden = path.is_in_other_part || is_inside_by(shape->rule, path.other_winding);
    return tli_start_ring(shape, ring, path.own_winding);
}

#endif
