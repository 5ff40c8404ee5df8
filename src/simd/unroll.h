#ifndef TL_SIMD_UNROLL_H
#define TL_SIMD_UNROLL_H

/* TL_UNROLLED goes before a short loop whose vectors should stay in registers, and TL_UNROLLED_BY_4
 * before a long one whose body is only a few instructions. */
#if TL_TINY_THRESHOLDS /* without forced inlining, the loops have no constant count */
#define TL_UNROLLED
#define TL_UNROLLED_BY_4
#elif defined(__clang__)
#define TL_UNROLLED _Pragma("unroll")
#define TL_UNROLLED_BY_4 _Pragma("unroll 4")
#elif defined(__GNUC__)
#define TL_UNROLLED _Pragma("GCC unroll 8")
#define TL_UNROLLED_BY_4 _Pragma("GCC unroll 4")
#else
#define TL_UNROLLED
#define TL_UNROLLED_BY_4
#endif

#endif
