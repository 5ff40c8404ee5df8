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
#include "area/sweep_line.h"
#include "base/context.h"

/* A swap here costs what this many edges do at a vertex of crowd.c. */
#define EDGES_PER_SWAP 24

typedef struct sweep {
    tli_sweep_line line; /* for each part, it counts the active edges */
    slot_order order;
    uint32_t slot_count; /* so far. None is used twice */
    event_tree events;
    uint32_t active, started; /* edges */
    uint64_t swaps;
    bool may_crowd;
} sweep;

TL_INLINE tli_strip_edge *edge_in(const sweep *s, uint32_t place) {
    return &s->line.strip.edges[s->order.slots[place].edge];
}

TL_INLINE uint32_t beside(const sweep *s, uint32_t place, int side) {
    return s->order.slots[place].beside[side];
}

/* Events */

/* Edges that are closer than this may be in either order. It saves swaps where they share an end.
 */
#define TOUCHING 0x1p-40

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
    const double swap = next == TL_NONE ? NEVER : swap_time(edge, edge_in(s, next), s->line.now);
    set_event(&s->events, place, lesser(swap, edge->y1));
}

static void swap_with_next(sweep *s, uint32_t place) {
    const uint32_t next = beside(s, place, RIGHT);
    tli_strip_edge *a = edge_in(s, place), *b = edge_in(s, next);
    s->order.slots[a->slot = next].edge = (uint32_t)(a - s->line.strip.edges);
    s->order.slots[b->slot = place].edge = (uint32_t)(b - s->line.strip.edges);
    exchange(&s->line, a, b);
    s->swaps++;
    schedule(s, place);
    schedule(s, next);
    schedule(s, beside(s, place, LEFT));
}

/* Ends */

static void go_on_below(sweep *s, uint32_t place) {
    tli_strip_edge *edge = edge_in(s, place), *next = &s->line.strip.edges[edge->below];
    end_piece(&s->line, edge);
    next->slot = place;
    next->winding = edge->winding;
    next->covering = edge->covering;
    next->weight = edge->weight;
    next->since = s->line.now;
    s->order.slots[place].edge = edge->below;
    s->started++;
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
    end_piece(&s->line, edge);
    set_event(&s->events, edge->slot, NEVER);
    remove_slot(&s->order, edge->slot);
    s->line.of_part[edge->part]--;
    s->active--;
}

