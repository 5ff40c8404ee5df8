#ifndef TL_BASE_BOX_H
#define TL_BASE_BOX_H

#include "base/arithmetic.h"

/* The pixels with x0 <= x < x1 and y0 <= y < y1. */
typedef struct tli_box {
    int32_t x0, y0, x1, y1;
} tli_box;

TL_INLINE bool box_is_empty(tli_box box) { return box.x0 >= box.x1 || box.y0 >= box.y1; }

/* The part of `box` inside the given limits, which may lie anywhere. */
TL_INLINE tli_box box_within(tli_box box, int64_t x0, int64_t y0, int64_t x1, int64_t y1) {
    return (tli_box){clamp32(x0, box.x0, box.x1), clamp32(y0, box.y0, box.y1),
                     clamp32(x1, box.x0, box.x1), clamp32(y1, box.y0, box.y1)};
}

TL_INLINE tli_box box_overlap(tli_box a, tli_box b) {
    return (tli_box){max32(a.x0, b.x0), max32(a.y0, b.y0), min32(a.x1, b.x1), min32(a.y1, b.y1)};
}

TL_INLINE tli_box box_around(tli_box a, tli_box b) {
    return (tli_box){min32(a.x0, b.x0), min32(a.y0, b.y0), max32(a.x1, b.x1), max32(a.y1, b.y1)};
}

/* What box_around leaves any other box alone with. */
#define TL_NO_BOX ((tli_box){INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN})

#endif
