/* The colours of a gradient, straight. For templates.
 *
 * There is no table, which would blur a step and take memory. Neighbouring pixels nearly always lie
 * between the same two stops, so the last pair is kept, and a vector that spans several takes them
 * in turn. */
#ifndef TL_PAINT_GRADIENT_H
#define TL_PAINT_GRADIENT_H

#include "paint/colour.h"
#include "simd/unroll.h"

/* For low <= t < high, a channel is first + change * (t - start) * rate. */
typedef struct ramp {
    double low, high, start, rate;
    float first[CHANNELS], change[CHANNELS];
} ramp;

typedef struct gradient {
    const tl_paint *paint;
    bool gives_numbers;
    ramp last;
} gradient;

/* Stops */

TL_INLINE void channels_of_stop(const gradient *from, const tl_stop *stop, float *channels) {
    channels[RED] = from->gives_numbers ? stop->number : stop->color.r;
    channels[GREEN] = stop->color.g;
    channels[BLUE] = stop->color.b;
    channels[ALPHA] = stop->color.a;
}

/* Before the first stop and after the last, a repeating gradient goes from one to the other. */
static void find_ramp(gradient *in, double t) {
    const tl_stop *stops = in->paint->stops;
    const size_t count = in->paint->stop_count;
    size_t next = 0;
    for (size_t end = count; next < end;) {
        const size_t middle = next + (end - next) / 2;
        if (stops[middle].offset <= t)
            next = middle + 1;
        else
            end = middle;
    }
    const bool wraps = in->paint->extend == TL_EXTEND_REPEAT;
    const tl_stop *before = &stops[next > 0 ? next - 1 : wraps ? count - 1 : 0];
    const tl_stop *after = &stops[next < count ? next : wraps ? 0 : count - 1];
    ramp *found = &in->last;
    found->low = next > 0 ? before->offset : -0x1p60;
    found->high = next < count ? after->offset : 0x1p60;
    found->start = before->offset - (next == 0);
    const double span = after->offset + (next == count) - found->start;
    found->rate = span > 0x1p-60 ? 1 / span : 0;
    channels_of_stop(in, before, found->first);
    channels_of_stop(in, after, found->change);
    for (int c = 0; c < CHANNELS; c++)
        found->change[c] -= found->first[c];
}

TL_INLINE vcolour colour_on_ramp(const ramp *on, vwide t) {
    const vwide share = vw_times(vw_plus(t, -on->start), on->rate);
    const vfloat narrow = vd_narrow(share.parts);
    vcolour colour;
    TL_UNROLLED
    for (int c = 0; c < CHANNELS; c++)
        colour.channels[c] = vf_add(vf_set(on->first[c]), vf_mul(narrow, vf_set(on->change[c])));
    return colour;
}

TL_INLINE uint32_t lanes_on_ramp(const ramp *on, vwide t) {
    return vw_at_most_bits(vw_set(on->low), t) & ~vw_at_most_bits(vw_set(on->high), t);
}

TL_INLINE vcolour colour_at(gradient *in, vwide t) {
    vcolour colour = colour_on_ramp(&in->last, t);
    for (uint32_t left = ALL_LANES & ~lanes_on_ramp(&in->last, t); left;) {
        double each[LANES];
        vw_store(each, t);
        find_ramp(in, each[lowest_bit(left)]);
        const uint32_t lanes = lanes_on_ramp(&in->last, t);
        const vcolour theirs = colour_on_ramp(&in->last, t);
        for (int c = 0; c < CHANNELS; c++)
            colour.channels[c] =
                vf_select(vm_from_bits(lanes), theirs.channels[c], colour.channels[c]);
        left &= ~lanes;
    }
    return colour;
}

/* Places along it */

TL_INLINE vwide dot_with(vplaces places, tl_point_d vector) {
    return vw_add(vw_times(places.x, vector.x), vw_times(places.y, vector.y));
}

