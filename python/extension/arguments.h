/* Reading small arguments, and raising errors that name them. */
#ifndef TOPLEFT_PYTHON_ARGUMENTS_H
#define TOPLEFT_PYTHON_ARGUMENTS_H

#include "native.h"

/* These three return false, for `return fail(...)`. */

bool fail(PyObject *type, const char *format, ...);

/* Raises "expected <expected>, not an array of shape ...". */
bool fail_shape(const char *expected, PyArrayObject *array);

#define NO_INDEX (-1)

/* Puts "name: " or "name[index]: " before the message of the pending TypeError or ValueError. */
bool blame(const char *name, Py_ssize_t index);

/* Raises, naming the argument, unless the status is TL_OK. */
bool check_status(tl_status status, const char *name);

bool read_flag(PyObject *object, bool *flag, const char *name);

/* Converters for the O& format. */
int convert_op(PyObject *name, void *op);
int convert_rule(PyObject *name, void *rule);
int convert_origin(PyObject *pair, void *point);
int convert_threads(PyObject *count, void *threads);

/* The data of a packed array that the package itself has prepared: NULL for None. Raises, and
 * clears *ok, unless it holds exactly `count` items of `type`. Does nothing if *ok is clear. */
void *packed_data(PyObject *object, int type, npy_intp count, bool *ok);

static inline bool is_list_or_tuple(PyObject *object) {
    return PyList_Check(object) || PyTuple_Check(object);
}

/* A new reference to an item of a list or tuple. Reading an item can run Python code that shortens
 * the list, so the index is checked each time. */
PyObject *item_at(PyObject *sequence, Py_ssize_t index);

#endif
