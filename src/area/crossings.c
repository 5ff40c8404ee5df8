/* Cuts edges where they cross, and follows the winding number round each ring. */
#include "area/arrangement.h"
#include "area/sides.h"

/* Crossings */

TL_INLINE void add_passage(tli_arrangement *shape, uint32_t edge, uint32_t index, double along,
                           int32_t change) {
    uint64_t *word = &shape->is_crossed[edge / 64];
    uint32_t *link = &shape->first_passage[edge];
    if (!(*word >> edge % 64 & 1))
        *link = TL_NO_PASSAGE;
    *word |= (uint64_t)1 << edge % 64;
    for (; *link != TL_NO_PASSAGE && shape->passages[*link].as.along < along; shape->work_left--)
        link = &shape->passages[*link].next;
    shape->passages[index] = (tli_passage){{along}, *link, change};
    *link = index;
}

bool tli_add_crossing(tli_arrangement *shape, uint32_t a, uint32_t b, const double along[2],
                      int32_t change_of_a) {
    if (shape->crossing_count == shape->crossing_room ||
        shape->rings[shape->ring_of[a]].part != shape->rings[shape->ring_of[b]].part) {
        shape->work_left = -1;
        return false;
    }
    if (shape->crossing_count == 0)
        set_bytes(shape->is_crossed, 0, (shape->count / 64 + 1) * sizeof *shape->is_crossed);
    const uint32_t index = shape->crossing_count++;
    const tl_point_d from = vertex_of(shape, a), to = vertex_of(shape, a + 1);
    shape->crossings[index] =
        (tl_point_d){from.x + (to.x - from.x) * along[0], from.y + (to.y - from.y) * along[0]};
    add_passage(shape, a, 2 * index, along[0], change_of_a);
    add_passage(shape, b, 2 * index + 1, along[1], -change_of_a);
    return shape->work_left >= 0;
}

/* Winding numbers */

/* Turns from the left round the first point to the first edge, and may pass the last on the way. */
bool tli_start_ring(const tli_arrangement *shape, tli_ring *ring, int32_t winding) {
    const tl_point_d start = vertex_of(shape, ring->first),
                     next = vertex_of(shape, ring->first + 1);
    const tl_point_d previous = vertex_of(shape, ring->end - 1);
    const double lean = sure_lean(start, next, previous);
    const int32_t heading_down = winding - ((previous.y > start.y) & (lean < 0));
    const int32_t heading_up = winding + ((previous.y < start.y) & (lean > 0)) - 1;
    ring->low_winding = next.y > start.y ? heading_down : heading_up;
    return lean != 0 && next.y != start.y && previous.y != start.y;
}

typedef struct winder {
    const tli_ring *ring;
    int32_t winding;
    uint32_t *link; /* to the ring's next cut */
} winder;

TL_INLINE void wind_edge(tli_arrangement *shape, winder *at, uint32_t edge) {
    tli_ring *ring = &shape->rings[shape->ring_of[edge]];
    if (ring != at->ring) {
        *at->link = TL_NO_PASSAGE;
        *at = (winder){ring, ring->low_winding, &ring->first_cut};
    }
    for (uint32_t i = shape->first_passage[edge], next; i != TL_NO_PASSAGE; i = next) {
        tli_passage *passage = &shape->passages[i];
        const int32_t before = at->winding, after = at->winding += passage->change;
        next = passage->next;
        passage->as.wound.edge = edge;
        passage->as.wound.lowest = min32(before, after);
        passage->change = weight_by(shape->rule, after);
        *at->link = i;
        at->link = passage->change != weight_by(shape->rule, before) ? &passage->next : at->link;
    }
}

/* Where three edges all but meet, rounding can misorder their passages. The two of some crossing
 * then disagree about its lowest winding number. */
bool tli_wind_rings(tli_arrangement *shape) {
    if (shape->crossing_count == 0)
        return true;
    uint32_t unused;
    winder at = {.link = &unused};
    for (uint32_t word = 0; word <= shape->count / 64; word++)
        for (uint64_t bits = shape->is_crossed[word]; bits; bits &= bits - 1)
            wind_edge(shape, &at, word * 64 + (uint32_t)lowest_bit(bits));
    *at.link = TL_NO_PASSAGE;
    for (size_t i = 0; i < shape->crossing_count; i++)
        if (shape->passages[2 * i].as.wound.lowest != shape->passages[2 * i + 1].as.wound.lowest)
            return false;
    return true;
}

/* The boundary */

typedef struct lister {
    tli_pieces *pieces;
    const tli_arrangement *shape;
    tli_pieces_taker *take;
    void *taker;
} lister;

/* The pieces from a point to a point, by way of some vertices. */
TL_INLINE void add_run(lister *list, tl_point_d from, tli_range vertices, tl_point_d to,
                       int weight) {
    enum { BYTES = TL_PIECES_SLACK * sizeof(double) };
    for (bool is_last = weight == 0; !is_last;) {
        tli_pieces *pieces = list->pieces;
        double *from_x = weight > 0 ? pieces->x0 : pieces->x1,
               *to_x = weight > 0 ? pieces->x1 : pieces->x0;
        double *from_y = weight > 0 ? pieces->y0 : pieces->y1,
               *to_y = weight > 0 ? pieces->y1 : pieces->y0;
        const size_t at = pieces->count;
        const size_t count = min_size(vertices.end - vertices.first, TL_PIECES - 1 - at);
        const double *x = list->shape->x + vertices.first, *y = list->shape->y + vertices.first;
        size_t i = 0;
        do {
            copy_bytes(from_x + at + 1 + i, x + i, BYTES);
            copy_bytes(from_y + at + 1 + i, y + i, BYTES);
            copy_bytes(to_x + at + i, x + i, BYTES);
            copy_bytes(to_y + at + i, y + i, BYTES);
        } while ((i += TL_PIECES_SLACK) < count);
        from_x[at] = from.x;
        from_y[at] = from.y;
        is_last = vertices.first + count == vertices.end;
        from = is_last ? to : (tl_point_d){x[count], y[count]};
        to_x[at + count] = from.x;
        to_y[at + count] = from.y;
        vertices.first += count + 1;
        if ((pieces->count += count + 1) == TL_PIECES) {
            list->pieces = list->take(list->taker, pieces);
            list->pieces->count = 0;
        }
    }
}

static void list_ring(lister *list, const tli_ring *ring) {
    const tli_arrangement *shape = list->shape;
    int weight = weight_by(shape->rule, ring->low_winding);
    tl_point_d from = vertex_of(shape, ring->first);
    size_t vertex = ring->first + 1;
    for (uint32_t i = ring->first_cut; i != TL_NO_PASSAGE; i = shape->passages[i].next) {
        const size_t end = shape->passages[i].as.wound.edge + 1;
        add_run(list, from, (tli_range){vertex, end}, shape->crossings[i / 2], weight);
        from = shape->crossings[i / 2];
        vertex = end;
        weight = shape->passages[i].change;
    }
    add_run(list, from, (tli_range){vertex, ring->end}, vertex_of(shape, ring->end), weight);
}

void tli_list_boundary(const tli_arrangement *shape, tli_pieces *first, tli_pieces_taker *take,
                       void *taker) {
    lister list = {first, shape, take, taker};
    first->count = 0;
    for (const tli_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++)
        if (!ring->is_hidden)
            list_ring(&list, ring);
    take(taker, list.pieces);
}
