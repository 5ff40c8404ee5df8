/* Tells whether a shape is simple, and if so which of its rings bound it.
 *
 * The boxes of 16 consecutive edges form a group, the boxes of 16 groups another, and so on. Two
 * groups are compared a box against a vector of boxes, and only edges whose boxes overlap get an
 * orientation test. Any doubt makes the shape tangled, and so does more work than a sweep would be.
 * Neither depends on the number of lanes. */
#include "area/boundary.h"
#include "area/star.h"
#include "base/context.h"
#include "simd/unroll.h"
#include "simd/wide.h"

#define GROUP 16
#define MOST_LEVELS 8

/* In comparisons of a box with a group. */
#define WORK_PER_POINT 12
#define WORK_FOR_ANY_SHAPE 256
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

typedef struct ring_entry {
    size_t index; /* in the geometry */
    uint32_t first, end, part;
    tli_ring_note note;
} ring_entry;

/* Edge i goes from point i to the next. A ring ends with its first point, which starts no edge. */
typedef struct outline {
    double *x, *y;
    uint32_t *ring_of;
    ring_entry *rings;
    uint32_t count, ring_count;
    box_group *levels[MOST_LEVELS];
    int top_level; /* has one group */
    int64_t work_left;
} outline;

/* Staging */

static box_group *lay_out(outline *shape, void *workspace, size_t points) {
    const size_t room = points + points / 3 + 2 * GROUP;
    tli_layout layout = {workspace, 0};
    shape->x = tli_layout_array(&layout, room, sizeof *shape->x);
    shape->y = tli_layout_array(&layout, room, sizeof *shape->y);
    shape->ring_of = tli_layout_array(&layout, room, sizeof *shape->ring_of);
    shape->rings = tli_layout_array(&layout, points / 3, sizeof *shape->rings);
    box_group *groups = tli_layout_array(&layout, room / (GROUP - 1) + 4, sizeof *groups);
    TL_ASSERT(layout.size <= tli_noting_bytes(points));
    return groups;
}

/* Quicker than comparing doubles. Zeros of two signs differ, which at worst makes a shape tangled.
 */
TL_INLINE bool have_same_bits(tl_point_d a, tl_point_d b) {
    uint64_t of_a[2], of_b[2];
    copy_bytes(of_a, &a, sizeof a);
    copy_bytes(of_b, &b, sizeof b);
    return ((of_a[0] ^ of_b[0]) | (of_a[1] ^ of_b[1])) == 0;
}

/* Leaves out repeated points. Returns false if too few remain to have an area. */
TL_INLINE bool stage_ring(outline *shape, tli_points ring, bool real) {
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

static void stage_rings(outline *shape, const tli_figure *figure) {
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
                    (ring_entry){index, first, shape->count - 1, number, 0};
        }
    }
}

/* Boxes */

/* Rounding keeps the order of coordinates, so boxes that touch still do. */
TL_INLINE vfloat as_floats(const double *coordinates, double origin) {
    return vd_narrow(vw_plus(vw_load(coordinates), -origin).parts);
}

