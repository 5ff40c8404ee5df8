/* Narrow lanes on NEON. simd/scalar/narrow.h defines the operations. */
#ifndef TL_SIMD_NEON_NARROW_H
#define TL_SIMD_NEON_NARROW_H

#include "simd/neon/lanes.h"

#define MASKS_ARE_FREE 0

TL_INLINE vint load_narrow(vmask mask, const void *from, size_t size) {
    (void)mask;
    if (size == 2 || size == 4)
        return size == 2 ? vi_load_u16(from) : vi_load(from);
    enum { NONE = 16 };
    static const uint8_t spread[2][16] = {
        {0, NONE, NONE, NONE, 1, NONE, NONE, NONE, 2, NONE, NONE, NONE, 3, NONE, NONE, NONE},
        {0, 1, 2, NONE, 3, 4, 5, NONE, 6, 7, 8, NONE, 9, 10, 11, NONE}};
    uint8x16_t bytes = vdupq_n_u8(0);
    copy_bytes(&bytes, from, size * LANES);
    return vreinterpretq_s32_u8(vqtbl1q_u8(bytes, vld1q_u8(spread[size / 2])));
}

TL_INLINE void blend_bytes(void *to, size_t count, uint8x16_t mask, uint8x16_t value) {
    uint8x16_t bytes = vdupq_n_u8(0);
    copy_bytes(&bytes, to, count);
    bytes = vbslq_u8(mask, value, bytes);
    copy_bytes(to, &bytes, count);
}

TL_INLINE void store_narrow(vmask mask, void *to, size_t size, vint value) {
    static const uint8_t kept[3][16] = {
        {0, 4, 8, 12}, {0, 1, 4, 5, 8, 9, 12, 13}, {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14}};
    if (size == 4) {
        vi_store(to, vi_select(mask, value, vi_load(to)));
        return;
    }
    uint8x16_t order = vld1q_u8(kept[size - 1]);
    uint8x16_t masks = vqtbl1q_u8(vreinterpretq_u8_u32(mask), order);
    uint8x16_t values = vqtbl1q_u8(vreinterpretq_u8_s32(value), order);
    /* Constant counts, so that the copies become single instructions. */
    if (size == 3)
        blend_bytes(to, 3 * LANES, masks, values);
    else if (size == 2)
        blend_bytes(to, 2 * LANES, masks, values);
    else
        blend_bytes(to, LANES, masks, values);
}

#endif
