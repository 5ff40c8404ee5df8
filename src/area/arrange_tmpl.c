/* Finds the edges of a shape that may cross, and the winding number beside each ring.
 *
 * The boxes of 16 consecutive edges form a group, the boxes of 16 groups another, and so on. Two
 * groups are compared a box against a vector of boxes, and only edges whose boxes overlap get an
 * orientation test. Any doubt makes the shape tangled, and so does more work than a sweep would be.
 * Neither depends on the number of lanes. */
#include "area/arrangement.h"
#include "area/sides.h"
#include "area/star.h"
#include "base/context.h"
#include "raster/staging.h"
#include "simd/unroll.h"
#include "simd/wide.h"

#define GROUP 16
#define MOST_LEVELS 8

/* In comparisons of a box with a group. */
#define WORK_PER_POINT 24
#define WORK_FOR_ANY_SHAPE 512
#define WORK_PER_PAIR 2

/* From this many edges on, a lone ring is first tested for being star-shaped. */
#define MANY_EDGES 256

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
    double margin; /* by which jitter and rounding can change a lean, at most */
} box_tree;

/* Staging */

static box_group *lay_out(tli_arrangement *shape, void *workspace, size_t points) {
    const size_t room = points + points / 3 + 2 * GROUP, crossings = most_crossings(points);
    tli_layout layout = {workspace, 0};
    shape->x = tli_layout_array(&layout, room, sizeof *shape->x);
    shape->y = tli_layout_array(&layout, room, sizeof *shape->y);
    shape->ring_of = tli_layout_array(&layout, room, sizeof *shape->ring_of);
    shape->first_passage = tli_layout_array(&layout, room, sizeof *shape->first_passage);
    shape->rings = tli_layout_array(&layout, points / 3, sizeof *shape->rings);
    box_group *groups = tli_layout_array(&layout, room / (GROUP - 1) + 4, sizeof *groups);
    shape->crossings = tli_layout_array(&layout, crossings, sizeof *shape->crossings);
    shape->passages = tli_layout_array(&layout, 2 * crossings, sizeof *shape->passages);
    shape->crossing_room = (uint32_t)crossings;
    TL_ASSERT(layout.size <= tli_arranging_bytes(points));
    return groups;
}

/* Quicker than comparing doubles. Zeros of two signs differ, which at worst costs a crossing. */
TL_INLINE bool have_same_bits(tl_point_d a, tl_point_d b) {
    uint64_t of_a[2], of_b[2];
    copy_bytes(of_a, &a, sizeof a);
    copy_bytes(of_b, &b, sizeof b);
    return ((of_a[0] ^ of_b[0]) | (of_a[1] ^ of_b[1])) == 0;
}

/* Leaves out repeated points. Returns false if too few remain to have an area. */
TL_INLINE bool stage_ring(tli_arrangement *shape, tli_points ring, bool real) {
    double *x = shape->x, *y = shape->y;
    uint32_t first = shape->count, last = first;
    ring.real = real;
    tl_point_d previous = real_point(&ring, 0);
    x[first] = previous.x;
    y[first] = previous.y;
    for (size_t i = 1; i < ring.count; i++) {
        const tl_point_d point = real_point(&ring, i);
        last += !have_same_bits(point, previous);
        x[last] = point.x;
        y[last] = point.y;
        previous = point;
    }
    last += x[last] != x[first] || y[last] != y[first];
    if (last - first < 3)
        return false;
    x[last] = x[first];
    y[last] = y[first];
    for (uint32_t i = first; i <= last; i += LANES)
        vi_store(shape->ring_of + i, vi_set((int32_t)shape->ring_count));
    shape->count = last + 1;
    return true;
}

static void stage_rings(tli_arrangement *shape, const tli_figure *figure) {
    const tli_geometry *geometry = figure->geometry;
    for (size_t part = figure->parts.first; part < figure->parts.end; part++) {
        const tli_range rings = members_of(&geometry->parts, only(part));
        const uint32_t number = shape->ring_count;
        for (size_t index = rings.first; index < rings.end; index++) {
            const tli_points ring = points_of(geometry, only(index));
            const uint32_t first = shape->count;
            if (ring.count >= 3 &&
                (ring.real ? stage_ring(shape, ring, true) : stage_ring(shape, ring, false)))
                shape->rings[shape->ring_count++] =
                    (tli_ring){index, first, shape->count - 1, .part = number};
        }
    }
}

/* Boxes */

/* Rounding keeps the order of coordinates, so boxes that touch still do. */
TL_INLINE vfloat as_floats(const double *coordinates, double origin) {
    return vd_narrow(vw_plus(vw_load(coordinates), -origin).parts);
}

/* A box ends beyond its last point, so that boxes which jitter can make touch overlap. */
TL_INLINE vfloat just_above(vfloat a) {
    const vfloat size = vf_from_bits(vi_and(vf_bits(a), vi_set(INT32_MAX)));
    return vf_add(a, vf_add(vf_mul(size, vf_set(0x1p-22f)), vf_set((float)(8 * TL_JITTER))));
}

