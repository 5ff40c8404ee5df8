#include "raster/bundle.h"
#include "raster/course.h"
#include "simd/vector.h"

typedef struct vpixel {
    vint x, y;
} vpixel;

TL_INLINE vpixel load_points(const tli_bundle *bundle, size_t point, int lane) {
    vint packed = vi_load(bundle->points[point].points + lane);
    return (vpixel){vi_shift_right(vi_shift_left(packed, 16), 16), vi_shift_right(packed, 16)};
}

/* From the upper end. */
typedef struct vline {
    vint x, y, width, height;
    vmask leftwards;
} vline;

TL_INLINE vline lines_between(vpixel a, vpixel b) {
    vmask upwards = vi_less(b.y, a.y);
    vint x = vi_select(upwards, b.x, a.x), other_x = vi_select(upwards, a.x, b.x);
    vint y = vi_min(a.y, b.y);
    return (vline){x, y, vi_sub(vi_max(a.x, b.x), vi_min(a.x, b.x)), vi_sub(vi_max(a.y, b.y), y),
                   vi_less(other_x, x)};
}

TL_INLINE vint negate_where(vmask mask, vint value) {
    return vi_select(mask, vi_sub(vi_set(0), value), value);
}

TL_INLINE vint twice(vint value) { return vi_add(value, value); }

/* The first `bits` binary places of a / b, by long division, which no vector unit offers for
 * integers. 0 <= a <= b < 2^30; a == b gives all ones. */
TL_INLINE vint fraction(vint a, vint b, int bits) {
    vint misses = vi_set(0);
    for (int i = 0; i < bits; i++) {
        vint doubled = twice(a), reduced = vi_sub(doubled, b);
        a = vi_min_unsigned(doubled, reduced);
        misses = vi_add(twice(misses), vi_shift_right_unsigned(reduced, 31));
    }
    return vi_xor(misses, vi_set((1 << bits) - 1));
}

/* Whether a box, its last row and column included, reaches the clip's rows and stays within its
 * columns. */
TL_INLINE vmask is_easy_to_clip(vpixel low, vpixel high, tli_box clip) {
    vmask within = vm_and_not(vi_less(high.x, vi_set(clip.x1)), vi_less(low.x, vi_set(clip.x0)));
    vmask reaches = vm_and_not(vi_less(low.y, vi_set(clip.y1)), vi_less(high.y, vi_set(clip.y0)));
    return vm_and(within, reaches);
}

/* Lines. See course.h for steps and levels. */

/* Each bit of a quotient costs time, so the lines' lengths decide how many are found. They go up in
 * fours, which keeps that predictable. */
TL_INLINE int bits_for_steps(vmask planned, vint major) {
    int bits = TL_WALK_BITS / 2 % 4 + 4;
    while (vm_bits(vm_and_not(planned, vi_less(major, vi_set(1 << bits)))))
        bits += 4;
    return bits;
}

/* The quotient is below 2^bits, and the divisor below twice that. */
TL_INLINE vint divide_steps(vint dividend, vint divisor, int bits) {
    return fraction(dividend, vi_shift_left(divisor, bits), bits);
}

/* How far across a line is when it enters the row `down` rows below its upper end: for a steep line
 * the level of that step, and for a shallow one the first step of that level. */
TL_INLINE vint across_at(vline line, vmask steep, vint down, int bits) {
    vint divisor = twice(line.height);
    vint rounding = vi_select(steep, line.height, vi_sub(vi_sub(divisor, vi_set(1)), line.width));
    return divide_steps(vi_add(vi_mul(twice(line.width), down), rounding), divisor, bits);
}

