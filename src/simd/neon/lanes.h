/* Vector operations on AArch64's NEON. simd/scalar/lanes.h defines them. */
#ifndef TL_SIMD_NEON_LANES_H
#define TL_SIMD_NEON_LANES_H

#include <arm_neon.h>

#include "base/compiler.h"
#include "simd/shuffles.h"

#define LANES 4
#define DOUBLE_LANES 2

typedef uint32x4_t vmask;
typedef int32x4_t vint;
typedef float32x4_t vfloat;
typedef float64x2_t vdouble;

TL_INLINE uint32x4_t as_unsigned(vint a) { return vreinterpretq_u32_s32(a); }

/* Masks */

TL_INLINE vmask vm_and(vmask a, vmask b) { return vandq_u32(a, b); }
TL_INLINE vmask vm_or(vmask a, vmask b) { return vorrq_u32(a, b); }
TL_INLINE vmask vm_and_not(vmask a, vmask b) { return vbicq_u32(a, b); }
TL_INLINE uint32_t vm_bits(vmask mask) {
    static const uint32_t bits[] = {1, 2, 4, 8};
    return vaddvq_u32(vandq_u32(mask, vld1q_u32(bits)));
}
TL_INLINE vmask vm_from_bits(uint32_t bits) {
    static const uint32_t lanes[] = {1, 2, 4, 8};
    return vtstq_u32(vdupq_n_u32(bits), vld1q_u32(lanes));
}
TL_INLINE int count_lanes(uint32_t bits) { return (int)(0x4332322132212110 >> 4 * bits & 15); }

/* Integers */

