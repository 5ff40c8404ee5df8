/* Vector operations on AVX-512. simd/scalar/lanes.h defines them. */
#ifndef TL_SIMD_AVX512_LANES_H
#define TL_SIMD_AVX512_LANES_H

#include <immintrin.h>

#include "base/compiler.h"
#include "simd/unroll.h"

#define LANES 16
#define DOUBLE_LANES 8

typedef __mmask16 vmask;
typedef __m512i vint;
typedef __m512 vfloat;
typedef __m512d vdouble;

/* Masks */

TL_INLINE vmask vm_and(vmask a, vmask b) { return _kand_mask16(a, b); }
TL_INLINE vmask vm_or(vmask a, vmask b) { return _kor_mask16(a, b); }
TL_INLINE vmask vm_and_not(vmask a, vmask b) { return _kandn_mask16(b, a); }
TL_INLINE uint32_t vm_bits(vmask mask) { return mask; }
TL_INLINE vmask vm_from_bits(uint32_t bits) { return (vmask)bits; }
TL_INLINE int count_lanes(uint32_t bits) { return (int)_mm_popcnt_u32(bits); }

/* Integers */

TL_INLINE vint vi_set(int32_t value) { return _mm512_set1_epi32(value); }
TL_INLINE vint vi_index(void) {
    return _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}
TL_INLINE vint vi_load(const void *from) { return _mm512_loadu_si512(from); }
TL_INLINE void vi_store(void *to, vint value) { _mm512_storeu_si512(to, value); }
TL_INLINE vint vi_add(vint a, vint b) { return _mm512_add_epi32(a, b); }
TL_INLINE vint vi_sub(vint a, vint b) { return _mm512_sub_epi32(a, b); }
TL_INLINE vint vi_mul(vint a, vint b) { return _mm512_mullo_epi32(a, b); }
TL_INLINE vint vi_mul_high(vint a, vint b) {
    vint odd = _mm512_mul_epu32(_mm512_srli_epi64(a, 32), _mm512_srli_epi64(b, 32));
    return _mm512_mask_shuffle_epi32(odd, 0x5555, _mm512_mul_epu32(a, b), _MM_PERM_DDBB);
}
TL_INLINE vint vi_excess(vint a, vint b) { return _mm512_subs_epu16(a, b); }
TL_INLINE vint vi_and_not(vint a, vint b) { return _mm512_andnot_si512(b, a); }
TL_INLINE vint vi_and(vint a, vint b) { return _mm512_and_si512(a, b); }
TL_INLINE vint vi_or(vint a, vint b) { return _mm512_or_si512(a, b); }
TL_INLINE vint vi_xor(vint a, vint b) { return _mm512_xor_si512(a, b); }
TL_INLINE vint vi_min(vint a, vint b) { return _mm512_min_epi32(a, b); }
TL_INLINE vint vi_min_unsigned(vint a, vint b) { return _mm512_min_epu32(a, b); }
TL_INLINE vint vi_max(vint a, vint b) { return _mm512_max_epi32(a, b); }
TL_INLINE vint vi_shift_left(vint a, int bits) { return _mm512_slli_epi32(a, (uint8_t)bits); }
TL_INLINE vint vi_shift_right(vint a, int bits) { return _mm512_srai_epi32(a, (uint8_t)bits); }
TL_INLINE vint vi_shift_right_unsigned(vint a, int bits) {
    return _mm512_srli_epi32(a, (uint8_t)bits);
}
TL_INLINE vint vi_shift_left_each(vint a, vint bits) { return _mm512_sllv_epi32(a, bits); }
TL_INLINE vmask vi_equal(vint a, vint b) { return _mm512_cmpeq_epi32_mask(a, b); }
TL_INLINE vmask vi_less(vint a, vint b) { return _mm512_cmplt_epi32_mask(a, b); }
TL_INLINE vmask vi_less_unsigned(vint a, vint b) { return _mm512_cmplt_epu32_mask(a, b); }
TL_INLINE vmask vi_less_unsigned_where(vmask mask, vint a, vint b) {
    return _mm512_mask_cmplt_epu32_mask(mask, a, b);
}
TL_INLINE vint vi_select(vmask mask, vint yes, vint no) {
    return _mm512_mask_blend_epi32(mask, no, yes);
}
TL_INLINE vint vi_increment_where(vmask mask, vint a) {
    return _mm512_mask_sub_epi32(a, mask, a, vi_set(-1));
}
TL_INLINE vint vi_keep(vmask mask, vint value) { return _mm512_maskz_mov_epi32(mask, value); }
TL_INLINE vint vi_ones_from(vmask mask, vint first) {
    return _mm512_maskz_sllv_epi32(mask, vi_set(-1), first);
}
TL_INLINE vint vi_load_u16(const uint16_t *from) {
    return _mm512_cvtepu16_epi32(_mm256_loadu_si256((const void *)from));
}
TL_INLINE vmask vi_negative(vint a) { return _mm512_movepi32_mask(a); }
TL_INLINE vint vi_dot_halves(vint a, vint b) { return _mm512_madd_epi16(a, b); }
TL_INLINE vint vi_min_bytes(vint a, vint b) { return _mm512_min_epu8(a, b); }
TL_INLINE vint vi_max_bytes(vint a, vint b) { return _mm512_max_epu8(a, b); }
TL_INLINE void vi_update(vmask mask, void *to, vint value) {
    _mm512_mask_storeu_epi32(to, mask, value);
}
TL_INLINE int32_t vi_least(vint a) { return _mm512_reduce_min_epi32(a); }
TL_INLINE void vi_store_chosen(uint32_t bits, void *to, vint value) {
    vi_store(to, _mm512_mask_compress_epi32(value, vm_from_bits(bits), value));
}
TL_INLINE void vi_stream(void *to, vint value) { _mm512_stream_si512(to, value); }
TL_INLINE void finish_streaming(void) { _mm_sfence(); }
TL_INLINE vint vi_abs(vint a) { return _mm512_abs_epi32(a); }
TL_INLINE vint vi_running_sum(vint a) {
    a = vi_add(a, _mm512_alignr_epi32(a, vi_set(0), 15));
    a = vi_add(a, _mm512_alignr_epi32(a, vi_set(0), 14));
    a = vi_add(a, _mm512_alignr_epi32(a, vi_set(0), 12));
    return vi_add(a, _mm512_alignr_epi32(a, vi_set(0), 8));
}
TL_INLINE vint vi_spread_last(vint a) { return _mm512_permutexvar_epi32(vi_set(15), a); }
TL_INLINE int32_t vi_first(vint a) { return _mm_cvtsi128_si32(_mm512_castsi512_si128(a)); }

