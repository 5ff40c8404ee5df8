#include "image.h"

#include "arguments.h"

#define MIXES_VALUES "mixes values, so it needs uint8, uint16, float32 or float64, not %S"

static inline void copy_to_each(char *to, npy_intp stride, int32_t count, const char *from,
                                size_t size) {
    for (int32_t i = 0; i < count; i++)
        memcpy(to + i * stride, from, size);
}

static void write_span(void *user, tl_span span, tl_value index) {
    const array_surface *target = user;
    size_t size = target->type.channel_size;
    const char *from = (char *)target->values.pixels.data + index * pixel_size(&target->type);
    if (target->op == TL_OP_ADD && !*from)
        return; /* only bool adds this way, and its sum is a logical or */
    char *first = target->data +
                  ((npy_intp)span.y - target->surface.origin_y) * target->row_stride +
                  ((npy_intp)span.x - target->surface.origin_x) * target->column_stride;
    for (size_t channel = 0; channel < target->type.channels; channel++, from += size) {
        char *to = first + (npy_intp)channel * target->channel_stride;
        /* A constant size makes each copy one instruction. */
        if (size == 1)
            copy_to_each(to, target->column_stride, span.length, from, 1);
        else if (size == 2)
            copy_to_each(to, target->column_stride, span.length, from, 2);
        else if (size == 4)
            copy_to_each(to, target->column_stride, span.length, from, 4);
        else
            copy_to_each(to, target->column_stride, span.length, from, 8);
    }
}

/* TL_FORMAT_SPANS if the library has no such format. */
static tl_format format_of(const pixel_type *type) {
    static const tl_format by_size[][3] = {
        [1] = {TL_FORMAT_U8, TL_FORMAT_I8, TL_FORMAT_SPANS},
        [2] = {TL_FORMAT_U16, TL_FORMAT_I16, TL_FORMAT_SPANS},
        [4] = {TL_FORMAT_U32, TL_FORMAT_I32, TL_FORMAT_F32},
        [8] = {TL_FORMAT_U64, TL_FORMAT_I64, TL_FORMAT_F64},
    };
    if (type->little_endian != PY_LITTLE_ENDIAN)
        return TL_FORMAT_SPANS;
    if (type->channels == 1)
        return by_size[type->channel_size][type->kind == 'f' ? 2 : type->kind == 'i'];
    if (type->kind != 'u' || type->channel_size != 1 || type->channels == 2)
        return TL_FORMAT_SPANS;
    return type->channels == 3 ? TL_FORMAT_RGB24 : TL_FORMAT_RGBA32;
}

/* NumPy leaves the stride of an axis of length 1 undefined. */
static bool has_packed_rows(const array_surface *image) {
    npy_intp size = (npy_intp)pixel_size(&image->type);
    npy_intp alignment = size == 3 ? 1 : size;
    npy_intp row_stride = image->surface.stride;
    return (image->type.channels == 1 || image->channel_stride == 1) &&
           (image->surface.width <= 1 || image->column_stride == size) &&
           (image->surface.height <= 1 || Py_ABS(row_stride) / size >= image->surface.width) &&
           (((npy_intp)image->data | row_stride) & (alignment - 1)) == 0;
}

static bool choose_format(array_surface *image) {
    tl_format format = format_of(&image->type);
    bool direct = format != TL_FORMAT_SPANS && has_packed_rows(image);
    if (image->op == TL_OP_XOR && image->type.kind == 'f')
        return fail(PyExc_TypeError, "xor needs bool or integers, not %S", image->type.dtype);
    if (image->op == TL_OP_ADD && image->type.kind == 'b' && image->type.channels == 1)
        direct = false;
    else if (image->op != TL_OP_REPLACE && !direct)
        return fail(PyExc_ValueError, "add, xor and over need " DIRECT_LAYOUTS);
    image->surface.format = direct ? format : TL_FORMAT_SPANS;
    image->surface.on_span = write_span;
    image->surface.user = image;
    return true;
}

static bool describe_array(array_surface *image, PyObject *object, tl_point origin) {
    if (!PyArray_Check(object))
        return fail(PyExc_TypeError, "expected a NumPy array, not %s", Py_TYPE(object)->tp_name);
    PyArrayObject *array = (PyArrayObject *)object;
    int axes = PyArray_NDIM(array);
    npy_intp channels = axes == 3 ? PyArray_DIM(array, 2) : 1;
    if (axes < 2 || axes > 3 || channels < 1 || channels > CHANNELS_MAX)
        return fail_shape("(height, width) or (height, width, 1 to 4 channels)", array);
    if (PyArray_FailUnlessWriteable(array, "the array") < 0 ||
        !describe_pixels(&image->type, PyArray_DESCR(array), (size_t)channels))
        return false;
    npy_intp height = PyArray_DIM(array, 0), width = PyArray_DIM(array, 1);
    if (width > INT32_MAX - Py_MAX(origin.x, 0) || height > INT32_MAX - Py_MAX(origin.y, 0))
        return fail(PyExc_ValueError, "its size plus the origin does not fit int32");

    image->data = PyArray_BYTES(array);
    image->row_stride = PyArray_STRIDE(array, 0);
    image->column_stride = PyArray_STRIDE(array, 1);
    image->channel_stride = axes == 3 ? PyArray_STRIDE(array, 2) : 0;
    image->surface = (tl_surface){
        .pixels = image->data,
        .width = (int32_t)width,
        .height = (int32_t)height,
        .stride = height > 1 ? image->row_stride : 0,
        .origin_x = origin.x,
        .origin_y = origin.y,
    };
    return true;
}

