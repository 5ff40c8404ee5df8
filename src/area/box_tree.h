/* The boxes of 16 consecutive edges form a group, the boxes of 16 groups another, and so on. A box
 * is compared with a whole group at once. For templates, and the same for any number of lanes. */
#ifndef TL_AREA_BOX_TREE_H
#define TL_AREA_BOX_TREE_H

#include "area/arrangement.h"
#include "simd/unroll.h"
#include "simd/wide.h"

#define GROUP_BITS 4
#define GROUP (1 << GROUP_BITS)
#define MOST_LEVELS 8

#define FAR_OUT 0x1p100f

typedef struct box_group {
    float west[GROUP], north[GROUP], east[GROUP], south[GROUP];
} box_group;

typedef struct float_box {
    float west, north, east, south;
} float_box;

typedef struct box_tree {
    box_group *levels[MOST_LEVELS];
    int top_level; /* has one group */
} box_tree;

/* Rounding keeps the order of coordinates, so boxes that touch still do. */
TL_INLINE vfloat as_floats(const double *coordinates) {
    return vd_narrow(vw_load(coordinates).parts);
}

/* A box ends beyond its last point, so that boxes which touch overlap. */
TL_INLINE vfloat just_above(vfloat a) {
    const vfloat size = vf_from_bits(vi_and(vf_bits(a), vi_set(INT32_MAX)));
    return vf_add(a, vf_add(vf_mul(size, vf_set(0x1p-22f)), vf_set(0x1p-100f)));
}

TL_INLINE float just_above_one(float a) { return a + ((float)magnitude(a) * 0x1p-22f + 0x1p-100f); }

TL_INLINE void set_box(box_group *groups, size_t index, float_box box) {
    box_group *group = &groups[index / GROUP];
    group->west[index % GROUP] = box.west;
    group->north[index % GROUP] = box.north;
    group->east[index % GROUP] = box.east;
    group->south[index % GROUP] = box.south;
}

TL_INLINE float_box box_at(const box_group *groups, size_t index) {
    const box_group *group = &groups[index / GROUP];
    const size_t i = index % GROUP;
    return (float_box){group->west[i], group->north[i], group->east[i], group->south[i]};
}

/* The arrays of the shape go on for a group beyond its points. */
TL_INLINE size_t bound_edges(const tli_arrangement *shape, box_group *groups) {
    const size_t group_count = (shape->count + GROUP - 2) / GROUP;
    for (size_t edge = 0; edge < group_count * GROUP; edge += LANES) {
        box_group *group = &groups[edge / GROUP];
        const vmask exists = vi_less(vi_index(), vi_set((int32_t)(shape->count - 1 - edge)));
        vfloat x0 = as_floats(shape->x + edge), x1 = as_floats(shape->x + edge + 1);
        vfloat y0 = as_floats(shape->y + edge), y1 = as_floats(shape->y + edge + 1);
        vf_store(group->west + edge % GROUP, vf_select(exists, vf_min(x0, x1), vf_set(FAR_OUT)));
        vf_store(group->north + edge % GROUP, vf_min(y0, y1));
        vf_store(group->east + edge % GROUP, just_above(vf_max(x0, x1)));
        vf_store(group->south + edge % GROUP, just_above(vf_max(y0, y1)));
    }
    for (size_t ring = 0; ring + 1 < shape->ring_count; ring++)
        set_box(groups, shape->rings[ring].end, (float_box){FAR_OUT, FAR_OUT, -FAR_OUT, -FAR_OUT});
    return group_count;
}

TL_INLINE float least_of(const float *sides, float sign) {
    vfloat least = vf_mul(vf_load(sides), vf_set(sign));
    for (size_t i = LANES; i < GROUP; i += LANES)
        least = vf_min(least, vf_mul(vf_load(sides + i), vf_set(sign)));
    return vf_least(least);
}

TL_INLINE void build_levels(box_tree *tree, const tli_arrangement *shape, box_group *groups) {
    size_t count = bound_edges(shape, groups);
    tree->top_level = 0;
    for (tree->levels[0] = groups; count > 1; count = (count + GROUP - 1) / GROUP) {
        box_group *parents = tree->levels[++tree->top_level] = groups + count;
        box_group *last = &parents[(count - 1) / GROUP];
        for (size_t i = 0; i < GROUP; i++) {
            last->west[i] = last->north[i] = FAR_OUT;
            last->east[i] = last->south[i] = -FAR_OUT;
        }
        for (size_t i = 0; i < count; i++, groups++)
            set_box(parents, i,
                    (float_box){least_of(groups->west, 1), least_of(groups->north, 1),
                                -least_of(groups->east, -1), -least_of(groups->south, -1)});
    }
}

/* A bit for each of the group's boxes that overlaps `box`. */
TL_INLINE uint32_t overlapping(const box_group *group, float_box box) {
    uint32_t bits = 0;
    TL_UNROLLED
    for (int i = 0; i < GROUP; i += LANES) {
        vmask overlap = vf_less(vf_load(group->west + i), vf_set(box.east));
        overlap = vf_less_where(overlap, vf_load(group->north + i), vf_set(box.south));
        overlap = vf_less_where(overlap, vf_set(box.west), vf_load(group->east + i));
        bits |= vm_bits(vf_less_where(overlap, vf_set(box.north), vf_load(group->south + i))) << i;
    }
    return bits;
}

#endif
