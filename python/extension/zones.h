/* The zones of _zones.py, and their coverage of a window. */
#ifndef TOPLEFT_PYTHON_ZONES_H
#define TOPLEFT_PYTHON_ZONES_H

#include "outlines.h"

/* Some of the zones, copied into a batch of their own. All zero is an empty one. */
typedef struct zone_batch {
    outline_list parts;
    vector first_parts; /* int64_t offsets into the parts */
    vector places;      /* tl_value: 0, 1, 2... */
    size_t count;
} zone_batch;

/* `zones` is the tuple of Zones.arrays, and `chosen` an array of indices. */
bool choose_zones(zone_batch *batch, PyObject *zones, PyObject *chosen);

/* Calls back zone by zone, with the zone's place among the chosen as the value. Needs no GIL. */
tl_status cover_zones(tl_context *context, const zone_batch *batch, tl_rect window,
                      tl_coverage_callback callback, void *user);

void free_zones(zone_batch *batch);

PyObject *zone_bounds(PyObject *module, PyObject *args);

#endif
