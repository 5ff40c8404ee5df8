/* Sweeps a strip from top to bottom, as Bentley and Ottmann do, for the pieces of edges that have
 * the inside on one side only. It takes (edges + crossings) log edges steps.
 *
 * Only three things change the order of the active edges: two neighbours swap, two edges that start
 * together come in side by side, and two that end together leave side by side. Each keeps the
 * winding numbers right for that order, whatever it is. So no test has to be exact: rounding can
 * misorder only edges with next to no area between them. A horizontal edge just leaves the next
 * one out of order, and it swaps its way across. */
#include "area/events.h"
#include "area/slots.h"
#include "base/context.h"

typedef struct sweep {
    tli_strip strip;
    slot_order order;
    uint32_t slot_count; /* so far. None is used twice */
    event_tree events;
    int32_t *of_part; /* how many edges of each are active */
    double now;
    tl_rule rule;
    tli_piece_taker *take;
    void *taker;
} sweep;

TL_INLINE tli_strip_edge *edge_in(const sweep *s, uint32_t place) {
    return &s->strip.edges[s->order.slots[place].edge];
}

TL_INLINE uint32_t beside(const sweep *s, uint32_t place, int side) {
    return s->order.slots[place].beside[side];
}

TL_INLINE double x_at(const tli_strip_edge *edge, double y) {
    return edge->x0 + (y - edge->y0) * edge->slope;
}

/* Weights */

TL_INLINE void end_piece(const sweep *s, tli_strip_edge *edge) {
    if (edge->weight != 0 && edge->since < s->now) {
        const double from = edge->weight > 0 ? edge->since : s->now;
        const double to = edge->weight > 0 ? s->now : edge->since;
        s->take(s->taker, x_at(edge, from), from, x_at(edge, to), to);
    }
    edge->since = s->now;
}

TL_INLINE int32_t covering_after(const sweep *s, const tli_strip_edge *edge) {
    return edge->covering + is_inside_by(s->rule, edge->winding + edge->direction) -
           is_inside_by(s->rule, edge->winding);
}

/* Says what lies left of an edge from now on. */
TL_INLINE void set_left(const sweep *s, tli_strip_edge *edge, int32_t winding, int32_t covering) {
    edge->winding = winding;
    edge->covering = covering;
    const int8_t weight = (int8_t)((covering_after(s, edge) > 0) - (covering > 0));
    if (weight != edge->weight) {
        end_piece(s, edge);
        edge->weight = weight;
    }
}

/* Events */

/* Edges that are closer than this may be in either order. It saves swaps where they share an end.
 */
#define TOUCHING 0x1p-40

/* Where a gap closes, within top..bottom. `above` or -`below` is positive. */
TL_INLINE double crossing_of(double top, double bottom, double above, double below) {
    above = greater(above, 0);
    return in_cell_places(top + (bottom - top) * (above / (above + greater(-below, 0))));
}

/* When `a` will be right of `b`. For the two the other way round it finds the same crossing, so
 * they cannot swap back and forth. */
TL_INLINE double swap_time(const tli_strip_edge *a, const tli_strip_edge *b, double now) {
    const double top = greater(a->y0, b->y0), bottom = lesser(a->y1, b->y1);
    const double above = x_at(b, top) - x_at(a, top), below = x_at(b, bottom) - x_at(a, bottom);
    if (TL_UNLIKELY(above < -TOUCHING && now < crossing_of(top, bottom, -above, -below)))
        return now;
    if (below >= -TOUCHING)
        return NEVER;
    return greater(crossing_of(top, bottom, above, below), now);
}

static void schedule(sweep *s, uint32_t place) {
    if (place == TL_NONE)
        return;
    const tli_strip_edge *edge = edge_in(s, place);
    const uint32_t next = beside(s, place, RIGHT);
    const double swap = next == TL_NONE ? NEVER : swap_time(edge, edge_in(s, next), s->now);
    set_event(&s->events, place, lesser(swap, edge->y1));
}

