/* Draws packed links. A vector of them is clipped and turned into DDAs at once, by the arithmetic
 * of line.c and steps.h. Each DDA then gives a vector of its pixels at a time. */
#include "raster/fragments.h"
#include "raster/links.h"
#include "raster/steps.h"
#include "simd/records.h"
#include "simd/unroll.h"
#include "simd/wide.h"

TL_NOINLINE static void draw_alone(const tli_pen *pen, const tli_packed_link *packed) {
    pen->sink->value = packed->value;
    tli_link link = indexed_link(packed);
    if ((packed->from & 0xffff) == TL_LINK_COLUMNS) {
        tli_draw_link(pen->sink, &pen->view, pen->points, &link);
        return;
    }
    tl_point ends[] = {{(int32_t)(packed->from & 0xffff), (int32_t)(packed->from >> 16 & 0x7fff)},
                       {(int32_t)(packed->to & 0xffff), (int32_t)(packed->to >> 16 & 0x7fff)}};
    tli_view view = {-pen->origin.x, -pen->origin.y, pen->view.clip};
    tli_points points = {(const unsigned char *)ends, sizeof *ends, 2, false};
    tli_draw_link(pen->sink, &view, &points, &(tli_link){0, 1, link.skip_from, link.skip_to});
}

static void draw_each_alone(const tli_pen *pen, const tli_packed_link *links, size_t count) {
    for (size_t i = 0; i < count; i++)
        draw_alone(pen, &links[i]);
}

#if LANES == 1

const tli_link_drawer TL_VARIANT(tli_draw_links) = draw_each_alone;

#else

/* Pixels come this many at a time, so that the loop of a short line is predictable. */
#define STRIDE 16

#define ONE_LEVEL (1 << TL_DDA_BITS)

typedef struct dda_lanes {
    _Alignas(TL_CACHE_LINE) int32_t offset[LANES]; /* of the first pixel */
    int32_t count[LANES], major[LANES], minor[LANES], error[LANES], slope[LANES], tag[LANES];
} dda_lanes;

typedef struct vend {
    vint x, y, skipped; /* the last is 1 or 0 */
} vend;

TL_INLINE vend unpack_ends(vint packed, vint left, vint top) {
    return (vend){vi_add(vi_and(packed, vi_set(0xffff)), left),
                  vi_add(vi_shift_right_unsigned(vi_add(packed, packed), 17), top),
                  vi_shift_right_unsigned(packed, 31)};
}

TL_INLINE vint negated_where(vmask mask, vint value) {
    return vi_select(mask, vi_sub(vi_set(0), value), value);
}

/* `divisor` is positive. Doubles hold these integers, so the quotient is exact. */
TL_INLINE vint divided(vwide dividend, vint divisor) {
    return vw_truncate(vw_div(dividend, vw_from_int(divisor)));
}

/* For any level: at most 0 before the line, and above `major` after it. */
TL_INLINE vint first_steps_of(vint level, vint major, vint minor) {
    const vint one = vi_set(1);
    vint held = vi_min(vi_max(level, vi_set(0)), minor),
         divisor = vi_max(vi_add(minor, minor), one);
    vint dividend = vi_add(vi_mul(major, vi_sub(vi_add(held, held), one)), vi_sub(divisor, one));
    return vi_select(vi_less(minor, level), vi_add(major, one),
                     divided(vw_from_int(dividend), divisor));
}

/* Returns the lanes whose links suit a DDA. One that misses the clip gets a count below 1. */
TL_INLINE uint32_t plan_links(dda_lanes *planned, const vint packed[2], const tli_pen *pen) {
    const tli_box clip = pen->view.clip;
    const vint zero = vi_set(0), one = vi_set(1);
    const vint columns = vi_set(clip.x1 - clip.x0), rows = vi_set(clip.y1 - clip.y0);
    const vint left = vi_set((int32_t)(pen->origin.x - clip.x0));
    const vint top = vi_set((int32_t)(pen->origin.y - clip.y0));
    const vint y_bits = vi_set(0x7fff0000);
    vmask upwards = vi_less(vi_and(packed[1], y_bits), vi_and(packed[0], y_bits));
    vend upper = unpack_ends(vi_select(upwards, packed[1], packed[0]), left, top);
    vend lower = unpack_ends(vi_select(upwards, packed[0], packed[1]), left, top);

    vmask leftwards = vi_less(lower.x, upper.x);
    vint width = negated_where(leftwards, vi_sub(lower.x, upper.x));
    vint height = vi_sub(lower.y, upper.y);
    vmask steep = vi_less(width, height);
    vint major = vi_max(width, height), minor = vi_min(width, height);
    vmask suits =
        vm_and(vi_less(major, vi_set(TL_LONGEST_DDA)),
               vi_less(width, vi_mul(vi_add(height, one), vi_set(TL_SHORTEST_SLICED_RUN))));
    suits = vm_and_not(suits, vi_equal(vi_and(packed[0], vi_set(0xffff)), vi_set(TL_LINK_COLUMNS)));
    major = vi_keep(suits, major);
    minor = vi_keep(suits, minor);

    /* The clip, as distances from the upper end. */
    vint across =
        vi_select(leftwards, vi_add(vi_sub(upper.x, columns), one), vi_sub(zero, upper.x));
    vint down = vi_sub(zero, upper.y);
    vint first_step = vi_select(steep, down, across), first_level = vi_select(steep, across, down);
    vint end_step = vi_add(first_step, vi_select(steep, rows, columns));
    vint end_level = vi_add(first_level, vi_select(steep, columns, rows));
    vint first =
        vi_max(vi_max(upper.skipped, first_step), first_steps_of(first_level, major, minor));
    vint end = vi_min(vi_min(vi_sub(vi_add(major, one), lower.skipped), end_step),
                      first_steps_of(end_level, major, minor));

    vint slope = divided(vw_times(vw_from_int(minor), ONE_LEVEL), vi_max(major, one));
    slope = vi_add(slope, one);
    vint error = vi_add(vi_mul(first, slope), vi_set(ONE_LEVEL / 2));
    vint carry = vi_keep(vi_less_unsigned(error, vi_set(ONE_LEVEL / 2)), one);
    vint level = vi_or(vi_shift_left(vi_add(vi_mul_high(first, slope), carry), 32 - TL_DDA_BITS),
                       vi_shift_right_unsigned(error, TL_DDA_BITS));

    vint row_step = vi_set(pen->sink->row_step), column_step = vi_set(pen->sink->column_step);
    vint sideways = negated_where(leftwards, column_step);
    vint major_step = vi_select(steep, row_step, sideways);
    vint minor_step = vi_select(steep, sideways, row_step);
    vint offset = vi_add(vi_mul(upper.y, row_step), vi_mul(upper.x, column_step));
    offset = vi_add(offset, vi_add(vi_mul(first, major_step), vi_mul(level, minor_step)));
    vi_store(planned->offset, offset);
    vi_store(planned->count, vi_max(vi_sub(end, first), zero));
    vi_store(planned->major, major_step);
    vi_store(planned->minor, minor_step);
    vi_store(planned->error, vi_and(error, vi_set(ONE_LEVEL - 1)));
    vi_store(planned->slope, slope);
    return vm_bits(suits);
}

