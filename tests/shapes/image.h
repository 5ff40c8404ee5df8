/* A surface that lies against a guard page, and the plainest possible way to change its pixels. */
#ifndef TESTS_SHAPES_IMAGE_H
#define TESTS_SHAPES_IMAGE_H

#include <pthread.h>

#include "shapes/region.h"
#include "support/testing.h"

typedef struct image_spec {
    tl_format format;
    int32_t width, height, origin_x, origin_y;
    bool clipped;
    tl_rect clip;
    int padding;      /* units of the format's alignment after each row but the last */
    bool bottom_up;   /* a negative stride */
    bool tight_start; /* which guard page the pixels touch */
} image_spec;

/* TL_FORMAT_SPANS is recorded in 64-bit pixels, each a digest of the values that it got. */
typedef struct image {
    image_spec spec;
    tl_surface surface;
    region visible; /* in picture coordinates */
    guarded memory;
    unsigned char *bytes, *top_row;
    size_t size;
    ptrdiff_t stride;
    uint64_t span_digest; /* of all spans so far, in order */
    bool bad_span;        /* one was empty, not clipped, or came on another thread */
    pthread_t thread;
} image;

size_t format_size(tl_format format);

static inline bool is_premultiplied(tl_format format) {
    return format == TL_FORMAT_RGBA32_PREMULTIPLIED || format == TL_FORMAT_BGRA32_PREMULTIPLIED;
}

static inline tl_value swapped(tl_value two_bytes) {
    return (two_bytes & 0xff) << 8 | (two_bytes >> 8 & 0xff);
}

region visible_region(image_spec spec);

/* An image starts as all zero, and may be opened many times before it is released. */
void image_open(image *picture, image_spec spec);
void image_release(image *picture);

/* Fills the pixels and the padding with noise. Floats are moderate numbers. */
void image_scramble(image *picture, rng *random);
void image_copy(image *to, const image *from);

/* Writes a value as the bytes of one pixel. */
void store_value(unsigned char *to, tl_format format, tl_value value);

/* These take picture coordinates. */
tl_value image_get(const image *picture, int64_t x, int64_t y);
void image_set(image *picture, int64_t x, int64_t y, tl_value value);
void image_paint(image *picture, tl_span span, tl_value value, tl_op op);

/* Compares all bytes, and unless `quiet` prints the first pixel that differs. */
bool images_match(const image *actual, const image *expected, bool quiet);

void print_image_spec(image_spec spec);

#endif
