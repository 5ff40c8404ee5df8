/* One lane in plain C: the definition of each vector operation. */
#ifndef TL_SIMD_SCALAR_LANES_H
#define TL_SIMD_SCALAR_LANES_H

#include "base/compiler.h"
#include "base/square_root.h"

#define LANES 1
#define DOUBLE_LANES 1

typedef bool vmask;
typedef int32_t vint;
typedef float vfloat;
typedef double vdouble;

/* Masks */

TL_INLINE vmask vm_and(vmask a, vmask b) { return a & b; }
TL_INLINE vmask vm_or(vmask a, vmask b) { return a | b; }
TL_INLINE vmask vm_and_not(vmask a, vmask b) { return a & !b; }
/* Lane i is bit i. */
TL_INLINE uint32_t vm_bits(vmask mask) { return mask; }
TL_INLINE vmask vm_from_bits(uint32_t bits) { return bits & 1; }
/* How many lanes some vm_bits name. */
TL_INLINE int count_lanes(uint32_t bits) { return (int)bits; }

/* Integers */

TL_INLINE vint vi_set(int32_t value) { return value; }
/* Each lane's own number. */
TL_INLINE vint vi_index(void) { return 0; }
TL_INLINE vint vi_load(const void *from) {
    vint value;
    copy_bytes(&value, from, sizeof value);
    return value;
}
TL_INLINE void vi_store(void *to, vint value) { copy_bytes(to, &value, sizeof value); }
TL_INLINE vint vi_add(vint a, vint b) { return (vint)((uint32_t)a + (uint32_t)b); }
TL_INLINE vint vi_sub(vint a, vint b) { return (vint)((uint32_t)a - (uint32_t)b); }
TL_INLINE vint vi_mul(vint a, vint b) { return (vint)((uint32_t)a * (uint32_t)b); }
/* The high word of the unsigned product. */
TL_INLINE vint vi_mul_high(vint a, vint b) {
    return (vint)((uint64_t)(uint32_t)a * (uint32_t)b >> 32);
}
/* a - b, or 0 if that is negative. Both are 0..65535. */
TL_INLINE vint vi_excess(vint a, vint b) { return a > b ? a - b : 0; }
TL_INLINE vint vi_and_not(vint a, vint b) { return a & ~b; }
TL_INLINE vint vi_and(vint a, vint b) { return a & b; }
TL_INLINE vint vi_or(vint a, vint b) { return a | b; }
TL_INLINE vint vi_xor(vint a, vint b) { return a ^ b; }
TL_INLINE vint vi_min(vint a, vint b) { return a < b ? a : b; }
TL_INLINE vint vi_min_unsigned(vint a, vint b) { return (uint32_t)a < (uint32_t)b ? a : b; }
TL_INLINE vint vi_max(vint a, vint b) { return a > b ? a : b; }
TL_INLINE vint vi_shift_left(vint a, int bits) { return (vint)((uint32_t)a << bits); }
TL_INLINE vint vi_shift_right(vint a, int bits) { return a >> bits; }
TL_INLINE vint vi_shift_right_unsigned(vint a, int bits) { return (vint)((uint32_t)a >> bits); }
/* Each lane by its own count. Beyond 0..31, the result is 0. */
TL_INLINE vint vi_shift_left_each(vint a, vint bits) {
    return (uint32_t)bits < 32 ? (vint)((uint32_t)a << bits) : 0;
}
TL_INLINE vmask vi_equal(vint a, vint b) { return a == b; }
TL_INLINE vmask vi_less(vint a, vint b) { return a < b; }
TL_INLINE vmask vi_less_unsigned(vint a, vint b) { return (uint32_t)a < (uint32_t)b; }
TL_INLINE vmask vi_less_unsigned_where(vmask mask, vint a, vint b) {
    return vm_and(mask, vi_less_unsigned(a, b));
}
TL_INLINE vint vi_select(vmask mask, vint yes, vint no) { return mask ? yes : no; }
TL_INLINE vint vi_increment_where(vmask mask, vint a) { return vi_add(a, mask); }
TL_INLINE vint vi_keep(vmask mask, vint value) { return mask ? value : 0; }
/* The bits from `first` up, in the lanes of `mask`. */
TL_INLINE vint vi_ones_from(vmask mask, vint first) {
    return mask ? vi_shift_left_each(-1, first) : 0;
}
/* One element a lane. */
TL_INLINE vint vi_load_u16(const uint16_t *from) { return *from; }
TL_INLINE vmask vi_negative(vint a) { return a < 0; }
/* Each lane as two int16_t: the sum of the product of the low ones and that of the high ones. */
TL_INLINE vint vi_dot_halves(vint a, vint b) {
    return vi_add((int16_t)a * (int16_t)b, (a >> 16) * (b >> 16));
}
/* Each lane as four uint8_t. */
TL_INLINE vint vi_min_bytes(vint a, vint b) {
    uint32_t result = 0;
    for (uint32_t byte = 0xff; byte; byte <<= 8) {
        uint32_t of_a = (uint32_t)a & byte, of_b = (uint32_t)b & byte;
        result |= of_a < of_b ? of_a : of_b;
    }
    return (vint)result;
}
TL_INLINE vint vi_max_bytes(vint a, vint b) { return ~vi_min_bytes(~a, ~b); }
/* Stores the lanes in `mask`. The others may be read and written back. */
TL_INLINE void vi_update(vmask mask, void *to, vint value) {
    if (mask)
        vi_store(to, value);
}
/* The least of all lanes. */
TL_INLINE int32_t vi_least(vint a) { return a; }
/* Stores the chosen lanes side by side, and may write anything over the rest of LANES elements. */
TL_INLINE void vi_store_chosen(uint32_t bits, void *to, vint value) {
    (void)bits;
    vi_store(to, value);
}
/* Stores past the cache, at an address aligned to the vector. Other threads may see the value only
 * after finish_streaming. */
