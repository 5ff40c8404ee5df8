/* One point in an SSE register. simd/scalar/points.h defines the operations. */
#ifndef TL_SIMD_X86_POINTS_H
#define TL_SIMD_X86_POINTS_H

#include <immintrin.h>

#include "base/compiler.h"

typedef __m128d vpoint;

TL_INLINE vpoint vxy_set(double x, double y) { return _mm_setr_pd(x, y); }
TL_INLINE vpoint vxy_load(const double *from) { return _mm_loadu_pd(from); }
TL_INLINE vpoint vxy_load_int(const int32_t *from) {
    return _mm_cvtepi32_pd(_mm_loadl_epi64((const void *)from));
}
TL_INLINE void vxy_store_apart(double *x, double *y, vpoint a) {
    _mm_storel_pd(x, a);
    _mm_storeh_pd(y, a);
}
TL_INLINE void vxy_store_ints(void *to, vpoint a, vpoint b) {
    _mm_storeu_si128(to, _mm256_cvttpd_epi32(_mm256_set_m128d(b, a)));
}
TL_INLINE vpoint vxy_add(vpoint a, vpoint b) { return _mm_add_pd(a, b); }
TL_INLINE vpoint vxy_sub(vpoint a, vpoint b) { return _mm_sub_pd(a, b); }
TL_INLINE vpoint vxy_min(vpoint a, vpoint b) { return _mm_min_pd(a, b); }
TL_INLINE vpoint vxy_max(vpoint a, vpoint b) { return _mm_max_pd(a, b); }
TL_INLINE vpoint vxy_floor(vpoint a) {
    return _mm_round_pd(a, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}
TL_INLINE bool vxy_at_most(vpoint a, vpoint b) { return _mm_movemask_pd(_mm_cmple_pd(a, b)) == 3; }

#endif
