/* When each slot of a sweep next needs attention: a heap with four children to a node. */
#ifndef TL_AREA_EVENTS_H
#define TL_AREA_EVENTS_H

#include "base/compiler.h"

#define EVENT_CHILDREN 4
#define NEVER 0x1p100

typedef struct event_heap {
    double *times;    /* and NEVER for EVENT_CHILDREN more */
    uint32_t *slots;  /* beside their times */
    uint32_t *places; /* of each slot, among those */
    size_t count;
} event_heap;

TL_INLINE void empty_events(event_heap *heap) {
    heap->count = 0;
    for (size_t i = 0; i < EVENT_CHILDREN; i++)
        heap->times[i] = NEVER;
}

TL_INLINE void put_event(const event_heap *heap, size_t place, double time, uint32_t slot) {
    heap->times[place] = time;
    heap->slots[place] = slot;
    heap->places[slot] = (uint32_t)place;
}

TL_INLINE size_t earliest_child(const double *times, size_t first) {
    const size_t a = first + (times[first + 1] < times[first]);
    const size_t b = first + 2 + (times[first + 3] < times[first + 2]);
    return a + ((b - a) & (0 - (size_t)(times[b] < times[a])));
}

/* Fills the hole at `place`. */
static inline void settle_event(const event_heap *shared, size_t place, double time,
                                uint32_t slot) {
    const event_heap heap = *shared;
    for (size_t parent; place > 0 && time < heap.times[parent = (place - 1) / EVENT_CHILDREN];
         place = parent)
        put_event(&heap, place, heap.times[parent], heap.slots[parent]);
    for (size_t child; (child = place * EVENT_CHILDREN + 1) < heap.count; place = child) {
        child = earliest_child(heap.times, child);
        if (!(heap.times[child] < time))
            break;
        put_event(&heap, place, heap.times[child], heap.slots[child]);
    }
    put_event(&heap, place, time, slot);
}

/* At no time yet. */
TL_INLINE void add_event(event_heap *heap, uint32_t slot) {
    heap->times[heap->count + EVENT_CHILDREN] = NEVER;
    put_event(heap, heap->count++, NEVER, slot);
}

TL_INLINE void move_event(const event_heap *heap, uint32_t slot, double time) {
    if (heap->times[heap->places[slot]] != time)
        settle_event(heap, heap->places[slot], time, slot);
}

TL_INLINE void remove_event(event_heap *heap, uint32_t slot) {
    const size_t last = --heap->count;
    const double time = heap->times[last];
    heap->times[last] = NEVER;
    if (heap->places[slot] != last)
        settle_event(heap, heap->places[slot], time, heap->slots[last]);
}

#endif
