#include "cells.h"

#include "arguments.h"

static cell_array describe_cells(PyArrayObject *array) {
    return (cell_array){PyArray_BYTES(array), PyArray_STRIDE(array, 0), PyArray_STRIDE(array, 1),
                        PyArray_STRIDE(array, 2), (size_t)PyArray_ITEMSIZE(array)};
}

static bool is_mask_of(PyObject *object, PyArrayObject *values) {
    PyArrayObject *mask = (PyArrayObject *)object;
    return PyArray_Check(object) && PyArray_ISBOOL(mask) && PyArray_SAMESHAPE(mask, values);
}

int convert_cells(PyObject *cells, void *source) {
    PyArrayObject *values;
    PyObject *mask, *nodata;
    if (!PyArg_ParseTuple(cells, "O!OO", &PyArray_Type, &values, &mask, &nodata))
        return false;
    if (PyArray_NDIM(values) != 3 || !PyArray_ISNUMBER(values) || PyArray_ISCOMPLEX(values) ||
        (mask != Py_None && !is_mask_of(mask, values)))
        return fail_shape("(bands, rows, columns) of real numbers, and a mask to match", values);
    bool ok = true;
    *(cell_source *)source = (cell_source){
        .values = describe_cells(values),
        .mask = mask == Py_None ? (cell_array){0} : describe_cells((PyArrayObject *)mask),
        .bands = PyArray_DIM(values, 0),
        .height = PyArray_DIM(values, 1),
        .width = PyArray_DIM(values, 2),
        .kind = PyArray_DESCR(values)->kind,
        .swapped = PyArray_ISBYTESWAPPED(values),
        .nodata = packed_data(nodata, PyArray_TYPE(values), 1, &ok),
    };
    return ok;
}

static inline void gather_sized(const cell_array *array, npy_intp band, const cell_places *places,
                                char *restrict to, size_t size) {
    const char *plane = array->data + band * array->band_stride;
    npy_intp down = array->row_stride, across = array->column_stride;
    for (size_t i = 0; places->cells && i < places->count; i++)
        memcpy(to + i * size, plane + places->cells[i].y * down + places->cells[i].x * across,
               size);
    for (size_t i = 0; i < places->run_count; i++) {
        tl_span run = places->runs[i];
        const char *from = plane + run.y * down + run.x * across;
        if (across == (npy_intp)size)
            memcpy(to, from, (size_t)run.length * size);
        else
            for (int32_t k = 0; k < run.length; k++)
                memcpy(to + (size_t)k * size, from + k * across, size);
        to += (size_t)run.length * size;
    }
}

static void gather(const cell_array *array, npy_intp band, const cell_places *places, void *to) {
    /* A constant size makes each copy of a cell one instruction. */
    if (array->size == 1)
        gather_sized(array, band, places, to, 1);
    else if (array->size == 2)
        gather_sized(array, band, places, to, 2);
    else if (array->size == 4)
        gather_sized(array, band, places, to, 4);
    else if (array->size == 8)
        gather_sized(array, band, places, to, 8);
    else
        gather_sized(array, band, places, to, array->size);
}

static void swap_bytes(unsigned char *cells, size_t count, size_t size) {
    for (unsigned char *cell = cells; cell < cells + count * size; cell += size) {
        for (size_t i = 0; i < size / 2; i++) {
            unsigned char byte = cell[i];
            cell[i] = cell[size - 1 - i];
            cell[size - 1 - i] = byte;
        }
    }
}

typedef void widen_function(const void *cells, const void *nodata, size_t count,
                            double *restrict values);

/* Nodata is compared in the cells' own type, because a double cannot tell all int64 apart. */
#define DEFINE_WIDEN(name, type)                                                                   \
    static void name(const void *cells, const void *nodata, size_t count,                          \
                     double *restrict values) {                                                    \
        const type *from = cells;                                                                  \
        for (size_t i = 0; i < count; i++)                                                         \
            values[i] = (double)from[i];                                                           \
        for (size_t i = 0; nodata && i < count; i++)                                               \
            values[i] = from[i] == *(const type *)nodata ? NAN : values[i];                        \
    }

DEFINE_WIDEN(widen_u8, uint8_t)
DEFINE_WIDEN(widen_u16, uint16_t)
DEFINE_WIDEN(widen_u32, uint32_t)
DEFINE_WIDEN(widen_u64, uint64_t)
DEFINE_WIDEN(widen_i8, int8_t)
DEFINE_WIDEN(widen_i16, int16_t)
DEFINE_WIDEN(widen_i32, int32_t)
DEFINE_WIDEN(widen_i64, int64_t)
DEFINE_WIDEN(widen_f32, float)
DEFINE_WIDEN(widen_f64, double)
DEFINE_WIDEN(widen_longest, long double)

/* IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
static double half_value(uint16_t bits) {
    int exponent = bits >> 10 & 31, fraction = bits & 1023;
    double magnitude = exponent == 31  ? (fraction ? NAN : INFINITY)
                       : exponent == 0 ? fraction * 0x1p-24
                                       : (1024 + fraction) * 0x1p-25 * (1 << exponent);
    return bits >> 15 ? -magnitude : magnitude;
}

static void widen_f16(const void *cells, const void *nodata, size_t count,
                      double *restrict values) {
    double missing = nodata ? half_value(*(const uint16_t *)nodata) : NAN;
    for (size_t i = 0; i < count; i++) {
        double value = half_value(((const uint16_t *)cells)[i]);
        values[i] = value == missing ? NAN : value;
    }
}

static widen_function *widen_for(const cell_source *source) {
    static widen_function *const by_size[][3] = {
        [1] = {widen_u8, widen_i8, NULL},
        [2] = {widen_u16, widen_i16, widen_f16},
        [4] = {widen_u32, widen_i32, widen_f32},
        [8] = {widen_u64, widen_i64, widen_f64},
    };
    size_t size = source->values.size;
    return size > 8 ? widen_longest : by_size[size][source->kind == 'f' ? 2 : source->kind == 'i'];
}

void read_cells(const cell_source *source, npy_intp band, const cell_places *places,
                cell_block *block) {
    gather(&source->values, band, places, &block->stored);
    if (source->swapped)
        swap_bytes((unsigned char *)&block->stored, places->count, source->values.size);
    widen_for(source)(&block->stored, source->nodata, places->count, block->values);
    if (!source->mask.data)
        return;
    npy_bool masked[BLOCK_CELLS] = {0};
    gather(&source->mask, band, places, masked);
    for (size_t i = 0; i < places->count; i++)
        block->values[i] = masked[i] ? NAN : block->values[i];
}