TL_INLINE bool has_no_length(const tl_paint *paint) {
    const tl_point_d axis = minus(paint->to, paint->from);
    const double growth =
        paint->kind == TL_PAINT_RADIAL ? paint->to_radius - paint->from_radius : 0;
    return dot_of(axis, axis) + growth * growth < 0x1p-400;
}

/* The greatest t whose circle passes through a place and has no negative radius. That solves
 * a t^2 - 2 b t + c = 0, in the form that does not cancel. */
TL_INLINE vwide radial_t(const tl_paint *paint, vplaces places, uint32_t *exists) {
    const tl_point_d axis = minus(paint->to, paint->from);
    const double radius = paint->from_radius, growth = paint->to_radius - radius;
    const double a = dot_of(axis, axis) - growth * growth;
    const vwide squared = vw_add(vw_mul(places.x, places.x), vw_mul(places.y, places.y));
    if (axis.x == 0 && axis.y == 0)
        return within_reach(vw_times(vw_plus(vw_sqrt(squared), -radius), 1 / growth));

    const vwide zero = vw_set(0), b = vw_plus(dot_with(places, axis), radius * growth);
    const vwide c = vw_plus(squared, -radius * radius);
    const vwide discriminant = vw_sub(vw_mul(b, b), vw_times(c, a));
    const vwide size =
        vw_max(vw_add(vw_abs(b), vw_sqrt(vw_max(discriminant, zero))), vw_set(0x1p-500));
    const vwide q = vw_select_negative(b, vw_sub(zero, size), size);
    const vwide one = within_reach(vw_div(c, q));
    const vwide other = a == 0 ? one : within_reach(vw_div(q, vw_set(a)));
    const vwide upper = vw_max(one, other), lower = vw_min(one, other);
    const double last = paint->extend == TL_EXTEND_NONE ? 1 : 0x1p60;
    const vwide room =
        vw_min(vw_plus(vw_times(upper, growth), radius), vw_sub(vw_set(last), upper));
    const vwide t = vw_select_negative(vw_plus(room, 0), lower, upper);
    *exists = vw_at_most_bits(zero, vw_min(discriminant, vw_plus(vw_times(t, growth), radius)));
    return t;
}

TL_INLINE vwide extended(tl_extend extend, vwide t, uint32_t *exists) {
    if (extend == TL_EXTEND_REPEAT)
        return vw_sub(t, vw_floor(t));
    if (extend == TL_EXTEND_REFLECT)
        return vw_abs(vw_sub(t, vw_times(vw_floor(vw_plus(vw_times(t, 0.5), 0.5)), 2)));
    if (extend == TL_EXTEND_NONE)
        *exists &= vw_at_most_bits(vw_set(0), t) & vw_at_most_bits(t, vw_set(1));
    return vw_min(vw_max(t, vw_set(-1)), vw_set(1));
}

/* As in SVG, a gradient without a length has the colour of its last stop. */
TL_INLINE vcolour sample_gradient(gradient *in, vplaces places) {
    const tl_paint *paint = in->paint;
    if (has_no_length(paint)) {
        float channels[CHANNELS];
        channels_of_stop(in, &paint->stops[paint->stop_count - 1], channels);
        return (vcolour){
            {vf_set(channels[0]), vf_set(channels[1]), vf_set(channels[2]), vf_set(channels[3])}};
    }
    const tl_point_d axis = minus(paint->to, paint->from);
    places = (vplaces){vw_plus(places.x, -paint->from.x), vw_plus(places.y, -paint->from.y)};
    uint32_t exists = ALL_LANES;
    const vwide t = paint->kind == TL_PAINT_RADIAL
                        ? radial_t(paint, places, &exists)
                        : within_reach(vw_times(dot_with(places, axis), 1 / dot_of(axis, axis)));
    vcolour colour = colour_at(in, extended(paint->extend, t, &exists));
    for (int c = 0; exists != ALL_LANES && c < CHANNELS; c++)
        colour.channels[c] = vf_keep(vm_from_bits(exists), colour.channels[c]);
    return colour;
}

#endif
