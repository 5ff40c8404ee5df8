/* The cells that zones cover, as rows of a sparse matrix.
 *
 * Counting them first takes less time than growing the arrays and joining those of the threads.
 */
#ifndef TOPLEFT_PYTHON_MATRIX_H
#define TOPLEFT_PYTHON_MATRIX_H

#include "native.h"

PyObject *count_cells(PyObject *module, PyObject *args);
PyObject *list_cells(PyObject *module, PyObject *args);

#endif