TL_INLINE vint vi_set(int32_t value) { return vdupq_n_s32(value); }
TL_INLINE vint vi_index(void) {
    static const int32_t index[] = {0, 1, 2, 3};
    return vld1q_s32(index);
}
TL_INLINE vint vi_load(const void *from) { return vreinterpretq_s32_u8(vld1q_u8(from)); }
TL_INLINE void vi_store(void *to, vint value) { vst1q_u8(to, vreinterpretq_u8_s32(value)); }
TL_INLINE vint vi_add(vint a, vint b) {
    return vreinterpretq_s32_u32(vaddq_u32(as_unsigned(a), as_unsigned(b)));
}
TL_INLINE vint vi_sub(vint a, vint b) {
    return vreinterpretq_s32_u32(vsubq_u32(as_unsigned(a), as_unsigned(b)));
}
TL_INLINE vint vi_mul(vint a, vint b) {
    return vreinterpretq_s32_u32(vmulq_u32(as_unsigned(a), as_unsigned(b)));
}
TL_INLINE vint vi_mul_high(vint a, vint b) {
    uint64x2_t low = vmull_u32(vget_low_u32(as_unsigned(a)), vget_low_u32(as_unsigned(b)));
    uint64x2_t high = vmull_high_u32(as_unsigned(a), as_unsigned(b));
    return vuzp2q_s32(vreinterpretq_s32_u64(low), vreinterpretq_s32_u64(high));
}
TL_INLINE vint vi_excess(vint a, vint b) {
    return vreinterpretq_s32_u32(vqsubq_u32(as_unsigned(a), as_unsigned(b)));
}
TL_INLINE vint vi_and_not(vint a, vint b) { return vbicq_s32(a, b); }
TL_INLINE vint vi_and(vint a, vint b) { return vandq_s32(a, b); }
TL_INLINE vint vi_or(vint a, vint b) { return vorrq_s32(a, b); }
TL_INLINE vint vi_xor(vint a, vint b) { return veorq_s32(a, b); }
TL_INLINE vint vi_min(vint a, vint b) { return vminq_s32(a, b); }
TL_INLINE vint vi_min_unsigned(vint a, vint b) {
    return vreinterpretq_s32_u32(vminq_u32(as_unsigned(a), as_unsigned(b)));
}
TL_INLINE vint vi_max(vint a, vint b) { return vmaxq_s32(a, b); }
TL_INLINE vint vi_shift_left(vint a, int bits) { return vshlq_s32(a, vdupq_n_s32(bits)); }
TL_INLINE vint vi_shift_right(vint a, int bits) { return vshlq_s32(a, vdupq_n_s32(-bits)); }
TL_INLINE vint vi_shift_right_unsigned(vint a, int bits) {
    return vreinterpretq_s32_u32(vshlq_u32(as_unsigned(a), vdupq_n_s32(-bits)));
}
TL_INLINE vint vi_shift_left_each(vint a, vint bits) {
    return vshlq_s32(a, vi_min_unsigned(bits, vi_set(32)));
}
TL_INLINE vmask vi_equal(vint a, vint b) { return vceqq_s32(a, b); }
TL_INLINE vmask vi_less(vint a, vint b) { return vcltq_s32(a, b); }
TL_INLINE vmask vi_less_unsigned(vint a, vint b) {
    return vcltq_u32(as_unsigned(a), as_unsigned(b));
}
TL_INLINE vmask vi_less_unsigned_where(vmask mask, vint a, vint b) {
    return vm_and(mask, vi_less_unsigned(a, b));
}
TL_INLINE vint vi_select(vmask mask, vint yes, vint no) { return vbslq_s32(mask, yes, no); }
TL_INLINE vint vi_increment_where(vmask mask, vint a) {
    return vi_sub(a, vreinterpretq_s32_u32(mask));
}
TL_INLINE vint vi_keep(vmask mask, vint value) {
    return vandq_s32(vreinterpretq_s32_u32(mask), value);
}
TL_INLINE vint vi_ones_from(vmask mask, vint first) {
    return vi_shift_left_each(vreinterpretq_s32_u32(mask), first);
}
TL_INLINE vint vi_load_u16(const uint16_t *from) {
    return vreinterpretq_s32_u32(vmovl_u16(vld1_u16(from)));
}
TL_INLINE vmask vi_negative(vint a) { return vcltzq_s32(a); }
TL_INLINE vint vi_dot_halves(vint a, vint b) {
    int16x8_t of_a = vreinterpretq_s16_s32(a), of_b = vreinterpretq_s16_s32(b);
    return vpaddq_s32(vmull_s16(vget_low_s16(of_a), vget_low_s16(of_b)),
                      vmull_high_s16(of_a, of_b));
}
TL_INLINE vint vi_min_bytes(vint a, vint b) {
    return vreinterpretq_s32_u8(vminq_u8(vreinterpretq_u8_s32(a), vreinterpretq_u8_s32(b)));
}
TL_INLINE vint vi_max_bytes(vint a, vint b) {
    return vreinterpretq_s32_u8(vmaxq_u8(vreinterpretq_u8_s32(a), vreinterpretq_u8_s32(b)));
}
TL_INLINE void vi_update(vmask mask, void *to, vint value) {
    vi_store(to, vi_select(mask, value, vi_load(to)));
}
TL_INLINE int32_t vi_least(vint a) { return vminvq_s32(a); }
TL_INLINE void vi_store_chosen(uint32_t bits, void *to, vint value) {
    vst1q_u8(to, vqtbl1q_u8(vreinterpretq_u8_s32(value), vld1q_u8(chosen_first(bits))));
}
TL_INLINE void vi_stream(void *to, vint value) { vi_store(to, value); }
TL_INLINE void finish_streaming(void) {}
TL_INLINE vint vi_abs(vint a) { return vabsq_s32(a); }
TL_INLINE vint vi_running_sum(vint a) {
    a = vi_add(a, vextq_s32(vi_set(0), a, 3));
    return vi_add(a, vextq_s32(vi_set(0), a, 2));
}
TL_INLINE vint vi_spread_last(vint a) { return vdupq_laneq_s32(a, 3); }
TL_INLINE int32_t vi_first(vint a) { return vgetq_lane_s32(a, 0); }

/* Halves */

TL_INLINE uint16x8_t as_halves(vint a) { return vreinterpretq_u16_s32(a); }

