/* Moves the low 1, 2, 3, 4, 8 or 16 bytes of a register, and touches no memory beyond them. */
#ifndef TL_SIMD_X86_BYTES_H
#define TL_SIMD_X86_BYTES_H

#include <immintrin.h>

#include "base/compiler.h"

TL_INLINE __m128i load_low_bytes(const void *from, size_t count) {
    if (count >= 8)
        return count == 8 ? _mm_loadl_epi64(from) : _mm_loadu_si128(from);
    /* Three bytes are joined in a register: a copy would go through the stack, and stall. */
    uint32_t word = 0;
    copy_bytes(&word, from, count == 1 ? 1 : count < 4 ? 2 : 4);
    if (count == 3)
        word |= (uint32_t)((const uint8_t *)from)[2] << 16;
    return _mm_cvtsi32_si128((int)word);
}

TL_INLINE void store_low_bytes(void *to, __m128i bytes, size_t count) {
    uint32_t word = (uint32_t)_mm_cvtsi128_si32(bytes);
    if (count == 16)
        _mm_storeu_si128(to, bytes);
    else if (count == 8)
        _mm_storel_epi64(to, bytes);
    else
        copy_bytes(to, &word, count == 1 ? 1 : count < 4 ? 2 : 4);
    if (count == 3)
        ((uint8_t *)to)[2] = (uint8_t)(word >> 16);
}

#endif
