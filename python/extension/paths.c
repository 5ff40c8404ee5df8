#include "paths.h"

#include "arguments.h"
#include "vector.h"

#define QUOTED_CHARACTERS 12

/* In the order of Step in _paths.py. */
typedef enum step { MOVE, LINE, QUADRATIC, CUBIC, CLOSE, ARC, ELLIPSE, RECT } step;

/* Returns the verbs from `first_verb` on, the numbers, and where the builder has got to. */
static PyObject *built(const tl_path_builder *builder, size_t first_verb) {
    const tl_path *path = &builder->path;
    return Py_BuildValue("y#y#(iidddd)", builder->verbs + first_verb,
                         (Py_ssize_t)(path->verb_count - first_verb), builder->numbers,
                         (Py_ssize_t)(path->number_count * sizeof *path->numbers),
                         path->verb_count > 0, builder->is_open, builder->start.x, builder->start.y,
                         builder->position.x, builder->position.y);
}

/* Only ASCII comes before a fault, so its place in bytes is its place in characters. */
static void fail_syntax(PyObject *text, tl_syntax_error error, const char *name) {
    Py_ssize_t at = (Py_ssize_t)error.position;
    PyObject *found = PyUnicode_Substring(text, at, at + QUOTED_CHARACTERS);
    if (found && PyUnicode_GET_LENGTH(found) > 0)
        fail(PyExc_ValueError, "%s: expected %s at position %zd, not %R", name, error.expected, at,
             found);
    else if (found)
        fail(PyExc_ValueError, "%s: expected %s at position %zd, where the text ends", name,
             error.expected, at);
    Py_XDECREF(found);
}

/* Starts an empty path that has room for the counts of `size`. */
static bool start_builder(tl_path_builder *builder, vector *room, tl_path size) {
    room->size = 0;
    double *numbers = vector_extend(room, size.number_count + size.verb_count / sizeof *numbers + 1,
                                    sizeof *numbers);
    if (numbers)
        *builder = (tl_path_builder){(uint8_t *)(numbers + size.number_count), size.verb_count,
                                     numbers, .number_room = size.number_count};
    return numbers != NULL;
}

PyObject *parse_path(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *text;
    const char *name;
    if (!PyArg_ParseTuple(args, "Us", &text, &name))
        return NULL;
    Py_ssize_t length;
    const char *letters = PyUnicode_AsUTF8AndSize(text, &length);
    bool ok = letters || blame(name, NO_INDEX);
    vector room = {0};
    tl_syntax_error error = {0};
    /* A guess. If it is too small, the first pass leaves the true counts for a second. */
    size_t guess = ok ? (size_t)length / 2 + TL_FIGURE_NUMBERS : 0;
    tl_path_builder builder = {.path = {.verb_count = guess, .number_count = guess}};
    tl_status status = TL_ERROR_MEMORY;
    for (int pass = 0; ok && pass < 2 && status == TL_ERROR_MEMORY; pass++) {
        ok = start_builder(&builder, &room, builder.path);
        if (ok)
            status = tl_add_svg_path(&builder, letters, (size_t)length, &error);
    }
    PyObject *path = NULL;
    if (ok && status == TL_ERROR_PATH)
        fail_syntax(text, error, name);
    else if (ok && check_status(status, name))
        path = built(&builder, 0);
    vector_free(&room);
    return path;
}

static tl_status take_step(tl_path_builder *builder, step kind, const double *n) {
    const tl_ellipse ellipse = {{n[0], n[1]}, n[2], n[3], n[4]};
    switch (kind) {
    case MOVE:
        return tl_move_to(builder, n[0], n[1]);
    case LINE:
        return tl_line_to(builder, n[0], n[1]);
    case QUADRATIC:
        return tl_quadratic_to(builder, n[0], n[1], n[2], n[3]);
    case CUBIC:
        return tl_cubic_to(builder, n[0], n[1], n[2], n[3], n[4], n[5]);
    case CLOSE:
        return tl_close_path(builder);
    case ARC:
        return tl_add_arc(builder, ellipse, n[5], n[6]);
    case ELLIPSE:
        return tl_add_ellipse(builder, ellipse);
    case RECT:
        return tl_add_rect(builder, n[0], n[1], n[2], n[3], n[4]);
    }
    return TL_ERROR_OPTION;
}

PyObject *path_step(PyObject *Py_UNUSED(module), PyObject *args) {
    uint8_t verbs[1 + TL_FIGURE_VERBS];
    double numbers[TL_FIGURE_NUMBERS], n[7] = {0};
    tl_path_builder builder = {verbs, sizeof verbs, numbers, .number_room = TL_FIGURE_NUMBERS};
    int is_begun, is_open, kind;
    if (!PyArg_ParseTuple(args, "(ppdddd)i|ddddddd", &is_begun, &is_open, &builder.start.x,
                          &builder.start.y, &builder.position.x, &builder.position.y, &kind, &n[0],
                          &n[1], &n[2], &n[3], &n[4], &n[5], &n[6]))
        return NULL;
    builder.path.verb_count = (size_t)is_begun; /* one verb stands for all the earlier ones */
    builder.is_open = is_open;
    return check_status(take_step(&builder, (step)kind, n), "path")
               ? built(&builder, (size_t)is_begun)
               : NULL;
}
