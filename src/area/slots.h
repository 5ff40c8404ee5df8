/* The places of a sweep's active edges, from left to right. They are a list, and also a splay tree
 * (Sleator and Tarjan), so that a search near the last one is short. */
#ifndef TL_AREA_SLOTS_H
#define TL_AREA_SLOTS_H

#include "area/strip.h"

enum { LEFT, RIGHT };

typedef struct slot {
    uint32_t edge;
    uint32_t beside[2];
    uint32_t parent, children[2];
} slot;

typedef struct slot_order {
    slot *slots;
    uint32_t root;
} slot_order;

TL_INLINE void adopt(slot_order *order, uint32_t parent, int side, uint32_t child) {
    order->slots[parent].children[side] = child;
    if (child != TL_NONE)
        order->slots[child].parent = parent;
}

/* It is not the root. */
TL_INLINE int side_of_parent(const slot_order *order, uint32_t node) {
    return order->slots[order->slots[node].parent].children[RIGHT] == node;
}

TL_INLINE void replace_node(slot_order *order, uint32_t old, uint32_t node) {
    const uint32_t parent = order->slots[old].parent;
    if (parent != TL_NONE) {
        adopt(order, parent, side_of_parent(order, old), node);
        return;
    }
    order->root = node;
    if (node != TL_NONE)
        order->slots[node].parent = TL_NONE;
}

TL_INLINE void rotate_up(slot_order *order, uint32_t node) {
    const uint32_t parent = order->slots[node].parent;
    const int side = side_of_parent(order, node);
    replace_node(order, parent, node);
    adopt(order, parent, side, order->slots[node].children[!side]);
    adopt(order, node, !side, parent);
}

static inline void splay(slot_order *order, uint32_t node) {
    while (node != order->root) {
        const uint32_t parent = order->slots[node].parent;
        if (parent != order->root)
            rotate_up(order,
                      side_of_parent(order, node) == side_of_parent(order, parent) ? parent : node);
        rotate_up(order, node);
    }
}

/* Puts a slot on one side of the root, and makes it the root. */
TL_INLINE void insert_beside_root(slot_order *order, int side, uint32_t node, uint32_t edge) {
    const uint32_t root = order->root;
    slot *added = &order->slots[node];
    *added = (slot){edge, {TL_NONE, TL_NONE}, TL_NONE, {TL_NONE, TL_NONE}};
    order->root = node;
    if (root == TL_NONE)
        return;
    const uint32_t beyond = order->slots[root].beside[side];
    added->beside[!side] = root;
    added->beside[side] = beyond;
    order->slots[root].beside[side] = node;
    if (beyond != TL_NONE)
        order->slots[beyond].beside[!side] = node;
    adopt(order, node, side, order->slots[root].children[side]);
    adopt(order, node, !side, root);
    order->slots[root].children[side] = TL_NONE;
}

static inline void remove_slot(slot_order *order, uint32_t node) {
    const slot *gone = &order->slots[node];
    for (int side = LEFT; side <= RIGHT; side++)
        if (gone->beside[side] != TL_NONE)
            order->slots[gone->beside[side]].beside[!side] = gone->beside[!side];
    if (gone->children[LEFT] == TL_NONE || gone->children[RIGHT] == TL_NONE) {
        replace_node(order, node, gone->children[gone->children[LEFT] == TL_NONE]);
        return;
    }
    const uint32_t next = gone->beside[RIGHT]; /* has no left child */
    replace_node(order, next, order->slots[next].children[RIGHT]);
    replace_node(order, node, next);
    adopt(order, next, LEFT, gone->children[LEFT]);
    adopt(order, next, RIGHT, gone->children[RIGHT]);
}

#endif
