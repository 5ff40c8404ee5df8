/* Stages a shape, and finds its arrangement. Doubts make it tangled, and so does more work than a
 * sweep would be. Neither depends on the number of lanes. */
#include "area/pairs.h"
#include "area/rays.h"
#include "area/star.h"
#include "base/context.h"
#include "raster/staging.h"

/* In comparisons of a box with a group. */
#define WORK_PER_POINT 24
#define WORK_FOR_ANY_SHAPE 512

/* From this many edges on, a lone ring is first tested for being star-shaped. */
#define MANY_EDGES 256

/* A large shape has few bits to spare for jitter, so that one in a hundred still has a tie. */
#define MOST_JITTERS 3

/* Of the hash that gives it: a little under half a place of a cell. */
#define JITTER_UNIT (0x1.ep-33 / (1 << TL_CELL_BITS))

/* Staging */

static box_group *lay_out(tli_arrangement *shape, void *workspace, size_t points) {
    const size_t room = points + points / 3 + 2 * GROUP, crossings = most_crossings(points);
    tli_layout layout = {workspace, 0};
    shape->x = tli_layout_array(&layout, room, sizeof *shape->x);
    shape->y = tli_layout_array(&layout, room, sizeof *shape->y);
    shape->ring_of = tli_layout_array(&layout, room, sizeof *shape->ring_of);
    shape->rings = tli_layout_array(&layout, points / 3, sizeof *shape->rings);
    box_group *groups = tli_layout_array(&layout, room / (GROUP - 1) + 4, sizeof *groups);
    shape->is_crossed = tli_layout_array(&layout, room / 64 + 1, sizeof *shape->is_crossed);
    shape->first_passage = tli_layout_array(&layout, room, sizeof *shape->first_passage);
    shape->crossings = tli_layout_array(&layout, crossings, sizeof *shape->crossings);
    shape->passages = tli_layout_array(&layout, 2 * crossings, sizeof *shape->passages);
    shape->crossing_room = (uint32_t)crossings;
    TL_ASSERT(layout.size <= tli_arranging_bytes(points));
    return groups;
}

/* Returns how many are left. */
static uint32_t drop_repeats(double *x, double *y, uint32_t count) {
    uint32_t last = 0;
    for (uint32_t i = 1; i < count; i++) {
        last += (x[i] != x[i - 1]) | (y[i] != y[i - 1]);
        x[last] = x[i];
        y[last] = y[i];
    }
    return last + 1;
}

TL_INLINE bool has_repeats(const double *x, const double *y, uint32_t count) {
    uint32_t repeats = 0;
    for (uint32_t i = 1; i < count; i += DOUBLE_LANES) {
        const vdouble apart = vd_add(vd_abs(vd_sub(vd_load(x + i), vd_load(x + i - 1))),
                                     vd_abs(vd_sub(vd_load(y + i), vd_load(y + i - 1))));
        repeats |= vd_at_most_bits(apart, vd_set(0)) &
                   ((1u << min32((int32_t)(count - i), DOUBLE_LANES)) - 1);
    }
    return repeats != 0;
}

/* Leaves out repeated points, which jitter would make cross. Returns false if too few remain to
 * have an area. */
TL_INLINE bool stage_ring(tli_arrangement *shape, const tli_points *ring) {
    double *x = shape->x + shape->count, *y = shape->y + shape->count;
    uint32_t count = (uint32_t)ring->count;
    stage_points_of_any_kind(x, y, ring, 0, count);
    pad_points(x + count, y + count);
    if (has_repeats(x, y, count))
        count = drop_repeats(x, y, count);
    count -= x[count - 1] == x[0] && y[count - 1] == y[0];
    if (count < 3)
        return false;
    x[count] = x[0];
    y[count] = y[0];
    for (uint32_t i = 0; i <= count; i += LANES)
        vi_store(shape->ring_of + shape->count + i, vi_set((int32_t)shape->ring_count));
    shape->count += count + 1;
    return true;
}

