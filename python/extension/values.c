#include "values.h"

#include "arguments.h"

#if PY_VERSION_HEX < 0x030B0000
#define PyFloat_Pack2(x, bytes, little) _PyFloat_Pack2(x, (unsigned char *)(bytes), little)
#define PyFloat_Pack4(x, bytes, little) _PyFloat_Pack4(x, (unsigned char *)(bytes), little)
#define PyFloat_Pack8(x, bytes, little) _PyFloat_Pack8(x, (unsigned char *)(bytes), little)
#endif

bool describe_pixels(pixel_type *type, PyArray_Descr *dtype, size_t channels) {
    int number = dtype->type_num;
    if (!PyTypeNum_ISBOOL(number) && !PyTypeNum_ISINTEGER(number) && number != NPY_HALF &&
        number != NPY_FLOAT && number != NPY_DOUBLE)
        return fail(PyExc_TypeError, "expected bool, integers or floats of up to 64 bits, not %S",
                    dtype);
    *type = (pixel_type){
        .dtype = dtype,
        .kind = dtype->kind,
        .channel_size = (size_t)PyDataType_ELSIZE(dtype),
        .channels = channels,
        .little_endian = PyArray_ISNBO(dtype->byteorder) == PY_LITTLE_ENDIAN,
    };
    return true;
}

/* The store functions write one channel. They return false, without raising, if the number does
 * not fit it. */

static bool store_float(const pixel_type *type, double number, char *channel) {
    int failed = type->channel_size == 2   ? PyFloat_Pack2(number, channel, type->little_endian)
                 : type->channel_size == 4 ? PyFloat_Pack4(number, channel, type->little_endian)
                                           : PyFloat_Pack8(number, channel, type->little_endian);
    if (failed)
        PyErr_Clear();
    return !failed;
}

static bool store_integer(const pixel_type *type, bool negative, uint64_t magnitude,
                          char *channel) {
    if (type->kind == 'f')
        return store_float(type, negative ? -(double)magnitude : (double)magnitude, channel);
    size_t size = type->channel_size;
    size_t width = type->kind == 'b' ? 1 : 8 * size;
    uint64_t most = width < 64 ? ((uint64_t)1 << width) - 1 : UINT64_MAX;
    if (type->kind == 'i')
        most = most / 2 + negative;
    else if (negative)
        return false;
    uint64_t bits = negative ? 0 - magnitude : magnitude;
    for (size_t i = 0; i < size; i++)
        channel[type->little_endian ? i : size - 1 - i] = (char)(bits >> 8 * i);
    return magnitude <= most;
}

static bool store_signed(const pixel_type *type, int64_t number, char *channel) {
    uint64_t bits = (uint64_t)number;
    return store_integer(type, number < 0, number < 0 ? 0 - bits : bits, channel);
}

static bool store_real(const pixel_type *type, double number, char *channel) {
    if (type->kind == 'f')
        return store_float(type, number, channel);
    double magnitude = fabs(number);
    return magnitude < 0x1p64 && (double)(uint64_t)magnitude == magnitude &&
           store_integer(type, number < 0, (uint64_t)magnitude, channel);
}

static bool store_python_integer(const pixel_type *type, PyObject *integer, char *channel) {
    int overflow;
    long long small = PyLong_AsLongLongAndOverflow(integer, &overflow);
    if (!overflow)
        return store_signed(type, small, channel);
    bool fits = type->kind == 'f'
                    ? store_float(type, PyLong_AsDouble(integer), channel)
                    : store_integer(type, false, PyLong_AsUnsignedLongLong(integer), channel);
    fits = fits && !PyErr_Occurred();
    PyErr_Clear();
    return fits;
}

static bool fail_to_fit(const pixel_type *type, PyObject *number) {
    return fail(PyExc_ValueError, "%.80S does not fit %S", number, type->dtype);
}

static bool read_channel(const pixel_type *type, PyObject *number, char *channel) {
    if (PyLong_Check(number))
        return store_python_integer(type, number, channel) || fail_to_fit(type, number);
    if (PyArray_CheckScalar(number) && !PyArray_IsScalar(number, Floating)) {
        /* float() would round NumPy's integers, and accept its text and complex numbers. */
        PyObject *plain = PyObject_CallMethod(number, "item", NULL);
        bool ok =
            plain && (Py_IS_TYPE(plain, Py_TYPE(number)) ? fail_to_fit(type, number)
                                                         : read_channel(type, plain, channel));
        Py_XDECREF(plain);
        return ok;
    }
    double real = PyFloat_AsDouble(number);
    if (real == -1 && PyErr_Occurred())
        return false;
    return store_real(type, real, channel) || fail_to_fit(type, number);
}

