/* The memory that contenders draw into: ordinary pages, aligned to a cache line, rows unpadded. */
#ifndef BENCH_HARNESS_CANVAS_H
#define BENCH_HARNESS_CANVAS_H

#include "topleft/surface.h"

typedef struct canvas {
    void *pixels;
    int32_t width, height;
    size_t pixel_bytes; /* summed over the planes, if several follow each other */
    uint8_t background; /* what clearing puts in every byte */
} canvas;

canvas canvas_create(int32_t width, int32_t height, size_t pixel_bytes);
void canvas_free(canvas *picture);
void canvas_clear(const canvas *picture);
uint64_t canvas_hash(const canvas *picture);

static inline size_t canvas_area(const canvas *picture) {
    return (size_t)picture->width * (size_t)picture->height;
}

/* As unsigned labels of 1, 2, 4 or 8 bytes, or as RGB24. */
tl_surface canvas_surface(const canvas *picture);

/* These two look at the first plane, which has 32-bit pixels. */
size_t canvas_covered(const canvas *picture);

/* Of the pixels that either has drawn, the share in which no byte differs by more than `slack`. */
double canvas_agreement(const canvas *ours, const canvas *theirs, int slack);

#endif