TL_INLINE vint vh_mul_high(vint a, vint b) {
    uint32x4_t low = vmull_u16(vget_low_u16(as_halves(a)), vget_low_u16(as_halves(b)));
    uint32x4_t high = vmull_high_u16(as_halves(a), as_halves(b));
    return vreinterpretq_s32_u16(
        vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high)));
}
TL_INLINE vint vh_add_saturated(vint a, vint b) {
    return vreinterpretq_s32_u16(vqaddq_u16(as_halves(a), as_halves(b)));
}
TL_INLINE vint vh_byte_up(vint a) { return vreinterpretq_s32_u16(vshlq_n_u16(as_halves(a), 8)); }
TL_INLINE vint vh_byte_down(vint a) { return vreinterpretq_s32_u16(vshrq_n_u16(as_halves(a), 8)); }
TL_INLINE vint vh_spread_low(vint a) {
    return vreinterpretq_s32_u16(vtrn1q_u16(as_halves(a), as_halves(a)));
}

/* Floats */

TL_INLINE vfloat vf_set(float value) { return vdupq_n_f32(value); }
TL_INLINE vfloat vf_load(const float *from) { return vld1q_f32(from); }
TL_INLINE void vf_store(float *to, vfloat value) { vst1q_f32(to, value); }
TL_INLINE vfloat vf_add(vfloat a, vfloat b) { return vaddq_f32(a, b); }
TL_INLINE vfloat vf_sub(vfloat a, vfloat b) { return vsubq_f32(a, b); }
TL_INLINE vfloat vf_mul(vfloat a, vfloat b) { return vmulq_f32(a, b); }
TL_INLINE vfloat vf_div(vfloat a, vfloat b) { return vdivq_f32(a, b); }
TL_INLINE vfloat vf_min(vfloat a, vfloat b) { return vbslq_f32(vcltq_f32(a, b), a, b); }
TL_INLINE vfloat vf_max(vfloat a, vfloat b) { return vbslq_f32(vcgtq_f32(a, b), a, b); }
TL_INLINE vmask vf_less(vfloat a, vfloat b) { return vcltq_f32(a, b); }
TL_INLINE vfloat vf_from_int(vint a) { return vcvtq_f32_s32(a); }
TL_INLINE vfloat vf_sqrt(vfloat a) { return vsqrtq_f32(a); }
TL_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return vbslq_f32(mask, yes, no); }
TL_INLINE vmask vf_less_where(vmask mask, vfloat a, vfloat b) {
    return vm_and(mask, vf_less(a, b));
}
TL_INLINE vmask vf_equal(vfloat a, vfloat b) { return vceqq_f32(a, b); }
TL_INLINE vfloat vf_from_bits(vint bits) { return vreinterpretq_f32_s32(bits); }
TL_INLINE vint vf_bits(vfloat a) { return vreinterpretq_s32_f32(a); }
TL_INLINE vint vf_truncate(vfloat a) { return vcvtq_s32_f32(a); }
TL_INLINE float vf_least(vfloat a) { return vminvq_f32(a); }
TL_INLINE uint32x4_t nearest_byte(vfloat a) {
    return vandq_u32(vf_less(a, vf_set(0x1p31f)), vcvtnq_u32_f32(vf_min(a, vf_set(255))));
}
TL_INLINE vint vf_to_bytes(vfloat first, vfloat second, vfloat third) {
    uint32x4_t two = vsliq_n_u32(nearest_byte(first), nearest_byte(second), 8);
    return vreinterpretq_s32_u32(vsliq_n_u32(two, nearest_byte(third), 16));
}

/* Doubles */

