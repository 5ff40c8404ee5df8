#include "draw.h"

#include "arguments.h"
#include "calls.h"
#include "image.h"
#include "outlines.h"
#include "strokes.h"

#define OFFSET_LEVELS_MAX 3 /* rings, parts and shapes */
#define SHARED_FILL_ARGUMENTS 12

/* The arguments of one call. */
typedef struct draw_request {
    PyObject *image, *geometry, *values;
    PyObject *offsets;      /* a tuple of arrays if `geometry` is flat coordinates, or else None */
    PyObject *transparency; /* None, an int for all shapes, or an array of uint8 with one each */
    const char *geometry_name, *values_name;
    bool one_shape, integer, premultiplied;
    int threads;
    tl_point origin;
    tl_draw_options options;
    tl_status (*draw)(tl_context *, const tl_surface *, const tl_batch *,
                      const struct draw_request *);

    const tl_stroke *stroke; /* of wide lines */
    bool closes_rings;       /* of thin ones */
    const double *radii;
    size_t radius_count;
    double circle_width;
} draw_request;

/* A batch, and whatever it points into. */
typedef struct flat_geometry {
    tl_batch batch;
    size_t shape_count;
    outline_list gathered, closed;
    PyArrayObject *coordinates;
    vector whole_points;
} flat_geometry;

static bool gather_shapes(flat_geometry *geometry, const draw_request *request) {
    outline_list *gathered = &geometry->gathered;
    if (!begin_outlines(gathered))
        return false;
    if (request->one_shape) {
        if (!add_shape(gathered, request->geometry))
            return blame(request->geometry_name, NO_INDEX);
    } else {
        PyObject *shapes = PySequence_Fast(request->geometry, "expected a sequence or an array");
        bool ok = shapes || blame(request->geometry_name, NO_INDEX);
        for (Py_ssize_t i = 0; ok && i < Py_SIZE(shapes); i++) {
            PyObject *shape = item_at(shapes, i);
            ok = (shape && add_shape(gathered, shape)) || blame(request->geometry_name, i);
            Py_XDECREF(shape);
        }
        Py_XDECREF(shapes);
        if (!ok)
            return false;
    }
    geometry->batch = outlines_batch(gathered);
    geometry->shape_count = shape_count(gathered);
    return true;
}

/* Takes an array whose last axis is (x, y). It is copied only if it has to be converted. */
static bool borrow_coordinates(flat_geometry *geometry, const draw_request *request, int axes,
                               const char *expected) {
    PyArrayObject *given = number_array(request->geometry);
    if (!given)
        return false;
    bool whole = request->integer && !request->closes_rings &&
                 PyArray_CanCastSafely(PyArray_TYPE(given), NPY_INT32);
    if (PyArray_NDIM(given) != axes || PyArray_DIM(given, axes - 1) != 2)
        fail_shape(expected, given);
    else
        geometry->coordinates =
            (PyArrayObject *)PyArray_FROM_OTF((PyObject *)given, whole ? NPY_INT32 : NPY_DOUBLE,
                                              NPY_ARRAY_IN_ARRAY | NPY_ARRAY_FORCECAST);
    Py_DECREF(given);
    if (!geometry->coordinates)
        return false;
    geometry->batch.point_count = (size_t)PyArray_SIZE(geometry->coordinates) / 2;
    if (whole)
        geometry->batch.points = PyArray_DATA(geometry->coordinates);
    else
        geometry->batch.points_d = PyArray_DATA(geometry->coordinates);
    return true;
}

static bool borrow_stack(flat_geometry *geometry, const draw_request *request) {
    if (!borrow_coordinates(geometry, request, 3, "(count, n, 2) points"))
        return false;
    geometry->shape_count = (size_t)PyArray_DIM(geometry->coordinates, 0);
    geometry->batch.rings =
        (tl_groups){geometry->shape_count, .size = (size_t)PyArray_DIM(geometry->coordinates, 1)};
    return true;
}

/* -1 if there are no offsets. */
static int64_t offset_at(const tl_groups *groups, size_t index) {
    return groups->offsets     ? groups->offsets[index]
           : groups->offsets32 ? groups->offsets32[index]
                               : -1;
}

