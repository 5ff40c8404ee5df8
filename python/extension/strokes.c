#include "strokes.h"

bool read_stroke(PyObject *pen, tl_stroke *stroke) {
    int cap, join, closed, unscaled;
    const char *dashes;
    Py_ssize_t dash_bytes;
    *stroke = (tl_stroke){0};
    if (!PyArg_ParseTuple(pen, "diidy#dpp", &stroke->width, &cap, &join, &stroke->miter_limit,
                          &dashes, &dash_bytes, &stroke->dash_offset, &closed, &unscaled))
        return false;
    stroke->cap = (tl_cap)cap;
    stroke->join = (tl_join)join;
    stroke->dashes = (const void *)dashes;
    stroke->dash_count = (size_t)dash_bytes / sizeof *stroke->dashes;
    stroke->closed = closed;
    stroke->unscaled = unscaled;
    return true;
}