static void swap_with_next(sweep *s, uint32_t place) {
    const uint32_t next = beside(s, place, RIGHT);
    tli_strip_edge *a = edge_in(s, place), *b = edge_in(s, next);
    s->order.slots[a->slot = next].edge = (uint32_t)(a - s->strip.edges);
    s->order.slots[b->slot = place].edge = (uint32_t)(b - s->strip.edges);
    const bool same_part = a->part == b->part;
    set_left(s, b, same_part ? a->winding : b->winding, a->covering);
    set_left(s, a, same_part ? a->winding + b->direction : a->winding, covering_after(s, b));
    schedule(s, place);
    schedule(s, next);
    schedule(s, beside(s, place, LEFT));
}

/* Ends */

static void go_on_below(sweep *s, uint32_t place) {
    tli_strip_edge *edge = edge_in(s, place), *next = &s->strip.edges[edge->below];
    end_piece(s, edge);
    next->slot = place;
    next->winding = edge->winding;
    next->covering = edge->covering;
    next->weight = edge->weight;
    next->since = s->now;
    s->order.slots[place].edge = edge->below;
    schedule(s, place);
    schedule(s, beside(s, place, LEFT));
}

/* Looks both ways at once, so that the search is no longer than the way there. */
static bool is_left_of(const sweep *s, uint32_t place, uint32_t other) {
    uint32_t from_place = place, from_other = other;
    while (from_place != other && from_other != TL_NONE) {
        if (from_other == place || from_place == TL_NONE)
            return false;
        from_place = beside(s, from_place, RIGHT);
        from_other = beside(s, from_other, RIGHT);
    }
    return true;
}

static void leave(sweep *s, tli_strip_edge *edge) {
    end_piece(s, edge);
    set_event(&s->events, edge->slot, NEVER);
    remove_slot(&s->order, edge->slot);
    s->of_part[edge->part]--;
}

static void leave_together(sweep *s, tli_strip_edge *one) {
    tli_strip_edge *other = &s->strip.edges[one->below];
    const bool is_first = is_left_of(s, one->slot, other->slot);
    tli_strip_edge *first = is_first ? one : other, *second = is_first ? other : one;
    while (beside(s, first->slot, RIGHT) != second->slot)
        swap_with_next(s, first->slot);
    const uint32_t before = beside(s, first->slot, LEFT);
    leave(s, first);
    leave(s, second);
    schedule(s, before);
}

/* Starts */

/* Both are active, or start now. */
TL_INLINE bool starts_right_of(const tli_strip_edge *edge, const tli_strip_edge *other) {
    const double x = x_at(other, edge->y0);
    return edge->x0 != x ? edge->x0 > x : edge->slope > other->slope;
}

/* Makes a neighbour of the edge's place the root, and returns which side of it that is. */
static int find_place(sweep *s, const tli_strip_edge *edge) {
    int side = RIGHT;
    uint32_t last = TL_NONE;
    for (uint32_t node = s->order.root; node != TL_NONE;
         node = s->order.slots[node].children[side]) {
        side = starts_right_of(edge, edge_in(s, node));
        last = node;
    }
    splay(&s->order, last);
    return side;
}

/* The winding number of a part between two neighbours, from its nearest edge. */
static int32_t winding_between(const sweep *s, uint32_t left, uint32_t right, uint32_t part) {
    while (s->of_part[part] > 0 && left != TL_NONE && right != TL_NONE) {
        const tli_strip_edge *before = edge_in(s, left), *after = edge_in(s, right);
        if (before->part == part)
            return before->winding + before->direction;
        if (after->part == part)
            return after->winding;
        left = beside(s, left, LEFT);
        right = beside(s, right, RIGHT);
    }
    return 0;
}

TL_INLINE void enter(sweep *s, tli_strip_edge *edge, int side) {
    edge->slot = s->slot_count++;
    insert_beside_root(&s->order, side, edge->slot, (uint32_t)(edge - s->strip.edges));
}

