/* A surface whose pixels are read and hashed in the same way under any byte order. */
#ifndef TESTS_PLATFORMS_BOARD_H
#define TESTS_PLATFORMS_BOARD_H

#include "support/random.h"
#include "topleft/topleft.h"

#define BOARD_MAX_WIDTH 400
#define BOARD_MAX_HEIGHT 300

typedef struct board {
    tl_surface surface;
    tl_rect clip;
    uint64_t span_hash;
    uint64_t memory[BOARD_MAX_WIDTH * BOARD_MAX_HEIGHT];
} board;

static inline uint64_t hash_with(uint64_t hash, uint64_t value) {
    return random_bits(&(rng){hash ^ value});
}

/* A small window somewhere near the origin, or the largest that there is room for. */
tl_rect random_window(rng *random, bool large);

/* Sets every byte to `filling`, and clips off part of the border. */
void open_board(board *target, tl_format format, tl_rect window, int filling);

/* Gives each pixel a random_pixel. Not for TL_FORMAT_MONO. */
void scramble_board(board *target, rng *random);

/* In picture coordinates. */
tl_value board_value(const board *target, int32_t x, int32_t y);

/* Of all pixels, or of all spans or covered pixels in order. */
uint64_t board_hash(const board *target);
uint64_t hash_with_span(uint64_t hash, tl_span span, tl_value value);

/* Has no bits beyond the format's, is a moderate number in a float format, and has no
 * channel above its alpha in a premultiplied one. */
tl_value random_pixel(rng *random, tl_format format);

/* Sets element `index` of an array of pixels. */
void put_pixel(void *pixels, size_t index, tl_format format, tl_value value);

#endif