/* Halves */

TL_INLINE vint vh_mul_high(vint a, vint b) { return _mm512_mulhi_epu16(a, b); }
TL_INLINE vint vh_add_saturated(vint a, vint b) { return _mm512_adds_epu16(a, b); }
TL_INLINE vint vh_byte_up(vint a) { return _mm512_slli_epi16(a, 8); }
TL_INLINE vint vh_byte_down(vint a) { return _mm512_srli_epi16(a, 8); }
TL_INLINE vint vh_spread_low(vint a) {
    __m128i bytes = _mm_setr_epi32(0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c);
    return _mm512_shuffle_epi8(a, _mm512_broadcast_i32x4(bytes));
}

/* Floats */

TL_INLINE vfloat vf_set(float value) { return _mm512_set1_ps(value); }
TL_INLINE vfloat vf_load(const float *from) { return _mm512_loadu_ps(from); }
TL_INLINE void vf_store(float *to, vfloat value) { _mm512_storeu_ps(to, value); }
TL_INLINE vfloat vf_add(vfloat a, vfloat b) { return _mm512_add_ps(a, b); }
TL_INLINE vfloat vf_sub(vfloat a, vfloat b) { return _mm512_sub_ps(a, b); }
TL_INLINE vfloat vf_mul(vfloat a, vfloat b) { return _mm512_mul_ps(a, b); }
TL_INLINE vfloat vf_div(vfloat a, vfloat b) { return _mm512_div_ps(a, b); }
TL_INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm512_min_ps(a, b); }
TL_INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm512_max_ps(a, b); }
TL_INLINE vmask vf_less(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
TL_INLINE vfloat vf_from_int(vint a) { return _mm512_cvtepi32_ps(a); }
TL_INLINE vfloat vf_sqrt(vfloat a) { return _mm512_sqrt_ps(a); }
TL_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) {
    return _mm512_mask_blend_ps(mask, no, yes);
}
TL_INLINE vmask vf_less_where(vmask mask, vfloat a, vfloat b) {
    return _mm512_mask_cmp_ps_mask(mask, a, b, _CMP_LT_OQ);
}
TL_INLINE vmask vf_equal(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
TL_INLINE vfloat vf_from_bits(vint bits) { return _mm512_castsi512_ps(bits); }
TL_INLINE vint vf_bits(vfloat a) { return _mm512_castps_si512(a); }
TL_INLINE vint vf_truncate(vfloat a) { return _mm512_cvttps_epi32(a); }
TL_INLINE float vf_least(vfloat a) { return _mm512_reduce_min_ps(a); }
TL_INLINE vint vf_to_bytes(vfloat first, vfloat second, vfloat third) {
    vint planar = _mm512_packus_epi16(
        _mm512_packs_epi32(_mm512_cvtps_epi32(first), _mm512_cvtps_epi32(second)),
        _mm512_packs_epi32(_mm512_cvtps_epi32(third), vi_set(0)));
    return _mm512_shuffle_epi8(planar,
                               _mm512_set4_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400));
}

