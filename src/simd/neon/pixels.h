/* Operations on rows of pixels, on NEON. simd/vector.h describes them. */
#ifndef TL_SIMD_NEON_PIXELS_H
#define TL_SIMD_NEON_PIXELS_H

#include "simd/neon/lanes.h"

TL_INLINE uint8x16_t as_bytes(vint a) { return vreinterpretq_u8_s32(a); }

TL_INLINE vint vp_spread(uint64_t pixel, size_t size, size_t offset) {
    if (size == 3)
        return vreinterpretq_s32_u8(
            vqtbl1q_u8(as_bytes(vi_set((int32_t)pixel)), vld1q_u8(triple_channels(offset))));
    return size == 1   ? vreinterpretq_s32_u8(vdupq_n_u8((uint8_t)pixel))
           : size == 2 ? vreinterpretq_s32_u16(vdupq_n_u16((uint16_t)pixel))
           : size == 4 ? vi_set((int32_t)pixel)
                       : vreinterpretq_s32_u64(vdupq_n_u64(pixel));
}

TL_INLINE vint vp_load(const void *from, size_t bytes) {
    if (bytes == 16)
        return vi_load(from);
    uint64_t pixel = 0;
    copy_bytes(&pixel, from, bytes);
    return vreinterpretq_s32_u64(vdupq_n_u64(pixel));
}

TL_INLINE void vp_store(void *to, vint part, size_t bytes) { copy_bytes(to, &part, bytes); }

TL_INLINE void vp_update(uint32_t bits, void *to, vint part, size_t size, size_t offset) {
    static const uint8_t byte_bits[] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    static const uint16_t half_bits[] = {1, 2, 4, 8, 16, 32, 64, 128};
    static const uint32_t wide_bits[] = {1, 1, 2, 2};
    uint32_t own = bits >> offset / size;
    vmask chosen;
    if (size == 1) {
        uint8x16_t bytes = vcombine_u8(vdup_n_u8((uint8_t)own), vdup_n_u8((uint8_t)(own >> 8)));
        chosen = vreinterpretq_u32_u8(vtstq_u8(bytes, vld1q_u8(byte_bits)));
    } else if (size == 2) {
        chosen = vreinterpretq_u32_u16(vtstq_u16(vdupq_n_u16((uint16_t)own), vld1q_u16(half_bits)));
    } else if (size == 3) {
        uint8x16_t bytes =
            vqtbl1q_u8(as_bytes(vi_set((int32_t)bits)), vld1q_u8(triple_mask_bytes(offset)));
        chosen = vreinterpretq_u32_u8(vtstq_u8(bytes, vld1q_u8(triple_mask_bits(offset))));
    } else {
        chosen = size == 4 ? vm_from_bits(own) : vtstq_u32(vdupq_n_u32(own), vld1q_u32(wide_bits));
    }
    vi_update(chosen, to, part);
}

TL_INLINE vint vp_add_saturated(vint a, vint b, size_t size, bool is_signed) {
    if (size == 1 && is_signed)
        return vreinterpretq_s32_s8(vqaddq_s8(vreinterpretq_s8_s32(a), vreinterpretq_s8_s32(b)));
    if (size == 1)
        return vreinterpretq_s32_u8(vqaddq_u8(as_bytes(a), as_bytes(b)));
    if (is_signed)
        return vreinterpretq_s32_s16(
            vqaddq_s16(vreinterpretq_s16_s32(a), vreinterpretq_s16_s32(b)));
    return vreinterpretq_s32_u16(vqaddq_u16(vreinterpretq_u16_s32(a), vreinterpretq_u16_s32(b)));
}

TL_INLINE vint vp_add(vint a, vint b, size_t size) {
    if (size == 4)
        return vi_add(a, b);
    return vreinterpretq_s32_u64(vaddq_u64(vreinterpretq_u64_s32(a), vreinterpretq_u64_s32(b)));
}

TL_INLINE vint vp_spread_sign(vint a, size_t size) {
    return size == 4 ? vi_shift_right(a, 31)
                     : vreinterpretq_s32_s64(vshrq_n_s64(vreinterpretq_s64_s32(a), 63));
}

TL_INLINE vint vp_add_floats(vint a, vint b, size_t size) {
    if (size == 4)
        return vf_bits(vf_add(vf_from_bits(a), vf_from_bits(b)));
    return vreinterpretq_s32_f64(vd_add(vreinterpretq_f64_s32(a), vreinterpretq_f64_s32(b)));
}

#endif
