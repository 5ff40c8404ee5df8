#include "shapes/image.h"

#include <inttypes.h>
#include <string.h>

#define IMAGE_CAPACITY ((size_t)32 << 20)

__extension__ typedef __int128 wide;

size_t format_size(tl_format format) {
    switch (format) {
    case TL_FORMAT_MONO:
    case TL_FORMAT_U8:
    case TL_FORMAT_I8:
        return 1;
    case TL_FORMAT_RGB565:
    case TL_FORMAT_RGB565_SWAPPED:
    case TL_FORMAT_U16:
    case TL_FORMAT_I16:
        return 2;
    case TL_FORMAT_RGB24:
    case TL_FORMAT_BGR24:
        return 3;
    case TL_FORMAT_U64:
    case TL_FORMAT_I64:
    case TL_FORMAT_F64:
    case TL_FORMAT_SPANS:
        return 8;
    default:
        return 4;
    }
}

/* Where the `index`th lowest byte of a value lies in a pixel. */
static size_t byte_position(tl_format format, size_t index) {
    bool reversed = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && format >= TL_FORMAT_RGB565 &&
                    !is_premultiplied(format);
    return reversed ? format_size(format) - 1 - index : index;
}

void store_value(unsigned char *to, tl_format format, tl_value value) {
    for (size_t i = 0, size = format_size(format); i < size; i++)
        to[byte_position(format, i)] = (unsigned char)(value >> 8 * i);
}

static unsigned char *pixel_address(const image *picture, int64_t x, int64_t y) {
    tl_format format = picture->spec.format;
    size_t column = (size_t)(x - picture->spec.origin_x);
    return picture->top_row + (y - picture->spec.origin_y) * picture->stride +
           (format == TL_FORMAT_MONO ? column / 8 : column * format_size(format));
}

static unsigned mono_bit(const image *picture, int64_t x) {
    return 0x80u >> (x - picture->spec.origin_x) % 8;
}

tl_value image_get(const image *picture, int64_t x, int64_t y) {
    tl_format format = picture->spec.format;
    const unsigned char *pixel = pixel_address(picture, x, y);
    if (format == TL_FORMAT_MONO)
        return (*pixel & mono_bit(picture, x)) != 0;
    tl_value value = 0;
    for (size_t i = 0, size = format_size(format); i < size; i++)
        value |= (tl_value)pixel[byte_position(format, i)] << 8 * i;
    return value;
}

void image_set(image *picture, int64_t x, int64_t y, tl_value value) {
    unsigned char *pixel = pixel_address(picture, x, y);
    if (picture->spec.format != TL_FORMAT_MONO) {
        store_value(pixel, picture->spec.format, value);
        return;
    }
    unsigned bit = mono_bit(picture, x);
    *pixel = (unsigned char)(value & 1 ? *pixel | bit : *pixel & ~bit);
}

/* The saturated sum of the fields of `bits` bits at `shift`, in its place. */
static tl_value add_fields(tl_value a, tl_value b, size_t shift, size_t bits, bool is_signed) {
    wide range = (wide)1 << bits, low = is_signed ? -range / 2 : 0, high = low + range - 1;
    wide first = (a >> shift) & (range - 1), second = (b >> shift) & (range - 1);
    wide sum = (first > high ? first - range : first) + (second > high ? second - range : second);
    sum = sum < low ? low : sum > high ? high : sum;
    return (tl_value)(sum & (range - 1)) << shift;
}

static tl_value add_565(tl_value a, tl_value b) {
    return add_fields(a, b, 0, 5, false) | add_fields(a, b, 5, 6, false) |
           add_fields(a, b, 11, 5, false);
}

typedef union float_bits {
    uint32_t bits32;
    uint64_t bits64;
    float f32;
    double f64;
} float_bits;

static tl_value add_values(tl_format format, tl_value a, tl_value b) {
    switch (format) {
    case TL_FORMAT_RGBA32:
    case TL_FORMAT_BGRA32:
    case TL_FORMAT_RGBA32_PREMULTIPLIED:
    case TL_FORMAT_BGRA32_PREMULTIPLIED:
    case TL_FORMAT_RGB24:
    case TL_FORMAT_BGR24:
        return add_fields(a, b, 0, 8, false) | add_fields(a, b, 8, 8, false) |
               add_fields(a, b, 16, 8, false) | add_fields(a, b, 24, 8, false);
    case TL_FORMAT_RGB565:
        return add_565(a, b);
    case TL_FORMAT_RGB565_SWAPPED:
        return swapped(add_565(swapped(a), swapped(b)));
    case TL_FORMAT_MONO:
        return a | b;
    case TL_FORMAT_I8:
    case TL_FORMAT_I16:
    case TL_FORMAT_I32:
    case TL_FORMAT_I64:
        return add_fields(a, b, 0, 8 * format_size(format), true);
    case TL_FORMAT_F32: {
        float_bits first = {.bits32 = (uint32_t)a}, second = {.bits32 = (uint32_t)b};
        return (float_bits){.f32 = first.f32 + second.f32}.bits32;
    }
    case TL_FORMAT_F64: {
        float_bits first = {.bits64 = a}, second = {.bits64 = b};
        return (float_bits){.f64 = first.f64 + second.f64}.bits64;
    }
    default:
        return add_fields(a, b, 0, 8 * format_size(format), false);
    }
}

static uint64_t digest(uint64_t so_far, uint64_t next) {
    return random_bits(&(rng){so_far}) + next;
}

static tl_value combine(tl_format format, tl_op op, tl_value old, tl_value value) {
    if (format == TL_FORMAT_SPANS)
        return digest(old, value);
    return op == TL_OP_XOR ? old ^ value : add_values(format, old, value);
}

