#ifndef TL_SIMD_UNROLL_H
#define TL_SIMD_UNROLL_H

/* TL_UNROLLED goes before a short loop whose vectors should stay in registers, TL_UNROLLED_BY_4
 * before a long one whose body is only a few instructions, and TL_ROLLED before one that is not
 * worth its copies. Clang objects to them in builds that do not inline enough. */
#if defined(__GNUC__) && !TL_TINY_THRESHOLDS && !defined(__OPTIMIZE_SIZE__)
#if defined(__clang__)
#define TL_UNROLLED _Pragma("unroll")
#else
#define TL_UNROLLED _Pragma("GCC unroll 8")
#endif
#define TL_UNROLLED_BY_4 _Pragma("GCC unroll 4")
#define TL_ROLLED _Pragma("GCC unroll 1")
#else
#define TL_UNROLLED
#define TL_UNROLLED_BY_4
#define TL_ROLLED
#endif

#endif
