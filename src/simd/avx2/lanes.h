/* Vector operations on AVX2. simd/scalar/lanes.h defines them. */
#ifndef TL_SIMD_AVX2_LANES_H
#define TL_SIMD_AVX2_LANES_H

#include <immintrin.h>

#include "base/compiler.h"
#include "simd/shuffles.h"

#define LANES 8
#define DOUBLE_LANES 4

typedef __m256i vmask;
typedef __m256i vint;
typedef __m256 vfloat;
typedef __m256d vdouble;

/* Masks */

TL_INLINE vmask vm_and(vmask a, vmask b) { return _mm256_and_si256(a, b); }
TL_INLINE vmask vm_or(vmask a, vmask b) { return _mm256_or_si256(a, b); }
TL_INLINE vmask vm_and_not(vmask a, vmask b) { return _mm256_andnot_si256(b, a); }
TL_INLINE uint32_t vm_bits(vmask mask) {
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(mask));
}
TL_INLINE vmask vm_from_bits(uint32_t bits) {
    __m256i lanes = _mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128);
    return _mm256_cmpeq_epi32(_mm256_and_si256(_mm256_set1_epi32((int)bits), lanes), lanes);
}
TL_INLINE int count_lanes(uint32_t bits) { return (int)_mm_popcnt_u32(bits); }

/* Integers */