TL_INLINE void set_box(box_group *groups, size_t index, float_box box) {
    box_group *group = &groups[index / GROUP];
    group->west[index % GROUP] = box.west;
    group->north[index % GROUP] = box.north;
    group->east[index % GROUP] = box.east;
    group->south[index % GROUP] = box.south;
}

TL_INLINE float_box box_at(const box_group *group, size_t i) {
    return (float_box){group->west[i], group->north[i], group->east[i], group->south[i]};
}

static size_t bound_edges(const tli_arrangement *shape, box_group *groups) {
    const size_t group_count = (shape->count + GROUP - 2) / GROUP;
    for (size_t i = shape->count; i < shape->count + GROUP; i += LANES) {
        vw_store(shape->x + i, vw_set(shape->x[0]));
        vw_store(shape->y + i, vw_set(shape->y[0]));
    }
    for (size_t edge = 0; edge < group_count * GROUP; edge += LANES) {
        box_group *group = &groups[edge / GROUP];
        const vmask exists = vi_less(vi_index(), vi_set((int32_t)(shape->count - 1 - edge)));
        vfloat x0 = as_floats(shape->x + edge, shape->x[0]),
               x1 = as_floats(shape->x + edge + 1, shape->x[0]);
        vfloat y0 = as_floats(shape->y + edge, shape->y[0]),
               y1 = as_floats(shape->y + edge + 1, shape->y[0]);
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

static void build_levels(box_tree *tree, const tli_arrangement *shape, box_group *groups) {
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

/* Edges */

TL_INLINE tl_point_d point_in(const tli_arrangement *shape, size_t i) {
    return (tl_point_d){shape->x[i], shape->y[i]};
}

/* Whether an edge is on one side of another's line, whatever the jitter. */
TL_INLINE bool is_beside(const tli_arrangement *shape, size_t edge, size_t line, double margin) {
    const tl_point_d from = point_in(shape, line), to = point_in(shape, line + 1);
    const double a = lean_of(from, to, point_in(shape, edge));
    const double b = lean_of(from, to, point_in(shape, edge + 1));
    return greater(lesser(a, b), -greater(a, b)) > margin;
}

/* a + 1 < b. */
TL_INLINE bool test_edges(tli_arrangement *shape, const box_tree *tree, uint32_t a, uint32_t b) {
    const tli_ring *ring = &shape->rings[shape->ring_of[a]];
    if (a == ring->first && b + 1 == ring->end)
        return true;
    const bool is_b_beside = is_beside(shape, b, a, tree->margin);
    const bool is_a_beside = is_beside(shape, a, b, tree->margin);
    return (is_a_beside | is_b_beside) || tli_cross_edges(shape, a, b);
}

/* Bit j of pairs[i] stands for box i of one group and box j of the other. Returns the i that have
 * any. */
TL_INLINE uint32_t pairs_within(uint32_t pairs[GROUP], const box_group *group, uint32_t count,
                                int distance) {
    const box_group boxes = *group;
    keep_in_memory(group);
    for (uint32_t i = 0; i < count; i += 4) {
        TL_UNROLLED
        for (uint32_t k = i; k < i + 4; k++)
            pairs[k] = overlapping(&boxes, box_at(group, k));
    }
    uint32_t firsts = 0;
    for (uint32_t i = 0; i < count; i += LANES) {
        vint first = vi_add(vi_index(), vi_set((int32_t)i));
        vint later = vi_and(vi_load(pairs + i), vi_ones_from(vi_less(first, vi_set((int32_t)count)),
                                                             vi_add(first, vi_set(distance))));
        vi_store(pairs + i, later);
        firsts |= vm_bits(vi_less(vi_set(0), later)) << i;
    }
    return firsts;
}

/* For groups a <= b of a level. */
static bool test_groups(tli_arrangement *shape, const box_tree *tree, int level, size_t a,
                        size_t b) {
    const box_group *first = &tree->levels[level][a], *second = &tree->levels[level][b];
    uint32_t pairs[GROUP] = {0}, firsts;
    if (a == b) {
        const uint32_t count = ((shape->count - 2) >> 4 * level) + 1 - (uint32_t)a * GROUP;
        firsts = pairs_within(pairs, first, count < GROUP ? count : GROUP, level == 0 ? 2 : 0);
    } else {
        firsts = overlapping(first, box_at(&tree->levels[level + 1][b / GROUP], b % GROUP));
        for (uint32_t rest = firsts; rest; rest &= rest - 1, shape->work_left--)
            pairs[lowest_bit(rest)] = overlapping(second, box_at(first, (size_t)lowest_bit(rest)));
        if (level == 0 && b == a + 1) /* neighbours, or the end of a ring */
            pairs[GROUP - 1] &= ~1u;
    }
    for (; firsts; firsts &= firsts - 1) {
        const size_t i = (size_t)lowest_bit(firsts);
        for (uint32_t seconds = pairs[i]; seconds; seconds &= seconds - 1) {
            const size_t one = a * GROUP + i, other = b * GROUP + (size_t)lowest_bit(seconds);
            if ((shape->work_left -= WORK_PER_PAIR) < 0 ||
                !(level == 0 ? test_edges(shape, tree, (uint32_t)one, (uint32_t)other)
                             : test_groups(shape, tree, level - 1, one, other)))
                return false;
        }
    }
    return true;
}

/* Nesting */

/* Goes left from a ring's first point, and meets the edges part by part. */
typedef struct ray {
    const tli_ring *from;
    tl_point_d start;
    float_box box;
    int32_t own_winding;
    uint32_t other_part;
    int32_t other_winding;
    bool is_in_other_part;
} ray;

TL_INLINE bool cross_edge(const tli_arrangement *shape, ray *path, uint32_t edge) {
    if (edge == path->from->first || edge + 1 == path->from->end)
        return true;
    const tli_ring *ring = &shape->rings[shape->ring_of[edge]];
    const tl_point_d from = jittered(shape, ring, edge), to = jittered(shape, ring, edge + 1);
    const int32_t direction = (from.y <= path->start.y) - (to.y <= path->start.y);
    if (direction == 0)
        return true;
    const double lean = sure_lean(from, to, path->start);
    const int32_t step = lean * direction > 0 ? direction : 0;
    if (ring->part == path->from->part) {
        path->own_winding += step;
    } else if (ring->part == path->other_part) {
        path->other_winding += step;
    } else {
        path->is_in_other_part |= is_inside_by(shape->rule, path->other_winding);
        path->other_part = ring->part;
        path->other_winding = step;
    }
    return lean != 0;
}

static bool cross_group(tli_arrangement *shape, const box_tree *tree, ray *path, int level,
                        uint32_t group) {
    for (uint32_t met = overlapping(&tree->levels[level][group], path->box); met; met &= met - 1) {
        const uint32_t index = group * GROUP + (uint32_t)lowest_bit(met);
        if (--shape->work_left < 0 ||
            !(level == 0 ? cross_edge(shape, path, index)
                         : cross_group(shape, tree, path, level - 1, index)))
            return false;
    }
    return true;
}

static bool nest_ring(tli_arrangement *shape, const box_tree *tree, tli_ring *ring) {
    const float x = (float)(shape->x[ring->first] - shape->x[0]);
    const float y = (float)(shape->y[ring->first] - shape->y[0]);
    ray path = {
        .from = ring,
        .start = jittered(shape, ring, ring->first),
        .box = {-FAR_OUT, y, vf_least(just_above(vf_set(x))), vf_least(just_above(vf_set(y)))}};
    if (!cross_group(shape, tree, &path, tree->top_level, 0))
        return false;
    ring->is_hidden = path.is_in_other_part || is_inside_by(shape->rule, path.other_winding);
    return tli_start_ring(shape, ring, path.own_winding);
}

/* A lone ring without crossings is kept whichever way it winds, so it needs no ray. */
static bool wind_rings(tli_arrangement *shape, box_group *groups, int64_t size) {
    if (shape->ring_count == 0 || shape->count == 4 ||
        (shape->ring_count == 1 && shape->count > MANY_EDGES &&
         tli_is_star_shaped(shape->x, shape->y, shape->count - 1)))
        return true;
    box_tree tree;
    tree.margin = (double)size * (16 * TL_JITTER);
    build_levels(&tree, shape, groups);
    if (!test_groups(shape, &tree, tree.top_level, 0, 0))
        return false;
    if (shape->ring_count == 1 && shape->crossing_count == 0)
        return true;
    for (uint32_t i = 0; i < shape->ring_count; i++)
        if (!nest_ring(shape, &tree, &shape->rings[i]))
            return false;
    return tli_wind_rings(shape);
}

static tli_ring_note note_for(const tli_ring *ring, tl_rule rule) {
    const int weight = ring->is_hidden ? 0 : weight_by(rule, ring->low_winding);
    return weight > 0 ? TL_RING_KEPT : weight < 0 ? TL_RING_REVERSED : TL_RING_DROPPED;
}

tli_ring_note TL_VARIANT(tli_arrange)(tli_arrangement *shape, const tli_figure *figure,
                                      const tli_ring_notes *rings, void *workspace) {
    shape->count = shape->ring_count = shape->crossing_count = 0;
    shape->rule = figure->rule;
    shape->corner = figure->corner;
    shape->work_left = WORK_PER_POINT * (int64_t)figure->point_count + WORK_FOR_ANY_SHAPE;
    box_group *groups = lay_out(shape, workspace, figure->point_count);
    stage_rings(shape, figure);
    const tli_ring_note of_all = !wind_rings(shape, groups, figure->size) ? TL_RING_TANGLED
                                 : shape->crossing_count > 0              ? TL_RING_CROSSED
                                                                          : TL_RING_DROPPED;
    const tli_ring *staged = shape->rings, *end = staged + shape->ring_count;
    for (size_t ring = figure->rings.first; ring < figure->rings.end; ring++) {
        if (points_of(figure->geometry, only(ring)).count < 3)
            continue;
        const bool has_own = of_all == TL_RING_DROPPED && staged < end && staged->index == ring;
        share_byte(note_of(rings, figure, ring),
                   (uint8_t)(has_own ? note_for(staged++, figure->rule) : of_all));
    }
    return of_all;
}
