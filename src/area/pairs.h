/* Finds the edges that cross, by descending into the pairs of boxes that overlap. For templates.
 *
 * Whether two boxes overlap cannot be predicted. So each step takes a list and makes the next one,
 * with no branch on an item. */
#ifndef TL_AREA_PAIRS_H
#define TL_AREA_PAIRS_H

#include "area/box_tree.h"

/* A list is passed on once it has this many. */
#define LISTED 48

/* In comparisons of a box with a group. */
#define WORK_PER_PAIR 2

/* Indices of boxes, edges or groups, with a < b. */
typedef struct pair_list {
    uint32_t a[LISTED + 2 * GROUP], b[LISTED + 2 * GROUP];
    uint32_t count;
} pair_list;

/* Box a overlaps the boxes of group b that the bits name. */
typedef struct hit_list {
    pair_list pairs;
    uint32_t bits[LISTED + 2 * GROUP];
} hit_list;

/* Appends `first` + i to one array for each bit i, and `other` to the other. Returns how many. */
TL_INLINE uint32_t spread_bits(uint32_t *each, uint32_t first, uint32_t bits, uint32_t *same,
                               uint32_t other) {
    uint32_t count = 0;
    TL_UNROLLED
    for (uint32_t i = 0; i < GROUP; i += LANES) {
        vi_store_chosen(bits >> i & ALL_LANES, each + count,
                        vi_add(vi_index(), vi_set((int32_t)(first + i))));
        vi_store(same + count, vi_set((int32_t)other));
        count += (uint32_t)count_lanes(bits >> i & ALL_LANES);
    }
    return count;
}

/* Edges */

typedef struct vedges {
    vdouble x0, y0, x1, y1;
} vedges;

TL_INLINE vedges edges_at(const tli_arrangement *shape, const uint32_t *offsets) {
    vedges edges;
    vd_gather_pairs(shape->x, offsets, &edges.x0, &edges.x1);
    vd_gather_pairs(shape->y, offsets, &edges.y0, &edges.y1);
    return edges;
}

/* sure_lean, except that a doubt clears a bit of `sure`. */
TL_INLINE vdouble leans_of(vedges line, vdouble x, vdouble y, uint32_t *sure) {
    const vdouble across = vd_mul(vd_sub(x, line.x0), vd_sub(line.y1, line.y0));
    const vdouble down = vd_mul(vd_sub(y, line.y0), vd_sub(line.x1, line.x0));
    const vdouble lean = vd_sub(across, down);
    *sure &= ~vd_at_most_bits(vd_abs(lean), vd_mul(vd_abs(vd_add(across, down)), vd_set(0x1p-50)));
    return lean;
}

TL_INLINE bool are_ends_of_a_ring(const tli_arrangement *shape, uint32_t a, uint32_t b) {
    const tli_ring *ring = &shape->rings[shape->ring_of[a]];
    return a == ring->first && b + 1 == ring->end;
}

/* For pairs `at` onwards, whose edges are at the given offsets in bytes. */
TL_INLINE bool cross_some(tli_arrangement *shape, const pair_list *offsets, uint32_t at) {
    const vedges a = edges_at(shape, offsets->a + at), b = edges_at(shape, offsets->b + at);
    uint32_t a_is_sure = UINT32_MAX, b_is_sure = UINT32_MAX;
    const vdouble a0 = leans_of(b, a.x0, a.y0, &a_is_sure),
                  a1 = leans_of(b, a.x1, a.y1, &a_is_sure);
    const vdouble b0 = leans_of(a, b.x0, b.y0, &b_is_sure),
                  b1 = leans_of(a, b.x1, b.y1, &b_is_sure);
    uint32_t meeting = (vd_at_most_bits(vd_mul(a0, a1), vd_set(0)) | ~a_is_sure) &
                       (vd_at_most_bits(vd_mul(b0, b1), vd_set(0)) | ~b_is_sure) &
                       ((1u << min32((int32_t)(offsets->count - at), DOUBLE_LANES)) - 1);
    double leans[4][DOUBLE_LANES];
    vd_store(leans[0], a0);
    vd_store(leans[1], a1);
    vd_store(leans[2], b0);
    vd_store(leans[3], b1);
    for (; meeting; meeting &= meeting - 1) {
        const uint32_t i = (uint32_t)lowest_bit(meeting);
        const uint32_t one = offsets->a[at + i] / sizeof(double),
                       other = offsets->b[at + i] / sizeof(double);
        if (!((a_is_sure & b_is_sure) >> i & 1)) {
            if (are_ends_of_a_ring(shape, one, other))
                continue;
            return false;
        }
        const double along[] = {leans[0][i] / (leans[0][i] - leans[1][i]),
                                leans[2][i] / (leans[2][i] - leans[3][i])};
        if (!tli_add_crossing(shape, one, other, along, leans[1][i] > 0 ? 1 : -1))
            return false;
    }
    return true;
}

