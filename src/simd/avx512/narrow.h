/* Narrow lanes on AVX-512. simd/scalar/narrow.h defines the operations. */
#ifndef TL_SIMD_AVX512_NARROW_H
#define TL_SIMD_AVX512_NARROW_H

#include "simd/avx512/lanes.h"

#define MASKS_ARE_FREE 1

TL_INLINE uint64_t bytes_of_triples(vmask mask) { return _pdep_u64(mask, 0x249249249249u) * 7; }

TL_INLINE vint load_narrow(vmask mask, const void *from, size_t size) {
    if (size == 3) {
        __m128i bytes = _mm_setr_epi8(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1);
        vint words = _mm512_setr_epi32(0, 1, 2, 0, 3, 4, 5, 0, 6, 7, 8, 0, 9, 10, 11, 0);
        vint triples = _mm512_maskz_loadu_epi8(bytes_of_triples(mask), from);
        return _mm512_shuffle_epi8(_mm512_permutexvar_epi32(words, triples),
                                   _mm512_broadcast_i32x4(bytes));
    }
    if (size == 1)
        return _mm512_cvtepu8_epi32(_mm_maskz_loadu_epi8(mask, from));
    return size == 2 ? _mm512_cvtepu16_epi32(_mm256_maskz_loadu_epi16(mask, from))
                     : _mm512_maskz_loadu_epi32(mask, from);
}

/* Drops each lane's top byte, and closes the gaps. */
TL_INLINE vint pack_triples(vint value) {
    __m128i bytes = _mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
    vint words = _mm512_setr_epi32(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 3, 3, 3, 3);
    return _mm512_permutexvar_epi32(words,
                                    _mm512_shuffle_epi8(value, _mm512_broadcast_i32x4(bytes)));
}

TL_INLINE void store_narrow(vmask mask, void *to, size_t size, vint value) {
    if (size == 4)
        _mm512_mask_storeu_epi32(to, mask, value);
    else if (size == 3)
        _mm512_mask_storeu_epi8(to, bytes_of_triples(mask), pack_triples(value));
    else if (size == 2)
        _mm256_mask_storeu_epi16(to, mask, _mm512_cvtepi32_epi16(value));
    else
        _mm_mask_storeu_epi8(to, mask, _mm512_cvtepi32_epi8(value));
}

#endif
