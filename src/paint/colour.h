/* A colour in each lane, and what gradients and images share. For templates. */
#ifndef TL_PAINT_COLOUR_H
#define TL_PAINT_COLOUR_H

#include "paint/paint.h"
#include "simd/wide.h"

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

/* Each channel goes from 0 to 255. On a surface of numbers, RED is the number. */
typedef struct vcolour {
    vfloat channels[CHANNELS];
} vcolour;

typedef struct vplaces {
    vwide x, y;
} vplaces;

/* Far enough out for any paint, and near enough for whole numbers to be exact. */
TL_INLINE vwide within_reach(vwide a) { return vw_min(vw_max(a, vw_set(-0x1p50)), vw_set(0x1p50)); }

TL_INLINE vfloat vf_keep(vmask mask, vfloat a) { return vf_from_bits(vi_keep(mask, vf_bits(a))); }

TL_INLINE vmask vw_at_most(vwide a, vwide b) { return vm_from_bits(vw_at_most_bits(a, b)); }

TL_INLINE vcolour scaled_by(vcolour colour, vfloat factor) {
    for (int c = RED; c < ALPHA; c++)
        colour.channels[c] = vf_mul(colour.channels[c], factor);
    return colour;
}

TL_INLINE vcolour premultiplied(vcolour colour) {
    return scaled_by(colour, vf_mul(colour.channels[ALPHA], vf_set(1.0f / 255)));
}

TL_INLINE vcolour unpremultiplied(vcolour colour) {
    return scaled_by(colour, vf_div(vf_set(255), vf_max(colour.channels[ALPHA], vf_set(0x1p-12f))));
}

#endif