static void leave_together(sweep *s, tli_strip_edge *one) {
    tli_strip_edge *other = &s->line.strip.edges[one->below];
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
    while (s->line.of_part[part] > 0 && left != TL_NONE && right != TL_NONE) {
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
    s->active++;
    s->started++;
    insert_beside_root(&s->order, side, edge->slot, (uint32_t)(edge - s->line.strip.edges));
}

static void enter_together(sweep *s, tli_strip_edge *one) {
    tli_strip_edge *other = &s->line.strip.edges[one->slot];
    const bool is_first = starts_right_of(other, one);
    tli_strip_edge *first = is_first ? one : other, *second = is_first ? other : one;
    enter(s, first, find_place(s, first));
    enter(s, second, RIGHT);
    const uint32_t before = beside(s, first->slot, LEFT);
    const int32_t winding = winding_between(s, before, beside(s, second->slot, RIGHT), one->part);
    s->line.of_part[one->part] += 2;
    set_left(&s->line, first, winding,
             before == TL_NONE ? 0 : covering_after(&s->line, edge_in(s, before)));
    set_left(&s->line, second, winding + first->direction, covering_after(&s->line, first));
    schedule(s, before);
    schedule(s, first->slot);
    schedule(s, second->slot);
}

/* The counts of the parts first serve as their winding numbers, which end at 0. */
static void enter_at_top(sweep *s) {
    const tli_keyed *entries = s->line.strip.entries, *end = entries + s->line.strip.top_count;
    for (uint32_t part = 0; part < s->line.strip.part_count; part++)
        s->line.of_part[part] = 0;
    int32_t covering = 0;
    for (const tli_keyed *entry = entries; entry < end; entry++) {
        tli_strip_edge *edge = &s->line.strip.edges[entry->index];
        enter(s, edge, RIGHT);
        set_left(&s->line, edge, s->line.of_part[edge->part], covering);
        s->line.of_part[edge->part] += edge->direction;
        covering = covering_after(&s->line, edge);
    }
    for (const tli_keyed *entry = entries; entry < end; entry++) {
        s->line.of_part[s->line.strip.edges[entry->index].part]++;
        schedule(s, (uint32_t)(entry - entries));
    }
}

/* The sweep */

/* The swaps so far have cost what the rest of the strip could as a crowd, so changing over at most
 * doubles the time. */
TL_INLINE bool is_crowded(const sweep *s) {
    const uint64_t waiting = s->line.strip.edge_count - s->started;
    return s->may_crowd && s->swaps * EDGES_PER_SWAP > (waiting + 1) * (waiting + s->active);
}

/* The crowd takes over the memory of the events and then of the slots. */
static void hand_over(sweep *s, double bottom) {
    double *spare = (void *)s->events.nodes;
    tli_crowd crowd = {(void *)(spare + s->line.strip.edge_count), (void *)s->order.slots, spare,
                       0};
    uint32_t place = s->order.root;
    while (beside(s, place, LEFT) != TL_NONE)
        place = beside(s, place, LEFT);
    for (; place != TL_NONE; place = beside(s, place, RIGHT))
        crowd.edges[crowd.count++] = s->order.slots[place].edge;
    tli_sweep_crowd(&s->line, &crowd, bottom);
}

static void run(sweep *s, double bottom) {
    enter_at_top(s);
    for (s->line.entered = s->line.strip.top_count;;) {
        tli_strip_edge *waiting = next_entry(&s->line);
        s->line.now = next_time(&s->events);
        if (waiting && waiting->y0 < s->line.now) {
            s->line.now = waiting->y0;
            enter_together(s, waiting);
            s->line.entered++;
            continue;
        }
        if (s->line.now >= bottom)
            break;
        if (is_crowded(s)) {
            hand_over(s, bottom);
            return;
        }
        const uint32_t place = next_slot(&s->events);
        tli_strip_edge *edge = edge_in(s, place);
        if (s->line.now < edge->y1)
            swap_with_next(s, place);
        else if (edge->ends_with_below)
            leave_together(s, edge);
        else
            go_on_below(s, place);
    }
    s->line.now = bottom;
    for (int side = LEFT; side <= RIGHT; side++)
        for (uint32_t place = s->order.root; place != TL_NONE; place = beside(s, place, side))
            end_piece(&s->line, edge_in(s, place));
}

/* Returns the size. Sorting borrows the memory from the slots on. */
static size_t lay_out(sweep *s, void *workspace, size_t points) {
    tli_layout layout = {workspace, 0};
    s->line.strip.edges = tli_layout_array(&layout, points, sizeof *s->line.strip.edges);
    s->line.strip.entries = tli_layout_array(&layout, points, sizeof *s->line.strip.entries);
    const size_t for_sorting = size_sum(layout.size, tli_sort_workspace(points));
    s->order.slots = tli_layout_array(&layout, points, sizeof *s->order.slots);
    s->events.nodes = tli_layout_array(&layout, leaves_for(points), 2 * sizeof *s->events.nodes);
    s->line.of_part = tli_layout_array(&layout, points / 3, sizeof *s->line.of_part);
    return max_size(layout.size, for_sorting);
}

size_t tli_untangling_bytes(size_t points) { return lay_out(&(sweep){.swaps = 0}, NULL, points); }

void tli_untangle(const tli_figure *figure, const tli_strip_place *place, void *workspace,
                  tli_piece_taker *take, void *taker) {
    TL_ASSERT(place->rows <= TL_TALLEST_STRIP);
    sweep s = {{.rule = figure->rule, .take = take, .taker = taker},
               .order.root = TL_NONE,
               .may_crowd = !figure->is_vast};
    lay_out(&s, workspace, figure->point_count);
    tli_cut_strip(&s.line.strip, figure, place, s.order.slots);
    clear_events(&s.events, 2 * (size_t)s.line.strip.entry_count - s.line.strip.top_count);
    run(&s, place->rows);
}
