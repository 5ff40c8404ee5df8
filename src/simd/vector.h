/* The vector wrapper of the instruction set that this file is being compiled for.
 *
 * Every wrapper has the same names and gives the same bits in each lane. The scalar one has a
 * single lane, and is the definition of each operation.
 *
 *   vint     LANES 32-bit integers, which wrap      vfloat    LANES floats
 *   vmask    a truth for each of those lanes        vdouble   DOUBLE_LANES doubles
 *   vpoint   one point's x and y, as doubles
 *
 * Wrappers with several lanes also treat a vint as part of a row of 16 pixels of `size` 1, 2, 3, 4
 * or 8 bytes. The part starts `offset` bytes into the row, which is a multiple of sizeof(vint), and
 * ends with the vector or the row. Sizes and offsets are constants.
 *
 *   vp_spread(pixel, size, offset)            that part of a row whose pixels are all `pixel`
 *   vp_load(from, bytes)                      the bytes of a part, or of one pixel; no others
 *   vp_store(to, part, bytes)
 *   vp_update(bits, to, part, size, offset)   stores the part's share of pixel i if bit i is set;
 *                                             may read the rest of the part and write it back
 *   vp_add_saturated(a, b, size, is_signed)   for integers of 1 or 2 bytes
 *   vp_add(a, b, size)                        for integers of 4 or 8 bytes, which wrap
 *   vp_spread_sign(a, size)                   all ones in each of those that is negative
 *   vp_add_floats(a, b, size)
 */
#ifndef TL_SIMD_VECTOR_H
#define TL_SIMD_VECTOR_H

#include "base/compiler.h"
#include "simd/dispatch.h"

/* Keyed on the target's name rather than on __AVX2__, which a user's own flags may define. */
#define TL_IS_TARGET_avx512 1
#define TL_IS_TARGET_avx2 2
#define TL_IS_TARGET_neon 3

#if TL_VARIANT(TL_IS_TARGET) == TL_IS_TARGET_avx512
#include "simd/avx512/lanes.h"
#include "simd/avx512/narrow.h"
#include "simd/avx512/pixels.h"
#include "simd/x86/points.h"
#elif TL_VARIANT(TL_IS_TARGET) == TL_IS_TARGET_avx2
#include "simd/avx2/lanes.h"
#include "simd/avx2/narrow.h"
#include "simd/avx2/pixels.h"
#include "simd/x86/points.h"
#elif TL_VARIANT(TL_IS_TARGET) == TL_IS_TARGET_neon
#include "simd/neon/lanes.h"
#include "simd/neon/narrow.h"
#include "simd/neon/pixels.h"
#include "simd/neon/points.h"
#else
#include "simd/scalar/lanes.h"
#include "simd/scalar/narrow.h"
#include "simd/scalar/points.h"
#endif

#define ALL_LANES (((uint32_t)1 << LANES) - 1)

TL_INLINE vint vh_swap_bytes(vint a) { return vi_or(vh_byte_up(a), vh_byte_down(a)); }

TL_INLINE vint vi_dot(vint a, vint b, vint x, vint y) { return vi_add(vi_mul(a, x), vi_mul(b, y)); }

#if !GATHERS_THREE_QUADS_AT_ONCE
/* vi_gather_quads for three quads in a row, with a step of 1. */
TL_INLINE void vi_gather_three_quads(const void *base, size_t size, const uint32_t *at,
                                     vint words[3][4]) {
    vi_gather_quads(base, size, at, 1, words[0]);
    vi_gather_quads((const char *)base + 16, size, at, 1, words[1]);
    vi_gather_quads((const char *)base + 32, size, at, 1, words[2]);
}
#endif

#endif
