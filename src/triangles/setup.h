/* Sets up a vector of compact triangles, with the bits that planes.c gives each. For templates.
 *
 * Within COMPACT_EXTENT every product that planes.c divides is below 2^52. Doubles hold those
 * exactly, and the floor of their quotient is exact too, so long division takes 16 bits at a step.
 */
#ifndef TL_TRIANGLES_SETUP_H
#define TL_TRIANGLES_SETUP_H

#include "simd/wide.h"
#include "triangles/columns.h"

/* start + column * dx + row * dy, from the corner of a triangle's box. */
typedef struct plane_lanes {
    int32_t start[LANES], dx[LANES], dy[LANES];
} plane_lanes;

/* start + x * slope is a row of the box, for the column that starts x pixels into it. */
typedef struct line_lanes {
    float start[LANES], slope[LANES];
} line_lanes;

typedef struct triangle_lanes {
    /* The box in surface pixels. Its left side is moved out to the start of a column. */
    _Alignas(TL_CACHE_LINE) int32_t left[LANES];
    int32_t top[LANES], width[LANES], height[LANES];
    /* Negative on the inner side. Steps of whole pixels never change their low 8 bits, so those
     * are dropped, and what is left is below 2^30. */
    plane_lanes edges[3];
    line_lanes above[2], below[2];
    uint32_t nearest[LANES], farthest[LANES];
    plane_lanes depth_low, depth_high, channels[4];
    uint32_t visible, compact; /* a bit for each lane */
} triangle_lanes;

typedef struct vvertex {
    vint x, y, z, color;
} vvertex;

/* Clockwise, with the first vertex in its place. */
typedef struct vtriangle {
    vvertex a, b, c;
    vint left, top; /* of the box, in the picture */
    vwide area;     /* doubled, and at least 1 */
} vtriangle;

TL_INLINE vvertex gather_vertices(const tli_triangle_job *job, const uint32_t *indices) {
    vint words[4];
    vi_gather_quads(job->vertices, job->vertex_stride, indices, 4, words);
    return (vvertex){words[0], words[1], words[2], words[3]};
}

TL_INLINE vvertex select_vertex(vmask mask, vvertex yes, vvertex no) {
    return (vvertex){vi_select(mask, yes.x, no.x), vi_select(mask, yes.y, no.y),
                     vi_select(mask, yes.z, no.z), vi_select(mask, yes.color, no.color)};
}

TL_INLINE vint first_samples(vint position) {
    vint rounded = vi_add(vi_and(position, vi_set(TL_SUBPIXELS - 1)), vi_set(HALF_PIXEL - 1));
    return vi_add(vi_shift_right(position, SUBPIXEL_BITS), vi_shift_right(rounded, SUBPIXEL_BITS));
}

/* One axis of the box, held to first..end of the picture. Returns the vertices' distance. */
TL_INLINE vint bound_axis(vint a, vint b, vint c, int32_t first, int32_t end, vint box[2]) {
    vint low = vi_min(a, vi_min(b, c)), high = vi_max(a, vi_max(b, c));
    box[0] = vi_max(first_samples(low), vi_set(first));
    box[1] = vi_min(first_samples(high), vi_set(end));
    return vi_sub(high, low);
}

TL_INLINE vwide difference(vint to, vint from) { return vw_from_int(vi_sub(to, from)); }

TL_INLINE vwide cross(vwide ux, vwide uy, vwide vx, vwide vy) {
    return vw_sub(vw_mul(ux, vy), vw_mul(vx, uy));
}

/* From a position to the sample of its own pixel. */
TL_INLINE vint to_sample(vint position) {
    return vi_sub(vi_set(HALF_PIXEL), vi_and(position, vi_set(TL_SUBPIXELS - 1)));
}

TL_INLINE vint pixels_between(vint position, vint pixel) {
    return vi_sub(pixel, vi_shift_right(position, SUBPIXEL_BITS));
}

TL_INLINE void store_plane(plane_lanes *plane, vint start, vint dx, vint dy) {
    vi_store(plane->start, start);
    vi_store(plane->dx, dx);
    vi_store(plane->dy, dy);
}

/* Coverage */

typedef struct vplane {
    vint start, dx, dy;
} vplane;