TL_INLINE vint vi_set(int32_t value) { return _mm256_set1_epi32(value); }
TL_INLINE vint vi_index(void) { return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7); }
TL_INLINE vint vi_load(const void *from) { return _mm256_loadu_si256(from); }
TL_INLINE void vi_store(void *to, vint value) { _mm256_storeu_si256(to, value); }
TL_INLINE vint vi_add(vint a, vint b) { return _mm256_add_epi32(a, b); }
TL_INLINE vint vi_sub(vint a, vint b) { return _mm256_sub_epi32(a, b); }
TL_INLINE vint vi_mul(vint a, vint b) { return _mm256_mullo_epi32(a, b); }
TL_INLINE vint vi_mul_high(vint a, vint b) {
    vint odd = _mm256_mul_epu32(_mm256_srli_epi64(a, 32), _mm256_srli_epi64(b, 32));
    return _mm256_blend_epi32(_mm256_srli_epi64(_mm256_mul_epu32(a, b), 32), odd, 0xaa);
}
TL_INLINE vint vi_excess(vint a, vint b) { return _mm256_subs_epu16(a, b); }
TL_INLINE vint vi_and_not(vint a, vint b) { return _mm256_andnot_si256(b, a); }
TL_INLINE vint vi_and(vint a, vint b) { return _mm256_and_si256(a, b); }
TL_INLINE vint vi_or(vint a, vint b) { return _mm256_or_si256(a, b); }
TL_INLINE vint vi_xor(vint a, vint b) { return _mm256_xor_si256(a, b); }
TL_INLINE vint vi_min(vint a, vint b) { return _mm256_min_epi32(a, b); }
TL_INLINE vint vi_min_unsigned(vint a, vint b) { return _mm256_min_epu32(a, b); }
TL_INLINE vint vi_max(vint a, vint b) { return _mm256_max_epi32(a, b); }
TL_INLINE vint vi_shift_left(vint a, int bits) { return _mm256_slli_epi32(a, bits); }
TL_INLINE vint vi_shift_right(vint a, int bits) { return _mm256_srai_epi32(a, bits); }
TL_INLINE vint vi_shift_right_unsigned(vint a, int bits) { return _mm256_srli_epi32(a, bits); }
TL_INLINE vint vi_shift_left_each(vint a, vint bits) { return _mm256_sllv_epi32(a, bits); }
TL_INLINE vmask vi_equal(vint a, vint b) { return _mm256_cmpeq_epi32(a, b); }
TL_INLINE vmask vi_less(vint a, vint b) { return _mm256_cmpgt_epi32(b, a); }
TL_INLINE vmask vi_less_unsigned(vint a, vint b) {
    return vi_less(vi_xor(a, vi_set(INT32_MIN)), vi_xor(b, vi_set(INT32_MIN)));
}
TL_INLINE vmask vi_less_unsigned_where(vmask mask, vint a, vint b) {
    return vm_and_not(mask, vi_equal(vi_min_unsigned(a, b), b));
}
TL_INLINE vint vi_select(vmask mask, vint yes, vint no) {
    /* GCC 12 spends a comparison on the mask of a blend of bytes. */
    return _mm256_castps_si256(_mm256_blendv_ps(_mm256_castsi256_ps(no), _mm256_castsi256_ps(yes),
                                                _mm256_castsi256_ps(mask)));
}
TL_INLINE vint vi_increment_where(vmask mask, vint a) { return vi_sub(a, mask); }
TL_INLINE vint vi_keep(vmask mask, vint value) { return _mm256_and_si256(mask, value); }
TL_INLINE vint vi_ones_from(vmask mask, vint first) { return _mm256_sllv_epi32(mask, first); }
TL_INLINE vint vi_load_u16(const uint16_t *from) {
    return _mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)from));
}
TL_INLINE vmask vi_negative(vint a) { return vi_shift_right(a, 31); }
TL_INLINE vint vi_dot_halves(vint a, vint b) { return _mm256_madd_epi16(a, b); }
TL_INLINE vint vi_min_bytes(vint a, vint b) { return _mm256_min_epu8(a, b); }
TL_INLINE vint vi_max_bytes(vint a, vint b) { return _mm256_max_epu8(a, b); }
TL_INLINE void vi_update(vmask mask, void *to, vint value) {
    vi_store(to, vi_select(mask, value, vi_load(to)));
}
TL_INLINE int32_t vi_least(vint a) {
    __m128i least = _mm_min_epi32(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1));
    least = _mm_min_epi32(least, _mm_shuffle_epi32(least, 0x4e));
    return _mm_cvtsi128_si32(_mm_min_epi32(least, _mm_shuffle_epi32(least, 0xb1)));
}
TL_INLINE void vi_store_chosen(uint32_t bits, void *to, vint value) {
    vint order = _mm256_cvtepu8_epi32(_mm_loadl_epi64(chosen_of_eight(bits)));
    vi_store(to, _mm256_permutevar8x32_epi32(value, order));
}
TL_INLINE void vi_stream(void *to, vint value) { _mm256_stream_si256(to, value); }
TL_INLINE void finish_streaming(void) { _mm_sfence(); }
TL_INLINE vint vi_abs(vint a) { return _mm256_abs_epi32(a); }
TL_INLINE vint vi_running_sum(vint a) {
    a = vi_add(a, _mm256_slli_si256(a, 4));
    a = vi_add(a, _mm256_slli_si256(a, 8));
    vint last = _mm256_shuffle_epi32(a, 0xff);
    return vi_add(a, _mm256_permute2x128_si256(last, last, 0x08));
}
TL_INLINE vint vi_spread_last(vint a) { return _mm256_permutevar8x32_epi32(a, vi_set(7)); }
TL_INLINE int32_t vi_first(vint a) { return _mm_cvtsi128_si32(_mm256_castsi256_si128(a)); }

/* Halves */

TL_INLINE vint vh_mul_high(vint a, vint b) { return _mm256_mulhi_epu16(a, b); }
TL_INLINE vint vh_add_saturated(vint a, vint b) { return _mm256_adds_epu16(a, b); }
TL_INLINE vint vh_byte_up(vint a) { return _mm256_slli_epi16(a, 8); }
TL_INLINE vint vh_byte_down(vint a) { return _mm256_srli_epi16(a, 8); }
TL_INLINE vint vh_spread_low(vint a) {
    __m128i bytes = _mm_setr_epi32(0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c);
    return _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(bytes));
}

/* Floats */

