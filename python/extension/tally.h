/* Reduces the cells of one window under some zones, in every band. */
#ifndef TOPLEFT_PYTHON_TALLY_H
#define TOPLEFT_PYTHON_TALLY_H

#include "native.h"

PyObject *tally_zones(PyObject *module, PyObject *args);

#endif
