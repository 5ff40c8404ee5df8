/* A NumPy array as a surface, with the values that shapes store in it.
 *
 * The library writes packed rows of its own formats. Any other layout becomes a span callback that
 * writes through the array's strides, so that nothing is ever drawn into a copy.
 */
#ifndef TOPLEFT_PYTHON_IMAGE_H
#define TOPLEFT_PYTHON_IMAGE_H

#include "values.h"

/* What the library writes itself, for messages. */
#define DIRECT_LAYOUTS                                                                             \
    "aligned, packed rows of uint8 colours or of numbers in native byte order, other than float16"

typedef struct array_surface {
    tl_surface surface; /* points back at this struct, which therefore must not move */
    pixel_type type;
    value_list values;
    bool premultiplied;

    /* For the span callback, whose tl_value is an index into `values`. */
    char *data;
    npy_intp row_stride, column_stride, channel_stride;
    tl_op op;
    vector indices;
} array_surface;

/* Whether or not this succeeds, close_image may follow. */
bool open_image(array_surface *image, PyObject *array, tl_point origin, tl_op op, const char *name);

/* Says that the image holds premultiplied colours. Values are still given with straight alpha. */
bool make_premultiplied(array_surface *image);

/* Raises, giving the reason for mixing, unless the library can mix paint with these pixels. */
bool check_mixing(const array_surface *image, const char *reason);

/* Raises unless anti-aliasing, if it is asked for, suits the image and the other options. */
bool check_antialias(const array_surface *image, const tl_draw_options *options);

bool set_image_values(array_surface *image, PyObject *source, size_t shape_count, const char *name);

/* Instead of set_image_values: reads one more colour as read_color does, and gives its value. */
bool add_image_color(array_surface *image, PyObject *source, tl_value *value, uint8_t *alpha);

/* Gives the batch's shapes the values from index `first` on. */
void apply_image_values(const array_surface *image, tl_batch *batch, size_t first);

void close_image(array_surface *image);

#endif