/* Doubles */

TL_INLINE vdouble vd_set(double value) { return _mm512_set1_pd(value); }
TL_INLINE vdouble vd_load(const double *from) { return _mm512_loadu_pd(from); }
TL_INLINE void vd_store(double *to, vdouble value) { _mm512_storeu_pd(to, value); }
TL_INLINE vdouble vd_add(vdouble a, vdouble b) { return _mm512_add_pd(a, b); }
TL_INLINE vdouble vd_sub(vdouble a, vdouble b) { return _mm512_sub_pd(a, b); }
TL_INLINE vdouble vd_mul(vdouble a, vdouble b) { return _mm512_mul_pd(a, b); }
TL_INLINE vdouble vd_div(vdouble a, vdouble b) { return _mm512_div_pd(a, b); }
TL_INLINE vdouble vd_min(vdouble a, vdouble b) { return _mm512_min_pd(a, b); }
TL_INLINE vdouble vd_max(vdouble a, vdouble b) { return _mm512_max_pd(a, b); }
TL_INLINE vdouble vd_sqrt(vdouble a) { return _mm512_sqrt_pd(a); }
TL_INLINE vdouble vd_abs(vdouble a) { return _mm512_abs_pd(a); }
TL_INLINE vdouble vd_select_negative(vdouble sign, vdouble yes, vdouble no) {
    return _mm512_mask_blend_pd(_mm512_movepi64_mask(_mm512_castpd_si512(sign)), no, yes);
}
TL_INLINE uint32_t vd_at_most_bits(vdouble a, vdouble b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}
TL_INLINE vdouble vd_load_even(const double *from) {
    return _mm512_permutex2var_pd(vd_load(from), _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14),
                                  vd_load(from + 8));
}
TL_INLINE vdouble vd_load_odd(const double *from) {
    return _mm512_permutex2var_pd(vd_load(from), _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15),
                                  vd_load(from + 8));
}
TL_INLINE __m128d load_pair(const void *base, uint32_t offset) {
    return _mm_loadu_pd((const void *)((const char *)base + offset));
}
TL_INLINE vdouble every_other_pair(const void *base, const uint32_t *offsets) {
    vdouble pairs = _mm512_castpd128_pd512(load_pair(base, offsets[0]));
    pairs = _mm512_insertf64x2(pairs, load_pair(base, offsets[2]), 1);
    pairs = _mm512_insertf64x2(pairs, load_pair(base, offsets[4]), 2);
    return _mm512_insertf64x2(pairs, load_pair(base, offsets[6]), 3);
}
TL_INLINE void vd_gather_pairs(const void *base, const uint32_t *offsets, vdouble *even,
                               vdouble *odd) {
    vdouble a = every_other_pair(base, offsets), b = every_other_pair(base, offsets + 1);
    *even = _mm512_unpacklo_pd(a, b);
    *odd = _mm512_unpackhi_pd(a, b);
}
TL_INLINE vdouble vd_ceil(vdouble a) { return _mm512_ceil_pd(a); }
TL_INLINE vdouble vd_floor(vdouble a) { return _mm512_floor_pd(a); }
TL_INLINE void vd_store_int(int32_t *to, vdouble a) {
    _mm256_storeu_si256((void *)to, _mm512_cvttpd_epi32(a));
}
TL_INLINE void vd_widen(vfloat a, vdouble *parts) {
    parts[0] = _mm512_cvtps_pd(_mm512_castps512_ps256(a));
    parts[1] = _mm512_cvtps_pd(_mm512_extractf32x8_ps(a, 1));
}
TL_INLINE vfloat vd_narrow(const vdouble *parts) {
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(parts[0])),
                              _mm512_cvtpd_ps(parts[1]), 1);
}
TL_INLINE vint vd_truncate(const vdouble *parts) {
    return _mm512_inserti32x8(_mm512_castsi256_si512(_mm512_cvttpd_epi32(parts[0])),
                              _mm512_cvttpd_epi32(parts[1]), 1);
}
TL_INLINE void vd_from_int(vint a, vdouble *parts) {
    parts[0] = _mm512_cvtepi32_pd(_mm512_castsi512_si256(a));
    parts[1] = _mm512_cvtepi32_pd(_mm512_extracti32x8_epi32(a, 1));
}
TL_INLINE vint vd_low_words(const vdouble *parts) {
    return _mm512_permutex2var_epi32(_mm512_castpd_si512(parts[0]), vi_add(vi_index(), vi_index()),
                                     _mm512_castpd_si512(parts[1]));
}

