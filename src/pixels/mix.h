/* Mixes paint into a vector of pixels, one in each lane. For templates.
 *
 * With a weight w, which is coverage times opacity, every operation is
 *
 *     pixel = pixel * (1 - w * hiding) + paint * w
 *
 * where `hiding` is 1 to replace, 0 to add, and the paint's alpha for source-over on premultiplied
 * pixels. On straight alpha, source-over replaces with the opaque paint, by weights that also
 * depend on the pixel's alpha.
 *
 * A colour is unpacked to a byte for each channel, alpha last. The even and the odd bytes are mixed
 * in halves of lanes, with eight binary places, and rounded once. The error is below 0.53 levels. A
 * weight of 0 changes no bit, so it also serves as a mask. */
#ifndef TL_PIXELS_MIX_H
#define TL_PIXELS_MIX_H

#include "pixels/mixers.h"
#include "simd/vector.h"

TL_INLINE size_t size_of_style(tli_mix_style style) {
    if (style == TL_MIX_GREY || style == TL_MIX_TRIPLE)
        return style == TL_MIX_GREY ? 1 : 3;
    return style == TL_MIX_565 || style == TL_MIX_565_SWAPPED ? 2 : 4;
}

TL_INLINE bool mixes_numbers(tli_mix_style style) { return style >= TL_MIX_FLOAT; }

/* Channels */

#define ODD_BYTES vi_set((int32_t)0xff00ff00)

TL_INLINE vint field_of(vint word, int from, int bits, int to) {
    vint moved =
        from > to ? vi_shift_right_unsigned(word, from - to) : vi_shift_left(word, to - from);
    return vi_and(moved, vi_set(((1 << bits) - 1) << to));
}

/* Its own inverse. */
TL_INLINE vint in_channel_order(tli_mix_style style, vint pixels) {
    bool is_reversed = TL_BIG_ENDIAN && (style == TL_MIX_QUAD || style == TL_MIX_STRAIGHT);
    if (is_reversed)
        pixels = vi_or(vi_shift_left(pixels, 16), vi_shift_right_unsigned(pixels, 16));
    if (is_reversed || style == TL_MIX_565_SWAPPED)
        pixels = vh_swap_bytes(pixels);
    return pixels;
}

TL_INLINE vint unpacked(tli_mix_style style, vint pixels) {
    pixels = in_channel_order(style, pixels);
    if (size_of_style(style) != 2)
        return pixels;
    return vi_or(vi_or(field_of(pixels, 0, 5, 0), field_of(pixels, 5, 6, 8)),
                 field_of(pixels, 11, 5, 16));
}

TL_INLINE vint packed(tli_mix_style style, vint channels) {
    if (size_of_style(style) == 2) {
        channels = vi_min_bytes(channels, vi_set(0x1f3f1f));
        channels = vi_or(vi_or(field_of(channels, 0, 5, 0), field_of(channels, 8, 6, 5)),
                         field_of(channels, 16, 5, 11));
    }
    return in_channel_order(style, channels);
}

/* Paint */

/* One shape's. */
typedef struct solid_paint {
    int32_t channels; /* or the bits of a float */
    float opacity;    /* a whole number of levels, as a fraction */
} solid_paint;

TL_INLINE solid_paint solid_paint_of(tli_mix_style style, const tli_mixer *mixer, uint64_t value) {
    uint32_t channels = (uint32_t)vi_first(unpacked(style, vi_set((int32_t)value)));
    uint32_t own = mixer->has_transparencies ? 255 - (uint32_t)(value >> 32) : 255;
    uint32_t alpha = style == TL_MIX_STRAIGHT ? channels >> 24 : 255;
    int32_t product = (int32_t)(mixer->opacity * own * alpha);
    int32_t levels = (int32_t)(product * (TL_FULL_LEVEL / (255.0 * 255 * 255)) + 0.5);
    return (solid_paint){(int32_t)(style == TL_MIX_STRAIGHT ? channels | 0xff000000 : channels),
                         (float)levels * (1.0f / TL_FULL_LEVEL)};
}