static void stage_rings(tli_arrangement *shape, const tli_figure *figure) {
    const tli_geometry *geometry = figure->geometry;
    shape->count = shape->ring_count = shape->crossing_count = 0;
    for (size_t part = figure->parts.first; part < figure->parts.end; part++) {
        const tli_range rings = members_of(&geometry->parts, only(part));
        const uint32_t number = shape->ring_count;
        for (size_t index = rings.first; index < rings.end; index++) {
            const tli_points ring = points_of(geometry, only(index));
            const uint32_t first = shape->count;
            if (ring.count >= 3 && stage_ring(shape, &ring))
                shape->rings[shape->ring_count++] =
                    (tli_ring){index, first, shape->count - 1, number, .first_cut = TL_NO_PASSAGE};
        }
    }
}

/* Each y is first rounded as the cells will round it, so that a horizontal edge is one again there.
 */
static void jitter(tli_arrangement *shape, tl_point_d corner, uint32_t attempt) {
    const double rounder = 0x1.8p52 / (1 << TL_CELL_BITS);
    for (uint32_t i = shape->count; i < shape->count + GROUP; i += LANES)
        pad_points(shape->x + i, shape->y + i);
    for (uint32_t i = 0; i < shape->count; i += LANES) {
        vint hash = vi_add(vi_index(), vi_set((int32_t)(i + 1 + (attempt << 28))));
        hash = vi_mul(hash, vi_set((int32_t)0x9e3779b1));
        hash = vi_mul(vi_xor(hash, vi_shift_right_unsigned(hash, 15)), vi_set((int32_t)0x85ebca6b));
        const vint other =
            vi_mul(vi_xor(hash, vi_shift_right_unsigned(hash, 13)), vi_set((int32_t)0xc2b2ae35));
        const vwide x = vw_plus(vw_load(shape->x + i), -corner.x);
        const vwide y =
            vw_plus(vw_plus(vw_plus(vw_load(shape->y + i), -corner.y), rounder), -rounder);
        vw_store(shape->x + i, vw_add(x, vw_times(vw_from_int(hash), JITTER_UNIT)));
        vw_store(shape->y + i, vw_add(y, vw_times(vw_from_int(other), JITTER_UNIT)));
    }
    for (const tli_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        shape->x[ring->end] = shape->x[ring->first];
        shape->y[ring->end] = shape->y[ring->first];
    }
}

/* Arranging */

/* A lone ring without crossings is kept whichever way it winds, so it needs no ray. */
static bool wind_rings(tli_arrangement *shape, box_group *groups) {
    box_tree tree;
    build_levels(&tree, shape, groups);
    if (!find_crossings(shape, &tree))
        return false;
    if (shape->ring_count == 1 && shape->crossing_count == 0)
        return true;
    for (uint32_t i = 0; i < shape->ring_count; i++)
        if (!nest_ring(shape, &tree, &shape->rings[i]))
            return false;
    return tli_wind_rings(shape);
}

static bool is_plainly_simple(const tli_arrangement *shape) {
    return shape->ring_count == 0 || shape->count == 4 ||
           (shape->ring_count == 1 && shape->count > MANY_EDGES &&
            tli_is_star_shaped(shape->x, shape->y, shape->count - 1));
}

/* Returns false if the shape is tangled. */
static bool arrange(tli_arrangement *shape, const tli_figure *figure, void *workspace) {
    box_group *groups = lay_out(shape, workspace, figure->point_count);
    shape->rule = figure->rule;
    shape->work_left = WORK_PER_POINT * (int64_t)figure->point_count + WORK_FOR_ANY_SHAPE;
    for (uint32_t attempt = 0; attempt < MOST_JITTERS && shape->work_left >= 0; attempt++) {
        stage_rings(shape, figure);
        if (is_plainly_simple(shape))
            return true;
        jitter(shape, figure->corner, attempt);
        if (wind_rings(shape, groups))
            return true;
    }
    return false;
}

static tli_ring_note note_for(const tli_ring *ring, tl_rule rule) {
    const int weight = ring->is_hidden ? 0 : weight_by(rule, ring->low_winding);
    return weight > 0 ? TL_RING_KEPT : weight < 0 ? TL_RING_REVERSED : TL_RING_DROPPED;
}

tli_ring_note TL_VARIANT(tli_arrange)(tli_arrangement *shape, const tli_figure *figure,
                                      const tli_ring_notes *rings, void *workspace) {
    const tli_ring_note of_all = !arrange(shape, figure, workspace) ? TL_RING_TANGLED
                                 : shape->crossing_count > 0        ? TL_RING_CROSSED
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
