/* topleft._native: the private half of the package. */
#define DEFINES_NUMPY_API
#include "native.h"

#include "background.h"
#include "calls.h"
#include "draw.h"
#include "features.h"
#include "geojson.h"
#include "histogram.h"
#include "matrix.h"
#include "moments.h"
#include "pairs.h"
#include "paths.h"
#include "render.h"
#include "scene.h"
#include "tally.h"
#include "triangles.h"
#include "values.h"
#include "zones.h"

static PyMethodDef functions[] = {
    {"begin_background", begin_background, METH_VARARGS, NULL},
    {"cast_values", cast_values, METH_VARARGS, NULL},
    {"count_cells", count_cells, METH_VARARGS, NULL},
    {"draw_circles", draw_circles, METH_VARARGS, NULL},
    {"draw_features", draw_features, METH_VARARGS, NULL},
    {"draw_lines", draw_lines, METH_VARARGS, NULL},
    {"draw_paths", draw_paths, METH_VARARGS, NULL},
    {"draw_triangles", draw_triangles, METH_VARARGS, NULL},
    {"fill_polygon", (PyCFunction)(void (*)(void))fill_polygon, METH_FASTCALL, NULL},
    {"fill_polygons", (PyCFunction)(void (*)(void))fill_polygons, METH_FASTCALL, NULL},
    {"finish_background", finish_background, METH_O, NULL},
    {"instruction_set", instruction_set, METH_NOARGS, NULL},
    {"list_cells", list_cells, METH_VARARGS, NULL},
    {"look_at", look_at, METH_VARARGS, NULL},
    {"merge_summaries", merge_summaries, METH_VARARGS, NULL},
    {"mesh_normals", mesh_normals, METH_VARARGS, NULL},
    {"objects_bounds", objects_bounds, METH_VARARGS, NULL},
    {"orbit_camera", orbit_camera, METH_VARARGS, NULL},
    {"parse_path", parse_path, METH_VARARGS, NULL},
    {"path_step", path_step, METH_VARARGS, NULL},
    {"rank_table", rank_table, METH_VARARGS, NULL},
    {"read_geojson", read_geojson, METH_VARARGS, NULL},
    {"render", render, METH_VARARGS, NULL},
    {"split_pairs", split_pairs, METH_VARARGS, NULL},
    {"tally_zones", tally_zones, METH_VARARGS, NULL},
    {"transform_points", transform_points, METH_VARARGS, NULL},
    {"zone_bounds", zone_bounds, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "topleft._native",
    .m_size = -1,
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
    if (PyArray_ImportNumPyAPI() < 0 || !configure_calls() || !intern_geojson_keys())
        return NULL;
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddStringConstant(module, "version", tl_version()) < 0)
        Py_CLEAR(module);
    return module;
}