TL_INLINE vplane edge_between(const vtriangle *t, vvertex from, vvertex to) {
    const vint zero = vi_set(0);
    vint dx = vi_sub(from.y, to.y), dy = vi_sub(to.x, from.x);
    vmask top_or_left = vi_less(zero, vi_select(vi_equal(dx, zero), dy, dx));
    vint fine = vi_add(vi_dot(dx, dy, to_sample(from.x), to_sample(from.y)),
                       vi_select(top_or_left, zero, vi_set(-1)));
    vint coarse = vi_dot(dx, dy, pixels_between(from.x, t->left), pixels_between(from.y, t->top));
    return (vplane){vi_add(coarse, vi_shift_right(fine, SUBPIXEL_BITS)), dx, dy};
}

typedef struct vline {
    vfloat start, slope;
    vmask is_below; /* the triangle's inside */
} vline;

TL_INLINE vfloat magnitude_of(vfloat a) { return vf_max(a, vf_sub(vf_set(0), a)); }

/* Truncated, the line gives the first row in which a column has some pixel on the edge's inner
 * side, or the first below in which it has none. With `wholly`, it is about all the column's
 * pixels. A margin for rounding makes that too many rows, or with `wholly` too few. */
TL_INLINE vline line_of_edge(vplane edge, vint width, bool wholly) {
    const vint zero = vi_set(0);
    vint inner = vi_mul(wholly ? vi_min(edge.dx, zero) : vi_max(edge.dx, zero), vi_set(LANES - 1));
    vfloat value = vf_add(vf_from_int(vi_add(edge.start, inner)), vf_set(0.5f));
    vfloat rise = vf_select(vi_equal(edge.dy, zero), vf_set(0x1p-20f), vf_from_int(edge.dy));
    vfloat per_unit = vf_div(vf_set(-1), rise);
    vline line = {vf_mul(value, per_unit), vf_mul(vf_from_int(edge.dx), per_unit),
                  vi_less(edge.dy, zero)};
    vfloat size =
        vf_add(magnitude_of(line.start), vf_mul(magnitude_of(line.slope), vf_from_int(width)));
    vfloat margin = vf_mul(vf_add(size, vf_set(1)), vf_set(wholly ? -0x1p-20f : 0x1p-20f));
    margin = vf_select(line.is_below, margin, vf_sub(vf_set(0), margin));
    line.start = vf_add(vf_add(line.start, margin), vf_set(1));
    return line;
}

/* Stores the first of three lines that is on one side, of which there is at least one. */
TL_INLINE void store_line(line_lanes *to, vline a, vline b, vline c, bool below) {
    const vmask all = vm_from_bits(UINT32_MAX);
    vmask takes_a = below ? a.is_below : vm_and_not(all, a.is_below);
    vmask takes_b = below ? b.is_below : vm_and_not(all, b.is_below);
    vf_store(to->start, vf_select(takes_a, a.start, vf_select(takes_b, b.start, c.start)));
    vf_store(to->slope, vf_select(takes_a, a.slope, vf_select(takes_b, b.slope, c.slope)));
}

TL_INLINE void set_up_edges(triangle_lanes *to, const vtriangle *t, bool wholly) {
    const vplane edges[] = {edge_between(t, t->a, t->b), edge_between(t, t->b, t->c),
                            edge_between(t, t->c, t->a)};
    vline lines[3];
    for (int i = 0; i < 3; i++) {
        store_plane(&to->edges[i], vi_sub(vi_set(-1), edges[i].start),
                    vi_sub(vi_set(0), edges[i].dx), vi_sub(vi_set(0), edges[i].dy));
        lines[i] = line_of_edge(edges[i], vi_load(to->width), wholly);
    }
    store_line(&to->above[0], lines[0], lines[1], lines[2], false);
    store_line(&to->above[1], lines[2], lines[1], lines[0], false);
    store_line(&to->below[0], lines[0], lines[1], lines[2], true);
    store_line(&to->below[1], lines[2], lines[1], lines[0], true);
}

