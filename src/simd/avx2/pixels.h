/* Operations on rows of pixels, on AVX2. simd/vector.h describes them. */
#ifndef TL_SIMD_AVX2_PIXELS_H
#define TL_SIMD_AVX2_PIXELS_H

#include "base/arithmetic.h"
#include "simd/avx2/lanes.h"
#include "simd/x86/bytes.h"

TL_INLINE vint vp_spread(uint64_t pixel, size_t size, size_t offset) {
    if (size == 3)
        return _mm256_shuffle_epi8(vi_set((int32_t)pixel), vi_load(triple_channels(offset)));
    return size == 1   ? _mm256_set1_epi8((char)pixel)
           : size == 2 ? _mm256_set1_epi16((short)pixel)
           : size == 4 ? vi_set((int32_t)pixel)
                       : _mm256_set1_epi64x((long long)pixel);
}

TL_INLINE vint vp_load(const void *from, size_t bytes) {
    return bytes == 32 ? vi_load(from) : _mm256_zextsi128_si256(load_low_bytes(from, bytes));
}

TL_INLINE void vp_store(void *to, vint part, size_t bytes) {
    if (bytes == 32)
        vi_store(to, part);
    else
        store_low_bytes(to, _mm256_castsi256_si128(part), bytes);
}

TL_INLINE vint bytes_with_bit(vint bytes, vint bit) {
    return _mm256_cmpeq_epi8(vi_and(bytes, bit), bit);
}

/* Loads, blends and stores, because the masked store is microcoded on AMD's Zen 1 to 3. */
TL_INLINE void vp_update(uint32_t bits, void *to, vint part, size_t size, size_t offset) {
    size_t bytes = min_size(16 * size - offset, 32);
    vint old = vp_load(to, bytes), each = vi_set((int32_t)bits), chosen;
    if (size >= 4) {
        vint pixel = size == 4 ? vi_index() : _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3);
        chosen = vi_shift_left_each(each, vi_sub(vi_set(31 - (int32_t)(offset / size)), pixel));
        vi_store(to, vi_select(chosen, part, old)); /* which reads only the signs */
        return;
    }
    if (size == 3) {
        chosen = bytes_with_bit(_mm256_shuffle_epi8(each, vi_load(triple_mask_bytes(offset))),
                                vi_load(triple_mask_bits(offset)));
    } else {
        const long long ones = 0x0101010101010101;
        vint byte =
            size == 1 ? _mm256_setr_epi64x(0, ones, 0, 0) : _mm256_setr_epi64x(0, 0, ones, ones);
        vint bit = size == 1 ? _mm256_set1_epi64x((long long)0x8040201008040201)
                             : _mm256_broadcastsi128_si256(_mm_set_epi32(
                                   (int)0x80804040, 0x20201010, 0x08080404, 0x02020101));
        chosen = bytes_with_bit(_mm256_shuffle_epi8(each, byte), bit);
    }
    vp_store(to, _mm256_blendv_epi8(old, part, chosen), bytes);
}

TL_INLINE vint vp_add_saturated(vint a, vint b, size_t size, bool is_signed) {
    if (size == 1)
        return is_signed ? _mm256_adds_epi8(a, b) : _mm256_adds_epu8(a, b);
    return is_signed ? _mm256_adds_epi16(a, b) : _mm256_adds_epu16(a, b);
}

TL_INLINE vint vp_add(vint a, vint b, size_t size) {
    return size == 4 ? vi_add(a, b) : _mm256_add_epi64(a, b);
}

TL_INLINE vint vp_spread_sign(vint a, size_t size) {
    return size == 4 ? vi_shift_right(a, 31) : _mm256_cmpgt_epi64(vi_set(0), a);
}

TL_INLINE vint vp_add_floats(vint a, vint b, size_t size) {
    return size == 4 ? vf_bits(vf_add(vf_from_bits(a), vf_from_bits(b)))
                     : _mm256_castpd_si256(vd_add(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b)));
}

#endif
