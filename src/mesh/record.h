/* What is kept of a triangle for shading. */
#ifndef TL_MESH_RECORD_H
#define TL_MESH_RECORD_H

#include <stdint.h>

/* Three channels that are linear across a triangle, as three quads: their values at the triangle's
 * anchor sample, their steps along x, and their steps along y. Each quad has a word to spare. */
typedef struct tli_record {
    struct {
        float channels[3];
        uint32_t extra;
    } terms[3];
} tli_record;

enum { AT_ANCHOR, PER_X, PER_Y };

/* A colour's channels are its excess over the least of the corners, times inverse depth in
 * perspective. So one colour comes out exactly, and a blend can be held within the corners' range.
 * These are its extras. */
enum { EXTRA_ANCHOR, EXTRA_LEAST, EXTRA_RANGE };

/* A normal's channels are likewise its difference from the first corner's normal, which its
 * extras hold. */

#endif