TL_INLINE void set_up_depth_range(triangle_lanes *to, const tli_triangle_job *job,
                                  const vtriangle *t, const tli_triangle_record *records) {
    if (!job->shading.depth_size) {
        for (int lane = 0; lane < LANES; lane++)
            to->nearest[lane] = to->farthest[lane] = ~records[lane].index;
        return;
    }
    const vint ones = vi_set(-1);
    int dropped = 32 - 8 * job->shading.depth_size;
    vint nearest = vi_min_unsigned(t->a.z, vi_min_unsigned(t->b.z, t->c.z));
    vint not_farthest = vi_min_unsigned(
        vi_xor(t->a.z, ones), vi_min_unsigned(vi_xor(t->b.z, ones), vi_xor(t->c.z, ones)));
    vi_store(to->nearest, vi_shift_right_unsigned(nearest, dropped));
    vi_store(to->farthest, vi_shift_right_unsigned(vi_xor(not_farthest, ones), dropped));
}

/* `records` has LANES items. Columns start at `grid`, which is at or left of the clip. */
TL_INLINE vtriangle set_up_boxes(triangle_lanes *to, const tli_triangle_job *job, tli_box clip,
                                 int32_t grid, const tli_triangle_record *records) {
    vvertex a = gather_vertices(job, &records->vertices[0]);
    vvertex b = gather_vertices(job, &records->vertices[1]);
    vvertex c = gather_vertices(job, &records->vertices[2]);
    vint columns[2], rows[2];
    vint extents =
        vi_or(bound_axis(a.x, b.x, c.x, clip.x0 + job->origin_x, clip.x1 + job->origin_x, columns),
              bound_axis(a.y, b.y, c.y, clip.y0 + job->origin_y, clip.y1 + job->origin_y, rows));
    vwide area = cross(difference(b.x, a.x), difference(b.y, a.y), difference(c.x, a.x),
                       difference(c.y, a.y));
    vmask clockwise = vm_from_bits(vw_at_most_bits(vw_set(0), area));
    to->compact = vm_bits(vi_less_unsigned(extents, vi_set(COMPACT_EXTENT)));
    to->visible = vm_bits(vm_and(vi_less(columns[0], columns[1]), vi_less(rows[0], rows[1]))) &
                  (vw_at_most_bits(vw_set(1), vw_abs(area)) | ~to->compact);

    vint x = vi_sub(columns[0], vi_set(job->origin_x));
    vint spare = vi_and(vi_sub(x, vi_set(grid)), vi_set(LANES - 1));
    vtriangle t = {a,
                   select_vertex(clockwise, b, c),
                   select_vertex(clockwise, c, b),
                   vi_sub(columns[0], spare),
                   rows[0],
                   vw_max(vw_abs(area), vw_set(1))};
    vi_store(to->left, vi_sub(x, spare));
    vi_store(to->top, vi_sub(t.top, vi_set(job->origin_y)));
    vi_store(to->width, vi_sub(columns[1], t.left));
    vi_store(to->height, vi_sub(rows[1], t.top));
    return t;
}

/* Shading */

/* 64-bit integers, which wrap. */
typedef struct vlong {
    vint low, high;
} vlong;

TL_INLINE vlong long_sum(vlong a, vlong b) {
    vint low = vi_add(a.low, b.low);
    return (vlong){low, vi_increment_where(vi_less_unsigned(low, b.low), vi_add(a.high, b.high))};
}

TL_INLINE vlong long_product(vlong a, vint signed_factor) {
    vint high = vi_add(vi_mul(a.high, signed_factor), vi_mul_high(a.low, signed_factor));
    return (vlong){vi_mul(a.low, signed_factor),
                   vi_sub(high, vi_keep(vi_negative(signed_factor), a.low))};
}

/* The next `bits` binary places of a quotient, modulo 2^32. */
TL_INLINE vint next_digit(vwide *remainder, vwide divisor, int bits) {
    vwide dividend = vw_times(*remainder, 1 << bits), digit = vw_floor(vw_div(dividend, divisor));
    *remainder = vw_sub(dividend, vw_mul(digit, divisor));
    return vw_to_fixed(digit, 0, 0);
}

/* The quotient in 32.32. */
TL_INLINE vlong long_quotient(vwide *remainder, vwide divisor) {
    vint whole = next_digit(remainder, divisor, 0), upper = next_digit(remainder, divisor, 16);
    return (vlong){vi_or(vi_shift_left(upper, 16), next_digit(remainder, divisor, 16)), whole};
}

