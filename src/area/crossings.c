/* Cuts edges where they cross, and follows the winding number round each ring. */
#include "area/arrangement.h"
#include "area/sides.h"

#define NO_PASSAGE UINT32_MAX

/* Edges come roughly in order, so a shape that will have too many crossings soon shows it. */
#define CROSSINGS_AHEAD 48

TL_INLINE tl_point_d vertex_of(const tli_arrangement *shape, uint32_t point) {
    return (tl_point_d){shape->x[point] - shape->corner.x, shape->y[point] - shape->corner.y};
}

/* Crossings */

static bool add_passage(tli_arrangement *shape, uint32_t edge, uint32_t index, double lean_before,
                        double lean_after) {
    const double along = lean_before / (lean_before - lean_after);
    uint32_t *link = &shape->first_passage[edge];
    for (; *link != NO_PASSAGE && shape->passages[*link].along < along; shape->work_left--)
        link = &shape->passages[*link].next;
    shape->passages[index] = (tli_passage){{along}, *link, lean_after > 0 ? 1 : -1};
    *link = index;
    return shape->work_left >= 0;
}

/* On the flatter edge, so that a horizontal one stays so. */
static tl_point_d point_of_crossing(const tli_arrangement *shape, uint32_t a, uint32_t b,
                                    const tli_passage passages[2]) {
    const double *y = shape->y;
    const bool is_on_b = magnitude(y[b + 1] - y[b]) < magnitude(y[a + 1] - y[a]);
    const tl_point_d from = vertex_of(shape, is_on_b ? b : a),
                     to = vertex_of(shape, (is_on_b ? b : a) + 1);
    const double along = passages[is_on_b].along;
    return (tl_point_d){from.x + (to.x - from.x) * along, from.y + (to.y - from.y) * along};
}

bool tli_cross_edges(tli_arrangement *shape, uint32_t a, uint32_t b) {
    const tli_ring *of_a = &shape->rings[shape->ring_of[a]];
    const tli_ring *of_b = &shape->rings[shape->ring_of[b]];
    const tl_point_d a0 = jittered(shape, of_a, a), a1 = jittered(shape, of_a, a + 1);
    const tl_point_d b0 = jittered(shape, of_b, b), b1 = jittered(shape, of_b, b + 1);
    const double lean_a0 = sure_lean(b0, b1, a0), lean_a1 = sure_lean(b0, b1, a1);
    const double lean_b0 = sure_lean(a0, a1, b0), lean_b1 = sure_lean(a0, a1, b1);
    const double a_beside_b = lean_a0 * lean_a1, b_beside_a = lean_b0 * lean_b1;
    if (a_beside_b > 0 || b_beside_a > 0)
        return true;
    if (a_beside_b == 0 || b_beside_a == 0 || of_a->part != of_b->part ||
        shape->crossing_count >= min_size(shape->crossing_room, a + CROSSINGS_AHEAD))
        return false;

    if (shape->crossing_count == 0)
        set_bytes(shape->first_passage, 0xff, shape->count * sizeof *shape->first_passage);
    const uint32_t index = shape->crossing_count++;
    if (!add_passage(shape, a, 2 * index, lean_a0, lean_a1) ||
        !add_passage(shape, b, 2 * index + 1, lean_b0, lean_b1))
        return false;
    shape->crossings[index] = point_of_crossing(shape, a, b, &shape->passages[2 * index]);
    shape->rings[shape->ring_of[a]].is_crossed = shape->rings[shape->ring_of[b]].is_crossed = true;
    return true;
}

/* Winding numbers */

