/* One point in a NEON register. simd/scalar/points.h defines the operations. */
#ifndef TL_SIMD_NEON_POINTS_H
#define TL_SIMD_NEON_POINTS_H

#include "simd/neon/lanes.h"

typedef float64x2_t vpoint;

TL_INLINE vpoint vxy_set(double x, double y) { return vcombine_f64(vdup_n_f64(x), vdup_n_f64(y)); }
TL_INLINE vpoint vxy_load(const double *from) { return vld1q_f64(from); }
TL_INLINE vpoint vxy_load_int(const int32_t *from) {
    return vcvtq_f64_s64(vmovl_s32(vld1_s32(from)));
}
TL_INLINE void vxy_store_apart(double *x, double *y, vpoint a) {
    vst1q_lane_f64(x, a, 0);
    vst1q_lane_f64(y, a, 1);
}
TL_INLINE void vxy_split_four(double *x, double *y, const double *points) {
    for (int i = 0; i < 4; i += 2) {
        vd_store(x + i, vd_load_even(points + 2 * i));
        vd_store(y + i, vd_load_odd(points + 2 * i));
    }
}
TL_INLINE void vxy_split_four_ints(double *x, double *y, const int32_t *points, double shift) {
    int32x4x2_t apart = vld2q_s32(points);
    vdouble xs[2], ys[2];
    vd_from_int(apart.val[0], xs);
    vd_from_int(apart.val[1], ys);
    for (int i = 0; i < 2; i++) {
        vd_store(x + 2 * i, vd_add(xs[i], vd_set(shift)));
        vd_store(y + 2 * i, vd_add(ys[i], vd_set(shift)));
    }
}
TL_INLINE void vxy_store_ints(void *to, vpoint a, vpoint b) {
    vi_store(to, vd_truncate((vdouble[]){a, b}));
}
TL_INLINE vpoint vxy_add(vpoint a, vpoint b) { return vaddq_f64(a, b); }
TL_INLINE vpoint vxy_sub(vpoint a, vpoint b) { return vsubq_f64(a, b); }
TL_INLINE vpoint vxy_min(vpoint a, vpoint b) { return vminq_f64(a, b); }
TL_INLINE vpoint vxy_max(vpoint a, vpoint b) { return vmaxq_f64(a, b); }
TL_INLINE vpoint vxy_floor(vpoint a) { return vrndmq_f64(a); }
TL_INLINE bool vxy_at_most(vpoint a, vpoint b) { return vd_at_most_bits(a, b) == 3; }

#endif
