/* A stroke's options, as _strokes.py has checked them. */
#ifndef TOPLEFT_PYTHON_STROKES_H
#define TOPLEFT_PYTHON_STROKES_H

#include "native.h"

/* The stroke's dashes point into `pen`. */
bool read_stroke(PyObject *pen, tl_stroke *stroke);

#endif