static bool is_number(PyObject *object) {
    if (PyArray_Check(object))
        return PyArray_NDIM((PyArrayObject *)object) == 0;
    return !PySequence_Check(object) || PyUnicode_Check(object);
}

static bool read_channels(const pixel_type *type, PyObject *source, size_t count, char *pixel) {
    bool same = is_number(source), ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        PyObject *number = same ? Py_NewRef(source) : PySequence_GetItem(source, (Py_ssize_t)i);
        ok = number && read_channel(type, number, pixel + i * type->channel_size);
        Py_XDECREF(number);
    }
    return ok;
}

/* Reads a number for each channel, or one for all of them. */
static bool read_pixel(const pixel_type *type, PyObject *source, char *pixel) {
    Py_ssize_t channels = (Py_ssize_t)type->channels;
    Py_ssize_t given = is_number(source) ? channels : PySequence_Size(source);
    if (given != channels) {
        PyErr_Clear();
        return fail(PyExc_ValueError, "expected a value for %zd channel%s, not %.80R%s", channels,
                    channels == 1 ? "" : "s", source,
                    channels == 3 && given == 4 ? "; an alpha needs op='over'" : "");
    }
    return read_channels(type, source, type->channels, pixel);
}

static bool read_alpha(PyObject *color, Py_ssize_t index, uint8_t *alpha) {
    PyObject *number = PySequence_GetItem(color, index);
    double real = number ? PyFloat_AsDouble(number) : -1;
    bool ok = real >= 0 && real <= UINT8_MAX && real == floor(real);
    if (ok)
        *alpha = (uint8_t)real;
    else if (!PyErr_Occurred())
        fail(PyExc_ValueError, "an alpha is a whole number from 0 to 255, not %.80S", number);
    Py_XDECREF(number);
    return ok;
}

bool read_color(const pixel_type *type, PyObject *source, tl_op op, char *pixel, uint8_t *alpha) {
    *alpha = UINT8_MAX;
    if (op != TL_OP_OVER || is_number(source))
        return read_pixel(type, source, pixel);
    Py_ssize_t given = PySequence_Size(source), channels = (Py_ssize_t)type->channels;
    if (given < 0)
        return false;
    if (channels == 4 && given == 3) {
        pixel[3] = (char)UINT8_MAX;
        return read_channels(type, source, 3, pixel);
    }
    if (channels < 4 && given == channels + 1)
        return read_channels(type, source, type->channels, pixel) &&
               read_alpha(source, channels, alpha);
    return read_pixel(type, source, pixel);
}

/* These two return how many pixels they read before one failed. */

static size_t read_list(const pixel_type *type, PyObject *list, size_t count, char *pixels) {
    size_t done = 0;
    for (bool ok = true; ok && done < count; done += ok) {
        PyObject *item = item_at(list, (Py_ssize_t)done);
        ok = item && read_pixel(type, item, pixels + done * pixel_size(type));
        Py_XDECREF(item);
    }
    return done;
}

static size_t read_array(const pixel_type *type, PyArrayObject *array, size_t count, char *pixels) {
    if (PyArray_ISCARRAY_RO(array) && PyArray_EquivTypes(PyArray_DESCR(array), type->dtype) &&
        type->kind != 'b') {
        memcpy(pixels, PyArray_DATA(array), count * pixel_size(type));
        return count;
    }
    int wide_type = PyArray_ISFLOAT(array)      ? NPY_DOUBLE
                    : PyArray_ISUNSIGNED(array) ? NPY_UINT64
                                                : NPY_INT64;
    PyArrayObject *wide = (PyArrayObject *)PyArray_FROM_OTF(
        (PyObject *)array, wide_type, NPY_ARRAY_IN_ARRAY | NPY_ARRAY_FORCECAST);
    if (!wide)
        return 0;
    const void *numbers = PyArray_DATA(wide);
    size_t done = 0, total = count * type->channels;
    for (bool fits = true; fits && done < total; done += fits) {
        char *channel = pixels + done * type->channel_size;
        if (wide_type == NPY_DOUBLE)
            fits = store_real(type, ((const double *)numbers)[done], channel);
        else if (wide_type == NPY_UINT64)
            fits = store_integer(type, false, ((const uint64_t *)numbers)[done], channel);
        else
            fits = store_signed(type, ((const int64_t *)numbers)[done], channel);
    }
    if (done < total) {
        PyObject *number = PyArray_GETITEM(wide, PyArray_BYTES(wide) + done * sizeof(int64_t));
        if (number)
            fail_to_fit(type, number);
        Py_XDECREF(number);
    }
    Py_DECREF(wide);
    return done / type->channels;
}

