#include "bench/harness/canvas.h"

#include <stdlib.h>
#include <string.h>

#include "bench/harness/support.h"

enum { LINE_BYTES = 64, LINE_WORDS = LINE_BYTES / sizeof(uint64_t) };

static size_t line_count(const canvas *picture) {
    return (canvas_area(picture) * picture->pixel_bytes + LINE_BYTES - 1) / LINE_BYTES;
}

canvas canvas_create(int32_t width, int32_t height, size_t pixel_bytes) {
    canvas picture = {.width = width, .height = height, .pixel_bytes = pixel_bytes};
    picture.pixels = aligned_alloc(LINE_BYTES, line_count(&picture) * LINE_BYTES);
    if (!picture.pixels)
        give_up("out of memory for a picture of %d x %d", width, height);
    canvas_clear(&picture);
    return picture;
}

void canvas_free(canvas *picture) { free(picture->pixels); }

void canvas_clear(const canvas *picture) {
    memset(picture->pixels, picture->background, line_count(picture) * LINE_BYTES);
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15 + 1;
    return hash << 29 | hash >> 35;
}

uint64_t canvas_hash(const canvas *picture) {
    /* Independent lanes, to keep up with memory. */
    uint64_t lanes[LINE_WORDS] = {0}, hash = 0;
    const char *line = picture->pixels;
    for (size_t left = line_count(picture); left > 0; left--, line += LINE_BYTES) {
        for (size_t i = 0; i < LINE_WORDS; i++) {
            uint64_t word;
            memcpy(&word, line + i * sizeof word, sizeof word);
            lanes[i] = mix(lanes[i], word);
        }
    }
    for (size_t i = 0; i < LINE_WORDS; i++)
        hash = mix(hash, lanes[i]);
    return hash;
}

tl_surface canvas_surface(const canvas *picture) {
    static const tl_format formats[] = {[1] = TL_FORMAT_U8,
                                        [2] = TL_FORMAT_U16,
                                        [3] = TL_FORMAT_RGB24,
                                        [4] = TL_FORMAT_U32,
                                        [8] = TL_FORMAT_U64};
    return (tl_surface){.pixels = picture->pixels,
                        .width = picture->width,
                        .height = picture->height,
                        .stride = picture->width * (ptrdiff_t)picture->pixel_bytes,
                        .format = formats[picture->pixel_bytes]};
}

static uint32_t blank_pixel(const canvas *picture) { return picture->background * 0x01010101u; }

size_t canvas_covered(const canvas *picture) {
    const uint32_t *pixels = picture->pixels;
    size_t covered = 0;
    for (size_t i = 0; i < canvas_area(picture); i++)
        covered += pixels[i] != blank_pixel(picture);
    return covered;
}

double canvas_agreement(const canvas *ours, const canvas *theirs, int slack) {
    const uint32_t *a = ours->pixels, *b = theirs->pixels;
    size_t drawn = 0, alike = 0;
    for (size_t i = 0; i < canvas_area(ours); i++) {
        if (a[i] == blank_pixel(ours) && b[i] == blank_pixel(theirs))
            continue;
        int far_bytes = 0;
        for (int shift = 0; shift < 32; shift += 8)
            far_bytes += abs((uint8_t)(a[i] >> shift) - (uint8_t)(b[i] >> shift)) > slack;
        drawn++;
        alike += far_bytes == 0;
    }
    return drawn ? (double)alike / (double)drawn : 0;
}