void image_paint(image *picture, tl_span span, tl_value value, tl_op op) {
    tl_format format = picture->spec.format;
    bool replaces = op == TL_OP_REPLACE && format != TL_FORMAT_SPANS;
    for (int64_t x = span.x; x < (int64_t)span.x + span.length; x++)
        image_set(picture, x, span.y,
                  replaces ? value : combine(format, op, image_get(picture, x, span.y), value));
    if (format == TL_FORMAT_SPANS) {
        const uint64_t words[] = {(uint64_t)span.x, (uint64_t)span.y, (uint64_t)span.length, value};
        for (size_t i = 0; i < COUNT_OF(words); i++)
            picture->span_digest = digest(picture->span_digest, words[i]);
    }
}

static void record_span(void *user, tl_span span, tl_value value) {
    image *picture = user;
    region visible = picture->visible;
    if (span.length > 0 && span.x >= visible.left && span.length <= visible.right - span.x &&
        span.y >= visible.top && span.y < visible.bottom &&
        pthread_equal(pthread_self(), picture->thread))
        image_paint(picture, span, value, TL_OP_REPLACE);
    else
        picture->bad_span = true;
}

region visible_region(image_spec spec) {
    region whole = {spec.origin_x, spec.origin_y, (int64_t)spec.origin_x + spec.width,
                    (int64_t)spec.origin_y + spec.height};
    return spec.clipped ? intersect(whole, region_of(spec.clip)) : whole;
}

void image_open(image *picture, image_spec spec) {
    guarded memory = picture->memory.bytes ? picture->memory : guarded_allocate(IMAGE_CAPACITY, 0);
    size_t width = (size_t)spec.width, pixel_size = format_size(spec.format);
    size_t row_size = spec.format == TL_FORMAT_MONO ? (width + 7) / 8 : width * pixel_size;
    size_t distance = row_size + (size_t)spec.padding * (pixel_size == 3 ? 1 : pixel_size);
    size_t size = (size_t)(spec.height - 1) * distance + row_size;
    assert_true(spec.height > 0 && size <= IMAGE_CAPACITY);

    unsigned char *bytes = memory.bytes;
    bytes += spec.tight_start ? 0 : IMAGE_CAPACITY - size;
    *picture = (image){
        .spec = spec,
        .visible = visible_region(spec),
        .memory = memory,
        .bytes = bytes,
        .top_row = spec.bottom_up ? bytes + size - row_size : bytes,
        .size = size,
        .stride = spec.bottom_up ? -(ptrdiff_t)distance : (ptrdiff_t)distance,
        .thread = pthread_self(),
    };
    bool spans = spec.format == TL_FORMAT_SPANS;
    bool leave_out_stride = spans || (picture->stride == (ptrdiff_t)row_size && spec.height % 2);
    picture->surface = (tl_surface){
        .pixels = spans ? NULL : picture->top_row,
        .width = spec.width,
        .height = spec.height,
        .stride = leave_out_stride ? 0 : picture->stride,
        .format = spec.format,
        .origin_x = spec.origin_x,
        .origin_y = spec.origin_y,
        .clip = spec.clipped ? &picture->spec.clip : NULL,
        .on_span = spans ? record_span : NULL,
        .user = picture,
    };
}

void image_release(image *picture) {
    if (picture->memory.bytes)
        guarded_release(picture->memory);
    *picture = (image){0};
}

void image_scramble(image *picture, rng *random) {
    tl_format format = picture->spec.format;
    for (size_t i = 0; i < picture->size; i += sizeof(uint64_t)) {
        uint64_t bits = random_bits(random);
        /* Exponents just below that of 1: no sum is a NaN, whose bits would be unspecified. */
        if (format == TL_FORMAT_F32)
            bits = (bits & 0x81ffffff81ffffffu) | 0x3e0000003e000000u;
        else if (format == TL_FORMAT_F64)
            bits = (bits & 0x803fffffffffffffu) | 0x3fc0000000000000u;
        if (picture->size - i >= sizeof bits)
            memcpy(picture->bytes + i, &bits, sizeof bits);
        else
            memcpy(picture->bytes + i, &bits, picture->size - i);
    }
}

void image_copy(image *to, const image *from) {
    image_open(to, from->spec);
    memcpy(to->bytes, from->bytes, from->size);
}

bool images_match(const image *actual, const image *expected, bool quiet) {
    if (!actual->bad_span && memcmp(actual->bytes, expected->bytes, expected->size) == 0)
        return true;
    if (quiet)
        return false;
    image_spec spec = expected->spec;
    for (int32_t y = spec.origin_y; y < spec.origin_y + spec.height; y++) {
        for (int32_t x = spec.origin_x; x < spec.origin_x + spec.width; x++) {
            if (image_get(actual, x, y) == image_get(expected, x, y))
                continue;
            print_error("pixel (%d, %d) is %#" PRIx64 " instead of %#" PRIx64 "\n", x, y,
                        image_get(actual, x, y), image_get(expected, x, y));
            return false;
        }
    }
    print_error("%s\n", actual->bad_span ? "a span was empty, unclipped or on another thread"
                                         : "the padding was changed");
    return false;
}

void print_image_spec(image_spec spec) {
    print_error("surface: format %d, %d x %d at (%d, %d), padding %d%s", (int)spec.format,
                spec.width, spec.height, spec.origin_x, spec.origin_y, spec.padding,
                spec.bottom_up ? ", bottom up" : "");
    if (spec.clipped)
        print_error(", clip %d x %d at (%d, %d)", spec.clip.width, spec.clip.height, spec.clip.x,
                    spec.clip.y);
    print_error("\n");
}