/* Whether `source` is an array of numbers with one for each channel of each pixel. */
static bool is_pixel_array(PyObject *source, const pixel_type *type) {
    PyArrayObject *array = (PyArrayObject *)source;
    if (!PyArray_Check(source) || !PyArray_ISNUMBER(array) || PyArray_ISCOMPLEX(array))
        return false;
    return PyArray_NDIM(array) == 2 ? PyArray_DIM(array, 1) == (npy_intp)type->channels
                                    : PyArray_NDIM(array) == 1 && type->channels == 1;
}

static bool read_one_each(value_list *values, PyObject *source, const pixel_type *type,
                          size_t count, const char *name) {
    bool is_array = is_pixel_array(source, type);
    PyObject *items = is_array ? Py_NewRef(source) : PySequence_Fast(source, "expected a sequence");
    if (!items)
        return blame(name, NO_INDEX);
    Py_ssize_t length = PySequence_Size(items);
    char *pixels = NULL;
    size_t done = 0;
    if (length != (Py_ssize_t)count)
        fail(PyExc_ValueError, "%s: expected one value, or one for each of %zu shapes, not %zd",
             name, count, length);
    else
        pixels = vector_extend(&values->pixels, count, pixel_size(type));
    if (pixels && count > 0)
        done = is_array ? read_array(type, (PyArrayObject *)items, count, pixels)
                        : read_list(type, items, count, pixels);
    Py_DECREF(items);
    return pixels && (done == count || blame(name, (Py_ssize_t)done));
}

/* On an image with channels, a flat sequence is always one colour. */
static bool is_one_value(PyObject *source, const pixel_type *type) {
    if (is_number(source))
        return true;
    if (type->channels == 1)
        return false;
    PyObject *first = PySequence_GetItem(source, 0);
    bool flat = first && is_number(first);
    Py_XDECREF(first);
    PyErr_Clear();
    return flat;
}

bool read_values(value_list *values, PyObject *source, const pixel_type *type, size_t count,
                 const char *name) {
    if (!is_number(source) && !is_list_or_tuple(source) && !PyArray_Check(source)) {
        /* A pandas column, say, whose [0] need not be its first item. */
        PyObject *array = PyArray_FROM_O(source);
        bool ok = array ? read_values(values, array, type, count, name) : blame(name, NO_INDEX);
        Py_XDECREF(array);
        return ok;
    }
    values->one_each = !is_one_value(source, type);
    if (values->one_each)
        return read_one_each(values, source, type, count, name);
    char *pixel = vector_extend(&values->pixels, 1, pixel_size(type));
    return pixel && (read_pixel(type, source, pixel) || blame(name, NO_INDEX));
}

tl_value pixel_value(const void *pixel, const pixel_type *type) {
    const unsigned char *bytes = pixel;
    bool low_byte_first = type->little_endian || type->channels > 1;
    size_t size = pixel_size(type);
    tl_value value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[low_byte_first ? size - 1 - i : i];
    return value;
}

PyObject *cast_values(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *source;
    PyArray_Descr *dtype;
    Py_ssize_t count;
    const char *name;
    if (!PyArg_ParseTuple(args, "OO!ns", &source, &PyArrayDescr_Type, &dtype, &count, &name))
        return NULL;
    pixel_type type;
    value_list values = {0};
    PyObject *bytes = NULL;
    if ((describe_pixels(&type, dtype, 1) || blame("dtype", NO_INDEX)) &&
        read_values(&values, source, &type, (size_t)count, name))
        bytes = vector_to_array(&values.pixels, NPY_UINT8, 1);
    vector_free(&values.pixels);
    return bytes;
}
