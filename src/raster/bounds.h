/* Checks points and finds their extent, in one pass. For templates. */
#ifndef TL_RASTER_BOUNDS_H
#define TL_RASTER_BOUNDS_H

#include "raster/extent.h"
#include "simd/vector.h"

TL_INLINE vpoint load_point(const void *point, bool real) {
    return real ? vxy_load(point) : vxy_load_int(point);
}

TL_INLINE vpoint on_both_axes(double value) { return vxy_set(value, value); }

TL_INLINE vpoint origin_of(const tli_view *view) {
    return vxy_set((double)view->x, (double)view->y);
}

/* The sum is there because a minimum may lose a NaN. */
typedef struct bounds {
    vpoint low, high, sum;
} bounds;

TL_INLINE bounds bounds_of_point(vpoint point) { return (bounds){point, point, point}; }

TL_INLINE bounds with_point(bounds so_far, vpoint point) {
    return (bounds){vxy_min(so_far.low, point), vxy_max(so_far.high, point),
                    vxy_add(so_far.sum, point)};
}

/* Two points at a time, from both ends inwards. The middle one may count twice. */
TL_INLINE bounds bounds_of(const unsigned char *first, size_t stride, size_t count, bool real) {
    TL_ASSERT(count > 0);
    const unsigned char *last = first + (count - 1) * stride;
    bounds found = with_point(bounds_of_point(load_point(first, real)), load_point(last, real));
    for (size_t pairs = (count - 1) / 2; pairs > 0; pairs--) {
        vpoint a = load_point(first += stride, real), b = load_point(last -= stride, real);
        found = (bounds){vxy_min(found.low, vxy_min(a, b)), vxy_max(found.high, vxy_max(a, b)),
                         vxy_add(found.sum, vxy_add(a, b))};
    }
    return found;
}

TL_INLINE bool are_allowed(bounds found) {
    vpoint farthest = vxy_max(found.high, vxy_sub(on_both_axes(0), found.low));
    return vxy_at_most(vxy_add(farthest, vxy_sub(found.sum, found.sum)),
                       on_both_axes(TL_COORDINATE_LIMIT));
}

/* The pixel that holds a point, counted from `origin`. */
TL_INLINE vpoint pixel_holding(vpoint point, vpoint origin, bool real) {
    return vxy_sub(real ? vxy_floor(vxy_add(point, on_both_axes(TL_ALMOST_TINY))) : point, origin);
}

TL_INLINE vpoint held_to_int32(vpoint point) {
    return vxy_min(vxy_max(point, on_both_axes(INT32_MIN)), on_both_axes(INT32_MAX));
}

TL_INLINE tli_box extent_of(bounds found, vpoint origin, bool real) {
    vpoint end = vxy_add(pixel_holding(found.high, origin, real), on_both_axes(1));
    tli_box extent;
    vxy_store_ints(&extent, held_to_int32(pixel_holding(found.low, origin, real)),
                   held_to_int32(end));
    return extent;
}

#endif
