/* The vector writers. Each is written once, and specialised for every blend and size of pixel. */
#include "pixels/dda.h"
#include "pixels/writers.h"
#include "simd/unroll.h"
#include "simd/vector.h"

#if LANES == 1

static void replace_line(const tli_sink *sink, const tli_dda *line) {
    const tli_painter *painter = painter_of(sink);
    store_dda_of_any_size(&painter->canvas, line, sink->value, painter->pixel_size);
}

#define LINES_ONLY(size) [size] = {.line = replace_line}

const tli_vector_writers TL_VARIANT(tli_writers) = {
    {{LINES_ONLY(1), LINES_ONLY(2), LINES_ONLY(3), LINES_ONLY(4), LINES_ONLY(8)}}};

#else

#include "pixels/blend.h"

/* Constant in each writer. */
typedef struct style {
    tli_blend blend;
    size_t size;
} style;

#define WHOLE_MASK ((1u << TL_MASK_WIDTH) - 1)

TL_INLINE void write_pixel(style how, unsigned char *to, uint64_t value) {
    if (how.blend == TL_BLEND_REPLACE)
        store_pixel(to, how.size, value);
    else
        vp_store(to,
                 blended(how.blend, how.size, vp_load(to, how.size), vp_spread(value, how.size, 0)),
                 how.size);
}

/* TL_MASK_WIDTH pixels. If `is_whole`, the mask is not looked at. */
TL_INLINE void write_mask(style how, unsigned char *to, uint32_t mask, bool is_whole,
                          uint64_t value) {
    TL_UNROLLED
    for (size_t offset = 0; offset < TL_MASK_WIDTH * how.size; offset += sizeof(vint)) {
        size_t bytes = min_size(TL_MASK_WIDTH * how.size - offset, sizeof(vint));
        vint part = vp_spread(value, how.size, offset);
        if (how.blend != TL_BLEND_REPLACE)
            part = blended(how.blend, how.size, vp_load(to + offset, bytes), part);
        if (is_whole)
            vp_store(to + offset, part, bytes);
        else
            vp_update(mask, to + offset, part, how.size, offset);
    }
}

TL_INLINE void write_span(style how, const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    const uint64_t value = sink->value;
    unsigned char *to = pixel_address(painter_of(sink), x, y, how.size);
    size_t count = (size_t)length;
    if (how.blend == TL_BLEND_REPLACE && how.size == 1) {
        set_bytes(to, (uint8_t)value, count);
        return;
    }
    if (count < TL_MASK_WIDTH) {
        TL_ROLLED
        for (size_t i = 0; i < count; i++)
            write_pixel(how, to + i * how.size, value);
        return;
    }
    size_t done = ((uint32_t)sink->aligned_column - (uint32_t)x) % TL_MASK_WIDTH;
    write_mask(how, to, (1u << done) - 1, false, value);
    for (; done + TL_MASK_WIDTH <= count; done += TL_MASK_WIDTH)
        write_mask(how, to + done * how.size, WHOLE_MASK, true, value);
    write_mask(how, to + (count - TL_MASK_WIDTH) * how.size,
               WHOLE_MASK & ~(WHOLE_MASK >> (count - done)), false, value);
}

TL_INLINE void write_line(style how, const tli_sink *sink, const tli_dda *line) {
    const uint64_t value = sink->value;
    dda_cursor at = start_dda(&painter_of(sink)->canvas, line, how.size);
    for (int32_t count = line->count; count > 0; count--)
        write_pixel(how, next_pixel(&at), value);
}

/* Vectors are little-endian here, so a narrower load gets the low bytes. */
TL_INLINE uint64_t value_of_tag(style how, const unsigned char *values, const uint32_t *tag) {
    uint16_t distance;
    copy_bytes(&distance, (const uint16_t *)tag + 1, sizeof distance);
    return load_pixel(values + distance, how.size == 3 ? 4 : how.size);
}

TL_INLINE void prefetch_fragment(style how, const unsigned char *start, bool is_mask) {
    prefetch(start);
    if (is_mask && TL_MASK_WIDTH * how.size > TL_CACHE_LINE)
        prefetch(start + TL_CACHE_LINE);
}

