/* Narrow lanes on AVX2. simd/scalar/narrow.h defines the operations. */
#ifndef TL_SIMD_AVX2_NARROW_H
#define TL_SIMD_AVX2_NARROW_H

#include "simd/avx2/lanes.h"

#define MASKS_ARE_FREE 0

TL_INLINE vint load_narrow(vmask mask, const void *from, size_t size) {
    (void)mask;
    if (size == 3) {
        vint bytes = _mm256_setr_epi8(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1, 4, 5, 6,
                                      -1, 7, 8, 9, -1, 10, 11, 12, -1, 13, 14, 15, -1);
        __m128i high = _mm_loadu_si128((const void *)((const char *)from + 8));
        return _mm256_shuffle_epi8(_mm256_set_m128i(high, _mm_loadu_si128(from)), bytes);
    }
    if (size == 1)
        return _mm256_cvtepu8_epi32(_mm_loadl_epi64(from));
    return size == 2 ? vi_load_u16(from) : vi_load(from);
}

/* The low `size` bytes of each lane, side by side. `size` is 1 to 3. */
TL_INLINE vint pack_narrow(vint value, size_t size) {
    static const int8_t bytes[3][16] = {
        {0, 4, 8, 12}, {0, 1, 4, 5, 8, 9, 12, 13}, {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14}};
    static const int32_t words[3][8] = {{0, 4}, {0, 1, 4, 5}, {0, 1, 2, 4, 5, 6}};
    vint in_halves = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)bytes[size - 1]));
    return _mm256_permutevar8x32_epi32(_mm256_shuffle_epi8(value, in_halves),
                                       vi_load(words[size - 1]));
}

TL_INLINE void blend_8_bytes(void *to, __m128i mask, __m128i value) {
    _mm_storel_epi64(to, _mm_blendv_epi8(_mm_loadl_epi64(to), value, mask));
}

TL_INLINE void store_narrow(vmask mask, void *to, size_t size, vint value) {
    if (size == 4) {
        vi_store(to, vi_select(mask, value, vi_load(to)));
        return;
    }
    vint masks = pack_narrow(mask, size), values = pack_narrow(value, size);
    __m128i low_masks = _mm256_castsi256_si128(masks), low_values = _mm256_castsi256_si128(values);
    if (size == 1)
        blend_8_bytes(to, low_masks, low_values);
    else
        _mm_storeu_si128(to, _mm_blendv_epi8(_mm_loadu_si128(to), low_values, low_masks));
    if (size == 3)
        blend_8_bytes((char *)to + 16, _mm256_extracti128_si256(masks, 1),
                      _mm256_extracti128_si256(values, 1));
}

#endif
