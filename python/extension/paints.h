/* Gradients and patterns, as _paints.py has checked them, for the image that they will paint. */
#ifndef TOPLEFT_PYTHON_PAINTS_H
#define TOPLEFT_PYTHON_PAINTS_H

#include "image.h"

typedef struct held_paint {
    tl_paint paint; /* points into this struct, which therefore must not move */
    tl_affine transform;
    tl_surface pattern;
    tl_stop stops[];
} held_paint;

/* Reads six floats into `room` and points *map at it. None gives NULL. */
bool read_affine(PyObject *terms, tl_affine *room, const tl_affine **map);

/* A pattern's pixels stay in `source`. The caller frees the result with PyMem_Free. */
held_paint *read_paint(PyObject *source, const array_surface *image);

#endif
