/* The writers that mix, for hard and for smooth edges. Each is specialised for every style. */
#include "pixels/dda.h"
#include "pixels/mix.h"
#include "simd/unroll.h"

/* What a writer keeps in registers. */
typedef struct brush {
    tli_mix_style style; /* constant */
    tli_canvas canvas;
    vpaint paint;
    float opacity;
    bool is_opaque;
} brush;

TL_INLINE brush brush_of(tli_mix_style style, const tli_sink *sink, uint64_t value) {
    const tli_painter *painter = painter_of(sink);
    solid_paint solid = solid_paint_of(style, &painter->mixer, value);
    return (brush){style, painter->canvas,
                   vpaint_of(style, &painter->mixer, vi_set(solid.channels)), solid.opacity,
                   is_opaque(&painter->mixer, solid)};
}

TL_INLINE unsigned char *address_of(const brush *with, int32_t x, int32_t y) {
    return canvas_address(&with->canvas, size_of_style(with->style), x, y);
}

TL_INLINE void store_vector(tli_mix_style style, unsigned char *to, vint pixels) {
    if (size_of_style(style) == sizeof(int32_t))
        vi_store(to, pixels);
    else
        store_narrow(vm_from_bits(ALL_LANES), to, size_of_style(style), pixels);
}

TL_INLINE void mix_vector(tli_mix_style style, unsigned char *to, vpaint paint, vfloat weight) {
    vint old = size_of_style(style) == sizeof(int32_t)
                   ? vi_load(to)
                   : load_narrow(vm_from_bits(ALL_LANES), to, size_of_style(style));
    store_vector(style, to, mixed(style, old, paint, weight));
}

TL_INLINE void mix_pixel(const brush *with, unsigned char *to, vfloat weight) {
    const size_t size = size_of_style(with->style);
    vint old = vi_set((int32_t)load_pixel(to, size));
    store_pixel(to, size, (uint32_t)vi_first(mixed(with->style, old, with->paint, weight)));
}

/* For fewer than LANES pixels, with no memory to spare after them. */
TL_INLINE void mix_cut_vector(tli_mix_style style, unsigned char *to, int32_t count, vpaint paint,
                              vfloat weight) {
    const size_t size = size_of_style(style);
    uint32_t pixels[LANES] = {0};
    TL_ROLLED
    for (int32_t i = 0; i < count; i++)
        pixels[i] = (uint32_t)load_pixel(to + (size_t)i * size, size);
    vi_store(pixels, mixed(style, vi_load(pixels), paint, weight));
    TL_ROLLED
    for (int32_t i = 0; i < count; i++)
        store_pixel(to + (size_t)i * size, size, pixels[i]);
}

/* Returns the pixels that are left, fewer than LANES, and moves `to` on to them. */
TL_INLINE int32_t mix_whole_vectors(const brush *with, unsigned char **to, int32_t length,
                                    int32_t level) {
    const size_t step = LANES * size_of_style(with->style);
    if (with->is_opaque && level == TL_FULL_LEVEL) {
        const vint pixels = packed(with->style, with->paint.channels);
        TL_ROLLED
        for (; length >= LANES; length -= LANES, *to += step)
            store_vector(with->style, *to, pixels);
        return length;
    }
    const vfloat weight = weight_of(vi_set(level), with->opacity);
    TL_ROLLED
    for (; length >= LANES; length -= LANES, *to += step)
        mix_vector(with->style, *to, with->paint, weight);
    return length;
}

TL_INLINE void mix_run(const brush *with, int32_t x, int32_t y, int32_t length, int32_t level) {
    unsigned char *to = address_of(with, x, y);
    int32_t rest = mix_whole_vectors(with, &to, length, level);
    if (rest == 0)
        return;
    vfloat weight =
        weight_of(vi_keep(vi_less(vi_index(), vi_set(rest)), vi_set(level)), with->opacity);
    if (with->canvas.clip.x1 - (x + length - rest) >= LANES)
        mix_vector(with->style, to, with->paint, weight);
    else
        mix_cut_vector(with->style, to, rest, with->paint, weight);
}

/* Hard edges */

TL_INLINE void mix_rectangle(tli_mix_style style, const tli_sink *sink, int32_t x, int32_t y,
                             int32_t width, int32_t height) {
    const brush with = brush_of(style, sink, sink->value);
    for (int32_t row = 0; row < height; row++)
        mix_run(&with, x, y + row, width, TL_FULL_LEVEL);
}