/* Offsets that leave something out are usually starts without the end, so they are refused. */
static bool borrow_offsets(tl_groups *groups, PyObject *offsets, size_t item_count) {
    npy_intp count = PyArray_Check(offsets) ? PyArray_SIZE((PyArrayObject *)offsets) : 0;
    bool ok = true;
    if (count > 0 && PyArray_ITEMSIZE((PyArrayObject *)offsets) == sizeof(int32_t))
        groups->offsets32 = packed_data(offsets, NPY_INT32, count, &ok);
    else if (count > 0)
        groups->offsets = packed_data(offsets, NPY_INT64, count, &ok);
    if (!ok)
        return false;
    groups->count = count > 0 ? (size_t)count - 1 : 0;
    if (offset_at(groups, 0) == 0 && offset_at(groups, groups->count) == (int64_t)item_count)
        return true;
    return fail(PyExc_ValueError, "offsets must start at 0 and end at %zu", item_count);
}

static bool borrow_ragged(flat_geometry *geometry, const draw_request *request) {
    tl_batch *batch = &geometry->batch;
    tl_groups *levels[OFFSET_LEVELS_MAX] = {&batch->rings, &batch->parts, &batch->shapes};
    Py_ssize_t level_count = PyTuple_Size(request->offsets);
    if (level_count < 1 || level_count > OFFSET_LEVELS_MAX)
        return fail(PyExc_ValueError, "expected one to three arrays of offsets");
    if (!borrow_coordinates(geometry, request, 2, "(n, 2) coordinates"))
        return false;
    size_t count = batch->point_count;
    for (Py_ssize_t i = 0; i < level_count; i++) {
        if (!borrow_offsets(levels[i], PyTuple_GET_ITEM(request->offsets, i), count))
            return false;
        count = levels[i]->count;
    }
    geometry->shape_count = count;
    return true;
}

/* Two points stay as they are, or add and xor would meet their line twice. */
static bool add_closed_ring(outline_list *closed, const tl_point_d *ring, size_t count) {
    bool is_open = count > 2 && (ring[0].x != ring[count - 1].x || ring[0].y != ring[count - 1].y);
    tl_point_d *copy = vector_extend(&closed->points, count + is_open, sizeof *copy);
    for (size_t i = 0; copy && i < count + is_open; i++)
        copy[i] = ring[i < count ? i : 0];
    return copy && end_ring(closed);
}

static bool close_rings(flat_geometry *geometry) {
    tl_batch *batch = &geometry->batch;
    const tl_groups *rings = &batch->rings;
    outline_list *closed = &geometry->closed;
    if (!begin_outlines(closed))
        return false;
    for (size_t i = 0, start = 0, end; i < rings->count; i++, start = end) {
        end = rings->size ? start + rings->size : (size_t)offset_at(rings, i + 1);
        if (end < start || end > batch->point_count)
            return fail(PyExc_ValueError, "%s", tl_status_message(TL_ERROR_OFFSETS));
        if (!add_closed_ring(closed, batch->points_d + start, end - start))
            return false;
    }
    batch->points_d = closed->points.data;
    batch->point_count = point_count(closed);
    batch->rings = (tl_groups){ring_count(closed), .offsets = closed->rings.data};
    return true;
}

static bool is_int32(double number) {
    return number >= INT32_MIN && number <= INT32_MAX && (int32_t)number == number;
}

static bool make_points_whole(flat_geometry *geometry) {
    tl_batch *batch = &geometry->batch;
    tl_point *whole = vector_extend(&geometry->whole_points, batch->point_count, sizeof *whole);
    if (!whole)
        return false;
    for (size_t i = 0; i < batch->point_count; i++) {
        tl_point_d point = batch->points_d[i];
        if (!is_int32(point.x) || !is_int32(point.y))
            return fail(PyExc_ValueError, "integer=True needs whole numbers that fit int32");
        whole[i] = (tl_point){(int32_t)point.x, (int32_t)point.y};
    }
    batch->points = whole;
    batch->points_d = NULL;
    return true;
}

/* An array of objects is a list of shapes, and one with four axes is a stack of ring lists. */
static bool is_stack(PyObject *object) {
    PyArrayObject *array = (PyArrayObject *)object;
    return PyArray_Check(object) && !PyArray_ISOBJECT(array) && PyArray_NDIM(array) != 4 &&
           PyArray_SIZE(array) > 0;
}