static void enter_together(sweep *s, tli_strip_edge *one) {
    tli_strip_edge *other = &s->strip.edges[one->slot];
    const bool is_first = starts_right_of(other, one);
    tli_strip_edge *first = is_first ? one : other, *second = is_first ? other : one;
    enter(s, first, find_place(s, first));
    enter(s, second, RIGHT);
    const uint32_t before = beside(s, first->slot, LEFT);
    const int32_t winding = winding_between(s, before, beside(s, second->slot, RIGHT), one->part);
    s->of_part[one->part] += 2;
    set_left(s, first, winding, before == TL_NONE ? 0 : covering_after(s, edge_in(s, before)));
    set_left(s, second, winding + first->direction, covering_after(s, first));
    schedule(s, before);
    schedule(s, first->slot);
    schedule(s, second->slot);
}

/* The counts of the parts first serve as their winding numbers, which end at 0. */
static void enter_at_top(sweep *s) {
    const tli_keyed *entries = s->strip.entries, *end = entries + s->strip.top_count;
    for (uint32_t part = 0; part < s->strip.part_count; part++)
        s->of_part[part] = 0;
    int32_t covering = 0;
    for (const tli_keyed *entry = entries; entry < end; entry++) {
        tli_strip_edge *edge = &s->strip.edges[entry->index];
        enter(s, edge, RIGHT);
        set_left(s, edge, s->of_part[edge->part], covering);
        s->of_part[edge->part] += edge->direction;
        covering = covering_after(s, edge);
    }
    for (const tli_keyed *entry = entries; entry < end; entry++) {
        s->of_part[s->strip.edges[entry->index].part]++;
        schedule(s, (uint32_t)(entry - entries));
    }
}

/* The sweep */

static void run(sweep *s, double bottom) {
    enter_at_top(s);
    for (uint32_t entered = s->strip.top_count;;) {
        tli_strip_edge *waiting = entered < s->strip.entry_count
                                      ? &s->strip.edges[s->strip.entries[entered].index]
                                      : NULL;
        s->now = next_time(&s->events);
        if (waiting && waiting->y0 < s->now) {
            s->now = waiting->y0;
            enter_together(s, waiting);
            entered++;
            continue;
        }
        if (s->now >= bottom)
            break;
        const uint32_t place = next_slot(&s->events);
        tli_strip_edge *edge = edge_in(s, place);
        if (s->now < edge->y1)
            swap_with_next(s, place);
        else if (edge->ends_with_below)
            leave_together(s, edge);
        else
            go_on_below(s, place);
    }
    s->now = bottom;
    for (int side = LEFT; side <= RIGHT; side++)
        for (uint32_t place = s->order.root; place != TL_NONE; place = beside(s, place, side))
            end_piece(s, edge_in(s, place));
}

/* Returns the size. Sorting borrows the memory from the slots on. */
static size_t lay_out(sweep *s, void *workspace, size_t points) {
    tli_layout layout = {workspace, 0};
    s->strip.edges = tli_layout_array(&layout, points, sizeof *s->strip.edges);
    s->strip.entries = tli_layout_array(&layout, points, sizeof *s->strip.entries);
    const size_t for_sorting = size_sum(layout.size, tli_sort_workspace(points));
    s->order.slots = tli_layout_array(&layout, points, sizeof *s->order.slots);
    s->events.nodes = tli_layout_array(&layout, leaves_for(points), 2 * sizeof *s->events.nodes);
    s->of_part = tli_layout_array(&layout, points / 3, sizeof *s->of_part);
    return max_size(layout.size, for_sorting);
}

size_t tli_untangling_bytes(size_t points) { return lay_out(&(sweep){.now = 0}, NULL, points); }

void tli_untangle(const tli_figure *figure, const tli_strip_place *place, void *workspace,
                  tli_piece_taker *take, void *taker) {
    TL_ASSERT(place->rows <= TL_TALLEST_STRIP);
    sweep s = {.order.root = TL_NONE, .rule = figure->rule, .take = take, .taker = taker};
    lay_out(&s, workspace, figure->point_count);
    tli_cut_strip(&s.strip, figure, place, s.order.slots);
    clear_events(&s.events, 2 * (size_t)s.strip.entry_count - s.strip.top_count);
    run(&s, place->rows);
}
