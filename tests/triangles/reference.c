#include "triangles/reference.h"

#include <string.h>

#define COLOR_TOLERANCE 0.76
#define DEPTH_TOLERANCE 0.51

__extension__ typedef __int128 wide;

static wide sample_at(int32_t pixel) { return (wide)pixel * TL_SUBPIXELS + TL_SUBPIXELS / 2; }

bool reference_covers(const tl_vertex corners[3], int32_t x, int32_t y) {
    wide sx = sample_at(x), sy = sample_at(y);
    bool inside = false;
    for (int i = 0; i < 3; i++) {
        const tl_vertex *p = &corners[i], *q = &corners[(i + 1) % 3];
        const tl_vertex *upper = p->y < q->y ? p : q, *lower = p->y < q->y ? q : p;
        wide x0 = upper->x, y0 = upper->y, x1 = lower->x, y1 = lower->y;
        inside ^= y0 <= sy && sy < y1 && (sx - x0) * (y1 - y0) >= (sy - y0) * (x1 - x0);
    }
    return inside;
}

/* The low `dropped_bits` of `found` are missing. */
static void assert_interpolated(const tl_vertex corners[3], const uint32_t values[3], int32_t x,
                                int32_t y, uint32_t found, int dropped_bits, double tolerance) {
    wide sx = sample_at(x), sy = sample_at(y), area = 0, excess = 0;
    uint32_t lowest = UINT32_MAX, highest = 0;
    for (int i = 0; i < 3; i++) {
        const tl_vertex *p = &corners[(i + 1) % 3], *q = &corners[(i + 2) % 3];
        wide weight = (p->x - sx) * (q->y - sy) - (p->y - sy) * (q->x - sx);
        area += weight;
        excess += weight * ((wide)values[i] - ((wide)found << dropped_bits));
        lowest = values[i] < lowest ? values[i] : lowest;
        highest = values[i] > highest ? values[i] : highest;
    }
    double error = (double)excess / (double)area;
    if (error < -tolerance || error > (1 << dropped_bits) - 1 + tolerance)
        fail_msg("pixel (%d, %d) is off by %g", x, y, error);
    assert_in_range(found, lowest >> dropped_bits, highest >> dropped_bits);
}

void assert_depth(const tl_vertex corners[3], int32_t x, int32_t y, tl_format format,
                  tl_value found) {
    uint32_t depths[3] = {corners[0].z, corners[1].z, corners[2].z};
    assert_interpolated(corners, depths, x, y, (uint32_t)found, format == TL_FORMAT_U16 ? 16 : 0,
                        DEPTH_TOLERANCE);
}

static void assert_channel(const tl_vertex corners[3], int32_t x, int32_t y, size_t channel,
                           tl_value field, int bits) {
    uint32_t levels[3];
    for (int i = 0; i < 3; i++)
        levels[i] = ((const uint8_t *)&corners[i].color)[channel];
    assert_interpolated(corners, levels, x, y, (uint32_t)field & ((1u << bits) - 1), 8 - bits,
                        COLOR_TOLERANCE);
}

void assert_color(const tl_vertex corners[3], int32_t x, int32_t y, tl_format format,
                  tl_value found) {
    if (format == TL_FORMAT_RGB565) {
        assert_channel(corners, x, y, 0, found >> 11, 5);
        assert_channel(corners, x, y, 1, found >> 5, 6);
        assert_channel(corners, x, y, 2, found, 5);
        return;
    }
    bool blue_first = format == TL_FORMAT_BGRA32 || format == TL_FORMAT_BGR24;
    for (size_t i = 0; i < value_size(format); i++)
        assert_channel(corners, x, y, blue_first && i < 3 ? 2 - i : i, found >> 8 * i, 8);
}

size_t value_size(tl_format format) {
    static const uint8_t sizes[] = {4, 4, 3, 3, 2, 1, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 4, 4, 2};
    return sizes[format];
}

picture picture_create(rng *random, tl_format format, tl_rect area, int filling) {
    size_t width = (size_t)area.width;
    size_t row_size = format == TL_FORMAT_MONO ? (width + 7) / 8 : width * value_size(format);
    size_t stride = row_size + value_size(format) * (size_t)random_int(random, 0, 1);
    size_t last_row = stride * (size_t)(area.height - 1);
    picture image = {.size = last_row + row_size};
    image.memory = guarded_allocate(image.size, random_int(random, 0, 1));
    memset(image.memory.bytes, filling, image.size);
    bool upside_down = random_int(random, 0, 3) == 0;
    image.surface = (tl_surface){
        .pixels = (char *)image.memory.bytes + (upside_down ? last_row : 0),
        .width = area.width,
        .height = area.height,
        .stride = upside_down ? -(ptrdiff_t)stride : (ptrdiff_t)stride,
        .format = format,
        .origin_x = area.x,
        .origin_y = area.y,
    };
    return image;
}

void picture_destroy(picture *image) { guarded_release(image->memory); }

tl_value picture_value(const picture *image, int32_t x, int32_t y) {
    const tl_surface *surface = &image->surface;
    const uint8_t *row = (uint8_t *)surface->pixels + (y - surface->origin_y) * surface->stride;
    size_t column = (size_t)(x - surface->origin_x), size = value_size(surface->format);
    if (surface->format == TL_FORMAT_MONO)
        return row[column / 8] >> (7 - column % 8) & 1;
    tl_value value = 0;
    for (size_t i = 0; i < size; i++) /* these tests run on little-endian machines */
        value |= (tl_value)row[column * size + i] << 8 * i;
    return value;
}

int open_contexts(void **state) {
    static context_set set;
    set = all_contexts();
    *state = &set;
    return 0;
}

int close_contexts(void **state) {
    destroy_contexts(*state);
    return 0;
}