TL_INLINE uint32_t plan_line_lanes(tli_walks *walks, int lane, vpixel a, vpixel b, tli_box clip) {
    vint zero = vi_set(0), one = vi_set(1);
    vline line = lines_between(a, b);
    vint major = vi_max(line.width, line.height), minor = vi_min(line.width, line.height);
    vmask steep = vi_less(line.width, line.height);
    vint sliced_width = vi_mul(vi_add(line.height, one), vi_set(TL_SHORTEST_SLICED_RUN));
    vmask walkable =
        vm_and(vi_less(major, vi_set(TL_LONGEST_WALK)), vi_less(line.width, sliced_width));
    vpixel low = {vi_min(a.x, b.x), line.y}, high = {vi_max(a.x, b.x), vi_max(a.y, b.y)};
    vmask planned = vm_and(walkable, is_easy_to_clip(low, high, clip));

    int bits = bits_for_steps(planned, major), slope_bits = 2 * bits + 1;

    /* The first visible pixel is `down` and `across` from the upper end. */
    vint down = vi_max(vi_sub(vi_set(clip.y0), line.y), zero), across = zero;
    vmask cut_above = vm_and(planned, vi_less(zero, down));
    if (vm_bits(cut_above))
        across = vi_keep(cut_above, across_at(line, steep, down, bits));
    vint end = vi_add(major, one), rows = vi_sub(vi_set(clip.y1), line.y);
    vmask cut_below = vm_and_not(planned, vi_less(line.height, rows));
    if (vm_bits(cut_below))
        end = vi_select(cut_below, vi_select(steep, rows, across_at(line, steep, rows, bits)), end);

    vint first = vi_select(steep, down, across);
    vint slope =
        vi_shift_left(vi_add(fraction(minor, major, slope_bits), one), TL_WALK_BITS - slope_bits);
    vint drift = vi_add(vi_mul(first, slope), vi_set(1 << (TL_WALK_BITS - 1)));
    vi_store(walks->x + lane, vi_add(line.x, negate_where(line.leftwards, across)));
    vi_store(walks->y + lane, vi_add(line.y, down));
    vi_store(walks->count + lane, vi_sub(end, first));
    vi_store(walks->heading + lane, vi_or(vi_keep(steep, vi_set(TL_STEEP)),
                                          vi_keep(line.leftwards, vi_set(TL_LEFTWARDS))));
    vi_store(walks->drift + lane, vi_and(drift, vi_set((1 << TL_WALK_BITS) - 1)));
    vi_store(walks->slope + lane, slope);
    return vm_bits(planned);
}

static uint32_t plan_lines(tli_walks *walks, const tli_bundle *bundle, const tli_view *view) {
    uint32_t planned = 0;
    for (int lane = 0; lane < TL_BUNDLE; lane += LANES)
        planned |= plan_line_lanes(walks, lane, load_points(bundle, 0, lane),
                                   load_points(bundle, 1, lane), view->clip)
                   << lane;
    return planned;
}

/* Rings, in half pixels. In each of its rows, an edge flips the bits from its crossing to the
 * right. */

/* Columns have this many binary places. Over at most 32 rows a truncated slope is off by less than
 * 64 units, and a crossing that is not whole is at least 2^14 / 128 units from one that is. So
 * ROUND_UP gives the exact ceiling. */
#define PLACES 14
#define ROUND_UP ((1 << PLACES) - 1 - 63)

/* Holds any width in a stamp, and so any slope. */
#define WIDTH_BITS 7

/* Rows are flipped in groups, so that the number of them is more predictable. */
#define ROW_GROUP 8

/* `edge` counts from the stamps' top left. */
TL_INLINE void flip_edge(tli_stamps *stamps, int lane, vline edge, int rows) {
    vint half_step =
        fraction(edge.width, vi_shift_left(edge.height, WIDTH_BITS), WIDTH_BITS + PLACES - 1);
    half_step = negate_where(edge.leftwards, half_step);
    vint down = vi_sub(vi_set(0), edge.y), step = twice(half_step);
    vint x = vi_add(vi_shift_left(edge.x, PLACES - 1), vi_set(ROUND_UP));
    x = vi_add(x, vi_mul(down, half_step));
    for (int group = 0; group < rows; group += ROW_GROUP) {
        for (int row = group; row < group + ROW_GROUP; row++) {
            vint column = vi_keep(vi_less_unsigned(down, edge.height), vi_shift_right(x, PLACES));
            uint32_t *words = stamps->words[row] + lane;
            vi_store(words, vi_xor(vi_load(words), vi_shift_left_each(vi_set(-1), column)));
            x = vi_add(x, step);
            down = vi_add(down, vi_set(2));
        }
    }
}