static bool read_geometry(flat_geometry *geometry, const draw_request *request) {
    bool ok = true;
    if (request->offsets != Py_None)
        ok = borrow_ragged(geometry, request);
    else if (!request->one_shape && is_stack(request->geometry))
        ok = borrow_stack(geometry, request);
    else if (!gather_shapes(geometry, request))
        return false;
    if (ok && request->closes_rings && geometry->batch.point_count > 0)
        ok = close_rings(geometry);
    if (ok && request->integer && geometry->batch.points_d)
        ok = make_points_whole(geometry);
    return ok || blame(request->geometry_name, NO_INDEX);
}

static bool open_target(array_surface *image, const draw_request *request) {
    const tl_draw_options *options = &request->options;
    return open_image(image, request->image, request->origin, options->op, "image") &&
           check_antialias(image, options) &&
           (request->transparency == Py_None || check_mixing(image, "an alpha")) &&
           (!request->premultiplied || make_premultiplied(image));
}

static bool read_transparency(draw_request *request, flat_geometry *geometry,
                              const array_surface *image) {
    PyObject *given = request->transparency;
    if (PyLong_Check(given)) {
        request->options.transparency = (uint32_t)PyLong_AsUnsignedLongMask(given);
        return true;
    }
    if (given != Py_None && image->surface.format == TL_FORMAT_F64)
        return fail(PyExc_ValueError, "%s: on float64 all shapes need the same alpha; use float32",
                    request->values_name);
    bool ok = true;
    geometry->batch.transparencies =
        packed_data(given, NPY_UINT8, (npy_intp)geometry->shape_count, &ok);
    return ok;
}

static const char *name_at_fault(const draw_request *request, tl_status status) {
    if (status == TL_ERROR_PIECES)
        return request->stroke && request->stroke->dash_count > 0 ? "dashes" : "tolerance";
    /* The package has checked every other measure. */
    return status == TL_ERROR_MEASURE ? "radii" : request->geometry_name;
}

static PyObject *carry_out(draw_request *request) {
    array_surface image;
    flat_geometry geometry = {0};
    library_call call;
    bool ok =
        open_target(&image, request) && read_geometry(&geometry, request) &&
        set_image_values(&image, request->values, geometry.shape_count, request->values_name) &&
        read_transparency(request, &geometry, &image) && begin_call(&call, request->threads);
    if (ok) {
        apply_image_values(&image, &geometry.batch, 0);
        tl_status status = TL_OK;
        if (geometry.batch.point_count > 0)
            status = request->draw(call.context, &image.surface, &geometry.batch, request);
        end_call(&call);
        ok = check_status(status, name_at_fault(request, status));
    }
    close_image(&image);
    free_outlines(&geometry.gathered);
    free_outlines(&geometry.closed);
    vector_free(&geometry.whole_points);
    Py_XDECREF(geometry.coordinates);
    return ok ? Py_NewRef(Py_None) : NULL;
}

static tl_status fill_shapes(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                             const draw_request *request) {
    return tl_fill_polygons(context, surface, batch, &request->options);
}

/* Saves a lone ring the set-up of a batch, which costs as much as a small polygon does. */
static tl_status fill_one_shape(tl_context *context, const tl_surface *surface,
                                const tl_batch *batch, const draw_request *request) {
    if (batch->rings.count == 1 && batch->points_d && !batch->values && !batch->transparencies)
        return tl_fill_polygon_d(context, surface, batch->points_d, batch->point_count,
                                 batch->value, &request->options);
    return fill_shapes(context, surface, batch, request);
}

/* Reads the arguments that the two fills share. PyArg_ParseTuple would add a tenth to a small
 * polygon's time. */