TL_INLINE void write_fragments(style how, const tli_sink *sink, const tli_fragments *list,
                               size_t count, bool are_masks) {
    unsigned char *origin = pixel_address(painter_of(sink), list->x, list->y, how.size);
    const unsigned char *values = list->values;
    TL_ROLLED
    for (size_t i = 0; i < min_size(count, TL_FRAGMENT_LOOKAHEAD); i++)
        prefetch_fragment(how, origin + list->offsets[i], are_masks);
    TL_UNROLLED_BY_4
    for (size_t i = 0; i < count; i++) {
        prefetch_fragment(how, origin + list->offsets[i + TL_FRAGMENT_LOOKAHEAD], are_masks);
        unsigned char *to = origin + list->offsets[i];
        const uint32_t *tag = &list->tags[i];
        if (are_masks)
            write_mask(how, to, *tag, false, value_of_tag(how, values, tag));
        else
            write_pixel(how, to, how.size <= sizeof *tag ? *tag : value_of_tag(how, values, tag));
    }
}

TL_INLINE void write_block(style how, const tli_sink *sink, int32_t x, int32_t y, int32_t width,
                           int32_t height) {
    TL_ASSERT(width > 0 && width % (2 * TL_MASK_WIDTH) == 0 && height > 0);
    const uint64_t value = sink->value;
    const ptrdiff_t stride = painter_of(sink)->canvas.stride;
    const size_t mask_bytes = TL_MASK_WIDTH * how.size, row_bytes = (size_t)width * how.size;
    for (unsigned char *row = pixel_address(painter_of(sink), x, y, how.size);; row += stride) {
        unsigned char *to = row;
        do {
            write_mask(how, to, WHOLE_MASK, true, value);
            write_mask(how, to + mask_bytes, WHOLE_MASK, true, value);
        } while ((to += 2 * mask_bytes) < row + row_bytes);
        if (--height == 0)
            return;
    }
}

/* clang-format off */
#define EACH_SIZE(X, blend) X(blend, 1) X(blend, 2) X(blend, 4) X(blend, 8)
#define EACH_STYLE(X)                                                                              \
    EACH_SIZE(X, REPLACE) X(REPLACE, 3)                                                            \
    EACH_SIZE(X, XOR) X(XOR, 3)                                                                    \
    X(ADD_CHANNELS, 2) X(ADD_CHANNELS, 3) X(ADD_CHANNELS, 4) X(ADD_SWAPPED, 2)                     \
    EACH_SIZE(X, ADD_UNSIGNED)                                                                     \
    EACH_SIZE(X, ADD_SIGNED)                                                                       \
    X(ADD_FLOATS, 4) X(ADD_FLOATS, 8)
/* clang-format on */

#define DEFINE_WRITERS(blend, size)                                                                \
    static void span_##blend##_##size(const tli_sink *sink, int32_t x, int32_t y, int32_t n) {     \
        write_span((style){TL_BLEND_##blend, size}, sink, x, y, n);                                \
    }                                                                                              \
    static void line_##blend##_##size(const tli_sink *sink, const tli_dda *line) {                 \
        write_line((style){TL_BLEND_##blend, size}, sink, line);                                   \
    }                                                                                              \
    static void block_##blend##_##size(const tli_sink *sink, int32_t x, int32_t y, int32_t width,  \
                                       int32_t height) {                                           \
        write_block((style){TL_BLEND_##blend, size}, sink, x, y, width, height);                   \
    }                                                                                              \
    static void masks_##blend##_##size(const tli_sink *sink, const tli_fragments *list,            \
                                       size_t count) {                                             \
        write_fragments((style){TL_BLEND_##blend, size}, sink, list, count, true);                 \
    }                                                                                              \
    static void pixels_##blend##_##size(const tli_sink *sink, const tli_fragments *list,           \
                                        size_t count) {                                            \
        write_fragments((style){TL_BLEND_##blend, size}, sink, list, count, false);                \
    }

#define LIST_WRITERS(blend, size)                                                                  \
    [TL_BLEND_##blend][size] = {span_##blend##_##size, line_##blend##_##size,                      \
                                masks_##blend##_##size, pixels_##blend##_##size,                   \
                                block_##blend##_##size},

EACH_STYLE(DEFINE_WRITERS)

const tli_vector_writers TL_VARIANT(tli_writers) = {{EACH_STYLE(LIST_WRITERS)}};

#endif
