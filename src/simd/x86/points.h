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
TL_INLINE void vxy_split_four(double *x, double *y, const double *points) {
    __m256d even = _mm256_set_m128d(vxy_load(points + 4), vxy_load(points));
    __m256d odd = _mm256_set_m128d(vxy_load(points + 6), vxy_load(points + 2));
    _mm256_storeu_pd(x, _mm256_unpacklo_pd(even, odd));
    _mm256_storeu_pd(y, _mm256_unpackhi_pd(even, odd));
}
TL_INLINE void vxy_split_four_ints(double *x, double *y, const int32_t *points, double shift) {
    __m256i apart = _mm256_permutevar8x32_epi32(_mm256_loadu_si256((const void *)points),
                                                _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
    __m256d by = _mm256_set1_pd(shift);
    _mm256_storeu_pd(x, _mm256_add_pd(_mm256_cvtepi32_pd(_mm256_castsi256_si128(apart)), by));
    _mm256_storeu_pd(y, _mm256_add_pd(_mm256_cvtepi32_pd(_mm256_extracti128_si256(apart, 1)), by));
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