TL_INLINE void mix_line(tli_mix_style style, const tli_sink *sink, const tli_dda *line) {
    const brush with = brush_of(style, sink, sink->value);
    dda_cursor at = start_dda(&with.canvas, line, size_of_style(style));
    for (int32_t count = line->count; count > 0; count--)
        mix_pixel(&with, next_pixel(&at), vf_set(with.opacity));
}

TL_INLINE void mix_mask(const brush *with, unsigned char *to, uint32_t mask) {
    for (size_t i = 0; i < TL_MASK_WIDTH; i += LANES) {
        vint weight = vi_keep(vm_from_bits(mask >> i & ALL_LANES), vf_bits(vf_set(with->opacity)));
        mix_vector(with->style, to + i * size_of_style(with->style), with->paint,
                   vf_from_bits(weight));
    }
}

TL_INLINE void mix_fragments(tli_mix_style style, const tli_sink *sink, const tli_fragments *list,
                             size_t count, bool are_masks) {
    unsigned char *origin = pixel_address(painter_of(sink), list->x, list->y, size_of_style(style));
    for (size_t i = 0; i < count;) {
        const uint32_t distance = list->tags[i] >> 16;
        const brush with =
            brush_of(style, sink, load_pixel(list->values + distance, sizeof(uint64_t)));
        do {
            prefetch(origin + list->offsets[i + TL_FRAGMENT_LOOKAHEAD]);
            if (are_masks)
                mix_mask(&with, origin + list->offsets[i], list->tags[i]);
            else
                mix_pixel(&with, origin + list->offsets[i], vf_set(with.opacity));
        } while (++i < count && list->tags[i] >> 16 == distance);
    }
}

/* Smooth edges */

TL_INLINE void mix_up_to(const brush *with, int32_t x, int32_t y, int32_t right, vpaint paint,
                         vfloat weight) {
    if (TL_UNLIKELY(right - x < LANES)) {
        if (right > x)
            mix_cut_vector(with->style, address_of(with, x, y), right - x, paint, weight);
        return;
    }
    mix_vector(with->style, address_of(with, x, y), paint, weight);
}

TL_INLINE void mix_coverage(tli_mix_style style, const tli_sink *sink, const tli_coverage *shared) {
    const brush with = brush_of(style, sink, sink->value);
    const tli_coverage list = *shared;
    for (size_t i = 0; i < list.block_count; i++) {
        for (int32_t k = 0; k < TL_BLOCK; k += LANES)
            mix_up_to(&with, list.x[i] + k, list.y[i], list.right, with.paint,
                      weight_of(vi_load(list.levels + i * TL_BLOCK + k), with.opacity));
    }
    for (size_t i = 0; i < list.run_count; i++) {
        const int32_t x = list.run_x[i], y = list.run_y[i], length = list.run_end[i] - x;
        if (TL_UNLIKELY(list.run_levels[i] != TL_FULL_LEVEL || length % LANES != 0)) {
            mix_run(&with, x, y, length, list.run_levels[i]);
            continue;
        }
        unsigned char *to = address_of(&with, x, y);
        mix_whole_vectors(&with, &to, length, TL_FULL_LEVEL);
    }
}

TL_INLINE vint paints_at(tli_mix_style style, const tli_painted_blocks *list, size_t pixel) {
    if (style != TL_MIX_FLOAT)
        return vi_load((const int32_t *)list->paints + pixel);
    vdouble parts[LANES / DOUBLE_LANES];
    for (size_t i = 0; i < LANES / DOUBLE_LANES; i++)
        parts[i] = vd_load((const double *)list->paints + pixel + i * DOUBLE_LANES);
    return vf_bits(vd_narrow(parts));
}

TL_INLINE void mix_painted(tli_mix_style style, const tli_painter *painter,
                           const tli_painted_blocks *shared) {
    const brush with = {.style = style, .canvas = painter->canvas};
    const tli_mixer mixer = painter->mixer;
    const tli_painted_blocks list = *shared;
    for (size_t i = 0; i < list.count; i++) {
        for (int32_t k = 0; k < TL_BLOCK; k += LANES) {
            size_t pixel = i * TL_BLOCK + (size_t)k;
            mix_up_to(&with, list.x[i] + k, list.y[i], list.right,
                      vpaint_of(style, &mixer, paints_at(style, &list, pixel)),
                      weight_of(vi_load(list.levels + pixel), 1));
        }
    }
}