/* Quads */

#define QUADS 4

TL_INLINE void transpose_words(const vint *in, vint *out) {
    vint low01 = _mm512_unpacklo_epi32(in[0], in[1]), high01 = _mm512_unpackhi_epi32(in[0], in[1]);
    vint low23 = _mm512_unpacklo_epi32(in[2], in[3]), high23 = _mm512_unpackhi_epi32(in[2], in[3]);
    out[0] = _mm512_unpacklo_epi64(low01, low23);
    out[1] = _mm512_unpackhi_epi64(low01, low23);
    out[2] = _mm512_unpacklo_epi64(high01, high23);
    out[3] = _mm512_unpackhi_epi64(high01, high23);
}
TL_INLINE __m128i load_quad(const void *base, size_t offset) {
    return _mm_loadu_si128((const void *)((const char *)base + offset));
}
TL_INLINE vint every_fourth_quad(const void *base, size_t size, const uint32_t *at, size_t step) {
    vint quads = _mm512_castsi128_si512(load_quad(base, at[0] * size));
    quads = _mm512_inserti32x4(quads, load_quad(base, at[4 * step] * size), 1);
    quads = _mm512_inserti32x4(quads, load_quad(base, at[8 * step] * size), 2);
    return _mm512_inserti32x4(quads, load_quad(base, at[12 * step] * size), 3);
}
TL_INLINE void vi_gather_quads(const void *base, size_t size, const uint32_t *at, size_t step,
                               vint *words) {
    vint quads[4];
    for (size_t i = 0; i < 4; i++)
        quads[i] = every_fourth_quad(base, size, at + i * step, step);
    transpose_words(quads, words);
}
TL_INLINE vint two_pairs_of_quads(const void *base, size_t first, size_t second) {
    __m256i low = _mm256_loadu_si256((const void *)((const char *)base + first));
    __m256i high = _mm256_loadu_si256((const void *)((const char *)base + second));
    return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
}
#define GATHERS_THREE_QUADS_AT_ONCE 1
TL_INLINE void vi_gather_three_quads(const void *base, size_t size, const uint32_t *at,
                                     vint words[3][4]) {
    vint quads[3][4];
    TL_UNROLLED
    for (size_t i = 0; i < 4; i++) {
        vint low = two_pairs_of_quads(base, at[i] * size, at[i + 4] * size);
        vint high = two_pairs_of_quads(base, at[i + 8] * size, at[i + 12] * size);
        quads[0][i] = _mm512_shuffle_i32x4(low, high, 0x88);
        quads[1][i] = _mm512_shuffle_i32x4(low, high, 0xdd);
        quads[2][i] = every_fourth_quad((const char *)base + 32, size, at + i, 1);
    }
    transpose_words(quads[0], words[0]);
    transpose_words(quads[1], words[1]);
    transpose_words(quads[2], words[2]);
}
TL_INLINE void vi_store_quads(void *to, size_t size, const vint *words) {
    vint quads[4];
    transpose_words(words, quads);
    for (size_t i = 0; i < 4; i++) {
        char *first = (char *)to + i * size;
        _mm_storeu_si128((void *)first, _mm512_castsi512_si128(quads[i]));
        _mm_storeu_si128((void *)(first + 4 * size), _mm512_extracti32x4_epi32(quads[i], 1));
        _mm_storeu_si128((void *)(first + 8 * size), _mm512_extracti32x4_epi32(quads[i], 2));
        _mm_storeu_si128((void *)(first + 12 * size), _mm512_extracti32x4_epi32(quads[i], 3));
    }
}
TL_INLINE void vi_transpose_quads(vint *vectors) {
    vint low01 = _mm512_shuffle_i32x4(vectors[0], vectors[1], 0x44);
    vint high01 = _mm512_shuffle_i32x4(vectors[0], vectors[1], 0xee);
    vint low23 = _mm512_shuffle_i32x4(vectors[2], vectors[3], 0x44);
    vint high23 = _mm512_shuffle_i32x4(vectors[2], vectors[3], 0xee);
    vectors[0] = _mm512_shuffle_i32x4(low01, low23, 0x88);
    vectors[1] = _mm512_shuffle_i32x4(low01, low23, 0xdd);
    vectors[2] = _mm512_shuffle_i32x4(high01, high23, 0x88);
    vectors[3] = _mm512_shuffle_i32x4(high01, high23, 0xdd);
}
TL_INLINE vint vi_load_per_quad(const int32_t *from) {
    return _mm512_permutexvar_epi32(vi_shift_right(vi_index(), 2),
                                    _mm512_castsi128_si512(load_quad(from, 0)));
}

#endif
