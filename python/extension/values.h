/* Python's numbers and colours as the bytes of pixels. What does not fit is an error. */
#ifndef TOPLEFT_PYTHON_VALUES_H
#define TOPLEFT_PYTHON_VALUES_H

#include "vector.h"

#define CHANNELS_MAX 4

typedef struct pixel_type {
    PyArray_Descr *dtype; /* borrowed */
    char kind;            /* NumPy's: 'b', 'i', 'u' or 'f' */
    size_t channel_size, channels;
    bool little_endian;
} pixel_type;

typedef struct value_list {
    vector pixels;
    bool one_each; /* or one for all shapes */
} value_list;

bool describe_pixels(pixel_type *type, PyArray_Descr *dtype, size_t channels);

static inline size_t pixel_size(const pixel_type *type) {
    return type->channel_size * type->channels;
}

/* Reads one value, or one for each of `count` shapes. The caller frees values->pixels. */
bool read_values(value_list *values, PyObject *source, const pixel_type *type, size_t count,
                 const char *name);

/* Reads one value. For source-over it may come with an alpha or without, whatever the pixels have.
 * *alpha gets one that they cannot hold, or else 255. */
bool read_color(const pixel_type *type, PyObject *source, tl_op op, char *pixel, uint8_t *alpha);

/* For a surface that the library writes itself. */
tl_value pixel_value(const void *pixel, const pixel_type *type);

PyObject *cast_values(PyObject *module, PyObject *args);

#endif