TL_INLINE vdouble vd_set(double value) { return vdupq_n_f64(value); }
TL_INLINE vdouble vd_load(const double *from) { return vld1q_f64(from); }
TL_INLINE void vd_store(double *to, vdouble value) { vst1q_f64(to, value); }
TL_INLINE vdouble vd_add(vdouble a, vdouble b) { return vaddq_f64(a, b); }
TL_INLINE vdouble vd_sub(vdouble a, vdouble b) { return vsubq_f64(a, b); }
TL_INLINE vdouble vd_mul(vdouble a, vdouble b) { return vmulq_f64(a, b); }
TL_INLINE vdouble vd_div(vdouble a, vdouble b) { return vdivq_f64(a, b); }
TL_INLINE vdouble vd_min(vdouble a, vdouble b) { return vbslq_f64(vcltq_f64(a, b), a, b); }
TL_INLINE vdouble vd_max(vdouble a, vdouble b) { return vbslq_f64(vcgtq_f64(a, b), a, b); }
TL_INLINE vdouble vd_sqrt(vdouble a) { return vsqrtq_f64(a); }
TL_INLINE vdouble vd_abs(vdouble a) { return vabsq_f64(a); }
TL_INLINE vdouble vd_select_negative(vdouble sign, vdouble yes, vdouble no) {
    return vbslq_f64(vcltzq_s64(vreinterpretq_s64_f64(sign)), yes, no);
}
TL_INLINE uint32_t vd_at_most_bits(vdouble a, vdouble b) {
    uint64x2_t mask = vcleq_f64(a, b);
    return (uint32_t)((vgetq_lane_u64(mask, 0) & 1) | (vgetq_lane_u64(mask, 1) & 2));
}
TL_INLINE vdouble vd_load_even(const double *from) { return vld2q_f64(from).val[0]; }
TL_INLINE vdouble vd_load_odd(const double *from) { return vld2q_f64(from).val[1]; }
TL_INLINE void vd_gather_pairs(const void *base, const uint32_t *offsets, vdouble *even,
                               vdouble *odd) {
    vdouble a = vld1q_f64((const void *)((const char *)base + offsets[0]));
    vdouble b = vld1q_f64((const void *)((const char *)base + offsets[1]));
    *even = vzip1q_f64(a, b);
    *odd = vzip2q_f64(a, b);
}
TL_INLINE vdouble vd_ceil(vdouble a) { return vrndpq_f64(a); }
TL_INLINE vdouble vd_floor(vdouble a) { return vrndmq_f64(a); }
TL_INLINE void vd_store_int(int32_t *to, vdouble a) { vst1_s32(to, vmovn_s64(vcvtq_s64_f64(a))); }
TL_INLINE void vd_widen(vfloat a, vdouble *parts) {
    parts[0] = vcvt_f64_f32(vget_low_f32(a));
    parts[1] = vcvt_high_f64_f32(a);
}
TL_INLINE vfloat vd_narrow(const vdouble *parts) {
    return vcvt_high_f32_f64(vcvt_f32_f64(parts[0]), parts[1]);
}
TL_INLINE vint vd_truncate(const vdouble *parts) {
    return vmovn_high_s64(vmovn_s64(vcvtq_s64_f64(parts[0])), vcvtq_s64_f64(parts[1]));
}
TL_INLINE void vd_from_int(vint a, vdouble *parts) {
    parts[0] = vcvtq_f64_s64(vmovl_s32(vget_low_s32(a)));
    parts[1] = vcvtq_f64_s64(vmovl_high_s32(a));
}
TL_INLINE vint vd_low_words(const vdouble *parts) {
    return vuzp1q_s32(vreinterpretq_s32_f64(parts[0]), vreinterpretq_s32_f64(parts[1]));
}

/* Quads */

#define QUADS 1

TL_INLINE void transpose_words(const vint *in, vint *out) {
    vint low02 = vzip1q_s32(in[0], in[2]), high02 = vzip2q_s32(in[0], in[2]);
    vint low13 = vzip1q_s32(in[1], in[3]), high13 = vzip2q_s32(in[1], in[3]);
    out[0] = vzip1q_s32(low02, low13);
    out[1] = vzip2q_s32(low02, low13);
    out[2] = vzip1q_s32(high02, high13);
    out[3] = vzip2q_s32(high02, high13);
}
TL_INLINE void vi_gather_quads(const void *base, size_t size, const uint32_t *at, size_t step,
                               vint *words) {
    vint quads[4];
    for (size_t i = 0; i < 4; i++)
        quads[i] = vi_load((const char *)base + at[i * step] * size);
    transpose_words(quads, words);
}
TL_INLINE void vi_store_quads(void *to, size_t size, const vint *words) {
    vint quads[4];
    transpose_words(words, quads);
    for (size_t i = 0; i < 4; i++)
        vi_store((char *)to + i * size, quads[i]);
}
TL_INLINE void vi_transpose_quads(vint *vectors) { (void)vectors; }
TL_INLINE vint vi_load_per_quad(const int32_t *from) { return vi_set(*from); }

#endif