static bool cross_edges(tli_arrangement *shape, pair_list *edges) {
    vi_store(edges->a + edges->count, vi_set(0));
    vi_store(edges->b + edges->count, vi_set(0));
    for (uint32_t at = 0; at < edges->count; at += LANES) {
        vi_store(edges->a + at, vi_shift_left(vi_load(edges->a + at), 3));
        vi_store(edges->b + at, vi_shift_left(vi_load(edges->b + at), 3));
    }
    for (uint32_t at = 0; at < edges->count; at += DOUBLE_LANES)
        if (!cross_some(shape, edges, at))
            return false;
    return true;
}

/* Groups */

static bool test_groups(tli_arrangement *shape, const box_tree *tree, int level,
                        const pair_list *groups);

/* Descends into the hits among the boxes of a level, and empties their list. */
static bool follow_hits(tli_arrangement *shape, const box_tree *tree, int level, hit_list *hits) {
    pair_list boxes;
    for (uint32_t i = 0; i < hits->pairs.count;) {
        uint32_t count = 0;
        for (; i < hits->pairs.count && count < LISTED; i++)
            count += spread_bits(boxes.b + count, hits->pairs.b[i] * GROUP, hits->bits[i],
                                 boxes.a + count, hits->pairs.a[i]);
        boxes.count = count;
        if ((shape->work_left -= WORK_PER_PAIR * count) < 0 ||
            !(level == 0 ? cross_edges(shape, &boxes)
                         : test_groups(shape, tree, level - 1, &boxes)))
            return false;
    }
    hits->pairs.count = 0;
    return true;
}

/* Only the boxes of the first group that overlap the whole of the second are compared with its own.
 * Neighbouring edges are never tested: with jitter they cannot fold onto each other. */
static bool test_groups(tli_arrangement *shape, const box_tree *tree, int level,
                        const pair_list *groups) {
    const box_group *own = tree->levels[level], *parents = tree->levels[level + 1];
    pair_list probes;
    hit_list hits;
    for (uint32_t i = 0; i < groups->count;) {
        uint32_t count = 0, hit_count = 0;
        for (; i < groups->count && count < LISTED; i++)
            count += spread_bits(probes.a + count, groups->a[i] * GROUP,
                                 overlapping(&own[groups->a[i]], box_at(parents, groups->b[i])),
                                 probes.b + count, groups->b[i]);
        for (uint32_t k = 0; k < count; k++) {
            const uint32_t box = probes.a[k], group = probes.b[k];
            const uint32_t neighbour = level == 0 && box + 1 == group * GROUP;
            const uint32_t bits = overlapping(&own[group], box_at(own, box)) & ~neighbour;
            hits.pairs.a[hit_count] = box;
            hits.pairs.b[hit_count] = group;
            hits.bits[hit_count] = bits;
            hit_count += bits != 0;
        }
        hits.pairs.count = hit_count;
        shape->work_left -= count;
        if (!follow_hits(shape, tree, level, &hits))
            return false;
    }
    return true;
}

/* Lists the hits among the first `count` boxes of one group, at least `distance` apart. */
TL_INLINE void test_within(hit_list *hits, const box_group *groups, uint32_t index, uint32_t count,
                           int distance) {
    const box_group *group = &groups[index], boxes = *group;
    uint32_t overlaps[GROUP] = {0};
    keep_in_memory(group);
    for (uint32_t i = 0; i < count; i += 4) {
        TL_UNROLLED
        for (uint32_t k = i; k < i + 4; k++)
            overlaps[k] = overlapping(&boxes, (float_box){group->west[k], group->north[k],
                                                          group->east[k], group->south[k]});
    }
    for (uint32_t i = 0; i < count; i += LANES) {
        const vint box = vi_add(vi_index(), vi_set((int32_t)i));
        const vint later =
            vi_and(vi_load(overlaps + i), vi_ones_from(vi_less(box, vi_set((int32_t)count)),
                                                       vi_add(box, vi_set(distance))));
        const uint32_t lanes = vm_bits(vi_less(vi_set(0), later)), at = hits->pairs.count;
        vi_store_chosen(lanes, hits->pairs.a + at, vi_add(box, vi_set((int32_t)index * GROUP)));
        vi_store(hits->pairs.b + at, vi_set((int32_t)index));
        vi_store_chosen(lanes, hits->bits + at, later);
        hits->pairs.count += (uint32_t)count_lanes(lanes);
    }
}

/* Any two edges first part ways in one group. Returns false as the calls of arrangement.h do. */
TL_INLINE bool find_crossings(tli_arrangement *shape, const box_tree *tree) {
    hit_list hits;
    hits.pairs.count = 0;
    for (int level = 0; level <= tree->top_level; level++) {
        const uint32_t boxes = ((shape->count - 2) >> GROUP_BITS * level) + 1;
        for (uint32_t first = 0; first < boxes; first += GROUP) {
            test_within(&hits, tree->levels[level], first / GROUP,
                        (uint32_t)min_size(boxes - first, GROUP), level == 0 ? 2 : 1);
            if ((hits.pairs.count >= LISTED || first + GROUP >= boxes) &&
                !follow_hits(shape, tree, level, &hits))
                return false;
        }
    }
    return true;
}

#endif