bool open_image(array_surface *image, PyObject *array, tl_point origin, tl_op op,
                const char *name) {
    image->values = (value_list){0};
    image->indices = (vector){0};
    image->op = op;
    image->premultiplied = false;
    return (describe_array(image, array, origin) && choose_format(image)) || blame(name, NO_INDEX);
}

bool make_premultiplied(array_surface *image) {
    const pixel_type *type = &image->type;
    if (type->kind != 'u' || type->channel_size != 1 || type->channels != 4)
        return fail(PyExc_ValueError, "premultiplied: needs an image of uint8 with 4 channels");
    image->premultiplied = true;
    if (image->surface.format == TL_FORMAT_RGBA32)
        image->surface.format = TL_FORMAT_RGBA32_PREMULTIPLIED;
    return true;
}

static bool holds_only_labels(const pixel_type *type) {
    return type->kind != 'f' && (type->kind != 'u' || type->channel_size > 2);
}

bool check_mixing(const array_surface *image, const char *reason) {
    if (holds_only_labels(&image->type))
        return fail(PyExc_TypeError, "image: %s " MIXES_VALUES, reason, image->type.dtype);
    return image->surface.format != TL_FORMAT_SPANS ||
           fail(PyExc_ValueError, "image: %s needs " DIRECT_LAYOUTS, reason);
}

bool check_antialias(const array_surface *image, const tl_draw_options *options) {
    if (!options->antialias)
        return !options->seamless || fail(PyExc_ValueError, "seamless: needs antialias=True");
    const char *conflict = options->op == TL_OP_XOR ? "op='xor'"
                           : options->all_touched   ? "all_touched"
                           : options->outline       ? "outline"
                                                    : NULL;
    if (conflict)
        return fail(PyExc_ValueError, "antialias: does not combine with %s", conflict);
    if (holds_only_labels(&image->type))
        return fail(PyExc_TypeError,
                    "image: antialias " MIXES_VALUES "; for labels give antialias=False",
                    image->type.dtype);
    return check_mixing(image, "antialias");
}

static void premultiply(uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at += 4) {
        tl_color color = {bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]};
        tl_value value = tl_color_value(TL_FORMAT_RGBA32_PREMULTIPLIED, color);
        for (size_t i = 0; i < 4; i++)
            bytes[at + i] = (uint8_t)(value >> 8 * i);
    }
}

bool set_image_values(array_surface *image, PyObject *source, size_t shape_count,
                      const char *name) {
    if (!read_values(&image->values, source, &image->type, shape_count, name))
        return false;
    if (image->premultiplied)
        premultiply(image->values.pixels.data, image->values.pixels.size);
    if (image->surface.format != TL_FORMAT_SPANS || !image->values.one_each)
        return true;
    tl_value *indices = vector_extend(&image->indices, shape_count, sizeof *indices);
    for (size_t i = 0; indices && i < shape_count; i++)
        indices[i] = i;
    return indices != NULL;
}

bool add_image_color(array_surface *image, PyObject *source, tl_value *value, uint8_t *alpha) {
    size_t size = pixel_size(&image->type), index = image->values.pixels.size / size;
    char *pixel = vector_extend(&image->values.pixels, 1, size);
    if (!pixel || !read_color(&image->type, source, image->op, pixel, alpha))
        return false;
    if (image->premultiplied)
        premultiply((uint8_t *)pixel, size);
    *value = image->surface.format == TL_FORMAT_SPANS ? index : pixel_value(pixel, &image->type);
    return true;
}

void apply_image_values(const array_surface *image, tl_batch *batch, size_t first) {
    bool by_index = image->surface.format == TL_FORMAT_SPANS;
    if (!image->values.one_each)
        batch->value = by_index ? 0 : pixel_value(image->values.pixels.data, &image->type);
    else if (by_index)
        batch->values = (tl_value *)image->indices.data + first;
    else
        batch->values = (char *)image->values.pixels.data + first * pixel_size(&image->type);
}

void close_image(array_surface *image) {
    vector_free(&image->values.pixels);
    vector_free(&image->indices);
}