/* Turns from the left round the first point to the first edge, and may pass the last on the way. */
bool tli_start_ring(const tli_arrangement *shape, tli_ring *ring, int32_t winding) {
    const tl_point_d start = jittered(shape, ring, ring->first);
    const tl_point_d next = jittered(shape, ring, ring->first + 1);
    const tl_point_d previous = jittered(shape, ring, ring->end - 1);
    const double lean = sure_lean(start, next, previous);
    if (next.y > start.y)
        ring->low_winding = winding - (previous.y > start.y && lean < 0);
    else
        ring->low_winding = winding + (previous.y < start.y && lean > 0) - 1;
    return lean != 0 && next.y != start.y && previous.y != start.y;
}

/* Of the four sectors round a crossing, one has the lowest winding number. Where three edges all
 * but meet, rounding can misorder their passages, and two of them then disagree about it. */
bool tli_wind_rings(tli_arrangement *shape) {
    if (shape->crossing_count == 0)
        return true;
    for (const tli_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        int32_t winding = ring->low_winding;
        for (uint32_t edge = ring->first; ring->is_crossed && edge < ring->end; edge++) {
            for (uint32_t i = shape->first_passage[edge]; i != NO_PASSAGE;) {
                tli_passage *passage = &shape->passages[i];
                const int32_t before = winding;
                passage->low_winding = winding += passage->low_winding;
                passage->lowest = min32(before, winding);
                i = passage->next;
            }
        }
        TL_ASSERT(winding == ring->low_winding);
    }
    for (size_t i = 0; i < shape->crossing_count; i++)
        if (shape->passages[2 * i].lowest != shape->passages[2 * i + 1].lowest)
            return false;
    return true;
}

/* The boundary */

typedef struct lister {
    tli_pieces pieces;
    tli_pieces_taker *take;
    void *taker;
} lister;

static void hand_over(lister *list) {
    tli_pieces *pieces = &list->pieces;
    double top = TL_COORDINATE_LIMIT, bottom = -TL_COORDINATE_LIMIT;
    for (size_t i = 0; i < pieces->count; i++) {
        top = lesser(top, lesser(pieces->y0[i], pieces->y1[i]));
        bottom = greater(bottom, greater(pieces->y0[i], pieces->y1[i]));
    }
    pieces->top = top;
    pieces->bottom = bottom;
    list->take(list->taker, pieces);
    pieces->count = 0;
}

/* Has no branch on the weight, which would be mispredicted at every crossing. */
TL_INLINE size_t add_piece(lister *list, size_t count, tl_point_d from, tl_point_d to, int weight) {
    tli_pieces *pieces = &list->pieces;
    (weight > 0 ? pieces->x0 : pieces->x1)[count] = from.x;
    (weight > 0 ? pieces->y0 : pieces->y1)[count] = from.y;
    (weight > 0 ? pieces->x1 : pieces->x0)[count] = to.x;
    (weight > 0 ? pieces->y1 : pieces->y0)[count] = to.y;
    count += (size_t)((weight != 0) & (from.y != to.y));
    if (count < TL_PIECES)
        return count;
    pieces->count = count;
    hand_over(list);
    return 0;
}

void tli_list_boundary(const tli_arrangement *shape, tli_pieces_taker *take, void *taker) {
    TL_ASSERT(shape->crossing_count > 0);
    lister list;
    list.take = take;
    list.taker = taker;
    size_t count = 0;
    for (const tli_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        int weight = weight_by(shape->rule, ring->low_winding);
        if (ring->is_hidden || (weight == 0 && !ring->is_crossed))
            continue;
        tl_point_d from = vertex_of(shape, ring->first);
        for (uint32_t edge = ring->first; edge < ring->end; edge++) {
            for (uint32_t i = shape->first_passage[edge]; i != NO_PASSAGE;) {
                count = add_piece(&list, count, from, shape->crossings[i / 2], weight);
                from = shape->crossings[i / 2];
                weight = weight_by(shape->rule, shape->passages[i].low_winding);
                i = shape->passages[i].next;
            }
            const tl_point_d to = vertex_of(shape, edge + 1);
            count = add_piece(&list, count, from, to, weight);
            from = to;
        }
    }
    list.pieces.count = count;
    hand_over(&list);
}
