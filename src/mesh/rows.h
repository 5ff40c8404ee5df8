/* Writing rows of the frame. */
#ifndef TL_MESH_ROWS_H
#define TL_MESH_ROWS_H

#include "base/context.h"
#include "mesh/kernels.h"

#define LINE_WORDS (TL_CACHE_LINE / 4)

/* The frame's planes. A tile keeps each axis of the normals apart. */
enum { COLORS, DEPTHS, FACE_IDS, OBJECT_IDS, NORMALS };

TL_INLINE const tl_plane *frame_plane(const tl_frame *frame, int plane) {
    static const size_t offsets[] = {offsetof(tl_frame, color), offsetof(tl_frame, depth),
                                     offsetof(tl_frame, face_ids), offsetof(tl_frame, object_ids),
                                     offsetof(tl_frame, normals)};
    return element_at(frame, offsets[plane], 1);
}

/* Whether the plane's pixels are words as a tile has them. */
TL_INLINE bool holds_words(const tl_frame *frame, int plane) {
    return plane != COLORS || (!TL_BIG_ENDIAN && has_alpha(frame));
}

/* What a plane other than colour holds where nothing is. */
TL_INLINE uint32_t blank_word(int plane) {
    return plane == FACE_IDS || plane == OBJECT_IDS ? UINT32_MAX : 0;
}

/* `x` and `y` are pixels of the picture. */
TL_INLINE void *address_in(const tli_scene_view *view, tl_plane plane, int32_t x, int32_t y,
                           size_t size) {
    return (unsigned char *)plane.pixels + (y - view->frame.origin_y) * plane.stride +
           (size_t)(x - view->frame.origin_x) * size;
}

/* With a `step` of 0, `from` is one vector to repeat. */
TL_INLINE void store_words(uint32_t *to, const uint32_t *from, size_t step, size_t count) {
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        vi_store(to + i, vi_load(from + i * step));
    /* The rest goes in powers of two: a masked store is microcoded on AMD Zen 1 to 3. */
    TL_UNROLLED
    for (int bit = lowest_bit(LANES) - 1; bit >= 0; bit--) {
        size_t words = (size_t)1 << bit;
        if (count & words) {
            copy_bytes(to + i, from + i * step, words * sizeof *to);
            i += words;
        }
    }
}

TL_INLINE size_t words_to_line(const uint32_t *address) {
    return (0 - (uintptr_t)address) % TL_CACHE_LINE / sizeof *address;
}

/* Streams only whole cache lines: a part of one would be slower than a plain store. */
TL_INLINE void write_words(uint32_t *to, const uint32_t *from, size_t step, size_t count,
                           bool streams) {
    TL_ASSERT((uintptr_t)to % _Alignof(uint32_t) == 0);
    size_t i = 0;
    if (streams) {
        i = min_size(words_to_line(to), count);
        store_words(to, from, step, i);
        for (size_t end = count - (count - i) % LINE_WORDS; i < end; i += LANES)
            vi_stream(to + i, vi_load(from + i * step));
    }
    store_words(to + i, from + i * step, step, count - i);
}

TL_INLINE bool is_bgr(const tl_frame *frame) {
    return frame->color_format == TL_FORMAT_BGRA32 || frame->color_format == TL_FORMAT_BGR24 ||
           frame->color_format == TL_FORMAT_BGRA32_PREMULTIPLIED;
}

TL_INLINE vint swap_red_and_blue(vint color) {
    vint ends = vi_and(color, vi_set(0xff00ff));
    return vi_or(vi_xor(color, ends),
                 vi_or(vi_shift_left(ends, 16), vi_shift_right_unsigned(ends, 16)));
}

/* `colors` are in the frame's order of channels. */
TL_INLINE void write_colors(const tli_scene_view *view, int32_t x, int32_t y,
                            const uint32_t *colors, size_t step, size_t count) {
    size_t size = has_alpha(&view->frame) ? 4 : 3;
    unsigned char *to = address_in(view, view->frame.color, x, y, size);
    if (size == 4 && !TL_BIG_ENDIAN) {
        write_words((void *)to, colors, step, count, view->streams);
        return;
    }
    size_t i = 0;
    for (; !TL_BIG_ENDIAN && i + 1 < count; i++) /* the fourth byte is overwritten by the next */
        copy_bytes(to + 3 * i, &colors[i * step], 4);
    for (; i < count; i++)
        for (size_t byte = 0; byte < size; byte++)
            to[size * i + byte] = (unsigned char)(colors[i * step] >> 8 * byte);
}

#endif