TL_INLINE vpixel relative_to(vpixel point, vpixel corner) {
    return (vpixel){vi_sub(point.x, corner.x), vi_sub(point.y, corner.y)};
}

TL_INLINE vpixel in_halves(vpixel pixel) { return (vpixel){twice(pixel.x), twice(pixel.y)}; }

/* The first pixel whose sample is not before the point. */
TL_INLINE vpixel next_pixel(vpixel halves) {
    return (vpixel){vi_shift_right(vi_add(halves.x, vi_set(1)), 1),
                    vi_shift_right(vi_add(halves.y, vi_set(1)), 1)};
}

TL_INLINE vpixel load_halves(const tli_bundle *bundle, size_t point, int lane) {
    vpixel points = load_points(bundle, point, lane);
    return bundle->halves ? points : in_halves(points);
}

TL_INLINE uint32_t plan_ring_lanes(tli_stamps *stamps, int lane, const tli_bundle *bundle,
                                   const tli_view *view) {
    vpixel points[TL_BUNDLE_POINTS], low = load_halves(bundle, 0, lane), high = low;
    points[0] = low;
    for (size_t i = 1; i < bundle->count; i++) {
        points[i] = load_halves(bundle, i, lane);
        low = (vpixel){vi_min(low.x, points[i].x), vi_min(low.y, points[i].y)};
        high = (vpixel){vi_max(high.x, points[i].x), vi_max(high.y, points[i].y)};
    }
    vpixel size = relative_to(high, low), first = next_pixel(low), end = next_pixel(high);
    vmask small = vi_less(vi_max(size.x, size.y), vi_set(2 * TL_STAMP_SIZE + 1));
    vmask planned = vm_and(small, is_easy_to_clip(first, end, view->clip));
    first.y = vi_max(first.y, vi_set(view->clip.y0));
    vint rows = vi_keep(planned, vi_sub(vi_min(end.y, vi_set(view->clip.y1)), first.y));
    vi_store(stamps->x + lane, first.x);
    vi_store(stamps->y + lane, first.y);
    vi_store(stamps->width + lane, vi_keep(planned, vi_sub(end.x, first.x)));
    vi_store(stamps->rows + lane, rows);

    /* An edge flips all bits of the rows that it misses. Rows are crossed an even number of times,
     * so those flips cancel if the number of edges is even too. */
    vint start = vi_set(-(int32_t)(bundle->count % 2));
    int most_rows = 0;
    for (; vm_bits(vi_less(vi_set(most_rows), rows)); most_rows += ROW_GROUP)
        for (int row = most_rows; row < most_rows + ROW_GROUP; row++)
            vi_store(stamps->words[row] + lane, start);
    vpixel corner = in_halves(first), from = relative_to(points[0], corner);
    for (size_t i = bundle->count; most_rows > 0 && i-- > 0;) {
        vpixel to = relative_to(points[i], corner);
        flip_edge(stamps, lane, lines_between(from, to), most_rows);
        from = to;
    }
    return vm_bits(planned);
}

static uint32_t plan_rings(tli_stamps *stamps, const tli_bundle *bundle, const tli_view *view) {
    uint32_t planned = 0;
    for (int lane = 0; lane < TL_BUNDLE; lane += LANES)
        planned |= plan_ring_lanes(stamps, lane, bundle, view) << lane;
    return planned;
}

const tli_bundle_kernels TL_VARIANT(tli_bundles) = {plan_lines, plan_rings};
