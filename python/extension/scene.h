/* Fills and strokes of paths, one or many. */
#ifndef TOPLEFT_PYTHON_SCENE_H
#define TOPLEFT_PYTHON_SCENE_H

#include "native.h"

PyObject *draw_paths(PyObject *module, PyObject *args);

#endif
