/* The verbs and numbers of paths, as bytes. A Path keeps them, so nothing here has any state. */
#ifndef TOPLEFT_PYTHON_PATHS_H
#define TOPLEFT_PYTHON_PATHS_H

#include "native.h"

PyObject *parse_path(PyObject *module, PyObject *args);
PyObject *path_step(PyObject *module, PyObject *args);

#endif