TL_INLINE void vi_stream(void *to, vint value) { vi_store(to, value); }
TL_INLINE void finish_streaming(void) {}
TL_INLINE vint vi_abs(vint a) { return a < 0 ? vi_sub(0, a) : a; }
/* Each lane gets the sum of itself and those before it. */
TL_INLINE vint vi_running_sum(vint a) { return a; }
/* Every lane gets the last. */
TL_INLINE vint vi_spread_last(vint a) { return a; }
TL_INLINE int32_t vi_first(vint a) { return a; }

/* Halves: each lane as two uint16_t */

TL_INLINE uint32_t vh_low(vint a) { return (uint32_t)a & 0xffff; }
TL_INLINE uint32_t vh_high(vint a) { return (uint32_t)a >> 16; }
TL_INLINE vint vh_join(uint32_t low, uint32_t high) { return (vint)(low | high << 16); }

TL_INLINE vint vh_mul_high(vint a, vint b) {
    return vh_join(vh_low(a) * vh_low(b) >> 16, vh_high(a) * vh_high(b) >> 16);
}
TL_INLINE vint vh_add_saturated(vint a, vint b) {
    return vh_join((uint32_t)vi_min((vint)(vh_low(a) + vh_low(b)), 0xffff),
                   (uint32_t)vi_min((vint)(vh_high(a) + vh_high(b)), 0xffff));
}
/* Each half, by eight bits. */
TL_INLINE vint vh_byte_up(vint a) { return vi_shift_left(a & 0x00ff00ff, 8); }
TL_INLINE vint vh_byte_down(vint a) { return a >> 8 & 0x00ff00ff; }
/* Both halves get the low one. */
TL_INLINE vint vh_spread_low(vint a) { return vh_join(vh_low(a), vh_low(a)); }

/* Floats */

TL_INLINE vfloat vf_set(float value) { return value; }
TL_INLINE vfloat vf_load(const float *from) { return *from; }
TL_INLINE void vf_store(float *to, vfloat value) { *to = value; }
TL_INLINE vfloat vf_add(vfloat a, vfloat b) { return a + b; }
TL_INLINE vfloat vf_sub(vfloat a, vfloat b) { return a - b; }
TL_INLINE vfloat vf_mul(vfloat a, vfloat b) { return a * b; }
TL_INLINE vfloat vf_div(vfloat a, vfloat b) { return a / b; }
TL_INLINE vfloat vf_min(vfloat a, vfloat b) { return a < b ? a : b; }
TL_INLINE vfloat vf_max(vfloat a, vfloat b) { return a > b ? a : b; }
TL_INLINE vmask vf_less(vfloat a, vfloat b) { return a < b; }
TL_INLINE vfloat vf_from_int(vint a) { return (float)a; }
TL_INLINE vfloat vf_sqrt(vfloat a) { return float_square_root(a); }
TL_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return mask ? yes : no; }
TL_INLINE vmask vf_less_where(vmask mask, vfloat a, vfloat b) { return mask && a < b; }
TL_INLINE vmask vf_equal(vfloat a, vfloat b) { return a == b; }
TL_INLINE vfloat vf_from_bits(vint bits) {
    vfloat value;
    copy_bytes(&value, &bits, sizeof value);
    return value;
}
TL_INLINE vint vf_bits(vfloat a) { return vi_load(&a); }
/* The values must fit. */
TL_INLINE vint vf_truncate(vfloat a) { return (vint)a; }
/* The least of all lanes, none of which is NaN. The sign of a zero is unspecified. */
TL_INLINE float vf_least(vfloat a) { return a; }
TL_INLINE vint nearest_byte(vfloat a) {
    return a < 0x1p31f ? vf_bits(vf_max(vf_min(a, 255), 0) + 0x1p23f) & 255 : 0;
}
/* The three low bytes of each lane: rounded to even and held within 0..255. NaN, and values from
 * 2^31 up, give 0. */
