/* The twins of vector_rows.h, a pixel at a time: the scalar wrapper has no operations on rows.
 * Every instruction set that has them is little-endian. */
#ifndef TESTS_SIMD_PLAIN_ROWS_H
#define TESTS_SIMD_PLAIN_ROWS_H

#include "base/arithmetic.h"
#include "simd/operations.h"

static uint64_t integer_at(const operand *from, size_t at, size_t size) {
    uint64_t value = 0;
    copy_bytes(&value, &from->bytes[at], size);
    return value;
}

static void copy_pixel(uint8_t *to, const uint8_t *from, size_t size) {
    copy_bytes(to, from, size);
}

static void copy_row(uint8_t *to, const uint8_t *from, size_t size) {
    copy_bytes(to, from, ROW * size);
}

static void spread_row(uint8_t *to, const uint8_t *from, size_t size) {
    for (size_t i = 0; i < ROW; i++)
        copy_pixel(to + i * size, from, size);
}

static void update_row(uint32_t bits, uint8_t *to, const uint8_t *from, size_t size) {
    for (size_t i = 0; i < ROW; i++)
        if (bits >> i & 1)
            copy_pixel(to + i * size, from + i * size, size);
}

static void add_saturated(operand *out, const operand *a, const operand *b, size_t size,
                          bool is_signed) {
    int64_t range = (int64_t)1 << 8 * size, sign = is_signed ? range / 2 : 0;
    for (size_t at = 0; at < OPERAND_BYTES; at += size) {
        int64_t of_a = ((int64_t)integer_at(a, at, size) ^ sign) - sign;
        int64_t of_b = ((int64_t)integer_at(b, at, size) ^ sign) - sign;
        int64_t sum = min64(max64(of_a + of_b, -sign), range - 1 - sign);
        copy_bytes(&out->bytes[at], &sum, size);
    }
}

static void add_wrapping(operand *out, const operand *a, const operand *b, size_t size) {
    for (size_t at = 0; at < OPERAND_BYTES; at += size) {
        uint64_t sum = integer_at(a, at, size) + integer_at(b, at, size);
        copy_bytes(&out->bytes[at], &sum, size);
    }
}

static void spread_sign(operand *out, const operand *a, size_t size) {
    for (size_t at = 0; at < OPERAND_BYTES; at += size)
        set_bytes(&out->bytes[at], a->bytes[at + size - 1] & 0x80 ? 0xff : 0, size);
}

static void add_floats(operand *out, const operand *a, const operand *b, size_t size) {
    for (size_t i = 0; i < OPERAND_BYTES / size; i++) {
        if (size == sizeof(float))
            out->floats[i] = a->floats[i] + b->floats[i];
        else
            out->doubles[i] = a->doubles[i] + b->doubles[i];
    }
}

#endif
