#include "raster/bounds.h"

TL_INLINE bool measure_points(const tli_view *view, const tli_points *points, bool real,
                              tli_box *extent) {
    bounds found = bounds_of(points->first, points->stride, points->count, real);
    if (real && !are_allowed(found))
        return false;
    *extent = extent_of(found, origin_of(view), real);
    return true;
}

static bool extent_of_points(const tli_view *view, const tli_points *points, tli_box *extent) {
    return points->real ? measure_points(view, points, true, extent)
                        : measure_points(view, points, false, extent);
}

TL_INLINE bool measure_chains(const tli_view *view, const tli_points *ring, bool real,
                              tli_box *boxes, tli_box *extent) {
    for (size_t first = 0; first < ring->count; first += TL_CHAIN_EDGES, boxes++) {
        size_t count = min_size(ring->count - first, TL_CHAIN_EDGES);
        vpoint end = load_point(point_at(ring, next_in_ring(ring, first + count - 1)), real);
        bounds found = with_point(bounds_of(point_at(ring, first), ring->stride, count, real), end);
        if (real && !are_allowed(found))
            return false;
        *boxes = extent_of(found, origin_of(view), real);
        *extent = box_around(*extent, *boxes);
    }
    return true;
}

static bool extent_of_chains(const tli_view *view, const tli_geometry *geometry, tli_range rings,
                             tli_box *extent) {
    *extent = TL_NO_BOX;
    for (size_t index = rings.first; index < rings.end; index++) {
        tli_points ring = points_of(geometry, only(index));
        tli_box *boxes = geometry->chain_boxes + first_chain_of(geometry, index);
        if (!(ring.real ? measure_chains(view, &ring, true, boxes, extent)
                        : measure_chains(view, &ring, false, boxes, extent)))
            return false;
    }
    return true;
}

const tli_extent_kernels TL_VARIANT(tli_extents) = {extent_of_points, extent_of_chains};
