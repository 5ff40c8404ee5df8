#include "platforms/board.h"

#include <string.h>

static bool is_premultiplied(tl_format format) {
    return format == TL_FORMAT_RGBA32_PREMULTIPLIED || format == TL_FORMAT_BGRA32_PREMULTIPLIED;
}

static size_t size_of(tl_format format) {
    static const uint8_t sizes[] = {4, 4, 3, 3, 2, 1, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 4, 4, 2};
    return sizes[format];
}

/* Where the `index`th lowest byte of a value lies in a pixel. */
static size_t byte_offset(tl_format format, size_t index) {
    const uint16_t probe = 1;
    bool reversed =
        format >= TL_FORMAT_RGB565 && !is_premultiplied(format) && *(const uint8_t *)&probe == 0;
    return reversed ? size_of(format) - 1 - index : index;
}

void put_pixel(void *pixels, size_t index, tl_format format, tl_value value) {
    uint8_t *pixel = (uint8_t *)pixels + index * size_of(format);
    for (size_t i = 0; i < size_of(format); i++)
        pixel[byte_offset(format, i)] = (uint8_t)(value >> 8 * i);
}

tl_value board_value(const board *target, int32_t x, int32_t y) {
    const tl_surface *surface = &target->surface;
    const uint8_t *row = (uint8_t *)surface->pixels + (y - surface->origin_y) * surface->stride;
    size_t column = (size_t)(x - surface->origin_x), size = size_of(surface->format);
    if (surface->format == TL_FORMAT_MONO)
        return row[column / 8] >> (7 - column % 8) & 1;
    tl_value value = 0;
    for (size_t i = 0; i < size; i++)
        value |= (tl_value)row[column * size + byte_offset(surface->format, i)] << 8 * i;
    return value;
}

tl_value random_pixel(rng *random, tl_format format) {
    uint64_t bits = random_bits(random);
    if (format == TL_FORMAT_F32)
        return (bits & 0x81ffffffu) | 0x3e000000u;
    if (format == TL_FORMAT_F64)
        return (bits & 0x803fffffffffffffu) | 0x3fc0000000000000u;
    if (format == TL_FORMAT_MONO)
        return bits % 3 != 0;
    if (is_premultiplied(format))
        return tl_color_value(format, (tl_color){(uint8_t)bits, (uint8_t)(bits >> 8),
                                                 (uint8_t)(bits >> 16), (uint8_t)(bits >> 24)});
    return bits >> (64 - 8 * size_of(format));
}

uint64_t hash_with_span(uint64_t hash, tl_span span, tl_value value) {
    hash = hash_with(hash, (uint64_t)(uint32_t)span.x << 32 | (uint32_t)span.y);
    return hash_with(hash_with(hash, (uint32_t)span.length), value);
}

static void take_span(void *user, tl_span span, tl_value value) {
    board *target = user;
    target->span_hash = hash_with_span(target->span_hash, span, value);
}

static void take_coverage(void *user, tl_span span, const float *coverage, tl_value value) {
    board *target = user;
    for (int32_t i = 0; i < span.length; i++) {
        uint32_t bits = 0x3f800000; /* 1, in a build that has no floating point */
        if (coverage)
            memcpy(&bits, &coverage[i], sizeof bits);
        target->span_hash = hash_with(
            hash_with_span(target->span_hash, (tl_span){span.x + i, span.y, 1}, value), bits);
    }
}

tl_rect random_window(rng *random, bool large) {
    tl_rect window;
    window.x = random_int(random, -50, 50);
    window.y = random_int(random, -50, 50);
    window.width = large ? BOARD_MAX_WIDTH : random_int(random, 30, 150);
    window.height = large ? BOARD_MAX_HEIGHT : random_int(random, 20, 50);
    return window;
}

void open_board(board *target, tl_format format, tl_rect window, int filling) {
    size_t stride = (size_t)window.width * size_of(format);
    memset(target->memory, filling, stride * (size_t)window.height);
    target->span_hash = 0;
    target->clip = (tl_rect){window.x + 3, window.y + 1, window.width - 4, window.height};
    target->surface = (tl_surface){
        .pixels = target->memory,
        .width = window.width,
        .height = window.height,
        .stride = (ptrdiff_t)stride,
        .format = format,
        .origin_x = window.x,
        .origin_y = window.y,
        .clip = &target->clip,
        .on_span = take_span,
        .user = target,
        .on_coverage = take_coverage,
    };
}

void scramble_board(board *target, rng *random) {
    const tl_surface *surface = &target->surface;
    for (size_t i = 0; i < (size_t)surface->width * (size_t)surface->height; i++)
        put_pixel(target->memory, i, surface->format, random_pixel(random, surface->format));
}

uint64_t board_hash(const board *target) {
    const tl_surface *surface = &target->surface;
    if (surface->format == TL_FORMAT_SPANS)
        return target->span_hash;
    uint64_t hash = 0;
    for (int32_t y = 0; y < surface->height; y++)
        for (int32_t x = 0; x < surface->width; x++)
            hash =
                hash_with(hash, board_value(target, surface->origin_x + x, surface->origin_y + y));
    return hash;
}
