/* When each slot of a sweep next needs attention. It is a tournament: a node holds the earlier of
 * its two children, so an update has no branch to mispredict. A time is a y within the strip, in
 * the places of a cell, and shares an integer with its slot. */
#ifndef TL_AREA_EVENTS_H
#define TL_AREA_EVENTS_H

#include "area/boundary.h"

#define SLOT_BITS TL_SMOOTH_POINT_BITS
#define NEVER (TL_TALLEST_STRIP + 1.0)

_Static_assert(TL_TALLEST_STRIP + 1 < 1 << (64 - TL_CELL_BITS - SLOT_BITS),
               "a time and a slot fit one integer");

typedef struct event_tree {
    uint64_t *nodes; /* the root is 1, and the children of i are 2i and 2i + 1 */
    size_t first_leaf;
} event_tree;

/* Few slots get leaves of one depth, so that an update's loop is predicted too. */
TL_INLINE size_t leaves_for(size_t slots) {
    return slots > 64 ? slots : (size_t)2 << highest_bit(max_size(slots, 2) - 1);
}

TL_INLINE uint64_t event_at(double time, uint32_t slot) {
    return (uint64_t)(int64_t)(time * (1 << TL_CELL_BITS)) << SLOT_BITS | slot;
}

TL_INLINE void clear_events(event_tree *tree, size_t slots) {
    tree->first_leaf = leaves_for(slots);
    for (size_t i = 0; i < 2 * tree->first_leaf; i++)
        tree->nodes[i] = event_at(NEVER, 0);
}

TL_INLINE void set_event(const event_tree *tree, uint32_t slot, double time) {
    uint64_t *nodes = tree->nodes, earliest = event_at(time, slot);
    size_t node = tree->first_leaf + slot;
    do {
        nodes[node] = earliest;
        earliest = nodes[node ^ 1] < earliest ? nodes[node ^ 1] : earliest;
    } while ((node /= 2) > 1);
    nodes[1] = earliest;
}

TL_INLINE double next_time(const event_tree *tree) {
    return (double)(int64_t)(tree->nodes[1] >> SLOT_BITS) * (1.0 / (1 << TL_CELL_BITS));
}

TL_INLINE uint32_t next_slot(const event_tree *tree) {
    return tree->nodes[1] & ((1u << SLOT_BITS) - 1);
}

#endif
