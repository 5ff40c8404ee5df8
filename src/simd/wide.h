/* LANES doubles, so that a lane means the same as in a vint. Built from the wrapper's vdouble. */
#ifndef TL_SIMD_WIDE_H
#define TL_SIMD_WIDE_H

#include "simd/vector.h"

#define WIDE_PARTS (LANES / DOUBLE_LANES)

typedef struct vwide {
    vdouble parts[WIDE_PARTS];
} vwide;

#define RETURN_EACH_PART(expression)                                                               \
    vwide result;                                                                                  \
    for (int i = 0; i < WIDE_PARTS; i++)                                                           \
        result.parts[i] = (expression);                                                            \
    return result

TL_INLINE vwide vw_set(double value) { RETURN_EACH_PART(vd_set(value)); }
TL_INLINE vwide vw_load(const double *from) { RETURN_EACH_PART(vd_load(from + i * DOUBLE_LANES)); }
TL_INLINE vwide vw_add(vwide a, vwide b) { RETURN_EACH_PART(vd_add(a.parts[i], b.parts[i])); }
TL_INLINE vwide vw_sub(vwide a, vwide b) { RETURN_EACH_PART(vd_sub(a.parts[i], b.parts[i])); }
TL_INLINE vwide vw_mul(vwide a, vwide b) { RETURN_EACH_PART(vd_mul(a.parts[i], b.parts[i])); }
TL_INLINE vwide vw_div(vwide a, vwide b) { RETURN_EACH_PART(vd_div(a.parts[i], b.parts[i])); }
TL_INLINE vwide vw_min(vwide a, vwide b) { RETURN_EACH_PART(vd_min(a.parts[i], b.parts[i])); }
TL_INLINE vwide vw_max(vwide a, vwide b) { RETURN_EACH_PART(vd_max(a.parts[i], b.parts[i])); }
TL_INLINE vwide vw_sqrt(vwide a) { RETURN_EACH_PART(vd_sqrt(a.parts[i])); }
TL_INLINE vwide vw_abs(vwide a) { RETURN_EACH_PART(vd_abs(a.parts[i])); }
TL_INLINE vwide vw_ceil(vwide a) { RETURN_EACH_PART(vd_ceil(a.parts[i])); }
TL_INLINE vwide vw_floor(vwide a) { RETURN_EACH_PART(vd_floor(a.parts[i])); }

TL_INLINE vwide vw_select_negative(vwide sign, vwide yes, vwide no) {
    RETURN_EACH_PART(vd_select_negative(sign.parts[i], yes.parts[i], no.parts[i]));
}

#undef RETURN_EACH_PART

TL_INLINE vwide vw_plus(vwide a, double b) { return vw_add(a, vw_set(b)); }
TL_INLINE vwide vw_times(vwide a, double b) { return vw_mul(a, vw_set(b)); }

TL_INLINE vwide vw_from_int(vint a) {
    vwide result;
    vd_from_int(a, result.parts);
    return result;
}

TL_INLINE void vw_store(double *to, vwide a) {
    for (int i = 0; i < WIDE_PARTS; i++)
        vd_store(to + i * DOUBLE_LANES, a.parts[i]);
}

/* The values must fit. */
TL_INLINE vint vw_truncate(vwide a) { return vd_truncate(a.parts); }

/* a + bias in fixed point with `places` binary places, rounded to the nearest and modulo 2^32.
 * `bias` is a whole number of those places. Adding a large constant moves the wanted bits to the
 * bottom of the double, so from 2^(51 - places) on the result is anything. */
TL_INLINE vint vw_to_fixed(vwide a, double bias, int places) {
    return vd_low_words(vw_plus(a, 0x1.8p52 / (double)((int64_t)1 << places) + bias).parts);
}

/* Bit i tells whether a <= b in lane i. */
TL_INLINE uint32_t vw_at_most_bits(vwide a, vwide b) {
    uint32_t bits = 0;
    for (int i = 0; i < WIDE_PARTS; i++)
        bits |= vd_at_most_bits(a.parts[i], b.parts[i]) << i * DOUBLE_LANES;
    return bits;
}

#endif