/* As follow_slope in planes.c. */
TL_INLINE vlong follow_slopes(vlong *value, vwide rise, vwide area, vint position, vint pixel) {
    vint sign = vi_select(vm_from_bits(vw_at_most_bits(vw_set(0), rise)), vi_set(1), vi_set(-1));
    vwide remainder = vw_abs(rise);
    vlong per_subpixel = long_quotient(&remainder, area);
    vlong per_pixel = {vi_or(vi_shift_left(per_subpixel.low, SUBPIXEL_BITS),
                             next_digit(&remainder, area, SUBPIXEL_BITS)),
                       vi_or(vi_shift_left(per_subpixel.high, SUBPIXEL_BITS),
                             vi_shift_right_unsigned(per_subpixel.low, 32 - SUBPIXEL_BITS))};
    per_pixel = long_product(per_pixel, sign);
    *value = long_sum(long_sum(*value, long_product(per_pixel, pixels_between(position, pixel))),
                      long_product(per_subpixel, vi_mul(to_sample(position), sign)));
    return per_pixel;
}

TL_INLINE vwide depth_of(vvertex vertex) {
    return vw_from_int(vi_xor(vertex.z, vi_set(INT32_MIN)));
}

TL_INLINE void set_up_depth(triangle_lanes *to, const vtriangle *t) {
    vwide to_b = vw_sub(depth_of(t->b), depth_of(t->a)),
          to_c = vw_sub(depth_of(t->c), depth_of(t->a));
    vwide across = cross(to_b, difference(t->b.y, t->a.y), to_c, difference(t->c.y, t->a.y));
    vwide down = cross(difference(t->b.x, t->a.x), to_b, difference(t->c.x, t->a.x), to_c);
    vlong start = {vi_set(INT32_MIN), t->a.z};
    vlong dx = follow_slopes(&start, across, t->area, t->a.x, t->left);
    vlong dy = follow_slopes(&start, down, t->area, t->a.y, t->top);
    store_plane(&to->depth_low, start.low, dx.low, dy.low);
    store_plane(&to->depth_high, start.high, dx.high, dy.high);
}

TL_INLINE vint rounded_product(vlong reciprocal, vint factor) {
    vlong product = long_product(reciprocal, factor);
    return vi_add(product.high, vi_shift_right_unsigned(product.low, 31));
}

/* As barycentric_plane in planes.c. */
TL_INLINE vplane barycentric_planes(const vtriangle *t, vint dx, vint dy, vlong reciprocal) {
    vplane plane = {
        rounded_product(reciprocal, vi_dot(dx, dy, to_sample(t->a.x), to_sample(t->a.y))),
        rounded_product(reciprocal, vi_shift_left(dx, SUBPIXEL_BITS)),
        rounded_product(reciprocal, vi_shift_left(dy, SUBPIXEL_BITS))};
    plane.start = vi_add(plane.start, vi_dot(plane.dx, plane.dy, pixels_between(t->a.x, t->left),
                                             pixels_between(t->a.y, t->top)));
    return plane;
}

TL_INLINE vint levels_of(vvertex vertex, int channel) {
    return vi_and(vi_shift_right_unsigned(vertex.color, 8 * channel), vi_set(0xff));
}

TL_INLINE void set_up_colors(triangle_lanes *to, const vtriangle *t, const tli_shading *shading) {
    vwide remainder = vw_set(1 << 24);
    vlong reciprocal = long_quotient(&remainder, t->area);
    vplane of_b = barycentric_planes(t, vi_sub(t->c.y, t->a.y), vi_sub(t->a.x, t->c.x), reciprocal);
    vplane of_c = barycentric_planes(t, vi_sub(t->a.y, t->b.y), vi_sub(t->b.x, t->a.x), reciprocal);
    for (int i = 0; i < shading->channel_count; i++) {
        int channel = shading->channels[i];
        vint level = levels_of(t->a, channel);
        vint to_b = vi_sub(levels_of(t->b, channel), level);
        vint to_c = vi_sub(levels_of(t->c, channel), level);
        vint start = vi_add(vi_shift_left(level, 24), vi_set(HALF_8_24));
        store_plane(&to->channels[i], vi_add(start, vi_dot(of_b.start, of_c.start, to_b, to_c)),
                    vi_dot(of_b.dx, of_c.dx, to_b, to_c), vi_dot(of_b.dy, of_c.dy, to_b, to_c));
    }
}

#endif
