/* The operations on rows of pixels, a vector at a time. plain_rows.h says what they must give. */
#ifndef TESTS_SIMD_VECTOR_ROWS_H
#define TESTS_SIMD_VECTOR_ROWS_H

#include "base/arithmetic.h"
#include "simd/operations.h"
#include "simd/vector.h"

TL_INLINE size_t part_bytes(size_t size, size_t offset) {
    return min_size(ROW * size - offset, sizeof(vint));
}

TL_INLINE void spread_row(uint8_t *to, const uint8_t *from, size_t size) {
    uint64_t pixel = 0;
    copy_bytes(&pixel, from, size);
    for (size_t at = 0; at < ROW * size; at += sizeof(vint))
        vp_store(to + at, vp_spread(pixel, size, at), part_bytes(size, at));
}

TL_INLINE void copy_row(uint8_t *to, const uint8_t *from, size_t size) {
    for (size_t at = 0; at < ROW * size; at += sizeof(vint))
        vp_store(to + at, vp_load(from + at, part_bytes(size, at)), part_bytes(size, at));
}

TL_INLINE void copy_pixel(uint8_t *to, const uint8_t *from, size_t size) {
    vp_store(to, vp_load(from, size), size);
}

TL_INLINE void update_row(uint32_t bits, uint8_t *to, const uint8_t *from, size_t size) {
    for (size_t at = 0; at < ROW * size; at += sizeof(vint))
        vp_update(bits, to + at, vi_load(from + at), size, at);
}

TL_INLINE void add_saturated(operand *out, const operand *a, const operand *b, size_t size,
                             bool is_signed) {
    for (size_t at = 0; at < OPERAND_BYTES; at += sizeof(vint))
        vi_store(&out->bytes[at],
                 vp_add_saturated(vi_load(&a->bytes[at]), vi_load(&b->bytes[at]), size, is_signed));
}

TL_INLINE void add_wrapping(operand *out, const operand *a, const operand *b, size_t size) {
    for (size_t at = 0; at < OPERAND_BYTES; at += sizeof(vint))
        vi_store(&out->bytes[at], vp_add(vi_load(&a->bytes[at]), vi_load(&b->bytes[at]), size));
}

TL_INLINE void spread_sign(operand *out, const operand *a, size_t size) {
    for (size_t at = 0; at < OPERAND_BYTES; at += sizeof(vint))
        vi_store(&out->bytes[at], vp_spread_sign(vi_load(&a->bytes[at]), size));
}

TL_INLINE void add_floats(operand *out, const operand *a, const operand *b, size_t size) {
    for (size_t at = 0; at < OPERAND_BYTES; at += sizeof(vint))
        vi_store(&out->bytes[at],
                 vp_add_floats(vi_load(&a->bytes[at]), vi_load(&b->bytes[at]), size));
}

#endif
