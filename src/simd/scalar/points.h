/* One point's x and y side by side: the definition of these operations. */
#ifndef TL_SIMD_SCALAR_POINTS_H
#define TL_SIMD_SCALAR_POINTS_H

#include "simd/scalar/lanes.h"

typedef struct vpoint {
    double x, y;
} vpoint;

TL_INLINE vpoint vxy_set(double x, double y) { return (vpoint){x, y}; }
TL_INLINE vpoint vxy_load(const double *from) { return (vpoint){from[0], from[1]}; }
TL_INLINE vpoint vxy_load_int(const int32_t *from) { return (vpoint){from[0], from[1]}; }
TL_INLINE void vxy_store_apart(double *x, double *y, vpoint a) { *x = a.x, *y = a.y; }
/* Copies the x and the y of four points apart. */
TL_INLINE void vxy_split_four(double *x, double *y, const double *points) {
    for (int i = 0; i < 4; i++)
        vxy_store_apart(x + i, y + i, vxy_load(points + 2 * i));
}
TL_INLINE void vxy_split_four_ints(double *x, double *y, const int32_t *points, double shift) {
    for (int i = 0; i < 4; i++)
        vxy_store_apart(x + i, y + i, (vpoint){points[2 * i] + shift, points[2 * i + 1] + shift});
}
/* Truncates both, which must fit, into four integers. */
TL_INLINE void vxy_store_ints(void *to, vpoint a, vpoint b) {
    int32_t four[] = {(int32_t)a.x, (int32_t)a.y, (int32_t)b.x, (int32_t)b.y};
    copy_bytes(to, four, sizeof four);
}
TL_INLINE vpoint vxy_add(vpoint a, vpoint b) { return (vpoint){a.x + b.x, a.y + b.y}; }
TL_INLINE vpoint vxy_sub(vpoint a, vpoint b) { return (vpoint){a.x - b.x, a.y - b.y}; }
/* With a NaN these two give anything, and the sign of a zero result is unspecified. */
TL_INLINE vpoint vxy_min(vpoint a, vpoint b) {
    return (vpoint){vd_min(a.x, b.x), vd_min(a.y, b.y)};
}
TL_INLINE vpoint vxy_max(vpoint a, vpoint b) {
    return (vpoint){vd_max(a.x, b.x), vd_max(a.y, b.y)};
}
/* The sign of a zero result is unspecified. */
TL_INLINE vpoint vxy_floor(vpoint a) { return (vpoint){vd_floor(a.x), vd_floor(a.y)}; }
/* Whether a <= b on both axes. */
TL_INLINE bool vxy_at_most(vpoint a, vpoint b) { return a.x <= b.x && a.y <= b.y; }

#endif