/* Each lane keeps its own pixel's offset and error, and moves LANES steps at a time. */
typedef struct dda_steps {
    vint offsets, error;
    vint major, minor, slope;
} dda_steps;

TL_INLINE void add_stride(fragment_stream *stream, dda_steps *at, vint tag, int32_t count) {
    const int lane_bits = highest_bit(LANES);
    int32_t *offsets = stream->list->offsets + stream->count;
    uint32_t *tags = stream->list->tags + stream->count;
    for (size_t i = 0; i < STRIDE; i += LANES) {
        vint levels = vi_shift_right_unsigned(at->error, TL_DDA_BITS);
        at->offsets = vi_add(at->offsets, vi_mul(levels, at->minor));
        vi_store(offsets + i, at->offsets);
        vi_store(tags + i, tag);
        at->offsets = vi_add(at->offsets, vi_shift_left(at->major, lane_bits));
        at->error =
            vi_add(vi_and(at->error, vi_set(ONE_LEVEL - 1)), vi_shift_left(at->slope, lane_bits));
    }
    stream->count += (size_t)count;
}

TL_INLINE dda_steps first_steps(const dda_lanes *planned, size_t lane) {
    vint major = vi_set(planned->major[lane]), slope = vi_set(planned->slope[lane]);
    return (dda_steps){vi_add(vi_set(planned->offset[lane]), vi_mul(vi_index(), major)),
                       vi_add(vi_set(planned->error[lane]), vi_mul(vi_index(), slope)), major,
                       vi_set(planned->minor[lane]), slope};
}

TL_INLINE void add_pixels(fragment_stream *stream, const dda_lanes *planned, size_t lane) {
    const vint tag = vi_set(planned->tag[lane]);
    dda_steps at = first_steps(planned, lane);
    int32_t left = planned->count[lane];
    for (; left > STRIDE; left -= STRIDE) {
        add_stride(stream, &at, tag, STRIDE);
        flush_fragments_if_full(stream);
    }
    add_stride(stream, &at, tag, left);
    flush_fragments_if_full(stream);
}

/* Eight links of at most STRIDE pixels, or as many as there are lanes. */
TL_INLINE void add_short_links(fragment_stream *stream, const dda_lanes *planned, size_t first) {
    TL_UNROLLED
    for (size_t i = 0; i < min_size(LANES, 8); i++) {
        dda_steps at = first_steps(planned, first + i);
        add_stride(stream, &at, vi_set(planned->tag[first + i]), planned->count[first + i]);
    }
    flush_fragments_if_full(stream);
}

static void draw_links(const tli_pen *pen, const tli_packed_link *links, size_t count) {
    if (!takes_fragments(pen->sink, pen->view.clip)) {
        draw_each_alone(pen, links, count);
        return;
    }
    tli_fragments list;
    fragment_stream stream =
        start_fragments(&list, pen->sink, pen->sink->pixels, pen->view.clip, links);
    for (size_t done = 0; done < count; done += LANES) {
        size_t some = min_size(count - done, LANES);
        vint words[4];
        load_records(links + done, sizeof *links, some, words);
        dda_lanes planned;
        uint32_t suited = plan_links(&planned, words, pen) & (((uint32_t)1 << some) - 1);
        vi_store(planned.tag, pen->sink->has_narrow_values
                                  ? words[2]
                                  : tags_of(done, sizeof *links, offsetof(tli_packed_link, value)));
        uint32_t are_short = vm_bits(vi_less(vi_load(planned.count), vi_set(STRIDE + 1)));
        if (count_lanes(suited & are_short) == LANES) {
            for (size_t lane = 0; lane < LANES; lane += 8)
                add_short_links(&stream, &planned, lane);
            continue;
        }
        for (size_t lane = 0; lane < some; lane++) {
            if (suited >> lane & 1) {
                add_pixels(&stream, &planned, lane);
            } else {
                flush_fragments(&stream);
                draw_alone(pen, &links[done + lane]);
            }
        }
    }
    flush_fragments(&stream);
}

const tli_link_drawer TL_VARIANT(tli_draw_links) = draw_links;

#endif