TL_INLINE vint vf_to_bytes(vfloat first, vfloat second, vfloat third) {
    return nearest_byte(first) | nearest_byte(second) << 8 | nearest_byte(third) << 16;
}

/* Doubles */

TL_INLINE vdouble vd_set(double value) { return value; }
TL_INLINE vdouble vd_load(const double *from) { return *from; }
TL_INLINE void vd_store(double *to, vdouble value) { *to = value; }
TL_INLINE vdouble vd_add(vdouble a, vdouble b) { return a + b; }
TL_INLINE vdouble vd_sub(vdouble a, vdouble b) { return a - b; }
TL_INLINE vdouble vd_mul(vdouble a, vdouble b) { return a * b; }
TL_INLINE vdouble vd_div(vdouble a, vdouble b) { return a / b; }
TL_INLINE vdouble vd_min(vdouble a, vdouble b) { return a < b ? a : b; }
TL_INLINE vdouble vd_max(vdouble a, vdouble b) { return a > b ? a : b; }
TL_INLINE vdouble vd_sqrt(vdouble a) { return square_root(a); }
TL_INLINE vdouble vd_abs(vdouble a) { return a < 0 ? -a : a + 0; }
/* `yes` where `sign` has its sign bit set. */
TL_INLINE vdouble vd_select_negative(vdouble sign, vdouble yes, vdouble no) {
    int64_t bits;
    copy_bytes(&bits, &sign, sizeof bits);
    return bits < 0 ? yes : no;
}
/* Bit i tells whether a <= b in lane i. */
TL_INLINE uint32_t vd_at_most_bits(vdouble a, vdouble b) { return a <= b; }
/* The first of each of DOUBLE_LANES pairs. */
TL_INLINE vdouble vd_load_even(const double *from) { return from[0]; }
/* The second of each of DOUBLE_LANES pairs. */
TL_INLINE vdouble vd_load_odd(const double *from) { return from[1]; }
/* Both of the pairs that lie these many bytes after `base`. */
TL_INLINE void vd_gather_pairs(const void *base, const uint32_t *offsets, vdouble *even,
                               vdouble *odd) {
    const double *pair = (const void *)((const char *)base + offsets[0]);
    *even = pair[0];
    *odd = pair[1];
}
/* The sign of a zero result is unspecified. */
TL_INLINE vdouble vd_ceil(vdouble a) {
    if (!(vd_abs(a) < 0x1p52))
        return a;
    double whole = (double)(int64_t)a;
    return whole < a ? whole + 1 : whole;
}
TL_INLINE vdouble vd_floor(vdouble a) { return -vd_ceil(-a); }
/* Truncates. The values must fit. */
TL_INLINE void vd_store_int(int32_t *to, vdouble a) { *to = (int32_t)a; }
/* Between one vector of LANES and LANES / DOUBLE_LANES vectors of doubles. Values must fit. */
TL_INLINE void vd_widen(vfloat a, vdouble *parts) { parts[0] = a; }
TL_INLINE vfloat vd_narrow(const vdouble *parts) { return (float)parts[0]; }
TL_INLINE vint vd_truncate(const vdouble *parts) { return (vint)parts[0]; }
TL_INLINE void vd_from_int(vint a, vdouble *parts) { parts[0] = a; }
/* The low 32 bits of each double's representation. */
TL_INLINE vint vd_low_words(const vdouble *parts) {
    uint64_t bits;
    copy_bytes(&bits, parts, sizeof bits);
    return (vint)(uint32_t)bits;
}

/* Quads: four 32-bit words that lie together in memory. A vector holds QUADS of them, if any. */

#define QUADS 1

/* Lane i of words[0..3] gets the quad at base + at[i * step] * size. */
TL_INLINE void vi_gather_quads(const void *base, size_t size, const uint32_t *at, size_t step,
                               vint *words) {
    (void)step;
    copy_bytes(words, (const char *)base + at[0] * size, 4 * sizeof *words);
}
/* Lane i of words[0..3] goes to the quad at to + i * size. */
TL_INLINE void vi_store_quads(void *to, size_t size, const vint *words) {
    (void)size;
    copy_bytes(to, words, 4 * sizeof *words);
}
/* Quad j of vector i changes places with quad i of vector j, among QUADS vectors. */
TL_INLINE void vi_transpose_quads(vint *vectors) { (void)vectors; }
/* Lane i gets from[i / 4]. */
TL_INLINE vint vi_load_per_quad(const int32_t *from) { return *from; }

#endif
