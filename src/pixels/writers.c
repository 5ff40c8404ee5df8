/* The general writers: plain loops over one span. */
#include "pixels/writers.h"

/* Pixels of whole bytes */

void tli_replace_span(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    const tli_painter *painter = painter_of(sink);
    void *start = pixel_address(painter, x, y, painter->pixel_size);
    uint64_t pixel = sink->value;
    size_t count = (size_t)length;
    switch (painter->pixel_size) {
    case 1:
        set_bytes(start, (uint8_t)pixel, count);
        break;
    case 2:
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)start)[i] = (uint16_t)pixel;
        break;
    case 3:
        for (size_t i = 0; i < count; i++)
            store_pixel((unsigned char *)start + 3 * i, 3, pixel);
        break;
    case 4:
        for (size_t i = 0; i < count; i++)
            ((uint32_t *)start)[i] = (uint32_t)pixel;
        break;
    default:
        for (size_t i = 0; i < count; i++)
            ((uint64_t *)start)[i] = pixel;
    }
}

/* Combines two pixels of `bits` bits. `a` has no others set. */
typedef uint64_t combiner(uint64_t a, uint64_t b, int bits);

TL_INLINE void combine_span(const tli_sink *sink, int32_t x, int32_t y, int32_t length, size_t size,
                            combiner *combine) {
    unsigned char *at = pixel_address(painter_of(sink), x, y, size);
    uint64_t pixel = sink->value & UINT64_MAX >> (64 - 8 * size);
    for (int32_t i = 0; i < length; i++, at += size)
        store_pixel(at, size, combine(load_pixel(at, size), pixel, 8 * (int)size));
}

/* Lets the compiler specialise the loop for each size. */
TL_INLINE void combine_span_of_any_size(const tli_sink *sink, int32_t x, int32_t y, int32_t length,
                                        combiner *combine) {
    switch (painter_of(sink)->pixel_size) {
    case 1:
        combine_span(sink, x, y, length, 1, combine);
        break;
    case 2:
        combine_span(sink, x, y, length, 2, combine);
        break;
    case 3:
        combine_span(sink, x, y, length, 3, combine);
        break;
    case 4:
        combine_span(sink, x, y, length, 4, combine);
        break;
    default:
        combine_span(sink, x, y, length, 8, combine);
    }
}

static inline uint64_t exclusive_or(uint64_t a, uint64_t b, int bits) {
    (void)bits;
    return a ^ b;
}

static inline uint64_t add_unsigned(uint64_t a, uint64_t b, int bits) {
    uint64_t room = (UINT64_MAX >> (64 - bits)) - b;
    return (a < room ? a : room) + b;
}

static inline uint64_t add_signed(uint64_t a, uint64_t b, int bits) {
    uint64_t sign = (uint64_t)1 << (bits - 1), sum = a + b;
    bool overflows = ((a ^ sum) & (b ^ sum) & sign) != 0;
    return !overflows ? sum : (b & sign) ? sign : sign - 1;
}

static inline uint32_t add_channel(uint64_t a, uint64_t b, uint32_t channel) {
    uint32_t room = channel - ((uint32_t)b & channel), old = (uint32_t)a & channel;
    return (old < room ? old : room) + ((uint32_t)b & channel);
}

static inline uint64_t add_colors(uint64_t a, uint64_t b, int bits) {
    if (bits == 16)
        return add_channel(a, b, 0xf800) | add_channel(a, b, 0x07e0) | add_channel(a, b, 0x001f);
    return add_channel(a, b, 0xff000000) | add_channel(a, b, 0xff0000) | add_channel(a, b, 0xff00) |
           add_channel(a, b, 0xff);
}

static inline uint64_t add_swapped(uint64_t a, uint64_t b, int bits) {
    return swap_two_bytes(
        (uint32_t)add_colors(swap_two_bytes((uint32_t)a), swap_two_bytes((uint32_t)b), bits));
}

#if !TL_INTEGER_ONLY
static inline uint64_t add_floats(uint64_t a, uint64_t b, int bits) {
    union {
        uint32_t bits;
        float number;
    } narrow_a = {(uint32_t)a}, narrow_b = {(uint32_t)b};
    union {
        uint64_t bits;
        double number;
    } wide_a = {a}, wide_b = {b};
    if (bits == 32) {
        narrow_a.number += narrow_b.number;
        return narrow_a.bits;
    }
    wide_a.number += wide_b.number;
    return wide_a.bits;
}
#endif

void tli_xor_span(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    combine_span_of_any_size(sink, x, y, length, exclusive_or);
}

void tli_add_span(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    switch (addition_for(painter_of(sink)->canvas.format)) {
    case TL_BLEND_ADD_SWAPPED:
        combine_span(sink, x, y, length, 2, add_swapped);
        break;
    case TL_BLEND_ADD_UNSIGNED:
        combine_span_of_any_size(sink, x, y, length, add_unsigned);
        break;
    case TL_BLEND_ADD_SIGNED:
        combine_span_of_any_size(sink, x, y, length, add_signed);
        break;
#if !TL_INTEGER_ONLY
    case TL_BLEND_ADD_FLOATS:
        combine_span_of_any_size(sink, x, y, length, add_floats);
        break;
#endif
    default:
        combine_span_of_any_size(sink, x, y, length, add_colors);
    }
}

/* Pixels of one bit */

/* Clears the span if `clear`, and then flips it if `flip`. */
static void change_bits(const tli_sink *sink, int32_t x, int32_t y, int32_t length, bool clear,
                        bool flip) {
    int32_t last_x = x + (length - 1);
    unsigned char *byte = pixel_address(painter_of(sink), x / 8, y, 1);
    unsigned char *last = byte + (last_x / 8 - x / 8);
    unsigned cleared = clear ? 0xff : 0, flipped = flip ? 0xff : 0;
    unsigned bits = 0xffu >> x % 8;
    for (; byte < last; byte++, bits = 0xff)
        *byte = (unsigned char)((*byte & ~(bits & cleared)) ^ (bits & flipped));
    bits &= 0xff80u >> last_x % 8;
    *byte = (unsigned char)((*byte & ~(bits & cleared)) ^ (bits & flipped));
}

static bool paints_one(const tli_sink *sink) { return (sink->value & 1) != 0; }

void tli_replace_bits(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    change_bits(sink, x, y, length, true, paints_one(sink));
}

void tli_xor_bits(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    change_bits(sink, x, y, length, false, paints_one(sink));
}

void tli_add_bits(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    change_bits(sink, x, y, length, paints_one(sink), paints_one(sink));
}