TL_INLINE vfloat vf_set(float value) { return _mm256_set1_ps(value); }
TL_INLINE vfloat vf_load(const float *from) { return _mm256_loadu_ps(from); }
TL_INLINE void vf_store(float *to, vfloat value) { _mm256_storeu_ps(to, value); }
TL_INLINE vfloat vf_add(vfloat a, vfloat b) { return _mm256_add_ps(a, b); }
TL_INLINE vfloat vf_sub(vfloat a, vfloat b) { return _mm256_sub_ps(a, b); }
TL_INLINE vfloat vf_mul(vfloat a, vfloat b) { return _mm256_mul_ps(a, b); }
TL_INLINE vfloat vf_div(vfloat a, vfloat b) { return _mm256_div_ps(a, b); }
TL_INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm256_min_ps(a, b); }
TL_INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm256_max_ps(a, b); }
TL_INLINE vmask vf_less(vfloat a, vfloat b) {
    return _mm256_castps_si256(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
}
TL_INLINE vfloat vf_from_int(vint a) { return _mm256_cvtepi32_ps(a); }
TL_INLINE vfloat vf_sqrt(vfloat a) { return _mm256_sqrt_ps(a); }
TL_INLINE vfloat vf_from_bits(vint bits) { return _mm256_castsi256_ps(bits); }
TL_INLINE vint vf_bits(vfloat a) { return _mm256_castps_si256(a); }
TL_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) {
    return _mm256_blendv_ps(no, yes, vf_from_bits(mask));
}
TL_INLINE vmask vf_less_where(vmask mask, vfloat a, vfloat b) {
    return vm_and(mask, vf_less(a, b));
}
TL_INLINE vmask vf_equal(vfloat a, vfloat b) { return vf_bits(_mm256_cmp_ps(a, b, _CMP_EQ_OQ)); }
TL_INLINE vint vf_truncate(vfloat a) { return _mm256_cvttps_epi32(a); }
TL_INLINE float vf_least(vfloat a) {
    __m128 least = _mm_min_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    least = _mm_min_ps(least, _mm_movehl_ps(least, least));
    return _mm_cvtss_f32(_mm_min_ps(least, _mm_movehdup_ps(least)));
}
TL_INLINE vint vf_to_bytes(vfloat first, vfloat second, vfloat third) {
    vint planar = _mm256_packus_epi16(
        _mm256_packs_epi32(_mm256_cvtps_epi32(first), _mm256_cvtps_epi32(second)),
        _mm256_packs_epi32(_mm256_cvtps_epi32(third), vi_set(0)));
    __m128i order = _mm_setr_epi32(0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703);
    return _mm256_shuffle_epi8(planar, _mm256_broadcastsi128_si256(order));
}

/* Doubles */

