/* The colours of an image, at any places. For templates. */
#ifndef TL_PAINT_SAMPLER_H
#define TL_PAINT_SAMPLER_H

#include "paint/colour.h"
#include "pixels/mix.h"
#include "simd/unroll.h"

typedef struct sampler {
    tli_canvas image;
    int32_t width, height;
    tli_mix_style style; /* in which its pixels unpack */
    tl_extend extend;
    tl_filter filter;
} sampler;

/* Whether the colours that it gives are. Only those can be interpolated. */
TL_INLINE bool samples_premultiplied(const sampler *from) {
    return is_premultiplied(from->image.format) ||
           (from->filter == TL_FILTER_BILINEAR &&
            (has_alpha(from->image.format) || from->extend == TL_EXTEND_NONE));
}

/* A column or a row in each lane. */
typedef struct vtexels {
    vint index;
    vmask exists;
} vtexels;

/* Brings whole numbers into int32_t, without changing the texels that they and the next stand for.
 */
TL_INLINE vint reduced(tl_extend extend, vwide whole, int32_t size) {
    if (extend == TL_EXTEND_PAD || extend == TL_EXTEND_NONE)
        return vw_truncate(vw_min(vw_max(whole, vw_set(-2)), vw_set(size)));
    const double period = extend == TL_EXTEND_REFLECT ? 2.0 * size : size;
    return vw_truncate(vw_sub(whole, vw_times(vw_floor(vw_div(whole, vw_set(period))), period)));
}

/* For a reduced index, or the next. */
TL_INLINE vtexels texels_at(tl_extend extend, vint index, int32_t size) {
    const vmask is_inside = vi_less_unsigned(index, vi_set(size));
    if (extend == TL_EXTEND_REPEAT)
        index = vi_keep(is_inside, index);
    if (extend == TL_EXTEND_REFLECT)
        index = vi_min(index, vi_sub(vi_set(2 * size - 1), index));
    return (vtexels){vi_min(vi_max(index, vi_set(0)), vi_set(size - 1)),
                     extend == TL_EXTEND_NONE ? is_inside : vm_from_bits(ALL_LANES)};
}

TL_INLINE vint gather_of_size(const tli_canvas *image, vint column, vint row, size_t size) {
    int32_t columns[LANES], rows[LANES];
    uint32_t pixels[LANES];
    vi_store(columns, column);
    vi_store(rows, row);
    keep_in_memory(columns);
    keep_in_memory(rows);
    for (int i = 0; i < LANES; i++)
        pixels[i] = (uint32_t)load_pixel(canvas_address(image, size, columns[i], rows[i]), size);
    return vi_load(pixels);
}

/* As mix.h has channels, with an alpha. */
TL_NOINLINE static vint gather_texels(const sampler *from, vint column, vint row) {
    const vint opaque = vi_set((int32_t)0xff000000);
    switch (size_of_style(from->style)) {
    case 1:
        return vi_or(vi_mul(gather_of_size(&from->image, column, row, 1), vi_set(0x010101)),
                     opaque);
    case 2:
        return vi_or(unpacked(from->style, gather_of_size(&from->image, column, row, 2)), opaque);
    case 3:
        return vi_or(gather_of_size(&from->image, column, row, 3), opaque);
    default:
        return unpacked(TL_MIX_QUAD, gather_of_size(&from->image, column, row, 4));
    }
}

/* In the image's own order and scale. */
TL_INLINE vcolour fetch(const sampler *from, vtexels column, vtexels row) {
    const vint pixels =
        vi_keep(vm_and(column.exists, row.exists), gather_texels(from, column.index, row.index));
    vcolour colour;
    TL_UNROLLED
    for (int c = 0; c < CHANNELS; c++)
        colour.channels[c] = vf_from_int(field_of(pixels, 8 * c, 8, 0));
    const tl_format format = from->image.format;
    return from->filter == TL_FILTER_BILINEAR && has_alpha(format) && !is_premultiplied(format)
               ? premultiplied(colour)
               : colour;
}

TL_INLINE vcolour between(vcolour a, vcolour b, vfloat share) {
    TL_UNROLLED
    for (int c = 0; c < CHANNELS; c++)
        a.channels[c] = vf_add(a.channels[c], vf_mul(vf_sub(b.channels[c], a.channels[c]), share));
    return a;
}

TL_INLINE vcolour filtered(const sampler *from, vplaces places) {
    const double shift = from->filter == TL_FILTER_BILINEAR ? -0.5 : 0;
    const vwide x = vw_plus(places.x, shift), y = vw_plus(places.y, shift);
    const vint column = reduced(from->extend, vw_floor(x), from->width);
    const vint row = reduced(from->extend, vw_floor(y), from->height);
    const vtexels left = texels_at(from->extend, column, from->width);
    const vtexels top = texels_at(from->extend, row, from->height);
    if (from->filter == TL_FILTER_NEAREST)
        return fetch(from, left, top);
    const vtexels right = texels_at(from->extend, vi_add(column, vi_set(1)), from->width);
    const vtexels bottom = texels_at(from->extend, vi_add(row, vi_set(1)), from->height);
    const vwide x_share = vw_sub(x, vw_floor(x)), y_share = vw_sub(y, vw_floor(y));
    const vfloat across = vd_narrow(x_share.parts);
    return between(between(fetch(from, left, top), fetch(from, right, top), across),
                   between(fetch(from, left, bottom), fetch(from, right, bottom), across),
                   vd_narrow(y_share.parts));
}

/* The places count from its top left corner, and are within reach. */
TL_INLINE vcolour sample_image(const sampler *from, vplaces places) {
    vcolour colour = filtered(from, places);
    if (size_of_style(from->style) == 2) {
        for (int c = RED; c < ALPHA; c++)
            colour.channels[c] =
                vf_mul(colour.channels[c], vf_set(c == GREEN ? 255.0f / 63 : 255.0f / 31));
    }
    if (has_blue_first(from->image.format))
        return (vcolour){
            {colour.channels[2], colour.channels[1], colour.channels[0], colour.channels[3]}};
    return colour;
}

#endif