/* A box ends beyond its last point, so that boxes which touch overlap. */
TL_INLINE vfloat just_above(vfloat a) {
    const vfloat size = vf_from_bits(vi_and(vf_bits(a), vi_set(INT32_MAX)));
    return vf_add(a, vf_add(vf_mul(size, vf_set(0x1p-22f)), vf_set(0x1p-100f)));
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

static size_t bound_edges(const outline *shape, box_group *groups) {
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

static void build_levels(outline *shape, box_group *groups) {
    size_t count = bound_edges(shape, groups);
    for (shape->levels[0] = groups; count > 1; count = (count + GROUP - 1) / GROUP) {
        box_group *parents = shape->levels[++shape->top_level] = groups + count;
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

TL_INLINE int side_of_edge(const outline *shape, size_t edge, size_t point) {
    return side_of(shape->x + edge, shape->y + edge,
                   (tl_point_d){shape->x[point], shape->y[point]});
}

/* a + 1 < b. Neighbours are not tested: if they fold onto each other, two others touch. */
static bool are_apart(const outline *shape, size_t a, size_t b) {
    const ring_entry *ring = &shape->rings[shape->ring_of[a]];
    if (a == ring->first && b + 1 == ring->end)
        return true;
    return side_of_edge(shape, a, b) * side_of_edge(shape, a, b + 1) > 0 ||
           side_of_edge(shape, b, a) * side_of_edge(shape, b, a + 1) > 0;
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
static bool are_groups_apart(outline *shape, int level, size_t a, size_t b) {
    const box_group *first = &shape->levels[level][a], *second = &shape->levels[level][b];
    uint32_t pairs[GROUP] = {0}, firsts;
    if (a == b) {
        const uint32_t count = ((shape->count - 2) >> 4 * level) + 1 - (uint32_t)a * GROUP;
        firsts = pairs_within(pairs, first, count < GROUP ? count : GROUP, level == 0 ? 2 : 0);
    } else {
        firsts = overlapping(first, box_at(&shape->levels[level + 1][b / GROUP], b % GROUP));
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
                !(level == 0 ? are_apart(shape, one, other)
                             : are_groups_apart(shape, level - 1, one, other)))
                return false;
        }
    }
    return true;
}

/* Nesting */

/* The winding number inside a ring, or 0 if it is too thin to tell. */
static int32_t turn_of(const outline *shape, const ring_entry *ring) {
    const double *x = shape->x, *y = shape->y, origin = x[ring->first];
    double area = 0, size = 0;
    for (size_t i = ring->first; i < ring->end; i++) {
        const double height = y[i + 1] - y[i], a = x[i] - origin, b = x[i + 1] - origin;
        area += (a + b) * height;
        size += (magnitude(a) + magnitude(b)) * magnitude(height);
    }
    const double error = size * (ring->end - ring->first + 4) * 0x1p-52;
    return (area < -error) - (area > error);
}

/* Goes left from a ring's first point, and meets the other rings' edges part by part. */
typedef struct ray {
    const ring_entry *from;
    float_box box;
    tl_rule rule;
    int32_t own_winding;
    uint32_t other_part;
    int32_t other_winding;
    bool is_in_other_part;
} ray;

TL_INLINE bool cross_edge(const outline *shape, ray *path, size_t edge) {
    const ring_entry *ring = &shape->rings[shape->ring_of[edge]];
    const double y = shape->y[path->from->first];
    const int32_t direction = (shape->y[edge] <= y) - (shape->y[edge + 1] <= y);
    if (ring == path->from || direction == 0)
        return true;
    const int side = side_of_edge(shape, edge, path->from->first);
    const int32_t step = side == direction ? direction : 0;
    if (ring->part == path->from->part) {
        path->own_winding += step;
    } else if (ring->part == path->other_part) {
        path->other_winding += step;
    } else {
        path->is_in_other_part |= is_inside_by(path->rule, path->other_winding);
        path->other_part = ring->part;
        path->other_winding = step;
    }
    return side != 0;
}

/* Returns false on a doubt, or when the work is used up. */
static bool cross_group(outline *shape, ray *path, int level, size_t group) {
    for (uint32_t met = overlapping(&shape->levels[level][group], path->box); met; met &= met - 1) {
        const size_t index = group * GROUP + (size_t)lowest_bit(met);
        if (--shape->work_left < 0 || !(level == 0 ? cross_edge(shape, path, index)
                                                   : cross_group(shape, path, level - 1, index)))
            return false;
    }
    return true;
}

static tli_ring_note note_for(outline *shape, const ring_entry *ring, tl_rule rule) {
    const float x = (float)(shape->x[ring->first] - shape->x[0]);
    const float y = (float)(shape->y[ring->first] - shape->y[0]);
    ray path = {ring,
                {-FAR_OUT, y, vf_least(just_above(vf_set(x))), vf_least(just_above(vf_set(y)))},
                .rule = rule};
    const int32_t turn = turn_of(shape, ring);
    if (turn == 0 || !cross_group(shape, &path, shape->top_level, 0))
        return TL_RING_TANGLED;
    const bool outside = is_inside_by(rule, path.own_winding);
    const bool inside = is_inside_by(rule, path.own_winding + turn);
    if (inside == outside || path.is_in_other_part || is_inside_by(rule, path.other_winding))
        return TL_RING_DROPPED;
    return inside == (turn > 0) ? TL_RING_KEPT : TL_RING_REVERSED;
}

/* Returns false if the shape is tangled. */
static bool note_entries(outline *shape, box_group *groups, tl_rule rule) {
    if (shape->ring_count == 0)
        return true;
    shape->rings[0].note = TL_RING_KEPT;
    if (shape->count == 4)
        return true;
    if (shape->ring_count == 1 && shape->count > MANY_EDGES &&
        tli_is_star_shaped(shape->x, shape->y, shape->count - 1))
        return true;
    build_levels(shape, groups);
    if (!are_groups_apart(shape, shape->top_level, 0, 0))
        return false;
    for (uint32_t i = 0; shape->ring_count > 1 && i < shape->ring_count; i++)
        if ((shape->rings[i].note = note_for(shape, &shape->rings[i], rule)) == TL_RING_TANGLED)
            return false;
    return true;
}

void TL_VARIANT(tli_note_rings)(const tli_figure *figure, const tli_ring_notes *rings,
                                void *workspace) {
    outline shape = {.work_left =
                         WORK_PER_POINT * (int64_t)figure->point_count + WORK_FOR_ANY_SHAPE};
    box_group *groups = lay_out(&shape, workspace, figure->point_count);
    stage_rings(&shape, figure);
    const bool is_simple = note_entries(&shape, groups, figure->rule);
    const ring_entry *entry = shape.rings;
    for (size_t ring = figure->rings.first; ring < figure->rings.end; ring++) {
        if (points_of(figure->geometry, only(ring)).count < 3)
            continue;
        tli_ring_note note = is_simple ? TL_RING_DROPPED : TL_RING_TANGLED;
        if (is_simple && entry < shape.rings + shape.ring_count && entry->index == ring)
            note = entry++->note;
        share_byte(note_of(rings, figure, ring), (uint8_t)note);
    }
}
