#include "matrix.h"

#include "arguments.h"
#include "calls.h"
#include "zones.h"

typedef struct cell_list {
    float *data;
    void *indices;
    bool wide; /* the indices are int64_t, not int32_t */
    int64_t width;
    npy_intp count, capacity;
} cell_list;

static bool cover(PyObject *zones, PyObject *chosen, tl_rect window, tl_coverage_callback callback,
                  void *user) {
    zone_batch batch = {0};
    library_call call;
    bool ok = choose_zones(&batch, zones, chosen) && begin_call(&call, 1);
    if (ok) {
        tl_status status = cover_zones(call.context, &batch, window, callback, user);
        end_call(&call);
        ok = check_status(status, "shapes");
    }
    free_zones(&batch);
    return ok;
}

static void count_span(void *counts, tl_span span, const float *Py_UNUSED(coverage),
                       tl_value place) {
    ((int64_t *)counts)[place] += span.length;
}

PyObject *count_cells(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *zones, *chosen;
    tl_rect window;
    if (!PyArg_ParseTuple(args, "O!O!(iiii)", &PyTuple_Type, &zones, &PyArray_Type, &chosen,
                          &window.x, &window.y, &window.width, &window.height))
        return NULL;
    npy_intp count = PyArray_SIZE((PyArrayObject *)chosen);
    PyObject *counts = PyArray_ZEROS(1, &count, NPY_INT64, false);
    if (counts && !cover(zones, chosen, window, count_span, PyArray_DATA((PyArrayObject *)counts)))
        Py_CLEAR(counts);
    return counts;
}

static void list_span(void *user, tl_span span, const float *coverage, tl_value Py_UNUSED(place)) {
    cell_list *list = user;
    npy_intp at = list->count;
    list->count += span.length;
    if (list->count > list->capacity)
        return;
    for (int32_t i = 0; i < span.length; i++)
        list->data[at + i] = coverage ? coverage[i] : 1;
    int64_t first = span.y * list->width + span.x;
    if (list->wide)
        for (int32_t i = 0; i < span.length; i++)
            ((int64_t *)list->indices)[at + i] = first + i;
    else
        for (int32_t i = 0; i < span.length; i++)
            ((int32_t *)list->indices)[at + i] = (int32_t)first + i;
}

PyObject *list_cells(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *zones, *chosen;
    PyArrayObject *data, *indices;
    tl_rect window = {0};
    if (!PyArg_ParseTuple(args, "O!O!(ii)O!O!", &PyTuple_Type, &zones, &PyArray_Type, &chosen,
                          &window.height, &window.width, &PyArray_Type, &data, &PyArray_Type,
                          &indices))
        return NULL;
    cell_list list = {.wide = PyArray_ITEMSIZE(indices) == sizeof(int64_t),
                      .width = window.width,
                      .capacity = PyArray_SIZE(data)};
    bool ok = true;
    list.data = packed_data((PyObject *)data, NPY_FLOAT, list.capacity, &ok);
    list.indices =
        packed_data((PyObject *)indices, list.wide ? NPY_INT64 : NPY_INT32, list.capacity, &ok);
    ok = ok && cover(zones, chosen, window, list_span, &list) &&
         (list.count == list.capacity ||
          fail(PyExc_RuntimeError, "the zones cover other cells than were counted"));
    return ok ? Py_NewRef(Py_None) : NULL;
}
