/* Polygons, lines and circles in pixel coordinates. */
#ifndef TOPLEFT_PYTHON_DRAW_H
#define TOPLEFT_PYTHON_DRAW_H

#include "native.h"

PyObject *fill_polygon(PyObject *module, PyObject *const *args, Py_ssize_t count);
PyObject *fill_polygons(PyObject *module, PyObject *const *args, Py_ssize_t count);
PyObject *draw_lines(PyObject *module, PyObject *args);
PyObject *draw_circles(PyObject *module, PyObject *args);

#endif
