/* Tests, shades and stores one vector of a triangle's pixels. For templates. */
#ifndef TL_TRIANGLES_SHADER_H
#define TL_TRIANGLES_SHADER_H

#include "triangles/job.h"
#include "triangles/masked.h"

/* Constant in each kernel, which is specialised by it. */
typedef struct style {
    tli_paint paint;
    size_t depth_size;
} style;

/* The planes' values in each lane, or a step for them. */
typedef struct samples {
    vint channels[4]; /* the first is the pixel of a flat fill */
    vint depth, depth_fraction;
} samples;

TL_INLINE bool is_565(tli_paint paint) { return paint == PAINT_565 || paint == PAINT_565_SWAPPED; }

TL_INLINE size_t pixel_size_in(style how, const tli_triangle_job *job) {
    return how.paint == PAINT_FLAT ? job->painter.pixel_size
           : is_565(how.paint)     ? sizeof(uint16_t)
                                   : (size_t)channel_count(how.paint);
}

TL_INLINE void set_depth(samples *at, uint64_t depth) {
    at->depth = vi_set((int32_t)(depth >> 32));
    at->depth_fraction = vi_set((int32_t)depth);
}

TL_INLINE void advance_depth(samples *at, const samples *step) {
    at->depth_fraction = vi_add(at->depth_fraction, step->depth_fraction);
    vmask carry = vi_less_unsigned(at->depth_fraction, step->depth_fraction);
    at->depth = vi_increment_where(carry, vi_add(at->depth, step->depth));
}

TL_INLINE void advance(samples *at, const samples *step, style how) {
    for (int i = 0; i < channel_count(how.paint); i++)
        at->channels[i] = vi_add(at->channels[i], step->channels[i]);
    if (how.depth_size)
        advance_depth(at, step);
}

TL_INLINE vint times_lane(uint32_t value) { return vi_mul(vi_index(), vi_set((int32_t)value)); }

/* Gives each lane's difference in depth from the first. */
TL_INLINE void spread_depth(samples *across, uint64_t dx) {
    across->depth_fraction = times_lane((uint32_t)dx);
    across->depth =
        vi_add(times_lane((uint32_t)(dx >> 32)), vi_mul_high(vi_index(), vi_set((int32_t)dx)));
}

/* The top `bits` of a channel, moved to start at bit `position`. */
TL_INLINE vint field_of(vint channel, int bits, int position) {
    vint moved = vi_shift_right_unsigned(channel, 32 - bits - position);
    return position ? vi_and(moved, vi_set((int32_t)(((1u << bits) - 1) << position))) : moved;
}

/* Rounds level * alpha / 255 exactly, into the top byte: Blinn, "Three wrongs make a right". */
TL_INLINE vint times_alpha(vint channel, vint alpha) {
    vint product = vi_add(vi_mul(field_of(channel, 8, 0), field_of(alpha, 8, 0)), vi_set(128));
    return vi_shift_left(vi_add(vi_shift_left(product, 8), product), 8);
}

TL_INLINE vint pixels_of(style how, const samples *at) {
    enum { ALPHA = TL_BIG_ENDIAN ? 0 : 3 };
    const vint *channels = at->channels;
    if (how.paint == PAINT_FLAT)
        return channels[0];
    if (is_565(how.paint)) {
        vint pixels = vi_or(vi_or(field_of(channels[0], 5, 0), field_of(channels[1], 6, 5)),
                            field_of(channels[2], 5, 11));
        if (how.paint == PAINT_565)
            return pixels;
        return vi_shift_right_unsigned(vi_or(vi_shift_left(pixels, 24), vi_shift_left(pixels, 8)),
                                       16);
    }
    vint pixels = vi_set(0);
    for (int i = 0; i < channel_count(how.paint); i++) {
        bool fades = how.paint == PAINT_PREMULTIPLIED && i != ALPHA;
        vint channel = fades ? times_alpha(channels[i], channels[ALPHA]) : channels[i];
        pixels = vi_or(pixels, field_of(channel, 8, 8 * i));
    }
    return pixels;
}

/* Stores the depths of the lanes in `covered` that are nearer, and returns those lanes. `whole` is
 * as in masked.h. */
TL_INLINE vmask test_depths(style how, const samples *at, vmask covered, bool whole,
                            unsigned char *stored) {
    vint depth = vi_shift_right_unsigned(at->depth, 32 - 8 * (int)how.depth_size);
    vint old =
        load_masked(whole ? vm_from_bits(UINT32_MAX) : covered, whole, stored, how.depth_size);
    vmask nearer = vi_less_unsigned_where(covered, depth, old);
    store_masked(nearer, whole, stored, how.depth_size, depth);
    return nearer;
}

#endif
