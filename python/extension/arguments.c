#include "arguments.h"

bool fail(PyObject *type, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    PyErr_FormatV(type, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_shape(const char *expected, PyArrayObject *array) {
    PyObject *shape = PyArray_IntTupleFromIntp(PyArray_NDIM(array), PyArray_DIMS(array));
    if (shape)
        fail(PyExc_ValueError, "expected %s, not an array of shape %R", expected, shape);
    Py_XDECREF(shape);
    return false;
}

bool blame(const char *name, Py_ssize_t index) {
    bool wrong_type = PyErr_ExceptionMatches(PyExc_TypeError);
    if (!wrong_type && !PyErr_ExceptionMatches(PyExc_ValueError) &&
        !PyErr_ExceptionMatches(PyExc_OverflowError))
        return false;
    PyObject *type, *cause, *traceback;
    PyErr_Fetch(&type, &cause, &traceback);
    PyErr_NormalizeException(&type, &cause, &traceback);
    PyObject *raised = wrong_type ? PyExc_TypeError : PyExc_ValueError;
    if (index == NO_INDEX)
        fail(raised, "%s: %S", name, cause);
    else
        fail(raised, "%s[%zd]: %S", name, index, cause);
    Py_XDECREF(type);
    Py_XDECREF(cause);
    Py_XDECREF(traceback);
    return false;
}

bool check_status(tl_status status, const char *name) {
    if (status == TL_ERROR_MEMORY)
        PyErr_NoMemory();
    else if (status != TL_OK)
        fail(PyExc_ValueError, "%s: %s", name, tl_status_message(status));
    return status == TL_OK;
}

bool read_flag(PyObject *object, bool *flag, const char *name) {
    int truth = PyObject_IsTrue(object);
    *flag = truth > 0;
    return truth >= 0 || blame(name, NO_INDEX);
}

static bool is_text(PyObject *object, const char *text) {
    return PyUnicode_Check(object) && PyUnicode_CompareWithASCIIString(object, text) == 0;
}

int convert_op(PyObject *name, void *op) {
    if (is_text(name, "replace"))
        *(tl_op *)op = TL_OP_REPLACE;
    else if (is_text(name, "add"))
        *(tl_op *)op = TL_OP_ADD;
    else if (is_text(name, "xor"))
        *(tl_op *)op = TL_OP_XOR;
    else if (is_text(name, "over"))
        *(tl_op *)op = TL_OP_OVER;
    else
        return fail(PyExc_ValueError, "op: expected 'replace', 'add', 'xor' or 'over', not %.80R",
                    name);
    return true;
}

int convert_rule(PyObject *name, void *rule) {
    if (is_text(name, "evenodd"))
        *(tl_rule *)rule = TL_RULE_EVEN_ODD;
    else if (is_text(name, "nonzero"))
        *(tl_rule *)rule = TL_RULE_NON_ZERO;
    else
        return fail(PyExc_ValueError, "rule: expected 'evenodd' or 'nonzero', not %.80R", name);
    return true;
}

static bool read_int32(PyObject *sequence, Py_ssize_t index, int32_t *number) {
    PyObject *item = PySequence_GetItem(sequence, index);
    long long wide = item ? PyLong_AsLongLong(item) : -1;
    Py_XDECREF(item);
    if (wide == -1 && PyErr_Occurred())
        return false;
    if (wide < INT32_MIN || wide > INT32_MAX)
        return fail(PyExc_ValueError, "%lld does not fit int32", wide);
    *number = (int32_t)wide;
    return true;
}

int convert_origin(PyObject *pair, void *point) {
    tl_point *origin = point;
    Py_ssize_t length = PySequence_Size(pair);
    if (length >= 0 && length != 2)
        fail(PyExc_ValueError, "expected (x, y), not %.80R", pair);
    return (length == 2 && read_int32(pair, 0, &origin->x) && read_int32(pair, 1, &origin->y)) ||
           blame("origin", NO_INDEX);
}

int convert_threads(PyObject *count, void *threads) {
    if (count == Py_None) {
        *(int *)threads = TL_THREADS_ALL;
        return true;
    }
    Py_ssize_t wanted = PyNumber_AsSsize_t(count, NULL);
    if (wanted == -1 && PyErr_Occurred())
        return blame("threads", NO_INDEX);
    if (wanted < 1)
        return fail(PyExc_ValueError, "threads: expected None or at least 1, not %zd", wanted);
    *(int *)threads = (int)Py_MIN(wanted, TL_THREADS_MAX);
    return true;
}

void *packed_data(PyObject *object, int type, npy_intp count, bool *ok) {
    if (!*ok || object == Py_None)
        return NULL;
    PyArrayObject *array = (PyArrayObject *)object;
    if (PyArray_Check(object) && PyArray_EquivTypenums(PyArray_TYPE(array), type) &&
        PyArray_ISCARRAY_RO(array) && PyArray_SIZE(array) == count)
        return PyArray_DATA(array);
    *ok = fail(PyExc_ValueError, "an array does not have the size or type that it was made with");
    return NULL;
}

PyObject *item_at(PyObject *sequence, Py_ssize_t index) {
    if (index < PySequence_Fast_GET_SIZE(sequence))
        return Py_NewRef(PySequence_Fast_GET_ITEM(sequence, index));
    fail(PyExc_ValueError, "a list changed while it was read");
    return NULL;
}
