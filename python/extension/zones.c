#include "zones.h"

#include "arguments.h"

/* Each level holds offsets into the one before it. */
typedef struct zone_arrays {
    const tl_point_d *points;
    const int64_t *rings, *parts, *zones;
    npy_intp count;
} zone_arrays;

static bool borrow_zones(zone_arrays *all, PyObject *arrays) {
    PyObject *points, *rings, *parts, *zones;
    if (!PyArg_ParseTuple(arrays, "O!O!O!O!", &PyArray_Type, &points, &PyArray_Type, &rings,
                          &PyArray_Type, &parts, &PyArray_Type, &zones))
        return false;
    bool ok = true;
    all->count = Py_MAX(PyArray_SIZE((PyArrayObject *)zones) - 1, 0);
    all->zones = packed_data(zones, NPY_INT64, all->count + 1, &ok);
    npy_intp part_total = ok ? (npy_intp)all->zones[all->count] : 0;
    all->parts = packed_data(parts, NPY_INT64, part_total + 1, &ok);
    npy_intp ring_total = ok ? (npy_intp)all->parts[part_total] : 0;
    all->rings = packed_data(rings, NPY_INT64, ring_total + 1, &ok);
    npy_intp point_total = ok ? (npy_intp)all->rings[ring_total] : 0;
    all->points = packed_data(points, NPY_DOUBLE, 2 * point_total, &ok);
    return ok;
}

static bool copy_part(outline_list *to, const zone_arrays *all, int64_t part) {
    for (int64_t ring = all->parts[part]; ring < all->parts[part + 1]; ring++) {
        size_t count = (size_t)(all->rings[ring + 1] - all->rings[ring]);
        tl_point_d *points = vector_extend(&to->points, count, sizeof *points);
        if (!points || !end_ring(to))
            return false;
        memcpy(points, all->points + all->rings[ring], count * sizeof *points);
    }
    return end_shape(to);
}

static bool copy_zone(zone_batch *batch, const zone_arrays *all, int64_t zone) {
    if (zone < 0 || zone >= all->count)
        return fail(PyExc_IndexError, "there is no zone %lld", (long long)zone);
    for (int64_t part = all->zones[zone]; part < all->zones[zone + 1]; part++)
        if (!copy_part(&batch->parts, all, part))
            return false;
    return vector_push_int64(&batch->first_parts, (int64_t)shape_count(&batch->parts)) &&
           vector_push_int64(&batch->places, (int64_t)batch->count++);
}

bool choose_zones(zone_batch *batch, PyObject *zones, PyObject *chosen) {
    zone_arrays all = {0};
    bool ok = borrow_zones(&all, zones) && begin_outlines(&batch->parts) &&
              vector_push_int64(&batch->first_parts, 0);
    npy_intp count = PyArray_SIZE((PyArrayObject *)chosen);
    const int64_t *indices = packed_data(chosen, NPY_INT64, count, &ok);
    for (npy_intp i = 0; ok && i < count; i++)
        ok = copy_zone(batch, &all, indices[i]);
    return ok;
}

tl_status cover_zones(tl_context *context, const zone_batch *batch, tl_rect window,
                      tl_coverage_callback callback, void *user) {
    if (point_count(&batch->parts) == 0)
        return TL_OK;
    tl_batch shapes = outlines_batch(&batch->parts);
    shapes.shapes = (tl_groups){batch->count, .offsets = batch->first_parts.data};
    shapes.values = batch->places.data;
    tl_surface surface = {
        .format = TL_FORMAT_SPANS,
        .origin_x = window.x,
        .origin_y = window.y,
        .width = window.width,
        .height = window.height,
        .on_coverage = callback,
        .user = user,
    };
    return tl_fill_polygons(context, &surface, &shapes, &(tl_draw_options){.antialias = true});
}

void free_zones(zone_batch *batch) {
    free_outlines(&batch->parts);
    vector_free(&batch->first_parts);
    vector_free(&batch->places);
}

static void find_corners(const tl_point_d *point, const tl_point_d *end, tl_point_d *corners) {
    tl_point_d least = {INFINITY, INFINITY}, most = {-INFINITY, -INFINITY};
    for (; point < end; point++) {
        least = (tl_point_d){Py_MIN(least.x, point->x), Py_MIN(least.y, point->y)};
        most = (tl_point_d){Py_MAX(most.x, point->x), Py_MAX(most.y, point->y)};
    }
    corners[0] = least;
    corners[1] = most;
}

PyObject *zone_bounds(PyObject *Py_UNUSED(module), PyObject *args) {
    zone_arrays all;
    if (!borrow_zones(&all, args))
        return NULL;
    npy_intp shape[] = {all.count, 4};
    PyObject *bounds = PyArray_SimpleNew(2, shape, NPY_DOUBLE);
    tl_point_d *corners = bounds ? PyArray_DATA((PyArrayObject *)bounds) : NULL;
    for (npy_intp i = 0; corners && i < all.count; i++)
        find_corners(all.points + all.rings[all.parts[all.zones[i]]],
                     all.points + all.rings[all.parts[all.zones[i + 1]]], corners + 2 * i);
    return bounds;
}
