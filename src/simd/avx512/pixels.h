/* Operations on rows of pixels, on AVX-512. simd/vector.h describes them. */
#ifndef TL_SIMD_AVX512_PIXELS_H
#define TL_SIMD_AVX512_PIXELS_H

#include "simd/avx512/lanes.h"
#include "simd/shuffles.h"
#include "simd/x86/bytes.h"

#define TRIPLE_ROW_BYTES (((uint64_t)1 << 48) - 1)

TL_INLINE vint vp_spread(uint64_t pixel, size_t size, size_t offset) {
    if (size == 3)
        return _mm512_shuffle_epi8(vi_set((int32_t)pixel), vi_load(triple_channels(offset)));
    return size == 1   ? _mm512_set1_epi8((char)pixel)
           : size == 2 ? _mm512_set1_epi16((short)pixel)
           : size == 4 ? vi_set((int32_t)pixel)
                       : _mm512_set1_epi64((long long)pixel);
}

TL_INLINE vint vp_load(const void *from, size_t bytes) {
    if (bytes > 32)
        return bytes == 64 ? vi_load(from) : _mm512_maskz_loadu_epi8(TRIPLE_ROW_BYTES, from);
    return bytes == 32 ? _mm512_zextsi256_si512(_mm256_loadu_si256(from))
                       : _mm512_zextsi128_si512(load_low_bytes(from, bytes));
}

TL_INLINE void vp_store(void *to, vint part, size_t bytes) {
    if (bytes == 64)
        vi_store(to, part);
    else if (bytes == 48)
        _mm512_mask_storeu_epi8(to, TRIPLE_ROW_BYTES, part);
    else if (bytes == 32)
        _mm256_storeu_si256(to, _mm512_castsi512_si256(part));
    else
        store_low_bytes(to, _mm512_castsi512_si128(part), bytes);
}

TL_INLINE void vp_update(uint32_t bits, void *to, vint part, size_t size, size_t offset) {
    if (size == 1) {
        _mm_mask_storeu_epi8(to, (__mmask16)bits, _mm512_castsi512_si128(part));
    } else if (size == 2) {
        _mm256_mask_storeu_epi16(to, (__mmask16)bits, _mm512_castsi512_si256(part));
    } else if (size == 3) {
        vint bytes = _mm512_shuffle_epi8(vi_set((int32_t)bits), vi_load(triple_mask_bytes(0)));
        _mm512_mask_storeu_epi8(to, _mm512_test_epi8_mask(bytes, vi_load(triple_mask_bits(0))),
                                part);
    } else if (size == 4) {
        _mm512_mask_storeu_epi32(to, (__mmask16)bits, part);
    } else {
        _mm512_mask_storeu_epi64(to, (__mmask8)(bits >> offset / size), part);
    }
}

TL_INLINE vint vp_add_saturated(vint a, vint b, size_t size, bool is_signed) {
    if (size == 1)
        return is_signed ? _mm512_adds_epi8(a, b) : _mm512_adds_epu8(a, b);
    return is_signed ? _mm512_adds_epi16(a, b) : _mm512_adds_epu16(a, b);
}

TL_INLINE vint vp_add(vint a, vint b, size_t size) {
    return size == 4 ? vi_add(a, b) : _mm512_add_epi64(a, b);
}

TL_INLINE vint vp_spread_sign(vint a, size_t size) {
    return size == 4 ? vi_shift_right(a, 31) : _mm512_srai_epi64(a, 63);
}

TL_INLINE vint vp_add_floats(vint a, vint b, size_t size) {
    return size == 4 ? vf_bits(vf_add(vf_from_bits(a), vf_from_bits(b)))
                     : _mm512_castpd_si512(vd_add(_mm512_castsi512_pd(a), _mm512_castsi512_pd(b)));
}

#endif
