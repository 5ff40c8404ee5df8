#include "paints.h"

#include <float.h>

#include "arguments.h"

bool read_affine(PyObject *terms, tl_affine *room, const tl_affine **map) {
    *map = terms == Py_None ? NULL : room;
    return !*map || PyArg_ParseTuple(terms, "dddddd", &room->xx, &room->xy, &room->x0, &room->yx,
                                     &room->yy, &room->y0);
}

typedef union any_pixel {
    uint8_t bytes[CHANNELS_MAX * sizeof(double)];
    uint16_t whole;
    float narrow;
    double wide;
} any_pixel;

/* Infinity is for the library to refuse. */
static float number_in(const any_pixel *pixel, tl_format format) {
    if (format == TL_FORMAT_F64)
        return fabs(pixel->wide) <= FLT_MAX ? (float)pixel->wide : INFINITY;
    return format == TL_FORMAT_F32 ? pixel->narrow : format == TL_FORMAT_U16 ? pixel->whole : 0.0f;
}

static bool read_stop(PyObject *pair, const array_surface *image, tl_stop *stop) {
    PyObject *color;
    any_pixel pixel = {0};
    uint8_t alpha;
    if (!PyArg_ParseTuple(pair, "dO", &stop->offset, &color) ||
        !read_color(&image->type, color, image->op, (char *)pixel.bytes, &alpha))
        return false;
    const uint8_t *bytes = pixel.bytes;
    size_t channels = image->type.channels;
    stop->color = channels == 1
                      ? (tl_color){bytes[0], bytes[0], bytes[0], alpha}
                      : (tl_color){bytes[0], bytes[1], bytes[2], channels == 4 ? bytes[3] : alpha};
    stop->number = number_in(&pixel, image->surface.format);
    return true;
}

static bool read_gradient(held_paint *held, PyObject *details, PyObject *stops,
                          const array_surface *image) {
    tl_paint *paint = &held->paint;
    if (!PyArg_ParseTuple(details, "dddddd", &paint->from.x, &paint->from.y, &paint->from_radius,
                          &paint->to.x, &paint->to.y, &paint->to_radius) ||
        !check_mixing(image, "a gradient"))
        return false;
    paint->stops = held->stops;
    paint->stop_count = (size_t)PyTuple_GET_SIZE(stops);
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(stops); i++)
        if (!read_stop(PyTuple_GET_ITEM(stops, i), image, &held->stops[i]))
            return blame("stops", i);
    return true;
}

static bool read_pattern(held_paint *held, PyObject *details, const array_surface *image) {
    PyObject *pixels;
    int height, width, channels, filter, premultiplied;
    if (!PyArg_ParseTuple(details, "O(iii)ip", &pixels, &height, &width, &channels, &filter,
                          &premultiplied))
        return false;
    if (image->type.kind != 'u' || image->type.channel_size != 1)
        return fail(PyExc_TypeError, "image: a Pattern paints uint8, not %S", image->type.dtype);
    bool ok = check_mixing(image, "a Pattern");
    npy_intp stride = (npy_intp)width * channels;
    held->pattern = (tl_surface){
        .pixels = packed_data(pixels, NPY_UINT8, stride * height, &ok),
        .width = width,
        .height = height,
        .stride = stride,
        .format = channels == 1   ? TL_FORMAT_U8
                  : channels == 3 ? TL_FORMAT_RGB24
                  : premultiplied ? TL_FORMAT_RGBA32_PREMULTIPLIED
                                  : TL_FORMAT_RGBA32,
    };
    held->paint.image = &held->pattern;
    held->paint.filter = (tl_filter)filter;
    return ok;
}

held_paint *read_paint(PyObject *source, const array_surface *image) {
    int kind, extend;
    PyObject *transform, *details, *stops;
    if (!PyArg_ParseTuple(source, "iiOOO!", &kind, &extend, &transform, &details, &PyTuple_Type,
                          &stops))
        return NULL;
    held_paint *held =
        PyMem_Malloc(sizeof *held + (size_t)PyTuple_GET_SIZE(stops) * sizeof *held->stops);
    if (!held) {
        PyErr_NoMemory();
        return NULL;
    }
    held->paint = (tl_paint){.kind = (tl_paint_kind)kind, .extend = (tl_extend)extend};
    if (read_affine(transform, &held->transform, &held->paint.transform) &&
        (kind == TL_PAINT_IMAGE ? read_pattern(held, details, image)
                                : read_gradient(held, details, stops, image)))
        return held;
    PyMem_Free(held);
    return NULL;
}