/* Pixel by pixel */

static void mix_plain_run(const tli_sink *sink, int32_t x, int32_t y, int32_t end,
                          const int32_t *levels, size_t step) {
    const tli_painter *painter = painter_of(sink);
    const double paint = tli_number_of(painter->canvas.format, sink->value);
    const double opacity = solid_paint_of(TL_MIX_PLAIN, &painter->mixer, sink->value).opacity;
    for (; x < end; x++, levels += step)
        tli_mix_number(painter, x, y, paint, *levels * (opacity / TL_FULL_LEVEL));
}

static void span_PLAIN(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    mix_plain_run(sink, x, y, x + length, &(int32_t){TL_FULL_LEVEL}, 0);
}

static void coverage_PLAIN(const tli_sink *sink, const tli_coverage *list) {
    for (size_t i = 0; i < list->block_count; i++)
        mix_plain_run(sink, list->x[i], list->y[i], min32(list->x[i] + TL_BLOCK, list->right),
                      list->levels + i * TL_BLOCK, 1);
    for (size_t i = 0; i < list->run_count; i++)
        mix_plain_run(sink, list->run_x[i], list->run_y[i], list->run_end[i], list->run_levels + i,
                      0);
}

static void painted_PLAIN(const tli_painter *painter, const tli_painted_blocks *list) {
    const double *paints = list->paints;
    for (size_t pixel = 0; pixel < list->count * TL_BLOCK; pixel++) {
        int32_t x = list->x[pixel / TL_BLOCK] + (int32_t)(pixel % TL_BLOCK);
        if (x < list->right)
            tli_mix_number(painter, x, list->y[pixel / TL_BLOCK], paints[pixel],
                           list->levels[pixel] * (1.0 / TL_FULL_LEVEL));
    }
}

#define EACH_STYLE(X) X(GREY) X(TRIPLE) X(QUAD) X(STRAIGHT) X(565) X(565_SWAPPED) X(FLOAT)

#define DEFINE_MIXERS(style)                                                                       \
    static void block_##style(const tli_sink *sink, int32_t x, int32_t y, int32_t width,           \
                              int32_t height) {                                                    \
        mix_rectangle(TL_MIX_##style, sink, x, y, width, height);                                  \
    }                                                                                              \
    static void span_##style(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {         \
        sink->block(sink, x, y, length, 1);                                                        \
    }                                                                                              \
    static void line_##style(const tli_sink *sink, const tli_dda *line) {                          \
        mix_line(TL_MIX_##style, sink, line);                                                      \
    }                                                                                              \
    static void masks_##style(const tli_sink *sink, const tli_fragments *list, size_t count) {     \
        mix_fragments(TL_MIX_##style, sink, list, count, true);                                    \
    }                                                                                              \
    static void pixels_##style(const tli_sink *sink, const tli_fragments *list, size_t count) {    \
        mix_fragments(TL_MIX_##style, sink, list, count, false);                                   \
    }                                                                                              \
    static void coverage_##style(const tli_sink *sink, const tli_coverage *list) {                 \
        mix_coverage(TL_MIX_##style, sink, list);                                                  \
    }                                                                                              \
    static void painted_##style(const tli_painter *painter, const tli_painted_blocks *list) {      \
        mix_painted(TL_MIX_##style, painter, list);                                                \
    }

/* Without vectors, no filler makes fragments. */
#define LIST_MIXERS(style)                                                                         \
    [TL_MIX_##style] = {{span_##style, line_##style, LANES > 1 ? masks_##style : NULL,             \
                         LANES > 1 ? pixels_##style : NULL, block_##style},                        \
                        coverage_##style,                                                          \
                        painted_##style},

EACH_STYLE(DEFINE_MIXERS)

const tli_vector_mixers TL_VARIANT(tli_mixers) = {
    {[TL_MIX_PLAIN] = {{.span = span_PLAIN}, coverage_PLAIN, painted_PLAIN},
     EACH_STYLE(LIST_MIXERS)}};