TL_INLINE vdouble vd_set(double value) { return _mm256_set1_pd(value); }
TL_INLINE vdouble vd_load(const double *from) { return _mm256_loadu_pd(from); }
TL_INLINE void vd_store(double *to, vdouble value) { _mm256_storeu_pd(to, value); }
TL_INLINE vdouble vd_add(vdouble a, vdouble b) { return _mm256_add_pd(a, b); }
TL_INLINE vdouble vd_sub(vdouble a, vdouble b) { return _mm256_sub_pd(a, b); }
TL_INLINE vdouble vd_mul(vdouble a, vdouble b) { return _mm256_mul_pd(a, b); }
TL_INLINE vdouble vd_div(vdouble a, vdouble b) { return _mm256_div_pd(a, b); }
TL_INLINE vdouble vd_min(vdouble a, vdouble b) { return _mm256_min_pd(a, b); }
TL_INLINE vdouble vd_max(vdouble a, vdouble b) { return _mm256_max_pd(a, b); }
TL_INLINE vdouble vd_sqrt(vdouble a) { return _mm256_sqrt_pd(a); }
TL_INLINE vdouble vd_abs(vdouble a) { return _mm256_andnot_pd(vd_set(-0.0), a); }
TL_INLINE vdouble vd_select_negative(vdouble sign, vdouble yes, vdouble no) {
    return _mm256_blendv_pd(no, yes, sign);
}
TL_INLINE uint32_t vd_at_most_bits(vdouble a, vdouble b) {
    return (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LE_OQ));
}
TL_INLINE vdouble vd_load_even(const double *from) {
    return _mm256_permute4x64_pd(_mm256_unpacklo_pd(vd_load(from), vd_load(from + 4)), 0xd8);
}
TL_INLINE vdouble vd_load_odd(const double *from) {
    return _mm256_permute4x64_pd(_mm256_unpackhi_pd(vd_load(from), vd_load(from + 4)), 0xd8);
}
TL_INLINE __m128d load_pair(const void *base, uint32_t offset) {
    return _mm_loadu_pd((const void *)((const char *)base + offset));
}
TL_INLINE void vd_gather_pairs(const void *base, const uint32_t *offsets, vdouble *even,
                               vdouble *odd) {
    vdouble a = _mm256_set_m128d(load_pair(base, offsets[2]), load_pair(base, offsets[0]));
    vdouble b = _mm256_set_m128d(load_pair(base, offsets[3]), load_pair(base, offsets[1]));
    *even = _mm256_unpacklo_pd(a, b);
    *odd = _mm256_unpackhi_pd(a, b);
}
TL_INLINE vdouble vd_ceil(vdouble a) {
    return _mm256_round_pd(a, _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC);
}
TL_INLINE vdouble vd_floor(vdouble a) {
    return _mm256_round_pd(a, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}
TL_INLINE void vd_store_int(int32_t *to, vdouble a) {
    _mm_storeu_si128((void *)to, _mm256_cvttpd_epi32(a));
}
TL_INLINE void vd_widen(vfloat a, vdouble *parts) {
    parts[0] = _mm256_cvtps_pd(_mm256_castps256_ps128(a));
    parts[1] = _mm256_cvtps_pd(_mm256_extractf128_ps(a, 1));
}
TL_INLINE vfloat vd_narrow(const vdouble *parts) {
    return _mm256_set_m128(_mm256_cvtpd_ps(parts[1]), _mm256_cvtpd_ps(parts[0]));
}
TL_INLINE vint vd_truncate(const vdouble *parts) {
    return _mm256_set_m128i(_mm256_cvttpd_epi32(parts[1]), _mm256_cvttpd_epi32(parts[0]));
}
TL_INLINE void vd_from_int(vint a, vdouble *parts) {
    parts[0] = _mm256_cvtepi32_pd(_mm256_castsi256_si128(a));
    parts[1] = _mm256_cvtepi32_pd(_mm256_extracti128_si256(a, 1));
}
TL_INLINE vint vd_low_words(const vdouble *parts) {
    vfloat words = _mm256_shuffle_ps(_mm256_castpd_ps(parts[0]), _mm256_castpd_ps(parts[1]), 0x88);
    return _mm256_permute4x64_epi64(vf_bits(words), 0xd8);
}

/* Quads */

#define QUADS 2

TL_INLINE void transpose_words(const vint *in, vint *out) {
    vint low01 = _mm256_unpacklo_epi32(in[0], in[1]), high01 = _mm256_unpackhi_epi32(in[0], in[1]);
    vint low23 = _mm256_unpacklo_epi32(in[2], in[3]), high23 = _mm256_unpackhi_epi32(in[2], in[3]);
    out[0] = _mm256_unpacklo_epi64(low01, low23);
    out[1] = _mm256_unpackhi_epi64(low01, low23);
    out[2] = _mm256_unpacklo_epi64(high01, high23);
    out[3] = _mm256_unpackhi_epi64(high01, high23);
}
TL_INLINE __m128i load_quad(const void *base, size_t offset) {
    return _mm_loadu_si128((const void *)((const char *)base + offset));
}
TL_INLINE void vi_gather_quads(const void *base, size_t size, const uint32_t *at, size_t step,
                               vint *words) {
    vint quads[4];
    for (size_t i = 0; i < 4; i++)
        quads[i] = _mm256_set_m128i(load_quad(base, at[(i + 4) * step] * size),
                                    load_quad(base, at[i * step] * size));
    transpose_words(quads, words);
}
TL_INLINE void vi_store_quads(void *to, size_t size, const vint *words) {
    vint quads[4];
    transpose_words(words, quads);
    for (size_t i = 0; i < 4; i++) {
        char *first = (char *)to + i * size;
        _mm_storeu_si128((void *)first, _mm256_castsi256_si128(quads[i]));
        _mm_storeu_si128((void *)(first + 4 * size), _mm256_extracti128_si256(quads[i], 1));
    }
}
TL_INLINE void vi_transpose_quads(vint *vectors) {
    vint lows = _mm256_permute2x128_si256(vectors[0], vectors[1], 0x20);
    vectors[1] = _mm256_permute2x128_si256(vectors[0], vectors[1], 0x31);
    vectors[0] = lows;
}
TL_INLINE vint vi_load_per_quad(const int32_t *from) {
    return _mm256_blend_epi32(vi_set(from[0]), vi_set(from[1]), 0xf0);
}

#endif