/* Whether full coverage just stores the paint. */
TL_INLINE bool is_opaque(const tli_mixer *mixer, solid_paint paint) {
    return paint.opacity == 1 && !mixer->adds &&
           (!mixer->is_over_premultiplied || (uint32_t)paint.channels >> 24 == 255);
}

typedef struct vpaint {
    vint channels;
    vint hiding; /* in both halves */
} vpaint;

TL_INLINE vpaint vpaint_of(tli_mix_style style, const tli_mixer *mixer, vint channels) {
    if (style != TL_MIX_QUAD || !mixer->is_over_premultiplied)
        return (vpaint){channels, vi_set(mixer->adds ? 0 : -1)};
    vint alpha = vh_spread_low(vi_shift_right_unsigned(channels, 24));
    return (vpaint){channels, vi_or(alpha, vh_byte_up(alpha))};
}

/* Mixing */

TL_INLINE vfloat weight_of(vint levels, float opacity) {
    return vf_mul(vf_from_int(levels), vf_set(opacity * (1.0f / TL_FULL_LEVEL)));
}

/* Adding 2^23 leaves the rounded number in the low bits. */
TL_INLINE vint in_both_halves(vfloat weight) {
    return vh_spread_low(vf_bits(vf_add(vf_mul(weight, vf_set(65535)), vf_set(0x1p23f))));
}

/* Channels come and go in the high byte of each half. */
TL_INLINE vint mixed_halves(vint old, vint paint, vint weight, vint kept) {
    vint added = vi_add(vh_mul_high(paint, weight), vi_set(0x00810081));
    return vh_add_saturated(vh_mul_high(old, kept), added);
}

TL_INLINE vint complement(vint halves) { return vi_xor(halves, vi_set(-1)); }

TL_INLINE vint mixed_channels(tli_mix_style style, vint old, vpaint paint, vfloat weight) {
    vint even_weight = in_both_halves(weight), odd_weight = even_weight;
    vint even_kept = complement(vh_mul_high(paint.hiding, even_weight)), odd_kept = even_kept;
    if (style == TL_MIX_STRAIGHT) {
        vfloat below = vf_mul(vf_from_int(vi_shift_right_unsigned(old, 24)), vf_set(1.0f / 255));
        vfloat alpha = vf_add(below, vf_mul(weight, vf_sub(vf_set(1), below)));
        vfloat share = vf_div(weight, vf_max(vf_max(alpha, weight), vf_set(0x1p-100f)));
        even_weight = in_both_halves(share);
        odd_weight = vi_or(vi_shift_left(odd_weight, 16), vi_shift_right_unsigned(even_weight, 16));
        even_kept = complement(even_weight);
        odd_kept = complement(odd_weight);
    }
    vint even = vh_byte_down(
        mixed_halves(vh_byte_up(old), vh_byte_up(paint.channels), even_weight, even_kept));
    if (style == TL_MIX_GREY)
        return even;
    vint odd = mixed_halves(vi_and(old, ODD_BYTES), vi_and(paint.channels, ODD_BYTES), odd_weight,
                            odd_kept);
    return vi_or(even, vi_and(odd, ODD_BYTES));
}

/* The ends are chosen rather than computed, which keeps them exact beside infinities and NaNs. */
TL_INLINE vint mixed_floats(vint old, vpaint paint, vfloat weight) {
    vfloat step = vf_sub(vf_from_bits(paint.channels), vf_from_bits(vi_and(old, paint.hiding)));
    vint mixed = vf_bits(vf_add(vf_from_bits(old), vf_mul(step, weight)));
    vmask replaces = vm_and(vf_equal(weight, vf_set(1)), vi_negative(paint.hiding));
    return vi_select(vf_equal(weight, vf_set(0)), old, vi_select(replaces, paint.channels, mixed));
}

TL_INLINE vint mixed(tli_mix_style style, vint old, vpaint paint, vfloat weight) {
    if (style == TL_MIX_FLOAT)
        return mixed_floats(old, paint, weight);
    return packed(style, mixed_channels(style, unpacked(style, old), paint, weight));
}

#endif
