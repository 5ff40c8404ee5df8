/* Tables for shuffles. Little-endian. */
#ifndef TL_SIMD_SHUFFLES_H
#define TL_SIMD_SHUFFLES_H

#include "base/compiler.h"

/* The 16 byte indices that move the words chosen by four bits to the front. */
TL_INLINE const void *chosen_first(uint32_t bits) {
    enum { A = 0x03020100, B = 0x07060504, C = 0x0b0a0908, D = 0x0f0e0d0c };
    static const uint32_t orders[16][4] = {
        {0}, {A},    {B},    {A, B},    {C},    {A, C},    {B, C},    {A, B, C},
        {D}, {A, D}, {B, D}, {A, B, D}, {C, D}, {A, C, D}, {B, C, D}, {A, B, C, D}};
    return orders[bits];
}

/* Eight bytes: the numbers of the set bits, in rising order. */
TL_INLINE const void *chosen_of_eight(uint32_t bits) {
#define PUSH(b, i, later) ((uint64_t)(later) << 8 * ((b) >> (i)&1) | (uint64_t)((b) >> (i)&1) * (i))
#define UPPER_FOUR(b) PUSH(b, 4, PUSH(b, 5, PUSH(b, 6, PUSH(b, 7, 0))))
#define ORDER(b) PUSH(b, 0, PUSH(b, 1, PUSH(b, 2, PUSH(b, 3, UPPER_FOUR(b)))))
#define ORDERS_4(b) ORDER(b), ORDER((b) + 1), ORDER((b) + 2), ORDER((b) + 3)
#define ORDERS_16(b) ORDERS_4(b), ORDERS_4((b) + 4), ORDERS_4((b) + 8), ORDERS_4((b) + 12)
#define ORDERS_64(b) ORDERS_16(b), ORDERS_16((b) + 16), ORDERS_16((b) + 32), ORDERS_16((b) + 48)
    static const uint64_t orders[256] = {ORDERS_64(0), ORDERS_64(64), ORDERS_64(128),
                                         ORDERS_64(192)};
#undef PUSH
#undef UPPER_FOUR
#undef ORDER
#undef ORDERS_4
#undef ORDERS_16
#undef ORDERS_64
    return &orders[bits];
}

/* For each byte of a row of 16 three-byte pixels, from byte `offset` on: its place in its pixel,
 * and the byte and the bit of a 16-bit mask that stand for that pixel. */

TL_INLINE const void *triple_channels(size_t offset) {
#define TWELVE 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2
    static const uint8_t channels[64] = {TWELVE, TWELVE, TWELVE, TWELVE};
#undef TWELVE
    return channels + offset;
}

TL_INLINE const void *triple_mask_bytes(size_t offset) {
    static const uint64_t bytes[8] = {
        0, 0, 0, 0x0101010101010101, 0x0101010101010101, 0x0101010101010101};
    return (const uint8_t *)bytes + offset;
}

TL_INLINE const void *triple_mask_bits(size_t offset) {
#define EIGHT_PIXELS                                                                               \
    1, 1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16, 16, 16, 32, 32, 32, 64, 64, 64, 128, 128, 128
    static const uint8_t bits[64] = {EIGHT_PIXELS, EIGHT_PIXELS};
#undef EIGHT_PIXELS
    return bits + offset;
}

#endif
