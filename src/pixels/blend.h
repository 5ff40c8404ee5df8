/* Blends a vector of paint into a vector of pixels. For templates with several lanes. */
#ifndef TL_PIXELS_BLEND_H
#define TL_PIXELS_BLEND_H

#include "pixels/writers.h"
#include "simd/vector.h"

/* Moves a field to the top of each 16 bits, where it saturates as a whole integer does. */
TL_INLINE vint add_field(vint a, vint b, int bits, int position) {
    int shift = 16 - bits - position;
    vint field = vp_spread(0xffff0000u >> bits & 0xffff, 2, 0);
    vint sum = vp_add_saturated(vi_and(vi_shift_left(a, shift), field),
                                vi_and(vi_shift_left(b, shift), field), 2, false);
    return vi_shift_right_unsigned(vi_and(sum, field), shift);
}

TL_INLINE vint add_channels(vint a, vint b, size_t size) {
    if (size == 2)
        return vi_or(vi_or(add_field(a, b, 5, 11), add_field(a, b, 6, 5)), add_field(a, b, 5, 0));
    return vp_add_saturated(a, b, 1, false);
}

TL_INLINE vint add_unsigned(vint a, vint b, size_t size) {
    if (size <= 2)
        return vp_add_saturated(a, b, size, false);
    if (size == 4)
        return vi_add(vi_min_unsigned(a, vi_xor(b, vi_set(-1))), b);
    vint sum = vp_add(a, b, size), carries = vi_or(vi_and(a, b), vi_and_not(vi_or(a, b), sum));
    return vi_or(sum, vp_spread_sign(carries, size));
}

TL_INLINE vint add_signed(vint a, vint b, size_t size) {
    if (size <= 2)
        return vp_add_saturated(a, b, size, true);
    vint sum = vp_add(a, b, size);
    vint overflows = vp_spread_sign(vi_and(vi_xor(a, sum), vi_xor(b, sum)), size);
    vint limit = vi_xor(vp_spread_sign(b, size), vp_spread(UINT64_MAX >> (65 - 8 * size), size, 0));
    return vi_or(vi_and(overflows, limit), vi_and_not(sum, overflows));
}

TL_INLINE vint blended(tli_blend blend, size_t size, vint old, vint paint) {
    switch (blend) {
    case TL_BLEND_XOR:
        return vi_xor(old, paint);
    case TL_BLEND_ADD_CHANNELS:
        return add_channels(old, paint, size);
    case TL_BLEND_ADD_SWAPPED:
        return vh_swap_bytes(add_channels(vh_swap_bytes(old), vh_swap_bytes(paint), size));
    case TL_BLEND_ADD_UNSIGNED:
        return add_unsigned(old, paint, size);
    case TL_BLEND_ADD_SIGNED:
        return add_signed(old, paint, size);
    case TL_BLEND_ADD_FLOATS:
        return vp_add_floats(old, paint, size);
    default:
        return paint;
    }
}

#endif