static bool read_fill(draw_request *request, PyObject *const *args, Py_ssize_t count,
                      Py_ssize_t own_count) {
    if (count != SHARED_FILL_ARGUMENTS + own_count)
        return fail(PyExc_TypeError, "expected %zd arguments", SHARED_FILL_ARGUMENTS + own_count);
    tl_draw_options *options = &request->options;
    request->image = args[0];
    request->geometry = args[1];
    request->values = args[2];
    request->transparency = args[9];
    return convert_rule(args[3], &options->rule) &&
           read_flag(args[4], &options->all_touched, "all_touched") &&
           read_flag(args[5], &options->outline, "outline") &&
           convert_origin(args[6], &request->origin) && convert_op(args[7], &options->op) &&
           read_flag(args[8], &request->integer, "integer") &&
           read_flag(args[10], &options->antialias, "antialias") &&
           read_flag(args[11], &request->premultiplied, "premultiplied");
}

PyObject *fill_polygon(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count) {
    draw_request request = {
        .geometry_name = "rings",
        .values_name = "value",
        .offsets = Py_None,
        .one_shape = true,
        .threads = 1,
        .draw = fill_one_shape,
    };
    return read_fill(&request, args, count, 0) ? carry_out(&request) : NULL;
}

PyObject *fill_polygons(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count) {
    draw_request request = {
        .geometry_name = "polygons",
        .values_name = "values",
        .draw = fill_shapes,
    };
    if (!read_fill(&request, args, count, 3))
        return NULL;
    PyObject *const *own = args + SHARED_FILL_ARGUMENTS;
    request.offsets = own[0];
    bool ok = convert_threads(own[1], &request.threads) &&
              read_flag(own[2], &request.options.seamless, "seamless");
    return ok ? carry_out(&request) : NULL;
}

/* Reads the tuple of arguments that lines and circles share. */
static bool read_shared(draw_request *request, PyObject *shared) {
    tl_draw_options *options = &request->options;
    PyObject *integer, *antialias, *premultiplied;
    request->values_name = "values";
    return PyArg_ParseTuple(shared, "OOOO&O&OOOdO&", &request->image, &request->values,
                            &request->transparency, convert_origin, &request->origin, convert_op,
                            &options->op, &integer, &antialias, &premultiplied, &options->tolerance,
                            convert_threads, &request->threads) &&
           read_flag(integer, &request->integer, "integer") &&
           read_flag(antialias, &options->antialias, "antialias") &&
           read_flag(premultiplied, &request->premultiplied, "premultiplied");
}

static tl_status draw_chains(tl_context *context, const tl_surface *surface, const tl_batch *batch,
                             const draw_request *request) {
    return request->stroke
               ? tl_stroke_lines(context, surface, batch, request->stroke, &request->options)
               : tl_draw_lines(context, surface, batch, &request->options);
}

PyObject *draw_lines(PyObject *Py_UNUSED(module), PyObject *args) {
    draw_request request = {.draw = draw_chains};
    PyObject *shared, *pen, *closed;
    tl_stroke stroke;
    if (!PyArg_ParseTuple(args, "OOsOOO!", &request.geometry, &request.offsets,
                          &request.geometry_name, &pen, &closed, &PyTuple_Type, &shared) ||
        !read_shared(&request, shared))
        return NULL;
    request.stroke = pen == Py_None ? NULL : &stroke;
    bool ok = request.stroke ? read_stroke(pen, &stroke)
                             : read_flag(closed, &request.closes_rings, "closed");
    return ok ? carry_out(&request) : NULL;
}

static tl_status draw_round_points(tl_context *context, const tl_surface *surface,
                                   const tl_batch *batch, const draw_request *request) {
    return tl_draw_circles(context, surface, batch, request->radii, request->radius_count,
                           request->circle_width, &request->options);
}

PyObject *draw_circles(PyObject *Py_UNUSED(module), PyObject *args) {
    draw_request request = {
        .geometry_name = "centres", .offsets = Py_None, .draw = draw_round_points};
    PyObject *shared, *radii;
    bool ok = PyArg_ParseTuple(args, "OO!dO!", &request.geometry, &PyArray_Type, &radii,
                               &request.circle_width, &PyTuple_Type, &shared) &&
              read_shared(&request, shared);
    if (!ok)
        return NULL;
    request.radius_count = (size_t)PyArray_SIZE((PyArrayObject *)radii);
    request.radii = packed_data(radii, NPY_DOUBLE, (npy_intp)request.radius_count, &ok);
    return ok ? carry_out(&request) : NULL;
}
